#version 460
#extension GL_ARB_shader_viewport_layer_array : require
#extension GL_EXT_debug_printf : require
#extension GL_EXT_nonuniform_qualifier : require
struct Light { vec3 position; float radius; };
layout(binding = 0) uniform Scene { mat4 transform; Light lights[2]; } scenes[];
layout(location = 0) in mediump vec4 position;
layout(location = 0) flat out Light light;
invariant gl_Position;
void main() {
    precise vec4 moved = scenes[nonuniformEXT(gl_InstanceIndex)].transform * position + position;
    gl_Position = moved;
    gl_Layer = gl_BaseVertex;
    light = scenes[0].lights[gl_VertexIndex];
    debugPrintfEXT("%f", moved.x);
}
