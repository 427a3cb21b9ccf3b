#include "lang/mtl/tools/debug/watches.h"

#include "lang/mtl/check/check.h"
#include "lang/mtl/engine/load/expression_loader.h"

namespace kiln::mtl::engine {
namespace {

/// Returns a path such as `place.x`, also for `place x`. It is empty for anything but names.
std::string pathOf(const Syntax& syntax) {
    if (syntax.kind == SyntaxKind::name) return std::string(syntax.text);
    const std::string whole = syntax.kind == SyntaxKind::member ? pathOf(syntax[0]) : "";
    return whole.empty() ? "" : formatted("{}.{}", whole, syntax.text);
}

/// Gives the checker the names that the loaded character's sources had.
class SourceNames {
public:
    SourceNames(Session& session, const DebugData& debug, const WatchScope& viewpoint, const NamedVariable* wanted)
        : scratch(Target(session.options)), build_(session, scratch.types, scratch.arena), debug_(debug),
          viewpoint_(viewpoint), wanted_(wanted) {}

    /// Holds the expression, and a cell for each variable that it names.
    Character scratch;
    Allocation allocation;
    /// There is one variable for each cell.
    std::vector<PlacedVariable> variables;

    ExprPtr resolve(const Syntax& syntax) {
        if (syntax.kind == SyntaxKind::local) return local(formatted("${}", syntax.text));
        const std::string name = pathOf(syntax);
        if (name.empty()) return nullptr;
        if (isAnyOf(name, {"true", "false"})) return build_.integer(equalsIgnoringCase(name, "true") ? 1 : 0);
        std::optional<PlacedVariable> found;
        for (const auto& [place, each] : debug_.variables)
            for (const NamedVariable& variable : each) {
                for (const auto& [word, number] : variable.constants)
                    if (equalsIgnoringCase(name, variable.type + "." + word) ||
                        (&variable == wanted_ && equalsIgnoringCase(name, word)))
                        return build_.integer(number);
                // A local hides a global, and the asker's own variable one of those whom a redirect may name.
                const bool isOwn = viewpoint_.isHelper ? variable.isOfHelpers : variable.isOfPlayers;
                if (equalsIgnoringCase(variable.name, name) &&
                    variable.owner.value_or(viewpoint_.state) == viewpoint_.state &&
                    (!found || variable.owner || (isOwn && !found->variable->owner)))
                    found = PlacedVariable{&variable, place.first, place.second};
            }
        return found ? read(*found) : nullptr;
    }

private:
    ExprPtr local(std::string_view name) {
        const SiteNotes* notes = viewpoint_.notes;
        for (size_t index = 0; notes && index < notes->locals->size(); ++index)
            if (equalsIgnoringCase((*notes->locals)[index], name))
                return build_.make({.kind = ExprKind::local,
                                    .type = &scratch.types.pending,
                                    .number = static_cast<double>(notes->firstLocal + index)});
        return nullptr;
    }

    ExprPtr read(const PlacedVariable& placed) {
        const NamedVariable& variable = *placed.variable;
        TypeKind kind = variable.bits == 1 ? TypeKind::boolean : TypeKind::integer;
        if (specOf(placed.bank).isFloat) kind = TypeKind::real;
        Cell& cell = scratch.addInternalCell(variable.name, scratch.types.add({variable.type, kind, variable.bits}), {},
                                             nullptr);
        cell.bank = placed.bank;
        allocation.places.push_back({placed.slot, variable.shift});
        variables.push_back(placed);
        return build_.variable(cell);
    }

    Builder build_;
    const DebugData& debug_;
    const WatchScope& viewpoint_;
    const NamedVariable* wanted_;
};

} // namespace

Watch::Watch(const LoadedMatch& loaded, const WatchScope& viewpoint, const std::string& text,
             const NamedVariable* wanted) {
    const CharacterCode& character = *loaded.setup.characters[viewpoint.character];
    memory_.isModern = character.isModern;
    memory_.commands = character.commands;
    readExpression(text, [&](Session& session, Span span) {
        MatchNames known = loaded.names;
        const LoadOptions options{loaded.setup, {}, known};
        SourceNames names(session, loaded.debug[viewpoint.character], viewpoint, wanted);
        const ExprPtr value = checkTypedExpression(session, span, names.scratch,
                                                   [&](const Syntax& syntax) { return names.resolve(syntax); });
        if (value->hasEffect()) refuseEffect();
        if (value->kind == ExprKind::variable && !value->player) variable = names.variables[value->cell->index];
        Packer packer(session, names.scratch.types, names.allocation);
        ExpressionLoader expressions(session, memory_, options);
        expressions.packer = &packer;
        node = expressions.load(*value);
    });
    if (memory_.commands.names.size() > character.commands.names.size())
        throw DebugError{formatted("the character has no command '{}'", memory_.commands.names.back())};
    if (!memory_.assumptions.empty())
        throw DebugError{formatted("kiln does not simulate '{}'", memory_.assumptions[0])};
}

} // namespace kiln::mtl::engine
