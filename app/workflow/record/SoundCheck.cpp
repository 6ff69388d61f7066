#include "app/workflow/record/SoundCheck.h"

#include "analysis/dsp/Waveform.h"
#include "analysis/voice/Analyser.h"
#include "storage/formats/Text.h"

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

std::string decibels(double value) {
    return formatNumber(std::abs(value), 0) + " dB";
}

/// Judges one microphone. It may be softer than usual by `allowanceDb`, and so be that much nearer to the noise.
SoundCheck checkOneMicrophone(const SoundSample& sample, float allowanceDb, std::span<const TakeProfile> earlier) {
    constexpr float leastHeadroomDb = 3;
    constexpr float lowestPeakDb = -30;
    constexpr float leastMarginDb = 35;  // a little more than the 30 dB that the checks ask of a take
    MemorySource quiet(sample.room);
    std::vector<float> levels;
    std::ranges::transform(measureTimbre(quiet), std::back_inserter(levels), &TimbreFrame::levelDb);
    const float roomDb = median(levels);
    MemorySource voice(sample.voice);
    const TakeProfile sung = profileTake(measureTimbre(voice), trackPitch(sample.voice), findClipping(voice),
                                         {{}, sample.voice.seconds()}, PhoneSet());
    const float peakDb = powerToDb(square(Waveform(sample.voice).peak()));
    const float marginDb = sung.levelDb - roomDb;
    if (sung.silent || marginDb <= 6) {
        return {{}, {"No voice was heard. Check the microphone, its channel and its gain."}};
    }
    SoundCheck check{{"The voice peaks " + decibels(peakDb) + " under full scale, and " +
                      (marginDb > 90 ? "the room is silent." : "the room is " + decibels(marginDb) + " under it.")}};
    if (peakDb > -leastHeadroomDb || sung.clipping.flatTops > 1) {
        check.problems.emplace_back("The input is too hot, and loud notes will clip. Turn the gain down.");
    } else if (peakDb < lowestPeakDb - allowanceDb) {
        check.problems.push_back("The voice peaks " + decibels(peakDb) + " under full scale. Turn the gain up.");
    }
    if (marginDb < leastMarginDb - allowanceDb) {
        check.problems.push_back("The room is only " + decibels(marginDb) +
                                 " under the voice. Find the noise, or come closer to the microphone.");
    }
    std::ranges::move(changesSince(earlier, sung.levelDb, roomDb), std::back_inserter(check.problems));
    return check;
}

}  // namespace

std::vector<std::string> changesSince(std::span<const TakeProfile> earlier, std::optional<float> voiceDb,
                                      std::optional<float> roomDb) {
    // These are tighter than the limits of the checks, since a change between days affects all later takes.
    constexpr float levelToleranceDb = 3.5F;
    constexpr float noiseToleranceDb = 6;
    std::vector<float> levels;
    std::vector<float> noises;
    for (const TakeProfile& take : earlier) {
        if (!take.silent) {
            levels.push_back(take.levelDb);
        }
        if (take.noiseDb) {
            noises.push_back(*take.noiseDb);
        }
    }
    std::vector<std::string> changes;
    if (const float change = voiceDb.value_or(0) - median(levels);
        voiceDb && !levels.empty() && std::abs(change) > levelToleranceDb) {
        changes.push_back("The voice is " + decibels(change) + (change < 0 ? " softer" : " louder") +
                          " than in the earlier takes. Match the gain, and the distance to the microphone.");
    }
    if (const float change = roomDb.value_or(0) - median(noises);
        roomDb && !noises.empty() && std::abs(change) > noiseToleranceDb) {
        changes.push_back("The room is " + decibels(change) + (change < 0 ? " quieter" : " noisier") +
                          " than in the earlier takes. Check the gain, and what is running nearby.");
    }
    return changes;
}

std::string describe(const SoundCheck& check) {
    return joinSymbols(check.problems.empty() ? check.figures : check.problems);
}

SoundCheck checkSound(std::span<const SoundSample> samples, const Layer& layer, const TakeChecks& known) {
    constexpr float spareAllowanceDb = 15;  // A microphone across the room is meant to hear the room.
    const float softeningDb = std::max(0.0F, -decibelsOfLoudness(loudnessOfDynamic(layer.dynamic).value_or(1)));
    const std::vector<TakeProfile> earlier = known.profilesOf(layer.name);
    const auto named = std::ranges::find(samples, known.microphoneOf(layer.name), &SoundSample::microphone);
    const SoundSample* const used = named != samples.end() ? &*named : samples.data();
    SoundCheck all;
    for (const SoundSample& sample : samples) {
        const SoundCheck own = &sample == used ? checkOneMicrophone(sample, softeningDb, earlier)
                                               : checkOneMicrophone(sample, softeningDb + spareAllowanceDb, {});
        const std::string lead = samples.size() > 1 ? "Microphone " + inQuotes(sample.microphone) + ": " : "";
        for (const auto part : {&SoundCheck::figures, &SoundCheck::problems}) {
            if (!(own.*part).empty()) {
                (all.*part).push_back(lead + joinSymbols(own.*part));
            }
        }
    }
    return all;
}

}  // namespace vocalise
