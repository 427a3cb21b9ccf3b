#pragma once

#include "lsp/workspace.h"

/// Finds where a symbol is written, across all the compilations of a workspace.
namespace kiln::lsp {

struct Mention {
    const Analysis* analysis;
    Occurrence occurrence;
    bool defines;
};

/// Mentions by their file and offset.
using Mentions = std::map<std::pair<std::string, uint32_t>, Mention>;

/// The compilations that may share a symbol with this one.
std::set<std::string> rootsAround(Workspace& workspace, const View& view);
/// Each compilation has its own symbols. Those that are written in one place are the same.
Mentions mentionsOf(Workspace& workspace, const Analysis& origin, const Symbol& wanted,
                    const std::set<std::string>& roots);
/// Finds the name at the `position` of a request's parameters.
const Occurrence* occurrenceAsked(const View& view, const Json& parameters);

} // namespace kiln::lsp
