"""What later runs of `shadervet check` cost on a generated project of GLSL files with includes, in CPU time."""

import os
import subprocess
import tempfile
from pathlib import Path

from beside import children_seconds

HEADERS = 20
FUNCTIONS = 24  # In each header. With these, a file compiles to about 30 KB.
MEBIBYTE = 1 << 20


def header(number: int) -> str:
    functions = "".join(
        f"// Step {step} of model {number}: bends the color towards the normal, and fades it with the distance.\n"
        f"vec3 shade{step}(vec3 color, vec3 normal) {{\n"
        f"    float weight = max(dot(normalize(normal), scene.lights[{step % 8}].xyz), {number}.{step});\n"
        f"    return mix(color, normal * weight, clamp(length(color) / {step + 1}.0, 0.0, 1.0));\n}}\n"
        for step in range(FUNCTIONS)
    )
    return f'#include "scene.h"\n{functions}'


def shader(number: int) -> str:
    calls = "".join(f"    color = shade{step}(color, normal + {number}.0);\n" for step in range(FUNCTIONS))
    return (
        f'#version 450\n#include "../include/model{number % HEADERS}.h"\n'
        "layout(location = 0) in vec3 normal;\nlayout(location = 0) out vec4 result;\n"
        f"void main() {{\n    vec3 color = scene.ambient.rgb;\n{calls}    result = vec4(color, 1);\n}}\n"
    )


def write_project(folder: Path, count: int) -> None:
    for name in ("include", "shaders"):
        (folder / name).mkdir()
    (folder / "include/scene.h").write_text(
        "layout(binding = 0) uniform Scene { vec4 ambient; vec4 lights[8]; } scene;\n"
    )
    for number in range(HEADERS):
        (folder / f"include/model{number}.h").write_text(header(number))
    for number in range(count):
        (folder / f"shaders/{number:06}.frag").write_text(shader(number))


def print_runs(title: str, command: Path, folder: Path, options: list[str], limit: int | None = None) -> float:
    """Prints a row for three runs over a new cache, and returns the MiB that this takes on disk."""
    with tempfile.TemporaryDirectory() as cache:
        environment = {name: value for name, value in os.environ.items() if not name.startswith("VK_SHADERVET")}
        environment["VK_SHADERVET_CACHE_FOLDER"] = cache
        if limit is not None:
            environment["VK_SHADERVET_CACHE_SIZE_LIMIT"] = str(limit)
        seconds = []
        for _ in range(3):
            before = children_seconds()
            arguments = [str(command.resolve()), "check", "shaders", *options]
            subprocess.run(arguments, cwd=folder, env=environment, check=True, capture_output=True)
            seconds.append(children_seconds() - before)
        size = sum(file.stat().st_blocks * 512 for file in Path(cache).glob("*/*")) / MEBIBYTE
    first, second, third = seconds
    print(f"| {title} | {size:.1f} MiB | {first:.2f} s | {second / first:.3f} | {third / first:.3f} |", flush=True)
    return size


def print_glsl_project_costs(command: Path, count: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_project(folder, count)
        print(f"| {count} GLSL files | Cache | First run | Second, as a share | Third |\n" + "| --- " * 5 + "|")
        print_runs("The default limit", command, folder, [])
        # With --entry no clean record stands in for the code, as with --link or in a file that has a finding.
        needs_code = ["--entry", "main"]
        size = print_runs("The default limit, and the code is needed", command, folder, needs_code)
        limit = max(1, round(size * 0.9))
        print_runs(f"A limit of {limit} MiB", command, folder, [], limit)
        print_runs(f"A limit of {limit} MiB, and the code is needed", command, folder, needs_code, limit)
