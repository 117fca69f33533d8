"""The rule tests hear the same messages with the disk cache off, cold and warm."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

TESTS = Path(os.environ["SHADERVET_BUILD_DIR"]) / "tests"
# The other programs choose their own cache, name temporary files in their messages, depend on timing or on free memory,
# or run the Khronos layer.
PATTERNS = ("rules_*_test", "report_messages_test")


def messages_of(program, folder, disk_cache):
    log = folder / "heard.txt"
    log.write_text("")
    environment = {
        **os.environ,
        "SHADERVET_TEST_CACHE_HOME": str(folder),
        "SHADERVET_TEST_HEARD": str(log),
        "VK_SHADERVET_DISK_CACHE": disk_cache,
    }
    subprocess.run([program], env=environment, check=True, stdout=subprocess.DEVNULL)
    return re.sub(r"0x[0-9a-f]{9,}", "ADDRESS", log.read_text(errors="replace")).splitlines()


class CacheTransparency(unittest.TestCase):
    def test_messages_are_identical(self):
        programs = sorted(path for pattern in PATTERNS for path in TESTS.glob(pattern))
        self.assertTrue(programs)
        for program in programs:
            with self.subTest(program.name), tempfile.TemporaryDirectory() as name:
                folder = Path(name)
                off = messages_of(program, folder, "false")
                self.assertTrue(off)
                self.assertFalse((folder / "shadervet").exists())
                self.assertEqual(messages_of(program, folder, "true"), off)
                self.assertTrue((folder / "shadervet").exists())
                self.assertEqual(messages_of(program, folder, "true"), off)


if __name__ == "__main__":
    unittest.main()
