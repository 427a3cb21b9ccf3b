#include "lang/mecl/games/fitting.h"

#include "lang/mecl/catalogue.h"
#include "support/paths.h"
#include "support/searching.h"

#include <unordered_set>

namespace kiln::mecl {
namespace {

struct GameFit {
    const Game* game;
    /// Kinds of instruction that the game has with other parameters.
    size_t contradictions = 0;
    /// Those that it does not have, as far as is known. Mods add some.
    size_t strangers = 0;
    /// The first contradiction, or else the first stranger.
    const Instruction* first = nullptr;

    bool isFull() const { return !first; }
    auto badness() const { return std::pair(contradictions, strangers); }
};

/// Picks one instruction of each opcode and size.
std::vector<const Instruction*> samplesOf(const EclFile& file) {
    // Most instructions are like the last one with their opcode, which spares the set.
    std::array<uint64_t, 1024> latest{};
    std::unordered_set<uint64_t> seen;
    std::vector<const Instruction*> samples;
    for (const EclSub& sub : file.subs)
        for (const Instruction& each : sub.code) {
            const uint64_t key = uint64_t{each.opcode} << 32 | each.size() << 9 | size_t{each.count} << 1 |
                                 (each.popBytes != 0 ? 1U : 0U);
            if (std::exchange(latest[each.opcode % latest.size()], key) != key && seen.insert(key).second)
                samples.push_back(&each);
        }
    return samples;
}

GameFit fitOf(const Tables& tables, std::span<const Instruction* const> samples) {
    GameFit fit{&tables.game()};
    ParameterReader reader;
    for (const Instruction* sample : samples) {
        const Signature* form = nullptr;
        const bool reads = tables.parametersOf(*sample, reader, &form).has_value();
        const bool contradicts = (form && !reads) || (sample->popBytes != 0 && !fit.game->countsStackReferences());
        if (form && !contradicts) continue;
        if (!fit.first || (contradicts && fit.contradictions == 0)) fit.first = sample;
        ++(contradicts ? fit.contradictions : fit.strangers);
    }
    return fit;
}

/// The best first. Among equals, the default game, and then the oldest.
std::vector<GameFit> rankGames(Tables& tables, std::span<const Instruction* const> samples) {
    std::vector<GameFit> fits;
    for (const Game& game : allGames()) {
        tables.choose(game, false);
        fits.push_back(fitOf(tables, samples));
    }
    std::stable_sort(fits.begin(), fits.end(), [](const GameFit& a, const GameFit& b) {
        return std::pair(a.badness(), a.game != &defaultGame()) < std::pair(b.badness(), b.game != &defaultGame());
    });
    return fits;
}

std::vector<std::string> namesOfBest(const std::vector<GameFit>& fits) {
    std::vector<std::string> names;
    for (const Game& game : allGames())
        if (anyOf(fits, [&](const GameFit& fit) { return fit.game == &game && fit.badness() == fits[0].badness(); }))
            names.emplace_back(game.name);
    return names;
}

std::string describe(const GameFit& fit) {
    return formatted(fmt::runtime(fit.contradictions > 0
                                      ? "at offset {:#x}, instruction {} has other parameters than in {}"
                                      : "at offset {:#x}, instruction {} is not one of {}"),
                     fit.first->offset, fit.first->opcode, fit.game->name);
}

/// Returns whether the file is of another game. Mods have odd instructions, so a misfit or two do not show that among
/// games that number their instructions alike.
bool isMisread(const GameFit& chosen, const GameFit& best) {
    constexpr size_t mostOddities = 2;
    const bool numbersAlike = chosen.game->numbering == best.game->numbering ||
                              (chosen.game->countsStackReferences() && best.game->countsStackReferences());
    if (numbersAlike) return chosen.contradictions > best.contradictions + mostOddities;
    return best.badness() < chosen.badness();
}

bool readAlike(const Game& one, const Game& other, const Instruction& instruction) {
    const std::span<const Signature> own = one.instructions(instruction.opcode);
    const std::span<const Signature> theirs = other.instructions(instruction.opcode);
    if (own.empty() || theirs.empty()) return true;
    // A hook is a function of one game's own program.
    if (own[0].meaning == op::setHook || own[0].meaning == op::callHook) return false;
    // The games renumber their shapes and modes, so the same number is another bullet.
    if (own[0].meaning == op::setLook) return one.shapes.data() == other.shapes.data() && one.numbering >= 13;
    if (op::isMode(own[0].meaning) && one.modes().data() != other.modes().data()) return false;
    return own[0].meaning == theirs[0].meaning && own[0].name == theirs[0].name;
}

GameAmbiguity chooseGame(Session& session, Tables& tables, const EclFile& file, Span span) {
    const std::vector<const Instruction*> samples = samplesOf(file);
    const Game* named = tables.isGameNamed() ? &tables.game() : nullptr;
    if (named && fitOf(tables, samples).isFull()) return {};
    const std::vector<GameFit> fits = rankGames(tables, samples);
    const GameFit& best = fits[0];
    const auto fitOfGame = [&](const Game* game) -> const GameFit& {
        return *findIf(fits, [&](const GameFit& fit) { return fit.game == game; });
    };
    if (const Game* hinted = named ? nullptr : gameOfFolders(session.files.realPath(session.sources.path(span.source)));
        hinted && !isMisread(fitOfGame(hinted), best))
        named = hinted;

    const GameFit& chosen = named ? fitOfGame(named) : best;
    tables.choose(*chosen.game, named != nullptr);
    if (isMisread(chosen, best))
        session.fail(say::otherGame, span, chosen.game->name, describe(chosen), join(namesOfBest(fits), ", "));
    if (!chosen.isFull()) session.report(say::foreignInstruction, span, describe(chosen));
    if (named || fits[1].badness() != best.badness()) return {};
    const bool isHarmless = allOf(fits, [&](const GameFit& fit) {
        return fit.game == best.game || fit.badness() != best.badness() ||
               allOf(samples, [&](const Instruction* sample) { return readAlike(*best.game, *fit.game, *sample); });
    });
    return {namesOfBest(fits), isHarmless};
}

/// Nothing else shows that a file was cut between two instructions. MUAECL2 pads its subs after their last return.
bool runsOffItsEnd(const EclSub& sub) {
    const auto end = static_cast<int64_t>(sub.offset + sub.bytes.size());
    int64_t furthest = 0;
    bool ended = false;
    for (const Instruction& each : sub.code) {
        if (op::isJump(each.meaning) && each.data.size() == 8)
            furthest = std::max(furthest, int64_t{each.offset} + loadLittle<int32_t>(each.data));
        const bool isLast = &each == &sub.code.back();
        ended = ended || ((op::endsThread(each.meaning) || each.meaning == op::jump) &&
                          furthest <= (isLast ? end : each.offset));
    }
    return !ended;
}

void giveMeanings(const Tables& tables, EclFile& file) {
    for (EclSub& sub : file.subs)
        for (Instruction& instruction : sub.code) instruction.meaning = tables.meaningOf(instruction.opcode);
}

} // namespace

const Game* gameInName(std::string_view name) {
    return startsWithIgnoringCase(name, "th") ? gameNamed(name.substr(0, skipWhile(name, 2, isDigit))) : nullptr;
}

const Game* gameOfFolders(const std::string& path) {
    for (std::string folder = folderOf(path); !fileNameOf(folder).empty(); folder = folderOf(folder))
        if (const Game* game = gameInName(fileNameOf(folder))) return game;
    return nullptr;
}

EclFile readOwnScript(const Tables& tables, std::string_view bytes) {
    EclFile file = readEclFile(bytes);
    giveMeanings(tables, file);
    return file;
}

Script readScript(Session& session, Tables& tables, std::string_view bytes, Span file) {
    try {
        Script script{readEclFile(bytes)};
        const std::vector<EclSub>& subs = script.file.subs;
        script.ambiguity = chooseGame(session, tables, script.file, file);
        giveMeanings(tables, script.file);
        if (!subs.empty() && !session.options.mecl.thecl.isRaw && runsOffItsEnd(subs.back()))
            throw Malformed{bytes.size(), "the last sub has no end, so the file is cut short"};
        return script;
    } catch (const Malformed& error) {
        session.fail(say::corruptFile, file, error.offset, error.problem);
    }
}

} // namespace kiln::mecl
