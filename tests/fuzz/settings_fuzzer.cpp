// vk_layer_settings.txt in any encoding, and our other readers of text.
#include "fuzz/shader_harness.h"
#include "report/message.h"
#include "settings/sources.h"
#include "spirv/glsl/expanded_size.h"
#include "spirv/source/source_lines.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace shadervet;
    const std::string_view input = test::input_of(data, size);
    Findings findings;
    read_settings(SettingsFile::parse(input, "vk_layer_settings.txt", findings), nullptr, findings);
    for (const Finding& finding : findings.all()) {
        const std::string text = render_text(compose("vkCreateInstance", finding, {}, [](ObjectRef) { return ""; }));
        test::require(is_utf8(text) && text.find('\x1b') == std::string::npos, "a message is not plain text");
    }
    const spirv::ExpandedSize extent = spirv::ExpandedSize::of(input);
    test::require(extent.longest_statement <= extent.total, "a statement is longer than the text");
    spirv::included_names(input);
    spirv::line_of(input, static_cast<uint32_t>(size % 8));
    return 0;
}
