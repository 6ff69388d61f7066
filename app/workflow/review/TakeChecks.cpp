#include "app/workflow/review/TakeChecks.h"

#include "analysis/dsp/Offset.h"
#include "analysis/phonetics/LeftOutSpans.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "app/workflow/review/MismatchFindings.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Microphones.h"
#include "storage/bank/ModelStreams.h"
#include "storage/bank/Remarks.h"
#include "storage/bank/Script.h"

namespace vocalise {

namespace {

/// Measures the offset of a take whose analysis has none stored. Only its start is read, to keep a check quick.
std::optional<float> offsetAtStart(const Bank& bank, const Take& take) {
    constexpr SampleIndex secondsRead = 3;
    try {
        const Audio start = bank.audioOf(take).read(0, std::min(take.length, secondsRead * take.rate));
        MemorySource source(start);
        return measureOffset(source);
    } catch (const InputError&) {
        return std::nullopt;  // A build and `verify` report a recording that cannot be read.
    }
}

std::string stampOf(const Bank& bank, const Take& take, const Remarks& remarks) {
    std::string stamp = std::to_string(take.id) + ' ' + std::to_string(annotationRevision(bank, take.id)) + ' ' +
                        analysisStamp(take) + (remarks.done ? " done " : " ") + take.layer.name + ' ' +
                        std::to_string(take.layer.pitch.value_or(0)) +
                        (hasVoiceModel(bank, take, VoiceModel::Descriptors) ? " described " : " ") +
                        take.layer.dynamic + '\n' + take.layer.colour + '\n' + joinSymbols(take.microphones, "\n") +
                        (lacksMicrophoneLevels(bank, take) ? " unmeasured " : " ");
    for (const FindingKind kind : remarks.accepted) {
        stamp += nameOf(kind);
    }
    return stamp;
}

}  // namespace

std::vector<Finding> Examination::faults(const LayerNorms& norms) const {
    std::vector<Finding> findings = checkTake(profile, norms);
    findings.insert(findings.end(), labelFaults.begin(), labelFaults.end());
    findings.insert(findings.end(), mismatches.begin(), mismatches.end());
    std::erase_if(findings, [this](const Finding& own) { return accepted.contains(own.kind); });
    std::ranges::stable_sort(findings, std::greater<>(), &Finding::severity);
    return findings;
}

Examination examine(const Bank& bank, const Take& take, const StoredAnnotation& stored) {
    // The labels of a mismatched take say nothing about its sounds.
    const Annotation marks = stored.isWhollyMismatched() ? Annotation{{}, take.seconds()} : stored.annotation;
    const LeftOutSpans leftOut(marks, stored.mismatchedStretches(), bank.phones());
    Examination found{take,
                      profileTake(readTimbre(bank, take), readPitch(bank, take), readClipping(bank, take), marks,
                                  bank.phones(), readVoiceModels(bank, take, {VoiceModel::Descriptors}).descriptors),
                      mismatchFindings(bank, take, stored),
                      readRemarks(bank, take.id).accepted,
                      diphonesIn(marks, bank.phones(), leftOut.segmentsOf(marks)),
                      checkLabels(stored.annotation, bank.phones())};
    std::erase_if(found.profile.vowels, [&](const VowelProfile& own) { return leftOut.overlaps(own.time, own.time); });
    found.profile.capture = readCaptureFaults(bank, take.id);
    found.profile.microphones = readMicrophoneLevels(bank, take);
    if (std::optional<float>& offset = found.profile.clipping.offset; !offset) {
        offset = offsetAtStart(bank, take);
    }
    return found;
}

std::vector<Finding> faultsBeforeBuilding(const Bank& bank, const Take& take) {
    std::vector<Finding> findings = checkCapture(readCaptureFaults(bank, take.id), take.seconds());
    std::erase_if(findings, [&](const Finding& own) { return readRemarks(bank, take.id).accepted.contains(own.kind); });
    return findings;
}

bool callsForAnotherTake(FindingKind kind) {
    return kind != FindingKind::Offset && kind != FindingKind::ShortLabel && kind != FindingKind::Boundary &&
           kind != FindingKind::Conflict;
}

void TakeChecks::update(const Bank& bank, const Progress& progress) {
    const std::vector<Take> takes = bank.chosenTakes();
    std::map<TakeId, Remarks> remarks = readAllRemarks(bank);
    std::set<std::string> current;
    double done = 0;
    // Each examination is kept at once, so that a cancelled update loses no work.
    for (const Take& take : takes) {
        const Snapshot oneMoment(bank.database());
        std::string stamp = stampOf(bank, take, remarks[take.id]);
        if (const auto known = _entries.find(take.name); known != _entries.end() && known->second.stamp == stamp) {
            current.insert(take.name);
        } else if (isAnalysisFresh(bank, take)) {
            _entries[take.name] = {std::make_shared<const Examination>(examine(bank, take, readAnnotation(bank, take))),
                                   std::move(stamp)};
            current.insert(take.name);
        }
        progress.report(Stage::Checking, ++done / static_cast<double>(takes.size()));
    }
    std::erase_if(_entries, [&](const auto& entry) { return !current.contains(entry.first); });
}

void TakeChecks::put(Examination examination) {
    Entry& entry = _entries[examination.take.name];
    entry = {std::make_shared<const Examination>(std::move(examination))};
}

const Examination* TakeChecks::find(const std::string& name) const {
    const auto found = _entries.find(name);
    return found != _entries.end() ? found->second.examination.get() : nullptr;
}

std::vector<const Examination*> TakeChecks::all() const {
    std::vector<const Examination*> found;
    for (const auto& [name, entry] : _entries) {
        found.push_back(entry.examination.get());
    }
    std::ranges::sort(found, {}, [](const Examination* own) { return own->take.id; });
    return found;
}

std::vector<TakeProfile> TakeChecks::profilesOf(const std::string& layer) const {
    std::vector<TakeProfile> profiles;
    for (const Examination* own : all()) {
        if (own->take.layer.name == layer) {
            profiles.push_back(own->profile);
        }
    }
    return profiles;
}

std::optional<Layer> TakeChecks::referenceLayer() const {
    std::map<std::string, int> sizes;
    std::optional<Layer> best;
    std::pair<float, int> bestRank;
    for (const Examination* own : all()) {
        const Layer& layer = own->take.layer;
        if (own->profile.silent) {
            continue;
        }
        const std::pair rank{std::abs(decibelsOfLoudness(loudnessOfDynamic(layer.dynamic).value_or(1))),
                             -++sizes[layer.name]};
        if (!best || rank < bestRank) {
            best = layer;
            bestRank = rank;
        }
    }
    return best;
}

std::string TakeChecks::microphoneOf(const std::string& layer) const {
    std::map<std::string, int> counts;
    for (const auto& [name, entry] : _entries) {
        const Take& take = entry.examination->take;
        if (take.layer.name == layer && std::ranges::count(take.microphones, microphoneInUse(take)) > 0) {
            ++counts[microphoneInUse(take)];
        }
    }
    if (counts.empty()) {
        return {};
    }
    return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
}

LayerNorms TakeChecks::normsOf(const Layer& layer) const {
    LayerNorms norms = LayerNorms::of(profilesOf(layer.name), layer.pitch);
    const std::optional<double> loudness = loudnessOfDynamic(layer.dynamic);
    const std::optional<Layer> reference = loudness ? referenceLayer() : std::nullopt;
    if (!reference || reference->name == layer.name) {
        return norms;
    }
    const double referenceLoudness = loudnessOfDynamic(reference->dynamic).value_or(1);
    const std::string own = microphoneOf(layer.name);
    const std::string other = microphoneOf(reference->name);
    // The levels of two microphones cannot be compared, and another colour at the same dynamic has a level of its own.
    if ((own.empty() || other.empty() || own == other) &&
        (loudness != referenceLoudness || layer.colour == reference->colour)) {
        norms.dynamic.emplace(layer.dynamic, norms.pitch, profilesOf(reference->name), reference->name,
                              referenceLoudness);
    }
    return norms;
}

std::map<TakeId, std::vector<Finding>> TakeChecks::faults() const {
    std::map<std::string, LayerNorms> norms;
    std::map<TakeId, std::vector<Finding>> found;
    for (const Examination* own : all()) {
        const Layer& layer = own->take.layer;
        if (!norms.contains(layer.name)) {
            norms[layer.name] = normsOf(layer);
        }
        if (std::vector<Finding> findings = own->faults(norms[layer.name]); !findings.empty()) {
            found[own->take.id] = std::move(findings);
        }
    }
    return found;
}

}  // namespace vocalise
