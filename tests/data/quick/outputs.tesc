#version 460
layout(vertices = 3) out;
layout(location = 0) in vec2 inputs[];
layout(location = 0) out vec2 outputs[];
layout(location = 1) patch out float level;
void main() {
    gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
    outputs[gl_InvocationID] = inputs[gl_PatchVerticesIn - 1];
    barrier();
    gl_TessLevelOuter[0] = gl_TessLevelInner[1] = level = 1.0;
}
