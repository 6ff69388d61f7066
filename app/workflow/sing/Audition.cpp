#include "app/workflow/sing/Audition.h"

#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/sing/Following.h"
#include "app/workflow/sing/Lyrics.h"
#include "storage/bank/Fingerprints.h"
#include "storage/formats/Misreadings.h"
#include "storage/formats/StyleFile.h"
#include "storage/formats/Text.h"
#include "synthesis/style/Imitation.h"
#include "synthesis/style/UnitExpression.h"

#include "analysis/dsp/Tracks.h"
#include <utility>

namespace vocalise {

namespace {

/// Returns the vowel of a take that is nearest to a segment, or else the voice's commonest vowel.
int carrierNear(SegmentRef ref, const Inventory& inventory) {
    const auto canCarry = [&](int phone) { return isVowel(inventory.phones()[phone].phoneClass); };
    for (const int offset : {0, -1, 1, -2, 2, -3, 3}) {
        if (const int phone = inventory.phoneAt(ref, offset).value_or(PhoneSet::silence); canCarry(phone)) {
            return phone;
        }
    }
    int commonest = PhoneSet::silence;
    for (int phone = 0; phone < inventory.phones().size(); ++phone) {
        if (canCarry(phone) &&
            (!canCarry(commonest) || inventory[phone].segments.size() > inventory[commonest].segments.size())) {
            commonest = phone;
        }
    }
    return commonest;
}

double recordedPitchNear(SegmentRef ref, const Inventory& inventory) {
    for (const int offset : {0, -1, 1, -2}) {
        const std::optional<int> phone = inventory.phoneAt(ref, offset);
        const SegmentRef near{ref.take, ref.segment + offset};
        if (phone && isSustained(inventory.phones()[*phone].phoneClass) && inventory.sound(near).f0 > 0) {
            return hzToMidi(inventory.sound(near).f0);
        }
    }
    return inventory.typicalPitch();
}

/// Returns the segment of a take that has a phone and is nearest to a place, which may lie just outside the take.
std::optional<SegmentRef> phoneNear(SegmentRef ref, int phone, const Inventory& inventory) {
    for (const int offset : {0, -1, 1, -2, 2, -3, 3, -4, 4}) {
        if (inventory.phoneAt(ref, offset) == phone) {
            return SegmentRef{ref.take, ref.segment + offset};
        }
    }
    return std::nullopt;
}

/// Returns the units of a take that sing a row of its phonemes, the first of which is at `first`. The diphone into
/// `tried` comes first. A neighbour of the same name is left out, or it could be sung in that one's place.
std::vector<UnitId> diphonesOfRow(std::span<const int> sounds, SegmentRef first, SegmentRef tried,
                                  const Inventory& inventory) {
    std::vector<UnitId> units{inventory.idOf({tried})};
    for (int index = 1; index < std::ssize(sounds); ++index) {
        if (inventory.phoneAt(tried, first.segment + index - 1 - tried.segment) == sounds[index - 1] &&
            inventory.phoneAt(tried, first.segment + index - tried.segment) == sounds[index]) {
            const UnitId id = inventory.idOf({{first.take, first.segment + index}});
            units.insert(units.end(), std::ranges::count(units, id.name, &UnitId::name) == 0 ? 1 : 0, id);
        }
    }
    return units;
}

double singable(double pitch) {
    return std::clamp(std::round(pitch), Score::lowestPitch, Score::highestPitch);
}

/// Returns warnings about settings that have no effect on this phrase.
std::vector<std::string> idleEffectsOf(const Arrangement& phrase) {
    using enum Effect;
    const Effects& own = phrase.effects;
    std::vector<std::string> warnings = idleSettingsOf(own);
    const auto warnIf = [&warnings](bool holds, const char* text) {
        if (holds) {
            warnings.emplace_back(text);
        }
    };
    warnIf(own.uses({Morph}) && !phrase.follows(), "morph does nothing unless the phrase follows a recording");
    warnIf(own.uses({SoftLoud}) && phrase.singsSpeech(), "soft-loud does nothing to speech");
    warnIf(!phrase.layer.empty() && phrase.singsSpeech(), "speech has no layers");
    warnIf(phrase.style.variation != 0 && phrase.style.method == StyleMethod::Units, "units have no variations");
    return warnings;
}

/// Reads a score, and reads it again in another code page if its lyrics make more sense in that.
LoadedScore readScoreInLanguage(const Path& path, const Pronouncer& pronouncer, const ScoreChoice& choice) {
    LoadedScore score = readScore(path, pronouncer.phones(), choice);
    const std::string lyrics = lyricsOf(score.sheet);
    const std::optional<std::string> page = likelierCodePage(QString::fromStdString(lyrics), pronouncer.orthography());
    if (std::error_code error; !page || !choice.encoding.empty() || !std::filesystem::is_regular_file(path, error)) {
        return score;
    }
    const ScoreChoice recoded{choice.part, choice.verse, *page};
    FileReading{.skipsFaults = true}.attempt([&] {
        // A file in Unicode reads the same again.
        if (LoadedScore other = readScore(path, pronouncer.phones(), recoded); lyricsOf(other.sheet) != lyrics) {
            score = std::move(other);
            score.warnings.push_back(toText(path) + ": is read as " + recoded.encoding +
                                     "; if that is wrong, give its encoding");
        }
    });
    return score;
}

}  // namespace

Audition::Audition(const Bank& bank, Use use) : _bank(bank), _use(use) {}

const Inventory& Audition::inventory() {
    if (_inventory && (_use == Use::Once || _voice.value().isCurrent())) {
        return *_inventory;
    }
    _inventory.reset();
    _voice ? _voice->refresh() : static_cast<void>(_voice.emplace(_bank));
    return _inventory.emplace(*_voice);
}

OutsideRecording& Audition::recordingAt(const Path& path, int rate, const Progress& progress) {
    return _recording && _recording->isOf(path, rate) ? *_recording : _recording.emplace(path, rate, progress);
}

std::unique_ptr<Expression> Audition::expressionOf(const Arrangement& phrase, const Progress& progress) {
    if (phrase.follows()) {
        const VoiceAnalysis& heard =
            recordingAt(_bank.folder() / toPath(phrase.recording->file), inventory().voice().rate(), progress)
                .analysis();
        const std::vector<Label>& marks = phrase.recording->phonemes;
        if (marks.empty() || std::abs(marks.back().end - heard.audio.seconds()) > frameTime(1)) {
            throw fileError(_bank.folder() / toPath(phrase.recording->file),
                            "is no longer the recording that the phrase follows; follow it anew");
        }
        return std::make_unique<Imitation>(interpretationOf(phrase.recording->phonemes, phrase.recording->notes,
                                                            heard.pitch.f0, heard.loudness, _bank.phones()),
                                           phrase.effects.uses({Effect::Morph}) ? &heard.envelope : nullptr);
    }
    if (phrase.style.file.empty()) {
        return nullptr;
    }
    const Path path = _bank.folder() / toPath(phrase.style.file);
    if (const std::string stamp = toText(path) + ' ' + std::to_string(modificationTime(path)); stamp != _styleStamp) {
        _style = readStyle(path);
        _styleStamp = stamp;
    }
    if (phrase.style.method == StyleMethod::Units) {
        return std::make_unique<UnitExpression>(_style);
    }
    return std::make_unique<TemplateExpression>(_style, phrase.style.variation);
}

Song Audition::sing(const Arrangement& phrase, bool measuresJoins, const Progress& progress) {
    const Pronouncer pronouncer = pronouncerOf(_bank);
    Score score = scoreOf(phrase.sheet, pronouncer);
    for (Note& note : score.notes) {
        note.layer = note.layer.empty() ? phrase.layer : note.layer;
    }
    const std::unique_ptr<Engine> engine = makeEngine(phrase.engine);
    if (std::exchange(_cachedEngine, phrase.engine) != phrase.engine) {
        _cache.clear();
    }
    const double hearingShare = phrase.recording ? 0.5 : 0;
    const std::unique_ptr<Expression> expression = expressionOf(phrase, progress.part(0, hearingShare));
    const SingOptions options{
        .fitting = phrase.fitting,
        .banned = bannedUnits(_bank),
        .measuresJoins = measuresJoins,
        .cache = _use == Use::Editing ? &_cache : nullptr,
        .onProgress = [singing = progress.part(hearingShare, 1)](double done) { singing.report(Stage::Singing, done); },
        .expression = expression.get(),
        .effects = phrase.effects};
    Song song;
    std::vector<std::string> warnings;
    if (phrase.singsSpeech()) {
        OutsideRecording& speech =
            recordingAt(_bank.folder() / toPath(phrase.recording->file), 0, progress.part(0, hearingShare / 2));
        song = singSpeech(
            score,
            speech.saying(spokenPhonemes(score, _bank.phones()), _bank, progress.part(hearingShare / 2, hearingShare)),
            _bank.phones(), *engine, options);
        warnings = speech.warnings();
    } else {
        song = vocalise::sing(score, inventory(), *engine, options);
        warnings = _voice.value().warnings();
    }
    std::ranges::copy(doubtsAboutLyrics(phrase.sheet, pronouncer), std::back_inserter(warnings));
    std::ranges::copy(idleEffectsOf(phrase), std::back_inserter(warnings));
    song.warnings.insert(song.warnings.begin(), warnings.begin(), warnings.end());
    return song;
}

Arrangement Audition::following(Arrangement phrase, const Path& recording, std::vector<std::string>& warnings,
                                const Progress& progress) {
    const Pronouncer pronouncer = pronouncerOf(_bank);
    const std::vector<std::string> phonemes = _bank.phones().sounded(scoreOf(phrase.sheet, pronouncer).phonemes);
    const Path path = std::filesystem::absolute(recording);
    OutsideRecording& heard = recordingAt(path, inventory().voice().rate(), progress.part(0, 0.4));
    const std::vector<Label> labels = heard.saying(phonemes, _bank, progress.part(0.4, 1)).annotation.phonemeLabels();
    std::ranges::copy(heard.warnings(), std::back_inserter(warnings));
    const NoteTier notes = transcribeTier(labels, heard.analysis().pitch, _bank.phones());
    if (notes.empty() || notes.front().pitch == 0) {
        throw fileError(recording, "has no notes on the vowels of these words");
    }
    phrase.recording = {PhraseRecording::Role::Performance, toText(path), labels, notes};
    phrase.sheet = sheetOfPerformance(*phrase.recording, lyricsOf(phrase.sheet), pronouncer);
    return phrase;
}

LivePhrase Audition::prepareLive(const std::string& lyrics, const Progress& progress) {
    constexpr double beatsPerMinute = 70;  // slow enough for a held vowel in each syllable
    const Pronouncer pronouncer = pronouncerOf(_bank);
    const Score score = scoreOf(sheetOf({lyrics, "", beatsPerMinute}, pronouncer, usualPitch()), pronouncer);
    LivePhrase phrase = preparePhrase(score, inventory(), bannedUnits(_bank),
                                      [&progress](double done) { progress.report(Stage::Singing, done); });
    std::ranges::copy(_voice.value().warnings(), std::back_inserter(phrase.warnings));
    std::ranges::copy(pronouncer.doubtsAbout(lyrics), std::back_inserter(phrase.warnings));
    return phrase;
}

double Audition::usualPitch() {
    return singable(inventory().typicalPitch());
}

double Audition::usualPitchOf(const Path& speech) {
    return singable(hzToMidi(medianOfKnown(recordingAt(std::filesystem::absolute(speech), 0, {}).analysis().pitch.f0)));
}

UnitId Audition::unitNamed(const std::string& text) {
    UnitId id = UnitId::fromText(text);
    if (!inventory().find(id)) {
        throw fileError(_bank.folder(), "has no unit " + inQuotes(text) + " among the takes that it sings from");
    }
    return id;
}

Sheet Audition::tryDiphone(TakeId take, int segment) {
    constexpr double spread = 5;  // semitones; an estimate of how far one layer is usually transposed
    const Inventory& units = inventory();
    const std::vector<VoiceTake>& takes = units.voice().takes();
    const SegmentRef ref{static_cast<int>(std::ranges::find(takes, take, &VoiceTake::id) - takes.begin()), segment};
    if (ref.take == std::ssize(takes) || !units.phoneAt(ref) || !units.phoneAt(ref, -1) || units.needsLeftOut({ref})) {
        throw InputError("the bank does not sing from this spot: its take must be chosen, built, and match its prompt");
    }
    const PhoneSet& phones = units.phones();
    const auto needsVowel = [&](int phone) {
        return phone != PhoneSet::silence && !isSustained(phones[phone].phoneClass);
    };
    std::vector<int> sounds{units.phoneAt(ref, -1).value(), units.phoneAt(ref).value()};
    SegmentRef first = ref.previous();
    if (needsVowel(sounds.front())) {
        first = first.previous();
        sounds.insert(sounds.begin(), carrierNear(ref.previous(), units));
    }
    if (needsVowel(sounds.back())) {
        sounds.push_back(carrierNear(ref, units));
    }
    std::vector<std::string> symbols;
    // Each note is also held on the take's own vowel, or a corrected stable part would not be heard.
    std::vector<std::vector<UnitId>> pins;
    for (int index = 0; index < std::ssize(sounds); ++index) {
        symbols.push_back(phones[sounds[index]].symbol);
        if (isSustained(phones[sounds[index]].phoneClass)) {
            pins.push_back(diphonesOfRow(sounds, first, ref, units));
            if (const std::optional<SegmentRef> held =
                    phoneNear({ref.take, first.segment + index}, sounds[index], units)) {
                pins.back().push_back(units.idOf({*held, true}));
            }
        }
    }
    const std::size_t notes = pins.size();
    Sheet sheet{.end = 0.5};
    for (const double offset : {-spread, 0.0, spread}) {
        for (std::size_t note = 0; note < notes; ++note) {
            const double beats = note + 1 == notes ? 1 : 0.75;
            sheet.notes.push_back(
                {.start = std::exchange(sheet.end, sheet.end + beats),
                 .beats = beats,
                 .pitch = singable(recordedPitchNear(ref, units) + offset),
                 .lyric = note == 0 ? '[' + joinSymbols(symbols) + ']' : std::string(SheetNote::nextMark),
                 .pins = pins[note]});
        }
        sheet.end += 0.5;
    }
    return sheet;
}

LoadedScore loadScore(const Path& path, const Pronouncer& pronouncer, const ScoreChoice& choice,
                      const std::string& lyrics) {
    LoadedScore score = readScoreInLanguage(path, pronouncer, choice);
    std::vector<SheetNote>& notes = score.sheet.notes;
    if (std::ranges::all_of(notes, &SheetNote::holds)) {
        const std::string syllable = plainSyllable(pronouncer);
        for (SheetNote& note : notes) {
            note.lyric = syllable;
        }
        if (lyrics.empty()) {
            score.warnings.push_back(toText(path) + ": has no lyrics, so it is sung on " + inQuotes(syllable));
        }
    }
    if (!lyrics.empty()) {
        naming(toText(path), [&] { replaceLyrics(score.sheet, lyrics, pronouncer); });
    }
    return score;
}

Song singScore(const Bank& bank, const Path& score, const std::string& engine) {
    const Pronouncer pronouncer = pronouncerOf(bank);
    const LoadedScore loaded = loadScore(score, pronouncer);
    naming(toText(score), [&] { return scoreOf(loaded.sheet, pronouncer); });
    Song song = Audition(bank).sing({loaded.sheet, engine});
    song.warnings.insert(song.warnings.begin(), loaded.warnings.begin(), loaded.warnings.end());
    return song;
}

Song singPhrase(const Bank& bank, const Phrase& phrase, const std::string& engine) {
    Audition audition(bank);
    return audition.sing({sheetOf(phrase, pronouncerOf(bank), audition.usualPitch()), engine});
}

}  // namespace vocalise
