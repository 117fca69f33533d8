#include "bench/embedded_shaders.h"

#include <cstring>

#include "spirv/core/binary.h"

namespace shadervet::test {
namespace {

// The file does not give a module's size. It ends at the OpFunctionEnd that no OpFunction follows.
Code module_at(std::string_view bytes) {
    const auto word = [&](size_t index) {
        uint32_t value = 0;
        bytes.substr(std::min(index * sizeof(value), bytes.size()))
            .copy(reinterpret_cast<char*>(&value), sizeof(value));
        return value;
    };
    constexpr uint32_t kFunction = 5U << 16 | static_cast<uint32_t>(spv::Op::OpFunction);
    constexpr uint32_t kFunctionEnd = 1U << 16 | static_cast<uint32_t>(spv::Op::OpFunctionEnd);
    constexpr uint32_t kCapability = 2U << 16 | static_cast<uint32_t>(spv::Op::OpCapability);
    if (word(spirv::kHeaderWords) != kCapability) {
        return {};
    }
    for (size_t index = spirv::kHeaderWords; word(index) >> 16 != 0; index += word(index) >> 16) {
        if (word(index) == kFunctionEnd && word(index + 1) != kFunction) {
            Code code(index + 1);
            std::memcpy(code.data(), bytes.data(), code.size() * sizeof(uint32_t));
            return code;
        }
    }
    return {};
}

EmbeddedShader describe(Code code) {
    EmbeddedShader shader{std::move(code)};
    std::map<spirv::Id, uint32_t> constant_ids;
    for (const spirv::Instruction instruction :
         spirv::Instructions(std::span(shader.code).subspan(spirv::kHeaderWords))) {
        if (instruction.is(spv::Op::OpFunction)) {
            break;
        }
        if (instruction.is(spv::Op::OpExtension)) {
            const std::string_view name = instruction.string_at(1);
            shader.needs_vendor_or_matrix_extension |= name.find("cooperative") != std::string_view::npos ||
                                                       !(name.starts_with("SPV_KHR_") || name.starts_with("SPV_EXT_"));
        } else if (instruction.is(spv::Op::OpDecorate) &&
                   instruction.as<spv::Decoration>(2) == spv::Decoration::SpecId) {
            constant_ids[instruction.word(1)] = instruction.word(3);
        } else if (constant_ids.contains(instruction.result_id()) && instruction.word_count() <= 4) {
            shader.constants[constant_ids[instruction.result_id()]] =
                instruction.is(spv::Op::OpSpecConstantTrue) ? 1 : instruction.word(3);
        }
    }
    return shader;
}

}  // namespace

std::vector<EmbeddedShader> find_embedded_shaders(std::string_view file) {
    constexpr std::string_view kMagic = "\x03\x02\x23\x07";
    std::vector<EmbeddedShader> shaders;
    for (size_t start = file.find(kMagic); start != std::string_view::npos; start = file.find(kMagic, start + 1)) {
        if (Code code = module_at(file.substr(start)); !code.empty()) {
            start += code.size() * sizeof(uint32_t) - 1;
            shaders.push_back(describe(std::move(code)));
        }
    }
    return shaders;
}

}  // namespace shadervet::test
