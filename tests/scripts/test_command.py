"""The shadervet command, as a user runs it."""

import contextlib
import json
import os
import pty
import struct
import subprocess
import unittest

from command_case import BUILD, CLEAN, DEPTH, DOUBLES, PROFILES, SPIRV, CommandTest, stage

CONSTANTS = """#version 450
layout(constant_id = 0) const int kCount = 1;
layout(constant_id = 1) const bool kIsOn = true;
layout(constant_id = 2) const float kScale = 1;
shared float values[kIsOn ? kCount : 0];
void main() { values[0] = kScale; }
"""
MATRICES = """#version 450
#extension GL_KHR_cooperative_matrix : require
#extension GL_KHR_memory_scope_semantics : require
layout(local_size_x = 32) in;
void main() { coopmat<float, gl_ScopeSubgroup, 16, 16, gl_MatrixUseAccumulator> sum; sum[0] = 1; }
"""


class Check(CommandTest):
    def test_a_folder_is_searched_in_order_for_spirv_and_glsl(self):
        for name, content in {
            "s/z.spv": SPIRV[:-4], "s/deep/b ü.FRAG": DEPTH, "s/a.frag.glsl": DEPTH, "s/good.spv": SPIRV,
            "s/notes.txt": "no shader", "s/common.glsl": "only included",
        }.items():
            self.write(name, content)
        (self.folder / "s/circle").symlink_to(self.folder / "s")
        expected = [("s/a.frag.glsl", "06685"), ("s/deep/b ü.FRAG", "06685"), ("s/z.spv", "08736")]
        self.assertEqual(self.findings("s", "s/z.spv"), expected)
        self.assertEqual(self.findings("s", "-j", "1"), expected)
        self.assertEqual(self.check("s", code=1)["files"], 4)

    def test_text_reads_like_a_compilers_and_says_what_was_assumed(self):
        result = self.shadervet("check", self.write("a.frag", DEPTH), code=1)
        self.assertTrue(result.stdout.startswith('a.frag:4: error: the fragment shader (entry point "main") can end'))
        self.assertIn("a.frag:3 |     if (gl_FrontFacing) return;", result.stdout)
        self.assertIn("with no --profile, every feature", result.stderr)
        self.assertTrue(result.stderr.endswith("1 file checked: 1 error, 0 warnings.\n"))
        self.assertNotIn("\x1b", result.stdout + result.stderr)

    def test_a_profile_and_a_target_decide(self):
        self.write("a.comp", DOUBLES)
        self.assertEqual(self.findings("a.comp", "--profile", PROFILES / "VP_TEST_base.json", code=0), [])
        handheld = PROFILES / "VP_TEST_handheld.json"
        self.assertEqual(self.findings("a.comp", "--profile", PROFILES / "family.json"), [("a.comp", "08740")])
        self.write("new.spv", SPIRV[:4] + struct.pack("<I", 0x10500) + SPIRV[8:])
        self.assertEqual(self.findings("new.spv", "--target", "vulkan1.2", code=0), [])
        self.assertEqual(self.findings("new.spv", "--target", "Vulkan1.1"), [("new.spv", "08737")])
        self.assertEqual(self.findings("new.spv", "--profile", handheld, code=0), [])

    def test_constants_are_read_by_their_types(self):
        self.write("a.comp", CONSTANTS)
        self.assertEqual(self.findings("--constant", "0=8", "--constant", "2=-1.5e3", "a.comp", code=0), [])
        for value in ("0=-3", "0=0xffffffff", "1=False"):
            self.assertEqual(self.findings("a.comp", "--constant", value), [("a.comp", "06849")])
        for value in ("0=1.5", "0=2147483648", "1=2", "2=1,5"):
            self.assertIn("is not a valid value for", self.check("a.comp", "--constant", value, code=2)["problems"][0])
        self.assertIn('--constant ID ("9")', self.shadervet("check", "a.comp", "--constant", "9=1").stderr)

    def test_a_wrong_entry_point_lists_those_that_exist(self):
        self.write("a.spv", SPIRV)
        self.assertEqual(self.findings("a.spv", "--entry", "main", code=0), [])
        output = self.shadervet("check", "a.spv", "--entry", "mian", code=1).stdout
        self.assertIn('is "mian"', output)
        self.assertIn('its entry points: "main"', output)

    def test_what_a_flag_of_the_pipeline_would_cure_is_a_warning(self):
        (message,) = self.check(self.write("a.comp", MATRICES))["messages"]
        self.assertEqual((message["severity"], message["id"][-5:]), ("warning", "10770"))
        self.assertIn("unless the pipeline is created with", message["notes"][-1]["text"])

    def test_link_takes_all_stages_or_those_of_one_name(self):
        for name, content in {
            "a.vert": stage("out", "vec2"), "a.frag": stage("in", "vec2"),
            "b.vert": stage("out", "vec2"), "b.frag": stage("in", "ivec2"),
        }.items():
            self.write("s/" + name, content)
        self.assertEqual(self.findings("s", code=0), [])
        self.assertEqual(self.findings("s", "--link"), [("s/b.frag", "07754")])
        self.assertEqual(self.findings("s/b.frag", "s/a.vert", "--link"), [("s/b.frag", "07754")])
        self.write("s/a.frag.glsl", stage("in", "vec2"))
        self.assertIn("into one pipeline", self.check("s", "--link", code=2)["problems"][0])

    def test_glsl_may_include_files_and_a_change_in_one_is_seen(self):
        self.write("s/a.comp", '#version 450\n#include "lib/b.glsl"\nvoid main() { f(); }\n')
        self.write("s/lib/b.glsl", "void f() {}\n".encode("utf-16"))
        self.assertEqual(self.findings("s", code=0), [])
        self.write("s/lib/b.glsl", "\nvoid f() { g(); }\n")
        source = self.check("s", code=1)["messages"][0]["notes"][0]["source"]
        self.assertEqual((source["file"], source["line"]), ("s/lib/b.glsl", 2))
        self.write("s/lib/b.glsl", '#include "b.glsl"\n#include "b.glsl"\n')
        self.assertEqual(self.findings("s"), [("s/a.comp", "01379")])

    def test_macros_of_included_files_count_against_the_limit(self):
        self.write("lib/a b.glsl", '#include <c.glsl>\n')
        self.write("lib/c.glsl", "#define M0 1\n" + "".join(f"#define M{n + 1} (M{n} + M{n})\n" for n in range(60)))
        source = '#version 450\n#include "lib/a b.glsl"\nvoid main() { int n = M%d; }\n'
        self.write("a.comp", source % 8)
        self.assertEqual(self.findings("a.comp", code=0), [])
        self.write("a.comp", source % 60)
        messages = self.check("a.comp", code=2)["messages"]
        self.assertEqual([message["id"] for message in messages], ["SHADERVET-limit-exceeded"])

    def test_a_no_break_space_in_glsl_is_named_as_the_cause(self):
        for code, has_hint in (("void\u00a0main() {}", True), ("void main() { f(); } // \u00a0", False)):
            self.write("a.comp", f"#version 450\n{code}\n".encode())
            (message,) = self.check("a.comp", code=1)["messages"]
            self.assertEqual(message["notes"][0]["source"]["line"], 2)
            self.assertEqual(["no-break space" in hint for hint in message["hints"]], [True] * has_hint)

    def test_how_a_file_is_saved_makes_no_difference(self):
        profile = (PROFILES / "family.json").read_text()

        def result(source, encoding, line_end):
            self.write("a.comp", source.replace("\n", line_end).encode(encoding))
            self.write("p.json", profile.replace("\n", line_end).encode(encoding))
            return self.check("a.comp", "--profile", "p.json", code=1)

        self.assertEqual(result(DOUBLES, "utf-8", "\n")["messages"][0]["notes"][0]["source"]["line"], 5)
        for source in (DOUBLES, DOUBLES.replace("Size", "Größe")):
            clean = result(source, "utf-8", "\n")
            for form in (("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("cp1252", "\r")):
                self.assertEqual(result(source, *form), clean, form)

    def test_text_that_is_not_ascii_raises_no_alarm_wherever_it_ends(self):
        for padding in ("", "a", "aa", "aaa"):
            self.write(f"s/text{padding}.comp", f"{CLEAN}// {padding}ü")
            self.write(f"s/{padding}ü", "")
            self.write(f"s/name{padding}.comp", f'{CLEAN}#include "{padding}ü"\n')
        self.assertEqual(self.findings("s", code=0), [])

    def test_sarif_has_rules_results_and_places(self):
        self.write("my shaders/a.frag", DEPTH)
        log = json.loads(self.shadervet("check", "my shaders", "gone.spv", "--format", "sarif", code=2).stdout)
        self.assertEqual(log["version"], "2.1.0")
        (run,) = log["runs"]
        (result,) = run["results"]
        self.assertEqual(result["level"], "error")
        self.assertEqual(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], result["ruleId"])
        place = result["locations"][0]["physicalLocation"]
        self.assertEqual((place["artifactLocation"]["uri"], place["region"]["startLine"]), ("my%20shaders/a.frag", 4))
        self.assertFalse(run["invocations"][0]["executionSuccessful"])

    def test_bad_usage_and_unreadable_files_exit_with_2(self):
        self.write("a.spv", SPIRV)
        self.write("a.txt", "text")
        (self.folder / "empty").mkdir()
        os.mkfifo(self.folder / "pipe.spv")
        for arguments, cause in (
            ([], "required"), (["a.spv", "--fast"], "--fast"), (["a.spv", "--format", "xml"], "xml"),
            (["a.spv", "--target", "opengl"], "vulkan1.0"), (["a.spv", "--constant", "x"], "ID=VALUE"),
            (["a.spv", "gone\x1b.spv"], "gone\\x1b.spv: cannot be read"), (["a.txt"], "does not give a GLSL stage"),
            (["empty"], "holds no"), (["pipe.spv"], "not a regular file"),
            (["a.spv", "--profile", "a.txt"], "a.txt:1:"),
        ):
            self.assertIn(cause, self.shadervet("check", *arguments, code=2).stderr)

    def test_the_layers_settings_mute_and_limit(self):
        self.write("a.frag", DEPTH)
        self.write("vk_layer_settings.txt", "shadervet_shader_validation.message_id_filter = 06685".encode("utf-16"))
        self.assertEqual(self.findings("a.frag", code=0), [])
        self.assertIn("max_id_bound", self.shadervet("check", "a.frag", code=2, VK_SHADERVET_MAX_ID_BOUND="1").stdout)

    def test_a_terminal_gets_progress_and_colour(self):
        def output(**variables):
            ours, theirs = pty.openpty()
            environment = {**self.environment, "TERM": "xterm", "NO_COLOR": "", **variables}
            command = [BUILD / "bin/shadervet", "check", "a.frag", "b.spv"]
            subprocess.run(command, cwd=self.folder, env=environment, stdout=theirs, stderr=theirs)
            os.close(theirs)
            written = b""
            # A terminal may give its text in parts, and ends with an error.
            with os.fdopen(ours, "rb") as terminal, contextlib.suppress(OSError):
                while part := terminal.read1():
                    written += part
            return written.decode()

        self.write("a.frag", DEPTH)
        self.write("b.spv", SPIRV)
        self.assertIn("\rChecked 2 of 2 files", output())
        self.assertIn("\x1b[1;31merror:", output())
        self.assertIn("a.frag:4: error:", output(NO_COLOR="1"))


class Explain(CommandTest):
    def test_a_rule_is_found_by_name_digits_or_number(self):
        full = self.shadervet("explain", "VUID-VkPipelineShaderStageCreateInfo-pName-00707").stdout
        self.assertIn("pName must be the name of an OpEntryPoint", full)
        self.assertIn("status: checked", full)
        number = self.check(self.write("a.spv", SPIRV), "--entry", "other", code=1)["messages"][0]["id_number"]
        for short in ("00707", "vkpipelineshaderstagecreateinfo-pname-00707", hex(number)):
            self.assertEqual(self.shadervet("explain", short).stdout, full)

    def test_every_kind_of_rule_has_a_status(self):
        for rule, status in (
            ("VUID-vkCmdDraw-renderpass", "out of scope"), ("06287", "not decidable. Depends on the image"),
            ("VUID-VkShaderModuleCreateInfo-sType-sType", "implicit"), ("SHADERVET-limit-exceeded", "Shadervet's own"),
        ):
            self.assertIn("status: " + status, self.shadervet("explain", rule).stdout)
        self.assertIn("has no rule", self.shadervet("explain", "99999", code=2).stderr)


class Cache(CommandTest):
    def results(self, *options):
        lines = self.shadervet("cache", "stats", *options).stdout.splitlines()
        return int(next(line for line in lines if line.startswith("results:")).split()[1])

    def test_two_machines_pool_their_caches(self):
        self.assertEqual(self.results(), 0)
        self.shadervet("check", self.write("a.spv", SPIRV))
        own = self.results()
        self.shadervet("check", self.write("b.comp", CLEAN), VK_SHADERVET_CACHE_FOLDER="other")
        theirs = self.results("--folder", "other")
        self.assertTrue(own and theirs)
        (store,) = (self.folder / "other").iterdir()
        store.rename(store.with_name("results-v1-12345"))

        self.assertIn(f"Added {theirs} results", self.shadervet("cache", "merge", "other").stdout)
        self.assertIn("Added 0 results", self.shadervet("cache", "merge", "other").stdout)
        self.shadervet("check", "a.spv", "b.comp")
        self.assertEqual(self.results(), own + theirs)

    def test_compiled_glsl_is_counted_merged_and_cleared_as_a_result(self):
        self.write("steps.h", "n += 1;\n" * 100)
        self.write("a.comp", '#version 450\nshared int n;\nvoid main() {\n#include "steps.h"\n}\n')
        self.shadervet("check", "a.comp", VK_SHADERVET_CACHE_FOLDER="other")
        self.assertEqual(len(list(self.folder.glob("other/*/*.result"))), 1)
        theirs = self.results("--folder", "other")
        merged = self.shadervet("cache", "merge", "other").stdout
        self.assertIn(f"Added {theirs} results and the code for 0 module identifiers", merged)
        self.assertIn("Added 0 results", self.shadervet("cache", "merge", "other").stdout)
        self.shadervet("check", "a.comp", "--entry", "main")
        self.assertEqual(self.results(), theirs)
        self.assertIn("module identifiers: 0 ", self.shadervet("cache", "stats").stdout)
        self.shadervet("cache", "clear")
        self.assertEqual(list(self.folder.glob("cache/shadervet/*/*")), [])

    def test_merge_takes_the_released_formats_and_refuses_other_files(self):
        released = PROFILES.parent / "cache-v1"
        sources = (released / "results", released / "code", released / "validation_cache.bin")
        self.assertIn("1 module identifier", self.shadervet("cache", "merge", *sources).stdout)
        self.assertGreater(self.results(), 0)
        refused = self.shadervet("cache", "merge", self.write("a.txt", "text"), code=2)
        self.assertIn("holds no Shadervet cache records", refused.stderr)

    def test_clear_removes_only_records(self):
        self.shadervet("check", self.write("a.spv", SPIRV))
        kept = self.write("cache/shadervet/notes.txt", "mine")
        self.shadervet("cache", "clear")
        self.assertEqual(self.results(), 0)
        self.assertTrue((self.folder / kept).exists())


if __name__ == "__main__":
    unittest.main()
