#pragma once

#include "app/workflow/exchange/Exporting.h"

/// These formats make a voice for another synthesizer. docs/exchange.md describes each.
namespace vocalise {

void exportUtau(const Exporting& exporting);
void exportDiffSinger(const Exporting& exporting);
void exportNnsvs(const Exporting& exporting);

/// Writes the channel that the export asks for as a file of its own, with its samples unchanged.
void addLoneChannel(const Exporting& exporting, const ExportedTake& own);

/// Returns the voice's channel at a rate, with no DC offset, and turned down with a warning if 16 bits would clip it.
[[nodiscard]] Audio voiceAudio(const Exporting& exporting, const Take& take, int rate);
/// Returns the audio with silence in each span, and short fades around it, so that no clip opens or ends with a click.
[[nodiscard]] Audio withSpansSilenced(Audio audio, const LeftOutSpans& leftOut);
/// Warns of the spans that are left out of a take, if it has any. `lost` says what they held, such as "3 aliases".
void warnOfLeftOut(const Exporting& exporting, const ExportedTake& own, const std::string& lost);
/// Adds the audio to the export as a 16-bit WAV file.
void addWave(const Exporting& exporting, const Take& take, const std::string& name, const Audio& audio);

/// Returns the kana that spell each syllable, the usual one first, or none for a language that has no kana.
[[nodiscard]] std::map<std::vector<std::string>, std::vector<std::string>> kanaOfSyllables(const std::string& language);

}  // namespace vocalise
