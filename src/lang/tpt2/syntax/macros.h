#pragma once

#include "lang/tpt2/lua/lua_sandbox.h"
#include "lang/tpt2/syntax/source_line.h"
#include "support/names.h"

namespace kiln::tpt2 {

/// Reads one text and then another: the rest of an expansion, then the file.
struct Cursor {
    std::string_view now;
    std::string_view then = {};
    bool switched = false;

    /// Moves the text before the first of `stops` to `out`, and consumes and returns that stop. Nothing at the end.
    std::optional<char> readUntil(std::string_view stops, std::string& out);
    /// Puts back the stop just read.
    void unread() { now = {now.data() - 1, now.size() + 1}; }
};

struct Macro {
    enum class Kind { text, literal, length, lua, position, click };

    Kind kind = Kind::text;
    std::vector<std::string> parameters;
    /// Its one argument runs to the first `)}`, whatever commas and parentheses it holds.
    bool raw = false;
    std::string body;
    Span span;
    std::string_view name = {};
};

/// The macros of one script and its imports. They expand inside out, and their result is not scanned again.
class Macros {
public:
    explicit Macros(Session& session);

    /// Reads a definition from its `#` on. `site` stands for it in diagnostics.
    const Macro* define(Cursor& cursor, Span site);

    struct Call {
        std::string_view name;
        Span definition;
    };
    /// Reads a call from after its `{`, and appends its result.
    Call expand(Cursor& cursor, std::string& out, Span site);
    ptrdiff_t lineBreaksOf(std::string_view name) const {
        const Macro* macro = macros_.find(name);
        return macro ? std::count(macro->body.begin(), macro->body.end(), '\n') : 0;
    }
    /// Every macro that the latest expansion called. Only editors need it.
    std::vector<Call> used;

private:
    /// A macro being expanded.
    struct Frame {
        const Macro* macro;
        std::span<const std::string> arguments;
        const Frame* caller;
    };

    Call call(Cursor& cursor, std::string& out, const Frame* frame);
    std::optional<char> expandUntil(Cursor& cursor, std::string_view stops, std::string& out, const Frame* frame);
    std::vector<std::string> readArguments(Cursor& cursor, std::string_view name, bool raw, const Frame* frame);
    void apply(const Macro& macro, std::span<const std::string> arguments, std::string& out, const Frame* frame);
    void append(std::string& out, std::string_view text);
    [[noreturn]] void fail(Report report, const Frame* frame);

    void readParameters(std::string_view list, Macro& macro);
    bool copyThroughCloser(Cursor& cursor, std::string& out, bool raw);
    bool copyCall(Cursor& cursor, std::string& out);

    Session& session_;
    NameMap<Macro> macros_;
    lua::LuaSandbox lua_;
    Span site_;
    size_t steps_ = 0;
    size_t bytes_ = 0;
};

/// Drops a line break that opens a multi-line body or argument and, if `last`, one that closes it.
void trimLineBreaks(std::string& text, bool last);
/// The source text of `{pos.relative(x, y, anchorX, anchorY)}`.
std::string relativePosition(std::span<const std::string> arguments);

} // namespace kiln::tpt2
