#include "support/environment.h"

#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "paths.h"

namespace shadervet::test {
namespace fs = std::filesystem;

namespace {

struct ScratchFolder {
    ScratchFolder() {
        std::string name = fs::temp_directory_path() / "shadervet-test-XXXXXX";
        if (mkdtemp(name.data()) == nullptr) {
            throw std::runtime_error("No temporary folder can be made.");
        }
        path = name;
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        if (getpid() == owner) {
            fs::remove_all(path, ignored);
        }
    }

    fs::path path;
    pid_t owner = getpid();
};

bool isolate() {
    const char* shared_cache = std::getenv("SHADERVET_TEST_CACHE_HOME");
    setenv("XDG_CACHE_HOME", shared_cache != nullptr ? shared_cache : scratch_folder().c_str(), 1);
    setenv("XDG_DATA_HOME", scratch_folder().c_str(), 1);
    setenv("VK_LOADER_LAYERS_DISABLE", "~implicit~", 1);
    const std::string layers = std::string(paths::kLayerManifest) + ":" + paths::kKhronosManifest;
    return setenv("VK_LAYER_PATH", layers.c_str(), 1) == 0;
}

}  // namespace

void select_driver(Driver driver) {
    [[maybe_unused]] static const bool kIsIsolated = isolate();
    const std::string_view manifest = driver == Driver::Test ? paths::kTestDriverManifest : paths::kLavapipeManifest;
    const char* current = std::getenv("VK_DRIVER_FILES");
    if (current == nullptr || current != manifest) {
        setenv("VK_DRIVER_FILES", std::string(manifest).c_str(), 1);
    }
}

bool has_lavapipe() { return fs::exists(paths::kLavapipeManifest); }

bool has_khronos_layer() { return fs::exists(paths::kKhronosManifest); }

const fs::path& scratch_folder() {
    static const ScratchFolder kFolder;
    return kFolder.path;
}

std::string read_file(const fs::path& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

void write_file(const fs::path& path, std::string_view bytes) { std::ofstream(path, std::ios::binary) << bytes; }

uintmax_t folder_size(const fs::path& folder) {
    uintmax_t total = 0;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
        total += entry.is_regular_file() ? entry.file_size() : 0;
    }
    return total;
}

uint64_t process_status(std::string_view field) {
    const std::string status = read_file("/proc/self/status");
    return std::stoull(status.substr(status.find(std::string(field) + ":") + field.size() + 1));
}

uint64_t number_from_environment(const char* name, uint64_t fallback) {
    const char* text = std::getenv(name);
    return text != nullptr ? std::stoull(text) : fallback;
}

ScopedVariable::ScopedVariable(std::string name, const std::string& value) : name_(std::move(name)) {
    if (const char* previous = std::getenv(name_.c_str())) {
        previous_ = previous;
    }
    setenv(name_.c_str(), value.c_str(), 1);
}

ScopedVariable::~ScopedVariable() {
    if (previous_) {
        setenv(name_.c_str(), previous_->c_str(), 1);
    } else {
        unsetenv(name_.c_str());
    }
}

}  // namespace shadervet::test
