#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/declarations.h"

namespace kiln::mtl {
namespace {

class TypeDefiner {
public:
    TypeDefiner(Program& program, std::span<const Section> sections)
        : program_(program), session_(program.session), sections_(sections) {}

    void defineAll() {
        for (const Section& section : sections_)
            if (section.is(SectionKind::defineType) || section.is(SectionKind::defineStructure))
                attempt([&] { announce(section); });
        for (const auto& entry : waiting_) attempt([&] { define(entry.first); });
    }

private:
    struct PendingType {
        const Section* section;
        Span span;
        bool begun = false;
    };

    void announce(const Section& section) {
        const Entry& name = requiredEntry(session_, section, "name");
        const Type* known = program_.types.find(validName(session_, name.value, name.span));
        // These two names of kiln's own must not be lost to older programs.
        if (known == program_.types.sound || known == program_.types.sprite) known = nullptr;
        const auto [first, isNew] = waiting_.insert(name.value, {&section, name.span});
        if (known || !isNew) session_.reportDuplicate("type", name.value, name.span, known ? known->span : first.span);
        if (known) first.begun = true;
    }

    const Type& use(const Entry& entry) {
        const PendingType* waiting = waiting_.find(entry.value);
        if (waiting && waiting->begun && !program_.types.find(entry.value))
            session_.fail(say::badTypeDefinition, entry.span, entry.value, "contains itself, or has an error");
        if (waiting) define(entry.value);
        return program_.typeNamed(entry.value, entry.span);
    }

    void define(std::string_view name) {
        PendingType& waiting = *waiting_.find(name);
        if (std::exchange(waiting.begun, true)) return;
        const Nesting nesting(session_, waiting.span);
        const Section& section = *waiting.section;
        Type type{requiredEntry(session_, section, "name").value, TypeKind::structure};
        type.span = waiting.span;
        if (section.is(SectionKind::defineStructure)) {
            structure(section, type);
        } else if (const Entry& category = requiredEntry(session_, section, "type");
                   equalsIgnoringCase(category.value, "alias")) {
            allowOnly(session_, section, {"name", "type", "source"});
            type.source = &use(requiredEntry(session_, section, "source"));
        } else if (equalsIgnoringCase(category.value, "union")) {
            choice(section, type);
        } else if (isAnyOf(category.value, {"enum", "flag"})) {
            enumeration(section, type, toLower(category.value[0]) == 'f');
        } else {
            session_.failExpecting("alias, union, enum or flag", category.span, category.value);
        }
        program_.types.add(std::move(type));
    }

    void structure(const Section& section, Type& type) {
        allowOnly(session_, section, {"name"});
        const Section* members = &section + 1;
        if (&section == &sections_.back() || !members->is(SectionKind::defineMembers) || members->entries.empty())
            session_.fail(say::missingKey, section.span, "a structure", "[Define Members]");

        for (const Entry& member : members->entries) {
            if (const auto [first, isNew] =
                    type.definitions.insert(validName(session_, member.key, member.keySpan), member.keySpan);
                !isNew)
                session_.reportDuplicate("member", member.key, member.keySpan, first);
            const Type& memberType = use(member);
            if (!memberType.isStorable()) session_.fail(say::notStorable, member.span, memberType.name);
            program_.types.addMember(type, member.key, memberType);
            session_.enforce({"structure size", 2000, "scalars"}, type.scalars.size(), member.span);
        }
    }

    void choice(const Section& section, Type& type) {
        allowOnly(session_, section, {"name", "type", "member"});
        requiredEntry(session_, section, "member");
        type.kind = TypeKind::choice;
        for (const Entry& entry : section.entries) {
            if (!entry.is(ReservedKey::member)) continue;
            const Type& member = use(entry);
            if (!member.isNumber() && !member.isEnumerated())
                session_.fail(say::badTypeDefinition, entry.span, type.name, "can unite only numbers, enums and flags");
            if (!type.members.empty() && member.bits != type.bits)
                session_.fail(say::badTypeDefinition, entry.span, type.name, "has members that differ in size");
            type.bits = member.bits;
            if (member.kind != TypeKind::choice && !type.hasMember(member)) type.members.push_back({"", &member, 0});
            for (const Type::Member& inner : member.members)
                if (!type.hasMember(*inner.type)) type.members.push_back(inner);
        }
    }

    void enumeration(const Section& section, Type& type, bool isFlag) {
        const std::string_view key = isFlag ? "flag" : "enum";
        allowOnly(session_, section, {"name", "type", key});
        requiredEntry(session_, section, key);
        type.kind = isFlag ? TypeKind::flags : TypeKind::enumeration;
        for (const Entry& entry : section.entries) {
            if (!entry.is(key)) continue;
            type.definitions.insert(entry.value, entry.span);
            const size_t position = type.constants.size();
            if (isFlag && position == 32)
                session_.fail(say::badTypeDefinition, entry.span, type.name, "has more than 32 flags");
            if (!type.constants
                     .insert(validName(session_, entry.value, entry.span),
                             static_cast<int32_t>(isFlag ? size_t{1} << position : position))
                     .second)
                session_.reportDuplicate("constant", entry.value, entry.span, {});
        }
    }

    Program& program_;
    Session& session_;
    std::span<const Section> sections_;
    Names<PendingType> waiting_;
};

} // namespace

void defineTypes(Program& program, std::span<const Section> sections) { TypeDefiner(program, sections).defineAll(); }

} // namespace kiln::mtl
