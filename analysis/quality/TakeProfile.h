#pragma once

#include "analysis/models/Descriptors.h"
#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/PhoneSet.h"
#include "analysis/quality/CaptureFaults.h"
#include "analysis/quality/Clipping.h"
#include "analysis/voice/Timbre.h"

namespace vocalise {

/// The stable part of one sung vowel.
struct VowelProfile {
    std::string phoneme;
    double time = 0;         ///< Of its middle.
    double pitch = 0;        ///< Median, as a MIDI number.
    float vibratoCents = 0;  ///< Peak depth; 0 if the vowel is too short to tell.
    TimbreFrame timbre;
    float wanderCents = 0;  ///< How far its pitch strays from lowest to highest, vibrato and the scoop into it aside.
    DescriptorValues quality;  ///< All 0 unless the take has been described.
};

/// What the checks need to know of a take. Levels are dB of full scale.
struct TakeProfile {
    double seconds = 0;
    bool silent = false;
    Clipping clipping;
    float levelDb = 0;             ///< Of the singing.
    std::optional<float> noiseDb;  ///< Of the room, if the take has a pause in which to hear it.
    double noiseTime = 0;
    float openingDb = 0;
    float closingDb = 0;
    std::vector<VowelProfile> vowels;
    CaptureFaults capture;
    std::optional<DescriptorValues> quality;  ///< Of the whole take.
};

/// The annotation may be empty; the tracks may not.
[[nodiscard]] TakeProfile profileTake(const TimbreTrack& timbre, const PitchTrack& pitch, const Clipping& clipping,
                                      const Annotation& annotation, const PhoneSet& phones,
                                      const std::optional<DescriptorTracks>& descriptors = {});

/// The peak depth in cents of the strongest modulation from 4 to 8 Hz. Unvoiced frames are passed over.
[[nodiscard]] float vibratoDepth(std::span<const float> f0);

}  // namespace vocalise
