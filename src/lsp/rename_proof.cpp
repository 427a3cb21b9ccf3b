#include "lsp/rename_proof.h"

#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln::lsp {
namespace {

/// A name where it is written, and where what it stands for is defined.
struct Binding {
    uint32_t file;
    uint32_t begin;
    uint32_t definingFile;
    uint32_t definition;

    auto operator<=>(const Binding&) const = default; // NOLINT(modernize-use-nullptr): clang-tidy 14 misreads it.
};

/// Gives the bindings in sorted order. `moved` says where an offset of a file goes.
template <class Move> std::vector<Binding> bindingsOf(const Analysis& analysis, const Move& moved) {
    std::vector<Binding> bindings;
    bindings.reserve(analysis.occurrences.size());
    for (const Occurrence& each : analysis.occurrences) {
        const Range definition = analysis.symbols[each.symbol].definition;
        bindings.push_back({each.range.file, moved(each.range), definition.file, moved(definition)});
    }
    std::sort(bindings.begin(), bindings.end());
    bindings.erase(std::unique(bindings.begin(), bindings.end()), bindings.end());
    return bindings;
}

class Proof {
public:
    Proof(Workspace& workspace, const Rename& rename)
        : workspace_(workspace), symbol_(rename.symbol), name_(rename.name), renamed_(&workspace.files) {
        std::map<std::string, std::string_view> texts;
        for (const auto& [place, mention] : rename.mentions) {
            edits_[place.first].push_back(place.second);
            texts[place.first] = mention.analysis->files[mention.occurrence.range.file].text;
        }
        for (const auto& [path, text] : texts) renamed_.set(path, edited(text, edits_[path]));
    }

    void check(const std::string& root) const {
        const Analysis& before = workspace_.analysisOf(root);
        std::vector<std::span<const uint32_t>> edits;
        for (const AnalysedFile& file : before.files) {
            const auto found = edits_.find(normalPath(file.path));
            edits.push_back(found == edits_.end() ? std::span<const uint32_t>() : found->second);
        }
        const bool isEdited = anyOf(edits, [](auto each) { return !each.empty(); });
        if (isEdited || symbol_.isShared) checkNamesAtRunTime(before);
        if (!isEdited) return;
        const Options options = workspace_.optionsFor(root);
        const Analysis after = analyse(before.language, root, renamed_, options);
        checkErrors(before, after);
        checkBindings(before, after, edits);
        if (!symbol_.isEncoded && before.result.ok())
            checkResults(root, compile(before.language, {root}, workspace_.files, options),
                         compile(before.language, {root}, renamed_, options));
    }

private:
    std::string edited(std::string_view text, std::span<const uint32_t> offsets) const {
        std::string result;
        size_t copied = 0;
        for (const uint32_t offset : offsets) {
            result.append(text.substr(copied, offset - copied)).append(name_);
            copied = offset + symbol_.name.size();
        }
        return result.append(text.substr(copied));
    }

    /// What the game joins by name, no compiler can complain of.
    void checkNamesAtRunTime(const Analysis& analysis) const {
        for (const Symbol& other : analysis.symbols)
            if (symbol_.isShared && other.isShared && other.name == name_)
                refuse("There is a '{}' already, at {}.", name_, placeOf(analysis, other.definition));
        for (const Lookup& lookup : analysis.lookups)
            if (lookup.kind == symbol_.kind && lookup.isShared == symbol_.isShared &&
                isOneOf(lookup.name, {symbol_.name, name_}))
                refuse("At {}, the game looks '{}' up by its name.", placeOf(analysis, lookup.range), lookup.name);
    }

    static void checkErrors(const Analysis& before, const Analysis& after) {
        std::set<std::pair<std::string_view, int>> known;
        for (const Diagnostic& old : before.result.diagnostics) known.emplace(old.code, old.location.line);
        for (const Diagnostic& problem : after.result.diagnostics)
            if (problem.severity == Severity::error && !known.contains({problem.code, problem.location.line}))
                refuse("That would break {}:{}: {}.", fileNameOf(problem.location.path), problem.location.line,
                       problem.message);
    }

    void checkBindings(const Analysis& before, const Analysis& after,
                       const std::vector<std::span<const uint32_t>>& edits) const {
        const std::vector<Binding> expected = bindingsOf(before, [&](Range range) {
            const std::span<const uint32_t> offsets = edits[range.file];
            const auto earlier =
                static_cast<size_t>(std::lower_bound(offsets.begin(), offsets.end(), range.begin) - offsets.begin());
            return static_cast<uint32_t>(range.begin + earlier * name_.size() - earlier * symbol_.name.size());
        });
        const std::vector<Binding> found = bindingsOf(after, [](Range range) { return range.begin; });
        const auto [lost, gained] = std::mismatch(expected.begin(), expected.end(), found.begin(), found.end());
        if (lost == expected.end() && gained == found.end()) return;
        const bool isGainFirst = lost == expected.end() || (gained != found.end() && *gained < *lost);
        const Binding first = isGainFirst ? *gained : *lost;
        const bool isRead = first.file < after.files.size();
        refuse("That would change what a name means at {}.",
               isRead ? placeOf(after, {first.file, first.begin, first.begin}) : placeOf(before, {first.file, 0, 0}));
    }

    /// Word for word, where one that holds the old name may become one that holds the new.
    bool differsOnlyInName(std::string_view before, std::string_view after) const {
        const auto takeWord = [](std::string_view& text) {
            const std::string_view word = text.substr(0, std::max<size_t>(skipWhile(text, 0, isNamePart), 1));
            text.remove_prefix(word.size());
            return word;
        };
        const auto holds = [](std::string_view word, std::string_view name) {
            return lowerCased(word).find(lowerCased(name)) != std::string::npos;
        };
        while (!before.empty() || !after.empty()) {
            const std::string_view old = takeWord(before);
            const std::string_view changed = takeWord(after);
            if (old != changed && !(holds(old, symbol_.name) && holds(changed, name_))) return false;
        }
        return true;
    }

    /// This catches what the index of names cannot see, such as a name that a macro looks at as text.
    void checkResults(const std::string& root, const Result& before, const Result& after) const {
        const auto isAlike = [&](const Artifact& old, const Artifact& changed) {
            return old.bytes == changed.bytes || differsOnlyInName(old.bytes, changed.bytes);
        };
        if (!std::equal(before.artifacts.begin(), before.artifacts.end(), after.artifacts.begin(),
                        after.artifacts.end(), isAlike))
            refuse("That would change what {} compiles to.", fileNameOf(root));
    }

    Workspace& workspace_;
    const Symbol& symbol_;
    const std::string& name_;
    /// For each file, the offsets of the old name, in order.
    std::map<std::string, std::vector<uint32_t>> edits_;
    MemoryFileSystem renamed_;
};

} // namespace

void proveRename(Workspace& workspace, const Rename& rename, const std::set<std::string>& roots) {
    const Proof proof(workspace, rename);
    for (const std::string& root : roots) proof.check(root);
}

std::string placeOf(const Analysis& analysis, Range range) {
    const AnalysedFile& file = analysis.files[range.file];
    const std::string_view before = std::string_view(file.text).substr(0, range.begin);
    return formatted("{}:{}", fileNameOf(file.path), std::count(before.begin(), before.end(), '\n') + 1);
}

} // namespace kiln::lsp
