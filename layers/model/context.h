#pragma once

#include "model/code_store.h"
#include "model/device.h"
#include "model/objects.h"

namespace shadervet {

// All that a call is judged against, besides its own arguments.
struct Context {
    const DeviceDescription& device;
    const Objects& objects;
    CodeStore& code;
};

}  // namespace shadervet
