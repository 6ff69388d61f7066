#pragma once

#include "synthesis/SingPhrases.h"
#include "synthesis/control/Expression.h"

namespace vocalise {

/// Says where a recorded unit is heard in a song. Times are in seconds.
struct SungUnit {
    UnitId id;
    std::string takeName;
    std::string wanted;    ///< The name of the unit that the lyrics ask for, which differs where the voice lacks it.
    std::size_t note = 0;  ///< The index of the unit's note in the timeline.
    double start = 0;
    double end = 0;
    double sourceStart = 0;
    double sourceEnd = 0;
    int segment = 0;  ///< The index in the take of the held vowel, or of the diphone's second phoneme.
    /// The roughness is spectralChangeAt() the unit's start. It is set only if the unit is joined there to another
    /// recording and the joins were measured.
    std::optional<float> roughness;
    std::string layer;  ///< The name of the take's layer.
};

struct Song {
    Audio audio;
    Timeline timeline;
    std::vector<float> f0;  ///< The f0 that was asked for in each frame, in Hz, before any Effect::Bend.
    std::vector<std::string> warnings;
    std::vector<Gestures> gestures;  ///< The gestures of the notes, as in Delivery.
    std::vector<SungUnit> units;
};

struct SingOptions {
    FittingOptions fitting;
    GestureDefaults gestures;
    LoudnessShape loudness;
    std::vector<UnitId> banned;
    bool measuresJoins = false;
    PhraseCache* cache = nullptr;
    /// This callback receives the share of the work that is done. It may throw to stop the singing.
    std::function<void(double)> onProgress;
    const Expression* expression = nullptr;  ///< If set, this replaces `gestures` and `loudness`.
    Effects effects;
};

/// Lays a score out with consonants as long as the voice's own. Throws InputError as layOut() does.
[[nodiscard]] Timeline layOutFor(const Score& score, const Inventory& inventory);

/// Sings a score. The audio never clips. Throws InputError if the score cannot be sung.
[[nodiscard]] Song sing(const Score& score, const Inventory& inventory, const Engine& engine,
                        const SingOptions& options = {});

/// Takes the last steps of singing: it adds the f0, the gestures and the audio to a song that has its timeline.
/// `curves` brings the typical loudness and the soft-loud track. Throws InputError for an effect out of range.
void performSong(Song& song, std::span<const Cut> cuts, Delivery delivery, Curves curves, const Voice& voice,
                 const Engine& engine, const SingOptions& options);

}  // namespace vocalise
