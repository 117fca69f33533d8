// Turns a profile into a DeviceDescription. It is the union of the guarantees of the profile's prerequisites, its
// capability blocks and the specification's minimums. Of a list of alternatives, only what all of them guarantee is
// kept. It throws InputError when prerequisites nest too deeply or too many blocks are named.
#include "model/device/profiles/profile.h"

#include <algorithm>
#include <charconv>
#include <deque>

#include "findings/format.h"
#include "model/device/profiles/minimums.h"
#include "model/device/profiles/stated_capabilities.h"
#include "settings/input_file.h"

namespace shadervet {
namespace {

// One member of "profiles", and the blocks that it can name.
struct Entry {
    Node profile;
    Node file;
};

std::vector<Node> prerequisites_of(const Node& profile) {
    const std::optional<Node> names = profile.find("profiles");
    return names ? names->elements() : std::vector<Node>();
}

Node choose_profile(const Document& document, std::string_view name) {
    const Node profiles = Node(document).at("profiles");
    std::vector<Node> candidates = profiles.members();
    std::vector<std::string> names;
    std::set<std::string> needed;
    for (const Node& profile : candidates) {
        names.push_back(quote(profile.key()));
        for (const Node& prerequisite : name.empty() ? prerequisites_of(profile) : std::vector<Node>()) {
            needed.insert(normalized(prerequisite.text()));
        }
    }
    if (auto named = profiles.find(name.empty() ? document.path.stem().string() : std::string(name))) {
        return std::move(*named);
    }
    if (!name.empty()) {
        throw profiles.error(
            format_text("has no {}, only {}.", quote(name), names.empty() ? "nothing" : listing(names, "and")));
    }
    if (candidates.size() > 1) {
        std::erase_if(candidates, [&](const Node& profile) { return needed.contains(normalized(profile.key())); });
    }
    if (candidates.size() != 1) {
        throw profiles.error(names.empty()
                                 ? "is empty."
                                 : format_text("has {}. Choose one with --profile-name.", listing(names, "and")));
    }
    return candidates.front();
}

uint32_t version_of(const Node& profile) {
    const Node given = profile.at("api-version");
    const std::string_view text = given.text();
    uint32_t minor = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data() + std::min<size_t>(2, text.size()), end, minor);
    if (!text.starts_with("1.") || result.ec != std::errc() || minor > 1023 ||
        (result.ptr != end && *result.ptr != '.')) {
        throw given.error(format_text("is {}, which is not a version such as \"1.3.204\".", quote(text)));
    }
    return VK_MAKE_API_VERSION(0, 1, minor, 0);
}

class Reader {
  public:
    // `size_limit` is in MiB. Without it, no other file is read.
    Reader(std::string_view bytes, const platform::Path& file, std::optional<uint32_t> size_limit)
        : size_limit_(size_limit) {
        documents_.emplace_back(bytes, file);
    }

    Profile read(std::string_view name) {
        const Node profile = choose_profile(documents_.front(), name);
        add_profile({profile, Node(documents_.front())}, 0);
        Profile result{std::string(profile.key())};
        describe(profile, result.device);
        add_remarks(profile, result);
        return result;
    }

  private:
    static constexpr int kDeepest = 32;
    // A block can be named repeatedly, so this bound keeps the time proportional to the file's size.
    static constexpr size_t kMostBlocks = 1024;

    // NOLINTNEXTLINE(misc-no-recursion): it stops at kDeepest.
    void add_profile(const Entry& entry, int depth) {
        if (depth == kDeepest) {
            throw entry.profile.error("is its own prerequisite, or has a chain of more than 32.");
        }
        if (added_.contains(&*entry.profile)) {
            return;
        }
        for (const Node& name : prerequisites_of(entry.profile)) {
            add_profile(find_prerequisite(name, entry.file), depth + 1);
        }
        added_.insert(&*entry.profile);
        version_ = std::max(version_, version_of(entry.profile));
        for (const Node& item : entry.profile.at("capabilities").elements()) {
            std::optional<StatedCapabilities> common;
            for (const Node& name : item->is_array() ? item.elements() : std::vector{item}) {
                StatedCapabilities with_it = stated_;
                with_it.add_block(find_block(name, entry.file), unknown_);
                if (common) {
                    with_it.keep_common_with(*common);
                }
                common = std::move(with_it);
            }
            stated_ = common ? std::move(*common) : std::move(stated_);
        }
    }

    Node find_block(const Node& name, const Node& file) {
        if (++block_count_ > kMostBlocks) {
            throw name.error(format_text("names more than {} blocks.", kMostBlocks));
        }
        if (std::optional<Node> block = file.at("capabilities").find(name.text())) {
            return std::move(*block);
        }
        throw name.error(format_text("names the block {}, which the file does not have.", quote(name.text())));
    }

    static std::optional<Entry> find_in(const Node& file, std::string_view name) {
        const std::optional<Node> profiles = file->is_object() ? file.find("profiles") : std::nullopt;
        const std::optional<Node> profile = profiles && (*profiles)->is_object() ? profiles->find(name) : std::nullopt;
        return profile ? std::optional(Entry{*profile, file}) : std::nullopt;
    }

    Entry find_prerequisite(const Node& name, const Node& file) {
        if (std::optional<Entry> entry = find_in(file, name.text())) {
            return std::move(*entry);
        }
        for (const Document& document : documents_) {
            if (std::optional<Entry> entry = find_in(Node(document), name.text())) {
                return std::move(*entry);
            }
        }
        std::string failure;
        for (const platform::Path& sibling : siblings(name.text())) {
            try {
                Document document(read_input(sibling, *size_limit_, "max_profile_size"), sibling);
                if (find_in(Node(document), name.text())) {
                    return *find_in(Node(documents_.emplace_back(std::move(document))), name.text());
                }
            } catch (const InputError& error) {
                failure = failure.empty() ? format_text(" One of them could not be read: {}", error.what()) : failure;
            }
        }
        throw name.error(format_text("names {}, which is neither in this file nor in a .json file beside it.{}",
                                     quote(name.text()), failure));
    }

    // Returns the .json files in the same folder, with the one named after the profile first.
    std::vector<platform::Path> siblings(std::string_view name) const {
        std::vector<platform::Path> files;
        const platform::Path folder = documents_.front().path.parent_path();
        for (platform::FileEntry& file :
             size_limit_ ? platform::list_files(folder.empty() ? "." : folder) : std::vector<platform::FileEntry>()) {
            if (equals_ignoring_case(file.path.extension().string(), ".json")) {
                files.push_back(std::move(file.path));
            }
        }
        std::ranges::sort(files, {}, [&](const platform::Path& file) { return std::pair(file.stem() != name, file); });
        return files;
    }

    void describe(const Node& profile, DeviceDescription& device) const {
        const std::optional<Node> exact = profile.find(kExactMark);
        device.api_version = version_;
        for (const auto& [feature, is_on] : stated_.features) {
            device.features.set(static_cast<size_t>(feature), is_on);
        }
        for (const std::string& name : stated_.extensions) {
            device.extensions.add(name);
        }
        if (!exact) {
            for (const auto& [extension, needless_from] : stated_.feature_extensions) {
                if (version_ < needless_from) {
                    device.extensions.add(extension);
                }
            }
            add_implied(device);
            set_required_limits(device);
        }
        for (const auto& [offset, property] : stated_.properties) {
            // A required value of zero stands for none.
            const auto& [field, stated] = property;
            const PropertyBits required = load(*field, device.properties);
            const bool is_required = required != PropertyBits(required.size());
            store(*field, is_required ? stronger(*field, required, stated) : stated, device.properties);
        }
        device.properties.core.apiVersion = version_;
        device.supported_features = device.features;
        device.supported_extensions = device.extensions;
        if (exact) {
            device.properties.core.apiVersion = version_of(*exact);
            for (const Node& name : exact->at("supported-extensions").elements()) {
                device.supported_extensions.add(name.text());
            }
        }
    }

    void add_remarks(const Node& profile, Profile& result) const {
        constexpr size_t kMostRemarks = 5;
        for (const Node& node : std::span(unknown_).first(std::min(unknown_.size(), kMostRemarks))) {
            const std::string what = node->is_string() ? format_text("holds {}, which is", quote(node.text())) : "is";
            result.remarks.emplace_back(
                node.error(format_text("{} unknown to Vulkan {}, and is ignored.", what, registry_version())).what());
        }
        if (unknown_.size() > kMostRemarks) {
            result.remarks.push_back(format_text("{} more unknown names are ignored.", unknown_.size() - kMostRemarks));
        }
        if (profile.key().starts_with("VP_VULKANINFO") && version_ == VK_API_VERSION_1_1 &&
            !stated_.features.contains(Feature::storageBuffer16BitAccess)) {
            result.remarks.emplace_back(
                "vulkaninfo leaves out the features that became part of Vulkan 1.1, so they count as absent. Run it "
                "with --show-promoted-structs.");
        }
    }

    const std::optional<uint32_t> size_limit_;
    std::deque<Document> documents_;
    std::set<const nlohmann::json*> added_;
    size_t block_count_ = 0;
    uint32_t version_ = VK_API_VERSION_1_0;
    StatedCapabilities stated_;
    std::vector<Node> unknown_;
};

}  // namespace

Profile read_profile(const platform::Path& file, std::string_view name, const Limits& limits) {
    return Reader(read_input(file, limits.max_profile_size, "max_profile_size"), file, limits.max_profile_size)
        .read(name);
}

Profile parse_profile(std::string_view bytes, const platform::Path& file, std::string_view name) {
    return Reader(bytes, file, std::nullopt).read(name);
}

}  // namespace shadervet
