#include "lang/tpt2/format/call_codec.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/syntax/source_line.h"
#include "support/format.h"
#include "support/limits.h"

namespace kiln::tpt2 {
namespace {

constexpr std::string_view constantName = "constant";

void encodeString(std::string& out, std::string_view text) {
    size_t size = text.size();
    for (; size >= 0x80; size >>= 7) out += static_cast<char>(size | 0x80);
    out += static_cast<char>(size);
    out += text;
}

std::string_view decodeString(ByteReader& in) {
    uint64_t size = 0;
    for (int shift = 0; shift < 35; shift += 7) {
        const uint8_t group = in.byte();
        size |= uint64_t{group & 0x7FU} << shift;
        if (group < 0x80) return in.take(size);
    }
    in.fail("a string's size is malformed");
}

Node decodeConstant(ByteReader& in, Script& script) {
    const uint8_t tag = in.byte();
    if (tag < 1 || tag > 5) in.fail(formatted("a constant has the unknown type {}", tag));
    Node node{.type = static_cast<Type>(tag - 1)};
    switch (node.type) {
    case Type::boolean: node.number = in.byte() != 0 ? 1 : 0; break;
    case Type::integer: node.number = in.read<int32_t>(); break;
    case Type::real: node.number = in.read<double>(); break;
    case Type::string: node.text = script.keep(decodeString(in)); break;
    default: node.number = in.read<float>(); node.y = in.read<float>();
    }
    return node;
}

const Node* decodeCall(ByteReader& in, Script& script, size_t depth) {
    const Limit& limit = limits::expressionDepth;
    if (depth > limit.most)
        in.fail(formatted("a line passes the {} limit of {} {}", limit.name, limit.most, limit.unit));
    const std::string_view name = decodeString(in);
    if (name == constantName) return script.make(decodeConstant(in, script));
    const Function* function = findGameFunction(name);
    if (!function) in.fail(formatted("it calls '{}', which kiln does not know", excerptOf(name)));
    Node node{function, function->result};
    for (size_t index = 0; index < function->arity; ++index) node.arguments[index] = decodeCall(in, script, depth + 1);
    return script.make(node);
}

} // namespace

void encodeCall(std::string& out, const Node& node) {
    if (node.function) {
        encodeString(out, node.function->gameName);
        for (size_t index = 0; index < node.function->arity; ++index) encodeCall(out, *node.arguments[index]);
        return;
    }
    encodeString(out, constantName);
    out += static_cast<char>(static_cast<int>(node.type) + 1);
    switch (node.type) {
    case Type::boolean: out += static_cast<char>(node.integer()); break;
    case Type::integer: appendLittle(out, node.integer()); break;
    case Type::real: appendLittle(out, node.number); break;
    case Type::string: encodeString(out, node.text); break;
    default: appendLittle(out, static_cast<float>(node.number)); appendLittle(out, node.y);
    }
}

std::string encodeScript(const Script& script) {
    std::string out;
    encodeString(out, script.name);
    for (const std::vector<Line>* section : {&script.impulses, &script.conditions, &script.actions}) {
        appendWord(out, section->size());
        for (const Line& line : *section) encodeCall(out, *line.node);
    }
    return out;
}

const Node* decodeLine(ByteReader& in, Script& script, Type kind) {
    const Node* node = decodeCall(in, script, 1);
    if (node->type != kind) in.fail(formatted("a line that must be {} is {}", nameOf(kind), nameOf(node->type)));
    return node;
}

Script decodeScript(std::string_view bytes) {
    ByteReader in(bytes, "the script");
    Script script;
    script.name = decodeString(in);
    for (const auto& [section, kind] : {std::pair{&script.impulses, Type::impulse},
                                        {&script.conditions, Type::boolean},
                                        {&script.actions, Type::nothing}})
        for (uint32_t count = in.word(); count > 0; --count) section->push_back({decodeLine(in, script, kind), {}});
    if (in.remaining() > 0) in.fail("bytes follow the script's last line");
    return script;
}

Script asExported(Session& session, const Script& script, SourceId source) {
    Script read;
    try {
        read = decodeScript(encodeScript(script));
    } catch (const Malformed& error) {
        session.fail(say::notACode, {source, 0, 0}, error.problem);
    }
    read.budget = script.budget;
    read.useBudget = script.useBudget;
    for (const auto section : {&Script::impulses, &Script::conditions, &Script::actions})
        for (size_t index = 0; index < (read.*section).size(); ++index) {
            Line line = (script.*section)[index];
            line.node = (read.*section)[index].node;
            (read.*section)[index] = line;
        }
    return read;
}

} // namespace kiln::tpt2
