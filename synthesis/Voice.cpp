#include "synthesis/Voice.h"

namespace vocalise {

std::vector<SegmentSound> describeSegments(const Annotation& annotation, const PitchTrack& pitch,
                                           const std::vector<float>& loudness, const TimbreTrack& timbre) {
    std::vector<SegmentSound> sounds;
    for (const Segment& segment : annotation.segments) {
        const int first = std::min(nearestFrame(segment.stableStart.time), pitch.size() - 1);
        const FrameRange stable{first, std::clamp(nearestFrame(segment.stableEnd.time), first + 1, pitch.size())};
        std::vector<float> voiced = slice(pitch.f0, stable);
        std::erase(voiced, 0.0F);
        const int cut = nearestFrame(segment.cut.time);
        sounds.push_back({median(voiced), static_cast<float>(voiced.size()) / static_cast<float>(stable.size()),
                          median(slice(loudness, stable)), meanTimbre(timbre, {cut - 2, cut + 3}).cepstrum,
                          median(slice(pitch.confidence, stable))});
    }
    return sounds;
}

}  // namespace vocalise
