#pragma once

#include <map>
#include <unordered_map>

#include "spirv/facts/types/location_counts.h"

namespace shadervet::spirv {

// Which members and Locations of the Input and Output variables an entry point accesses. Pointers of these storage
// classes cannot be stored, selected or passed to functions, so access chains tell all.
class InterfaceAccesses {
  public:
    struct Use {
        // Each from its first Location to the one after its last, counted from the start of the variable or member.
        std::vector<std::pair<uint64_t, uint64_t>> written;
    };

    InterfaceAccesses(const Shader& shader, const LocationCounts& counts);

    // To be called for each variable before trace(). `is_arrayed`: its first index selects a vertex or primitive.
    void watch(const Variable& variable, bool is_arrayed);
    void trace();

    // Null if there is no access. With kNoMember, the accesses that select no top-level member.
    const Use* use(Id variable, uint32_t member) const;

  private:
    // What a pointer points to.
    struct Place {
        Id variable;
        Id type;
        bool awaits_vertex;
        uint32_t member = kNoMember;
        uint64_t first_location = 0;
        bool is_outermost = true;
        bool is_final = false;  // Further indexes cannot narrow it.
    };

    void narrow(Place& place, Id index) const;
    void note(Id pointer, bool writes);

    const Shader& shader_;
    const LocationCounts& counts_;
    std::unordered_map<Id, Place> places_;
    std::map<std::pair<Id, uint32_t>, Use> uses_;
};

}  // namespace shadervet::spirv
