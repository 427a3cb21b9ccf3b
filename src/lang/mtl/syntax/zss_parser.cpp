#include "lang/mtl/catalogue.h"
#include "lang/mtl/spec/controllers.h"
#include "lang/mtl/syntax/expression_parser.h"
#include "lang/mtl/syntax/zss_scanner.h"

namespace kiln::mtl::zss {
namespace {

constexpr Limit localCount{"local count", 256, "locals"};

using Kind = Statement::Kind;

class Parser {
public:
    Parser(Session& session, SourceId source, Script& script)
        : session_(session), script_(script), in_(session, script.arena, source) {}

    void parseFile() {
        while (!in_.atEnd()) {
            routine_ = {};
            const size_t begin = in_.position();
            if (!attempt([&] { parseRoutine(); })) {
                if (in_.position() == begin) in_.accept(in_.next());
                in_.skipToSection();
            }
            routine_.extent = in_.spanFrom(begin);
            if (routine_.name) script_.routines.push_back(std::move(routine_));
        }
    }

private:
    /// The blocks around a statement decide what it may do.
    struct Place {
        bool isOutermost = true;
        bool isInLoop = false;
        bool ignoresHitPause = false;
    };

    ValueReader readerOf(const Name& text) { return {session_, script_.arena, text.text, text.span, Grammar::ofZss()}; }

    /// An expression that cannot be read is replaced by 0.
    template <class Read> const Syntax* whole(const Name& text, const Read& read) {
        const Syntax* syntax = script_.arena.make(Syntax{.kind = SyntaxKind::integer, .span = text.span, .text = "0"});
        attempt([&] {
            ValueReader reader = readerOf(text);
            const Syntax* found = read(reader);
            reader.expectEnd();
            syntax = found;
        });
        return syntax;
    }

    const Syntax* expression() {
        return whole(in_.phrase(), [](ValueReader& reader) { return reader.expression(true); });
    }

    void endStatement(Place place) {
        if (place.isOutermost && in_.lineGoesOn()) in_.failExpecting("a new line, as this is outside all blocks");
    }

    std::vector<Name> namesUpTo(char end) {
        std::vector<Name> names;
        if (in_.accept(end)) return names;
        do {
            const Name name = in_.word("a name");
            validName(name);
            names.push_back(name);
            session_.enforce(localCount, names.size(), name.span);
        } while (in_.accept(','));
        in_.expect(end);
        return names;
    }

    void validName(const Name& name) {
        if (!isName(name.text)) session_.failExpecting("a name", name.span, name.text);
    }

    void declare(const std::vector<Name>& names, bool mustBeNew) {
        for (const Name& name : names) {
            const Name* first = routine_.findLocal(name.text);
            if (first && mustBeNew && name.text != "_")
                session_.reportDuplicate("name", name.text, name.span, first->span);
            if (!first || mustBeNew) routine_.locals.push_back(name);
            session_.enforce(localCount, routine_.locals.size(), name.span);
        }
    }

    /// `key: value` up to `end`. In a header, even the last has its semicolon.
    std::span<const Entry> entriesUpTo(char end, std::vector<Entry> entries) {
        constexpr Limit parameterCount{"parameter count", 2000, "parameters"};
        while (!in_.accept(end)) {
            const Name key = in_.word(formatted("a parameter or '{}'", end));
            in_.expect(':');
            const Name value = in_.phrase();
            if (const size_t close = value.text.find("]\n"); end == ']' && (close != std::string::npos || in_.atEnd()))
                session_.failExpecting("';'", value.span.part(std::min(close, value.text.size()), 0), "]");
            const auto same = findIf(entries, [&](const Entry& each) { return each.is(key.text); });
            if (same != entries.end() && same->keySpan) {
                if (same->value != value.text) session_.report(say::repeatedKey, key.span, key.text, "last");
                entries.erase(same);
            }
            entries.push_back({key.text, value.text, key.span, value.span});
            session_.enforce(parameterCount, entries.size(), key.span);
            if (end == ']' || in_.next() != end) in_.expect(';');
        }
        return script_.arena.copy<Entry>(entries);
    }

    void parseRoutine() {
        const size_t begin = in_.position();
        in_.expect('[');
        Section& head = routine_.head;
        if (!isAnyOf(in_.nextWord(), {"StateDef", "Function"})) in_.failExpecting("StateDef or Function");
        head.word = in_.word("").text;
        head.kind = head.is("Function") ? SectionKind::function : SectionKind::statedef;
        const Name name = routine_.isFunction() ? in_.word("a name") : in_.phrase("]");
        if (name.text.empty()) in_.failExpecting("a number");
        if (!routine_.isFunction() && !parseInteger(name.text) && name.text != "+1" &&
            !startsWithIgnoringCase(name.text, "const"))
            session_.failExpecting("a number", name.span, name.text);
        head.label = name.text;
        head.span = routine_.name = name.span;
        head.line = session_.sources.line(name.span);
        if (routine_.isFunction()) {
            validName(name);
            in_.expect('(');
            declare(namesUpTo(')'), true);
            routine_.parameterCount = routine_.locals.size();
            declare(namesUpTo(']'), true);
            routine_.resultCount = routine_.locals.size() - routine_.parameterCount;
        } else if (!in_.accept(']')) {
            in_.expect(';');
            head.entries = entriesUpTo(']', {});
        }
        head.span = {name.span.source, begin, name.span.end};
        if (!routine_.isFunction()) endStatement({});
        while (!in_.atEnd() && in_.next() != '[') routine_.body.push_back(parseStatement({}));
    }

    std::vector<Statement> parseBody(Place place) {
        place.isOutermost = false;
        std::vector<Statement> body;
        while (in_.next() != '}' && !isAnyOf(in_.nextWord(), {"case", "default"})) {
            if (in_.atEnd() || in_.next() == '[') in_.failExpecting("'}'");
            body.push_back(parseStatement(place));
        }
        return body;
    }

    std::vector<Statement> parseBraces(Place place) {
        in_.expect('{');
        std::vector<Statement> body = parseBody(place);
        in_.expect('}');
        return body;
    }

    void parseAttributes(Statement& block) {
        for (;;) {
            const size_t begin = in_.position();
            if (in_.accept("ignoreHitPause")) {
                block.ignoresHitPause = true;
                continue;
            }
            if (!in_.accept("persistent")) return;
            in_.expect('(');
            const Name count = in_.phrase(")");
            const std::optional<int64_t> number = parseInteger(count.text);
            if (!number || *number == 1 || *number != static_cast<int32_t>(*number))
                session_.failExpecting("a whole number other than 1", count.span,
                                       count.text.empty() ? ")" : count.text);
            in_.expect(')');
            block.persistence = static_cast<int32_t>(*number);
            if (routine_.isFunction() || isOneOf(routine_.head.label[0], "-+"))
                session_.report(say::refused, in_.spanFrom(begin), "'persistent' works only in states from 0 up");
        }
    }

    void parseSwitch(Statement& made, Place place) {
        const Syntax* subject = expression();
        in_.expect('{');
        std::vector<Statement> cases;
        std::optional<Statement> fallback;
        do {
            Statement block{.ignoresHitPause = place.ignoresHitPause};
            const Name keyword = in_.word("case or default");
            block.span = keyword.span;
            const bool isDefault = equalsIgnoringCase(keyword.text, "default") && !fallback;
            if (!isDefault && !equalsIgnoringCase(keyword.text, "case"))
                session_.failExpecting(fallback ? "case" : "case or default", keyword.span, keyword.text);
            while (!isDefault && (block.values.empty() || in_.accept(';')))
                block.values.push_back(
                    whole(in_.phrase(), [&](ValueReader& reader) { return reader.caseOf(*subject); }));
            in_.expect(':');
            block.body = parseBody(place);
            (isDefault ? fallback.emplace() : cases.emplace_back()) = std::move(block);
        } while (!in_.accept('}'));
        if (fallback) cases.push_back(std::move(*fallback));
        made.kind = Kind::choice;
        made.body = std::move(cases);
    }

    void parseFor(Statement& loop) {
        loop.kind = Kind::forLoop;
        if (!in_.nextWord().empty()) loop.targets = {in_.word("")};
        if (!loop.targets.empty()) in_.expect('=');
        declare(loop.targets, false);
        do loop.values.push_back(expression());
        while (loop.values.size() < 3 && in_.accept(';'));
        if (loop.values.size() < 2) in_.failExpecting("';' and the last value");
    }

    Statement parseBlock(Place place) {
        const Nesting nesting(session_, in_.spanFrom(in_.position()));
        Statement block{.ignoresHitPause = place.ignoresHitPause};
        parseAttributes(block);
        place.ignoresHitPause = block.ignoresHitPause;
        in_.next();
        const size_t begin = in_.position();
        const bool isIf = in_.accept("if");
        if (in_.accept("switch")) {
            block.span = in_.spanFrom(begin);
            parseSwitch(block, place);
            endStatement(place);
            return block;
        }
        if (!isIf && in_.accept("while")) block.kind = Kind::whileLoop;
        if (isIf || block.kind == Kind::whileLoop)
            block.values = {expression()};
        else if (in_.accept("for"))
            parseFor(block);
        block.span = in_.spanFrom(begin);
        Place inner = place;
        inner.isInLoop = place.isInLoop || block.kind != Kind::block;
        block.body = parseBraces(inner);
        const bool lineGoesOn = in_.lineGoesOn();
        if (isIf && in_.accept("else"))
            block.otherwise.push_back(parseBlock(place));
        else if (lineGoesOn)
            endStatement(place);
        return block;
    }

    void parseCall(Statement& call) {
        call.kind = Kind::call;
        call.function = in_.word("a function");
        in_.expect('(');
        ValueReader reader = readerOf(in_.phrase());
        if (!reader.accept(')')) {
            do call.values.push_back(reader.expression(false));
            while (reader.accept(','));
            reader.expect(')');
        }
        reader.expectEnd();
    }

    void parseLet(Statement& let) {
        let.kind = Kind::let;
        if (in_.next() == '=') in_.failExpecting("a name");
        let.targets = namesUpTo('=');
        declare(let.targets, false);
        if (in_.accept("call")) return parseCall(let);
        ValueReader reader = readerOf(in_.phrase());
        for (const Name& target : let.targets) {
            if (&target != let.targets.data()) reader.expect(',');
            let.values.push_back(reader.expression(&target == &let.targets.back()));
        }
        reader.expectEnd();
    }

    void parseController(Statement& statement) {
        const Name type = in_.word("");
        if (const ControllerSpec* spec = findController(type.text); spec && spec->has(SetsVariable))
            session_.report(say::refused, type.span, "ZSS sets variables with ':=', and not with this controller");
        in_.expect('{');
        statement.kind = Kind::controller;
        statement.span = type.span;
        statement.controller = script_.arena.make(Section{"State", "", type.span, 0, SectionKind::state, "",
                                                          entriesUpTo('}', {{"type", type.text, {}, type.span}})});
    }

    void parseSimple(Statement& statement, Place place) {
        const size_t begin = in_.position();
        if (in_.accept("let")) {
            parseLet(statement);
        } else if (in_.accept("call")) {
            parseCall(statement);
        } else if (const bool breaks = in_.accept("break"); breaks || in_.accept("continue")) {
            statement.kind = breaks ? Kind::breakLoop : Kind::continueLoop;
            if (!place.isInLoop) session_.report(say::refused, in_.spanFrom(begin), "this is outside every loop");
        } else {
            if (isOneOf(in_.next(), ":;{}") || isAnyOf(in_.nextWord(), {"else", "case", "default"}))
                in_.failExpecting("a statement");
            const Name text = in_.phrase();
            statement.kind = Kind::effect;
            statement.values = {whole(text, [&](ValueReader& reader) {
                const Syntax* syntax = reader.expression(true);
                if (reader.atEnd() && text.text.find(":=") == std::string_view::npos)
                    session_.fail(say::refused, text.span, "this value is not used; an assignment is written ':='");
                return syntax;
            })};
        }
        statement.span = in_.spanFrom(begin);
        in_.expect(';');
    }

    Statement parseStatement(Place place) {
        if (isAnyOf(in_.nextWord(), {"if", "for", "while", "switch", "ignoreHitPause", "persistent"}))
            return parseBlock(place);
        Statement statement{.ignoresHitPause = place.ignoresHitPause};
        if (!in_.nextWord().empty() && in_.afterWord() == '{' && !equalsIgnoringCase(in_.nextWord(), "else"))
            parseController(statement);
        else
            parseSimple(statement, place);
        endStatement(place);
        return statement;
    }

    Session& session_;
    Script& script_;
    Scanner in_;
    Routine routine_;
};

} // namespace

const Name* Routine::findLocal(std::string_view wanted) const {
    const auto found = findIf(locals, [&](const Name& local) { return equalsIgnoringCase(local.text, wanted); });
    return found == locals.end() ? nullptr : &*found;
}

Script parse(Session& session, SourceId source) {
    Script script;
    Parser(session, source, script).parseFile();
    return script;
}

} // namespace kiln::mtl::zss
