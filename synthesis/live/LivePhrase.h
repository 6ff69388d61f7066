#pragma once

#include "synthesis/score/Score.h"
#include "synthesis/units/Inventory.h"

#include <functional>

namespace vocalise {

/// Places in a LivePhrase, in samples and in this order.
struct LiveSyllable {
    std::string phonemes;
    SampleIndex start = 0;
    SampleIndex holdStart = 0;  ///< A held note wanders to and fro between these two.
    SampleIndex holdEnd = 0;
    SampleIndex leaving = 0;  ///< Where the vowel sets out for what follows.
    SampleIndex end = 0;      ///< Of its closing consonants; `leaving` if it has none.
};

/// A voice's way through some words, with the glottis taken out: all that an Instrument needs, and all in memory.
struct LivePhrase {
    static constexpr int highestRate = 48000;
    static constexpr int order = 48;
    static constexpr std::size_t mostSyllables = 500;

    /// A vocal tract as a normalised lattice, whose coefficients can be mixed and changed while it rings.
    struct Tract {
        std::array<float, order> reflections{};
        float gain = 0;  ///< 0 where it is unvoiced.
        float f0 = 1;    ///< As recorded.
    };

    std::vector<Tract> tracts;  ///< One for each frame.
    Audio noise;                ///< The consonants and the breath, as recorded.
    std::vector<LiveSyllable> syllables;
    double pitch = 0;  ///< The MIDI number for which its units were chosen.
    std::vector<std::string> warnings;
};

/// A syllable for each note. Each tract is the envelope over the pulse of a neutral VoiceQuality, so that this sounds
/// like the singer, and the player departs from it. `onProgress` may throw to stop it. Throws InputError if the score
/// cannot be sung, or is too long.
[[nodiscard]] LivePhrase preparePhrase(const Score& score, const Inventory& inventory,
                                       std::span<const UnitId> banned = {},
                                       const std::function<void(double)>& onProgress = {});

}  // namespace vocalise
