// Operating-system services other than files and processes. Each system has one file that implements them.
#pragma once

#include <cstddef>
#include <cstdio>
#include <functional>
#include <string>

#include "base/workers.h"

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
// Makes a pool of at most `most_threads`, and no more than the process has spare cores for. Its threads block signals,
// so the application's handlers run on the application's threads.
Workers make_workers(size_t most_threads);

// Runs `work` on a new thread with a stack of this size, for libraries that recurse deeply. Waits for it, and rethrows
// its exception.
void run_on_own_stack(size_t stack_size, const std::function<void()>& work);

// Whether these few bytes can be read without a fault. True if the system cannot tell.
bool is_readable(const void* start, size_t size);

// Whether the process could map that much more memory at this moment.
bool has_address_space(size_t size);

}  // namespace shadervet::platform
