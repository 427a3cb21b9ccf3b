#pragma once

#include "lang/mtl/ir/statements.h"
#include "lang/mtl/tools/convert/name_pool.h"

namespace kiln::mtl {

/// The text of one section of MTL.
struct WrittenSection {
    /// These are the blank lines and the comments before it.
    std::string above;
    std::string text;
    /// This is null unless the section is a controller that can run.
    const Controller* controller = nullptr;
    /// A Statedef has this, which is empty if its state has no name.
    std::optional<std::string_view> stateName = {};
};

/// Makes a template of each run of controllers that repeats, where that takes fewer lines. A template stands before
/// the first state that uses it. The sections that it replaces are left empty.
void foldRepeats(std::span<WrittenSection> sections, NamePool& pool);

} // namespace kiln::mtl
