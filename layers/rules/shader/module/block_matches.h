// The block matching instructions of the QCOM extensions, with their rules.
#pragma once

#include <array>

#include "rules/common/code_check.h"

namespace shadervet {

struct BlockMatch {
    spv::Op opcode;
    MessageId image_rule;
    MessageId size_rule;
};

inline constexpr auto kBlockMatches = std::to_array<BlockMatch>({
    {spv::Op::OpImageBlockMatchSSDQCOM, vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06983,
     vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06988},
    {spv::Op::OpImageBlockMatchSADQCOM, vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06983,
     vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06988},
    {spv::Op::OpImageBlockMatchWindowSSDQCOM, vuid::RuntimeSpirv_OpImageBlockMatchWindow_09220,
     vuid::RuntimeSpirv_maxBlockMatchRegion_09225},
    {spv::Op::OpImageBlockMatchWindowSADQCOM, vuid::RuntimeSpirv_OpImageBlockMatchWindow_09220,
     vuid::RuntimeSpirv_maxBlockMatchRegion_09225},
    {spv::Op::OpImageBlockMatchGatherSSDQCOM, vuid::RuntimeSpirv_OpImageBlockMatchWindow_09220,
     vuid::RuntimeSpirv_maxBlockMatchRegion_09225},
    {spv::Op::OpImageBlockMatchGatherSADQCOM, vuid::RuntimeSpirv_OpImageBlockMatchWindow_09220,
     vuid::RuntimeSpirv_maxBlockMatchRegion_09225},
});

}  // namespace shadervet
