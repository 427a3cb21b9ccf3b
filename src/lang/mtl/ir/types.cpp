#include "lang/mtl/ir/types.h"

#include "support/searching.h"
#include "support/spelling.h"

namespace kiln::mtl {

using enum TypeKind;

bool Type::isFloat() const {
    return kind == real ||
           (kind == choice && anyOf(members, [](const Member& member) { return member.type->isFloat(); }));
}

bool Type::hasMember(const Type& type) const {
    return kind == choice && anyOf(members, [&](const Member& member) { return member.type == &type; });
}

std::string Type::pathOfScalar(size_t position) const {
    std::string path;
    for (const Type* type = this; type->kind == structure;) {
        const Member& member = std::partition_point(type->members.begin(), type->members.end(),
                                                    [&](const Member& each) { return each.first <= position; })[-1];
        path.append(".").append(member.name);
        position -= member.first;
        type = member.type;
    }
    return path;
}

int Type::sizeInBytes() const {
    int total = kind == structure ? 0 : bits;
    for (const Type* scalar : scalars) total += scalar->bits;
    return (total + 7) / 8;
}

int32_t Type::wrap(int32_t value) const {
    if (kind == boolean) return value != 0 ? 1 : 0;
    if (bits == 8) return value & 0xFF;
    return bits == 16 ? static_cast<int16_t>(value) : value;
}

Types::Types()
    : integer(add({"int", TypeKind::integer})), real(add({"float", TypeKind::real})),
      boolean(add({"bool", TypeKind::boolean, 1})), byte(add({"byte", TypeKind::integer, 8})),
      character(add({"char", TypeKind::character, 8})), string(add({"string", TypeKind::string})),
      typeName(add({"Type", TypeKind::typeName})), pending(add({"?", TypeKind::pending})) {
    add({"short", TypeKind::integer, 16});
    add({"bool8", TypeKind::boolean, 8});
    numeric = &add({"numeric", choice, 32, 0, nullptr, {{"", &integer, 0}, {"", &real, 0}}});
    for (const std::string_view name : {"integer", "state", "anim"}) byName_.insert(name, &integer);
    for (const std::string_view name : {"Enum", "Flag"}) byName_.insert(name, &typeName);
    for (const auto& [name, kept] : {std::pair("sound", &sound), std::pair("sprite", &sprite)}) {
        Type& pair = add({name, structure});
        addMember(pair, "group", integer);
        addMember(pair, "index", integer);
        *kept = &pair;
    }
    // MUGEN's keyword types keep their numbers, though they are built only when they are met.
    const auto isMugens = [](const KeywordSpec& spec) { return !spec.mugen.empty(); };
    firstOwnIndex_ =
        static_cast<int>(std::ssize(all_) + std::count_if(std::begin(keywordSpecs), std::end(keywordSpecs), isMugens));
}

Type& Types::add(Type type) {
    type.index = firstOwnIndex_ == 0 ? static_cast<int>(all_.size()) : firstOwnIndex_++;
    Type& added = all_.emplace_back(std::move(type));
    byName_[added.name] = &added;
    return added;
}

void Types::addMember(Type& owner, std::string_view name, const Type& type) {
    owner.members.push_back({name, &type, owner.scalars.size()});
    if (type.kind != structure) owner.scalars.push_back(&type);
    owner.scalars.insert(owner.scalars.end(), type.scalars.begin(), type.scalars.end());
}

const Type& Types::addKeywords(const KeywordSpec& spec) {
    const int index = spec.mugen.empty() ? -1 : sprite->index + 1 + static_cast<int>(&spec - keywordSpecs);
    Type& type = all_.emplace_back(Type{.name = spec.name, .kind = keyword, .index = index, .keywords = &spec});
    const auto addWords = [&](std::string_view words) {
        for (const std::string_view word : split(words, ' '))
            type.constants.insert(word, static_cast<int32_t>(type.constants.size()));
    };
    addWords(spec.mugen);
    type.mugensCount = static_cast<int32_t>(type.constants.size());
    addWords(spec.ikemen);
    return type;
}

const Type& Types::of(ValueType type) {
    if (isKeywordType(type)) {
        const Type*& known = keywordTypes_[static_cast<size_t>(&keywordsOf(type) - keywordSpecs)];
        if (!known) known = &addKeywords(keywordsOf(type));
        return *known;
    }
    switch (type) {
    case ValueType::Float:
    case ValueType::Any:
    case ValueType::Vector: return real;
    case ValueType::Bool: return boolean;
    case ValueType::String:
    case ValueType::Word:
    case ValueType::Name: return string;
    default: return integer;
    }
}

const Type* Types::find(std::string_view name) {
    if (const Type* const* known = byName_.find(name)) return *known;
    constexpr std::pair<std::string_view, std::string_view> olderNames[] = {{"Transparency", "TransType"},
                                                                            {"AssertSpecialFlag", "AssertType"},
                                                                            {"HitDefAttr", "HitType"},
                                                                            {"HitDefAttrFlag", "HitType"}};
    for (const auto& [older, current] : olderNames)
        if (equalsIgnoringCase(name, older)) return find(current);
    for (const KeywordSpec& spec : keywordSpecs) {
        if (spec.mugen.empty() ? name == spec.name
                               : startsWithIgnoringCase(name, spec.name) &&
                                     isAnyOf(name.substr(spec.name.size()), {"", "Enum", "Flag"}))
            return &of(spec.type);
    }
    return nullptr;
}

void Types::offerNames(Speller& speller) const { speller.offerAll(byName_).offerAll(keywordSpecs); }

} // namespace kiln::mtl
