#pragma once

#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/PhoneSet.h"
#include "analysis/voice/Timbre.h"
#include "analysis/voice/VoiceAnalysis.h"

namespace vocalise {

/// Summarises how one recorded phoneme sounds. This is all that unit selection reads of the audio.
struct SegmentSound {
    float f0 = 0;           ///< The median f0 of the stable part, in Hz; 0 if it is unvoiced.
    float voicing = 0;      ///< The voiced share of the stable part.
    float loudness = 0;     ///< The median loudness of the stable part, in sones.
    MelCepstrum timbre{};   ///< The mean timbre around the cut.
    float periodicity = 1;  ///< The median confidence of f0 over the stable part.
};

/// Raise this version whenever a change to describeSegments() should make its stored results stale.
inline constexpr int segmentSoundVersion = 2;

/// Returns the sound of each segment of an annotation.
[[nodiscard]] std::vector<SegmentSound> describeSegments(const Annotation& annotation, const PitchTrack& pitch,
                                                         const std::vector<float>& loudness, const TimbreTrack& timbre);

struct VoiceTake {
    std::string name;
    Annotation annotation;
    std::vector<SegmentSound> sounds;
    std::int64_t id = 0;
    std::string stamp;  ///< The stamp differs between any two recordings, and between two analyses of one.
    /// Says for each segment whether no unit may be made from it. It is empty if all may be used.
    std::vector<bool> leftOut;
    std::string layer;  ///< A note can ask for a take by the name of its layer, or by its colour.
    std::string colour;
    double dynamic = 1;  ///< The dynamic is the loudness at which the take was meant to be sung, relative to mf.
};

/// Supplies what the synthesizer needs of a bank. Use each object from one thread at a time.
class Voice {
public:
    virtual ~Voice() = default;

    [[nodiscard]] virtual const PhoneSet& phones() const = 0;
    /// Returns the sample rate at which the voice sings.
    [[nodiscard]] virtual int rate() const = 0;
    [[nodiscard]] virtual const std::vector<VoiceTake>& takes() const = 0;
    /// analysis(), audio() and f0() each return those frames of `range` that the take has, at rate().
    [[nodiscard]] virtual VoiceAnalysis analysis(int take, FrameRange range) const = 0;
    [[nodiscard]] virtual Audio audio(int take, FrameRange range) const = 0;
    [[nodiscard]] virtual std::vector<float> f0(int take, FrameRange range) const = 0;
};

}  // namespace vocalise
