#include "app/workflow/analyse/Build.h"
#include "analysis/dsp/Numbers.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/Export.h"
#include "app/workflow/exchange/Import.h"
#include "app/workflow/review/Check.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/BankVoice.h"
#include "tests/support/Test.h"

namespace {

std::vector<Annotation> annotationsOf(const Bank& bank) {
    std::vector<Annotation> annotations;
    for (const Take& take : bank.takes()) {
        annotations.push_back(readAnnotation(bank, take).annotation);
    }
    return annotations;
}

/// Analysed, trained and aligned.
std::string workOf(const BuildReport& report) {
    return std::to_string(report.analysed) + (report.trained ? " trained " : " ") + std::to_string(report.aligned);
}

}  // namespace

class BuildTest : public QObject {
    Q_OBJECT

private slots:
    void redoesOnlyWhatIsStale() {
        const Scratch scratch;
        Bank bank = builtBank(scratch, 10);
        QCOMPARE(workOf(buildBank(bank)), "0 0");

        const std::vector<Annotation> before = annotationsOf(bank);
        speakInto(scratch / "more", {"la mer"});
        importRecordings(bank, {.audioFolder = scratch / "more", .layer = {"more"}});
        QCOMPARE(workOf(buildBank(bank)), "1 1");
        QVERIFY(std::equal(before.begin(), before.end(), annotationsOf(bank).begin()));

        bank.database().script("UPDATE stream SET algorithm = 'voice/0' WHERE take_id = 3 AND signature = 'XGRD'");
        QCOMPARE(buildBank(bank).analysed, 1);
        Prompt prompt = bank.take(2).prompt;
        prompt.phonemes.emplace_back("_");
        bank.setPrompt(2, prompt);
        QCOMPARE(workOf(buildBank(bank)), "0 1");
        QCOMPARE(workOf(buildBank(bank, {.retrain = true})), "0 trained 11");
    }

    void cutsFollowAPersonsHabit() {
        const Scratch scratch;
        Bank bank = builtBank(scratch, 10);
        const auto shareOfCut = [&](const Annotation& marks) {
            std::vector<float> shares;
            for (std::size_t index = 0; index < marks.segments.size(); ++index) {
                if (const Segment& own = marks.segments[index]; isVowel(bank.phones().classOf(own.phoneme))) {
                    shares.push_back(
                        static_cast<float>((own.cut.time - own.start.time) / (marks.endOf(index) - own.start.time)));
                }
            }
            return quantile(shares, 0.5);
        };
        for (const TakeId id : {1, 2, 3, 4, 5}) {
            Annotation marks = readAnnotation(bank, bank.take(id)).annotation;
            for (Segment& own : marks.segments) {
                own.cut = {std::lerp(own.stableStart.time, own.cut.time, 0.3), Origin::Person};
            }
            writeAnnotation(bank, id, marks, "", std::nullopt);
        }
        const float before = shareOfCut(annotationsOf(bank).back());
        buildBank(bank);
        VERIFY_BELOW(shareOfCut(annotationsOf(bank).back()), before - 0.1);
        QCOMPARE(workOf(buildBank(bank)), "0 0");
    }

    void resultsDoNotDependOnJobsOrOnBeingStopped() {
        const Scratch scratch;
        speakInto(scratch / "audio", frenchLines(8));
        Bank serial = makeBank(scratch / "serial", "fr");
        Bank resumed = makeBank(scratch / "resumed", "fr");
        importRecordings(serial, {scratch / "audio"});
        importRecordings(resumed, {scratch / "audio"});
        std::vector<double> shares;
        buildBank(serial, {.jobs = 1}, Progress([&](Stage, double done) { shares.push_back(done); }));
        QVERIFY(std::ranges::is_sorted(shares, [](double a, double b) { return a < b - 1e-9; }));
        VERIFY_NEAR(shares.back(), 1, 1e-9);

        const Progress stopping([](Stage, double done) {
            if (done > 0.25) {
                throw Cancelled();
            }
        });
        QVERIFY_THROWS_EXCEPTION(Cancelled, buildBank(resumed, {.jobs = 1}, stopping));
        VERIFY_BELOW(buildBank(resumed, {.jobs = 3}).analysed, 6);
        QVERIFY(annotationsOf(resumed) == annotationsOf(serial));
    }

    void aCorrectionIsLearntFromAndNeverMoved() {
        const Scratch scratch;
        Bank bank = builtBank(scratch, 6);
        Annotation edited = readAnnotation(bank, bank.take(1)).annotation;
        Segment& segment = edited.segments[4];
        segment.start = {segment.start.time - 0.0123, Origin::Person};
        edited.segments[3].stableEnd.time = edited.segments[3].cut.time = edited.segments[3].stableStart.time =
            edited.segments[3].start.time;
        edited.segments[7].cut.origin = Origin::Person;
        writeAnnotation(bank, 1, edited);
        QCOMPARE(BankVoice(bank).takes()[0].annotation, edited);
        QCOMPARE(workOf(buildBank(bank)), "0 trained 6");
        const Annotation rebuilt = readAnnotation(bank, bank.take(1)).annotation;
        QVERIFY(rebuilt.segments[4].start == segment.start && rebuilt.segments[7].cut == edited.segments[7].cut);
        QCOMPARE(workOf(buildBank(bank)), "0 0");
    }

    void aWrongTakeIsFlaggedLeftOutAndStillExported() {
        const Scratch scratch;
        speakInto(scratch / "audio", frenchLines(20));
        writeAudio(scratch / "audio/t3.wav", speakTake("six chaises grises", "fr").audio);
        Bank bank = makeBank(scratch / "bank", "fr");
        importRecordings(bank, {scratch / "audio"});
        VERIFY_MENTIONS(joinSymbols(buildBank(bank).warnings), "\"t3\" does not match");

        const CheckReport report = checkBank(bank, 5);
        QCOMPARE(report.findings.size(), 6U);
        QVERIFY(report.findings[0].takeName == "t3" && report.findings[0].finding.kind == FindingKind::PromptMismatch);
        QVERIFY(std::ranges::is_sorted(report.findings, std::greater<>(),
                                       [](const TakeFinding& own) { return own.finding.severity; }));
        QCOMPARE(BankVoice(bank).takes().size(), 19U);
        QCOMPARE(exportBank(bank, {.folder = scratch / "out"}).files, 21);  // with the record of their marks
    }

    void missingAudioFailsTheBuildButNotTheOtherTakes() {
        const Scratch scratch;
        speakInto(scratch / "audio", frenchLines(2));
        Bank bank = makeBank(scratch / "bank", "fr");
        importRecordings(bank, {scratch / "audio"});
        VERIFY_REFUSED("has not been built", BankVoice(bank));
        std::filesystem::remove(bank.audioFolder() / bank.take(2).audioFile);
        VERIFY_REFUSED("take \"t1\"", buildBank(bank));
        QCOMPARE(BankVoice(bank).takes().size(), 1U);
        importRecordings(bank, {scratch / "audio"});
        QCOMPARE(buildBank(bank).analysed, 1);
    }

    void analysesTakeAtMostThreeTimesTheAudio() {
        for (const Vowel& vowel : {Vowel{.rate = 16000, .seconds = 20, .f0 = 82, .vuf = 3000},
                                   Vowel{.seconds = 10, .f0 = 65, .vuf = 2000}}) {
            const Scratch scratch;
            makeFolder(scratch / "audio");
            writeAudio(scratch / "audio/a.wav", vowel.render());
            Bank bank = makeBank(scratch / "bank", "fr");
            const auto bytes = [&] {
                return bank.database()
                    .integer("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")
                    .value();
            };
            importRecordings(bank, {scratch / "audio"});
            const std::int64_t before = bytes();
            buildBank(bank);
            VERIFY_BELOW(double(bytes() - before) / (2 * vowel.rate * vowel.seconds), 3);
        }
    }
};

QTEST_GUILESS_MAIN(BuildTest)
#include "BuildTest.moc"
