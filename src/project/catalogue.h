#pragma once

#include "diagnostics/catalogue.h"

namespace kiln::say {

inline constexpr Message<Text> badToml{Level::syntax, "project-syntax", "this is not valid TOML: {}"};
inline constexpr Message<Text, Text> badProjectValue{Level::error, "project-value", "'{}' {}"};
inline constexpr Message<Text, Text> missingProjectKey{Level::error, "project-missing-key", "{} needs {}"};
inline constexpr Message<Text> missingBaseline{Level::warning, "project-no-baseline",
                                               "there is no '{}' yet; 'kiln check --update-baseline' writes it"};
inline constexpr Message<Text> expectationFailed{Level::error, "test-failed", "{}"};

} // namespace kiln::say
