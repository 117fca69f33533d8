#include "chassis/limits/confined.h"

#include <sys/resource.h>

#include <ctime>

#include "platform/system.h"
#include "settings/limits.h"
#include "support/environment.h"

namespace shadervet::test {
namespace {

class SoftLimit {
  public:
    SoftLimit(int resource, rlim_t value) : resource_(resource) {
        getrlimit(resource, &previous_);
        const rlimit lowered{std::min(value, previous_.rlim_max), previous_.rlim_max};
        setrlimit(resource, &lowered);
    }
    ~SoftLimit() { setrlimit(resource_, &previous_); }
    SoftLimit(const SoftLimit&) = delete;
    SoftLimit& operator=(const SoftLimit&) = delete;

  private:
    int resource_;
    rlimit previous_{};
};

}  // namespace

void run_confined(const std::function<void()>& work, size_t mebibytes) {
    const SoftLimit time(RLIMIT_CPU, std::clock() / CLOCKS_PER_SEC + (kIsSanitized ? 300 : 60));
    platform::run_on_own_stack(kIsSanitized ? kMebibyte : kMebibyte / 4, [&] {
        const SoftLimit memory(RLIMIT_AS,
                               kIsSanitized ? RLIM_INFINITY : process_status("VmSize") * 1024 + mebibytes * kMebibyte);
        work();
    });
}

}  // namespace shadervet::test
