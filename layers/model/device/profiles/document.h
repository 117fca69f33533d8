#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "base/text_file.h"
#include "platform/files.h"

namespace shadervet {

// A JSON file, with its text for finding lines.
struct Document {
    // Throws InputError.
    Document(std::string_view bytes, platform::Path source);

    platform::Path path;
    std::string text;
    nlohmann::json root;
};

// A value in a Document, which must outlive it. An accessor throws an InputError with the line if the type is wrong.
class Node {
  public:
    explicit Node(const Document& document) : document_(&document), value_(&document.root) {}

    const nlohmann::json& operator*() const { return *value_; }
    const nlohmann::json* operator->() const { return value_; }
    // The member's key, with surrounding spaces trimmed.
    std::string_view key() const { return keys_.empty() ? "" : trimmed(keys_.back()); }

    // Exporters write an object with no members as null, or as an empty array.
    bool is_empty_object() const { return value_->is_null() || (value_->is_structured() && value_->empty()); }

    // Keys match whatever their letter case and the spaces around them.
    std::optional<Node> find(std::string_view name) const;
    Node at(std::string_view name) const;
    std::vector<Node> members() const;
    std::vector<Node> elements() const;
    std::string_view text() const;

    // "file:line: key `predicate`"
    InputError error(std::string_view predicate) const;

  private:
    const Document* document_;
    const nlohmann::json* value_;
    std::vector<std::string_view> keys_;
};

}  // namespace shadervet
