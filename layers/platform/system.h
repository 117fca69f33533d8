// All that differs between operating systems. Each has one file that implements it.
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
// At most `most_threads`, and never more than the process has spare cores for. They take no signals, so the
// application's handlers run on its own threads.
Workers make_workers(size_t most_threads);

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
