#include "model/device/profiles/document.h"

#include <algorithm>

#include "findings/format.h"

namespace shadervet {
namespace {

size_t line_at(std::string_view text, size_t offset) { return 1 + std::ranges::count(text.substr(0, offset), '\n'); }

// The library's text starts with its own error number and the position.
std::string_view cause_of(const nlohmann::json::exception& failure) {
    constexpr size_t kLongest = 200;
    const std::string_view text = failure.what();
    const size_t start = text.find(": ");
    return text.substr(start != std::string_view::npos ? start + 2 : text.find(' ') + 1, kLongest);
}

}  // namespace

Document::Document(std::string_view bytes, platform::Path source)
    : path(std::move(source)), text(decode_text(bytes, path)) {
    if (!is_utf8(text)) {
        size_t start = 0;
        while (is_utf8(std::string_view(text).substr(start, text.find('\n', start) - start))) {
            start = text.find('\n', start) + 1;
        }
        throw InputError(path, line_at(text, start), "is neither UTF-8 nor UTF-16. Save the file as UTF-8.");
    }
    try {
        root = nlohmann::json::parse(text, nullptr, true, true);
    } catch (const nlohmann::json::parse_error& failure) {
        throw InputError(path, line_at(text, failure.byte - 1),
                         format_text("is not valid JSON: {}", cause_of(failure)));
    } catch (const nlohmann::json::exception& failure) {
        throw InputError(path, 0, format_text("is not valid JSON: {}", cause_of(failure)));
    }
}

std::optional<Node> Node::find(std::string_view name) const {
    if (!value_->is_object() && !is_empty_object()) {
        throw error("must be an object.");
    }
    auto found = value_->find(name);
    if (found == value_->end()) {
        for (found = value_->begin(); found != value_->end() && !equals_ignoring_case(trimmed(found.key()), name);
             ++found) {
        }
    }
    if (found == value_->end()) {
        return std::nullopt;
    }
    Node member = *this;
    member.value_ = &*found;
    member.keys_.emplace_back(found.key());
    return member;
}

Node Node::at(std::string_view name) const {
    if (std::optional<Node> member = find(name)) {
        return std::move(*member);
    }
    throw error(format_text("has no {}.", quote(name)));
}

std::vector<Node> Node::members() const {
    if (!value_->is_object() && !is_empty_object()) {
        throw error("must be an object.");
    }
    std::vector<Node> nodes;
    for (auto member = value_->begin(); member != value_->end(); ++member) {
        nodes.push_back(at(member.key()));
    }
    return nodes;
}

std::vector<Node> Node::elements() const {
    if (!value_->is_array()) {
        throw error("must be an array.");
    }
    std::vector<Node> nodes;
    for (const nlohmann::json& element : *value_) {
        nodes.emplace_back(*this).value_ = &element;
    }
    return nodes;
}

std::string_view Node::text() const {
    if (!value_->is_string()) {
        throw error("must be a string.");
    }
    return trimmed(value_->get_ref<const std::string&>());
}

InputError Node::error(std::string_view predicate) const {
    // The parser keeps no positions, so each key is looked for after the one before.
    const std::string& text = document_->text;
    size_t offset = 0;
    for (const std::string_view key : keys_) {
        const std::string quoted = format_text("\"{}\"", key);
        for (size_t found = text.find(quoted, offset); found != std::string::npos;
             found = text.find(quoted, found + 1)) {
            if (const size_t next = text.find_first_not_of(" \t\n", found + quoted.size());
                next != std::string::npos && text[next] == ':') {
                offset = next;
                break;
            }
        }
    }
    return {document_->path, line_at(text, offset),
            format_text("{} {}", keys_.empty() ? "the file" : quote(key()), predicate)};
}

}  // namespace shadervet
