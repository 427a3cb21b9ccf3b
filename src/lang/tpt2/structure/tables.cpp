#include "lang/tpt2/structure/tables.h"

#include "support/format.h"
#include "support/unicode.h"

namespace kiln::tpt2 {
namespace {

/// The numbers stand side by side, with zeros in front to make them equally wide. A zero comes before them all, since
/// the game takes an offset below 0 for 0.
const Node* numberAt(Trees trees, Type type, const std::vector<double>& numbers, const Node* index) {
    std::vector<std::string> spellings;
    size_t width = 1;
    for (const double number : numbers) {
        spellings.push_back(type == Type::integer ? std::to_string(static_cast<int32_t>(number))
                                                  : formatted("{}", number));
        width = std::max(width, spellings.back().size());
    }
    std::string packed(width, '0');
    for (std::string& spelling : spellings)
        packed += spelling.insert(spelling[0] == '-' ? 1 : 0, width - spelling.size(), '0');
    const Node* size = trees.integer(static_cast<double>(width));
    const Node* place = trees.apply(index, Op::add, trees.integer(1));
    const Node* digits = trees.call(
        Builtin::substring, {trees.text(packed), width > 1 ? trees.apply(place, Op::multiply, size) : place, size});
    return trees.call(functionOf(Builtin::parseNumber, type), {digits, trees.number(type, 0)});
}

const Node* textAt(Trees trees, std::span<const Node* const> entries, const Node* index) {
    std::string packed;
    std::vector<double> starts;
    std::vector<double> sizes;
    for (const Node* entry : entries) {
        starts.push_back(sizes.empty() ? 0 : starts.back() + sizes.back());
        sizes.push_back(static_cast<double>(toUtf16(entry->text).size()));
        packed += entry->text;
    }
    return trees.call(Builtin::substring, {trees.text(packed), numberAt(trees, Type::integer, starts, index),
                                           numberAt(trees, Type::integer, sizes, index)});
}

} // namespace

const Node* lookUpInTable(Trees trees, std::span<const Node* const> entries, const Node* index) {
    const Type type = entries[0]->type;
    if (type == Type::string) return textAt(trees, entries, index);
    std::vector<double> numbers;
    std::vector<double> ys;
    for (const Node* entry : entries) {
        numbers.push_back(entry->number);
        ys.push_back(entry->y);
    }
    if (type == Type::boolean)
        return trees.apply(numberAt(trees, Type::integer, numbers, index), Op::notEqual, trees.integer(0));
    if (type != Type::vector) return numberAt(trees, type, numbers, index);
    return trees.call(Builtin::makeVector,
                      {numberAt(trees, Type::real, numbers, index), numberAt(trees, Type::real, ys, index)});
}

} // namespace kiln::tpt2
