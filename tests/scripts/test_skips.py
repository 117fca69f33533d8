"""The list at the end of scripts/test has every kind of skip, from real runs of ctest, GoogleTest and unittest."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from build_folder import BUILD, ROOT, cmake_path

PYTHON_TESTS = """
import unittest
class Sample(unittest.TestCase):
    def test_runs(self): pass
    def test_skips(self): self.skipTest("It needs <a> moon.")
"""


class Skips(unittest.TestCase):
    def list_after(self, ctest_file, last_command="true", code=0):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "CTestTestfile.cmake").write_text(ctest_file)
        (folder / "test_sample.py").write_text(PYTHON_TESTS)
        script = f"""set -e; source scripts/skips.sh; list_skips_at_exit
            "$0" --test-dir "$1" --output-junit "$SHADERVET_SKIPS/ctest.xml" >/dev/null; {last_command}"""
        result = subprocess.run(
            ["bash", "-c", script, cmake_path("CMAKE_CTEST_COMMAND"), folder], cwd=ROOT, capture_output=True, text=True,
            env={**os.environ, "SHADERVET_BUILD_DIR": str(BUILD)}
        )
        self.assertEqual(result.returncode, code, result.stderr)
        return result.stdout

    def test_a_run_without_skips_says_so(self):
        self.assertEqual(self.list_after("add_test(fine true)"), "==> Nothing was skipped\n")

    def test_scripts_ctest_and_python_are_listed_even_if_the_run_fails(self):
        tests = f"""
            add_test(python "{sys.executable}" -B "{ROOT}/scripts/run_python_test.py" test_sample.py)
            add_test(demo sh -c "echo It needs a driver.; exit 77")
            set_tests_properties(demo PROPERTIES SKIP_RETURN_CODE 77)"""
        self.assertEqual(
            self.list_after(tests, "skipped 'an app' 'It is large.'; exit 3", code=3).splitlines(),
            [
                "==> Skipped",
                *("  ctest demo", "      It needs a driver."),
                *("  test_sample.Sample.test_skips", "      It needs <a> moon."),
                *("  an app", "      It is large."),
            ],
        )

    def test_every_way_to_skip_in_googletest_is_listed(self):
        self.assertEqual(
            self.list_after(f'add_test(sample "{BUILD}/tests/shadervet_skipping_sample")').splitlines(),
            [
                "==> Skipped",
                *("  Sample.Skips", "      It needs <a> moon."),
                *("  Sample.SkipsWithoutAWord", "      No reason was given."),
                *("  Sample.DISABLED_IsOff", "      It is disabled."),
                *("  part of Sample.LeavesPartsOut", "      One part."),
                *("  part of Sample.LeavesPartsOut", "      Another part."),
            ],
        )

    def test_a_skipped_environment_is_listed(self):
        listed = self.list_after(f'add_test(sample "{BUILD}/tests/shadervet_skipping_sample" --skip-all)')
        self.assertIn("  Sample.Runs\n", listed)


if __name__ == "__main__":
    unittest.main()
