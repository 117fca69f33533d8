#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace shadervet::test {

// Runs each job in a forked copy of this process, and gives its answer, which has no zero byte. A job that crashes or
// hangs has none, and a new copy goes on with the next.
std::vector<std::optional<std::string>> run_in_children(size_t count, const std::function<std::string(size_t)>& job);

}  // namespace shadervet::test
