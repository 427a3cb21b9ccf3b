#include "debug/event_log.h"

#include "support/searching.h"
#include "support/text.h"

#include <algorithm>

namespace kiln {
namespace {

size_t bytesOf(const EventLog::Row& row) { return sizeof row + row.actor.size() + row.text.size(); }

} // namespace

void EventLog::take(const TraceEvent& event, const Location& source) {
    if (isFull()) return;
    const std::string* path = source.line == 0 ? nullptr : &*paths_.insert(source.path).first;
    rows_.push_back({event.frame, event.actor, event.text, path, source.line});
    bytes_ += bytesOf(rows_.back());
    if (passes(rows_.back())) passing_.push_back(rows_.size() - 1);
}

void EventLog::forgetFrom(int frame) {
    passing_.resize(firstFrom(frame));
    for (; !rows_.empty() && rows_.back().frame >= frame; rows_.pop_back()) bytes_ -= bytesOf(rows_.back());
}

bool EventLog::passes(const Row& row) const {
    if (words_.empty()) return true;
    const std::string text = lowerCased(row.actor + ' ' + row.text);
    return allOf(words_, [&](std::string_view word) {
        const bool excludes = word.size() > 1 && word[0] == '-';
        return (text.find(word.substr(excludes ? 1 : 0)) == std::string::npos) == excludes;
    });
}

void EventLog::filter(std::string_view words) {
    std::vector<std::string> wanted;
    for (const std::string_view word : wordsOf(words)) wanted.push_back(lowerCased(word));
    if (wanted == words_) return;
    words_ = std::move(wanted);
    passing_.clear();
    for (size_t index = 0; index < rows_.size(); ++index)
        if (passes(rows_[index])) passing_.push_back(index);
}

size_t EventLog::firstFrom(int frame) const {
    return static_cast<size_t>(std::partition_point(passing_.begin(), passing_.end(),
                                                    [&](size_t index) { return rows_[index].frame < frame; }) -
                               passing_.begin());
}

} // namespace kiln
