#pragma once

#include "kiln/simulation.h"

#include <deque>

namespace kiln {

/// A run's events, to be read a few at a time through a filter.
class EventLog final : public EventSink {
public:
    struct Row {
        int frame;
        std::string actor;
        std::string text;
        /// The path is null if the event has no source.
        const std::string* path;
        int line;
    };

    static constexpr size_t mostBytes = size_t{128} << 20;

    void take(const TraceEvent& event, const Location& source) override;
    /// A full log takes no more events.
    bool isFull() const { return bytes_ >= mostBytes; }
    void forgetFrom(int frame);

    /// Keeps the rows whose actor or text has each of these words, in any case, and none of those that start with `-`.
    void filter(std::string_view words);
    /// These three functions count only the rows that pass the filter.
    size_t size() const { return passing_.size(); }
    const Row& operator[](size_t index) const { return rows_[passing_[index]]; }
    size_t firstFrom(int frame) const;

private:
    bool passes(const Row& row) const;

    std::deque<Row> rows_;
    std::set<std::string> paths_;
    size_t bytes_ = 0;
    std::vector<std::string> words_;
    std::vector<size_t> passing_;
};

} // namespace kiln
