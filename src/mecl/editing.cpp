#include "mecl/editing.h"

#include "core/encoding.h"
#include "core/layout.h"
#include "mecl/lexer.h"
#include "mecl/tables.h"

namespace kiln::mecl {
namespace {

std::vector<std::string> typeNames(std::string_view letters) {
    std::vector<std::string> names;
    for (const char letter : letters)
        names.emplace_back(isOneOf(letter, "*?") ? "..."
                           : letter == 'n'       ? "string sub"
                                                 : nameOf(letter == 'e' ? Type::string : static_cast<Type>(letter)));
    return names;
}

void listBuiltIns(std::vector<Symbol>& symbols) {
    addWords(symbols, SymbolKind::keyword, "sub no_overload", "file");
    addWords(symbols, SymbolKind::keyword, "if else while do loop break continue goto thread and or __rawins");
    addWords(symbols, SymbolKind::type, "int float point");
    addWords(symbols, SymbolKind::directive, "define undef include ecli anim s ends");
    addWords(symbols, SymbolKind::macro, "pi __LINE__ __FILE__ __DATE__ __TIME__ CardStart CardEnd");
    addWords(symbols, SymbolKind::field, "x y", "point");
    symbols.push_back(
        callable(SymbolKind::macro, "set_et",
                 {"emitter", "style", "shape", "colour", "ways", "layers", "angle", "angleStep", "speed", "lastSpeed"},
                 "", "{}"));
    for (const Operation& operation : operations())
        if (isName(operation.name) && operation.level == 0)
            symbols.push_back(callable(SymbolKind::function, operation.name, typeNames(operation.operands),
                                       formatted(": {}", nameOf(static_cast<Type>(operation.result)))));
    for (const Signature& row : builtInInstructions())
        if (!operationOf(static_cast<uint16_t>(row.number)))
            symbols.push_back(callable(SymbolKind::function, row.name, typeNames(row.parameters),
                                       formatted(": instruction {}", row.number)));
    for (const Signature& row : builtInModes()) {
        std::vector<std::string> parameters = typeNames(row.parameters);
        parameters.insert(parameters.begin(), {"int emitter", "int channel"});
        symbols.push_back(callable(SymbolKind::function, row.name, parameters, formatted(": mode {}", row.number)));
    }
    for (const std::string_view name : builtInSubs())
        symbols.push_back(callable(SymbolKind::function, name, {"..."}, ": in default.ecl"));
    for (const NamedValue& value : builtInValues())
        symbols.push_back(
            value.kind == NamedValue::Kind::fixedValue
                ? Symbol{SymbolKind::constant, std::string(value.name), formatted("{} = {}", value.name, value.number)}
                : Symbol{SymbolKind::variable, std::string(value.name),
                         formatted("{} {}: the game's variable {}",
                                   value.kind == NamedValue::Kind::intVariable ? "int" : "float", value.name,
                                   value.number)});
}

std::vector<Wanted> wantedAt(const Caret& caret) {
    const Lexeme last = caret.previous();
    if (caret.inString) return {{SymbolKind::function, "sub"}};
    if (last.is("#")) return {{SymbolKind::directive}};
    if (last.is(".")) return {{SymbolKind::field, "point"}};
    if (last.is("goto")) return {{SymbolKind::label}};
    if (last.is("thread")) return {{SymbolKind::function, "sub"}};
    if (last.is("sub") || typeNamed(last.text)) return {};
    if (caret.brackets.empty()) return {{SymbolKind::keyword, "file"}, {SymbolKind::macro}};
    if (caret.at(caret.brackets[0].index).is("(")) return {{SymbolKind::type}};
    return {{SymbolKind::variable}, {SymbolKind::parameter}, {SymbolKind::function, "sub"}, {SymbolKind::function},
            {SymbolKind::macro},    {SymbolKind::constant},  {SymbolKind::keyword},         {SymbolKind::type}};
}

/// Follows `#s` and `#ends`: a pattern may match any space in the text between them.
class PatternWatch {
public:
    bool active() const { return !names_.empty(); }

    void take(std::string_view directive) {
        const size_t wordEnd = skipWhile(directive, 1, isNamePart);
        const std::string_view word = directive.substr(1, wordEnd - 1);
        const std::string_view rest = directive.substr(std::min(wordEnd + 1, directive.size()));
        const std::vector<std::string_view> parts = split(rest, charAt(directive, wordEnd));
        if (word == "s") names_.insert(parts.size() == 3 ? trim(parts[2]) : "");
        if ((word == "ends" || word == "undef") && !trim(rest).empty()) names_.erase(trim(rest));
    }

private:
    std::set<std::string_view> names_;
};

/// How much deeper the statements under an `if`, `else` or loop without braces stand.
class Hanging {
public:
    size_t take(std::span<const Lexeme> row, bool inParentheses) {
        const Lexeme last = lastCode(row, {});
        if (last.text.empty() || inParentheses) return inParentheses ? 0 : depth_ + (unfinished_ ? 1 : 0);
        if (row[0].is("else") && !ifs_.empty()) {
            depth_ = ifs_.back();
            ifs_.pop_back();
        } else if (depth_ == 0 && !unfinished_) {
            ifs_.clear();
        }
        const size_t own = row[0].is("{") ? depth_ - std::min<size_t>(depth_, 1) : depth_ + (unfinished_ ? 1 : 0);
        const bool heads = std::any_of(row.begin(), row.end(), [](const Lexeme& each) {
            return isOneOf(each.text, {"if", "else", "while", "loop", "do"});
        });
        if (!last.is("{") && std::any_of(row.begin(), row.end(), [](const Lexeme& each) { return each.is("if"); }))
            ifs_.push_back(own);
        const bool ends = isOneOf(last.text, {";", "{", "}", ":"});
        if (last.is("{") || row[0].is("}")) ifs_.clear();
        unfinished_ = !ends && !heads;
        depth_ = ends ? 0 : depth_ + (heads ? 1 : 0);
        return own;
    }

    void finishStatement() { *this = {}; }

private:
    size_t depth_ = 0;
    bool unfinished_ = false;
    std::vector<size_t> ifs_;
};

std::string layOut(std::string_view text) {
    const std::vector<Lexeme> lexemes = scanLexemes(text, editing.rules);
    PatternWatch patterns;
    Indenter indenter;
    Hanging hanging;
    bool continued = false;
    bool inDirective = false;
    std::string out;
    for (const SourceRow& row : rowsOf(text, lexemes)) {
        const std::span<const Lexeme> code = row.lexemes;
        const std::string_view content = trim(row.text);
        inDirective = continued ? inDirective : content.starts_with('#');
        if (inDirective && !continued) patterns.take(content);
        const bool wasInParentheses = indenter.inParentheses();
        size_t depth = inDirective ? 0 : indenter.take(code, hanging.take(code, wasInParentheses));
        if (wasInParentheses && isOneOf(lastCode(code, {}).text, {";", "{"})) hanging.finishStatement();
        if (code.size() == 2 && code[0].isName() && code[1].is(":") && !wasInParentheses)
            depth -= std::min<size_t>(depth, 1);
        // A macro's call is its name and a brace with nothing between.
        size_t call = 0;
        while (call + 1 < code.size() && !(code[call].isName() && !isKeyword(code[call].text) &&
                                           code[call + 1].is("{") && code[call + 1].begin == code[call].end()))
            ++call;
        // In Shift-JIS, half a character may look like a backslash.
        const bool isLegacy = !isValidUtf8(content) && content.find('\\') != std::string_view::npos;
        if (inDirective || continued || content.ends_with('\\') || row.inLongComment || patterns.active() || isLegacy)
            out += row.text;
        else
            out += indented(row, depth, "    ",
                            spacedOut(code, {.keywords = "if else while do loop and or no_overload"}, call));
        out += '\n';
        continued = row.text.ends_with('\\');
    }
    return out;
}

} // namespace

void indexSub(Index& index, const Sub& sub) {
    std::vector<std::string> parameters;
    parameters.reserve(sub.parameters.size());
    for (const Token& name : sub.parameters)
        parameters.push_back(formatted("{} {}", nameOf(static_cast<Type>(sub.types[parameters.size()])), name.text));
    Symbol symbol = callable(SymbolKind::function, sub.name, parameters, sub.plain ? " no_overload" : "");
    symbol.detail.insert(0, "sub ");
    symbol.owner = "sub";
    index.define(std::move(symbol), {sub.span, sub.extent});
}

void indexLocals(Index& index, const Sub& sub, const Frame& frame) {
    size_t position = 0;
    for (const auto& [name, variable] : frame.locals)
        index.define({position++ < sub.parameters.size() ? SymbolKind::parameter : SymbolKind::variable,
                      std::string(name),
                      formatted("{} {}: at offset {}", nameOf(variable.type), name, variable.offset)},
                     {variable.span, {}, sub.extent});
}

constinit const Editing editing{{.lineComment = "//",
                                 .hasBlockComments = true,
                                 .operators = "&&= ||= && || == != <= >= += -= *= /= %= &= |= ^= --"},
                                listBuiltIns,
                                wantedAt,
                                layOut,
                                ".mecl",
                                true};

} // namespace kiln::mecl
