#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

/// The code of a key's name is its letter. Returns -1 for `None`.
int32_t keyOf(Scalar code) {
    const size_t key = keyLetters.find(static_cast<char>(code.integer()));
    return key < neutral ? static_cast<int32_t>(key) : -1;
}

/// The engine keeps keys as left and right.
int32_t keyOnScreen(int32_t key, const Entity& self) {
    if (key != back && key != forward) return key;
    return (key == forward) == (self.body.facing >= 0) ? right : left;
}

} // namespace

/// Without a name, it enters a command at random.
void runAssertCommand(Match& match, Entity& self, ControllerArgs& args) {
    const CharacterCode& author = match.characterOf(args.has("name") ? match.codeOwner : self.playerIndex);
    const auto count = static_cast<int32_t>(author.commands.firstPatterns.size());
    const int32_t time = args.get("buffer.time", 1);
    if (!args.has("name") && count == 0) return;
    const auto name =
        static_cast<size_t>(args.has("name") ? args.get("name", 0) : match.state.random.between(0, count - 1));
    Entity& holder = self.input.source == Controls::Source::root ? match.rootOf(self) : self;
    for (size_t owner = 0; owner < holder.input.matchers.size(); ++owner) {
        const CharacterCode* character = match.state.players[owner].character;
        if (const size_t index = character ? author.sameCommands[character->index][name] : SIZE_MAX; index != SIZE_MAX)
            holder.input.matchers[owner].enter(character->commands, index, time);
    }
}

void runAssertInput(Match&, Entity& self, ControllerArgs& args) {
    for (const ParameterId name : flagParameters)
        if (const int32_t key = keyOf(args.get(name, Scalar())); key >= 0)
            self.input.asserted |= 1U << keyOnScreen(key, self);
}

/// `None` as both keys ends all shifts.
void runShiftInput(Match&, Entity& self, ControllerArgs& args) {
    const int32_t source = keyOnScreen(keyOf(args.get("input", Scalar())), self);
    const int32_t result = keyOnScreen(keyOf(args.get("output", Scalar())), self);
    std::erase_if(self.input.shifts,
                  [&](const auto& shift) { return shift[0] == source || (source < 0 && result < 0); });
    if (source >= 0) self.input.shifts.push_back({source, result});
}

} // namespace kiln::mtl::engine
