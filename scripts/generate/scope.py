"""What the layer validates. The structs that these commands reach are in scope with them."""

from .valid_usage import Rule

COMMANDS = (
    "vkCreateShaderModule",
    "vkDestroyShaderModule",
    "vkGetShaderModuleIdentifierEXT",
    "vkGetShaderModuleCreateInfoIdentifierEXT",
    "vkCreateShadersEXT",
    "vkDestroyShaderEXT",
    "vkGetShaderBinaryDataEXT",
    "vkCreatePipelineLayout",
    "vkDestroyPipelineLayout",
    "vkCreateComputePipelines",
    "vkCreateGraphicsPipelines",
    "vkCreateRayTracingPipelinesKHR",
    "vkCreateRayTracingPipelinesNV",
    "vkDestroyPipeline",
    "vkCreateValidationCacheEXT",
    "vkDestroyValidationCacheEXT",
    "vkGetValidationCacheDataEXT",
    "vkMergeValidationCachesEXT",
)

# Reachable through an embedded sampler, but a sampler's own rules are not ours.
FOREIGN_STRUCTS = ("VkSamplerCreateInfo",)

# Rules that the specification has dropped and the layer still reports, with what they asked for.
WITHDRAWN_VUIDS = {
    "VUID-vkCreateShadersEXT-pCreateInfos-08869":
        "If a linked tessellation control shader has the PointMode execution mode, the evaluation shader has it too",
}


def includes(rule: Rule, commands_and_structs: set[str]) -> bool:
    """A group that is no command or type is about SPIR-V: RuntimeSpirv, StandaloneSpirv or a built-in variable."""
    return rule.group in commands_and_structs or not rule.group.lower().startswith(("vk", "pfn_"))
