#include "debug/terminal.h"

#include "support/paths.h"
#include "support/searching.h"
#include "support/unicode.h"

namespace kiln {
namespace {

/// The text before and after the first separator.
std::pair<std::string_view, std::string_view> cut(std::string_view text, std::string_view separator) {
    const size_t at = std::min(text.find(separator), text.size());
    return {trim(text.substr(0, at)), trim(text.substr(std::min(at + separator.size(), text.size())))};
}

int numberOf(std::string_view text, int otherwise) {
    const std::optional<uint64_t> number = text.empty() ? otherwise : parseUnsigned(text);
    if (!number || *number > INT32_MAX) throw DebugError{formatted("'{}' is not a number", text)};
    return static_cast<int>(*number);
}

} // namespace

struct DebugTerminal::Word {
    /// The command's spellings, separated by spaces.
    std::string_view names;
    std::string_view operands;
    std::string_view help;
    void (*execute)(DebugTerminal&, std::string_view rest);
};

std::span<const DebugTerminal::Word> DebugTerminal::words() {
    using Self = DebugTerminal;
    using Text = std::string_view;
    static constexpr Word all[] = {
        {"break b", "PLACE [if COND] [hits N]",
         "stop at FILE:LINE, or in a sub, script or state; STATE N is its Nth controller",
         [](Self& self, Text rest) { self.setBreakpoint(rest, false); }},
        {"breakp", "PLACE", "the same, but only once the controller's triggers hold",
         [](Self& self, Text rest) { self.setBreakpoint(rest, true); }},
        {"dprintf log", "PLACE, TEXT", "write the text there, with each {expression} worked out",
         [](Self& self, Text rest) {
             const auto [place, message] = cut(rest, ",");
             if (message.empty()) throw DebugError{"a comma and a text must follow the place"};
             self.setBreakpoint(place, false, std::string(message));
         }},
        {"watch", "EXPRESSION", "stop when it changes",
         [](Self& self, Text rest) {
             const std::string text(rest);
             self.add({.kind = Breakpoint::Kind::change,
                       .name = text,
                       .frame = frameToWatch(self.debugger_, self.frame().id, text)});
         }},
        {"delete d deletep", "[N]", "remove a breakpoint, or all", [](Self& self, Text rest) { self.remove(rest); }},
        {"run r launch", "", "go from the start",
         [](Self& self, Text) {
             self.debugger_.restart();
             self.move(Motion::run, "");
         }},
        {"continue c", "[N]", "go on", [](Self& self, Text rest) { self.move(Motion::run, rest); }},
        {"step s", "[N]", "go to the thread's next line, into calls",
         [](Self& self, Text rest) { self.move(Motion::stepIn, rest); }},
        {"next n", "[N]", "the same, over calls", [](Self& self, Text rest) { self.move(Motion::stepOver, rest); }},
        {"finish", "", "go out of the call", [](Self& self, Text rest) { self.move(Motion::stepOut, rest); }},
        {"tick", "[N]", "go to the start of the next frame",
         [](Self& self, Text rest) { self.move(Motion::nextFrame, rest); }},
        {"reverse-next rn reverse-step rs back", "[N]", "go to the thread's previous line",
         [](Self& self, Text rest) { self.move(Motion::stepBack, rest); }},
        {"reverse-continue rc", "[N]", "go back to the last breakpoint, or the start",
         [](Self& self, Text rest) { self.move(Motion::runBack, rest); }},
        {"print p", "EXPRESSION", "work it out",
         [](Self& self, Text rest) {
             self.print_(summaryOf(evaluate(self.debugger_, self.frame().id, std::string(rest)), std::string(rest)) +
                         "\n");
         }},
        {"set", "NAME = VALUE", "change a variable, or a script's answer from the game",
         [](Self& self, Text rest) {
             const std::optional<Variable> set =
                 assignIfAsked(self.debugger_, self.frame().id, formatted("set {}", rest));
             if (!set) throw DebugError{"write 'set NAME = VALUE'"};
             self.print_(formatted("{} = {}\n", set->name, set->value));
         }},
        {"backtrace bt where", "", "show the stack", [](Self& self, Text) { self.info("stack"); }},
        {"frame f", "N", "look from that entry of the stack",
         [](Self& self, Text rest) {
             const auto wanted = static_cast<size_t>(numberOf(rest, static_cast<int>(self.frame_)));
             if (wanted >= stackOf(self.debugger_, self.thread_).size())
                 throw DebugError{"the stack has no such entry"};
             self.frame_ = wanted;
             self.showFrame(wanted, self.frame(), true);
         }},
        {"up", "", "look from the caller",
         [](Self& self, Text) { self.execute(formatted("frame {}", self.frame_ + 1)); }},
        {"down", "", "look from what it called",
         [](Self& self, Text) { self.execute(formatted("frame {}", std::max<size_t>(self.frame_, 1) - 1)); }},
        {"thread t", "N", "look at, and step, another thread", [](Self& self, Text rest) { self.select(rest); }},
        {"list l", "", "show the source around here", [](Self& self, Text) { self.list(); }},
        {"info i", "TOPIC", "variables, locals, triggers, emitters, bullets, threads, stack, breakpoints or files",
         [](Self& self, Text rest) { self.info(rest); }},
        {"help h", "", "show this",
         [](Self& self, Text) {
             for (const Word& word : words())
                 self.print_(
                     formatted("{:32} {}\n", formatted("{} {}", cut(word.names, " ").first, word.operands), word.help));
         }},
        {"quit q exit stop", "", "leave", nullptr},
    };
    return all;
}

DebugTerminal::DebugTerminal(const Simulation& start, const RunOptions& options,
                             std::function<void(const std::string&)> print, std::function<bool()> isInterrupted)
    : print_([print = std::move(print)](const std::string& text) { print(harmless(text, "\t\n")); }),
      isInterrupted_(std::move(isInterrupted)), debugger_(start, options, breakpoints_, print_) {
    breakpoints_.log = print_;
    breakpoints_.isSameFile = [](const std::string& named, const std::string& path) {
        return ("/" + normalPath(path)).ends_with("/" + normalPath(named)) || normalPath(path) == normalPath(named);
    };
    move(Motion::toEntry, "");
}

bool DebugTerminal::execute(std::string_view line) {
    const auto [name, rest] = cut(trim(line), " ");
    if (name.empty() || name.starts_with('#')) return true;
    Speller speller(name);
    for (const Word& word : words()) {
        const std::vector<std::string_view> names = split(word.names, ' ');
        speller.offerAll(names);
        if (!contains(names, name)) continue;
        if (word.operands.empty() && !rest.empty()) throw DebugError{formatted("'{}' takes nothing after it", name)};
        if (word.execute) word.execute(*this, rest);
        return word.execute != nullptr;
    }
    throw DebugError{formatted("unknown command '{}'{}", name, didYouMean(speller.best()))};
}

void DebugTerminal::move(Motion motion, std::string_view count) {
    if (debugger_.stop().reason == Stop::Reason::end && motion < Motion::stepBack)
        throw DebugError{"the program has ended, but can go back"};
    const bool runs = motion == Motion::run || motion == Motion::runBack;
    for (int left = numberOf(count, 1); left > 0; --left) {
        debugger_.begin(motion, thread_);
        while (!debugger_.work())
            if (isInterrupted_()) debugger_.pause();
        thread_ = debugger_.stop().thread;
        if (const Stop& stop = debugger_.stop(); runs ? stop.breakpoints.empty() : stop.reason != Stop::Reason::step)
            break;
    }
    frame_ = 0;
    showStop();
}

void DebugTerminal::showStop() {
    const Stop& stop = debugger_.stop();
    if (stop.reason == Stop::Reason::end)
        return print_(formatted("Stopped in frame {}, at {}.\n", stop.frame, stop.description));
    std::string why;
    if (stop.reason == Stop::Reason::fault) why = "Fault, ";
    if (stop.reason == Stop::Reason::pause) why = "Paused, ";
    if (!stop.breakpoints.empty()) why = formatted("Breakpoint {}, ", stop.breakpoints[0]);
    if (!stop.description.empty() && stop.reason != Stop::Reason::fault) print_(stop.description + "\n");
    const std::vector<Thread> threads = debugger_.threads();
    const auto thread = findIf(threads, [&](const Thread& each) { return each.id == thread_; });
    print_(formatted("{}frame {}{}\n", why, stop.frame, thread == threads.end() ? "" : ", " + thread->name));
    if (thread != threads.end()) showFrame(0, frame(), true);
}

std::string DebugTerminal::placeOf(const Site::Level& place) {
    return place.line == 0
               ? "no source"
               : formatted("{}:{}", fileNameOf(debugger_.timeline().sites().files[place.file].path), place.line);
}

void DebugTerminal::showFrame(size_t index, const ShownFrame& frame, bool withLine) {
    const Site::Level& place = frame.place;
    print_(formatted("#{} {} at {}\n", index, place.name, placeOf(place)));
    if (!withLine || place.line == 0) return;
    const std::vector<std::string_view> lines = split(debugger_.timeline().sites().files[place.file].text, '\n');
    print_(formatted("{:5} | {}\n", place.line, lines[static_cast<size_t>(place.line - 1)]));
}

ShownFrame DebugTerminal::frame() {
    const std::vector<ShownFrame> stack = stackOf(debugger_, thread_);
    if (frame_ >= stack.size()) throw DebugError{"no thread is running"};
    return stack[frame_];
}

void DebugTerminal::list() {
    constexpr int reach = 5;
    const Site::Level place = frame().place;
    if (place.line == 0) throw DebugError{"this code has no source"};
    const std::vector<std::string_view> lines = split(debugger_.timeline().sites().files[place.file].text, '\n');
    for (int line = std::max(place.line - reach, 1); line <= place.line + reach && line <= std::ssize(lines); ++line)
        print_(formatted("{:5} {} {}\n", line, line == place.line ? '>' : '|', lines[static_cast<size_t>(line - 1)]));
}

void DebugTerminal::setBreakpoint(std::string_view text, bool whenFired, std::string message) {
    const auto [front, hits] = cut(text, " hits ");
    const auto [place, condition] = cut(front, " if ");
    Breakpoint breakpoint{.kind = Breakpoint::Kind::routine,
                          .name = std::string(place),
                          .whenFired = whenFired,
                          .condition = std::string(condition),
                          .hitCondition = std::string(hits),
                          .logMessage = std::move(message)};
    const size_t last = place.find_last_of(": ");
    const std::optional<uint64_t> number = parseUnsigned(place.substr(last + 1));
    const auto isRoutine = [&](const Sites::Routine& routine) { return contains(routine.names, breakpoint.name); };
    if (number && !anyOf(debugger_.timeline().sites().routines, isRoutine)) {
        const bool isLine = last == std::string_view::npos || place[last] == ':';
        breakpoint.kind = isLine ? Breakpoint::Kind::line : Breakpoint::Kind::routine;
        breakpoint.line = numberOf(place.substr(last + 1), 0);
        breakpoint.name = last == std::string_view::npos ? debugger_.timeline().sites().files[frame().place.file].path
                                                         : std::string(trim(place.substr(0, last)));
    }
    add(breakpoint);
}

void DebugTerminal::add(const Breakpoint& breakpoint) {
    const Breakpoint added = breakpoints_.add(breakpoint);
    if (added.problem.empty())
        return print_(
            formatted("Breakpoint {} {}\n", added.id,
                      added.kind == Breakpoint::Kind::change ? "on " + added.name : "at " + placeOf(added.place)));
    remove(std::to_string(added.id));
    throw DebugError{added.problem};
}

void DebugTerminal::remove(std::string_view id) {
    const int wanted = numberOf(id, 0);
    if (!breakpoints_.removeIf([&](const Breakpoint& each) { return id.empty() || each.id == wanted; }) && !id.empty())
        throw DebugError{formatted("there is no breakpoint {}", id)};
}

void DebugTerminal::select(std::string_view thread) {
    const std::vector<Thread> threads = debugger_.threads();
    const auto found =
        findIf(threads, [&](const Thread& each) { return each.name == thread || std::to_string(each.id) == thread; });
    if (found == threads.end()) throw DebugError{formatted("there is no thread '{}'", thread)};
    thread_ = found->id;
    frame_ = 0;
    showFrame(0, frame(), true);
}

void DebugTerminal::showScopes(std::initializer_list<std::string_view> names) {
    for (const VariableScope& scope : scopesOf(debugger_, frame().id)) {
        // There can be thousands of bullets, so they are shown only on request.
        if (scope.variables.empty() || (names.size() > 0 ? !isOneOf(scope.name, names) : scope.name == "Bullets"))
            continue;
        print_(scope.name + ":\n");
        for (const Variable& variable : scope.variables)
            print_(formatted("    {}{}{}\n", variable.name, scope.name == "Triggers" ? ": " : " = ", variable.value));
    }
}

void DebugTerminal::info(std::string_view topic) {
    const auto is = [&](std::string_view name) { return !topic.empty() && name.starts_with(topic); };
    if (is("variables")) {
        showScopes({});
    } else if (is("locals")) {
        showScopes({"Locals"});
    } else if (is("threads")) {
        for (const Thread& thread : debugger_.threads())
            for (const ShownFrame& top : stackOf(debugger_, thread.id)) {
                print_(formatted("{} {:3} {}: {}{}\n", thread.id == thread_ ? '*' : ' ', thread.id, thread.name,
                                 top.place.name.empty() ? "" : top.place.name + " at ", placeOf(top.place)));
                break;
            }
    } else if (is("triggers") || is("controller")) {
        showScopes({"Triggers"});
    } else if (is("stack")) {
        const std::vector<ShownFrame> stack = stackOf(debugger_, thread_);
        for (size_t index = 0; index < stack.size(); ++index) showFrame(index, stack[index], false);
    } else if (is("breakpoints")) {
        for (const Breakpoint& each : breakpoints_.all())
            print_(formatted(
                "{} {}{}{}\n", each.id, each.kind == Breakpoint::Kind::change ? each.name : placeOf(each.place),
                each.whenFired ? ", once it fires" : "", each.condition.empty() ? "" : ", if " + each.condition));
    } else if (is("emitters")) {
        showScopes({"Emitters"});
    } else if (is("bullets")) {
        showScopes({"Bullets"});
    } else if (is("files")) {
        for (const Sites::File& file : debugger_.timeline().sites().files)
            if (!file.path.empty()) print_(file.path + "\n");
    } else {
        throw DebugError{
            "'info' takes variables, locals, triggers, emitters, bullets, threads, stack, breakpoints or files"};
    }
}

} // namespace kiln
