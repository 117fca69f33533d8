#pragma once

#include "model/code_store.h"
#include "model/device.h"
#include "model/objects.h"
#include "parallel/workers.h"

namespace shadervet {

// All that a call is judged against, besides its own arguments.
struct Context {
    const DeviceDescription& device;
    const Objects& objects;
    CodeStore& code;
    Workers& workers;
};

}  // namespace shadervet
