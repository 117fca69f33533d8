"""The VUID constants and the specification's text for each."""

from pathlib import Path

from . import scope
from .mentions import Mentions
from .output import literal, write_cpp
from .registry import Registry
from .valid_usage import ValidUsage, constant_name


def generate(registry: Registry, usage: ValidUsage, mentions: Mentions, folder: Path) -> None:
    groups = {struct.name for struct in registry.structs_in_scope()}
    rules = sorted((r for r in usage.rules.values() if scope.includes(r, groups)), key=lambda r: r.vuid)

    constants = {constant_name(vuid): vuid for vuid in [*(rule.vuid for rule in rules), *scope.WITHDRAWN_VUIDS]}
    for name in mentions.unknown("vuid", constants):
        constants[name] = "VUID-" + name.replace("_", "-")
    write_cpp(
        folder / "vuids.h",
        ['"registry/message_id.h"'],
        [f"inline constexpr MessageId {name}{{{literal(vuid)}}};" for name, vuid in constants.items()],
        "shadervet::vuid",
    )

    write_cpp(
        folder / "vuids.cpp",
        ['"registry/message_id.h"'],
        [
            "static constexpr RuleText kRuleTexts[] = {",
            *(f"{{{literal(rule.vuid)}, {literal(rule.html_page)}, {literal(rule.text)}}}," for rule in rules),
            "};",
            "std::span<const RuleText> rule_texts() { return kRuleTexts; }",
            f"const char* registry_version() {{ return {literal(usage.version)}; }}",
        ],
    )
