#include "sim/environment.h"

#include "support/format.h"
#include "support/spelling.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln {
namespace {

constexpr size_t mostAssumptionsListed = 100;

/// Splits `FRAME:NAME`. A bare name holds from frame 0.
std::pair<int, std::string_view> frameAndNameOf(std::string_view written) {
    const size_t colon = written.find(':');
    const std::optional<uint64_t> frame = parseUnsigned(trim(written.substr(0, colon)));
    if (colon == std::string_view::npos || !frame) return {0, written};
    return {static_cast<int>(std::min<uint64_t>(*frame, INT32_MAX)), trim(written.substr(colon + 1))};
}

} // namespace

std::string settingKey(std::string_view name) {
    std::string key = lowerCased(name);
    std::erase_if(key, isSpace);
    return key;
}

Environment::Environment(const RunOptions& options) : chance_(options.seed) {
    for (const auto& [written, value] : options.settings) {
        const auto [from, name] = frameAndNameOf(written);
        settings_[settingKey(name)][from] = {written, std::string(trim(value))};
    }
}

std::optional<std::string_view> Environment::setting(std::string_view name) {
    const auto found = settings_.empty() ? settings_.end() : settings_.find(settingKey(name));
    if (found == settings_.end() || found->second.begin()->first > frame) return std::nullopt;
    Setting& latest = std::prev(found->second.upper_bound(frame))->second;
    latest.used = true;
    return latest.value;
}

void Environment::change(std::string_view name, std::string value) {
    settings_[settingKey(name)][frame] = {std::string(name), std::move(value), true};
}

std::vector<std::string> Environment::changedSettings() const {
    std::vector<std::string> names;
    for (const auto& [key, values] : settings_)
        if (const auto due = values.find(frame); frame > 0 && due != values.end())
            names.emplace_back(frameAndNameOf(due->second.written).second);
    return names;
}

void Environment::markUsed(std::string_view written) {
    const auto [from, name] = frameAndNameOf(written);
    const auto found = settings_.find(settingKey(name));
    if (found != settings_.end() && found->second.contains(from)) found->second[from].used = true;
}

void Environment::assume(std::string_view name, std::string_view value) {
    if (assumed_.contains(name)) return;
    if (assumed_.size() < mostAssumptionsListed)
        assumed_.emplace(name, value);
    else
        assumedMore_ = true;
}

void Environment::noteRecorded(std::string_view name) {
    if (!recorded_.contains(name)) recorded_.emplace(name);
}

void Environment::summarise(Trace& trace) const {
    trace.recorded.assign(recorded_.begin(), recorded_.end());
    trace.assumed.assign(assumed_.begin(), assumed_.end());
}

std::vector<Diagnostic> Environment::unusedSettings() const {
    std::vector<Diagnostic> warnings;
    for (const auto& [key, values] : settings_)
        for (const auto& [from, given] : values) {
            if (given.used) continue;
            const std::string_view name = frameAndNameOf(given.written).second;
            warnings.push_back(diagnosticOf(say::unusedSetting, {}, given.written));
            if (!assumed_.contains(name)) warnings.back().suggestion = Speller(name).offerAll(assumed_).best();
        }
    return warnings;
}

std::optional<Diagnostic> Environment::omittedAssumptions() const {
    if (!assumedMore_) return std::nullopt;
    return diagnosticOf(say::listCutShort, {}, mostAssumptionsListed, "assumed values");
}

TraceEvent eventOf(int frame, TraceEvent::Kind kind, std::string_view actor, std::string_view name,
                   std::vector<std::string> arguments, std::string text) {
    if (text.empty())
        text = kind == TraceEvent::Kind::set ? formatted("{} = {}", name, arguments.at(0))
                                             : formatted("{}({})", name, join(arguments, ", "));
    return {frame, kind, std::string(actor), std::move(text), std::string(name), std::move(arguments), {}, 0};
}

std::string quotedText(std::string_view text) {
    std::string out = "\"";
    for (size_t at = 0; at < text.size();) {
        const size_t size = utf8SizeAt(text, at);
        if (size > 1 || isPrintable(text[at]))
            out.append(isOneOf(text[at], "\"\\") ? "\\" : "").append(text.substr(at, size));
        else
            out += text[at] == '\n' ? "\\n" : formatted("\\x{:02X}", text[at] & 0xFF);
        at += std::max<size_t>(size, 1);
    }
    return out + '"';
}

} // namespace kiln
