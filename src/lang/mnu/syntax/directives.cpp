#include "lang/mnu/catalogue.h"
#include "lang/mnu/ir/cpp_text.h"
#include "lang/mnu/sema/font.h"
#include "lang/mnu/syntax/calculator.h"
#include "lang/mnu/syntax/expression_parser.h"
#include "lang/mnu/syntax/format_spec.h"
#include "support/paths.h"

namespace kiln::mnu {
namespace {

constexpr std::string_view directiveNames[] = {"include",
                                               "repeat",
                                               "endRepeat",
                                               "repeatEnd",
                                               "eval",
                                               "join",
                                               "textWidth",
                                               "textHeight",
                                               "print",
                                               "assert",
                                               "warningsOn",
                                               "warningsOff",
                                               "lowerCaseStringsWarningOn",
                                               "lowerCaseStringsWarningOff",
                                               "allowZeroWidthHeightEntries",
                                               "disallowZeroWidthHeightEntries"};
constexpr FixedTable directiveTable(directiveNames);

} // namespace

bool TokenStream::isDirective(std::string_view name) { return directiveTable.find(name) != nullptr; }

template <class Write> std::string_view TokenStream::written(Span span, const Write& write) {
    scratch_.truncate(0);
    write(scratch_);
    return evaluator.keep(scratch_.view(), span);
}

void TokenStream::runDirective(bool startsStatement) {
    const Nesting nesting(session, next_->span);
    const Span hash = skip().span;
    if (accept('{')) return evaluateDirective(hash, '}', startsStatement);
    if (next_->kind != TokenKind::name) failExpecting("a directive");
    const std::string_view name = skip().text;
    const Span start = hash.through(last_);
    if (!isDirective(name)) return insertVariable(name, start);
    if (name == "endRepeat" || name == "repeatEnd") return endRepeat(start);
    if (name == "join") return joinDirective(start);
    if (name == "repeat") return beginRepeat(start);
    if (name == "include") return include();
    if (name == "textWidth" || name == "textHeight") return measure(start, name == "textWidth");
    if (name == "print") return print(start);
    if (name == "eval") {
        const bool braced = accept('{');
        if (!braced) expect('(');
        evaluateDirective(start, braced ? '}' : ')', startsStatement);
    } else if (name == "assert") {
        const Expr value = calculate(*this, Unset::isZero);
        if (!isTrue(value)) session.report(say::assertionFailed, start.through(last_));
    } else if (name == "warningsOn" || name == "warningsOff") {
        evaluator.policy->dropsWarnings = name == "warningsOff";
    } else if (name == "lowerCaseStringsWarningOn" || name == "lowerCaseStringsWarningOff") {
        warnOfLowerCase_ = name.ends_with("On");
    } else {
        emptyEntriesAllowed = name.starts_with("allow");
    }
}

void TokenStream::insertVariable(std::string_view name, Span span) {
    const std::optional<Variable>* variable = preprocessorVariables.find(name);
    if (!variable || !*variable) {
        Speller speller(name);
        for (const Loop& loop : loops_) speller.offer(loop.variable);
        session.reportUnknown("directive", span, speller.offerAll(directiveNames)).abandon();
    }
    session.noteUse(last_, name, (*variable)->first);
    pushValue((*variable)->value, span);
}

void TokenStream::pushValue(const Expr& value, Span span) {
    if (!value.isNumber() || value.number == INT64_MIN) return pushResult(evaluator.keep(plainText(value), span), span);
    pushToken(TokenKind::number, written(span, [&](Buffer& out) { out << value.number; }), span);
}

void TokenStream::include() {
    if (upcoming().kind != TokenKind::string) failExpecting("a file name in quotes");
    const Token quoted = skip();
    const std::string_view name = quoted.text.substr(1, quoted.text.size() - 2);
    const Sources& sources = session.sources;
    const auto path =
        session.loader.find(name, {folderOf(sources.path(file_)), "", folderOf(sources.path(quoted.span.source))});
    if (!path) session.fail(say::fileNotFound, quoted.span, name);
    const std::optional<SourceId> source = session.loader.include(*path, quoted.span);
    if (!source) return;
    std::vector<Token>& tokens = files_[*path];
    if (tokens.empty()) tokens = tokenize(session, *source);
    pushFrame(tokens, *source);
}

/// The tokens that touch each other after a colon. A later comma ends it, since it may separate arguments.
std::string_view TokenStream::takeFormat() {
    if (next_->kind == TokenKind::end) failExpecting("a format");
    if (next_->kind == TokenKind::string) return session.keep(stringValue(skip().text));
    scratch_.truncate(0);
    scratch_ << skip().text;
    const auto continues = [&] {
        if (next_->is(',')) return peekSecond().is("d") && !peekSecond().followsSpace;
        return !next_->is(')') && !next_->is('}') && !next_->is(']');
    };
    while (!next_->followsSpace && !isOneOf(scratch_.view(), {"q", "t"}) && continues()) scratch_ << skip().text;
    return session.keep(scratch_.view());
}

void TokenStream::evaluateDirective(Span start, char closer, bool startsStatement) {
    Expr value;
    const bool valid = attempt([&] {
        value = calculate(*this, Unset::isZero);
        expect(closer);
    });
    if (!valid) {
        // Otherwise this closer would seem to end the entry.
        while (!next_->startsLine && !skip().is(closer)) {
        }
        throw Abandoned{};
    }
    const std::string_view format = accept(':') ? takeFormat() : "";
    const Span span = start.through(last_);
    if (format == "q")
        return pushToken(TokenKind::string, written(span, [&](Buffer& out) { appendCppString(out, plainText(value)); }),
                         span);
    if (format == "t") {
        steps_ += value.text.size();
        const std::vector<Token> tokens = tokenizeResult(evaluator.keep(plainText(value), span), span);
        evaluator.chargeText(tokens.size() * sizeof(Token), span);
        return pushFrame(session.keepAll<Token>(tokens), span.source);
    }
    const bool leavesResult = !startsStatement || next_->is('=') || next_->is('.');
    if (format.empty()) return leavesResult ? pushValue(value, span) : void();
    const std::optional<std::string> text =
        value.isString() ? formatString(value.text, format) : formatInteger(value.number, format);
    if (!text) session.fail(say::badFormat, last_, format, value.isString() ? "a string" : "this integer");
    if (leavesResult) pushResult(evaluator.keep(*text, span), span);
}

void TokenStream::joinDirective(Span start) {
    expect('(');
    std::string joined;
    do {
        if (upcoming().is(',') || next_->is(')') || next_->kind == TokenKind::end) failExpecting("something to join");
        const Token piece = skip();
        joined += piece.kind == TokenKind::string ? piece.text.substr(1, piece.text.size() - 2) : piece.text;
        session.enforce(limits::expandedText, joined.size(), start);
    } while (accept(','));
    expect(')');
    pushResult(evaluator.keep(joined, start), start.through(last_));
}

void TokenStream::measure(Span start, bool width) {
    expect('(');
    const auto atFont = [&] {
        return equalsIgnoringCase(upcoming().text, "big") || equalsIgnoringCase(next_->text, "small");
    };
    const auto argument = [&] {
        return atFont() ? numberExpr(int64_t{equalsIgnoringCase(skip().text, "big")}, last_) : parseValue(*this);
    };
    const Expr first = width || !upcoming().is(')') ? argument() : numberExpr(0, start);
    if (width && !first.isString())
        session.fail(say::typeMismatch, first.span, "the text to measure", "a string", cppText(first));
    Expr font = first;
    if (first.isString()) font = accept(',') ? argument() : numberExpr(0, start);
    const bool big = evaluator.constant(font, "the font") != 0;
    expect(')');
    evaluator.chargeText(first.text.size(), start);
    pushResult(session.keep(std::to_string(width ? textWidth(first.text, big) : textHeight(big))),
               start.through(last_));
}

void TokenStream::print(Span start) {
    const bool warned = std::exchange(warnOfLowerCase_, false);
    std::vector<std::string> values;
    const bool valid = attempt([&] {
        do {
            const Expr expr = parseExpression(*this);
            // A formatted number keeps its form.
            const bool spelled = expr.isNumber() && expr.text.find('\'') == std::string_view::npos;
            values.push_back(formatted("`{}'", spelled ? std::string(expr.text) : plainText(evaluator.evaluate(expr))));
            evaluator.chargeText(values.back().size(), start);
        } while (accept(','));
    });
    warnOfLowerCase_ = warned;
    if (!valid) throw Abandoned{};
    session.result.printed += formatted("{}({}): {}\n", fileNameOf(session.sources.path(start.source)),
                                        session.sources.line(start), join(values, ", "));
}

} // namespace kiln::mnu
