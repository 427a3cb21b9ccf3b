#pragma once

#include "lang/mtl/spec/value_types.h"
#include "source/sources.h"
#include "support/names.h"
#include "support/spelling.h"

namespace kiln::mtl {

template <class Value> using Names = NameMap<Value, LetterCase::ignored>;

enum class TypeKind : uint8_t {
    boolean,
    character,
    integer,
    real,
    choice,
    enumeration,
    flags,
    structure,
    keyword,
    string,
    typeName,
    /// Of a name whose type is not known yet, or that had an error. It fits everything, and so causes no more errors.
    pending,
};

struct Type {
    struct Member {
        std::string_view name;
        const Type* type;
        /// This is the index of the member's first scalar in the structure.
        size_t first;
    };

    std::string_view name;
    TypeKind kind;
    /// A scalar has this many bits.
    int bits = 32;
    int index = 0;
    /// An alias stands for this type.
    const Type* source = nullptr;
    /// Of a structure, or of a union, where they have no names.
    std::vector<Member> members = {};
    /// A structure's scalars in order.
    std::vector<const Type*> scalars = {};
    /// An enum, a flag type or a keyword type has constants.
    Names<int32_t> constants = {};
    /// This tells where each member or constant is defined.
    Names<Span> definitions = {};
    /// The row of a keyword type.
    const KeywordSpec* keywords = nullptr;
    Span span = {};
    /// A keyword type has this many constants in MUGEN. The rest are Ikemen's.
    int32_t mugensCount = 0;

    const Type& resolved() const { return source ? *source : *this; }
    bool isInteger() const { return kind <= TypeKind::integer; }
    bool isNumber() const { return kind <= TypeKind::choice; }
    bool isEnumerated() const { return kind == TypeKind::enumeration || kind == TypeKind::flags; }
    bool isStorable() const { return kind <= TypeKind::structure; }
    /// Stored in an `fvar`.
    bool isFloat() const;
    bool hasMember(const Type& type) const;
    size_t scalarCount() const { return kind == TypeKind::structure ? scalars.size() : 1; }
    /// Returns the path to one of a structure's scalars, as in `.a.b`. It is empty for any other type.
    std::string pathOfScalar(size_t position) const;
    int sizeInBytes() const;
    /// The value that this integer type keeps of `value`.
    int32_t wrap(int32_t value) const;
};

class Types {
public:
    Types();

    /// This also finds `MoveTypeEnum` for `MoveType`, and the like. Aliases are not resolved.
    const Type* find(std::string_view name);
    /// Anything that stands for a number is an int, unless it is a float or a bool.
    const Type& of(ValueType type);
    Type& add(Type type);
    void addMember(Type& structure, std::string_view name, const Type& type);
    void offerNames(Speller& speller) const;
    const std::deque<Type>& all() const { return all_; }

private:
    const Type& addKeywords(const KeywordSpec& spec);

    std::deque<Type> all_;
    Names<const Type*> byName_;
    int firstOwnIndex_ = 0;
    /// Each keyword type is built when it is first used.
    std::array<const Type*, std::size(keywordSpecs)> keywordTypes_{};

public:
    const Type& integer;
    const Type& real;
    const Type& boolean;
    const Type& byte;
    const Type& character;
    const Type& string;
    const Type& typeName;
    const Type& pending;
    const Type* numeric = nullptr;
    const Type* sound = nullptr;
    const Type* sprite = nullptr;
};

} // namespace kiln::mtl
