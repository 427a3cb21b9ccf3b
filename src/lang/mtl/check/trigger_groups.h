#pragma once

#include "lang/mtl/check/program.h"

namespace kiln::mtl {

/// Gathers what one controller's triggers demand, and finds the groups whose demands contradict each other.
class TriggerGroups {
public:
    /// A trigger or a variable must lie in a range, or outside it.
    struct RangeConstraint {
        uint64_t subject;
        double least;
        double most;
        bool isExcluded;
    };
    /// The constraints of one trigger line. They last as long as the groups do.
    struct Analysis {
        std::span<const RangeConstraint> demands;
        /// Why it cannot hold even by itself, or nothing.
        std::string_view obstacle;
        bool isZero = false;
        bool assigns = false;
    };

    explicit TriggerGroups(Program& program) : program_(program) {}

    Analysis analyse(const Expr& condition);
    void begin();
    /// Adds one trigger line. Group 0 is `triggerall`.
    void add(uint64_t group, const Analysis& condition, Span span);
    /// Reports contradictions. True if the author has switched each of the groups off, with a plain 0.
    bool finish(uint64_t groupCount);

private:
    template <class What> struct Placed {
        What what;
        uint64_t group;
        Span span;
    };

    void gather(const Expr& condition, bool isWanted);
    void compare(const Expr& subject, Operator op, double number, bool isWanted);
    void compareWithWord(const Expr& comparison, bool isWanted);
    void demand(const Expr& subject, double least, double most, bool isWanted);
    void findContradiction(uint64_t group);

    Program& program_;
    Arena arena_;
    /// These belong to the line that is being analysed.
    std::vector<RangeConstraint> gathered_;
    std::string_view obstacle_;

    std::vector<Placed<const RangeConstraint*>> demands_;
    std::vector<Placed<std::string_view>> obstacles_;
    std::vector<uint64_t> switchedOff_;
    /// Something assigns, so that a later test may see another value.
    bool assigns_ = false;
};

} // namespace kiln::mtl
