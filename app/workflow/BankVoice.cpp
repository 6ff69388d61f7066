#include "app/workflow/BankVoice.h"

#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"

namespace vocalise {

BankVoice::BankVoice(const Bank& bank) : _bank(bank) {
    std::map<int, double> secondsAtRate;
    int unbuilt = 0;
    int mismatched = 0;
    for (Take& take : bank.chosenTakes()) {
        StoredAnnotation stored = readAnnotation(bank, take);
        if (stored.annotation.segments.empty() || !isAnalysed(bank, take)) {
            unbuilt += take.prompt.phonemes.empty() ? 0 : 1;
            continue;
        }
        if (stored.isMismatched()) {
            ++mismatched;
            continue;
        }
        std::optional<std::vector<SegmentSound>> sounds = readSegmentSounds(bank, take, stored.revision);
        if (!sounds || sounds->size() != stored.annotation.segments.size()) {  // edited since the last build
            const VoiceAnalysis tracks = readTracks(bank, take);
            sounds = describeSegments(stored.annotation, tracks.pitch, tracks.loudness, readTimbre(bank, take));
        }
        secondsAtRate[take.rate] += take.seconds();
        _takes.push_back({take.name, std::move(stored.annotation), std::move(*sounds)});
        _stored.push_back(std::move(take));
    }
    if (_takes.empty() && mismatched > 0) {
        throw fileError(bank.folder(), "has no take that matches its prompt; check the bank to see why");
    }
    if (_takes.empty()) {
        throw fileError(bank.folder(),
                        unbuilt > 0 ? "has not been built, so it cannot sing yet"
                                    : "has no takes to sing with; import recordings with their prompts, and build it");
    }
    if (unbuilt > 0) {
        _warnings.push_back("takes left out until the next build: " + std::to_string(unbuilt));
    }
    _rate = std::ranges::max_element(secondsAtRate, {}, [](const auto& entry) { return entry.second; })->first;
}

VoiceAnalysis BankVoice::analysis(int take, FrameRange range) const {
    VoiceAnalysis excerpt = readAnalysis(_bank, _stored[take], range);
    return excerpt.rate() == _rate ? std::move(excerpt) : excerpt.atRate(_rate);
}

}  // namespace vocalise
