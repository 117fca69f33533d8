#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "platform/process.h"

namespace shadervet::platform {
namespace {

constinit std::atomic<pid_t> child = 0;

// The terminal sends its signals to the child too. Those from elsewhere are passed on.
void on_signal(int number) {
    if (const pid_t target = child; target != 0 && number != SIGINT && number != SIGQUIT) {
        kill(target, number);
    }
}

}  // namespace

Path own_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

int run_program(const std::vector<std::string>& command, const std::map<std::string, std::string>& added_variables) {
    for (const auto& [name, value] : added_variables) {
        setenv(name.c_str(), value.c_str(), 1);
    }
    std::vector<char*> arguments;
    for (const std::string& argument : command) {
        arguments.push_back(const_cast<char*>(argument.c_str()));
    }
    arguments.push_back(nullptr);
    // A handler, unlike SIG_IGN, is not inherited by the program.
    for (const int number : {SIGINT, SIGQUIT, SIGTERM, SIGHUP}) {
        if (std::signal(number, on_signal) == SIG_IGN) {
            (void)std::signal(number, SIG_IGN);
        }
    }
    pid_t started = 0;
    if (const int error = posix_spawnp(&started, arguments[0], nullptr, nullptr, arguments.data(), environ)) {
        throw std::system_error(error, std::generic_category());
    }
    child = started;
    int status = 0;
    while (waitpid(started, &status, 0) < 0) {
        if (errno != EINTR) {
            throw std::system_error(errno, std::generic_category());
        }
    }
    child = 0;
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

TemporaryFile::TemporaryFile() {
    std::string name = std::filesystem::absolute(std::filesystem::temp_directory_path() / "shadervet-XXXXXX");
    const int descriptor = mkstemp(name.data());
    if (descriptor < 0) {
        throw std::system_error(errno, std::generic_category(), "cannot create a temporary file");
    }
    close(descriptor);
    path_ = name;
}

}  // namespace shadervet::platform
