#include "spirv/validate/validator.h"

#include <gtest/gtest.h>

#include "support/shaders.h"

namespace shadervet::spirv {
namespace {

TEST(Validator, AVerdictSurvivesEncoding) {
    const Fault fault{true, "VUID-a-b-00001", "text", {"one", "two"}, Relaxation::ScalarBlockLayout, 7, 0xFFFFFFFF};
    const Rejection rejection{.faults = {fault, Fault(), fault}, .is_sound = true, .stand_ins = {40, 52}};
    for (const Verdict& verdict : {Verdict(), Verdict(Rejection{{Fault()}, true}), Verdict(rejection)}) {
        EXPECT_EQ(decode_verdict(encode(verdict)), std::optional<Verdict>(verdict));
    }
    EXPECT_FALSE(decode_verdict("nonsense").has_value());
}

TEST(Validator, OptionsChangeTheKey) {
    ValidatorOptions relaxed;
    relaxed.allow(Relaxation::LocalSizeId);
    EXPECT_EQ(ValidatorOptions().key(), ValidatorOptions().key());
    EXPECT_NE(ValidatorOptions().key(), relaxed.key());
    EXPECT_NE(ValidatorOptions().key(), ValidatorOptions{.target = Target::Vulkan11}.key());
}

}  // namespace
}  // namespace shadervet::spirv
