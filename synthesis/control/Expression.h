#pragma once

#include "synthesis/control/Dynamics.h"
#include "synthesis/control/Gestures.h"

namespace vocalise {

/// How a timeline is to be sung, frame by frame.
struct Delivery {
    std::vector<float> pitch;        ///< MIDI numbers. It goes on through rests.
    std::vector<float> loudness;     ///< Relative to the voice's own.
    std::vector<Gestures> gestures;  ///< One for each note, or none if the pitch is not made of them.
    /// Whether the curves hold jitter, micro-prosody, and how much louder one vowel is than another. If not, the voice
    /// adds its own.
    bool isComplete = false;
    EnvelopeTrack timbre;  ///< For Colouring::morph.
};

/// A source of timing, f0 and dynamics. Any thread.
class Expression {
public:
    virtual ~Expression() = default;

    /// May change the lengths of the consonants, which come with those that are typical of the voice.
    virtual void time(Timeline& /*timeline*/, const PhoneSet& /*phones*/) const {}
    [[nodiscard]] virtual Delivery deliver(const Timeline& timeline, const PhoneSet& phones) const = 0;
};

/// The same gestures on every note that has none of its own (Ardaillon 2017, chapter 4).
class RuleExpression final : public Expression {
public:
    explicit RuleExpression(const GestureDefaults& gestures = {}, const LoudnessShape& loudness = {})
        : _gestures(gestures), _loudness(loudness) {}

    [[nodiscard]] Delivery deliver(const Timeline& timeline, const PhoneSet& phones) const override;

private:
    GestureDefaults _gestures;
    LoudnessShape _loudness;
};

/// The loudness that the score itself asks for: that of each note, with a dip where a vowel is sung anew.
[[nodiscard]] std::vector<float> writtenLoudness(const Timeline& timeline);

}  // namespace vocalise
