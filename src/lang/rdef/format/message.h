#pragma once

#include "lang/rdef/format/resource.h"
#include "support/bytes.h"
#include "support/short_list.h"

#include <forward_list>
#include <map>

namespace kiln::rdef {

/// A BMessage: named fields, each a list of items of one type. It points to the names and items that it is given.
class FieldMessage {
public:
    struct Field {
        std::string_view name;
        TypeCode code;
        uint32_t itemCount;
        size_t firstItem;
        size_t lastItem;
    };

    uint32_t what = 0;

    /// Returns false, and adds nothing, if the name already has another type.
    bool add(std::string_view name, TypeCode code, std::string_view item);
    std::span<const Field> fields() const { return fields_.all(); }
    /// Gives null if there is no such field.
    const Field* find(std::string_view name) const;
    std::vector<std::string_view> itemsOf(const Field& field) const;

    size_t flatSize() const { return headerSize + fields_.size() * fieldSize + dataSize_; }
    /// Writes `flatSize` bytes.
    void flatten(char* out) const;
    /// Reads Haiku's format, BeOS R5's or Dano's, in either byte order. False if the bytes are not a whole message.
    bool unflatten(std::string_view bytes);

private:
    static constexpr size_t headerSize = 68;
    static constexpr size_t fieldSize = 24;

    struct Item {
        std::string_view bytes;
        /// The index of the next item in the same field.
        size_t next;
    };

    void readHaiku(ByteReader in);
    void readR5(ByteReader in);
    void readDano(ByteReader in);
    void readDanoField(TypeCode layout, ByteReader section);
    void addRead(const ByteReader& in, std::string_view name, TypeCode code, std::string_view item);

    ShortList<Field> fields_;
    ShortList<Item> items_;
    size_t dataSize_ = 0;
    std::map<std::string_view, size_t> indexes_;
    /// The items that were read in the other byte order.
    std::forward_list<std::string> swapped_;
};

} // namespace kiln::rdef
