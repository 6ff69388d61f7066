#include "analysis/Words.h"
#include "analysis/phonetics/ShortLabels.h"
#include "app/workflow/exchange/SafeNames.h"
#include "app/workflow/exchange/SungLabels.h"
#include "app/workflow/exchange/VoiceExports.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/NoteCorrections.h"
#include "storage/formats/HtkLabels.h"
#include "storage/formats/Text.h"
#include "storage/formats/UstWriter.h"

namespace vocalise {

namespace {

struct ScoreNote {
    TranscribedNote note;
    std::vector<std::string> phonemes;  ///< None for a rest.
};

/// A set may write its pause as a breath, and then no label can tell the two apart.
bool isLabelledBreath(const std::string& symbol, const PhoneSet& phones) {
    return phones.isBreath(symbol) && symbol != phones[PhoneSet::silence].symbol;
}

struct ScoredLabels {
    std::vector<Label> labels;
    std::vector<ScoreNote> notes;
};

/// How many of a group's consonants close its own syllable. The others open the next.
std::size_t codaLength(std::span<const Label> labels, const NoteGroup& group, const PhoneSet& phones) {
    const std::size_t next = group.first + group.size;
    if (next == labels.size() || phones.isSilence(labels[next].text)) {
        return group.size - 1;
    }
    if (group.size == 1 || !isNucleus(phones.classOf(labels[group.first].text))) {
        return 0;
    }
    const bool isCluster = group.size > 2 && phones.classOf(labels[group.first + 2].text) != PhoneClass::Glide;
    return isCluster || phones.classOf(labels[group.first + 1].text) == PhoneClass::Closure ? 1 : 0;
}

/// Every note of a score has a vowel of its own, so the label of a vowel that is sung on several is cut between them.
ScoredLabels scoreOfLabels(std::span<const Label> labels, const PitchTrack& pitch, const NoteTier& corrections,
                           const PhoneSet& phones) {
    ScoredLabels scored;
    std::vector<std::string> onset;
    for (const NoteGroup& group : groupByNotes(labels, pitch, phones, corrections)) {
        const Label& head = labels[group.first];
        const bool isRest = phones.isSilence(head.text);
        for (const TranscribedNote& note : group.notes) {
            scored.labels.push_back({note.start, std::min(note.end, head.end), head.text});
            onset.push_back(head.text);
            scored.notes.push_back({note, isRest ? std::vector<std::string>{} : onset});
            if (isLabelledBreath(head.text, phones)) {
                scored.notes.back().phonemes = {head.text};
            }
            onset.clear();
        }
        const std::size_t coda = codaLength(labels, group, phones);
        if (isRest && coda > 0) {  // consonants alone between pauses
            scored.notes.back().note.end = head.end;
            scored.notes.push_back({{head.end, group.notes.back().end}});
        }
        for (std::size_t index = 1; index < group.size; ++index) {
            scored.labels.push_back(labels[group.first + index]);
            (index <= coda ? scored.notes.back().phonemes : onset).push_back(scored.labels.back().text);
        }
    }
    return scored;
}

class NnsvsWriter {
public:
    explicit NnsvsWriter(const Exporting& exporting)
        : _exporting(exporting), _phones(exporting.bank.phones()), _kana(kanaOfSyllables(exporting.bank.language())) {
        std::vector<Take> takes;
        std::ranges::transform(exporting.takes, std::back_inserter(takes), &ExportedTake::take);
        _rate = commonestRate(takes);
        for (const ExportedTake& own : exporting.takes) {
            static_cast<void>(_names.claim(own.fileName));
        }
    }

    void add(const ExportedTake& own) {
        const std::vector<Label> labels = tidyLabels(own.annotation, _phones, _exporting.options.breaths);
        if (std::ranges::all_of(labels, [this](const Label& label) { return _phones.isSilence(label.text); })) {
            _exporting.warnings.push_back("take " + inQuotes(own.take.name) + " has only pauses, and is left out");
            return;
        }
        const Recording whole{withSpansSilenced(voiceAudio(_exporting, own.heard(), _rate), own.leftOut),
                              readPitch(_exporting.bank, own.take), readNoteCorrections(_exporting.bank, own.take)};
        if (own.leftOut.empty()) {
            addSong(own.take, own.fileName, whole, labels);
            return;
        }
        int number = 0;
        std::ptrdiff_t lost = own.leftOut.sounds();
        for (const std::vector<Label>& part : own.leftOut.partsOf(labels)) {
            if (std::ranges::any_of(part,
                                    [this](const Label& label) { return isNucleus(_phones.classOf(label.text)); })) {
                addSong(own.take, _names.claim(own.fileName + '_' + std::to_string(++number)), whole, part);
            } else {
                lost +=
                    std::ranges::count_if(part, [this](const Label& label) { return !_phones.isSilence(label.text); });
            }
        }
        warnOfLeftOut(_exporting, own, counted(lost, "phoneme"));
    }

    void finish() const {
        std::string text;
        for (const auto& [word, phonemes] : _table) {
            text.append(word).append(" ").append(phonemes).append("\n");
        }
        _exporting.folder.add("lyrics.table", text);
    }

private:
    struct Recording {
        Audio audio;
        PitchTrack pitch;
        NoteTier corrections;
    };

    /// Writes the part of a recording that the labels cover.
    void addSong(const Take& take, const std::string& name, const Recording& whole, std::vector<Label> labels) {
        constexpr int paddingFrames = 50;  // a song must open and close with a pause, which a trimmed take is given
        const std::string& pause = _phones[PhoneSet::silence].symbol;
        const int lead = labels.front().text == pause ? 0 : paddingFrames;
        const int tail = labels.back().text == pause ? 0 : paddingFrames;
        const int first = nearestFrame(labels.front().start);
        const SampleIndex start = frameSample(first, _rate);
        const SampleIndex end =
            labels.back().end < take.seconds() ? std::llround(labels.back().end * _rate) : whole.audio.length();
        const Audio padded = whole.audio.excerpt(start, end - start)
                                 .excerpt(-frameSample(lead, _rate), end - start + frameSample(lead + tail, _rate));
        const double shift = frameTime(lead - first);
        NoteTier corrections;
        for (const TierNote& note : whole.corrections) {
            if (note.end > labels.front().start && note.start < labels.back().end) {
                corrections.push_back({note.start + shift, note.end + shift, note.pitch});
            }
        }
        for (Label& label : labels) {
            label = {label.start + shift, label.end + shift, label.text};
        }
        PitchTrack pitch{std::vector<float>(lead)};
        pitch.f0.insert(pitch.f0.end(), whole.pitch.f0.begin() + std::min(first, whole.pitch.size()),
                        whole.pitch.f0.end());
        labels.front().start = frameTime(lead);
        labels.insert(labels.begin(), lead > 0 ? 1 : 0, {0, frameTime(lead), pause});
        labels.insert(labels.end(), tail > 0 ? 1 : 0, {labels.back().end, 0, pause});
        labels.back().end = padded.seconds();

        ScoredLabels scored = scoreOfLabels(labels, pitch, corrections, _phones);
        lengthenShortLabels(scored.labels);
        for (Label& label : scored.labels) {
            label.text = symbolOf(label.text);
        }
        std::vector<UstNote> notes;
        for (const ScoreNote& sung : scored.notes) {
            const int before = notes.empty() ? UstNote{}.pitch : notes.back().pitch;
            notes.push_back({sung.note.end, lyricOf(sung.phonemes), sung.note.pitch > 0 ? sung.note.pitch : before});
        }
        addWave(_exporting, take, "wav/" + name + ".wav", padded);
        _exporting.folder.add("lab/" + name + ".lab", htkText(scored.labels));
        _exporting.folder.add("ust/" + name + ".ust", ustBytes(notes));
    }

    [[nodiscard]] std::string symbolOf(const std::string& phoneme) const {
        if (isLabelledBreath(phoneme, _phones)) {
            return "br";
        }
        return _phones.isSilence(phoneme) ? "pau" : plainSymbol(phoneme, _phones);
    }

    /// Kana where they spell it, and otherwise phonemes between spaces. It adds its words to the table.
    std::string lyricOf(const std::vector<std::string>& phonemes) {
        std::vector<std::string> words;
        for (auto rest = phonemes.begin(); rest != phonemes.end();) {
            auto end = phonemes.end();
            while (end > rest + 1 && !_kana.contains({rest, end})) {
                --end;
            }
            const auto kana = _kana.find({rest, end});
            const std::string symbol = symbolOf(*rest);
            words.push_back(kana != _kana.end() ? kana->second.front() : (symbol == "R" ? "R_" : symbol));
            _table[words.back()] = kana != _kana.end() ? joinSymbols(kana->first) : symbol;
            rest = end;
        }
        return words.empty() ? "R" : joinSymbols(words);
    }

    const Exporting& _exporting;
    const PhoneSet& _phones;
    std::map<std::vector<std::string>, std::vector<std::string>> _kana;
    std::map<std::string, std::string> _table{{"R", "pau"}};
    FileNames _names{NameRules::Portable, false};
    int _rate = 0;
};

}  // namespace

void exportNnsvs(const Exporting& exporting) {
    NnsvsWriter writer(exporting);
    exporting.forEachTake([&](const ExportedTake& own) { writer.add(own); });
    writer.finish();
}

}  // namespace vocalise
