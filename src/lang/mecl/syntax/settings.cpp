#include "lang/mecl/syntax/settings.h"

#include "lang/mecl/catalogue.h"
#include "source/file_finder.h"
#include "source/shift_jis.h"
#include "support/paths.h"
#include "support/unicode.h"

namespace kiln::mecl {

ScriptSettings::ScriptSettings(Session& session, Tables& tables, std::optional<MeclEncoding> encoding)
    : session_(session), tables_(tables),
      encoding_(session.options.mecl.encoding ? session.options.mecl.encoding : encoding) {}

void ScriptSettings::apply(const Directive& directive, bool isUtf8) {
    const auto& [word, argument, span] = directive;
    if (word == "anim" || word == "ecli") return addName(directive, isUtf8);
    if (word == "game") return chooseGame(directive);
    if (word == "engine") {
        if (!isOneOf(argument, {"mua", "th15"}))
            session_.fail(say::badDirective, span, "#engine mua' or '#engine th15");
        tables_.isForMua = argument == "mua";
        return;
    }
    if (word == "colons") return setColons(directive);
    if (word == "layout") return addLayout(directive);
    if (word == "eclmap") return loadMap(directive);
    if (word == "exact") {
        if (!argument.empty()) session_.fail(say::badDirective, span, "#exact");
        isExact = true;
    } else if (isAnyOf(argument, {"utf-8", "shift-jis"})) {
        encoding_ = toLower(argument[0]) == 'u' ? MeclEncoding::utf8 : MeclEncoding::shiftJis;
    } else {
        session_.fail(say::badDirective, span, "#encoding utf-8' or '#encoding shift-jis");
    }
}

bool ScriptSettings::namesOtherScripts() const {
    return anyOf(header.ecli, [](const std::string& name) { return name != "default.ecl"; });
}

void ScriptSettings::addName(const Directive& directive, bool isUtf8) {
    const auto& [word, name, span] = directive;
    if (name.empty()) session_.fail(say::badDirective, span, formatted("#{} FILE", word));
    if (name.starts_with('"')) session_.fail(say::unterminated, span, "file name");
    // The compiled file ends each name with a zero.
    if (name.find('\0') != std::string_view::npos) session_.fail(say::zeroInName, span);
    std::vector<std::string>& list = word == "ecli" ? header.ecli : header.anim;
    list.push_back(gameText(name, isUtf8, span));
    listSize_ += list.back().size() + 1;
    session_.enforce({"name list", 60'000, "bytes"}, listSize_, span);
}

void ScriptSettings::chooseGame(const Directive& directive) {
    const Game* game = gameNamed(directive.argument);
    if (!game)
        session_.reportUnknown("game", directive.span, Speller(directive.argument).offerAll(allGames()))
            .note({}, formatted("the games are {}", replaceAll(gameNames, " ", ", ")))
            .abandon();
    if (tables_.isGameNamed() && game != &tables_.game())
        session_.report(say::twoGames, directive.span, game->name, tables_.game().name);
    tables_.choose(*game, true);
}

void ScriptSettings::setColons(const Directive& directive) {
    const std::vector<std::string_view> words = wordsOf(directive.argument);
    std::array<uint8_t, 4> masks{};
    for (size_t index = 0; index < masks.size(); ++index) {
        const std::optional<uint64_t> mask = words.size() == masks.size() && words[index].starts_with("0x")
                                                 ? parseUnsigned(words[index].substr(2), 16)
                                                 : std::nullopt;
        if (!mask || *mask > UINT8_MAX) session_.fail(say::badDirective, directive.span, "#colons 0xC1 0xC2 0xC4 0xF8");
        masks[index] = static_cast<uint8_t>(*mask);
    }
    colons_ = masks;
}

std::array<uint8_t, 4> usualColons(const Game& game) {
    const auto only = [&](unsigned level) { return static_cast<uint8_t>((game.idleBits & 0xC0U) | 1U << level); };
    return {only(0), only(1), only(2), 0xF8};
}

void ScriptSettings::addLayout(const Directive& directive) {
    const std::vector<std::string_view> words = wordsOf(directive.argument);
    std::optional<std::string> bytes = parseHexadecimal(words.size() == 2 ? words[1] : "");
    if (words.empty() || words.size() > 2 || !bytes)
        session_.fail(say::badDirective, directive.span, "#layout PART HEXADECIMAL");
    const auto [first, isNew] = layoutSpans.emplace(words[0], directive.span);
    if (!isNew) session_.reportDuplicate("part", words[0], directive.span, first->second).abandon();
    header.layout[first->first] = std::move(*bytes);
}

void ScriptSettings::loadMap(const Directive& directive) {
    tables_.map.load(session_, findNamedFile(session_, directive), directive.span);
}

std::string ScriptSettings::gameText(std::string_view text, bool isUtf8, Span span) const {
    if (!isUtf8 || encoding_.value_or(tables_.game().encoding) == MeclEncoding::utf8) return std::string(text);
    std::string bytes;
    for (size_t at = 0; at < text.size();) {
        const size_t begin = at;
        if (!appendShiftJis(bytes, nextCharacter(text, at)))
            session_.report(say::notInShiftJis, span, text.substr(begin, at - begin))
                .note({}, "'#encoding utf-8' keeps the text as it is, for a game with a translation patch")
                .abandon();
    }
    return bytes;
}

std::string findNamedFile(Session& session, const Directive& directive) {
    const std::string folder = folderOf(session.sources.path(directive.span.source));
    std::optional<std::string> path =
        FileFinder(session.files, session.options.folderIndex).find(folder, directive.argument);
    if (!path) path = session.loader.find(directive.argument, {});
    if (!path) session.fail(say::fileNotFound, directive.span, directive.argument);
    return *path;
}

} // namespace kiln::mecl
