// All that differs between operating systems. Each has one file that implements it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdio>
#include <functional>
#include <string>

#define SHADERVET_EXPORT __attribute__((visibility("default")))

namespace shadervet::platform {

// Not inherited by child processes. Null, with errno set, on failure.
std::FILE* open_for_append(const std::string& utf8_path);

// Whether the stream is a terminal that takes escape sequences.
bool is_terminal(std::FILE* stream);
// Empty if the variable is not set, or the process is privileged.
std::string environment_variable(const std::string& name);

void write_debug_output(const std::string& line);
// With no debugger attached this does nothing, where a bare trap would end the application.
void break_if_debugged();

// At least 1.
size_t usable_cores();
void name_this_thread(const char* name);

// While this lives, the thread takes no signal. One that it starts meanwhile never does, so the application's handlers
// run on its own threads.
class SignalBlock {
  public:
    SignalBlock();
    ~SignalBlock();
    SignalBlock(const SignalBlock&) = delete;
    SignalBlock& operator=(const SignalBlock&) = delete;

  private:
    alignas(8) std::array<std::byte, 128> previous_{};
};

// For libraries that recurse. It waits for `work`, and passes its exception on.
void run_on_own_stack(size_t stack_size, const std::function<void()>& work);

// Address space that costs memory only where it is touched. Null on failure.
void* reserve_memory(size_t size);
// A hint that the range will be filled from its start, if at all. It saves most page faults.
void prefer_large_pages(void* start, size_t size);
// Gives the memory back and keeps the addresses.
void discard_memory(void* start, size_t size);
void release_memory(void* start, size_t size);

}  // namespace shadervet::platform
