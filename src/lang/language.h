#pragma once

#include "compilation/session.h"
#include "ide/editing.h"
#include "lang/display.h"
#include "lang/guide.h"

namespace kiln {

using Inputs = std::span<const std::string>;

/// What a language's folder gives the rest of kiln.
struct Language {
    std::string_view name;
    /// Extensions of its sources, separated by spaces. A folder is searched for the first only.
    std::string_view extensions;
    /// Files with this one are taken from a folder that is named, and has no other source in or below it.
    std::string_view looseExtension = {};
    /// Files with these extensions are no sources, but one that is named can be checked and built.
    std::string_view dataExtensions = {};
    std::string_view outputExtension;
    const Editing* editing;
    const Guide* guide;
    void (*compile)(Session&, Inputs);

    // What a language does not offer is null.
    void (*decompile)(Session&, Inputs) = nullptr;
    /// Gives the extension of a compiled file's source, or an empty text for a file that is not of this language.
    /// Without it, a file that ends in `outputExtension` gets the first of `extensions`.
    std::string_view (*decompiledExtension)(std::string_view path, const Options&) = nullptr;
    bool (*isCompiledForm)(std::string_view path, std::string_view bytes) = nullptr;
    /// The next four functions take sources or, if `compiled`, a compiled file.
    std::unique_ptr<World> (*loadWorld)(Session&, Inputs, bool compiled) = nullptr;
    /// Returns where a run can start, as text.
    std::string (*listStarts)(Session&, Inputs, bool compiled) = nullptr;
    /// Returns a PNG or, if it `drawsSvg` and the output is one, an SVG.
    std::string (*preview)(Session&, Inputs, bool compiled) = nullptr;
    /// Loads a world for the browser's player. The session must outlive it.
    DisplayedWorld (*loadDisplay)(Session&, Inputs, bool compiled) = nullptr;

    /// Gives the units of a folder that is a project. What kiln has built counts only in a folder that `isNamed` by the
    /// user, and not in one that a walk finds.
    std::vector<Unit> (*projectsIn)(const FileSystem&, const std::string& folder, const std::vector<FolderEntry>&,
                                    bool isNamed) = nullptr;
    /// Whether a project also owns the sources in the folders below it.
    bool projectsOwnSubfolders = false;
    /// Gives the unit of an input whose result is not named by `outputExtension`.
    Unit (*unitOf)(const std::string& input) = nullptr;
    /// Gives the further units that a file lists.
    std::vector<Unit> (*unitsListedIn)(const FileSystem&, const std::string& path) = nullptr;
    /// Ends the name of a result that is a folder.
    std::string_view folderExtension = {};
    /// Only that name tells such a result from sources, so a walk passes over it.
    bool resultsLookLikeSources = false;
    /// Changes where a unit's result goes by default, if the options ask for another kind of result.
    void (*retarget)(const FileSystem&, Unit&, const Options&) = nullptr;
    bool drawsSvg = false;
    /// Makes a project in a folder from compiled files, for `kiln init --from`.
    void (*startFrom)(Session&, Inputs, const std::string& folder) = nullptr;

    bool canRun() const { return loadWorld != nullptr; }
};

} // namespace kiln
