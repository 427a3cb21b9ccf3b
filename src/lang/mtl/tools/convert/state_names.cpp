#include "lang/mtl/tools/convert/state_names.h"

#include "lang/mtl/emit/comments.h"

namespace kiln::mtl {
namespace {

/// Returns the comment lines above a header, even where blank lines lie between.
std::vector<std::string_view> remarksAbove(const Sources& sources, Span header) {
    const std::string_view text = sources.text(header.source);
    const size_t last = text.substr(0, header.begin).find_last_not_of(" \t\n");
    if (last == std::string_view::npos) return {};
    const size_t below = lineEnd(text, last) + 1;
    return split(sources.text(commentsAbove(sources, {header.source, below, below})), '\n');
}

/// Returns the remark that says what a state is. It is empty if there is none.
std::string_view titleOf(const Sources& sources, const State& state) {
    const Section& head = *state.head;
    const std::string_view afterNumber = head.label.substr(std::min(head.label.find(','), head.label.size()));
    for (const std::string_view remark : {afterNumber, commentBeside(sources, head.span)})
        if (!nameFromRemark(remark).empty()) return remark;
    // A title comes first, after any ruled line. What follows it is seldom fit for a name.
    for (const std::string_view line : remarksAbove(sources, head.span))
        if (anyOf(line, [](char c) { return isLetter(c) || !isAscii(c); })) return line;
    return "";
}

/// Returns the name of a controller that starts a move, from its label or else from its command.
std::string nameOfMove(const Sources& sources, const Controller& controller) {
    const auto testsCommand = [](const Expr& part) {
        return part.kind == ExprKind::comparison && part[0].is(TriggerId::Command) && part.op == Operator::equal;
    };
    const ExprPtr line = controller.findValue([&](const Expr& value) { return value.find(testsCommand); });
    if (!line) return "";
    if (std::string name = nameFromRemark(tellingLabelOf(controller)); !name.empty()) return name;
    for (const std::string_view remark : remarksAbove(sources, controller.section->span))
        if (std::string name = nameFromRemark(remark); !name.empty()) return name;
    return nameFromRemark(formatted("Move {}", unquoted((*line->find(testsCommand))[1].text)));
}

} // namespace

StateNames nameStates(const Sources& sources, const Character& character, NamePool& pool) {
    StateNames names;
    for (const CommonState& common : commonStates()) names.emplace(common.number, common.name);
    StateNames moves;
    for (const State& state : character.states) {
        if (state.number != -1 || state.script) continue;
        for (const Statement& statement : state.body) {
            const Controller& controller = statement.controller();
            const Argument* target = controller.spec->has(ChangesState) ? controller.find("value") : nullptr;
            if (target && target->value->isNumber() && moves[target->value->integer()].empty())
                moves[target->value->integer()] = nameOfMove(sources, controller);
        }
    }
    for (const State& state : character.states) {
        if (state.script || state.number < 0 || names.contains(*state.number)) continue;
        const std::string_view title = titleOf(sources, state);
        std::string name = nameFromRemark(title);
        if (!pool.isFree(name) && !longNameFromRemark(title).empty()) name = longNameFromRemark(title);
        if (name.empty()) name = moves[*state.number];
        if (!name.empty()) names[*state.number] = pool.take(name, formatted("_{}", *state.number));
    }
    return names;
}

} // namespace kiln::mtl
