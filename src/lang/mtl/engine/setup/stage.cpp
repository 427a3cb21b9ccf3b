#include "lang/mtl/engine/setup/stage.h"

#include "lang/mtl/assets/definition.h"
#include "support/format.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

void readVars(Sections sections, StageVars& vars) {
    std::array<int32_t, 2> size{320, 240};
    readValues(sectionOf(sections, "StageInfo"), "localcoord", size[0], size[1]);
    size = {std::max(size[0], 1), std::max(size[1], 1)};
    const Versions versions(sectionOf(sections, "Info"));
    for (size_t index = 0; index < vars.values.size(); ++index) {
        const stage_var::Row& row = stage_var::rows[index];
        const size_t dot = row.name.find('.');
        const std::string_view group = row.name.substr(0, dot);
        float& value = vars.values[index];
        value = row.usual * (row.growsWithWidth ? static_cast<float>(size[0]) / screenWidth : 1);
        // MUGEN 1.0 dropped `[Scaling]`, and Ikemen 1.0 brought it back.
        if (group != "scaling" || !versions.isModern() || versions.ikemen >= 1)
            readValues(sectionOf(sections, group), row.name.substr(dot + 1), value);
        if (row.unit == constant::count || row.unit == constant::pixels) value = std::trunc(value);
    }
    vars["stageinfo.localcoord.x"] = static_cast<float>(size[0]);
    vars["stageinfo.localcoord.y"] = static_cast<float>(size[1]);
    vars["info.mugenversion"] = versions.mugen;
    vars["info.ikemenversion"] = versions.ikemen;
}

/// `autozoom` gives a stage without a zoom the one of Ikemen's early versions.
void applyAutoZoom(const Section* camera, StageVars& vars) {
    constexpr float widestZoom = 0.625F;
    if (vars["camera.zoomout"] == 1) vars["camera.zoomout"] = widestZoom;
    const auto byDefault = [&](std::string_view key, float& place, float usual) {
        if (!camera->find(key)) place = usual;
    };
    byDefault("zoomindelay", vars["camera.zoomindelay"], 25);
    byDefault("zoominspeed", vars["camera.zoominspeed"], 0.4F);
    byDefault("zoomoutspeed", vars["camera.zoomoutspeed"], 0.4F);
    byDefault("boundhighzoomdelta", vars["camera.boundhighzoomdelta"], 1);
}

/// A track's key is `bgmusic`, with its occasion before or after that word.
Stage::Music readMusic(const Section* section) {
    Stage::Music music;
    readValues(section, "bgmratio", music.lowLife);
    for (const Entry& entry : section ? section->entries : std::span<const Entry>()) {
        const std::string key = lowerCased(entry.key);
        if (entry.value.empty() || key.find("bgmusic") == std::string::npos) continue;
        const std::string occasion = replaceAll(replaceAll(key, "bgmusic", ""), ".", "");
        music.hasUsualTrack = music.hasUsualTrack || occasion.empty();
        music.hasFinalTrack = music.hasFinalTrack || occasion == "final";
        music.hasLowLifeTrack = music.hasLowLifeTrack || occasion == "life";
        music.hasVictoryTrack = music.hasVictoryTrack || occasion == "victory";
        if (constexpr std::string_view round = "round"; occasion.starts_with(round))
            music.roundsWithTracks.push_back(leadingInteger(occasion.substr(round.size())));
    }
    return music;
}

} // namespace

Stage::Stage() {
    const IniFile plain = readSections("[Camera]\nverticalfollow = 0\n[PlayerInfo]\np1facing = 1\np2facing = -1\n"
                                       "[StageInfo]\nzoffset = 200\n",
                                       {});
    *this = Stage(sectionsOf(plain));
}

Stage::Stage(Sections sections) : music(readMusic(sectionOf(sections, "Music"))) {
    readVars(sections, vars);
    const Section* camera = sectionOf(sections, "Camera");
    const Entry* anchor = camera ? camera->find("zoomanchor") : nullptr;
    anchorsZoomAtBottom = anchor ? equalsIgnoringCase(unquoted(anchor->value), "bottom") : vars.isOn("camera.autozoom");
    if (vars.isOn("camera.autozoom")) applyAutoZoom(camera, vars);
    vars["camera.ytension.enable"] = camera && camera->find("tensionlow") ? 1 : 0;
    if (!vars.isOn("camera.ytension.enable")) vars["camera.tensionhigh"] = 0;

    for (size_t index = teamCount; index < maxPlayers; ++index) {
        Start& start = starts[index];
        start = {startOf(*this, vars, index % teamCount).position, index % teamCount == 0 ? 1.0F : -1.0F};
        start.position.x =
            startOf(*this, vars, index - teamCount).position.x - start.facing * vars["playerinfo.partnerspacing"];
        for (const auto& [key, place] : {std::pair("startx", &start.position.x),
                                         {"starty", &start.position.y},
                                         {"startz", &start.position.z},
                                         {"facing", &start.facing}})
            readValues(sectionOf(sections, "PlayerInfo"), formatted("p{}{}", index + 1, key), *place);
    }
    if (const Section* named = sectionOf(sections, "Constants"))
        for (const Entry& entry : named->entries)
            constants.emplace(lowerCased(entry.key), narrowToFloat(leadingReal(entry.value)));
}

Stage::Start startOf(const Stage& stage, const StageVars& vars, size_t playerIndex) {
    if (playerIndex == 0)
        return {{vars["playerinfo.p1startx"], vars["playerinfo.p1starty"], vars["playerinfo.p1startz"]},
                vars["playerinfo.p1facing"]};
    if (playerIndex == 1)
        return {{vars["playerinfo.p2startx"], vars["playerinfo.p2starty"], vars["playerinfo.p2startz"]},
                vars["playerinfo.p2facing"]};
    return stage.starts[playerIndex];
}

} // namespace kiln::mtl::engine
