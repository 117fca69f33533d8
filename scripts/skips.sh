# shellcheck shell=bash
# The shell's side of skips.py. Sourced from the root of the checkout.

# skipped WHAT REASON
skipped() { python3 -B scripts/skips.py --record "$1" "$2"; }

# Prints all that was skipped when the calling script ends, even if it fails. It takes the script's EXIT trap.
# ctest must be given --output-junit "$SHADERVET_SKIPS/ctest.xml".
list_skips_at_exit() {
    SHADERVET_SKIPS=$(mktemp -d)
    export SHADERVET_SKIPS GTEST_OUTPUT=xml:$SHADERVET_SKIPS/
    trap 'python3 -B scripts/skips.py --list "$SHADERVET_SKIPS"; rm -rf "$SHADERVET_SKIPS"' EXIT
}
