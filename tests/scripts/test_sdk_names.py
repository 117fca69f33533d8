"""This build's SDK has every name that the sources use. A missing one would switch a rule or a test off unseen."""

import re
import unittest
import xml.etree.ElementTree as ET

from build_folder import BUILD, REGISTRY, ROOT
from generate import placeholders
from generate.ledger import Ledger
from generate.mentions import sources_in

VERSION, MISSING_NAMES = placeholders.recorded_in(BUILD / "layers/generated")
IS_OLDER = Ledger().is_newer_than(VERSION)
TOO_OLD = f"The SDK {VERSION} is older than {Ledger().version}"


def matches_in_sources(pattern):
    for path in sorted(path for folder in ("layers", "tools", "tests") for path in sources_in(ROOT / folder)):
        for match in re.findall(pattern, path.read_text(encoding="utf-8"), re.MULTILINE):
            yield match, path


class SdkNames(unittest.TestCase):
    def test_no_name_is_a_placeholder(self):
        if IS_OLDER:
            self.skipTest(f"{TOO_OLD}: {len(MISSING_NAMES)} names that it lacks are not checked for their spelling.")
        self.assertFalse(MISSING_NAMES, placeholders.complaint(VERSION, MISSING_NAMES))

    def test_no_code_is_compiled_out_for_want_of_an_extension(self):
        known = {extension.get("name") for extension in ET.parse(REGISTRY / "vk.xml").iterfind("extensions/*")}
        guards = matches_in_sources(r"^\s*#\s*if(?:def |\s+defined\W*)(VK_[A-Z]+_[a-z0-9_]+)\b")
        missing = ", ".join(sorted({name for name, _ in guards if name not in known}))
        if missing and IS_OLDER:
            self.skipTest(f"{TOO_OLD}, so the rules and tests under #ifdef of these are compiled out: {missing}.")
        self.assertFalse(missing, f"The SDK {VERSION} has no such extension. Correct or delete the #ifdef.")

    def test_no_test_is_relaxed_for_older_tools(self):
        header = (ROOT / "tests/support/shaders.h").read_text(encoding="utf-8")
        least_patch = int(re.search(r"kHasReferenceTools = VK_HEADER_VERSION >= (\d+)", header)[1])
        if IS_OLDER:
            files = {path.relative_to(ROOT).as_posix() for _, path in matches_in_sources("kHasReferenceTools(?! =)")}
            self.skipTest(f"{TOO_OLD}, so some cases may be left out or relaxed in {', '.join(sorted(files))}.")
        self.assertGreaterEqual(int(VERSION.split(".")[2]), least_patch, "kHasReferenceTools must hold on this SDK.")


if __name__ == "__main__":
    unittest.main()
