#include "lang/mtl/engine/setup/stage.h"

#include "support/format.h"
#include "support/names.h"

namespace kiln::mtl::engine {

Stage::Stage(Sections sections) {
    const Section* info = sectionOf(sections, "StageInfo");
    float width = screenWidth;
    readValues(info, "localcoord", width);
    const float scale = width >= 1 ? screenWidth / width : 1;
    const auto length = [&](const Section* section, std::string_view key, float& value) {
        readValues(section, key, value);
        value *= scale;
    };
    length(info, "zoffset", floorLevel);
    readValues(info, "autoturn", turnsPlayers);

    const Section* players = sectionOf(sections, "PlayerInfo");
    for (size_t playerIndex = 0; playerIndex < starts.size(); ++playerIndex) {
        length(players, formatted("p{}startx", playerIndex + 1), starts[playerIndex].position.x);
        length(players, formatted("p{}starty", playerIndex + 1), starts[playerIndex].position.y);
        readValues(players, formatted("p{}facing", playerIndex + 1), starts[playerIndex].facing);
        starts[playerIndex].facing = starts[playerIndex].facing < 0 ? -1 : 1;
    }
    length(players, "leftbound", leftBound);
    length(players, "rightbound", rightBound);
    length(sectionOf(sections, "Bound"), "screenleft", leftMargin);
    length(sectionOf(sections, "Bound"), "screenright", rightMargin);

    const Section* camera = sectionOf(sections, "Camera");
    length(camera, "startx", cameraStart.x);
    length(camera, "starty", cameraStart.y);
    length(camera, "boundleft", cameraLeft);
    length(camera, "boundright", cameraRight);
    length(camera, "boundhigh", cameraHigh);
    length(camera, "boundlow", cameraLow);
    length(camera, "tension", tension);
    length(camera, "floortension", floorTension);
    readValues(camera, "verticalfollow", verticalFollow);
    readValues(camera, "tensionvel", tensionVelocity);
    length(camera, "tensionhigh", tensionAbove);
    length(camera, "tensionlow", tensionBelow);
    tensesVertically = !valuesOf(camera, "tensionlow").empty() || verticalFollow < 0;
    readValues(camera, "startzoom", zoomStart);
    readValues(camera, "zoomin", zoomIn);
    readValues(camera, "zoomout", zoomOut);
    tension = std::max(tension, 0.0F);
    tensionVelocity = between(tensionVelocity, 0, 20);
    cameraLow = std::max(cameraLow, cameraHigh);
    zoomOut = between(zoomOut, 0.01F, 100);
    zoomIn = between(zoomIn, zoomOut, 100);
    zoomStart = zooms() ? between(zoomStart, 0.01F, 100) : 1;
}

} // namespace kiln::mtl::engine
