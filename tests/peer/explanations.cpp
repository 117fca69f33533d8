#include "peer/explanations.h"

#include <algorithm>
#include <sstream>

namespace shadervet::test {

Explanations::Explanations(const std::string& table) {
    const std::regex columns(R"((ours|khronos) \| (\S+) \| (.+?) \| (\S+) \| \S.*)");
    std::istringstream lines(table);
    for (std::string line; std::getline(lines, line);) {
        if (line.empty() || line.starts_with('#')) {
            continue;
        }
        std::smatch cells;
        if (!std::regex_match(line, cells, columns)) {
            throw std::runtime_error("This row does not have the five columns: " + line);
        }
        rows_.push_back({cells[1], std::regex("(.*-)?(" + cells.str(2) + ")"), std::regex(cells.str(3)),
                         cells[4] != "-", std::regex("(.*-)?(" + cells.str(4) + ")"), line, ""});
    }
}

bool Explanations::explains(const Difference& difference) {
    std::vector<Row*> matching;
    for (Row& row : rows_) {
        const auto is_other_id = [&](const std::string& id) { return std::regex_match(id, row.other_id); };
        if (row.side == difference.side && std::regex_match(difference.id, row.id) &&
            (!row.needs_other_id || std::ranges::any_of(difference.other_side, is_other_id)) &&
            std::regex_search(difference.case_name, row.case_name)) {
            matching.push_back(&row);
        }
    }
    if (matching.size() == 1 && matching[0]->needed_by.empty()) {
        matching[0]->needed_by = difference.case_name;
    }
    return !matching.empty();
}

std::vector<std::string> Explanations::unneeded_rows() const {
    std::vector<std::string> texts;
    for (const Row& row : rows_) {
        if (row.needed_by.empty()) {
            texts.push_back(row.text);
        }
    }
    return texts;
}

std::vector<std::pair<std::string, std::string>> Explanations::needed_rows() const {
    std::vector<std::pair<std::string, std::string>> needed;
    for (const Row& row : rows_) {
        if (!row.needed_by.empty()) {
            needed.emplace_back(row.text, row.needed_by);
        }
    }
    return needed;
}

}  // namespace shadervet::test
