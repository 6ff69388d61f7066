#pragma once

#include "app/workflow/exchange/Exporting.h"

/// The formats that make a voice for another synthesizer. docs/exchange.md describes each.
namespace vocalise {

void exportUtau(const Exporting& exporting);
void exportDiffSinger(const Exporting& exporting);
void exportNnsvs(const Exporting& exporting);

/// The voice's channel at a rate, turned down with a warning if 16 bits would clip it.
[[nodiscard]] Audio voiceAudio(const Exporting& exporting, const Take& take, int rate);
/// As a 16-bit WAV file.
void addWave(const Exporting& exporting, const Take& take, const std::string& name, const Audio& audio);

/// The kana that spell each syllable, the usual one first. None for a language that has no kana.
[[nodiscard]] std::map<std::vector<std::string>, std::vector<std::string>> kanaOfSyllables(const std::string& language);

}  // namespace vocalise
