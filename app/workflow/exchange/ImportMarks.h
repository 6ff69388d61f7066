#pragma once

#include "analysis/voice/PitchTrack.h"
#include "app/workflow/exchange/ImportPlan.h"

/// These functions import a take's marks and f0 from files, and keep a person's corrections.
namespace vocalise {

/// Returns the planned labels as a person's marks on a take. A gap that a faulty line has left gets the phoneme that
/// the prompt has there, if that leaves no doubt. Throws InputError if the labels belong to other audio, such as one of
/// the `earlier` takes of the same name.
[[nodiscard]] Annotation plannedMarks(const PlannedTake& planned, const Take& take, std::span<const Take> earlier,
                                      const PhoneSet& phones, const FileReading& reading);

struct MarksImported {
    bool changed = false;
    std::vector<std::string> conflicts;
    int displaced = 0;  ///< Counts the marks, or the frames of f0, by a person that were replaced.
    int automatic = 0;  ///< Counts the boundaries that are still the aligner's.
};

/// Merges a file's marks into a take's. `exported` is the record that came with the file, if one did.
MarksImported importMarks(Bank& bank, const Take& take, const Annotation& marks, const ExportedMarks& exported,
                          const ImportOptions& options);

/// Drops all of a take's marks, so that the next build aligns its prompt. Returns how many were a person's.
int dropMarks(Bank& bank, const Take& take);

/// Stores the planned f0 as a person's correction, in the frames where it differs from the measured f0. `measured` may
/// be empty if the take has been analysed. Throws InputError if the f0 belongs to other audio.
MarksImported importPitch(Bank& bank, const Take& take, const PlannedTake& planned, PitchTrack measured,
                          std::span<const Take> earlier, const ImportOptions& options, const FileReading& reading);

}  // namespace vocalise
