#include "app/workflow/common/MicrophoneNames.h"

#include "analysis/Words.h"
#include "storage/bank/Microphones.h"
#include "storage/formats/Text.h"

namespace vocalise {

std::vector<std::string> tidyMicrophoneNames(std::span<const std::string> names) {
    std::vector<std::string> tidy;
    for (const std::string& given : names) {
        std::string name = composed(trimmed(given));
        if (name.find_first_of(",\t\r\n") != std::string::npos) {
            throw InputError("the name of a microphone cannot hold a comma, a tab or a line break");
        }
        if (!name.empty() && std::ranges::count(tidy, name) > 0) {
            throw InputError("two microphones cannot both be named " + inQuotes(name));
        }
        tidy.push_back(std::move(name));
    }
    return tidy;
}

std::vector<std::string> microphonesOfFile(const Path& file, int channels, std::span<const std::string> names,
                                           std::vector<std::string>& warnings) {
    std::vector<std::string> microphones = tidyMicrophoneNames(names);
    if (channels < std::ssize(names)) {
        warnings.push_back(toText(file) + ": has " + counted(channels, "channel") + " for " +
                           counted(names.size(), "microphone") + ", so the names are not used");
        microphones.clear();
    }
    microphones.resize(microphones.empty() && channels == 1 ? 0 : channels);
    return microphones;
}

std::string microphoneLabel(std::span<const std::string> microphones, int channel) {
    return channel >= 0 && channel < std::ssize(microphones) && !microphones[channel].empty()
               ? microphones[channel]
               : "channel " + std::to_string(channel + 1);
}

std::string microphoneInUse(const Take& take) {
    return take.microphones.empty() && take.channel == 0 ? "" : microphoneLabel(take.microphones, take.channel);
}

std::optional<int> findMicrophone(std::span<const std::string> microphones, const std::string& label) {
    const int channels = std::max(1, static_cast<int>(microphones.size()));
    const std::string wanted = composed(trimmed(label));
    for (const std::string& form : {wanted, "channel " + wanted}) {
        for (int channel = 0; channel < channels; ++channel) {
            if (microphoneLabel(microphones, channel) == form) {
                return channel;
            }
        }
    }
    for (int channel = 0; channel < channels; ++channel) {
        if (std::to_string(channel + 1) == wanted) {
            return channel;
        }
    }
    return std::nullopt;
}

std::vector<std::string> microphonesOf(const Bank& bank, const Take& take) {
    try {
        const int channels = take.microphones.empty() ? AudioFile(bank.audioPathOf(take)).channels() : 1;
        return channels > 1 ? std::vector<std::string>(channels) : take.microphones;
    } catch (const InputError&) {
        return {};  // A build and `verify` report a recording that cannot be read.
    }
}

void noteMicrophones(Bank& bank) {
    std::map<TakeId, std::vector<std::string>> found;
    for (const Take& take : bank.takes()) {
        if (std::vector<std::string> microphones = microphonesOf(bank, take); microphones != take.microphones) {
            found[take.id] = std::move(microphones);
        }
    }
    Transaction transaction(bank.database());
    for (const auto& [id, microphones] : found) {
        writeMicrophones(bank.database(), id, microphones);
    }
    transaction.commit();
}

int channelForNewTake(const Bank& bank, const Take& take) {
    if (std::ranges::all_of(take.microphones, &std::string::empty)) {
        return take.channel;
    }
    for (const std::string& name : microphonesInUse(bank, take.layer.name)) {
        if (const auto found = std::ranges::find(take.microphones, name); found != take.microphones.end()) {
            return static_cast<int>(found - take.microphones.begin());
        }
    }
    return take.channel;
}

}  // namespace vocalise
