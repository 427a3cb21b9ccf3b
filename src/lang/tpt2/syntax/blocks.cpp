#include "lang/tpt2/syntax/blocks.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/ir/values.h"

namespace kiln::tpt2 {
namespace {

constexpr std::string_view keywords[] = {"",     "if",   "while", "for",   "switch",   "elseif",
                                         "else", "case", "end",   "break", "continue", "return"};

class BodyParser {
public:
    BodyParser(Context context, const Outline& outline)
        : context_(context), session_(context.session), trees_(context.compiled.script), outline_(outline),
          routine_(&context.scope == &context.compiled.scopes[0]
                       ? nullptr
                       : &context.compiled.structure.routines[context.scope.routine]) {}

    Body parse() {
        Body body;
        body.reserve(outline_.lines.size());
        while (const PendingLine* stray = readUntilDivider(body)) misplace(*stray, "outside a block");
        addLabels(body, outline_.labels);
        return body;
    }

private:
    using Kind = Statement::Kind;

    static std::string nameOf(const PendingLine& pending) {
        return formatted("':{}'", keywords[static_cast<size_t>(pending.keyword)]);
    }
    static Span spanOf(const PendingLine& pending) {
        return pending.line.spanOf(pending.begin, pending.line.text.size());
    }

    Report misplace(const PendingLine& pending, std::string_view where) {
        return pending.line.report(session_, say::misplacedDirective, pending.begin, pending.rest, nameOf(pending),
                                   where);
    }

    static void addLabels(Body& body, const std::vector<Symbol*>& labels) {
        for (Symbol* label : labels) body.push_back({Kind::label, label->span, nullptr, &label->action});
    }

    /// Returns the `:elseif`, `:else`, `:case` or `:end` that it stops at, or null after the last line.
    const PendingLine* readUntilDivider(Body& body) {
        while (next_ < outline_.lines.size()) {
            const PendingLine& pending = outline_.lines[next_++];
            addLabels(body, pending.labels);
            if (pending.keyword == Keyword::elseArm || pending.keyword == Keyword::end)
                attempt([&] { pending.line.expectEnd(session_, pending.rest); });
            if (endsArm(pending.keyword)) return &pending;
            if (opensBlock(pending.keyword))
                body.push_back(block(pending));
            else if (pending.keyword == Keyword::none)
                attempt([&] { plainLine(pending, body); });
            else
                attempt([&] { exit(pending, body); });
        }
        return nullptr;
    }

    void plainLine(const PendingLine& pending, Body& body) {
        const SourceLine& line = pending.line;
        const Node* node = parseLine(context_, line, pending.begin);
        const bool isOutermost = !routine_ && depth_ == 0;
        // A function's result may be dropped, unless the line reads as a condition.
        const Routine* callee = callsRoutine(*node) ? &context_.compiled.structure.routines[routineOf(*node)] : nullptr;
        if (node->type == Type::nothing || (callee && !callee->expression())) {
            body.push_back({.kind = Kind::action, .span = spanOf(pending), .node = node, .macro = line.macroLine});
            return;
        }
        if (node->type != Type::boolean && node->type != Type::impulse)
            line.report(session_, say::valueAsLine, pending.begin, line.text.size(), tpt2::nameOf(node->type))
                .abandon();
        if (!isOutermost)
            line.report(session_, say::misplacedDirective, pending.begin, line.text.size(),
                        node->type == Type::boolean ? "a condition of the script" : "an impulse", "inside a block")
                .abandon();
        if (!pending.labels.empty()) session_.fail(say::labelOnNonAction, pending.labels.back()->span);
        Script& script = context_.compiled.script;
        (node->type == Type::boolean ? script.conditions : script.impulses).push_back({node, spanOf(pending)});
    }

    /// The one value that follows the keyword.
    Term valueOf(const PendingLine& pending) {
        const std::vector<Term> values = parseValues(context_, pending.line, pending.rest);
        if (values.size() > 1) pending.line.expectEnd(session_, values[0].end);
        return values[0];
    }

    const Node* valueOf(const PendingLine& pending, Type type, std::string_view what) {
        const Term value = valueOf(pending);
        expectType(session_, pending.line, value, type, what);
        return value.node;
    }

    const Node* conditionOf(const PendingLine& pending) {
        const Node* condition = trees_.truth(true);
        attempt([&] { condition = valueOf(pending, Type::boolean, "the condition of " + nameOf(pending)); });
        return condition;
    }

    void exit(const PendingLine& pending, Body& body) {
        const bool returns = pending.keyword == Keyword::returnLine;
        if (returns ? !routine_ : loops_ == 0)
            misplace(pending, returns ? "outside a function" : "outside a loop").abandon();
        const Node* value = nullptr;
        if (returns && routine_->result != Type::nothing)
            value = valueOf(pending, routine_->result, formatted("the result of '{}'", routine_->name));
        else
            pending.line.expectEnd(session_, pending.rest);
        Kind kind = pending.keyword == Keyword::breakLine ? Kind::breakLoop : Kind::continueLoop;
        if (returns) kind = Kind::returnValue;
        body.push_back({kind, spanOf(pending), value});
    }

    Statement block(const PendingLine& opening) {
        const Nesting nesting(session_, spanOf(opening));
        Statement statement{Kind::choice, spanOf(opening)};
        const bool isLoop = opening.keyword == Keyword::whileBlock || opening.keyword == Keyword::forBlock;
        if (opening.keyword == Keyword::ifBlock) statement.arms.push_back({{conditionOf(opening)}, statement.span, {}});
        if (opening.keyword == Keyword::switchBlock) attempt([&] { statement.node = subjectOf(opening); });
        if (opening.keyword == Keyword::whileBlock) statement = {Kind::whileLoop, statement.span, conditionOf(opening)};
        if (opening.keyword == Keyword::forBlock) attempt([&] { statement = counting(opening); });
        ++depth_;
        loops_ += isLoop ? 1 : 0;
        for (;;) {
            const PendingLine* divider =
                readUntilDivider(statement.arms.empty() ? statement.body : statement.arms.back().body);
            if (!divider)
                opening.line.report(session_, say::unterminated, opening.begin, opening.rest, nameOf(opening));
            if (!divider || divider->keyword == Keyword::end) break;
            addArm(statement, opening, *divider);
        }
        --depth_;
        loops_ -= isLoop ? 1 : 0;
        if (opening.keyword == Keyword::switchBlock && !statement.body.empty())
            session_.report(say::misplacedDirective, statement.body[0].span, "this line", "before the first ':case'");
        return statement;
    }

    void addArm(Statement& statement, const PendingLine& opening, const PendingLine& divider) {
        const bool isSwitch = opening.keyword == Keyword::switchBlock;
        if ((!isSwitch && opening.keyword != Keyword::ifBlock) ||
            divider.keyword == (isSwitch ? Keyword::elseifArm : Keyword::caseArm)) {
            misplace(divider, "in " + nameOf(opening)).note(statement.span, "that block starts here");
            return;
        }
        if (!statement.arms.empty() && statement.arms.back().tests.empty()) misplace(divider, "after ':else'");
        Arm arm{{}, spanOf(divider), {}};
        if (divider.keyword == Keyword::elseifArm) arm.tests = {conditionOf(divider)};
        if (divider.keyword == Keyword::caseArm &&
            !attempt([&] { arm.tests = casesOf(divider, opening, statement.node); }))
            arm.tests = {trees_.truth(true)};
        statement.arms.push_back(std::move(arm));
    }

    const Node* subjectOf(const PendingLine& pending) {
        const Term subject = valueOf(pending);
        if (!functionOf(Builtin::comparison, subject.node->type))
            pending.line
                .report(session_, say::typeMismatch, subject.begin, subject.end, "the value of ':switch'",
                        "bool, int, double or string", tpt2::nameOf(subject.node->type))
                .abandon();
        return subject.node;
    }

    std::vector<const Node*> casesOf(const PendingLine& pending, const PendingLine& opening, const Node* subject) {
        const SourceLine& line = pending.line;
        std::vector<const Node*> values;
        for (const Term& value : parseValues(context_, line, pending.rest)) {
            if (subject) expectType(session_, line, value, subject->type, "this case");
            if (!value.node->isConstant())
                line.report(session_, say::needsConstant, value.begin, value.end, "case").abandon();
            const std::string literal = Value::ofConstant(*value.node).literal();
            const auto [first, isNew] = cases_.try_emplace({&opening, literal}, line.spanOf(value.begin, value.end));
            if (!isNew) session_.reportDuplicate("case", literal, line.spanOf(value.begin, value.end), first->second);
            values.push_back(value.node);
        }
        return values;
    }

    Statement counting(const PendingLine& pending) {
        const SourceLine& line = pending.line;
        const Word name = line.wordAt(pending.rest);
        const size_t equals = skipWhile(line.text, name.end, isSpace);
        if (name.text.empty()) line.failExpecting(session_, "a variable", name.begin);
        if (charAt(line.text, equals) != '=') line.failExpecting(session_, "'='", equals);
        SourceLine head = line;
        head.text.resize(name.end);
        const Node* variable = parseLine(context_, head, name.begin);
        if (!accessesVariable(*variable) || !variable->isNumber())
            line.report(session_, say::typeMismatch, name.begin, name.end, "the counter of ':for'",
                        "an int or double variable", formatted("'{}'", name.text))
                .abandon();
        const std::vector<Term> bounds = parseValues(context_, line, equals + 1);
        if (bounds.size() < 2) line.failExpecting(session_, "',' and the last value", bounds[0].end);
        if (bounds.size() > 3) line.expectEnd(session_, bounds[2].end);
        for (const Term& bound : bounds)
            expectType(session_, line, bound, variable->type, formatted("a value for '{}'", name.text));
        const Node* step = bounds.size() == 3 ? bounds[2].node : trees_.number(variable->type, 1);
        if (isFalse(*step)) line.report(session_, say::zeroStep, bounds[2].begin, bounds[2].end);
        // The counter would wrap round before it passed the last value.
        if (const Node& last = *bounds[1].node; last.isConstant() && step->isConstant() && last.type == Type::integer) {
            const double least = INT32_MIN - std::min(step->number, 0.0);
            const double most = INT32_MAX - std::max(step->number, 0.0);
            if (last.number < least || last.number > most)
                line.report(session_, say::outOfRange, bounds[1].begin, bounds[1].end, "the last value", last.number,
                            least, most);
        }
        return {.kind = Kind::forLoop,
                .span = spanOf(pending),
                .node = variable,
                .first = bounds[0].node,
                .last = bounds[1].node,
                .step = step};
    }

    Context context_;
    Session& session_;
    Trees trees_;
    const Outline& outline_;
    /// This is null for the script's own lines.
    const Routine* routine_;
    size_t next_ = 0;
    size_t depth_ = 0;
    size_t loops_ = 0;
    /// The values of the cases, by the line that opens their `:switch`.
    std::map<std::pair<const PendingLine*, std::string>, Span> cases_;
};

} // namespace

Keyword keywordNamed(std::string_view name) {
    const auto* found = std::find(std::begin(keywords), std::end(keywords), name);
    return found == std::end(keywords) ? Keyword::none : static_cast<Keyword>(found - keywords);
}

Body parseBody(Context context, const Outline& outline) { return BodyParser(context, outline).parse(); }

} // namespace kiln::tpt2
