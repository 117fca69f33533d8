#version 460
#extension GL_ARB_sparse_texture2 : require
#extension GL_ARB_sparse_texture_clamp : require
layout(binding = 0) uniform sampler2D plain;
layout(binding = 1) uniform sampler2DShadow shadow;
layout(binding = 2) uniform isampler2DMSArray samples;
layout(binding = 3) uniform samplerCubeArray cubes;
layout(binding = 4) uniform utexture3D volume;
layout(binding = 5) uniform sampler state;
layout(binding = 6) uniform samplerBuffer texels;
layout(binding = 7, input_attachment_index = 0) uniform subpassInputMS previous;
layout(location = 0) in vec4 at;
layout(location = 0, index = 0) out vec4 color;
layout(location = 0, index = 1) out vec4 weight;
void main() {
    const ivec2 offsets[4] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    vec4 sum = textureProj(plain, at.xyz, 1.0) + textureProjLod(plain, at.xyz, 1.0);
    sum += textureGradOffset(plain, at.xy, at.zw, at.wz, ivec2(1)) + textureGatherOffsets(plain, at.xy, offsets, 1);
    sum += textureGatherOffset(shadow, at.xy, at.z, ivec2(at.xy)) + textureClampARB(cubes, at, 1.0);
    sum += vec4(texture(shadow, at.xyz), textureLod(shadow, at.xyz, 0.0), textureProj(shadow, at), textureProjLod(shadow, at, 0.0));
    sum += texelFetch(samples, ivec3(at), 1) + texture(usampler3D(volume, state), at.xyz) + texelFetch(texels, 1);
    sum += vec4(textureQueryLod(plain, at.xy), textureQueryLevels(cubes), textureSamples(samples));
    sum += vec4(textureSize(cubes, 0), textureSize(texels)) + subpassLoad(previous, 0);
    color = sum;
    int code = sparseTextureARB(plain, at.xy, sum) | sparseTextureLodARB(plain, at.xy, 0.0, sum);
    weight = sparseTexelsResidentARB(code | sparseTexelFetchARB(plain, ivec2(0), 0, sum)) ? sum : at;
}
