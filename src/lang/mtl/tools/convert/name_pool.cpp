#include "lang/mtl/tools/convert/name_pool.h"

#include "lang/mtl/spec/controllers.h"
#include "lang/mtl/spec/states.h"
#include "lang/mtl/spec/triggers.h"
#include "lang/mtl/syntax/sections.h"
#include "support/format.h"

namespace kiln::mtl {
namespace {

bool isLetterOrDigit(char c) { return isLetter(c) || isDigit(c); }

/// Leaves out the ornaments before a remark, and all from its first aside or its second clause on.
std::string_view firstClauseOf(std::string_view remark) {
    remark.remove_prefix(skipWhile(remark, 0, [](char c) { return isAscii(c) && !isLetterOrDigit(c); }));
    for (const std::string_view mark : {" (", ", ", ". ", "; "}) remark = remark.substr(0, remark.find(mark));
    return remark.substr(0, remark.find_last_not_of("=-*<>[]| \t") + 1);
}

std::string capitalised(std::string_view word) {
    // Short words in capitals are mostly abbreviations, such as AI.
    constexpr size_t longestAbbreviation = 3;
    const bool isShouted = word.size() > longestAbbreviation && !anyOf(word, isLower);
    return toUpper(word[0]) + (isShouted ? lowerCased(word.substr(1)) : std::string(word.substr(1)));
}

std::string nameFrom(std::string_view remark, size_t mostWords) {
    constexpr size_t longestName = 56;
    const std::string_view clause = firstClauseOf(remark);
    if (!allOf(clause, isAscii) || clause.find_first_of("=<>[]&|") != std::string_view::npos) return "";
    std::string name;
    size_t count = 0;
    for (const std::string_view word : wordsOf(clause)) {
        const bool isFiller =
            isOneOf(word, {"a", "an"}) || isAnyOf(word, {"the", "this", "is", "used", "for", "in", "from"});
        const bool isFileName = isLetter(charAt(word.substr(std::min(word.find('.'), word.size())), 1));
        if (isFiller || isFileName) continue;
        if (++count > mostWords) break;
        for (size_t begin = 0, end = 0; begin < word.size(); begin = end + 1) {
            end = skipWhile(word, begin, isLetterOrDigit);
            // The `s` of `Ryu's` is no word.
            if (end > begin && (begin == 0 || word[begin - 1] != '\''))
                name += capitalised(word.substr(begin, end - begin));
        }
    }
    name.erase(0, skipWhile(name, 0, isDigit));
    const bool saysNothing = isAnyOf(name.substr(0, name.find_last_not_of("0123456789") + 1),
                                     {"State", "Statedef", "Var", "Vars", "FVar", "Reset", "Set"});
    return saysNothing || name.size() < 2 || name.size() > longestName
               ? ""
               : capitalised(name.substr(0, 1)) + name.substr(1);
}

} // namespace

std::string nameFromRemark(std::string_view remark) {
    constexpr size_t mostWords = 6;
    return nameFrom(remark, mostWords);
}

std::string longNameFromRemark(std::string_view remark) {
    constexpr size_t mostWords = 9;
    return nameFrom(replaceAll(remark, " (", " "), mostWords);
}

bool NamePool::isFree(const std::string& name) {
    const bool isKey = anyOf(reservedKeyNames, [&](std::string_view key) { return equalsIgnoringCase(key, name); }) ||
                       triggerNumber(name) || findCommonParameter(name) || specOf(ControllerId::VarSet).find(name);
    return !isKey && !findTrigger(name) && !findRedirect(name) && !findController(name) && !findCommonState(name) &&
           !types_.find(name) && !isAnyOf(name, {"true", "false", "sizeof"}) && !taken_.contains(lowerCased(name));
}

std::string NamePool::take(const std::string& name, std::string_view suffix) {
    std::string free = isFree(name) ? name : formatted("{}{}", name, suffix);
    for (int count = 2; !isFree(free); ++count) free = formatted("{}{}{}", name, suffix, count);
    taken_.insert(lowerCased(free));
    return free;
}

} // namespace kiln::mtl
