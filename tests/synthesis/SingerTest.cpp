#include "synthesis/Singer.h"
#include "analysis/voice/Analyser.h"
#include "app/workflow/Languages.h"
#include "app/workflow/sing/BankVoice.h"
#include "storage/formats/IsisScore.h"
#include "storage/formats/NoteList.h"
#include "storage/formats/Text.h"
#include "synthesis/units/TimeCorrection.h"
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
        QCOMPARE(layoutOf("a s t a", "_ C4:0.2 C4"), "pau@0.00 a@1.00 s@1.03 t@1.11 a@1.20 pau@2.20");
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

    void singsEveryNoteInTuneAndOnTime() {
        const Score score = readIsisScore(demoScore).score;
        const Song song = sing(score, _inventory, *makeEngine("pan"));
        const PitchTrack pitch = trackPitch(song.audio);
        double time = 0;
        for (const Note& note : score.notes) {
            if (note.isRest()) {
                VERIFY_BELOW(levelDb(song.audio, time + 0.1, time + 0.15), -80);
            } else {
                VERIFY_BELOW(centsBetween(medianOver(pitch.f0, time + 0.04, time + 0.12), midiToHz(note.pitch)), 15);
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
        for (const Piece& piece : fitUnits(timeline, selection.units, _inventory)) {
            if (piece.start >= 1 && piece.end - piece.start > 1.01 * (piece.sourceEnd - piece.sourceStart)) {
                ++stretched;
                VERIFY_NEAR(piece.source->startTime() + piece.sourceStart, _inventory.segment(held).stableStart.time,
                            1e-6);
                VERIFY_NEAR(piece.source->startTime() + piece.sourceEnd, _inventory.segment(held).stableEnd.time, 1e-6);
            }
        }
        QCOMPARE(stretched, 1);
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
            const Song song = sing(score, _inventory, *makeEngine("pan"));
            QVERIFY(allFinite(song.audio.samples));
            VERIFY_BELOW(std::ranges::max(song.audio.samples), 0.99);
            VERIFY_ABOVE(levelDb(song.audio, 0, song.audio.seconds()), -50);
        }
    }
};

QTEST_GUILESS_MAIN(SingerTest)
#include "SingerTest.moc"
