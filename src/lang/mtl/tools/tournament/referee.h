#pragma once

#include "kiln/tournament.h"
#include "lang/language.h"

namespace kiln::mtl::engine {

/// Returns the options of a tournament's matches: those that are given, and the usual ones for the rest.
MatchOptions withTournamentDefaults(MatchOptions options);
/// Returns the command-line options with which `kiln run` plays such a match.
std::string runOptionsOf(const Options& options);
/// Returns the command that replays a match until the end of a tick.
std::string replayCommand(const Tournament& tournament, const TournamentMatch& match, int tick);

/// Plays the character against the opponent of the session's options, and fills in the outcome and the incidents of
/// each of the matches, which have their seeds. With no matches, it only loads the two.
void playMatches(Session& session, const std::string& character, std::span<TournamentMatch> matches);

} // namespace kiln::mtl::engine
