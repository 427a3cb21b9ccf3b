#pragma once

#include "cli/batch.h"

namespace kiln::cli {

inline constexpr Option saveKeysOption{"save-keys", 0, "DIR", "also save a key file for each row into DIR"};

/// A key file's name without its extension, and its text.
using KeyFiles = std::vector<std::pair<std::string, std::string>>;

/// Prints a search's messages, and saves its table where `--output` says and its key files where `--save-keys` does.
Exit finishSearch(const Arguments& arguments, const JobPlanner& planner, Result result, std::string table,
                  const KeyFiles& keyFiles = {});

} // namespace kiln::cli
