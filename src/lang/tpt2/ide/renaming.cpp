#include "lang/tpt2/ide/renaming.h"

#include "lang/tpt2/ide/script_names.h"
#include "lang/tpt2/syntax/source_line.h"
#include "lang/tpt2/syntax/workspace.h"
#include "source/encoding.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

struct Refusal {
    std::string why;
};

std::string_view withoutPackage(std::string_view name) { return name.substr(packageOf(name).size()); }

/// Replaces `from` where it stands as a whole word, either in the line's strings or anywhere after its first word.
std::string withWordReplaced(std::string line, std::string_view from, std::string_view to, bool inStrings) {
    char quote = 0;
    for (size_t at = inStrings ? 0 : std::min(line.find_first_of(" \t", line.find(':')), line.size()); at < line.size();
         ++at) {
        if (quote == 0 && line[at] == ';' && inStrings) break;
        const bool isWhole =
            !continuesIdentifier(charAt(line, at - 1)) && !continuesIdentifier(charAt(line, at + from.size()));
        if ((quote != 0 || !inStrings) && isWhole && line.compare(at, from.size(), from) == 0) {
            line.replace(at, from.size(), to);
            at += to.size() - 1;
        } else if (line[at] == quote) {
            quote = 0;
        } else if (quote == 0 && isOneOf(line[at], "\"'")) {
            quote = line[at];
        }
    }
    return line;
}

class Renamer {
public:
    Renamer(Session& session, const ScriptRenaming& renaming, const std::vector<std::string>& folders)
        : session_(session), renaming_(renaming), folders_(folders),
          scripts_(scriptNamesIn(session.files, session.options, folders)) {
        session.loader.recode = legacyToUtf8;
    }

    std::vector<LineEdit> rename() {
        const auto target =
            findIf(scripts_, [&](const ScriptNames& each) { return each.path == normalPath(renaming_.path); });
        if (target == scripts_.end()) return {};
        const std::string name = newNameOf(*target);
        if (renaming_.fileName) followFile(*target, *renaming_.fileName);
        if (name != target->own.name) followName(*target, name);
        std::vector<LineEdit> edits;
        for (const auto& [place, text] : changed_)
            edits.push_back({place.first, place.second, place.second + 1, text + '\n'});
        prove(*target, name);
        return edits;
    }

private:
    [[noreturn]] static void refuse(std::string why) { throw Refusal{std::move(why)}; }

    std::string newNameOf(const ScriptNames& target) const {
        const std::string& old = target.own.name;
        const std::optional<std::string>& asked = renaming_.name ? renaming_.name : renaming_.fileName;
        if (!asked || (!renaming_.name && target.fileName != old && target.fileName != withoutPackage(old))) return old;
        return packageOf(*asked).empty() && !target.own.path.empty() ? std::string(packageOf(old)) + *asked : *asked;
    }

    std::vector<std::string_view> linesOf(const std::string& path) {
        const std::optional<SourceId> source = session_.loader.load(path);
        if (!source) throw Abandoned{};
        return split(session_.sources.text(*source), '\n');
    }

    std::string originalLine(const std::string& path, size_t line) {
        const std::vector<std::string_view> lines = linesOf(path);
        return line < lines.size() ? std::string(lines[line]) : "";
    }

    /// A macro may make the package, and then only the rest of the name is written out.
    void replace(const NameMention& mention, std::string_view from, std::string_view to, bool inStrings) {
        for (size_t line = mention.firstLine; line < mention.endLine && !from.empty(); ++line) {
            const std::string old = originalLine(mention.path, line);
            std::string text = withWordReplaced(old, from, to, inStrings);
            if (text == old && packageOf(from) == packageOf(to) && !withoutPackage(from).empty())
                text = withWordReplaced(old, withoutPackage(from), withoutPackage(to), inStrings);
            if (text != old) changed_[{mention.path, line}] = std::move(text);
        }
    }

    void followFile(const ScriptNames& target, const std::string& fileName) {
        for (const ScriptNames& script : scripts_)
            for (const NameMention& import : script.imports)
                if (import.name == target.path) replace(import, target.fileName, fileName, false);
        const std::string order = joinPath(folderOf(target.path), orderFileName);
        if (session_.files.kind(order) != FileKind::file) return;
        const std::vector<std::string_view> lines = linesOf(order);
        for (size_t line = 0; line < lines.size(); ++line)
            if (lines[line] == target.fileName) changed_[{order, line}] = fileName;
    }

    void followName(const ScriptNames& target, const std::string& name) {
        const std::string& old = target.own.name;
        if (withoutPackage(name).empty() || anyOf(name, [](char c) { return isControl(c) || isOneOf(c, "\"'\\{}"); }))
            refuse(formatted("'{}' cannot be written in a call", name));
        for (const ScriptNames& script : scripts_) {
            if (script.own.name == name && folderOf(script.path) == folderOf(target.path))
                refuse(formatted("{} is called '{}' already", fileNameOf(script.path), name));
            for (const NameMention& call : script.calls) {
                const bool staysBare = call.name != old && packageOf(name) == packageOf(old);
                if (calleeOf(scripts_, script, call.name) == &target)
                    replace(call, call.name, staysBare ? withoutPackage(name) : name, true);
            }
        }
        if (!target.own.path.empty())
            replace(target.own, old, name, false);
        else if (name != renaming_.fileName)
            nameFirstLine(target.path, name);
    }

    void nameFirstLine(const std::string& path, const std::string& name) {
        std::string& first = changed_.try_emplace({path, 0}, originalLine(path, 0)).first->second;
        first = formatted(":name {}\n{}", name, first);
    }

    /// Compiles the edited scripts. A name that a constant or a macro holds has not been edited, and shows here.
    void prove(const ScriptNames& target, const std::string& name) {
        MemoryFileSystem edited(&session_.files);
        std::map<std::string, std::vector<std::string_view>> texts;
        for (const auto& [place, text] : changed_) {
            const auto [file, isNew] = texts.try_emplace(place.first);
            if (isNew) file->second = linesOf(place.first);
            file->second.resize(std::max(file->second.size(), place.second + 1));
            file->second[place.second] = text;
        }
        for (const auto& [path, lines] : texts) edited.set(path, join(lines, "\n"));
        Options options = session_.options;
        if (renaming_.fileName) options.displayNames[target.path] = *renaming_.fileName;
        const std::vector<ScriptNames> after = scriptNamesIn(edited, options, folders_);
        if (after.size() != scripts_.size()) refuse("a script would pass a limit");

        const auto calleePath = [](std::span<const ScriptNames> scripts, const ScriptNames& caller, size_t call) {
            const ScriptNames* callee =
                call < caller.calls.size() ? calleeOf(scripts, caller, caller.calls[call].name) : nullptr;
            return callee ? callee->path : "";
        };
        for (size_t index = 0; index < after.size(); ++index) {
            const ScriptNames& before = scripts_[index];
            if (&before == &target && after[index].own.name != name)
                refuse(
                    formatted("a macro makes its name, at {}:{}", fileNameOf(target.path), target.own.firstLine + 1));
            if (after[index].imports.size() != before.imports.size())
                refuse(formatted("an ':import' of {} would no longer find it", fileNameOf(before.path)));
            for (size_t call = 0; call < before.calls.size(); ++call)
                if (const std::string callee = calleePath(scripts_, before, call);
                    !callee.empty() && callee != calleePath(after, after[index], call))
                    refuse(formatted("the call at {}:{} would no longer name {}", fileNameOf(before.calls[call].path),
                                     before.calls[call].firstLine + 1, fileNameOf(callee)));
        }
    }

    Session& session_;
    const ScriptRenaming& renaming_;
    const std::vector<std::string>& folders_;
    const std::vector<ScriptNames> scripts_;
    /// The new text of each line that changes, by its file and its number.
    std::map<std::pair<std::string, size_t>, std::string> changed_;
};

} // namespace

std::optional<NamedScript> scriptNamedAt(Session& session, const std::string& path, size_t line) {
    const std::vector<ScriptNames> scripts = scriptNamesIn(session.files, session.options, {folderOf(path)});
    const auto isHere = [&](const NameMention& mention) {
        return mention.path == normalPath(path) && mention.firstLine <= line && line < mention.endLine;
    };
    for (const ScriptNames& script : scripts) {
        const auto call = findIf(script.calls, isHere);
        const ScriptNames* named = call == script.calls.end() ? nullptr : calleeOf(scripts, script, call->name);
        if (isHere(script.own)) named = &script;
        if (named) return NamedScript{named->path, named->own.name};
    }
    return std::nullopt;
}

Refactoring renameScript(Session& session, const ScriptRenaming& renaming, const std::vector<std::string>& folders) {
    try {
        return {"Rename the script", Renamer(session, renaming, folders).rename()};
    } catch (const Refusal& refusal) {
        return {"", {}, formatted("The script cannot be renamed: {}.", refusal.why)};
    }
}

} // namespace kiln::tpt2
