#pragma once

#include "lang/mnu/ir/cpp_text.h"
#include "lang/mnu/ir/menu.h"
#include "support/format.h"

namespace kiln::mnu {

/// A number in a generated name, with at least two digits.
struct TwoDigits {
    int value;
};

/// A handler, where the game expects a function.
struct Handler {
    const Expr* function;
};

/// Builds C++ text from strings, integers and values.
class CppWriter {
public:
    Buffer text;

    template <class... Parts> [[gnu::always_inline]] void operator()(const Parts&... parts) { (put(parts), ...); }

private:
    [[gnu::always_inline]] void put(std::string_view piece) { text << piece; }
    void put(int64_t number) { text << number; }
    void put(const Expr& value) { appendCpp(text, value); }
    void put(TwoDigits number) { (number.value < 10 ? text << '0' : text) << number.value; }
    void put(Handler handler) {
        if (!handler.function) return put("0");
        (*this)(handler.function->kind == ExprKind::swos ? "SwosVM::Procs::" : "", handler.function->text);
    }
};

/// The name of the variable that holds an entry's list.
inline std::string listName(const Menu& menu, const Entry& entry, std::string_view suffix) {
    return entry.name.empty() ? formatted("{}_{:02}_{}", menu.name, entry.ordinal, suffix)
                              : formatted("{}_{}_{}", menu.name, entry.name, suffix);
}

/// The records between an entry's start and its end.
void writeEntryRecords(CppWriter& out, const Menu& menu, const Entry& entry);
/// The string tables and multi-line texts that entries point to.
void writeLists(CppWriter& out, const Program& program);

} // namespace kiln::mnu
