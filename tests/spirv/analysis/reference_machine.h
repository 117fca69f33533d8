// The state of one run of a random shader, and the rules as the specification words them.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

namespace shadervet::test {

// `a` and `b` are masked to 0..3. `p` is compared only with 0, 1 and 2, and `x` only with 0.5 and 1.5. So a few
// values stand for all.
struct Inputs {
    int a = 0;
    int b = 0;
    int p = 0;
    double x = 0;
};

struct Locals {
    std::array<int, 3> numbers{};
    std::array<int, 3> counters{};
    bool flag = false;
    int result = 0;
};

struct Machine {
    Inputs inputs;
    size_t primitive_size = 0;
    Locals locals;
    int global = 0;

    std::optional<int> output;
    std::vector<std::optional<int>> strip;
    size_t vertex_count = 0;
    bool has_mixed_primitive = false;

    void emit() {
        ++vertex_count;
        strip.push_back(output);
        if (strip.size() >= primitive_size) {
            const auto first = strip.end() - static_cast<ptrdiff_t>(primitive_size);
            has_mixed_primitive |= !std::equal(first + 1, strip.end(), first);
        }
    }
};

}  // namespace shadervet::test
