#include "lang/mnu/ide/editing.h"

#include "lang/mnu/ir/menu.h"
#include "lang/mnu/sema/constants.h"
#include "support/format.h"
#include "support/searching.h"

namespace kiln::mnu {
namespace {

std::string_view kindOfValueFor(Property property) {
    if (isReference(property)) return "an entry";
    if (isHandler(property)) return "a function";
    if (property == Property::text) return "a string";
    return property >= Property::stringTable ? "a list" : "a number";
}

void listBuiltIns(std::vector<Symbol>& symbols) {
    using enum SymbolKind;
    addWords(symbols, keyword, "Menu entryAlias", "file");
    addWords(symbols, keyword, "Entry TemplateEntry ResetTemplate entryAlias export", "menu");
    addWords(symbols, keyword, "true false swos");
    addWords(symbols, property, "onInit onReturn onDraw onDestroy initialEntry x y", "menu");
    for (const PropertyName& known : propertyNames()) {
        const std::string_view takes = kindOfValueFor(known.property);
        symbols.push_back({property, std::string(known.name), formatted("{}: {}", known.name, takes), "entry"});
        if (hasDefault(known.property))
            symbols.push_back({property, formatted("default{}{}", toUpper(known.name[0]), known.name.substr(1)),
                               formatted("the {} of the entries that follow", known.name), "menu"});
    }
    addWords(symbols, field, "endX endY ordinal", "entry");
    for (const Constant& known : constants())
        symbols.push_back({constant, std::string(known.name), formatted("{} = {}", known.name, known.value)});
    addWords(symbols, constant,
             "@kTextWidth @kTextHeight @prevX @prevY @prevEndX @prevEndY @prevWidth @prevHeight @prevOrdinal "
             "@currentOrdinal @nextOrdinal");
    addWords(symbols, directive,
             "include repeat endRepeat print assert warningsOn warningsOff lowerCaseStringsWarningOn "
             "lowerCaseStringsWarningOff allowZeroWidthHeightEntries disallowZeroWidthHeightEntries");
    symbols.push_back(callable(directive, "textWidth", {"text", "bigFont"}));
    symbols.push_back(callable(directive, "textHeight", {"text", "bigFont"}));
    symbols.push_back(callable(directive, "join", {"token", "token..."}));
    symbols.push_back(callable(directive, "eval", {"expression"}));
    for (const std::string_view name : split("first last middle upper lower capitalize title", ' '))
        symbols.push_back(callable(function, name, {}));
    for (const std::string_view name : {"zfill", "left", "right"})
        symbols.push_back(callable(function, name, {"count"}));
    symbols.push_back(callable(function, "mid", {"from", "to"}));
}

std::vector<SymbolFilter> wantedAt(const Caret& caret) {
    using enum SymbolKind;
    const Lexeme last = caret.previous();
    if (caret.inString) return {};
    if (last.is("#")) return {{directive}, {parameter}};
    if (last.is(".")) {
        const std::vector<const Symbol*> subject = caret.lookUp(caret.previous(2).text);
        if (anyOf(subject, [](const Symbol* each) { return each->kind == entry; }))
            return {{property, "entry"}, {field, "entry"}};
        return caret.previous(2).is("swos") ? std::vector<SymbolFilter>() : std::vector<SymbolFilter>{{function}};
    }
    if (isOneOf(last.text, {"Menu", "Entry", "export"})) return {};
    const bool inBlocks = allOf(caret.brackets, [&](const Caret::Bracket& each) {
        return caret.at(each.index).is("{") && !caret.at(each.index - 1).is("#");
    });
    const bool afterArrow = (last.is("<") || last.is(">")) && caret.previous(2).is(":");
    if (inBlocks && (last.kind != Lexeme::Kind::symbol || last.closes() || last.is("{") || afterArrow)) {
        if (caret.brackets.empty()) return {{keyword, "file"}, {variable}};
        if (caret.brackets.size() == 1) return {{keyword, "menu"}, {property, "menu"}, {entry}};
        return {{property, "entry"}};
    }
    const std::string_view name = last.is(":") ? caret.previous(2).text : "";
    const PropertyName* assigned = findProperty(name);
    if ((assigned && isHandler(assigned->property)) || (name.starts_with("on") && !assigned))
        return {{label}, {keyword}};
    return {{variable}, {parameter}, {constant}, {entry}, {keyword}};
}

} // namespace

constinit const Editing editing{
    {.lineComment = "//",
     .quotes = "\"'",
     .prefixes = "@",
     .operators = "|>>= <<=| >>= <<= |>> <<| *= /= %= == ^= != ++ += -- -= |= && || &= << >> => <= >="},
    listBuiltIns,
    wantedAt,
    layOut,
    ".mnu .mh"};

} // namespace kiln::mnu
