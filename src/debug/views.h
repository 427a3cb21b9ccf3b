#pragma once

#include "debug/debugger.h"

/// What a stopped debugger shows. These throw `DebugError`.
namespace kiln {

struct ShownFrame {
    FrameId id;
    Site::Level place;
};

/// A thread's stack, innermost frame first.
std::vector<ShownFrame> stackOf(Debugger& debugger, uint64_t thread);
/// Those of the world, with the triggers of the controller that it stands at, and the run's own.
std::vector<VariableScope> scopesOf(Debugger& debugger, FrameId frame);
/// The members of a structure, a point or an array, or else the one value.
std::vector<Variable> evaluate(Debugger& debugger, FrameId frame, const std::string& text);
/// Shows a structure as `{x = 1, y = 2}`, and any other variable as its value.
std::string summaryOf(std::span<const Variable> parts, const std::string& name);
/// A member's name without that of its whole.
std::string memberName(const Variable& member);
/// Returns the new value.
Variable assign(Debugger& debugger, FrameId frame, const std::string& name, const std::string& value);
/// Carries out `set name = value` if the text is that, and gives the new value.
std::optional<Variable> assignIfAsked(Debugger& debugger, FrameId frame, const std::string& text);
/// The frame in which a breakpoint on a change of this expression evaluates it.
FrameId frameToWatch(Debugger& debugger, FrameId frame, const std::string& text);

} // namespace kiln
