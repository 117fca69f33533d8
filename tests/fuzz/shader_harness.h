#pragma once

#include "support/test_device.h"

namespace shadervet::test {

// Sends code through the layer: as a module, then in a pipeline with constants. The header's generator word chooses the
// device, the constants and the route, so an input is all that a failure depends on.
class ShaderHarness {
  public:
    // Aborts if the layer reports a failure of its own. Returns whether the validator accepted the code.
    bool feed(const Code& code);

  private:
    struct Lease {
        std::unique_ptr<TestDevice> device;
        int uses = 0;
    };

    TestDevice& device(size_t kind);

    std::array<Lease, 2> devices_;
};

// libFuzzer calls it with any alignment.
inline std::string_view input_of(const uint8_t* data, size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

// For what must hold whatever the input.
void require(bool holds, std::string_view what);

}  // namespace shadervet::test
