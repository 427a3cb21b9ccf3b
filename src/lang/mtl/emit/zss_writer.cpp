#include "lang/mtl/emit/zss_writer.h"

#include "lang/mtl/check/stability.h"
#include "lang/mtl/emit/comments.h"
#include "lang/mtl/emit/printer.h"

namespace kiln::mtl {
namespace {

/// A statement or a condition that would pass this many columns is broken into lines.
constexpr size_t widestLine = 100;

/// One of the conditions that a controller needs: a trigger line, or the choice between its numbered triggers.
struct Guard {
    /// It is printed so that it can stand alone, and so that it can stand beside `&&`. A choice has a line for each
    /// trigger.
    std::vector<std::string> alone;
    std::string joined;
    std::vector<ExprPtr> tests;
};

/// A controller that can run.
struct GuardedController {
    const Statement* statement;
    std::vector<Guard> guards;
    /// This is 1 unless it has a `persistent` that counts.
    int32_t persistence;
};
using Controllers = std::span<const GuardedController>;

/// ZSS's authors write `hitDef` and `bgPalFX`.
std::string inCamelCase(std::string_view name) {
    const size_t capitals = skipWhile(name, 0, isUpper);
    const size_t lowered = capitals > 1 && capitals < name.size() ? capitals - 1 : capitals;
    return lowerCased(name.substr(0, lowered)).append(name.substr(lowered));
}

class ZssWriter {
public:
    ZssWriter(Session& session, const LoweredCharacter& lowered, const SourceFile& file)
        : session_(session), packer_(session, lowered.character.types, lowered.allocation),
          comments_(session.sources, file) {}

    /// The parts are one state, or the pieces of a negative one.
    void writeState(std::span<const State* const> parts) {
        const State& state = *parts[0];
        if (out_.size() > 0) out_ << '\n';
        const std::vector<std::string> parameters = parametersOf(state.statedef);
        writeComments(comments_.takeUpTo(extentOf(*state.head)));
        if (!state.name.empty()) writeLine(formatted("# {}", state.name));
        const bool isShort = fitsOnLine(parameters, 0);
        out_ << "[StateDef " << state.numeral() << (parameters.empty() ? "" : ";");
        for (const std::string& parameter : parameters) out_ << (isShort ? " " : "\n") << parameter;
        out_ << (!isShort && parameters.back().find('#') != std::string::npos ? "\n]\n" : "]\n");
        for (const State* part : parts) {
            writeComments(comments_.takeUpTo(extentOf(*part->head)));
            writeAll(controllersOf(*part), 0, false);
        }
    }

    std::string finish(Span end) {
        const std::vector<std::string_view> rest = comments_.takeUpTo(end);
        if (!rest.empty()) out_ << '\n';
        writeComments(rest);
        return out_.take();
    }

private:
    static Span extentOf(const Section& section) {
        return section.entries.empty() ? section.span : section.entries.back().span;
    }

    void writeLine(std::string_view line) { out_ << std::string(depth_, '\t') << line << '\n'; }

    void writeComments(std::span<const std::string_view> comments) {
        for (const std::string_view words : comments) writeLine(formatted("#{}", words));
    }

    bool fitsOnLine(std::span<const std::string> pieces, size_t taken) const {
        constexpr size_t tabSize = 4;
        size_t width = taken + depth_ * tabSize;
        for (const std::string& piece : pieces)
            width += piece.find('#') == std::string::npos ? piece.size() + 1 : widestLine + 1;
        return width <= widestLine;
    }

    template <class Print> std::string printed(const Print& print) {
        Buffer text;
        Printer printer(packer_, text, Dialect::zss);
        packer_.beginLine(site_);
        print(printer);
        session_.enforce(limits::outputSize, size_ += text.size(), site_);
        return text.take();
    }
    std::string valueText(const Expr& value, int level = 0) {
        return printed([&](Printer& printer) { printer.print(value, level); });
    }
    std::string testText(const Expr& value, int level) {
        return printed([&](Printer& printer) { printer.printTest(value, level); });
    }

    /// Each has its semicolon, and then any comment that stood beside it. A comment between two counts as one.
    std::vector<std::string> parametersOf(const Controller& controller) {
        std::vector<std::string> parameters;
        if (controller.spec->id == ControllerId::Null) return parameters;
        for (const Argument& argument : controller.arguments) {
            const ParameterSpec* spec = argument.spec;
            if (!argument.value || controller.leavesToStatement(argument) || controller.leavesUnread(argument))
                continue;
            if (argument.isAssignment()) {
                parameters.push_back(formatted("map: \"{}\"; value: {};", unquoted((*argument.value)[0][0].text),
                                               valueText((*argument.value)[1])));
                continue;
            }
            const bool isPattern = argument.source && !equalsIgnoringCase(argument.source->key, spec->name) &&
                                   !argument.source->key.empty();
            const std::string_view comment = argument.source ? comments_.takeBeside(argument.source->span) : "";
            parameters.push_back(formatted("{}: {};{}{}", isPattern ? argument.source->key : spec->name,
                                           printed([&](Printer& printer) { printer.printArgument(argument); }),
                                           comment.empty() ? "" : " #", comment));
            if (!argument.source || !controller.section) continue;
            for (const std::string_view words :
                 comments_.takeBelow(argument.source->span, extentOf(*controller.section)))
                parameters.push_back(formatted("#{}", words));
        }
        return parameters;
    }

    std::vector<Guard> guardsOf(std::span<const Condition> conditions) {
        std::vector<Guard> guards;
        const bool hasChoice = conditions.back().group > 1;
        std::map<uint32_t, std::vector<ExprPtr>> choices;
        for (const Condition& condition : conditions) {
            const Expr& test = *condition.value;
            if (hasChoice && condition.group > 0)
                choices[condition.group].push_back(&test);
            else if (!test.isNumber() || test.number == 0)
                guards.push_back({{testText(test, notInfix)}, testText(test, andLevel), {&test}});
        }
        if (!hasChoice) return guards;
        Guard& choice = guards.emplace_back();
        for (const auto& [group, tests] : choices) {
            std::vector<std::string> texts;
            texts.reserve(tests.size());
            for (const ExprPtr test : tests) texts.push_back(testText(*test, andLevel));
            choice.alone.push_back(formatted("{}{}", group == 1 ? "" : "|| ", join(texts, " && ")));
            choice.tests.insert(choice.tests.end(), tests.begin(), tests.end());
        }
        return guards;
    }

    std::vector<GuardedController> controllersOf(const State& state) {
        std::vector<GuardedController> all;
        for (const Statement& statement : state.body) {
            site_ = statement.span;
            const std::vector<Condition> conditions = inOrderOfTrial(statement.controller().conditions);
            if (conditions.empty() || statement.controller().isSkippedByIkemen) continue;
            const bool persists = *state.number >= 0 && statement.persistence <= longestPersistence;
            all.push_back({&statement, guardsOf(conditions), persists ? std::max(statement.persistence, 0) : 1});
        }
        return all;
    }

    /// Returns whether testing a guard once before `earlier` gives what testing it again before `later` would.
    static bool mayShare(const GuardedController& earlier, const GuardedController& later, size_t index) {
        if (index >= earlier.guards.size() || index >= later.guards.size() || earlier.persistence != 1 ||
            later.persistence != 1 || earlier.statement->ignoresHitPause != later.statement->ignoresHitPause ||
            earlier.guards[index].alone != later.guards[index].alone)
            return false;
        const std::array both{*earlier.statement, *later.statement};
        return !anyOf(earlier.guards[index].tests, [&](ExprPtr test) { return mayChangeDuring(*test, both); });
    }

    static bool allShare(Controllers run, size_t index) {
        for (size_t next = 1; next < run.size(); ++next)
            if (!mayShare(run[next - 1], run[next], index)) return false;
        return index < run[0].guards.size();
    }

    /// The first `shared` guards of all these controllers have been tested by the blocks around them.
    void writeAll(Controllers controllers, size_t shared, bool isInBlock) {
        while (!controllers.empty()) {
            size_t count = 1;
            while (count < controllers.size() && depth_ < deepestBlock &&
                   mayShare(controllers[count - 1], controllers[count], shared))
                ++count;
            if (!isInBlock) out_ << '\n';
            writeRun(controllers.first(count), shared, isInBlock);
            controllers = controllers.subspan(count);
        }
    }

    /// Writes controllers that share their next guard, as one block.
    void writeRun(Controllers run, size_t shared, bool isInBlock) {
        const GuardedController& first = run[0];
        size_t end = shared;
        while (allShare(run, end)) ++end;
        const std::span<const Guard> guards = std::span(first.guards).subspan(shared, end - shared);
        std::string attributes = first.statement->ignoresHitPause && !isInBlock ? "ignoreHitPause " : "";
        if (first.persistence != 1) attributes += formatted("persistent({}) ", first.persistence);
        // A comment above the first controller is often about all of them.
        writeComments(comments_.takeUpTo(first.statement->controller().section->span));
        if (run.size() == 1) writeLabel(first);
        if (guards.empty() && attributes.empty()) return writeController(first);
        writeCondition(attributes, guards);
        ++depth_;
        if (run.size() == 1)
            writeController(first);
        else
            writeAll(run, end, true);
        --depth_;
        writeLine("}");
    }

    void writeCondition(const std::string& attributes, std::span<const Guard> guards) {
        if (guards.empty()) return writeLine(attributes + "{");
        std::vector<std::string> pieces;
        for (const Guard& guard : guards) {
            const size_t first = pieces.size();
            const bool isChoice = guard.alone.size() > 1;
            if (guards.size() == 1 || isChoice)
                pieces.insert(pieces.end(), guard.alone.begin(), guard.alone.end());
            else
                pieces.push_back(guard.joined);
            if (isChoice && guards.size() > 1) {
                pieces[first].insert(0, "(");
                pieces.back() += ')';
            }
            if (first > 0) pieces[first].insert(0, "&& ");
        }
        const std::string gap =
            fitsOnLine(pieces, attributes.size()) ? " " : formatted("\n{}", std::string(depth_ + 1, '\t'));
        writeLine(formatted("{}if {} {{", attributes, join(pieces, gap)));
    }

    /// A label that only repeats a number or the controller's type says nothing.
    void writeLabel(const GuardedController& guarded) {
        const Controller& controller = guarded.statement->controller();
        const std::string_view header = controller.section->label;
        const std::string_view label = trim(header.substr(header.find(',') + 1));
        if (controller.section->is(SectionKind::state) && !label.empty() && !parseDouble(label) &&
            !equalsIgnoringCase(label, controller.spec->name))
            writeLine(formatted("# {}", label));
    }

    void writeController(const GuardedController& guarded) {
        const Controller& controller = guarded.statement->controller();
        site_ = guarded.statement->span;
        std::vector<std::string> parameters =
            controller.spec->has(SetsVariable) ? std::vector<std::string>() : parametersOf(controller);
        writeComments(comments_.takeUpTo(extentOf(*controller.section)));
        if (controller.spec->has(SetsVariable)) return writeAssignment(controller);
        const std::string name = inCamelCase(controller.spec->name);
        if (fitsOnLine(parameters, name.size())) {
            if (!parameters.empty()) parameters.back().pop_back();
            return writeLine(formatted("{}{{{}}}", name, join(parameters, " ")));
        }
        writeLine(name + "{");
        for (const std::string& parameter : parameters) writeLine('\t' + parameter);
        writeLine("}");
    }

    /// What a VarSet or its like stores.
    struct Assignment {
        std::string variable;
        Bank bank;
        ExprPtr value;
        /// This is the whole assignment if it is to one of MTL's variables, which may share its slot with others.
        ExprPtr packed = nullptr;
    };

    std::optional<Assignment> assignmentIn(const Controller& controller) {
        if (const auto line = findIf(controller.arguments, &Argument::isAssignment);
            line != controller.arguments.end()) {
            const Expr& whole = *line->value;
            if (!whole.cell) return Assignment{valueText(whole[0]), whole[0].bank()->bank, &whole[1]};
            return Assignment{printed([&](Printer& printer) { printer.print(*packer_.slotOf(*whole.cell)); }),
                              whole.cell->bank, &whole[0], &whole};
        }
        constexpr ParameterId slotNames[] = {"v", "fv", "sysv", "sysfv"};
        const Argument* value = controller.find("value");
        for (const BankSpec& bank : banks)
            if (const Argument* slot = controller.find(slotNames[static_cast<size_t>(bank.bank)]); slot && value)
                return Assignment{formatted("{}({})", bank.name, valueText(*slot->value)), bank.bank, value->value};
        return std::nullopt;
    }

    /// ZSS has `:=` in place of VarSet, VarAdd and their relatives.
    void writeAssignment(const Controller& controller) {
        const ControllerSpec& spec = *controller.spec;
        const std::optional<Assignment> assignment = assignmentIn(controller);
        if (!assignment) return writeLine("null{}");
        const ExprPtr value = assignment->value;
        const std::string& variable = assignment->variable;
        const bool adds = spec.has(Adds);
        std::string text = printed([&](Printer& printer) {
            printer.print(assignment->packed ? *packer_.merged(*assignment->packed) : *value,
                          adds ? productLevel : assignmentLevel + 1);
        });
        // VarAdd cuts a float before it adds.
        if (adds && !specOf(assignment->bank).isFloat && !value->type->isInteger()) text = formatted("({} | 0)", text);
        std::string holder = spec.has(ActsOnParent) ? "parent, " : "";
        if (spec.has(ActsOnRoot)) holder = "root, ";
        if (const Argument* redirect = controller.find("redirectid"))
            holder.insert(0, formatted("playerID({}), ", valueText(*redirect->value)));
        // The controller works its value out first, even if there is nobody to give it to.
        if (value->hasEffect() && (!holder.empty() || (adds && value->assigns))) {
            writeLine(formatted("let value = {};", text));
            text = "$value";
        }
        const std::string statement =
            formatted("{0}{1} := {2}{3};", holder, variable, adds ? formatted("{}{} + ", holder, variable) : "", text);
        writeLine(spec.has(ActsOnRoot) ? formatted("if isHelper {{ {} }}", statement) : statement);
    }

    /// Blocks nest no deeper than a reader can follow.
    static constexpr size_t deepestBlock = 6;

    Session& session_;
    Packer packer_;
    CommentReader comments_;
    Buffer out_;
    size_t depth_ = 0;
    /// These are the controller at hand, and the size of all expressions so far.
    Span site_;
    size_t size_ = 0;
};

} // namespace

std::string writeAsZss(Session& session, const LoweredCharacter& lowered, const SourceFile& file) {
    // A file of ZSS may have each negative state only once.
    std::vector<std::vector<const State*>> states;
    std::map<int32_t, size_t> indexes;
    for (const State& state : lowered.character.states) {
        if (state.head->span.source != file.source) continue;
        const auto [known, isNew] = indexes.emplace(*state.number, states.size());
        if (isNew) states.emplace_back();
        states[known->second].push_back(&state);
    }
    if (states.empty()) return "";
    ZssWriter writer(session, lowered, file);
    for (const std::vector<const State*>& parts : states) writer.writeState(parts);
    const size_t size = session.sources.text(file.source).size();
    return writer.finish({file.source, size, size});
}

} // namespace kiln::mtl
