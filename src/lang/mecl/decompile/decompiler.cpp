#include "lang/mecl/decompile/decompiler.h"

#include "lang/mecl/decompile/lifter.h"
#include "lang/mecl/format/opcodes.h"
#include "source/shift_jis.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::mecl {
namespace {

bool isPredefinedMacro(std::string_view word) {
    return isOneOf(word, {"pi", "set_et", "CardStart", "CardEnd", "__LINE__", "__FILE__", "__DATE__", "__TIME__"});
}

class Decompiler {
public:
    Decompiler(const Tables& tables, const EclFile& file) : tables_(tables), file_(file) {}

    std::string print() {
        for (const auto& [directive, names] :
             {std::pair("anim", &file_.lists.anim), std::pair("ecli", &file_.lists.ecli)})
            for (const std::string& name : *names) {
                const bool plain = !name.empty() && trim(name) == name && name.find(" //") == std::string::npos &&
                                   !name.ends_with('\\') && !name.starts_with('"');
                if (!plain || stringText(name).find("__byte(") != std::string::npos)
                    throw Malformed{36, "a file name in the header is not text"};
                out_ += formatted("#{} {}\n", directive, shiftJisToUtf8(name));
            }
        findCallables();
        std::set<std::string_view> defined;
        for (const EclSub& sub : file_.subs) defined.insert(sub.name);
        std::string declarations;
        for (const auto& [name, sub] : callables_)
            if (!defined.contains(name)) declarations += sub.declaration() + "\n";
        if (!declarations.empty()) out_ += (out_.empty() ? "" : "\n") + declarations;
        for (const EclSub& sub : file_.subs) printSub(sub);
        return std::move(out_);
    }

private:
    bool isFree(std::string_view name) const {
        return isName(name) && !isKeyword(name) && !isPredefinedMacro(name) && !name.starts_with("__") &&
               operationsNamed(name).empty() && tables_.instructions(name).empty() && tables_.modes(name).empty();
    }

    void addCallable(std::string_view linkName, std::string types) {
        Sub sub = parseDecoratedName(linkName).value_or(
            Sub{std::string(linkName), {}, {}, std::move(types), {}, true, false, {}});
        if (!sub.plain && tables_.isDefaultSub(sub.name)) return;
        const auto [first, isNew] = plainByName_.emplace(sub.name, sub.plain);
        if (isFree(sub.name) && (isNew || (!first->second && !sub.plain))) callables_.emplace(linkName, std::move(sub));
    }

    /// A plain sub takes its parameters from its first call.
    void findCallables() {
        for (const EclSub& sub : file_.subs)
            for (const Instruction& instruction : sub.code) {
                const auto call = instruction.opcode == op::call || instruction.opcode == op::thread
                                      ? readParameters(instruction, "s*")
                                      : std::nullopt;
                if (!call) continue;
                std::string types;
                for (const Parameter& argument : std::span(*call).subspan(1)) types += argument.wanted;
                addCallable(call->front().text, types);
            }
        for (const EclSub& sub : file_.subs) addCallable(sub.name, "");
    }

    /// Every slot is declared in order, so that raw instructions and callers find each at its offset.
    std::vector<Slot> slotsOf(const EclSub& sub, std::string_view parameterTypes,
                              std::vector<std::string>& parameters) const {
        constexpr size_t mostSlots = 16384;
        std::vector<Slot> slots;
        for (const char type : parameterTypes) {
            const std::string name = formatted("{}{}", type, slots.size());
            parameters.push_back(formatted("{} {}", nameOf(static_cast<Type>(type)), name));
            slots.push_back(type == 'p' ? Slot{name + ".x", 'f'} : Slot{name, type});
            if (type == 'p') slots.push_back({name + ".y", 'f'});
        }
        const Instruction& first = sub.code.front();
        if (first.opcode == op::frame) {
            if (first.data.size() != 4 || loadLittle<uint32_t>(first.data) > 4 * mostSlots)
                throw Malformed{first.offset, "a sub's frame size is not plausible"};
            slots.resize(std::max(slots.size(), roundUp(loadLittle<uint32_t>(first.data), 4) / 4));
        }
        for (const Instruction& instruction : sub.code)
            for (const Parameter& parameter : parametersOf(tables_, instruction).value_or(std::vector<Parameter>()))
                if (const auto index = static_cast<size_t>(parameter.value.asInt()) / 4;
                    parameter.isLocal() && index < slots.size() && slots[index].type == 0 &&
                    instruction.opcode != op::addressOf)
                    slots[index].type = parameter.kind;
        return slots;
    }

    void printSub(const EclSub& sub) {
        const auto callable = callables_.find(sub.name);
        const bool named = callable != callables_.end();
        const std::string name = named ? callable->second.name : stringText(sub.name);
        if (name.find("__byte(") != std::string::npos)
            throw Malformed{sub.code.front().offset, "a sub's name is not text"};
        std::vector<std::string> parameters;
        std::vector<Slot> slots = slotsOf(sub, named ? callable->second.types : "", parameters);
        out_ += formatted("{}sub {}({}){} {{\n", out_.empty() ? "" : "\n", name, join(parameters, ", "),
                          named && callable->second.plain ? " no_overload" : "");
        char declaring = 0;
        for (size_t index = 0; index < slots.size(); ++index) {
            Slot& slot = slots[index];
            if (!slot.name.empty()) continue;
            if (slot.type == 0) slot.type = 'i';
            slot.name = formatted("{}{}", slot.type, index);
            out_ += slot.type == declaring
                        ? ", "
                        : formatted("{}    {} ", declaring != 0 ? ";\n" : "", nameOf(static_cast<Type>(slot.type)));
            out_ += slot.name;
            declaring = slot.type;
        }
        out_ += (declaring != 0 ? ";\n" : "") + structureStatements(liftSub(tables_, callables_, sub, slots)) + "}\n";
    }

    const Tables& tables_;
    const EclFile& file_;
    Callables callables_;
    std::map<std::string, bool> plainByName_;
    std::string out_;
};

} // namespace

std::string numberText(Number number) {
    if (!number.isFloat) return std::to_string(number.asInt());
    return std::isfinite(number.asFloat()) ? plainDecimal(number.asFloat()) : formatted("__float({:#x})", number.bits);
}

std::string stringText(std::string_view bytes) {
    std::string text = "\"";
    size_t wordStart = text.size();
    // The preprocessor also works inside strings; an escape hides a name from it.
    const auto endWord = [&] {
        if (isPredefinedMacro(std::string_view(text).substr(wordStart))) text.insert(wordStart + 1, "\\");
    };
    for (size_t at = 0; at < bytes.size();) {
        const size_t size = legacySizeAt(bytes, at);
        const char c = bytes[at];
        const std::optional<char32_t> character = isControl(c) ? std::nullopt : fromShiftJis(bytes.substr(at, size));
        if (!isNamePart(c)) endWord();
        if (c == '"' || c == '\\') text += '\\';
        if (character)
            appendUtf8(text, *character);
        else
            text += formatted("\" + __byte({}) + \"", c & 0xFF);
        if (!isNamePart(c)) wordStart = text.size();
        at += character ? size : 1;
    }
    endWord();
    return text + '"';
}

std::string decompileFile(const Tables& tables, const EclFile& file) { return Decompiler(tables, file).print(); }

} // namespace kiln::mecl
