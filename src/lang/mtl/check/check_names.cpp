#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"
#include "lang/mtl/spec/keywords.h"
#include "support/searching.h"

namespace kiln::mtl {
namespace {

const Binding* findBinding(std::string_view name, const Context& context) {
    for (size_t index = context.bindings.size(); index-- > 0;)
        if (equalsIgnoringCase(context.bindings[index].name, name)) return &context.bindings[index];
    return nullptr;
}

} // namespace

void Checker::notePart(const Type& type, std::string_view name, Span span) const {
    const Span* definition = session_.index ? type.definitions.find(name) : nullptr;
    // Only the end of the span, where a variable of the same name cannot stand.
    const size_t size = span.end - span.begin;
    const bool isLast =
        size >= name.size() && equalsIgnoringCase(session_.sources.text(span).substr(size - name.size()), name);
    if (definition) session_.noteUse(isLast ? span.part(size - name.size(), name.size()) : span, name, *definition);
}

ExprPtr Checker::pending() { return build_.make({.kind = ExprKind::opaque, .type = &types_.pending}); }

ExprPtr Checker::placeholder(const Type& type) {
    std::vector<ExprPtr> scalars;
    for (const Type* scalar : type.scalars) scalars.push_back(placeholder(*scalar));
    // The actual type behind a union or a type name is known only at each use.
    if (type.kind == TypeKind::choice || type.kind == TypeKind::typeName) return pending();
    return build_.make({.kind = scalars.empty() ? ExprKind::opaque : ExprKind::list, .type = &type}, scalars);
}

Variable* Checker::findVariable(std::string_view name, const Context& context) {
    if (const Binding* binding = findBinding(name, context)) return binding->variable;
    Variable** global = program_.character.globals.find(name);
    return global ? *global : nullptr;
}

bool Checker::isKnownName(std::string_view name, const Context& context) {
    if (findBinding(name, context) || isMugenTrigger(name)) return true;
    if (!program_.isMtl()) return isIkemenOnlyTrigger(name);
    return program_.character.globals.find(name) || !triggersNamed(name, context).empty() ||
           program_.character.resources.find(name) || program_.statesByName.find(name) || types_.find(name) ||
           isAnyOf(name, {"true", "false", "sizeof"}) ||
           (name.find('.') != std::string_view::npos && isKnownName(name.substr(0, name.find('.')), context));
}

ExprPtr Checker::read(Variable& variable, Span span, const Context& context) {
    session_.noteUse(span, variable.name, variable.span);
    if (variable.owner && context.player) session_.fail(say::badRedirect, span, variable.name);
    if (!variable.type && (unknown != Unknown::report || !variable.owner)) {
        await(variable.owner, variable.name);
        return pending();
    }
    // A local that nothing assigns stays an int of 0.
    if (!variable.type) program_.setType(variable, types_.integer, span);
    std::vector<ExprPtr> scalars;
    for (Cell* cell : variable.cells) {
        if (!cell->firstRead) cell->firstRead = span;
        if (unknown != Unknown::ignore) cell->actors |= context.asked.value_or(context.actors);
        if (variable.type->kind != TypeKind::structure) return build_.variable(*cell, context.player);
        scalars.push_back(build_.variable(*cell, context.player));
    }
    return build_.make({.kind = ExprKind::list, .type = variable.type}, scalars);
}

void Checker::checkResource(const Resource& resource, Span span, bool named) {
    const std::optional<Inventory>& inventory = program_.inventories[static_cast<size_t>(resource.kind)];
    if (session_.index && inventory && resource.kind != Resource::Kind::sound)
        session_.index->illustrate(span, formatted("{} {}", resource.kindName(), resource.numbers()),
                                   resource.numbers());
    if (!inventory || resource.group < 0 || unknown == Unknown::ignore ||
        inventory->items.contains({resource.group, resource.index}))
        return;
    if (named)
        session_.report(say::missingResource, span, resource.kindName(), resource.numbers(), inventory->path);
    else if (!isSwitchedOff && !asksExistence)
        program_.character.mentions.resources.push_back({{resource, wantsRunnersResource}, span, state});
}

/// A state, an animation, a sound, a sprite or a type.
ExprPtr Checker::lookUpDefinition(std::string_view text, Span span) {
    State* const* named = program_.statesByName.find(text);
    const Resource* resource = program_.character.resources.find(text);
    // A state and its animation often share a name, and the parameter then decides.
    if (named && !(resource && wantsResource)) {
        session_.noteUse(span, text, (*named)->head->span);
        return build_.integer(*(*named)->number);
    }
    if (resource) {
        session_.noteUse(span, text, resource->span);
        checkResource(*resource, span, true);
        namedResource = true;
        if (resource->kind == Resource::Kind::animation) return build_.integer(resource->group);
        return build_.make(
            {.kind = ExprKind::list, .type = resource->kind == Resource::Kind::sound ? types_.sound : types_.sprite},
            std::array{build_.integer(resource->group), build_.integer(resource->index)});
    }
    if (const Type* type = types_.find(text)) {
        session_.noteUse(span, text, type->span);
        return build_.typeName(*type);
    }
    const CommonState* common = findCommonState(text);
    return common ? build_.integer(common->number) : nullptr;
}

ExprPtr Checker::lookUp(const Syntax& node, const Context& context, const Type* hint) {
    const std::string_view text = node.text;
    const Span span = node.span;
    const Binding* binding = findBinding(text, context);
    const int32_t* constant = hint && !binding ? hint->constants.find(text) : nullptr;
    if (!binding && !constant && node.trigger && !node.trigger->mugen.empty()) return callEngine(node, context);
    if (!program_.isMtl()) return nullptr;
    rewritten = true;
    if (binding) session_.noteUse(span, text, binding->span);
    if (binding) return binding->variable ? read(*binding->variable, span, context) : binding->value;
    if (constant && hint->kind == TypeKind::keyword) return keyword(text, *hint, span, context);
    if (constant && program_.strict.noImplicitEnum)
        session_.report(say::strictnessViolated, span, formatted("this is not written {}.{}", hint->name, text),
                        "no_implicit_enum");
    if (constant) notePart(*hint, text, span);
    if (constant) return build_.number(*constant, *hint);
    if (isAnyOf(text, {"true", "false"})) return build_.number(toLower(text[0]) == 't' ? 1 : 0, types_.boolean);
    if (Variable** global = program_.character.globals.find(text)) return read(**global, span, context);
    if (!triggersNamed(text, context).empty()) return call(node, context, hint);
    if (const ExprPtr defined = lookUpDefinition(text, span)) return defined;

    const size_t dot = text.rfind('.');
    if (dot == std::string_view::npos) return nullptr;
    // `Type.constant`, perhaps behind a namespace; a keyword may have dots of its own.
    for (size_t begin = 0, end = text.find('.'); end != std::string_view::npos && begin <= text.find('.') + 1;
         begin = end + 1, end = text.find('.', begin)) {
        const Type* type =
            findVariable(text.substr(0, end), context) ? nullptr : types_.find(text.substr(begin, end - begin));
        if (!type || (begin > 0 && !context.module->namespaces.find(text.substr(0, begin - 1)))) continue;
        const Type& owner = type->resolved();
        if (owner.kind == TypeKind::keyword) return keyword(text.substr(end + 1), owner, span, {});
        if (!owner.isEnumerated()) continue;
        session_.noteUse(span, type->name, type->span);
        notePart(owner, text.substr(end + 1), span);
        const int32_t* value = owner.constants.find(text.substr(end + 1));
        if (!value)
            session_
                .reportUnknown(formatted("constant of {}", owner.name), span,
                               Speller(text.substr(end + 1)).offerAll(owner.constants))
                .abandon();
        return build_.number(*value, owner);
    }
    const Nesting nesting(session_, span);
    const std::string_view whole = text.substr(0, dot);
    const ExprPtr subject = lookUp(
        {.kind = SyntaxKind::name, .span = span, .text = whole, .trigger = findTrigger(whole)}, context, nullptr);
    return subject ? member(subject, text.substr(dot + 1), span) : nullptr;
}

ExprPtr Checker::name(const Syntax& node, const Context& context, const Type* hint) {

    if (const ExprPtr found = lookUp(node, context, hint)) return found;
    // In MTL, a global of the same name may be still to come.
    const bool* isAssigned = program_.ownNames.find(node.text);
    if (!program_.isMtl() || (program_.target.isIkemen ? !(isAssigned && *isAssigned) : unknown == Unknown::report))
        if (const ExprPtr value = callIkemen(node, context)) return value;
    if (node.trigger && node.trigger->has(Irregular | ComparesAttributes) && !node.trigger->has(ProjectileEvent) &&
        !program_.isMtl())
        session_.fail(say::expected, node.span, formatted("'=' after '{}'", node.text), "none");
    if ((unknown != Unknown::report || (hint && hint->kind == TypeKind::pending)) && program_.isMtl()) {
        await(nullptr, node.text.substr(0, node.text.find('.')));
        return pending();
    }
    Speller speller(node.text);
    offerTriggers(speller);
    speller.offerAll(context.bindings);
    if (program_.isMtl())
        speller.offerAll(program_.character.globals)
            .offerAll(program_.statesByName)
            .offerAll(program_.character.resources)
            .offerAll(context.module->triggers);
    session_.reportUnknown(!program_.isMtl() ? "trigger" : "trigger or variable", node.span, speller).abandon();
}

ExprPtr Checker::member(ExprPtr subject, std::string_view name, Span span) {
    if (subject->isPending()) return subject;
    const std::vector<Type::Member>& members = subject->type->members;
    const auto found = findIf(members, [&](const Type::Member& each) { return equalsIgnoringCase(each.name, name); });
    if (found == members.end() || subject->kind != ExprKind::list)
        session_.reportUnknown(formatted("member of {}", subject->type->name), span, Speller(name).offerAll(members))
            .abandon();
    notePart(*subject->type, name, span);
    const Exprs scalars = subject->operands.subspan(found->first, found->type->scalarCount());
    return found->type->kind == TypeKind::structure
               ? build_.make({.kind = ExprKind::list, .type = found->type}, scalars)
               : scalars[0];
}

ExprPtr Checker::spacedMember(const Syntax& node, const Context& context) {
    const TriggerSpec* trigger =
        node[0].kind == SyntaxKind::name && !findBinding(node[0].text, context) ? node[0].trigger : nullptr;
    std::span<const Signature> signatures = trigger ? trigger->mugen : std::span<const Signature>();
    if (trigger && trigger->origin() != Origin::Mugen &&
        (!program_.isMtl() || (program_.target.isIkemen && !program_.ownNames.find(node[0].text)))) {
        signatures = trigger->ikemen;
        program_.noteIkemens(node[0].span, formatted("the trigger '{}'", trigger->name));
    }
    if (signatures.empty() || signatures[0].result != ValueType::Vector) {
        const ExprPtr subject = check(node[0], context);
        if (subject->kind != ExprKind::list && !subject->isPending())
            session_.failExpecting("an operator",
                                   node.span.part(node.span.end - node.span.begin - node.text.size(), node.text.size()),
                                   node.text);
        return member(subject, node.text, node.span);
    }
    if (!isListed(node.text, trigger->axes()))
        session_.failExpecting(trigger->id == TriggerId::Alpha ? "source or dest" : "x or y", node.span, node.text);
    const ExprPtr axis = build_.word(node.text, types_.string);
    return build_.trigger(trigger->id, types_.real, {&axis, 1}, context.player, node[0].text);
}

ExprPtr Checker::keyword(std::string_view word, const Type& type, Span span, const Context& context) {
    if (const Binding* binding = findBinding(word, context);
        binding && binding->value && binding->value->type == &type) {
        session_.noteUse(span, word, binding->span);
        rewritten = true;
        return binding->value;
    }
    if (const size_t dot = word.find('.');
        dot != std::string_view::npos && program_.isMtl() && types_.find(word.substr(0, dot)) == &type) {
        rewritten = true;
        word.remove_prefix(dot + 1);
    }
    if (!isKeyword(word, type, span)) {
        // The engines pass over a letter that they do not know.
        const bool isTolerated = type.keywords->combines && !program_.isMtl();
        if (!isTolerated || program_.isFirstTime(formatted("flags {}", upperCased(word))))
            session_.reportUnknown(type.name, span, Speller(word).offerAll(type.constants), isTolerated);
        if (!isTolerated) throw Abandoned{};
    }
    return build_.word(word, type, codeOfKeyword(type.keywords->type, word).value_or(0));
}

} // namespace kiln::mtl
