#include "lsp/settings.h"

#include "api/schema.h"
#include "support/format.h"

namespace kiln::lsp {

void applySettings(const Json& settings, Options& options) {
    for (const auto& entry : settings.items()) {
        const Setting* setting =
            findSetting(entry.key(), "", entry.value().is_string() ? entry.value().get<std::string>() : "");
        if (!setting)
            throw RequestError{RequestError::invalidParameters, formatted("unknown option '{}'", entry.key())};
        for (const Json& value : entry.value())
            if (const auto problem =
                    applySetting(*setting, options, value.is_string() ? value.get<std::string>() : serialised(value)))
                throw RequestError{RequestError::invalidParameters, formatted("'{}' {}", entry.key(), *problem)};
    }
}

} // namespace kiln::lsp
