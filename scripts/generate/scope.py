"""What the layer validates. The structs that these commands reach are in scope with them."""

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

SPIRV_GROUPS = ("RuntimeSpirv", "StandaloneSpirv")

# Reachable through an embedded sampler, but a sampler's own rules are not ours.
FOREIGN_STRUCTS = ("VkSamplerCreateInfo",)

# Rules that the specification has dropped and the layer still reports.
WITHDRAWN_VUIDS = ("VUID-vkCreateShadersEXT-pCreateInfos-08869",)
