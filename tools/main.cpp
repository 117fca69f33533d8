#include <CLI/CLI.hpp>

#include "base/text_file.h"
#include "commands.h"
#include "console.h"
#include "findings/format.h"
#include "settings/sources.h"

namespace shadervet {
namespace {

// Reads the same settings as the layer does, from the environment and vk_layer_settings.txt.
Settings load_settings() {
    Findings findings;
    Settings settings = read_settings(SettingsFile::find_and_read(findings), nullptr, findings);
    for (const Finding& finding : findings.all()) {
        remark(finding.severity == Severity::Warning ? "warning" : "note", printable(finding.text));
    }
    return settings;
}

CLI::App* add_check(CLI::App& app, CheckArguments& arguments) {
    CLI::App* check = app.add_subcommand("check", "Check SPIR-V and GLSL files, with no GPU");
    check->add_option("paths", arguments.paths, "Files, and folders to search")->required()->type_name("FILE|FOLDER");
    CLI::Option* profile = check
                               ->add_option("--profile", arguments.profile,
                                            "The device: a Vulkan Profiles file, or what vulkaninfo --json wrote")
                               ->type_name("FILE");
    check->add_option("--profile-name", arguments.profile_name, "Which profile, if the file has several")
        ->type_name("NAME")
        ->needs(profile);
    check->add_option("--target", arguments.target, "The application's version, vulkan1.0 to vulkan1.4")
        ->type_name("VERSION");
    check->add_option("--entry", arguments.entry_points, "Check only this entry point; may be repeated")
        ->type_name("NAME")
        ->allow_extra_args(false);
    check->add_option("--constant", arguments.constants, "Set a specialization constant; may be repeated")
        ->type_name("ID=VALUE")
        ->allow_extra_args(false);
    check->add_flag("--link", arguments.link, "Match the interfaces of the graphics stages");
    const auto set_format = [&](const std::string& name) {
        arguments.format = name == "text"   ? OutputFormat::Text
                           : name == "json" ? OutputFormat::Json
                                            : OutputFormat::Sarif;
    };
    check->add_option_function<std::string>("--format", set_format, "The form of the output")
        ->transform(CLI::IsMember({"text", "json", "sarif"}, CLI::ignore_case));
    check->add_option("-j,--jobs", arguments.jobs, "At most this many threads; all cores by default")->type_name("N");
    check->footer("Exit code: 0 with no error, 1 with errors, 2 for bad usage or a file that is not fully checked.");
    return check;
}

int run_command_line(int argc, char** argv) {
    CLI::App app("Checks Vulkan shaders, in files or in a running program.", "shadervet");
    app.set_version_flag(
        "--version", format_text("shadervet {}, with the rules of Vulkan {}", SHADERVET_VERSION, registry_version()));
    app.require_subcommand(1);

    CheckArguments check_arguments;
    const CLI::App* check = add_check(app, check_arguments);

    std::string rule;
    CLI::App* explain = app.add_subcommand("explain", "Show a rule's text, and whether Shadervet checks it");
    explain->add_option("rule", rule, "A VUID, its last five digits, or its ID number")->required()->type_name("VUID");

    std::string folder;
    std::vector<std::string> sources;
    CLI::App* cache = app.add_subcommand("cache", "Manage the disk cache")->require_subcommand(1);
    const CLI::App* stats = cache->add_subcommand("stats", "Show where it is and what it holds");
    const CLI::App* clear = cache->add_subcommand("clear", "Remove all that it holds");
    cache->add_subcommand("merge", "Add the records of other caches")
        ->add_option("sources", sources, "Cache folders, or files with the data of a VkValidationCacheEXT")
        ->required()
        ->type_name("FOLDER|FILE");
    for (CLI::App* action : cache->get_subcommands({})) {
        action->add_option("--folder", folder, "The cache, instead of that of the settings")->type_name("FOLDER");
    }

    std::vector<std::string> command;
    CLI::App* run = app.add_subcommand("run", "Run a program with the layer on: shadervet run -- PROGRAM...");
    run->add_option("program", command, "The program and its arguments")->required();
    // Everything after `run --` belongs to the program, even if it looks like one of our options.
    const std::vector<std::string> words(argv, argv + argc);
    if (argc > 3 && words[1] == "run" && words[2] == "--") {
        return run_with_layer({words.begin() + 3, words.end()}, load_settings());
    }

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw InputError(format_text("{}. See shadervet --help.", printable(error.what())));
    }
    if (explain->parsed()) {
        return explain_rule(rule);
    }
    Settings settings = load_settings();
    if (check->parsed()) {
        return check_files(check_arguments, settings);
    }
    if (run->parsed()) {
        return run_with_layer(command, settings);
    }
    if (!folder.empty()) {
        settings.cache.disk_cache = true;
        settings.cache.cache_folder = folder;
    }
    if (stats->parsed()) {
        return show_cache(settings.cache);
    }
    return clear->parsed() ? clear_cache(settings.cache) : merge_caches(sources, settings.cache);
}

}  // namespace
}  // namespace shadervet

int main(int argc, char** argv) {
    using namespace shadervet;
    try {
        const int exit_code = run_command_line(argc, argv);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
            throw InputError("the output could not be written.");
        }
        return exit_code;
    } catch (const std::exception& failure) {
        remark("error", printable(failure.what()));
        return kExitBadInput;
    }
}
