#include "spirv/validate/quick/quick_validator.h"

#include <charconv>

#include "spirv/core/binary.h"
#include "spirv/validate/quick/declarations/checks.h"
#include "spirv/validate/quick/passes.h"

namespace shadervet::spirv::quick {
namespace {

// The release of SPIRV-Tools that the rules were last compared with.
constexpr std::pair<uint32_t, uint32_t> kComparedRelease = {2026, 4};

// An SDK with an older grammar has an older SPIRV-Tools too. There, this opcode is a placeholder beyond 16 bits.
constexpr bool kHasComparedGrammar = static_cast<uint32_t>(spv::Op::OpBitcastExtractEXT) <= UINT16_MAX;

// Optimizers leave gaps among the IDs, but the arrays that IDs index must stay in proportion to the module.
constexpr uint64_t kIdsForAnyModule = 16384;
constexpr uint64_t kIdsPerWord = 4;

std::optional<Reason> check_header(std::span<const uint32_t> words, const ValidatorOptions& options) {
    if (words.size() < kHeaderWords || words.size() > INT32_MAX || words[0] != kMagicNumber) {
        return Reason::Header;
    }
    const uint32_t version = words[1];
    const uint32_t bound = words[3];
    const uint32_t schema = words[4];
    constexpr uint32_t kMinorVersion = 0xFF00;
    if ((version & ~kMinorVersion) != 0x00010000 || version > newest_spirv_version(options.target) || bound == 0 ||
        schema != 0) {
        return Reason::Header;
    }
    if (bound > options.limits.max_id_bound) {
        return Reason::Limit;
    }
    return bound > kIdsForAnyModule + kIdsPerWord * words.size() ? std::optional(Reason::Effort) : std::nullopt;
}

}  // namespace

std::string_view name_of(Reason reason) {
    constexpr auto kNames = std::to_array<std::string_view>({"old grammar",
                                                             "header",
                                                             "opcode",
                                                             "order",
                                                             "operands",
                                                             "requirement",
                                                             "ID",
                                                             "dominance",
                                                             "restricted type",
                                                             "capability",
                                                             "extension",
                                                             "name",
                                                             "decoration",
                                                             "type",
                                                             "block layout",
                                                             "constant",
                                                             "variable",
                                                             "built-in",
                                                             "entry point",
                                                             "interface",
                                                             "location",
                                                             "stage",
                                                             "call graph",
                                                             "function",
                                                             "control flow",
                                                             "phi",
                                                             "arithmetic",
                                                             "composite",
                                                             "memory",
                                                             "synchronization",
                                                             "subgroup",
                                                             "image",
                                                             "stage instruction",
                                                             "cooperative matrix",
                                                             "extended instruction",
                                                             "debug information",
                                                             "limit",
                                                             "effort"});
    static_assert(kNames.size() == static_cast<size_t>(Reason::Count));
    return kNames.at(static_cast<size_t>(reason));
}

std::optional<Doubt> find_doubt(std::span<const uint32_t> words, const ValidatorOptions& options) {
    if (const std::optional<Reason> reason = kHasComparedGrammar ? check_header(words, options) : Reason::OldGrammar) {
        return Doubt{*reason, 0};
    }
    State state(words, options);
    if (index_module(state) && check_instructions(state) && check_type_set(state) && check_entry_points(state) &&
        check_call_graph(state)) {
        return std::nullopt;
    }
    return Doubt{state.reason.value_or(Reason::Order),
                 state.current ? static_cast<uint32_t>(state.current.data() - words.data()) : 0};
}

bool stands_in_for(std::string_view tools_version) {
    // "v2026.4" or "v2026.4-dev".
    std::pair<uint32_t, uint32_t> release;
    const size_t dot = tools_version.find('.');
    if (!tools_version.starts_with('v') || dot == std::string_view::npos) {
        return false;
    }
    std::from_chars(tools_version.data() + 1, tools_version.data() + dot, release.first);
    std::from_chars(tools_version.data() + dot + 1, tools_version.data() + tools_version.size(), release.second);
    return kHasComparedGrammar && release >= kComparedRelease;
}

}  // namespace shadervet::spirv::quick
