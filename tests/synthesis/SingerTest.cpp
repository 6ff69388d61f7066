#include "synthesis/Singer.h"
#include "analysis/voice/Analyser.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/sing/Lyrics.h"
#include "app/workflow/sing/Typing.h"
#include "storage/bank/BankVoice.h"
#include "storage/formats/IsisScore.h"
#include "storage/formats/NoteList.h"
#include "storage/formats/Text.h"
#include "synthesis/units/TimeCorrection.h"
#include "tests/support/JoinSurvey.h"
#include "tests/support/Test.h"

#include <random>

namespace {

Score scoreOf(std::string_view phonemes, std::string_view notes) {
    return {parseNotes(notes, 60), splitSymbols(phonemes)};
}

/// Each phoneme with its start, where consonants take 0.1 s.
std::string layoutOf(std::string_view phonemes, std::string_view notes) {
    const PhoneSet phones = phoneSetOf("ja");
    std::vector<std::string> parts;
    for (const TimedPhoneme& phoneme : layOut(scoreOf(phonemes, notes), phones, [](int) { return 0.1; }).phonemes) {
        parts.push_back(phones[phoneme.phone].symbol + '@' + formatNumber(phoneme.start, 2));
    }
    return joinSymbols(parts);
}

/// Holds every take of a voice three times: as it is, 12 dB softer as a breathy pp, and 6 dB louder as ff.
class LayeredVoice final : public Voice {
public:
    explicit LayeredVoice(const Voice& plain) : _plain(plain) {
        for (const auto& [layer, colour, dynamic, loudness] :
             {std::tuple{"main", "", 1.0, 1.0F}, {"soft", "breathy", 0.55, 0.44F}, {"loud", "", 1.4, 1.5F}}) {
            for (VoiceTake take : plain.takes()) {
                take.id = std::ssize(_takes) + 1;
                std::tie(take.layer, take.colour, take.dynamic) = std::tuple(layer, colour, dynamic);
                for (SegmentSound& sound : take.sounds) {
                    sound.loudness *= loudness;
                }
                _takes.push_back(std::move(take));
            }
        }
    }

    [[nodiscard]] const PhoneSet& phones() const override { return _plain.phones(); }
    [[nodiscard]] int rate() const override { return _plain.rate(); }
    [[nodiscard]] const std::vector<VoiceTake>& takes() const override { return _takes; }
    [[nodiscard]] VoiceAnalysis analysis(int take, FrameRange range) const override {
        return _plain.analysis(own(take), range);
    }
    [[nodiscard]] Audio audio(int take, FrameRange range) const override { return _plain.audio(own(take), range); }
    [[nodiscard]] std::vector<float> f0(int take, FrameRange range) const override {
        return _plain.f0(own(take), range);
    }

private:
    [[nodiscard]] int own(int take) const { return take % static_cast<int>(_plain.takes().size()); }

    const Voice& _plain;
    std::vector<VoiceTake> _takes;
};

}  // namespace

class SingerTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    Bank _bank = builtBank(_scratch, 12);
    BankVoice _voice{_bank};
    Inventory _inventory{_voice};

private slots:
    void vowelsStartOnTheirNotes() {
        QCOMPARE(layoutOf("_ s a k u _", "_ C4 D4 _"), "pau@0.00 s@0.90 a@1.00 k@1.90 u@2.00 pau@3.00");
        QCOMPARE(layoutOf("k a", "C4"), "pau@0.00 k@0.10 a@0.20 pau@1.20");
        QCOMPARE(layoutOf("a a a", "_ C4 D4 E4"), "pau@0.00 a@1.00 pau@4.00");
    }

    void aRestPartsClosingFromOpeningConsonants() {
        QCOMPARE(layoutOf("a s _ t a", "_ C4 _ C4"), "pau@0.00 a@1.00 s@1.90 pau@2.00 t@2.90 a@3.00 pau@4.00");
        QCOMPARE(layoutOf("a t a", "_ C4 _ C4"), "pau@0.00 a@1.00 pau@2.00 t@2.90 a@3.00 pau@4.00");
    }

    void consonantsLeaveAShortNoteSomeVowel() {
        QCOMPARE(layoutOf("a s t a", "_ C4:0.12 C4"), "pau@0.00 a@1.00 s@1.02 t@1.07 a@1.12 pau@2.12");
    }

    void aSyllabicNasalTakesANoteOnlyIfThereIsOne() {
        QCOMPARE(layoutOf("o N", "_ C4"), "pau@0.00 o@1.00 N@1.90 pau@2.00");
        QCOMPARE(layoutOf("o N", "_ C4 C4"), "pau@0.00 o@1.00 N@2.00 pau@3.00");
    }

    void refusesWhatCannotBeSung() {
        VERIFY_REFUSED("2 vowels for 1 note", layoutOf("k a k a", "C4"));
        VERIFY_REFUSED("\"xx\"", layoutOf("xx a", "C4"));
        VERIFY_REFUSED("note 2", layoutOf("a a", "C4 C9"));
        VERIFY_REFUSED("no note", layoutOf("_", "_"));
    }

    void aNoteTakesTheLayerOfItsDynamicOrOfItsName() {
        const LayeredVoice voice(_voice);
        const Inventory layered(voice);
        const int a = voice.phones().indexOf("a");
        QCOMPARE(layered[a].loudness, _inventory[a].loudness);
        Score score = scoreOf("_ l a _ l a _ l a _ l a _ l a _ l a _", "C3 _ C3 _ C3 _ C3 _ C3 _ C3");
        score.notes[0].loudness = 0.45;
        score.notes[4].loudness = 1.6;
        score.notes[6].layer = "breathy";
        score.notes[8] = {48, 1, 0.55, {}, {}, "loud"};
        score.notes[10].layer = "belted";
        const Timeline timeline = layOutFor(score, layered);
        for (const UnitCost cost : {UnitCost::Spectral, UnitCost::Context}) {
            const Selection selection = selectUnits(timeline, layered, {}, {cost});
            std::vector<std::string> layers;
            for (const TimedNote& note : timeline.notes) {
                layers.push_back(voice.takes()[selection.units[note.vowel].sustain.value().take].layer);
                QCOMPARE(voice.takes()[selection.units[note.vowel - 1].tail.take].layer, layers.back());
            }
            QCOMPARE(joinSymbols(layers), "soft main loud soft loud main");
            VERIFY_MENTIONS(selection.warnings.at(0), "no layer or colour \"belted\"");
        }
        // The soft layer is brought to the level of the main one, and the note's own loudness comes after that.
        const auto openingGain = [&](const Inventory& inventory) {
            const std::vector<Cut> cuts = fitUnits(timeline, selectUnits(timeline, inventory).units, inventory);
            return std::ranges::find(cuts, Cut::Part::Held, &Cut::part)->piece.startGain;
        };
        VERIFY_NEAR(20 * std::log10(openingGain(layered) / openingGain(_inventory)), 11.9, 0.1);
    }

    void theContextCostJoinsFewerVowels() {
        const Timeline timeline = layOutFor(readIsisScore(demoScore).score, _inventory);
        const auto joinedVowels = [&](UnitCost cost) {
            const std::vector<PhonemeUnits> units = selectUnits(timeline, _inventory, {}, {cost}).units;
            int joins = 0;
            for (std::size_t index = 0; index < units.size(); ++index) {
                const SegmentRef held = units[index].sustain.value_or(units[index].head);
                if (isVowel(_inventory.phones()[timeline.phonemes[index].phone].phoneClass)) {
                    joins += (units[index].head != held ? 1 : 0) + (held != units[index].tail ? 1 : 0);
                }
            }
            return joins;
        };
        VERIFY_BELOW(joinedVowels(UnitCost::Context), joinedVowels(UnitCost::Spectral));
    }

    void singsEveryNoteInTuneAndOnTime() {
        const Score score = readIsisScore(demoScore).score;
        const Song song = sing(score, _inventory, *makeEngine("pan"));
        const PitchTrack pitch = trackPitch(song.audio);
        double time = 0;
        for (const Note& note : score.notes) {
            if (note.isRest()) {
                VERIFY_BELOW(levelDb(song.audio, time + 0.1, time + 0.15), -80);
            } else {
                VERIFY_BELOW(centsBetween(medianOver(pitch.f0, time + 0.35 * note.seconds, time + 0.6 * note.seconds),
                                          midiToHz(note.pitch)),
                             15);
            }
            time += note.seconds;
        }
        VERIFY_NEAR(song.audio.seconds(), time, 1e-3);
    }

    void prefersOneRecordingToAJoin() {
        const Timeline timeline = layOut(scoreOf("_ m o~ n a m i p j E R o _", "_ C3:0.3 C3:0.3 C3:0.3 C3:0.3 C3:0.25"),
                                         _bank.phones(), [](int) { return 0.08; });
        const Selection selection = selectUnits(timeline, _inventory);
        QVERIFY(selection.warnings.empty());
        for (std::size_t index = 1; index + 1 < selection.units.size(); ++index) {
            QCOMPARE(_voice.takes()[selection.units[index].head.take].name, "t1");
        }
    }

    void onlyStablePartsAreStretched() {
        const Timeline timeline = layOut(scoreOf("_ l a _", "_ C3:8 _"), _bank.phones(), [](int) { return 0.1; });
        const Selection selection = selectUnits(timeline, _inventory);
        const SegmentRef held = selection.units[2].sustain.value();
        int stretched = 0;
        for (const Cut& cut : fitUnits(timeline, selection.units, _inventory)) {
            if (const Piece& piece = cut.piece; piece.start >= 1 && piece.speed() < 0.99) {
                ++stretched;
                VERIFY_ABOVE(piece.sourceStart, _inventory.segment(held).stableStart.time - 1e-6);
                VERIFY_BELOW(piece.sourceEnd, _inventory.segment(held).stableEnd.time + 1e-6);
            }
        }
        QCOMPARE(stretched, 1);
    }

    void eachStrategyTakesItsOwnShareOfTheDiphones() {
        const Timeline timeline = layOut(scoreOf("_ l a _", "_ C3:2 _"), _bank.phones(), [](int) { return 0.1; });
        std::vector<PhonemeUnits> units = selectUnits(timeline, _inventory).units;
        const std::vector<SegmentRef>& examples = _inventory[timeline.phonemes[2].phone].segments;
        units[2] = {examples[0], examples[1], examples[2]};
        const Segment& head = _inventory.segment(examples[0]);
        // Where the first diphone ends in its recording, and how long it lasts in the vowel.
        const auto firstDiphone = [&](const FittingOptions& options) {
            std::pair<double, double> reach;
            for (const Cut& cut : fitUnits(timeline, units, _inventory, options)) {
                if (cut.phoneme == 2 && cut.part == Cut::Part::Head) {
                    reach = {cut.piece.sourceEnd, cut.piece.end - 1};
                }
            }
            return reach;
        };
        VERIFY_NEAR(firstDiphone({Fitting::Sustain}).first, head.stableStart.time, 0.031);
        QCOMPARE(firstDiphone({Fitting::StableParts}).first, head.stableEnd.time);
        QCOMPARE(firstDiphone({Fitting::Cuts}).first, head.cut.time);
        VERIFY_NEAR(firstDiphone({Fitting::Sustain, 2}).second - firstDiphone({}).second,
                    head.stableStart.time - head.start.time, 1e-6);
        VERIFY_NEAR(firstDiphone({Fitting::Cuts, 0.5}).second, 0.5 * (head.cut.time - head.start.time), 1e-6);
        VERIFY_REFUSED("0.25 to 4", firstDiphone({Fitting::Cuts, 0}));
    }

    void eachVowelHasItsOwnLoudnessAtAnyPitch() {
        Score score = scoreOf("a _ i _ a _ a", "C3 _ C3 _ A3 _ C3");
        score.notes.back().loudness = 0.5;
        for (const std::string& engine : engineNames()) {
            const Song song = sing(score, _inventory, *makeEngine(engine));
            const std::vector<float> sones = analyseVoice(song.audio).loudness;
            for (const TimedNote& note : song.timeline.notes) {
                const double wanted = note.loudness * _inventory[song.timeline.phonemes[note.vowel].phone].loudness;
                VERIFY_NEAR(medianOver(sones, note.start + 0.2, note.end - 0.3) / wanted, 1, 0.1);
            }
        }
    }

    void joinsChangeTheSpectrumNoMoreThanTheVoiceDoes() {
        for (const std::string& engine : engineNames()) {
            JoinSurvey survey;
            for (const std::string& line : frenchLines(30)) {
                const Sheet sheet = sheetOf({line, "", 150}, pronouncerOf(_bank), 50);
                survey.add(sing(vocalise::scoreOf(sheet, pronouncerOf(_bank)), _inventory, *makeEngine(engine),
                                {.measuresJoins = true}));
            }
            const JoinSurvey::Figures figures = survey.figures();
            VERIFY_BELOW(figures.joinedDb, figures.unjoinedDb);
            VERIFY_ABOVE(figures.joins, 100);
            VERIFY_BELOW(figures.sharpestClickDb, 10);
        }
    }

    void anEditIsSungAgainJustAsItWouldBeAfresh() {
        PhraseCache cache;
        Score score = scoreOf("l a _ m i", "C3 _ D3");
        for (const double pitch : {50, 50, 55}) {
            score.notes.back().pitch = pitch;
            QVERIFY(sing(score, _inventory, *makeEngine("svp"), {.cache = &cache}).audio.samples ==
                    sing(score, _inventory, *makeEngine("svp")).audio.samples);
            QCOMPARE(cache.size(), 2U);
        }
    }

    void namesWhatItHasToMakeUp() {
        const std::string warnings =
            joinSymbols(sing(scoreOf("g i u", "C3 C3"), _inventory, *makeEngine("pan")).warnings);
        VERIFY_MENTIONS(warnings, "no \"g\"");
        VERIFY_MENTIONS(warnings, "i-u");
    }

    void aSmallVoiceSingsAnyScore() {
        std::mt19937 random(5);
        const PhoneSet& phones = _bank.phones();
        for (int trial = 0; trial < 60; ++trial) {
            Score score;
            while (score.notes.size() < 6) {
                const Phone& phone = phones[int(random() % phones.size())];
                score.phonemes.push_back(phone.symbol);
                const double seconds = 0.01 * double(1 + random() % 60);
                if (isVowel(phone.phoneClass)) {
                    score.notes.push_back({24.0 + double(random() % 73), seconds});
                } else if (random() % 8 == 0 && !score.notes.empty()) {
                    score.notes.push_back({0, seconds});
                }
            }
            const Song song = sing(score, _inventory, *makeEngine(engineNames()[trial % engineNames().size()]),
                                   {{static_cast<Fitting>(trial % 3), trial % 5 == 0 ? 3 : 1.0}});
            QVERIFY(allFinite(song.audio.samples));
            VERIFY_BELOW(std::ranges::max(song.audio.samples), 0.99);
            VERIFY_ABOVE(levelDb(song.audio, 0, song.audio.seconds()), -50);
        }
    }
};

QTEST_GUILESS_MAIN(SingerTest)
#include "SingerTest.moc"
