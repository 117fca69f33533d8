"""How `shadervet check` finds the stage of a GLSL file, and the files that it includes."""

from command_case import DEPTH, CommandTest

VERTEX = "#pragma shader_stage(vertex)"
FRAGMENT = "#pragma shader_stage(fragment)"


class StagePragma(CommandTest):
    def write_with(self, lines):
        return self.write("a.glsl", DEPTH.replace("\n", f"\n{lines}\n", 1))

    def test_it_is_read_as_the_preprocessor_would(self):
        for lines in (
            f"// {VERTEX}\n{FRAGMENT}", f"/*\n{VERTEX}\n*/\n{FRAGMENT}", f"// continued \\\n{VERTEX}\n{FRAGMENT}",
            f"#if 0\n#if 1\n{VERTEX}\n#endif\n#else\n{FRAGMENT}\n#endif",
            f"#if 1\n{FRAGMENT}\n#elif 1\n{VERTEX}\n#else\n{VERTEX}\n#endif",
            "  #  pragma\tshader_stage ( fragment ) // Why", "#pragma /* Why */ shader_stage(\\\nfragment)",
            f'#define TEXT "/*"\n{FRAGMENT}\n{FRAGMENT}',
        ):
            with self.subTest(lines):
                self.assertEqual(self.findings(self.write_with(lines)), [("a.glsl", "06685")])

    def test_no_stage_is_guessed(self):
        for lines, cause in (
            (f"// {FRAGMENT}", "does not give a GLSL stage"), ("#pragma shader_stage(pixel)", '"pixel" in #pragma'),
            (f"#ifdef A\n{VERTEX}\n#else\n{FRAGMENT}\n#endif", "for each of vertex and fragment"),
            ("#endif\n#else\n/*", "does not give a GLSL stage"),
        ):
            self.assertIn(cause, self.check(self.write_with(lines), code=2)["problems"][0])


class Includes(CommandTest):
    def including(self, name):
        return f'#version 450\n#include "{name}"\nvoid main() {{ right(); }}\n'

    def test_two_dots_after_a_linked_folder_lead_above_its_target(self):
        self.write("real/shaders/a.comp", self.including("../common.glsl"))
        self.write("real/common.glsl", '#include "inner.glsl"\n')
        self.write("real/inner.glsl", "void right() {}\n")
        self.write("common.glsl", "void wrong() {}\n")
        (self.folder / "link").symlink_to("real/shaders")
        self.write("b.comp", self.including("link/../common.glsl"))
        self.assertEqual(self.findings("link/a.comp", "b.comp", code=0), [])
        self.write("real/inner.glsl", "void right() { gone(); }\n")
        source = self.check("link/a.comp", code=1)["messages"][0]["notes"][0]["source"]
        self.assertEqual(source["file"], "real/inner.glsl")

    def test_backslashes_separate_folders(self):
        self.write("lib/new/common.glsl", '#include "..\\\\inner.glsl"\n')
        self.write("lib/inner.glsl", "void right() {}\n")
        self.assertEqual(self.findings(self.write("s/a.comp", self.including("..\\lib\\new\\common.glsl")), code=0), [])

    def test_a_later_run_sees_a_link_that_leads_elsewhere(self):
        self.write("good/x.glsl", "void right() {}\n")
        self.write("bad/x.glsl", "void wrong() {}\n")
        self.write("a.comp", self.including("link/x.glsl"))
        for target, code in (("good", 0), ("bad", 1), ("gone", 1), ("good", 0)):
            (self.folder / "link").symlink_to(target)
            uncached = self.check("a.comp", code=code, VK_SHADERVET_DISK_CACHE="false")
            self.assertEqual([self.check("a.comp", code=code) for _ in range(2)], [uncached] * 2)
            (self.folder / "link").unlink()

    def test_a_missing_file_is_named(self):
        (message,) = self.check(self.write("a.comp", self.including("gone/../x.glsl")), code=1)["messages"]
        self.assertIn("x.glsl: cannot be read", message["notes"][0]["text"])
