#include "lang/mecl/sim/executable.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/games/fitting.h"
#include "lang/mecl/syntax/subs.h"
#include "source/shift_jis.h"
#include "support/text.h"

namespace kiln::mecl {
namespace {

/// Makes an older game's references, which pop as they are read, those of the later games.
void countStackReferences(Executable::Action& action) {
    int32_t count = 0;
    for (Parameter& parameter : *action.parameters)
        if (parameter.isOnStack()) parameter.value = Number::of(-++count).as(parameter.value.isFloat);
    action.instruction.popBytes = static_cast<uint32_t>(count) * stackEntrySize;
}

} // namespace

Executable::Executable(Session& session, const std::string& path, bool compiled)
    : tables(session), file_(session.sources.wholeFile(path)) {
    Origins origins;
    if (compiled)
        bytes_ = session.loader.readBytes(path).value_or("");
    else if (const std::optional<SourceId> source = session.loader.load(path))
        bytes_ = compileScript(session, tables, *source, &origins);
    if (session.failed()) throw Abandoned{};
    const auto [file, doubt] =
        compiled ? readScript(session, tables, bytes_, file_) : Script{readOwnScript(tables, bytes_)};
    if (!doubt.isHarmless) session.report(say::unsureOfGame, file_, doubt.games, tables.game().name);
    for (const EclSub& sub : file.subs) routines_[sub.name];
    for (const EclSub& sub : file.subs) decode(sub, origins[std::string(sub.name)]);
}

void Executable::decode(const EclSub& sub, const SubOrigins& origins) {
    Routine& routine = routines_[sub.name];
    const std::optional<Sub> decorated = parseDecoratedName(sub.name);
    routine.name = decorated ? decorated->name : shiftJisToUtf8(sub.name);
    routine.types = decorated ? decorated->types : "";
    routine.locals = origins.locals;
    for (size_t index = 0; index < sub.code.size(); ++index) {
        Action& action = routine.actions.emplace_back();
        action.instruction = sub.code[index];
        const Meaning meaning = action.instruction.meaning;
        const Signature* form = nullptr;
        if (const auto parameters = tables.parametersOf(action.instruction, reader_, &form))
            action.parameters.emplace(parameters->begin(), parameters->end());
        if (action.parameters && !tables.game().countsStackReferences()) countStackReferences(action);
        const std::span<const Signature> own = tables.game().instructions(action.instruction.opcode);
        const unsigned flags = own.empty() ? 0 : own[0].flags;
        // A trace keeps to MUAECL2's names unless a game is named.
        action.name = (flags & Signature::numbered) != 0 && !tables.isGameNamed() && form == own.data()
                          ? ""
                          : tables.nameOf(action.instruction.opcode);
        action.isRelative = (flags & Signature::relative) != 0;
        action.operation = operationOf(meaning);
        action.span = index < origins.steps.size() ? origins.steps[index] : file_;
        if (op::isJump(meaning)) action.target = sub.jumpTarget(index);
        if (!action.parameters || action.parameters->empty() || !action.parameters->front().isString()) continue;
        if (const auto callee = routines_.find(action.parameters->front().text); callee != routines_.end())
            action.callee = &callee->second;
    }
    // An empty sub still has a place to be run past its end from.
    if (routine.actions.empty())
        routine.actions.emplace_back(
            Action{.instruction = {op::nothing}, .parameters = std::vector<Parameter>(), .span = file_});
}

const Executable::Routine& Executable::entry(Session& session, const std::string& name) const {
    const std::string wanted = name.empty() ? "main" : name;
    if (const auto exact = routines_.find(wanted); exact != routines_.end()) return exact->second;
    for (const auto& [linkName, routine] : routines_)
        if (routine.name == wanted || (name.empty() && routines_.size() == 1)) return routine;
    std::vector<std::string> known = names();
    Report report = session.reportUnknown("sub", file_, Speller(wanted).offerAll(known));
    known.resize(std::min<size_t>(known.size(), 20));
    report.note({}, "--sub chooses where to start: " + join(known, ", ")).abandon();
}

std::vector<std::string> Executable::names() const {
    std::set<std::string> distinct;
    for (const auto& [linkName, routine] : routines_) distinct.insert(routine.name);
    return {distinct.begin(), distinct.end()};
}

} // namespace kiln::mecl
