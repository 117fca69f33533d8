#include "rules/shader/built_ins/built_ins.h"

#include "spirv/core/types.h"

namespace shadervet {
namespace {

bool is_block_of_built_ins(const spirv::Module& module, const spirv::Variable& variable) {
    return (variable.storage == spv::StorageClass::Input || variable.storage == spv::StorageClass::Output) &&
           module.has(spirv::strip_arrays(module, variable.type).result_id(), spv::Decoration::BuiltIn, 0);
}

void coverage_is_supported(ShaderCheck& check, const spirv::BuiltInItem& item) {
    if (item.built_in == spv::BuiltIn::FullyCoveredEXT && check.shader.has(spv::ExecutionMode::PostDepthCoverage) &&
        check.device.properties.conservative_rasterization_ext.conservativeRasterizationPostDepthCoverage == VK_FALSE &&
        !check.is_declared_but_disabled(spv::Capability::FragmentFullyCoveredEXT)) {
        report_built_in(check, vuid::FullyCoveredEXT_conservativeRasterizationPostDepthCoverage_04235, item,
                        " and has the execution mode PostDepthCoverage, but "
                        "conservativeRasterizationPostDepthCoverage is VK_FALSE.");
    }
}

void masks_fit_the_views(ShaderCheck& check, const spirv::BuiltInItem& item) {
    constexpr uint64_t kMostViews = 32;
    if (item.built_in != spv::BuiltIn::ViewportMaskPerViewNV) {
        return;
    }
    const spirv::Id element = spirv::element_type(check.module, item.type);
    const bool is_arrayed = item.member == spirv::kNoMember && spirv::is_array(check.module.definition(element));
    if (const uint64_t views = check.shader.array_length(is_arrayed ? element : item.type).value_or(0);
        views > kMostViews) {
        report_built_in(check, vuid::ViewportMaskPerViewNV_ViewportMaskPerViewNV_04415, item,
                        " for {} views, but there can be at most {}.", views, kMostViews);
    }
}

void check_built_in(ShaderCheck& check, const spirv::BuiltInItem& item) {
    if (!check_built_in_model(check, item) || !check_built_in_storage(check, item) ||
        !check_built_in_type(check, item)) {
        return;
    }
    coverage_is_supported(check, item);
    masks_fit_the_views(check, item);
    if (check.stage.is(VK_SHADER_STAGE_MESH_BIT_EXT)) {
        check_mesh_built_in(check, item);
    }
    if (item.is_used) {
        check_built_in_accesses(check, item);
    }
}

}  // namespace

// spirv::Interface is asked only about blocks. It leaves out other storage classes, and compute shaders do not need it.
void check_built_ins(ShaderCheck& check) {
    for (const spirv::Variable& variable : check.shader.variables()) {
        if (const std::optional<uint32_t> built_in = check.module.value_of(variable.id, spv::Decoration::BuiltIn)) {
            const spirv::InterfaceItem whole{.variable = variable.id,
                                             .type = variable.type,
                                             .storage = variable.storage,
                                             .is_used = variable.is_statically_used};
            check_built_in(check, {whole, static_cast<spv::BuiltIn>(*built_in)});
        } else if (is_block_of_built_ins(check.module, variable)) {
            const std::span<const spirv::BuiltInItem> all = check.shader.fact<spirv::Interface>().built_ins();
            for (const spirv::BuiltInItem& member :
                 std::ranges::equal_range(all, variable.id, {}, &spirv::BuiltInItem::variable)) {
                check_built_in(check, member);
            }
        }
    }
}

}  // namespace shadervet
