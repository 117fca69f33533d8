// Small modules for any stage, and the one change that makes each faulty.
#pragma once

#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {

// %void, %uint, %float and the constants %0 to %3 are declared. The memory model follows the capabilities.
struct Parts {
    std::string model = "GLCompute";
    std::string capabilities;
    std::string interface;
    std::string modes;  // Empty for those that the model cannot do without.
    std::string decorations;
    std::string declarations;
    std::string body;

    std::string text() const {
        const auto declares = [&](const char* name) { return capabilities.find(name) != std::string::npos; };
        const std::string least_modes = model == "GLCompute"  ? "OpExecutionMode %main LocalSize 1 1 1"
                                        : model == "Fragment" ? "OpExecutionMode %main OriginUpperLeft"
                                                              : "";
        return "OpCapability Shader\n" + capabilities + "\nOpMemoryModel " +
               (declares("PhysicalStorageBufferAddresses") ? "PhysicalStorageBuffer64 " : "Logical ") +
               (declares("VulkanMemoryModel") ? "Vulkan" : "GLSL450") + "\nOpEntryPoint " + model + " %main \"main\" " +
               interface + "\n" + (modes.empty() ? least_modes : modes) + "\n" + decorations + R"(
            %void = OpTypeVoid
            %uint = OpTypeInt 32 0
            %float = OpTypeFloat 32
            %main_type = OpTypeFunction %void
            %0 = OpConstant %uint 0
            %1 = OpConstant %uint 1
            %2 = OpConstant %uint 2
            %3 = OpConstant %uint 3
            )" +
               declarations + "\n%main = OpFunction %void None %main_type\n%start = OpLabel\n" + body +
               "\nOpReturn\nOpFunctionEnd\n";
    }
};

struct Change {
    std::string valid;
    std::string faulty;

    Code applied_to(const Parts& parts) const { return assemble(replaced(parts.text(), valid, faulty)); }
};

inline void expect_stage_fault(TestDevice& device, VkShaderStageFlagBits stage, const Parts& parts,
                               const Change& change, MessageId rule) {
    EXPECT_THAT(check_stage(device, stage, assemble(parts.text())), IsSilent()) << rule.name;
    EXPECT_THAT(check_stage(device, stage, change.applied_to(parts)), ReportsOnly(rule));
}

}  // namespace shadervet::test
