#include "lang/mtl/tools/scenario/key_script.h"

namespace kiln::mtl::engine {
namespace {

struct KeyScriptError {
    std::string_view wanted;
    /// The word, or the empty end of the line.
    std::string_view found;
};

std::string_view takeWord(std::string_view& text) {
    text = trim(text);
    const std::string_view word = text.substr(0, skipWhile(text, 0, [](char c) { return !isSpace(c); }));
    text.remove_prefix(word.size());
    return word;
}

std::optional<KeyScriptError> readChange(std::string_view text, KeyChange& change) {
    const std::string_view player = takeWord(text);
    if (!isOneOf(player, {"p1", "p2"})) return KeyScriptError{"p1 or p2", player};
    change.team = player == "p1" ? 0 : 1;
    if (trim(text) == "-") return std::nullopt;
    do {
        const std::string_view word = takeWord(text);
        if (word.size() != 1 || !isOneOf(word[0], "UDFBabcxyzsdw"))
            return KeyScriptError{"one of U D F B a b c x y z s d w, or a lone -", word};
        change.keys |= bitOf(static_cast<Key>(keyLetters.find(word[0])));
        for (const Keys opposed : {bitOf(up) | bitOf(down), bitOf(back) | bitOf(forward)})
            if ((change.keys & opposed) == opposed)
                return KeyScriptError{"a key that is not opposite to another", word};
    } while (!trim(text).empty());
    return std::nullopt;
}

} // namespace

KeyScript readKeyScript(Session& session, SourceId source) {
    const std::string_view text = session.sources.text(source);
    const auto spanOf = [&](std::string_view word) {
        return Span(source, 0, 0).part(static_cast<size_t>(word.data() - text.data()), word.size());
    };
    KeyScript script;
    for (const std::string_view whole : split(text, '\n')) {
        std::string_view line = trim(whole.substr(0, whole.find('#')));
        if (line.empty()) continue;
        const std::string_view tick = takeWord(line);
        const bool isFromFight = tick.starts_with('+');
        std::vector<KeyChange>& changes = isFromFight ? script.fromFight : script.fromStart;
        const uint64_t number = parseUnsigned(tick.substr(isFromFight ? 1 : 0)).value_or(UINT64_MAX);
        KeyChange change{static_cast<int32_t>(number)};
        std::optional<KeyScriptError> mistake = readChange(line, change);
        if (!changes.empty() && change.tick < changes.back().tick) mistake = {"a tick no earlier than the last", tick};
        if (number > INT32_MAX) mistake = {"a tick", tick};
        if (mistake)
            attempt([&] {
                session.failExpecting(mistake->wanted, spanOf(mistake->found),
                                      mistake->found.empty() ? "\n" : mistake->found);
            });
        else
            changes.push_back(change);
    }
    return script;
}

std::optional<KeyChange> keyChangeOf(std::string_view text) {
    KeyChange change;
    return readChange(text, change) ? std::nullopt : std::optional(change);
}

} // namespace kiln::mtl::engine
