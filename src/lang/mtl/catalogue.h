#pragma once

#include "diagnostics/catalogue.h"

namespace kiln::say {

inline constexpr Message<Text, Text> missingKey{Level::error, "mtl-missing-key", "{} needs '{}'"};
inline constexpr Message<Text, Text> misplacedSection{Level::error, "mtl-misplaced-section", "{} must follow {}"};
inline constexpr Message<Text, Text> badTypeDefinition{Level::error, "mtl-bad-type", "the type '{}' {}"};
inline constexpr Message<Text, Number> tooManyValues{Level::error, "mtl-too-many-values",
                                                     "'{}' takes at most {} value(s)"};
inline constexpr Message<Text, Text> noTriggerFits{Level::error, "mtl-no-overload", "no '{}' takes ({})"};
inline constexpr Message<Text, Text> sizeDiffers{Level::error, "mtl-cast-size",
                                                 "cannot cast {} to {}: the sizes differ"};
inline constexpr Message<Text> mustBeConstant{Level::error, "mtl-not-constant", "{} must be a constant"};
inline constexpr Message<Text> cannotAssign{Level::error, "mtl-not-assignable", "cannot assign to this: {}"};
inline constexpr Message<Text> notStorable{Level::error, "mtl-not-storable", "no variable can hold a value of type {}"};
inline constexpr Message<Text> badRedirect{Level::error, "mtl-bad-redirect",
                                           "'{}' is a local, so no other player has it"};
inline constexpr Message<Text, Text> badPersist{Level::error, "mtl-bad-persist", "cannot persist '{}': {}"};
inline constexpr Message<Text, Text, Text> wrongScope{Level::error, "mtl-wrong-scope",
                                                      "state {} has scope {}, so {} cannot enter it"};
inline constexpr Message<Text, Text> foreignVariable{
    Level::error, "mtl-foreign-variable", "{} would be kept in a variable of the opponent, who runs state {}"};
inline constexpr Message<Text> uncertainEntry{
    Level::warning, "mtl-uncertain-entry",
    "if state {} is entered and left in one hit pause, the next entry from plain CNS may not set its locals"};
inline constexpr Message<Text> needsReservation{
    Level::error, "mtl-needs-reservation",
    "this index is computed, so named variables may collide with it; reserve its "
    "range with --reserve-{0}s or reserve_{0}s"};
inline constexpr Message<Text, Number> badRange{Level::error, "mtl-bad-range",
                                                "'{}' is not a list of ranges from 0 to {}, such as 0-9,20"};
inline constexpr Message<Text, Number, Text> outOfVariables{Level::error, "mtl-out-of-variables",
                                                            "there is no room for '{}': all {} {}s are taken"};
inline constexpr Message<Text, Number> tooManyControllers{Level::error, "mtl-too-many-controllers",
                                                          "state {} has more than MUGEN's {} controllers"};
inline constexpr Message<Text, Text> strictnessViolated{Level::error, "mtl-strict", "{}, which {} forbids"};
inline constexpr Message<Text, Text, Text> missingResource{Level::error, "mtl-missing-resource",
                                                           "{} {} is not in '{}'"};
inline constexpr Message<Text, Text, Text> absentResource{Level::warning, "mtl-absent-resource",
                                                          "{} {} is not in '{}'"};
inline constexpr Message<Text, Text> unreadAsset{Level::warning, "mtl-unread-asset", "'{}' {}"};
inline constexpr Message<Text> floatCut{Level::warning, "mtl-float-cut", "{} is an int, so the engine cuts this float"};
inline constexpr Message<Number, Text, Number> literalWraps{Level::warning, "mtl-literal-wraps",
                                                            "{} does not fit a {}, and becomes {}"};
inline constexpr Message<Number> triggerGap{Level::warning, "mtl-trigger-gap",
                                            "there is no trigger{}, so the engine ignores this and all higher ones"};
inline constexpr Message<Text, Text> repeatedKey{Level::warning, "mtl-repeated-key",
                                                 "'{}' is given again; the engine takes the {}"};
inline constexpr Message<Text> ikemenOnly{Level::error, "mtl-ikemen-only", "{} is Ikemen's, and MUGEN lacks it"};
inline constexpr Message<Text> notAGame{Level::error, "mtl-not-a-game",
                                        "'{}' is no installed game: it has neither save/config.ini nor a data folder"};
inline constexpr Message<Text> badTeam{Level::error, "mtl-bad-team", "{}"};
inline constexpr Message<Text> formerName{Level::error, "mtl-former-name", "Ikemen GO no longer has '{}'"};
inline constexpr Message<Text, Text> formerParameter{Level::warning, "mtl-former-parameter",
                                                     "Ikemen GO's {} no longer has '{}', and ignores it"};
inline constexpr Message<Text> refused{Level::error, "mtl-refused", "{}"};
inline constexpr Message<Text> undefinedCommand{Level::error, "mtl-undefined-command", "no [Command] has the name {}"};
inline constexpr Message<Number> undefinedState{Level::lint, "mtl-undefined-state", "there is no state {}"};
inline constexpr Message<Text> undefinedConstant{Level::lint, "mtl-undefined-constant",
                                                 "no [Constants] has '{}', so it is 0"};
inline constexpr Message<Text> noWayOut{Level::lint, "mtl-no-way-out",
                                        "state {} takes control away, and nothing but a hit ends it"};
inline constexpr Message<Text> neverHolds{Level::lint, "mtl-never-holds", "this can never hold: {}"};
inline constexpr Message<Text> neverSet{Level::lint, "mtl-never-set", "{} is read, but nothing sets it"};
inline constexpr Message<Text> notSimulated{Level::warning, "mtl-not-simulated",
                                            "kiln does not play {}, so the match may differ from Ikemen's"};
inline constexpr Message<Text> assumedZero{
    Level::warning, "mtl-assumed", "'{}' is decided outside the match, and counts as 0; --set can give it a value"};
inline constexpr Message<Text, Text> commonCommand{Level::lint, "mtl-common-command",
                                                   "the game's common commands also let '{}' enter {}"};
inline constexpr Message<Number, Number> boxCount{Level::lint, "mtl-box-count",
                                                  "this announces {} boxes, but the engine finds {} below it"};
inline constexpr Message<Text, Text> misreadNumber{Level::warning, "mtl-misread-number",
                                                   "'{}' is no plain number, so the engine reads it as {}"};
inline constexpr Message<Number> actsAlone{Level::warning, "mtl-acts-alone",
                                           "the character's AI is on, so var({}) is held at 0"};
inline constexpr Message<> restless{
    Level::warning, "mtl-restless",
    "the character acts with no key held, and no variable switches that off; --hold can name one"};
inline constexpr Message<Text> notConvertible{Level::error, "mtl-not-convertible", "{}"};
inline constexpr Message<Number, Text, Text> conversionDiffers{
    Level::error, "mtl-conversion-differs", "in tick {} of {}, the converted character plays differently: {}"};
inline constexpr Message<Text> badResults{Level::error, "mtl-bad-results",
                                          "these results of a tournament cannot be used: {}"};
inline constexpr Message<Number, Number> missingShards{Level::warning, "mtl-missing-shards",
                                                       "these are the results of only {} of {} shards"};
inline constexpr Message<Text, Text> shadowedMove{
    Level::lint, "mtl-shadowed-move",
    "this never enters state {}: an earlier controller takes all its inputs, and enters state {}"};
inline constexpr Message<Text> leftOut{Level::warning, "mtl-left-out",
                                       "Ikemen wants a header such as '[State 0]', and leaves out {}"};
inline constexpr Message<Text> passedOver{Level::warning, "mtl-passed-over", "Ikemen reads this line without '{}'"};
inline constexpr Message<Number, Number, Text> engineLimit{Level::warning, "mtl-engine-limit",
                                                           "in tick {}: the engine stops at {} {}"};
inline constexpr Message<Number, Text, Number> missingInPlay{Level::warning, "mtl-missing-in-play",
                                                             "in tick {}: there is no {} {}"};

} // namespace kiln::say
