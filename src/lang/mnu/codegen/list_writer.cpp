#include "lang/mnu/codegen/cpp_writer.h"

#include <set>

namespace kiln::mnu {
namespace {

void writeTableType(CppWriter& out, int64_t size) {
    const auto series = [&](std::string_view prefix, int64_t count) {
        for (int64_t index = 0; index < count; ++index) out(index > 0 ? ", " : "", prefix, index);
    };
    out("struct StringTableNative", size, " : public StringTableNative {\n    const char *strings[", size,
        "];\n    const bool nativeFlags[", size + 1, "];\n");
    out("    constexpr StringTableNative", size, "(int16_t *index, int16_t initialValue,\n        ");
    series("const char *str", size);
    out(",\n        ");
    series("bool flag", size + 1);
    out(")\n        : StringTableNative(index, initialValue, ", size, "),\n          strings{ ");
    series("str", size);
    out(" },\n          nativeFlags{ ");
    series("flag", size + 1);
    out(" } {}\n};\n\n");
}

void writeTable(CppWriter& out, const std::string& name, const List& table) {
    const auto isSwos = [](const Expr& item) { return item.kind == ExprKind::swos; };
    out("const StringTableNative", std::ssize(table.items), " ", name, "{\n    ");
    if (isSwos(table.variable))
        out("reinterpret_cast<int16_t *>(", table.variable, "), ", table.firstIndex, ",\n   ");
    else
        out("&", table.variable, ", ", table.firstIndex, ",\n   ");
    for (const Expr& item : table.items)
        out(isSwos(item) ? " reinterpret_cast<const char *>(" : " ", item, isSwos(item) ? ")," : ",");
    out("\n    ", isSwos(table.variable) ? "false" : "true");
    for (const Expr& item : table.items) out(isSwos(item) ? ", false" : ", true");
    out("\n};\n\n");
}

/// The bytes of a `MultilineText`: the number of lines, and then each with a zero behind it.
void writeMultilineText(CppWriter& out, const std::string& name, const Entry& entry) {
    out("static const char ", name, "[]{\n    static_cast<char>(", std::ssize(entry.list->items), "),\n");
    for (const Expr& line : entry.list->items) {
        out("    ");
        for (const char c : line.text) out(cppCharacter(c), ",");
        out(cppCharacter('\0'), ",\n");
    }
    out("};\n\n");
}

template <class Visit> void forEachList(const Program& program, Property property, const Visit& visit) {
    for (const Menu& menu : program.menus)
        for (const Entry& entry : menu.entries)
            if (entry[property] && !entry.list->items.empty()) visit(menu, entry);
}

} // namespace

void writeLists(CppWriter& out, const Program& program) {
    std::set<int64_t> sizes;
    forEachList(program, Property::stringTable,
                [&](const Menu&, const Entry& entry) { sizes.insert(std::ssize(entry.list->items)); });
    if (!sizes.empty()) out("#pragma pack(push, 1)\n");
    for (const int64_t size : sizes) writeTableType(out, size);

    std::set<std::string_view> declared;
    forEachList(program, Property::stringTable, [&](const Menu& menu, const Entry& entry) {
        const List& table = *entry.list;
        if (!table.storage.empty() && declared.insert(table.variable.text).second)
            out(table.storage, " int16_t ", table.variable, ";\n");
        writeTable(out, listName(menu, entry, "stringTable"), table);
    });
    forEachList(program, Property::multilineText, [&](const Menu& menu, const Entry& entry) {
        writeMultilineText(out, listName(menu, entry, "multilineText"), entry);
    });
    if (!sizes.empty()) out("#pragma pack(pop)\n\n");
}

} // namespace kiln::mnu
