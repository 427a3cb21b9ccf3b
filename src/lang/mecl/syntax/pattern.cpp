#include "lang/mecl/syntax/pattern.h"

#include "lang/mecl/catalogue.h"
#include "support/text.h"

#include <array>
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

namespace kiln::mecl {

struct Pattern::Compiled {
    pcre2_code* code = nullptr;
    pcre2_match_data* groups = nullptr;
    pcre2_match_context* context = nullptr;

    ~Compiled() {
        pcre2_match_context_free(context);
        pcre2_match_data_free(groups);
        pcre2_code_free(code);
    }
};

Pattern::Pattern(Session& session, std::string_view pattern, Span span)
    : session_(session), span_(span), compiled_(std::make_unique<Compiled>()) {
    constexpr uint32_t asEcmaScript =
        PCRE2_ALT_BSUX | PCRE2_MATCH_UNSET_BACKREF | PCRE2_ALLOW_EMPTY_CLASS | PCRE2_NEVER_UTF | PCRE2_NEVER_UCP;
    int error = 0;
    size_t offset = 0;
    compiled_->code = pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern.data()), pattern.size(), asEcmaScript, &error,
                                    &offset, nullptr);
    if (!compiled_->code) {
        std::array<char, 256> message{};
        pcre2_get_error_message(error, reinterpret_cast<PCRE2_UCHAR*>(message.data()), message.size());
        session.fail(say::badPattern, span, message.data());
    }
    // If there is no JIT, the interpreter runs instead.
    pcre2_jit_compile(compiled_->code, PCRE2_JIT_COMPLETE);
    compiled_->groups = pcre2_match_data_create_from_pattern(compiled_->code, nullptr);
    compiled_->context = pcre2_match_context_create(nullptr);
    if (!compiled_->groups || !compiled_->context) throw std::bad_alloc();
}

Pattern::~Pattern() = default;

// PCRE2 does not say how much work it did, so a search that needs more than a little is repeated with a paid allowance.
bool Pattern::match(std::string_view line, size_t from, Span site, size_t& work) const {
    uint32_t options = 0;
    for (uint32_t allowance = 2000;; allowance *= 4) {
        pcre2_set_match_limit(compiled_->context, allowance);
        const int status = pcre2_match(compiled_->code, reinterpret_cast<PCRE2_SPTR>(line.data()), line.size(), from,
                                       options, compiled_->groups, compiled_->context);
        if (status >= 0 || status == PCRE2_ERROR_NOMATCH) return status >= 0;
        if (status == PCRE2_ERROR_JIT_STACKLIMIT) options = PCRE2_NO_JIT;
        work += size_t{allowance} * 4;
        if (work > patternWork.most) {
            session_.report(say::limitExceeded, site, patternWork.name, patternWork.most, patternWork.unit)
                .note(span_, "this pattern backtracks too much");
            throw Stopped{};
        }
    }
}

void Pattern::appendReplacement(std::string& out, std::string_view line, std::string_view format) const {
    const size_t* bounds = pcre2_get_ovector_pointer(compiled_->groups);
    const size_t groupCount = pcre2_get_ovector_count(compiled_->groups);
    for (size_t at = 0; at < format.size() && out.size() <= limits::expandedText.most; ++at) {
        const char next = format[at] == '$' ? charAt(format, at + 1) : '\0';
        if (!isDigit(next) && !isOneOf(next, "$&`'")) {
            out += format[at];
            continue;
        }
        ++at;
        size_t group = isDigit(next) ? static_cast<size_t>(next - '0') : 0;
        if (const size_t wide = group * 10 + static_cast<size_t>(charAt(format, at + 1) - '0');
            isDigit(next) && isDigit(charAt(format, at + 1)) && wide < groupCount) {
            group = wide;
            ++at;
        }
        if (next == '$')
            out += '$';
        else if (next == '`')
            out += line.substr(0, bounds[0]);
        else if (next == '\'')
            out += line.substr(bounds[1]);
        else if (group < groupCount && bounds[2 * group] < bounds[2 * group + 1])
            out += line.substr(bounds[2 * group], bounds[2 * group + 1] - bounds[2 * group]);
    }
}

bool Pattern::replace(std::string& line, std::string_view format, Span site, size_t& work) const {
    session_.enforce(patternLine, line.size(), site);
    std::string out;
    size_t done = 0;
    size_t from = 0;
    while (from <= line.size() && match(line, from, site, work)) {
        const size_t* bounds = pcre2_get_ovector_pointer(compiled_->groups);
        const size_t begin = std::max(bounds[0], done);
        out.append(line, done, begin - done);
        appendReplacement(out, line, format);
        session_.enforce(limits::expandedText, out.size(), site);
        done = std::max(bounds[1], begin);
        from = std::max(done == begin ? done + 1 : done, from + 1);
    }
    if (from > 0) line = out.append(line, done);
    return from > 0;
}

} // namespace kiln::mecl
