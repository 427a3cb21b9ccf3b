#pragma once

#include "rdef/resource.h"

#include <map>
#include <optional>

namespace kiln::rdef {

/// A BMessage: named fields, each a list of items of one type.
class FieldMessage {
public:
    struct Field {
        std::string name;
        TypeCode code = 0;
        std::vector<std::string> items;
    };

    uint32_t what = 0;

    /// False, and nothing is added, if the name already has another type.
    bool add(std::string_view name, TypeCode code, std::string item);
    const std::vector<Field>& fields() const { return fields_; }

    std::string flatten() const;
    /// Reads Haiku's format or BeOS R5's, in either byte order. Nothing if the bytes are not a whole message.
    static std::optional<FieldMessage> unflatten(std::string_view bytes);

private:
    std::vector<Field> fields_;
    std::map<std::string, size_t, std::less<>> indexes_;
};

} // namespace kiln::rdef
