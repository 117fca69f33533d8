// Rules about what a shader does along its execution paths. docs/paths.md says what is an error and what a warning.
#include "rules/common/route_vuids.h"
#include "rules/shader/topics.h"
#include "spirv/analysis/paths/fault_record.h"

namespace shadervet {
namespace {

using spirv::analysis::Fault;
using spirv::analysis::Waypoint;

constexpr StageVuid kLayerPerPrimitive{vuid::VkPipelineShaderStageCreateInfo_stage_02596,
                                       vuid::VkShaderCreateInfoEXT_pCode_08456};
constexpr StageVuid kViewportIndexPerPrimitive{vuid::VkPipelineShaderStageCreateInfo_stage_02597,
                                               vuid::VkShaderCreateInfoEXT_pCode_08457};
constexpr StageVuid kFragDepthPaths{vuid::VkPipelineShaderStageCreateInfo_stage_06685,
                                    vuid::VkShaderCreateInfoEXT_pCode_08459};

struct PathRule {
    StageVuid id;
    const char* subject;
    const char* behavior;  // Follows "can" or "may".
    const char* hint;
    bool needs_maintenance5 = false;
};

constexpr StageVuid on_both_routes(MessageId id) { return {id, id}; }

PathRule rule_for(Fault::Kind kind) {
    constexpr const char* kDiffers = "give the vertices of one primitive different values of {}";
    constexpr const char* kUnwritten = "end without writing {}, which it writes on another path";
    constexpr const char* kDiverges = "call {} in only some invocations of a workgroup";
    constexpr const char* kSameValue =
        "give all vertices of a primitive one value; in a geometry shader, change it "
        "only after EndPrimitive().";
    constexpr const char* kUniformCall = "move the call out of the branch, so that all invocations make it.";
    switch (kind) {
        case Fault::Kind::DepthUnwritten:
            return {kFragDepthPaths, "FragDepth", kUnwritten,
                    "write gl_FragDepth = gl_FragCoord.z at the top of the entry point."};
        case Fault::Kind::StencilUnwritten:
            return {on_both_routes(vuid::VkPipelineShaderStageCreateInfo_stage_06686), "FragStencilRefEXT", kUnwritten,
                    "write a default reference value at the top of the entry point."};
        case Fault::Kind::PointSizeUnwritten:
            return {on_both_routes(vuid::RuntimeSpirv_maintenance5_09190), "PointSize", kUnwritten,
                    "write a size of 1.0 at the top of the entry point.", true};
        case Fault::Kind::VertexWithoutPointSize:
            return {on_both_routes(vuid::RuntimeSpirv_maintenance5_10934), "PointSize",
                    "emit a vertex without writing {}, which it writes for another vertex",
                    "outputs are undefined after EmitVertex(), so write the size before each one.", true};
        case Fault::Kind::LayerDiffers: return {kLayerPerPrimitive, "Layer", kDiffers, kSameValue};
        case Fault::Kind::ViewportIndexDiffers:
            return {kViewportIndexPerPrimitive, "ViewportIndex", kDiffers, kSameValue};
        case Fault::Kind::MeshOutputsSetTwice:
            return {on_both_routes(vuid::RuntimeSpirv_MeshEXT_07118), "OpSetMeshOutputsEXT", "call {} more than once",
                    "compute the counts first, and set them with one call."};
        case Fault::Kind::MeshOutputsNotUniform:
            return {on_both_routes(vuid::RuntimeSpirv_MeshEXT_07118), "OpSetMeshOutputsEXT", kDiverges, kUniformCall};
        case Fault::Kind::MeshTasksNotEmitted:
            return {on_both_routes(vuid::RuntimeSpirv_TaskEXT_07117), "OpEmitMeshTasksEXT", "end without calling {}",
                    "to launch no mesh shader, call it with a group count of 0."};
        default:
            return {on_both_routes(vuid::RuntimeSpirv_TaskEXT_07117), "OpEmitMeshTasksEXT", kDiverges, kUniformCall};
    }
}

std::string remark_on(const Waypoint& waypoint, const char* subject) {
    switch (waypoint.role) {
        case Waypoint::Role::Write:
            return waypoint.value ? format_text("writes {} to {}", *waypoint.value, subject)
                                  : format_text("writes {}", subject);
        case Waypoint::Role::MissingBranch: return "one side of this branch misses that";
        case Waypoint::Role::Return: return format_text("returns without {}", subject);
        case Waypoint::Role::Emit: return "emits a vertex with that value";
        case Waypoint::Role::EmitUnwritten: return format_text("emits a vertex with {} unwritten", subject);
        case Waypoint::Role::Call: return format_text("calls {}", subject);
        default: return "calls it again";
    }
}

std::vector<Fault> faults_of(const spirv::Shader& shader, const Results& results) {
    const Key key = shader.key().with("paths");
    if (const std::optional<std::string> bytes = results.find(key)) {
        if (std::optional<std::vector<Fault>> remembered = spirv::analysis::decode_faults(*bytes, shader.module())) {
            return std::move(*remembered);
        }
    }
    std::vector<Fault> faults = spirv::analysis::analyse_paths(shader).faults;
    results.store(key, spirv::analysis::encode_faults(faults));
    return faults;
}

void report(ShaderCheck& check, const Fault& fault, const PathRule& rule) {
    std::string behavior = rule.behavior;
    behavior.replace(behavior.find("{}"), 2, rule.subject);
    Finding& finding =
        check.findings.add(fault.is_demonstrated ? Severity::Error : Severity::Warning, rule.id.on(check.stage.route),
                           check.path, format_text("{} {}.", fault.is_demonstrated ? "can" : "may", behavior));
    for (const Waypoint& waypoint : fault.path) {
        const spirv::Instruction instruction(&check.module.words()[waypoint.offset]);
        point_at(finding, check.shader, instruction, remark_on(waypoint, rule.subject));
    }
    const bool is_per_primitive =
        fault.kind == Fault::Kind::LayerDiffers || fault.kind == Fault::Kind::ViewportIndexDiffers;
    if (is_per_primitive && !check.stage.is(VK_SHADER_STAGE_GEOMETRY_BIT)) {
        finding.note(format_text("the value changes with {}, which is valid only for points",
                                 check.stage.is(VK_SHADER_STAGE_VERTEX_BIT) ? "VertexIndex" : "TessCoord"));
    } else if (!fault.is_demonstrated) {
        finding.note("this is a warning because the layer could neither demonstrate it nor rule it out");
    }
    finding.hint(rule.hint);
}

}  // namespace

void check_paths(ShaderCheck& check) {
    if (!spirv::analysis::needs_path_analysis(check.shader)) {
        return;
    }
    for (const Fault& fault : faults_of(check.shader, check.results)) {
        if (const PathRule rule = rule_for(fault.kind);
            !rule.needs_maintenance5 || check.device.has(Feature::maintenance5)) {
            report(check, fault, rule);
        }
    }
}

}  // namespace shadervet
