// shadervet_compare_mutants [--complaints] FIRST_FAMILY COUNT FOLDER...
//
// Compares the two validators on COUNT mutants of the modules in the folders. A mutant on which they disagree is
// written to the current folder. --complaints also prints why SPIRV-Tools rejects each mutant that was handed on.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <fstream>

#include "fuzz/quick/mutant_pass.h"

namespace shadervet::test {
namespace {

constexpr uint64_t kMostFindings = 200;
constexpr uint64_t kMutantsBetweenReports = 250'000;

std::optional<uint32_t> parse_number(std::string_view text) {
    uint32_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

void save_finding(const Rejection& rejection, const std::string& name) {
    std::ofstream(name, std::ios::binary)
        .write(reinterpret_cast<const char*>(rejection.mutant.data()),
               static_cast<std::streamsize>(rejection.mutant.size_bytes()));
    fmt::print("DISAGREEMENT: {} under {}\n  {}\n", name, describe(rejection.options), rejection.complaint);
}

int compare_mutants(MutantPass& pass, uint32_t first_family, uint32_t count) {
    fmt::print("{} modules are accepted. Allowed opcodes that none of them has:", pass.sample_count());
    for (const std::string& name : pass.missing_opcodes()) {
        fmt::print(" {}", name);
    }
    fmt::print("\n");
    MutantCounts counts;
    uint32_t family = first_family;
    pass.on_disagreement = [&](const Rejection& rejection) {
        save_finding(rejection, fmt::format("mutant-{}-{}.spv", family, counts.disagreements));
    };
    while (counts.mutants < count && counts.disagreements < kMostFindings) {
        const uint64_t end = std::min<uint64_t>(counts.mutants + kMutantsBetweenReports, count);
        for (; counts.mutants < end && counts.disagreements < kMostFindings; ++family) {
            pass.run_family(family, counts);
        }
        fmt::print("{} mutants, {} accepted, {} disagreements; the next family is {}\n", counts.mutants,
                   counts.accepted, counts.disagreements, family);
        (void)std::fflush(stdout);
    }
    return counts.disagreements == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

int run_mutant_tool(std::vector<std::string_view> arguments) {
    const bool prints_complaints = std::erase(arguments, "--complaints") != 0;
    if (arguments.size() < 3 || !parse_number(arguments[0]) || !parse_number(arguments[1])) {
        fmt::print(stderr, "usage: shadervet_compare_mutants [--complaints] FIRST_FAMILY COUNT FOLDER...\n");
        return 2;
    }
    std::vector<Sample> samples;
    for (const std::string_view folder : std::span(arguments).subspan(2)) {
        if (!std::filesystem::is_directory(folder)) {
            fmt::print(stderr, "{} is not a folder.\n", folder);
            return 2;
        }
        std::ranges::move(read_samples(folder), std::back_inserter(samples));
    }
    MutantPass pass(std::move(samples));
    if (pass.sample_count() == 0) {
        fmt::print(stderr, "The quick validator accepts none of the modules.\n");
        return 2;
    }
    if (prints_complaints) {
        pass.on_rejection = [](const Rejection& rejection) { fmt::print("rejected: {}\n", rejection.complaint); };
    }
    return compare_mutants(pass, *parse_number(arguments[0]), *parse_number(arguments[1]));
}

}  // namespace
}  // namespace shadervet::test

int main(int argc, char** argv) { return shadervet::test::run_mutant_tool({argv + 1, argv + argc}); }
