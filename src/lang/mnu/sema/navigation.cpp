#include "lang/mnu/sema/navigation.h"

namespace kiln::mnu {

const Entry* entryAt(const Menu& menu, const Expr& ordinal) {
    return ordinal.number >= 0 && ordinal.number < std::ssize(menu.byOrdinal)
               ? menu.byOrdinal[static_cast<size_t>(ordinal.number)]
               : nullptr;
}

bool isHidden(const Entry& entry) { return !entry.inherited(Property::invisible).is(0); }

const Entry* passOver(const Menu& menu, const Entry& hidden, size_t& direction) {
    const Expr turn = hidden.inherited(inDirection(Property::directionLeft, direction));
    const Expr skip = hidden.inherited(inDirection(Property::skipLeft, direction));
    const Expr next =
        !turn.is(-1) || !skip.is(-1) ? skip : hidden.inherited(inDirection(Property::leftEntry, direction));
    if (!turn.is(-1)) direction = static_cast<size_t>(turn.number & 3);
    return turn.isNumber() ? entryAt(menu, next) : nullptr;
}

const Entry* follow(const Menu& menu, const Entry& from, size_t direction) {
    // References reach 255 entries, so a longer search is going round in circles.
    constexpr int longestSearch = 4 * 255;
    const Entry* entry = entryAt(menu, from.inherited(inDirection(Property::leftEntry, direction)));
    for (int steps = 0; entry && isHidden(*entry); ++steps)
        entry = steps < longestSearch ? passOver(menu, *entry, direction) : nullptr;
    return entry;
}

} // namespace kiln::mnu
