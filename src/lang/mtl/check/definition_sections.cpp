#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/declarations.h"

// MTL's `[Globals]` and `[Compiler]`.
namespace kiln::mtl {
namespace {

/// The `var(12)` of `hits = int at var(12)`.
struct FixedPlace {
    Bank bank;
    uint8_t slot;
};

FixedPlace readPlace(Program& program, std::string_view text, Span span, const Type& type) {
    const size_t open = text.find('(');
    const auto bank =
        findIf(banks, [&](const BankSpec& each) { return equalsIgnoringCase(each.name, trim(text.substr(0, open))); });
    const std::optional<uint64_t> slot = open != std::string_view::npos && text.ends_with(')')
                                             ? parseUnsigned(trim(text.substr(open + 1, text.size() - open - 2)))
                                             : std::nullopt;
    if (bank == std::end(banks) || !slot)
        program.session.failExpecting("a variable such as var(12)", span, text.empty() ? "\n" : text);
    if (std::cmp_greater_equal(*slot, bank->size))
        program.session.fail(say::outOfRange, span, formatted("this {}'s number", bank->name), *slot, 0,
                             bank->size - 1);
    const bool fillsSlot = type.kind != TypeKind::structure && type.bits == program.types.integer.bits;
    if (!fillsSlot || (type.kind != TypeKind::choice && type.isFloat() != bank->isFloat))
        program.session.fail(say::typeMismatch, span, formatted("a variable at {}", text),
                             bank->isFloat ? "float" : "int", type.name);
    return {bank->bank, static_cast<uint8_t>(*slot)};
}

bool isAt(const Variable& variable, const Type& type, FixedPlace place) {
    return variable.type == &type && variable.cells[0]->bank == place.bank &&
           variable.cells[0]->fixedSlot == place.slot;
}

void fixPlace(Character& character, Cell& cell, FixedPlace place) {
    cell.bank = place.bank;
    cell.fixedSlot = place.slot;
    character.numbered[place.bank].slots |= slotBit(place.slot);
    // Any use may be by its name or by its number, so neither shows that it is never set.
    cell.isSet = true;
    character.mentions.setSlots[place.bank] |= slotBit(place.slot);
}

void declareGlobal(Program& program, const Entry& entry) {
    const bool isSystem = startsWithIgnoringCase(entry.key, "sysvar") && isSpace(charAt(entry.key, 6));
    const std::string_view name = validName(program.session, trim(entry.key.substr(isSystem ? 6 : 0)),
                                            entry.key.empty() ? entry.span : entry.keySpan);
    const std::vector<std::string_view> words = wordsOf(entry.value);
    const bool hasPlace = words.size() > 2 && equalsIgnoringCase(words[1], "at");
    const std::string_view typeName = hasPlace ? words[0] : entry.value;
    const Type& type = program.typeNamed(typeName, entry.span.part(0, typeName.size()));
    std::optional<FixedPlace> place;
    if (hasPlace) {
        const auto start = static_cast<size_t>(words[2].data() - entry.value.data());
        place = readPlace(program, entry.value.substr(start), entry.span.part(start, entry.value.size() - start), type);
    }
    Variable* const* first = program.character.globals.find(name);
    // Files that are converted one by one each declare the variables that they use.
    if (first && place && isAt(**first, type, *place)) return;
    if (first || isMugenTrigger(name))
        program.session.reportDuplicate("name", name, entry.keySpan, first ? (*first)->span : Span()).abandon();
    Variable* global = program.character.globals[name] =
        &program.character.variables.emplace_back(Variable{name, entry.keySpan, nullptr, isSystem});
    program.setType(*global, type, entry.span);
    if (place) fixPlace(program.character, *global->cells[0], *place);
}

} // namespace

void readCompilerSettings(Program& program, const Section& section) {
    Strictness& strict = program.strict;
    const std::pair<std::string_view, bool*> flags[] = {
        {"no_implicit_conversion", &strict.noImplicitConversion},
        {"no_numeric", &strict.noNumeric},
        {"no_implicit_bool", &strict.noImplicitBool},
        {"no_implicit_enum", &strict.noImplicitEnum},
        {"no_changestate_expression", &strict.noStateExpression},
        {"allow_changestate_target", &strict.mayEnterTargetStates},
        {"allow_target_variables", &program.character.mayUseTargetVariables}};
    for (const Entry& entry : section.entries) {
        const auto* flag =
            std::find_if(std::begin(flags), std::end(flags), [&](const auto& each) { return entry.is(each.first); });
        if (flag != std::end(flags))
            *flag->second = isAnyOf(entry.value, {"true", "1"});
        else if (entry.is("reserve_vars") || entry.is("reserve_fvars"))
            attempt(
                [&] { program.reserve(entry.is("reserve_vars") ? Bank::var : Bank::fvar, entry.value, entry.span); });
        // The engine is chosen when the files are found.
        else if (!entry.is("no_compiler_internal") && !entry.is("allow_ikemen"))
            program.session.reportUnknown(
                "setting", entry.keySpan,
                Speller(entry.key).offerAll(flags).offer("reserve_vars").offer("reserve_fvars").offer("allow_ikemen"));
    }
}

void declareGlobals(Program& program, const Section& section) {
    for (const Entry& entry : section.entries) attempt([&] { declareGlobal(program, entry); });
}

} // namespace kiln::mtl
