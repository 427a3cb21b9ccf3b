#pragma once

#include "lang/language.h"
#include "lang/mtl/tools/search/training_match.h"
#include "sim/world.h"

/// These functions get a fighter and its opponent ready for a search.
namespace kiln::mtl::engine {

/// Loads the character, against the opponent that the options name or else the dummy.
std::shared_ptr<LoadedMatch> loadTrainingRoom(Session& session, Inputs inputs);

/// Plays until both stand still and obey their keys. It presses the buttons that they wait for, and holds the variable
/// that switches a character's own AI on, which changes `loaded`. With `random`, every draw gives that value.
TrainingMatch beginTraining(Session& session, LoadedMatch& loaded, Effort& effort, std::optional<int32_t> random = {});

/// A player chooses a character's mode by its palette, or by tapping a key in a menu during its intro.
struct IntroChoice {
    int32_t palette = 1;
    Key key = forward;
    int taps = 0;
};

/// Plays the beginning of `usual` again with a choice. Returns nothing if the fighter then does not come to rest.
std::optional<TrainingMatch> beginAgain(const TrainingMatch& usual, IntroChoice choice);

/// Walks the fighter forward until it touches the dummy. Returns the number of ticks that this took.
int walkUpToDummy(TrainingMatch& match);

/// Does the work, and turns a fault in one of its matches into the session's error.
template <class Work> auto reportingFaults(Session& session, const Work& work) {
    try {
        return work();
    } catch (const Fault& fault) {
        session.diagnostics.adopt(fault.diagnostic);
        throw Abandoned{};
    }
}

} // namespace kiln::mtl::engine
