#include <algorithm>
#include <charconv>

#include "base/text_file.h"
#include "cache/result_cache.h"
#include "check_output.h"
#include "commands.h"
#include "console.h"
#include "file_outcome.h"
#include "model/device/profiles/minimums.h"
#include "model/device/profiles/profile.h"
#include "platform/system.h"
#include "report/reporter.h"
#include "shader_files.h"
#include "shader_search.h"

namespace shadervet {
namespace {

constexpr uint32_t kNewestMinor = 4;

uint32_t parse_target(const std::string& text) {
    for (uint32_t minor = 0; minor <= kNewestMinor; ++minor) {
        if (normalized(text) == format_text("vulkan1.{}", minor)) {
            return VK_MAKE_API_VERSION(0, 1, minor, 0);
        }
    }
    throw InputError(
        format_text("--target is {}, but must be one of vulkan1.0 to vulkan1.{}.", quote(text), kNewestMinor));
}

CheckOptions parse_options(const CheckArguments& arguments) {
    CheckOptions options{{arguments.entry_points.begin(), arguments.entry_points.end()}};
    for (const std::string& text : arguments.constants) {
        const size_t equals = text.find('=');
        const std::string_view digits = trimmed(std::string_view(text).substr(0, equals));
        uint32_t id = 0;
        const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), id);
        if (equals == std::string::npos || problem != std::errc() || end != digits.data() + digits.size()) {
            throw InputError(format_text("--constant is {}, but must be ID=VALUE, as in 0=64.", quote(text)));
        }
        if (!options.constants.emplace(id, text.substr(equals + 1)).second) {
            throw InputError(format_text("--constant gives the ID {} twice.", id));
        }
    }
    return options;
}

Profile choose_device(const CheckArguments& arguments, const Limits& limits) {
    const uint32_t target = arguments.target.empty() ? 0 : parse_target(arguments.target);
    if (arguments.profile.empty()) {
        Profile assumed{"", most_capable_device(target != 0 ? target : VK_MAKE_API_VERSION(0, 1, kNewestMinor, 0))};
        assumed.remarks.push_back(
            format_text("with no --profile, every feature and extension of {} is assumed, and no limit.",
                        version_text(assumed.device.api_version)));
        return assumed;
    }
    Profile profile = read_profile(arguments.profile, arguments.profile_name, limits);
    uint32_t& version = profile.device.api_version;
    if (target > version) {
        profile.remarks.push_back(
            format_text("the profile has only {}, so that is the target.", version_text(version)));
    }
    version = target != 0 ? std::min(version, target) : version;
    return profile;
}

std::vector<FileOutcome> check_all(const std::vector<platform::Path>& files, FileChecker& checker,
                                   const CheckArguments& arguments, const Settings& settings) {
    std::vector<FileOutcome> outcomes(files.size());
    Progress progress(files.size());
    Workers workers = platform::make_workers(arguments.jobs != 0 ? arguments.jobs - 1 : SIZE_MAX);
    workers.for_each(files.size(), [&](size_t index) {
        FileOutcome& outcome = outcomes[index];
        outcome = check_one_file(files[index], checker, settings);
        // Keep only the stages that will be linked, since each holds its code in memory.
        std::erase_if(outcome.report.stages, [&](const LinkableStage& stage) {
            return !arguments.link || !stage.is(VK_SHADER_STAGE_ALL_GRAPHICS | kMeshPipelineStages);
        });
        progress.advance();
    });
    return outcomes;
}

// Returns why the stages cannot form one pipeline, or nothing if they can.
std::optional<std::string> conflict_in(std::span<const LinkableStage> stages) {
    for (const LinkableStage& one : stages) {
        for (const LinkableStage& other : stages) {
            if ((&one < &other && one.bit == other.bit) ||
                (one.is(kPrimitiveStages) && other.is(kMeshPipelineStages))) {
                return format_text(
                    "--link cannot put the {} shader ({}) and the {} shader ({}) into one pipeline. "
                    "Choose with --entry, or give one pipeline's files.",
                    one.label.stage, details_of(one.label), other.label.stage, details_of(other.label));
            }
        }
    }
    return std::nullopt;
}

// Links all stages as one pipeline if possible, and otherwise groups them by file name.
void link_stages(const std::vector<FileOutcome>& outcomes, const FileChecker& checker, CheckResult& result) {
    std::vector<LinkableStage> all;
    for (const FileOutcome& outcome : outcomes) {
        all.insert(all.end(), outcome.report.stages.begin(), outcome.report.stages.end());
    }
    const bool is_one = !conflict_in(all);
    std::map<std::string, std::vector<LinkableStage>> pipelines;
    for (const LinkableStage& stage : all) {
        pipelines[is_one ? "" : pipeline_name_of(stage.label.name)].push_back(stage);
    }
    for (const auto& [name, stages] : pipelines) {
        if (std::optional<std::string> conflict = conflict_in(stages)) {
            result.problems.push_back(std::move(*conflict));
        } else if (stages.size() > 1) {
            std::ranges::move(checker.check_link(stages), std::back_inserter(result.messages));
        } else {
            result.omissions.push_back({&omitted::kUnlinked, stages[0].label.name});
        }
    }
    if (all.empty()) {
        remark("note", "--link found no graphics stage.");
    }
}

void add_unmatched_options(const CheckOptions& options, const std::vector<FileOutcome>& outcomes, CheckResult& result) {
    for (const std::string& name : options.entry_points) {
        if (std::ranges::none_of(outcomes,
                                 [&](const FileOutcome& one) { return one.report.entry_points.contains(name); })) {
            result.omissions.push_back({&omitted::kUnmatchedEntry, name});
        }
    }
    for (const auto& constant : options.constants) {
        const auto uses_it = [&](const FileOutcome& one) { return one.report.used_constants.contains(constant.first); };
        if (std::ranges::none_of(outcomes, uses_it)) {
            result.omissions.push_back({&omitted::kUnmatchedConstant, std::to_string(constant.first)});
        }
    }
}

void remove_muted(const MessageFilter& filter, CheckResult& result) {
    std::erase_if(result.messages, [&](const Message& message) {
        const bool is_hidden = is_muted(filter, message.finding.id.name);
        if (is_hidden && message.finding.severity != Severity::Information) {
            ++result.muted[message.finding.id.name];
        }
        return is_hidden;
    });
}

}  // namespace

int check_files(const CheckArguments& arguments, const Settings& settings) {
    CheckOptions options = parse_options(arguments);
    options.muted = settings.report.message_id_filter;
    options.needs_stages = arguments.link;
    Profile profile = choose_device(arguments, settings.limits);
    for (const std::string& text : profile.remarks) {
        remark("note", text);
    }
    options.validator = settings.validator.spirv_validator;
    CheckResult result{profile.name, profile.device.api_version};
    FileChecker checker(std::move(profile.device), std::make_shared<ResultCache>(settings.cache), settings.limits,
                        options);
    FoundShaders found = find_shader_files(arguments.paths, settings.limits);
    result.problems = std::move(found.problems);
    result.omissions = std::move(found.omissions);
    std::vector<FileOutcome> outcomes = check_all(found.files, checker, arguments, settings);
    for (FileOutcome& outcome : outcomes) {
        if (outcome.problem.empty()) {
            ++result.file_count;
        } else {
            ++result.unchecked_file_count;
            result.problems.push_back(std::move(outcome.problem));
        }
        std::ranges::move(outcome.report.messages, std::back_inserter(result.messages));
    }
    add_unmatched_options(options, outcomes, result);
    if (arguments.link) {
        link_stages(outcomes, checker, result);
    }
    remove_muted(settings.report.message_id_filter, result);

    switch (arguments.format) {
        case OutputFormat::Text: print_text(result); break;
        case OutputFormat::Json: print_json(result); break;
        case OutputFormat::Sarif: print_sarif(result); break;
    }
    print_summary(result);
    if (!result.problems.empty()) {
        return kExitBadInput;
    }
    return result.count(Severity::Error) != 0 ? kExitErrors : kExitClean;
}

}  // namespace shadervet
