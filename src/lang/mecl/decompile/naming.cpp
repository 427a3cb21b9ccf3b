#include "lang/mecl/decompile/naming.h"

#include "lang/mecl/syntax/printer.h"
#include "lang/mecl/syntax/thecl_lexer.h"

namespace kiln::mecl {
namespace {

/// mecl reads a call of this name as something other than a sub or an instruction.
bool isTakenInMecl(const Tables& tables, std::string_view name) {
    return !isName(name) || isPredefinedMacro(name) || name.starts_with("__") || !operationsNamed(name).empty() ||
           !tables.modes(name).empty();
}

bool isTakenInThecl(std::string_view name) { return !isName(name) || isTheclKeyword(name) || name == "rad"; }

/// Calls `visit(name, types)` for each call of a sub.
template <class Visit> void forEachCall(const EclFile& file, const Visit& visit) {
    ParameterReader reader;
    for (const EclSub& sub : file.subs)
        for (const Instruction& instruction : sub.code) {
            if (!op::isSubCall(instruction.meaning)) continue;
            const auto call = reader.read(instruction, instruction.meaning == op::threadWithId ? "si*" : "s*");
            if (!call) continue;
            std::string types;
            for (const Parameter& argument : *call)
                if (argument.wanted != 0) types += argument.wanted;
            visit(call->front().text, std::move(types));
        }
}

bool hasRoomFor(const EclSub& sub, std::string_view types) {
    return !sub.code.empty() && sub.code[0].meaning == op::frame && sub.code[0].data.size() == 4 &&
           loadLittle<uint32_t>(sub.code[0].data) >= 4 * types.size();
}

} // namespace

void addCallsOf(const EclFile& file, SiblingCalls& calls) {
    forEachCall(file, [&](std::string_view name, std::string types) { calls.emplace(name, std::move(types)); });
}

Naming::Naming(Session& session, const Tables& tables, MeclSyntax syntax, const EclFile& file,
               const SiblingCalls& siblingCalls)
    : session_(session), tables_(tables), isThecl_(syntax == MeclSyntax::thecl) {
    forEachCall(file, [&](std::string_view name, std::string types) {
        if (!callables_.find(name)) addCallable(name, std::move(types));
    });
    for (const EclSub& sub : file.subs) {
        const auto call = siblingCalls.find(sub.name);
        if (!callables_.find(sub.name))
            addCallable(sub.name, call != siblingCalls.end() && hasRoomFor(sub, call->second) ? call->second : "");
        if (Callable* known = callables_.find(sub.name)) known->isDefined = true;
    }
}

bool Naming::isFree(std::string_view name) const {
    if (isThecl_) return !isTakenInThecl(name) && !name.starts_with("ins_") && !tables_.map.opcodes().find(name);
    Signatures instructions;
    tables_.addInstructionsNamed(name, instructions);
    return instructions.empty() && !isTakenInMecl(tables_, name) && !isKeyword(name);
}

void Naming::addCallable(std::string_view linkName, std::string types) {
    const std::optional<Sub> decorated =
        isThecl_ || !linkName.starts_with('@') ? std::nullopt : parseDecoratedName(linkName);
    Callable made = decorated ? Callable{decorated->name, decorated->types, false}
                              : Callable{std::string(linkName), std::move(types), true};
    if (!isFree(made.name) || (decorated && tables_.isDefaultSub(made.name))) return;
    // Only decorated subs can share a name.
    const auto [first, isNew] = plainByName_.emplace(made.name, made.isPlain);
    if (isNew || (!first->second && decorated)) callables_.insert(linkName, std::move(made));
}

Naming::OfInstruction Naming::nameInstruction(uint16_t opcode) const {
    const std::string_view name = isThecl_ ? tables_.map.instructionName(opcode) : tables_.nameOf(opcode);
    Signatures rivals;
    if (!name.empty()) tables_.addInstructionsNamed(name, rivals);
    const auto own = findIf(rivals, [&](const Signature* each) { return each->opcode == opcode; });
    const bool isClear = own != rivals.end() &&
                         (isThecl_ ? !isTakenInThecl(name)
                                   : !isTakenInMecl(tables_, name) && !tables_.isDefaultSub(name) &&
                                         (!isKeyword(name) || name == "thread")) &&
                         !anyOf(rivals, [&](const Signature* rival) {
                             return rival->opcode != opcode && rival->parameters == (*own)->parameters;
                         });
    if (isClear) return {name, rivals.size() > 1};
    Signatures forms;
    tables_.addFormsOf(opcode, forms);
    return {session_.keep(formatted("ins_{}", opcode)), forms.size() != 1};
}

const Naming::OfInstruction& Naming::instruction(uint16_t opcode) {
    if (opcode >= instructions_.size()) instructions_.resize(std::max<size_t>(opcode + 1U, 1024));
    if (instructions_[opcode].name.empty()) instructions_[opcode] = nameInstruction(opcode);
    return instructions_[opcode];
}

std::string_view Naming::variable(int32_t number, char& type) const {
    if (isThecl_) return tables_.map.variableName(number);
    const std::optional<NamedValue> known = tables_.variable(number);
    if (!known) return "";
    type = known->isFloat() ? 'f' : 'i';
    // A map may give one of the game's names to another variable.
    const int32_t* mapped = tables_.map.variables().find(known->name);
    return mapped && *mapped != number ? "" : known->name;
}

std::string_view Naming::local(size_t slot, char type) {
    std::vector<std::string_view>& names = locals_[isThecl_ ? 0 : std::string_view("ifp").find(type)];
    names.resize(std::max(names.size(), slot + 1));
    if (!names[slot].empty()) return names[slot];
    std::string name = isThecl_ ? "" : formatted("{}{}", type, slot);
    for (size_t rest = slot + 1; isThecl_ && rest > 0; rest = (rest - 1) / 26)
        name.insert(name.begin(), static_cast<char>('A' + (rest - 1) % 26));
    while (tables_.map.variables().find(name)) name += '_';
    return names[slot] = session_.keep(name);
}

} // namespace kiln::mecl
