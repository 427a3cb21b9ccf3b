#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/format/bundle.h"
#include "lang/tpt2/format/call_codec.h"
#include "source/encoding.h"
#include "support/arithmetic.h"
#include "support/base64.h"
#include "support/deflate.h"
#include "support/searching.h"
#include "support/text.h"
#include "support/unicode.h"

#include <nlohmann/json.hpp>

namespace kiln::tpt2 {
namespace {

using Json = nlohmann::json;

constexpr Limit inflatedSize{"inflated size", size_t{16} << 20, "bytes"};

class Reader {
public:
    explicit Reader(Session& session) : session_(session) {}

    /// Adds to what was read before.
    void read(std::string_view text, Span file) {
        file_ = file;
        try {
            if (trim(text).starts_with('{'))
                readJson(text);
            else
                readCode(text);
        } catch (const Malformed& error) {
            session_.fail(say::notACode, file_, error.problem);
        } catch (const Json::exception&) {
            session_.fail(say::notACode, file_, "its JSON does not have the form of a code or a backup");
        }
    }

    /// With an `indent` of -1, the JSON of the other content takes one line.
    Bundle finish(int indent) {
        for (const auto& [name, part] : other_.items())
            if (!part.empty()) bundle_.other.names.push_back(name);
        bundle_.other.json = other_.dump(indent) + "\n";
        return std::move(bundle_);
    }

private:
    static std::string bytesOf(std::string_view base64) {
        std::optional<std::string> bytes = fromBase64(base64);
        if (!bytes) throw Malformed{0, "it has characters that no code has"};
        return std::move(*bytes);
    }

    void readCode(std::string_view text) {
        std::string code(text);
        std::erase_if(code, isSpace);
        if (code.empty()) throw Malformed{0, "it is empty"};
        for (const std::string_view part : split(code, ';'))
            if (!part.empty()) readPart(bytesOf(part));
    }

    /// Reads one script in the oldest format, or a compressed code.
    void readPart(const std::string& bytes) {
        try {
            bundle_.scripts.push_back(decodeScript(bytes));
        } catch (const Malformed& error) {
            if (readDeflated(bytes)) return;
            // A script opens with its name, and then a small count.
            const size_t nameSize = static_cast<uint8_t>(charAt(bytes, 0));
            const std::string_view name = std::string_view(bytes).substr(std::min<size_t>(1, bytes.size()), nameSize);
            const bool startsWell = nameSize < 0x80 && charAt(bytes, nameSize + 3) == 0 && !anyOf(name, isControl);
            if (!startsWell && bundle_.scripts.empty()) throw Malformed{0, "it is not a code, or its start is missing"};
            if (error.isCutShort) session_.fail(say::truncatedCode, file_);
            throw;
        }
    }

    bool readDeflated(std::string_view bytes) {
        std::string json;
        const Inflation outcome = inflate(bytes, inflatedSize.most, json);
        if (outcome == Inflation::tooLarge) session_.diagnostics.exceed(inflatedSize, file_);
        if (outcome == Inflation::truncated && (json.empty() || json[0] == '{'))
            session_.fail(say::truncatedCode, file_);
        if (!json.starts_with("{\"") && !json.starts_with("{ ") && !json.starts_with("{\n")) return false;
        if (outcome == Inflation::corrupt) throw Malformed{0, "it is damaged"};
        readJson(json);
        return true;
    }

    void readJson(std::string_view text) {
        Json json;
        // The parsed object is sorted by key, and so forgets the workspaces' order.
        std::vector<std::string> workspaces;
        bool inWorkspaces = false;
        try {
            json = Json::parse(text, [&](int depth, Json::parse_event_t event, Json& parsed) {
                if (event == Json::parse_event_t::key && depth == 1) inWorkspaces = parsed == "workspaces";
                if (event == Json::parse_event_t::key && depth == 2 && inWorkspaces) workspaces.push_back(parsed);
                session_.enforce(limits::nesting, static_cast<size_t>(depth), file_);
                return true;
            });
        } catch (const Json::parse_error& error) {
            if (error.byte > text.size()) session_.fail(say::truncatedCode, file_);
            throw Malformed{0, formatted("its JSON is malformed at byte {}", error.byte)};
        }
        if (workspaces.size() != json["workspaces"].size())
            throw Malformed{0, "its workspaces do not each have a name of their own"};
        for (const std::string& workspace : workspaces)
            for (const Json& script : json["workspaces"].at(workspace))
                bundle_.saved.push_back({workspace, script.at(0), script.at(1)});
        bundle_.workspaces.insert(bundle_.workspaces.end(), workspaces.begin(), workspaces.end());
        for (const Json& script : json["scripts"])
            bundle_.scripts.push_back(script.is_string() ? decodeScript(bytesOf(script.get_ref<const std::string&>()))
                                                         : scriptOf(script));
        json.erase("workspaces");
        json.erase("scripts");
        for (const auto& [name, part] : json.items()) {
            Json& kept = other_[name];
            if (kept.is_array() && part.is_array())
                kept.insert(kept.end(), part.begin(), part.end());
            else if (kept.empty())
                kept = part;
            else if (!part.empty() && part != kept)
                throw Malformed{0, formatted("it has a second '{}', and a code holds only one", name)};
        }
    }

    static Script scriptOf(const Json& json) {
        Script script;
        const std::string package =
            json.contains("package") && !json["package"].is_null() ? json["package"].get<std::string>() : "";
        script.name = json.at("name");
        if (!package.empty() || script.name.find(':') != std::string::npos) script.name.insert(0, package + ":");
        if (json.contains("budget")) script.budget = truncateToInt32(json["budget"].get<double>());
        if (json.contains("useBudget")) script.useBudget = json["useBudget"].get<bool>();
        for (const Json& entry : json.value("impulses", Json())) {
            const Function* impulse = findGameFunction(entry.get_ref<const std::string&>());
            if (!impulse || impulse->result != Type::impulse)
                throw Malformed{0, "it has the impulse " + entry.dump() + ", which kiln does not know"};
            script.impulses.push_back({script.make({impulse, Type::impulse}), {}});
        }
        for (const Json& entry : json.value("conditions", Json()))
            script.conditions.push_back(lineOf(entry, script, Type::boolean));
        for (const Json& entry : json.value("actions", Json()))
            script.actions.push_back(lineOf(entry, script, Type::nothing));
        return script;
    }

    static Line lineOf(const Json& json, Script& script, Type kind) {
        const auto& characters = json.get_ref<const std::string&>();
        std::string bytes;
        for (size_t at = 0; at < characters.size();) {
            const char32_t character = nextCharacter(characters, at);
            if (character > 0xFF) throw Malformed{at, "a line has a character that is not a byte"};
            bytes += static_cast<char>(character);
        }
        ByteReader in(bytes, "a line");
        const Node* node = decodeLine(in, script, kind);
        if (in.remaining() > 0) in.fail("bytes follow a line's call");
        return {node, {}};
    }

    Session& session_;
    Span file_;
    Bundle bundle_;
    /// What is not a script.
    Json other_ = Json::object();
};

} // namespace

Bundle readBundle(Session& session, std::string_view text, Span file) {
    Reader reader(session);
    reader.read(text, file);
    return reader.finish(2);
}

OtherContent readOtherContent(Session& session, std::span<const Workspace> workspaces) {
    Reader reader(session);
    for (const Workspace& workspace : workspaces)
        for (const std::string& path : workspace.otherFiles)
            if (const std::optional<SourceId> source = session.loader.load(path))
                reader.read(session.sources.text(*source), session.sources.wholeFile(path));
    return reader.finish(-1).other;
}

bool isCodeOfScripts(std::string_view bytes) {
    const std::string text = decodeSource(std::string(bytes));
    if (trim(text).starts_with('{')) return false;
    const MemoryFileSystem noFiles;
    const Options options;
    Session session(noFiles, options);
    try {
        return attempt([&] { readBundle(session, text, {}); });
    } catch (const Stopped&) {
        return false;
    }
}

} // namespace kiln::tpt2
