#pragma once

#include "cli/batch.h"

#include <set>

namespace kiln::cli {

/// Make rules that name what each result was made from.
class Depfile {
public:
    void add(const Job& job, const Result& result, const FileSystem& files);
    /// A path that Make's syntax cannot hold.
    const std::optional<std::string>& problem() const { return problem_; }
    std::string text() const;

private:
    std::string escaped(std::string_view path);

    std::string rules_;
    /// Each gets a rule without a recipe, so that Make goes on when the file is deleted.
    std::set<std::string> removable_;
    std::optional<std::string> problem_;
};

} // namespace kiln::cli
