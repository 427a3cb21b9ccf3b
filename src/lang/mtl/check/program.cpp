#include "lang/mtl/check/program.h"

#include "lang/mtl/catalogue.h"

namespace kiln::mtl {

Grammar Program::grammar() const {
    if (dialect == Dialect::mtl) return {.knowsIkemen = target.isIkemen, .ownNames = &ownNames};
    return dialect == Dialect::cns ? Grammar::ofCns() : Grammar::ofZss();
}

void Program::noteIkemens(Span span, const std::string& what) {
    if (target.isIkemen || dialect == Dialect::zss || (!isMtl() && !isFirstTime(lowerCased(what)))) return;
    Report report = session.report(tolerable(say::ikemenOnly), span, what);
    if (isFirstTime("how to choose Ikemen"))
        report.note({}, "if it is for Ikemen, give the .def an ikemenversion, or use --engine ikemen");
}

void Program::noteOrigin(Span span, std::string_view name, Origin origin, std::string_view successor) {
    if (origin != Origin::FormerIkemen || !isFirstTime(formatted("former {}", name))) return;
    Report report = session.report(say::formerName, span.part(0, name.size()), name);
    if (!successor.empty()) report.replace(std::string(successor));
}

void Program::setType(Variable& variable, const Type& type, Span span) {
    if (!type.isStorable()) session.fail(say::notStorable, span, type.name);
    std::deque<Cell>& cells = character.cells;
    variable.type = &type;
    typed.push_back(&variable);
    for (size_t index = 0; index < type.scalarCount(); ++index) {
        const Type& scalar = type.kind == TypeKind::structure ? *type.scalars[index] : type;
        const Bank bank = bankFor(variable.isSystem, scalar.isFloat());
        const std::string_view name = type.kind == TypeKind::structure
                                          ? session.keep(std::string(variable.name) + type.pathOfScalar(index))
                                          : variable.name;
        variable.cells.push_back(
            &cells.emplace_back(Cell{cells.size(), name, &scalar, variable.owner, variable.span, bank}));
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
    const auto lastOfMugen = static_cast<uint64_t>(specOf(bank).size - 1);
    const uint64_t last = target.isIkemen ? INT32_MAX : lastOfMugen;
    NumberedUse& use = character.numbered[bank];
    for (const std::string_view range : split(ranges, ',')) {
        const size_t dash = range.find('-');
        const auto from = parseUnsigned(trim(range.substr(0, dash)));
        const auto to = parseUnsigned(trim(range.substr(dash + 1)));
        if (!from || !to || *from > *to || *to > last) session.fail(say::badRange, span, ranges, last);
        for (uint64_t slot = *from; slot <= std::min(*to, lastOfMugen); ++slot)
            use.slots |= slotBit(static_cast<int>(slot));
        if (*to > lastOfMugen) use.highest = std::max(use.highest, static_cast<int32_t>(*to));
        use.hasReservation = true;
    }
}

} // namespace kiln::mtl
