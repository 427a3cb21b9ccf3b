#include "lang/mtl/check/declarations.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/state_list.h"
#include "lang/mtl/syntax/location_keys.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

bool isControllerPart(const Section& section) {
    return section.is(SectionKind::state) || section.is(SectionKind::repeat) || section.is(SectionKind::endRepeat);
}

IniFile readSourceFile(Session& session, SourceId source, bool isPlain) {
    const std::string_view text = session.sources.text(source);
    IniFile file = readSections(text, source);
    if (!isPlain) takeLocationKeys(session, text, file);
    return file;
}

class Loader {
public:
    Loader(Program& program, Module& module, const StateFile& file)
        : program_(program), session_(program.session), module_(module), use_(file.use),
          isPlain_(file.dialect != Dialect::mtl),
          file_(program.character.files.emplace_back(
              SourceFile{file.source, file.dialect, readSourceFile(session_, file.source, isPlain_)})),
          sections_(file_.ini.sections) {}

    void load() {
        if (!isPlain_ && program_.target.isIkemen) noteOwnNames(program_, sections_);
        // Types come from included files too, and templates need both.
        std::vector<std::pair<const Section*, const Module*>> includes;
        for (const Section& section : sections_)
            if (!isPlain_ && section.is(SectionKind::include))
                attempt([&] { includes.emplace_back(&section, include(section)); });
        if (!isPlain_) defineTypes(program_, sections_);
        defineSections();
        for (const auto& [section, other] : includes)
            if (other) attempt([&, section = section, other = other] { importFrom(*section, *other); });
    }

private:
    void defineSections() {
        const DialectScope dialect(program_, file_.dialect);
        for (size_t index = 0; index < sections_.size();) {
            const Section& section = sections_[index++];
            const Section* parameters = nullptr;
            if (section.isDefinition() && index < sections_.size() &&
                sections_[index].is(section.is(SectionKind::defineStructure) ? SectionKind::defineMembers
                                                                             : SectionKind::defineParameters))
                parameters = &sections_[index++];
            const size_t first = index;
            if (section.is(SectionKind::statedef) || section.is(SectionKind::defineTemplate))
                while (index < sections_.size() && (isControllerPart(sections_[index]) || isStrayInState(index)))
                    ++index;
            attempt([&] { define(section, parameters, sections_.subspan(first, index - first)); });
        }
    }

    /// The engine passes over a misspelt header between a state's controllers.
    bool isStrayInState(size_t index) const {
        return isPlain_ && !sections_[index].is(SectionKind::statedef) && index + 1 < sections_.size() &&
               (sections_[index + 1].is(SectionKind::state) || sections_[index].find("trigger1"));
    }

    void define(const Section& section, const Section* parameters, std::span<const Section> body) {
        if (section.is(SectionKind::statedef)) return state(section, body);
        if (section.is(SectionKind::globals) && !isPlain_) return declareGlobals(program_, section);
        if (section.is(SectionKind::state) || (!isPlain_ && isControllerPart(section)))
            session_.fail(program_.tolerable(say::misplacedSection), section.span, "a controller",
                          "a [Statedef] or a [Define Template]");
        if (isPlain_ || (!section.isDefinition() && !section.is(SectionKind::include))) {
            if (!isPlain_ && (section.find("trigger1") ||
                              !Speller(section.word).offer("Statedef").offer("Include").offer("Define").best().empty()))
                session_.reportUnknown(
                    "section", section.span,
                    Speller(section.word).offerAll(std::array{"State", "Statedef", "Include", "Define"}));
            return file_.otherSections.push_back(&section);
        }
        switch (section.kind) {
        case SectionKind::defineTemplate: return defineTemplate(section, parameters, body);
        case SectionKind::defineTrigger: return defineTrigger(section, parameters);
        case SectionKind::defineAnimation: return defineResource(section, Resource::Kind::animation);
        case SectionKind::defineSound: return defineResource(section, Resource::Kind::sound);
        case SectionKind::defineSprite: return defineResource(section, Resource::Kind::sprite);
        case SectionKind::defineParameters:
            session_.fail(say::misplacedSection, section.span, "[Define Parameters]",
                          "a [Define Template] or a [Define Trigger]");
        case SectionKind::defineMembers:
            session_.fail(say::misplacedSection, section.span, "[Define Members]", "a [Define Structure]");
        case SectionKind::defineUnknown:
            session_.reportUnknown("definition", section.span, Speller(section.label).offerAll(definitionNames));
            break;
        // Types and includes have been read before.
        default: break;
        }
    }

    int32_t integerOf(const Entry& entry) {
        const std::optional<int64_t> value = parseInteger(entry.value);
        if (!value || *value != static_cast<int32_t>(*value))
            session_.failExpecting("an integer", entry.span, entry.value.empty() ? "\n" : entry.value);
        return static_cast<int32_t>(*value);
    }

    Scope scopeOf(const Entry& entry) {
        const size_t open = entry.value.find('(');
        const std::string_view word = trim(entry.value.substr(0, open));
        const bool hasId =
            open != std::string_view::npos && entry.value.ends_with(')') && equalsIgnoringCase(word, "helper");
        if (hasId)
            return {helper,
                    integerOf({"", trim(entry.value.substr(open + 1, entry.value.size() - open - 2)), {}, entry.span}),
                    true};
        for (const auto& [name, actors] :
             {std::pair("player", player), {"helper", helper}, {"target", opponent}, {"shared", shared}})
            if (equalsIgnoringCase(entry.value, name)) return {actors, {}, true};
        session_.failExpecting("player, helper, helper(ID), target or shared", entry.span,
                               entry.value.empty() ? "\n" : entry.value);
    }

    void state(const Section& section, std::span<const Section> body) {
        if (use_ == StateUse::none) return;
        State made;
        made.head = &section;
        made.sections = body;
        made.module = module_.id;
        made.dialect = file_.dialect;
        const std::string_view title = trim(section.label.substr(0, section.label.find(',')));
        if (!isPlain_ && isName(title)) {
            made.name = title;
            if (const Entry* id = section.find(ReservedKey::id)) made.number = integerOf(*id);
        } else if (isPlain_ || title == "+1") {
            made.number = isPlain_ ? plainStateNumber(program_, section) : lastOfTurn;
            if (!made.number) session_.fail(say::unknownName.warningIf(true), section.span, "state", section.label);
        } else {
            made.number = integerOf({"", title, {}, section.span});
        }
        if (const Entry* scope = isPlain_ ? nullptr : section.find(ReservedKey::scope)) made.scope = scopeOf(*scope);
        addState(program_, std::move(made), use_);
    }

    std::vector<Parameter> parametersOf(const Section* section) {
        std::vector<Parameter> parameters;
        Names<Span> seen;
        for (const Entry& entry : section ? section->entries : std::span<const Entry>()) {
            const std::string_view name =
                validName(session_, entry.key, entry.key.empty() ? entry.span : entry.keySpan);
            if (!seen.insert(name, entry.keySpan).second)
                session_.reportDuplicate("parameter", name, entry.keySpan, {});
            session_.enforce({"parameter count", 2000, "parameters"}, parameters.size() + 1, entry.span);
            parameters.push_back({entry.key, &program_.typeNamed(entry.value, entry.span), entry.keySpan});
        }
        return parameters;
    }

    void addTemplate(std::string_view name, const Template& definition, Span span) {
        if (const auto [first, isNew] = module_.templates.insert(name, &definition); first != &definition)
            session_.reportDuplicate("template", name, span, first->head->span);
    }

    void addTrigger(std::string_view name, const TriggerDefinition& trigger, Span span) {
        std::vector<const Type*> types;
        types.reserve(trigger.parameters.size());
        for (const Parameter& parameter : trigger.parameters) types.push_back(parameter.type);
        const auto [first, isNew] = module_.signatures.try_emplace({lowerCased(name), std::move(types)}, &trigger);
        if (first->second != &trigger) session_.reportDuplicate("trigger", name, span, first->second->span).abandon();
        if (isNew) module_.triggers[name].push_back(&trigger);
    }

    void defineTemplate(const Section& section, const Section* parameters, std::span<const Section> body) {
        allowOnly(session_, section, {"name", "local"});
        const Entry& name = requiredEntry(session_, section, "name");
        if (const ControllerSpec* spec = findController(validName(session_, name.value, name.span));
            spec && spec->origin == Origin::Mugen)
            session_.reportDuplicate("controller", name.value, name.span, {});
        addTemplate(name.value,
                    program_.character.templates.emplace_back(
                        Template{name.value, name.span, &section, module_.id, parametersOf(parameters), body}),
                    name.span);
    }

    void defineTrigger(const Section& section, const Section* parameters) {
        allowOnly(session_, section, {"name", "type", "value", "const"});
        const Entry& name = requiredEntry(session_, section, "name");
        const Entry& type = requiredEntry(session_, section, "type");
        const Entry& value = requiredEntry(session_, section, "value");
        const Entry* constant = section.find("const");
        const std::string_view op = startsWithIgnoringCase(name.value, "operator") ? trim(name.value.substr(8)) : "";
        const Operator binary = binaryOperatorOf(op);
        const bool isOperator = (binary != Operator::none && binary != Operator::assign) ||
                                op == spellingOf(Operator::logicalNot) || op == spellingOf(Operator::bitNot);
        program_.overloadsOperators = program_.overloadsOperators || isOperator;
        ValueReader reader(session_, program_.character.arena, value.value, value.span, program_.grammar());
        const TriggerDefinition trigger{isOperator ? op : validName(session_, name.value, name.span),
                                        name.span,
                                        module_.id,
                                        &program_.typeNamed(type.value, type.span),
                                        reader.expression(true),
                                        constant && isAnyOf(constant->value, {"true", "1"}),
                                        parametersOf(parameters)};
        reader.expectEnd();
        addTrigger(trigger.name, program_.character.triggers.emplace_back(trigger), name.span);
    }

    void defineResource(const Section& section, Resource::Kind kind) {
        const bool single = kind == Resource::Kind::animation;
        allowOnly(session_, section, {"name", single ? "id" : "group", single ? "id" : "index"});
        const Entry& name = requiredEntry(session_, section, "name");
        const Resource resource{kind, integerOf(requiredEntry(session_, section, single ? "id" : "group")),
                                single ? 0 : integerOf(requiredEntry(session_, section, "index")), name.span};
        if (const auto [first, isNew] =
                program_.character.resources.insert(validName(session_, name.value, name.span), resource);
            !isNew)
            session_.reportDuplicate("name", name.value, name.span, first.span);
    }

    const Module* include(const Section& section) {
        allowOnly(session_, section, {"source", "import", "namespace"});
        const Entry& source = requiredEntry(session_, section, "source");
        std::optional<std::string> path = program_.input.finder.find(program_.input.folder, source.value);
        if (!path) path = program_.input.finder.find(folderOf(session_.sources.path(file_.source)), source.value);
        for (const std::string& folder : session_.options.includeFolders)
            if (!path) path = program_.input.finder.find(folder, source.value);
        // The original's library is built in.
        if (!path && source.value.ends_with("libmtl.inc")) return nullptr;
        if (!path) session_.fail(say::fileNotFound, source.span, source.value);
        if (isScript(*path))
            session_.fail(say::refused, source.span, "a ZSS file is named under [Files], and not included");
        const std::optional<SourceId> included = session_.loader.include(*path, source.span);
        if (!included) return nullptr;
        Module*& other = program_.modulesByPath[normalPath(*path)];
        if (other) return other;
        other = &program_.modules.emplace_back();
        other->id = program_.modules.size() - 1;
        Loader(program_, *other,
               {*included, dialectOfFile(*path), section.find(ReservedKey::import) ? StateUse::none : StateUse::all})
            .load();
        return other;
    }

    void importFrom(const Section& section, const Module& other) {
        if (&other == &module_) return;
        const Entry* space = section.find("namespace");
        if (space) {
            const auto [first, isNew] =
                module_.namespaces.insert(validName(session_, space->value, space->span), {&other, space->span});
            // Each of a character's files may include one library in the same way.
            if (!isNew && (first.first != &other || first.second.source == file_.source))
                session_.reportDuplicate("namespace", space->value, space->span, first.second).abandon();
        }
        const auto qualified = [&](std::string_view name) {
            return space && isNameStart(name[0]) ? session_.keep(formatted("{}.{}", space->value, name)) : name;
        };
        const auto bring = [&](std::string_view name, Span span) {
            const auto* definition = other.templates.find(name);
            const auto* overloads = other.triggers.find(name);
            if (span.begin != section.span.begin && (definition || overloads))
                session_.noteUse(span, name, definition ? (*definition)->span : overloads->front()->span);
            if (definition) addTemplate(qualified(name), **definition, span);
            for (const TriggerDefinition* trigger : overloads ? *overloads : std::vector<const TriggerDefinition*>())
                addTrigger(qualified(name), *trigger, span);
            return definition || overloads || program_.types.find(name);
        };
        for (const Entry& entry : section.entries)
            if (entry.is(ReservedKey::import) && !bring(entry.value, entry.span))
                session_.reportUnknown("template or trigger", entry.span,
                                       Speller(entry.value).offerAll(other.templates).offerAll(other.triggers));
        if (section.find(ReservedKey::import)) return;
        for (const auto& entry : other.templates) bring(entry.first, section.span);
        for (const auto& entry : other.triggers) bring(entry.first, section.span);
    }

    Program& program_;
    Session& session_;
    Module& module_;
    StateUse use_;
    bool isPlain_;
    SourceFile& file_;
    std::span<const Section> sections_;
};

} // namespace

void declareFile(Program& program, const StateFile& file) {
    Character& character = program.character;
    if (file.dialect == Dialect::zss) {
        const SourceFile& added = character.files.emplace_back(SourceFile{
            file.source, file.dialect, {}, {}, zss::parse(program.session, file.source), character.states.size()});
        return addScript(program, *added.script, file.use);
    }
    program.modulesByPath.emplace(normalPath(program.session.sources.path(file.source)), &program.modules.front());
    Loader(program, program.modules.front(), file).load();
}

const Entry& requiredEntry(Session& session, const Section& section, std::string_view key) {
    const Entry* entry = section.find(key);
    if (!entry || entry->value.empty())
        session.fail(say::missingKey, section.span, session.sources.text(section.span), key);
    return *entry;
}

void allowOnly(Session& session, const Section& section, std::initializer_list<std::string_view> keys) {
    for (const Entry& entry : section.entries) {
        if (entry.key.empty()) session.failExpecting("'key = value'", entry.span, entry.value);
        if (!isAnyOf(entry.key, keys)) session.reportUnknown("key", entry.keySpan, Speller(entry.key).offerAll(keys));
    }
}

std::string_view validName(Session& session, std::string_view text, Span span) {
    if (!isName(text)) session.failExpecting("a name", span, text.empty() ? "\n" : text);
    return text;
}

} // namespace kiln::mtl
