#pragma once

#include "compilation/session.h"
#include "lang/mecl/games/games.h"
#include "support/names.h"

namespace kiln::mecl {

/// Names and signatures from the user, as thecl's eclmap files give them. A later one wins, but an earlier name still
/// reads.
class EclMap {
public:
    void load(Session& session, const std::string& path, Span site = {});
    /// The texts must outlive the map.
    void nameInstruction(uint16_t opcode, std::string_view name);
    /// The signature is written in thecl's letters.
    void setSignature(Session& session, uint16_t opcode, std::string_view letters, Span span);

    const NameMap<uint16_t>& opcodes() const { return opcodes_; }
    const NameMap<int32_t>& variables() const { return variables_; }
    /// These give nothing, an empty name or a zero for what the map does not mention.
    const Signature* signature(uint16_t opcode) const;
    std::string_view instructionName(uint16_t opcode) const;
    std::string_view variableName(int32_t number) const;
    char variableType(int32_t number) const;

private:
    void readEntry(Session& session, std::string_view section, std::span<const std::string_view> words, Span span);

    NameMap<uint16_t> opcodes_;
    NameMap<int32_t> variables_;
    std::map<uint16_t, Signature> signatures_;
    std::vector<std::string_view> instructionNames_;
    std::map<int32_t, std::string_view> variableNames_;
    std::map<int32_t, char> variableTypes_;
};

} // namespace kiln::mecl
