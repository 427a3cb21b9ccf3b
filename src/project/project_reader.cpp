#include "api/schema.h"
#include "api/sessions.h"
#include "project/baseline.h"
#include "project/catalogue.h"
#include "project/project.h"
#include "project/toml_reader.h"
#include "support/paths.h"

namespace kiln {
namespace {

class ProjectReader {
public:
    ProjectReader(Session& session, Project& project)
        : session_(session), project_(project), toml_(session, project.path), folder_(folderOf(project.path)) {}

    void read() {
        toml_.allowOnly(toml_.root(), {"options", "warnings", "target", "test"});
        project_.options.projectFolder = folder_;
        eachTable(toml_.root(), "options",
                  [&](const toml::table& table) { readSettings(table, {}, "", project_.options); });
        eachTable(toml_.root(), "warnings", [&](const toml::table& table) { readWarnings(table); });
        eachTable(toml_.root(), "target", [&](const toml::table& table) { readTarget(table); });
        if (session_.failed()) return;
        eachTable(toml_.root(), "test", [&](const toml::table& table) { readScenario(table); });
    }

private:
    template <class Read> void eachTable(const toml::table& owner, std::string_view key, const Read& read) {
        for (const toml::node* node : TomlReader::itemsOf(owner.get(key)))
            attempt([&] { read(toml_.tableOf(key, *node)); });
    }

    std::string text(const toml::table& table, std::string_view key) const {
        const toml::node* node = table.get(key);
        return node ? toml_.textOf(key, *node) : "";
    }

    /// Written on Windows or not, a project reads the same.
    std::string pathOf(std::string_view written) const {
        return written.empty() ? "" : normalPath(joinPath(folder_, replaceAll(written, "\\", "/")));
    }

    std::string uniqueName(const toml::table& table, std::string_view what, std::map<std::string, Span>& taken) {
        std::string name = text(table, "name");
        if (name.empty())
            session_.fail(say::missingProjectKey, toml_.spanOf(table), formatted("a {}", what), "a 'name'");
        const Span span = toml_.spanOf(*table.get("name"));
        if (const auto [first, isNew] = taken.emplace(name, span); !isNew)
            session_.reportDuplicate(what, name, span, first->second).abandon();
        return name;
    }

    void apply(std::string_view key, const Setting& setting, Options& options, const toml::node& node,
               const std::string& value) {
        applied_.emplace_back(key, isPathFor(setting, value) ? pathOf(value) : value);
        if (const auto problem = applySetting(setting, options, applied_.back().second))
            toml_.refuse(key, node, *problem);
    }

    /// Each key that is not one of the table's `own` is a setting. A list repeats it, and a table gives `NAME=VALUE`s.
    void readSettings(const toml::table& table, std::initializer_list<std::string_view> own, std::string_view language,
                      Options& options) {
        for (const auto& entry : table) {
            const std::string_view key = entry.first.str();
            if (isOneOf(key, own)) continue;
            const Setting* setting = findSetting(key, language, entry.second.value_or(std::string_view()));
            if (!setting) {
                Speller speller(key);
                for (const SchemaRow& row : schemaFor(forAll)) speller.offer(row.setting->name);
                session_.reportUnknown(findSetting(key) ? formatted("{} option", language) : "key",
                                       toml_.spanOf(entry.first.source()), speller.offerAll(own));
            } else if (const toml::table* pairs = entry.second.as_table()) {
                for (const auto& [name, value] : *pairs)
                    apply(key, *setting, options, value, formatted("{}={}", name.str(), toml_.textOf(key, value)));
            } else {
                for (const toml::node* item : TomlReader::itemsOf(&entry.second))
                    apply(key, *setting, options, *item, toml_.textOf(key, *item));
            }
        }
    }

    void readWarnings(const toml::table& table) {
        toml_.allowOnly(table, {"ignore", "errors", "baseline"});
        Options& options = project_.options;
        for (const auto& [key, prefix] : {std::pair("ignore", "no-"), {"errors", "error="}})
            for (const toml::node* item : TomlReader::itemsOf(table.get(key)))
                if (item->is_boolean() && std::string_view(key) == "errors")
                    options.warnings.allAreErrors = item->value_or(false);
                else
                    apply(key, *findSetting("warnings"), options, *item, prefix + toml_.textOf(key, *item));
        project_.baselinePath = pathOf(text(table, "baseline"));
        if (project_.baselinePath.empty()) return;
        const Span span = toml_.spanOf(*table.get("baseline"));
        if (session_.files.kind(project_.baselinePath) == FileKind::missing)
            session_.report(say::missingBaseline, span, project_.baselinePath);
        else if (const auto source = session_.loader.load(project_.baselinePath, span))
            options.warnings.baseline = parseBaseline(session_.sources.text(*source));
    }

    /// The first input tells the language, and where the result goes by default.
    Unit unitOf(const toml::table& table, const BuildTarget& target) {
        const std::string language = text(table, "language");
        if (!language.empty() && !languageNamed(language))
            session_
                .reportUnknown("language", toml_.spanOf(*table.get("language")),
                               Speller(language).offerAll(languageNames()))
                .abandon();
        const std::string& first = target.inputs[0];
        const Span span = toml_.spanOf(*table.get("inputs"));
        if (session_.files.kind(first) == FileKind::missing) session_.fail(say::fileNotFound, span, first);
        std::vector<Unit> units = findUnits(first, session_.files, language);
        const bool isFolder = session_.files.kind(first) == FileKind::folder;
        if (units.empty() && !isFolder) session_.fail(say::unknownLanguage, span, first);
        if (units.empty() || units[0].input != first)
            toml_.refuse("inputs", *table.get("inputs"), "names a folder that is not one program; name its files");
        // A folder's own name would depend on where it is seen from.
        if (isFolder) units[0].output = joinPath(first, target.name + extensionOf(units[0].output));
        return units[0];
    }

    void readTarget(const toml::table& table) {
        BuildTarget target{uniqueName(table, "target", targetNames_), "", {}, project_.options};
        for (const toml::node* item : TomlReader::itemsOf(table.get("inputs")))
            target.inputs.push_back(pathOf(toml_.textOf("inputs", *item)));
        if (target.inputs.empty()) session_.fail(say::missingProjectKey, toml_.spanOf(table), "a target", "'inputs'");
        const Unit unit = unitOf(table, target);
        target.language = unit.language;
        target.makesFolder = unit.makesFolder;
        target.options.output = text(table, "output").empty() ? unit.output : pathOf(text(table, "output"));
        readSettings(table, {"name", "language", "inputs", "output"}, target.language, target.options);
        project_.targets.push_back(std::move(target));
    }

    size_t targetOf(const toml::table& table) {
        const std::vector<BuildTarget>& targets = project_.targets;
        const std::string name = text(table, "target");
        if (name.empty() && targets.size() == 1) return 0;
        if (name.empty()) session_.fail(say::missingProjectKey, toml_.spanOf(table), "a test", "a 'target'");
        for (size_t index = 0; index < targets.size(); ++index)
            if (targets[index].name == name) return index;
        session_.reportUnknown("target", toml_.spanOf(*table.get("target")), Speller(name).offerAll(targets)).abandon();
    }

    void readScenario(const toml::table& table) {
        Scenario scenario;
        scenario.name = uniqueName(table, "test", scenarioNames_);
        scenario.target = targetOf(table);
        scenario.location = session_.sources.locate(toml_.spanOf(*table.get("name")));
        const BuildTarget& target = project_.targets[scenario.target];
        scenario.options = target.options;
        scenario.options.run.places = false;
        scenario.saved = pathOf(text(table, "saved"));
        applied_.clear();
        readSettings(table, {"name", "target", "saved", "expect"}, target.language, scenario.options);
        scenario.settings = applied_;
        if (scenario.saved.empty() && TomlReader::itemsOf(table.get("expect")).empty())
            session_.fail(say::missingProjectKey, toml_.spanOf(table), "a test", "a 'saved' file or an 'expect'");
        eachTable(table, "expect", [&](const toml::table& each) { readExpectations(each, scenario); });
        project_.scenarios.push_back(std::move(scenario));
    }

    void readExpectations(const toml::table& table, Scenario& scenario) {
        using Kind = Expectation::Kind;
        toml_.allowOnly(table, {"frame", "values", "event", "no-event", "text", "no-infinite", "max-damage",
                                "dodgeable", "no-safe-spot"});
        std::optional<int> frame;
        if (const toml::node* given = table.get("frame")) {
            const int last = scenario.options.run.frames - 1;
            frame = given->value<int>().value_or(-1);
            if (*frame < 0 || *frame > last)
                toml_.refuse("frame", *given, formatted("takes a number from 0 to {}, the test's last frame", last));
        }
        const size_t before = scenario.expectations.size();
        const auto add = [&](Kind kind, std::string_view key, std::string_view name, const toml::node& node) {
            const std::string& language = project_.targets[scenario.target].language;
            if (kind != Kind::text && !languageNamed(language)->canRun())
                toml_.refuse(key, node, formatted("needs a run, and {} has none; use 'text'", language));
            if (kind == Kind::text && frame) toml_.refuse(key, node, "is looked for in all frames; use 'event'");
            if (kind >= Kind::noInfinite && frame) toml_.refuse(key, node, "is about a whole search, and has no frame");
            scenario.expectations.push_back(
                {kind, frame, std::string(name), toml_.textOf(key, node), session_.sources.locate(toml_.spanOf(node))});
        };
        eachTable(table, "values", [&](const toml::table& values) {
            for (const auto& [name, value] : values) add(Kind::value, "values", name.str(), value);
        });
        for (const auto& [key, kind] :
             {std::pair("event", Kind::event), {"no-event", Kind::noEvent}, {"text", Kind::text}})
            for (const toml::node* item : TomlReader::itemsOf(table.get(key))) add(kind, key, "", *item);
        for (const auto& [key, kind] : {std::pair("no-infinite", Kind::noInfinite),
                                        {"dodgeable", Kind::dodgeable},
                                        {"no-safe-spot", Kind::noSafeSpot}})
            if (const toml::node* given = table.get(key)) {
                if (!given->value_exact<bool>().value_or(false)) toml_.refuse(key, *given, "takes only true");
                add(kind, key, "", *given);
            }
        if (const toml::node* given = table.get("max-damage")) {
            if (!given->is_integer()) toml_.refuse("max-damage", *given, "takes a whole number");
            add(Kind::mostDamage, "max-damage", "", *given);
        }
        if (scenario.expectations.size() == before && !session_.failed())
            session_.fail(
                say::missingProjectKey, toml_.spanOf(table), "an expect",
                "'values', 'event', 'no-event', 'text', 'no-infinite', 'max-damage', 'dodgeable' or 'no-safe-spot'");
    }

    Session& session_;
    Project& project_;
    TomlReader toml_;
    std::string folder_;
    std::vector<std::pair<std::string, std::string>> applied_;
    std::map<std::string, Span> targetNames_;
    std::map<std::string, Span> scenarioNames_;
};

} // namespace

Project readProject(const FileSystem& files, const std::string& path) {
    Project project;
    project.path = path;
    project.reading = inSession(files, {}, [&](Session& session) { ProjectReader(session, project).read(); });
    return project;
}

} // namespace kiln
