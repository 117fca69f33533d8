#include "model/module_identifier.h"

#include "cache/result_cache.h"

namespace shadervet {
namespace {

// An identifier means the same only under the same algorithm. docs/cache.md gives this key, which has to stay.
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

void remember_identifier(const VkShaderModuleIdentifierEXT& identifier, const ShaderCode& code,
                         const Context& context) {
    if (const std::optional<Key> key = key_of(identifier.identifier, identifier.identifierSize, context.device)) {
        context.code.results().store_code(*key, code.bytes());
    }
}

std::shared_ptr<const ShaderCode> recall_identifier(const VkPipelineShaderStageModuleIdentifierCreateInfoEXT& info,
                                                    const Context& context) {
    const std::optional<Key> key = key_of(info.pIdentifier, info.identifierSize, context.device);
    const std::optional<std::string> bytes = key ? context.code.results().find_code(*key) : std::nullopt;
    return bytes && !bytes->empty() ? context.code.intern(std::as_bytes(std::span(*bytes))) : nullptr;
}

}  // namespace shadervet
