#pragma once

#include <vulkan/vulkan.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "findings/field_path.h"
#include "findings/format.h"
#include "generated/vuids.h"

namespace shadervet {

class ShaderCode;
namespace spirv {
class Shader;
}

enum class Severity : uint8_t { Error, Warning, Information };

struct ObjectRef {
    VkObjectType type = VK_OBJECT_TYPE_UNKNOWN;
    uint64_t handle = 0;

    bool operator==(const ObjectRef&) const = default;
};

template <class Handle>
ObjectRef object_ref(VkObjectType type, Handle handle) {
    if constexpr (std::is_pointer_v<Handle>) {
        return {type, reinterpret_cast<uintptr_t>(handle)};
    } else {
        return {type, handle};
    }
}

// Which shader a finding is about. Each part may be empty.
struct ShaderLabel {
    std::string stage;  // "fragment"
    std::string name;   // Given to the stage itself. Otherwise the module's debug name stands in.
    std::string source_file;
    std::string entry_point;
    ObjectRef module;
    // For reproducing a finding outside the application.
    std::shared_ptr<const ShaderCode> code;
    std::shared_ptr<const spirv::Shader> specialized;
};

// The earlier of two stages that do not fit together.
struct OtherShader {
    ShaderLabel label;
    FieldPath path;
};

// The shaders of a pipeline, its libraries' included, by which a user can tell it from others.
struct PipelineShaders {
    std::vector<ShaderLabel> first;  // Only a few, and without their code.
    size_t count = 0;
};

struct SourceLine {
    std::string file;
    uint32_t line = 0;
    std::string text;  // Empty if the module does not embed its source.
};

// A line of detail below the message, at a place in the source if one is known.
struct Note {
    std::string text;
    std::optional<SourceLine> source;
    bool lacks_debug_info = false;  // With it, the note would have a source line.
};

struct Finding {
    Severity severity = Severity::Error;
    MessageId id;
    FieldPath path;
    std::string text;  // Continues the sentence that the path begins.
    std::vector<Note> notes;
    std::vector<std::string> hints;
    std::vector<ObjectRef> objects;  // The most relevant first.
    std::optional<ShaderLabel> shader;
    std::optional<OtherShader> other_shader;
    PipelineShaders pipeline_shaders;  // For a finding about a pipeline that is not about one `shader`.
    // Names the mistake behind the finding, if it can have others. Of a call's findings about one shader that have the
    // same cause, the first that is not muted becomes the message, and the later ones its notes.
    std::string cause;

    Finding& caused_by(std::string mistake);
    Finding& note(Note detail);
    Finding& note(std::string detail);
    Finding& hint(std::string advice);
    Finding& advise_debug_info();
    Finding& object(ObjectRef involved);
};

// What the rules found in one call.
class Findings {
  public:
    // A branch of `trunk` is for one part of the call, on another thread. The trunk must not change while it is used.
    explicit Findings(const Findings* trunk = nullptr);
    ~Findings();
    Findings(const Findings&) = delete;
    Findings& operator=(const Findings&) = delete;

    // A violation that the layer can demonstrate. The reference is valid until the next finding is added.
    template <class... Args>
    Finding& error(MessageId id, const FieldPath& path, Format<Args...> format, const Args&... args) {
        return add(Severity::Error, id, path, format_text<Args...>(format, args...));
    }

    // What is only likely, or legal but harmful.
    template <class... Args>
    Finding& warning(MessageId id, const FieldPath& path, Format<Args...> format, const Args&... args) {
        return add(Severity::Warning, id, path, format_text<Args...>(format, args...));
    }

    Finding& add(Severity severity, MessageId id, const FieldPath& path, std::string text);

    // The field holds nonsense and has been reported. Later findings at or inside it only follow from that, and are
    // dropped.
    void mark_unusable(const FieldPath& path);
    bool is_unusable(const FieldPath& path) const;

    // Adds all that the branch holds.
    void take_from(Findings& branch);

    // The call would hang whatever is next in the chain, so it is not forwarded.
    void refuse_call() { refuses_call_ = true; }
    bool refuses_call() const { return refuses_call_; }

    bool empty() const { return list_.empty(); }
    size_t size() const { return list_.size(); }
    std::span<const Finding> all() const { return list_; }
    // Those added since size() was `mark`, so that a caller can say which shader or object they are about.
    std::span<Finding> since(size_t mark) { return std::span(list_).subspan(mark); }

  private:
    const Findings* trunk_;
    std::vector<Finding> list_;
    std::vector<FieldPath> unusable_;
    std::unique_ptr<Finding> dropped_;
    bool refuses_call_ = false;
};

}  // namespace shadervet
