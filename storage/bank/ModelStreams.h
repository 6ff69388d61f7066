#pragma once

#include "analysis/models/VoiceModels.h"
#include "storage/bank/Streams.h"
#include "storage/formats/Sdif.h"

namespace vocalise {

/// How the voice models are laid out as streams. They only save time: each can be made again from its take.

[[nodiscard]] std::vector<std::string> modelSignatures();

/// Stores those that are present. `analysis` is the storedAnalysisStamp of what they were made from.
void writeVoiceModels(Bank& bank, const Take& take, const std::string& analysis, const VoiceModels& models);

/// Whether one is stored, and was made from the analysis that is stored now.
[[nodiscard]] bool hasVoiceModel(const Bank& bank, const Take& take, VoiceModel model);

/// Leaves out any that is missing, stale or damaged.
[[nodiscard]] VoiceModels readVoiceModels(const Bank& bank, const Take& take, const VoiceModelSet& wanted);

/// Adds a stream to an SDIF file's frames, and the declarations of its type to `types`.
void addAsSdif(const StreamType& type, const StreamFrames& stored, std::uint32_t stream, std::vector<SdifFrame>& frames,
               std::string& types);
/// The same for the models that are present, as streams 24 to 28.
void addAsSdif(const VoiceModels& models, std::vector<SdifFrame>& frames, std::string& types);

}  // namespace vocalise
