#include "api/sessions.h"
#include "cli/console.h"
#include "cli/interrupts.h"
#include "lang/rdef/format/resource_file.h"
#include "platform/atomic_output.h"
#include "support/searching.h"
#include "support/unicode.h"

namespace kiln::cli {
namespace {

using rdef::Resource;

/// `TYPE`, `TYPE:ID` or `TYPE:ID:NAME`.
struct ResourceName {
    rdef::TypeCode code = 0;
    std::optional<int32_t> id = {};
    std::string_view name = {};

    bool matches(const Resource& resource) const {
        return (code == resource.code || code == rdef::fourCharacters("ANYT")) &&
               id.value_or(resource.id) == resource.id;
    }
};

ResourceName resourceNameIn(std::string_view text, bool isWhole) {
    const std::string_view rest = text.substr(std::min<size_t>(text.size(), 5));
    const size_t colon = std::min(rest.find(':'), rest.size());
    const std::optional<int64_t> id = parseInteger(rest.substr(0, colon));
    if (text.size() == 4 && !isWhole) return {rdef::fourCharacters(text)};
    if (charAt(text, 4) != ':' || !id || *id != static_cast<int32_t>(*id) || (colon < rest.size() && !isWhole))
        throw UsageError{formatted("expected {}, with a type of four characters, found '{}'",
                                   isWhole ? "TYPE:ID or TYPE:ID:NAME" : "TYPE or TYPE:ID", text)};
    return {rdef::fourCharacters(text.substr(0, 4)), static_cast<int32_t>(*id),
            rest.substr(std::min(colon + 1, rest.size()))};
}

std::string listOf(Session& session, const std::string& path) {
    std::string text = formatted("\n{} resources:\n\n type           ID        size  name\n"
                                 "------ ----------- -----------  --------------------\n",
                                 path);
    for (const Resource& resource : rdef::loadResources(session, path, true)) {
        std::string code;
        for (const int shift : {24, 16, 8, 0}) code += static_cast<char>(resource.code >> shift);
        text += harmless(formatted("'{}' {:11} {:11}  {}", code, resource.id, resource.data.size(),
                                   resource.name.empty() ? "(no name)" : resource.name)) +
                '\n';
    }
    return text;
}

/// Carries out the command line from left to right. Nothing reaches the disk until all of it has worked.
class ResourceEditor {
public:
    /// `made` is the session's file system: a later command reads what an earlier one has written.
    ResourceEditor(Session& session, MemoryFileSystem& made) : session_(session), made_(made) {}

    /// The files that are read for their bytes. No result may replace them.
    std::vector<std::string> dataFiles;
    /// What each output held when it was first read, by path.
    std::map<std::string, std::string> originals;

    void carryOut(std::span<const Arguments::Word> words) {
        for (size_t index = 0; index < words.size(); ++index) {
            const auto [option, value] = words[index];
            if (option.empty()) {
                readOutput();
                const std::vector<Resource> read = rdef::loadResources(session_, std::string(value), true);
                hasInput_ = true;
                for (const Resource& resource : read) add(resource);
            } else if (option == "output") {
                finishOutput();
                output_ = value;
                isNamed_ = true;
            } else if (option == "only" || option == "drop") {
                replace(option == "only" ? only_ : dropped_, Filter{resourceNameIn(value, false), value});
            } else if (option == "add" && ++index < words.size() && isOneOf(words[index].option, {"", "string"})) {
                const ResourceName named = resourceNameIn(value, true);
                add({named.code, *named.id, named.name, dataOf(words[index]), {}});
            } else {
                throw UsageError{"'-a' needs a file or '-s' after its resource, and '-s' needs '-a'"};
            }
        }
        finishOutput();
        replace(only_, std::nullopt);
        replace(dropped_, std::nullopt);
    }

private:
    struct Filter {
        ResourceName wanted;
        std::string_view text;
        bool hasMatched = false;

        bool matches(const Resource& resource) {
            if (!wanted.matches(resource)) return false;
            hasMatched = true;
            return true;
        }
    };

    void replace(std::optional<Filter>& filter, const std::optional<Filter>& next) {
        if (filter && !filter->hasMatched)
            session_.report(say::idleInput, {}, filter->text, "no resource after it is such");
        filter = next;
    }

    std::string_view dataOf(const Arguments::Word& word) {
        if (word.option == "string") return session_.keep(std::string(word.value) + '\0');
        const std::optional<std::string> bytes = session_.loader.readBytes(dataFiles.emplace_back(word.value));
        if (!bytes) throw Abandoned{};
        return session_.keep(*bytes);
    }

    /// The output is read before the inputs, since it may be one of them. A later change by another program is then
    /// noticed.
    void readOutput() {
        if (std::exchange(isOutputRead_, true) || made_.kind(output_) != FileKind::file || made_.isStream(output_))
            return;
        std::optional<std::string> bytes = session_.loader.readBytes(output_);
        if (!bytes) throw Abandoned{};
        old_ = std::move(*bytes);
        if (!anyOf(session_.result.artifacts, [&](const Artifact& earlier) { return earlier.path == output_; }))
            originals.emplace(output_, old_);
    }

    void add(const Resource& resource) {
        readOutput();
        hasInput_ = isTouched_ = true;
        const bool isWanted = !only_ || only_->matches(resource);
        if (!(dropped_ && dropped_->matches(resource)) && isWanted) resources_.push_back(resource);
    }

    void finishOutput() {
        if (isNamed_ && !isTouched_)
            session_.report(say::idleInput, {}, output_,
                            hasInput_ ? "its inputs have no resources" : "no input follows this '-o'");
        std::string old = std::exchange(old_, {});
        hasInput_ = isOutputRead_ = false;
        if (!std::exchange(isTouched_, false)) return;
        rdef::resolveDuplicates(session_, resources_, true);
        rdef::checkCapacity(session_, resources_);
        const std::string bytes = rdef::withResources(session_, output_, std::move(old), std::exchange(resources_, {}));
        made_.set(output_, bytes);
        std::erase_if(session_.result.artifacts, [&](const Artifact& earlier) { return earlier.path == output_; });
        session_.produce(output_, bytes, {rdef::hasResourceMagic, false});
    }

    Session& session_;
    MemoryFileSystem& made_;
    std::string output_ = "xres.output.rsrc";
    bool isNamed_ = false;
    bool hasInput_ = false;
    bool isOutputRead_ = false;
    /// What the output holds before this work.
    std::string old_;
    /// As in Haiku, an output is written only if a resource was read for it, even one that a filter then dropped.
    bool isTouched_ = false;
    std::vector<Resource> resources_;
    std::optional<Filter> only_;
    std::optional<Filter> dropped_;
};

/// An output that exists is the user's own file, so it is edited, and keeps its links and attributes.
Exit saveResources(const Result& result, const std::map<std::string, std::string>& originals) {
    printMessages(result);
    if (!result.ok()) return Exit::badInput;
    WritePlan whole;
    whole.addInputs(result.dependencies);
    whole.addResults(result.artifacts, {});
    if (complainOf(whole.refusals())) return Exit::badInput;
    for (const Artifact& file : result.artifacts) {
        const auto original = originals.find(file.path);
        if (original == originals.end()) {
            if (complainOf(writeWhole({file}))) return Exit::badInput;
            continue;
        }
        const Uninterrupted writing;
        if (complainOf(editFile(file, original->second))) return Exit::badInput;
    }
    return Exit::done;
}

Exit runXres(const Arguments& arguments) {
    const std::vector<Arguments::Word>& words = arguments.inOrder();
    if (words.empty()) throw UsageError{"no input is named"};
    const bool lists = arguments.has("list");
    if (lists && arguments.operands(1).size() + arguments.values("list").size() < words.size())
        throw UsageError{"'-l' goes with no other option"};
    const DiskFileSystem disk;
    MemoryFileSystem made(&disk);
    const auto list = [&](Session& session) {
        for (const std::string& path : arguments.operands(1)) session.result.printed += listOf(session, path);
    };
    std::map<std::string, std::string> originals;
    const auto edit = [&](Session& session) {
        ResourceEditor editor(session, made);
        editor.carryOut(words);
        // A file of resources may be its own result: that is how one is deleted from it.
        session.result.dependencies = editor.dataFiles;
        originals = std::move(editor.originals);
    };
    if (lists) return finishPrinting(inSession(made, {}, list), {});
    const Result result = inSession(made, {}, edit);
    return saveResources(result, originals);
}

constexpr Option xresOptions[] = {
    {"list", 'l', "", "list the resources of the files"},
    {"output", 'o', "FILE",
     "where those that follow go: a resource file or an ELF program (default: xres.output.rsrc)"},
    {"add", 'a', "TYPE:ID[:NAME]", "add a resource, with the bytes of the file that follows"},
    {"string", 's', "TEXT", "in place of that file"},
    {"drop", 'd', "TYPE[:ID]", "leave these out of what follows, until the next -d"},
    {"only", 'x', "TYPE[:ID]", "take only these of what follows, until the next -x"},
};

} // namespace

constinit const Command xresCommand{"xres",
                                    "list, merge and filter Haiku resources, and attach them to a program",
                                    "[FILE]...",
                                    xresOptions,
                                    "  kiln xres -o App App.rsrc Icons.rsrc\n"
                                    "  kiln xres -l App\n"
                                    "  kiln xres -o icon.rsrc -x VICN App\n"
                                    "  kiln xres -o App -d CSTR:3 App\n"
                                    "  kiln xres -o App App -a 'PNG :1:logo' logo.png\n",
                                    runXres,
                                    true};

} // namespace kiln::cli
