#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kiln {

using TableRows = std::vector<std::vector<std::string>>;

/// Returns the rows as lines of aligned columns. `alignments` has an `l` or an `r` for each column.
std::string alignedTable(const TableRows& rows, std::string_view alignments);
/// Returns a text as a cell of CSV. One that a spreadsheet would take for a formula or a number gets an apostrophe.
std::string csvText(std::string_view text);
/// Returns a UTF-8 text as it can stand in an element or an attribute of XML.
std::string xmlText(std::string_view text);

} // namespace kiln
