#pragma once

#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/PhoneSet.h"
#include "analysis/voice/PitchTrack.h"

/// The notes on which a take is sung. Only a person's corrections are stored; the rest follows from its phonemes and
/// its f0, so it keeps up with both. Any thread.
namespace vocalise {

struct TierNote {
    double start = 0;  ///< Seconds, inside its vowel.
    double end = 0;
    int pitch = 0;  ///< A MIDI number; 0 if nothing in the take is voiced.
    Origin origin = Origin::Machine;
    std::size_t label = 0;  ///< Its vowel, among the phonemes. A correction goes by its time instead.

    [[nodiscard]] double middle() const { return (start + end) / 2; }
    friend bool operator==(const TierNote&, const TierNote&) = default;
};

/// In order. The notes of a vowel cover it.
using NoteTier = std::vector<TierNote>;

/// Each vowel starts a note, and may hold more. One that has no pitch of its own gets that of the nearest note.
[[nodiscard]] NoteTier transcribeTier(std::span<const Label> labels, const PitchTrack& pitch, const PhoneSet& phones);

/// A correction belongs to the vowel that it overlaps most. A vowel that has any has those in place of its own notes.
[[nodiscard]] NoteTier withCorrections(const NoteTier& tier, const NoteTier& corrections);

/// The note that holds a time, or the nearest. There must be one.
[[nodiscard]] std::size_t noteNear(const NoteTier& tier, double time);

/// An edit at a time. It makes all the notes of that vowel a person's.
struct NoteEdit {
    enum class Kind {
        SetPitch,
        Split,    ///< The later part gets the pitch.
        Merge,    ///< With the next note of the vowel, or else the one before.
        Restore,  ///< The vowel's notes are the machine's again.
    };

    Kind kind = Kind::SetPitch;
    double time = 0;
    int pitch = 0;
};

/// The corrections after an edit of `shown`, which has them applied. An edit that there is no room for changes nothing.
[[nodiscard]] NoteTier afterEdit(NoteTier corrections, const NoteTier& shown, const NoteEdit& edit);

/// All of a tier, as a person's.
[[nodiscard]] NoteTier asCorrections(NoteTier tier);

}  // namespace vocalise
