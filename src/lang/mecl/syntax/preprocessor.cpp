#include "lang/mecl/syntax/preprocessor.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/substitutions.h"
#include "source/shift_jis.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/unicode.h"

namespace kiln::mecl {
namespace {

using Rule = Substitutions::Rule;

class Preprocessor {
public:
    Preprocessor(Session& session, SourceId source, bool listsOnly)
        : session_(session), source_(source), file_(session.sources.text(source)), isUtf8_(isValidUtf8(file_)),
          listsOnly_(listsOnly), rules_(session, !isUtf8_) {}

    Preprocessed run(std::optional<SourceId> predefined) {
        out_.isUtf8 = isUtf8_;
        if (predefined && !listsOnly_) readPredefined(*predefined);
        out_.text.reserve(file_.size() + file_.size() / 8);
        out_.segments.push_back({0, {source_, 0, 0}, true});
        for (size_t begin = 0; begin < file_.size();) begin = readLine(begin);
        return std::move(out_);
    }

private:
    void readPredefined(SourceId source) {
        const std::string_view text = session_.sources.text(source);
        for (const std::string_view line : split(text, '\n')) {
            const auto begin = static_cast<size_t>(line.data() - text.data());
            const std::string_view body = trim(line).substr(trim(line).starts_with('#') ? 1 : 0);
            // The file that came with the original repeats what is built in, with a mistake in set_et.
            const std::string_view name =
                body.starts_with("define ") ? body.substr(7, skipWhile(body, 7, isNamePart) - 7) : "";
            if (!body.empty() && !rules_.isPredefined(name))
                attempt([&] { directive(body, {source, begin, begin + line.size()}); });
        }
    }

    bool continues(std::string_view line) const {
        if (!line.ends_with('\\') || listsOnly_) return false;
        size_t at = isUtf8_ ? line.size() - 1 : 0;
        while (at + 1 < line.size()) at += legacySizeAt(line, at);
        return at + 1 == line.size();
    }

    void copy(size_t from, std::string_view text) {
        const Preprocessed::Segment& last = out_.segments.back();
        if (!last.isCopy || last.span.begin + (out_.text.size() - last.begin) != from)
            out_.segments.push_back({out_.text.size(), {source_, from, from}, true});
        out_.text += text;
    }

    size_t readLine(size_t begin) {
        size_t end = lineEnd(file_, begin);
        std::string_view line = file_.substr(begin, end - begin);
        size_t breaks = end < file_.size() ? 1 : 0;
        if (continues(line)) {
            std::string joined;
            for (; continues(line) && end < file_.size(); breaks += end < file_.size() ? 1 : 0) {
                joined += line.substr(0, line.size() - 1);
                const size_t next = end + 1;
                end = lineEnd(file_, next);
                line = file_.substr(next, end - next);
            }
            joined += line;
            line = session_.keep(joined);
        }
        const Span span{source_, begin, end};
        const std::string_view original = file_.substr(begin, end - begin);
        const size_t indent = skipWhile(line, 0, isSpace);
        Substitutions::Change change = Substitutions::Change::none;
        if (charAt(line, indent) == '#') {
            bool stays = false;
            attempt([&] {
                stays = directive(line.substr(indent + 1), {source_, begin + std::min(indent, original.size()), end});
            });
            if (!stays) line = "";
        } else if (!listsOnly_ && (change = rules_.apply(line, span, replaced_)) != Substitutions::Change::none) {
            line = replaced_;
            if (session_.index) session_.index->hint(span, "the line becomes: " + std::string(trim(line)));
        }
        if (line.data() == original.data() && line.size() == original.size()) {
            copy(begin, {line.data(), line.size() + breaks});
        } else {
            appendChanged(original, line, span, change == Substitutions::Change::more);
            copy(end, std::string(breaks, '\n'));
        }
        return end + 1;
    }

    /// The text that both lines start and end with keeps its exact place.
    void appendChanged(std::string_view original, std::string_view line, Span span, bool explain) {
        const auto head = static_cast<size_t>(
            std::mismatch(original.begin(), original.end(), line.begin(), line.end()).first - original.begin());
        const auto tail =
            static_cast<size_t>(std::mismatch(original.rbegin(), original.rend() - static_cast<ptrdiff_t>(head),
                                              line.rbegin(), line.rend() - static_cast<ptrdiff_t>(head))
                                    .first -
                                original.rbegin());
        copy(span.begin, line.substr(0, head));
        Span middle{source_, span.begin + head, span.end - tail};
        if (explain)
            middle.source = session_.sources.derive(
                source_, middle, session_.keep("the line becomes: " + std::string(trim(line).substr(0, 200))));
        out_.segments.push_back({out_.text.size(), middle, false});
        out_.text += line.substr(head, line.size() - head - tail);
        copy(span.end - tail, line.substr(line.size() - tail));
    }

    /// Returns whether the line stays in the text.
    bool directive(std::string_view text, Span span) {
        const size_t wordEnd = skipWhile(text, 0, isNamePart);
        const std::string_view word = text.substr(0, wordEnd);
        const std::string_view rest = text.substr(wordEnd);
        if (describesScript(word)) {
            out_.directives.push_back({word, argumentIn(rest), span});
            return true;
        }
        if (listsOnly_) session_.fail(say::expected, span, "a preprocessed line", "a directive");
        if (word == "s") {
            substitute(rest, span);
        } else if (word == "define") {
            define(trim(rest), span);
        } else if (word == "ends" || word == "undef") {
            const std::string_view name = trim(rest.substr(std::min<size_t>(1, rest.size())));
            rules_.remove(name.substr(0, skipWhile(name, 0, isNamePart)), span);
        } else if (word == "include") {
            const std::string_view name = argumentIn(rest);
            if (name.empty()) session_.fail(say::badDirective, span, "#include FILE");
            if (name.find('\0') != std::string_view::npos) session_.fail(say::zeroInName, span);
            const auto path = session_.loader.find(name, {folderOf(session_.sources.path(source_))});
            if (!path) session_.fail(say::fileNotFound, span, name);
            out_.includes.push_back({*path, span, out_.text.size()});
        } else {
            constexpr std::string_view known[] = {"ends", "define", "undef", "include"};
            session_.reportUnknown("directive", span, Speller(word).offerAll(known).offerAll(scriptDirectives));
        }
        return false;
    }

    static std::string_view argumentIn(std::string_view rest) {
        return unquoted(trim(rest.substr(0, rest.find(" //"))));
    }

    void substitute(std::string_view rest, Span span) {
        const std::vector<std::string_view> parts =
            split(rest.substr(std::min<size_t>(1, rest.size())), charAt(rest, 0));
        const std::string_view name =
            parts.size() > 2 ? trim(rest.substr(static_cast<size_t>(parts[2].data() - rest.data()))) : "";
        if (parts.size() < 2 || skipWhile(name, 0, isNamePart) != name.size())
            session_.fail(say::badDirective, span, "#s/PATTERN/REPLACEMENT/NAME");
        rules_.add(
            {Rule::Kind::pattern, name, parts[1], {}, std::make_shared<Pattern>(session_, parts[0], span), span});
    }

    void define(std::string_view rest, Span span) {
        size_t at = skipWhile(rest, 0, isNamePart);
        Rule rule{.name = rest.substr(0, at), .replacement = {}, .span = span};
        bool valid = isName(rule.name);
        if (charAt(rest, at) == '{') {
            const size_t close = std::min(rest.find('}', at), rest.size());
            rule.kind = Rule::Kind::call;
            for (const std::string_view parameter : split(trim(rest.substr(at + 1, close - at - 1)), ','))
                rule.parameters.push_back(trim(parameter));
            valid = valid && close < rest.size() && allOf(rule.parameters, isName);
            at = close + 1;
        }
        if (!valid || (at < rest.size() && rule.kind == Rule::Kind::word && !isSpace(rest[at])))
            session_.fail(say::badDirective, span, "#define NAME TEXT' or '#define NAME{A, B} TEXT");
        rule.replacement = trim(rest.substr(at));
        rules_.add(std::move(rule));
    }

    Session& session_;
    SourceId source_;
    std::string_view file_;
    bool isUtf8_;
    bool listsOnly_;
    Substitutions rules_;
    Preprocessed out_;
    std::string replaced_;
};

} // namespace

Preprocessed preprocess(Session& session, const Tables& tables, SourceId source, bool listsOnly) {
    return Preprocessor(session, source, listsOnly).run(tables.directives);
}

} // namespace kiln::mecl
