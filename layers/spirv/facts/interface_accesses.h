#pragma once

#include <map>
#include <unordered_map>

#include "spirv/facts/types/location_counts.h"

namespace shadervet::spirv {

// Which members and Locations of the Input and Output variables an entry point accesses. Pointers of these storage
// classes cannot be stored, selected or passed to functions, so following access chains finds every access.
class InterfaceAccesses {
  public:
    struct Use {
        // Half-open ranges of Locations, relative to the start of the variable or member.
        std::vector<std::pair<uint64_t, uint64_t>> written;
    };

    InterfaceAccesses(const Shader& shader, const LocationCounts& counts);

    // Call this for each variable before trace(). If `is_arrayed`, the first index selects a vertex or primitive.
    void watch(const Variable& variable, bool is_arrayed);
    void trace();

    // Returns null if there is no access. With kNoMember, returns the accesses that select no top-level member.
    const Use* use(Id variable, uint32_t member) const;

  private:
    // The part of a variable that a pointer refers to.
    struct Pointee {
        Id variable;
        Id type;
        bool needs_vertex_index;
        uint32_t member = kNoMember;
        uint64_t first_location = 0;
        bool is_outermost = true;
        bool is_final = false;  // Further indexes cannot narrow it.
    };

    void narrow(Pointee& pointee, Id index) const;
    void record_access(Id pointer, bool writes);

    const Shader& shader_;
    const LocationCounts& counts_;
    std::unordered_map<Id, Pointee> pointees_;
    std::map<std::pair<Id, uint32_t>, Use> uses_;
};

}  // namespace shadervet::spirv
