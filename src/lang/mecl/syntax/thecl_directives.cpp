#include "lang/mecl/syntax/thecl_directives.h"

#include "lang/mecl/catalogue.h"

namespace kiln::mecl {

TheclDirective parseTheclDirective(Session& session, const Directive& directive) {
    using enum TheclDirective::Kind;
    const auto& [word, argument, span] = directive;
    if (word == "include") return {include};
    if (word == "nowarn") return {noWarnings, argument == "true"};
    if (word == "escapes") return {escapes, argument == "true"};
    if (word == "bare") return {bare};
    if (word == "game") return {game};
    if (word == "line" || word == "timeline_ins") return {ignored};
    if (word == "order") {
        if (argument != "source") session.fail(say::badDirective, span, "#order \"source\"");
        return {sourceOrder};
    }
    if (word == "ins") {
        const size_t gap = std::min(argument.find(' '), argument.size());
        const std::optional<uint64_t> number = parseUnsigned(argument.substr(0, gap));
        if (!number) session.fail(say::badDirective, span, "#ins \"OPCODE SIGNATURE\"");
        return {.kind = signature, .opcode = *number, .letters = replaceAll(argument.substr(gap), " ", "")};
    }
    return {describesScript(word) && word != "exact" && word != "colons" ? otherSetting : unknown};
}

} // namespace kiln::mecl
