#include "lang/mtl/syntax/expression_parser.h"

#include "lang/mtl/catalogue.h"
#include "support/searching.h"
#include "support/short_list.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln::mtl {
namespace {

bool continuesName(char c) { return isNamePart(c) || c == '.'; }
bool isComparison(int level) { return level == equalityLevel || level == orderLevel; }

/// The `ProjHit`, or its like, that a name begins with.
std::string_view projectileEventOf(std::string_view name) {
    if (toLower(name[0]) != 'p') return {};
    for (const std::string_view event : {"projhit", "projcontact", "projguarded"})
        if (startsWithIgnoringCase(name, event)) return name.substr(0, event.size());
    return {};
}

/// With or without an id in its name.
bool isProjectileEvent(std::string_view name) {
    const size_t size = projectileEventOf(name).size();
    return size > 0 && skipWhile(name, size, isDigit) == name.size();
}

bool isIrregular(std::string_view name) { return isAnyOf(name, {"animelem", "timemod"}) || isProjectileEvent(name); }

bool takesAttributes(std::string_view name) { return isAnyOf(name, {"hitdefattr", "reversaldefattr"}); }

/// A word may have an axis, as `pos x` does.
std::string_view wordOf(const Syntax& argument) {
    return (argument.kind == SyntaxKind::member ? argument[0] : argument).text;
}

/// Later builds compare these with letters, as `HitDefAttr` is, where earlier ones gave a number.
bool givesLetters(const Syntax& call) {
    if (call.kind != SyntaxKind::call || call.operands.empty()) return false;
    const std::string_view word = call.operands.back()->text;
    return equalsIgnoringCase(call.text, "GetHitVar")
               ? isAnyOf(word, {"attr", "guardflag"})
               : equalsIgnoringCase(call.text, "ProjVar") && equalsIgnoringCase(word, "attr");
}

bool givesWord(const TriggerSpec& spec) {
    return spec.result == "string" || spec.result.ends_with("Type") || spec.result.ends_with("Flag");
}

} // namespace

const TriggerSpec* ikemenOverloadOf(const Syntax& call) {
    const auto takes = [&](const TriggerSpec& spec) {
        if (spec.parameters == "...") return true;
        const std::vector<std::string_view> kinds = split(spec.parameters, ',');
        if (kinds.size() != call.operands.size()) return false;
        for (size_t index = 0; index < kinds.size(); ++index) {
            if (kinds[index] == "word" && !isListed(wordOf(call[index]), spec.words)) return false;
            if (kinds[index] == "name" && call[index].kind != SyntaxKind::name) return false;
        }
        return true;
    };
    const std::span<const TriggerSpec> specs = findIkemenTriggers(call.text);
    if (const auto found = findIf(specs, takes); found != specs.end()) return &*found;
    return call.operands.empty() ? nullptr : findLaterForm(call.text, wordOf(*call.operands.back()));
}

ValueReader::ValueReader(Session& session, Arena& arena, std::string_view text, Span span, const Grammar& grammar)
    : session_(session), arena_(arena), text_(text), span_(span), grammar_(grammar) {
    scanAt(0);
}

bool ValueReader::isIkemens(std::string_view name) const {
    return grammar_.knowsIkemen && !(grammar_.ownNames && grammar_.ownNames->find(name));
}

bool ValueReader::isComparedWithWord(const Syntax& subject) const {
    if (subject.kind != SyntaxKind::name && subject.kind != SyntaxKind::call) return false;
    const std::span<const TriggerSpec> specs = findTriggers(subject.text);
    if (!specs.empty() && (!givesWord(specs[0]) || subject.operands.empty())) return givesWord(specs[0]);
    const TriggerSpec* spec = isIkemens(subject.text) ? ikemenOverloadOf(subject) : nullptr;
    return spec ? givesWord(*spec) : !specs.empty();
}

void ValueReader::scanAt(size_t offset) {
    begin_ = skipWhile(text_, offset, isSpace);
    symbol_ = 0;
    level_ = 0;
    if (begin_ >= text_.size()) {
        token_ = {text_.data() + text_.size(), 0};
        return;
    }
    const char first = text_[begin_];
    const char second = charAt(text_, begin_ + 1);
    size_t end = begin_ + 1;
    if (isNameStart(first) || (first == '$' && grammar_.hasLocals)) {
        end = skipWhile(text_, end, continuesName);
    } else if (isDigit(first) || (first == '.' && isDigit(second))) {
        end = skipWhile(text_, end, isDigit);
        if (first != '.' && charAt(text_, end) == '.') end = skipWhile(text_, end + 1, isDigit);
        if (!grammar_.forgivesSlips) end = skipWhile(text_, end, [](char c) { return isDigit(c) || c == '.'; });
        const size_t exponent = end + (isOneOf(charAt(text_, end + 1), "+-") ? 2 : 1);
        if (toLower(charAt(text_, end)) == 'e' && isDigit(charAt(text_, exponent)))
            end = skipWhile(text_, exponent, isDigit);
    } else if (first == '"') {
        end = std::min(text_.find('"', end), text_.size() - 1) + 1;
    } else if (first == '\'' && charAt(text_, begin_ + 2) == '\'') {
        end = begin_ + 3;
    } else if ((second == '=' && isOneOf(first, ":!<>")) || (second == first && isOneOf(first, "*&|^"))) {
        level_ = levelOf({&text_[begin_], 2});
        ++end;
    } else if (!isAscii(first)) {
        end = skipWhile(text_, end, isUtf8Continuation);
    } else {
        symbol_ = first;
        level_ = levelOf({&text_[begin_], 1});
    }
    token_ = {&text_[begin_], end - begin_};
}

void ValueReader::advance() { scanAt(lastEnd_ = begin_ + token_.size()); }
bool ValueReader::isBeforeValue() const {
    const char next = charAt(text_, skipWhile(text_, begin_ + token_.size(), isSpace));
    return isNamePart(next) || next == '$';
}

bool ValueReader::isBeforeLetters() const {
    const size_t start = skipWhile(text_, begin_ + token_.size(), isSpace);
    const size_t end = skipWhile(text_, start, [](char c) { return isOneOf(toUpper(c), "SCAHLMFDP"); });
    return end > start && !continuesName(charAt(text_, end)) && charAt(text_, end) != '(' &&
           findTriggers(text_.substr(start, end - start)).empty();
}

void ValueReader::skipCharacters(size_t count) { scanAt(lastEnd_ = begin_ + count); }
std::string_view ValueReader::nextName() const { return isNameStart(charAt(token_, 0)) ? token_ : ""; }

void ValueReader::failExpecting(std::string_view wanted) const {
    session_.failExpecting(wanted, here(), atEnd() ? "\n" : token_);
}

void ValueReader::expect(char symbol) {
    if (!accept(symbol)) failExpecting(formatted("'{}'", symbol));
}

void ValueReader::passOver(size_t begin) {
    if (lastEnd_ > begin) session_.report(say::passedOver, spanFrom(begin), text_.substr(begin, lastEnd_ - begin));
}

void ValueReader::skipToEquals() {
    if (text_.find('=', begin_) == std::string_view::npos) return;
    const size_t begin = begin_;
    while (!atEnd() && !token_.ends_with('=')) advance();
    passOver(begin);
}

void ValueReader::expectEnd() {
    if (!atEnd()) failExpecting("an operator or the end of the line");
}

std::string_view ValueReader::word(Span& span) {
    const std::string_view found = trim(text_.substr(begin_, text_.find(',', begin_) - begin_));
    span = span_.part(begin_, found.size());
    scanAt(lastEnd_ = begin_ + found.size());
    return found;
}

const Syntax* ValueReader::make(SyntaxKind kind, size_t begin, std::string_view text,
                                std::span<const Syntax* const> operands) {
    Syntax& node = *new (arena_.allocate<Syntax>(1)) Syntax{kind, 1, span_.part(begin, lastEnd_ - begin), text};
    if (operands.empty()) return &node;
    node.operands = arena_.copy(operands);
    for (const Syntax* operand : operands) node.depth = std::max<uint16_t>(node.depth, operand->depth + 1);
    session_.enforce(limits::expressionDepth, node.depth, node.span);
    return &node;
}

const Syntax* ValueReader::expression(bool alone) {
    const bool outer = std::exchange(commaIsFree_, alone);
    const Syntax* node = binary(orLevel);
    commaIsFree_ = outer;
    return node;
}

const Syntax* ValueReader::binary(int loosest) {
    const Nesting nesting(session_, span_);
    const Syntax* left = unary();
    const size_t begin = left->span.begin - span_.begin;
    for (int level = level_; level >= loosest || (level == assignmentLevel && left->kind != SyntaxKind::binary);
         level = level_) {
        const std::string_view op = token_;
        advance();
        if (const Syntax* range = level == equalityLevel ? interval(left, op, begin) : nullptr)
            left = range;
        else if (level == assignmentLevel)
            left = make(SyntaxKind::assignment, begin, op, {left, binary(level)});
        else
            left = make(SyntaxKind::binary, begin, op, {left, binary(level + 1)});
    }
    return left;
}

const Syntax* ValueReader::interval(const Syntax* subject, std::string_view op, size_t begin) {
    const char open = charAt(token_, 0);
    if (open != '[' && open != '(') return nullptr;
    advance();
    const Syntax* low = expression(false);
    if (open == '(' && accept(')')) {
        readAhead_ = low;
        return nullptr;
    }
    expect(',');
    const Syntax* high = expression(false);
    const char close = charAt(token_, 0);
    if (close != ']' && close != ')') failExpecting("']' or ')'");
    advance();
    return make(SyntaxKind::interval, begin, session_.keep(std::string(op) + open + close), {subject, low, high});
}

const Syntax* ValueReader::unary() {
    if (readAhead_) return std::exchange(readAhead_, nullptr);
    const size_t begin = begin_;
    if (!isOneOf(symbol_, "-!~+")) {
        const Syntax* node = primary();
        if (!grammar_.forgivesSlips) return node;
        while (accept('!')) node = make(SyntaxKind::unary, begin, "!", {node});
        if (const size_t stray = begin_; isDigit(charAt(token_, token_.starts_with('.') ? 1 : 0))) {
            advance();
            passOver(stray);
        }
        return node;
    }
    const Nesting nesting(session_, span_);
    const std::string_view op = token_;
    if (op == "+" && grammar_.isPlain()) session_.report(say::refused, here(), "a '+' stands before a value");
    advance();
    const Syntax* operand = unary();
    return op == "+" ? operand : make(SyntaxKind::unary, begin, op, {operand});
}

const Syntax* ValueReader::primary() {
    const size_t begin = begin_;
    const std::string_view token = token_;
    const char first = charAt(token, 0);
    if (isNameStart(first)) return named();
    if (first == '$' && grammar_.hasLocals) {
        advance();
        return make(SyntaxKind::name, begin, token);
    }
    if (accept('(')) {
        const Syntax* inner = expression(true);
        expect(')');
        return inner;
    }
    if (first == '"' && (token.size() < 2 || !token.ends_with('"'))) session_.fail(say::unterminated, here(), "string");
    const bool isNumber = isDigit(first) || (first == '.' && token.size() > 1);
    if (!isNumber && first != '"' && (first != '\'' || token.size() != 3)) failExpecting("a value");
    advance();
    if (!isNumber) return make(first == '"' ? SyntaxKind::string : SyntaxKind::character, begin, token);
    return make(skipWhile(token, 0, isDigit) == token.size() ? SyntaxKind::integer : SyntaxKind::real, begin, token);
}

const Syntax* ValueReader::call(size_t begin, std::string_view name) {
    const Nesting nesting(session_, span_);
    ShortList<const Syntax*> arguments;
    if (symbol_ == ')' && grammar_.isPlain() && (isRedirect(name) || !findTriggers(name).empty()))
        session_.report(say::refused, span_.part(begin, begin_ + 1 - begin), "these brackets are empty");
    if (symbol_ != ')') do {
            // The players in `rescope(parent, helper(1))` are not redirects yet.
            const size_t start = begin_;
            const std::string_view player = equalsIgnoringCase(name, "rescope") ? nextName() : "";
            if (!player.empty()) advance();
            arguments.push_back(player.empty() ? expression(false)
                                : accept('(')  ? call(start, player)
                                               : make(SyntaxKind::name, start, player));
        } while (accept(','));
    expect(')');
    return make(SyntaxKind::call, begin, name, arguments.all());
}

/// The name of a map may be any word.
const Syntax* ValueReader::freeName(size_t begin, std::string_view trigger) {
    const size_t start = begin_;
    const size_t end = skipWhile(text_, start, [](char c) { return !isSpace(c) && !isOneOf(c, "()"); });
    if (end == start) failExpecting("a name");
    scanAt(lastEnd_ = end);
    const Syntax* name = make(SyntaxKind::name, start, text_.substr(start, end - start));
    expect(')');
    return make(SyntaxKind::call, begin, trigger, {name});
}

const Syntax* ValueReader::hitAttributes(size_t begin) {
    advance();
    if (!nextName().empty()) advance();
    const auto isAttribute = [](std::string_view word) {
        return word.size() == 2 && isOneOf(toUpper(word[0]), "NSHA") && isOneOf(toUpper(word[1]), "ATP");
    };
    while (symbol_ == ',') {
        const size_t next = skipWhile(text_, begin_ + 1, isSpace);
        if (!isAttribute(text_.substr(next, skipWhile(text_, next, continuesName) - next))) break;
        advance();
        advance();
    }
    return make(SyntaxKind::irregular, begin, text_.substr(begin, lastEnd_ - begin));
}

/// `AnimElem = 2, >= 1`, `TimeMod = 4, 0` and `ProjHit1 = 1, < 5`.
const Syntax* ValueReader::irregular(size_t begin, std::string_view name, std::string_view firstOperator) {
    const Nesting nesting(session_, span_);
    std::string form = std::string(name).append(" ").append(firstOperator).append(" $");
    const Syntax* first = binary(sumLevel);
    const size_t firstEnd = lastEnd_;
    const char afterComma = charAt(text_, skipWhile(text_, begin_ + 1, isSpace));
    const bool ownsComma = commaIsFree_ || isOneOf(afterComma, "=!<>[") || equalsIgnoringCase(name, "timemod");
    // Ikemen needs no comma before the second comparison.
    if (!(ownsComma && accept(',')) && !(grammar_.forgivesSlips && isComparison(level_)))
        return make(SyntaxKind::irregular, begin, session_.keep(form), {first});
    const std::string_view op = isComparison(level_) ? token_ : symbol_ == '[' ? "=" : "";
    if (isComparison(level_)) advance();
    const bool lacksValue = atEnd() || (op.empty() && isOneOf(token_, {")", "&&", "||"}));
    if (grammar_.forgivesSlips && lacksValue && equalsIgnoringCase(name, "animelem")) {
        passOver(firstEnd);
        return make(SyntaxKind::irregular, begin, session_.keep(form), {first});
    }
    form += ", ";
    if (const size_t stray = begin_; grammar_.forgivesSlips && accept('=')) passOver(stray);
    if (const Syntax* range = levelOf(op) == equalityLevel ? interval(first, op, begin) : nullptr)
        return make(SyntaxKind::irregular, begin,
                    session_.keep(formatted("{}{} {}$, ${}", form, op, range->text[op.size()], range->text.back())),
                    range->operands);
    const Syntax* second = binary(sumLevel);
    return make(SyntaxKind::irregular, begin, session_.keep(form.append(op).append(op.empty() ? "$" : " $")),
                {first, second});
}

void ValueReader::forgiveAfter(std::string_view& name, size_t begin) {
    if (const std::string_view event = projectileEventOf(name);
        !event.empty() && !isProjectileEvent(name) && findTriggers(name).empty()) {
        passOver(begin + event.size());
        name = event;
    }
    const bool isSplit =
        level_ == orderLevel && charAt(text_, skipWhile(text_, begin_ + token_.size(), isSpace)) == '=';
    if ((!isComparison(level_) || isSplit) && (isIrregular(name) || takesAttributes(name))) skipToEquals();
}

const Syntax* ValueReader::named() {
    const size_t begin = begin_;
    std::string_view name = token_;
    advance();
    // Before a bracket, it may be an argument's word.
    if (grammar_.forgivesSlips && symbol_ != ')') forgiveAfter(name, begin);
    if (isComparison(level_) && takesAttributes(name)) return hitAttributes(begin);
    if (!nextName().empty() && takesAttributes(name) && isIkemens(name))
        failExpecting(formatted("'=' after '{}'", name));
    if (const std::string_view op = token_; isComparison(level_) && isIrregular(name)) {
        advance();
        return irregular(begin, name, op);
    }
    const Syntax* node = !accept('(')                                              ? make(SyntaxKind::name, begin, name)
                         : isAnyOf(name, {"map", "stageconst"}) && isIkemens(name) ? freeName(begin, name)
                                                                                   : call(begin, name);
    if (symbol_ == ',' && (isRedirect(name) || (isIkemenRedirect(name) && (commaIsFree_ || isIkemens(name))))) {
        const Nesting nesting(session_, span_);
        advance();
        return make(SyntaxKind::redirect, begin, name, {node, unary()});
    }
    if (level_ == equalityLevel && grammar_.isPlain() && givesLetters(*node) && isBeforeLetters())
        return hitAttributes(begin);
    while (!nextName().empty()) {
        const std::string_view member = token_;
        advance();
        node = make(SyntaxKind::member, begin, member, {node});
    }
    if (grammar_.forgivesSlips && level_ != equalityLevel && !atEnd() && !isOneOf(symbol_, "),") &&
        isComparedWithWord(*node))
        skipToEquals();
    if (!token_.ends_with('=') || (level_ != equalityLevel && !grammar_.forgivesSlips) || !isComparedWithWord(*node))
        return node;
    const Nesting nesting(session_, span_);
    const std::string_view op = token_ == "!=" ? token_ : "=";
    advance();
    return make(SyntaxKind::comparison, begin, op, {node, primary()});
}

const Syntax* ValueReader::caseOf(const Syntax& subject) {
    if (subject.kind == SyntaxKind::name && isIrregular(subject.text)) return irregular(0, subject.text, "=");
    if (isComparedWithWord(subject)) return make(SyntaxKind::comparison, 0, "=", {&subject, primary()});
    if (const Syntax* range = interval(&subject, "=", 0)) return range;
    return make(SyntaxKind::binary, 0, "=", {&subject, binary(orderLevel)});
}

} // namespace kiln::mtl
