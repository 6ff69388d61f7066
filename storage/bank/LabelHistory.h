#pragma once

#include "analysis/phonetics/Annotation.h"
#include "storage/bank/Bank.h"

/// Records the marks that have left and entered a take as label files. When a file comes back, they tell who changed
/// what. Only their phonemes and times are kept, as floats.
namespace vocalise {

struct LabelHistory {
    std::vector<Annotation> exported;  ///< The exported versions, with the oldest first.
    Annotation imported;  ///< The last import that changed the take. A mark that was not used has a time of -1.
};

[[nodiscard]] LabelHistory readLabelHistory(const Bank& bank, TakeId take);

/// Adds an export to a take's history, which keeps the last 16 different ones.
void noteExportedLabels(Bank& bank, TakeId take, const Annotation& annotation);
void noteImportedLabels(Bank& bank, TakeId take, const Annotation& annotation);

/// The history stores a breath as the index after the last phoneme's. This function changes that index in every take,
/// for a bank that gains phonemes.
void renumberBreaths(Bank& bank, int oldIndex, int newIndex);

/// Returns the digests of whatever else of a take has been exported: its prompt, its f0, a copy of its audio. An import
/// uses them to recognise what comes back unchanged.
[[nodiscard]] std::vector<std::string> exportedDigests(const Bank& bank, TakeId take);
void noteExportedDigests(Bank& bank, TakeId take, std::span<const std::string> digests);
[[nodiscard]] std::string digestOf(const Prompt& prompt);
[[nodiscard]] std::string digestOf(std::span<const float> f0);

/// Returns the take's markers from an SDIF file that are not phonemes. They are kept only for export, and without their
/// ends.
[[nodiscard]] std::vector<Label> readOtherMarkers(const Bank& bank, TakeId take);
void writeOtherMarkers(Bank& bank, TakeId take, std::span<const Label> markers);

/// Returns whether a signature is that of a stream which the functions here write.
[[nodiscard]] bool isLabelHistory(std::string_view signature);

}  // namespace vocalise
