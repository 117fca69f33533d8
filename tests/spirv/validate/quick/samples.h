// The shaders in tests/data/quick, which together use every opcode that the quick validator allows.
#pragma once

#include <gtest/gtest.h>

#include "fuzz/quick/comparison.h"
#include "support/shaders.h"

namespace shadervet::test {

class QuickValidatorTest : public testing::Test {
  protected:
    void SetUp() override {
        if (!quick_validator_is_usable()) {
            GTEST_SKIP() << "With this SDK, the quick validator hands everything on.";
        }
    }
};

// A GLSL file gives one sample for each kind of debug information, and an optimized one.
std::vector<Sample> build_samples();

}  // namespace shadervet::test
