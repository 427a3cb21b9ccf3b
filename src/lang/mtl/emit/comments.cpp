#include "lang/mtl/emit/comments.h"

#include "lang/mtl/emit/writer.h"

namespace kiln::mtl {

CommentReader::CommentReader(const Sources& sources, const SourceFile& file)
    : source_(file.source), text_(sources.text(file.source)) {
    for (size_t begin = 0; begin < text_.size(); begin = lineEnd(text_, begin) + 1) {
        const std::string_view line = text_.substr(begin, lineEnd(text_, begin) - begin);
        const size_t semicolon = line.find(';');
        if (semicolon == std::string_view::npos) continue;
        const std::string_view words = line.substr(semicolon + 1);
        comments_.emplace(begin + semicolon, words.substr(0, words.find_last_not_of(" \t") + 1));
    }
    comments_.erase(comments_.begin(), comments_.lower_bound(preambleOfOtherSections(sources, file).size()));
    // The sections that are no states keep their comments, but for those directly above a state.
    for (size_t index = 0; index < file.otherSections.size(); ++index) {
        const Section* section = file.otherSections[index];
        const auto begin = static_cast<size_t>(section->text.data() - text_.data());
        size_t end = begin + section->text.size();
        const bool isBeforeState = end < text_.size() && (index + 1 == file.otherSections.size() ||
                                                          file.otherSections[index + 1] != section + 1);
        if (const Span above = commentsAbove(sources, {source_, end, end}); above && isBeforeState) end = above.begin;
        comments_.erase(comments_.lower_bound(begin), comments_.lower_bound(std::max(begin, end)));
    }
}

std::vector<std::string_view> CommentReader::takeUpTo(Span span) {
    std::vector<std::string_view> taken;
    while (isInFile(span) && !comments_.empty() && comments_.begin()->first <= lineEnd(text_, span.end))
        taken.push_back(comments_.extract(comments_.begin()).mapped());
    return taken;
}

std::string_view CommentReader::takeBeside(Span span) {
    const auto next = comments_.lower_bound(span.end);
    if (!isInFile(span) || next == comments_.end() || next->first > lineEnd(text_, span.end)) return {};
    return comments_.extract(next).mapped();
}

std::vector<std::string_view> CommentReader::takeBelow(Span span, Span limit) {
    std::vector<std::string_view> taken;
    if (!isInFile(span) || !isInFile(limit)) return taken;
    size_t end = lineEnd(text_, span.end);
    auto next = comments_.lower_bound(end);
    while (next != comments_.end() && next->first < limit.begin &&
           allOf(text_.substr(end, next->first - end), isSpace)) {
        end = lineEnd(text_, next->first);
        taken.push_back(next->second);
        next = comments_.erase(next);
    }
    return taken;
}

std::string_view preambleOfOtherSections(const Sources& sources, const SourceFile& file) {
    if (file.otherSections.empty() || file.otherSections[0] != file.ini.sections.data()) return {};
    const std::string_view text = sources.text(file.source);
    return text.substr(0, static_cast<size_t>(file.otherSections[0]->text.data() - text.data()));
}

std::string otherSectionsWithPreamble(const Sources& sources, const SourceFile& file) {
    return std::string(preambleOfOtherSections(sources, file)) + writeOtherSections(file);
}

std::string_view commentBeside(const Sources& sources, Span span) {
    const std::string_view text = sources.text(span.source);
    const std::string_view rest = text.substr(span.end, lineEnd(text, span.end) - span.end);
    return rest.find(';') == std::string_view::npos ? "" : rest.substr(rest.find(';') + 1);
}

std::string_view tellingLabelOf(const Controller& controller) {
    const std::string_view header = controller.section->label;
    const std::string_view label = trim(header.substr(header.find(',') + 1));
    const bool tells = controller.section->is(SectionKind::state) && !parseDouble(label) &&
                       !equalsIgnoringCase(label, controller.spec->name);
    return tells ? label : "";
}

} // namespace kiln::mtl
