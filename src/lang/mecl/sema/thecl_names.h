#pragma once

#include "lang/mecl/games/tables.h"
#include "lang/mecl/syntax/tree.h"

namespace kiln::mecl {

/// The slots of the sub being compiled, which thecl hands out lowest first.
class TheclFrame {
public:
    struct Variable {
        int32_t offset;
        bool isReleased = false;
    };

    /// The variables are in the order of their creation.
    std::vector<Variable> variables;

    /// Returns its position in `variables`.
    size_t add();
    /// Only the hidden variables of `times` and `switch` give their slots back.
    void release(size_t variable);
    int32_t size() const { return size_; }
    void clear() { *this = {}; }

private:
    std::set<int32_t> free_;
    int32_t size_ = 0;
};

/// The subs of a script, and the checks of their uses, which wait for its end.
class TheclSubs {
public:
    struct Sub {
        /// This is the sub's definition, or else its first declaration.
        Span span;
        Span extent;
        /// A letter for the result, and one for each parameter.
        char result;
        std::string types;
        /// Each parameter is written like `int a`.
        std::vector<std::string> parameters;
        bool isInline;
        bool isDefined = false;
    };

    TheclSubs(Session& session, const Tables& tables) : session_(session), tables_(tables) {}

    /// `#nowarn` sets this.
    bool toleratesUnknown = false;

    void declare(const Statement& sub, Span extent);
    const Sub* find(std::string_view name) const { return subs_.find(name); }
    /// `types` has a letter for each argument.
    void noteCall(std::string_view name, Span span, std::string_view types, bool isMarked);
    /// Notes a sub's name that appears in a string.
    void noteMention(std::string_view name, Span span) { uses_.push_back({name, span, {}, Use::Kind::mention}); }
    /// `othersMayExist` in files that the game loads with this one.
    void finish(bool othersMayExist);
    /// Returns the text that thecl's `-h` writes.
    std::string declarations() const;

private:
    struct Use {
        /// A marked call has its `@`.
        enum class Kind { call, markedCall, mention, declaration };

        std::string_view name;
        Span span;
        std::string_view types;
        Kind kind;
    };

    void checkArguments(const Use& call, const Sub& sub);
    void reportUnknown(const Use& call);

    Session& session_;
    const Tables& tables_;
    NameMap<Sub> subs_;
    std::vector<Use> uses_;
};

/// Spells a type as thecl's sources do.
std::string_view theclTypeName(char letter);

} // namespace kiln::mecl
