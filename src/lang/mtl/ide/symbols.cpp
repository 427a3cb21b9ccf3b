#include "lang/mtl/ide/symbols.h"

#include "ide/editing.h"

namespace kiln::mtl {
namespace {

/// Returns the span from a header to the last entry of `last`.
Span extentOf(const Section& head, const Section& last) {
    return head.span.through(last.entries.empty() ? last.span : last.entries.back().span);
}

Span extentOf(const Section& head, std::span<const Section> body) {
    return extentOf(head, body.empty() ? head : body.back());
}

/// Reaches up to the next header, so that a new last line is inside.
Span scopeOf(const Section& head, std::span<const Section> body) {
    const std::string_view last = (body.empty() ? head : body.back()).text;
    return head.span.part(0, static_cast<size_t>(last.data() + last.size() - head.text.data()));
}

class Indexer {
public:
    Indexer(Index& index, const LoweredCharacter& lowered)
        : character_(lowered.character), allocation_(lowered.allocation), index_(index) {}

    void addAll() {
        for (const State& state : character_.states) addState(state);
        for (const State& state : character_.unwritten)
            if (state.script) addRoutine(state);
        for (const auto& [name, global] : character_.globals) addVariable(*global, {});
        for (const Template& definition : character_.templates) addTemplate(definition);
        for (const TriggerDefinition& trigger : character_.triggers) addTrigger(trigger);
        for (const Type& type : character_.types.all()) addType(type);
        for (const auto& [name, resource] : character_.resources)
            index_.define(
                {SymbolKind::constant, std::string(name), formatted("{} {}", resource.kindName(), resource.numbers())},
                {resource.span});
        for (const SourceFile& file : character_.files)
            for (const Section* section : file.otherSections)
                if (const Entry* name = section->is(SectionKind::command) ? section->find("name") : nullptr)
                    index_.define({SymbolKind::text, std::string(unquoted(name->value)),
                                   formatted("command {}", name->value), "Command"},
                                  {name->span});
    }

private:
    void addRoutine(const State& state) {
        const zss::Routine& routine = *state.script;
        std::vector<std::string> names;
        for (const zss::Name& local : routine.locals) {
            names.emplace_back(local.text);
            index_.define({SymbolKind::variable, names.back(), "local " + names.back(), "zss"},
                          {local.span, {}, routine.extent});
        }
        if (!routine.isFunction()) {
            const std::string title = state.number ? state.title() : std::string(routine.head.label);
            return index_.define({SymbolKind::group, title, "state " + title}, {routine.head.span, routine.extent});
        }
        const auto parameters = names.begin() + static_cast<ptrdiff_t>(routine.parameterCount);
        const std::string results = join(std::span(names).subspan(routine.parameterCount, routine.resultCount), ", ");
        index_.define(callable(SymbolKind::label, routine.head.label, {names.begin(), parameters},
                               results.empty() ? "" : " " + results),
                      {routine.name, routine.extent});
    }

    void addState(const State& state) {
        if (state.script) return addRoutine(state);
        index_.define(
            {SymbolKind::group, state.title(), state.number ? "state " + std::to_string(*state.number) : "state"},
            {state.head->span, extentOf(*state.head, state.sections)});
        const Span scope = scopeOf(*state.head, state.sections);
        for (const Variable* local : std::span(state.locals).first(state.declaredLocals)) addVariable(*local, scope);
    }

    void addVariable(const Variable& variable, Span scope) {
        Symbol symbol{SymbolKind::variable, std::string(variable.name)};
        symbol.type = variable.type ? variable.type->name : "";
        symbol.detail = (scope ? "local " : "global ") + symbol.type + " " + symbol.name;
        for (const Cell* cell : std::span(variable.cells).first(std::min<size_t>(variable.cells.size(), 16)))
            if (allocation_.placeOf(*cell).slot >= 0)
                symbol.detail.append(cell == variable.cells[0] ? ": " : ", ")
                    .append(describePlace(*cell, allocation_.placeOf(*cell)));
        index_.define(std::move(symbol), {variable.span, {}, scope});
    }

    std::vector<std::string> addParameters(const std::vector<Parameter>& parameters, Span scope) {
        std::vector<std::string> labels;
        for (const Parameter& parameter : parameters) {
            labels.push_back(formatted("{} {}", parameter.type->name, parameter.name));
            index_.define({SymbolKind::parameter,
                           std::string(parameter.name),
                           labels.back(),
                           {},
                           std::string(parameter.type->name)},
                          {parameter.span, {}, scope});
        }
        return labels;
    }

    void addTemplate(const Template& definition) {
        const Span scope = scopeOf(*definition.head, definition.body);
        Symbol symbol = callable(SymbolKind::macro, definition.name, addParameters(definition.parameters, scope));
        symbol.detail.insert(0, "template ");
        index_.define(std::move(symbol), {definition.span, extentOf(*definition.head, definition.body)});
        for (const Parameter& parameter : definition.parameters)
            index_.offer({SymbolKind::property, std::string(parameter.name),
                          formatted("{} = {}", parameter.name, parameter.type->name), std::string(definition.name),
                          std::string(parameter.type->name)});
        for (const Entry& entry : definition.head->entries)
            if (const size_t size = skipWhile(entry.value, 0, isNamePart); entry.is(ReservedKey::local))
                index_.define({SymbolKind::variable, std::string(entry.value.substr(0, size)),
                               formatted("local {}", entry.value)},
                              {entry.span.part(0, size), {}, scope});
    }

    void addTrigger(const TriggerDefinition& trigger) {
        Symbol symbol =
            callable(SymbolKind::function, trigger.name, addParameters(trigger.parameters, trigger.body->span),
                     formatted(": {}", trigger.result->name));
        symbol.type = trigger.result->name;
        index_.define(std::move(symbol), {trigger.span});
    }

    void addType(const Type& type) {
        if (!type.span) return;
        const std::string name(type.name);
        std::vector<std::string> members;
        for (const Type::Member& member : type.members) {
            members.emplace_back(trim(formatted("{} {}", member.type->name, member.name)));
            if (const Span* span = type.definitions.find(member.name))
                index_.define(
                    {SymbolKind::field, std::string(member.name), members.back(), name, std::string(member.type->name)},
                    {*span});
        }
        for (const auto& [constant, value] : type.constants)
            if (const Span* span = type.definitions.find(constant))
                index_.define({SymbolKind::enumerator, std::string(constant),
                               formatted("{}.{} = {}", name, constant, value), name},
                              {*span});
        const std::string size = formatted(": {} byte(s)", type.resolved().sizeInBytes());
        index_.define(type.kind == TypeKind::structure && !type.source
                          ? callable(SymbolKind::type, name, members, size)
                          : Symbol{SymbolKind::type, name, "type " + name + size},
                      {type.span});
    }

    const Character& character_;
    const Allocation& allocation_;
    Index& index_;
};

} // namespace

void indexCharacter(Index& index, const LoweredCharacter& lowered) { Indexer(index, lowered).addAll(); }

} // namespace kiln::mtl
