#version 460
#extension GL_EXT_shader_16bit_storage : require
#extension GL_EXT_shader_8bit_storage : require
#extension GL_EXT_buffer_reference : require
#extension GL_EXT_buffer_reference_uvec2 : require
layout(local_size_x = 1) in;
layout(buffer_reference) buffer Node;
layout(buffer_reference, std430, buffer_reference_align = 8) buffer Node { Node next; vec3 values[2]; float16_t narrow; };
layout(push_constant) uniform Arguments { Node first; uvec2 address; int16_t scale; };
layout(binding = 0) uniform Table { f16vec4 row; };
layout(binding = 1) buffer Data { u8vec2 bytes; float16_t results[]; };
void main() {
    Node node = uint(bytes.x) > 1 ? first.next : Node(address);
    node.values[int(scale)] = vec4(row).xyz;
    results[0] = node.narrow;
    bytes = u8vec2(uvec2(node));
}
