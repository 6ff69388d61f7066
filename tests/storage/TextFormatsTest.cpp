#include "storage/formats/HtkLabels.h"
#include "storage/formats/IsisScore.h"
#include "storage/formats/NoteList.h"
#include "storage/formats/PhoneSetFile.h"
#include "storage/formats/Text.h"
#include "storage/formats/TextGrid.h"
#include "tests/support/Test.h"

#include <random>

namespace {

using namespace std::string_literals;

const std::string score =
    "# A comment\n[lyrics]\nxsampa: _ a:\n   k a: _ ; another\n\n[Score]\nmidiNotes = 0, 60,\n  62.5, 0\n"
    "rhythm: 1, 1/2, 1.5, 1\ntempo: 120\nglobalTransposition: -2\ndefaultSentenceLoudness: 0.25\n";

const std::string longGrid = R"(File type = "ooTextFile"
Object class = "TextGrid"
xmin = 0
xmax = 2
tiers? <exists>
size = 2
item []:
    item [1]:
        class = "TextTier"
        name = "beats"
        xmin = 0
        xmax = 2
        points: size = 1
        points [1]:
            number = 0.5
            mark = "1"
    item [2]:
        class = "IntervalTier"
        name = "phones"
        xmin = 0
        xmax = 2
        intervals: size = 2
        intervals [1]:
            xmin = 0
            xmax = 1.25
            text = ""
        intervals [2]:
            xmin = 1.25
            xmax = 2
            text = "say ""a"""
)";

std::string randomText(std::mt19937& random) {
    const std::vector<std::string> pieces{"a", "é", "か", " ", "\"", ",", ";", "\t", "\n", "'", "=", "#"};
    std::string text;
    for (auto count = random() % 8; count > 0; --count) {
        text += pieces[random() % pieces.size()];
    }
    return std::string(trimmed(text));
}

}  // namespace

class TextFormatsTest : public QObject {
    Q_OBJECT

    Scratch _scratch;

    [[nodiscard]] Path file(std::string_view bytes) const { return _scratch.write("file.txt", bytes); }

private slots:
    void readsEveryUsualEncoding() {
        QCOMPARE(readText(file("\xEF\xBB\xBFt\xC3\xA1\r\nb\rc")), "tá\nb\nc");
        QCOMPARE(readText(file("ta\xCC\x81\xC2\xA0x")), "tá x");
        QCOMPARE(readText(file("\xFF\xFEt\0\xE1\0"s)), "tá");
        QCOMPARE(readText(file("\0t\0\xE1"s)), "tá");
        QCOMPARE(readText(file("t\xE1 \xE9t\xE9")), "tá été");
        QCOMPARE(readText(file("près de l\x92été")), "près de l’été");
        QCOMPARE(readText(file("\x82\xA9\x82\xAB")), "かき");
        VERIFY_REFUSED("not a text file", readText(file("RIFF\0\0\0\0WAVEfmt and much more"s)));
        VERIFY_REFUSED("absent.txt: no such file", readText(_scratch / "absent.txt"));
    }

    void readsATableAsSpreadsheetsSaveIt() {
        const Prompt expected{"one", "oui, merci", {"w", "i"}};
        for (const char* text : {"name\ttext\tphonemes\none\toui, merci\tw i",
                                 "Session 1\n\nPhonemes;NAME;Text\n w  i ;one;oui, merci\n;;\n",
                                 "name,text,phonemes,notes\r\n\"one\",\"oui, merci\",w i,good\r\n"}) {
            const std::vector<PromptRow> rows = readPromptTable(file(text));
            QCOMPARE(rows.size(), 1U);
            QVERIFY(rows[0].prompt == expected);
        }
    }

    void refusesATableByLine() {
        VERIFY_REFUSED("no header row", readPromptTable(file("one\ta")));
        VERIFY_REFUSED("file.txt:3: \"a\" is already named on line 2",
                       readPromptTable(file("name\tphonemes\na\ta\na\ti")));
        VERIFY_REFUSED("file.txt:2: the row has more cells", readPromptTable(file("name,text\na,oui, merci")));
    }

    void anyPromptSurvivesATable() {
        std::mt19937 random(1);
        for (int trial = 0; trial < 200; ++trial) {
            std::vector<Prompt> prompts;
            for (int row = 0; row < 4; ++row) {
                prompts.push_back(
                    {std::to_string(row) + randomText(random), randomText(random), splitSymbols(randomText(random))});
            }
            writePromptTable(_scratch / "table.tsv", prompts);
            QVERIFY(std::ranges::equal(readPromptTable(_scratch / "table.tsv"), prompts, {}, &PromptRow::prompt));
        }
    }

    void readsLabelsInEitherUnit() {
        const std::vector<Label> expected{{0, 0.5, "pau"}, {0.5, 1.25, "a"}};
        QVERIFY(readHtkLabels(file("0 5000000 pau\n5000000 12500000 a\n")) == expected);
        QVERIFY(readHtkLabels(file("0\t0,5\tpau\n\n0.5 1.25 k^pau-a+i=x/A:1")) == expected);
        VERIFY_REFUSED("file.txt:2", readHtkLabels(file("0 1 a\n1 i")));
        VERIFY_REFUSED("ends before", readHtkLabels(file("2 1 a")));
    }

    void anyLabelsSurviveAndGiveAConsistentAnnotation() {
        std::mt19937 random(2);
        for (int trial = 0; trial < 300; ++trial) {
            std::vector<Label> labels{{0, 0.5, "a"}};
            for (int count = 0; count < 6; ++count) {  // with gaps, overlaps and empty spans
                const auto start = random() % 30;
                labels.push_back({double(start) / 10, double(start + random() % 8) / 10, "i"});
            }
            QVERIFY(readHtkLabels(file(htkText(labels))) == labels);
            QVERIFY(Annotation::fromLabels(labels, 2.5, "pau").isConsistent());
        }
    }

    void readsBothFormsOfTextGrid() {
        const std::vector<Label> expected{{0, 1.25, ""}, {1.25, 2, "say \"a\""}};
        const std::string shortGrid =
            R"("ooTextFile" "TextGrid" 0 2 <exists> 1 "IntervalTier" "phones" 0 2 2 0 1.25 "" 1.25 2 "say ""a""")";
        for (const std::string& text : {longGrid, shortGrid}) {
            const std::vector<IntervalTier> tiers = readTextGrid(file(text));
            QCOMPARE(tiers.size(), 1U);
            QVERIFY(tiers[0].name == "phones" && tiers[0].labels == expected);
        }
        VERIFY_REFUSED("ends too soon", readTextGrid(file(longGrid.substr(0, 300))));
    }

    void readsAScore() {
        const Score expected{{{0, 0.5}, {58, 0.25}, {60.5, 0.75}, {0, 0.5}}, {"_", "a:", "k", "a:", "_"}, 0.5};
        QVERIFY(readIsisScore(file(score)).score == expected);
        QVERIFY(readIsisScore(file(score)).phonemeLines == std::vector({3, 3, 4, 4, 4}));
        VERIFY_MENTIONS(joinSymbols(readIsisScore(file(score + "transpose: 3")).warnings),
                        "file.txt:13: \"transpose\" is not known");
        const std::string start = "[lyrics]\nxsampa: a\n[score]\n";
        VERIFY_REFUSED("has no tempo", readIsisScore(file(start + "midiNotes: 60\nrhythm: 1")));
        VERIFY_REFUSED("file.txt:5: \"x\" in midiNotes",
                       readIsisScore(file(start + "midiNotes: 60,\n x\nrhythm: 1, 1\ntempo: 60")));
        VERIFY_REFUSED("file.txt:5: rhythm has 2",
                       readIsisScore(file(start + "midiNotes: 60\nrhythm: 0,5\ntempo: 60")));
        VERIFY_REFUSED("file.txt:6: tempo must", readIsisScore(file(start + "midiNotes: 60\nrhythm: 1\ntempo: 0")));
    }

    void readsTypedNotes() {
        const std::vector<Note> expected{{60, 0.5}, {54, 1}, {0, 0.5}, {70, 0.25}, {59, 0.5}, {61.5, 0.5}};
        QVERIFY(parseNotes("C4 f#3:2, _ Bb4:0.5 b3 61.5", 120) == expected);
        VERIFY_REFUSED("\"H4\"", parseNotes("C4 H4", 120));
    }

    void readsAPhoneSet() {
        const PhoneSet phones =
            readPhoneSet(file("# Mine\nsymbol class\nà Vowel\nsp,plosive\n- silence\nd voiced_plosive # soft"));
        QCOMPARE(phones[PhoneSet::silence].symbol, "-");
        QVERIFY(phones.classOf("sp") == PhoneClass::Plosive && phones.classOf("SP") == PhoneClass::Silence);
        QVERIFY(phones.classOf("d") == PhoneClass::VoicedPlosive && isVowel(phones.classOf("à")));
        VERIFY_REFUSED("file.txt:2: unknown class \"stop\"", readPhoneSet(file("a vowel\nk stop")));
        VERIFY_REFUSED("listed twice", readPhoneSet(file("a vowel\na vowel")));
        VERIFY_REFUSED("no vowel", readPhoneSet(file("k plosive")));
    }

    /// Whatever is done to a file, it is either read or refused by name.
    void damageNeverEscapesAsAnotherError() {
        using Reader = std::function<void(const Path&)>;
        const std::vector<std::pair<std::string, Reader>> formats{
            {score, [](const Path& path) { static_cast<void>(readIsisScore(path)); }},
            {longGrid, readTextGrid},
            {"0 5000000 pau\n5000000 9000000 k^a-t+o=n", readHtkLabels},
            {"name,text,phonemes\na,\"b, c\",d e\n", readPromptTable},
            {"a vowel\nk,plosive\n", readPhoneSet}};
        std::mt19937 random(3);
        int refused = 0;
        for (int trial = 0; trial < 1500; ++trial) {
            const auto& format = formats[trial % formats.size()];
            std::string text = format.first;
            for (int edit = 0; edit < 3; ++edit) {
                text.replace(random() % (text.size() + 1), random() % 6,
                             random() % 4 == 0 ? std::string(1, char(random())) : randomText(random));
            }
            if (const std::string error = errorOf([&] { format.second(file(text)); }); !error.empty()) {
                VERIFY_MENTIONS(error, "file.txt");
                ++refused;
            }
        }
        VERIFY_ABOVE(refused, 500);
    }
};

QTEST_GUILESS_MAIN(TextFormatsTest)
#include "TextFormatsTest.moc"
