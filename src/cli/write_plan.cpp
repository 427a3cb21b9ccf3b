#include "cli/write_plan.h"

#include "platform/system.h"
#include "support/format.h"
#include "support/paths.h"

namespace kiln::cli {

void WritePlan::addResult(const std::string& path, const std::string& origin) {
    const std::optional<FileIdentity> identity =
        descriptorNamedBy(system::followLinks(path)) ? std::nullopt : identityOf(path);
    if (!identity) return;
    if (const auto [other, isNew] = origins_.emplace(*identity, origin); !isNew && !sharedResult_)
        sharedResult_ = formatted("'{}' and '{}' would both be written to '{}'", other->second, origin, path);
}

std::optional<std::string> WritePlan::conflict() const {
    if (sharedResult_ || origins_.empty()) return sharedResult_;
    for (const std::string& input : inputs_)
        if (const auto identity = identityOf(input == "-" ? "/dev/stdin" : input);
            identity && origins_.contains(*identity))
            return formatted("the output would replace the input '{}'; name another output", input);
    return std::nullopt;
}

} // namespace kiln::cli
