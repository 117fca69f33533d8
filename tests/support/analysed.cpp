#include "support/analysed.h"

#include <algorithm>
#include <stdexcept>

#include "cache/result_cache.h"
#include "model/code/code_store.h"

namespace shadervet::test {

std::shared_ptr<const spirv::Shader> analyse(const Code& code, const std::map<uint32_t, uint32_t>& constants,
                                             std::string_view entry_point) {
    DeviceDescription device{.api_version = VK_API_VERSION_1_4};
    device.features.set();
    CodeStore store(device, std::make_shared<ResultCache>());
    const Results results(store.results());
    const auto stored = store.intern(std::as_bytes(std::span(code)));
    if (stored->preamble() == nullptr || stored->verdict(results)) {
        throw std::runtime_error(stored->preamble() != nullptr ? stored->verdict(results)->faults.at(0).text
                                                               : "The code is malformed.");
    }
    const std::vector<spirv::EntryPoint>& entry_points = stored->preamble()->entry_points;
    const auto found = std::ranges::find(entry_points, entry_point, &spirv::EntryPoint::name);
    spirv::SpecializationValues values;
    for (const auto& [id, value] : constants) {
        values.push_back({id, sizeof(value), value});
    }
    return stored->specialize(entry_points.at(found - entry_points.begin()), values, results);
}

spirv::Id id_named(const spirv::Shader& shader, std::string_view name) {
    for (const spirv::Instruction instruction : shader.module().all(spv::Op::OpName)) {
        if (instruction.name() == name) {
            return instruction.target();
        }
    }
    throw std::runtime_error("Nothing is named " + std::string(name));
}

}  // namespace shadervet::test
