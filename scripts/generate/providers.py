"""C++ `Providers` values: the version and the extensions that bring something."""

from typing import Iterable

from .registry import Registry, version_macro


class ProviderPool:
    """Shares the extension lists of one generated file."""

    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._lists: dict[tuple[str, ...], str] = {}

    def reference(self, providers: Iterable[str]) -> str:
        names = sorted(providers)
        version = min(filter(None, map(version_macro, names)), default="0")
        extensions = tuple(name for name in names if name in self._registry.extensions)
        if not extensions or version == "VK_API_VERSION_1_0":
            return f"{{{version}, {{}}}}"
        return f"{{{version}, {self._lists.setdefault(extensions, f'kExtensions{len(self._lists)}')}}}"

    def definitions(self) -> list[str]:
        return [
            f"static constexpr Extension {name}[] = {{{', '.join(map(enumerator, extensions))}}};"
            for extensions, name in self._lists.items()
        ]


def enumerator(extension: str) -> str:
    # The full name is a macro in the Vulkan headers.
    return "Extension::" + extension.removeprefix("VK_")
