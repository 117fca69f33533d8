// A copy of an invalid module from which faults are cut, so that the validator gets further. It is only validated: the
// cuts change what the code does.
#pragma once

#include <span>
#include <unordered_set>
#include <vector>

#include "spirv/core/instruction.h"

namespace shadervet::spirv {

// Instructions are numbered from 1, as the validator does. Zero stands for none.
class RepairedCopy {
  public:
    // The words must have passed find_malformation().
    explicit RepairedCopy(std::span<const uint32_t> words);

    std::span<const uint32_t> words() const { return words_; }
    uint32_t original_number(size_t number) const { return number < origins_.size() ? origins_[number] : 0; }

    // Removes the instruction and all that depends on it. Returns false if the module cannot do without it.
    bool remove(size_t number);
    // Removes explicit layouts from all variables that must not have one. Returns false if that changes nothing.
    bool remove_needless_layouts();

    bool may_have_caused_error_at(size_t number) const;
    // If so, the validator no longer sees all that an entry point reaches.
    bool has_lost_calls() const { return has_lost_calls_; }

  private:
    struct Cut;

    Instructions instructions() const;
    bool spread(Cut& cut) const;
    void apply(const Cut& cut);
    void suspect_all_made_from(Id id);

    std::vector<uint32_t> words_;
    std::vector<uint32_t> origins_;    // By instruction number.
    std::unordered_set<Id> suspects_;  // IDs that a cut has changed or removed.
    bool has_cuts_ = false;
    bool has_lost_globals_ = false;
    bool has_lost_calls_ = false;
};

}  // namespace shadervet::spirv
