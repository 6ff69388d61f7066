#pragma once

#include "app/workflow/review/TakeChecks.h"

namespace vocalise {

/// Says where the live level of each microphone should lie while a layer is sung. Levels are on the scale of
/// TakeProfile, where a full-scale sinusoid has 0 dB.
class LevelAim {
public:
    /// Makes the aim for a layer of which only the dynamic is known. It leaves headroom for the louder ones.
    explicit LevelAim(const std::string& dynamic = {});
    /// Makes the aim that the checks will hold the layer's next take to, as far as the bank's takes tell.
    LevelAim(const Layer& layer, const TakeChecks& checks);

    /// Returns the zone for one of the microphones that are open. A spare one has none until the bank has its balance.
    [[nodiscard]] std::optional<LevelRange> zoneOf(std::span<const std::string> microphones, std::size_t channel) const;

private:
    LevelRange _zone;
    std::string _microphone;                   ///< The zone is that of this microphone.
    std::map<std::string, float> _balancesDb;  ///< The others are usually louder by so much.
};

/// Maps the name of each layer to its aim.
using LevelAims = std::map<std::string, LevelAim>;

}  // namespace vocalise
