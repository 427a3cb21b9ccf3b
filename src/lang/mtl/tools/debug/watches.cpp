#include "lang/mtl/tools/debug/watches.h"

#include "lang/mtl/engine/script/operators.h"
#include "lang/mtl/engine/script/triggers.h"

namespace kiln::mtl::engine {
namespace {

Scalar readVariableNode(const Node& node, Match&, Entity& who) {
    const auto& named = static_cast<const VariableNode&>(node);
    return named.variable->partOf(who.variables(named.bank, named.slot));
}

/// As in `place.x`, for `place x` too. Empty for anything but names.
std::string pathOf(const Syntax& syntax) {
    if (syntax.kind == SyntaxKind::name) return std::string(syntax.text);
    const std::string whole = syntax.kind == SyntaxKind::member ? pathOf(syntax[0]) : "";
    return whole.empty() ? "" : formatted("{}.{}", whole, syntax.text);
}

} // namespace

const Node* Watch::nodeOfName(const DebugData& debug, const Viewpoint& viewpoint, std::string_view name,
                              const NamedVariable* wanted) {
    const auto constant = [&](Scalar value) {
        return memory_.code.make(Node{.evaluator = operators::literal, .constant = value});
    };
    if (isAnyOf(name, {"true", "false"})) return constant(equalsIgnoringCase(name, "true"));
    if (const SiteNotes* notes = viewpoint.notes)
        for (size_t index = 0; index < notes->locals->size(); ++index)
            if (equalsIgnoringCase((*notes->locals)[index], name))
                return memory_.code.make(
                    Node{.evaluator = triggers::local, .constant = static_cast<int32_t>(notes->firstLocal + index)});
    std::optional<VariableNode> found;
    for (const auto& [place, variables] : debug.variables)
        for (const NamedVariable& each : variables) {
            for (const auto& [word, number] : each.constants)
                if (equalsIgnoringCase(name, each.type + "." + word) ||
                    (&each == wanted && equalsIgnoringCase(name, word)))
                    return constant(number);
            // A local hides a global, and the asker's own variable one of those whom a redirect may name.
            const bool isOwn = viewpoint.isHelper ? each.isOfHelpers : each.isOfPlayers;
            if (equalsIgnoringCase(each.name, name) && each.owner.value_or(viewpoint.state) == viewpoint.state &&
                (!found || each.owner || (isOwn && !found->variable->owner)))
                found = VariableNode{{readVariableNode}, &each, place.first, place.second};
        }
    return found ? variables_.emplace_back(memory_.code.make(*found)) : nullptr;
}

Watch::Watch(const Loaded& loaded, const Viewpoint& viewpoint, const std::string& text, const NamedVariable* wanted) {
    const CharacterCode& character = *loaded.setup.characters[viewpoint.playerIndex];
    memory_.isModern = character.isModern;
    memory_.isForIkemen = character.isForIkemen;
    memory_.width = character.width;
    memory_.constants = character.constants;
    memory_.namedConstants = character.namedConstants;
    memory_.commands = character.commands;
    readExpression(text, [&](Session& session, Span span) {
        NameNumbers maps = loaded.maps;
        NameNumbers texts = loaded.texts;
        const LoadOptions options{loaded.setup.rules, {}, maps, texts};
        ExpressionReader expressions(session, memory_, options);
        expressions.ownName = [&](const Syntax& syntax) {
            const std::string name = pathOf(syntax);
            return name.empty() ? nullptr : nodeOfName(loaded.debug[viewpoint.playerIndex], viewpoint, name, wanted);
        };
        Arena syntax;
        ValueReader reader(session, syntax, session.sources.text(span), span, Grammar::ofZss());
        const Syntax& parsed = *reader.expression(true);
        reader.expectEnd();
        node = expressions.read(parsed);
        if (expressions.effectCount > 0) refuseEffect();
    });
    if (memory_.commands.names.size() > character.commands.names.size())
        throw DebugError{formatted("the character has no command '{}'", memory_.commands.names.back())};
    if (!memory_.assumptions.empty())
        throw DebugError{formatted("kiln does not simulate '{}'", memory_.assumptions[0].first)};
    if (!variables_.empty() && variables_.back() == node) variable = variables_.back();
}

} // namespace kiln::mtl::engine
