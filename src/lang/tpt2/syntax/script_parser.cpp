#include "lang/tpt2/syntax/script_parser.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/syntax/blocks.h"
#include "lang/tpt2/syntax/declarations.h"
#include "lang/tpt2/syntax/line_reader.h"
#include "support/arithmetic.h"
#include "support/paths.h"

namespace kiln::tpt2 {
namespace {

constexpr std::string_view directives[] = {"local",      "global",     "const",     "import",   "name",   "budget_cap",
                                           "use_budget", "exact_name", "unchecked", "function", "if",     "elseif",
                                           "else",       "end",        "while",     "for",      "switch", "case",
                                           "break",      "continue",   "return"};

/// Reads all declarations and labels first, since a line may use those that follow it.
class ScriptParser {
public:
    ScriptParser(Session& session, Libraries& libraries, CompiledScript& compiled)
        : session_(session), policy_(session.diagnostics), libraries_(libraries), macros_(session),
          compiled_(compiled) {}

    void parse(SourceId source) {
        const std::string& path = session_.sources.path(source);
        imported_.insert(normalPath(path));
        const size_t errorsBefore = session_.diagnostics.errorCount();
        const auto isSound = [&] { return session_.diagnostics.errorCount() == errorsBefore; };
        read(source, false);
        if (script().budget && !useBudgetGiven_) script().useBudget = true;
        declareCounters();
        finishDeclarations(compiled_);
        for (size_t index = 1; index < outlines_.size(); ++index) {
            Routine& routine = compiled_.structure.routines[compiled_.scopes[index].routine];
            routine.body = parseBody(contextOf(index), outlines_[index]);
            if (isSound() && routine.result != Type::nothing && mayReachEnd(routine.body))
                session_.report(say::missingReturn, routine.span, routine.name, nameOf(routine.result));
        }
        compiled_.structure.main = parseBody(contextOf(0), outlines_[0]);
        warnOfExcess(script().impulses, "impulses");
        warnOfExcess(script().conditions, "conditions");
    }

private:
    Script& script() { return compiled_.script; }
    Context contextOf(size_t scope) { return {session_, compiled_, compiled_.scopes[scope]}; }

    void warnOfExcess(const std::vector<Line>& lines, std::string_view what) {
        constexpr size_t mostHeld = 10;
        if (lines.size() > mostHeld && !compiled_.unchecked)
            session_.report(say::tooManyLines, lines[mostHeld].span, lines.size(), what, mostHeld);
    }

    void read(SourceId source, bool isLibrary) {
        LineReader reader(session_, macros_, source);
        for (SourceLine line; reader.next(line);) attempt([&] { readLine(line, isLibrary); });
        if (current_ == 0) return;
        session_.report(say::unterminated, compiled_.scopes[current_].extent, "':function'");
        current_ = 0;
    }

    void readLine(const SourceLine& line, bool isLibrary) {
        constexpr Limit lineLimit{"line count", 100'000, "lines"};
        Outline& outline = outlines_[current_];
        size_t at = 0;
        for (Word label = line.wordAt(at); !label.text.empty() && charAt(line.text, label.end) == ':';
             label = line.wordAt(at)) {
            outline.labels.push_back(&declare(contextOf(current_), line, label, Symbol::Kind::label, Type::integer));
            at = skipWhile(line.text, label.end + 1, isSpace);
        }
        if (at == line.text.size() || line.text[at] == ';') return;
        const Word name = line.text[at] == ':' ? line.wordAt(at + 1) : Word{};
        const Keyword keyword = keywordNamed(name.text);
        if (line.text.starts_with(':') && keyword == Keyword::none) return directive(line, isLibrary);
        if (isLibrary && current_ == 0) line.report(session_, say::lineInLibrary, at, line.text.size()).abandon();
        if (keyword == Keyword::end && outline.depth == 0 && current_ != 0) {
            Span& extent = compiled_.scopes[std::exchange(current_, 0)].extent;
            extent = extent.through(line.spanOf(at, name.end));
            return line.expectEnd(session_, name.end);
        }
        if (opensBlock(keyword)) ++outline.depth;
        if (keyword == Keyword::end && outline.depth > 0) --outline.depth;
        session_.enforce(lineLimit, ++lineCount_, line.spanOf(at, at));
        outline.lines.push_back({line, at, name.end, keyword, std::exchange(outline.labels, {})});
    }

    void beginFunction(const SourceLine& line, Word keyword) {
        if (current_ != 0 || outlines_[0].depth > 0)
            line.report(session_, say::misplacedDirective, 0, keyword.end, "':function'", "inside a block");
        const Span span = line.spanOf(0, line.text.size());
        current_ = outlines_.size();
        outlines_.emplace_back();
        compiled_.scopes.push_back({{}, span, compiled_.structure.routines.size()});
        compiled_.structure.routines.push_back({"", span});
        readSignature(contextOf(current_), line, keyword.end);
    }

    /// The variable of a `:for` needs no declaration. In a function, it is then that function's.
    void declareCounters() {
        for (size_t index = outlines_.size(); index-- > 0;)
            for (const PendingLine& pending : outlines_[index].lines) {
                const Word name = pending.keyword == Keyword::forBlock ? pending.line.wordAt(pending.rest) : Word{};
                if (!name.text.empty() && !compiled_.find(compiled_.scopes[index], name.text))
                    attempt([&] { declare(contextOf(index), pending.line, name, Symbol::Kind::local, Type::integer); });
            }
    }

    void directive(const SourceLine& line, bool isLibrary) {
        const Word name = line.wordAt(1);
        size_t at = skipWhile(line.text, name.end, isSpace);
        const std::string_view rest = std::string_view(line.text).substr(at);
        const std::string_view value = trim(rest.substr(0, rest.find(';')));
        if (isOneOf(name.text, {"local", "global", "const"})) return readDeclaration(contextOf(current_), line, name);
        if (name.text == "function") return beginFunction(line, name);
        if (name.text == "import" && current_ != 0)
            line.report(session_, say::misplacedDirective, 0, name.end, "':import'", "inside a function").abandon();
        if (isOneOf(name.text, {"import", "name"}) && rest.empty()) line.failExpecting(session_, "a script's name", at);
        if (isOneOf(name.text, {"budget_cap", "use_budget"}) && session_.options.tpt2.format != Tpt2Format::v2)
            line.report(session_, say::budgetDropped, 0, name.end);
        if (isOneOf(name.text, {"name", "exact_name"}) && !isLibrary)
            compiled_.nameSpan = line.spanOf(at, line.text.size());
        if (name.text == "import") {
            importLibrary(line, at, rest, value);
        } else if (name.text == "name") {
            if (!isLibrary) script().name = rest;
        } else if (name.text == "exact_name") {
            if (!isOneOf(charAt(rest, 0), "\"'")) line.failExpecting(session_, "a string", at);
            std::string exact = parseString(session_, line, at);
            if (!isLibrary) script().name = std::move(exact);
            line.expectEnd(session_, at);
        } else if (name.text == "unchecked") {
            compiled_.unchecked = true;
            line.expectEnd(session_, at);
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
        auto path = libraries_.find(std::string(name), site);
        if (!path) path = libraries_.find(std::string(withoutComment), site);
        if (!path) {
            // What follows would only echo the missing library, though another may be missing too.
            policy_->dropsEchoes = false;
            line.report(session_, say::fileNotFound, at, line.text.size(), std::string(withoutComment) + ".tpt2");
            policy_->dropsEchoes = true;
            return;
        }
        compiled_.imports.emplace_back(site, *path);
        if (!imported_.insert(normalPath(*path)).second) return;
        if (const auto library = session_.loader.includeOnce(*path, site)) read(*library, true);
    }

    Session& session_;
    PolicyScope policy_;
    Libraries& libraries_;
    Macros macros_;
    CompiledScript& compiled_;
    /// There is one outline for each scope.
    std::deque<Outline> outlines_ = std::deque<Outline>(1);
    size_t current_ = 0;
    size_t lineCount_ = 0;
    std::set<std::string> imported_;
    bool useBudgetGiven_ = false;
};

} // namespace

CompiledScript parseScript(Session& session, Libraries& libraries, SourceId source, const std::string& name) {
    CompiledScript compiled;
    compiled.script.name = name;
    ScriptParser(session, libraries, compiled).parse(source);
    return compiled;
}

} // namespace kiln::tpt2
