#include "lang/mnu/ir/menu.h"

namespace kiln::mnu {
namespace {

using enum Property;

constexpr PropertyName propertyRows[] = {
    {"x", x},
    {"y", y},
    {"width", width},
    {"height", height},
    {"color", color},
    {"textFlags", textFlags},
    {"invisible", invisible},
    {"disabled", disabled},
    {"controlsMask", controlsMask},
    {"directionLeft", directionLeft},
    {"directionRight", directionRight},
    {"directionUp", directionUp},
    {"directionDown", directionDown},
    {"leftEntry", leftEntry},
    {"rightEntry", rightEntry},
    {"upEntry", upEntry},
    {"downEntry", downEntry},
    {"skipLeft", skipLeft},
    {"skipRight", skipRight},
    {"skipUp", skipUp},
    {"skipDown", skipDown},
    {"onSelect", onSelect},
    {"beforeDraw", beforeDraw},
    {"onReturn", onReturn},
    {"customDrawBackground", customDrawBackground},
    {"customDrawForeground", customDrawForeground},
    {"text", text},
    {"number", number},
    {"sprite", sprite},
    {"menuSpecificSprite", menuSpecificSprite},
    {"stringTable", stringTable},
    {"multilineText", multilineText},
    {"boolOption", boolOption},
    {"controlMask", controlsMask},
    {"topEntry", upEntry},
    {"bottomEntry", downEntry},
};
constexpr FixedTable propertyTable(propertyRows);

} // namespace

std::span<const PropertyName> propertyNames() { return propertyRows; }
const PropertyName* findProperty(std::string_view name) { return propertyTable.find(name); }
std::string_view nameOf(Property property) { return propertyRows[static_cast<size_t>(property)].name; }

} // namespace kiln::mnu
