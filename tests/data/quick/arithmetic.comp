#version 460
layout(local_size_x_id = 0) in;
layout(constant_id = 1) const int kSize = 2;
layout(constant_id = 2) const bool kFlag = true;
struct Pair { vec3 first; float second[2]; };
layout(binding = 0) buffer Data { vec4 v; ivec2 i; uint u; dvec2 d; layout(row_major) mat2x3 m[2]; Pair pair; float rest[]; };
shared float scratch[kSize * 2 + (kFlag ? 1 : 0)];
void main() {
    uint carry, low = uaddCarry(u, 1, carry) + usubBorrow(u, 1, carry);
    ivec2 high, exponent;
    umulExtended(u, u, carry, low);
    imulExtended(i, i, high, i);
    i = bitfieldReverse(bitfieldInsert(i, bitfieldExtract(high, 1, 2), 1, 2)) + bitCount(i) + findMSB(i) + findLSB(i) % i;
    u = packHalf2x16(frexp(v.xy, exponent)) ^ packUnorm4x8(unpackSnorm4x8(low)) ^ unpackDouble2x32(d.x).x >> rest.length();
    mat3 square = outerProduct(v.xyz, v.yzw) * 2.0 + m[1] * transpose(m[0]);
    v.xyz = inverse(square) * refract(v.xyz, cross(v.xyz, pair.first), determinant(square));
    v.xy = ldexp(modf(v.xy, v.zw), exponent) + mix(v.xy, v.zw, isnan(v.xy)) + (v * 2.0)[u];
    d.y = packDouble2x32(uvec2(i)) + distance(d, d.yx);
    Pair copy = pair;
    scratch[0] = any(lessThan(v, v.wzyx)) ? copy.second[u] : 0.0;
}
