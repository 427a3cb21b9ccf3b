#pragma once

#include "lang/mtl/ir/types.h"

#include <set>

namespace kiln::mtl {

/// Makes a name such as `StandLightPunch` from the first words of an author's remark. The result is empty if the
/// remark is code, or is not in Latin letters.
std::string nameFromRemark(std::string_view remark);
/// Takes more words, and those in parentheses too, to tell one remark from a like one.
std::string longNameFromRemark(std::string_view remark);

/// Hands out names that differ from each other, and from all that MTL and the engines have.
class NamePool {
public:
    /// If the name is not free, the result ends with `suffix`, and then with a count.
    std::string take(const std::string& name, std::string_view suffix);
    bool isFree(const std::string& name);

private:
    Types types_;
    /// These are in lower case.
    std::set<std::string> taken_;
};

} // namespace kiln::mtl
