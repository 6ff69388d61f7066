#include "app/workflow/common/Threads.h"
#include "storage/formats/Text.h"
#include "tests/support/Program.h"
#include "tests/support/Test.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

class CommandLineTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    std::string _out;
    std::string _err;

    int run(const QString& command) {
        QProcess process;
        process.setWorkingDirectory(QString::fromStdString(toText(_scratch / "")));
        process.start(VOCALISE_PROGRAM, QProcess::splitCommand(command));
        process.waitForFinished(-1);
        _out = process.readAllStandardOutput().toStdString();
        _err = process.readAllStandardError().toStdString();
        return process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1;
    }

private slots:
    void goesFromRecordingsToASong() {
        speakInto(_scratch / "takes", frenchLines(5));
        _scratch.write(
            "song.cfg",
            "[lyrics]\nxsampa: _ l a m i _\n[score]\nmidiNotes: 0, 48, 50, 0\nrhythm: 1, 1, 1, 1\ntempo: 120\n");
        for (const char* command :
             {"new voix --language=fr", "import voix takes --prompts takes/prompts.tsv", "build voix --jobs 2",
              "export voix --format htk labels", "sing voix song.cfg -o song.wav --engine pan",
              "sing voix --lyrics \"mon ami\" --notes \"C3 D3 E3:2\" -o phrase.flac", "takes voix"}) {
            QVERIFY2(run(command) == 0, _err.c_str());
        }
        QCOMPARE(std::ranges::count(_out, '\n'), 6);
        QVERIFY(std::filesystem::exists(_scratch / "labels/t4.lab"));
        QCOMPARE(AudioFile(_scratch / "song.wav").readAll().seconds(), 2.0);

        QCOMPARE(run("check voix --json --boundaries 3"), 0);
        const QJsonArray findings = QJsonDocument::fromJson(QByteArray::fromStdString(_out)).array();
        QCOMPARE(findings.size(), 3);
        QCOMPARE(findings[0].toObject().keys(), QStringList({"kind", "message", "severity", "take", "time"}));
        QCOMPARE(run("check voix --coverage"), 0);
        VERIFY_MENTIONS(_out, "g-a");
    }

    void printedTablesRunNoFormulaAndKeepTheirNumbersAndPhonemes() {
        _scratch.write("list.tsv", "name\ttext\tphonemes\n=1+1\t@SUM(A1)\t@ l a\n-12\t-2+3\tl a\n");
        QCOMPARE(run("new cells --language fr"), 0);
        QCOMPARE(run("script cells --list list.tsv"), 0);
        QCOMPARE(run("script cells"), 0);
        VERIFY_MENTIONS(_out, "\n'=1+1\t'@SUM(A1)\t@ l a\t");
        VERIFY_MENTIONS(_out, "\n-12\t'-2+3\tl a\t");
    }

    void everyParallelCommandTakesJobs() {
        for (const char* command : {"demo", "script", "record", "split", "import", "export", "build", "check", "takes",
                                    "edit", "analyse", "sing", "transform", "style learn", "verify"}) {
            QCOMPARE(run(QString(command) + " --help"), 0);
            VERIFY_MENTIONS(_out, "--jobs");
        }
        QCOMPARE(run("sing voix song.cfg -o one.wav --engine pan --jobs 1"), 0);
        QVERIFY(bytesOf(_scratch / "one.wav") == bytesOf(_scratch / "song.wav"));
        setDefaultThreadCount(3);
        QVERIFY(threadCount(0) == 3 && threadCount(1) == 1);
    }

    void aLimitOnTheSizeOfFilesIsAnError() {
#ifdef Q_OS_UNIX
        Program limited({"-c", R"(ulimit -f 20; exec "$0" transform "$1" "$2")", VOCALISE_PROGRAM,
                         toText(_scratch / "song.wav"), toText(_scratch / "large.wav")},
                        Program::Rights::Usual, "sh");
        QCOMPARE(limited.finish(), 1);
        VERIFY_MENTIONS(limited.err(), "large.wav: cannot write: File too large");
        QVERIFY(!std::filesystem::exists(_scratch / "large.wav"));
#else
        QSKIP("this system cannot limit the size of a file");
#endif
    }

    void savesAPhraseAndBansAUnit() {
        QCOMPARE(run("sing voix song.cfg -o a.wav --engine svp --semitones 2 --tempo 60 --fitting cuts --save air "
                     "--units a.tsv"),
                 0);
        QCOMPARE(run("sing voix --phrase air -o b.wav"), 0);
        QVERIFY(bytesOf(_scratch / "a.wav") == bytesOf(_scratch / "b.wav"));
        QCOMPARE(AudioFile(_scratch / "b.wav").readAll().seconds(), 4.0);
        const std::string table = bytesOf(_scratch / "a.tsv");
        const QString unit = QString::fromStdString(std::string(split(table.substr(table.find("\tl-a\t")), '\t')[2]));
        const auto uses = [&](const QString& options) {
            return run("sing voix --phrase air -o b.wav --units b.tsv " + options) == 0 &&
                   QString::fromStdString(bytesOf(_scratch / "b.tsv")).contains('\t' + unit);
        };
        QCOMPARE(run("phrases voix --ban " + unit), 0);
        QVERIFY(!uses("") && !uses("--pin 2=" + unit) && uses("--pin 1=" + unit));
        QCOMPARE(run("phrases voix --allow " + unit), 0);
        QVERIFY(uses(""));
        QCOMPARE(run("phrases voix"), 0);
        VERIFY_MENTIONS(_out, "\nair\t2\tsvp\t[l a] [m i _]\n");
        QCOMPARE(run("phrases voix --remove air --ban 1:zz:1"), 1);
        QCOMPARE(run("phrases voix --remove air"), 0);
        QCOMPARE(run("sing voix --phrase air -o b.wav"), 1);
    }

    void exchangesABankWhateverTheLocale() {
        qputenv("LC_ALL", "fr_FR.UTF-8");
        QCOMPARE(run("export voix --format audacity --audio review"), 0);
        qunsetenv("LC_ALL");
        QVERIFY(bytesOf(_scratch / "review/t0.txt").starts_with("0.000000\t0."));
        _scratch.write("review/t1.txt", "0,25\t0,5\ta\r\nt\xE1\r\n");
        QCOMPARE(run("import voix review --dry-run --encoding cp1252"), 0);
        VERIFY_MENTIONS(_out, "\nt0\tkeep\tmain\tbank\t");
        VERIFY_MENTIONS(_out, "\nt1\tupdate\t");
        VERIFY_MENTIONS(_err, "t1.txt:2: expected a start");
        QCOMPARE(run("import voix review --strict"), 1);
        QCOMPARE(run("import voix review --encoding klingon"), 2);
    }

    void editsATakeAndShowsTheBank() {
        QCOMPARE(run("edit voix t1 --star --note \"a\tb\" --octave=1 --from 0.3 --to 0.6 --text \"mon ami Pierre\""),
                 0);
        QCOMPARE(run("edit voix t1 --no-star --done"), 0);
        QCOMPARE(run("takes voix --search \"pierre m-i\""), 0);
        QCOMPARE(std::ranges::count(_out, '\n'), 2);
        QVERIFY2(_out.ends_with("\tyes\tno\ta b\t\n"), _out.c_str());
        QCOMPARE(run("edit voix 2"), 0);
        VERIFY_MENTIONS(_out, "\no~\t0.");
        QCOMPARE(run("overview voix --table diphones"), 0);
        VERIFY_MENTIONS(_out, "\nl\ty\t2\n");
    }

    void writesAScript() {
        QCOMPARE(run("new kana --language ja"), 0);
        QCOMPARE(run("script kana --syllables --dry-run"), 0);
        VERIFY_MENTIONS(_out, "\tかきくけこかんか\t");
        VERIFY_MENTIONS(_err, "There are no gaps");
        QCOMPARE(run("script kana --vowels C4,G4 --dynamics p,f --tempo 60"), 0);
        QCOMPARE(run("script kana"), 0);
        VERIFY_MENTIONS(_err, "24 prompts, about 4 minutes");
        QCOMPARE(run("script kana --words"), 1);
        QCOMPARE(run("script kana --words --syllables"), 2);
    }

    void showsAndCorrectsHowWordsAreRead() {
        QCOMPARE(run("pronounce --language fr tu joues"), 0);
        QCOMPARE(_out, "word\tphonemes\tsource\tvariants\ntu\tt y\tdictionary\t\n"
                       "joues\tZ u\tdictionary, as a form of jouer\t\n");
        QCOMPARE(run("new mots --language fr"), 0);
        QCOMPARE(run("pronounce mots Fils --as \"f i l\""), 0);
        VERIFY_MENTIONS(_out, "Fils\tf i l\tthe bank's dictionary");
        QCOMPARE(run("pronounce mots fils --forget"), 0);
        VERIFY_MENTIONS(_out, "fils\tf i s\tdictionary");
        QCOMPARE(run("pronounce mots \"deux mots\" --as a"), 1);
        QCOMPARE(run("pronounce mots"), 2);
        QCOMPARE(run("script mots --add-on klingon"), 1);
        VERIFY_MENTIONS(_err, "is neither a file nor one of the languages");
    }

    void makesTheDemo() {
        QCOMPARE(run("demo demo"), 0);
        QCOMPARE(run("check demo --json"), 0);
        QCOMPARE(std::string(trimmed(_out)), "[\n]");
        QCOMPARE(run("sing demo --lyrics \"bonjour madame\" -o hello.wav"), 0);
    }

    void analysesAndTransformsOneFile() {
        writeAudio(_scratch / "in.wav", joined({silence(0.25), Vowel{.seconds = 0.5}.render()}));
        QCOMPARE(run("analyse in.wav --csv a.csv --gci a.txt --sdif a.sdif --formants f.csv --noise n.wav --envelope "
                     "all-pole"),
                 0);
        const std::string csv = bytesOf(_scratch / "a.csv");
        const std::vector<std::string_view> rows = split(trimmed(csv), '\n');
        QCOMPARE(rows.size(), 151U);
        QCOMPARE(rows[0], "time,f0,confidence,vuf,rd,loudness");
        QVERIFY(rows[2].starts_with("0.005,0.0000,"));
        VERIFY_NEAR(parseNumber(split(rows[101], ',')[1]).value(), 200, 0.1);
        VERIFY_NEAR(std::ranges::count(bytesOf(_scratch / "a.txt"), '\n'), 100, 3);

        QCOMPARE(run("transform in.wav out.wav --semitones -12 --stretch=2"), 0);
        QCOMPARE(run("analyse out.wav"), 0);
        VERIFY_MENTIONS(_out, "seconds=1.500");
        VERIFY_MENTIONS(_out, "f0=100.00");
    }

    void badInputIsOneAndBadUsageIsTwo_data() {
        QTest::addColumn<QString>("command");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("mention");
        QTest::newRow("missing audio") << "analyse gone.wav --csv x.csv" << 1 << "gone.wav: no such file";
        QTest::newRow("no bank") << "build takes" << 1 << "takes: is not a bank";
        QTest::newRow("bank exists") << "new voix --language ja" << 1 << "voix: is already a bank";
        QTest::newRow("missing score") << "sing voix gone.cfg -o x.wav" << 1 << "gone.cfg";
        QTest::newRow("unknown phoneme") << "sing voix --lyrics [xx] -o x.wav" << 1 << "\"xx\"";
        QTest::newRow("onto its input") << "transform in.wav in.wav" << 1 << "is the recording itself";
        QTest::newRow("no such folder") << "transform in.wav gone/x.wav" << 1 << "gone/x.wav: cannot write";
        QTest::newRow("no take") << "edit voix t9 --star" << 1 << "has no take \"t9\"";
        QTest::newRow("past the end") << "edit voix t0 --unvoice --from 50" << 1 << "has nothing from 50.000";
        QTest::newRow("no layer") << "overview voix --layer high" << 1 << "no layer named";
        QTest::newRow("no command") << "" << 2 << "Usage";
        QTest::newRow("no language") << "new x" << 2 << "--language";
        QTest::newRow("onto the bank") << "sing voix song.cfg -o x.wav --units voix/bank.sqlite" << 1
                                       << "belongs to a bank";
        QTest::newRow("among its audio") << "transform takes/t0.wav voix/audio/x.wav" << 1 << "belongs to a bank";
        QTest::newRow("no score") << "sing voix -o x.wav" << 2 << "SCORE";
        QTest::newRow("out of range") << "transform in.wav x.wav --stretch nan" << 2 << "0.1 to 10";
        QTest::newRow("unknown option") << "build voix --fast" << 2 << "--fast";
    }

    void badInputIsOneAndBadUsageIsTwo() {
        QFETCH(QString, command);
        QFETCH(int, status);
        QFETCH(QString, mention);
        QCOMPARE(run(command), status);
        VERIFY_MENTIONS(_err, mention.toStdString());
        QVERIFY(_out.empty() && !std::filesystem::exists(_scratch / "x.wav") &&
                !std::filesystem::exists(_scratch / "x.csv"));
    }

    void everyHelpShowsExamples() {
        for (const std::string command :
             {"", "new", "demo", "script", "record", "split", "import", "build", "check", "takes", "edit", "overview",
              "export", "sing", "phrases", "analyse", "transform"}) {
            QCOMPARE(run(QString::fromStdString(command + " --help")), 0);
            VERIFY_MENTIONS(_out, "Examples:\n  vocalise " + command);
        }
    }
};

QTEST_GUILESS_MAIN(CommandLineTest)
#include "CommandLineTest.moc"
