#pragma once

#include "storage/bank/Bank.h"

/// These functions name and find the microphones of a take, which are the channels of its recording. They throw
/// InputError.
namespace vocalise {

/// Returns the names with no spaces around them. Refuses one that is given twice, or that a list could not hold.
[[nodiscard]] std::vector<std::string> tidyMicrophoneNames(std::span<const std::string> names);

/// Returns the microphones of a take that is made from a file of so many channels, given the names of the first ones.
/// Adds a warning if the numbers differ.
[[nodiscard]] std::vector<std::string> microphonesOfFile(const Path& file, int channels,
                                                         std::span<const std::string> names,
                                                         std::vector<std::string>& warnings);

/// Returns the name of a microphone, or else one made of its number, such as "channel 2".
[[nodiscard]] std::string microphoneLabel(std::span<const std::string> microphones, int channel);
/// Returns the label of the microphone that a take uses, or an empty text if it has only one, with no name.
[[nodiscard]] std::string microphoneInUse(const Take& take);
/// Returns the channel that has a label, or else the one of that number, counted from 1.
[[nodiscard]] std::optional<int> findMicrophone(std::span<const std::string> microphones, const std::string& label);

/// Returns a take's microphones. For a take of an earlier version they are counted in its recording, if that can be
/// read.
[[nodiscard]] std::vector<std::string> microphonesOf(const Bank& bank, const Take& take);
/// Stores what microphonesOf() finds for the takes of earlier versions, so that a layout has it.
void noteMicrophones(Bank& bank);

/// Returns the channel that a new take is to use: the microphone that its layer mostly uses, or failing that the bank.
/// If it has neither, it keeps its own.
[[nodiscard]] int channelForNewTake(const Bank& bank, const Take& take);

}  // namespace vocalise
