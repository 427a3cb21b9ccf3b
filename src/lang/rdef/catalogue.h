#pragma once

#include "diagnostics/catalogue.h"

namespace kiln::say {

inline constexpr Message<> badRawData{Level::syntax, "rdef-bad-raw", "raw data must be pairs of hexadecimal digits"};
inline constexpr Message<> badTypeCode{Level::syntax, "rdef-bad-code", "a four-character code must look like 'ABCD'"};
inline constexpr Message<Text> badPaste{Level::error, "rdef-bad-paste", "'##' cannot join these: {}"};
inline constexpr Message<Text, Text> strayBranch{Level::syntax, "rdef-stray-branch", "'#{}' does not belong here: {}"};
inline constexpr Message<Text> ownMessage{Level::error, "rdef-own-message", "{}"};
inline constexpr Message<Text> macroChanged{Level::warning, "rdef-macro-changed", "'{}' gets another meaning here"};
inline constexpr Message<> droppedDirective{Level::warning, "rdef-dropped-directive",
                                            "this line has no effect, and is left out"};
inline constexpr Message<Text> cannotAttach{Level::error, "rdef-cannot-attach",
                                            "cannot attach resources to this file: {}"};
inline constexpr Message<Number, Text> severalIcons{
    Level::error, "rdef-several-icons", "an SVG holds one icon, and this file has {}; '--icon' chooses among {}"};
inline constexpr Message<> approximateSvg{Level::warning, "rdef-approximate-svg",
                                          "SVG lacks one of this icon's kinds of gradient, so a plainer one stands in"};
inline constexpr Message<Text, Text> unfitForHvif{Level::error, "rdef-not-hvif", "HVIF cannot hold {}: {}"};
inline constexpr Message<Text> badSvg{Level::error, "rdef-bad-svg", "cannot read this SVG: {}"};
inline constexpr Message<> notAnIcon{Level::error, "rdef-not-an-icon",
                                     "this is no SVG, no HVIF and no file of Icon-O-Matic"};
inline constexpr Message<Text, Text> badCast{Level::error, "rdef-bad-cast", "cannot cast {} to {}"};
inline constexpr Message<Text, Number> tooManyFields{Level::error, "rdef-too-many-fields",
                                                     "too many fields: '{}' has {}"};
inline constexpr Message<Text, Number> duplicateResource{Level::error, "rdef-duplicate-resource",
                                                         "duplicate resource: type {} already has id {}"};
inline constexpr Message<> mergeIntoProgram{Level::error, "rdef-merge-into-program",
                                            "cannot merge into a program; 'kiln xres' attaches resources to one"};
inline constexpr Message<Text, Number, Text> corruptIcon{Level::error, "rdef-corrupt-icon",
                                                         "cannot draw icon {}: at its byte {}, {}"};
inline constexpr Message<Number, Number> tooManyResources{
    Level::error, "rdef-too-many-resources", "there are {} resources, but Haiku refuses a file with more than {}"};
inline constexpr Message<Text> refusedByHaiku{Level::warning, "rdef-haiku-refuses", "Haiku refuses this file: {}"};
inline constexpr Message<Number, Number> unnamedData{
    Level::warning, "rdef-unnamed-data",
    "resource number {}, of {} bytes, has no type or id, so Haiku and kiln leave it out"};
inline constexpr Message<Text, Number> missingData{
    Level::warning, "rdef-missing-data",
    "the resource of type {} and id {} has no data, so Haiku and kiln leave it out"};
inline constexpr Message<Text, Number> missingPath{Level::warning, "rdef-icon-path",
                                                   "icon {} uses path {}, which it lacks; Haiku draws the rest"};
inline constexpr Message<Text> earlyIcon{Level::warning, "rdef-early-icon",
                                         "icon {} is in an early form of the vector format, which Haiku cannot read"};
inline constexpr Message<Text, Number, Text> unreadableIcon{Level::lint, "rdef-unreadable-icon",
                                                            "icon {} is corrupt: at its byte {}, {}"};
inline constexpr Message<Text, Text> itemDropped{Level::warning, "rdef-item-dropped",
                                                 "this item of '{}' is left out of the message: {}"};
inline constexpr Message<> systemVersionDropped{Level::warning, "rdef-system-version",
                                                "the second, BeOS-only half of app_version is kept only as a comment"};
inline constexpr Message<Text, Text, Text> castChangesValue{Level::lint, "rdef-value-changed", "{} becomes {} as {}"};
inline constexpr Message<Text, Number, Number> fieldCutsData{Level::lint, "rdef-data-cut",
                                                             "'{}' holds {} bytes, so the last {} are cut off"};
inline constexpr Message<Text, Text> badSignature{Level::lint, "rdef-bad-signature",
                                                  "'{}' is not a valid signature: {}"};
inline constexpr Message<> unnamedAppIcon{
    Level::lint, "rdef-app-icon-name",
    "Haiku shows an application's icon only if it is named 'BEOS:ICON'; 'resource vector_icon' names it so"};
inline constexpr Message<> noFileTypes{
    Level::lint, "rdef-no-file-types",
    "this message has no field 'types', so the application supports no type of file"};
inline constexpr Message<> twoLaunchModes{Level::lint, "rdef-launch-modes",
                                          "B_MULTIPLE_LAUNCH and B_EXCLUSIVE_LAUNCH exclude each other"};
inline constexpr Message<Number, Number, Number> wrongIconSize{Level::lint, "rdef-icon-size",
                                                               "a {0}x{0} icon has {1} bytes, but this has {2}"};

} // namespace kiln::say
