#include "console.h"

#include <fmt/core.h>

#include <vector>

#include "base/strings.h"
#include "platform/system.h"

namespace shadervet {
namespace {

// main() checks stdout for a failed write at the end.
void write(std::FILE* stream, const std::string& text) { (void)std::fwrite(text.data(), 1, text.size(), stream); }

}  // namespace

void print_line(std::string_view text) { write(stdout, fmt::format("{}\n", text)); }

void remark(std::string_view kind, std::string_view text) {
    (void)std::fflush(stdout);
    write(stderr, fmt::format("shadervet: {}{}{}\n", kind, kind.empty() ? "" : ": ", text));
}

std::string counted(uint64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

size_t total_of(const MutedCounts& muted) {
    size_t total = 0;
    for (const auto& [id, count] : muted) {
        total += count;
    }
    return total;
}

std::string muted_text(const MutedCounts& muted) {
    std::vector<std::string> parts;
    for (const auto& [id, count] : muted) {
        parts.push_back(fmt::format("{} x {}", count, printable(id)));
    }
    return fmt::format("message_id_filter muted {}: {}.", counted(total_of(muted), "finding"), listing(parts, "and"));
}

Progress::Progress(size_t total) : total_(total), is_shown_(total > 1 && platform::is_terminal(stderr)) {}

Progress::~Progress() {
    if (is_shown_) {
        (void)std::fputs("\r\x1b[K", stderr);
    }
}

void Progress::advance() {
    if (is_shown_) {
        const std::scoped_lock lock(mutex_);
        write(stderr, fmt::format("\rChecked {} of {} files", ++done_, total_));
    }
}

}  // namespace shadervet
