#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/engine/present/screen_effects.h"
#include "lang/mtl/engine/present/training_log.h"

namespace kiln::mtl::engine {

/// A sound that starts in a tick.
struct Sound {
    /// It comes from this character's own file, unless `source` names one of the game's.
    size_t character = 0;
    AnimSource source = ownFile;
    /// A negative group only silences the channel.
    int32_t group = -1;
    int32_t number = 0;
    size_t playerIndex = 0;
    /// Each player has channels of its own. A negative one means any that is free.
    int32_t channel = -1;
    float volume = 1;
    float speed = 1;
};

/// All that is drawn and heard after one tick, but for the stage's own pictures.
struct Frame {
    /// EnvColor fills the screen.
    struct Flash {
        Tint::Channels colour;
        bool isUnderPlayers;
    };

    /// They are sorted from the back to the front.
    std::vector<Figure> figures;
    Tint stageTint;
    float stageBrightness = 1;
    /// The stage's backgrounds have moved for this many ticks.
    int32_t stageTime = 0;
    /// The picture is moved down by this much.
    float shake = 0;
    std::optional<Flash> flash;
    std::vector<Sound> sounds;
};

/// Follows the controllers that change only the picture. They are kept out of `MatchState`, so that a search pays
/// nothing for them. An observer that `tracesControllers` passes the match's events on to it.
class Presentation {
public:
    void performed(const Match& match, const ControllerCode& controller);
    void landed(const HitEvent& event);
    /// Works out the frame of the tick that has just been played.
    void endTick(const MatchState& state);

    const Frame& frame() const { return frame_; }

    TrainingLog training;

private:
    /// An entity has its ID and 0. A projectile has its player's index and its serial.
    using Key = std::pair<int32_t, int32_t>;
    struct Palette {
        PalFx effect;
        std::optional<PaletteRemap> remap;
    };
    /// What a HitDef does to the picture and the sound when it hits.
    struct HitLook {
        PalFx effect;
        Shake shake;
        Sound hitSound;
        Sound guardSound;
    };

    static Key keyOf(const Entity& entity) { return {entity.id, 0}; }
    static Key keyOf(size_t playerIndex, const Projectile& shot) {
        return {static_cast<int32_t>(playerIndex), shot.serial};
    }
    /// A helper shares its parent's palette, unless it has `ownpal`.
    Palette& paletteOf(const MatchState& state, const Entity& entity);
    void startAfterImage(Key key, const PerformedValues& given);
    void performOn(const Match& match, const Entity& subject, ControllerId controller, const PerformedValues& given);

    /// Returns a figure with the colours of its owner.
    Figure figureOf(const MatchState& state, const Entity& owner, AnimSource source, bool ownsPalette);
    Figure figureOf(const MatchState& state, const Entity& entity);
    Figure figureOf(const MatchState& state, const Player& player, int32_t owner, AnimSource source,
                    const EffectAppearance& appearance);
    void add(Key key, const Figure& figure, bool isVisible, bool moves);
    void addProjectiles(const MatchState& state);
    void addExplods(const MatchState& state);
    void advance(const MatchState& state);

    Frame frame_;
    std::vector<Sound> soundsOfTick_;
    std::map<int32_t, Palette> palettes_;
    std::map<Key, AfterImage> afterImages_;
    std::map<Key, HitLook> hitLooks_;
    /// These are for FallEnvShake, by the victims' IDs.
    std::map<int32_t, Shake> fallShakes_;
    /// The hits of this tick change their victims' palettes at its end.
    std::vector<std::pair<int32_t, PalFx>> hitEffects_;
    PalFx allEffect_;
    PalFx stageEffect_;
    Shake shake_;
    int32_t flashTime_ = 0;
    Frame::Flash flash_{};
    float superBrightness_ = 1;
    bool superPauseStopsStage_ = true;
    bool pauseStopsStage_ = true;
    int32_t round_ = 1;
};

} // namespace kiln::mtl::engine
