#pragma once

#include "lang/mecl/codegen/code.h"
#include "lang/mecl/games/tables.h"

namespace kiln::mecl {

struct CompiledSub {
    /// This is the name that the file stores.
    std::string name;
    Span span;
    /// A `Type` for each parameter.
    std::string_view types;
    const Code& code;
    int32_t frameSize;
    /// This maps the offset of each local to its name.
    std::map<int32_t, std::string> locals;
};

/// Warns of the arguments of one instruction that crash the game.
void lintArguments(Session& session, const Tables& tables, const Step& step, std::span<const Parameter> parameters);

/// Finds what hangs or crashes the game, in the code that the game will run.
class Linter {
public:
    Linter(Session& session, const Tables& tables) : session_(session), tables_(tables) {}

    void add(const CompiledSub& sub);
    /// The checks that follow calls between subs.
    void finish();

private:
    struct UnsetRead {
        size_t slot;
        Span span;
        std::string name;
    };
    struct Summary {
        Span span;
        /// The instructions are kept without their parameters.
        Code code;
        std::vector<bool> waits;
        /// This maps the index of each call in the same thread to the sub that it calls.
        std::map<size_t, std::string> callees;
        /// This is the place where the sub ends all of its enemy's threads.
        std::optional<Span> endsThreads;
        std::vector<UnsetRead> unsetReads;
        size_t ownStack = 0;
        bool mayWait = false;
        std::optional<size_t> stack;
    };

    std::vector<UnsetRead> unsetReads(const CompiledSub& sub, const Code& code);
    void lintEndless(const Summary& sub);
    size_t stackOf(Summary& sub, size_t depth);

    Session& session_;
    const Tables& tables_;
    ParameterReader reader_;
    std::map<std::string, Summary> subs_;
    /// The most arguments that each sub is given. Older dumps declare the parameters as locals.
    std::map<std::string, size_t> argumentCounts_;
    /// The subs that are started as threads, with one place for each.
    std::map<std::string, Span> threads_;
};

} // namespace kiln::mecl
