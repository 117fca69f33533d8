#version 460
layout(lines, invocations = 2) in;
layout(points, max_vertices = 1) out;
layout(location = 0) in Inputs { vec2 offset; } inputs[];
void main() {
    gl_Position = gl_in[1].gl_Position + inputs[0].offset.xyxy;
    gl_PrimitiveID = gl_PrimitiveIDIn;
    gl_ViewportIndex = gl_InvocationID;
    EmitVertex();
    EndPrimitive();
}
