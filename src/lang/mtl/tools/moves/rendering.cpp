#include "kiln/moves.h"

#include "support/format.h"
#include "support/tables.h"
#include "support/text.h"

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
template <class Write> TableRows tableOf(const std::vector<Move>& moves, const Write& write) {
    TableRows rows(1);
    for (const Cell& cell : cellsOf({})) rows[0].emplace_back(cell.heading);
    for (const Move& move : moves) {
        rows.emplace_back();
        for (const Cell& cell : cellsOf(move)) rows.back().push_back(write(cell));
    }
    return rows;
}

std::string inSpreadsheet(const Cell& cell) {
    if (!cell.text) return cell.number ? std::to_string(*cell.number) : "";
    return csvText(*cell.text);
}

} // namespace

std::string renderText(const std::vector<Move>& moves) {
    const auto rows = tableOf(moves, [](const Cell& cell) {
        if (cell.text) return *cell.text;
        if (!cell.number) return std::string("-");
        return formatted("{}{}", cell.showsSign && cell.number > 0 ? "+" : "", *cell.number);
    });
    std::string alignments;
    for (const Cell& cell : cellsOf({})) alignments += cell.text ? 'l' : 'r';
    return alignedTable(rows, alignments);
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
        item["keyFile"] = move.keyFile;
        item["started"] = !move.keys.empty();
    }
    return list.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace kiln
