#include "chassis/queries/cooperative_query.h"

#include "chassis/queries/enumerate.h"
#include "model/device/cooperative_types.h"

namespace shadervet {
namespace {

// Returns the driver's list, or nothing if it is incomplete, since a partial list would make valid shaders look
// unsupported.
template <class Item, class Command, class... Leading>
std::optional<std::vector<Item>> whole_list(Command command, Leading... leading) {
    if (command == nullptr) {
        return std::nullopt;
    }
    bool is_whole = true;
    const Item blank = vku::InitStructHelper();
    std::vector<Item> items = enumerate<Item>(
        [&](uint32_t* count, Item* output) {
            is_whole = command(leading..., count, output) == VK_SUCCESS;
            *count = is_whole ? *count : 0;
        },
        blank);
    return is_whole ? std::optional(std::move(items)) : std::nullopt;
}

MatrixProduct product_of(const VkCooperativeMatrixPropertiesKHR& item) {
    return {{item.MSize, item.NSize, item.KSize},
            {item.AType, item.BType, item.CType, item.ResultType},
            item.scope,
            item.saturatingAccumulation != VK_FALSE};
}

MatrixProduct product_of(const VkCooperativeMatrixPropertiesNV& item) {
    return {{item.MSize, item.NSize, item.KSize}, {item.AType, item.BType, item.CType, item.DType}, item.scope};
}

template <class Item>
MatrixProduct granular_product(const Item& item, VkScopeKHR scope, bool saturates, uint32_t invocations) {
    return {.sizes = {item.MGranularity, item.NGranularity, item.KGranularity},
            .types = {item.AType, item.BType, item.CType, item.ResultType},
            .scope = scope,
            .saturates = saturates,
            .allows_multiples = true,
            .workgroup_invocations = scope == VK_SCOPE_WORKGROUP_KHR ? invocations : 0};
}

MatrixProduct product_of(const VkCooperativeMatrixFlexibleDimensionsPropertiesNV& item) {
    return granular_product(item, item.scope, item.saturatingAccumulation != VK_FALSE, item.workgroupInvocations);
}

// Returns whether the driver answered.
template <class Item>
bool read_products(VkResult(VKAPI_PTR* command)(VkPhysicalDevice, uint32_t*, Item*), VkPhysicalDevice physical_device,
                   MatrixProducts& products) {
    const auto items = whole_list<Item>(command, physical_device);
    for (const Item& item : items.value_or(std::vector<Item>())) {
        products.push_back(product_of(item));
    }
    return items.has_value();
}

#ifdef VK_EXT_cooperative_matrix_maintenance1
struct ExecutionQuery {
    std::optional<MatrixProducts> operator()(const MatrixExecution& execution) const {
        MatrixProducts products;
        VkPhysicalDeviceCooperativeMatrixInfo2EXT info = vku::InitStructHelper();
        info.scope = execution.scope;
        info.invocations = execution.workgroup_invocations;
        info.subgroupSize = execution.subgroup_size;
        for (const bool saturates : {false, true}) {
            info.flags = saturates ? VK_COOPERATIVE_MATRIX_SATURATING_ACCUMULATION_BIT_EXT : 0;
            const auto items = whole_list<VkCooperativeMatrixProperties2EXT>(command, physical_device, &info);
            if (!items) {
                return std::nullopt;
            }
            for (const VkCooperativeMatrixProperties2EXT& item : *items) {
                products.push_back(granular_product(item, info.scope, saturates, info.invocations));
                products.back().allows_multiples = is_flexible;
            }
        }
        return products;
    }

    PFN_vkGetPhysicalDeviceCooperativeMatrixProperties2EXT command;
    VkPhysicalDevice physical_device;
    bool is_flexible;  // Without flexible dimensions, the granularities are exact sizes.
};
#endif

}  // namespace

std::shared_ptr<const CooperativeTypes> query_cooperative_types(const Instance& instance,
                                                                VkPhysicalDevice physical_device,
                                                                const DeviceDescription& device) {
    const VkuInstanceDispatchTable& next = instance.next;
    // The device does not exist yet, so the application may be asking for an extension that the driver lacks.
    const auto has = [&](Extension one) { return device.has(one) && device.supported_extensions.contains(one); };
    auto types = std::make_shared<CooperativeTypes>();
    if (has(Extension::KHR_cooperative_matrix)) {
        read_products(next.GetPhysicalDeviceCooperativeMatrixPropertiesKHR, physical_device, types->matrices);
    }
    if (has(Extension::NV_cooperative_matrix)) {
        read_products(next.GetPhysicalDeviceCooperativeMatrixPropertiesNV, physical_device, types->matrices_nv);
    }
    if (has(Extension::NV_cooperative_matrix2) && device.has(Feature::cooperativeMatrixFlexibleDimensions) &&
        !read_products(next.GetPhysicalDeviceCooperativeMatrixFlexibleDimensionsPropertiesNV, physical_device,
                       types->flexible_matrices)) {
        types->matrices.clear();  // Without the flexible list, this one is incomplete.
    }
    if (has(Extension::NV_cooperative_vector)) {
        types->vectors = whole_list<VkCooperativeVectorPropertiesNV>(
                             next.GetPhysicalDeviceCooperativeVectorPropertiesNV, physical_device)
                             .value_or(std::vector<VkCooperativeVectorPropertiesNV>());
    }
    types->depends_on_execution = matrix_query(instance, physical_device, device) != nullptr;
    return types;
}

MatrixQuery matrix_query([[maybe_unused]] const Instance& instance, [[maybe_unused]] VkPhysicalDevice physical_device,
                         [[maybe_unused]] const DeviceDescription& device) {
#ifdef VK_EXT_cooperative_matrix_maintenance1
    constexpr Extension kExtension = Extension::EXT_cooperative_matrix_maintenance1;
    if (device.has(kExtension) && device.supported_extensions.contains(kExtension) &&
        device.has(Feature::cooperativeMatrixProperties2EXT)) {
        return ExecutionQuery{instance.next.GetPhysicalDeviceCooperativeMatrixProperties2EXT, physical_device,
                              device.has(Feature::cooperativeMatrixFlexibleDimensions)};
    }
#endif
    return nullptr;
}

}  // namespace shadervet
