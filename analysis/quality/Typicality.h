#pragma once

#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/PhoneSet.h"
#include "analysis/voice/Timbre.h"

/// These functions judge how unlike the other instances of its phoneme each segment of a bank is. A wrong label or a
/// misplaced mark makes it so. Any thread may call them.
namespace vocalise {

/// Holds what is compared of one segment.
struct SegmentShape {
    /// A colour holds a mel cepstrum, the level against the take's, the middle and high bands' against that, and the
    /// voicing.
    using Colour = std::array<float, melCepstrumSize + 4>;

    int phone = PhoneSet::silence;
    float seconds = 0;
    Colour head{};  ///< The mean colours just after the start, over the stable part, and just before the end.
    Colour stable{};
    Colour tail{};
    float stepSeconds = 0;  ///< How far after the start the sound turns from the phoneme before into this one.
    float unsteadinessDb = 0;
    float stableShare = 0;
    float stablePlace = 0;  ///< The middle of the stable part, from 0 at the start to 1 at the end.
    float cutDb = 0;        ///< The distance of the spectrum at the cut from that of the stable part.
};

/// Returns the level that a twentieth of a take's frames exceed, in dB of full scale.
[[nodiscard]] float loudLevelOf(const TimbreTrack& timbre);

[[nodiscard]] std::vector<SegmentShape> shapesOf(const Annotation& annotation, const TimbreTrack& timbre,
                                                 const PitchTrack& pitch, const PhoneSet& phones);

/// Says how odd each side of a segment is, in robust standard deviations. An ordinary one has about 1 or less.
struct SegmentOddity {
    float start = 0;
    float sound = 0;
    float length = 0;
    float stablePart = 0;
    float cut = 0;
    int likestPhone = PhoneSet::silence;  ///< The phone whose usual colour is nearest to that of the stable part.
};

/// Returns the oddity of each segment of each take. A phoneme with few instances borrows the spread of all phonemes.
[[nodiscard]] std::vector<std::vector<SegmentOddity>> odditiesOf(std::span<const std::vector<SegmentShape>> takes,
                                                                 const PhoneSet& phones);

}  // namespace vocalise
