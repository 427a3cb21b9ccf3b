#include "lang/mecl/decompile/script_printer.h"

#include "source/shift_jis.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

/// The masks that four pushes in a row, one for each difficulty, have most often.
std::optional<std::array<uint8_t, 4>> commonestColons(const EclFile& file) {
    std::map<std::array<uint8_t, 4>, size_t> counts;
    for (const EclSub& sub : file.subs) {
        std::array<uint8_t, 4> masks{};
        size_t level = 0;
        for (const Instruction& each : sub.code) {
            if (level > 0 && each.difficulties == masks[level - 1]) continue;
            if ((each.difficulties & 0x0FU) != 1U << level) level = 0;
            if ((each.difficulties & 0x0FU) != 1U << level || !op::isPush(each.meaning)) continue;
            masks[level++] = each.difficulties;
            if (level < masks.size()) continue;
            ++counts[masks];
            level = 0;
        }
    }
    if (counts.empty()) return std::nullopt;
    return std::max_element(counts.begin(), counts.end(),
                            [](const auto& a, const auto& b) { return a.second < b.second; })
        ->first;
}

/// The names of cards are nearly all the text that a script has.
bool hasOnlyUtf8Names(const Tables& tables, const EclFile& file) {
    ParameterReader reader;
    bool found = false;
    for (const EclSub& sub : file.subs)
        for (const Instruction& each : sub.code) {
            const auto parameters = each.meaning == op::startCard ? tables.parametersOf(each, reader) : std::nullopt;
            if (!parameters || parameters->empty()) continue;
            const std::string_view name = parameters->back().text;
            if (allOf(name, isAscii)) continue;
            if (!isUtf8Text(name)) return false;
            found = true;
        }
    return found;
}

bool isShiftJis(std::string_view bytes) {
    for (size_t at = 0; at < bytes.size(); at += legacySizeAt(bytes, at))
        if (!isAscii(bytes[at]) && !fromShiftJis(bytes.substr(at, legacySizeAt(bytes, at)))) return false;
    return true;
}

bool hasOnlyShiftJis(const Tables& tables, const EclFile& file) {
    ParameterReader reader;
    for (const EclSub& sub : file.subs) {
        if (!isShiftJis(sub.name)) return false;
        for (const Instruction& each : sub.code)
            if (const auto parameters = tables.parametersOf(each, reader);
                parameters &&
                !allOf(*parameters, [](const Parameter& parameter) { return isShiftJis(parameter.text); }))
                return false;
    }
    return allOf(file.header.anim, isShiftJis) && allOf(file.header.ecli, isShiftJis);
}

bool usesMuaEngine(const Tables& tables, const EclFile& file) {
    return anyOf(file.subs, [&](const EclSub& sub) {
        return anyOf(sub.code, [&](const Instruction& each) { return tables.needsMua(each.opcode); });
    });
}

bool isPlain(const Instruction& instruction, size_t count) {
    return instruction.count == count && instruction.data.size() == 4 * count && instruction.references == 0 &&
           instruction.popBytes == 0 && instruction.difficulties == allDifficulties;
}

} // namespace

ScriptPrinter::ScriptPrinter(Session& session, const Tables& tables, MeclSyntax syntax, const EclFile& file,
                             const SiblingCalls& siblingCalls)
    : options_(session.options.mecl), file_(file),
      naming_(session, tables, syntax, file, siblingCalls), shared_{tables, naming_, syntax == MeclSyntax::thecl, {}},
      lifter_(shared_), style_{options_.encoding, !options_.encoding, options_.thecl.showsOffsets} {
    if (options_.thecl.isDropIn) return;
    // thecl's syntax has no way to write a stray byte, so a file that has one keeps all its bytes as they are.
    if (!style_.encoding && (hasOnlyUtf8Names(tables, file) || (shared_.isThecl && !hasOnlyShiftJis(tables, file))))
        style_.encoding = MeclEncoding::utf8;
    if (shared_.isThecl) {
        style_.encoding = style_.encoding.value_or(MeclEncoding::shiftJis);
        return;
    }
    shared_.colons = commonestColons(file).value_or(usualColons(tables.game()));
}

void ScriptPrinter::printHeader(Printer& printer, std::span<const Form> forms) {
    const bool isThecl = shared_.isThecl;
    const Game& game = shared_.tables.game();
    if (!options_.thecl.isDropIn) {
        printer.directive("game", game.name);
        if (usesMuaEngine(shared_.tables, file_)) printer.directive("engine", "mua");
        if (options_.encoding || style_.encoding == MeclEncoding::utf8)
            printer.directive("encoding", style_.encoding == MeclEncoding::utf8 ? "utf-8" : "shift-jis");
    }
    if (!isThecl) printer.directive("exact", "");
    if (!isThecl && shared_.colons != usualColons(game)) {
        const auto& [easy, normal, hard, lunatic] = shared_.colons;
        printer.directive("colons", formatted("0x{:02X} 0x{:02X} 0x{:02X} 0x{:02X}", easy, normal, hard, lunatic));
    }
    for (const std::string& name : file_.header.anim) printer.directive("anim", name);
    for (const std::string& name : file_.header.ecli) printer.directive("ecli", name);
    if (options_.thecl.isRaw) return;
    for (const auto& [part, bytes] : file_.header.layout) {
        printer.directive("layout", bytes.empty() ? part : part + ' ' + hexadecimal(bytes));
        beyondThecl = "the file's layout";
    }
    if (!isThecl) return;
    if (!std::is_sorted(file_.subs.begin(), file_.subs.end(),
                        [](const EclSub& a, const EclSub& b) { return a.name < b.name; })) {
        printer.directive("order", "source");
        beyondThecl = "the order of the subs";
    }
    for (size_t index = 0; index < forms.size(); ++index) {
        if (!shapeOf(file_.subs[index], forms[index]).isBare) continue;
        printer.directive("bare", file_.subs[index].name);
        beyondThecl = "that a sub lacks its usual first or last instruction";
    }
}

ScriptPrinter::Shape ScriptPrinter::shapeOf(const EclSub& sub, Form form) const {
    constexpr uint32_t largestFrame = 1 << 16;
    const std::vector<Instruction>& code = sub.code;
    if (code.empty() || form == Form::raw || form == Form::listing || code[0].meaning != op::frame ||
        !isPlain(code[0], 1))
        return {};
    const auto frameSize = loadLittle<uint32_t>(code[0].data);
    if (frameSize > largestFrame) return {};
    const Naming::Callable* callable = naming_.callableOf(sub);
    const Instruction& last = code.back();
    // mecl, unlike thecl, adds a last `return` wherever the code could go on.
    bool isBare = code[0].time != 0 || frameSize % 4 != 0 ||
                  (callable && slotCountOf(callable->types) > frameSize / 4) || !op::endsThread(last.meaning) ||
                  (!shared_.isThecl && last.difficulties != allDifficulties);
    bool jumpsToEnd = false;
    for (const Instruction& each : code) {
        if (!op::isJump(each.meaning) || each.data.size() != 8) continue;
        const int64_t target = int64_t{each.offset} + loadLittle<int32_t>(each.data);
        jumpsToEnd = jumpsToEnd || target == static_cast<int64_t>(sub.offset + sub.bytes.size());
        isBare = isBare || target == code[0].offset || (jumpsToEnd && !shared_.isThecl);
    }
    const bool addsReturn = !isBare && !jumpsToEnd && last.meaning == op::leave && isPlain(last, 0) &&
                            !op::endsThread(code.end()[-2].meaning);
    return {frameSize / 4, isBare, addsReturn};
}

Statement* ScriptPrinter::header(std::string_view linkName, const Naming::Callable* callable,
                                 std::vector<Slot>& slots) {
    Statement* made = shared_.statement(StatementKind::sub);
    made->isQuoted = !callable;
    made->isPlain = callable && callable->isPlain;
    made->name = callable ? callable->name : linkName;
    if (!callable) beyondThecl = "a sub's name";
    slots.clear();
    if (!callable || options_.thecl.isRaw) return made;
    ChainBuilder<Node> parameters;
    for (const char type : callable->types) {
        const std::string_view name = naming_.local(slots.size(), type);
        parameters.add(shared_.node(NodeKind::name, name))->type = type;
        if (type != 'p') slots.push_back({name, type});
        for (const char axis : std::string_view(type == 'p' ? "xy" : ""))
            slots.push_back({shared_.memory.keep(formatted("{}.{}", name, axis)), 'f'});
    }
    made->value = parameters.first;
    return made;
}

/// Every slot is declared in order, so that each gets its offset.
Statement* ScriptPrinter::declarations(std::span<Slot> slots, size_t first, Statement* rest) {
    ChainBuilder<Statement> list;
    Node* lastName = nullptr;
    for (size_t index = first; index < slots.size(); ++index) {
        const char previousType = list.last ? list.last->type : 'i';
        const char type = slots[index].type != 0 ? slots[index].type : previousType;
        Node* name = shared_.node(NodeKind::name, naming_.local(index, type));
        if (list.last && (shared_.isThecl || list.last->type == type))
            lastName->next = name;
        else
            list.add(shared_.statement(StatementKind::declaration, name))->type = type;
        lastName = name;
    }
    list.add(rest);
    return list.first;
}

const Statement& ScriptPrinter::decompile(const EclSub& sub, Form form) {
    const Shape shape = shapeOf(sub, form);
    Statement* made = header(sub.name, naming_.callableOf(sub), slots_);
    const size_t parameterSlots = slots_.size();
    slots_.resize(std::max(parameterSlots, shape.slotCount));
    const std::span<const FlatStatement> flat = lifter_.lift(sub, shape.isBare ? 0 : 1, form, slots_);
    for (const uint32_t offset : lifter_.strayJumps) strayJumps.emplace_back(sub.name, offset);
    // thecl takes a label for one only if it starts with its sub's name.
    const std::string labelPrefix = shared_.isThecl && !made->isQuoted ? std::string(sub.name) + '_' : "label";
    Statement* code = structure(shared_, flat, form, labelPrefix, shape.addsReturn);
    made->body = shared_.statement(StatementKind::block, nullptr, declarations(slots_, parameterSlots, code));
    made->isBare = shape.isBare;
    made->offset = static_cast<uint32_t>(sub.offset);
    return *made;
}

std::string ScriptPrinter::print(std::span<const Form> forms) {
    Buffer out;
    out.reserve(file_.subs.empty() ? 0 : file_.subs.back().offset + file_.subs.back().bytes.size());
    const std::unique_ptr<Printer> printer =
        (shared_.isThecl ? theclPrinter : meclPrinter)(shared_.tables, out, style_);
    strayJumps.clear();
    beyondThecl = "";
    lifter_.hasMadeRaw = false;
    printHeader(*printer, forms);
    bool isFirst = true;
    for (const auto& [linkName, callable] : naming_.callables()) {
        if (callable.isDefined || options_.thecl.isRaw) continue;
        if (std::exchange(isFirst, false)) out << '\n';
        printer->sub(*header(linkName, &callable, slots_));
    }
    for (size_t index = 0; index < forms.size(); ++index) {
        shared_.memory.rewind({});
        out << '\n';
        printer->sub(decompile(file_.subs[index], forms[index]));
    }
    if (lifter_.hasMadeRaw) beyondThecl = "an instruction that is kept as numbers";
    std::string text = out.take();
    if (options_.thecl.isDropIn &&
        (text.find(R"(\")") != std::string::npos || text.find(R"(\\)") != std::string::npos)) {
        beyondThecl = "a quote or a backslash in a string";
        text.insert(0, "#escapes \"true\"\n");
    }
    return text;
}

} // namespace kiln::mecl
