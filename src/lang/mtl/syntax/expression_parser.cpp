#include "lang/mtl/syntax/expression_parser.h"

#include "lang/mtl/catalogue.h"
#include "support/searching.h"
#include "support/short_list.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln::mtl {
namespace {

bool continuesName(char c) { return isNamePart(c) || c == '.'; }

/// The `ProjHit`, or its like, that a name begins with.
const TriggerSpec* projectileEventOf(std::string_view name) {
    if (toLower(name[0]) != 'p') return nullptr;
    for (const TriggerId id : {TriggerId::ProjHit, TriggerId::ProjContact, TriggerId::ProjGuarded})
        if (startsWithIgnoringCase(name, specOf(id).name)) return &specOf(id);
    return nullptr;
}

/// It also finds a projectile's event with an ID in its name.
const TriggerSpec* triggerNamed(std::string_view name) {
    if (const TriggerSpec* trigger = findTrigger(name)) return trigger;
    const TriggerSpec* event = projectileEventOf(name);
    return event && skipWhile(name, event->name.size(), isDigit) == name.size() ? event : nullptr;
}

/// A word may have an axis, as `pos x` does.
std::string_view wordOf(const Syntax& argument) {
    return (argument.kind == SyntaxKind::member ? argument[0] : argument).text;
}

/// These are compared with letters, as `HitDefAttr` is.
bool givesLetters(const Syntax& call) {
    if (call.kind != SyntaxKind::call || call.operands.empty()) return false;
    const std::string_view word = call.operands.back()->text;
    if (call.is(TriggerId::GetHitVar)) return isAnyOf(word, {"attr", "guardflag"});
    return call.is(TriggerId::ProjVar) && equalsIgnoringCase(word, "attr");
}

bool fitsCall(const Signature& signature, const Syntax& call) {
    // The commas of `HitByAttr(S, NA, NP)` are part of its one argument.
    if (signature.parameters.size() == 1 && signature.parameters[0] == ValueType::Attributes)
        return !call.operands.empty();
    if (signature.parameters.size() != call.operands.size()) return false;
    for (size_t index = 0; index < call.operands.size(); ++index) {
        const ValueType type = signature.parameters[index];
        if (type == ValueType::Word && !isListed(wordOf(call[index]), signature.words)) return false;
        if (type == ValueType::Name && call[index].kind != SyntaxKind::name) return false;
    }
    return true;
}

} // namespace

const Signature* ikemenSignatureOf(const Syntax& call) {
    for (const Signature& signature : call.trigger ? call.trigger->ikemen : std::span<const Signature>())
        if (fitsCall(signature, call)) return &signature;
    return nullptr;
}

ValueReader::ValueReader(Session& session, Arena& arena, std::string_view text, Span span, const Grammar& grammar)
    : session_(session), arena_(arena), text_(text), span_(span), grammar_(grammar) {
    scanAt(0);
}

bool ValueReader::isIkemens(std::string_view name) const {
    return grammar_.knowsIkemen && !(grammar_.ownNames && grammar_.ownNames->find(name));
}

bool ValueReader::isComparedWithWord(const Syntax& subject) const {
    if (!subject.trigger) return false;
    const std::span<const Signature> mugens = subject.trigger->mugen;
    if (!mugens.empty() && (!mugens[0].givesWord() || subject.operands.empty())) return mugens[0].givesWord();
    const Signature* ikemens = isIkemens(subject.text) ? ikemenSignatureOf(subject) : nullptr;
    return ikemens ? ikemens->givesWord() : !mugens.empty();
}

void ValueReader::scanAt(size_t offset) {
    begin_ = skipWhile(text_, offset, isSpace);
    symbol_ = 0;
    op_ = Operator::none;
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
        op_ = binaryOperatorOf({&text_[begin_], 2});
        ++end;
    } else if (!isAscii(first)) {
        end = skipWhile(text_, end, isUtf8Continuation);
    } else {
        symbol_ = first;
        op_ = binaryOperatorOf({&text_[begin_], 1});
    }
    token_ = {&text_[begin_], end - begin_};
}

void ValueReader::advance() { scanAt(lastEnd_ = begin_ + token_.size()); }

bool ValueReader::isBeforeLetters() const {
    const size_t start = skipWhile(text_, begin_ + token_.size(), isSpace);
    const size_t end = skipWhile(text_, start, [](char c) { return isOneOf(toUpper(c), "SCAHLMFDP"); });
    return end > start && !continuesName(charAt(text_, end)) && charAt(text_, end) != '(' &&
           !isMugenTrigger(text_.substr(start, end - start));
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

Syntax* ValueReader::make(SyntaxKind kind, size_t begin, std::string_view text,
                          std::span<const Syntax* const> operands) {
    Syntax& node = *new (arena_.allocate<Syntax>(1))
                       Syntax{.kind = kind, .span = span_.part(begin, lastEnd_ - begin), .text = text};
    if (operands.empty()) return &node;
    node.operands = arena_.copy(operands);
    for (const Syntax* operand : operands) node.depth = std::max<uint16_t>(node.depth, operand->depth + 1);
    session_.enforce(limits::expressionDepth, node.depth, node.span);
    return &node;
}

const Syntax* ValueReader::operation(SyntaxKind kind, size_t begin, Operator op,
                                     std::initializer_list<const Syntax*> operands) {
    Syntax* node = make(kind, begin, spellingOf(op), operands);
    node->op = op;
    return node;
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
    while (levelOf(op_) >= loosest || (op_ == Operator::assign && left->kind != SyntaxKind::binary)) {
        const Operator op = op_;
        advance();
        if (const Syntax* range = isEquality(op) ? interval(left, op, begin) : nullptr)
            left = range;
        else if (op == Operator::assign)
            left = operation(SyntaxKind::assignment, begin, op, {left, binary(assignmentLevel)});
        else
            left = operation(SyntaxKind::binary, begin, op, {left, binary(levelOf(op) + 1)});
    }
    return left;
}

Syntax* ValueReader::interval(const Syntax* subject, Operator op, size_t begin) {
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
    Syntax* node = make(SyntaxKind::interval, begin, {}, {subject, low, high});
    node->op = op;
    node->bounds = {open == '[', close == ']'};
    return node;
}

const Syntax* ValueReader::unary() {
    if (readAhead_) return std::exchange(readAhead_, nullptr);
    const size_t begin = begin_;
    if (!isOneOf(symbol_, "-!~+")) {
        const Syntax* node = primary();
        if (!grammar_.forgivesSlips) return node;
        while (accept('!')) node = operation(SyntaxKind::unary, begin, Operator::logicalNot, {node});
        if (const size_t stray = begin_; isDigit(charAt(token_, token_.starts_with('.') ? 1 : 0))) {
            advance();
            passOver(stray);
        }
        return node;
    }
    const Nesting nesting(session_, span_);
    const char symbol = symbol_;
    if (symbol == '+' && grammar_.isPlain()) session_.report(say::refused, here(), "a '+' stands before a value");
    advance();
    const Syntax* operand = unary();
    if (symbol == '+') return operand;
    if (symbol == '-') return operation(SyntaxKind::unary, begin, Operator::negate, {operand});
    return operation(SyntaxKind::unary, begin, symbol == '!' ? Operator::logicalNot : Operator::bitNot, {operand});
}

const Syntax* ValueReader::primary() {
    const size_t begin = begin_;
    const std::string_view token = token_;
    const char first = charAt(token, 0);
    if (isNameStart(first)) return named();
    if (first == '$' && grammar_.hasLocals) {
        advance();
        return make(SyntaxKind::local, begin, token.substr(1));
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

Syntax* ValueReader::call(size_t begin, std::string_view name, bool isEngines) {
    const Nesting nesting(session_, span_);
    ShortList<const Syntax*> arguments;
    if (symbol_ == ')' && grammar_.isPlain() && isEngines)
        session_.report(say::refused, span_.part(begin, begin_ + 1 - begin), "these brackets are empty");
    if (symbol_ != ')') do {
            // The players in `rescope(parent, helper(1))` are not redirects yet.
            const size_t start = begin_;
            const std::string_view player = equalsIgnoringCase(name, "rescope") ? nextName() : "";
            if (player.empty()) {
                arguments.push_back(expression(false));
            } else {
                advance();
                arguments.push_back(accept('(') ? call(start, player, false) : make(SyntaxKind::name, start, player));
            }
        } while (accept(','));
    expect(')');
    return make(SyntaxKind::call, begin, name, arguments.all());
}

/// The name of a map may be any word.
Syntax* ValueReader::freeName(size_t begin, std::string_view trigger) {
    const size_t start = begin_;
    const size_t end = skipWhile(text_, start, [](char c) { return !isSpace(c) && !isOneOf(c, "()"); });
    if (end == start) failExpecting("a name");
    scanAt(lastEnd_ = end);
    const Syntax* name = make(SyntaxKind::name, start, text_.substr(start, end - start));
    expect(')');
    return make(SyntaxKind::call, begin, trigger, {name});
}

const Syntax* ValueReader::attributeTest(const Syntax* subject, size_t begin) {
    const Operator op = op_;
    advance();
    const size_t start = lastEnd_;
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
    return operation(SyntaxKind::attributeTest, begin, op,
                     {subject, make(SyntaxKind::name, start, text_.substr(start, lastEnd_ - start))});
}

/// `AnimElem = 2, >= 1`, `TimeMod = 4, 0` and `ProjHit1 = 1, < 5`.
const Syntax* ValueReader::irregular(size_t begin, std::string_view name, const TriggerSpec& trigger, Operator op) {
    const Nesting nesting(session_, span_);
    const auto finish = [&](std::span<const Syntax* const> operands, Operator secondOp = Operator::none,
                            Bounds bounds = {}) {
        Syntax* node = make(SyntaxKind::irregular, begin, name, operands);
        std::tie(node->trigger, node->op, node->secondOp, node->bounds) = std::tuple(&trigger, op, secondOp, bounds);
        return node;
    };
    // The engine reads one number here, so in `AnimElem = 7 + Time` it adds to the trigger's result.
    const auto operand = [&] { return grammar_.isPlain() && isDigit(charAt(token_, 0)) ? unary() : binary(sumLevel); };
    const Syntax* first = operand();
    const size_t firstEnd = lastEnd_;
    const char afterComma = charAt(text_, skipWhile(text_, begin_ + 1, isSpace));
    const bool ownsComma = commaIsFree_ || isOneOf(afterComma, "=!<>[") || trigger.id == TriggerId::TimeMod;
    // Ikemen needs no comma before the second comparison.
    if (!(ownsComma && accept(',')) && !(grammar_.forgivesSlips && isComparison(op_))) return finish({&first, 1});
    Operator secondOp = symbol_ == '[' ? Operator::equal : Operator::none;
    if (isComparison(op_)) {
        secondOp = op_;
        advance();
    }
    const bool lacksValue = atEnd() || (secondOp == Operator::none && isOneOf(token_, {")", "&&", "||"}));
    if (grammar_.forgivesSlips && lacksValue && trigger.id == TriggerId::AnimElem) {
        passOver(firstEnd);
        return finish({&first, 1});
    }
    if (const size_t stray = begin_; grammar_.forgivesSlips && accept('=')) passOver(stray);
    if (const Syntax* range = isEquality(secondOp) ? interval(first, secondOp, begin) : nullptr)
        return finish(range->operands, secondOp, range->bounds);
    return finish(std::array{first, operand()}, secondOp);
}

void ValueReader::forgiveAfter(std::string_view& name, const TriggerSpec*& trigger, size_t begin) {
    if (const TriggerSpec* event = trigger ? nullptr : projectileEventOf(name)) {
        passOver(begin + event->name.size());
        name = name.substr(0, event->name.size());
        trigger = event;
    }
    if (!trigger || !trigger->has(Irregular | ComparesAttributes)) return;
    const bool isSplit =
        levelOf(op_) == orderLevel && charAt(text_, skipWhile(text_, begin_ + token_.size(), isSpace)) == '=';
    if (!isComparison(op_) || isSplit) skipToEquals();
}

const Syntax* ValueReader::named() {
    const size_t begin = begin_;
    std::string_view name = token_;
    const TriggerSpec* trigger = triggerNamed(name);
    advance();
    // Before a bracket, it may be an argument's word.
    if (grammar_.forgivesSlips && symbol_ != ')') forgiveAfter(name, trigger, begin);
    const bool takesAttributes = trigger && trigger->has(ComparesAttributes);
    if (takesAttributes && !nextName().empty() && isIkemens(name)) failExpecting(formatted("'=' after '{}'", name));
    if (const Operator op = op_; trigger && trigger->has(Irregular) && isComparison(op)) {
        advance();
        return irregular(begin, name, *trigger, op);
    }
    const RedirectSpec* redirect = isOneOf(symbol_, "(,") ? findRedirect(name) : nullptr;
    const bool isMugensRedirect = redirect && redirect->origin == Origin::Mugen;
    const bool takesFreeName = trigger && (trigger->id == TriggerId::Map || trigger->id == TriggerId::StageConst);
    Syntax* subject = nullptr;
    if (!accept('('))
        subject = make(SyntaxKind::name, begin, name);
    else if (takesFreeName && isIkemens(name))
        subject = freeName(begin, name);
    else
        subject = call(begin, name, isMugensRedirect || (trigger && !trigger->mugen.empty()));
    subject->trigger = trigger;
    if (symbol_ == ',' && redirect && (isMugensRedirect || commaIsFree_ || isIkemens(name))) {
        const Nesting nesting(session_, span_);
        advance();
        return make(SyntaxKind::redirect, begin, name, {subject, unary()});
    }
    if (takesAttributes && isComparison(op_)) return attributeTest(subject, begin);
    if (isEquality(op_) && grammar_.isPlain() && givesLetters(*subject) && isBeforeLetters())
        return attributeTest(subject, begin);
    return comparedWithWord(withMembers(subject, begin), begin);
}

const Syntax* ValueReader::withMembers(const Syntax* node, size_t begin) {
    while (!nextName().empty()) {
        const std::string_view member = token_;
        advance();
        node = make(SyntaxKind::member, begin, member, {node});
    }
    return node;
}

/// The subject itself, unless it is a trigger that is compared with a keyword or a string.
const Syntax* ValueReader::comparedWithWord(const Syntax* subject, size_t begin) {
    if (!isComparedWithWord(*subject)) return subject;
    if (grammar_.forgivesSlips && !isEquality(op_) && !atEnd() && !isOneOf(symbol_, "),")) skipToEquals();
    if (!token_.ends_with('=') || (!isEquality(op_) && !grammar_.forgivesSlips)) return subject;
    const Nesting nesting(session_, span_);
    const Operator op = op_ == Operator::notEqual ? op_ : Operator::equal;
    advance();
    return operation(SyntaxKind::comparison, begin, op, {subject, primary()});
}

const Syntax* ValueReader::caseOf(const Syntax& subject) {
    if (subject.kind == SyntaxKind::name && subject.trigger && subject.trigger->has(Irregular))
        return irregular(0, subject.text, *subject.trigger, Operator::equal);
    if (isComparedWithWord(subject))
        return operation(SyntaxKind::comparison, 0, Operator::equal, {&subject, primary()});
    if (const Syntax* range = interval(&subject, Operator::equal, 0)) return range;
    return operation(SyntaxKind::binary, 0, Operator::equal, {&subject, binary(orderLevel)});
}

} // namespace kiln::mtl
