#pragma once

#include "storage/formats/Sdif.h"
#include "storage/formats/TextGrid.h"

#include <map>

/// What is drawn from the frames of an SDIF file, and labels as such frames.
namespace vocalise {

struct PitchPoint {
    double time = 0;
    float f0 = 0;  ///< Hz; 0 where unvoiced.
};

/// The first 1FQ0 stream, in order of time.
[[nodiscard]] std::vector<PitchPoint> pitchIn(std::span<const SdifFrame> frames);

/// The markers of each 1MRK stream, in order of time. One that no 1END closes has no length.
[[nodiscard]] std::map<std::uint32_t, std::vector<Label>> markersIn(std::span<const SdifFrame> frames);

struct SdifTracks {
    std::vector<PitchPoint> pitch;                        ///< As pitchIn.
    std::map<std::uint32_t, std::vector<Label>> markers;  ///< As markersIn.
    bool isOwnAnalysis = false;                           ///< Whether this program wrote the file.
};

/// Without holding the frames. Throws InputError.
[[nodiscard]] SdifTracks readSdifTracks(const Path& path);

/// 1MRK frames for labels that are in order and do not overlap.
[[nodiscard]] std::vector<SdifFrame> markerFrames(std::span<const Label> labels, std::uint32_t stream);

}  // namespace vocalise
