#pragma once

#include "app/workflow/common/Progress.h"
#include "app/workflow/sing/OutsideRecording.h"
#include "app/workflow/sing/Typing.h"
#include "storage/bank/BankVoice.h"
#include "storage/bank/Phrases.h"
#include "storage/scores/ScoreFile.h"
#include "synthesis/live/LivePhrase.h"
#include "synthesis/style/Style.h"

namespace vocalise {

/// Sings with a bank, which must outlive this object. With Use::Editing, each call sees the bank's latest state. Only
/// one thread may use it at a time. Every member throws InputError.
class Audition {
public:
    enum class Use {
        Once,
        /// The audition caches what it has sung, so that after an edit only the phrases that changed are sung again.
        Editing
    };

    explicit Audition(const Bank& bank, Use use = Use::Once);

    [[nodiscard]] Song sing(const Arrangement& phrase, bool measuresJoins = false, const Progress& progress = {});

    /// Returns the phrase set to follow a recording in which its words are sung, with that recording's notes. Adds to
    /// `warnings`.
    [[nodiscard]] Arrangement following(Arrangement phrase, const Path& recording, std::vector<std::string>& warnings,
                                        const Progress& progress = {});

    /// Prepares words, or phonemes in [brackets], for an Instrument to play.
    [[nodiscard]] LivePhrase prepareLive(const std::string& lyrics, const Progress& progress = {});

    /// Returns the voice's typical pitch, rounded to a MIDI note.
    [[nodiscard]] double usualPitch();
    /// Returns the median pitch of a recording of speech, rounded to a MIDI note.
    [[nodiscard]] double usualPitchOf(const Path& speech);
    /// Parses the id of a unit, which must be in the voice.
    [[nodiscard]] UnitId unitNamed(const std::string& text);
    /// Returns a sheet that sings the diphone leading into a segment of a take, between vowels, three times: below the
    /// pitch at which it was recorded, on it, and above it. It pins that very unit, and those around it in the take.
    [[nodiscard]] Sheet tryDiphone(TakeId take, int segment);

private:
    [[nodiscard]] const Inventory& inventory();
    [[nodiscard]] OutsideRecording& recordingAt(const Path& path, int rate, const Progress& progress);
    /// Returns the expression of the phrase's recording or style, or null if the phrase is sung by rule.
    [[nodiscard]] std::unique_ptr<Expression> expressionOf(const Arrangement& phrase, const Progress& progress);

    const Bank& _bank;
    Use _use;
    std::optional<BankVoice> _voice;
    std::optional<Inventory> _inventory;
    PhraseCache _cache;
    std::string _cachedEngine;
    Style _style;
    std::string _styleStamp;
    std::optional<OutsideRecording> _recording;
};

/// Reads a score's sheet, with its warnings. A score with no lyrics is sung on a plain syllable. If `lyrics` are given,
/// they replace the score's own. Throws InputError, naming the file.
[[nodiscard]] LoadedScore loadScore(const Path& path, const Pronouncer& pronouncer, const ScoreChoice& choice = {},
                                    const std::string& lyrics = {});

/// These two sing a score file or a typed phrase in one call. Both throw InputError, naming the score or the bank.
[[nodiscard]] Song singScore(const Bank& bank, const Path& score, const std::string& engine);
[[nodiscard]] Song singPhrase(const Bank& bank, const Phrase& phrase, const std::string& engine);

}  // namespace vocalise
