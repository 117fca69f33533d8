#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "spirv/core/module.h"
#include "spirv/core/scalar.h"

namespace shadervet::spirv {

// The value that the application provides for one SpecId.
struct SpecializationValue {
    uint32_t constant_id;
    uint32_t size;  // In bytes, or zero for an invalid entry. A wrong size makes the constant's value unknown.
    uint64_t bits;
};

// Sorted by constant ID, without duplicates.
using SpecializationValues = std::vector<SpecializationValue>;

// How many bytes of specialization data a scalar specialization constant takes.
uint32_t specialization_size(const Module& module, Instruction constant);

// The values of a module's constants after specialization. Queries return nothing for an ID that is not a constant or
// cannot be folded, and a rule must not report an error based on such an unknown value.
class Constants {
  public:
    Constants(const Module& module, const SpecializationValues& given);

    std::optional<Scalar> scalar(Id id) const;
    // Returns the zero-extended value of an integer or Boolean.
    std::optional<uint64_t> integer(Id id) const;
    // Returns a scalar inside a composite. `indexes` has one index for each level of nesting.
    std::optional<Scalar> element(Id id, std::span<const uint32_t> indexes) const;
    std::optional<Scalar> component(Id id, uint32_t index) const { return element(id, std::span(&index, 1)); }

  private:
    struct Value {
        enum class Form : uint8_t { Unknown, Scalar, Declared, Null, Computed };

        Form form = Form::Unknown;
        Id id = 0;                   // Declared: the composite instruction. Otherwise the type.
        uint32_t first_element = 0;  // Computed: the index of its first element in `elements_`.
        Scalar scalar;
    };

    Value value_of(Id id) const;
    Value null_of(Id type) const;
    Value element_of(const Value& composite, uint32_t index) const;
    Id type_of(const Value& value) const;
    std::optional<uint64_t> element_count(Id type) const;

    Value specialize(Instruction constant, const SpecializationValues& given) const;
    Value evaluate(Instruction operation);
    Value fold_componentwise(Instruction operation);
    Value select(Instruction operation);
    Value shuffle(Instruction operation);
    Value insert(Instruction operation);
    template <class Element>
    Value build(Id type, Element element);

    const Module& module_;
    std::unordered_map<Id, Value> specialized_;
    std::vector<Value> elements_;
};

}  // namespace shadervet::spirv
