#pragma once

#include "analysis/quality/MicrophoneLevels.h"
#include "storage/bank/Bank.h"

/// These functions store the names of a take's microphones, and their levels. They throw InputError.
namespace vocalise {

[[nodiscard]] std::vector<std::string> readMicrophones(const Database& database, TakeId take);
void writeMicrophones(Database& database, TakeId take, std::span<const std::string> names);

/// Returns the names of the microphones that chosen takes use: first those of a layer, and each time the commonest
/// first.
[[nodiscard]] std::vector<std::string> microphonesInUse(const Bank& bank, const std::string& layer);

/// A take whose marks were placed on another microphone has this for what they were aligned from. A distant microphone
/// would blur them, so a build leaves them where they are.
inline constexpr std::string_view alignedOnOtherMicrophone = "another microphone";

inline constexpr const char* microphoneLevelsSignature = "XMIC";

/// Returns whether a take has several named microphones, whose levels are missing or stale. A channel with no name is
/// never measured or checked, since many a stereo file has a voice on one side only.
[[nodiscard]] bool lacksMicrophoneLevels(const Bank& bank, const Take& take);
/// Stores the levels of every channel, in their order.
void writeMicrophoneLevels(Bank& bank, const Take& take, std::span<const MicrophoneLevels> levels);
/// Returns the levels as TakeProfile holds them, or none if they have not been measured.
[[nodiscard]] std::vector<MicrophoneLevels> readMicrophoneLevels(const Bank& bank, const Take& take);

}  // namespace vocalise
