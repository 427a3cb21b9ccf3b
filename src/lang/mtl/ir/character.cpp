#include "lang/mtl/ir/character.h"

namespace kiln::mtl {

const SourceFile* Character::fileOf(SourceId source) const {
    const auto found = findIf(files, [&](const SourceFile& file) { return file.source == source; });
    return found == files.end() ? nullptr : &*found;
}

State* Character::targetOf(const Transition& transition) const {
    if (!transition.number->isNumber()) return nullptr;
    const auto found = statesByNumber.find(transition.number->integer());
    return found == statesByNumber.end() ? nullptr : found->second;
}

Cell& Character::addInternalCell(std::string_view name, const Type& type, Span span, const State* owner) {
    Cell& cell = cells.emplace_back(Cell{cells.size(), name, &type, owner, span, Bank::var});
    cell.isInternal = true;
    return cell;
}

} // namespace kiln::mtl
