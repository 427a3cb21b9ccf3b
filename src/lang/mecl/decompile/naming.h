#pragma once

#include "lang/mecl/syntax/subs.h"
#include "lang/mecl/syntax/tree.h"

namespace kiln::mecl {

/// This maps a sub's name to the types of the arguments that the stage's other files pass to it.
using SiblingCalls = std::map<std::string, std::string, std::less<>>;

/// Adds the calls of one file, of which the first counts for each sub.
void addCallsOf(const EclFile& file, SiblingCalls& calls);

/// Chooses the names of a file's subs and instructions in decompiled text.
class Naming {
public:
    struct Callable {
        std::string name;
        /// A `Type` for each parameter. A plain sub takes them from its first call.
        std::string types;
        bool isPlain;
        bool isDefined = false;
    };
    struct OfInstruction {
        std::string_view name;
        /// Other instructions have this name too, so its arguments' types must be spelt out.
        bool isOverloaded = false;
    };

    Naming(Session& session, const Tables& tables, MeclSyntax syntax, const EclFile& file,
           const SiblingCalls& siblingCalls);

    /// Null for one that only a string can name.
    const Callable* callable(std::string_view linkName) const { return callables_.find(linkName); }
    const Callable* callableOf(const EclSub& sub) const { return sub.repeatsName ? nullptr : callable(sub.name); }
    const NameMap<Callable>& callables() const { return callables_; }
    const OfInstruction& instruction(uint16_t opcode);
    /// Empty if the syntax has no name for it. `type` is set to what the name alone means.
    std::string_view variable(int32_t number, char& type) const;
    /// `i0` and `f1`, or `A` and `B`.
    std::string_view local(size_t slot, char type);

private:
    bool isFree(std::string_view name) const;
    void addCallable(std::string_view linkName, std::string types);
    OfInstruction nameInstruction(uint16_t opcode) const;

    Session& session_;
    const Tables& tables_;
    bool isThecl_;
    NameMap<Callable> callables_;
    std::map<std::string, bool> plainByName_;
    std::vector<OfInstruction> instructions_;
    std::array<std::vector<std::string_view>, 3> locals_;
};

} // namespace kiln::mecl
