#include "spirv/analysis/symbolic/flat_types.h"

#include "spirv/analysis/symbolic/arithmetic.h"
#include "spirv/core/types.h"

namespace shadervet::spirv::analysis {

using spv::Op;

FlatTypes::FlatTypes(const Shader& shader, Budget& budget) : shader_(shader) {
    // Types are declared after their parts, except that a pointer may be declared forward. So pointers are entered
    // first.
    for (const Instruction type :
         shader.all({Op::OpTypePointer, Op::OpTypeImage, Op::OpTypeSampledImage, Op::OpTypeSampler})) {
        scalars_[type.result_id()] = {kAddress};
    }
    for (const Instruction type :
         shader.all({Op::OpTypeBool, Op::OpTypeInt, Op::OpTypeFloat, Op::OpTypeVector, Op::OpTypeCooperativeVectorNV,
                     Op::OpTypeMatrix, Op::OpTypeArray, Op::OpTypeStruct})) {
        // Large types cost steps, since a declaration of four words can take kilobytes here.
        const std::vector<Scalar>& flat = scalars_[type.result_id()] = flatten(type);
        budget.spend(flat.size() > kMaxScalars / 4 ? flat.size() : 0);
    }
}

std::vector<Scalar> FlatTypes::flatten(Instruction type) const {
    if (const std::optional<Scalar> zero = Scalar::zero_of(type)) {
        return {*zero};
    }
    std::vector<Scalar> all;
    for (uint32_t index = 0; index < shader_.constituent_count(type.result_id()); ++index) {
        const std::span<const Scalar> part = scalars(element_type(shader_.module(), type.result_id(), index));
        if (part.empty() || all.size() + part.size() > kMaxScalars) {
            return {};
        }
        all.insert(all.end(), part.begin(), part.end());
    }
    return all;
}

std::span<const Scalar> FlatTypes::scalars(Id type) const {
    const auto found = scalars_.find(type);
    return found != scalars_.end() ? std::span(found->second) : std::span<const Scalar>();
}

size_t FlatTypes::offset_of(Id type, uint32_t part) const {
    if (!shader_.module().definition(type).is(Op::OpTypeStruct)) {
        return std::min<size_t>(part, kMaxScalars) * scalars(element_type(shader_.module(), type)).size();
    }
    size_t offset = 0;
    for (uint32_t index = 0; index < part && index < kMaxScalars; ++index) {
        offset += scalars(element_type(shader_.module(), type, index)).size();
    }
    return offset;
}

std::vector<FlatTypes::ScalarPath> FlatTypes::scalar_paths(Id type, Budget& budget) const {
    std::vector<ScalarPath> found;
    std::vector<std::pair<Id, std::vector<uint32_t>>> pending;
    if (!scalars(type).empty()) {
        pending.emplace_back(type, std::vector<uint32_t>());
    }
    while (!pending.empty()) {
        const auto [part, indexes] = std::move(pending.back());
        pending.pop_back();
        budget.spend(1 + indexes.size());
        if (shader_.constituent_count(part) == 0) {
            found.push_back({scalars(part).front(), indexes});
        }
        for (auto index = static_cast<uint32_t>(shader_.constituent_count(part)); index-- > 0;) {
            pending.emplace_back(element_type(shader_.module(), part, index), indexes).second.push_back(index);
        }
    }
    return found;
}

}  // namespace shadervet::spirv::analysis
