// Keeps the layer's own exceptions in, and leaves those of the application's callbacks alone.
//
// Work of ours runs inside attempt(). Callbacks and the next layer are called outside it, and from no noexcept
// function. Catching their exception to throw it later would not do: our C++ runtime is not the application's, and
// std::rethrow_exception() would leave it with a pointer into this library, which its unwinding may unload.
#pragma once

#include <array>
#include <exception>
#include <optional>
#include <string_view>

namespace shadervet {

// Needs no memory, since a lack of it is the usual reason.
class OwnFailure {
  public:
    explicit OwnFailure(std::string_view reason) { reason.copy(reason_.data(), reason_.size() - 1); }

    const char* reason() const { return reason_.data(); }

  private:
    std::array<char, 200> reason_{};
};

template <class Work>
std::optional<OwnFailure> attempt(Work work) noexcept {
    try {
        work();
        return std::nullopt;
    } catch (const std::exception& failure) {
        return OwnFailure(failure.what());
    } catch (...) {
        return OwnFailure("an unknown exception");
    }
}

}  // namespace shadervet
