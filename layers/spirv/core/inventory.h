// What kinds of instructions and declarations a module has. It is taken while the words are first split into
// instructions, so that a rule about something rare can be ruled out with no index and no walk of its own.
//
// An answer of "no" is certain for valid code. An answer of "yes" only means that it is worth looking.
#pragma once

#include <bitset>
#include <vector>

#include "spirv/core/instruction.h"

namespace shadervet::spirv {

// The image operands that give a texel offset.
inline constexpr uint32_t kOffsetOperands =
    spv::ImageOperands::ConstOffset | spv::ImageOperands::Offset | spv::ImageOperands::ConstOffsets;

class Inventory {
  public:
    enum Item : uint16_t {
        Number8 = 1 << 0,  // An integer or float type of that width.
        Number16 = 1 << 1,
        Integer64 = 1 << 2,
        CubeArrayImage = 1 << 3,
        FormatlessStorageImage = 1 << 4,
        SubpassImage = 1 << 5,
        WorkgroupInitializer = 1 << 6,
        UnsizedUniformBlock = 1 << 7,
        RowMajorMatrix = 1 << 8,
        UndefinedHandle = 1 << 9,  // An OpUndef of an image, a sampler or the like.
        TexelOffset = 1 << 10,
    };

    bool may_have(spv::Op opcode) const { return opcodes_[slot_of(opcode)]; }
    // Whether it may have at least one of the items in the mask.
    bool may_have(uint32_t items) const { return (items_ & items) != 0; }

  private:
    friend class InventoryTaker;

    // Each core opcode has a slot of its own, and those of extensions share as many again.
    static constexpr size_t kCoreSlots = 512;
    static size_t slot_of(spv::Op opcode) {
        const auto number = static_cast<size_t>(opcode);
        return number % kCoreSlots + (number < kCoreSlots ? 0 : kCoreSlots);
    }

    std::bitset<2 * kCoreSlots> opcodes_;
    uint32_t items_ = 0;
};

// Fills an inventory from a module's instructions, which come in order and may be invalid.
class InventoryTaker {
  public:
    explicit InventoryTaker(Inventory& inventory) : inventory_(inventory) {}

    void add(Instruction instruction) {
        const spv::Op opcode = instruction.opcode();
        inventory_.opcodes_[Inventory::slot_of(opcode)] = true;
        if (is_global_) {
            add_global(instruction);
        } else if (opcode == spv::Op::OpUndef || may_take_offset(opcode)) {
            add_local(instruction);
        }
    }

  private:
    static bool may_take_offset(spv::Op opcode) {
        return (opcode >= spv::Op::OpImageSampleImplicitLod && opcode <= spv::Op::OpImageWrite) ||
               opcode >= spv::Op::OpImageSparseSampleImplicitLod;
    }

    void add_global(Instruction instruction);
    void add_local(Instruction instruction);
    void add_image(Instruction type);
    void add_variable(Instruction variable);
    void add_if(bool is_present, Inventory::Item item) { inventory_.items_ |= is_present ? uint32_t{item} : 0; }
    void remember(std::vector<Id>& ids, Id id, Inventory::Item when_full);

    Inventory& inventory_;
    bool is_global_ = true;
    std::vector<Id> buffer_blocks_;
    std::vector<Id> unsized_types_;  // Runtime arrays, and what holds or points to them, except for buffer blocks.
    std::vector<Id> handle_types_;
};

}  // namespace shadervet::spirv
