#include "storage/formats/WordList.h"

#include "analysis/phonetics/PhoneSet.h"
#include "storage/formats/Text.h"

namespace vocalise {

std::vector<WordLine> readWordLines(const Path& path, const std::string& encoding) {
    const std::string text = readText(path, encoding);
    std::vector<WordLine> lines;
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        if (std::vector<std::string> words = splitSymbols(line); !words.empty() && !words.front().starts_with('#')) {
            lines.push_back({std::move(words), number});
        }
    }
    return lines;
}

}  // namespace vocalise
