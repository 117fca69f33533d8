// A seventh of the validator's time goes to asking whether one block dominates another, through an iterator that makes
// two std::function calls for each step up the tree. The linker sends those questions here instead (--wrap), where
// the validator's own accessor makes the same walk. CMake does so only if the library has both symbols.
namespace shadervet::spirv {

struct ValidatorBlock;  // spvtools::val::BasicBlock, whose layout is not used.

const ValidatorBlock* parent_of(const ValidatorBlock* block) asm(SHADERVET_DOMINATOR_SYMBOL);
bool dominates(const ValidatorBlock* block, const ValidatorBlock* other) asm("__wrap_" SHADERVET_DOMINATES_SYMBOL);

bool dominates(const ValidatorBlock* block, const ValidatorBlock* other) {
    while (other != nullptr && other != block) {
        // The root is its own parent.
        const ValidatorBlock* parent = parent_of(other);
        other = parent != other ? parent : nullptr;
    }
    return other != nullptr;
}

}  // namespace shadervet::spirv
