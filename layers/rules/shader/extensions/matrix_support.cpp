// Matches cooperative matrix types and multiply-adds against the configurations that the driver lists.
//
// A type must fit some operand of some listed product. A multiply-add must fit one product with all four of its
// matrices. Nothing is checked where a dimension is not a known constant or the driver's list is unknown.
#include "rules/shader/extensions/matrix_support.h"

#include <algorithm>
#include <bit>
#include <unordered_map>

#include "rules/shader/extensions/component_types.h"
#include "rules/shader/extensions/constant_operands.h"
#include "rules/shader/extensions/used_types.h"

namespace shadervet {
namespace {

using spirv::Instruction;

// One of the four matrices of a multiply-add, result = A * B + C.
struct Role {
    const char* name;
    spv::CooperativeMatrixUse use;
    size_t rows;  // Indexes into MatrixProduct::sizes.
    size_t columns;
    uint32_t signed_flag;
};

// In the order of MatrixProduct::types.
constexpr auto kRoles = std::to_array<Role>({
    {"A", spv::CooperativeMatrixUse::MatrixAKHR, 0, 2, spv::CooperativeMatrixOperands::MatrixASignedComponentsKHR},
    {"B", spv::CooperativeMatrixUse::MatrixBKHR, 2, 1, spv::CooperativeMatrixOperands::MatrixBSignedComponentsKHR},
    {"C", spv::CooperativeMatrixUse::MatrixAccumulatorKHR, 0, 1,
     spv::CooperativeMatrixOperands::MatrixCSignedComponentsKHR},
    {"result", spv::CooperativeMatrixUse::MatrixAccumulatorKHR, 0, 1,
     spv::CooperativeMatrixOperands::MatrixResultSignedComponentsKHR},
});

struct Matrix {
    VkComponentTypeKHR component;
    spv::Scope scope;
    uint64_t rows;
    uint64_t columns;
    std::optional<spv::CooperativeMatrixUse> use;  // An NV type has none.

    bool can_be(const Role& role) const { return !use || use == role.use; }
    std::string text() const { return format_text("{} x {} {}", rows, columns, component_name(component)); }
};

std::optional<Matrix> matrix_of(const ShaderCheck& check, Instruction type) {
    const auto component = component_type(check.module.definition(type.component_type()));
    const auto scope =
        constant_integer(check, type.is(spv::Op::OpTypeCooperativeMatrixNV) ? type.execution() : type.scope());
    const auto rows = constant_integer(check, type.rows());
    const auto columns = constant_integer(check, type.columns());
    const auto use = constant_integer(check, type.use());
    if (!component || !scope || !rows || !columns || (!use && type.is(spv::Op::OpTypeCooperativeMatrixKHR))) {
        return std::nullopt;
    }
    return Matrix{*component, static_cast<spv::Scope>(*scope), *rows, *columns,
                  use ? std::optional(static_cast<spv::CooperativeMatrixUse>(*use)) : std::nullopt};
}

bool has_dimensions(const MatrixProduct& product, const Role& role, const Matrix& matrix) {
    const auto fits = [&](uint64_t size, uint32_t listed) {
        return size == listed || (product.allows_multiples && listed != 0 && size % listed == 0);
    };
    return matrix.can_be(role) && fits(matrix.rows, product.sizes[role.rows]) &&
           fits(matrix.columns, product.sizes[role.columns]);
}

// Adds a note with the distinct choices, or with the first few of them.
void note_choices(Finding& finding, const std::vector<std::string>& all) {
    constexpr size_t kMostListed = 8;
    std::vector<std::string> listed;
    for (const std::string& choice : all) {
        if (listed.size() <= kMostListed && std::ranges::find(listed, choice) == listed.end()) {
            listed.push_back(choice);
        }
    }
    if (listed.size() > kMostListed) {
        listed.back() = "others";
    }
    finding.note(listed.empty()
                     ? "the device lists nothing for these component types, this scope and this workgroup size"
                     : "for these component types the device lists " + listing(listed, "and"));
}

const char* multiples_prefix(const MatrixProduct& product) { return product.allows_multiples ? "multiples of " : ""; }

// Checks one stage's types and multiply-adds against the products that `list` returns for each scope.
class SupportCheck {
  public:
    using List = std::function<std::optional<MatrixProducts>(spv::Scope)>;

    SupportCheck(ShaderCheck& check, List list) : check_(check), list_(std::move(list)) {}

    void check_type(Instruction type, MessageId rule);
    // Call this after check_type(). It skips an instruction if one of its types was not found to be supported.
    void check_multiply_add(Instruction instruction, MessageId rule);

  private:
    const std::optional<MatrixProducts>& products(spv::Scope scope);
    void report_product(Instruction instruction, MessageId rule, const std::array<Matrix, 4>& operands, bool saturates);

    ShaderCheck& check_;
    List list_;
    std::unordered_map<spv::Scope, std::optional<MatrixProducts>> products_;
    std::unordered_map<spirv::Id, Matrix> supported_;
};

const std::optional<MatrixProducts>& SupportCheck::products(spv::Scope scope) {
    const auto found = products_.find(scope);
    return found != products_.end() ? found->second : products_.emplace(scope, list_(scope)).first->second;
}

void SupportCheck::check_type(Instruction type, MessageId rule) {
    const std::optional<Matrix> matrix = matrix_of(check_, type);
    if (!matrix || !products(matrix->scope)) {
        return;
    }
    std::vector<std::pair<const MatrixProduct*, const Role*>> of_other_sizes;
    for (const MatrixProduct& product : *products(matrix->scope)) {
        for (size_t index = 0; index < kRoles.size(); ++index) {
            if (!matrix->can_be(kRoles[index]) || !equal_but_for_sign(matrix->component, product.types[index])) {
                continue;
            }
            if (has_dimensions(product, kRoles[index], *matrix)) {
                supported_.emplace(type.result_id(), *matrix);
                return;
            }
            of_other_sizes.emplace_back(&product, &kRoles[index]);
        }
    }
    std::vector<std::string> choices;
    for (const auto& [product, role] : of_other_sizes) {
        choices.push_back(format_text("{}{} x {}", multiples_prefix(*product), product->sizes[role->rows],
                                      product->sizes[role->columns]));
    }
    note_choices(check_.error(rule, first_value_of(check_, type),
                              "has a cooperative matrix of {} with {} scope{}, which the device does not support.",
                              matrix->text(), matrix->scope, matrix->use ? " and use " + to_text(*matrix->use) : ""),
                 choices);
}

bool has_types(const MatrixProduct& product, const std::array<Matrix, 4>& operands) {
    return std::ranges::equal(product.types, operands, {}, {}, &Matrix::component);
}

void SupportCheck::check_multiply_add(Instruction instruction, MessageId rule) {
    const uint32_t flags = instruction.cooperative_matrix_operands();
    const std::array matrices = {instruction.a(), instruction.b(), instruction.c(), instruction.result_id()};
    std::array<Matrix, 4> operands{};
    for (uint32_t index = 0; index < operands.size(); ++index) {
        const Instruction type = check_.module.type_of(matrices[index]);
        const auto found = supported_.find(type.result_id());
        if (found == supported_.end()) {
            return;
        }
        operands[index] = found->second;
        // The KHR instruction takes signedness from its flags, and the NV one from the types.
        if (instruction.is(spv::Op::OpCooperativeMatrixMulAddKHR)) {
            const Instruction scalar = check_.module.definition(type.component_type());
            const bool is_signed = (flags & kRoles[index].signed_flag) != 0;
            if (is_signed && scalar.is(spv::Op::OpTypeFloat)) {
                check_.error(rule, instruction,
                             "has a multiply-add that marks {}, a matrix of {}, as having signed components, which is "
                             "only for signed integers.",
                             kRoles[index].name, operands[index].text());
                return;
            }
            operands[index].component = *component_type(scalar, is_signed);
        }
    }
    const bool saturates = (flags & spv::CooperativeMatrixOperands::SaturatingAccumulationKHR) != 0;
    const auto matches = [&](const MatrixProduct& product) {
        return product.saturates == saturates && has_types(product, operands) &&
               std::ranges::equal(kRoles, operands, [&](const Role& role, const Matrix& matrix) {
                   return matrix.scope == operands[0].scope && has_dimensions(product, role, matrix);
               });
    };
    if (std::ranges::none_of(*products(operands[0].scope), matches)) {
        report_product(instruction, rule, operands, saturates);
    }
}

void SupportCheck::report_product(Instruction instruction, MessageId rule, const std::array<Matrix, 4>& operands,
                                  bool saturates) {
    std::vector<std::string> parts;
    for (size_t index = 0; index < operands.size(); ++index) {
        parts.push_back(format_text("{} {}", kRoles[index].name, operands[index].text()));
    }
    std::vector<std::string> choices;
    for (const MatrixProduct& product : *products(operands[0].scope)) {
        if (has_types(product, operands)) {
            choices.push_back(format_text("{}M {} x N {} x K {}{}", multiples_prefix(product), product.sizes[0],
                                          product.sizes[1], product.sizes[2], product.saturates ? " saturating" : ""));
        }
    }
    note_choices(
        check_.error(rule, instruction,
                     "has a {}multiply-add of {} scope with {}, a combination that the device does not support.",
                     saturates ? "saturating " : "", operands[0].scope, listing(parts, "and")),
        choices);
}

// VkScopeKHR has SPIR-V's values.
void append_in_scope(MatrixProducts& chosen, const MatrixProducts& all, spv::Scope scope,
                     std::optional<uint64_t> invocations = std::nullopt) {
    std::ranges::copy_if(all, std::back_inserter(chosen), [&](const MatrixProduct& product) {
        return static_cast<spv::Scope>(product.scope) == scope &&
               (product.workgroup_invocations == 0 || !invocations || invocations == product.workgroup_invocations);
    });
}

// Asks the driver for the products at these sizes. Returns nothing if a size is unknown, and an empty list if the query
// would be invalid.
std::optional<MatrixProducts> query_products(ShaderCheck& check, spv::Scope scope, const ExecutionSizes& execution) {
    if (!execution.subgroup_size || (scope == spv::Scope::Workgroup && !execution.workgroup_invocations)) {
        return std::nullopt;
    }
    const auto& ask = check.driver.ask().matrices_for;
    if (scope == spv::Scope::Subgroup) {
        return ask({VK_SCOPE_SUBGROUP_KHR, 0, *execution.subgroup_size});
    }
    const uint64_t invocations = execution.workgroup_invocations.value_or(0);
    if (scope != spv::Scope::Workgroup || !std::has_single_bit(invocations) || invocations < *execution.subgroup_size ||
        invocations > check.device.properties.cooperative_matrix2_nv.cooperativeMatrixWorkgroupScopeMaxWorkgroupSize) {
        return MatrixProducts();
    }
    return ask({VK_SCOPE_WORKGROUP_KHR, static_cast<uint32_t>(invocations), *execution.subgroup_size});
}

std::optional<MatrixProducts> products_in_scope(ShaderCheck& check, spv::Scope scope, const ExecutionSizes& execution) {
    if (scope == spv::Scope::Workgroup && !check.device.has(Feature::cooperativeMatrixWorkgroupScope)) {
        return std::nullopt;  // The scope itself has been reported.
    }
    const CooperativeTypes& types = *check.device.cooperative_types;
    std::optional<MatrixProducts> products =
        types.depends_on_execution ? query_products(check, scope, execution) : MatrixProducts();
    if (products) {
        append_in_scope(*products, types.matrices, scope);
        append_in_scope(*products, types.flexible_matrices, scope, execution.workgroup_invocations);
    }
    return products;
}

// Returns the VUIDs for types and for multiply-adds, which depend on the enabled features.
std::pair<MessageId, MessageId> rules_of(const DeviceDescription& device) {
    if (device.has(Feature::cooperativeMatrixFlexibleDimensions)) {
        return {vuid::RuntimeSpirv_cooperativeMatrixFlexibleDimensions_10165,
                vuid::RuntimeSpirv_cooperativeMatrixFlexibleDimensions_10166};
    }
    if (device.has(Feature::cooperativeMatrixProperties2EXT)) {
        return {vuid::RuntimeSpirv_cooperativeMatrixProperties2_13382,
                vuid::RuntimeSpirv_cooperativeMatrixProperties2_13383};
    }
    return {vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10163, vuid::RuntimeSpirv_OpCooperativeMatrixMulAddKHR_10060};
}

}  // namespace

void check_matrix_support(ShaderCheck& check, std::span<const Instruction> types, const ExecutionSizes& execution) {
    if (!check.device.cooperative_types || check.device.cooperative_types->matrices.empty()) {
        return;
    }
    const auto [type_rule, product_rule] = rules_of(check.device);
    SupportCheck support(check, [&](spv::Scope scope) { return products_in_scope(check, scope, execution); });
    for (const Instruction type : types) {
        support.check_type(type, type_rule);
    }
    for (const Instruction instruction : check.shader.all(spv::Op::OpCooperativeMatrixMulAddKHR)) {
        support.check_multiply_add(instruction, product_rule);
    }
}

void check_matrix_support_nv(ShaderCheck& check, std::span<const Instruction> types) {
    if (!check.device.cooperative_types || check.device.cooperative_types->matrices_nv.empty()) {
        return;
    }
    SupportCheck support(check, [&](spv::Scope scope) {
        MatrixProducts products;
        append_in_scope(products, check.device.cooperative_types->matrices_nv, scope);
        return products;
    });
    for (const Instruction type : types) {
        support.check_type(type, vuid::RuntimeSpirv_OpTypeCooperativeMatrixNV_06316);
    }
    for (const Instruction instruction : check.shader.all(spv::Op::OpCooperativeMatrixMulAddNV)) {
        support.check_multiply_add(instruction, vuid::RuntimeSpirv_OpTypeCooperativeMatrixMulAddNV_10059);
    }
}

}  // namespace shadervet
