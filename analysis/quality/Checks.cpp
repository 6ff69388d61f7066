#include "analysis/quality/Checks.h"

#include "analysis/Words.h"
#include "analysis/dsp/Numbers.h"
#include "analysis/phonetics/ShortLabels.h"

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

using Result = std::optional<Finding>;

constexpr float inaudibleMarginDb = 55;

std::string whole(double value, const std::string& unit) {
    return std::to_string(std::lround(std::abs(value))) + ' ' + unit;
}

std::string tenths(double value) {
    const long count = std::lround(10 * value);
    return std::to_string(count / 10) + '.' + std::to_string(count % 10);
}

/// Returns a severity from 0.5 at `mild`, which is just noticeable, to 0.8 at `grave`, which ruins the take.
float severityOf(double value, double mild, double grave) {
    return static_cast<float>(0.5 + 0.3 * ramp(value, mild, grave));
}

Result clipped(const Clipping& clipping) {
    constexpr int fewest = 2;
    if (clipping.flatTops < fewest) {
        return std::nullopt;
    }
    return Finding{FindingKind::Clipping, clipping.time, severityOf(std::log10(clipping.flatTops), 0, 2),
                   "The recording clips on " + counted(clipping.flatTops, "peak") +
                       ". Turn the input down and record it again.",
                   "Clipped"};
}

Result ofMicrophone(Result finding, const MicrophoneLevels& microphone) {
    if (finding) {
        finding->message = "Microphone \"" + microphone.name + "\": " + finding->message;
        finding->headline += " (" + microphone.name + ')';
    }
    return finding;
}

/// Names the microphone in use in a finding, if the take has several.
Result ofMicrophoneInUse(Result finding, const TakeProfile& take) {
    return take.microphones.empty() ? std::move(finding) : ofMicrophone(std::move(finding), take.microphones.front());
}

/// Returns the dB by which a soft layer is meant to be softer, and so nearer to the noise. The gain must stay as it is.
float softeningDb(const LayerNorms& layer) {
    return layer.dynamic ? std::max(0.0F, -layer.dynamic->nominalDb()) : 0;
}

Result dcOffset(const TakeProfile& take) {
    // This is -50 dB of full scale. The largest offset in the studio corpora of docs/figures.md is -62 dB.
    constexpr float tolerated = 0.003F;
    const float size = std::abs(take.clipping.offset.value_or(0));
    if (size < tolerated) {
        return std::nullopt;
    }
    return Finding{FindingKind::Offset, 0, 0.5F,
                   "The recording has a DC offset of " + tenths(100 * size) +
                       "% of full scale. Singing and exported voices leave it out, but it uses up headroom. Check the "
                       "sound card, or switch on its high-pass filter.",
                   "DC offset"};
}

Result cutOff(const TakeProfile& take) {
    if (take.capture.interrupted) {  // checkCapture() reports it
        return std::nullopt;
    }
    const float soundingDb = std::max(take.levelDb - 18, take.noiseDb.value_or(-200) + 10);
    const bool atEnd = take.closingDb > take.openingDb;
    const float edgeDb = std::max(take.openingDb, take.closingDb);
    if (edgeDb < soundingDb) {
        return std::nullopt;
    }
    return Finding{
        FindingKind::CutOff, atEnd ? take.seconds : 0, severityOf(edgeDb, take.levelDb - 18, take.levelDb),
        atEnd
            ? "The recording stops while the voice still sounds. Record it again, and leave a silence at the end."
            : "The voice already sounds when the recording starts. Record it again, and wait a moment before singing.",
        "Cut off"};
}

Finding excessOfNoise(float excessDb, double time) {
    return {FindingKind::Noise, time, severityOf(excessDb, 10, 40),
            "The noise is " + whole(excessDb, "dB") +
                " louder than in the rest of the layer. Listen, and record it again if you hear it.",
            "Noisy"};
}

Result noise(const TakeProfile& take, const LayerNorms& layer) {
    const float leastMarginDb = 30 - softeningDb(layer);
    if (!take.noiseDb) {
        return std::nullopt;
    }
    const float marginDb = take.levelDb - *take.noiseDb;
    if (marginDb < leastMarginDb) {
        return Finding{FindingKind::Noise, take.noiseTime, severityOf(marginDb, leastMarginDb, 10),
                       "The noise is only " + whole(marginDb, "dB") +
                           " under the voice. Find its source, or sing closer to the microphone.",
                       "Noisy"};
    }
    const float excessDb = layer.noiseDb ? *take.noiseDb - layer.noiseDb->centre : 0;
    if (layer.noiseDb && marginDb < inaudibleMarginDb && excessDb > std::max(10.0F, 4 * layer.noiseDb->deviation)) {
        return excessOfNoise(excessDb, take.noiseTime);
    }
    return std::nullopt;
}

Result unsteady(const TakeProfile& take) {
    constexpr float toleranceCents = 80;
    const VowelProfile& worst = *std::ranges::max_element(take.vowels, {}, &VowelProfile::wanderCents);
    if (worst.wanderCents < toleranceCents) {
        return std::nullopt;
    }
    return Finding{FindingKind::Pitch, worst.time, severityOf(worst.wanderCents, toleranceCents, 400),
                   "The pitch of the vowel \"" + worst.phoneme + "\" wanders by " + whole(worst.wanderCents, "cents") +
                       ". Hold the note level.",
                   "Unsteady"};
}

Result pitch(const TakeProfile& take, const LayerNorms& layer) {
    if (!layer.pitch || take.vowels.empty()) {
        return std::nullopt;
    }
    const auto centsOff = [target = *layer.pitch](const VowelProfile& vowel) { return 100 * (vowel.pitch - target); };
    const VowelProfile& worst = *std::ranges::max_element(
        take.vowels, {}, [&](const VowelProfile& vowel) { return std::abs(centsOff(vowel)); });
    const double cents = centsOff(worst);
    if (std::abs(cents) < pitchToleranceCents) {
        return unsteady(take);
    }
    return Finding{
        FindingKind::Pitch, worst.time, severityOf(std::abs(cents), pitchToleranceCents, 400),
        "The vowel \"" + worst.phoneme + "\" is " + whole(cents, "cents") + (cents < 0 ? " flat" : " sharp") +
            " of the layer's " + noteName(*layer.pitch) +
            (std::abs(cents) > 1000
                 ? ". Record it again with a reference tone; or if it sounds right, shift its f0 by an octave."
                 : ". Record it again with a reference tone."),
        cents < 0 ? "Flat" : "Sharp"};
}

Result offDynamic(const TakeProfile& take, const DynamicNorm& norm) {
    const float differenceDb = norm.differenceOf(take);
    const LevelRange allowed = norm.allowed();
    if (allowed.holds(differenceDb)) {
        return std::nullopt;
    }
    const bool isLoud = differenceDb > allowed.highDb;
    const float excessDb = isLoud ? differenceDb - allowed.highDb : allowed.lowDb - differenceDb;
    const std::string comparison =
        std::abs(differenceDb) < 0.5F
            ? "as loud as"
            : whole(differenceDb, "dB") + (differenceDb < 0 ? " softer than" : " louder than");
    return Finding{FindingKind::Level, take.seconds / 2, severityOf(excessDb, 0, 18),
                   "The take is " + comparison + " the layer \"" + norm.referenceName() + "\". For " + norm.dynamic() +
                       ", sing at least " + whole(std::ceil(excessDb), "dB") + (isLoud ? " softer" : " louder") +
                       ", and leave the gain as it is.",
                   (isLoud ? "Too loud for " : "Too soft for ") + norm.dynamic()};
}

Result offLevel(const TakeProfile& take, const LayerNorms& layer) {
    const float faintDb = -45 - softeningDb(layer);
    const float offsetDb = layer.levelDb ? take.levelDb - layer.levelDb->centre : 0;
    if (layer.hasTrustedLevel() && layer.levelDb && std::abs(offsetDb) > std::max(6.0F, 3 * layer.levelDb->deviation)) {
        return Finding{FindingKind::Level, take.seconds / 2, severityOf(std::abs(offsetDb), 6, 24),
                       "The take is " + whole(offsetDb, "dB") + (offsetDb < 0 ? " softer" : " louder") +
                           " than the rest of the layer. Check the gain and the distance to the microphone.",
                       offsetDb < 0 ? "Too soft" : "Too loud"};
    }
    if (take.levelDb < faintDb) {
        return Finding{FindingKind::Level, take.seconds / 2, severityOf(take.levelDb, faintDb, -70),
                       "The voice is " + whole(take.levelDb, "dB") + " under full scale. Turn the input up.",
                       "Too soft"};
    }
    return std::nullopt;
}

Result level(const TakeProfile& take, const LayerNorms& layer) {
    Result ofDynamic = layer.dynamic ? offDynamic(take, *layer.dynamic) : std::nullopt;
    return ofDynamic ? std::move(ofDynamic) : ofMicrophoneInUse(offLevel(take, layer), take);
}

/// A spare microphone may stand far off, so its level and its noise are held only against its own in the other takes.
std::vector<Result> faultsOfSpare(const MicrophoneLevels& spare, const TakeProfile& take, const LayerNorms& layer) {
    const MicrophoneLevels& used = take.microphones.front();
    if (isDead(spare, used)) {
        return {Finding{FindingKind::Silent, 0, 0.6F, "No voice can be heard. Check its cable, its power and its gain.",
                        "Silent"}};
    }
    std::vector<Result> faults{clipped(spare.clipping)};
    const auto norm = layer.spares.find({used.name, spare.name});
    if (norm == layer.spares.end()) {
        return faults;
    }
    const auto& [balance, room] = norm->second;
    if (const float offsetDb = spare.levelDb - used.levelDb - balance.centre;
        std::abs(offsetDb) > std::max(6.0F, 3 * balance.deviation) && !offLevel(take, layer)) {
        faults.emplace_back(Finding{FindingKind::Level, take.seconds / 2, severityOf(std::abs(offsetDb), 6, 24),
                                    "Against \"" + used.name + "\", it is " + whole(offsetDb, "dB") +
                                        (offsetDb < 0 ? " softer" : " louder") +
                                        " than in the rest of the layer. Check its gain and its place.",
                                    offsetDb < 0 ? "Too soft" : "Too loud"});
    }
    // Where a take has no pause, its quietest moment is the voice.
    if (const float excessDb = spare.noiseDb - room.centre; take.noiseDb &&
                                                            spare.levelDb - spare.noiseDb < inaudibleMarginDb &&
                                                            excessDb > std::max(10.0F, 4 * room.deviation)) {
        faults.emplace_back(excessOfNoise(excessDb, take.noiseTime));
    }
    return faults;
}

Result vibrato(const TakeProfile& take, const LayerNorms& layer) {
    if (!layer.pitch || take.vowels.empty()) {  // a song is meant to have it
        return std::nullopt;
    }
    const VowelProfile& worst = *std::ranges::max_element(take.vowels, {}, &VowelProfile::vibratoCents);
    if (worst.vibratoCents < std::clamp(2.5F * layer.vibratoCents, 30.0F, 50.0F)) {
        return std::nullopt;
    }
    return Finding{FindingKind::Vibrato, worst.time, severityOf(worst.vibratoCents, 30, 150),
                   "The vowel \"" + worst.phoneme + "\" has " + whole(worst.vibratoCents, "cents") +
                       " of vibrato, whose wobble of tone stays in every note made from it. Sing it straighter.",
                   "Too much vibrato"};
}

Result voiceQuality(const TakeProfile& take, const LayerNorms& layer) {
    const std::optional<QualityNorms::Departure> found = layer.quality.departureOf(take);
    if (!found) {
        return std::nullopt;
    }
    static const std::map<Descriptor, std::array<const char*, 2>> summaries{
        {Descriptor::Roughness, {"Smoother", "Rougher"}},
        {Descriptor::Breathiness, {"Less breathy", "Breathier"}},
        {Descriptor::Nasality, {"Less nasal", "More nasal"}}};
    return Finding{
        FindingKind::Timbre, take.vowels[take.vowels.size() / 2].time, severityOf(found->excess, 1, 3),
        "The vowels' " + std::string(allDescriptors[static_cast<std::size_t>(found->descriptor)].name) + " is " +
            std::to_string(std::lround(found->own)) + "%, against " + std::to_string(std::lround(found->usual)) +
            "% in the rest of the layer, so joins may be heard. Record it again, or move it to another layer.",
        summaries.at(found->descriptor)[found->own > found->usual ? 1 : 0]};
}

Result colour(const TakeProfile& take, const LayerNorms& layer) {
    const float distanceDb = layer.colourDistance(take);
    // One or two vowels take their colour from the consonants around them, and say little about the take.
    const float margin = std::sqrt(std::max(1.0F, 4.0F / static_cast<float>(std::max(1, layer.knownVowels(take)))));
    if (!layer.colourDb ||
        distanceDb < layer.colourDb->centre + margin * std::max(2.0F, 4 * layer.colourDb->deviation)) {
        return std::nullopt;
    }
    return Finding{
        FindingKind::Timbre, take.vowels[take.vowels.size() / 2].time, severityOf(distanceDb, 3, 12),
        "The vowels' colour differs by " + whole(distanceDb, "dB") +
            " from the rest of the layer, so joins may be heard. Record it again, or move it to another layer.",
        "Another colour"};
}

/// A finding that names a quality is preferred, since it tells the singer more than a distance does.
Result timbre(const TakeProfile& take, const LayerNorms& layer) {
    Result named = voiceQuality(take, layer);
    const Result unnamed = colour(take, layer);
    if (named && unnamed) {
        named->severity = std::max(named->severity, unnamed->severity);
    }
    return named ? named : unnamed;
}

bool isOpenToDoubt(const Annotation& annotation, std::size_t index) {
    const Segment& own = annotation.segments[index];
    if (index == 0 || own.start.byPerson()) {
        return false;
    }
    // No unit depends on where a breath meets a pause. Only silences have a label by the machine.
    static const PhoneSet usualSilences;
    const auto isSilence = [](const Segment& segment) {
        return segment.labelOrigin == Origin::Machine || usualSilences.isSilence(segment.phoneme);
    };
    const Segment& before = annotation.segments[index - 1];
    return own.phoneme != before.phoneme && !(isSilence(own) && isSilence(before));
}

}  // namespace

std::vector<Finding> checkCapture(const CaptureFaults& capture, double seconds) {
    if (capture.onlyGuide) {
        return {{FindingKind::Silent, 0, 1,
                 "The microphone hears the guide, and no voice. Wear headphones, and check the microphone.",
                 "Only the guide"}};
    }
    std::vector<Finding> findings;
    if (capture.lostSeconds > 0) {
        findings.push_back({FindingKind::Dropout, capture.lostAt, 0.8F,
                            "The computer lost " + whole(std::max(1.0, 1000 * capture.lostSeconds), "ms") +
                                " of the sound. Close other programs, and record it again.",
                            "Sound was lost"});
    }
    if (capture.interrupted) {
        findings.push_back({FindingKind::CutOff, seconds, 0.8F,
                            "The recording was interrupted before it was stopped. Listen, and record it again if any "
                            "of it is missing.",
                            "Cut off"});
    }
    return findings;
}

std::vector<Finding> checkLabels(const Annotation& annotation, const PhoneSet& phones) {
    std::vector<Finding> findings;
    for (const Label& label : shortLabelsOf(annotation, phones)) {
        findings.push_back({FindingKind::ShortLabel, label.start, 0.5F,
                            "The label \"" + label.text + "\" lasts only " + tenths(1000 * (label.end - label.start)) +
                                " ms, so exported voices " + (isSoundless(label) ? "leave it out" : "lengthen it") +
                                ". Move its boundaries, or remove it.",
                            "Short label"});
    }
    return findings;
}

std::vector<Finding> checkTake(const TakeProfile& take, const LayerNorms& layer) {
    std::vector<Finding> findings = checkCapture(take.capture, take.seconds);
    if (take.capture.onlyGuide) {
        return findings;
    }
    std::vector<Result> results;
    if (take.silent) {
        findings.clear();
        results = {ofMicrophoneInUse(
            Finding{FindingKind::Silent, 0, 1,
                    "No voice can be heard. Check the microphone and the channel, and record it again.", "Silent"},
            take)};
    } else {
        results = {ofMicrophoneInUse(clipped(take.clipping), take),
                   cutOff(take),
                   ofMicrophoneInUse(noise(take, layer), take),
                   pitch(take, layer),
                   level(take, layer),
                   vibrato(take, layer),
                   timbre(take, layer),
                   ofMicrophoneInUse(dcOffset(take), take)};
    }
    for (std::size_t index = 1; index < take.microphones.size() && !take.silent; ++index) {
        for (Result& fault : faultsOfSpare(take.microphones[index], take, layer)) {
            results.push_back(ofMicrophone(std::move(fault), take.microphones[index]));
        }
    }
    for (Result& finding : results) {
        if (finding) {
            findings.push_back(std::move(*finding));
        }
    }
    return findings;
}

float certaintyOf(const Annotation& annotation, std::size_t index) {
    return isOpenToDoubt(annotation, index) ? annotation.segments[index].confidence : 1;
}

std::vector<Finding> doubtBoundaries(const Annotation& annotation, float highestConfidence) {
    std::vector<Finding> findings;
    for (std::size_t index = 1; index < annotation.segments.size(); ++index) {
        const Segment& before = annotation.segments[index - 1];
        const Segment& own = annotation.segments[index];
        if (isOpenToDoubt(annotation, index) && own.confidence <= highestConfidence) {
            findings.push_back({FindingKind::Boundary, own.start.time, 0.5F * (1 - own.confidence),
                                "The boundary from \"" + before.phoneme + "\" to \"" + own.phoneme + "\" is " +
                                    std::to_string(std::lround(100 * own.confidence)) +
                                    "% certain. Listen, and correct it if it is off.",
                                before.phoneme + " | " + own.phoneme + ", " +
                                    std::to_string(std::lround(100 * own.confidence)) + '%'});
        }
    }
    return findings;
}

}  // namespace vocalise
