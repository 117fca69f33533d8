#version 460
#extension GL_EXT_demote_to_helper_invocation : require
#extension GL_EXT_terminate_invocation : require
#extension GL_EXT_fragment_shader_barycentric : require
#extension GL_EXT_fragment_invocation_density : require
#extension GL_EXT_fragment_shading_rate : require
#extension GL_EXT_multiview : require
#extension GL_EXT_device_group : require
#extension GL_ARB_shader_stencil_export : require
layout(location = 0) centroid in vec2 first;
layout(location = 0, component = 2) centroid in float second;
layout(location = 1) flat in dvec3 wide;
layout(location = 3) pervertexEXT in vec2 corners[];
in Members { layout(location = 4) flat ivec2 pair; layout(location = 5) mat2 matrix; layout(location = 4, component = 3) flat int last; };
layout(location = 0) out vec4 color;
layout(depth_less) out float gl_FragDepth;
void main() {
    float x = dFdxFine(second) + dFdyFine(second) + fwidthFine(second) + dFdxCoarse(second) + dFdyCoarse(second) + fwidthCoarse(second);
    color.xy = interpolateAtCentroid(first) + interpolateAtSample(first, gl_SampleID) + interpolateAtOffset(first, gl_SamplePosition);
    color.zw = corners[1] * matrix * gl_BaryCoordEXT.xy * gl_PointCoord * gl_FragSizeEXT * float(wide.x);
    if (gl_HelperInvocation || helperInvocationEXT()) demote;
    if (gl_FrontFacing) terminateInvocation;
    gl_SampleMask[0] = gl_SampleMaskIn[0] + gl_Layer + gl_ViewportIndex + gl_PrimitiveID + gl_ViewIndex + gl_DeviceIndex;
    gl_FragStencilRefARB = pair.x + gl_ShadingRateEXT + gl_FragInvocationCountEXT;
    gl_FragDepth = x + gl_ClipDistance[0] + gl_FragCoord.z;
}
