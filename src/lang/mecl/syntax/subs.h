#pragma once

#include "lang/mecl/syntax/settings.h"
#include "lang/mecl/syntax/token_stream.h"

namespace kiln::mecl {

/// `unknown` is what a pointer points to, until its use decides.
enum class Type : char { nothing = 'v', integer = 'i', real = 'f', point = 'p', string = 's', unknown = 'u' };

std::string_view nameOf(Type type);
std::optional<Type> typeNamed(std::string_view word);

/// Returns how many slots the parameters of these types take.
inline size_t slotCountOf(std::string_view types) {
    return types.size() + static_cast<size_t>(std::count(types.begin(), types.end(), 'p'));
}

struct Sub {
    std::string name;
    Span span;
    /// The extent runs from the sub's header to its closing brace.
    Span extent;
    /// A `Type` for each parameter.
    std::string types;
    std::vector<Token> parameters;
    bool plain = false;
    /// Named by a string, so only `call("name")` reaches it.
    bool quoted = false;
    /// Stands after the opening brace. Absent for a declaration.
    std::optional<Lexer> body;

    bool isMain() const { return name == mainSubName; }
    /// The name in the compiled file.
    std::string linkName() const;
    std::string declaration() const;
};

/// The subs of a file, without reading their bodies.
std::vector<Sub> scanSubs(Session& session, const Preprocessed& file, const ScriptSettings& settings);
/// Replaces `tokens` with those of a sub that has a body, from after its opening brace.
void readBodyTokens(const Sub& sub, std::vector<Token>& tokens);
/// Takes a decorated name apart into `name` and `types`.
std::optional<Sub> parseDecoratedName(std::string_view linkName);

/// The subs that a file can call.
class SubTable {
public:
    /// One from an `#include` gives way to the file's own.
    bool add(Session& session, const Sub& sub, bool included);
    std::span<const Sub* const> overloads(std::string_view name) const;
    const NameMap<std::vector<const Sub*>>& all() const { return subs_; }

    /// An `#ecli` file may define subs that nothing here declares.
    bool othersMayExist = false;
    /// A sub with a quoted name may repeat another's, as some published scripts do.
    bool keepsRepeats = false;

private:
    NameMap<std::vector<const Sub*>> subs_;
};

} // namespace kiln::mecl
