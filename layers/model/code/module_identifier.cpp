#include "model/code/module_identifier.h"

#include "cache/result_cache.h"

namespace shadervet {
namespace {

// The key includes the algorithm UUID, since identifiers are comparable only under one algorithm. docs/cache.md
// documents this key, so it must not change.
std::optional<Key> key_of(const uint8_t* bytes, uint32_t size, const DeviceDescription& device) {
    if (bytes == nullptr || size == 0 || size > VK_MAX_SHADER_MODULE_IDENTIFIER_SIZE_EXT) {
        return std::nullopt;
    }
    const std::span algorithm(device.properties.shader_module_identifier_ext.shaderModuleIdentifierAlgorithmUUID);
    std::vector<uint8_t> both(algorithm.begin(), algorithm.end());
    both.insert(both.end(), bytes, bytes + size);
    return Key::of_bytes(std::as_bytes(std::span(both)));
}

}  // namespace

void remember_identifier(const VkShaderModuleIdentifierEXT& identifier, const ShaderCode& code, CodeStore& store) {
    if (const std::optional<Key> key =
            key_of(identifier.identifier, identifier.identifierSize, store.environment().device)) {
        store.results().store_code(*key, code.bytes());
    }
}

std::shared_ptr<const ShaderCode> recall_identifier(const VkPipelineShaderStageModuleIdentifierCreateInfoEXT& info,
                                                    CodeStore& store) {
    const std::optional<Key> key = key_of(info.pIdentifier, info.identifierSize, store.environment().device);
    const std::optional<std::string> bytes = key ? store.results().find_code(*key) : std::nullopt;
    return bytes && !bytes->empty() ? store.intern(std::as_bytes(std::span(*bytes))) : nullptr;
}

}  // namespace shadervet
