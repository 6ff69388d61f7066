#include "analysis/Words.h"
#include "analysis/phonetics/HeardSilences.h"
#include "analysis/phonetics/ShortLabels.h"
#include "analysis/voice/Transcription.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/SafeNames.h"
#include "app/workflow/exchange/SungLabels.h"
#include "app/workflow/exchange/VoiceExports.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/NoteCorrections.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

#include <numeric>

namespace vocalise {

using namespace Qt::StringLiterals;

namespace {

constexpr int diffSingerRate = 44100;
/// A clip lasts at most this many seconds, so that a training batch fits in a graphics card's memory. The limit is an
/// estimate.
constexpr double longestClip = 15;

/// Returns the labels, with each pause that holds a breath split into SP and AP. If the take has labelled breaths,
/// those are used and no others are detected.
std::vector<Label> labelsWithBreaths(const Bank& bank, const ExportedTake& own, const PitchTrack& pitch) {
    const PhoneSet& phones = bank.phones();
    std::vector<Label> given = own.annotation.phonemeLabels();
    std::erase_if(given, [&](const Label& label) { return !phones.isBreath(label.text); });
    const TimbreTrack timbre = readTimbre(bank, own.take);
    const float roomDb = roomLevelDb(timbre);
    std::vector<Label> labels;
    for (Label label : tidyLabels(own.annotation, phones)) {
        std::vector<Label> breaths;
        std::ranges::copy_if(given, std::back_inserter(breaths), [&](const Label& breath) {
            return breath.start >= label.start && breath.end <= label.end;
        });
        if (given.empty() && phones.isSilence(label.text)) {
            if (const std::optional<FrameRange> heard =
                    findInhalation(timbre, pitch, framesBetween(label.start, label.end), roomDb)) {
                // A breath takes in what is left of the pause on either side, if that is too short for a label.
                const Label before{label.start, frameTime(heard->first)};
                const Label after{frameTime(heard->end), label.end};
                breaths.push_back(
                    {isTooShort(before) ? before.start : before.end, isTooShort(after) ? after.end : after.start});
            }
        }
        for (const Label& breath : breaths) {
            labels.push_back({label.start, breath.start, label.text});
            labels.push_back({breath.start, breath.end, "AP"});
            label.start = breath.end;
        }
        labels.push_back(label);
    }
    std::erase_if(labels, [](const Label& label) { return label.end <= label.start; });
    return labels;
}

/// Returns the edges of the clips of a part of a take, from its start to its end. A long part is cut in its pauses, as
/// evenly as they allow, and never in a glottal stop.
std::vector<double> clipEdges(std::span<const Label> labels, const Annotation& annotation, const PhoneSet& phones) {
    // A cut in a pause of fewer seconds than this leaves little silence around the singing, so it costs as much as
    // being 3 s from the even place. Both values are estimates.
    constexpr double amplePause = 0.25;
    const auto isSound = [&](const Label& label) { return !phones.isSilence(label.text); };
    std::vector<std::pair<double, bool>> cuts;  // each with whether its pause is short
    for (std::size_t index = 1; index < labels.size(); ++index) {
        const Label& own = labels[index];
        const std::span<const Label> rest = labels.subspan(index);
        if (const auto next = std::ranges::find_if(rest, isSound);
            !isSound(own) && isSound(labels[index - 1]) && next != rest.end() &&
            !isShortGap(annotation, annotation.indexAt(own.start), phones)) {
            // A breath belongs to the phrase after it, and so does a pause that is too short to halve.
            const double middle = std::midpoint(own.start, own.end);
            cuts.emplace_back(own.text == "AP" || isTooShort({own.start, middle}) ? own.start : middle,
                              next->start - own.start < amplePause);
        }
    }
    const double end = labels.back().end;
    std::vector<double> edges{labels.front().start};
    while (end - edges.back() > longestClip && !cuts.empty()) {
        const double start = edges.back();
        const double even = start + (end - start) / std::ceil((end - start) / longestClip);
        const auto cost = [&](const std::pair<double, bool>& cut) {
            return std::pair{cut.first > start + longestClip, std::abs(cut.first - even) + (cut.second ? 3 : 0)};
        };
        edges.push_back(std::ranges::min(cuts, {}, cost).first);
        std::erase_if(cuts, [&](const std::pair<double, bool>& cut) { return cut.first <= edges.back(); });
    }
    edges.push_back(end);
    return edges;
}

/// Returns the start and the end of each clip of a take.
std::vector<Label> clipsOf(const ExportedTake& own, std::span<const Label> labels, const PhoneSet& phones) {
    const auto isSilent = [&](const Label& label) { return phones.isSilence(label.text); };
    std::vector<Label> clips;
    for (const std::vector<Label>& part : own.leftOut.partsOf(labels)) {
        if (!own.leftOut.empty() && std::ranges::all_of(part, isSilent)) {
            continue;
        }
        const std::vector<double> edges = clipEdges(part, own.annotation, phones);
        for (std::size_t edge = 1; edge < edges.size(); ++edge) {
            clips.push_back({edges[edge - 1], edges[edge]});
        }
    }
    return clips;
}

Transcript transcriptOf(std::vector<Label> labels, double start, double end, const PitchTrack& pitch,
                        const NoteTier& corrections, const PhoneSet& phones) {
    std::erase_if(labels, [&](const Label& label) { return label.end <= start || label.start >= end; });
    labels.front().start = start;
    labels.back().end = end;
    Transcript transcript;
    for (const NoteGroup& group : groupByNotes(labels, pitch, phones, corrections)) {
        transcript.groupSizes.push_back(static_cast<int>(group.size));
        for (const TranscribedNote& note : group.notes) {
            transcript.notes.push_back({note.start - start, note.end - start, note.pitch});
        }
    }
    for (const Label& label : labels) {
        const std::string pause = label.text == "AP" ? "AP" : "SP";
        transcript.phonemes.push_back({label.start - start, label.end - start,
                                       phones.isSilence(label.text) ? pause : plainSymbol(label.text, phones)});
    }
    return transcript;
}

/// Returns the words of the prompts and of the user's dictionary, and for Japanese every syllable in kana and in
/// romaji.
Lexicon wordsOfBank(const Exporting& exporting) {
    static const QRegularExpression wordPattern(uR"(\p{L}+(?:'\p{L}+)*)"_s);
    const auto users = exporting.bank.dictionary();
    Lexicon words(users.begin(), users.end());
    const auto kana = kanaOfSyllables(exporting.bank.language());
    for (const auto& [phonemes, spellings] : kana) {
        words.emplace(joinSymbols(phonemes, ""), phonemes);
        for (const std::string& spelling : spellings) {
            words.emplace(spelling, phonemes);
        }
    }
    const Pronouncer pronouncer = pronouncerOf(exporting.bank);
    for (const ExportedTake& own : exporting.takes.first(kana.empty() ? exporting.takes.size() : 0)) {
        for (const QRegularExpressionMatch& match :
             wordPattern.globalMatch(QString::fromStdString(lowerCase(own.take.prompt.text)).replace(u'’', u'\''))) {
            if (const std::string word = match.captured().toStdString(); !words.contains(word)) {
                try {
                    words[word] = pronouncer.pronounce(word);
                } catch (const InputError&) {
                    continue;  // its prompt gave the phonemes itself
                }
            }
        }
    }
    return words;
}

/// Returns dictionary.txt. DiffSinger's training stops at a phoneme of the dictionary that never occurs, so a word is
/// listed only if all its phonemes occur. A phoneme that is in no word is listed as a word of its own.
std::string dictionaryText(const Exporting& exporting, std::set<std::string> occurring) {
    const PhoneSet& phones = exporting.bank.phones();
    occurring.erase("SP");
    occurring.erase("AP");
    std::set<std::string> unlisted = occurring;
    std::map<std::string, std::string> lines;
    for (const auto& [word, phonemes] : wordsOfBank(exporting)) {
        std::vector<std::string> symbols = phones.sounded(phonemes);
        std::ranges::transform(symbols, symbols.begin(),
                               [&](const std::string& symbol) { return plainSymbol(symbol, phones); });
        if (!symbols.empty() &&
            std::ranges::all_of(symbols, [&](const std::string& symbol) { return occurring.contains(symbol); })) {
            lines.emplace(word, joinSymbols(symbols));
            std::ranges::for_each(symbols, [&](const std::string& symbol) { unlisted.erase(symbol); });
        }
    }
    for (const std::string& symbol : unlisted) {
        lines.emplace(lines.contains(symbol) ? '[' + symbol + ']' : symbol, symbol);
    }
    std::string text;
    for (const auto& [word, symbols] : lines) {
        text.append(word).append("\t").append(symbols).append("\n");
    }
    return text;
}

}  // namespace

void exportDiffSinger(const Exporting& exporting) {
    const PhoneSet& phones = exporting.bank.phones();
    FileNames names(NameRules::Portable, false);
    for (const ExportedTake& own : exporting.takes) {
        static_cast<void>(names.claim(own.fileName));
    }
    std::vector<Transcript> transcripts;
    std::set<std::string> occurring;
    int tooLong = 0;
    exporting.forEachTake([&](const ExportedTake& own) {
        const PitchTrack pitch = readPitch(exporting.bank, own.take);
        const NoteTier corrections = readNoteCorrections(exporting.bank, own.take);
        const Audio audio = withSpansSilenced(voiceAudio(exporting, own.heard(), diffSingerRate), own.leftOut);
        const std::vector<Label> labels = labelsWithBreaths(exporting.bank, own, pitch);
        const std::vector<Label> clips = clipsOf(own, labels, phones);
        const bool isWhole = clips.size() == 1 && own.leftOut.empty();
        warnOfLeftOut(exporting, own, counted(own.leftOut.sounds(), "phoneme"));
        int number = 0;
        for (const Label& clip : clips) {
            Transcript transcript = transcriptOf(labels, clip.start, clip.end, pitch, corrections, phones);
            transcript.name = isWhole ? own.fileName : names.claim(own.fileName + '_' + std::to_string(++number));
            if (std::ranges::max(transcript.notes, {}, &TranscribedNote::pitch).pitch == 0) {
                exporting.warnings.push_back(inQuotes(transcript.name) + " has no sung note, and is left out");
                continue;
            }
            const SampleIndex first = std::llround(clip.start * audio.rate);
            addWave(exporting, own.take, "wavs/" + transcript.name + ".wav",
                    audio.excerpt(first, std::llround(clip.end * audio.rate) - first));
            std::ranges::transform(transcript.phonemes, std::inserter(occurring, occurring.end()), &Label::text);
            tooLong += clip.end - clip.start > longestClip ? 1 : 0;
            transcripts.push_back(std::move(transcript));
        }
    });
    if (transcripts.empty()) {
        throw fileError(exporting.bank.folder(), "has no take with a sung note");
    }
    if (tooLong > 0) {
        exporting.warnings.push_back("with no pause to cut at, " + counted(tooLong, "clip") + " ran over 15 s");
    }
    if (!occurring.contains("AP") || !occurring.contains("SP")) {
        exporting.warnings.emplace_back("DiffSinger expects both breaths (AP) and silence (SP), and one was not found; "
                                        "train with merged_phoneme_groups: [[AP, SP]]");
    }
    exporting.folder.add("transcriptions.csv", transcriptionsText(transcripts));
    exporting.folder.add("dictionary.txt", dictionaryText(exporting, occurring));
}

}  // namespace vocalise
