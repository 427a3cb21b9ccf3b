#include "lang/mtl/emit/zss_writer.h"

#include "lang/mtl/check/stability.h"
#include "lang/mtl/emit/comments.h"
#include "lang/mtl/emit/printer.h"
#include "lang/mtl/emit/writer.h"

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
    /// If this is set, the controller stands for a call of this function.
    std::string_view function = {};
};
using Controllers = std::span<const GuardedController>;

/// A template becomes a function if several of its calls expand alike.
struct Function {
    int calls = 0;
    /// This is empty until the function is written.
    std::string name = {};
};

/// Returns the assignment of a trigger such as `(x := 1) || 1`, which is only there to make it.
ExprPtr effectOf(const Expr& test) {
    const bool alwaysHolds = test.kind == ExprKind::binary && test.op == Operator::logicalOr && test[1].is(1);
    const ExprPtr first = alwaysHolds ? test.operands[0] : &test;
    return first->kind == ExprKind::assignment ? first : nullptr;
}

/// Returns how many of a controller's first triggers are tests. The rest, in a Null, only assign.
size_t testCountOf(const Controller& controller, std::span<const Condition> conditions) {
    size_t count = conditions.size();
    if (controller.spec->id != ControllerId::Null || conditions.back().group > 1) return count;
    // The value of a bare assignment decides whether the next line is tried.
    const auto onlyAssigns = [&](size_t index) {
        const ExprPtr effect = effectOf(*conditions[index].value);
        return effect && (effect != conditions[index].value || index + 1 == conditions.size());
    };
    while (count > 0 && onlyAssigns(count - 1)) --count;
    return count;
}

class ZssWriter {
public:
    /// `functionNames` are those that are taken, in lower case.
    ZssWriter(Session& session, const LoweredCharacter& lowered, const SourceFile& file,
              std::set<std::string>& functionNames)
        : session_(session), packer_(session, lowered.character.types, lowered.allocation),
          comments_(session.sources, file), functionNames_(functionNames) {}

    /// All states of the file go through this before any is written.
    void countCalls(const State& state) {
        if (state.isPlain()) return;
        const std::vector<GuardedController> all = controllersOf(state);
        for (Controllers rest = all; !rest.empty();) {
            const Controllers call = firstCallIn(rest);
            if (Function* function = functionFor(call)) ++function->calls;
            rest = rest.subspan(call.size());
        }
    }

    /// The parts are one state, or the pieces of a negative one.
    void writeState(std::span<const State* const> parts) {
        const State& state = *parts[0];
        std::vector<std::vector<GuardedController>> bodies;
        bodies.reserve(parts.size());
        for (const State* part : parts) bodies.push_back(withCalls(controllersOf(*part)));
        if (out_.size() > 0) out_ << '\n';
        const std::vector<std::string> parameters = parametersOf(state.statedef);
        writeComments(comments_.takeUpTo(extentOf(*state.head)));
        if (!state.name.empty()) writeLine(formatted("# {}", state.name));
        const bool isShort = fitsOnLine(parameters, 0);
        out_ << "[StateDef " << state.numeral() << (parameters.empty() ? "" : ";");
        for (const std::string& parameter : parameters) out_ << (isShort ? " " : "\n") << parameter;
        out_ << (!isShort && parameters.back().find('#') != std::string::npos ? "\n]\n" : "]\n");
        for (size_t index = 0; index < parts.size(); ++index) {
            writeComments(comments_.takeUpTo(extentOf(*parts[index]->head)));
            writeAll(bodies[index], 0, false);
        }
    }

    /// Drops the comments inside a state that is written elsewhere. Those above it stay.
    void skipState(const State& state) {
        writeComments(comments_.takeUpTo(state.head->span));
        comments_.takeUpTo(extentOf(state.sections.empty() ? *state.head : state.sections.back()));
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
            const std::string_view key = argument.source ? keyOf(*argument.source) : "";
            const bool isPattern = !key.empty() && !equalsIgnoringCase(key, spec->name);
            const std::string_view comment = argument.source ? comments_.takeBeside(argument.source->span) : "";
            parameters.push_back(formatted("{}: {};{}{}", isPattern ? key : spec->name,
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
        const bool hasChoice = !conditions.empty() && conditions.back().group > 1;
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
            const std::span<const Condition> tests(conditions.data(), testCountOf(statement.controller(), conditions));
            all.push_back({&statement, guardsOf(tests), persists ? std::max(statement.persistence, 0) : 1});
        }
        return all;
    }

    /// Returns the first controllers that come from one call of a template, or else the first alone.
    static Controllers firstCallIn(Controllers controllers) {
        const Section* call = controllers[0].statement->controller().call;
        const auto end = findIf(
            controllers, [&](const GuardedController& each) { return each.statement->controller().call != call; });
        return controllers.first(call ? static_cast<size_t>(end - controllers.begin()) : 1);
    }

    /// Returns how many of the first guards of a call's controllers are the call's own.
    static size_t callersGuardCount(Controllers call) {
        const auto isCallers = [](const Condition& each) {
            return each.group == 0 && (each.isInherited || !each.source);
        };
        const std::span<const Condition> conditions = call[0].statement->controller().conditions;
        size_t count = 0;
        while (count < conditions.size() && isCallers(conditions[count]) && allShare(call, count)) ++count;
        return count;
    }

    /// Returns the function that has a call's controllers as its body. There is none for a single controller, or where
    /// `persistent` or `ignorehitpause` would count differently in a function.
    Function* functionFor(Controllers call) {
        const auto fits = [](const GuardedController& each) {
            return each.persistence == 1 && !each.statement->ignoresHitPause;
        };
        if (call.size() < 2 || !allOf(call, fits)) return nullptr;
        std::string body(call[0].statement->controller().call->find(ReservedKey::type)->value);
        const size_t shared = callersGuardCount(call);
        for (const GuardedController& each : call) {
            const Controller& controller = each.statement->controller();
            body += formatted("\n{}", controller.spec->name);
            for (const Guard& guard : std::span(each.guards).subspan(shared))
                body += formatted("\nif {}", join(guard.alone, " "));
            for (const ExprPtr effect : effectsOf(controller)) body += formatted("\n{}", valueText(*effect));
            for (const Argument& argument : controller.arguments)
                if (argument.value)
                    body +=
                        formatted("\n{} {}", argument.source ? argument.source->key : "", valueText(*argument.value));
        }
        return &functions_[body];
    }

    /// Puts calls in place of the controllers that have a function, and writes the functions that are new.
    std::vector<GuardedController> withCalls(Controllers controllers) {
        std::vector<GuardedController> all;
        while (!controllers.empty()) {
            const Controllers call = firstCallIn(controllers);
            controllers = controllers.subspan(call.size());
            Function* function = functionFor(call);
            if (!function || function->calls < 2) {
                all.insert(all.end(), call.begin(), call.end());
                continue;
            }
            if (function->name.empty()) writeFunction(*function, call);
            GuardedController& caller = all.emplace_back(call[0]);
            caller.guards.resize(callersGuardCount(call));
            caller.function = function->name;
        }
        return all;
    }

    void writeFunction(Function& function, Controllers call) {
        const std::string name =
            replaceAll(call[0].statement->controller().call->find(ReservedKey::type)->value, ".", "_");
        function.name = name;
        for (int copy = 2; !functionNames_.insert(lowerCased(function.name)).second; ++copy)
            function.name = formatted("{}{}", name, copy);
        out_ << (out_.size() > 0 ? "\n" : "") << "[Function " << function.name << "()]\n";
        writeAll(call, callersGuardCount(call), false);
    }

    static std::vector<ExprPtr> effectsOf(const Controller& controller) {
        const std::vector<Condition> conditions = inOrderOfTrial(controller.conditions);
        std::vector<ExprPtr> effects;
        for (const Condition& each : std::span(conditions).subspan(testCountOf(controller, conditions)))
            effects.push_back(effectOf(*each.value));
        return effects;
    }

    /// Returns whether testing a guard once before `earlier` gives what testing it again before `later` would.
    static bool mayShare(const GuardedController& earlier, const GuardedController& later, size_t index) {
        if (!earlier.function.empty() || index >= earlier.guards.size() || index >= later.guards.size() ||
            earlier.persistence != 1 || later.persistence != 1 ||
            earlier.statement->ignoresHitPause != later.statement->ignoresHitPause ||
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
        const Controller& controller = first.statement->controller();
        const std::vector<std::string_view> above =
            comments_.takeUpTo((first.function.empty() ? controller.section : controller.call)->span);
        writeComments(above);
        const std::string_view label = run.size() == 1 && first.function.empty() ? tellingLabelOf(controller) : "";
        const auto repeatsLabel = [&](std::string_view words) { return startsWithIgnoringCase(trim(words), label); };
        if (!label.empty() && !anyOf(above, repeatsLabel)) writeLine(formatted("# {}", label));
        for (const Condition& condition : run.size() == 1 ? controller.conditions : std::span<Condition>())
            if (const std::string_view words = condition.source ? comments_.takeBeside(condition.source->span) : "";
                !words.empty())
                writeComments({&words, 1});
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
        std::set<size_t> enclosed;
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
                for (size_t index = first + 1; index < pieces.size(); ++index) enclosed.insert(index);
            }
            if (first > 0) pieces[first].insert(0, "&& ");
        }
        const bool isShort = fitsOnLine(pieces, attributes.size());
        std::string text = pieces[0];
        for (size_t index = 1; index < pieces.size(); ++index)
            text += (isShort ? " " : '\n' + std::string(depth_ + 1 + enclosed.count(index), '\t')) + pieces[index];
        writeLine(formatted("{}if {} {{", attributes, text));
    }

    void writeController(const GuardedController& guarded) {
        const Controller& controller = guarded.statement->controller();
        site_ = guarded.statement->span;
        if (!guarded.function.empty()) return writeLine(formatted("call {}();", guarded.function));
        std::vector<std::string> parameters =
            controller.spec->has(SetsVariable) ? std::vector<std::string>() : parametersOf(controller);
        writeComments(comments_.takeUpTo(extentOf(*controller.section)));
        if (controller.spec->has(SetsVariable)) return writeAssignment(controller);
        if (const std::vector<ExprPtr> effects = effectsOf(controller); !effects.empty()) {
            for (const ExprPtr effect : effects) writeLine(assignmentText(*effect) + ';');
            return;
        }
        const std::string name = inCamelCase(controller.spec->name);
        if (fitsOnLine(parameters, name.size())) {
            if (!parameters.empty()) parameters.back().pop_back();
            return writeLine(formatted("{}{{{}}}", name, join(parameters, " ")));
        }
        writeLine(name + "{");
        for (const std::string& parameter : parameters) writeLine('\t' + parameter);
        writeLine("}");
    }

    /// Nothing uses the value, so a variable that shares its slot need not be read back.
    std::string assignmentText(const Expr& assignment) {
        Expr discarded = assignment;
        discarded.isDiscarded = true;
        return valueText(discarded);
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
        if (const std::optional<NumberedStore> store = controller.numberedStore())
            return Assignment{formatted("{}({})", specOf(store->bank).name, valueText(*store->index)), store->bank,
                              store->value};
        const auto line = findIf(controller.arguments, &Argument::isAssignment);
        if (line == controller.arguments.end() || !line->value->cell) return std::nullopt;
        const Expr& whole = *line->value;
        // Each printing frees what the packer has made before it.
        return Assignment{printed([&](Printer& printer) { printer.print(*packer_.slotOf(*whole.cell)); }),
                          whole.cell->bank, &whole[0], &whole};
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
    std::set<std::string>& functionNames_;
    /// The key is a function's body.
    std::map<std::string, Function> functions_;
    Buffer out_;
    size_t depth_ = 0;
    /// These are the controller at hand, and the size of all expressions so far.
    Span site_;
    size_t size_ = 0;
};

/// Returns the states of a file. The pieces of a negative one are together, since ZSS may have it only once in a file.
std::vector<std::vector<const State*>> statesIn(const Character& character, const SourceFile& file) {
    std::vector<std::vector<const State*>> states;
    std::map<int32_t, size_t> indexes;
    for (const State& state : character.states) {
        if (state.head->span.source != file.source) continue;
        const auto [known, isNew] = indexes.emplace(*state.number, states.size());
        if (isNew) states.emplace_back();
        states[known->second].push_back(&state);
    }
    return states;
}

} // namespace

Translation translateToZss(Session& session, const LoweredCharacter& lowered, const std::set<int32_t>& staying) {
    const Character& character = lowered.character;
    Translation translation{".zss"};
    const auto stays = [&](const State& state) {
        return state.dialect == Dialect::cns && staying.contains(*state.number);
    };
    for (size_t index = 0; index < character.states.size(); ++index)
        if (stays(character.states[index]))
            translation.plainStates += writeStates(session, lowered, index, index + 1) + '\n';
    std::set<std::string> functionNames;
    for (const auto& [name, function] : character.functions) functionNames.insert(lowerCased(name));
    for (const SourceFile& file : character.files) {
        const std::vector<std::vector<const State*>> states = statesIn(character, file);
        if (file.script || states.empty()) continue;
        ZssWriter writer(session, lowered, file, functionNames);
        for (const std::vector<const State*>& parts : states)
            for (const State* part : parts) writer.countCalls(*part);
        for (const std::vector<const State*>& parts : states) {
            if (stays(*parts[0]))
                writer.skipState(*parts[0]);
            else
                writer.writeState(parts);
        }
        const size_t size = session.sources.text(file.source).size();
        translation.texts[file.source] = writer.finish({file.source, size, size});
    }
    return translation;
}

} // namespace kiln::mtl
