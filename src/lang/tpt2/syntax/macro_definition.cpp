#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/syntax/macros.h"
#include "support/searching.h"

namespace kiln::tpt2 {

void Macros::readParameters(std::string_view list, Macro& macro) {
    for (std::string_view name : split(list, ',')) {
        name = trim(name);
        if (name.starts_with('$')) {
            macro.raw = true;
            name.remove_prefix(1);
        }
        if (name.empty() || identifierEnd(name, 0) != name.size())
            session_.fail(say::badMacroDefinition, site_, formatted("'{}' is not a valid parameter name", name));
        if (contains(macro.parameters, name)) session_.reportDuplicate("parameter", name, site_, {}).abandon();
        session_.enforce(limits::nesting, macro.parameters.size(), site_);
        macro.parameters.emplace_back(name);
    }
    if (macro.raw && macro.parameters.size() > 1)
        session_.fail(say::badMacroDefinition, site_, "a $raw parameter must be the only one");
}

/// Copies up to and with the `}` that ends a body or a call. False if the text ends first.
bool Macros::copyThroughCloser(Cursor& cursor, std::string& out, bool raw) {
    for (;;) {
        const std::optional<char> stop = cursor.readUntil("{}", out);
        if (!stop) return false;
        const bool closes = stop == '}' && (!raw || out.ends_with(')'));
        out += *stop;
        if (closes) return true;
        if (stop == '{' && !copyCall(cursor, out)) return false;
    }
}

/// Copies a call without expanding it, by the rules that expansion will read it with.
bool Macros::copyCall(Cursor& cursor, std::string& out) {
    const Nesting nesting(session_, site_);
    const size_t nameStart = out.size();
    for (;;) {
        const std::optional<char> stop = cursor.readUntil("{(}\n", out);
        if (!stop) return false;
        if (stop == '\n') {
            cursor.unread();
            return true;
        }
        const Macro* known = stop == '(' ? macros_.find(std::string_view(out).substr(nameStart)) : nullptr;
        out += *stop;
        if (stop != '{') return stop == '}' || copyThroughCloser(cursor, out, known && known->raw);
        if (!copyCall(cursor, out)) return false;
    }
}

const Macro* Macros::define(Cursor& cursor, Span site) {
    site_ = site;
    std::string head;
    std::optional<char> stop = cursor.readUntil("\n{", head);
    const size_t nameEnd = identifierEnd(head, 1);
    const size_t close = charAt(head, nameEnd) == '(' ? head.find(')', nameEnd) : std::string::npos;
    const size_t headEnd = close == std::string::npos ? nameEnd : close + 1;
    const bool braced = stop == '{' && std::string_view(head).substr(headEnd) == "=";
    const bool separated = headEnd < head.size() ? isSpace(head[headEnd]) : stop != '{';

    // The body is read first, so that after an error it is not taken for lines of the script.
    Macro macro;
    macro.span = site;
    if (braced) {
        if (!copyThroughCloser(cursor, macro.body, false)) session_.fail(say::unterminated, site, "macro definition");
        macro.body.pop_back();
        trimLineBreaks(macro.body, true);
    } else {
        macro.body = head.substr(std::min(headEnd + 1, head.size()));
        if (stop == '{') {
            macro.body += '{';
            stop = cursor.readUntil("\n", macro.body);
        }
        if (stop) cursor.unread();
        while (!macro.body.empty() && isSpace(macro.body.back())) macro.body.pop_back();
    }
    if (nameEnd == 1 || (!braced && !separated))
        session_.fail(say::badMacroDefinition, site,
                      "a macro is defined as '#name text', '#name(a, b) text' or '#name={text}'");
    if (close != std::string::npos)
        readParameters(std::string_view(head).substr(nameEnd + 1, close - nameEnd - 1), macro);
    const std::string_view name = macro.name = session_.keep(std::string_view(head).substr(1, nameEnd - 1));
    const auto [first, isNew] = macros_.insert(name, std::move(macro));
    if (!isNew) session_.reportDuplicate("macro", name, site, first.span).abandon();
    return &first;
}

} // namespace kiln::tpt2
