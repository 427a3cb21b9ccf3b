#include "lang/mtl/tools/moves/measuring.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/tools/moves/move_search.h"
#include "lang/mtl/tools/moves/trial.h"
#include "lang/mtl/tools/search/training_room.h"
#include "source/code_pages.h"
#include "support/paths.h"

namespace kiln::mtl::engine {
namespace {

/// Makes the table's rows from what the search has found.
class MoveTableMaker {
public:
    MoveTableMaker(Session& session, const TrainingMatch& atRest)
        : session_(session), atRest_(atRest), list_(atRest), found_(findWays(list_, atRest)) {}

    std::vector<Move> make() {
        for (const std::optional<Way>& way : found_.ways)
            if (way && !way->fallsBackTo) addMeasured(*way);
        for (const std::optional<Way>& way : found_.ways)
            if (way && way->fallsBackTo && !hasRow(way->state))
                moves_.emplace_back(rowOf(*way)).remarks = {
                    formatted("goes straight on to state {}", *way->fallsBackTo)};
        addUnstarted();
        std::erase_if(moves_, [](const Move& move) { return isMovement(move.state); });
        std::stable_sort(moves_.begin(), moves_.end(), [](const Move& a, const Move& b) { return a.state < b.state; });
        const Span site = session_.sources.wholeFile(atRest_.loaded().definitions[0]);
        caveats_.report(session_, site);
        if (moves_.empty()) session_.report(say::nothingToShow.warningIf(true), site, "move that a command starts");
        return std::move(moves_);
    }

private:
    bool hasRow(int32_t state) const {
        return anyOf(moves_, [&](const Move& move) { return move.state == state; });
    }

    Move rowOf(int32_t state, std::optional<size_t> command) const {
        const std::vector<std::string>& names = atRest_.fighter().character->commands.names;
        return {state, atRest_.loaded().debug[0].nameOf(state), command ? readable(names[*command]) : ""};
    }

    Move rowOf(const Way& way) const {
        Move move = rowOf(way.state, way.entry->command);
        move.keys = way.input->text;
        move.from = way.situation;
        move.keyFile = way.keyFile;
        return move;
    }

    void addMeasured(const Way& way) {
        if (isMovement(way.state)) return;
        Move move = rowOf(way);
        measure({way.before, way.input->ticks.back(), way.stick, atRest_.dummy(), list_.commandedStates}, move,
                caveats_);
        const auto figures = [](const Move& each) {
            return std::tie(each.state, each.startUp, each.active, each.total, each.damage);
        };
        if (!anyOf(moves_, [&](const Move& other) { return figures(other) == figures(move); }))
            moves_.push_back(std::move(move));
    }

    std::string readable(std::string_view text) const { return readableName(text, session_.sources); }

    std::string placeOf(Span span) const {
        const Location location = session_.sources.locate(span);
        return formatted("{}:{}", fileNameOf(location.path), location.line);
    }

    static size_t distanceOf(const NearestMiss& miss) {
        if (miss.rival) return 0;
        return miss.obstacles ? 1 + miss.obstacles->size() : SIZE_MAX;
    }

    std::string explanationOf(const NearestMiss& miss) const {
        if (!miss.obstacles) return "the match stays paused, so its controller never runs";
        if (miss.rival)
            return formatted("the controller at {} takes the input first, and enters state {}",
                             placeOf(miss.rival->site), miss.rival->state);
        if (miss.obstacles->empty()) return "its triggers can hold, but they did not when its keys were entered";
        std::vector<std::string> failures;
        for (const Requirement* each : *miss.obstacles)
            failures.push_back(formatted("`{}` is {} at {}", readable(list_.changes.tests[each->test].text),
                                         !each->wanted, placeOf(each->span)));
        return join(failures, ", and ");
    }

    /// Returns the first command that the requirement asks for, and that is not only a held direction if possible.
    std::optional<size_t> commandIn(const Requirement& requirement) const {
        if (requirement.kind == Requirement::Kind::test) {
            const TriggerTest& test = list_.changes.tests[requirement.test];
            return test.subject == TriggerTest::Subject::command && requirement.wanted ? std::optional(test.command)
                                                                                       : std::nullopt;
        }
        const Commands& commands = atRest_.fighter().character->commands;
        const auto isHeld = [&](size_t command) {
            return command < commands.firstPatterns.size() &&
                   allOf(commands.patterns[commands.firstPatterns[command]].steps, &Step::hasHeldKey);
        };
        std::optional<size_t> best;
        for (const Requirement& part : requirement.parts)
            if (const std::optional<size_t> own = commandIn(part); own && (!best || (isHeld(*best) && !isHeld(*own))))
                best = own;
        return best;
    }

    void addUnstarted(int32_t state, std::optional<size_t> command, std::string why) {
        if (!hasRow(state))
            moves_.emplace_back(rowOf(state, command)).remarks = {"could not be started", std::move(why)};
    }

    /// A state that several controllers lead to is explained by the one that came nearest.
    void addUnstarted() {
        std::multimap<size_t, size_t> byDistance;
        for (size_t index = 0; index < list_.entries.size(); ++index) {
            const StateChange& change = *list_.entries[index].change;
            const NearestMiss& miss = found_.misses[index];
            if (change.from < 0 && change.to) byDistance.emplace(distanceOf(miss), index);
        }
        for (const auto& [distance, index] : byDistance)
            addUnstarted(*list_.entries[index].change->to, list_.entries[index].command,
                         explanationOf(found_.misses[index]));
        for (const StateChange& change : list_.changes.list)
            if (const std::optional<size_t> command = commandIn(change.requirement);
                command && change.from < 0 && change.to)
                addUnstarted(*change.to, command,
                             formatted("no keys were found that enter the commands at {}", placeOf(change.span)));
    }

    Session& session_;
    const TrainingMatch& atRest_;
    MoveList list_;
    MoveSearchResult found_;
    Caveats caveats_;
    std::vector<Move> moves_;
};

} // namespace

std::vector<Move> measureMoves(Session& session, Inputs inputs) {
    const std::shared_ptr<LoadedMatch> loaded = loadTrainingRoom(session, inputs);
    Effort effort;
    return reportingFaults(session, [&] {
        const TrainingMatch atRest = beginTraining(session, *loaded, effort, RandomGenerator::range / 2);
        return MoveTableMaker(session, atRest).make();
    });
}

} // namespace kiln::mtl::engine
