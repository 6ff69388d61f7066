#include "app/workflow/record/LevelAims.h"

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

constexpr float zoneWidthDb = 12;  // A take may lie 6 dB to either side of its layer.
/// A voice in this zone peaks at about -20 to -8 dB of full scale.
constexpr LevelRange mediumZone{-26, -26 + zoneWidthDb};
constexpr float highestZoneDb = -9;

/// Returns the part of what a dynamic allows that lies nearest to its nominal level.
LevelRange zoneOfDynamic(const DynamicNorm& norm) {
    const LevelRange allowed = norm.allowed();
    const float lowDb =
        std::max(allowed.lowDb, std::min(norm.nominalDb() - zoneWidthDb / 2, allowed.highDb - zoneWidthDb));
    return LevelRange{lowDb, std::min(allowed.highDb, lowDb + zoneWidthDb)}.movedBy(norm.referenceDb());
}

}  // namespace

LevelAim::LevelAim(const std::string& dynamic)
    : _zone(mediumZone.movedBy(
          std::min(highestZoneDb - mediumZone.highDb, decibelsOfLoudness(loudnessOfDynamic(dynamic).value_or(1))))) {}

LevelAim::LevelAim(const Layer& layer, const TakeChecks& checks) : LevelAim(layer.dynamic) {
    const LayerNorms norms = checks.normsOf(layer);
    if (norms.levelDb && norms.hasTrustedLevel()) {
        _zone = LevelRange{-zoneWidthDb / 2, zoneWidthDb / 2}.movedBy(norms.levelDb->centre);
        if (norms.dynamic) {
            const LevelRange allowed = norms.dynamic->allowed().movedBy(norms.dynamic->referenceDb());
            _zone = {std::max(_zone.lowDb, allowed.lowDb), std::min(_zone.highDb, allowed.highDb)};
        }
    } else if (norms.dynamic) {
        _zone = zoneOfDynamic(*norms.dynamic);
    }
    const Layer reference = checks.referenceLayer().value_or(layer);
    _microphone = checks.microphoneOf(checks.microphoneOf(layer.name).empty() ? reference.name : layer.name);
    const auto spares = norms.spares.empty() ? checks.normsOf(reference).spares : norms.spares;
    for (const auto& [names, spare] : spares) {
        if (names.first == _microphone) {
            _balancesDb[names.second] = spare.balanceDb.centre;
        }
    }
}

std::optional<LevelRange> LevelAim::zoneOf(std::span<const std::string> microphones, std::size_t channel) const {
    if (const auto balance = _balancesDb.find(microphones[channel]); balance != _balancesDb.end()) {
        return _zone.movedBy(balance->second);
    }
    const auto used = std::ranges::find(microphones, _microphone);
    const bool isInUse = used != microphones.end() ? &*used == &microphones[channel] : channel == 0;
    return isInUse ? std::optional(_zone) : std::nullopt;
}

}  // namespace vocalise
