// A module of any execution model that declares one built-in.
#pragma once

#include "support/single_stage.h"

namespace shadervet::test {

struct BuiltInModule {
    std::string model;
    std::string built_in;
    std::string capability;  // Besides that of the model.
    // "int", "long", "float", "bool", "vec3", "ivec2" or "mat4x3", and then "_N" for each array, from the inside out.
    std::string type = "int";
    std::string storage = "Input";
    bool is_used = true;
    bool is_member = false;
    uint32_t outer_length = 0;  // Of the array over vertices or primitives. Zero for none.
    std::string decoration;
    std::string topology = "OutputPoints";  // Of a mesh shader, which has three vertices and three primitives.

    std::string text() const;
    Messages check(TestDevice& device) const;
};

const std::vector<std::string>& all_models();

// The rule of that built-in and number. It tests false if the SDK lacks it.
MessageId rule_of(const std::string& built_in, int number);

// What a validator checks, and under which VUID, changes from one version to the next.
class BuiltIns : public testing::Test {
  protected:
    void SetUp() override {
        if (!kHasReferenceTools) {
            GTEST_SKIP() << "The SDK is older than the one that the ledger describes.";
        }
    }

    TestDevice device;
};

// How a fault is reported for which the validator cites no VUID.
inline Expected uncited_fault() { return error(vuid::VkShaderModuleCreateInfo_pCode_08737); }

}  // namespace shadervet::test
