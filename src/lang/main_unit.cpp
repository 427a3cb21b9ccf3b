#include "lang/main_unit.h"

#include "support/paths.h"
#include "support/searching.h"

namespace kiln {

const Unit& mainUnitOf(Session& session, const std::string& folder, std::span<const Unit> units) {
    if (units.size() == 1) return units[0];
    // A character often comes with variants, and its game loads the one that is named as the folder.
    const std::string path = normalPath(folder);
    const std::string wanted = joinPath(path, fileNameOf(path));
    const auto namesake = findIf(units, [&](const Unit& unit) {
        return unit.makesFolder && equalsIgnoringCase(normalPath(withExtension(unit.input, "")), wanted);
    });
    if (namesake == units.end()) session.fail(say::severalUnits, {}, folder, units.size());
    return *namesake;
}

} // namespace kiln
