#pragma once

#include <string>

namespace shadervet {

// A kind of thing that `check` passes over without failing. docs/command.md lists them.
struct OmissionKind {
    const char* name;
    const char* noun;
    const char* reason;
};

namespace omitted {

inline constexpr OmissionKind kOtherLanguage{"other-language", "source file",
                                             "only GLSL is compiled; check the SPIR-V that your build makes"};
inline constexpr OmissionKind kNoStage{"glsl-without-stage", "GLSL file",
                                       "a suffix such as .frag, or one #pragma shader_stage() in a .glsl file, has to "
                                       "give the stage"};
inline constexpr OmissionKind kOtherSuffix{"spirv-with-other-suffix", "SPIR-V file",
                                           "folders are searched for .spv and .spirv; name other files outright"};
inline constexpr OmissionKind kLinkedFolder{"linked-folder", "linked folder",
                                            "links to folders are not followed; name them outright"};
inline constexpr OmissionKind kUnmatchedEntry{"unmatched-entry", "--entry name", "no entry point matched"};
inline constexpr OmissionKind kUnmatchedConstant{"unmatched-constant", "--constant ID",
                                                 "no valid shader has such a specialization constant"};
inline constexpr OmissionKind kUnlinked{"unlinked-stage", "graphics stage", "--link found no partner of the same name"};

}  // namespace omitted

struct Omission {
    const OmissionKind* kind;
    std::string subject;  // A path, or the value of an option.
};

}  // namespace shadervet
