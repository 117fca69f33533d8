#include "spirv/analysis/random_shader.h"

#include <functional>
#include <random>

#include "spirv/analysis/reference_machine.h"

namespace shadervet::test {
namespace {

constexpr size_t kMaxVertices = 128;

enum class Exit : uint8_t { Next, Break, Continue, Return, Discard };

// Each piece of a shader is its text together with what it does.
struct Expression {
    std::string text;
    std::function<int(Machine&)> value;
};

struct Statement {
    std::string text;
    std::function<Exit(Machine&)> run;
};

struct Scope {
    int depth = 0;
    int loops = 0;
    bool is_in_main = false;
};

Expression number(int value) {
    return {std::to_string(value), [=](Machine&) { return value; }};
}

Expression binary(const Expression& left, const std::string& sign, const Expression& right,
                  const std::function<int(int, int)>& apply) {
    return {"(" + left.text + " " + sign + " " + right.text + ")",
            [=](Machine& machine) { return apply(left.value(machine), right.value(machine)); }};
}

Statement action(std::string text, const std::function<void(Machine&)>& act) {
    return {std::move(text) + "\n", [=](Machine& machine) {
                act(machine);
                return Exit::Next;
            }};
}

Statement jump(std::string text, Exit exit) {
    return {std::move(text) + "\n", [=](Machine&) { return exit; }};
}

Statement sequence(const std::vector<Statement>& parts) {
    std::string text;
    for (const Statement& part : parts) {
        text += part.text;
    }
    return {text, [=](Machine& machine) {
                Exit exit = Exit::Next;
                for (size_t index = 0; index < parts.size() && exit == Exit::Next; ++index) {
                    exit = parts[index].run(machine);
                }
                return exit;
            }};
}

Statement branch(const Expression& test, const Statement& then, const Statement& otherwise = sequence({})) {
    return {"if (" + test.text + ") {\n" + then.text + (otherwise.text.empty() ? "" : "} else {\n") + otherwise.text +
                "}\n",
            [=](Machine& machine) { return test.value(machine) != 0 ? then.run(machine) : otherwise.run(machine); }};
}

// A condition, and its opposite in other words.
using Opposites = std::array<Expression, 2>;

// NOLINTBEGIN(misc-no-recursion): the depth is at most 3.
class Generator {
  public:
    Generator(ShaderKind kind, uint64_t seed) : kind_(kind), random_(seed), constant_(pick(3)) {}

    std::optional<RandomShader> generate() {
        const bool has_lines = pick(3) == 0;
        std::string source =
            kind_ == ShaderKind::Depth
                ? "layout(location = 0) flat in int p;\nlayout(location = 1) in float x;\n"
                : std::string("layout(triangles) in;\nlayout(") + (has_lines ? "line" : "triangle") +
                      "_strip, max_vertices = " + std::to_string(kMaxVertices) +
                      ") out;\nlayout(location = 0) in int ps[];\nlayout(location = 1) in float xs[];\n"
                      "#define p ps[0]\n#define x xs[1]\n";
        source +=
            "layout(push_constant) uniform U { int a; int b; } u;\n"
            "layout(constant_id = 0) const int K = 1;\nint g = 0;\n";
        for (int count = pick(3); count > 0; --count) {
            const Statement body = block({.depth = 1}, 1 + pick(3));
            source += "int f" + std::to_string(functions_.size()) + "(int v0, inout int v1) {\n" +
                      "int v2 = 0; bool t = false;\n" + body.text + "return v2;\n}\n";
            functions_.push_back(body);
        }
        const Statement body = block({.is_in_main = true}, 2 + pick(4));
        source += "void main() {\nint v0 = 0, v1 = 0, v2 = 0; bool t = false;\n" + body.text + "}\n";
        return judge({source, static_cast<uint32_t>(constant_)}, body, has_lines ? 2 : 3);
    }

  private:
    int pick(size_t count) { return static_cast<int>(random_() % count); }

    std::optional<RandomShader> judge(RandomShader shader, const Statement& body, size_t primitive_size) const {
        bool ends_unwritten = false;
        for (int code = 0; code < 4 * 4 * 5 * 3; ++code) {
            const int x = code / 80;
            Machine machine{{code % 4, code / 4 % 4, code / 16 % 5 - 1, static_cast<double>(x)}, primitive_size};
            const Exit exit = body.run(machine);
            if (machine.vertex_count > kMaxVertices) {
                return std::nullopt;
            }
            shader.writes |= machine.output.has_value();
            shader.is_faulty |= machine.has_mixed_primitive;
            ends_unwritten |= exit != Exit::Discard && !machine.output;
        }
        shader.is_faulty |= kind_ == ShaderKind::Depth && shader.writes && ends_unwritten;
        return shader;
    }

    Expression masked_input() {
        return pick(2) == 0 ? Expression{"(u.a & 3)", [](Machine& machine) { return machine.inputs.a; }}
                            : Expression{"(u.b & 3)", [](Machine& machine) { return machine.inputs.b; }};
    }

    Expression operand(Scope scope) {
        const int choice = pick(10);
        if (choice < 3) {
            return {"v" + std::to_string(choice), [=](Machine& machine) { return machine.locals.numbers[choice]; }};
        }
        if (choice < 6 && scope.loops > 0) {
            const int loop = pick(scope.loops);
            return {"i" + std::to_string(loop), [=](Machine& machine) { return machine.locals.counters[loop]; }};
        }
        if (choice == 6) {
            return pick(2) == 0 ? Expression{"K", number(constant_).value}
                                : Expression{"g", [](Machine& machine) { return machine.global; }};
        }
        return masked_input();
    }

    Expression integer(Scope scope) {
        switch (pick(9)) {
            case 0: return binary(operand(scope), "+", number(1 + pick(2)), std::plus());
            case 1:
                return binary(binary(operand(scope), "+", operand(scope), std::plus()), "&", number(3), std::bit_and());
            case 2:
            case 3:
            case 4: return number(pick(4));
            default: return operand(scope);
        }
    }

    Opposites compare(const Expression& left, const Expression& right) {
        switch (pick(3)) {
            case 0: return {binary(left, "<", right, std::less()), binary(left, ">=", right, std::greater_equal())};
            case 1: return {binary(left, ">", right, std::greater()), binary(right, ">=", left, std::greater_equal())};
            default:
                return {binary(left, "==", right, std::equal_to()), binary(left, "!=", right, std::not_equal_to())};
        }
    }

    // It means the same everywhere, so it can be used again.
    Opposites input_condition() {
        if (!used_.empty() && pick(2) == 0) {
            const Opposites& used = used_[pick(used_.size())];
            return pick(2) == 0 ? used : Opposites{used[1], used[0]};
        }
        const double limit = 0.5 + pick(2);
        switch (pick(5)) {
            case 0:
                return used_.emplace_back(Opposites{{{"(x < " + std::to_string(limit) + ")",
                                                      [=](Machine& machine) { return machine.inputs.x < limit; }},
                                                     {"(x >= " + std::to_string(limit) + ")",
                                                      [=](Machine& machine) { return machine.inputs.x >= limit; }}}});
            case 1: return used_.emplace_back(compare(masked_input(), masked_input()));
            case 2: return used_.emplace_back(compare(masked_input(), number(pick(4))));
            default:
                return used_.emplace_back(
                    compare({"p", [](Machine& machine) { return machine.inputs.p; }}, number(pick(3))));
        }
    }

    Opposites condition(Scope scope) {
        const int choice = pick(10);
        if (choice == 0) {
            return {{{"t", [](Machine& machine) { return machine.locals.flag; }},
                     {"!t", [](Machine& machine) { return !machine.locals.flag; }}}};
        }
        if (choice < 3) {
            const Opposites left = input_condition();
            const Opposites right = pick(2) == 0 ? input_condition() : compare(operand(scope), number(pick(3)));
            const Opposites joined = {binary(left[0], "&&", right[0], std::logical_and()),
                                      binary(left[1], "||", right[1], std::logical_or())};
            return choice == 1 ? joined : Opposites{joined[1], joined[0]};
        }
        return choice < 6 ? compare(operand(scope), integer(scope)) : input_condition();
    }

    Statement write(Scope scope) {
        if (kind_ == ShaderKind::Depth) {
            return action("gl_FragDepth = 0.25;", [](Machine& machine) { machine.output = 0; });
        }
        const Expression layer = pick(2) == 0 ? number(pick(3)) : integer(scope);
        return action("gl_Layer = " + layer.text + ";",
                      [=](Machine& machine) { machine.output = layer.value(machine); });
    }

    Statement effect(Scope scope) {
        if (kind_ == ShaderKind::Depth) {
            return pick(6) == 0 && scope.depth > 0 ? jump("discard;", Exit::Discard) : write(scope);
        }
        Statement emit = action("EmitVertex();", &Machine::emit);
        Statement end = action("EndPrimitive();", [](Machine& machine) { machine.strip.clear(); });
        switch (pick(8)) {
            case 0: return end;
            case 1: return write(scope);
            case 2: return sequence({write(scope), emit});
            case 3: return sequence({end, write(scope), emit, emit});
            case 4: return sequence({write(scope), emit, emit, emit, end});
            default: return emit;
        }
    }

    Statement assignment(Scope scope) {
        const int target = pick(5);
        const Expression source = target == 4 ? condition(scope)[0] : integer(scope);
        const std::array<std::string, 5> names = {"v0", "v1", "v2", "g", "t"};
        return action(names[target] + " = " + source.text + ";", [=](Machine& machine) {
            const int value = source.value(machine);
            if (target == 4) {
                machine.locals.flag = value != 0;
            } else {
                (target == 3 ? machine.global : machine.locals.numbers[target]) = value;
            }
        });
    }

    Statement leave(Scope scope) {
        if (scope.loops > 0 && pick(3) != 0) {
            return pick(2) == 0 ? jump("break;", Exit::Break) : jump("continue;", Exit::Continue);
        }
        const Expression result = integer(scope);
        return {scope.is_in_main ? "return;\n" : "return " + result.text + ";\n", [=](Machine& machine) {
                    machine.locals.result = result.value(machine);
                    return Exit::Return;
                }};
    }

    Statement call(Scope scope) {
        const int index = pick(functions_.size());
        const Expression argument = integer(scope);
        return {"v2 = f" + std::to_string(index) + "(" + argument.text + ", v1);\n",
                [=, body = functions_[index]](Machine& machine) {
                    Locals caller = machine.locals;
                    machine.locals = {{argument.value(machine), caller.numbers[1], 0}};
                    const Exit exit = body.run(machine);
                    caller.numbers[1] = machine.locals.numbers[1];
                    caller.numbers[2] = exit == Exit::Return ? machine.locals.result : machine.locals.numbers[2];
                    machine.locals = caller;
                    return exit == Exit::Discard ? exit : Exit::Next;
                }};
    }

    Statement loop(Scope scope) {
        const int level = scope.loops++;
        const std::string name = "i" + std::to_string(level);
        const Expression count = std::array{number(pick(4)), number(3), masked_input()}[pick(3)];
        const bool tests_first = pick(4) != 0;
        const Statement body = block(scope, 1 + pick(3));
        return {tests_first ? "for (int " + name + " = 0; " + name + " < " + count.text + "; ++" + name + ") {\n" +
                                  body.text + "}\n"
                            : "{ int " + name + " = 0; do {\n" + body.text + "} while (++" + name + " < " + count.text +
                                  "); }\n",
                [=](Machine& machine) {
                    for (int turn = 0; turn < std::max(count.value(machine), tests_first ? 0 : 1); ++turn) {
                        machine.locals.counters[level] = turn;
                        if (const Exit exit = body.run(machine); exit != Exit::Next && exit != Exit::Continue) {
                            return exit == Exit::Break ? Exit::Next : exit;
                        }
                    }
                    return Exit::Next;
                }};
    }

    // Cases 0, 1 and 2, and perhaps a default. Some fall through.
    Statement selection(Scope scope) {
        const Expression selector =
            pick(3) == 0 ? Expression{"p", [](Machine& machine) { return machine.inputs.p; }} : operand(scope);
        std::vector<Statement> cases;
        std::string text = "switch (" + selector.text + ") {\n";
        for (int label = 0, count = 3 + pick(2); label < count; ++label) {
            const Statement body = block(scope, 1);
            cases.push_back(pick(4) == 0 ? body : sequence({body, jump("break;", Exit::Break)}));
            text += (label == 3 ? "default" : "case " + std::to_string(label)) + ":\n" + cases.back().text;
        }
        return {text + "}\n", [=](Machine& machine) {
                    const int value = selector.value(machine);
                    Exit exit = Exit::Next;
                    for (size_t at = value >= 0 && value < 3 ? value : 3; at < cases.size() && exit == Exit::Next;
                         ++at) {
                        exit = cases[at].run(machine);
                    }
                    return exit == Exit::Break ? Exit::Next : exit;
                }};
    }

    Statement compound(Scope scope) {
        const Opposites test = condition(scope);
        const Statement then = block(scope, 1 + pick(2));
        switch (pick(9)) {
            case 0:
            case 1: return loop(scope);
            case 2: return selection(scope);
            case 3: return branch(test[0], pick(2) == 0 ? leave(scope) : sequence({then, leave(scope)}));
            case 4: return branch(test[0], then, block(scope, 1 + pick(2)));
            case 5: return sequence({branch(test[0], then), branch(test[1], block(scope, 1))});
            default: return branch(test[0], then);
        }
    }

    Statement block(Scope scope, int count) {
        std::vector<Statement> parts;
        for (; count > 0; --count) {
            const int choice = pick(20);
            if (choice < std::array{kind_ == ShaderKind::Depth ? 19 : 14, 7, 4, 0}[scope.depth]) {
                parts.push_back(compound({scope.depth + 1, scope.loops, scope.is_in_main}));
            } else if (pick(3) == 0) {
                parts.push_back(assignment(scope));
            } else {
                parts.push_back(!functions_.empty() && pick(3) == 0 ? call(scope) : effect(scope));
            }
        }
        return sequence(parts);
    }

    ShaderKind kind_;
    std::mt19937_64 random_;
    int constant_;
    std::vector<Opposites> used_;
    std::vector<Statement> functions_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

RandomShader random_shader(ShaderKind kind, uint64_t seed) {
    for (std::mt19937_64 seeds(seed);;) {
        if (const std::optional<RandomShader> shader = Generator(kind, seeds()).generate(); shader && shader->writes) {
            return *shader;
        }
    }
}

}  // namespace shadervet::test
