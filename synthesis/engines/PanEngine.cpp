#include "synthesis/engines/PanEngine.h"

#include "analysis/voice/CycleClock.h"
#include "synthesis/engines/NoiseWriter.h"
#include "synthesis/engines/PulseWriter.h"

namespace vocalise {

Audio PanEngine::render(const Performance& performance) const {
    constexpr double seamSeconds = 1e-5;  // rounding may part pieces that are meant to touch
    Audio output{performance.rate, std::vector<float>(performance.length)};
    if (performance.pieces.empty()) {
        return output;
    }
    const CycleClock clock(performance.f0);
    JoinSmoother joins(performance.pieces);
    PulseWriter pulses(output);
    NoiseWriter noise(output);
    VoiceState state;
    auto next = performance.pieces.begin();
    double time = 0;
    for (SampleIndex cycle = 0; time < output.seconds(); ++cycle) {
        time = clock.secondsAt(static_cast<double>(cycle));
        while (next != performance.pieces.end() && next->end <= std::min(time, output.seconds() - seamSeconds)) {
            ++next;
        }
        const Piece* piece = next != performance.pieces.end() && next->start <= time + seamSeconds ? &*next : nullptr;
        noise.advance(std::llround(time * output.rate), piece);
        if (piece == nullptr) {
            continue;
        }
        state.read(*piece->source, piece->sourceTime(time));
        if (state.voicing > 0) {
            joins.apply(time, state);
            pulses.add(state, time * output.rate, valueAt(performance.f0, time * framesPerSecond),
                       state.voicing * piece->gain(time));
        }
    }
    return output;
}

}  // namespace vocalise
