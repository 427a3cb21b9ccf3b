#include "lang/mecl/assets/source_writer.h"

#include "lang/mecl/assets/source_reader.h"
#include "source/shift_jis.h"
#include "support/searching.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::mecl {

SourceWriter::SourceWriter(const Session& session, const Tables& tables, std::span<const std::string> texts)
    : printer_(theclPrinter(tables, out_, {})) {
    const bool looksUtf8 = anyOf(texts, isUtf8Text) && allOf(texts, isValidUtf8);
    isUtf8_ = session.options.mecl.encoding ? session.options.mecl.encoding == MeclEncoding::utf8 : looksUtf8;
    directive("game", tables.game().name);
    if (isUtf8_) directive("encoding", "utf-8");
}

void SourceWriter::endSection(std::string_view keyword, Node* label) {
    Statement body{.kind = StatementKind::block, .body = std::exchange(statements_, {}).first};
    printer_->sub({.kind = StatementKind::section, .name = keyword, .value = label, .body = &body});
    memory_.rewind({});
}

Statement* SourceWriter::add(StatementKind kind, Node* value, std::string_view name) {
    return statements_.add(memory_.make(Statement{.kind = kind, .name = name, .value = value}));
}

Node* SourceWriter::node(NodeKind kind, std::string_view text, const Nodes& operands) {
    ChainBuilder<Node> chain;
    for (Node* operand : operands) chain.add(operand);
    return memory_.make(Node{.kind = kind,
                             .level = kind == NodeKind::binary ? sumLevel : notInfix,
                             .text = keep(text),
                             .first = chain.first});
}

Node* SourceWriter::number(Number value) {
    if (!value.isFloat || std::isfinite(value.asFloat())) return memory_.make(Node{.value = value});
    Node* cast = node(NodeKind::cast, "", {word(formatted("0x{:08X}", value.bits))});
    cast->type = 'f';
    return cast;
}

void SourceWriter::appendFloats(Nodes& nodes, std::span<const float> values) {
    for (const float value : values) nodes.push_back(number(Number::of(value)));
}

Node* SourceWriter::index(char kind, int32_t value) {
    if (value < 0 || std::cmp_greater_equal(value, counts[kind])) return integer(value);
    return word(std::string(nameOfKind(kind)) + std::to_string(value));
}

Node* SourceWriter::reference(Number variable) {
    return memory_.make(Node{.kind = NodeKind::reference, .value = variable});
}

bool SourceWriter::decodeCharacter(std::string_view bytes, size_t& at, std::string& out) const {
    const std::string_view encoded = bytes.substr(at, isUtf8_ ? characterSizeAt(bytes, at) : legacySizeAt(bytes, at));
    at += encoded.size();
    if (isControl(encoded[0])) return false;
    if (isUtf8_ ? utf8SizeAt(encoded, 0) > 0 : isAscii(encoded[0])) {
        out += encoded;
        return true;
    }
    const std::optional<char32_t> character = isUtf8_ ? std::nullopt : fromShiftJis(encoded);
    if (character) appendUtf8(out, *character);
    return character.has_value();
}

Node* SourceWriter::text(std::string_view bytes) {
    // Mods mix lines of UTF-8 into the game's own. A source holds no control characters.
    if (!isUtf8_ && isUtf8Text(bytes) && !anyOf(bytes, isControl)) return call("utf8", {literal(bytes)});
    Node* whole = nullptr;
    const auto append = [&](Node* piece) { whole = whole ? node(NodeKind::binary, "+", {whole, piece}) : piece; };
    std::string readable;
    std::string unreadable;
    const auto flushUnreadable = [&] {
        if (!unreadable.empty()) append(call("hex", {literal(hexadecimal(std::exchange(unreadable, {})))}));
    };
    for (size_t at = 0; at < bytes.size();) {
        const size_t begin = at;
        if (decodeCharacter(bytes, at, readable)) {
            flushUnreadable();
            continue;
        }
        if (!readable.empty()) append(literal(std::exchange(readable, {})));
        unreadable += bytes.substr(begin, at - begin);
    }
    flushUnreadable();
    if (!readable.empty() || !whole) append(literal(readable));
    return whole;
}

void proveExact(Session& session, const std::string& text, std::string_view bytes,
                const std::function<std::string(SourceId)>& rebuild) {
    const size_t errors = session.diagnostics.silencedErrorCount();
    std::string result;
    {
        const PolicyScope policy(session.diagnostics);
        policy->isSilent = true;
        attempt([&] { result = rebuild(session.sources.add("the decompiled text", text)); });
    }
    if (result == bytes && errors == session.diagnostics.silencedErrorCount()) return;
    const auto differing = std::mismatch(bytes.begin(), bytes.end(), result.begin(), result.end()).first;
    throw Malformed{static_cast<size_t>(differing - bytes.begin()), "no source gives exactly these bytes"};
}

} // namespace kiln::mecl
