#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <exception>
#include <fstream>
#include <system_error>

#include "platform/system.h"

namespace shadervet::platform {
namespace {

// Blocks signals on this thread while it lives. A thread that is started meanwhile inherits the mask.
class SignalBlock {
  public:
    SignalBlock() {
        sigset_t blocked;
        sigfillset(&blocked);
        // A fault of ours still has to reach the application's crash handler.
        for (const int fault : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP, SIGSYS}) {
            sigdelset(&blocked, fault);
        }
        pthread_sigmask(SIG_BLOCK, &blocked, &previous_);
    }
    ~SignalBlock() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }
    SignalBlock(const SignalBlock&) = delete;
    SignalBlock& operator=(const SignalBlock&) = delete;

  private:
    sigset_t previous_{};
};

std::thread start_worker(std::function<void()> body) {
    const SignalBlock block;
    return std::thread([run = std::move(body)] {
        pthread_setname_np(pthread_self(), "shadervet");
        run();
    });
}

}  // namespace

std::FILE* open_for_append(const std::string& utf8_path) { return std::fopen(utf8_path.c_str(), "ae"); }

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) == 1 && environment_variable("TERM") != "dumb"; }

std::string environment_variable(const std::string& name) {
    const char* value = secure_getenv(name.c_str());
    return value != nullptr ? value : "";
}

void write_debug_output(const std::string& line) { (void)std::fprintf(stderr, "%s\n", line.c_str()); }

void break_if_debugged() {
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);) {
        if (line.starts_with("TracerPid:") && line != "TracerPid:\t0") {
            (void)std::raise(SIGTRAP);
        }
    }
}

size_t usable_cores() {
    cpu_set_t cores;
    const long count =
        sched_getaffinity(0, sizeof(cores), &cores) == 0 ? CPU_COUNT(&cores) : sysconf(_SC_NPROCESSORS_ONLN);
    return static_cast<size_t>(std::max(count, 1L));
}

Workers make_workers(size_t most_threads) {
    return {most_threads != 0 ? std::min(most_threads, usable_cores() - 1) : 0, start_worker};
}

void run_on_own_stack(size_t stack_size, const std::function<void()>& work) {
    struct Task {
        const std::function<void()>& work;
        std::exception_ptr failure;
    } task{work};
    const auto run = [](void* argument) -> void* {
        Task& own = *static_cast<Task*>(argument);
        try {
            own.work();
        } catch (...) {
            own.failure = std::current_exception();
        }
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_t thread{};
    int error = pthread_attr_setstacksize(&attributes, stack_size);
    if (error == 0) {
        const SignalBlock inherited_by_the_thread;
        error = pthread_create(&thread, &attributes, run, &task);
    }
    pthread_attr_destroy(&attributes);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot start a thread");
    }
    pthread_join(thread, nullptr);
    if (task.failure) {
        std::rethrow_exception(task.failure);
    }
}

bool is_readable(const void* start, size_t size) {
    // The kernel answers a bad address with EFAULT, not with a signal.
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC | O_NONBLOCK) != 0) {
        return true;
    }
    const bool is_faulty = write(ends[1], start, size) < 0 && errno == EFAULT;
    close(ends[0]);
    close(ends[1]);
    return !is_faulty;
}

bool has_address_space(size_t size) {
    void* start = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start != MAP_FAILED && munmap(start, size) == 0;
}

}  // namespace shadervet::platform
