#include "app/workflow/exchange/Import.h"
#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/Export.h"
#include "storage/bank/Annotations.h"
#include "tests/support/Test.h"

class ImportTest : public QObject {
    Q_OBJECT

    std::optional<Scratch> _scratch;
    std::optional<Bank> _bank;

    [[nodiscard]] Path at(std::string_view name) const { return *_scratch / name; }
    void record(std::string_view name, double f0 = 200) const {
        writeAudio(at("audio") / toPath(name), buzz(1, f0, 0.2));
    }
    void prompt(const std::string& rows) const {
        _scratch->write("audio/prompts.tsv", "name\ttext\tphonemes\n" + rows);
    }
    ImportReport run(ImportOptions options = {}) {
        options.audioFolder = at("audio");
        return importRecordings(*_bank, options);
    }

private slots:
    void init() {
        _bank.reset();
        _scratch.emplace();
        _bank = makeBank(at("bank"), "ja");
        makeFolder(at("audio"));
    }

    void pairsPromptsWithFilesAsPeopleNameThem() {
        record("e.wav");
        record("E.flac", 210);
        record("か\u3099.WAV", 220);
        record("Loud.aiff", 230);
        record("spare.wav", 240);
        prompt("e\t\te\nE\t\tE\nが\tがっこう\t\nloud.aiff\t\ta\n");
        const ImportReport report = run();
        QCOMPARE(report.added, 4);
        VERIFY_MENTIONS(joinSymbols(report.warnings), "spare.wav: skipped");
        const std::vector<Take> takes = _bank->takes();
        QCOMPARE(joinSymbols(takes[2].prompt.phonemes), "g a cl k o u");
        QCOMPARE(takes[3].name, "loud");
        const ImportReport again = run();
        QVERIFY(again.unchanged == 4 && again.warnings.size() == 1);
        QCOMPARE(bytesOf(_bank->audioFolder() / takes[1].audioFile), bytesOf(at("audio/E.flac")));
    }

    void aFaultAnywhereLeavesTheBankAsItWas() {
        record("good.wav");
        record("next.wav", 300);
        prompt("good\t\ta\nabsent\t\ta\n");
        VERIFY_REFUSED("prompts.tsv:3: there is no recording named \"absent\"", run());
        prompt("good\t\ta\nnext\t\tk x\n");
        VERIFY_REFUSED("prompts.tsv:3: unknown phoneme \"x\"", run());
        prompt("good\t\ta\nnext\t\ta\n");
        _scratch->write("labels/next.lab", "0 5000000 a\n5000000 9000000 qq\n");
        VERIFY_REFUSED("next.lab:2 at 0.500 s: unknown phoneme \"qq\"", run({.labelFolder = at("labels")}));
        _scratch->write("labels/next.lab", "50000000 90000000 a\n");
        VERIFY_REFUSED("its recording lasts 1.000 s", run({.labelFolder = at("labels")}));
        _scratch->write("labels/next.lab", "0 5000000 k\n0 5000000 a\n");
        VERIFY_REFUSED("two labels start at 0.000 s", run({.labelFolder = at("labels")}));
        const Progress cancelling([](Stage stage, double) {
            if (stage == Stage::Importing) {
                throw Cancelled();
            }
        });
        QVERIFY_THROWS_EXCEPTION(Cancelled, importRecordings(*_bank, {at("audio")}, cancelling));
        _scratch->write("audio/next.wav", "not audio at all");
        VERIFY_REFUSED("next.wav: cannot be read", run());
        QVERIFY(_bank->takes().empty() && std::filesystem::is_empty(_bank->audioFolder()));
    }

    void importingAgainAddsOnlyWhatIsNew() {
        record("one.wav");
        prompt("one\t\ta\n");
        run();
        QCOMPARE(run().unchanged, 1);
        prompt("one\t\ti\n");
        QCOMPARE(run().updated, 1);
        record("one.wav", 300);
        QCOMPARE(run().added, 1);
        QCOMPARE(run({.layer = {"high", 69}}).added, 1);
        const std::vector<Take> takes = _bank->takes();
        QVERIFY(takes.size() == 3 && !takes[0].chosen && takes[1].chosen && takes[2].chosen);
        QVERIFY(takes[2].name == "one-high" && takes[2].layer.pitch == 69 && takes[2].prompt == takes[0].prompt);
    }

    void labelsAreAPersonsAndAreNotReplacedUnasked() {
        record("one.wav");
        _scratch->write("labels/one.TextGrid",
                        R"("ooTextFile" "TextGrid" 0 1 <exists> 2 "IntervalTier" "words" 0 1 1 0 1 "ka"
            "IntervalTier" "sounds" 0 1 3 0 0.1 "" 0.1 0.3 "k" 0.3 0.8 "a")");
        QCOMPARE(run({.labelFolder = at("labels")}).labelled, 1);
        const Take take = _bank->takes()[0];
        QCOMPARE(joinSymbols(take.prompt.phonemes), "pau k a pau");
        QVERIFY(readAnnotation(*_bank, take).annotation.isFullyMarked());

        _scratch->write("other/one.lab", "0.1 0.4 k\n0.4 0.8 a\n");
        VERIFY_MENTIONS(joinSymbols(run({.labelFolder = at("other")}).warnings), "marked this take differently");
        QCOMPARE(readAnnotation(*_bank, take).annotation.segments[2].start.time, 0.3);
        _scratch->write("other/one.lab", "0.1 0.4 k\n0.4 0.8 a\n1.1 1.2 i\n");
        VERIFY_MENTIONS(joinSymbols(run({.labelFolder = at("other"), .replaceMarks = true}).warnings),
                        "\"i\" at 1.100 s has no length");
        QCOMPARE(readAnnotation(*_bank, take).annotation.segments[2].start.time, 0.4);
    }

    void aDictionaryStaysWithTheBank() {
        record("one.wav");
        prompt("one\t桜\t\n");
        VERIFY_REFUSED("prompts.tsv:2: cannot pronounce", run());
        run({.dictionary = _scratch->write("words.txt", "桜 s a k u r a\n")});
        QCOMPARE(joinSymbols(pronouncerOf(Bank::open(at("bank"))).pronounce("桜")), "s a k u r a");
    }

    void exportKeepsSymbolsAndStaysInItsFolder() {
        record("one.wav");
        prompt("one\t\tsil a SP\n");
        run();
        run({.layer = {"/../../x"}});
        VERIFY_REFUSED("has not been aligned", exportBank(*_bank, {.folder = at("out")}));
        buildBank(*_bank);
        QCOMPARE(exportBank(*_bank, {.folder = at("out")}).files, 3);
        const std::string labels = bytesOf(at("out/one.lab"));
        QVERIFY2(labels.starts_with("0 ") && labels.ends_with(" 10000000 SP\n"), labels.c_str());
        QVERIFY(std::filesystem::exists(at("out/one-_.._.._x.lab")));

        _scratch->write("out/one.lab", "corrected");
        VERIFY_REFUSED("already exists", exportBank(*_bank, {.folder = at("out")}));
        exportBank(*_bank, {.folder = at("out"), .overwrite = true});
        QCOMPARE(bytesOf(at("out/one.lab")), labels);
    }
};

QTEST_GUILESS_MAIN(ImportTest)
#include "ImportTest.moc"
