#include "storage/bank/BankVoice.h"

#include "analysis/Words.h"
#include "analysis/dsp/Resample.h"
#include "analysis/phonetics/LeftOutSpans.h"
#include "analysis/quality/Dynamic.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/formats/Text.h"

#include <utility>

namespace vocalise {

namespace {

std::vector<SegmentSound> soundsOf(const Bank& bank, const Take& take, const StoredAnnotation& stored) {
    std::optional<std::vector<SegmentSound>> sounds = readSegmentSounds(bank, take, stored.revision);
    if (sounds && sounds->size() == stored.annotation.segments.size()) {
        return std::move(*sounds);
    }
    const VoiceAnalysis tracks = readTracks(bank, take);  // edited since the last build
    return describeSegments(stored.annotation, tracks.pitch, tracks.loudness, readTimbre(bank, take));
}

std::string whyMute(int unbuilt, int mismatched) {
    if (mismatched > 0) {
        return "has no take that matches its prompt; check the bank to see why";
    }
    return unbuilt > 0 ? "has not been built, so it cannot sing yet"
                       : "has no takes to sing with; import recordings with their prompts, and build it";
}

bool leavesNothing(const std::vector<bool>& areLeftOut) {
    return std::find(areLeftOut.begin(), areLeftOut.end(), false) == areLeftOut.end();
}

/// Sums up what is left out of the takes that do not match their prompts in some stretch.
struct LeftOutTotal {
    int takes = 0;
    int sounds = 0;
    double seconds = 0;

    void add(const LeftOutSpans& leftOut) {
        takes += leftOut.empty() ? 0 : 1;
        sounds += leftOut.sounds();
        seconds += leftOut.seconds();
    }

    void warn(std::vector<std::string>& warnings) const {
        if (takes > 0) {
            warnings.push_back("stretches that do not match their prompts are left out: " + formatNumber(seconds, 2) +
                               " s with " + counted(sounds, "phoneme") + ", in " + counted(takes, "take"));
        }
    }
};

}  // namespace

BankVoice::BankVoice(const Bank& bank) : _bank(bank) {
    refresh();
}

void BankVoice::refresh() {
    _stamp.clear();
    const std::string stampOfBank = _bank.database().changeStamp();
    const Snapshot oneMoment(_bank.database());
    std::map<TakeId, std::pair<std::int64_t, VoiceTake>> known;
    for (std::size_t index = 0; index < _takes.size(); ++index) {
        known[_stored[index].id] = {_revisions[index], std::move(_takes[index])};
    }
    _takes.clear();
    _stored.clear();
    _revisions.clear();
    _warnings.clear();
    int unbuilt = 0;
    int mismatched = 0;
    int switched = 0;
    LeftOutTotal lost;
    for (Take& take : _bank.chosenTakes()) {
        // The audio must be the one that was analysed.
        const int channel = analysedChannel(_bank, take);
        switched += static_cast<int>(std::exchange(take.channel, channel) != channel);
        const std::string stamp = storedAnalysisStamp(_bank, take);
        const auto earlier = known.find(take.id);
        if (earlier != known.end() && earlier->second.second.stamp == stamp &&
            earlier->second.first == annotationRevision(_bank, take.id)) {
            _revisions.push_back(earlier->second.first);
            _takes.push_back(std::move(earlier->second.second));
            _takes.back().name = take.name;
        } else {
            StoredAnnotation stored = readAnnotation(_bank, take);
            if (stored.annotation.segments.empty() || stamp.empty()) {
                unbuilt += take.prompt.phonemes.empty() ? 0 : 1;
                continue;
            }
            const LeftOutSpans leftOut(stored.annotation, stored.mismatchedStretches(), phones());
            std::vector<bool> areLeftOut = leftOut.segmentsOf(stored.annotation);
            if (stored.isWhollyMismatched() || leavesNothing(areLeftOut)) {
                ++mismatched;
                continue;
            }
            lost.add(leftOut);
            std::vector<SegmentSound> sounds = soundsOf(_bank, take, stored);
            // The acceptance of a mismatch can be withdrawn with no new revision, so such a take is always read again.
            _revisions.push_back(stored.mismatch ? -1 : stored.revision);
            _takes.push_back(
                {take.name, std::move(stored.annotation), std::move(sounds), take.id, stamp, std::move(areLeftOut)});
        }
        _takes.back().layer = take.layer.name;
        _takes.back().colour = take.layer.colour;
        _takes.back().dynamic = loudnessOfDynamic(take.layer.dynamic).value_or(1);
        _stored.push_back(std::move(take));
    }
    if (_takes.empty()) {
        throw fileError(_bank.folder(), whyMute(unbuilt, mismatched));
    }
    if (unbuilt > 0) {
        _warnings.push_back("takes left out until the next build: " + std::to_string(unbuilt));
    }
    if (switched > 0) {
        _warnings.push_back("takes sung from their earlier microphone until the next build: " +
                            std::to_string(switched));
    }
    lost.warn(_warnings);
    _rate = commonestRate(_stored);
    _stamp = stampOfBank;
}

VoiceAnalysis BankVoice::analysis(int take, FrameRange range) const {
    VoiceAnalysis excerpt = readAnalysis(_bank, _stored[take], range);
    return excerpt.rate() == _rate ? std::move(excerpt) : excerpt.atRate(_rate);
}

Audio BankVoice::audio(int take, FrameRange range) const {
    const Take& stored = _stored[take];
    const SampleIndex first = std::clamp<SampleIndex>(frameSample(range.first, stored.rate), 0, stored.length);
    const SampleIndex end = std::clamp(frameSample(range.end, stored.rate), first, stored.length);
    Audio excerpt = _bank.audioOf(stored).read(first, end - first);
    return excerpt.rate == _rate ? std::move(excerpt) : resample(excerpt, _rate);
}

std::vector<float> BankVoice::f0(int take, FrameRange range) const {
    const Take& stored = _stored[take];
    range = {std::max(0, range.first), std::min(range.end, frameCount(stored.length, stored.rate))};
    return range.size() > 0 ? readPitch(_bank, stored, range).f0 : std::vector<float>{};
}

}  // namespace vocalise
