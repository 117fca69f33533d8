// The table of known differences. tests/data/khronos_differences.txt describes its columns.
#pragma once

#include <regex>
#include <set>
#include <string>
#include <vector>

namespace shadervet::test {

// The IDs of a layer's errors, without "VUID-".
using Verdict = std::set<std::string>;

struct Difference {
    std::string side;  // Who alone reports it: "ours" or "khronos".
    std::string id;
    std::string case_name;
    Verdict other_side;
};

class Explanations {
  public:
    // Throws on a malformed row.
    explicit Explanations(const std::string& table);

    // A row is needed once it is the only one that explains a difference.
    bool explains(const Difference& difference);
    std::vector<std::string> unneeded_rows() const;
    // For each needed row, its text and the first case that needed it.
    std::vector<std::pair<std::string, std::string>> needed_rows() const;

  private:
    struct Row {
        std::string side;
        std::regex id;
        std::regex case_name;
        bool needs_other_id;
        std::regex other_id;
        std::string text;
        std::string needed_by;
    };

    std::vector<Row> rows_;
};

}  // namespace shadervet::test
