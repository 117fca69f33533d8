#version 460
#pragma use_vulkan_memory_model
#extension GL_KHR_cooperative_matrix : require
#extension GL_KHR_memory_scope_semantics : require
#extension GL_NV_cooperative_matrix2 : require
#extension GL_EXT_buffer_reference : require
#extension GL_EXT_shader_explicit_arithmetic_types : require
layout(local_size_x = 32) in;
layout(constant_id = 0) const uint kRows = 16;
layout(binding = 0) buffer Data { float16_t data[]; };
layout(buffer_reference, buffer_reference_align = 2) buffer Packed { float16_t scale; };
float16_t decode(const in Packed block, const in uint32_t outer[2], const in uint32_t inner[2]) { return block.scale; }
float larger(const in float x, const in float y) { return max(x, y); }
float scaled(const in uint32_t row, const in uint32_t column, const in float x, const in float factor) { return x * factor; }
void main() {
    coopmat<float16_t, gl_ScopeWorkgroup, kRows, 8, gl_MatrixUseA> a;
    coopmat<float16_t, gl_ScopeWorkgroup, 8, 16, gl_MatrixUseB> b;
    coopmat<float, gl_ScopeWorkgroup, kRows, 16, gl_MatrixUseAccumulator> c = coopmat<float, gl_ScopeWorkgroup, kRows, 16, gl_MatrixUseAccumulator>(0.0);
    tensorLayoutNV<2> tensor = setTensorLayoutClampValueNV(setTensorLayoutDimensionNV(createTensorLayoutNV(2), 8, 8), 0);
    tensor = setTensorLayoutBlockSizeNV(setTensorLayoutStrideNV(tensor, 8, 1), 1, 1);
    tensorViewNV<2, true, 1, 0> view = setTensorViewStrideNV(setTensorViewDimensionsNV(createTensorViewNV(2, true, 1, 0), 8, 8), 8, 1);
    coopMatLoad(a, data, 0, 8, gl_CooperativeMatrixLayoutRowMajor);
    coopMatLoadTensorNV(b, data, 0, sliceTensorLayoutNV(tensor, 0, 8, 0, 8), setTensorViewClipNV(view, 0, 8, 0, 8), decode);
    c = coopMatMulAdd(a, b, c) * 2.0 - c;
    coopMatReduceNV(c, c, gl_CooperativeMatrixReduceRowNV, larger);
    coopMatPerElementNV(c, c, scaled, c[c.length() - 1]);
    coopMatStore(coopmat<float16_t, gl_ScopeWorkgroup, kRows, 16, gl_MatrixUseA>(c), data, 0, 16, gl_CooperativeMatrixLayoutColumnMajor);
    coopMatStoreTensorNV(coopmat<float, gl_ScopeWorkgroup, kRows, 16, gl_MatrixUseB>(c), data, 0, tensor);
}
