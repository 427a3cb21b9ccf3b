#pragma once

#include "lang/mecl/codegen/code.h"
#include "lang/mecl/games/tables.h"

namespace kiln::mecl {

struct CompiledSub {
    /// As in the file.
    std::string name;
    Span span;
    /// A `Type` for each parameter.
    std::string_view types;
    const Code& code;
    int32_t frameSize;
    /// Their names, by offset.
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
        /// Their instructions' data are gone.
        Code code;
        std::vector<bool> waits;
        /// By step, for calls in the same thread.
        std::map<size_t, std::string> callees;
        /// Where it ends all of its enemy's threads.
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
