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

constexpr std::string_view optionMark = "#!";

std::optional<KeyScriptError> readOption(std::string_view text, Span span, KeyScript& script) {
    const std::string_view option = takeWord(text);
    text = trim(text);
    if (option == "versus") {
        script.playsIntros = true;
        return text == "dummy" ? std::nullopt : std::optional(KeyScriptError{"dummy", text});
    }
    if (!isOneOf(option, {"set", "hold"})) return KeyScriptError{"set, hold or versus", option};
    const size_t equals = text.find('=');
    if (equals == 0 || equals == std::string_view::npos) return KeyScriptError{"NAME=VALUE", text};
    (option == "set" ? script.settings : script.heldVariables)
        .push_back({std::string(text.substr(0, equals)), std::string(text.substr(equals + 1)), span});
    return std::nullopt;
}

std::optional<KeyScriptError> readKeyLine(std::string_view line, KeyScript& script) {
    const std::string_view tick = takeWord(line);
    const bool isFromFight = tick.starts_with('+');
    std::vector<KeyChange>& changes = isFromFight ? script.fromFight : script.fromStart;
    const uint64_t number = parseUnsigned(tick.substr(isFromFight ? 1 : 0)).value_or(UINT64_MAX);
    if (number > INT32_MAX) return KeyScriptError{"a tick", tick};
    KeyChange change{static_cast<int32_t>(number)};
    if (!changes.empty() && change.tick < changes.back().tick)
        return KeyScriptError{"a tick no earlier than the last", tick};
    if (const std::optional<KeyScriptError> mistake = readChange(line, change)) return mistake;
    changes.push_back(change);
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
        const std::string_view line = trim(whole.substr(0, whole.find('#')));
        std::optional<KeyScriptError> mistake;
        if (whole.starts_with(optionMark))
            mistake = readOption(whole.substr(optionMark.size()), spanOf(whole), script);
        else if (!line.empty())
            mistake = readKeyLine(line, script);
        if (mistake)
            attempt([&] {
                session.failExpecting(mistake->wanted, spanOf(mistake->found),
                                      mistake->found.empty() ? "\n" : mistake->found);
            });
    }
    return script;
}

std::string textOfKeys(Keys keys) {
    std::vector<std::string_view> letters;
    for (size_t key = 0; key < keyLetters.size(); ++key)
        if ((keys >> key & 1) != 0) letters.push_back(keyLetters.substr(key, 1));
    return keys == 0 ? "-" : join(letters, " ");
}

std::string writeKeyScript(const KeyScript& script) {
    std::string text = script.playsIntros ? formatted("{} versus dummy\n", optionMark) : "";
    for (const KeyFileOption& each : script.heldVariables)
        text += formatted("{} hold {}={}\n", optionMark, each.name, each.value);
    for (const KeyFileOption& each : script.settings)
        text += formatted("{} set {}={}\n", optionMark, each.name, each.value);
    for (const KeyChange& change : script.fromStart)
        text += formatted("{} p{} {}\n", change.tick, change.team + 1, textOfKeys(change.keys));
    return text;
}

std::optional<KeyChange> keyChangeOf(std::string_view text) {
    KeyChange change;
    return readChange(text, change) ? std::nullopt : std::optional(change);
}

} // namespace kiln::mtl::engine
