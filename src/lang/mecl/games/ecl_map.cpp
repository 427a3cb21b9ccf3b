#include "lang/mecl/games/ecl_map.h"

#include "lang/mecl/catalogue.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

constexpr std::string_view mapSections[] = {"!ins_names",  "!ins_signatures",     "!gvar_names",
                                            "!gvar_types", "!timeline_ins_names", "!timeline_ins_signatures"};

/// Reads a number as C does.
std::optional<int32_t> keyIn(std::string_view word) {
    const bool negative = word.starts_with('-');
    word.remove_prefix(negative || word.starts_with('+') ? 1 : 0);
    const bool hex = startsWithIgnoringCase(word, "0x");
    const int plainBase = word.starts_with('0') ? 8 : 10;
    const std::optional<uint64_t> size = hex ? parseUnsigned(word.substr(2), 16) : parseUnsigned(word, plainBase);
    if (!size || *size > INT32_MAX) return std::nullopt;
    return static_cast<int32_t>(*size) * (negative ? -1 : 1);
}

std::optional<std::string> ownLetters(std::string_view letters) {
    constexpr std::string_view theirs = "SUCotfmx";
    constexpr std::string_view ours = "iiiiifse";
    std::string own;
    for (; !letters.empty() && letters[0] != '*'; letters.remove_prefix(1)) {
        if (!isOneOf(letters[0], theirs)) return std::nullopt;
        own += ours[theirs.find(letters[0])];
    }
    if (letters.empty()) return own;
    if (letters == "*D") return own + '*';
    if (letters == "*H") return own + '#';
    if (letters == "*S" || letters == "*f") return own + '?';
    return std::nullopt;
}

template <class Map> typename Map::mapped_type entryOrNothing(const Map& map, int32_t key) {
    const auto found = map.find(key);
    return found == map.end() ? typename Map::mapped_type() : found->second;
}

} // namespace

void EclMap::load(Session& session, const std::string& path, Span site) {
    const std::optional<SourceId> source = session.loader.load(path, site);
    if (!source) return;
    const std::string_view text = session.sources.text(*source);
    if (!text.starts_with("!eclmap")) {
        session.report(say::notAnEclMap, {*source, 0, lineEnd(text, 0)});
        return;
    }
    std::string_view section = mapSections[0];
    for (size_t begin = lineEnd(text, 0) + 1; begin < text.size(); begin = lineEnd(text, begin) + 1) {
        std::string_view line = text.substr(begin, lineEnd(text, begin) - begin);
        line = line.substr(0, line.find('#'));
        const std::vector<std::string_view> words = wordsOf(line);
        const Span span(*source, begin, begin + line.size());
        if (words.empty()) continue;
        if (words[0][0] != '!')
            readEntry(session, section, words, span);
        else if (contains(mapSections, words[0]))
            section = words[0];
        else
            session.report(say::badMapLine, span, "there is no such section")
                .suggest(Speller(words[0]).offerAll(mapSections));
    }
}

void EclMap::readEntry(Session& session, std::string_view section, std::span<const std::string_view> words, Span span) {
    const auto passOver = [&](std::string_view reason) { session.report(say::badMapLine, span, reason); };
    const std::optional<int32_t> key = keyIn(words[0]);
    const std::string_view value = words.size() < 2 || words[1] == "_" ? "" : words[1];
    // Only games before th10 have timelines.
    if (section.starts_with("!timeline")) return;
    if (!key) return passOver("it does not start with a number");
    if (section.starts_with("!ins") && (*key < 0 || *key > UINT16_MAX)) return passOver("no opcode has this number");
    if (section.ends_with("_names") && (!isName(value) || value.starts_with("ins_")))
        return passOver("the number is not followed by a name");
    if (section == "!ins_names") {
        nameInstruction(static_cast<uint16_t>(*key), value);
    } else if (section == "!ins_signatures") {
        setSignature(session, static_cast<uint16_t>(*key), value, span);
    } else if (section == "!gvar_names") {
        variables_[value] = *key;
        variableNames_[*key] = value;
    } else if (isOneOf(value, {"$", "%"})) {
        variableTypes_[*key] = value == "$" ? 'i' : 'f';
    } else {
        passOver("a type is '$' or '%'");
    }
}

void EclMap::nameInstruction(uint16_t opcode, std::string_view name) {
    opcodes_[name] = opcode;
    instructionNames_.resize(std::max<size_t>(instructionNames_.size(), opcode + 1U));
    instructionNames_[opcode] = name;
}

void EclMap::setSignature(Session& session, uint16_t opcode, std::string_view letters, Span span) {
    if (const std::optional<std::string> own = ownLetters(letters))
        signatures_.insert_or_assign(opcode, Signature{opcode, "", session.keep(*own)});
    else
        session.report(say::badMapLine, span, "a signature has the letters S, f, m and x, and may end with *D");
}

const Signature* EclMap::signature(uint16_t opcode) const {
    const auto found = signatures_.find(opcode);
    return found == signatures_.end() ? nullptr : &found->second;
}

std::string_view EclMap::instructionName(uint16_t opcode) const {
    return opcode < instructionNames_.size() ? instructionNames_[opcode] : "";
}

std::string_view EclMap::variableName(int32_t number) const { return entryOrNothing(variableNames_, number); }

char EclMap::variableType(int32_t number) const { return entryOrNothing(variableTypes_, number); }

} // namespace kiln::mecl
