#include "spirv/analysis/paths/fault_record.h"

#include <algorithm>

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;

// Raise this when the format changes or the analysis gives different results.
constexpr uint32_t kVersion = 1;
constexpr uint32_t kMaxWaypoints = 4;

void put(std::string& bytes, uint64_t number, uint32_t size = 1) {
    for (uint32_t index = 0; index < size; ++index) {
        bytes.push_back(static_cast<char>(number >> (8 * index) & 0xFF));
    }
}

class Reader {
  public:
    explicit Reader(std::string_view bytes) : rest_(bytes) {}

    // Reads a number of at most `limit`. If it is greater or the bytes run out, marks the record as damaged and returns
    // 0.
    uint32_t take(uint32_t limit) {
        const size_t size = limit > 0xFF ? 4 : 1;
        uint32_t number = 0;
        for (size_t index = 0; index < size && index < rest_.size(); ++index) {
            number |= uint32_t{static_cast<uint8_t>(rest_[index])} << (8 * index);
        }
        is_damaged_ = is_damaged_ || rest_.size() < size || number > limit;
        rest_.remove_prefix(std::min(size, rest_.size()));
        return is_damaged_ ? 0 : number;
    }
    template <class Enum>
    Enum take_enum() {
        return static_cast<Enum>(take(static_cast<uint32_t>(Enum::Last)));
    }
    bool is_fully_read() const { return !is_damaged_ && rest_.empty(); }

  private:
    std::string_view rest_;
    bool is_damaged_ = false;
};

bool can_have_role(Waypoint::Role role, Instruction one) {
    switch (role) {
        case Waypoint::Role::Write: return !one.is(Op::OpLabel);  // Many instructions can write through a pointer.
        case Waypoint::Role::MissingBranch: return one.is(Op::OpBranchConditional) || one.is(Op::OpSwitch);
        case Waypoint::Role::Return: return one.is(Op::OpReturn) || one.is(Op::OpReturnValue);
        case Waypoint::Role::Emit:
        case Waypoint::Role::EmitUnwritten: return one.is(Op::OpEmitVertex) || one.is(Op::OpEmitStreamVertex);
        default: return one.is(Op::OpSetMeshOutputsEXT) || one.is(Op::OpEmitMeshTasksEXT);
    }
}

bool is_valid_in(const Waypoint& waypoint, const Module& module) {
    if (waypoint.offset >= module.words().size()) {
        return false;
    }
    const Instruction claimed(&module.words()[waypoint.offset]);
    const std::vector<Instruction> real = module.all(claimed.opcode());
    return std::ranges::find(real, claimed) != real.end() && can_have_role(waypoint.role, claimed);
}

}  // namespace

std::string encode_faults(std::span<const Fault> faults) {
    std::string bytes;
    put(bytes, kVersion);
    put(bytes, faults.size());
    for (const Fault& fault : faults) {
        put(bytes, static_cast<uint64_t>(fault.kind));
        put(bytes, uint64_t{fault.is_demonstrated});
        put(bytes, fault.path.size());
        for (const Waypoint& waypoint : fault.path) {
            put(bytes, static_cast<uint64_t>(waypoint.role));
            put(bytes, waypoint.offset, 4);
            put(bytes, uint64_t{waypoint.value.has_value()});
            put(bytes, static_cast<uint32_t>(waypoint.value.value_or(0)), 4);
        }
    }
    return bytes;
}

std::optional<std::vector<Fault>> decode_faults(std::string_view bytes, const Module& module) {
    Reader reader(bytes);
    if (reader.take(kVersion) != kVersion) {
        return std::nullopt;
    }
    std::vector<Fault> faults(reader.take(static_cast<uint32_t>(Fault::Kind::Last) + 1));
    for (Fault& fault : faults) {
        fault.kind = reader.take_enum<Fault::Kind>();
        fault.is_demonstrated = reader.take(1) != 0;
        fault.path.resize(reader.take(kMaxWaypoints));
        for (Waypoint& waypoint : fault.path) {
            waypoint.role = reader.take_enum<Waypoint::Role>();
            waypoint.offset = reader.take(UINT32_MAX);
            const bool has_value = reader.take(1) != 0;
            const auto value = static_cast<int32_t>(reader.take(UINT32_MAX));
            waypoint.value = has_value ? std::optional(value) : std::nullopt;
            if (!is_valid_in(waypoint, module)) {
                return std::nullopt;
            }
        }
    }
    return reader.is_fully_read() ? std::optional(std::move(faults)) : std::nullopt;
}

}  // namespace shadervet::spirv::analysis
