#include "lang/rdef/preprocessor/macros.h"

#include "lang/rdef/catalogue.h"

namespace kiln::rdef {

/// What is still to be expanded: the results of macros, before the text that they came from.
class Macros::Input {
public:
    Input(Macros& macros, std::span<const Piece> pieces, Scanner* rest) : macros_(macros), rest_(rest) { push(pieces); }
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;
    ~Input() {
        for (const Open& open : open_) open.macro->isExpanding = false;
    }

    /// The macro counts as expanding until these are taken.
    void push(std::span<const Piece> pieces, Macro* macro = nullptr) {
        if (macro) {
            macro->isExpanding = true;
            open_.push_back({macro, pending_.size()});
            macros_.session_.enforce(limits::nesting, open_.size(), macro->name.span);
        }
        pending_.insert(pending_.end(), pieces.rbegin(), pieces.rend());
    }

    bool hasPending() const { return !pending_.empty(); }

    bool startsArguments() const {
        return hasPending() ? pending_.back().text == "(" : rest_ && Scanner(*rest_).next().text == "(";
    }

    Piece take() {
        for (; !open_.empty() && open_.back().below == pending_.size(); open_.pop_back())
            open_.back().macro->isExpanding = false;
        Piece piece;
        if (hasPending())
            piece = pending_.back();
        else if (rest_)
            piece = rest_->next();
        if (hasPending()) pending_.pop_back();
        macros_.charge(piece.text.size(), piece.span);
        if (const auto found = piece.isName() ? macros_.byName_.find(piece.text) : macros_.byName_.end();
            found != macros_.byName_.end() && found->second.isExpanding)
            piece.isSpent = true;
        return piece;
    }

private:
    struct Open {
        Macro* macro;
        /// How many pieces were pending before its own.
        size_t below;
    };

    Macros& macros_;
    Scanner* rest_;
    /// The next is last.
    Pieces pending_;
    std::vector<Open> open_;
};

void Macros::charge(size_t bytes, Span site) {
    session_.enforce(limits::expansionSteps, ++steps_, site);
    bytes_ += bytes;
    session_.enforce(limits::expandedText, bytes_, site);
}

/// Gives where the body starts.
size_t Macros::readParameters(Macro& macro, std::span<const Piece> rest) {
    auto& parameters = macro.parameters.emplace();
    const auto at = [&](size_t index) { return index < rest.size() ? rest[index] : Piece{"\n", rest.back().span}; };
    if (at(1).text == ")") return 2;
    for (size_t index = 1;; ++index) {
        const Piece name = at(index++);
        macro.isVariadic = name.text == "..." || at(index).text == "...";
        if (!name.isName() && name.text != "...") session_.failExpecting("a parameter", name.span, name.text);
        if (!parameters.emplace(name.isName() ? name.text : "__VA_ARGS__", parameters.size()).second)
            session_.fail(say::redefinition, name.span, "parameter", name.text);
        if (macro.isVariadic && name.isName()) ++index;
        if (at(index).text == ")") return index + 1;
        if (at(index).text != "," || macro.isVariadic)
            session_.failExpecting(macro.isVariadic ? "')'" : "',' or ')'", at(index).span, at(index).text);
    }
}

void Macros::define(const Piece& name, std::span<const Piece> rest) {
    Macro macro{name};
    const bool hasParameters = !rest.empty() && rest[0].text == "(" && !rest[0].followsSpace;
    const std::span<const Piece> body = rest.subspan(hasParameters ? readParameters(macro, rest) : 0);
    macro.body.assign(body.begin(), body.end());
    if (!body.empty()) macro.body[0].followsSpace = false;
    macro.note = session_.keep(formatted("in the macro '{}', used here", name.text));
    if (!body.empty())
        for (const Piece& end : {body.front(), body.back()})
            if (end.text == "##") session_.fail(say::badPaste, end.span, "nothing is on one side of it");
    if (session_.index) {
        const Span whole = name.span.through(rest.empty() ? name.span : rest.back().span);
        session_.index->define({SymbolKind::macro, std::string(name.text),
                                "#define " + replaceAll(session_.sources.text(whole), splice, "\n")},
                               {name.span, whole});
    }
    const auto sameText = [](const Piece& a, const Piece& b) { return a.text == b.text; };
    const auto old = byName_.find(name.text);
    if (old == byName_.end())
        ++changes_;
    else if (const Macro& other = old->second;
             other.parameters != macro.parameters ||
             !std::equal(body.begin(), body.end(), other.body.begin(), other.body.end(), sameText))
        session_.report(say::macroChanged, name.span, name.text).note(other.name.span, "it was defined here");
    byName_.insert_or_assign(name.text, std::move(macro));
}

void Macros::undefine(const Piece& name) {
    if (isDefined(name)) changes_ += byName_.erase(name.text);
}

void Macros::push(std::string_view name) {
    const auto found = byName_.find(name);
    if (found != byName_.end()) charge(found->second.body.size() * sizeof(Piece), found->second.name.span);
    pushed_[name].push_back(found == byName_.end() ? std::nullopt : std::optional(found->second));
}

void Macros::pop(std::string_view name) {
    std::vector<std::optional<Macro>>& saved = pushed_[name];
    if (saved.empty()) return;
    if (has(name) != saved.back().has_value()) ++changes_;
    byName_.erase(name);
    if (saved.back()) byName_.emplace(name, std::move(*saved.back()));
    saved.pop_back();
}

bool Macros::isDefined(const Piece& name) const {
    const auto found = byName_.find(name.text);
    if (found != byName_.end()) session_.noteUse(name.span, name.text, found->second.name.span);
    return found != byName_.end();
}

std::vector<Pieces> Macros::readArguments(const Macro& macro, const Piece& name, Input& input) {
    const size_t wanted = macro.parameters->size();
    std::vector<Pieces> arguments(1);
    input.take();
    for (size_t depth = 0;;) {
        const Piece piece = input.take();
        if (piece.text.empty()) session_.fail(say::unterminated, name.span, "macro's list of arguments");
        if (piece.text == ")" && depth == 0) break;
        if (piece.text == "(") ++depth;
        if (piece.text == ")") --depth;
        if (piece.text == "," && depth == 0 && !(macro.isVariadic && arguments.size() == wanted))
            arguments.emplace_back();
        else if (piece.text != splice)
            arguments.back().push_back(piece);
    }
    if (wanted == 0 && arguments.size() == 1 && arguments[0].empty()) arguments.clear();
    if (macro.isVariadic && arguments.size() + 1 == wanted) arguments.emplace_back();
    if (arguments.size() != wanted)
        session_.report(say::argumentCount, name.span, name.text, wanted, arguments.size())
            .note(macro.name.span, "the macro is defined here")
            .abandon();
    return arguments;
}

Piece Macros::stringOf(const Pieces& argument, Span span) {
    std::string text = "\"";
    for (const Piece& piece : argument) {
        if (piece.followsSpace && text.size() > 1) text += ' ';
        text += isOneOf(piece.text[0], "\"'") ? withEscapes(piece.text, "\"\\", "\\") : std::string(piece.text);
    }
    return {session_.keep(text + '"'), span};
}

Piece Macros::pasted(const Piece& left, const Piece& right, Span span) {
    charge(left.text.size() + right.text.size(), span);
    const std::string_view text = session_.keep(std::string(left.text).append(right.text));
    if (Scanner(text, {}).next().text != text)
        session_.fail(say::badPaste, span, formatted("'{}' and '{}' do not make one token", left.text, right.text));
    return {text, span, left.followsSpace};
}

Pieces Macros::substituted(const Macro& macro, const Piece& name, const std::vector<Pieces>& arguments) {
    const Pieces& body = macro.body;
    const SourceId use = session_.sources.derive(macro.name.span.source, name.span, macro.note);
    const auto textAt = [&](size_t index) { return index < body.size() ? body[index].text : ""; };
    const auto argumentAt = [&](size_t index) -> const Pieces* {
        if (!macro.parameters) return nullptr;
        const auto found = macro.parameters->find(textAt(index));
        return found == macro.parameters->end() ? nullptr : &arguments[found->second];
    };
    std::unordered_map<const Pieces*, Pieces> expanded;
    Pieces result;
    // Where the left operand of a `##` starts. It may be empty.
    size_t operand = 0;
    // The space before an empty argument goes to what follows, where `#` can see it.
    bool owesSpace = false;
    for (size_t index = 0; index < body.size(); ++index) {
        const bool isPasted = body[index].text == "##";
        if (isPasted) ++index;
        if (!isPasted) operand = result.size();
        const size_t first = result.size();
        const Piece own{
            body[index].text, {use, body[index].span.begin, body[index].span.end}, body[index].followsSpace};
        const Pieces* argument = argumentAt(index);
        if (own.text == "#" && argumentAt(index + 1)) {
            result.push_back(stringOf(*argumentAt(++index), own.span));
        } else if (!argument) {
            result.push_back(own);
        } else {
            const bool isAsWritten = isPasted || textAt(index + 1) == "##";
            if (!isAsWritten && !expanded.contains(argument)) expanded[argument] = expand(*argument);
            const Pieces& pieces = isAsWritten ? *argument : expanded[argument];
            result.insert(result.end(), pieces.begin(), pieces.end());
        }
        for (size_t added = first; added < result.size(); ++added) charge(result[added].text.size(), name.span);
        owesSpace = owesSpace || (own.followsSpace && !isPasted);
        if (first < result.size()) result[first].followsSpace = std::exchange(owesSpace, false);
        if (!isPasted || first == operand) continue;
        // As in GCC, `, ## __VA_ARGS__` loses its comma if there are no such arguments.
        if (macro.isVariadic && argument == &arguments.back() && result[first - 1].text == ",") {
            if (argument->empty()) result.pop_back();
        } else if (first < result.size()) {
            result[first - 1] = pasted(result[first - 1], result[first], own.span);
            result.erase(result.begin() + static_cast<ptrdiff_t>(first));
        }
    }
    return result;
}

Pieces Macros::expand(std::span<const Piece> pieces, Scanner* rest) {
    if (pieces.empty()) return {};
    const Nesting nesting(session_, pieces[0].span);
    Input input(*this, pieces, rest);
    bool owesSpace = false;
    Pieces result;
    while (input.hasPending()) {
        Piece piece = input.take();
        piece.followsSpace = std::exchange(owesSpace, false) || piece.followsSpace;
        const auto found = piece.isName() && !piece.isSpent ? byName_.find(piece.text) : byName_.end();
        if (found == byName_.end() || (found->second.parameters && !input.startsArguments())) {
            result.push_back(piece);
            continue;
        }
        Macro& macro = found->second;
        session_.noteUse(piece.span, piece.text, macro.name.span);
        const std::vector<Pieces> arguments =
            macro.parameters ? readArguments(macro, piece, input) : std::vector<Pieces>();
        input.push(substituted(macro, piece, arguments), &macro);
        owesSpace = piece.followsSpace;
    }
    return result;
}

} // namespace kiln::rdef
