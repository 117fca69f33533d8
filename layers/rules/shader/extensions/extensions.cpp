#include "rules/shader/extensions/topics.h"
#include "rules/shader/topics.h"

namespace shadervet {

void check_extension_instructions(ShaderCheck& outer) {
    ShaderCheck check = outer.with_repeats(8);
    check_rays(check);
    check_cooperative_matrices(check);
    check_cooperative_vectors(check);
    check_cooperative_memory(check);
    check_tensors(check);
    check_image_processing(check);
    check_tile_shading(check);
    check_shader_enqueue(check);
}

}  // namespace shadervet
