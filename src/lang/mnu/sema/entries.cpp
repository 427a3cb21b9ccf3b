#include "lang/mnu/sema/entries.h"

#include "lang/mnu/catalogue.h"
#include "lang/mnu/sema/font.h"
#include "support/searching.h"

namespace kiln::mnu {
namespace {

using enum Property;

/// A default `<` or `>` has this number, and means "none" at the ends of the menu.
constexpr int64_t fromDefault = 1;

int64_t ordinalOf(Session& session, Evaluator& evaluator, const Menu& menu, const Expr& reference, const Entry* from) {
    const Expr ordinal = evaluator.substitute(reference, [&](const Expr& leaf) {
        if (leaf.kind == ExprKind::neighbour) {
            if (!from) session.fail(say::misplaced, leaf.span, leaf.op, "outside an entry");
            const int64_t neighbour = from->ordinal + (leaf.op == '<' ? -1 : 1);
            if (neighbour >= 0 && neighbour < std::ssize(menu.byOrdinal)) return numberExpr(neighbour, leaf.span);
            if (leaf.number != fromDefault)
                session.fail(say::noNeighbour, leaf.span, leaf.op == '<' ? "before" : "after");
            return numberExpr(-1, leaf.span);
        }
        if (leaf.isNumber()) return leaf;
        std::string_view name = leaf.text;
        // A variable that is defined further on may hold the ordinal, or the name.
        if (const Variable* late = menu.names.find(name) ? nullptr : evaluator.findVariable(name, leaf.span)) {
            if (late->value.isNumber()) return late->value;
            name = late->value.text;
        }
        const auto* entry = menu.names.find(name);
        if (!entry) session.reportUnknown("entry", leaf.span, Speller(name).offerAll(menu.names)).abandon();
        evaluator.noteEntry(menu, name, leaf.span);
        return numberExpr((*entry)->ordinal, leaf.span);
    });
    return ordinal.number;
}

void resolveReferences(Session& session, Evaluator& evaluator, const Menu& menu, Entry& entry) {
    for (size_t index = 0; index < 8; ++index) {
        const Expr*& reference = entry[inDirection(leftEntry, index)];
        if (!reference) continue;
        attempt([&] {
            const int64_t ordinal = ordinalOf(session, evaluator, menu, *reference, &entry);
            // 255 is the game's own "none".
            const bool none =
                ordinal == -1 || (ordinal == 255 && reference->isNumber() && menu.byOrdinal.size() <= 255);
            if (!none && (ordinal < 0 || ordinal > 254)) session.fail(say::ordinalTooLarge, reference->span, ordinal);
            if (none || !reference->isNumber())
                reference = session.make(numberExpr(none ? -1 : ordinal, reference->span));
        });
    }
}

/// The port's records are filled in with braces, where C++ refuses a number that does not fit.
void checkRange(Session& session, const Entry& entry, Property property, int64_t least, int64_t most) {
    const Expr& value = entry.value(property);
    if (value.isNumber() && (value.number < least || value.number > most))
        session.report(say::outOfRange.warningIf(session.options.mnu.toleratesUnfit), value.span,
                       formatted("'{}'", nameOf(property)), value.number, least, most);
}

void checkRanges(Session& session, const Entry& entry) {
    for (const Property position : {x, y}) checkRange(session, entry, position, INT16_MIN, INT16_MAX);
    for (const Property word : {width, height, color, textFlags, controlsMask, number, sprite})
        checkRange(session, entry, word, 0, UINT16_MAX);
    for (size_t side = 0; side < 4; ++side) checkRange(session, entry, inDirection(directionLeft, side), -1, UINT8_MAX);
}

/// A name that is no variable goes into the header for C++ to know. One that is close to a variable's is more likely a
/// slip.
void lintNames(Session& session, const Evaluator& evaluator, const Menu& menu, const Expr& value) {
    for (const Expr* part = &value; part;
         part = part->kind == ExprKind::binary || part->kind == ExprKind::unary ? part->left : nullptr) {
        if (part->kind == ExprKind::binary) lintNames(session, evaluator, menu, *part->right);
        if (part->kind != ExprKind::name) continue;
        Speller speller(part->text);
        if (const std::string near(speller.offerAll(menu.variables).offerAll(evaluator.globals).best());
            !near.empty() && near != part->text)
            session.report(say::nearVariable, part->span, part->text).suggest(speller);
    }
}

void checkValues(Session& session, const Entry& entry, bool mayBeEmpty) {
    const bool noWidth = entry.value(width).is(0);
    const bool noHeight = entry.value(height).is(0);
    const std::string_view missing = noWidth ? "width" : "height";
    if (entry.kind == EntryKind::plain && !mayBeEmpty && (noWidth || noHeight))
        session.report(say::zeroSize, entry.span, noWidth && noHeight ? "width and height" : missing);
    if (!entry.value(disabled).is(0))
        session.report(say::noEffect, entry[disabled]->span, "disabled",
                       "the menu format has no record for it; call disable() in onInit");
    if (!entry.value(invisible).isNumber())
        session.report(say::noEffect, entry[invisible]->span, "invisible",
                       "its value is not known here, so the entry is always hidden");
}

} // namespace

void applyDefaults(Session& session, Evaluator& evaluator, const EntryContext& context, Entry& entry) {
    entry.menuX = context.x;
    entry.menuY = context.y;
    entry.pattern = context.pattern;
    if (entry.pattern)
        for (const Property inherited : {x, y, width, height}) entry[inherited] = (*entry.pattern)[inherited];
    for (size_t index = 0; index < propertyCount; ++index) {
        const auto property = static_cast<Property>(index);
        if (!context.defaults[index]) continue;
        if (entry.pattern && (property == color || ((property == width || property == height) && entry[property])))
            continue;
        Expr value = evaluator.evaluate(*context.defaults[index]);
        if (value.kind == ExprKind::neighbour) value.number = fromDefault;
        if (!isReference(property) && (value.isString() || value.kind == ExprKind::neighbour))
            evaluator.constant(value, "this default");
        entry[property] = session.make(value);
    }
}

void setProperty(Session& session, Entry& entry, Property property, Span at, const Expr* value, const List* list) {
    const auto excludes = [&](Property other) {
        if (other != property && entry[other])
            session.fail(say::exclusiveProperties, at, nameOf(other), nameOf(property));
    };
    if (isContent(property))
        for (auto other = static_cast<size_t>(customDrawForeground); other < propertyCount; ++other)
            excludes(static_cast<Property>(other));
    if (property == onSelect) excludes(boolOption);
    if (property == boolOption) excludes(onSelect);
    entry[property] = value;
    if (list) entry.list = list;
}

void measureText(Session& session, Evaluator& evaluator, Entry& entry) {
    const auto measure = [&](const Expr& leaf) {
        if (!leaf.measuresText) return leaf;
        const bool big = (evaluator.constant(entry.value(textFlags), "the font of measured text") & bigFontFlag) != 0;
        if (leaf.kind == ExprKind::textHeight) return numberExpr(textHeight(big), leaf.span);
        std::span<const Expr> texts;
        if (entry[text])
            texts = {entry[text], 1};
        else if (entry.list)
            texts = entry.list->items;
        if (texts.empty() || !allOf(texts, [](const Expr& item) { return item.isString(); }))
            session.report(say::nothingToMeasure, entry.span).note(leaf.span, "it is measured here").abandon();
        int widest = 0;
        for (const Expr& item : texts) {
            evaluator.chargeText(item.text.size(), leaf.span);
            widest = std::max(widest, textWidth(item.text, big));
        }
        return numberExpr(widest, leaf.span);
    };
    for (const Expr*& value : entry.values)
        if (value && value->measuresText) value = session.make(evaluator.substitute(*value, measure));
}

void finishMenu(Session& session, Evaluator& evaluator, Menu& menu, bool emptyEntriesAllowed) {
    // The game unpacks a menu into 6,500 bytes, with 56 for each entry.
    constexpr size_t mostEntries = 115;
    if (menu.byOrdinal.size() > mostEntries)
        session.report(say::tooManyEntries.warningIf(session.options.mnu.toleratesUnfit), menu.span,
                       menu.byOrdinal.size(), mostEntries);
    evaluator.menu = &menu;
    for (const Menu::LateAssignment& late : menu.lateAssignments)
        attempt([&] {
            Entry* const* entry = menu.names.find(late.entry);
            if (!entry) session.reportUnknown("entry", late.span, Speller(late.entry).offerAll(menu.names)).abandon();
            evaluator.noteEntry(menu, late.entry, late.span);
            setProperty(session, **entry, late.property, late.span, late.value, late.list);
            measureText(session, evaluator, **entry);
        });
    attempt([&] {
        menu.initialEntry =
            numberExpr(ordinalOf(session, evaluator, menu, menu.initialEntry, nullptr), menu.initialEntry.span);
    });
    for (Entry& entry : menu.entries) {
        resolveReferences(session, evaluator, menu, entry);
        checkValues(session, entry, emptyEntriesAllowed || entry.mayBeEmpty);
        checkRanges(session, entry);
        if (!session.options.lint) continue;
        for (const Property property : {x, y, width, height, color, textFlags, number, sprite})
            lintNames(session, evaluator, menu, entry.value(property));
    }
    for (const auto& [name, variable] : menu.exports)
        if (const auto* entry = menu.names.find(name))
            session.reportDuplicate("name", name, variable.span, (*entry)->span);
}

} // namespace kiln::mnu
