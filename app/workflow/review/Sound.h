#pragma once

#include "analysis/alignment/StableHabits.h"
#include "analysis/dsp/Spectrogram.h"
#include "analysis/dsp/Waveform.h"
#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/Mismatch.h"
#include "analysis/voice/PitchCorrection.h"
#include "analysis/voice/Timbre.h"
#include "analysis/voice/VoiceAnalysis.h"
#include "storage/bank/Conflicts.h"
#include "synthesis/control/Timing.h"

namespace vocalise {

/// Holds audio with its marks and analyses, ready to be shown. Its large parts are shared between copies, and are never
/// null.
struct Sound {
    int rate = 0;
    Annotation annotation;  ///< The annotation always has the duration, but has no segments until the take is aligned.
    std::shared_ptr<const Waveform> waveform = std::make_shared<Waveform>();
    /// `tracks` and `timbre` are empty if the sound has not been analysed.
    std::shared_ptr<const VoiceAnalysis> tracks = std::make_shared<VoiceAnalysis>();
    std::shared_ptr<const TimbreTrack> timbre = std::make_shared<TimbreTrack>();
    PitchCorrection correction;  ///< A person's correction of f0, which is already applied to `tracks`.
    /// Reads a range of the envelope, which is too large to hold whole. The function is empty if there is no envelope.
    /// Any thread may call it.
    std::function<EnvelopeTrack(FrameRange)> envelope;
    std::optional<double> targetPitch;
    PhoneSet phones = PhoneSet();
    std::shared_ptr<const std::vector<PromptWord>> words = std::make_shared<std::vector<PromptWord>>();
    /// The authors are as they were when the take was read, so a person's mark that they lack has been placed since.
    std::shared_ptr<const MarkAuthors> authors = std::make_shared<MarkAuthors>();
    std::vector<Mismatch::Stretch> mismatches;  ///< These stretches are shown as not matching the prompt.
    /// Stable parts follow a moved boundary as the bank's habits have it.
    std::shared_ptr<const StableHabits> habits = std::make_shared<StableHabits>();
    std::vector<Conflict> conflicts;  ///< The other versions of these open conflicts are shown.

    [[nodiscard]] const Audio& audio() const { return waveform->audio(); }
    [[nodiscard]] double seconds() const { return annotation.duration; }
    /// Returns whether the annotation's stable parts and cuts are meaningful, which needs an analysis.
    [[nodiscard]] bool hasUnits() const { return !timbre->empty(); }
};

/// Reads a take's Sound without its waveform, which takes longest to read.
[[nodiscard]] Sound soundOfTake(const Bank& bank, const Take& take, Annotation annotation, PitchCorrection correction);
/// Reads a take's waveform. Throws InputError if the audio cannot be read.
[[nodiscard]] std::shared_ptr<const Waveform> waveformOf(const Bank& bank, const Take& take);

/// Makes a Sound of a synthesized song, with its phonemes and no analysis.
[[nodiscard]] Sound soundOfSong(Audio audio, const Timeline& timeline, const PhoneSet& phones);

/// Returns an excerpt to listen to, with faded ends. A `stretch` other than 1 scales its length and keeps its pitch.
/// Any thread may call this.
[[nodiscard]] Audio clipOf(const Audio& audio, double start, double end, double stretch = 1);

/// These two read only a stretch of a take's audio, which may reach beyond its ends. Both throw InputError.
[[nodiscard]] Audio clipOfTake(const Bank& bank, const Take& take, double start, double end);
/// The spectrogram is wide-band, and reaches up to 8 kHz.
[[nodiscard]] Spectrogram spectrogramOfTake(const Bank& bank, const Take& take, double start, double end, int columns);

/// Returns the envelope between two times, in the form that spectrogram() returns. Any thread may call this.
[[nodiscard]] Spectrogram envelopePicture(const Sound& sound, double start, double end, int columns, double highestHz);

}  // namespace vocalise
