"""Runs one file of unittest cases, and records those that it skips."""

import sys
import unittest
from pathlib import Path

import skips


def main() -> int:
    path = Path(sys.argv[1]).resolve()
    tests = unittest.defaultTestLoader.discover(str(path.parent), pattern=path.name)
    result = unittest.TextTestRunner().run(tests)
    for test, reason in result.skipped:
        skips.record(test.id(), reason)
    if not result.testsRun and not result.skipped:
        sys.exit(f"error: {path} has no tests.")
    return 0 if result.wasSuccessful() else 1


if __name__ == "__main__":
    sys.exit(main())
