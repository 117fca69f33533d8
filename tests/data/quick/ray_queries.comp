#version 460
#extension GL_EXT_ray_query : require
#extension GL_EXT_ray_tracing_position_fetch : require
layout(local_size_x = 1) in;
layout(binding = 0) uniform accelerationStructureEXT scene;
layout(binding = 1) buffer Data { vec3 v; uint u; };
void main() {
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, gl_RayFlagsOpaqueEXT, 0xFF, v, 0.0, v, 1.0);
    if (rayQueryProceedEXT(query)) rayQueryConfirmIntersectionEXT(query); else rayQueryTerminateEXT(query);
    rayQueryGenerateIntersectionEXT(query, rayQueryGetRayTMinEXT(query) + rayQueryGetIntersectionTEXT(query, true));
    u = rayQueryGetIntersectionTypeEXT(query, true) + rayQueryGetRayFlagsEXT(query) +
        rayQueryGetIntersectionInstanceCustomIndexEXT(query, true) +
        rayQueryGetIntersectionInstanceIdEXT(query, true) + rayQueryGetIntersectionGeometryIndexEXT(query, true) +
        rayQueryGetIntersectionInstanceShaderBindingTableRecordOffsetEXT(query, true) + rayQueryGetIntersectionPrimitiveIndexEXT(query, true) +
        uint(rayQueryGetIntersectionFrontFaceEXT(query, false)) + uint(rayQueryGetIntersectionCandidateAABBOpaqueEXT(query));
    vec3 corners[3];
    rayQueryGetIntersectionTriangleVertexPositionsEXT(query, true, corners);
    v = rayQueryGetIntersectionObjectRayDirectionEXT(query, true) + rayQueryGetIntersectionObjectRayOriginEXT(query, true) +
        rayQueryGetWorldRayDirectionEXT(query) + rayQueryGetWorldRayOriginEXT(query) + corners[1] +
        rayQueryGetIntersectionObjectToWorldEXT(query, true)[0] + rayQueryGetIntersectionWorldToObjectEXT(query, true)[0];
    v.xy += rayQueryGetIntersectionBarycentricsEXT(query, true);
}
