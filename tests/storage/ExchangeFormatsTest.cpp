#include "storage/formats/DiffSingerTable.h"
#include "storage/formats/Encodings.h"
#include "storage/formats/MarkTable.h"
#include "storage/formats/OtoIni.h"
#include "storage/formats/SdifMarkers.h"
#include "storage/formats/Text.h"
#include "storage/formats/UtauCharacter.h"
#include "tests/support/Test.h"

#include <random>

namespace {

using namespace std::string_literals;

/// Never empty, and with no space in it.
std::string awkwardWord(std::mt19937& random) {
    const std::vector<std::string> pieces{"a", "é", "か", "\"", ",", ";", "'", "=", "../", "@", "𝄞"};
    std::string text;
    for (auto count = 1 + random() % 4; count > 0; --count) {
        text += pieces[random() % pieces.size()];
    }
    return text;
}

/// From 0 on without a gap, on whole microseconds.
std::vector<Label> randomLabels(std::mt19937& random) {
    std::vector<Label> labels;
    for (unsigned long end = 0, count = 1 + random() % 8; labels.size() < count;) {
        const unsigned long start = std::exchange(end, end + 10000 + random() % 900000);
        labels.push_back({double(start) / 1e6, double(end) / 1e6, awkwardWord(random)});
    }
    return labels;
}

bool areNear(const std::vector<Label>& a, const std::vector<Label>& b) {
    return std::ranges::equal(a, b, [](const Label& x, const Label& y) {
        return x.text == y.text && std::abs(x.start - y.start) < 1e-9 && std::abs(x.end - y.end) < 1e-9;
    });
}

/// What Praat 6.3 saves for a tier "a" of two intervals and a tier "b" of one point.
const std::string binaryGrid =
    "ooBinaryFile\x08TextGrid\0\0\0\0\0\0\0\0\x3F\xF0\0\0\0\0\0\0\1\0\0\0\2"
    "\x0CIntervalTier\0\1a\0\0\0\0\0\0\0\0\x3F\xF0\0\0\0\0\0\0\0\0\0\2"
    "\0\0\0\0\0\0\0\0\x3F\xE0\0\0\0\0\0\0\xFF\xFF\0\2\x30\x4B\xD8\x34\xDD\x1E"
    "\x3F\xE0\0\0\0\0\0\0\x3F\xF0\0\0\0\0\0\0\0\1k"
    "\x08TextTier\0\1b\0\0\0\0\0\0\0\0\x3F\xF0\0\0\0\0\0\0\0\0\0\1\x3F\xD0\0\0\0\0\0\0\0\1p"s;

}  // namespace

class ExchangeFormatsTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    std::vector<std::string> _warnings;
    FileReading _lenient{"", &_warnings, true};

    [[nodiscard]] Path file(std::string_view bytes) const { return _scratch.write("file.txt", bytes); }
    [[nodiscard]] Path sdifOf(std::vector<SdifFrame> frames) const {
        SdifWriter writer(_scratch / "file.txt", {}, "");
        writer.interleave(std::move(frames));
        writer.commit();
        return _scratch / "file.txt";
    }

private slots:
    void init() { _warnings.clear(); }

    void tellsCodePagesApartInAFewWords_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("text");
        QTest::newRow("an accent that is a katakana") << QByteArray("t\xE1") << "tá";
        QTest::newRow("an accent that starts a kanji") << QByteArray("t\xE1s \xE9l") << "tás él";
        QTest::newRow("two accents that make a hanzi") << QByteArray("cr\xE9\xE9"
                                                                     "e")
                                                       << "créée";
        QTest::newRow("a capital") << QByteArray("\xC0 toi") << "À toi";
        QTest::newRow("an apostrophe") << QByteArray("l\x92"
                                                     "amour")
                                       << "l’amour";
        QTest::newRow("one kanji") << QByteArray("\x91\xA7.wav=\x91\xA7") << "息.wav=息";
        QTest::newRow("one hanzi") << QByteArray("a\t\xB0\xA1") << "a\t啊";
        QTest::newRow("hanzi") << QByteArray("\xC4\xE3\xBA\xC3") << "你好";
        QTest::newRow("Cyrillic in pairs")
            << QByteArray("\xEC\xE0\xEC\xE0 \xEC\xFB\xEB\xE0 \xF0\xE0\xEC\xF3") << "мама мыла раму";
        QTest::newRow("kana in GBK") << QByteArray("a \xA4\xAB"
                                                   "G4")
                                     << "a かG4";
    }

    void tellsCodePagesApartInAFewWords() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, text);
        QCOMPARE(QString::fromStdString(readText(file(bytes.toStdString()))), text);
    }

    void anEncodingSettlesDoubtButLeavesUnicodeAlone() {
        QCOMPARE(_lenient.text(file("\xB6\xB7")), "斗");
        VERIFY_MENTIONS(joinSymbols(_warnings), "file.txt: is read as GBK");
        QCOMPARE(readText(file("\xB6\xB7"), "shift_jis"), "ｶｷ");
        QCOMPARE(readText(file("\xD2\xBB"), "gbk"), "一");  // which is valid UTF-8 too
        QCOMPARE(readText(file("かé"), "cp1252"), "かé");
        VERIFY_REFUSED("is not text in the encoding \"cp932\"", readText(file("t\xE1"), "cp932"));
        QVERIFY(!isKnownEncoding("klingon") && !asCp932("é") && asCp932("~\\か") == "~\\\x82\xA9");
    }

    void readsOtoAsOpenUtauDoes() {
        const std::vector<OtoEntry> expected{{"ka.wav", "- か", 12.5, 80, -300.25, 60, -20, 2},
                                             {"#1.WAV", "#1", 0, 0, 100, 0, 0, 4},
                                             {"a=b.wav", "i", 5, 0, 0, 0, 0, 5}};
        const auto entries = readOtoIni(
            file("#Charset:GBK\r\nka.wav=- \xA4\xAB,12.5,80,-300.25,60,-20\r\n\r\n#1.WAV=,,,100,,,\r\na=b.wav=i,5"));
        QVERIFY(entries == expected);
        QCOMPARE(entries[0].endIn(1000), 312.75);
        QCOMPARE(entries[1].endIn(1000), 900.0);
        VERIFY_REFUSED("file.txt:1: there are more than five numbers", readOtoIni(file("a.wav=a,12,5,80,-300,60,20")));
    }

    void oneBadLineAmongThousandsCostsOnlyItself() {
        std::string oto;
        std::string labels;
        std::string table = "name;text\n";
        for (int line = 1; line <= 3000; ++line) {
            const std::string number = std::to_string(line);
            oto += line == 1717 ? "a.wav=a,1,x,3,4,5\n" : "a.wav=a" + number + ",1,2,3,4,5\n";
            labels += line == 1717 ? "oops\n" : number + " " + std::to_string(line + 1) + " a\n";
            table += line == 1716 ? "x;y;z\n" : number + ";la\n";
        }
        QCOMPARE(readOtoIni(file(oto), _lenient).size(), 2999U);
        QCOMPARE(labelLinesIn(file(labels), _lenient).size(), 2999U);
        QCOMPARE(promptRowsIn(file(table), _lenient)->size(), 2999U);
        QCOMPARE(_warnings.size(), 3U);
        for (const std::string& warning : _warnings) {
            VERIFY_MENTIONS(warning, "file.txt:1717: ");
        }
    }

    void readsAudacityAndStateLabels() {
        const std::vector<Label> expected{{0, 0.5, ""}, {0.5, 1, "a"}};
        QVERIFY(readHtkLabels(file("0,000000\t0,500000\t\n0,500000\t1,000000\ta\n\\\t100,0\t900,0\n")) == expected);
        QVERIFY(readHtkLabels(file("5000000 7000000 x-a+y[2]\n7000000 10000000 x-a+y[3]\n.\n")) ==
                std::vector{expected[1]});
        QVERIFY(readHtkLabels(file("0;0,5;\n\"0.5\",\"1\",\"a\"")) == expected);
        QVERIFY(hasTimedLines("0.5\t1\ta") && !hasTimedLines("2 9 a") && !hasTimedLines("10, 20, trente"));
    }

    void readsABinaryTextGrid() {
        const std::vector<IntervalTier> tiers = readTextGrid(file(binaryGrid));
        QCOMPARE(tiers.size(), 1U);
        QVERIFY(tiers[0].labels == std::vector<Label>({{0, 0.5, "か𝄞"}, {0.5, 1, "k"}}));
        VERIFY_REFUSED("ends too soon", readTextGrid(file(binaryGrid.substr(0, 100))));
    }

    void labelsSurviveEveryFormat() {
        std::mt19937 random(1);
        for (int trial = 0; trial < 100; ++trial) {
            const std::vector<Label> labels = randomLabels(random);
            const std::string name = awkwardWord(random);
            QVERIFY(areNear(readHtkLabels(file(htkText(labels))), labels));
            QVERIFY(areNear(readHtkLabels(file(audacityText(labels))), labels));
            const IntervalTier tier =
                readTextGrid(file(textGridText(std::array{IntervalTier{name, labels}}, labels.back().end))).at(0);
            QVERIFY(tier.name == name && tier.labels == labels);
            QVERIFY(markersIn(readSdif(sdifOf(markerFrames(labels, 7)), {"1MRK"})).at(7) == labels);
            const Transcript row =
                transcriptsIn(file(transcriptionsText(std::array{Transcript{name, labels}}))).value().at(0);
            QVERIFY(row.name == name && areNear(row.phonemes, labels));
            const std::string rows = markTableRows(name, Annotation::fromLabels(labels, labels.back().end, ""));
            QVERIFY(!rows.starts_with('=') && !rows.starts_with("\"=") && !rows.starts_with('@'));
            const LabelTiers tiers = markTableIn(file(std::string(markTableHeader) + rows)).value().at(name);
            QVERIFY(std::ranges::equal(tiers.phonemes, labels, {}, &LabelLine::label));
        }
    }

    void utauFilesSurvive() {
        std::mt19937 random(2);
        const auto time = [&] { return (double(random() % 200000) - 50000) / 1000; };
        for (int trial = 0; trial < 100; ++trial) {
            const std::vector<OtoEntry> entries{{"か,'\".wav", "a \"か\"", time(), time(), time(), time(), time(), 1}};
            QVERIFY(readOtoIni(file(trial % 2 == 0 ? otoText(entries) : asCp932(otoText(entries)).value())) == entries);
            const UtauCharacter character{
                awkwardWord(random) + ": #", "utf-8", "", {{"", awkwardWord(random), awkwardWord(random)}}};
            const UtauCharacter read = readCharacterYaml(file(characterYaml(character)));
            QVERIFY(read.name == character.name && read.subbanks.at(0).suffix == character.subbanks[0].suffix);
            const std::vector<Subbank> mapped = readPrefixMap(file(prefixMapText(character)), {});
            QVERIFY(mapped.size() == 1 && mapped[0].prefix == character.subbanks[0].prefix);
        }
    }

    /// Whatever is done to a file, it is either read or refused by name.
    void damageNeverEscapesAsAnotherError() {
        std::mt19937 random(3);
        const std::vector<Label> labels = randomLabels(random);
        const std::vector<std::pair<std::string, std::function<void(const Path&)>>> formats{
            {binaryGrid, readTextGrid},
            {bytesOf(sdifOf(markerFrames(labels, 1))),
             [](const Path& path) { static_cast<void>(markersIn(readSdif(path, {"1MRK"}))); }},
            {"a.wav=a,1,2,3,4,5\n", [](const Path& path) { static_cast<void>(readOtoIni(path)); }},
            {characterYaml({"a", "utf-8", "", {{}}}), readCharacterYaml},
            {transcriptionsText(std::array{Transcript{"a", labels}}),
             [](const Path& path) { static_cast<void>(transcriptsIn(path)); }}};
        int refused = 0;
        for (int trial = 0; trial < 1000; ++trial) {
            const auto& format = formats[trial % formats.size()];
            std::string bytes = format.first;
            for (int edit = 0; edit < 3; ++edit) {
                bytes.replace(random() % bytes.size(), random() % 2, 1, char(random()));
            }
            if (const std::string error = errorOf([&] { format.second(file(bytes)); }); !error.empty()) {
                VERIFY_MENTIONS(error, "file.txt");
                ++refused;
            }
        }
        VERIFY_ABOVE(refused, 300);
    }

    void readsOtherToolsFiles() {
        const Path samples = toPath(VOCALISE_SHARED_DIR) / "formats";
        if (!std::filesystem::exists(samples)) {
            QSKIP("The samples of other tools' files are not in ../shared.");
        }
        for (const auto& entry : std::filesystem::recursive_directory_iterator(samples / "textgrid")) {
            QVERIFY2(entry.path().extension() != ".TextGrid" || !readTextGrid(entry.path()).empty(),
                     toText(entry.path()).c_str());
        }
        QVERIFY(readHtkLabels(samples / "labels/nnmnkwii/BASIC5000_0619_head.lab") ==
                readHtkLabels(samples / "labels/nnmnkwii/BASIC5000_0619_head_sec.lab"));
        QVERIFY(readHtkLabels(samples / "labels/audiomate/audacity_labels_de.txt") ==
                readHtkLabels(samples / "labels/audiomate/audacity_labels_en.txt"));
        QCOMPARE(readHtkLabels(samples / "labels/audiomate/audacity_labels_empty_value.txt").at(1).text, "");
        QCOMPARE(readOtoIni(samples / "utau-bank/_Core/oto.ini").size(), 883U);
        const std::vector<PitchPoint> pitch = pitchIn(readSdif(samples / "sdif/4.f0_corrected.sdif", {"1FQ0"}));
        QVERIFY(pitch.size() == 251 && pitch[1].time == 0.01 && std::ranges::max(pitch, {}, &PitchPoint::f0).f0 > 80);
        const std::vector<Label> closures =
            markersIn(readSdif(samples / "sdif/arctic_a0001.norm.GCI.sdif", {"1MRK"})).at(0);
        QCOMPARE(std::ranges::count(closures, "GCI", &Label::text), 237);
    }
};

QTEST_GUILESS_MAIN(ExchangeFormatsTest)
#include "ExchangeFormatsTest.moc"
