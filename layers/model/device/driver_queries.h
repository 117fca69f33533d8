// The questions that rules put to the driver as they run, because there are too many to ask in advance. The chassis
// fills these in; with no driver they are null.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "model/device/cooperative_types.h"
#include "model/device/formats.h"

namespace shadervet {

// Returns nothing if the driver's query fails.
using MatrixQuery = std::function<std::optional<MatrixProducts>(const MatrixExecution&)>;
// The sample counts of an optimally tiled 2D image with only this usage. Returns nothing if the driver's query fails.
using SampleCountQuery = std::function<std::optional<VkSampleCountFlags>(VkFormat, VkImageUsageFlags)>;

struct DriverQueries {
    std::shared_ptr<const FormatTable> formats;
    MatrixQuery matrices_for;  // Set if CooperativeTypes::depends_on_execution is.
    SampleCountQuery sample_counts_of;
};

}  // namespace shadervet
