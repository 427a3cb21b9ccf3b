#pragma once

#include "lang/mecl/decompile/naming.h"

/// The first half of decompiling: instructions to flat statements.
namespace kiln::mecl {

/// Each form is tried where the one before does not give a sub's bytes back.
enum class Form {
    structured,
    /// A statement for each instruction.
    flat,
    raw,
    /// thecl's `-r`, which is no fallback: as `flat`, with no names for locals and no operators.
    listing,
};

struct FlatStatement {
    /// This is null for a jump.
    Statement* statement;
    int32_t time;
    uint8_t difficulties;
    /// This is the offset of the statement's instruction in the file.
    uint32_t offset;
    /// If jumps lead here, this is the offset of the statement's first instruction in the sub. Otherwise it is 0.
    uint32_t labelOffset = 0;
    /// A jump has an instruction, the index of the statement that it leads to, and the time that it sets.
    Meaning jump = op::other;
    uint16_t opcode = 0;
    size_t target = 0;
    int32_t newTime = 0;
    /// This is null if the condition is on the stack already.
    Node* condition = nullptr;
};

struct Slot {
    std::string_view name = {};
    /// 0 until it is used.
    char type = 0;
};

/// The stages that decompile one file share these values.
struct Decompilation {
    const Tables& tables;
    Naming& naming;
    bool isThecl;
    /// The masks that mecl's plain colons stand for.
    std::array<uint8_t, 4> colons;
    /// Holds one sub's tree.
    Arena memory = {};

    Node* node(NodeKind kind, std::string_view text = {}, Node* first = nullptr) {
        return new (memory.allocate<Node>(1)) Node{.kind = kind, .text = text, .first = first};
    }
    Node* number(Number value) { return new (memory.allocate<Node>(1)) Node{.value = value}; }
    Statement* statement(StatementKind kind, Node* value = nullptr, Statement* body = nullptr) {
        return new (memory.allocate<Statement>(1)) Statement{.kind = kind, .value = value, .body = body};
    }
};

/// Keeps pushed values as trees for as long as nothing else happens in between, and leaves them on the stack when it
/// does.
class Lifter {
public:
    explicit Lifter(Decompilation& shared) : shared_(shared), isThecl_(shared.isThecl) {}

    /// Lifts the instructions from `first` on, and gives the slots that they use their types and names. The last
    /// statement stands for the sub's end. The result holds until the next call.
    std::span<const FlatStatement> lift(const EclSub& sub, size_t first, Form form, std::span<Slot> slots);

    /// The offsets of the jumps that lead to no instruction, in the last sub.
    std::vector<uint32_t> strayJumps;
    bool hasMadeRaw = false;

private:
    /// A value on the stack.
    struct StackValue {
        Node* node;
        char type;
        uint8_t difficulties;
        uint32_t offset;
    };

    void findTargets(const EclSub& sub);
    void liftInstruction(size_t target);
    FlatStatement& add(Statement* statement);
    void add(Node* expression) { add(shared_.statement(StatementKind::expression, expression)); }
    void addRaw();
    void addJump(size_t target);
    void addAssignment(Node* place, StackValue value);

    void push(Node* node, char type, size_t depth = 1);
    StackValue pop();
    /// Returns whether the top `count` values of the stack were pushed under this instruction's mask.
    bool has(size_t count) const;
    void flush();
    void joinChoice();
    Node* operand(StackValue stacked, char type, bool isImplicit);
    Node* cast(Node* value, char type, bool isImplicit = false);
    bool compute(const Operation& operation);

    /// Those of this instruction, if a source can give exactly its bytes.
    std::optional<std::span<const Parameter>> regularParameters();
    Node* direct(const Parameter& parameter);
    bool move(const Parameter& parameter);
    bool takesFromStack(std::span<const Parameter> parameters, bool isSubCall) const;
    Node* stackedArgument(const Parameter& parameter, bool isImplicit);
    Node* arguments(std::span<const Parameter> parameters, bool isSubCall, bool isImplicit);
    bool callSub(std::span<const Parameter> parameters);
    void callInstruction(std::span<const Parameter> parameters);
    void turnIntoMode(Node& call) const;

    Decompilation& shared_;
    bool isThecl_;
    Form form_ = Form::structured;
    std::span<Slot> slots_;
    const Instruction* instruction_ = nullptr;
    ParameterReader reader_;
    /// These tell for each instruction where it jumps, and which statement it starts if a jump leads to it.
    std::vector<size_t> targets_;
    std::vector<size_t> statementAt_;
    std::vector<StackValue> stack_;
    int32_t time_ = 0;
    std::vector<FlatStatement> out_;
};

/// The second half: nests the statements into `if` and loops, unless `form` is a plainer one. A last `return` is left
/// out if the compiler `addsReturn`. Returns the first statement.
Statement* structure(Decompilation& shared, std::span<const FlatStatement> statements, Form form,
                     std::string_view labelPrefix, bool addsReturn);

} // namespace kiln::mecl
