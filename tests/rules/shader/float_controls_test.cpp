#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

using Properties = VkPhysicalDeviceVulkan12Properties;

template <class Value>
DeviceSetup with_property(Value Properties::* property, std::type_identity_t<Value> value) {
    return DeviceSetup::everything().with_properties([&](DeviceProperties& all) { all.vulkan12.*property = value; });
}

Code with_modes(const std::vector<std::string>& modes) {
    ComputeParts parts;
    for (const std::string& mode : modes) {
        parts.capabilities += "OpCapability " + mode.substr(0, mode.find(' ')) + "\n";
        parts.modes += "\nOpExecutionMode %main " + mode;
    }
    return compute(parts);
}

TEST(FloatControls, EachModeHasAPropertyForEachWidth) {
    struct Case {
        std::string mode;
        VkBool32 Properties::* property;
        MessageId rule;
    };
    const std::vector<Case> cases = {
        {"SignedZeroInfNanPreserve 16", &Properties::shaderSignedZeroInfNanPreserveFloat16,
         vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat16_06293},
        {"SignedZeroInfNanPreserve 32", &Properties::shaderSignedZeroInfNanPreserveFloat32,
         vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat32_06294},
        {"SignedZeroInfNanPreserve 64", &Properties::shaderSignedZeroInfNanPreserveFloat64,
         vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat64_06295},
        {"DenormPreserve 16", &Properties::shaderDenormPreserveFloat16,
         vuid::RuntimeSpirv_shaderDenormPreserveFloat16_06296},
        {"DenormPreserve 32", &Properties::shaderDenormPreserveFloat32,
         vuid::RuntimeSpirv_shaderDenormPreserveFloat32_06297},
        {"DenormPreserve 64", &Properties::shaderDenormPreserveFloat64,
         vuid::RuntimeSpirv_shaderDenormPreserveFloat64_06298},
        {"DenormFlushToZero 16", &Properties::shaderDenormFlushToZeroFloat16,
         vuid::RuntimeSpirv_shaderDenormFlushToZeroFloat16_06299},
        {"DenormFlushToZero 32", &Properties::shaderDenormFlushToZeroFloat32,
         vuid::RuntimeSpirv_shaderDenormFlushToZeroFloat32_06300},
        {"DenormFlushToZero 64", &Properties::shaderDenormFlushToZeroFloat64,
         vuid::RuntimeSpirv_shaderDenormFlushToZeroFloat64_06301},
        {"RoundingModeRTE 16", &Properties::shaderRoundingModeRTEFloat16,
         vuid::RuntimeSpirv_shaderRoundingModeRTEFloat16_06302},
        {"RoundingModeRTE 32", &Properties::shaderRoundingModeRTEFloat32,
         vuid::RuntimeSpirv_shaderRoundingModeRTEFloat32_06303},
        {"RoundingModeRTE 64", &Properties::shaderRoundingModeRTEFloat64,
         vuid::RuntimeSpirv_shaderRoundingModeRTEFloat64_06304},
        {"RoundingModeRTZ 16", &Properties::shaderRoundingModeRTZFloat16,
         vuid::RuntimeSpirv_shaderRoundingModeRTZFloat16_06305},
        {"RoundingModeRTZ 32", &Properties::shaderRoundingModeRTZFloat32,
         vuid::RuntimeSpirv_shaderRoundingModeRTZFloat32_06306},
        {"RoundingModeRTZ 64", &Properties::shaderRoundingModeRTZFloat64,
         vuid::RuntimeSpirv_shaderRoundingModeRTZFloat64_06307},
    };
    for (size_t index = 0; index < cases.size(); ++index) {
        TestDevice device(with_property(cases[index].property, VK_FALSE));
        EXPECT_THAT(check_stage(device, kCompute, with_modes({cases[index].mode})), ReportsOnly(cases[index].rule));
        const Case& other_width = cases[index / 3 * 3 + (index + 1) % 3];
        EXPECT_THAT(check_stage(device, kCompute, with_modes({other_width.mode})), IsSilent());
    }
}

void expect_independence(VkShaderFloatControlsIndependence Properties::* property, const std::string& one,
                         const std::string& other, MessageId only_32_rule, MessageId none_rule) {
    const DeviceSetup only_32 = with_property(property, VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_32_BIT_ONLY);
    const DeviceSetup none = with_property(property, VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_NONE);
    expect_only_on(only_32, kCompute, with_modes({one + " 64", other + " 16"}), only_32_rule);
    expect_only_on(none, kCompute, with_modes({one + " 16", other + " 32"}), none_rule);
    EXPECT_THAT(check_stage(only_32, kCompute, with_modes({one + " 16", other + " 32", one + " 64"})), IsSilent());
    EXPECT_THAT(check_stage(none, kCompute, with_modes({one + " 16", one + " 32"})), IsSilent());
}

TEST(FloatControls, WidthsThatAreTiedHaveOneMode) {
    expect_independence(&Properties::denormBehaviorIndependence, "DenormPreserve", "DenormFlushToZero",
                        vuid::RuntimeSpirv_denormBehaviorIndependence_06289,
                        vuid::RuntimeSpirv_denormBehaviorIndependence_06290);
    expect_independence(&Properties::roundingModeIndependence, "RoundingModeRTE", "RoundingModeRTZ",
                        vuid::RuntimeSpirv_roundingModeIndependence_06291,
                        vuid::RuntimeSpirv_roundingModeIndependence_06292);
}

void expect_fast_math(VkBool32 Properties::* property, const std::string& type, MessageId default_rule,
                      MessageId decoration_rule) {
    const ComputeParts plain = {.capabilities =
                                    "OpCapability Float16 OpCapability Float64 OpCapability FloatControls2 "
                                    "OpExtension \"SPV_KHR_float_controls2\"",
                                .declarations =
                                    "%half = OpTypeFloat 16 %double = OpTypeFloat 64 %some = OpConstant %uint 3 "
                                    "%all = OpConstant %uint 7 %one = OpConstant " +
                                    type + " 1",
                                .body = "%less = OpFOrdLessThan %bool %one %one"};
    const auto with_default = [&](const std::string& flags) {
        ComputeParts parts = plain;
        parts.modes += "\nOpExecutionModeId %main FPFastMathDefault " + type + " " + flags;
        return compute(parts);
    };
    const auto decorated = [&](const std::string& flags) {
        ComputeParts parts = plain;
        parts.decorations = "OpDecorate %less FPFastMathMode " + flags;
        return compute(parts);
    };
    const DeviceSetup without = with_property(property, VK_FALSE);
    expect_only_on(without, kCompute, with_default("%some"), default_rule);
    expect_only_on(without, kCompute, decorated("NotNaN|NotInf"), decoration_rule);
    EXPECT_THAT(check_stage(without, kCompute, with_default("%all")), IsSilent());
    EXPECT_THAT(check_stage(without, kCompute, decorated("NotNaN|NotInf|NSZ")), IsSilent());
}

TEST(FloatControls, FastMathFlagsAskForNoMoreThanTheDevicePreserves) {
    expect_fast_math(&Properties::shaderSignedZeroInfNanPreserveFloat16, "%half",
                     vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat16_09559,
                     vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat16_09560);
    expect_fast_math(&Properties::shaderSignedZeroInfNanPreserveFloat32, "%float",
                     vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat32_09561,
                     vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat32_09562);
    expect_fast_math(&Properties::shaderSignedZeroInfNanPreserveFloat64, "%double",
                     vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat64_09563,
                     vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat64_09564);
}

}  // namespace
}  // namespace shadervet::test
