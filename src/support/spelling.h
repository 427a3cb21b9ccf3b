#pragma once

#include <string>
#include <string_view>

namespace kiln {

/// Finds, among the names offered, the one that a misspelt name most likely meant.
class Speller {
public:
    explicit Speller(std::string_view misspelt) : misspelt_(misspelt), bestDistance_(misspelt.size() / 3 + 1) {}

    Speller& offer(std::string_view name);

    /// Takes names, pairs that start with one, or rows with a `name`.
    template <class Range> Speller& offerAll(const Range& range) {
        for (const auto& item : range) {
            if constexpr (requires { item.name; })
                offer(item.name);
            else if constexpr (requires { item.first; })
                offer(item.first);
            else
                offer(item);
        }
        return *this;
    }

    std::string_view misspelt() const { return misspelt_; }
    /// The closest of the offered names. It is empty if none is close.
    const std::string& best() const { return best_; }

private:
    std::string_view misspelt_;
    std::string best_;
    size_t bestDistance_;
};

/// What to add to a message; nothing if there is no suggestion.
inline std::string didYouMean(const std::string& suggestion) {
    return suggestion.empty() ? "" : "; did you mean '" + suggestion + "'?";
}

} // namespace kiln
