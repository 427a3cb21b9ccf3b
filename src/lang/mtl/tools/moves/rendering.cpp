#include "kiln/moves.h"

#include "support/format.h"
#include "support/text.h"
#include "support/unicode.h"

#include <nlohmann/json.hpp>

namespace kiln {
namespace {

struct Cell {
    std::string_view heading;
    std::string_view key;
    /// It has one of these.
    std::optional<std::string> text = {};
    std::optional<int> number = {};
    bool showsSign = false;
};

std::vector<Cell> cellsOf(const Move& move) {
    return {{"state", "state", {}, move.state},
            {"name", "name", move.name},
            {"command", "command", move.command},
            {"keys", "keys", move.keys},
            {"from", "from", move.from},
            {"start-up", "startUp", {}, move.startUp},
            {"active", "active", {}, move.active},
            {"recovery", "recovery", {}, move.recovery},
            {"total", "total", {}, move.total},
            {"damage", "damage", {}, move.damage},
            {"on hit", "onHit", {}, move.onHit, true},
            {"on guard", "onGuard", {}, move.onGuard, true},
            {"remarks", "remarks", join(move.remarks, "; ")}};
}

/// The headings come first.
template <class Write>
std::vector<std::vector<std::string>> tableOf(const std::vector<Move>& moves, const Write& write) {
    std::vector<std::vector<std::string>> rows(1);
    for (const Cell& cell : cellsOf({})) rows[0].emplace_back(cell.heading);
    for (const Move& move : moves) {
        rows.emplace_back();
        for (const Cell& cell : cellsOf(move)) rows.back().push_back(write(cell));
    }
    return rows;
}

std::string inSpreadsheet(const Cell& cell) {
    if (!cell.text) return cell.number ? std::to_string(*cell.number) : "";
    const std::string text = harmless(*cell.text, "");
    if (text.empty()) return "";
    const bool looksComputed = (isAscii(text[0]) && !isLetter(text[0])) || isAnyOf(text, {"true", "false"});
    return formatted("\"{}{}\"", looksComputed ? "'" : "", replaceAll(text, "\"", "\"\""));
}

} // namespace

std::string renderText(const std::vector<Move>& moves) {
    const auto rows = tableOf(moves, [](const Cell& cell) {
        if (cell.text) return harmless(*cell.text, "");
        if (!cell.number) return std::string("-");
        return formatted("{}{}", cell.showsSign && cell.number > 0 ? "+" : "", *cell.number);
    });
    const std::vector<Cell> columns = cellsOf({});
    std::vector<size_t> widths(columns.size());
    for (const std::vector<std::string>& row : rows)
        for (size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], countCharacters(row[column]));
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        for (size_t column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - countCharacters(row[column]), ' ');
            text += (columns[column].text ? row[column] + padding : padding + row[column]) + "  ";
        }
        text.erase(text.find_last_not_of(' ') + 1) += '\n';
    }
    return text;
}

std::string renderCsv(const std::vector<Move>& moves) {
    std::string text;
    for (const std::vector<std::string>& row : tableOf(moves, inSpreadsheet)) text += join(row, ",") + '\n';
    return text;
}

std::string renderJson(const std::vector<Move>& moves) {
    using Json = nlohmann::ordered_json;
    Json list = Json::array();
    for (const Move& move : moves) {
        Json& item = list.emplace_back(Json::object());
        for (const Cell& cell : cellsOf(move)) {
            Json& member = item[std::string(cell.key)];
            if (cell.text)
                member = *cell.text;
            else if (cell.number)
                member = *cell.number;
        }
        item["remarks"] = move.remarks;
        item["started"] = !move.keys.empty();
    }
    return list.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace kiln
