#include "lang/tpt2/format/bundle.h"
#include "support.h"

#include <cmath>

namespace kiln::test {
namespace {

using namespace tpt2;

/// Any tree that a code can hold, whether or not the game or the compiler would make it.
class RandomScript {
public:
    explicit RandomScript(int seed) : dice_(seed), careless_(seed % 4 == 0) {
        script.name = dice_.pick({"plain", "pack:name", " odd {name}\\", ""});
        if (dice_.oneIn(2)) script.budget = dice_.between(-1, 1);
        if (dice_.oneIn(2)) script.useBudget = dice_.oneIn(2);
        script.impulses.push_back({node(Type::impulse, 1), {}});
        script.conditions.push_back({node(Type::boolean, 2), {}});
        for (int count = dice_.between(1, 12); count > 0; --count)
            script.actions.push_back({node(Type::nothing, 4), {}});
    }

    Script script;

private:
    const Node* constant(Type type) {
        Node made{.type = type};
        if (type == Type::string)
            made.text = dice_.oneIn(4)
                            ? script.keep(dice_.bytes(6))
                            : dice_.pick({"", "a", "line1", "true", "+", "mod", "pow", "and", "==", "<", "&&"});
        if (type == Type::boolean || type == Type::integer)
            made.number = type == Type::boolean ? dice_.below(2) : dice_.pick({0, 1, 2, -3, 99, INT32_MIN});
        if (type == Type::real || type == Type::vector)
            made.number = dice_.pick({0.0, -0.0, 0.1, -2.0, 1e300, HUGE_VAL, 1.0 / 3});
        if (type == Type::vector) made.number = made.y = static_cast<float>(made.number);
        return script.make(made);
    }

    const Node* node(Type type, int depth) {
        if (type <= Type::vector && (depth == 0 || dice_.oneIn(3))) return constant(type);
        const bool basic = !dice_.oneIn(4) && type != Type::impulse;
        const Function* function = nullptr;
        do function = &functions()[static_cast<size_t>(dice_.below(functions().size()))];
        while (function->result != type || (basic && !function->category.empty() && function->category != "String" &&
                                            function->category != "Conversion" && !function->name.starts_with("goto")));
        Node made{function, type};
        for (size_t index = 0; index < function->arity; ++index)
            made.arguments[index] = node(careless_ && dice_.oneIn(10) ? static_cast<Type>(dice_.below(5))
                                                                      : function->parameters[index].type,
                                         depth - 1);
        return script.make(made);
    }

    Dice dice_;
    bool careless_;
};

TEST(Tpt2, ImportingAndExportingGivesTheSameCode) {
    for (int seed = 0; seed < 600; ++seed) {
        Options options;
        options.tpt2.format = static_cast<Tpt2Format>(seed % 3);
        BundleWriter writer(options.tpt2.format);
        writer.add(RandomScript(seed).script);
        const std::string code = writer.finish({});
        const std::string source = decompiled("code.txt", code);
        ASSERT_EQ(compiled("a.tpt2", source, options), code) << "seed " << seed << "\n" << source;
    }
}

} // namespace
} // namespace kiln::test
