// The valid pipelines that the cases start from, and the devices that they run on.
#pragma once

#include "registry/reflection.h"
#include "support/test_device.h"

namespace shadervet::test {

// In the order of what they can do.
enum class Tier : uint8_t { Core, Sparse, Everything };

const char* name_of(Tier tier);
DeviceSetup setup_of(Tier tier);

struct Specimen {
    StructId type;
    const void* info;
    // Creates the pipeline as `info` is now.
    std::function<Messages()> check;
};

// The specimen lives only during the call.
using UseSpecimen = std::function<void(const Specimen&)>;

struct Subject {
    const char* name;
    Tier least_tier;
    void (*build)(TestDevice&, const UseSpecimen&);
};

std::span<const Subject> subjects();

}  // namespace shadervet::test
