#include "lang/rdef/preprocessor/preprocessor.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/preprocessor/condition.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::rdef {
namespace {

constexpr std::string_view directives[] = {"include", "define",  "undef",    "if",           "ifdef",   "ifndef",
                                           "elif",    "else",    "endif",    "error",        "warning", "pragma",
                                           "line",    "elifdef", "elifndef", "include_next", "import",  "ident",
                                           "sccs",    "assert",  "unassert"};

/// Whether the `#` starts a type code, as in `#'MIMS'` and `#200`.
bool startsTypeCode(std::string_view text, size_t hash) {
    return charAt(text, hash + 1) == '\'' || isDigit(charAt(text, hash + 1));
}

bool mayNeedPreprocessing(std::string_view text) {
    const auto occurs = [&](char first, const auto& test) {
        for (size_t at = text.find(first); at != text.npos; at = text.find(first, at + 1))
            if (test(at)) return true;
        return false;
    };
    return occurs('#', [&](size_t at) { return !startsTypeCode(text, at); }) ||
           occurs('\\', [&](size_t at) { return charAt(text, at + 1) == '\n'; });
}

class Preprocessor {
public:
    Preprocessor(Session& session, SourceId script) : session_(session), script_(script), macros_(session) {}

    Expansion run() {
        std::string lines = "#define __HAIKU__ 1\n";
        for (const auto& [name, value] : session_.options.rdef.macros)
            lines += value ? formatted("#define {} {}\n", name, *value) : formatted("#undef {}\n", name);
        read(session_.sources.add("<options>", std::move(lines)));
        entered_[normalPath(session_.sources.path(script_))] = macros_.changes();
        read(script_);
        const size_t end = session_.sources.text(script_).size();
        append("", {script_, end, end});
        return {std::move(text_), std::move(parts_)};
    }

private:
    struct Conditional {
        Span opening;
        bool isLive;
        /// No later branch can be.
        bool isSettled;
        bool hasElse = false;
    };
    /// A file that is being read.
    struct Reading {
        SourceId source;
        Scanner scanner;
        std::vector<Conditional> conditionals = {};
        /// What lies before this has been copied, or is left out.
        size_t done = 0;

        bool isLive() const { return conditionals.empty() || conditionals.back().isLive; }
    };

    void append(std::string_view text, Span origin, bool followsSpace = false) {
        const auto isWordy = [](char c) { return isNamePart(c) || c == '.'; };
        const char last = text_.empty() ? ' ' : text_.back();
        const char first = charAt(text, 0);
        if (followsSpace || (isWordy(last) && isWordy(first)) || (last == '/' && isOneOf(first, "/*"))) text_ += ' ';
        parts_.push_back({static_cast<uint32_t>(text_.size()), origin});
        text_ += text;
        session_.enforce(limits::inputSize, text_.size(), origin);
    }

    void copyUpTo(Reading& file, size_t end) {
        const Span span(file.source, file.done, end);
        if (file.isLive() && end > file.done) append(session_.sources.text(span), span);
    }

    void read(SourceId source) {
        const std::string_view text = session_.sources.text(source);
        Reading file{source, {text, source}};
        for (Piece piece = file.scanner.next(); !piece.text.empty(); piece = file.scanner.next()) {
            const bool isDirective = piece.text[0] == '#' && startsDirective(file, piece);
            const bool isSpliced = isOneOf(piece.text[0], "\\\"") && piece.text.find(splice) != text.npos;
            if (!isDirective && !(file.isLive() && (isSpliced || (piece.isName() && macros_.has(piece.text)))))
                continue;
            copyUpTo(file, piece.span.begin);
            const bool isDone = attempt([&] {
                if (isDirective) return takeDirective(file, piece);
                piece.followsSpace = false;
                for (const Piece& made : macros_.expand({&piece, 1}, &file.scanner))
                    append(replaceAll(made.text, splice, ""), made.span, made.followsSpace);
            });
            if (!isDone && !isDirective) append({&Expansion::gap, 1}, piece.span);
            file.done = file.scanner.position();
        }
        copyUpTo(file, text.size());
        // The file may end in a comment.
        text_ += '\n';
        for (const Conditional& open : file.conditionals)
            session_.report(say::unterminated, open.opening, "conditional");
    }

    /// `rc` itself takes an `#include` anywhere.
    bool startsDirective(const Reading& file, const Piece& hash) const {
        if (file.scanner.startedLine()) return !startsTypeCode(session_.sources.text(file.source), hash.span.begin);
        return file.isLive() && Scanner(file.scanner).nextInLine().text == "include";
    }

    void takeDirective(Reading& file, const Piece& hash) {
        const Piece word = file.scanner.nextInLine();
        if (const Piece quoted = Scanner(file.scanner).nextInLine();
            word.text == "include" && file.isLive() && isQuoted(quoted.text))
            return include(std::array{file.scanner.nextInLine()}, word);
        const Pieces rest = file.scanner.restOfLine();
        if (!rest.empty() && rest.back().text.starts_with("/*"))
            session_.fail(say::unterminated, rest.back().span.part(0, 2), "comment");
        if (isOneOf(word.text, {"if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif"}))
            return branch(file, word, rest);
        if (!file.isLive()) return;
        const Span line = hash.span.through(rest.empty() ? word.span : rest.back().span);
        if (isOneOf(word.text, {"include", "include_next", "import"})) {
            include(charAt(rest.empty() ? "" : rest[0].text, 0) == '<' ? rest : macros_.expand(rest), word);
        } else if (word.text == "define") {
            const Piece& name = nameIn(rest, word);
            macros_.define(name, std::span(rest).subspan(1));
        } else if (word.text == "undef") {
            macros_.undefine(nameIn(rest, word));
        } else if (word.text == "error" || word.text == "warning") {
            session_.report(say::ownMessage.warningIf(word.text == "warning"), line, session_.sources.text(line));
        } else if (word.text == "pragma") {
            takePragma(file, rest, line);
        } else if (contains(directives, word.text)) {
            session_.report(say::droppedDirective, line);
        } else if (word.isName() && !word.followsSpace) {
            // Haiku's build drops any other line as a comment, but a slip of the pen should not vanish.
            if (Speller speller(word.text); !speller.offerAll(directives).best().empty() && word.text != "type")
                session_.reportUnknown("directive", word.span, speller);
            else
                session_.report(say::droppedDirective, line);
        }
    }

    void takePragma(const Reading& file, const Pieces& rest, Span line) {
        const std::string_view name = rest.empty() ? "" : rest[0].text;
        if (name == "once") {
            readOnce_.insert(normalPath(session_.sources.path(file.source)));
        } else if (isOneOf(name, {"push_macro", "pop_macro"})) {
            if (rest.size() != 4 || rest[1].text != "(" || !isQuoted(rest[2].text) || rest[3].text != ")")
                session_.failExpecting("a macro's name in quotes and parentheses", line, session_.sources.text(line));
            if (name == "push_macro")
                macros_.push(unquoted(rest[2].text));
            else
                macros_.pop(unquoted(rest[2].text));
        } else if (name != "mark") {
            // `mark` is only a heading for editors.
            session_.report(say::droppedDirective, line);
        }
    }

    static bool isQuoted(std::string_view text) { return text.size() > 1 && text[0] == '"' && text.ends_with('"'); }

    const Piece& nameIn(const Pieces& rest, const Piece& word) {
        if (rest.empty()) session_.failExpecting("a macro's name", word.span, "\n");
        if (!rest[0].isName()) session_.failExpecting("a macro's name", rest[0].span, rest[0].text);
        return rest[0];
    }

    void branch(Reading& file, const Piece& word, const Pieces& rest) {
        if (word.text.starts_with("if")) file.conditionals.push_back({word.span, false, !file.isLive()});
        if (file.conditionals.empty()) session_.fail(say::strayBranch, word.span, word.text, "no '#if' is open");
        if (word.text == "endif") return file.conditionals.pop_back();
        Conditional& open = file.conditionals.back();
        if (open.hasElse) session_.fail(say::strayBranch, word.span, word.text, "it follows '#else'");
        open.hasElse = word.text == "else";
        open.isLive = false;
        // After an error in a condition, no branch is taken.
        if (std::exchange(open.isSettled, true)) return;
        open.isSettled = open.isLive =
            open.hasElse ||
            (word.text.ends_with("def") ? macros_.isDefined(nameIn(rest, word)) == !word.text.ends_with("ndef")
                                        : conditionHolds(session_, macros_, rest, word.span));
    }

    /// `#include_next` searches the include folders after the one that holds the including file.
    std::optional<std::string> findNext(std::string_view name, Span site) {
        const std::vector<std::string>& folders = session_.options.includeFolders;
        const std::string own = normalPath(session_.sources.path(site.source));
        const auto holder = findIf(folders, [&](const std::string& folder) {
            return normalPath(joinPath(folder, name)) == own || normalPath(folder) == normalPath(folderOf(own));
        });
        for (auto folder = holder == folders.end() ? folders.begin() : holder + 1; folder != folders.end(); ++folder)
            if (std::string path = joinPath(*folder, name); session_.files.kind(path) == FileKind::file) return path;
        session_.report(say::fileNotFound, site, name);
        return std::nullopt;
    }

    void include(std::span<const Piece> pieces, const Piece& word) {
        std::string spelling;
        for (const Piece& piece : pieces)
            spelling.append(piece.followsSpace && !spelling.empty() ? " " : "").append(piece.text);
        const Span site = pieces.empty() ? word.span : pieces.front().span.through(pieces.back().span);
        if (!isQuoted(spelling) && !(spelling.starts_with('<') && spelling.ends_with('>')))
            session_.failExpecting("a file name in double quotes", site, spelling.empty() ? "\n" : spelling);
        const std::string_view name = std::string_view(spelling).substr(1, spelling.size() - 2);
        const auto path = word.text == "include_next" ? findNext(name, site) : findFile(session_, script_, name, site);
        if (!path || readOnce_.contains(normalPath(*path))) return;
        if (word.text == "import") {
            readOnce_.insert(normalPath(*path));
            if (entered_.contains(normalPath(*path))) return;
        }
        // Guarded headers may include each other. Only if no macro has come or gone would that go on for ever.
        const size_t before = std::exchange(entered_[normalPath(*path)], macros_.changes());
        const auto source = session_.loader.include(*path, site, before != macros_.changes());
        if (source) read(*source);
    }

    Session& session_;
    SourceId script_;
    Macros macros_;
    std::set<std::string> readOnce_;
    /// For each file, what `Macros::changes` was when the file was last entered.
    std::map<std::string, size_t> entered_;
    std::string text_;
    std::vector<Expansion::Part> parts_;
};

} // namespace

Expansion preprocess(Session& session, SourceId script) {
    const std::string_view text = session.sources.text(script);
    if (mayNeedPreprocessing(text) || !session.options.rdef.macros.empty()) return Preprocessor(session, script).run();
    return {std::nullopt, {{0, {script, 0, text.size()}}}};
}

std::optional<std::string> findFile(Session& session, SourceId script, std::string_view name, Span site) {
    auto path = session.loader.find(name, {folderOf(session.sources.path(script))});
    if (!path) path = session.loader.find(name, {folderOf(session.sources.path(site.source))});
    if (!path) session.report(say::fileNotFound, site, name);
    return path;
}

} // namespace kiln::rdef
