#version 450
#include "lib/common.glsl"
#define ONE 1 /* A comment. */
#define TWICE(x) ((x) + \
                  (x))
#line 7
void main() { int n = TWICE(TWICE(ONE)); }  // Another.
