#include "analysis/voice/PitchTrack.h"

namespace vocalise {

std::vector<FrameRange> PitchTrack::runs() const {
    std::vector<FrameRange> found;
    for (int frame = 0; frame < size(); ++frame) {
        if (frame == 0 || voiced(frame) != voiced(frame - 1)) {
            found.push_back({frame, frame});
        }
        ++found.back().end;
    }
    return found;
}

std::vector<FrameRange> PitchTrack::voicedRuns() const {
    std::vector<FrameRange> found = runs();
    std::erase_if(found, [this](FrameRange run) { return !voiced(run.first); });
    return found;
}

FrameRange PitchTrack::voicedAround(int frame) const {
    FrameRange run{frame, frame};
    while (run.end < size() && voiced(run.end)) {
        ++run.end;
    }
    while (run.first > 0 && voiced(run.first - 1)) {
        --run.first;
    }
    return run;
}

}  // namespace vocalise
