#pragma once

#include <optional>

namespace vocalise {

/// The way from one note to the next (Ardaillon 2017, 4.4.2.1).
struct Transition {
    double centre = 0;     ///< Seconds after the later note starts.
    double before = 0.08;  ///< Seconds on each side of the centre.
    double after = 0.1;
    double preparation = 0;  ///< Cents from the earlier note, at the turn before the centre.
    double overshoot = 0;    ///< Cents from the later note, at the turn after it.

    friend bool operator==(const Transition&, const Transition&) = default;
};

/// An attack after a rest, or a release before one.
struct Slide {
    double seconds = 0.08;
    double cents = -50;  ///< From the note, at the end that meets the silence.

    friend bool operator==(const Slide&, const Slide&) = default;
};

struct Vibrato {
    static constexpr double slowestHz = 2;
    static constexpr double fastestHz = 12;
    static constexpr double widestCents = 300;

    double hz = 5.5;
    double cents = 25;      ///< Peak.
    double delay = 0.15;    ///< Seconds from the start of the sustain.
    double swelling = 0.4;  ///< Seconds to full depth.
    double fading = 0.15;

    friend bool operator==(const Vibrato&, const Vibrato&) = default;
};

/// How the pitch moves around one note. Whatever is missing goes by rule.
struct NoteShape {
    std::optional<Transition> transition;  ///< Into it, unless a rest comes first.
    std::optional<Slide> attack;
    std::optional<Slide> release;
    std::optional<Vibrato> vibrato;

    /// With what it is missing taken from another.
    [[nodiscard]] NoteShape over(const NoteShape& other) const {
        return {transition ? transition : other.transition, attack ? attack : other.attack,
                release ? release : other.release, vibrato ? vibrato : other.vibrato};
    }
    friend bool operator==(const NoteShape&, const NoteShape&) = default;
};

}  // namespace vocalise
