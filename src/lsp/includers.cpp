#include "lsp/includers.h"

#include "api/languages.h"
#include "source/encoding.h"
#include "support/names.h"
#include "support/paths.h"
#include "support/text.h"

#include <set>

namespace kiln::lsp {
namespace {

/// Only ASCII letters and digits, which read the same in every encoding and in a name made safe for a file.
template <class Visit> void forEachWord(std::string_view text, const Visit& visit) {
    for (size_t begin = 0; begin < text.size(); ++begin) {
        const size_t end = skipWhile(text, begin, [](char c) { return isNamePart(c) && c != '_'; });
        if (end > begin) visit(text.substr(begin, end - begin));
        begin = end;
    }
}

/// What another file writes to include this one.
std::string_view includedAs(std::string_view path) {
    const std::string_view name = fileNameOf(path);
    const Language* language = languageOfSource(name);
    return language && language->editing->includesByStem ? name.substr(0, name.rfind('.')) : name;
}

/// Records, for each word of the files' names, which neighbouring files mention it.
class WordIndex {
public:
    WordIndex(const FileSystem& files, const std::string& path, const std::vector<std::string>& neighbours) {
        const auto learn = [&](std::string_view word) { holders_.insert(word, {}); };
        forEachWord(includedAs(path), learn);
        for (const std::string& neighbour : neighbours) forEachWord(includedAs(neighbour), learn);
        for (const std::string& neighbour : neighbours) {
            const size_t index = everyone_.emplace_back(everyone_.size());
            std::string error;
            forEachWord(decodeSource(files.read(neighbour, error).value_or("")), [&](std::string_view word) {
                if (Holders* holders = holders_.find(word); holders && (holders->empty() || holders->back() != index))
                    holders->push_back(index);
            });
        }
    }

    /// The neighbours that have all words of the name.
    std::vector<size_t> mentioning(std::string_view name) const {
        std::vector<const Holders*> lists{&everyone_};
        forEachWord(name, [&](std::string_view word) { lists.push_back(holders_.find(word)); });
        Holders found = **std::min_element(lists.begin(), lists.end(),
                                           [](const Holders* a, const Holders* b) { return a->size() < b->size(); });
        for (const Holders* list : lists)
            std::erase_if(found, [&](size_t index) { return !std::binary_search(list->begin(), list->end(), index); });
        return found;
    }

private:
    /// Indexes of neighbours, in order.
    using Holders = std::vector<size_t>;

    Holders everyone_;
    NameMap<Holders, LetterCase::ignored> holders_;
};

} // namespace

std::vector<std::string> possibleIncluders(const FileSystem& files, const std::string& path,
                                           const std::vector<std::string>& neighbours) {
    const WordIndex words(files, path, neighbours);
    std::vector<std::string> found{path};
    std::vector<bool> isFound(neighbours.size());
    std::set<std::string> searched;
    for (size_t next = 0; next < found.size(); ++next)
        if (const auto [name, isNew] = searched.insert(lowerCased(includedAs(found[next]))); isNew)
            for (const size_t index : words.mentioning(*name)) {
                if (!isFound[index] && neighbours[index] != path) found.push_back(neighbours[index]);
                isFound[index] = true;
            }
    return found;
}

} // namespace kiln::lsp
