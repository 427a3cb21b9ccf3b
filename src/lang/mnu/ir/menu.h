#pragma once

#include "lang/mnu/ir/expr.h"
#include "support/arena.h"
#include "support/names.h"

#include <span>
#include <utility>

namespace kiln::mnu {

/// The groups of four are in the game's order of directions: left, right, up, down.
enum class Property : uint8_t {
    x,
    y,
    width,
    height,
    color,
    textFlags,
    invisible,
    disabled,
    controlsMask,
    directionLeft,
    directionRight,
    directionUp,
    directionDown,
    leftEntry,
    rightEntry,
    upEntry,
    downEntry,
    skipLeft,
    skipRight,
    skipUp,
    skipDown,
    onSelect,
    beforeDraw,
    onReturn,
    customDrawBackground,
    customDrawForeground,
    text,
    number,
    sprite,
    menuSpecificSprite,
    stringTable,
    multilineText,
    boolOption,
};
inline constexpr size_t propertyCount = static_cast<size_t>(Property::boolOption) + 1;

constexpr Property inDirection(Property left, size_t direction) {
    return static_cast<Property>(static_cast<size_t>(left) + direction);
}
constexpr bool isReference(Property p) { return p >= Property::leftEntry && p <= Property::skipDown; }
constexpr bool isHandler(Property p) { return p >= Property::onSelect && p <= Property::customDrawForeground; }
/// What the entry shows. An entry has one such property at most.
constexpr bool isContent(Property p) { return p >= Property::customDrawForeground; }
constexpr bool hasDefault(Property p) {
    return p <= Property::textFlags || (p >= Property::leftEntry && p <= Property::downEntry);
}

struct PropertyName {
    std::string_view name;
    Property property;
};

std::span<const PropertyName> propertyNames();
const PropertyName* findProperty(std::string_view name);
std::string_view nameOf(Property property);

/// The parts of a `stringTable`, `multilineText` or `boolOption`.
struct List {
    /// Strings; a bool option's getter, setter and description.
    std::span<const Expr> items;
    /// A table's index variable or, if it has no items, the table itself.
    Expr variable;
    /// `static` or `extern`, if the header declares the index variable.
    std::string_view storage;
    int64_t firstIndex = 0;
};

/// The game shifts every entry right by this much.
inline constexpr int screenMargin = 8;

enum class EntryKind : uint8_t { plain, templateEntry, resetTemplate };

struct Entry {
    EntryKind kind = EntryKind::plain;
    std::string_view name;
    Span span;
    Span extent;
    int ordinal = 0;
    int64_t menuX = 0;
    int64_t menuY = 0;
    /// The template in force, which the game copies into this entry.
    const Entry* pattern = nullptr;
    bool mayBeEmpty = false;
    /// A value is null if its property is not set. References are numbers once the menu is resolved.
    std::array<const Expr*, propertyCount> values{};
    const List* list = nullptr;

    const Expr*& operator[](Property property) { return values[static_cast<size_t>(property)]; }
    const Expr* operator[](Property property) const { return values[static_cast<size_t>(property)]; }
    /// Gives the game's default if the property is not set.
    const Expr& value(Property property) const {
        static constexpr Expr zero, none{.number = -1};
        if (const Expr* given = (*this)[property]) return *given;
        return property >= Property::directionLeft && property <= Property::skipDown ? none : zero;
    }
    /// The game copies what an entry does not set from its template.
    const Expr& inherited(Property property) const {
        return ((*this)[property] || !pattern ? this : pattern)->value(property);
    }
};

struct Variable {
    Expr value;
    Span span;
    bool used = false;
    /// The place of a global's first assignment.
    Span first = span;
};

struct Menu {
    std::string_view name;
    Span span;
    Span extent;
    /// `onInit`, `onReturn`, `onDraw`, `onDestroy`.
    std::array<const Expr*, 4> handlers{};
    Expr initialEntry;
    int64_t initialX = 0;
    int64_t initialY = 0;
    /// The entries include the templates.
    std::deque<Entry> entries;
    std::vector<Entry*> byOrdinal;
    /// Entries and aliases.
    NameMap<Entry*> names;
    /// The place where each entry name and alias is defined. Only editors need it.
    NameMap<Span> definitions;
    NameMap<Variable> variables;
    NameMap<Variable> exports;

    /// `entry.property = value`, applied once the file is read.
    struct LateAssignment {
        std::string_view entry;
        Span span;
        Property property;
        const Expr* value;
        const List* list;
    };
    std::vector<LateAssignment> lateAssignments;
};

struct Program {
    /// The operands of expressions.
    Arena nodes;
    std::deque<Menu> menus;
    /// The handlers that the header declares, in order of first use.
    NameMap<Span> functions;
};

} // namespace kiln::mnu
