#pragma once

#include "synthesis/control/Polyline.h"
#include "synthesis/effects/MusicalScale.h"

#include <map>

namespace vocalise {

/// Each has an amount, which is a constant or a curve. docs/effects.md gives the methods.
enum class Effect {
    Intensity,
    Mouth,
    SoftLoud,
    VibratoEffort,
    Breathiness,
    Whisper,
    Roughness,
    Growl,
    Jitter,
    Shimmer,
    Formants,
    FormantTuning,
    Mapping,
    Morph,
    Bend,
    Intonation,
    Tuning,
    Vibrato,
    VibratoRate,
    Tremolo,
    HarmonyLevel,
    Choir,
};

struct EffectInfo {
    Effect effect;
    const char* name;  ///< As the command line and saved phrases spell it.
    double lowest;
    double highest;
    double neutral;  ///< What it is until it is set.
    const char* purpose;

    /// Whether it borrows from recordings other than the one that is transformed.
    [[nodiscard]] bool needsBank() const { return effect == Effect::SoftLoud || effect == Effect::Morph; }
};

/// In the order of the enumeration.
[[nodiscard]] std::span<const EffectInfo> allEffects();
[[nodiscard]] const EffectInfo& infoOf(Effect effect);

/// How each cycle of a rough voice departs from the regular, to be looped. With none, they are drawn at random.
struct PulsePattern {
    static constexpr std::size_t mostCycles = 1000;

    std::vector<float> delays;  ///< Scaled so that one period differs from the next by 1, on average.
    std::vector<float> levels;  ///< As many, scaled so that one differs from the next by 1.

    friend bool operator==(const PulsePattern&, const PulsePattern&) = default;
};

/// All the settings of the chain. As it is made, it changes nothing.
struct Effects {
    static constexpr int mostSubharmonics = 5;
    static constexpr std::size_t mostHarmonies = 4;
    static constexpr int widestHarmony = 24;

    std::map<Effect, Polyline> amounts;  ///< Over the seconds of the output.
    MusicalScale scale;                  ///< For tuning and harmony.
    Polyline timbreMap;                  ///< From Hz to Hz, rising.
    int subharmonics = 1;                ///< Of roughness, between two harmonics.
    std::vector<int> harmony;            ///< Semitones from the melody, for each added voice.
    PulsePattern pulses;

    /// A neutral constant is not kept.
    void set(Effect effect, Polyline amount);
    void set(Effect effect, double amount) { set(effect, Polyline::constant(amount)); }
    [[nodiscard]] Polyline amountOf(Effect effect) const;
    [[nodiscard]] std::vector<float> over(Effect effect, FrameRange frames) const;
    /// Whether any of them is ever away from its neutral amount.
    [[nodiscard]] bool uses(std::initializer_list<Effect> effects) const;
    /// Throws InputError for a setting out of range, with the range.
    void check() const;

    friend bool operator==(const Effects&, const Effects&) = default;
};

/// A warning for each setting that does nothing without another.
[[nodiscard]] std::vector<std::string> idleSettingsOf(const Effects& effects);

}  // namespace vocalise
