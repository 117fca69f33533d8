"""Where `shadervet check` says that a finding lies, in text and in SARIF."""

import json
import struct

from command_case import DEPTH, SPIRV, CommandTest, stage

SOURCE = "#version 450\nvoid main() {\n    double d = 2 * 1.0lf;\n}\n"


def instruction(opcode, *operands):
    body = b"".join(
        struct.pack("<I", one) if isinstance(one, int) else one.encode().ljust(len(one.encode()) // 4 * 4 + 4, b"\0")
        for one in operands
    )
    return struct.pack("<HH", opcode, len(body) // 4 + 1) + body


def compiled(path, text=SOURCE):
    """A compute shader that adds two doubles in line 3 of `path`."""
    return struct.pack("<5I", 0x07230203, 0x10000, 0, 9, 0) + b"".join(instruction(*one) for one in (
        (17, 1), (17, 10), (14, 0, 1), (15, 5, 1, "main"), (16, 1, 17, 1, 1, 1), (7, 5, path),
        (3, 2, 450, 5, text) if text else (3, 2, 450, 5), (19, 2), (33, 3, 2), (22, 6, 64), (43, 6, 7, 0, 0),
        (54, 2, 1, 0, 3), (248, 4), (8, 5, 3, 0), (129, 6, 8, 7, 7), (253,), (56,),
    ))


def place_of(result):
    (location,) = result["locations"]
    return location["physicalLocation"]["artifactLocation"]["uri"], location["physicalLocation"]["region"]["startLine"]


class Places(CommandTest):
    def setUp(self):
        super().setUp()
        profile = {"capabilities": {}, "profiles": {"VP_plain": {"api-version": "1.1.0", "capabilities": []}}}
        self.no_doubles = ("--profile", self.write("plain.json", json.dumps(profile)))

    def place(self, path, text=SOURCE):
        run = self.sarif(self.write("out/a.spv", compiled(path, text)), *self.no_doubles)
        self.assertNotIn("builder", json.dumps(run))
        (result,) = run["results"]
        return place_of(result)

    def test_text_starts_with_the_source_line_and_names_the_checked_file(self):
        def headline(name):
            return self.shadervet("check", name, *self.no_doubles, code=1).stdout.splitlines()[0]

        self.write("out/a.spv", compiled("/builder/src/a.comp"))
        self.assertRegex(headline("out/a.spv"), '^/builder/src/a.comp:3: error: .*"out/a.spv"')
        self.write("src/a.comp", SOURCE)
        self.assertRegex(headline("out/a.spv"), '^src/a.comp:3: error: .*"out/a.spv"')
        self.assertRegex(headline(self.write("b.spv", compiled(""))), "^b.spv: error: ")

    def test_a_path_from_debug_information_is_used_only_if_the_file_is_here(self):
        paths = ("src/a.comp", "../src/a.comp", "/builder/src/a.comp", "C:\\builder\\src\\a.comp",
                 str(self.folder / "src/a.comp"))
        for path in paths:
            self.assertEqual(self.place(path), ("out/a.spv", 1), path)
        self.write("src/a.comp", SOURCE.replace("\n", "\r\n"))
        for path in paths:
            self.assertEqual(self.place(path), ("src/a.comp", 3), path)
            self.assertEqual(self.place(path, text=""), ("src/a.comp", 3), path)
        self.assertEqual(self.place(__file__), ("out/a.spv", 1))

    def test_another_file_of_the_same_name_is_not_taken(self):
        self.write("a.comp", DEPTH)
        self.assertEqual(self.place("/builder/a.comp"), ("out/a.spv", 1))
        self.assertEqual(self.place("/builder/a.comp", text=""), ("out/a.spv", 1))
        self.write("out/a.comp", SOURCE)
        self.assertEqual(self.place("a.comp"), ("out/a.comp", 3))

    def test_sarif_has_what_code_scanning_requires_and_no_absolute_path(self):
        self.write("s/a.frag", DEPTH)
        self.write("s/b.spv", SPIRV[:-4])
        self.write("s/c.spv", SPIRV[:12] + struct.pack("<I", 1 << 30) + SPIRV[16:])
        self.write("s/d.vert", stage("out", "vec2"))
        self.write("s/d.frag", stage("in", "ivec2"))
        run = self.sarif(self.folder / "s", "--link", code=2)
        self.assertEqual([place_of(result) for result in run["results"]],
                         [("s/a.frag", 4), ("s/b.spv", 1), ("s/c.spv", 1), ("s/d.frag", 2)])
        self.assertNotIn(self.folder.name[-8:], json.dumps(run))
        self.assertEqual(run["results"][0]["locations"][0]["physicalLocation"]["region"], {
            "startLine": 4, "startColumn": 1, "endLine": 4, "endColumn": 22,
            "snippet": {"text": "    gl_FragDepth = 0;"},
        })
        self.assertEqual(len(run["tool"]["driver"]["rules"]), 4)
        for rule in run["tool"]["driver"]["rules"]:
            for field in ("shortDescription", "fullDescription", "help"):
                self.assertNotIn(rule[field]["text"], ("", rule["id"]))
            self.assertLessEqual(len(rule["fullDescription"]["text"]), 1000)


class Fingerprints(CommandTest):
    def fingerprints(self, *arguments):
        return [one["partialFingerprints"]["primaryLocationLineHash"] for one in self.sarif(*arguments)["results"]]

    def test_they_stay_when_lines_move_and_in_another_checkout(self):
        before = self.fingerprints(self.write("s/a.frag", DEPTH))
        moved = DEPTH.replace("void main", "\nfloat added() { return 1; }\nvoid main").replace("    ", "\t")
        self.folder = self.folder / "other checkout"
        self.write("s/a.frag", moved)
        self.assertEqual(self.fingerprints(self.folder / "s"), before)

    def test_they_differ_by_file_and_outlast_another_finding(self):
        def pair(*types):
            for name, direction, kinds in (("a.vert", "out", ("vec2", "vec2")), ("a.frag", "in", types)):
                lines = (f"layout(location = {n}) flat {direction} {kind} v{n};\n" for n, kind in enumerate(kinds))
                self.write("s/" + name, f"#version 450\n{''.join(lines)}void main() {{}}\n")
            return self.fingerprints("s", "--link")

        first, second = pair("ivec2", "ivec2")
        self.assertNotEqual(first, second)
        self.assertEqual(pair("vec2", "ivec2"), [second])
        self.assertEqual(len(set(self.fingerprints(self.write("a.frag", DEPTH), self.write("b.frag", DEPTH)))), 2)
