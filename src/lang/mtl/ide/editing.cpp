#include "lang/mtl/ide/editing.h"

#include "lang/mtl/spec/controllers.h"
#include "lang/mtl/spec/states.h"
#include "lang/mtl/spec/triggers.h"
#include "lang/mtl/syntax/sections.h"
#include "support/format.h"
#include "support/searching.h"

namespace kiln::mtl {
namespace {

constexpr std::string_view operators = ":= != <= >= ** && || ^^";

/// This is added to the detail of a name that MUGEN lacks.
constexpr std::string_view ikemenMark = " (Ikemen)";

void addParameters(std::vector<Symbol>& symbols, const ControllerSpec& controller) {
    for (const ParameterSpec* row : controller.allParameters()) {
        const std::string types = row->describe(row->types);
        const bool isOwn = anyOf(controller.parameters, [&](const ParameterSpec& each) { return &each == row; });
        std::string_view mark = isOwn && row->need != ParameterSpec::Need::optional ? " (required)" : "";
        if (row->isIkemenOnly || controller.origin != Origin::Mugen) mark = ikemenMark;
        symbols.push_back({SymbolKind::property, std::string(row->name),
                           formatted("{} = {}{}", row->name, replaceAll(types, ",", ", "), mark),
                           std::string(controller.name), types});
    }
}

void addController(std::vector<Symbol>& symbols, const ControllerSpec& controller) {
    constexpr size_t mostShown = 8;
    std::vector<std::string_view> names;
    for (const ParameterSpec& row : controller.parameters)
        if (!row.isIkemenOnly) names.push_back(row.name);
    if (names.size() > mostShown) {
        names.resize(mostShown);
        names.emplace_back("...");
    }
    const std::string detail = controller.origin == Origin::Mugen ? ": " + join(names, ", ") : std::string(ikemenMark);
    symbols.push_back(
        {SymbolKind::macro, std::string(controller.name), formatted("controller {}{}", controller.name, detail)});
    addParameters(symbols, controller);
}

void addSignature(std::vector<Symbol>& symbols, std::string_view name, const Signature& signature) {
    std::vector<std::string> parameters;
    for (const ValueType type : signature.parameters) parameters.emplace_back(nameOf(type));
    const std::string result =
        formatted(": {}{}", nameOf(signature.result), signature.origin == Origin::Mugen ? "" : ikemenMark);
    symbols.push_back(parameters.empty() ? Symbol{SymbolKind::function, std::string(name), std::string(name) + result}
                                         : callable(SymbolKind::function, name, parameters, result));
    symbols.back().type = nameOf(signature.result);
    addWords(symbols, SymbolKind::enumerator, signature.words, name);
}

void addTrigger(std::vector<Symbol>& symbols, const TriggerSpec& trigger) {
    if (trigger.isSelection())
        symbols.push_back(callable(SymbolKind::function, trigger.name, {"condition", "then", "else"}));
    if (trigger.has(Irregular | ComparesAttributes)) addWords(symbols, SymbolKind::function, trigger.name);
    for (const std::span<const Signature> signatures : {trigger.mugen, trigger.ikemen})
        for (const Signature& signature : signatures)
            if (signature.origin <= Origin::Ikemen) addSignature(symbols, trigger.name, signature);
}

void listBuiltIns(std::vector<Symbol>& symbols) {
    using enum SymbolKind;
    addWords(symbols, keyword, "Statedef State Define Include Repeat End Command", "header");
    addWords(symbols, keyword, "Template Trigger Parameters Type Structure Members Animation Sound Sprite", "Define");
    addWords(symbols, keyword, "alias union enum flag", "category");
    addWords(symbols, keyword, "player helper target shared", "scope");
    addWords(symbols, keyword, "true false");
    for (const RedirectSpec& redirect : redirectSpecs) addWords(symbols, keyword, redirect.name);
    addWords(symbols, keyword, zssKeywords, "zss");
    addWords(symbols, type, "int float short byte char bool bool8 numeric");
    addWords(symbols, property, "type triggerall trigger1 trigger2 trigger3 persistent ignorehitpause", "State");
    addWords(symbols, property, "id scope local", "Statedef");
    addWords(symbols, property, "persist", "ChangeState");
    constexpr std::pair<std::string_view, std::string_view> keys[] = {
        {"Template", "name local"},
        {"Trigger", "name type value const"},
        {"Type", "name type source member enum flag"},
        {"Structure", "name"},
        {"Animation", "name id"},
        {"Sound", "name group index"},
        {"Sprite", "name group index"},
        {"Include", "source import namespace"},
        {"Repeat", "count index"},
        {"Command", "name command time buffer.time"},
        {"Files", "cmd cns st stcommon sprite anim sound"}};
    for (const auto& [section, words] : keys) addWords(symbols, property, words, section);
    addParameters(symbols, specOf(ControllerId::Statedef));
    for (const ControllerSpec& controller : tables::controllers)
        if (controller.origin <= Origin::Ikemen) addController(symbols, controller);
    for (const TriggerSpec& trigger : tables::triggers) addTrigger(symbols, trigger);
    for (const std::string_view name : {"etoi", "sizeof", "typeof", "typeindex"})
        symbols.push_back(callable(function, name, {"value"}));
    for (const std::string_view name : {"cast", "itoe"}) symbols.push_back(callable(function, name, {"value", "type"}));
    symbols.push_back(callable(function, "isset", {"value", "flag"}));
    for (const KeywordSpec& spec : keywordSpecs) {
        if (!spec.mugen.empty()) symbols.push_back({type, std::string(spec.name), {}, "keywords"});
        addWords(symbols, enumerator, spec.mugen, spec.name);
        addWords(symbols, enumerator, spec.ikemen, spec.name);
    }
    for (const CommonState& state : commonStates())
        symbols.push_back({group, std::string(state.name), formatted("the engine's state {}", state.number)});
}

/// The section around the caret, as far as it is written.
struct SectionAtCaret {
    explicit SectionAtCaret(const Caret& caret) {
        size_t first = caret.before.size();
        const auto opensSection = [&](size_t index) {
            return caret.at(index).is("[") && (index == 0 || caret.at(index - 1).line != caret.at(index).line);
        };
        while (first-- > 0 && !opensSection(first)) {
        }
        if (first >= caret.before.size()) return;
        inHeader = caret.at(first).line == caret.line;
        const size_t begin = caret.at(first).begin;
        ini = readSections(caret.text.substr(begin, caret.text.find("\n[", caret.begin) - begin), {});
        const Section& section = ini.sections[0];
        name = section.isDefinition() ? section.label : section.word;
        if (const Entry* type = section.is(SectionKind::state) ? section.find(ReservedKey::type) : nullptr)
            controller = type->value;
    }

    IniFile ini;
    std::string name;
    std::string controller;
    bool inHeader = false;
};

std::vector<SymbolFilter> wantedInValue(const Caret& caret, const SectionAtCaret& section, std::string_view key,
                                        size_t commas) {
    using enum SymbolKind;
    const auto typeOf = [&](std::string_view name, std::string_view owner) {
        for (const Symbol* symbol : caret.lookUp(name))
            if (!symbol->type.empty() && equalsIgnoringCase(symbol->owner, owner)) return symbol->type;
        return std::string();
    };
    const Lexeme last = caret.previous();
    if (caret.inString) return {{text, std::string(caret.previous(2).text)}};
    if (last.is(".")) {
        const std::vector<std::string_view> path = split(caret.previous(2).text, '.');
        std::string owner;
        for (const std::string_view part : path) owner = typeOf(part, owner);
        return {{field, owner}, {enumerator, std::string(caret.previous(2).text)}};
    }
    if (isAnyOf(section.name, {"Parameters", "Members", "Globals"}) || isAnyOf(key, {"member", "source"}))
        return {{type}};
    if (equalsIgnoringCase(key, "type") && !equalsIgnoringCase(section.name, "Statedef")) {
        if (equalsIgnoringCase(section.name, "State")) return {{macro}};
        return {equalsIgnoringCase(section.name, "Type") ? SymbolFilter{keyword, "category"} : SymbolFilter{type}};
    }
    if (equalsIgnoringCase(key, "scope")) return {{keyword, "scope"}};

    std::vector<std::string> expected;
    if (last.is("(")) expected.emplace_back(caret.previous(2).text);
    if (last.is("("))
        for (const Symbol* called : caret.lookUp(caret.previous(2).text))
            expected.push_back(called->parameters && !called->parameters->empty() ? called->parameters->front() : "");
    const std::string kinds = typeOf(key, section.controller.empty() ? section.name : section.controller);
    if (const std::vector<std::string_view> each = split(kinds, ','); commas < each.size() && caret.brackets.empty())
        expected.emplace_back(each[commas]);
    if (last.is("=") || last.is("!=") || last.is(":=")) expected.push_back(typeOf(caret.previous(2).text, ""));
    std::vector<SymbolFilter> wanted;
    bool takesKeyword = false;
    for (const std::string& name : expected) {
        wanted.push_back({enumerator, name});
        takesKeyword = takesKeyword || anyOf(keywordSpecs, [&](const KeywordSpec& spec) { return spec.name == name; });
    }
    if (!takesKeyword)
        wanted.insert(wanted.end(), {{variable}, {parameter}, {function}, {group}, {constant}, {type}, {keyword}});
    return wanted;
}

std::vector<SymbolFilter> wantedAt(const Caret& caret) {
    const SectionAtCaret section(caret);
    if (section.inHeader)
        return {{SymbolKind::keyword, caret.previous().is("[") ? "header" : std::string(caret.previous().text)}};
    size_t first = caret.before.size();
    while (first > 0 && caret.at(first - 1).line == caret.line) --first;
    const auto count = [&](std::string_view spelling) {
        return static_cast<size_t>(std::count_if(caret.before.begin() + static_cast<ptrdiff_t>(first),
                                                 caret.before.end(),
                                                 [&](const Lexeme& each) { return each.is(spelling); }));
    };
    if (count("=") > 0 || caret.previous().is("."))
        return wantedInValue(caret, section, caret.at(first).text, count(","));
    std::vector<SymbolFilter> wanted{{SymbolKind::property, section.name}, {SymbolKind::property, section.controller}};
    if (const ControllerSpec* spec = findController(section.controller); spec && spec->has(SetsVariable))
        wanted.push_back({SymbolKind::variable});
    return wanted;
}

} // namespace

constinit const Editing zssEditing{{.lineComment = "#",
                                    .hasEscapes = false,
                                    .dots = LexicalRules::Dots::inName,
                                    .ignoresCase = true,
                                    .operators = operators},
                                   listBuiltIns,
                                   wantedInZss,
                                   layOutZss,
                                   ".zss"};

constinit const Editing editing{{.lineComment = ";",
                                 .hasEscapes = false,
                                 .dots = LexicalRules::Dots::toMember,
                                 .ignoresCase = true,
                                 .isLineBased = true,
                                 .hasSections = true,
                                 .operators = operators},
                                listBuiltIns,
                                wantedAt,
                                layOut,
                                ".mtl .inc .zss",
                                false,
                                false,
                                false,
                                ".zss",
                                &zssEditing};

} // namespace kiln::mtl
