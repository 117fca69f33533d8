#include "model/device/device_key.h"

#include "model/device/cooperative_types.h"

namespace shadervet {
namespace {

Key key_of(const MatrixProducts& products) {
    std::vector<uint32_t> words;
    for (const auto& [sizes, types, scope, saturates, allows_multiples, invocations] : products) {
        words.insert(words.end(), sizes.begin(), sizes.end());
        words.insert(words.end(), types.begin(), types.end());
        words.insert(words.end(), {uint32_t{scope}, uint32_t{saturates}, uint32_t{allows_multiples}, invocations});
    }
    return Key::of_each(words);
}

Key key_of(const CooperativeTypes& types) {
    const auto& [matrices, matrices_nv, flexible_matrices, vectors, depends_on_execution] = types;
    std::vector<uint32_t> words = {uint32_t{depends_on_execution}};
    for (const VkCooperativeVectorPropertiesNV& one : vectors) {
        words.insert(words.end(), {one.inputType, one.inputInterpretation, one.matrixInterpretation,
                                   one.biasInterpretation, one.resultType, one.transpose});
    }
    return Key::of_each(words).with(key_of(matrices)).with(key_of(matrices_nv)).with(key_of(flexible_matrices));
}

}  // namespace

Key key_of(const DeviceDescription& device) {
    // The structured binding names every member, so adding one to the description breaks the build until it is hashed
    // too.
    const auto& [api_version, extensions, supported_extensions, first_revision_extensions, features, supported_features,
                 properties, queue_flags, sample_location_grids, has_queues, cooperative_types] = device;
    Key key = Key::of(std::array{api_version, queue_flags, uint32_t{has_queues}});
    for (const ExtensionSet* set : {&extensions, &supported_extensions, &first_revision_extensions}) {
        key = key.with(Key::of(set->bits())).with(Key::of(set->has_unknown()));
    }
    key = key.with(Key::of(features)).with(Key::of(supported_features)).with(Key::of(sample_location_grids));
    // Hashing padding bytes can only give equal devices different keys, which costs a cache miss but never a finding.
    key = key.with(Key::of_bytes(std::as_bytes(std::span(&properties, 1))));
    return cooperative_types ? key.with(key_of(*cooperative_types)) : key;
}

}  // namespace shadervet
