#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/sing/Lyrics.h"
#include "app/workflow/sing/SheetEdits.h"
#include "storage/formats/Encodings.h"
#include "storage/formats/Text.h"
#include "storage/scores/PhraseJson.h"
#include "storage/scores/ScoreFile.h"
#include "tests/support/ScoreFiles.h"
#include "tests/support/Test.h"

#include <random>

namespace {

const std::string forward = R"(<barline><repeat direction="forward"/></barline>)";
const std::string backward = R"(<barline><repeat direction="backward"/></barline>)";

std::string ending(int number, const std::string& type) {
    return R"(<barline><ending number=")" + std::to_string(number) + R"(" type=")" + type + R"("/></barline>)";
}

std::string verses(const std::string& first, const std::string& second) {
    return xmlLyric(first) + xmlLyric(second, "single", 2);
}

Sheet randomSheet(std::mt19937& random) {
    const std::array syllables{"ら", "きゃ", "ん", "-", "ソ"};
    Sheet sheet;
    sheet.setTempo(0, 60 + 20 * static_cast<double>(random() % 3 * 2));
    for (int count = 0; count < 12; ++count) {
        sheet.end += random() % 4 == 0 ? 1 : 0;
        sheet.notes.push_back({sheet.end, static_cast<double>(1 + random() % 12) / 6,
                               static_cast<double>(40 + random() % 40),
                               syllables[count == 0 ? 0 : random() % syllables.size()]});
        sheet.end = sheet.notes.back().end();
    }
    sheet.setTempo(sheet.notes[5].start, 150);
    return sheet;
}

}  // namespace

class ScoreTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    PhoneSet _phones = phoneSetOf("ja");

    LoadedScore read(const std::string& name, const std::string& bytes, const ScoreChoice& choice = {}) {
        return readScore(_scratch.write(name, bytes), _phones, choice);
    }

    static std::string shown(const LoadedScore& score) {
        return notesAsText(score.sheet) + " | " + lyricsOf(score.sheet);
    }

private slots:
    void musicXmlHasTiesTupletsChordsGraceNotesAndTempos() {
        const std::string tie = R"(<tie type="start"/>)";
        const LoadedScore score = read(
            "a.musicxml",
            musicXml(
                {{"Voice",
                  {R"(<direction><direction-type><metronome><beat-unit>quarter</beat-unit><beat-unit-dot/>
                           <per-minute>c. 40</per-minute></metronome></direction-type></direction>)" +
                       xmlNote("C4", 4, xmlLyric("1.Sa", "begin")) + xmlNote("D4", 4) + xmlNote("E4", 4) +
                       xmlNote("", 12) + xmlNote("G4", 24, tie + xmlLyric("ku", "end")),
                   R"(<sound tempo="120"/><attributes><divisions>2</divisions></attributes>)" + xmlNote("G4", 2) +
                       xmlNote("B4", 0, "<grace/>" + xmlLyric("ra")) + xmlNote("F4", 2) + xmlNote("A4", 2, "<chord/>"),
                   "<attributes><transpose><chromatic>-2</chromatic></transpose></attributes>"
                   "<direction><direction-type><dynamics><p/></dynamics></direction-type></direction>" +
                       xmlNote("C4", 2)}}}));
        QCOMPARE(shown(score), "C4:0.3333 D4:0.3333 E4:0.3333 _ G4:3 A4 A#3 | Sa- - - ku ra -");
        VERIFY_NEAR(score.sheet.secondsAt(score.sheet.end), 5.5, 1e-9);
        QCOMPARE(score.sheet.placeOf(5), "bar 3, syllable \"ra\"");
        VERIFY_BELOW(score.sheet.notes.back().loudness, 0.8);
    }

    void repeatsTakeTheirEndingsAndTheNextVerse() {
        const std::string text =
            musicXml({{"",
                       {xmlNote("A3", 12, xmlLyric("in")), forward + xmlNote("C4", 12, verses("one", "two")),
                        ending(1, "start") + xmlNote("D4", 12, xmlLyric("first")) + ending(1, "stop") + backward,
                        ending(2, "start") + xmlNote("E4", 12, xmlLyric("second")) + ending(2, "discontinue"),
                        xmlNote("F4", 12, xmlLyric("end")) +
                            R"(<barline><repeat direction="backward" times="3"/></barline>)"}}});
        QCOMPARE(shown(read("a.xml", text)), "A3 C4 D4 C4 E4 F4 F4 F4 | in one first two second end end end");
        QCOMPARE(lyricsOf(read("a.xml", text, {.verse = 2}).sheet).substr(0, 6), "in two");
        VERIFY_REFUSED("no verse 3", read("a.xml", text, {.verse = 3}));
    }

    void jumpsAreFollowed() {
        const auto order = [this](const std::vector<std::string>& marks) {
            std::vector<std::string> measures;
            for (const std::string& mark : marks) {
                measures.push_back(xmlNote(std::string(1, static_cast<char>('C' + measures.size())) + '4', 12) +
                                   "<sound " + mark + "/>");
            }
            return notesAsText(read("a.xml", musicXml({{"", measures}})).sheet);
        };
        QCOMPARE(order({"", "fine='yes'", "dacapo='yes'"}), "C4 D4 E4 C4 D4");
        QCOMPARE(order({"", "segno='s'", "tocoda='c'", "dalsegno='s'", "coda='c'"}), "C4 D4 E4 F4 D4 E4 G4");
        const auto words = [](const std::string& text) {
            return "<direction><direction-type><words>" + text + "</words></direction-type></direction>";
        };
        QCOMPARE(notesAsText(read("a.xml", musicXml({{"",
                                                      {xmlNote("C4", 12) + words("To Coda"),
                                                       xmlNote("D4", 12) + words("D.C. al Coda"),
                                                       words("Coda") + xmlNote("E4", 12) + backward}}}))
                                 .sheet),
                 "C4 D4 C4 E4 E4");
    }

    void thePartWithLyricsIsSungUnlessAnotherIsChosen() {
        const std::string text =
            musicXml({{"Flûte", {"<sound tempo='30'/>" + xmlNote("C5", 24)}},
                      {"Alto",
                       {xmlNote("E4", 24, xmlLyric("a")) + "<backup><duration>24</duration></backup>" +
                        xmlNote("C4", 12, "<voice>2</voice>")}}});
        QCOMPARE(shown(read("a.xml", text)), "E4:2 | a");
        QCOMPARE(read("a.xml", text).sheet.secondsAt(1), 2.0);
        QCOMPARE(notesAsText(read("a.xml", text, {"FLÛTE"}).sheet), "C5:2");
        QCOMPARE(notesAsText(read("a.xml", text, {"3"}).sheet), "C4 _");
        VERIFY_REFUSED("3 \"Alto, voice 2\"", read("a.xml", text, {"Bass"}));
    }

    void utauAliasesBecomeLyrics() {
        std::string text = "[#VERSION]\r\nUST Version1.2\r\n[#SETTING]\r\nTempo=90,5\r\n";
        for (const char* alias : {"- か_B3", "a k", "a き↑", "R", "i R↑", "ko2", "+", "o息"}) {
            text += std::string("[#0000]\r\nLength=240\r\nLyric=") + alias +
                    "\r\nNoteNum=60\r\nPreUtterance=\r\nVBR=50,200,40,0,0\r\n";
        }
        const LoadedScore score = read("a.ust", asCp932(text).value());
        QCOMPARE(shown(score), "C4:0.5 C4:0.5 C4:0.5 _ C4:0.5 C4:0.5 _:0.5 | か - き ko +");
        QCOMPARE(score.sheet.tempos.front().beatsPerMinute, 90.5);
        QCOMPARE(score.sheet.notes[0].shape.vibrato.value().hz, 5.0);
    }

    void midiWordsMayBePartedBySpacesInATrackOfTheirOwn() {
        Sheet tune{{{0, 0.97, 60}, {1, 0.5, 62}, {2, 1, 64}}};
        Sheet words{{{0, 0, 0, "lit"}, {1, 0, 0, "tle "}, {2, 0, 0, "star\r"}}};
        Sheet bass{{{0, 0.5, 40}, {0.5, 0.5, 40}, {1, 1, 40}, {2.5, 1, 40}}};
        QCOMPARE(shown(read("a.mid", midiFile({bass, words, tune}))), "C4 D4:0.5 _:0.5 E4 | lit-tle star");
        const Sheet early{{{0.7, 0, 0, "a"}, {1.2, 0, 0, "b"}, {1.7, 0, 0, "c"}}};
        QCOMPARE(lyricsOf(read("a.mid", midiFile({early, {{{1, 0.5, 60}, {1.5, 0.5, 60}, {2, 0.5, 60}}}})).sheet),
                 "a b c");
    }

    void isisLyricsAreDealtToTheNotes() {
        const auto isis = [this](const std::string& lyrics) {
            return read("a.cfg", "[lyrics]\nxsampa: " + lyrics +
                                     "\n[score]\nmidiNotes: 0, 60, 0, 62, 64\nrhythm: 1, 1, 1, 2, 1\ntempo: 90");
        };
        QCOMPARE(shown(isis("_ k a s _ t a o N _")), "_ C4 _ D4:2 E4 | [k a s _] [t a] [o N _]");
        QCOMPARE(lyricsOf(isis("k a a a s").sheet), "[k a s] - -");
        VERIFY_REFUSED("\"[m e]\" has no note after bar 2, syllable \"[o]\"", isis("a i o m e"));
        VERIFY_REFUSED("they end at bar 1, syllable \"[k i]\"", isis("a k i"));
    }

    void everyFormatGivesBackWhatWasWritten() {
        std::mt19937 random(7);
        for (int trial = 0; trial < 15; ++trial) {
            const Sheet sheet = randomSheet(random);
            const std::map<std::string, std::string> files{{"a.musicxml", musicXml(sheet)},
                                                           {"a.mxl", zipped(musicXml(sheet))},
                                                           {"a.mid", midiFile({sheet})},
                                                           {"a.ust", ustFile(sheet)},
                                                           {"a.ustx", ustxFile(sheet)}};
            for (const auto& [name, bytes] : files) {
                const LoadedScore score = read("misnamed", bytes);
                QCOMPARE(name + shown(score), name + shown({sheet}));
                VERIFY_NEAR(score.sheet.secondsAt(sheet.end), sheet.secondsAt(sheet.end), 1e-4);
            }
        }
    }

    void aDamagedFileIsReadOrRefusedByName() {
        std::mt19937 random(8);
        const Sheet sheet = randomSheet(random);
        int refused = 0;
        for (const std::string& whole :
             {musicXml(sheet), zipped(musicXml(sheet)), midiFile({sheet}), ustFile(sheet), ustxFile(sheet)}) {
            for (int trial = 0; trial < 120; ++trial) {
                std::string bytes = whole.substr(0, trial % 4 == 0 ? random() % whole.size() : whole.size());
                for (int hit = 0; hit < 3 && !bytes.empty(); ++hit) {
                    bytes[random() % bytes.size()] =
                        trial % 2 == 0 ? static_cast<char>(random()) : "-09e."[random() % 5];
                }
                const std::string error = errorOf([&] { read("damaged", bytes); });
                refused += error.empty() ? 0 : 1;
                QVERIFY2(error.empty() || error.starts_with(toText(_scratch / "damaged")), error.c_str());
            }
        }
        VERIFY_ABOVE(refused, 200);
    }

    void refusalsGiveTheLineAndTheCause() {
        VERIFY_REFUSED("a.xml:4: bar 2: \"H\" is not",
                       read("a.xml", musicXml({{"", {xmlNote("C4", 1), xmlNote("H4", 1)}}})));
        VERIFY_REFUSED("not a MusicXML score", read("a.xml", "<html/>"));
        VERIFY_REFUSED(
            "20000 bars",
            read("a.xml",
                 musicXml(
                     {{"", {xmlNote("C4", 1) + "<barline><repeat direction='backward' times='99999'/></barline>"}}})));
        VERIFY_REFUSED("a.ust:2: Length", read("a.ust", "[#0000]\nLength=long\n"));
        VERIFY_REFUSED("a.ustx:3: this needs a number for tone",
                       read("a.ustx", "voice_parts:\n- notes:\n  - {position: 0, duration: 1, lyric: a}\n"));
        VERIFY_REFUSED("one hour", read("a.ust", "[#0000]\nLength=48000000\nLyric=a\nNoteNum=60\n"));
        VERIFY_REFUSED("is not a score", read("a.txt", "Dear diary"));
    }

    void aVoiceColourOfOpenUtauNamesTheLayer() {
        const auto note = [](int position, const std::string& value) {
            return "  - {position: " + std::to_string(position) +
                   ", duration: 480, tone: 60, lyric: a, phoneme_expressions: "
                   "[{index: 0, abbr: vel, value: 1}, {index: 0, abbr: clr, value: " +
                   value + "}]}\n";
        };
        const Sheet sheet = read("a.ustx", "tracks:\n- voice_color_names: ['', Power, Soft]\nvoice_parts:\n- notes:\n" +
                                               note(0, "2") + note(480, "0") + note(960, "7") + note(1440, "x"))
                                .sheet;
        std::vector<std::string> layers;
        std::ranges::transform(sheet.notes, std::back_inserter(layers), &SheetNote::layer);
        QCOMPARE(joinSymbols(layers, ","), "Soft,,,");
    }

    void aSavedPhraseKeepsEverything() {
        std::mt19937 random(9);
        Arrangement phrase{randomSheet(random), "svp", {Fitting::Cuts, 0.7, Joining::Formants, UnitCost::Context}};
        phrase.sheet.bars = {{0, 1, "0"}, {1, 3, "1\"'"}};
        phrase.sheet.notes[1].shape = {Transition{0.01, 0.02, 0.03, 4, 5}, Slide{0.6, 7}, Slide{0.8, 9},
                                       Vibrato{3, 2, 1, 0.5, 0.1}};
        phrase.sheet.notes[2].pins = {{12, "a:-k", 3}};
        phrase.sheet.notes[3].loudness = 1.0 / 3;
        phrase.sheet.notes[3].layer = "é \"soft\"";
        phrase.layer = "high";
        QVERIFY(phraseFromJson(phraseAsJson(phrase)) == phrase);
        VERIFY_REFUSED("damaged", phraseFromJson("{"));
    }

    void editedNotesNeverOverlap() {
        std::mt19937 random(10);
        for (int trial = 0; trial < 300; ++trial) {
            Sheet sheet = randomSheet(random);
            const std::size_t first = random() % 10;
            const SheetNote before = sheet.notes[first];
            const double beats = static_cast<double>(random() % 33) / 4 - 4;
            const NoteRange moved = moveNotes(sheet, {first, first + 2}, beats, 1);
            QCOMPARE(moved.end - moved.first, 2U);
            VERIFY_NEAR(sheet.notes[moved.first].start, std::max(0.0, before.start + beats), 1e-9);
            QCOMPARE(sheet.notes[moved.first].pitch, before.pitch + 1);
            double end = 0;
            for (const SheetNote& note : sheet.notes) {
                QVERIFY(note.start > end - 1e-9 && note.beats > 0.05);
                end = note.end();
            }
        }
    }
};

QTEST_GUILESS_MAIN(ScoreTest)
#include "ScoreTest.moc"
