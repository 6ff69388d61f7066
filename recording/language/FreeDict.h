#pragma once

#include <string>
#include <vector>

namespace vocalise {

/// Lists the headwords of one of the FreeDict dictionaries that Debian installs for dictd. Those that WikDict made give
/// Wiktionary's IPA on the first line of each entry: `joue /ʒu/ <n, fem>`.
class FreeDict {
public:
    /// An entry points into its dictionary's text.
    struct Entry {
        std::string_view headword;
        std::string_view transcriptions;  ///< Each transcription stands between slashes.
        std::string_view partOfSpeech;    ///< The part of speech is "n", "v", "adj" and so on, or empty.
    };

    /// Reads the text of a dictionary, and keeps the headwords that are single words.
    explicit FreeDict(std::string text);
    FreeDict(const FreeDict&) = delete;
    FreeDict& operator=(const FreeDict&) = delete;

    [[nodiscard]] const std::vector<Entry>& entries() const { return _entries; }

    /// Returns the text of an installed dictionary, such as "freedict-fra-ita", or none if it is missing or damaged.
    [[nodiscard]] static std::string installedText(const std::string& name);

private:
    std::string _text;
    std::vector<Entry> _entries;
};

/// Returns the transcriptions of an entry that people wrote. One with a sound in parentheses gives two, with the sound
/// and without it.
[[nodiscard]] std::vector<std::string> transcriptionsOf(const FreeDict::Entry& entry);

}  // namespace vocalise
