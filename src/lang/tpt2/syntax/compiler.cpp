#include "lang/tpt2/syntax/compiler.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/ide/editing.h"
#include "lang/tpt2/syntax/line_reader.h"
#include "support/arithmetic.h"
#include "support/paths.h"

namespace kiln::tpt2 {
namespace {

constexpr std::string_view directives[] = {"local",      "global",     "const",      "import",   "name",
                                           "budget_cap", "use_budget", "exact_name", "unchecked"};

/// Reads all declarations and labels first, since a line may use those that follow it.
class Compiler {
public:
    Compiler(Session& session, Libraries& libraries, CompiledScript& compiled)
        : session_(session), policy_(session.diagnostics), libraries_(libraries), macros_(session),
          compiled_(compiled) {}

    void compile(SourceId source) {
        const std::string& path = session_.sources.path(source);
        imported_.insert(normalPath(path));
        const AtExit indexing([&] {
            if (session_.index) indexScript(session_, compiled_);
        });
        read(source, false);
        for (const Statement& statement : statements_) attempt([&] { compileLine(statement); });
        if (script().actions.size() > mostActions && !compiled_.unchecked)
            session_.report(say::tooManyActions, script().actions[mostActions].span, script().actions.size(),
                            mostActions);
        warnOfExcess(script().impulses, "impulses");
        warnOfExcess(script().conditions, "conditions");
        if (script().budget && !useBudgetGiven_) script().useBudget = true;
    }

private:
    struct Statement {
        SourceLine line;
        size_t begin;
        std::vector<Symbol*> labels;
    };
    struct Word {
        std::string_view text;
        size_t begin;
        size_t end;
    };

    Script& script() { return compiled_.script; }

    void warnOfExcess(const std::vector<Line>& lines, std::string_view what) {
        constexpr size_t mostHeld = 10;
        if (lines.size() > mostHeld && !compiled_.unchecked)
            session_.report(say::tooManyLines, lines[mostHeld].span, lines.size(), what, mostHeld);
    }

    void read(SourceId source, bool isLibrary) {
        constexpr Limit lineLimit{"line count", 100'000, "lines"};
        LineReader reader(session_, macros_, source);
        std::vector<Symbol*> labels;
        for (SourceLine line; reader.next(line);)
            attempt([&] {
                if (line.text.starts_with(':')) return directive(line, isLibrary);
                size_t at = 0;
                for (size_t end = identifierEnd(line.text, at); end > at && charAt(line.text, end) == ':';
                     end = identifierEnd(line.text, at)) {
                    labels.push_back(&declare(line, {std::string_view(line.text).substr(at, end - at), at, end},
                                              Symbol::Kind::label, Type::integer));
                    at = skipWhile(line.text, end + 1, isSpace);
                }
                if (at == line.text.size() || line.text[at] == ';') return;
                if (isLibrary) line.report(session_, say::lineInLibrary, at, line.text.size()).abandon();
                session_.enforce(lineLimit, statements_.size() + 1, line.spanOf(at, at));
                statements_.push_back({line, at, std::exchange(labels, {})});
            });
    }

    void compileLine(const Statement& statement) {
        const SourceLine& line = statement.line;
        const Node* node = parseLine(session_, compiled_, line, statement.begin);
        const bool isAction = node->type == Type::nothing;
        if (!isAction && node->type != Type::boolean && node->type != Type::impulse)
            line.report(session_, say::valueAsLine, statement.begin, line.text.size(), nameOf(node->type)).abandon();
        if (!isAction && !statement.labels.empty()) session_.fail(say::labelOnNonAction, statement.labels.back()->span);
        std::vector<Line>& section = isAction                      ? script().actions
                                     : node->type == Type::boolean ? script().conditions
                                                                   : script().impulses;
        section.push_back({node, line.spanOf(statement.begin, line.text.size())});
        for (Symbol* label : statement.labels) label->action = static_cast<int>(section.size());
    }

    Symbol& declare(const SourceLine& line, Word name, Symbol::Kind kind, Type type) {
        if (isOneOf(name.text, {"", "true", "false"})) line.failExpecting(session_, "a name", name.begin);
        const Span span = line.spanOf(name.begin, name.end);
        const auto [symbol, isNew] = compiled_.symbols.insert(script().keep(name.text), {kind, type, span});
        if (!isNew)
            line.report(session_, say::redefinition, name.begin, name.end, "name", name.text)
                .note(symbol.span, "the first is here")
                .abandon();
        return symbol;
    }

    static Word wordAt(const SourceLine& line, size_t at) {
        const size_t begin = skipWhile(line.text, at, isSpace);
        const size_t end = identifierEnd(line.text, begin);
        return {std::string_view(line.text).substr(begin, end - begin), begin, end};
    }

    void expectEnd(const SourceLine& line, size_t at) {
        at = skipWhile(line.text, at, isSpace);
        if (at < line.text.size() && line.text[at] != ';') line.failExpecting(session_, "the end of the line", at);
    }

    void directive(const SourceLine& line, bool isLibrary) {
        const Word name = wordAt(line, 1);
        size_t at = skipWhile(line.text, name.end, isSpace);
        const std::string_view rest = std::string_view(line.text).substr(at);
        const std::string_view value = trim(rest.substr(0, rest.find(';')));
        if (isOneOf(name.text, {"local", "global", "const"})) return declaration(line, name);
        if (isOneOf(name.text, {"import", "name"}) && rest.empty()) line.failExpecting(session_, "a script's name", at);
        if (isOneOf(name.text, {"budget_cap", "use_budget"}) && session_.options.tpt2.format != Tpt2Format::v2)
            line.report(session_, say::budgetDropped, 0, name.end);
        if (name.text == "import") {
            importLibrary(line, at, rest, value);
        } else if (name.text == "name") {
            if (!isLibrary) script().name = rest;
        } else if (name.text == "exact_name") {
            if (!isOneOf(charAt(rest, 0), "\"'")) line.failExpecting(session_, "a string", at);
            std::string exact = parseString(session_, line, at);
            if (!isLibrary) script().name = std::move(exact);
            expectEnd(line, at);
        } else if (name.text == "unchecked") {
            compiled_.unchecked = true;
            expectEnd(line, at);
        } else if (name.text == "budget_cap") {
            const double budget = value == "max" ? -1 : parseDouble(value).value_or(0.5);
            if (budget != truncateToInt32(budget)) line.failExpecting(session_, "'max' or a 32-bit integer", at);
            script().budget = static_cast<int32_t>(budget);
        } else if (name.text == "use_budget") {
            if (!isOneOf(value, {"true", "false", "default"}))
                line.failExpecting(session_, "'true', 'false' or 'default'", at);
            script().useBudget = value == "default" ? std::nullopt : std::optional(value == "true");
            useBudgetGiven_ = true;
        } else {
            line.report(session_, say::unknownName, name.begin, name.end, "directive", name.text)
                .suggest(Speller(name.text).offerAll(directives));
        }
    }

    void importLibrary(const SourceLine& line, size_t at, std::string_view name, std::string_view withoutComment) {
        const Span site = line.spanOf(at, line.text.size());
        auto path = libraries_.find(std::string(name), site.source);
        if (!path) path = libraries_.find(std::string(withoutComment), site.source);
        if (!path) {
            // What follows would only echo the missing library, though another may be missing too.
            policy_->dropsEchoes = false;
            line.report(session_, say::fileNotFound, at, line.text.size(), std::string(withoutComment) + ".tpt2");
            policy_->dropsEchoes = true;
            return;
        }
        if (!imported_.insert(normalPath(*path)).second) return;
        if (const auto library = session_.loader.includeOnce(*path, site)) read(*library, true);
    }

    void declaration(const SourceLine& line, Word keyword) {
        const Word typeName = wordAt(line, keyword.end);
        Type type = Type::boolean;
        while (type <= Type::vector && nameOf(type) != typeName.text)
            type = static_cast<Type>(static_cast<int>(type) + 1);
        if (type > Type::vector) line.failExpecting(session_, "bool, int, double, string or vector", typeName.begin);
        const Word name = wordAt(line, typeName.end);
        if (keyword.text != "const") {
            declare(line, name, keyword.text == "global" ? Symbol::Kind::global : Symbol::Kind::local, type);
            return expectEnd(line, name.end);
        }
        const Node* value = constant(line, skipWhile(line.text, name.end, isSpace), type);
        declare(line, name, Symbol::Kind::constant, type).constant = value;
    }

    const Node* constant(const SourceLine& line, size_t at, Type type) {
        // Here alone, a double may start with its point and a vector may have whole parts.
        const std::string_view text = trim(std::string_view(line.text).substr(at, line.text.find(';', at) - at));
        if (const auto real = parseDouble(text); real && type == Type::real && text.find('.') < 2)
            return script().make({.type = type, .number = *real});
        if (const size_t comma = text.find(','); type == Type::vector && text.starts_with("vec(") &&
                                                 text.ends_with(')') && comma != std::string_view::npos) {
            const auto x = parseDouble(trim(text.substr(4, comma - 4)));
            const auto y = parseDouble(trim(text.substr(comma + 1, text.size() - comma - 2)));
            if (x && y)
                return script().make({.type = type, .number = static_cast<float>(*x), .y = static_cast<float>(*y)});
        }
        const Node* value = parseLine(session_, compiled_, line, at);
        if (value->type != type)
            line.report(session_, say::typeMismatch, at, line.text.size(), "this constant", nameOf(type),
                        nameOf(value->type))
                .abandon();
        if (!value->isConstant()) line.report(session_, say::needsConstant, at, line.text.size()).abandon();
        return value;
    }

    Session& session_;
    PolicyScope policy_;
    Libraries& libraries_;
    Macros macros_;
    CompiledScript& compiled_;
    std::vector<Statement> statements_;
    std::set<std::string> imported_;
    bool useBudgetGiven_ = false;
};

} // namespace

CompiledScript compileScript(Session& session, Libraries& libraries, SourceId source, const std::string& name) {
    CompiledScript compiled;
    compiled.script.name = name;
    Compiler(session, libraries, compiled).compile(source);
    return compiled;
}

} // namespace kiln::tpt2
