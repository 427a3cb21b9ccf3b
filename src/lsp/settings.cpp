#include "lsp/settings.h"

#include "api/schema.h"
#include "support/format.h"
#include "support/paths.h"

namespace kiln::lsp {

void applySettings(const Json& settings, Options& options, const std::string& folder) {
    for (const auto& entry : settings.items()) {
        const Setting* setting =
            findSetting(entry.key(), "", entry.value().is_string() ? entry.value().get<std::string>() : "");
        if (!setting)
            throw RequestError{RequestError::invalidParameters, formatted("unknown option '{}'", entry.key())};
        for (const Json& value : entry.value()) {
            const std::string text = value.is_string() ? value.get<std::string>() : serialised(value);
            if (const auto problem = applySetting(
                    *setting, options, isPathFor(*setting, text) && !text.empty() ? joinPath(folder, text) : text))
                throw RequestError{RequestError::invalidParameters, formatted("'{}' {}", entry.key(), *problem)};
        }
    }
}

} // namespace kiln::lsp
