#version 460
layout(constant_id = 0) const bool kFlag = false;
layout(location = 0) in vec2 f;
layout(location = 1) flat in ivec2 i;
layout(location = 2) flat in uvec2 u;
layout(location = 0) out vec4 color;
void main() {
    vec2 x = -f / mod(dFdx(f), dFdy(f)) + fwidth(f) * dot(f, f);
    ivec2 y = (-i * i / i >> 1 << u) & ~i;
    uvec2 z = bitfieldExtract(uvec2(x) / u % u, 1, 2);
    bool first = all(isinf(x)) == (z.x >= z.y), second = y.x >= y.y, third = z.x < z.y;
    if (kFlag || first == (z.x <= z.y) == (y.x <= y.y) == (x.x == x.y) == (x.x != x.y)) discard;
    color = vec4(second || third, x.x > x.y, x.x <= x.y, x.x >= x.y);
}
