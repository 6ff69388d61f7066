#pragma once

#include "synthesis/live/Instrument.h"

#include <optional>

namespace vocalise {

/// One gesture of a player, written down. What it leaves empty stays as it was.
struct Move {
    enum class Note { Unchanged, Start, Stop };

    double time = 0;  ///< Seconds.
    Note note = Note::Unchanged;
    std::optional<double> pitch;
    std::optional<float> effort;
    std::optional<float> tenseness;
    std::optional<Register> mechanism;

    void makeOn(Instrument& instrument) const;

    friend bool operator==(const Move&, const Move&) = default;
};

/// Plays moves that are in order of time, each on its sample, and then a second more. Both arguments must
/// outlive it. One thread an object; nothing allocates.
class MovePlayer {
public:
    MovePlayer(Instrument& instrument, std::span<const Move> moves);

    /// Of all that it plays, in samples.
    [[nodiscard]] SampleIndex length() const { return _length; }
    void render(std::span<float> block);

private:
    Instrument& _instrument;
    std::span<const Move> _left;
    SampleIndex _length;
    SampleIndex _done = 0;
};

/// All of it at once.
[[nodiscard]] Audio renderMoves(Instrument& instrument, std::span<const Move> moves);

}  // namespace vocalise
