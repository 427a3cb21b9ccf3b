#include "lang/mtl/sema/program.h"

#include "lang/mtl/catalogue.h"

namespace kiln::mtl {

State* Program::targetOf(const Transition& transition) const {
    if (!transition.number->isNumber()) return nullptr;
    const auto found = statesByNumber.find(transition.number->integer());
    return found == statesByNumber.end() ? nullptr : found->second;
}

Cell& Program::addInternalCell(std::string name, const Type& type, Span span, const State* owner) {
    Cell& cell = cells.emplace_back(Cell{std::move(name), &type, span, Bank::var, owner});
    cell.isInternal = true;
    return cell;
}

void Program::setType(Variable& variable, const Type& type, Span span) {
    if (!type.isStorable()) session.fail(say::notStorable, span, type.name);
    variable.type = &type;
    typed.push_back(&variable);
    for (size_t index = 0; index < type.scalarCount(); ++index) {
        const Type& scalar = type.kind == TypeKind::structure ? *type.scalars[index] : type;
        const auto bank = static_cast<Bank>((variable.isSystem ? 2 : 0) + (scalar.isFloat() ? 1 : 0));
        std::string name = std::string(variable.name) + type.pathOfScalar(index);
        variable.cells.push_back(
            &cells.emplace_back(Cell{std::move(name), &scalar, variable.span, bank, variable.owner}));
    }
    session.enforce({"variable count", 1'000'000, "scalars"}, cells.size(), span);
}

const Type& Program::typeNamed(std::string_view name, Span span) {
    const Type* type = types.find(name);
    if (!type) type = types.find(name.substr(name.find('.') + 1));
    if (!type) {
        Speller speller(name);
        types.offerNames(speller);
        session.reportUnknown("type", span, speller).abandon();
    }
    session.noteUse(span, type->name, type->span);
    if (type == types.numeric && strict.noNumeric)
        session.report(say::strictnessViolated, span, "this is the type numeric", "no_numeric");
    return type->resolved();
}

void Program::reserve(Bank bank, std::string_view ranges, Span span) {
    const int last = specOf(bank).size - 1;
    for (const std::string_view range : split(ranges, ',')) {
        const size_t dash = range.find('-');
        const auto from = parseUnsigned(trim(range.substr(0, dash)));
        const auto to = parseUnsigned(trim(range.substr(dash + 1)));
        if (!from || !to || *from > *to || *to > static_cast<uint64_t>(last))
            session.fail(say::badRange, span, ranges, last);
        for (uint64_t slot = *from; slot <= *to; ++slot) legacySlots[static_cast<size_t>(bank)] |= uint64_t{1} << slot;
        hasReservation[static_cast<size_t>(bank)] = true;
    }
}

} // namespace kiln::mtl
