#version 450
#include "lib/common.glsl"
#define ONE 1 /* A comment. */
#define TWICE(x) ((x) + \
                  (x))
#line 7
void main() { int n = TWICE(TWICE(ONE)); }  // Another.
struct Pair { vec2[2] one, other[3]; };
const Pair pairs[] = {first, second};
bool same = pairs == rest;
