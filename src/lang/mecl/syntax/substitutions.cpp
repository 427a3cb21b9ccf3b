#include "lang/mecl/syntax/substitutions.h"

#include "ide/editing.h"
#include "source/shift_jis.h"
#include "support/paths.h"
#include "support/searching.h"

#include <chrono>

namespace kiln::mecl {
namespace {

using enum Substitutions::Rule::Kind;

#define KILN_CARD_OPENING "time_reset(); ins_21(); clear_unit(); "
#define KILN_CARD_CLOSING                                                                                              \
    " endSC(); ins_632(0); reset(); playSE(27); spd(0., 0.); spd_chg(0, 0, 0., 0.); mov_chg(0, 0, 0., 0.); MNum = 0; " \
    "BNum = 0; ifSCB = 1"
constexpr std::string_view cardStart = KILN_CARD_OPENING R"(obj("Ecl_EtBreak", 0., 0., 9999, 0, 0);)" KILN_CARD_CLOSING;
constexpr std::string_view cardEnd =
    KILN_CARD_OPENING "if (ifNotEscape == 0) et_clear(640.); else et_clear0(640.);" KILN_CARD_CLOSING;
constexpr std::string_view setEmitter =
    "et_ini($0); et_style($0, $1); et_shape($0, $2, $3); et_num($0, $4, $5); et_dir($0, $6, $7); et_speed($0, $8, $9)";

/// Splits up to the closing brace. With `nested`, brackets protect their commas; without, the last takes the rest.
std::optional<size_t> splitArguments(std::string_view text, size_t at, size_t count, bool nested,
                                     std::vector<std::string>& arguments) {
    arguments.clear();
    size_t begin = at;
    for (int depth = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (depth == 0 && (c == '}' || (c == ',' && (nested || arguments.size() + 1 < count)))) {
            if (const std::string_view argument = trim(text.substr(begin, at - begin)); !argument.empty())
                arguments.emplace_back(argument);
            begin = at + 1;
            if (c == '}') return arguments.size() == count ? std::optional(at + 1) : std::nullopt;
        } else if (nested) {
            depth += depthStepOf(c, "({", ")}");
        }
    }
    return std::nullopt;
}

} // namespace

Substitutions::Substitutions(Session& session, bool legacy) : session_(session), legacy_(legacy) {
    add({word, "pi", "3.14159265"});
    add({line, "__LINE__", ""});
    add({file, "__FILE__", ""});
    add({date, "__DATE__", ""});
    add({time, "__TIME__", ""});
    add({call, "set_et", setEmitter, {"$0", "$1", "$2", "$3", "$4", "$5", "$6", "$7", "$8", "$9"}});
    add({call, "CardStart", cardStart});
    add({call, "CardEnd", cardEnd});
}

bool Substitutions::isPredefined(std::string_view name) const {
    const size_t* position = named_.find(name);
    return position && *position != 0 && !rules_[*position - 1].span;
}

void Substitutions::add(Rule rule) {
    if (!rule.name.empty()) {
        size_t& position = named_[rule.name];
        if (position != 0 && rules_[position - 1].span)
            session_.reportDuplicate("substitution", rule.name, rule.span, rules_[position - 1].span).abandon();
        position = rules_.size() + 1;
        lengths_[rule.name[0] & 0x7F] |= 1U << rule.name.size() % 32;
    }
    if (rule.kind == pattern) patterns_.insert(rules_.size() + 1);
    if (session_.index && rule.span && !rule.name.empty()) {
        Symbol symbol = rule.kind == call ? callable(SymbolKind::macro, rule.name,
                                                     {rule.parameters.begin(), rule.parameters.end()}, "", "{}")
                                          : Symbol{SymbolKind::macro, std::string(rule.name)};
        symbol.detail = session_.sources.text(rule.span);
        session_.index->define(std::move(symbol), {rule.span, rule.span});
    }
    rules_.push_back(std::move(rule));
}

void Substitutions::remove(std::string_view name, Span span) {
    size_t* position = named_.find(name);
    if (!position || *position == 0)
        session_.reportUnknown("substitution", span, Speller(name).offerAll(named_)).abandon();
    session_.noteUse(span, name, rules_[*position - 1].span);
    patterns_.erase(std::exchange(*position, 0));
}

/// `visit(begin, end)` returns where to go on.
template <class Visit> void Substitutions::forEachWord(std::string_view text, const Visit& visit) const {
    for (size_t at = 0; at < text.size();) {
        if (isNamePart(text[at]))
            at = visit(at, skipWhile(text, at + 1, isNamePart));
        else
            at += isAscii(text[at]) || !legacy_ ? 1 : legacySizeAt(text, at);
    }
}

std::string Substitutions::valueOf(const Rule& rule, Span site) const {
    if (rule.kind == word) return std::string(rule.replacement);
    if (rule.kind == line) return std::to_string(session_.sources.line(site));
    if (rule.kind == file)
        return '"' +
               replaceAll(replaceAll(fileNameOf(session_.sources.path(site.source)), "\\", "\\\\"), "\"", "\\\"") + '"';
    using namespace std::chrono;
    const sys_seconds now{seconds(session_.options.timestamp)};
    const year_month_day today(floor<days>(now));
    const auto second = (now - floor<days>(now)).count();
    if (rule.kind == Rule::Kind::time)
        return formatted("\"{:02}:{:02}:{:02}\"", second / 3600, second / 60 % 60, second % 60);
    return formatted(
        "\"{} {:2} {}\"",
        std::string_view("JanFebMarAprMayJunJulAugSepOctNovDec").substr(3 * (unsigned{today.month()} - 1), 3),
        unsigned{today.day()}, int{today.year()});
}

std::optional<size_t> Substitutions::expandCall(const Rule& rule, std::string_view text, size_t open, std::string& out,
                                                Span site) {
    if (charAt(text, open) != '{') return std::nullopt;
    const Nesting nesting(session_, site);
    std::vector<std::string> arguments;
    std::optional<size_t> end = splitArguments(text, open + 1, rule.parameters.size(), true, arguments);
    if (!end) {
        rescanned_ += text.size() - open;
        session_.enforce(limits::expandedText, rescanned_, site);
        end = splitArguments(text, open + 1, rule.parameters.size(), false, arguments);
    }
    if (!end) return std::nullopt;
    for (std::string& argument : arguments) replaceWords(rule, argument, site);
    // As the manual says, a parameter is replaced inside longer words too.
    for (std::string_view body = rule.replacement; !body.empty();) {
        const auto found = findIf(rule.parameters, [&](std::string_view name) { return body.starts_with(name); });
        const bool isParameter = found != rule.parameters.end();
        out += isParameter ? std::string_view(arguments[static_cast<size_t>(found - rule.parameters.begin())])
                           : body.substr(0, 1);
        body.remove_prefix(isParameter ? found->size() : 1);
        session_.enforce(limits::expandedText, out.size(), site);
    }
    return end;
}

bool Substitutions::replaceWords(const Rule& rule, std::string& text, Span site) {
    std::string out;
    size_t done = 0;
    forEachWord(text, [&](size_t begin, size_t end) {
        if (text.substr(begin, end - begin) != rule.name) return end;
        out.reserve(text.size() + rule.replacement.size());
        const size_t before = out.size();
        out.append(text, done, begin - done);
        if (rule.kind != call) {
            out += valueOf(rule, site);
            session_.enforce(limits::expandedText, out.size(), site);
            done = end;
            return done;
        }
        if (const auto callEnd = expandCall(rule, text, end, out, site)) {
            done = *callEnd;
            return done;
        }
        out.resize(before);
        return end;
    });
    if (done > 0) text = out.append(text, done);
    return done > 0;
}

Substitutions::Change Substitutions::apply(std::string_view original, Span site, std::string& out) {
    Change change = Change::none;
    std::string_view text = original;
    // Only the rules whose names occur are visited, so that cost does not grow with the number of #defines.
    for (size_t bound = rules_.size() + 1;;) {
        size_t newest = 0;
        forEachWord(text, [&](size_t begin, size_t end) {
            if ((lengths_[text[begin] & 0x7F] >> (end - begin) % 32 & 1) == 0 || isDigit(text[begin])) return end;
            const size_t* position = named_.find(text.substr(begin, end - begin));
            if (position && *position < bound && newest < *position && rules_[*position - 1].kind != pattern)
                newest = *position;
            return end;
        });
        if (newest == 0 && (patterns_.empty() || *patterns_.begin() >= bound)) return change;
        if (change == Change::none) out = original;
        bool replaced = false;
        for (auto next = patterns_.lower_bound(bound); !replaced && next != patterns_.begin() && *--next > newest;) {
            bound = *next;
            replaced = rules_[bound - 1].pattern->replace(out, rules_[bound - 1].replacement, site, patternWork_);
        }
        if (!replaced && newest == 0) return change;
        if (!replaced) {
            bound = newest;
            replaced = replaceWords(rules_[bound - 1], out, site);
        }
        if (replaced) session_.noteUse(site, rules_[bound - 1].name, rules_[bound - 1].span);
        if (replaced) change = std::max(change, rules_[bound - 1].kind == word ? Change::wordsOnly : Change::more);
        rescanned_ += out.size();
        session_.enforce(limits::expandedText, rescanned_, site);
        text = change == Change::none ? original : out;
    }
}

} // namespace kiln::mecl
