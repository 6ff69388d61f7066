#pragma once

#include "analysis/phonetics/Annotation.h"
#include "storage/bank/Bank.h"

/// The marks that have left and entered a take as label files. They tell, when a file comes back, who changed what.
/// Only their phonemes and times are kept, as floats.
namespace vocalise {

struct LabelHistory {
    std::vector<Annotation> exported;  ///< The oldest first.
    Annotation imported;               ///< The last that changed the take. A mark that was not used has a time of -1.
};

[[nodiscard]] LabelHistory readLabelHistory(const Bank& bank, TakeId take);

/// The last few different exports are kept.
void noteExportedLabels(Bank& bank, TakeId take, const Annotation& annotation);
void noteImportedLabels(Bank& bank, TakeId take, const Annotation& annotation);

/// Digests of whatever else of a take has been exported: its prompt, its f0, a copy of its audio. By them an import
/// knows what is only coming back.
[[nodiscard]] std::vector<std::string> exportedDigests(const Bank& bank, TakeId take);
void noteExportedDigests(Bank& bank, TakeId take, std::span<const std::string> digests);
[[nodiscard]] std::string digestOf(const Prompt& prompt);
[[nodiscard]] std::string digestOf(std::span<const float> f0);

/// Markers from an SDIF file that are no phonemes. They are only kept, for export. Their ends are not.
[[nodiscard]] std::vector<Label> readOtherMarkers(const Bank& bank, TakeId take);
void writeOtherMarkers(Bank& bank, TakeId take, std::span<const Label> markers);

/// Whether a stream is one of those above.
[[nodiscard]] bool isLabelHistory(std::string_view signature);

}  // namespace vocalise
