#include "lang/mecl/codegen/script_builder.h"

#include "lang/mecl/catalogue.h"

namespace kiln::mecl {

ScriptBuilder::ScriptBuilder(Session& session, const Tables& tables, size_t sourceSize, Origins* origins)
    : session_(session), origins_(origins), linter_(session, tables), writer_([&] {
          constexpr size_t codePerByte = 3;
          return std::min(sourceSize, limits::outputSize.most / 16) * codePerByte;
      }()) {}

void ScriptBuilder::add(const CompiledSub& sub) {
    if (session_.failed()) return;
    if (session_.options.lint) linter_.add(sub);
    if (session_.purpose == Purpose::analyse) return;
    if (origins_ && !origins_->contains(sub.name)) {
        SubOrigins& origins = (*origins_)[sub.name] = {{}, sub.locals, std::string(sub.types)};
        for (const Step& step : sub.code) origins.steps.push_back(step.span);
    }
    writer_.beginSub(sub.name);
    encode(sub.code, writer_);
    session_.enforce(limits::outputSize, writer_.size(), sub.span);
}

std::string ScriptBuilder::finish(const ScriptSettings& settings) {
    if (session_.options.lint && !session_.failed()) linter_.finish();
    if (session_.failed() || session_.purpose == Purpose::analyse) return "";
    try {
        return writer_.finish(settings.header, settings.isExact);
    } catch (const LayoutMismatch& part) {
        session_.fail(say::unfitLayout, settings.layoutSpans.at(part.name), part.name);
    }
}

} // namespace kiln::mecl
