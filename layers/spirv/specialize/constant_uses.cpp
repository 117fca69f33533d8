#include "spirv/specialize/constant_uses.h"

#include <algorithm>

#include "spirv/core/built_ins.h"
#include "spirv/core/operands.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;
using spv::Operand;

// A set of an instruction's words. The last bit stands for all from 31 on.
using Words = uint32_t;
constexpr Words kNoWords = 0;
constexpr Words word_bit(uint32_t index) { return 1U << std::min(index, 31U); }
constexpr Words word_bits_from(uint32_t index) { return ~0U << std::min(index, 31U); }

constexpr Operand kRows = Operand::Rows;
constexpr Operand kColumns = Operand::Columns;

bool is_between(Op opcode, Op first, Op last) { return opcode >= first && opcode <= last; }

bool is_elementwise(Op opcode) {
    return is_between(opcode, Op::OpConvertFToU, Op::OpBitCount) || opcode == Op::OpCooperativeMatrixConvertNV;
}

// The operands whose constant values the validator reads. Nothing for an opcode that is not known to be that simple,
// so an opcode that is newer than this list goes to the validator.
std::optional<Words> words_read(Op opcode) {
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
void keep_distinct(std::vector<Item>& items) {
    std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
    items.shrink_to_fit();
}

class ReachTracer {
  public:
    ReachTracer(const Module& module, ConstantUses& reach) : module_(module), reach_(reach), marks_(module.bound()) {}

    void run() {
        // Modes and decorations come before the constants that they name, hence two passes over the globals.
        for (const Instruction instruction : module_.globals()) {
            mark_global(instruction);
        }
        for (const Instruction instruction : Instructions(module_.words().subspan(kHeaderWords))) {
            if (has(instruction.type_id(), kShaped)) {
                marks_[instruction.result_id()] |= kShaped;
            }
            trace(instruction);
        }
        trace_workgroup_size();
    }

  private:
    static constexpr uint8_t kValue = 1;   // A constant whose value is specialized.
    static constexpr uint8_t kShaped = 2;  // A type that depends on one, a pointer to it, or a value of either.
    static constexpr uint8_t kSized = 4;   // One of `sized_types`.

    bool has(Id id, uint8_t mark) const { return id < marks_.size() && (marks_[id] & mark) != 0; }
    bool any_has(std::span<const Id> ids, uint8_t mark) const {
        return std::ranges::any_of(ids, [&](Id id) { return has(id, mark); });
    }

    void mark_global(Instruction instruction) {
        const Id id = instruction.result_id();
        const std::span<const Id> operands = instruction.in_operands();
        if (is_specialization_constant(instruction) ||
            (instruction.is(Op::OpConstantComposite) && any_has(instruction.constituents(), kValue))) {
            marks_[id] |= kValue;
        } else if (is_array(instruction) || instruction.is(Op::OpTypeStruct)) {
            if (any_has(operands, kValue | kShaped)) {
                marks_[id] |= kShaped;
            }
            if (any_has(operands, kValue | kSized)) {
                marks_[id] |= kSized;
                reach_.sized_types.push_back(instruction);
            }
            if (any_has(operands, kValue)) {
                reach_.arrays.push_back(instruction);
            }
        } else if (instruction.is(Op::OpTypePointer) && has(instruction.type(), kShaped)) {
            marks_[id] |= kShaped;
        } else if (instruction.is(Op::OpTypeCooperativeMatrixKHR) && any_has(operands, kValue)) {
            marks_[id] |= kShaped;
            has_shaped_matrix_ = true;
        } else if (instruction.is(Op::OpTypeTensorLayoutNV) && has(instruction.clamp_mode(), kValue)) {
            reach_.clamp_modes.push_back(instruction.clamp_mode());
        }
    }

    void trace(Instruction user) {
        switch (user.opcode()) {
            case Op::OpConstantComposite:
            case Op::OpSpecConstantComposite:
            case Op::OpCompositeConstruct:
                if (has_specialized_length(user.type_id())) {
                    const auto count = static_cast<uint32_t>(user.constituents().size());
                    reach_.constituent_counts.push_back({user, user.type_id(), count});
                }
                break;
            case Op::OpCompositeExtract:
            case Op::OpCompositeInsert: trace_literal_indexes(user, user.composite(), user.indexes()); break;
            case Op::OpAccessChain:
            case Op::OpInBoundsAccessChain:
                std::ranges::copy_if(user.indexes(), std::back_inserter(reach_.chain_indexes),
                                     [&](Id index) { return has(index, kValue); });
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
                    reach_.local_sizes.push_back(user);
                } else {
                    trace_other(user);
                }
        }
    }

    bool has_specialized_length(Id type) const {
        return has(type, kSized) && module_.definition(type).is(Op::OpTypeArray) &&
               has(module_.definition(type).length(), kValue);
    }

    void trace_literal_indexes(Instruction user, Id composite, std::span<const uint32_t> indexes) {
        Id type = module_.definition(composite).type_id();
        for (const uint32_t index : indexes) {
            if (!has(type, kSized)) {
                return;
            }
            if (has_specialized_length(type)) {
                reach_.literal_indexes.push_back({user, type, index});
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
        } else if (has_shaped_matrix_ && module_.definition(user.type_id()).is(Op::OpTypeCooperativeMatrixKHR)) {
            reach_.unmodelled = user;
        }
    }

    void trace_variable(Instruction variable) {
        const spv::StorageClass storage = variable.storage_class();
        if (has(variable.type_id(), kShaped) &&
            (storage == spv::StorageClass::Input || storage == spv::StorageClass::Output)) {
            reach_.interface_variables.push_back(variable.result_id());
        }
    }

    void require_equal(Id one, Operand its_dimension, Id other, Operand other_dimension) {
        const Instruction one_type = module_.type_of(one);
        const Instruction other_type = module_.type_of(other);
        const std::pair ids(one_type.get(its_dimension), other_type.get(other_dimension));
        if (one_type.is(Op::OpTypeCooperativeMatrixKHR) && other_type.is(Op::OpTypeCooperativeMatrixKHR) &&
            ids.first != ids.second && (has(ids.first, kValue) || has(ids.second, kValue))) {
            reach_.equal_dimensions.push_back(ids);
        }
    }

    void trace_elementwise(Instruction user) {
        if (!has_shaped_matrix_) {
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
        const std::optional<Words> read = words_read(user.opcode());
        if (reach_.unmodelled || read == kNoWords || (read && (*read & ~word_bits_from(user.word_count())) == 0)) {
            return;
        }
        bool is_reached = !read && has(user.type_id(), kShaped);
        for_each_used_id(user, [&](Id id, uint32_t index) {
            is_reached |= read ? (*read & word_bit(index)) != 0 && has(id, kValue) : has(id, kValue | kShaped);
        });
        if (is_reached) {
            reach_.unmodelled = user;
        }
    }

    void trace_workgroup_size() {
        reach_.workgroup_size = workgroup_size_built_in(module_);
        if (reach_.unmodelled || (!has(reach_.workgroup_size, kValue) && reach_.local_sizes.empty())) {
            return;
        }
        // These modes have further rules about the size.
        for (const Instruction mode : module_.all(Op::OpExecutionMode)) {
            if (mode.mode() == spv::ExecutionMode::DerivativeGroupQuadsKHR ||
                mode.mode() == spv::ExecutionMode::DerivativeGroupLinearKHR) {
                reach_.unmodelled = mode;
            }
        }
    }

    const Module& module_;
    ConstantUses& reach_;
    std::vector<uint8_t> marks_;
    bool has_shaped_matrix_ = false;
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
    ReachTracer(module, *this).run();
    keep_distinct(chain_indexes);
    keep_distinct(equal_dimensions);
    keep_distinct(interface_variables);
}

}  // namespace shadervet::spirv
