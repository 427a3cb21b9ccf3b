#include "lang/mecl/sema/thecl_names.h"

#include "ide/editing.h"
#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/thecl_parser.h"
#include "source/shift_jis.h"

namespace kiln::mecl {

std::string_view theclTypeName(char letter) {
    switch (letter) {
    case 'i': return "int";
    case 'f': return "float";
    case untyped: return "var";
    default: return isText(letter) ? "string" : "void";
    }
}

size_t TheclFrame::add() {
    variables.push_back({free_.empty() ? std::exchange(size_, size_ + 4) : free_.extract(free_.begin()).value()});
    return variables.size() - 1;
}

void TheclFrame::release(size_t variable) {
    variables[variable].isReleased = true;
    free_.insert(variables[variable].offset);
}

void TheclSubs::declare(const Statement& sub, Span extent) {
    Sub made{sub.span, extent, sub.type, {}, {}, sub.isInline, sub.body != nullptr};
    for (const Node& parameter : Chain(sub.value)) {
        made.types += parameter.type;
        made.parameters.push_back(formatted("{} {}", theclTypeName(parameter.type), parameter.text));
    }
    Sub* known = subs_.find(sub.name);
    if (!known) {
        subs_.insert(sub.name, std::move(made));
        return;
    }
    if (known->isDefined && made.isDefined && sub.isQuoted) {
        session_.report(say::repeatedSub, sub.span, sub.name).note(known->span, "the other is here");
        return;
    }
    if (known->isDefined && made.isDefined) session_.reportDuplicate("sub", sub.name, sub.span, known->span);
    uses_.push_back({sub.name, made.isDefined ? known->span : sub.span, {}, Use::Kind::declaration});
    // The first declaration says what a call gives back, as in thecl.
    made.result = known->result;
    if (made.isDefined) *known = std::move(made);
}

void TheclSubs::noteCall(std::string_view name, Span span, std::string_view types, bool isMarked) {
    uses_.push_back({name, span, session_.keep(types), isMarked ? Use::Kind::markedCall : Use::Kind::call});
}

void TheclSubs::checkArguments(const Use& call, const Sub& sub) {
    // A dump gives each sub the number of arguments of its first call, and the games' scripts do not all keep to it.
    if (call.types.size() != sub.types.size() && (call.kind == Use::Kind::call || session_.options.lint))
        session_.report(
            say::theclQuirk, call.span,
            formatted("'{}' takes {}, not {}", call.name, counted(sub.types.size(), "argument"), call.types.size()));
    for (size_t index = 0; index < std::min(call.types.size(), sub.types.size()); ++index)
        if (sub.types[index] != untyped && sub.types[index] != call.types[index])
            session_.report(say::theclQuirk, call.span,
                            formatted("argument {} of '{}' must be {}; its bits are passed as they are", index + 1,
                                      call.name, theclTypeName(sub.types[index])));
}

void TheclSubs::reportUnknown(const Use& call) {
    Report report = session_.report(say::unknownCallee, call.span, call.name);
    report.suggestEarly([&] { return Speller(call.name).offerAll(subs_).offerAll(tables_.map.opcodes()); });
    if (tables_.map.opcodes().empty()) report.note({}, "instructions have names only with an eclmap");
}

void TheclSubs::finish(bool othersMayExist) {
    for (const Use& use : uses_) {
        const Sub* sub = subs_.find(use.name);
        const bool isCall = use.kind == Use::Kind::call || use.kind == Use::Kind::markedCall;
        if (sub) session_.noteUse(use.span, use.name, sub->span);
        if (sub && isCall) checkArguments(use, *sub);
        if (sub || toleratesUnknown || tables_.isDefaultSub(use.name)) continue;
        if (use.kind == Use::Kind::call || (isCall && !othersMayExist))
            reportUnknown(use);
        else if (!othersMayExist && !use.name.empty() && session_.options.lint)
            session_.report(say::missingSub, use.span, shiftJisToUtf8(use.name)).suggestEarly([&] {
                return Speller(use.name).offerAll(subs_);
            });
    }
    if (!session_.index) return;
    for (const auto& [name, sub] : subs_) {
        Symbol symbol = callable(SymbolKind::function, name, sub.parameters);
        symbol.detail.insert(0, formatted("{}{} ", sub.isInline ? "inline " : "", theclTypeName(sub.result)));
        symbol.owner = "sub";
        symbol.isEncoded = !sub.isInline;
        session_.index->define(std::move(symbol), {sub.span, sub.extent});
        if (name == mainSubName) session_.index->lookUpAtRunTime(sub.span, name, SymbolKind::function, false);
    }
}

std::string TheclSubs::declarations() const {
    std::map<std::string_view, const Sub*> sorted;
    for (const auto& [name, sub] : subs_)
        if (sub.isDefined && !sub.isInline) sorted[name] = &sub;
    std::string text;
    for (const auto& [name, sub] : sorted) text += formatted("\nvoid {}({});\n", name, join(sub->parameters, ", "));
    return text;
}

} // namespace kiln::mecl
