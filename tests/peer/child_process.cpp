#include "peer/child_process.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <system_error>

namespace shadervet::test {
namespace {

constexpr unsigned kSecondsForOneJob = 20;

// Being noexcept keeps an exception from taking the child back into the test program.
[[noreturn]] void serve(int output, size_t first, size_t count,
                        const std::function<std::string(size_t)>& job) noexcept {
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
    for (size_t index = first; index < count; ++index) {
        alarm(kSecondsForOneJob);
        dprintf(output, "%s%c", job(index).c_str(), 0);
    }
    _exit(0);
}

void read_answers(int input, std::vector<std::optional<std::string>>& answers) {
    std::array<char, 4096> buffer{};
    std::string answer;
    for (ssize_t size = 0; (size = read(input, buffer.data(), buffer.size())) > 0;) {
        for (const char letter : std::string_view(buffer.data(), size)) {
            if (letter == 0) {
                answers.emplace_back(answer);
                answer.clear();
            } else {
                answer += letter;
            }
        }
    }
}

}  // namespace

std::vector<std::optional<std::string>> run_in_children(size_t count, const std::function<std::string(size_t)>& job) {
    std::vector<std::optional<std::string>> answers;
    while (answers.size() < count) {
        std::array<int, 2> ends{};
        const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
        if (child < 0) {
            throw std::system_error(errno, std::generic_category(), "No child process can be started");
        }
        if (child == 0) {
            close(ends[0]);
            serve(ends[1], answers.size(), count, job);
        }
        close(ends[1]);
        read_answers(ends[0], answers);
        close(ends[0]);
        waitpid(child, nullptr, 0);
        if (answers.size() < count) {
            answers.emplace_back();
        }
    }
    return answers;
}

}  // namespace shadervet::test
