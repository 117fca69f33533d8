#pragma once

#include "base/workers.h"
#include "model/code/code_store.h"
#include "model/device/device.h"
#include "model/device/driver_queries.h"
#include "model/objects/objects.h"

namespace shadervet {

// Everything that a call is validated against, besides its own arguments.
struct Context {
    const DeviceDescription& device;
    const DriverQueries& driver;
    const Objects& objects;
    CodeStore& code;
    Workers& workers;
};

}  // namespace shadervet
