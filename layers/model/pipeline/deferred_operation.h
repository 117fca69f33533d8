#pragma once

#include <mutex>
#include <optional>

#include "model/pipeline/creation_label.h"
#include "model/pipeline/pipeline.h"

namespace shadervet {

// The array into which the driver writes a call's pipeline handles, and the descriptions to record for them.
struct PipelineOutputs {
    const char* command;
    const VkPipeline* handles;
    uint32_t count;
    const VkAllocationCallbacks* allocator;    // Only compared with null, never dereferenced.
    Pipelines described;                       // Empty for kinds of pipeline that are not validated.
    std::shared_ptr<const void> create_infos;  // Our copies, if the driver was given any.
    CreationLabels labels;                     // Made only if they may be needed.
};

// The pipelines that a VkDeferredOperationKHR has yet to make. Unlike other descriptions it changes; any thread may use
// it.
class DeferredOperation {
  public:
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_DEFERRED_OPERATION_KHR;

    // Counts the uses of the operation, so that a late result of one use cannot complete the next.
    using Generation = uint64_t;

    void begin(PipelineOutputs outputs) const {
        const std::scoped_lock lock(mutex_);
        outputs_ = std::move(outputs);
        ++generation_;
    }

    std::optional<Generation> pending() const {
        const std::scoped_lock lock(mutex_);
        return outputs_ ? std::optional(generation_) : std::nullopt;
    }

    // The first caller runs `record(outputs)`. Others wait for it, since their threads may go on to use the handles.
    template <class Record>
    void complete(Generation generation, Record record) const {
        const std::scoped_lock lock(mutex_);
        if (outputs_ && generation == generation_) {
            record(*outputs_);
            outputs_.reset();
        }
    }

    // To a driver, equal handles are one operation.
    bool operator==(const DeferredOperation& /*other*/) const { return true; }

  private:
    mutable std::mutex mutex_;
    mutable std::optional<PipelineOutputs> outputs_;
    mutable Generation generation_ = 0;
};

}  // namespace shadervet
