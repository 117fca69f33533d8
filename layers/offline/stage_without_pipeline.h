// The stage rules for code that no application has put into a pipeline.
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

// Checks the code as a stage of a pipeline with no flags. An error that a flag or a required subgroup size would avoid
// becomes a warning that names that setting.
LinkableStage check_stage_without_pipeline(const std::shared_ptr<const ShaderCode>& code, VkShaderStageFlagBits bit,
                                           const std::string& entry_point, const spirv::SpecializationValues& values,
                                           const Context& context, Findings& findings);

// The object table for a Context without a device. Every shader module handle resolves to the given code.
class OfflineObjects final : public Objects {
  public:
    explicit OfflineObjects(std::shared_ptr<const ShaderCode> code = nullptr) : code_(std::move(code)) {}

    ObjectRecord find(ObjectRef object) const override {
        return object.type == ShaderCode::kObjectType ? ObjectRecord{Presence::Live, code_} : ObjectRecord();
    }
    uint64_t count(VkObjectType /*type*/) const override { return 0; }

  private:
    std::shared_ptr<const ShaderCode> code_;
};

}  // namespace shadervet
