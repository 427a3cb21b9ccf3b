#include "lang/mtl/emit/printer.h"

#include "lang/mtl/spec/keywords.h"

namespace kiln::mtl {
namespace {

int printedLevel(const Expr& value) {
    switch (value.kind) {
    case ExprKind::unary:
    case ExprKind::prefixed: return unaryLevel;
    case ExprKind::binary: return levelOf(value.op);
    case ExprKind::assignment: return assignmentLevel;
    // The engine lets only `&&`, `||` and `^^` follow these.
    case ExprKind::interval:
    case ExprKind::irregular:
    case ExprKind::comparison: return andLevel + 1;
    default: return operandLevel;
    }
}

/// No operator binds this tightly, so this level forces parentheses.
constexpr int enclosingLevel = operandLevel + 1;

/// Ikemen takes the `f` of `anim = floor(x)` for the prefix of the game's own animations.
bool mayBeTakenForPrefix(const Argument& argument, std::string_view printed) {
    const ValueType type = argument.spec->types[0];
    return (type == ValueType::Anim || type == ValueType::Effect) && argument.value->kind != ExprKind::prefixed &&
           toUpper(charAt(printed, 0)) == 'F';
}

bool isLogic(const Expr& value) {
    return value.kind == ExprKind::binary && (value.op == Operator::logicalAnd || value.op == Operator::logicalOr);
}

/// Returns whether it gives only 0 or 1, once it is printed as ZSS for a test.
bool givesTruthValue(const Expr& value) {
    if (isLogic(value)) return value[1].hasEffect() || (givesTruthValue(value[1]) && givesTruthValue(value[0]));
    if (value.kind == ExprKind::unary) return value.op == Operator::logicalNot;
    if (value.kind == ExprKind::binary)
        return value.op == Operator::logicalXor ||
               (value.op >= Operator::equal && value.op <= Operator::greaterOrEqual);
    return value.kind == ExprKind::comparison || value.kind == ExprKind::interval ||
           value.kind == ExprKind::irregular || value.is(0) || value.is(1);
}

} // namespace

void Printer::printArgument(const Argument& argument) {
    if (dialect_ == Dialect::zss && argument.spec->types[0] == ValueType::Attributes) {
        out_ << spellingOfAttributes({static_cast<uint32_t>(argument.value->integer())});
        return;
    }
    const size_t start = out_.size();
    print(*argument.value);
    if (!mayBeTakenForPrefix(argument, out_.view().substr(start))) return;
    out_.truncate(start);
    print(*argument.value, enclosingLevel);
}

void Printer::printAsTruthValue(const Expr& value) {
    if (givesTruthValue(value)) return printTest(value, operandLevel);
    out_ << '(';
    printTest(value, orderLevel);
    out_ << " != 0)";
}

/// CNS works out both sides of `&&` and `||`, and gives 0 or 1. ZSS stops early, and gives the side that decided.
void Printer::printLogicInZss(const Expr& value, int level, bool isTest) {
    if (!isTest && !givesTruthValue(value)) return printAsTruthValue(value);
    const bool needsBoth = value[1].hasEffect();
    const int own = levelOf(value.op);
    const bool enclosed = needsBoth ? level > andLevel : own < level;
    if (enclosed) out_ << '(';
    if (needsBoth) {
        printAsTruthValue(value[0]);
        out_ << (value.op == Operator::logicalAnd ? " & " : " | ");
        printAsTruthValue(value[1]);
    } else {
        printTest(value[0], own);
        out_ << ' ' << spellingOf(value.op) << ' ';
        printTest(value[1], own + 1);
    }
    if (enclosed) out_ << ')';
}

void Printer::printTest(const Expr& value, int level) {
    if (dialect_ == Dialect::zss && isLogic(value) && !value.player)
        printLogicInZss(value, level, true);
    else
        print(value, level);
}

void Printer::printSetting(const Expr& assignment) {
    print(assignment.cell ? *packer_.slotOf(*assignment.cell) : assignment[0]);
    out_ << " = ";
    print(assignment.cell ? *packer_.merged(assignment) : assignment[1]);
}

void Printer::printNumber(const Expr& value, int level) {
    const bool lowest = value.number == INT32_MIN && !value.type->isFloat();
    const bool enclosed = lowest ? level > 0 : value.number < 0 && level >= unaryLevel;
    if (enclosed) out_ << '(';
    if (value.type->isFloat())
        out_ << plainDecimal(static_cast<float>(value.number) + 0.0F);
    else if (lowest)
        out_ << "-2147483647 - 1";
    else
        out_ << value.integer();
    if (enclosed) out_ << ')';
}

void Printer::printList(Exprs values) {
    for (size_t index = 0; index < values.size(); ++index) {
        if (index > 0) out_ << ", ";
        // A comma after one of these would be taken as its own.
        print(*values[index], values.size() > 1 && values[index]->takesComma ? operandLevel : 0);
    }
}

/// The operator and the interval of its last two operands.
void Printer::printBounds(const Expr& interval, Operator op, int level) {
    const Exprs bounds = interval.operands.last(2);
    out_ << spellingOf(op) << (interval.bounds.includesLow ? " [" : " (");
    print(*bounds[0], bounds[0]->takesComma ? operandLevel : level);
    out_ << ", ";
    print(*bounds[1], bounds[1]->takesComma ? operandLevel : level);
    out_ << (interval.bounds.includesHigh ? ']' : ')');
}

/// ZSS cannot read the interval of `AnimElem = 5, = [0, 6]`, so this asks the trigger that gives the time.
void Printer::printIrregularInterval(const Expr& value) {
    const auto printTime = [&] {
        printRedirect(value);
        if (value.trigger == TriggerId::TimeMod) {
            out_ << "Time % ";
            print(value[0], operandLevel);
        } else if (value.trigger == TriggerId::AnimElem) {
            out_ << "AnimElemTime(";
            print(value[0]);
            out_ << ')';
        } else {
            out_ << specOf(value.trigger).name << "Time(" << value.integer() << ')';
        }
    };
    const bool isOfProjectile = specOf(value.trigger).has(ProjectileEvent);
    if (isOfProjectile) {
        out_ << (value[0].is(0) ? "!(" : "(");
        printTime();
        out_ << " >= 0 && ";
    }
    printTime();
    out_ << ' ';
    printBounds(value, value.secondOp, powerLevel);
    if (isOfProjectile) out_ << ')';
}

void Printer::printIrregular(const Expr& value) {
    // Ikemen takes any operator of CNS for `=` here, and allows no other in ZSS.
    out_ << value.text << ' ' << spellingOf(dialect_ == Dialect::zss ? Operator::equal : value.op) << ' ';
    // The same holds for a number other than 0 after ProjHit and its like, which counts as 1.
    if (dialect_ == Dialect::zss && specOf(value.trigger).has(ProjectileEvent) && value[0].isNumber())
        out_ << (value[0].is(0) ? '0' : '1');
    else
        print(value[0], powerLevel);
    if (value.operands.size() == 1) return;
    out_ << ", ";
    if (value.operands.size() == 3) return printBounds(value, value.secondOp, powerLevel);
    if (value.secondOp != Operator::none) out_ << spellingOf(value.secondOp) << ' ';
    print(value[1], powerLevel);
}

void Printer::printCall(const Expr& value) {
    // CNS looks only at the first letter of some keywords, and ZSS at the whole word.
    const KeywordSpec* keywords = value.kind == ExprKind::word ? value.type->keywords : nullptr;
    if (dialect_ == Dialect::zss && keywords && !keywords->initials.empty()) {
        out_ << spellingOfKeyword(keywords->type, value.integer());
        return;
    }
    out_ << value.text;
    if (value.operands.empty()) return;
    if (value.kind == ExprKind::trigger && specOf(value.trigger).takesAxis()) {
        out_ << ' ' << value[0].text;
        return;
    }
    out_ << '(';
    const bool isChoice = value.kind == ExprKind::trigger && specOf(value.trigger).isSelection() && isLogic(value[0]) &&
                          !value[0].takesComma;
    if (isChoice) {
        printTest(value[0]);
        out_ << ", ";
    }
    printList(value.operands.subspan(isChoice ? 1 : 0));
    out_ << ')';
}

void Printer::printRedirect(const Expr& value) {
    if (!value.player) return;
    print(*value.player);
    out_ << ", ";
}

void Printer::printBare(const Expr& value) {
    // Ikemen refuses `enemy, !NumProj` in a character that has ZSS.
    if (dialect_ == Dialect::zss && value.player && value.kind == ExprKind::unary) {
        out_ << spellingOf(value.op) << '(';
        printRedirect(value);
        print(value[0], operandLevel);
        out_ << ')';
        return;
    }
    if (dialect_ == Dialect::zss && value.kind == ExprKind::irregular && value.operands.size() == 3)
        return printIrregularInterval(value);
    printRedirect(value);
    switch (value.kind) {
    case ExprKind::number: return printNumber(value, unaryLevel);
    case ExprKind::unary:
        out_ << spellingOf(value.op);
        return value.op == Operator::logicalNot ? printTest(value[0], operandLevel) : print(value[0], operandLevel);
    case ExprKind::prefixed: out_ << value.text; return print(value[0], value[0].isNumber() ? orLevel : enclosingLevel);
    case ExprKind::binary: {
        const int level = levelOf(value.op);
        print(value[0], level == bitOrLevel && value[0].kind != ExprKind::binary ? level + 1 : level);
        out_ << ' ' << spellingOf(value.op) << ' ';
        return print(value[1], level + 1);
    }
    case ExprKind::assignment:
        print(value[0]);
        out_ << " := ";
        return print(value[1], assignmentLevel + 1);
    case ExprKind::interval:
        print(value[0], equalityLevel);
        out_ << ' ';
        return printBounds(value, value.op, notInfix);
    case ExprKind::comparison:
        printCall(value[0]);
        out_ << ' ' << spellingOf(value.op) << ' ' << value[1].text;
        return;
    case ExprKind::irregular: return printIrregular(value);
    case ExprKind::list: return printList(value.operands);
    default: return printCall(value);
    }
}

void Printer::print(const Expr& value, int level) {
    if (value.isNumber()) return printNumber(value, level);
    if (value.cell) return print(*packer_.unpacked(value), level);
    if (dialect_ == Dialect::zss && isLogic(value) && !value.player) return printLogicInZss(value, level, false);
    const bool enclosed = printedLevel(value) < level || (value.kind == ExprKind::assignment && level > 0);
    if (enclosed) out_ << '(';
    printBare(value);
    if (enclosed) out_ << ')';
}

std::string cnsOf(Packer& packer, const Expr& value) {
    Buffer out;
    Printer(packer, out).print(value);
    return out.take();
}

} // namespace kiln::mtl
