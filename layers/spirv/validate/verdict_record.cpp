// Valid code is encoded as no bytes, and a rejection as lines. The first has its flags and stand-ins. Each fault is a
// line of numbers, then its VUID, its text and its details, each after a mark that says which it is.
#include <algorithm>
#include <array>
#include <charconv>

#include "spirv/validate/validator.h"

namespace shadervet::spirv {
namespace {

constexpr char kRejectionMark = '#';
constexpr char kFaultMark = '!';
constexpr char kVuidMark = '=';
constexpr char kTextMark = '>';
constexpr char kDetailMark = '+';

std::string line_of_numbers(char mark, std::span<const uint32_t> numbers) {
    std::string line(1, mark);
    for (const uint32_t number : numbers) {
        line += std::to_string(number) + ' ';
    }
    return line + '\n';
}

std::vector<uint32_t> numbers_in(std::string_view text) {
    std::vector<uint32_t> numbers;
    while (!text.empty()) {
        std::from_chars(text.data(), text.data() + text.size(), numbers.emplace_back());
        text.remove_prefix(std::min(text.find(' '), text.size() - 1) + 1);
    }
    return numbers;
}

bool read_fault_line(char mark, std::string_view rest, std::vector<Fault>& faults) {
    if (mark == kFaultMark) {
        std::vector<uint32_t> numbers = numbers_in(rest);
        numbers.resize(4);
        const bool has_relaxation = numbers[1] < static_cast<uint32_t>(Relaxation::Count);
        faults.push_back(
            {.is_vulkan_only = numbers[0] != 0,
             .relaxation = has_relaxation ? std::optional(static_cast<Relaxation>(numbers[1])) : std::nullopt,
             .instruction_number = numbers[2],
             .kind = numbers[3]});
        return true;
    }
    if (faults.empty()) {
        return false;
    }
    switch (mark) {
        case kVuidMark: faults.back().vuid = rest; return true;
        case kTextMark: faults.back().text = rest; return true;
        case kDetailMark: faults.back().details.emplace_back(rest); return true;
        default: return false;
    }
}

}  // namespace

std::string encode(const Verdict& verdict) {
    if (!verdict) {
        return {};
    }
    std::vector<uint32_t> head = {verdict->is_complete ? 1U : 0U, verdict->is_sound ? 1U : 0U};
    head.insert(head.end(), verdict->stand_ins.begin(), verdict->stand_ins.end());
    std::string bytes = line_of_numbers(kRejectionMark, head);
    for (const Fault& fault : verdict->faults) {
        const auto relaxation = static_cast<uint32_t>(fault.relaxation.value_or(Relaxation::Count));
        bytes += line_of_numbers(
            kFaultMark, std::array{fault.is_vulkan_only ? 1U : 0U, relaxation, fault.instruction_number, fault.kind});
        bytes += kVuidMark + fault.vuid + '\n' + kTextMark + fault.text + '\n';
        for (const std::string& detail : fault.details) {
            bytes += kDetailMark + detail + '\n';
        }
    }
    return bytes;
}

std::optional<Verdict> decode_verdict(std::string_view bytes) {
    if (bytes.empty()) {
        return Verdict();
    }
    const auto take_line = [&] {
        const std::string_view line = bytes.substr(0, bytes.find('\n'));
        bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
        return line;
    };
    const std::vector<uint32_t> head =
        bytes.starts_with(kRejectionMark) ? numbers_in(take_line().substr(1)) : std::vector<uint32_t>();
    if (head.size() < 2) {
        return std::nullopt;
    }
    Rejection rejection{
        .is_complete = head[0] != 0, .is_sound = head[1] != 0, .stand_ins = {head.begin() + 2, head.end()}};
    while (!bytes.empty()) {
        const std::string_view line = take_line();
        if (line.empty() || !read_fault_line(line[0], line.substr(1), rejection.faults)) {
            return std::nullopt;
        }
    }
    return rejection.faults.empty() ? std::nullopt : std::optional(Verdict(std::move(rejection)));
}

}  // namespace shadervet::spirv
