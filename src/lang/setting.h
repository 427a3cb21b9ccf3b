#pragma once

#include "kiln/options.h"

#include <string_view>

namespace kiln {

/// The kinds of work that a setting is for, as bits.
enum Use : unsigned {
    forBuilding = 1,
    forRunning = 2,
    forDrawing = 4,
    forDecompiling = 8,
    forMeasuring = 16,
    /// `kiln run` alone, and not the debugger.
    forListing = 32,
    forStarting = 64,
    forCombos = 128,
    forTournaments = 256,
    forConverting = 512,
    forDodging = 1024,
    /// The commands that find their answers by playing.
    forSearching = forMeasuring | forCombos | forTournaments,
    forSources = forBuilding | forRunning | forDrawing,
    /// All the work that several languages offer.
    forAnyForm = forSources | forDecompiling,
    forAll = forAnyForm | forSearching | forConverting | forDodging | forListing,
};

/// One row of the schema of options, which the command line, kiln.toml and the language server all read.
struct Setting {
    std::string_view name;
    unsigned uses;
    /// What to call its value in the help; empty for a switch.
    std::string_view value;
    std::string_view help;
    /// Throws `BadValue`. A switch gets `true` or `false`.
    void (*apply)(Options&, std::string_view value);
    /// The values that a shell completes, separated by spaces.
    std::string_view choices = {};
    char letter = 0;
};

/// What a setting takes instead, as in "a number from 1 to 9".
struct BadValue {
    std::string takes;
    std::string suggestion = {};
};

// Readers of values. A choice gives its index.
size_t choiceIn(std::string_view value, std::string_view choices);
int numberIn(std::string_view value, int least, int most);
bool truthOf(std::string_view value);

/// What the settings of several languages do.
namespace setters {

void frames(Options& options, std::string_view value);
void seed(Options& options, std::string_view value);
void gameValue(Options& options, std::string_view value);
void start(Options& options, std::string_view value);
void input(Options& options, std::string_view value);
void animate(Options& options, std::string_view value);
void subject(Options& options, std::string_view value);

} // namespace setters
} // namespace kiln
