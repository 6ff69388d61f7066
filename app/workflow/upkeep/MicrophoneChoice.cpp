#include "app/workflow/upkeep/MicrophoneChoice.h"

#include "analysis/Words.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

std::vector<BankLayout::TakePlace*> withOtherTakesOfPrompts(BankLayout& layout, std::span<const TakeId> takes) {
    std::set<std::string> names;
    for (const TakeId id : takes) {
        names.insert(layout.takes.at(id).name);
    }
    std::vector<BankLayout::TakePlace*> places;
    for (auto& [id, take] : layout.takes) {
        if (!take.isInBin() && names.contains(take.name)) {
            places.push_back(&take);
        }
    }
    return places;
}

}  // namespace

Consequences nameMicrophones(BankLayout& layout, std::span<const TakeId> takes, std::span<const std::string> names) {
    const std::vector<std::string> tidy = tidyMicrophoneNames(names);
    const std::vector<BankLayout::TakePlace*> places = withOtherTakesOfPrompts(layout, takes);
    std::size_t narrower = 0;
    for (BankLayout::TakePlace* take : places) {
        if (std::max<std::size_t>(1, take->microphones.size()) < tidy.size()) {
            ++narrower;
            continue;
        }
        take->microphones.resize(std::max(take->microphones.size(), tidy.size()));
        std::ranges::copy(tidy, take->microphones.begin());
        take->microphones = tidyMicrophoneNames(take->microphones);
    }
    if (narrower == places.size()) {
        throw InputError("none of these takes has " + counted(tidy.size(), "channel") + " to name");
    }
    return narrower > 0
               ? Consequences{"Takes with fewer channels, which keep their names: " + std::to_string(narrower) + '.'}
               : Consequences{};
}

Consequences chooseMicrophone(BankLayout& layout, std::span<const TakeId> takes, const std::string& label) {
    const std::vector<BankLayout::TakePlace*> places = withOtherTakesOfPrompts(layout, takes);
    std::set<std::string> offered;
    std::size_t lacking = 0;
    int changed = 0;
    for (BankLayout::TakePlace* take : places) {
        if (const std::optional<int> channel = findMicrophone(take->microphones, label)) {
            changed += *channel != take->channel ? 1 : 0;
            take->channel = *channel;
            continue;
        }
        ++lacking;
        for (int channel = 0; channel == 0 || channel < std::ssize(take->microphones); ++channel) {
            offered.insert(inQuotes(microphoneLabel(take->microphones, channel)));
        }
    }
    if (lacking == places.size()) {
        throw InputError(
            "none of these takes has the microphone " + inQuotes(label) +
            (offered.empty() ? "" : "; they have " + joinSymbols(std::vector(offered.begin(), offered.end()), ", ")));
    }
    Consequences consequences;
    if (changed > 0) {
        consequences.push_back(counted(changed, "take") + (changed == 1 ? " changes" : " change") + " to " +
                               inQuotes(label) + ". Marks and corrections stay; build the bank to analyse it.");
    }
    if (lacking > 0) {
        consequences.push_back("Takes that lack it, and keep their microphone: " + std::to_string(lacking) + '.');
    }
    return consequences;
}

std::vector<TakeId> takesOfLayer(const BankLayout& layout, std::optional<LayerId> layer) {
    std::vector<TakeId> takes;
    for (const auto& [id, take] : layout.takes) {
        if (!take.isInBin() && take.layer == layer.value_or(take.layer)) {
            takes.push_back(id);
        }
    }
    return takes;
}

}  // namespace vocalise
