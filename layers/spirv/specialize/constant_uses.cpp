// Finds the uses of specialization constants whose values can make a module invalid. It is a forward taint analysis:
// one pass marks the constants and types that depend on specialization, and a second sorts their uses into the lists of
// ConstantUses. Any other use that the validator might read is recorded as `unmodelled`.
#include "spirv/specialize/constant_uses.h"

#include <algorithm>

#include "spirv/core/built_ins.h"
#include "spirv/core/operands.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;
using spv::Operand;

// A set of word indexes within an instruction. Bit 31 covers words 31 and up.
using WordMask = uint32_t;
constexpr WordMask kNoWords = 0;
constexpr WordMask word_bit(uint32_t index) { return 1U << std::min(index, 31U); }
constexpr WordMask word_bits_from(uint32_t index) { return ~0U << std::min(index, 31U); }

constexpr Operand kRows = Operand::Rows;
constexpr Operand kColumns = Operand::Columns;

bool is_between(Op opcode, Op first, Op last) { return opcode >= first && opcode <= last; }

bool is_elementwise(Op opcode) {
    return is_between(opcode, Op::OpConvertFToU, Op::OpBitCount) || opcode == Op::OpCooperativeMatrixConvertNV;
}

// Returns the operands whose constant values the validator reads. Returns nothing for an opcode that is not listed, so
// any specialized operand of a newer opcode sends the module to the validator.
std::optional<WordMask> words_read_by_validator(Op opcode) {
    const auto only = [&](Operand name) { return word_bit(spv::word_index(opcode, name)); };
    const auto from = [&](Operand name) { return word_bits_from(spv::word_index(opcode, name)); };
    switch (opcode) {
        case Op::OpLoad:
        case Op::OpStore: return from(Operand::MemoryAccess);
        case Op::OpAtomicCompareExchange:
        case Op::OpAtomicCompareExchangeWeak:
            return only(Operand::Memory) | only(Operand::Equal) | only(Operand::Unequal);
        case Op::OpCooperativeMatrixLoadKHR:
        case Op::OpCooperativeMatrixStoreKHR: return only(Operand::MemoryLayout) | from(Operand::MemoryOperand);
        case Op::OpCooperativeMatrixLoadTensorNV:
        case Op::OpCooperativeMatrixStoreTensorNV: return from(Operand::MemoryOperand);
        case Op::OpName:
        case Op::OpMemberName:
        case Op::OpEntryPoint:
        case Op::OpDecorate:
        case Op::OpDecorateString:
        case Op::OpMemberDecorate:
        case Op::OpMemberDecorateString:
        case Op::OpGroupDecorate:
        case Op::OpGroupMemberDecorate:
        case Op::OpTypeArray:
        case Op::OpTypeRuntimeArray:
        case Op::OpTypeStruct:
        case Op::OpTypePointer:
        case Op::OpTypeForwardPointer:
        case Op::OpTypeFunction:
        case Op::OpConstantNull:
        case Op::OpUndef:
        case Op::OpExtInst:
        case Op::OpFunction:
        case Op::OpFunctionParameter:
        case Op::OpFunctionCall:
        case Op::OpArrayLength:
        case Op::OpVectorExtractDynamic:
        case Op::OpVectorInsertDynamic:
        case Op::OpVectorShuffle:
        case Op::OpCopyObject:
        case Op::OpCopyLogical:
        case Op::OpImageQuerySizeLod:
        case Op::OpPhi:
        case Op::OpBranchConditional:
        case Op::OpSwitch:
        case Op::OpReturnValue:
        case Op::OpSetMeshOutputsEXT:  // The mesh rules check its counts, under their own VUIDs.
        case Op::OpCooperativeMatrixLengthKHR:
        case Op::OpCooperativeMatrixPerElementOpNV:
        case Op::OpCreateTensorLayoutNV:
        case Op::OpTensorLayoutSetDimensionNV:
        case Op::OpTensorLayoutSetStrideNV:
        case Op::OpTensorLayoutSetBlockSizeNV:
        case Op::OpTensorLayoutSetClampValueNV:
        case Op::OpTensorLayoutSliceNV: return kNoWords;
        case Op::OpTypeCooperativeMatrixKHR: return only(Operand::Scope) | only(Operand::Use);
        case Op::OpTypeTensorLayoutNV: return only(Operand::DimId);
        default: break;
    }
    if (is_between(opcode, Op::OpAtomicLoad, Op::OpAtomicXor) || opcode == Op::OpAtomicFAddEXT) {
        return only(Operand::Memory) | only(Operand::Semantics);
    }
    if (is_between(opcode, Op::OpGroupNonUniformElect, Op::OpGroupNonUniformQuadSwap)) {
        return only(Operand::Execution);
    }
    if (is_between(opcode, Op::OpImageSampleImplicitLod, Op::OpImageFetch) ||
        is_between(opcode, Op::OpDPdx, Op::OpFwidthCoarse)) {
        return kNoWords;
    }
    return std::nullopt;
}

template <class Item>
void sort_unique(std::vector<Item>& items) {
    std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
    items.shrink_to_fit();
}

class UseCollector {
  public:
    UseCollector(const Module& module, ConstantUses& uses) : module_(module), uses_(uses), marks_(module.bound()) {}

    void run() {
        // Modes and decorations come before the constants that they name, hence two passes over the globals.
        for (const Instruction instruction : module_.globals()) {
            mark_global(instruction);
        }
        for (const Instruction instruction : Instructions(module_.words().subspan(kHeaderWords))) {
            if (has(instruction.type_id(), kDependentType)) {
                marks_[instruction.result_id()] |= kDependentType;
            }
            trace(instruction);
        }
        trace_workgroup_size();
    }

  private:
    static constexpr uint8_t kSpecializedValue = 1;  // A constant whose value depends on specialization.
    static constexpr uint8_t kDependentType = 2;     // A type that uses such a value, or a value of that type.
    static constexpr uint8_t kDependentSize = 4;     // A type in `sized_types`.

    bool has(Id id, uint8_t mark) const { return id < marks_.size() && (marks_[id] & mark) != 0; }
    bool any_has(std::span<const Id> ids, uint8_t mark) const {
        return std::ranges::any_of(ids, [&](Id id) { return has(id, mark); });
    }

    void mark_global(Instruction instruction) {
        const Id id = instruction.result_id();
        const std::span<const Id> operands = instruction.in_operands();
        if (is_specialization_constant(instruction) ||
            (instruction.is(Op::OpConstantComposite) && any_has(instruction.constituents(), kSpecializedValue))) {
            marks_[id] |= kSpecializedValue;
        } else if (is_array(instruction) || instruction.is(Op::OpTypeStruct)) {
            if (any_has(operands, kSpecializedValue | kDependentType)) {
                marks_[id] |= kDependentType;
            }
            if (any_has(operands, kSpecializedValue | kDependentSize)) {
                marks_[id] |= kDependentSize;
                uses_.sized_types.push_back(instruction);
            }
            if (any_has(operands, kSpecializedValue)) {
                uses_.arrays.push_back(instruction);
            }
        } else if (instruction.is(Op::OpTypePointer) && has(instruction.type(), kDependentType)) {
            marks_[id] |= kDependentType;
        } else if (instruction.is(Op::OpTypeCooperativeMatrixKHR) && any_has(operands, kSpecializedValue)) {
            marks_[id] |= kDependentType;
            has_dependent_matrix_ = true;
        } else if (instruction.is(Op::OpTypeTensorLayoutNV) && has(instruction.clamp_mode(), kSpecializedValue)) {
            uses_.clamp_modes.push_back(instruction.clamp_mode());
        }
    }

    void trace(Instruction user) {
        switch (user.opcode()) {
            case Op::OpConstantComposite:
            case Op::OpSpecConstantComposite:
            case Op::OpCompositeConstruct:
                if (has_specialized_length(user.type_id())) {
                    const auto count = static_cast<uint32_t>(user.constituents().size());
                    uses_.constituent_counts.push_back({user, user.type_id(), count});
                }
                break;
            case Op::OpCompositeExtract:
            case Op::OpCompositeInsert: trace_literal_indexes(user, user.composite(), user.indexes()); break;
            case Op::OpAccessChain:
            case Op::OpInBoundsAccessChain:
                std::ranges::copy_if(user.indexes(), std::back_inserter(uses_.chain_indexes),
                                     [&](Id index) { return has(index, kSpecializedValue); });
                break;
            case Op::OpSpecConstantOp: trace_constant_operation(user); break;
            case Op::OpVariable: trace_variable(user); break;
            case Op::OpCooperativeMatrixMulAddKHR: trace_multiply_add(user); break;
            case Op::OpCooperativeMatrixReduceNV: trace_reduction(user); break;
            case Op::OpCooperativeMatrixTransposeNV: trace_elementwise(user); break;
            default:
                if (is_elementwise(user.opcode())) {
                    trace_elementwise(user);
                } else if (user.is(Op::OpExecutionModeId) && user.mode() == spv::ExecutionMode::LocalSizeId) {
                    uses_.local_sizes.push_back(user);
                } else {
                    trace_other(user);
                }
        }
    }

    bool has_specialized_length(Id type) const {
        return has(type, kDependentSize) && module_.definition(type).is(Op::OpTypeArray) &&
               has(module_.definition(type).length(), kSpecializedValue);
    }

    void trace_literal_indexes(Instruction user, Id composite, std::span<const uint32_t> indexes) {
        Id type = module_.definition(composite).type_id();
        for (const uint32_t index : indexes) {
            if (!has(type, kDependentSize)) {
                return;
            }
            if (has_specialized_length(type)) {
                uses_.literal_indexes.push_back({user, type, index});
            }
            type = element_type(module_, type, index);
        }
    }

    void trace_constant_operation(Instruction user) {
        if (user.folded_operation() == Op::OpCompositeExtract) {
            trace_literal_indexes(user, user.folded_operand(0), user.folded_operands(1));
        } else if (user.folded_operation() == Op::OpCompositeInsert) {
            // The inserted object comes before the composite.
            trace_literal_indexes(user, user.folded_operand(1), user.folded_operands(2));
        } else if (has_dependent_matrix_ && module_.definition(user.type_id()).is(Op::OpTypeCooperativeMatrixKHR)) {
            uses_.unmodelled = user;
        }
    }

    void trace_variable(Instruction variable) {
        const spv::StorageClass storage = variable.storage_class();
        if (has(variable.type_id(), kDependentType) &&
            (storage == spv::StorageClass::Input || storage == spv::StorageClass::Output)) {
            uses_.interface_variables.push_back(variable.result_id());
        }
    }

    void require_equal(Id one, Operand its_dimension, Id other, Operand other_dimension) {
        const Instruction one_type = module_.type_of(one);
        const Instruction other_type = module_.type_of(other);
        const std::pair ids(one_type.get(its_dimension), other_type.get(other_dimension));
        if (one_type.is(Op::OpTypeCooperativeMatrixKHR) && other_type.is(Op::OpTypeCooperativeMatrixKHR) &&
            ids.first != ids.second && (has(ids.first, kSpecializedValue) || has(ids.second, kSpecializedValue))) {
            uses_.equal_dimensions.push_back(ids);
        }
    }

    void trace_elementwise(Instruction user) {
        if (!has_dependent_matrix_) {
            return;
        }
        const Id result = user.result_id();
        const bool transposes = user.is(Op::OpCooperativeMatrixTransposeNV) ||
                                module_.has(result, spv::Decoration::CooperativeMatrixTransposeEXT);
        for (const Id operand : user.in_operands()) {
            require_equal(result, kRows, operand, transposes ? kColumns : kRows);
            require_equal(result, kColumns, operand, transposes ? kRows : kColumns);
        }
    }

    void trace_multiply_add(Instruction user) {
        const auto [result, a, b, c] = std::array{user.result_id(), user.a(), user.b(), user.c()};
        require_equal(result, kRows, a, kRows);
        require_equal(result, kRows, c, kRows);
        require_equal(a, kRows, c, kRows);
        require_equal(result, kColumns, b, kColumns);
        require_equal(result, kColumns, c, kColumns);
        require_equal(b, kColumns, c, kColumns);
        require_equal(a, kColumns, b, kRows);
    }

    void trace_reduction(Instruction user) {
        const uint32_t mode = user.reduce();
        if (mode == spv::CooperativeMatrixReduce::Row || mode == spv::CooperativeMatrixReduce::Column) {
            const Operand kept = mode == spv::CooperativeMatrixReduce::Row ? kRows : kColumns;
            require_equal(user.result_id(), kept, user.matrix(), kept);
        } else if (mode != (spv::CooperativeMatrixReduce::Row | spv::CooperativeMatrixReduce::Column)) {
            trace_other(user);
        }
    }

    void trace_other(Instruction user) {
        const std::optional<WordMask> read = words_read_by_validator(user.opcode());
        if (uses_.unmodelled || read == kNoWords || (read && (*read & ~word_bits_from(user.word_count())) == 0)) {
            return;
        }
        bool is_affected = !read && has(user.type_id(), kDependentType);
        for_each_used_id(user, [&](Id id, uint32_t index) {
            is_affected |= read ? (*read & word_bit(index)) != 0 && has(id, kSpecializedValue)
                                : has(id, kSpecializedValue | kDependentType);
        });
        if (is_affected) {
            uses_.unmodelled = user;
        }
    }

    void trace_workgroup_size() {
        uses_.workgroup_size = workgroup_size_built_in(module_);
        if (uses_.unmodelled || (!has(uses_.workgroup_size, kSpecializedValue) && uses_.local_sizes.empty())) {
            return;
        }
        // These modes put further constraints on the workgroup size, which only the validator checks.
        for (const Instruction mode : module_.all(Op::OpExecutionMode)) {
            if (mode.mode() == spv::ExecutionMode::DerivativeGroupQuadsKHR ||
                mode.mode() == spv::ExecutionMode::DerivativeGroupLinearKHR) {
                uses_.unmodelled = mode;
            }
        }
    }

    const Module& module_;
    ConstantUses& uses_;
    std::vector<uint8_t> marks_;
    bool has_dependent_matrix_ = false;
};

constexpr std::array kSpecializationOpcodes = {Op::OpSpecConstant,          Op::OpSpecConstantTrue,
                                               Op::OpSpecConstantFalse,     Op::OpSpecConstantOp,
                                               Op::OpSpecConstantComposite, Op::OpSpecConstantCompositeReplicateEXT};

}  // namespace

bool is_specialization_constant(Instruction instruction) {
    return std::ranges::find(kSpecializationOpcodes, instruction.opcode()) != kSpecializationOpcodes.end();
}

ConstantUses::ConstantUses(const Module& module) {
    if (std::ranges::all_of(kSpecializationOpcodes, [&](Op opcode) { return module.all(opcode).empty(); })) {
        return;
    }
    UseCollector(module, *this).run();
    sort_unique(chain_indexes);
    sort_unique(equal_dimensions);
    sort_unique(interface_variables);
}

}  // namespace shadervet::spirv
