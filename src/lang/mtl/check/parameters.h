#pragma once

#include "lang/mtl/check/known_lines.h"

namespace kiln::mtl {

/// In Ikemen.
bool mayBeEmpty(std::string_view controller, const ParameterSpec& spec);

/// Checks single entries of a state, and gives the lines for them.
class EntryChecker {
public:
    EntryChecker(Program& program, Checker& checker)
        : groups(program), known(program, checker), program_(program), session_(program.session), checker_(checker) {}

    /// With `keepValue`, the line has its value even if it is plain CNS.
    Line condition(const Entry& entry, uint64_t group, const Context& context, bool keepValue);
    /// Adds to the state's transitions.
    Line parameter(const Entry& entry, const ParameterSpec& spec, const Context& context, State& state);
    /// `name = value` in VarSet and its like. `whose` is the redirect to the holder, if that is another.
    Line assignment(const Entry& entry, const Context& context, bool adds, std::string_view whose);
    /// Of a template call or a `[Repeat]`.
    ValuePtr argument(const Entry& entry, const Type& type, const Context& context);
    /// The text as one expression. It lasts until the next call.
    const Syntax& parse(std::string_view text, Span span);

    /// The first value of the latest parameter, if it is a constant.
    std::optional<int32_t> constant;
    /// How many values it had.
    size_t valueCount = 0;
    /// The controller at hand, and its triggers so far.
    std::string_view controller;
    TriggerGroups groups;
    KnownLines known;

private:
    template <class Check> Line lineFor(const Entry& entry, bool keepValue, const Check& check);
    void element(ValueReader& reader, std::string_view kind, bool alone, const Entry& entry, const Context& context,
                 const State& state, ShortList<ValuePtr>& values);
    void resource(ValueReader& reader, std::string_view kind, const Entry& entry, const Context& context,
                  ShortList<ValuePtr>& values);
    bool checkPlainText(const Entry& entry, const ParameterSpec& spec);
    void checkPlainAttributes(const Entry& entry);
    void checkPlainCount(const Entry& entry, const ParameterSpec& spec);
    void checkScope(std::string_view kind, const State& from, int32_t number, Span span);

    Program& program_;
    Session& session_;
    Checker& checker_;
    Arena scratch_;
};

} // namespace kiln::mtl
