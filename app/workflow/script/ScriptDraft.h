#pragma once

#include "app/workflow/common/Progress.h"
#include "app/workflow/script/AddOn.h"
#include "recording/script/Cover.h"
#include "storage/bank/Script.h"

/// These functions write recording scripts. Failures throw InputError.
namespace vocalise {

struct ScriptRequest {
    enum class Kind { Words, Sentences, Syllables, Vowels, List, Copy, AddOn };

    Kind kind = Kind::Words;
    /// The path of the word list, the text or the recording list. For words, an empty path selects the language's own
    /// list.
    Path source;
    Path comments;  ///< The comment file of a recording list. If this is empty, it is looked for beside the list.
    Layer layer;    ///< The layer of the new lines. Its empty fields keep the values that the bank has.
    int count = 0;  ///< The largest number of sentences; 0 means as many as bring a new diphone.
    /// The MIDI pitches of held vowels. A layer is made for each pitch with each dynamic.
    std::vector<double> pitches;
    std::vector<std::string> dynamics;
    std::string copyFrom;  ///< The layer whose prompts are to be sung again.
    /// An add-on brings the phonemes of the language with this code, or else those of the file `phonemes`.
    std::string language;
    Path phonemes;
};

/// Holds script lines that are not in the bank yet.
struct ScriptDraft {
    std::vector<ScriptLine> lines;
    std::set<std::string> struck;
    std::vector<std::string> warnings;
    /// The vocabulary of a script of words is kept here, so that a struck word is replaced at once.
    std::shared_ptr<const std::vector<Wording>> vocabulary;
    AddOn addOn;  ///< The lines may need these phonemes, which the bank gains with them.
};

/// Drafts the lines that a request asks for. Words, sentences and syllables are left out if they add no diphone to the
/// layer's script and takes.
[[nodiscard]] ScriptDraft draftScript(const Bank& bank, const ScriptRequest& request, const Progress& progress = {});

/// Takes out the lines that have the word, and covers with other words the diphones that only they had. `words` is the
/// word list, unless the draft has its vocabulary. The draft gets a warning if a diphone is lost.
void strike(const Bank& bank, ScriptDraft& draft, const std::string& word, const Path& words = {},
            const Progress& progress = {});

/// Gives a line of the draft other phonemes, which may be typed as IPA or X-SAMPA.
void correctPhonemes(const Bank& bank, ScriptDraft& draft, std::size_t line, const std::string& typed);

/// Appends a draft's lines to the script in one transaction, and returns them with their names. A line that its layer
/// has already is left out.
std::vector<ScriptLine> addToScript(Bank& bank, const ScriptDraft& draft);

/// Applies strike() to the bank's own script for each `struck` word, and returns the lines that were added.
std::vector<ScriptLine> strikeFromScript(Bank& bank, std::span<const std::string> struck, const Path& words = {},
                                         const Progress& progress = {}, std::vector<std::string>* warnings = nullptr);

}  // namespace vocalise
