#include "recording/CmuDictionary.h"

#include "analysis/phonetics/PhoneSet.h"

#include <QFile>
#include <QStandardPaths>

#include <unordered_map>

namespace vocalise {

namespace {

class Dictionary {
public:
    Dictionary() {
        QFile file(
            QStandardPaths::locate(QStandardPaths::GenericDataLocation, "pocketsphinx/model/en-us/cmudict-en-us.dict"));
        if (!file.fileName().isEmpty() && file.open(QIODevice::ReadOnly)) {
            _text = file.readAll().toLower().toStdString();
        }
        for (std::string_view rest = _text; !rest.empty();) {
            const std::string_view line = rest.substr(0, rest.find('\n'));
            if (const std::size_t space = line.find(' '); space != std::string_view::npos) {
                _entries.emplace(line.substr(0, space), line.substr(space));
            }
            rest.remove_prefix(std::min(rest.size(), line.size() + 1));
        }
    }

    [[nodiscard]] std::optional<std::vector<std::string>> find(std::string_view word) const {
        const auto entry = _entries.find(word);
        return entry != _entries.end() ? std::optional(splitSymbols(entry->second)) : std::nullopt;
    }

    [[nodiscard]] std::vector<std::string> words() const {
        std::vector<std::string> all;
        for (const auto& [word, phonemes] : _entries) {
            if (!word.ends_with(')')) {  // "word(2)" is another way to say a word
                all.emplace_back(word);
            }
        }
        std::ranges::sort(all);
        return all;
    }

private:
    std::string _text;
    std::unordered_map<std::string_view, std::string_view> _entries;
};

const Dictionary& dictionary() {
    static const Dictionary loaded;
    return loaded;
}

}  // namespace

std::optional<std::vector<std::string>> cmuPronunciation(const std::string& word) {
    return dictionary().find(word);
}

std::vector<std::string> cmuWords() {
    return dictionary().words();
}

}  // namespace vocalise
