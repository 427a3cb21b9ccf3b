#include "lang/mecl/sim/vm/runtime.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/printer.h"

namespace kiln::mecl {

Location Runtime::place() const { return executable->places.locate(instruction->span); }

void Runtime::emit(TraceEvent::Kind kind, std::string_view actor, std::string_view name,
                   std::vector<std::string> arguments, std::string text) const {
    context_->emit(kind, actor, place(), name, std::move(arguments), std::move(text));
}

void Runtime::skip(std::string_view what, std::string_view why) {
    if (skipped.size() < limits::warnings.most && skipped.emplace(what).second)
        context_->warnings.push_back(diagnosticOf(say::callSkipped, place(), what, why));
}

void Runtime::guess(std::string_view what, std::string_view behaviour) {
    if (guessed.emplace(what).second)
        context_->warnings.push_back(diagnosticOf(say::hookGuessed, place(), what, behaviour));
}

void Runtime::noteAbsent(const LoadedInstruction& naming) {
    const std::string name = readableText(naming.subName);
    if (skipped.contains(name)) return;
    const size_t count = context_->warnings.size();
    skip(name, "no loaded file has this sub");
    if (const std::vector<std::string>& absent = executable->absentFiles;
        !absent.empty() && count < context_->warnings.size())
        context_->warnings.back().notes.push_back(
            {{}, formatted("{} is not beside the input; -I names another folder", join(absent, " or "))});
}

void Runtime::warnOfGarbage(std::string_view problem) {
    if (warnedOf_.size() < limits::warnings.most && warnedOf_.insert(instruction).second)
        context_->warnings.push_back(
            withCallers(diagnosticOf(say::readsGarbage, place(), context_->environment.frame, problem)));
}

void Runtime::exceed(const Limit& limit) const { exceedAt(limit, place()); }

Diagnostic Runtime::withCallers(Diagnostic diagnostic) const {
    constexpr size_t mostCallers = 4;
    const std::vector<StackFrame> frames = thread ? thread->frames(executable->places) : std::vector<StackFrame>();
    if (diagnostic.location.line == 0 && !frames.empty())
        diagnostic.notes.push_back(
            {{}, formatted("in '{}', at offset {:#x}", frames[0].name, instruction->raw.offset)});
    for (size_t index = 1; index < frames.size() && index <= mostCallers; ++index)
        diagnostic.notes.push_back({frames[index].location, formatted("called from '{}'", frames[index].name)});
    return diagnostic;
}

void Runtime::fault(std::string_view problem) const {
    throw Fault{withCallers(diagnosticOf(say::fault, place(), context_->environment.frame, problem))};
}

std::optional<double> Runtime::numberSetting(std::string_view name) const {
    const std::optional<std::string_view> text = context_->environment.setting(name);
    if (!text) return std::nullopt;
    if (*text == "true") return 1;
    if (*text == "false") return 0;
    const std::optional<double> number = parseDouble(*text);
    if (!number)
        throw Fault{
            diagnosticOf(say::typeMismatch, {}, formatted("the setting {}", name), "a number", quotedText(*text))};
    return number;
}

} // namespace kiln::mecl
