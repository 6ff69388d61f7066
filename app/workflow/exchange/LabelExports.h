#pragma once

#include "app/workflow/exchange/Exporting.h"

/// The formats that hold a bank's marks and analyses as they are. docs/exchange.md describes each.
namespace vocalise {

// By these, an import knows the tiers of an exported file.
inline constexpr std::string_view stableTierName = "stable";
inline constexpr std::string_view diphoneTierName = "diphones";
inline constexpr std::uint32_t phonemeStream = 16;
inline constexpr std::uint32_t stableStream = 17;
inline constexpr std::uint32_t cutStream = 18;

void exportHtk(const Exporting& exporting);
void exportAudacity(const Exporting& exporting);
void exportTextGrids(const Exporting& exporting);
void exportSdif(const Exporting& exporting);
void exportCsv(const Exporting& exporting);
/// The bank's own files under their takes' names, so that it knows them again.
void exportRecordings(const Exporting& exporting);

}  // namespace vocalise
