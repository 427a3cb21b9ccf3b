#pragma once

#include "lsp/workspace.h"

/// Each request's handler takes its parameters, and returns its result as JSON text or throws `RequestError`.
namespace kiln::lsp {

using Handler = std::string(Workspace&, const Json&);

// assistance.cpp
Handler answerCompletion, answerSignatureHelp, answerHover, answerInlayHints;
// navigation.cpp
Handler answerDefinition, answerReferences, answerHighlights;
// rename.cpp
Handler answerPrepareRename, answerRename;
// refactorings.cpp
Handler answerWillRenameFiles, answerRenameScript;
// structure.cpp
Handler answerDocumentSymbols, answerWorkspaceSymbols, answerFolding, answerSemanticTokens;
Json semanticTokenLegend();
// diagnostics.cpp
Handler answerCodeActions, answerCheck;
/// By path, for every file that an open document's compilation has something to say about, and for each open document.
std::map<std::string, Json> currentDiagnostics(Workspace& workspace);
// tools.cpp
Handler answerFormatting, answerBuild, answerDecompile, answerRun, answerPreview, answerMoves, answerCombos,
    answerDodge, answerConvert, answerInit, answerTest, answerBuiltIns;

} // namespace kiln::lsp
