#include "lang/mtl/engine/setup/fight_screen.h"

#include "support/format.h"

namespace kiln::mtl::engine {
namespace {

/// Keeps sums of times within 32 bits.
constexpr int32_t longestTime = 1 << 24;

class RoundReader {
public:
    RoundReader(const Section* round, std::string_view definition) : round_(round), animations_(definition) {}

    int32_t time(std::string_view key, int32_t usual, int32_t least = 0) const {
        readValues(round_, key, usual);
        return std::clamp(usual, least, longestTime);
    }

    bool has(std::string_view key) const { return round_ && round_->find(key); }

    /// Without a `displaytime`, a message lasts as long as its animation.
    int32_t durationOf(std::string_view name) const {
        if (const int32_t given = time(formatted("{}.displaytime", name), -1, -1); given >= 0) return given;
        const Animation* animation = animations_.find(time(formatted("{}.anim", name), -1, -1));
        if (!animation || animation->elements.empty()) return 0;
        return 1 + (animation->length == Element::endless ? animation->elements.back().start : animation->length);
    }

private:
    const Section* round_;
    Animations animations_;
};

} // namespace

FightScreen::FightScreen(std::string_view definition) {
    const IniFile file = readSections(definition, {});
    const RoundReader reader(file.find("Round"), definition);
    readValues(file.find("Time"), "framespercount", framesPerCount);
    startWaitTime = reader.time("start.waittime", 30, 1);
    callFightTime = reader.time("callfight.time", 60);
    ctrlTime = reader.time("ctrl.time", 30, 1);
    slowTime = reader.time("slow.time", 60);
    slowFadeTime = std::min(reader.time("slow.fadetime", slowTime * 3 / 4), slowTime);
    readValues(file.find("Round"), "slow.speed", slowSpeed);
    slowSpeed = between(slowSpeed, 0.01F, 1);
    overHitTime = reader.time("over.hittime", 10, 1);
    overWaitTime = reader.time("over.waittime", 45, 1);
    overWinTime = reader.time("over.wintime", 45, 1);
    overForceWinTime = reader.time("over.forcewintime", overForceWinTime, 1);
    overTime = reader.time("over.time", overTime, 1);
    fadeOutTime = std::max(reader.time("fadeout.time", fadeOutTime), reader.durationOf("fadeout") - 1);
    clutchThreshold = reader.time("clutch.threshold", clutchThreshold);

    round = {reader.time("round.time", 0), reader.durationOf("round.default")};
    const auto roundCalled = [&](std::string_view name) {
        return Announcement{round.delay, std::max(round.duration, reader.durationOf(name))};
    };
    for (size_t index = 0; index < numberedRounds.size(); ++index)
        numberedRounds[index] = roundCalled(formatted("round{}", index + 1));
    if (reader.has("round.single.snd")) singleRound = roundCalled("round.single");
    if (reader.has("round.final.snd")) finalRound = roundCalled("round.final");
    fight.delay = reader.time("fight.time", 0);
    fight.duration = std::max(reader.durationOf("fight"), reader.time("fight.sndtime", 0) - fight.delay + 1);

    // A lifebar that is written for MUGEN shows the end of the round this much later.
    const int32_t lag = file.find("Info") && file.find("Info")->find("ikemenversion") ? 0 : 10;
    const int32_t knockOutTime = reader.time("ko.time", 0);
    knockOut = {knockOutTime + lag, reader.durationOf("ko")};
    doubleKnockOut = {reader.time("dko.time", knockOutTime) + lag, reader.durationOf("dko")};
    timeOver = {reader.time("to.time", knockOutTime) + lag, reader.durationOf("to")};
    const int32_t winTime = reader.time("win.time", 0);
    draw = {winTime, reader.durationOf("draw")};
    for (size_t index = 0; index < wins.size(); ++index) {
        const std::string name = index == 0 ? "win" : formatted("win{}", index + 1);
        const int32_t duration = std::max(reader.durationOf(name), reader.durationOf("p1." + name));
        // Larger teams share the announcement for two, unless they have their own.
        wins[index] = index > 1 && duration == 0 ? wins[1] : Announcement{winTime, duration};
    }
}

} // namespace kiln::mtl::engine
