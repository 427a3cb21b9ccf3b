#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/syntax/macros.h"

namespace kiln::tpt2 {

std::optional<char> Cursor::readUntil(std::string_view stops, std::string& out) {
    for (;;) {
        const size_t stop = skipWhile(now, 0, [&](char c) { return !isOneOf(c, stops); });
        out += now.substr(0, stop);
        now.remove_prefix(stop);
        if (!now.empty()) break;
        if (switched) return std::nullopt;
        now = then;
        switched = true;
    }
    const char found = now.front();
    now.remove_prefix(1);
    return found;
}

void trimLineBreaks(std::string& text, bool last) {
    if (const size_t end = text.find_last_not_of(" \t\v\f\r"); last && end != std::string::npos && text[end] == '\n')
        text.resize(end);
    if (text.starts_with('\n')) text.erase(0, 1);
}

Macros::Macros(Session& session) : session_(session) {
    using enum Macro::Kind;
    for (const auto& [name, text] : {std::pair{"", "{}"}, {"[", "{"}, {"]", "}"}, {"(", "("}, {")", ")"}, {",", ","}})
        macros_.insert(name, {literal, {}, false, text, {}});
    macros_.insert("len", {length, {"text"}, true, {}, {}});
    macros_.insert("lua", {lua, {"code"}, true, {}, {}});
    macros_.insert("pos.relative", {position, {"x", "y", "anchorX", "anchorY"}, false, {}, {}});
    macros_.insert("click.relative", {click, {"x", "y", "anchorX", "anchorY"}, false, {}, {}});
}

void Macros::fail(Report report, const Frame* frame) {
    for (int shown = 0; frame && shown < 8; frame = frame->caller, ++shown) {
        const std::string call = frame->arguments.empty() ? "" : "(" + excerptOf(join(frame->arguments, ",")) + ")";
        report.note(frame->macro->span, formatted("while expanding {{{}{}}}, defined here", frame->macro->name, call));
    }
    report.abandon();
}

void Macros::append(std::string& out, std::string_view text) {
    bytes_ += text.size();
    session_.enforce(limits::expandedText, bytes_, site_);
    out += text;
}

Macros::Call Macros::expand(Cursor& cursor, std::string& out, Span site) {
    site_ = site;
    used.clear();
    return call(cursor, out, nullptr);
}

std::optional<char> Macros::expandUntil(Cursor& cursor, std::string_view stops, std::string& out, const Frame* frame) {
    for (;;) {
        const std::optional<char> stop = cursor.readUntil(stops, out);
        if (stop != '{') return stop;
        call(cursor, out, frame);
    }
}

Macros::Call Macros::call(Cursor& cursor, std::string& out, const Frame* frame) {
    const Nesting nesting(session_, site_);
    ++steps_;
    session_.enforce(limits::expansionSteps, steps_, site_);
    std::string name;
    const std::optional<char> stop = expandUntil(cursor, "{(}\n", name, frame);
    if (!stop || stop == '\n') {
        // An open brace that its line does not close is plain text.
        if (stop) cursor.unread();
        append(out, "{" + name);
        return {};
    }
    bool hasArguments = stop == '(';
    if (hasArguments && name.empty() && cursor.now.starts_with('}')) {
        cursor.now.remove_prefix(1);
        name = "(";
        hasArguments = false;
    }
    const std::span<const std::string> parameters =
        frame ? std::span(frame->macro->parameters) : std::span<const std::string>();
    if (const auto parameter = std::find(parameters.begin(), parameters.end(), name);
        parameter != parameters.end() && !hasArguments) {
        append(out, frame->arguments[static_cast<size_t>(parameter - parameters.begin())]);
        return {};
    }
    const Macro* macro = macros_.find(name);
    if (!macro)
        fail(session_.reportUnknown("macro", site_, Speller(name).offerAll(macros_).offerAll(parameters)), frame);

    if (session_.index && macro->span && used.size() < 10'000) used.push_back({macro->name, macro->span});
    const std::vector<std::string> arguments =
        hasArguments ? readArguments(cursor, name, macro->raw, frame) : std::vector<std::string>();
    if (arguments.size() != macro->parameters.size()) {
        Report report = session_.report(say::argumentCount, site_, name, macro->parameters.size(), arguments.size());
        fail(macro->span ? report.note(macro->span, "it is defined here") : report, frame);
    }
    apply(*macro, arguments, out, frame);
    return {macro->name, macro->span};
}

std::vector<std::string> Macros::readArguments(Cursor& cursor, std::string_view name, bool raw, const Frame* frame) {
    std::vector<std::string> arguments(1);
    const auto refuse = [&](std::string_view why) {
        fail(session_.report(say::badMacroCall, site_, name, why), frame);
    };
    for (int depth = 1; depth > 0;) {
        std::string& argument = arguments.back();
        const std::optional<char> stop = expandUntil(cursor, raw ? "{)" : "{(,)}", argument, frame);
        if (!stop) refuse("the arguments are never closed with ')}'");
        if (stop == '}') refuse("a parenthesis is still open at '}'");
        if (stop == '(') ++depth;
        if (stop == ')' && (!raw || cursor.now.starts_with('}'))) --depth;
        if (depth == 0 || (stop == ',' && depth == 1))
            trimLineBreaks(argument, depth == 0);
        else
            argument += *stop;
        if (stop == ',' && depth == 1) arguments.emplace_back();
    }
    if (!cursor.now.starts_with('}')) refuse("'}' must follow the closing parenthesis");
    cursor.now.remove_prefix(1);
    return arguments;
}

void Macros::apply(const Macro& macro, std::span<const std::string> arguments, std::string& out, const Frame* frame) {
    switch (macro.kind) {
    case Macro::Kind::literal: return append(out, macro.body);
    case Macro::Kind::length: return append(out, std::to_string(arguments[0].size()));
    case Macro::Kind::position: return append(out, relativePosition(arguments));
    case Macro::Kind::click: return append(out, "click(" + relativePosition(arguments) + ")");
    case Macro::Kind::lua: {
        const lua::LuaSandbox::Outcome outcome = lua_.run(arguments[0], session_.result.printed);
        if (outcome.exceeded) session_.diagnostics.exceed(*outcome.exceeded, site_);
        if (outcome.failed)
            fail(session_.report(say::luaFailed, site_, excerptOf(outcome.text))
                     .note({}, "the code is: " + excerptOf(trim(arguments[0]))),
                 frame);
        return append(out, outcome.text);
    }
    case Macro::Kind::text:
        bytes_ += macro.body.size();
        session_.enforce(limits::expandedText, bytes_, site_);
        const Frame inner{&macro, arguments, frame};
        Cursor body{macro.body};
        expandUntil(body, "{", out, &inner);
    }
}

} // namespace kiln::tpt2
