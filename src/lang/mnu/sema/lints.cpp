#include "lang/mnu/sema/lints.h"

#include "lang/mnu/catalogue.h"
#include "lang/mnu/sema/font.h"
#include "lang/mnu/sema/navigation.h"
#include "support/unicode.h"

namespace kiln::mnu {
namespace {

using enum Property;

constexpr std::string_view directionNames[] = {"left", "right", "up", "down"};

void lintPosition(Session& session, const Entry& entry) {

    const auto check = [&](Property position, Property size, int64_t shift, int64_t screen) {
        if (!entry.value(position).isNumber() || !entry.value(size).isNumber()) return;
        const int64_t from = static_cast<int16_t>(entry.value(position).number) + int64_t{static_cast<int16_t>(shift)};
        const int64_t to = from + static_cast<uint16_t>(entry.value(size).number);
        // Without a colour, only the text is drawn, and it may lie anywhere in the box.
        const bool drawnOutside = entry.inherited(color).is(0) ? to <= 0 || from >= screen : from < 0 || to > screen;
        if (drawnOutside && to > from) session.report(say::offScreen, entry.span, nameOf(position), from, to, screen);
    };
    check(x, width, entry.menuX % 65536 + screenMargin, 320);
    check(y, height, entry.menuY, 200);
}

void lintText(Session& session, const Entry& entry, const Expr& string) {
    const Expr flags = entry.value(textFlags);
    if (!string.isString() || !flags.isNumber()) return;
    const bool big = (flags.number & bigFontFlag) != 0;
    for (size_t at = 0; at < string.text.size();) {
        const size_t begin = at;
        if (glyphWidth(nextCharacter(string.text, at), big) == 0)
            session.report(say::missingGlyph, string.span, big ? "big" : "small",
                           string.text.substr(begin, at - begin));
    }
    // Text is not clipped, so it only looks wrong where it runs over a drawn box.
    const Expr box = entry.value(width);
    const int needed = textWidth(string.text, big);
    if (box.isNumber() && needed > box.number && !entry.inherited(color).is(0))
        session.report(say::textTooWide, string.span, string.text, needed, box.number);
}

void lintReach(Session& session, const Menu& menu) {
    std::vector<bool> reached(menu.byOrdinal.size());
    std::vector<const Entry*> pending;
    const auto reach = [&](const Entry* entry) {
        if (!entry || reached[static_cast<size_t>(entry->ordinal)]) return;
        reached[static_cast<size_t>(entry->ordinal)] = true;
        pending.push_back(entry);
    };
    reach(entryAt(menu, menu.initialEntry));
    while (!pending.empty()) {
        const Entry* entry = pending.back();
        pending.pop_back();
        for (size_t index = 0; index < 8; ++index)
            reach(entryAt(menu, entry->inherited(inDirection(leftEntry, index))));
    }
    for (const Entry* entry : menu.byOrdinal) {
        const bool selectable =
            (*entry)[onSelect] || (*entry)[boolOption] || (entry->pattern && (*entry->pattern)[onSelect]);
        // C++ code shows a hidden entry, and may link it then.
        if (selectable && !isHidden(*entry) && !reached[static_cast<size_t>(entry->ordinal)])
            session.report(say::unreachableEntry, entry->span);
    }
}

/// Follows the game's search for a visible entry, from each hidden one.
void lintSkips(Session& session, const Menu& menu) {
    std::vector<size_t> visitedBy(menu.byOrdinal.size() * 4);
    size_t walk = 0;
    for (const Entry* first : menu.byOrdinal)
        for (size_t start = 0; start < 4; ++start) {
            ++walk;
            size_t direction = start;
            for (const Entry* entry = first; entry && isHidden(*entry);) {
                size_t& visitor = visitedBy[static_cast<size_t>(entry->ordinal) * 4 + direction];
                if (visitor == walk) session.report(say::skipLoop, entry->span, directionNames[direction]);
                if (visitor != 0) break;
                visitor = walk;
                entry = passOver(menu, *entry, direction);
            }
        }
}

} // namespace

void lintMenu(Session& session, const Menu& menu) {
    const auto lintOrdinal = [&](const Expr& ordinal) {
        if (!ordinal.is(-1) && !entryAt(menu, ordinal))
            session.report(say::absentEntry, ordinal.span, ordinal.number, menu.byOrdinal.size());
    };
    if (!menu.byOrdinal.empty()) lintOrdinal(menu.initialEntry);
    for (const Entry* entry : menu.byOrdinal) {
        if (!isHidden(*entry)) lintPosition(session, *entry);
        lintText(session, *entry, entry->value(text));
        if (entry->list && !(*entry)[boolOption])
            for (const Expr& item : entry->list->items) lintText(session, *entry, item);
        for (size_t index = 0; index < 8; ++index) lintOrdinal(entry->value(inDirection(leftEntry, index)));
    }
    lintReach(session, menu);
    lintSkips(session, menu);
}

} // namespace kiln::mnu
