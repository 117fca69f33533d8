#pragma once

#include "model/pipeline/graphics/creation.h"

namespace shadervet {

// Two subsets from different create infos that this call links together. The specification has one VUID for the case
// that one of them is defined by this call, and another for the case that both are libraries.
struct LinkedPair {
    const GraphicsState& ours;    // This call's state, or the later library. Findings point here.
    const GraphicsState& theirs;  // A library.

    static std::optional<LinkedPair> of(const GraphicsCreation& creation, Subsets one, Subsets other) {
        const std::optional<SubsetPair> both = creation.join(one, other);
        if (!both || &both->first == &both->second) {
            return std::nullopt;
        }
        const bool is_first_ours =
            !both->first.library || (both->second.library && both->first.library > both->second.library);
        return is_first_ours ? LinkedPair{both->first, both->second} : LinkedPair{both->second, both->first};
    }

    MessageId rule(MessageId with_own, MessageId between_libraries) const {
        return ours.library ? between_libraries : with_own;
    }
    std::string their_name() const { return format_text("pLibraries[{}]", *theirs.library); }
};

// Adds the pair's library handles to the objects of the findings since `mark`.
inline void attach_libraries(const LinkedPair& pair, const GraphicsCreation& creation, size_t mark,
                             Findings& findings) {
    for (Finding& finding : findings.since(mark)) {
        for (const std::optional<size_t>& library : {pair.ours.library, pair.theirs.library}) {
            if (library) {
                finding.object(object_ref(VK_OBJECT_TYPE_PIPELINE, *creation.libraries[*library].handle));
            }
        }
    }
}

}  // namespace shadervet
