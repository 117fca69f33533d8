#include "model/pipeline/graphics/creation.h"

#include "model/pipeline/graphics/library.h"
#include "model/pipeline/graphics/liveness.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;
using Libraries = VkPipelineLibraryCreateInfoKHR;

Subsets declared_subsets(const Located<Info>& info, const PipelineCreation& common) {
    if (const auto library = info.chained<VkGraphicsPipelineLibraryCreateInfoEXT>()) {
        return (*library)->flags & subset::kAll;
    }
    const auto libraries = info.chained<Libraries>();
    const bool links = libraries && (*libraries)->libraryCount != 0;
    return links || common.has(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR) ? 0 : subset::kAll;
}

std::vector<LinkedLibrary> find_libraries(const Located<Info>& info, const Objects& objects) {
    std::vector<LinkedLibrary> found;
    const auto libraries = info.chained<Libraries>();
    if (!libraries) {
        return found;
    }
    for (const auto handle : libraries->each(&Libraries::pLibraries)) {
        auto pipeline = objects.describe<Pipeline>(*handle);
        found.push_back({handle, pipeline && pipeline->graphics_library ? std::move(pipeline) : nullptr});
    }
    return found;
}

std::vector<GraphicsState> linked_states(std::span<const LinkedLibrary> libraries) {
    std::vector<GraphicsState> states;
    states.reserve(std::min<size_t>(libraries.size(), 4));
    for (size_t index = 0; index < libraries.size(); ++index) {
        if (const auto& pipeline = libraries[index].pipeline) {
            for (const auto& part : pipeline->graphics_library->parts) {
                states.push_back(part->view(libraries[index].handle));
                states.back().library = index;
            }
        }
    }
    return states;
}

bool has_unknown(const Located<Info>& info, std::span<const LinkedLibrary> libraries) {
    const auto listed = info.chained<Libraries>();
    return (listed && (*listed)->libraryCount != libraries.size()) ||
           std::ranges::any_of(libraries, [](const LinkedLibrary& library) { return !library.pipeline; });
}

const GraphicsState* find_state(std::span<const GraphicsState> states, Subsets one) {
    const auto found = std::ranges::find_if(states, [&](const GraphicsState& state) { return state.defines(one); });
    return found != states.end() ? &*found : nullptr;
}

LinkContext link_context_of(const Located<Info>& info, const PipelineCreation& common,
                            std::span<const LinkedLibrary> libraries, std::span<const GraphicsState> linked) {
    return {declared_subsets(info, common), common.flags, find_state(linked, subset::kPreRasterization),
            find_state(linked, subset::kFragmentOutput), has_unknown(info, libraries)};
}

}  // namespace

bool has_live_stages(const Located<Info>& info, const PipelineCreation& common, const Objects& objects) {
    // Skip looking up the libraries if no shader subset is declared: linking can remove subsets but never add stages
    // here.
    if ((declared_subsets(info, common) & subset::kShaders) == 0) {
        return false;
    }
    const std::vector<LinkedLibrary> libraries = find_libraries(info, objects);
    const std::vector<GraphicsState> linked = linked_states(libraries);
    return has_live_stages(link_context_of(info, common, libraries, linked));
}

GraphicsCreation GraphicsCreation::of(const Located<Info>& info, const PipelineCreation& common,
                                      const Context& context) {
    std::vector<LinkedLibrary> libraries = find_libraries(info, context.objects);
    std::vector<GraphicsState> linked = linked_states(libraries);
    const LinkContext linking = link_context_of(info, common, libraries, linked);
    std::vector<Stage> stages;
    if (has_live_stages(linking)) {
        stages = describe_stages(info.each(&Info::pStages), common.as_owner(), context);
    }
    GraphicsState own = resolve_state(info, stages, linking, context);
    return {common, std::move(stages), std::move(own), std::move(libraries), std::move(linked)};
}

const GraphicsState* GraphicsCreation::state_of(Subsets one) const {
    const auto holder = [&](Subsets wanted) { return own.defines(wanted) ? &own : find_state(linked, wanted); };
    const GraphicsState* pre_rasterization = holder(subset::kPreRasterization);
    return pre_rasterization == nullptr || (subsets_required_by(*pre_rasterization) & one) != 0 ? holder(one) : nullptr;
}

bool GraphicsCreation::joins(Subsets all_of) const {
    const GraphicsState* previous = nullptr;
    bool is_new = false;
    for (Subsets one = 1; one <= all_of; one <<= 1) {
        if ((all_of & one) == 0) {
            continue;
        }
        const GraphicsState* state = state_of(one);
        if (state == nullptr) {
            return false;
        }
        is_new |= !state->library || (previous != nullptr && previous->library != state->library);
        previous = state;
    }
    return is_new;
}

std::optional<SubsetPair> GraphicsCreation::join(Subsets first, Subsets second) const {
    return joins(first | second) ? std::optional(SubsetPair{*state_of(first), *state_of(second)}) : std::nullopt;
}

bool GraphicsCreation::has_unknown_library() const { return has_unknown(own.info, libraries); }

Subsets GraphicsCreation::all_declared() const {
    Subsets all = own.declared;
    for (const GraphicsState& state : linked) {
        all |= state.declared;
    }
    return all;
}

}  // namespace shadervet
