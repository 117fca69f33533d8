#include "rules/common/resource_wording.h"

#include "rules/common/wording.h"
#include "spirv/facts/resource_uses.h"

namespace shadervet {

std::string descriptor_text(const spirv::Shader& shader, const spirv::Descriptor& descriptor) {
    return format_text("{} {} at set {}, binding {}", spirv::kind_name(descriptor.kind),
                       variable_text(shader, descriptor.variable.id, descriptor.variable.type), descriptor.set,
                       descriptor.binding);
}

std::string types_text(std::span<const VkDescriptorType> types) {
    std::vector<std::string> names;
    for (const VkDescriptorType type : types) {
        names.push_back(to_text(type));
    }
    return listing(names, "or");
}

Finding& point_at_use(Finding& finding, const spirv::Shader& shader, const spirv::Variable& variable) {
    const spirv::Instruction use = shader.fact<spirv::ResourceUses>().first(variable.id);
    return use ? point_at(finding, shader, use, "used here") : finding.note(variable_note(shader, variable.id));
}

}  // namespace shadervet
