#include "lang/tpt2/format/bundle.h"
#include "lang/tpt2/format/call_codec.h"
#include "source/encoding.h"
#include "support/base64.h"
#include "support/deflate.h"
#include "support/names.h"
#include "support/text.h"

namespace kiln::tpt2 {
namespace {

enum class HighBytes { areUtf8, areCharacters };

// Written directly, since a workspace's lines are most of an export's time.
void appendJsonString(std::string& out, std::string_view text, HighBytes high = HighBytes::areUtf8) {
    const size_t start = out.size();
    out.resize(start + 2 + 6 * text.size());
    char* next = out.data() + start;
    *next++ = '"';
    for (const char c : text) {
        const auto byte = static_cast<uint8_t>(c);
        if (byte >= 0x80 && high == HighBytes::areCharacters) {
            *next++ = static_cast<char>(0xC0 | byte >> 6);
            *next++ = static_cast<char>(byte & 0xBF);
        } else if (byte >= 0x20) {
            if (c == '"' || c == '\\') *next++ = '\\';
            *next++ = c;
        } else if (escapeOfControl(c) != 0 && c != '\v') {
            *next++ = '\\';
            *next++ = escapeOfControl(c);
        } else {
            next = std::copy_n("\\u00", 4, next);
            *next++ = byte < 16 ? '0' : '1';
            *next++ = "0123456789abcdef"[byte & 15];
        }
    }
    *next++ = '"';
    out.resize(static_cast<size_t>(next - out.data()));
}

} // namespace

void BundleWriter::addAsJson(const Script& script) {
    std::string call;
    const auto addLines = [&](std::string_view opening, const std::vector<Line>& lines) {
        text_ += opening;
        for (const Line& line : lines) {
            if (&line != lines.data()) text_ += ',';
            call.clear();
            encodeCall(call, *line.node);
            appendJsonString(text_, line.node->type == Type::impulse ? line.node->function->gameName : call,
                             HighBytes::areCharacters);
        }
    };
    addLines(R"({"actions":[)", script.actions);
    addLines(R"(],"conditions":[)", script.conditions);
    addLines(R"(],"impulses":[)", script.impulses);
    const std::string name = legacyToUtf8(script.name);
    const size_t colon = name.find(':');
    text_ += R"(],"name":)";
    appendJsonString(text_, name.substr(colon + 1));
    text_ += R"(,"package":)";
    appendJsonString(text_, name.substr(0, colon == std::string::npos ? 0 : colon));
    if (script.budget) text_ += formatted(R"(,"budget":{})", *script.budget);
    if (script.useBudget) text_ += formatted(R"(,"useBudget":{})", *script.useBudget);
    text_ += '}';
}

void BundleWriter::add(const Script& script) {
    if (!text_.empty()) text_ += format_ == Tpt2Format::v0 ? ';' : ',';
    if (format_ == Tpt2Format::v2) return addAsJson(script);
    const std::string code = toBase64(encodeScript(script));
    text_ += format_ == Tpt2Format::v0 ? code : '"' + code + '"';
}

std::string BundleWriter::finish(const OtherContent& other) {
    if (format_ == Tpt2Format::v0) return text_ + '\n';
    // The other parts follow as members of the same object.
    const std::string rest = other.names.empty() ? "}" : "," + std::string(trim(other.json).substr(1));
    return toBase64(deflated(text_.insert(0, R"({"scripts":[)").append("]").append(rest), 6, DeflateWrapper::none)) +
           '\n';
}

std::string writeBackup(const Session& session, std::span<const Workspace> workspaces) {
    NameMap<std::string> lists;
    for (const Workspace& workspace : workspaces)
        for (const auto& [source, name] : workspace.scripts) {
            std::string& list = lists[workspace.name];
            list += list.empty() ? "[" : ",[";
            appendJsonString(list, legacyToUtf8(name));
            list += ',';
            appendJsonString(list, session.sources.text(source));
            list += ']';
        }
    std::string json = R"({"workspaces":{)";
    for (const auto& [name, list] : lists) {
        json += json.ends_with('{') ? "" : ",";
        appendJsonString(json, legacyToUtf8(std::string(name)));
        json += ":[" + list + "]";
    }
    return json + "}}\n";
}

} // namespace kiln::tpt2
