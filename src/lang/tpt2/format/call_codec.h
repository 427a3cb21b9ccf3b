#pragma once

#include "compilation/session.h"
#include "lang/tpt2/ir/script.h"
#include "support/bytes.h"

/// The game's binary form of calls and scripts. Decoding throws `Malformed`.
namespace kiln::tpt2 {

void encodeCall(std::string& out, const Node& node);
/// A whole script as formats v0 and v1 hold it.
std::string encodeScript(const Script& script);

/// Checks that the call is a line of this kind.
const Node* decodeLine(ByteReader& in, Script& script, Type kind);
Script decodeScript(std::string_view bytes);
/// The script as the game would read it from a code, with its lines' places.
Script asExported(Session& session, const Script& script, SourceId source);

} // namespace kiln::tpt2
