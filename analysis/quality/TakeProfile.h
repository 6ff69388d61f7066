#pragma once

#include "analysis/models/Descriptors.h"
#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/PhoneSet.h"
#include "analysis/quality/CaptureFaults.h"
#include "analysis/quality/MicrophoneLevels.h"
#include "analysis/voice/Timbre.h"

namespace vocalise {

/// Describes the stable part of one sung vowel.
struct VowelProfile {
    std::string phoneme;
    double time = 0;         ///< The time of the stable part's middle, in seconds.
    double pitch = 0;        ///< The median pitch, as a MIDI number.
    float vibratoCents = 0;  ///< The vibrato's peak depth; 0 if the vowel is too short to tell.
    TimbreFrame timbre;
    /// The range of the pitch from lowest to highest, leaving out vibrato and the opening scoop.
    float wanderCents = 0;
    DescriptorValues quality;  ///< The descriptors' medians; all 0 unless the take has descriptors.
};

/// Holds what the checks need to know of a take. Levels are in dB of full scale.
struct TakeProfile {
    double seconds = 0;
    bool silent = false;
    Clipping clipping;
    float levelDb = 0;             ///< The level of the singing.
    std::optional<float> noiseDb;  ///< The level of the room, if the take has a pause in which to measure it.
    double noiseTime = 0;
    float openingDb = 0;
    float closingDb = 0;
    std::vector<VowelProfile> vowels;
    CaptureFaults capture;
    std::optional<DescriptorValues> quality;  ///< The summary of the whole take's descriptors, if it has any.
    /// A take with several named microphones has the levels of each, the one in use first. Any other has none.
    std::vector<MicrophoneLevels> microphones;
};

/// Measures a take for the checks. The annotation may be empty; the tracks may not.
[[nodiscard]] TakeProfile profileTake(const TimbreTrack& timbre, const PitchTrack& pitch, const Clipping& clipping,
                                      const Annotation& annotation, const PhoneSet& phones,
                                      const std::optional<DescriptorTracks>& descriptors = {});

/// Returns the peak depth in cents of the strongest modulation from 4 to 8 Hz. Unvoiced frames are passed over.
[[nodiscard]] float vibratoDepth(std::span<const float> f0);

}  // namespace vocalise
