"""`shadervet check` says what it has not checked."""

import os
import shutil
import struct
import subprocess

from command_case import BUILD, CLEAN, DEPTH, SPIRV, CommandTest, stage

MUTE = "VK_SHADERVET_MESSAGE_ID_FILTER"
FRAGMENT = DEPTH.replace("\n", "\n#pragma shader_stage(fragment)\n", 1)


def notifications(run):
    return [(one["level"], one["message"]["text"]) for one in run["invocations"][0]["toolExecutionNotifications"]]


class Unchecked(CommandTest):
    def test_a_file_past_a_limit_exits_with_2_in_every_format_even_if_that_is_muted(self):
        self.write("a.spv", SPIRV)
        self.assertEqual(self.check("a.spv", VK_SHADERVET_MAX_ID_BOUND="5")["files"], 1)
        for muted in ("", "SHADERVET-limit-exceeded"):
            variables = {"VK_SHADERVET_MAX_ID_BOUND": "4", MUTE: muted}
            text = self.shadervet("check", "a.spv", code=2, **variables).stderr
            self.assertRegex(text, "a.spv: is not checked in full: .*max_id_bound")
            self.assertIn("0 files checked, and 1 not or only in part", text)
            result = self.check("a.spv", code=2, **variables)
            self.assertEqual((result["files"], result["unchecked_files"], len(result["problems"])), (0, 1, 1))
            run = self.sarif("a.spv", code=2, **variables)
            self.assertFalse(run["invocations"][0]["executionSuccessful"])
            self.assertEqual(notifications(run)[0], ("error", result["problems"][0]))

    def test_a_muted_error_that_stops_the_rules_exits_with_2(self):
        undefined_type = SPIRV.replace(struct.pack("<3I", 0x30021, 3, 2), struct.pack("<3I", 0x30021, 3, 4))
        for name, content in {
            "short.spv": SPIRV[:-4], "empty.spv": b"", "invalid.spv": undefined_type, "a.comp": "#version 450\nno",
        }.items():
            shown = self.check(self.write(name, content), code=1)
            self.assertEqual((shown["files"], shown["problems"]), (1, []))
            ids = ",".join(message["id"] for message in shown["messages"])
            for muted in (ids, ids + ",SHADERVET-code-unchecked"):
                (problem,) = self.check(name, code=2, **{MUTE: muted})["problems"]
                self.assertIn(f"{name}: is not checked in full: the muted error VUID-", problem)

    def test_a_muted_error_that_stops_only_the_validator_exits_with_2(self):
        # The entry point loses its LocalSize.
        self.write("a.spv", SPIRV.replace(struct.pack("<6I", 0x60010, 1, 17, 1, 1, 1), b""))
        (error,) = self.check("a.spv", code=1)["messages"]
        result = self.check("a.spv", code=2, **{MUTE: error["id"]})
        self.assertEqual([message["id"] for message in result["messages"]], ["SHADERVET-code-partly-validated"])
        result = self.check("a.spv", code=2, **{MUTE: error["id"] + ",SHADERVET-code-partly-validated"})
        self.assertEqual((result["files"], result["messages"]), (0, []))

    def test_any_other_muted_finding_is_only_counted(self):
        files = (self.write("a.frag", DEPTH), self.write("b.frag", DEPTH))
        result = self.check(*files, **{MUTE: "6685"})
        self.assertEqual((result["files"], result["muted"], result["messages"], result["problems"]), (2, 2, [], []))
        self.assertRegex(self.shadervet("check", *files, **{MUTE: "06685"}).stderr, "muted 2 findings: 2 x VUID.*06685")
        ((level, text),) = notifications(self.sarif(*files, code=0, **{MUTE: "06685"}))
        self.assertEqual((level, "muted 2 findings" in text), ("note", True))

    def test_a_folder_that_cannot_be_read_exits_with_2(self):
        self.write("s/a.spv", SPIRV)
        self.write("s/closed/b.spv", SPIRV)
        self.addCleanup((self.folder / "s/closed").chmod, 0o700)
        # Root reads every folder, so there a copy of the command runs as a user who owns nothing.
        program = shutil.copy(BUILD / "bin/shadervet", self.folder)
        for path in (self.folder, *self.folder.rglob("*")):
            path.chmod(0o755)
        for mode in (0o000, 0o444):
            (self.folder / "s/closed").chmod(mode)
            result = subprocess.run([program, "check", "s"], cwd=self.folder, env=self.environment, text=True,
                                    capture_output=True, user=65534 if os.geteuid() == 0 else None)
            self.assertEqual(result.returncode, 2, result.stderr)
            self.assertIn("error: s/closed: cannot be read: Permission denied.\nshadervet: 1 file", result.stderr)

    def test_a_missing_settings_path_gets_a_warning(self):
        self.write("a.spv", SPIRV)
        warning = 'warning: VK_LAYER_SETTINGS_PATH is ignored, since "my.txt" does not exist.'
        self.assertIn(warning, self.shadervet("check", "a.spv", VK_LAYER_SETTINGS_PATH="my.txt").stderr)
        self.write("my.txt", "")
        self.assertNotIn("warning:", self.shadervet("check", "a.spv", VK_LAYER_SETTINGS_PATH="my.txt").stderr)


class PassedOver(CommandTest):
    def passed_over(self, *arguments, code=0, **variables):
        return [(one["kind"], one["subject"]) for one in self.check(*arguments, code=code, **variables)["passed_over"]]

    def test_spirv_files_and_glsl_with_a_stage_pragma_are_checked(self):
        self.write("s/a.SPIRV", SPIRV[:-4])
        self.write("s/b.glsl", FRAGMENT.encode("utf-16"))
        self.assertEqual(self.findings("s"), [("s/a.SPIRV", "08736"), ("s/b.glsl", "06685")])
        self.assertEqual(self.passed_over("s", code=1), [])

    def test_look_alikes_and_linked_folders_are_named_and_other_files_are_not(self):
        for name, content in {
            "s/good.spv": SPIRV, "s/a.frag.hlsl": "", "s/b.slang": "", "s/c.wgsl": "", "s/d.glsl": CLEAN,
            "s/e.bin": SPIRV, "s/f.vs": "// Mine\n" + CLEAN, "s/g.glsl": FRAGMENT + "#pragma shader_stage(vertex)\n",
            "s/library.glsl": "// Called by main()\nvoid f() {}", "s/notes.md": "Start with\n" + CLEAN,
            "s/picture.png": bytes(range(256)), "other/h.spv": SPIRV,
        }.items():
            self.write(name, content)
        os.mkfifo(self.folder / "s/pipe")
        (self.folder / "s/link").symlink_to("../other")
        expected = [
            ("other-language", "s/a.frag.hlsl"), ("other-language", "s/b.slang"), ("other-language", "s/c.wgsl"),
            ("glsl-without-stage", "s/d.glsl"), ("spirv-with-other-suffix", "s/e.bin"),
            ("glsl-without-stage", "s/f.vs"), ("glsl-without-stage", "s/g.glsl"), ("linked-folder", "s/link"),
        ]
        self.assertEqual(self.passed_over("s"), expected)
        text = self.shadervet("check", "s").stderr
        told = notifications(self.sarif("s", code=0))
        for (_, name), (level, notification) in zip(expected, told, strict=True):
            self.assertIn(f'"{name}"', text)
            self.assertEqual((level, f'"{name}"' in notification), ("note", True))
        self.assertEqual(self.passed_over("s", "s/e.bin", "s/link"), expected[:4] + expected[5:7])

    def test_hlsl_under_a_suffix_of_glsl_is_not_compiled_unless_it_is_named(self):
        self.write("s/a.frag", "float4 main() : SV_TARGET { return 0; }\n")
        self.write("s/b.comp", "[numthreads(1, 1, 1)]\nvoid main() {}\n")
        self.write("s/c.comp", "// [numthreads(1, 1, 1)]\nvoid main() {}\n")
        self.write("s/d.comp", "#version 450\nvoid main() { int numthreads = 0, n[1]; n[numthreads] = 1; }\n")
        self.assertEqual(self.passed_over("s"), [("other-language", "s/a.frag"), ("other-language", "s/b.comp")])
        self.assertEqual(self.findings("s/a.frag"), [("s/a.frag", "01379")])

    def test_a_long_list_is_cut_short_on_stderr(self):
        for number in range(12):
            self.write(f"s/{number:02}.hlsl", "")
        self.assertRegex(self.shadervet("check", "s", code=2).stderr, r'12 source files \(.*"s/09.hlsl" and 2 more\)')

    def test_options_that_match_nothing_are_named(self):
        self.write("a.spv", SPIRV)
        self.assertEqual(self.passed_over("a.spv", "--entry", "main"), [])
        self.assertEqual(self.passed_over("a.spv", "--entry", "main", "--entry", "x"), [("unmatched-entry", "x")])
        self.assertEqual(self.passed_over("a.spv", "--entry", "x", code=2, **{MUTE: "707"}), [("unmatched-entry", "x")])
        self.assertEqual(self.passed_over("a.spv", "--constant", "9=1"), [("unmatched-constant", "9")])
        for name, direction in (("a.vert", "out"), ("a.frag", "in"), ("b.frag", "in")):
            self.write("s/" + name, stage(direction, "vec2"))
        self.assertEqual(self.passed_over("s", "--link"), [("unlinked-stage", "s/b.frag")])

    def test_two_files_whose_paths_only_look_equal_are_both_checked(self):
        self.write("a.spv", SPIRV)
        self.write("deep/a.spv", SPIRV[:-4])
        (self.folder / "deep/below").mkdir()
        (self.folder / "link").symlink_to("deep/below")
        self.assertEqual(self.findings("a.spv", "link/../a.spv", "deep/a.spv"), [("link/../a.spv", "08736")])
