#pragma once

#include "app/workflow/exchange/Exporting.h"

/// These functions export a bank's marks and analyses as they are. docs/exchange.md describes each format.
namespace vocalise {

// An import recognises the tiers of an exported file by these names and stream numbers.
inline constexpr std::string_view stableTierName = "stable";
inline constexpr std::string_view diphoneTierName = "diphones";
inline constexpr std::uint32_t phonemeStream = 16;
inline constexpr std::uint32_t stableStream = 17;
inline constexpr std::uint32_t cutStream = 18;
inline constexpr std::uint32_t recordStream = 20;

void exportHtk(const Exporting& exporting);
void exportAudacity(const Exporting& exporting);
void exportTextGrids(const Exporting& exporting);
void exportSdif(const Exporting& exporting);
void exportCsv(const Exporting& exporting);
/// Copies the bank's audio files unchanged, under their takes' names, so that an import recognises them.
void exportRecordings(const Exporting& exporting);

}  // namespace vocalise
