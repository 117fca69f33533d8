// Keeping a test apart from the machine's own drivers, layers and settings.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace shadervet::test {

inline constexpr const char* kKhronosLayer = "VK_LAYER_KHRONOS_validation";

// Sanitizers have their own allocator, reserve terabytes of address space, and hold freed memory back.
#ifdef SHADERVET_SANITIZED
inline constexpr bool kIsSanitized = true;
#else
inline constexpr bool kIsSanitized = false;
#endif

enum class Driver : uint8_t { Test, Lavapipe };

// Points the loader at that driver, our layer and the Khronos layer.
void select_driver(Driver driver);
bool has_lavapipe();
bool has_khronos_layer();

// Removed when the program ends.
const std::filesystem::path& scratch_folder();
std::string read_file(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, std::string_view bytes);
// The bytes of all files below it.
uintmax_t folder_size(const std::filesystem::path& folder);

// A number from /proc/self/status, such as "VmRSS" in KiB or "Threads".
uint64_t process_status(std::string_view field);

uint64_t number_from_environment(const char* name, uint64_t fallback);

class ScopedVariable {
  public:
    ScopedVariable(std::string name, const std::string& value);
    ~ScopedVariable();
    ScopedVariable(const ScopedVariable&) = delete;
    ScopedVariable& operator=(const ScopedVariable&) = delete;

  private:
    std::string name_;
    std::optional<std::string> previous_;
};

}  // namespace shadervet::test
