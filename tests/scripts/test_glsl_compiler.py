"""How `shadervet check` compiles GLSL: its built-in constants, its SPIR-V version, its lines, and lack of memory."""

import json
import resource
import subprocess
import unittest

import test_command
from build_folder import BUILD, cmake_path


def profile(**limits):
    block = {
        "features": {"VkPhysicalDeviceFeatures": {"shaderClipDistance": True, "tessellationShader": True}},
        "properties": {"VkPhysicalDeviceProperties": {"limits": limits}},
    }
    profiles = {"p": {"api-version": "1.3.0", "capabilities": ["b"]}}
    return json.dumps({"capabilities": {"b": block}, "profiles": profiles})


class GlslCompiler(test_command.CommandTest):
    def ids(self, *arguments, code):
        return [message["id"][-5:] for message in self.check(*arguments, code=code)["messages"]]

    def test_built_in_constants_are_the_limits_of_the_device(self):
        self.write("12.json", profile(maxClipDistances=12, maxComputeWorkGroupSize=[512, 256, 64], minTexelOffset=-32))
        self.write("16.json", profile(maxClipDistances=16, maxComputeWorkGroupSize=[512, 256, 64], minTexelOffset=-32))
        condition = ("gl_MaxClipDistances == 12 && gl_MaxComputeWorkGroupSize.y == 256"
                     " && gl_MinProgramTexelOffset == -32")
        self.write("a.comp", f"#version 460\nshared int s[{condition} ? 1 : -1];\nvoid main() {{}}\n")
        self.assertEqual(self.ids("a.comp", "--profile", "12.json", code=0), [])
        self.assertEqual(self.ids("a.comp", "--profile", "16.json", code=1), ["01379"])

    def test_an_array_sized_by_a_constant_fits_any_device(self):
        self.write("p.json", profile(maxTessellationPatchSize=64))
        self.write("a.vert", "#version 460\nout gl_PerVertex { float gl_ClipDistance[gl_MaxClipDistances]; };\n"
                             "void main() { gl_ClipDistance[0] = 1; }\n")
        self.write("a.tesc", "#version 460\nlayout(vertices = gl_MaxPatchVertices) out;\n"
                             "layout(location = 0) in float x[gl_MaxPatchVertices];\nvoid main() {}\n")
        self.assertEqual(self.ids("a.vert", "a.tesc", "--profile", "p.json", code=0), [])
        self.assertEqual(self.ids("a.vert", "a.tesc", code=0), [])

    def test_a_limit_is_still_reported_under_its_own_rule(self):
        self.write("p.json", profile())
        self.write("a.comp", "#version 460\nlayout(local_size_z = gl_MaxComputeWorkGroupSize.z + 1) in;\n"
                             "void main() {}\n")
        self.assertEqual(self.ids("a.comp", "--profile", "p.json", code=1), ["06431"])

    def test_spirv_1_6_is_used_where_the_text_needs_it_and_the_target_has_it(self):
        # OpDemoteToHelperInvocation, without the extension that older versions need for it.
        self.write("a.frag", "#version 460\n#extension GL_EXT_spirv_intrinsics : require\n"
                             "spirv_instruction(capabilities = [5379], id = 5380) void demote_it();\n"
                             "void main() { demote_it(); }\n")
        self.assertEqual(self.ids("a.frag", "--target", "vulkan1.3", code=0), [])
        self.assertEqual(self.ids("a.frag", "--target", "vulkan1.2", code=1), ["08736"])
        self.write("a.comp", "#version 460\n#extension GL_NV_cooperative_matrix2 : require\nvoid main() {}\n")
        self.assertEqual(self.ids("a.comp", "--target", "vulkan1.3", code=0), [])
        self.assertEqual(self.ids("a.comp", "--target", "vulkan1.2", code=1), ["01379"])

    def test_lines_are_those_of_the_file_despite_source_string_numbers(self):
        depth = "void main() {\n#line 1 2\n    if (gl_FrontFacing)\n#line 1 3\n        gl_FragDepth = 0;\n}\n"
        self.write("a.frag", "#version 460\n#line 1 1\n" + depth)
        self.write("b.frag", "#version 460\n#line 1 1\nvoid f() {}\n#line 1 2\nvoid main() { unknown; }\n")
        places = [message["notes"][0]["source"] for message in self.check("a.frag", "b.frag", code=1)["messages"]]
        self.assertEqual(places, [{"file": "a.frag", "line": 7, "text": "        gl_FragDepth = 0;"},
                                  {"file": "b.frag", "line": 5, "text": "void main() { unknown; }"}])

    @unittest.skipIf(cmake_path("SHADERVET_SANITIZE").name, "a sanitizer cannot start under a cap on address space")
    def test_it_ends_wherever_memory_runs_out(self):
        for index, version in enumerate(("450", "460", "310 es", "320 es")):
            self.write(f"{index}.comp", f"#version {version}\nvoid main() {{}}\n")
        codes = set()
        for mebibytes in (*range(60, 200, 7), 4096):
            cap = mebibytes << 20
            codes.add(subprocess.run([BUILD / "bin/shadervet", "check", ".", "-j", "2"], cwd=self.folder, timeout=60,
                                     env={**self.environment, "VK_SHADERVET_DISK_CACHE": "false"}, capture_output=True,
                                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap))).returncode)
        self.assertEqual(codes, {0, 2})


if __name__ == "__main__":
    unittest.main()
