#version 460
#extension GL_EXT_control_flow_attributes : require
layout(local_size_x = 4) in;
layout(binding = 0) buffer Data { int x; };
int pick(inout int value) {
    [[dont_unroll]] for (int i = 0; i < x && value != 2; ++i) {
        switch (value) {
            case 0: value++;
            default: if (i == 1) break;
            case 1: case 2: continue;
            case 3: return i;
        }
        do { if (x == 3) break; value--; } while (value > 0 || x < 0);
    }
    while (true) { if (x++ > 2) return 1; else return 2; }
}
void main() { int value = x; x = pick(value); }
