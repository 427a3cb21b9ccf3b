#include "lang/mecl/sim/executable.h"

#include "lang/mecl/format/opcodes.h"
#include "lang/mecl/syntax/subs.h"
#include "source/shift_jis.h"
#include "support/text.h"

namespace kiln::mecl {

Executable::Executable(Session& session, const std::string& path, bool compiled)
    : tables(session), file_(session.sources.wholeFile(path)) {
    std::map<std::string, SubOrigins> origins;
    if (compiled)
        bytes_ = session.loader.readBytes(path).value_or("");
    else if (const std::optional<SourceId> source = session.loader.load(path))
        bytes_ = compileScript(session, tables, *source, &origins);
    if (session.failed()) throw Abandoned{};
    try {
        const EclFile file = readEclFile(bytes_);
        for (const EclSub& sub : file.subs) routines_[sub.name];
        for (const EclSub& sub : file.subs) decode(sub, origins[std::string(sub.name)]);
    } catch (const Malformed& error) {
        session.fail(say::corruptFile, file_, error.offset, error.problem);
    }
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
        const uint16_t opcode = action.instruction.opcode;
        action.parameters = parametersOf(tables, action.instruction);
        action.name = tables.instructions(opcode)[0].name;
        action.operation = operationOf(opcode);
        action.span = index < origins.steps.size() ? origins.steps[index] : file_;
        if (op::isJump(opcode)) action.target = sub.jumpTarget(index);
        if (!action.parameters || action.parameters->empty() || !action.parameters->front().isString()) continue;
        if (const auto callee = routines_.find(action.parameters->front().text); callee != routines_.end())
            action.callee = &callee->second;
    }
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
