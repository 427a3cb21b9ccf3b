#pragma once

#include "diagnostics/catalogue.h"

namespace kiln::say {

inline constexpr Message<Text> badDirective{Level::syntax, "mecl-bad-directive", "this directive's form is '{}'"};
inline constexpr Message<Text> badPattern{Level::error, "mecl-bad-pattern", "this pattern is not valid: {}"};
inline constexpr Message<Text> badTableLine{Level::error, "mecl-bad-table", "a line of this section has the form '{}'"};
inline constexpr Message<Text> notInShiftJis{Level::error, "mecl-not-shift-jis", "the game's Shift-JIS has no '{}'"};
inline constexpr Message<Text, Text> noOverloadFits{Level::error, "mecl-no-overload", "no '{}' takes ({})"};
inline constexpr Message<Text, Text> ambiguousCall{Level::error, "mecl-ambiguous-call",
                                                   "several overloads of '{}' fit ({}) equally well"};
inline constexpr Message<> zeroInName{Level::error, "mecl-zero-in-name", "a name cannot hold a zero byte"};
inline constexpr Message<Text, Text> subConflict{Level::error, "mecl-sub-conflict", "'{}' {}"};
inline constexpr Message<Text> repeatedSub{Level::warning, "mecl-repeated-sub",
                                           "two subs are named '{}', and the game finds only one of them"};
inline constexpr Message<Text> notAnLvalue{Level::error, "mecl-not-an-lvalue", "'{}' needs a variable"};
inline constexpr Message<> stringVariable{Level::error, "mecl-string-variable",
                                          "a string exists only at compile time, so no variable can hold one"};
inline constexpr Message<Text> outsideLoop{Level::error, "mecl-outside-loop", "'{}' is not inside a loop"};
inline constexpr Message<> misplacedColon{
    Level::syntax, "mecl-misplaced-colon",
    "difficulty colons may stand only in an assignment, an argument or a loop's count"};
inline constexpr Message<Text> instructionTooLarge{Level::error, "mecl-instruction-size",
                                                   "this does not fit one instruction: {}"};
inline constexpr Message<Text, Number> needsMuaEngine{Level::error, "mecl-needs-mua",
                                                      "{} needs the MUA engine; stock th15 lacks opcode {}"};
inline constexpr Message<Text> decoratedName{
    Level::warning, "mecl-decorated-name",
    "the game looks for a sub named plainly '{}', but this one's name is decorated; mark it no_overload"};
inline constexpr Message<Text> hidesGlobal{Level::warning, "mecl-hidden-local",
                                           "'{}' means the game's own variable or constant, not this local"};
inline constexpr Message<Text> missingSub{Level::lint, "mecl-missing-sub", "there is no sub named '{}'"};
inline constexpr Message<> endlessLoop{Level::lint, "mecl-endless-loop",
                                       "this loop never waits and never ends, so the game hangs"};
inline constexpr Message<Text> unsetLocal{Level::lint, "mecl-unset-local", "'{}' may be read here before it is set"};
inline constexpr Message<Number, Number> frameTooLarge{Level::lint, "mecl-frame-size",
                                                       "this needs {} bytes of stack, but a thread has {}"};
inline constexpr Message<> runsPastEnd{Level::lint, "mecl-runs-past-end",
                                       "this sub can run past its last instruction, into whatever follows in the file"};
inline constexpr Message<Text> crashesGame{Level::lint, "mecl-crash", "this can crash the game: {}"};
inline constexpr Message<Text, Text, Text> wrongForGame{
    Level::lint, "mecl-wrong-for-th15", "'{}' is {} as in MUAECL2, but {} in th15; '#game th15' corrects it"};
inline constexpr Message<Text, Text> notInGame{Level::error, "mecl-not-in-game", "{} has no instruction for {}"};
inline constexpr Message<Text, Text> twoGames{Level::warning, "mecl-two-games",
                                              "this source is for {}, and is built for that, though {} was asked for"};
inline constexpr Message<Text> onlyWhenExact{Level::error, "mecl-needs-exact", "{} needs '#exact'"};
inline constexpr Message<Text> unfitLayout{
    Level::error, "mecl-unfit-layout",
    "the script has no part '{}' of this size; without this line it gets the usual one"};
inline constexpr Message<> notAnEclMap{Level::error, "mecl-not-a-map", "an eclmap starts with '!eclmap'"};
inline constexpr Message<Text> badMapLine{Level::warning, "mecl-bad-map-line", "this is passed over: {}"};
inline constexpr Message<Text, Text, Text> otherGame{Level::error, "mecl-other-game",
                                                     "this is not a script of {}: {}; it fits {}"};
inline constexpr Message<Text> foreignInstruction{Level::warning, "mecl-foreign-instruction",
                                                  "{}; an eclmap can describe it"};
inline constexpr Message<Text, Text> unsureOfGame{Level::warning, "mecl-unsure-game",
                                                  "this script fits {}, and is read as {}; '--game' chooses"};
inline constexpr Message<Text> needsGame{Level::error, "mecl-needs-game",
                                         "this script fits {}, which read it differently; name its game with '--game'"};
inline constexpr Message<Text, Offset> strayJump{
    Level::warning, "mecl-stray-jump",
    "in '{}', the jump at offset {} leads to no instruction, and is kept as numbers"};
inline constexpr Message<Text> notForThecl{Level::warning, "mecl-not-for-thecl",
                                           "only kiln builds this text to the same bytes: thecl has no way to say {}"};
inline constexpr Message<Text, Text> callSkipped{Level::warning, "mecl-skipped", "'{}' is skipped: {}"};
inline constexpr Message<Text, Text> hookGuessed{Level::warning, "mecl-guessed",
                                                 "the game's code for '{}' is not published; kiln guesses that it {}"};
inline constexpr Message<Number, Text> readsGarbage{Level::warning, "mecl-garbage", "in frame {}: {}"};
inline constexpr Message<Text, Text> missingDeclaration{Level::error, "mecl-missing-declaration", "{} needs '{}'"};
inline constexpr Message<Text, Text> badPicture{Level::error, "mecl-bad-picture", "cannot use '{}': {}"};
inline constexpr Message<> gameUnknown{Level::error, "mecl-game-unknown",
                                       "this file does not show its game; name it with '--game'"};
inline constexpr Message<> texturesLeftOut{
    Level::warning, "mecl-textures-left-out",
    "the textures are not written, since the source has no place; name one with '-o'"};
inline constexpr Message<Text> unsafeName{Level::error, "mecl-unsafe-name",
                                          "the archive has a file named '{}', which is no plain file name"};
inline constexpr Message<Text> repeatedFile{
    Level::warning, "mecl-repeated-file",
    "the archive has two different files named '{}', and only the first is taken"};
inline constexpr Message<Text> staleInPatch{
    Level::warning, "mecl-stale-file", "'{}' is no longer part of the patch, but thcrap loads it until it is deleted"};
inline constexpr Message<Text, Text, Number> missingInAsset{Level::lint, "mecl-missing-asset", "{} has no {} {}"};
inline constexpr Message<Number, Number> lineTooLong{
    Level::lint, "mecl-long-line", "this line is as wide as {} Latin letters, but the game has room for {}"};
inline constexpr Message<Number, Number> textureTooLarge{
    Level::lint, "mecl-texture-size", "this picture is {} by {}, which is more than its entry's 'width' and 'height'"};
inline constexpr Message<Text> unknownCallee{
    Level::warning, "tecl-unknown-sub", "'{}' is neither an instruction nor a declared sub, and is called as a sub"};
inline constexpr Message<Text> untypedVariable{Level::error, "tecl-untyped",
                                               "'{}' has no type, so it needs '$' or '%' before it"};
inline constexpr Message<Text> theclQuirk{Level::warning, "tecl-quirk", "{}"};
inline constexpr Message<Text, Text> theclRefuses{Level::error, "tecl-not-allowed", "{} is not allowed {}"};

} // namespace kiln::say
