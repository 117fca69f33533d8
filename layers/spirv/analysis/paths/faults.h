// What a shader does wrong along its paths. Rules see only this and fault_record.h.
#pragma once

#include "spirv/specialize/shader.h"

namespace shadervet::spirv::flow {

// A place on the path to a fault.
struct Waypoint {
    enum class Role : uint8_t {
        Write,
        MissingBranch,  // The path goes the way that does not lead to the write or call.
        Return,
        Emit,
        EmitUnwritten,
        Call,
        SecondCall,
        Last = SecondCall,
    };

    Role role;
    uint32_t offset;               // Of the instruction, in words.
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
    bool is_demonstrated = false;  // Inputs have been found that lead to it. Otherwise it is only suspected.
    std::vector<Waypoint> path;

    bool operator==(const Fault&) const = default;
};

struct Analysis {
    std::vector<Fault> faults;  // At most one of each kind.
    uint64_t steps = 0;
    bool gave_up = false;  // The budget did not suffice for some question, which then has no fault.
};

// False if analyse_paths() has nothing to do. It does not look at the shader's instructions one by one.
bool has_path_questions(const Shader& shader);
Analysis analyse_paths(const Shader& shader);

}  // namespace shadervet::spirv::flow
