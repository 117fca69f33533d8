// The stage rules for code that no application has put into a pipeline.
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

// Takes the code as a module in a pipeline with no flags. An error that a flag or a required subgroup size would cure
// becomes a warning that names the cure.
LinkableStage check_stage_without_pipeline(const std::shared_ptr<const ShaderCode>& code, VkShaderStageFlagBits bit,
                                           const std::string& entry_point, const spirv::SpecializationValues& values,
                                           const Context& context, Findings& findings);

// For a Context with no device behind it. Every shader module is the given code.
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
