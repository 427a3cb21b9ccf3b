#include "lang/mnu/sema/symbols.h"

#include "lang/mnu/ir/cpp_text.h"

namespace kiln::mnu {
namespace {

void indexVariables(Index& index, const NameMap<Variable>& variables, Span scope) {
    for (const auto& [name, variable] : variables)
        index.define({SymbolKind::variable, std::string(name), formatted("{} = {}", name, cppText(variable.value))},
                     {variable.first, {}, scope});
}

std::string describeEntry(const Entry& entry) {
    std::string text = formatted("entry {}", entry.ordinal);
    for (const Property part : {Property::x, Property::y, Property::width, Property::height})
        text += formatted("{} {} = {}", part == Property::x ? ":" : ",", nameOf(part), cppText(entry.value(part)));
    return text;
}

} // namespace

void indexProgram(Session& session, const Program& program, const NameMap<Variable>& globals) {
    Index& index = *session.index;
    indexVariables(index, globals, {});
    for (const auto& [name, span] : program.functions)
        index.define({SymbolKind::label, std::string(name), formatted("static void {}()", name)}, {span});
    for (const Menu& menu : program.menus) {
        index.define({SymbolKind::group, std::string(menu.name),
                      formatted("Menu {}: {} entries", menu.name, menu.byOrdinal.size())},
                     {menu.span, menu.extent});
        indexVariables(index, menu.variables, menu.extent);
        for (const auto& [name, entry] : menu.names)
            index.define({SymbolKind::entry, std::string(name), describeEntry(*entry)},
                         {*menu.definitions.find(name), name == entry->name ? entry->extent : Span(), menu.extent});
        for (const Entry* entry : menu.byOrdinal)
            if (entry->name.empty()) index.hint(entry->span, describeEntry(*entry));
    }
}

} // namespace kiln::mnu
