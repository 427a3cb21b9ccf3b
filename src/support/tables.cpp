#include "support/tables.h"

#include "support/format.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln {

std::string alignedTable(const TableRows& rows, std::string_view alignments) {
    std::vector<size_t> widths(alignments.size());
    for (const std::vector<std::string>& row : rows)
        for (size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], countCharacters(row[column]));
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        for (size_t column = 0; column < row.size(); ++column) {
            const std::string cell = harmless(row[column], "");
            const std::string padding(widths[column] - countCharacters(row[column]), ' ');
            text += (alignments[column] == 'l' ? cell + padding : padding + cell) + "  ";
        }
        text.erase(text.find_last_not_of(' ') + 1) += '\n';
    }
    return text;
}

std::string csvText(std::string_view text) {
    const std::string cell = harmless(text, "");
    if (cell.empty()) return "";
    const bool looksComputed = (isAscii(cell[0]) && !isLetter(cell[0])) || isAnyOf(cell, {"true", "false"});
    return formatted("\"{}{}\"", looksComputed ? "'" : "", replaceAll(cell, "\"", "\"\""));
}

std::string xmlText(std::string_view text) {
    std::string escaped = harmless(text, "\n\t");
    // XML has no way to hold the last two characters of the basic plane.
    for (const auto& [plain, entity] : {std::pair("&", "&amp;"),
                                        {"<", "&lt;"},
                                        {">", "&gt;"},
                                        {"\"", "&quot;"},
                                        {"\xEF\xBF\xBE", "?"},
                                        {"\xEF\xBF\xBF", "?"}})
        escaped = replaceAll(escaped, plain, entity);
    return escaped;
}

} // namespace kiln
