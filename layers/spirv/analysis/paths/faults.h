// Finds violations that depend on the path taken through a shader, such as FragDepth being written on only some paths.
// Rules include only this file and fault_record.h. docs/paths.md describes the analysis.
//
// For each output or opcode of interest, the shader is sliced and executed symbolically, the trace yields the path
// condition of the fault, and a search looks for inputs that satisfy it. A check that exceeds its step budget is
// retried with less loop unrolling, and then abandoned.
#pragma once

#include "spirv/specialize/shader.h"

namespace shadervet::spirv::analysis {

// A place on the path to a fault.
struct Waypoint {
    enum class Role : uint8_t {
        Write,
        MissingBranch,  // The branch at which the path turns away from the write or call.
        Return,
        Emit,
        EmitUnwritten,
        Call,
        SecondCall,
        Last = SecondCall,
    };

    Role role;
    uint32_t offset;               // The instruction's offset in the module, in words.
    std::optional<int32_t> value;  // What a write stores, if that is a constant.

    bool operator==(const Waypoint&) const = default;
};

struct Fault {
    enum class Kind : uint8_t {
        DepthUnwritten,
        StencilUnwritten,
        PointSizeUnwritten,
        VertexWithoutPointSize,
        LayerDiffers,
        ViewportIndexDiffers,
        MeshOutputsSetTwice,
        MeshOutputsNotUniform,
        MeshTasksNotEmitted,
        MeshTasksNotUniform,
        Last = MeshTasksNotUniform,
    };

    Kind kind;
    bool is_demonstrated = false;  // A witness was found. Otherwise the fault is only suspected.
    std::vector<Waypoint> path;

    bool operator==(const Fault&) const = default;
};

struct Analysis {
    std::vector<Fault> faults;  // At most one of each kind.
    uint64_t steps = 0;
    bool gave_up = false;  // Some check ran out of steps, and so reports no fault.
};

// Whether analyse_paths() has anything to check. This is cheap: it does not scan the shader's instructions.
bool needs_path_analysis(const Shader& shader);
Analysis analyse_paths(const Shader& shader);

}  // namespace shadervet::spirv::analysis
