#pragma once

#include "cli/arguments.h"

#include <array>

namespace kiln::cli {

enum class Exit { done = 0, badInput = 1, badUsage = 2 };

struct Command {
    std::string_view name;
    std::string_view summary;
    std::string_view operands;
    std::span<const Option> options;
    /// Lines of the help, already indented.
    std::string_view examples;
    Exit (*run)(const Arguments&);
    /// Takes an original compiler's command line, also when kiln is started under this name.
    bool isDropIn = false;
    /// The command also takes the settings for these kinds of work.
    unsigned uses = 0;
};

inline constexpr Option includeOption{"include", 'I', "DIR", "also look for included files in DIR"};
inline constexpr Option languageOption{"language", 0, "NAME", "the language, where the file does not show it",
                                       anyLanguage};

inline constexpr Option allowOption{"allow-folder", 0, "DIR",
                                    "let a project or character write into DIR, and copy from it"};
inline constexpr Option targetOption{"target", 't', "NAME", "with no path: this target of the project"};

extern const Command buildCommand;
extern const Command checkCommand;
extern const Command decompileCommand;
extern const Command convertCommand;
extern const Command runCommand;
extern const Command previewCommand;
extern const Command movesCommand;
extern const Command combosCommand;
extern const Command tournamentCommand;
extern const Command dodgeCommand;
extern const Command testCommand;
extern const Command initCommand;
extern const Command fmtCommand;
extern const Command lspCommand;
extern const Command debugCommand;
extern const Command dapCommand;
extern const Command generateCommand;
extern const Command licencesCommand;
extern const Command rcCommand;
extern const Command xresCommand;
extern const Command mtlccCommand;
extern const Command muaecl2Command;
extern const Command theclCommand;
extern const Command tpt2Command;
extern const Command mnu2hCommand;

inline constexpr std::array commands{
    &initCommand,    &buildCommand,    &checkCommand,      &testCommand,    &decompileCommand,
    &convertCommand, &runCommand,      &debugCommand,      &previewCommand, &dodgeCommand,
    &movesCommand,   &combosCommand,   &tournamentCommand, &fmtCommand,     &lspCommand,
    &dapCommand,     &generateCommand, &licencesCommand,   &rcCommand,      &xresCommand,
    &mnu2hCommand,   &tpt2Command,     &muaecl2Command,    &theclCommand,   &mtlccCommand,
};

/// A command's own options, its settings, and the options that every command takes.
std::vector<Option> allOptionsOf(const Command& command);
/// A command's own examples, and those of the languages.
std::string allExamplesOf(const Command& command);

} // namespace kiln::cli
