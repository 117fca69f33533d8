"""`shadervet run` and its summary."""

import sys

from command_case import BUILD, CommandTest


class Run(CommandTest):
    DRIVER = {"VK_DRIVER_FILES": str(BUILD / "tests/driver/test_driver.json")}

    def test_an_error_fails_a_program_that_itself_succeeds(self):
        program = BUILD / "tests/shadervet_example"
        result = self.shadervet("run", "--", program, code=1, VK_SHADERVET_JSON_LOG_FILENAME="own", **self.DRIVER)
        self.assertIn("1 error, 0 warnings.\n  1 x error VUID-VkShaderModuleCreateInfo-codeSize-08735", result.stderr)
        self.assertIn("08735", (self.folder / "own").read_text())

    def example(self, code=1, **settings):
        """Runs a program that has one error, in another working folder."""
        variables = {"VK_SHADERVET_" + key.upper(): value for key, value in settings.items()}
        script = 'mkdir -p below && cd below && "$0" || true'
        program = BUILD / "tests/shadervet_example"
        return self.shadervet("run", "--", "sh", "-c", script, program, code=code, **variables, **self.DRIVER)

    def test_muted_findings_are_counted_apart(self):
        self.assertRegex(self.example(code=0, message_id_filter="08735,SHADERVET-status-active").stderr, (
            "^shadervet: note: message_id_filter muted 1 finding: 1 x VUID-VkShaderModuleCreateInfo-codeSize-08735.\n"
            "shadervet: 0 errors, 1 warning.\n  1 x warning SHADERVET-code-unchecked\n"
        ))

    def test_what_only_quiets_the_layer_leaves_the_summary_alone(self):
        plain = self.example().stderr
        self.assertNotIn("never loaded", plain)
        for key, value in (
            ("message_id_filter", "SHADERVET-status-active"), ("report_flags", "info"), ("debug_action", "ignore"),
            ("duplicate_message_limit", "1"),
        ):
            self.assertEqual(self.example(**{key: value}).stderr, plain, key)

    def test_findings_past_the_duplicate_limit_are_counted(self):
        result = self.example(duplicate_message_limit="1", worker_threads="many", max_id_bound="big", disk_cache="2")
        self.assertIn("1 error, 3 warnings.", result.stderr)
        self.assertIn("3 x warning SHADERVET-settings-bad-value (2 past duplicate_message_limit)", result.stderr)

    def test_the_json_log_lies_in_the_commands_folder_or_its_failure_is_told(self):
        self.example(json_log_filename="own")
        self.assertEqual((self.folder / "own").read_text().count('"severity":"error"'), 1)
        for key in ("json_log_filename", "log_filename"):
            result = self.example(**{key: "gone/log"})
            self.assertRegex(result.stderr, f"1 x warning SHADERVET-settings-log-file\n.* {key} .* cannot be opened")
            self.assertNotIn('"severity"', result.stdout)

    def test_arguments_and_the_exit_code_pass_through(self):
        script = "import sys; print(sys.argv[1:]); sys.exit(5)"
        result = self.shadervet("run", "--", sys.executable, "-c", script, "--help", "--", "a b", "[x,y]", code=5)
        self.assertEqual(result.stdout, "['--help', '--', 'a b', '[x,y]']\n")
        self.assertIn("the layer was never loaded", result.stderr)
        self.shadervet("run", "--", "sh", "-c", "kill -KILL $$", code=137)
        self.assertIn("cannot be run", self.shadervet("run", "--", "./gone", code=2).stderr)
