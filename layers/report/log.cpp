#include "report/log.h"

#include <cerrno>
#include <system_error>

#include "platform/system.h"

namespace shadervet {

Log::Log(const std::string& name) {
    if (name == "stderr") {
        stream_ = stderr;
    } else if (name != "stdout") {
        // Appending keeps the messages of the process's other instances.
        file_.reset(platform::open_for_append(name));
        if (file_) {
            stream_ = file_.get();
        } else {
            failure_ = std::generic_category().message(errno);
        }
    }
}

void Log::write(const std::string& text) const {
    const std::string line = text + '\n';
    // A failed write has nowhere to be reported, and must not disturb the application.
    (void)std::fwrite(line.data(), 1, line.size(), stream_);
    (void)std::fflush(stream_);
}

}  // namespace shadervet
