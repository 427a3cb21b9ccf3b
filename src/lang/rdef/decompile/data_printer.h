#pragma once

#include "lang/rdef/format/message.h"

namespace kiln::rdef {

/// Writes typed bytes as rdef data, in the most readable form that compiles back to them.
class DataPrinter {
public:
    /// Unless `exactMessages`, a message in another flattened format is shown by its fields, and so comes back in
    /// Haiku's.
    DataPrinter(std::string& out, bool exactMessages) : out_(out), exactMessages_(exactMessages) {}

    /// `label` is the `"name" = ` of a message field, or empty.
    void print(TypeCode code, std::string_view data, std::string_view label = {});
    /// Prints the bytes without a type code.
    void printRaw(std::string_view data, size_t bytesPerLine);
    /// False, with nothing written, if the data are not a message that can be shown as one.
    bool printMessage(TypeCode code, std::string_view data, std::string_view label = {});

private:
    void printHead(TypeCode code, TypeCode implied, std::string_view label);
    void printStrings(TypeCode code, std::string_view data, std::string_view label);
    void printFields(const FieldMessage& message, size_t fieldCount);
    void openBlock();
    void newLine();
    void closeBlock();

    std::string& out_;
    bool exactMessages_;
    size_t depth_ = 0;
};

/// Whether the data are one string and its final zero.
bool isOneString(std::string_view data);

} // namespace kiln::rdef
