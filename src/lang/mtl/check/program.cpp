#include "lang/mtl/check/program.h"

#include "lang/mtl/catalogue.h"
#include "support/arithmetic.h"

namespace kiln::mtl {

State* Program::targetOf(const Transition& transition) const {
    if (!transition.number->isNumber()) return nullptr;
    const auto found = statesByNumber.find(transition.number->integer());
    return found == statesByNumber.end() ? nullptr : found->second;
}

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

void Program::noteEra(Span span, std::string_view name) {
    const Era era = eraOf(name);
    if (era == Era::later) noteLater(span, formatted("'{}'", name));
    if (era != Era::former || !isFirstTime(formatted("former {}", name))) return;
    Report report = session.report(say::formerName, span.part(0, name.size()), name);
    if (const std::string_view successor = successorOf(name); !successor.empty())
        report.replace(std::string(successor));
}

void Program::noteLater(Span span, const std::string& what) {
    if (!game.isLaterBuild && isFirstTime("later " + lowerCased(what))) session.report(say::laterName, span, what);
}

std::optional<std::string> Program::findFile(std::string_view name) {
    if (std::optional<std::string> path = finder.find(folder, name)) return path;
    return game.find(finder, name);
}

const Names<float>& Program::namedConstants() {
    if (namedConstants_) return *namedConstants_;
    Names<float>& constants = namedConstants_.emplace();
    for (const std::string& path : constantFiles) {
        const std::optional<SourceId> source = session.loader.load(path);
        const IniFile file = source ? readSections(session.sources.text(*source), *source) : IniFile();
        for (const Section& section : file.sections)
            for (const Entry& entry : section.is("Constants") ? section.entries : std::span<const Entry>())
                constants[keyOf(entry)] = narrowToFloat(parseDouble(entry.value).value_or(0));
    }
    return constants;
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
