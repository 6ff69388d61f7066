#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/review/Corrections.h"
#include "app/workflow/sing/Audition.h"
#include "app/workflow/upkeep/Verify.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Authors.h"
#include "storage/bank/Bin.h"
#include "storage/bank/DisplacedMarks.h"
#include "storage/bank/LabelHistory.h"
#include "storage/bank/Remarks.h"
#include "storage/bank/Schema.h"
#include "storage/bank/Script.h"
#include "storage/formats/Text.h"
#include "tests/support/Program.h"
#include "tests/support/Test.h"

#include <QStandardPaths>

#include <numeric>

namespace fs = std::filesystem;

/// banks/vN.sqlite is one small bank, with a row in every table, as the program of version N stored it. Its voice is
/// espeak-ng's, and the marks that count as a person's are the machine's. These files never change.
class LongevityTest : public QObject {
    Q_OBJECT

    const Path _source = VOCALISE_SOURCE_DIR;
    Scratch _scratch;
    Path _bank = _scratch / "a bank?#%é";
    Path _database = _bank / "bank.sqlite";

    void layOut(int version) const {
        copyBank(_source / "tests/storage/banks", _bank);
        fs::rename(_bank / ("v" + std::to_string(version) + ".sqlite"), _database);
    }

    static void requireWhole(const Bank& bank) {
        const std::vector<Take> takes = bank.takes();
        QVERIFY(bank.language() == "fr" && bank.phones().indexOf("N") == 35 && takes.size() == 2);
        QVERIFY(takes[0].layer == (Layer{"low", 45, "mf", "synthetic"}) && takes[0].prompt.text == "Mon ami Pierrot");
        QCOMPARE(bank.audioOf(takes[1]).readAll().length(), 19735);
        const Annotation marks = readWork(bank, takes[0]).annotation;
        QCOMPARE(joinSymbols(marks.phonemes()), "_ m o~ n a m i p j E R o _");
        QVERIFY(marks.isFullyMarked() && std::abs(marks.segments[3].start.time - 0.5995108) < 1e-9);
        QCOMPARE(readWork(bank, takes[1]).pitch.size(), 40U);
        QVERIFY(readRemarks(bank, 1).done &&
                readRemarks(bank, 2) == (Remarks{false, true, "l'été", {FindingKind::Noise}}));
        QCOMPARE(readLabelHistory(bank, 1).exported.at(0).segments.size(), marks.segments.size());
        QCOMPARE(joinSymbols(bank.dictionary().at("zut")), "z y t");
        QVERIFY(readScript(bank).at(0).prompt.text == "ta plume" && readStruckWords(bank).contains("parking"));
        QVERIFY(readTempo(bank) == 90 && readGuide(bank, "low").value().name == "guide");
        QVERIFY(readCaptureFaults(bank, 2) == (CaptureFaults{0.25, 0.5, true, false}));
        QCOMPARE(bannedUnits(bank).at(0).text(), "1:n-a:1");
        const Audio song = Audition(bank).sing(readPhrase(bank, "air")).audio;
        VERIFY_ABOVE(levelDb(song, 0, song.seconds()), -40);
    }

private slots:
    void aStoredBankOpensWhole_data() {
        QTest::addColumn<int>("version");
        for (int version = 3; version <= schemaVersion; ++version) {
            QTest::addRow("version %d", version) << version;
        }
    }

    void aStoredBankOpensWhole() {
        QFETCH(const int, version);
        layOut(version);
        const std::string stored = bytesOf(_database);
        requireWhole(Bank::openWith(_bank, {_database, Database::Mode::Read}));
        QVERIFY(bytesOf(_database) == stored);

        Bank bank = Bank::open(_bank);
        QCOMPARE(bank.database().integer("PRAGMA user_version"), schemaVersion);
        requireWhole(bank);
        if (version >= 5) {
            const TakeWork work = readWork(bank, bank.take(1));
            QVERIFY(work.prompt.words.at(2) ==
                    (PromptWord{"Pierrot", 1, {splitSymbols("p j E R o"), splitSymbols("p j e R o")}}));
            QCOMPARE(work.annotation.segments[4].word, 1);
            QCOMPARE(readAuthors(bank, 1).at({MarkKind::Start, work.annotation.segments[4].start.time}), "Test");
            QCOMPARE(readWork(bank, bank.take(2)).mismatch.value().stretches.at(0).end, 0.2);
        }
        if (version >= 6) {
            QCOMPARE(joinSymbols(bank.take(1).microphones), "close");
            QCOMPARE(joinSymbols(pronouncerOf(bank).pronounce("thing")), "th ih N");
            QCOMPARE(readWork(bank, bank.take(1)).conflicts.at(0).author, "Other");
        }
        QVERIFY(verifyBank(_bank).defects.empty());
        buildBank(bank);
        requireWhole(bank);
        if (version >= 5) {
            QCOMPARE(takesInBin(bank).at(0).name, "removed");
            const auto textOf = [](const DisplacedMarks& own) { return own.prompt.text; };
            QCOMPARE(std::ranges::count(readDisplacedMarks(bank, bank.take(1)), "Mon ami", textOf), 1);
        }
        const Path copy = _bank / ("bank-v" + std::to_string(version) + ".sqlite");
        if (version < schemaVersion) {
            QCOMPARE(Database(copy, Database::Mode::Read).integer("PRAGMA user_version"), version);
            requireWhole(Bank::openWith(_bank, {copy, Database::Mode::Read}));
        }
    }

    void anUpgradeThatFailsChangesNothing() {
        layOut(3);
        Database(_database, Database::Mode::Open)
            .script("DROP TABLE phrase; DROP TABLE ban; CREATE TABLE audio (mine); PRAGMA user_version = 2");
        const std::string before = bytesOf(_database);
        VERIFY_REFUSED("audio already exists", Bank::open(_bank));
        QVERIFY(bytesOf(_database) == before);

        layOut(3);
        _scratch.write("a bank?#%é/bank-v3.sqlite/in the way", "");
        VERIFY_REFUSED("an upgrade starts with a copy", Bank::open(_bank));
        QVERIFY(bytesOf(_database) == bytesOf(_source / "tests/storage/banks/v3.sqlite"));
    }

    void aNewerBankIsRefusedByEveryCommandWithItsLogUntouched() {
        layOut(schemaVersion);
        {
            Database newer(_database, Database::Mode::Open);
            newer.script("PRAGMA user_version = 99");
            newer.leaveUntouched();
        }
        const std::string before = bytesOf(_database) + bytesOf(_bank / "bank.sqlite-wal");
        for (const std::string command : {"takes", "build", "verify --rescue", "backups --make"}) {
            std::vector<std::string> arguments = splitSymbols(command);
            arguments.push_back(toText(_bank));
            Program program(arguments);
            QCOMPARE(program.finish(), 1);
            VERIFY_MENTIONS(program.err(), "newer Vocalise");
            QVERIFY(bytesOf(_database) + bytesOf(_bank / "bank.sqlite-wal") == before);
        }
    }

    void theManualNamesEveryColumn() {
        layOut(schemaVersion);
        const std::string manual = bytesOf(_source / "docs/bank.md");
        const Bank bank = Bank::open(_bank);
        int columns = 0;
        Statement rows = bank.database().query("SELECT t.name, c.name FROM sqlite_schema t, pragma_table_info(t.name) c"
                                               " WHERE t.type = 'table' AND t.name != 'sqlite_sequence'");
        for (; rows.next(); ++columns) {
            const std::size_t row = std::min(manual.find("\n| `" + rows.text(0) + "` |"), manual.size());
            VERIFY_MENTIONS(manual.substr(row, manual.find('\n', row + 1) - row) + " (" + rows.text(0) + '.' +
                                rows.text(1) + ')',
                            '`' + rows.text(1) + '`');
        }
        VERIFY_ABOVE(columns, 80);
    }

    void theManualsPythonReadsWhatTheProgramReads() {
        const QString python = QStandardPaths::findExecutable("python3");
        if (python.isEmpty() && !qEnvironmentVariableIsSet("CI")) {
            QSKIP("Python is not installed");
        }
        layOut(schemaVersion);
        const std::string manual = bytesOf(_source / "docs/bank.md");
        const std::size_t start = manual.find("```python\n") + 10;
        const Path script = _scratch.write("example.py", manual.substr(start, manual.find("```", start) - start) + R"(
for take, signature in db.execute("SELECT take_id, signature FROM stream WHERE complete").fetchall():
    found = list(frames(db, take, signature))
    values = [value for _, rows in found for row in rows for value in row.values()]
    print("stream", take, signature, len(found), sum(time for time, _ in found), len(values), sum(map(abs, values)))
)");
        Program program({toText(script), toText(_bank), "lune"}, Program::Rights::Usual, python);
        QVERIFY2(program.finish() == 0, program.err().c_str());
        const Bank bank = Bank::open(_bank);
        const PitchTrack pitch = readPitch(bank, bank.take(2));
        int frames = 0;
        int streams = 0;
        for (const std::string_view line : split(trimmed(program.out()), '\n')) {
            const std::vector<std::string> words = splitSymbols(line);
            const auto number = [&](std::size_t index) { return parseNumber(words.at(index)).value(); };
            if (words.front() != "stream") {
                VERIFY_NEAR(number(0), frameTime(frames), 1e-9);
                VERIFY_NEAR(number(1), pitch.f0.at(frames), 0.051);
                ++frames;
                continue;
            }
            const StreamFrames own = readStream(bank, static_cast<TakeId>(number(1)), words.at(2));
            double values = 0;
            double sum = 0;
            for (int frame = 0; frame < own.size(); ++frame) {
                for (const float value : own.matrices[frame]) {
                    ++values;
                    sum += std::abs(value);
                }
            }
            QVERIFY(number(3) == own.size() && number(5) == values);
            VERIFY_NEAR(number(4), std::reduce(own.times.begin(), own.times.end()), 1e-6);
            VERIFY_NEAR(number(6), sum, 1e-6 * sum);
            ++streams;
        }
        QVERIFY(frames == pitch.size() && streams == 24);
    }
};

QTEST_GUILESS_MAIN(LongevityTest)
#include "LongevityTest.moc"
