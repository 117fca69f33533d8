// shadervet_compare_validators [--list] [--all-options] FOLDER...
//
// For the modules in each folder, prints how many of the valid ones the quick validator accepts, why it hands on the
// others, and how fast both validators are. Whatever it accepts under any set of options has to be valid there too.
// Without --all-options, each module is compared under the laxest set and the first other one that accepts it.
#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <map>

#include "fuzz/quick/comparison.h"
#include "spirv/core/instruction.h"

namespace shadervet::test {
namespace {

namespace quick = spirv::quick;

struct Flags {
    bool lists_modules = false;
    bool uses_all_options = false;
};

struct Amount {
    void add(const Sample& sample) {
        ++modules;
        bytes += static_cast<double>(std::span(sample.words).size_bytes());
    }

    uint32_t modules = 0;
    double bytes = 0;
};

// Processor time, which other programs on the machine do not stretch.
double seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

bool agrees(const Sample& sample, const spirv::ValidatorOptions& options, const std::optional<std::string>& complaint) {
    if (complaint) {
        fmt::print("DISAGREEMENT: {} under {}\n  {}\n", sample.path.string(), describe(options), *complaint);
    }
    return !complaint;
}

uint32_t count_stricter_disagreements(const Sample& sample, const Flags& flags) {
    uint32_t count = 0;
    for (const spirv::ValidatorOptions& options : option_sets().first(option_sets().size() - 1)) {
        if (!quick::find_doubt(sample.words, options)) {
            count += agrees(sample, options, oracle_complaint(sample.words, options)) ? 0 : 1;
            if (!flags.uses_all_options) {
                break;
            }
        }
    }
    return count;
}

double quick_seconds(std::span<const Sample* const> samples) {
    constexpr int kRounds = 5;
    double best = 0;
    for (int round = 0; round < kRounds; ++round) {
        const double start = seconds();
        for (const Sample* sample : samples) {
            quick::find_doubt(sample->words, laxest_options());
        }
        best = round == 0 ? seconds() - start : std::min(best, seconds() - start);
    }
    return best;
}

std::string describe_doubt(const Sample& sample, quick::Doubt doubt) {
    const char* opcode = doubt.word_index != 0
                             ? spv::name_of(spirv::Instruction(&sample.words[doubt.word_index]).opcode())
                             : "the header";
    return fmt::format("{}, at {}", quick::name_of(doubt.reason), opcode != nullptr ? opcode : "an unknown opcode");
}

uint32_t compare_folder(const std::filesystem::path& folder, const Flags& flags) {
    const std::vector<Sample> samples = read_samples(folder);
    std::vector<const Sample*> accepted_samples;
    std::map<std::string, Amount> doubts;
    Amount valid;
    Amount accepted;
    double oracle_seconds = 0;
    uint32_t disagreements = 0;
    for (const Sample& sample : samples) {
        const std::optional<quick::Doubt> doubt = quick::find_doubt(sample.words, laxest_options());
        const double start = seconds();
        const std::optional<std::string> complaint = oracle_complaint(sample.words, laxest_options());
        oracle_seconds += doubt ? 0 : seconds() - start;
        disagreements += count_stricter_disagreements(sample, flags);
        if (!doubt && !agrees(sample, laxest_options(), complaint)) {
            ++disagreements;
        }
        if (complaint) {
            continue;
        }
        valid.add(sample);
        if (!doubt) {
            accepted.add(sample);
            accepted_samples.push_back(&sample);
            continue;
        }
        doubts[describe_doubt(sample, *doubt)].add(sample);
        if (flags.lists_modules) {
            fmt::print("{}: {} (word {})\n", sample.path.string(), describe_doubt(sample, *doubt), doubt->word_index);
        }
    }
    fmt::print("{}: {} modules, {} valid, {} disagreements\n", folder.string(), samples.size(), valid.modules,
               disagreements);
    if (accepted.modules != 0) {
        const double own_seconds = quick_seconds(accepted_samples);
        fmt::print("  accepted: {} modules ({:.1f}%), {:.2f}% of {:.1f} MB\n", accepted.modules,
                   100.0 * accepted.modules / valid.modules, 100 * accepted.bytes / valid.bytes, valid.bytes / 1e6);
        fmt::print("  rate on those: {:.0f} MB/s, against {:.1f} MB/s in SPIRV-Tools ({:.0f} times)\n",
                   accepted.bytes / own_seconds / 1e6, accepted.bytes / oracle_seconds / 1e6,
                   oracle_seconds / own_seconds);
    }
    for (const auto& [doubt, amount] : doubts) {
        fmt::print("  handed on: {:4} modules, {:5.2f}% of the bytes: {}\n", amount.modules,
                   100 * amount.bytes / valid.bytes, doubt);
    }
    return disagreements;
}

}  // namespace
}  // namespace shadervet::test

int main(int argc, char** argv) {
    shadervet::test::Flags flags;
    uint32_t folders = 0;
    uint32_t disagreements = 0;
    for (const std::string_view argument : std::span(argv, argc).subspan(1)) {
        if (argument == "--list") {
            flags.lists_modules = true;
        } else if (argument == "--all-options") {
            flags.uses_all_options = true;
        } else if (std::filesystem::is_directory(argument)) {
            ++folders;
            disagreements += shadervet::test::compare_folder(argument, flags);
        } else {
            fmt::print(stderr, "{} is not a folder.\n", argument);
            return 2;
        }
    }
    if (folders == 0) {
        fmt::print(stderr, "usage: shadervet_compare_validators [--list] [--all-options] FOLDER...\n");
        return 2;
    }
    return disagreements == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
