#pragma once

#include "lang/mtl/lower/lower.h"
#include "lang/mtl/lower/packing.h"
#include "lang/mtl/tools/convert/mtl_rewriter.h"
#include "lang/mtl/tools/convert/repeats.h"

namespace kiln::mtl {

/// These are lines without their comments.
using LineSet = std::set<std::string, std::less<>>;

/// Writes the states of CNS files as MTL. A line that needs no change stays as its author wrote it, and one that the
/// engine does not read becomes a comment.
class MtlWriter {
public:
    MtlWriter(Session& session, const LoweredCharacter& lowered, NamePool& pool, bool isOld);

    /// MTL does not accept these lines as they are written, so they are written as the engine reads them.
    LineSet refused;

    /// Sections that are no states are left out if they `haveOwnFile`.
    void write(const SourceFile& file, bool haveOwnFile, std::vector<WrittenSection>& sections);
    std::string globals() const { return variables_.declarations(); }

private:
    /// The key is the offset of a line that counts. The value is its new text, which is empty if it has none.
    using Lines = std::map<size_t, std::string>;

    std::string sectionText(const Section& section, const std::string& header, const Lines& lines) const;
    std::string_view nameOf(const State& state) const;
    std::string statedefText(const State& state);
    std::string controllerText(const Controller& controller);
    std::string printed(const Expr& value);
    void addLine(Lines& lines, const Entry& entry, std::string_view key, ExprPtr value, bool isChanged);
    void addArgument(Lines& lines, const Controller& controller, const Argument& argument);
    void addStore(Lines& lines, const Controller& controller, const NumberedStore& store);

    Session& session_;
    const Character& character_;
    const StateNames states_;
    const VariableNames variables_;
    MtlRewriter rewriter_;
    Packer packer_;
};

} // namespace kiln::mtl
