#include "app/workflow/merge/TakeMatching.h"

#include "storage/bank/Bin.h"
#include "storage/bank/Fingerprints.h"
#include "storage/bank/Script.h"
#include "storage/formats/Text.h"

#include <algorithm>

namespace vocalise {

namespace {

/// Returns a bank's takes in the order in which they were added, each with whether it is in the bin.
std::vector<std::pair<Take, bool>> takesWithBin(const Bank& bank) {
    std::vector<std::pair<Take, bool>> all;
    for (const bool isInBin : {false, true}) {
        for (Take& take : isInBin ? takesInBin(bank) : bank.takes()) {
            all.emplace_back(std::move(take), isInBin);
        }
    }
    std::ranges::sort(all, {}, [](const auto& own) { return own.first.id; });
    return all;
}

/// Returns the digests by which a recording is known. A lossy one is stored decoded under the digest of its original,
/// so a bank that has imported an export of it knows it by the other.
std::set<std::string> digestsOfRecording(const Bank& bank, const Take& take) {
    const std::string named = toText(toPath(take.audioFile).stem());
    return {named, notedFingerprint(bank, take.audioFile).value_or(Fingerprint{named}).digest};
}

/// Ranks two takes of one recording as a pair. The name counts for more than the layer, and that than the channel.
int unlikenessOf(const Take& a, const Take& b) {
    return (a.name != b.name ? 4 : 0) + (a.layer.name != b.layer.name ? 2 : 0) + (a.channel != b.channel ? 1 : 0);
}

}  // namespace

std::vector<TakeMatch> matchTakes(const Bank& bank, const Bank& other) {
    const std::vector<std::pair<Take, bool>> ours = takesWithBin(bank);
    std::multimap<std::string, std::size_t> byDigest;
    for (std::size_t index = 0; index < ours.size(); ++index) {
        for (const std::string& digest : digestsOfRecording(bank, ours[index].first)) {
            byDigest.emplace(digest, index);
        }
    }
    std::vector<TakeMatch> matches;
    std::vector<std::tuple<int, std::size_t, std::size_t>> candidates;
    for (auto& [take, isInBin] : takesWithBin(other)) {
        for (const std::string& digest : digestsOfRecording(other, take)) {
            for (auto [known, end] = byDigest.equal_range(digest); known != end; ++known) {
                const Take& own = ours[known->second].first;
                if (own.length == take.length && own.rate == take.rate) {
                    candidates.emplace_back(unlikenessOf(own, take), matches.size(), known->second);
                }
            }
        }
        matches.push_back({std::move(take), std::nullopt, isInBin});
    }
    std::ranges::sort(candidates);
    std::set<std::size_t> paired;
    for (const auto& [unlikeness, match, index] : candidates) {
        if (!matches[match].ours && paired.insert(index).second) {
            std::tie(matches[match].ours, matches[match].isInOurBin) = ours[index];
        }
    }
    return matches;
}

NewTakePlaces::NewTakePlaces(const Bank& bank, const Bank& other, std::span<const TakeMatch> matches) : _bank(bank) {
    std::error_code error;
    _otherName = toText(std::filesystem::canonical(other.folder(), error).filename());
    for (const ScriptLine& line : readScript(bank)) {
        _holders[line.name] = {.prompt = line.prompt, .layer = line.layer};
    }
    for (const Take& take : bank.chosenTakes()) {
        _holders[take.name] = take;
        _firstNew = std::max(_firstNew, take.id + 1);
    }
    for (const TakeMatch& match : matches) {
        if (match.ours && !match.isInOurBin) {
            _places[match.theirs.name] = {match.ours->name, match.ours->layer.name};
            _shared.insert(match.ours->id);
        }
    }
}

NewTakePlaces::Place NewTakePlaces::placeOfName(const Take& theirs, std::vector<std::string>& warnings) {
    const auto isFree = [&](const std::string& name) {
        const auto holder = _holders.find(name);
        const auto soundsOf = [&](const Take& take) { return _bank.phones().sounded(take.prompt.phonemes); };
        return holder == _holders.end() ||
               (holder->second.layer.name == theirs.layer.name && !theirs.prompt.phonemes.empty() &&
                soundsOf(holder->second) == soundsOf(theirs));
    };
    std::string name = theirs.name;
    while (!isFree(name)) {
        name += '-' + (_holders.at(name).layer.name != theirs.layer.name ? theirs.layer.name : _otherName);
    }
    if (name != theirs.name) {
        warnings.push_back("take " + inQuotes(theirs.name) + " of the other bank is called " + inQuotes(name) +
                           " here, since its name belongs to another prompt or layer");
    }
    _holders.try_emplace(name, theirs);
    return {name, theirs.layer.name};
}

Take NewTakePlaces::placed(const Take& theirs, std::vector<std::string>& warnings) {
    if (!_places.contains(theirs.name)) {
        _places[theirs.name] = placeOfName(theirs, warnings);
    }
    const Place& place = _places.at(theirs.name);
    const std::vector<Layer> layers = _bank.layers();
    const auto layer = std::ranges::find(layers, place.layer, &Layer::name);
    Take take = theirs;
    take.name = place.name;
    take.layer = layer != layers.end() ? *layer : theirs.layer;
    // The other bank's choice counts if it was made with this bank's chosen take at hand.
    const std::optional<TakeId> rival = _bank.chosenTakeNamed(take.name);
    const bool isRivalKnown = rival && (_shared.contains(*rival) || *rival >= _firstNew);
    take.chosen = !rival || (theirs.chosen && isRivalKnown);
    if (rival && *rival < _firstNew && theirs.chosen) {
        warnings.push_back("the other bank has a further take of " + inQuotes(take.name) +
                           (take.chosen ? ", which is chosen in place of take " : ", but the chosen one stays take ") +
                           std::to_string(*rival));
    }
    return take;
}

}  // namespace vocalise
