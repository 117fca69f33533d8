#version 460
#extension GL_EXT_ray_tracing : require
layout(location = 0) rayPayloadInEXT vec3 incoming;
layout(location = 1) rayPayloadEXT bool shadowed;
layout(location = 0) callableDataEXT uint argument;
layout(shaderRecordEXT) buffer Record { uvec2 scene; };
hitAttributeEXT vec2 weights;
void main() {
    traceRayEXT(accelerationStructureEXT(scene), gl_IncomingRayFlagsEXT, 0xFF, 0, 0, gl_HitKindEXT, gl_WorldRayOriginEXT, gl_RayTminEXT,
                gl_ObjectRayDirectionEXT, gl_RayTmaxEXT, 1);
    executeCallableEXT(gl_LaunchIDEXT.x + gl_InstanceID + gl_InstanceCustomIndexEXT + gl_PrimitiveID, 0);
    incoming = gl_ObjectToWorldEXT * vec4(weights, weights);
}
