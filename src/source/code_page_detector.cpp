#include "source/code_page_detector.h"

#include "support/searching.h"
#include "support/text.h"

#include <memory>
#include <uchardet/uchardet.h>

namespace kiln {
namespace {

/// The first lines that are not plain ASCII. The others tell nothing, and uchardet is slow.
std::string sampleOf(std::string_view text) {
    constexpr size_t enough = 4096;
    std::string sample;
    for (size_t begin = 0; begin < text.size() && sample.size() < enough; begin = lineEnd(text, begin) + 1) {
        const std::string_view line = text.substr(begin, std::min(lineEnd(text, begin) - begin, enough));
        if (!allOf(line, isAscii)) sample.append(line) += '\n';
    }
    return sample;
}

} // namespace

CodePage detectCodePage(std::string_view text) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    // uchardet does not trust a few characters, and a source often has no more than one short comment.
    constexpr int repetitions = 8;
    const std::string sample = sampleOf(text);
    for (int count = 0; count < repetitions; ++count)
        uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());

    constexpr std::pair<std::string_view, CodePage> names[] = {{"SHIFT_JIS", CodePage::shiftJis},
                                                               {"GB18030", CodePage::gbk},
                                                               {"BIG5", CodePage::big5},
                                                               {"UHC", CodePage::korean}};
    const std::string_view detected = uchardet_get_charset(detector.get());
    for (const auto& [name, codePage] : names)
        if (name == detected) return codePage;
    return CodePage::western;
}

} // namespace kiln
