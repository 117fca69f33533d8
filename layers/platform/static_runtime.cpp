// For a binary that has its own copy of the C++ runtime.
#include <cstddef>

#ifdef __GLIBCXX__
namespace __gnu_cxx {
void __freeres() noexcept;  // NOLINT(readability-identifier-naming): the C++ runtime defines it.
}

// Our copy of the C++ runtime sets memory aside for exceptions when it is loaded, and does not give it back by itself.
[[gnu::destructor(101)]] static void free_exception_reserve() { __gnu_cxx::__freeres(); }
#endif
