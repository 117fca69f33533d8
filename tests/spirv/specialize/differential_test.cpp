// Generated modules, with a fixed seed for each, against spirv-opt and the validator.
#include <gmock/gmock.h>

#include <random>

#include "findings/format.h"
#include "support/optimizer_comparison.h"

namespace shadervet::test {
namespace {

using Names = std::vector<std::string>;

constexpr uint32_t kIntegerInputs = 4;
constexpr uint32_t kBooleanInput = kIntegerInputs;

// A compute shader with random constant expressions, and random uses of them that a value can make invalid.
class Generator {
  public:
    explicit Generator(uint32_t seed) : random_(seed) {
        parts_.capabilities =
            "OpCapability CooperativeMatrixKHR OpCapability VulkanMemoryModel "
            "OpExtension \"SPV_KHR_cooperative_matrix\"";
        parts_.declarations = R"(%int = OpTypeInt 32 1 %uvec2 = OpTypeVector %uint 2 %uvec3 = OpTypeVector %uint 3
            %zero = OpConstant %uint 0 %one = OpConstant %uint 1 %two = OpConstant %uint 2 %three = OpConstant %uint 3
            %private_uint = OpTypePointer Private %uint
            %flag = OpSpecConstantTrue %bool
        )";
        parts_.decorations = format_text("OpDecorate %flag SpecId {}\n", kBooleanInput);
        for (uint32_t id = 0; id < kIntegerInputs; ++id) {
            Names& pool = id % 2 == 0 ? unsigned_ : signed_;
            pool.push_back(declare(format_text("OpSpecConstant {} {}", id % 2 == 0 ? "%uint" : "%int", 1 + below(4))));
            parts_.decorations += format_text("OpDecorate {} SpecId {}\n", pool.back(), id);
        }
        vectors_.push_back(declare(format_text("OpSpecConstantComposite %uvec2 {} {}", unsigned_[0], unsigned_[1])));
    }

    void add_expression() {
        static const Names kArithmetic = {"IAdd",
                                          "ISub",
                                          "IMul",
                                          "SDiv",
                                          "SRem",
                                          "BitwiseOr",
                                          "BitwiseAnd",
                                          "BitwiseXor",
                                          "ShiftLeftLogical",
                                          "ShiftRightLogical",
                                          "ShiftRightArithmetic"};
        static const Names kUnsigned = {"UDiv", "UMod", "IAdd", "IMul"};
        static const Names kComparisons = {
            "IEqual",       "INotEqual",      "ULessThan",      "SLessThan",         "UGreaterThan",
            "SGreaterThan", "ULessThanEqual", "SLessThanEqual", "UGreaterThanEqual", "SGreaterThanEqual"};
        static const Names kLogical = {"LogicalOr", "LogicalAnd", "LogicalEqual", "LogicalNotEqual"};
        switch (below(12)) {
            case 0:
                compute(unsigned_, "%uint", {pick(kArithmetic), integer(), integer()});
                break;
                // spirv-opt makes -1 of 0 SMod -1, so negative divisors are left to constants_test.cpp.
            case 1: compute(signed_, "%int", {"SMod", integer(), pick({"%two", "%three"})}); break;
            case 2: compute(signed_, "%int", {pick(kArithmetic), integer(), integer()}); break;
            case 3: compute(unsigned_, "%uint", {pick(kUnsigned), pick(unsigned_), pick(unsigned_)}); break;
            case 4: compute(signed_, "%int", {pick({"SNegate", "Not"}), integer()}); break;
            case 5: compute(booleans_, "%bool", {pick(kComparisons), integer(), integer()}); break;
            case 6: compute(booleans_, "%bool", {pick(kLogical), pick(booleans_), pick(booleans_)}); break;
            case 7: compute(unsigned_, "%uint", {"Select", pick(booleans_), pick(unsigned_), pick(unsigned_)}); break;
            case 8: compute(vectors_, "%uvec2", {pick(kUnsigned), pick(vectors_), pick(vectors_)}); break;
            case 9: compute(unsigned_, "%uint", {"CompositeExtract", pick(vectors_), number(2)}); break;
            case 10:
                compute(vectors_, "%uvec2", {"CompositeInsert", pick(unsigned_), pick(vectors_), number(2)});
                break;
            default:
                compute(vectors_, "%uvec2", {"VectorShuffle", pick(vectors_), pick(vectors_), number(4), number(4)});
        }
    }

    void add_use() {
        switch (below(10)) {
            case 0: array_of("%uint"); break;
            case 1:
                declare(format_text("{} {} %one %two", pick({"OpConstantComposite", "OpSpecConstantComposite"}),
                                    array_of("%uint")));
                break;
            case 2: execute(format_text("OpCompositeConstruct {} %one %two", array_of("%uint"))); break;
            case 3:
                execute(format_text("OpCompositeExtract %uint {} {}", declare("OpConstantNull " + array_of("%uint")),
                                    below(4)));
                break;
            case 4:
                execute(format_text("OpAccessChain %private_uint {} {}", variable("Private", array_of("%uint")),
                                    integer()));
                break;
            case 5: size_workgroup(); break;
            case 6: multiply_matrices(); break;
            case 7:
                // An older validator does not hold this index to the length.
                declare(format_text("OpSpecConstantOp %uint CompositeExtract {} {}",
                                    declare("OpUndef " + array_of("%uint")), kHasReferenceTools ? 1 : 0));
                break;
            default: add_block();
        }
    }

    std::string text() const { return replaced(compute_text(parts_), "GLSL450", "Vulkan"); }

    std::map<uint32_t, uint32_t> constants() {
        std::map<uint32_t, uint32_t> values;
        for (uint32_t id = 0; id < kIntegerInputs; ++id) {
            if (below(4) != 0) {
                values[id] = below(6) == 0 ? below(9) - 4 : 1 + below(4);
            }
        }
        values[kBooleanInput] = below(2);
        return values;
    }

  private:
    uint32_t below(size_t bound) { return static_cast<uint32_t>(random_() % bound); }
    std::string number(size_t bound) { return std::to_string(below(bound)); }
    std::string pick(const Names& names) { return names[below(names.size())]; }
    std::string integer() { return pick(below(2) == 0 ? signed_ : unsigned_); }

    std::string append(std::string& section, const std::string& instruction) {
        std::string name = format_text("%id{}", next_id_++);
        section += name + " = " + instruction + "\n";
        return name;
    }
    std::string declare(const std::string& instruction) { return append(parts_.declarations, instruction); }
    std::string execute(const std::string& instruction) { return append(parts_.body, instruction); }

    void compute(Names& pool, const std::string& type, const Names& operands) {
        std::string instruction = "OpSpecConstantOp " + type;
        for (const std::string& operand : operands) {
            instruction += " " + operand;
        }
        pool.push_back(declare(instruction));
        execute(format_text("OpCopyObject {} {}", type, pool.back()));
    }

    std::string array_of(const std::string& element, uint32_t stride = 0) {
        std::string array = declare(format_text("OpTypeArray {} {}", element, integer()));
        if (stride != 0) {
            parts_.decorations += format_text("OpDecorate {} ArrayStride {}\n", array, stride);
        }
        return array;
    }

    std::string variable(const std::string& storage, const std::string& type) {
        const std::string pointer = declare(format_text("OpTypePointer {} {}", storage, type));
        std::string name = declare(format_text("OpVariable {} {}", pointer, storage));
        parts_.interface += " " + name;
        return name;
    }

    std::string struct_of(const std::string& first, const std::string& second, uint32_t second_offset) {
        std::string type = declare(format_text("OpTypeStruct {} {}", first, second));
        parts_.decorations +=
            format_text("OpMemberDecorate {0} 0 Offset 0 OpMemberDecorate {0} 1 Offset {1}\n", type, second_offset);
        return type;
    }

    void add_block() {
        std::string member;
        switch (below(4)) {
            case 0: member = array_of("%uint", 4); break;
            case 1: member = array_of(array_of("%uint", 4), 12); break;
            case 2: member = struct_of("%uvec2", array_of("%uint", 4), 8); break;
            default: member = array_of(struct_of("%uint", "%uvec2", 4), 16 + 8 * below(2));
        }
        const std::string block =
            below(3) == 0 ? struct_of("%uint", member, 16) : struct_of(member, "%uint", 20 + 4 * below(12));
        const std::string buffer = variable("StorageBuffer", block);
        parts_.decorations += format_text(
            "OpDecorate {0} Block OpDecorate {1} DescriptorSet 0 OpDecorate {1} Binding 0\n", block, buffer);
    }

    void size_workgroup() {
        if (std::exchange(has_size_, true)) {
            return;
        }
        if (below(2) == 0) {
            parts_.modes = format_text("OpExecutionModeId %main LocalSizeId %one {} %one", pick(unsigned_));
        } else {
            const std::string size =
                declare(format_text("OpSpecConstantComposite %uvec3 {} %one %one", pick(unsigned_)));
            parts_.decorations += format_text("OpDecorate {} BuiltIn WorkgroupSize\n", size);
        }
    }

    void multiply_matrices() {
        if (std::exchange(has_matrices_, true)) {
            return;
        }
        const Names uses = {"%zero", "%one", "%two"};
        Names types;
        Names values;
        for (const std::string& use : uses) {
            // The inputs, since spirv-opt merges equal folded constants, and with them types that were distinct.
            const Names sizes = {unsigned_[0], unsigned_[0], unsigned_[0], unsigned_[1]};
            const std::string rows = pick(sizes);
            types.push_back(
                declare(format_text("OpTypeCooperativeMatrixKHR %float %three {} {} {}", rows, pick(sizes), use)));
            values.push_back(declare("OpUndef " + types.back()));
        }
        execute(format_text("OpCooperativeMatrixMulAddKHR {} {} {} {}", types[2], values[0], values[1], values[2]));
    }

    std::mt19937 random_;
    ComputeParts parts_;
    uint32_t next_id_ = 0;
    Names unsigned_;
    Names signed_;
    Names booleans_ = {"%flag"};
    Names vectors_;
    bool has_size_ = false;
    bool has_matrices_ = false;
};

struct Tally {
    size_t values = 0;
    std::map<std::pair<bool, bool>, size_t> outcomes;  // By validity, and by whether the validator was needed.
    size_t inconclusive = 0;
};

Tally compare_generated(uint32_t modules, uint32_t expressions, uint32_t uses) {
    spirv::ValidatorOptions options{.target = spirv::Target::Vulkan13};
    options.allow(spirv::Relaxation::RelaxedBlockLayout);
    Tally tally;
    for (uint32_t seed = 1; seed <= modules; ++seed) {
        Generator generator(seed);
        for (uint32_t count = 0; count < expressions; ++count) {
            generator.add_expression();
        }
        for (uint32_t count = 0; count < uses; ++count) {
            generator.add_use();
        }
        const Code code = assemble(generator.text(), VK_API_VERSION_1_3);
        if (const spirv::Verdict fault = spirv::validate(code, options)) {
            ADD_FAILURE() << "Seed " << seed << " is invalid from the start: " << fault->faults.at(0).text
                          << generator.text();
            break;
        }
        const std::map<uint32_t, uint32_t> constants = generator.constants();
        const OptimizerComparison result = compare_with_optimizer(code, constants, options);
        EXPECT_THAT(result.differences, testing::IsEmpty())
            << "Seed " << seed << ", " << testing::PrintToString(constants);
        tally.values += result.compared_values;
        ++tally.outcomes[{result.is_valid, result.needed_validator}];
        tally.inconclusive += result.is_inconclusive ? 1 : 0;
    }
    return tally;
}

TEST(Differential, ValuesAreThoseOfTheOptimizer) { EXPECT_GT(compare_generated(300, 40, 0).values, 10000U); }

TEST(Differential, VerdictsAreThoseOfTheOptimizerAndValidator) {
    Tally tally = compare_generated(1000, 4, 2);
    EXPECT_LT(tally.inconclusive, 30U);
    for (const bool is_valid : {false, true}) {
        for (const bool needed_validator : {false, true}) {
            EXPECT_GT((tally.outcomes[{is_valid, needed_validator}]), 10U) << is_valid << needed_validator;
        }
    }
}

}  // namespace
}  // namespace shadervet::test
