// shadervet_mutations SEED_FOLDER FIRST COUNT: sends numbered mutants of the valid seeds through the layer. A number
// always gives the same mutant, and the one in hand is printed if the program is ended by a signal or a sanitizer.
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "fuzz/mutator.h"
#include "fuzz/shader_harness.h"
#include "spirv/core/binary.h"
#include "spirv/validate/validator.h"

namespace shadervet::test {
namespace {

// Far above what any input needs on a busy machine, so that only a hang reaches it.
constexpr unsigned kSecondsPerMutant = 60;
constexpr size_t kLargestSeed = 16384;

std::array<char, 64> last_words{};

void say_last_words(int number) {
    [[maybe_unused]] const ssize_t written =
        write(STDERR_FILENO, last_words.data(), std::string_view(last_words.data()).size());
    _exit(128 + number);
}

std::vector<Code> valid_seeds(const std::filesystem::path& folder) {
    std::vector<Code> seeds;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        const Code code = entry.file_size() <= kLargestSeed ? code_of(read_file(entry.path())) : Code();
        if (!spirv::find_malformation(code, std::span(code).size_bytes()) &&
            !spirv::validate(code, {.target = spirv::Target::Vulkan14, .relaxations = ~0U})) {
            seeds.push_back(code);
        }
    }
    std::ranges::sort(seeds);
    return seeds;
}

int run(const std::filesystem::path& folder, uint32_t first, uint32_t count) {
    const std::vector<Code> seeds = valid_seeds(folder);
    require(!seeds.empty(), "the folder holds no valid module");
    for (const int number : {SIGALRM, SIGABRT}) {
        (void)std::signal(number, say_last_words);
    }
    ShaderHarness harness;
    uint32_t valid = 0;
    for (uint32_t number = first; number - first < count; ++number) {
        *fmt::format_to(last_words.data(), "This was mutant {}.\n", number) = '\0';
        alarm(kSecondsPerMutant);
        std::mt19937 random(number);
        const Code& seed = seeds[random() % seeds.size()];
        valid += harness.feed(mutate(seed, random)) ? 1 : 0;
    }
    alarm(0);
    fmt::print("{} mutants of {} valid modules went through the layer; {} passed the validator.\n", count, seeds.size(),
               valid);
    return EXIT_SUCCESS;
}

}  // namespace
}  // namespace shadervet::test

int main(int argc, char** argv) {
    shadervet::test::require(argc == 4, "usage: shadervet_mutations SEED_FOLDER FIRST COUNT");
    return shadervet::test::run(argv[1], std::stoi(argv[2]), std::stoi(argv[3]));
}
