"""A model of validusage.json."""

import html
import json
import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Rule:
    vuid: str
    group: str
    markup: str
    page: str

    @property
    def is_numbered(self) -> bool:
        return self.vuid[-5:].isdigit()

    @property
    def html_page(self) -> str:
        return self.page if self.page.endswith(".html") or not self.page else f"{self.page}.html"

    @property
    def text(self) -> str:
        listed = re.sub(r"</li>\s*<li>", "; ", self.markup).replace("<sup>", "^")
        plain = " ".join(html.unescape(re.sub(r"<[^>]+>", "", listed)).split())
        return plain.replace(" ;", ";").replace(" ,", ",")


def constant_name(vuid: str) -> str:
    return re.sub(r"\W", "_", vuid.removeprefix("VUID-"))


class ValidUsage:
    def __init__(self, path: Path) -> None:
        document = json.loads(path.read_text(encoding="utf-8"))
        self.version: str = document["version info"]["api version"]
        self.rules = {
            entry["vuid"]: Rule(entry["vuid"], group, entry["text"], entry.get("page", ""))
            for group, conditions in document["validation"].items()
            for entries in conditions.values()
            for entry in entries
        }
