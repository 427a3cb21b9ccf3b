#pragma once

#include "support.h"

#include <functional>
#include <map>

namespace kiln::test {

/// A random structured script, with a direct evaluation that shares no code with the compiler.
class RandomProgram {
public:
    explicit RandomProgram(int seed);

    /// Without a budget directive. It reads the global `tick`, which it never sets.
    std::string source;

    /// Its effects, as a trace writes them, if `tick` stays 0 and `rnd(0, 9)` gives these numbers.
    std::vector<std::string> evaluate(const std::vector<int>& randomNumbers) const;

private:
    struct State {
        const std::vector<int>& randomNumbers;
        size_t drawn = 0;
        std::map<std::string, int32_t> variables = {};
        std::vector<std::string> effects = {};
        int32_t result = 0;
    };
    enum class Flow { goOn, leaveLoop, nextRound, leaveFunction };
    template <class Result> struct Code {
        std::string text;
        std::function<Result(State&)> run;
    };
    using Expression = Code<int32_t>;
    using Statement = Code<Flow>;
    struct Function {
        std::string name;
        bool hasResult;
        Statement body;
    };

    std::string variable();
    Expression expression(int depth);
    Expression condition(int depth);
    Expression call(const Function& function, int depth);
    Statement block(int depth, bool isInLoop);
    Statement statement(int depth, bool isInLoop);
    Statement simple();
    Statement choice(int depth, bool isInLoop);
    Statement loop(int depth);
    Statement giveBack();

    Dice dice_;
    std::vector<Function> functions_;
    /// Of the function being made, with a dot. Empty for the script's own lines.
    std::string scope_;
    bool hasResult_ = false;
    int loops_ = 0;
    std::string declarations_;
    Statement main_;
};

} // namespace kiln::test
