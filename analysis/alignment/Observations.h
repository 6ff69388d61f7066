#pragma once

#include "analysis/voice/PitchTrack.h"
#include "analysis/voice/Timbre.h"

namespace vocalise {

/// What the aligner hears of a take, one feature after another so that frames can be scored in vectors.
class Observations {
public:
    /// The features that trained states model.
    static constexpr int dimensions = melCepstrumSize + 8;

    /// The features that mean the same for every voice, on which the untrained first pass runs.
    enum class Cue { Level, MidLevel, HighShare, Periodicity };
    static constexpr int cueCount = 4;

    Observations() = default;
    /// The tracks must have the same length.
    Observations(const TimbreTrack& timbre, const PitchTrack& pitch);

    [[nodiscard]] int size() const { return _size; }
    /// Features lie size() values apart.
    [[nodiscard]] std::span<const float> feature(int index) const { return row(index); }
    [[nodiscard]] std::span<const float> cue(Cue which) const { return row(dimensions + static_cast<int>(which)); }
    /// For each frame, how much the sound changes on the way into it. Peaks are near 1.
    [[nodiscard]] std::span<const float> change() const { return row(dimensions + cueCount); }
    /// The same for a step from one note to another.
    [[nodiscard]] std::span<const float> noteChange() const { return row(dimensions + cueCount + 1); }
    /// From 0 to 1, how much news each frame brings: little in the middle of a held note.
    [[nodiscard]] std::span<const float> novelty() const { return row(dimensions + cueCount + 2); }
    /// Whether the take holds nothing but the room.
    [[nodiscard]] bool isSilent() const { return _silent; }
    /// The level of the room, on the scale of Cue::Level.
    [[nodiscard]] float floorDb() const { return _floorDb; }

private:
    [[nodiscard]] std::span<const float> row(int index) const {
        return std::span(_values).subspan(static_cast<std::size_t>(index) * _size, _size);
    }

    int _size = 0;
    float _floorDb = 0;
    bool _silent = true;
    std::vector<float> _values;
};

}  // namespace vocalise
