#include "synthesis/engines/PanEngine.h"

#include "analysis/voice/CycleClock.h"
#include "synthesis/engines/NoiseWriter.h"
#include "synthesis/engines/PieceReader.h"
#include "synthesis/engines/PulseWriter.h"

namespace vocalise {

Audio PanEngine::render(const Performance& performance) const {
    Audio output{performance.rate, std::vector<float>(performance.length)};
    if (performance.pieces.empty()) {
        return output;
    }
    const CycleClock clock(performance.f0);
    PieceReader pieces(performance);
    PulseWriter pulses(output);
    NoiseWriter noise(output, &VoiceAnalysis::noise);
    VoiceState state;
    double time = 0;
    for (SampleIndex cycle = 0; time < output.seconds(); ++cycle) {
        time = clock.secondsAt(static_cast<double>(cycle));
        const Piece* const piece = pieces.at(time);
        noise.advance(std::llround(time * output.rate), piece, pieces.joins().noiseGain(time));
        if (piece == nullptr) {
            continue;
        }
        state.read(*piece->source, piece->sourceTime(time));
        if (state.voicing > 0) {
            pieces.joins().apply(time, state);
            pulses.add(state, time * output.rate, valueAt(performance.f0, time * framesPerSecond),
                       state.voicing * piece->gain(time),
                       performance.source ? performance.source(time, cycle) : SourceChange{});
        }
    }
    return output;
}

}  // namespace vocalise
