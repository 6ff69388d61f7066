#include "analysis/quality/MicrophoneLevels.h"

#include "analysis/dsp/Numbers.h"
#include "analysis/dsp/Simd.h"

#include <numeric>

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

MicrophoneLevels measureMicrophone(AudioSource& source) {
    constexpr int momentsASecond = 10;
    constexpr float sungRangeDb = 15;  // Moments further under the loudest are pauses and consonants.
    constexpr float nothingDb = -120;
    const SampleIndex length = source.rate() / momentsASecond;
    std::vector<float> levels;
    for (SampleIndex first = 0; first + length <= source.length(); first += length) {
        std::vector<float> moment = source.read(first, length).samples;
        const auto offset =
            static_cast<float>(std::reduce(moment.begin(), moment.end(), 0.0) / static_cast<double>(length));
        std::ranges::transform(moment, moment.begin(), [offset](float sample) { return sample - offset; });
        // Digital silence is a gate or a loss, and not the room.
        if (const float levelDb = powerToDb(simd::dot(moment, moment) / static_cast<double>(length));
            levelDb > nothingDb) {
            levels.push_back(levelDb);
        }
    }
    if (levels.empty()) {
        return {{}, nothingDb, nothingDb};
    }
    const auto [quietestDb, loudestDb] = std::ranges::minmax(levels);
    std::erase_if(levels, [least = loudestDb - sungRangeDb](float levelDb) { return levelDb < least; });
    return {{}, median(levels), quietestDb, findClipping(source)};
}

bool isDead(const MicrophoneLevels& microphone, const MicrophoneLevels& other) {
    constexpr float faintestDb = -85;
    // Hiss stays level where a voice comes and goes. A take with no pause cannot tell them apart.
    constexpr float steadyDb = 6;
    constexpr float clearPauseDb = 20;
    return microphone.levelDb < faintestDb ||
           (microphone.levelDb - microphone.noiseDb < steadyDb && other.levelDb - other.noiseDb > clearPauseDb);
}

}  // namespace vocalise
