"""Runs every generator."""

import argparse
from pathlib import Path

from . import (
    device,
    placeholders,
    profiles,
    reflection,
    spirv_grammar,
    spirv_operands,
    spirv_requirements,
    spirv_syntax,
    vuids,
)
from .mentions import Mentions
from .registry import Registry
from .valid_usage import ValidUsage


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--registry", type=Path, required=True, help="the folder of vk.xml and validusage.json")
    parser.add_argument("--grammar", type=Path, required=True, help="spirv.core.grammar.json")
    parser.add_argument("--mentions", type=Path, required=True, help="the list that generate.mentions wrote")
    parser.add_argument("--output", type=Path, required=True)
    arguments = parser.parse_args()

    registry = Registry(arguments.registry / "vk.xml")
    usage = ValidUsage(arguments.registry / "validusage.json")
    grammar = spirv_grammar.Grammar(arguments.grammar)
    mentions = Mentions(arguments.mentions)

    vuids.generate(registry, usage, mentions, arguments.output)
    device.generate_features(registry, mentions, arguments.output)
    device.generate_properties(registry, arguments.output)
    profiles.generate(registry, arguments.output)
    reflection.generate(registry, usage, arguments.output)
    spirv_grammar.generate(grammar, mentions, arguments.output)
    spirv_operands.generate(grammar, mentions, arguments.output)
    spirv_syntax.generate(grammar, arguments.output)
    spirv_requirements.generate(registry, grammar, arguments.output)

    placeholders.judge_in_build(usage.version, mentions.placeholders, arguments.output)


if __name__ == "__main__":
    main()
