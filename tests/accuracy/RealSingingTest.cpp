#include "analysis/voice/Analyser.h"
#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/Import.h"
#include "app/workflow/sing/Audition.h"
#include "app/workflow/style/LearnStyle.h"
#include "tests/support/JoinSurvey.h"
#include "tests/support/PlantedFaults.h"
#include "tests/support/Test.h"

#include "tests/support/ModelSurvey.h"
#include <QProcess>

namespace {

const Path shared = VOCALISE_SHARED_DIR;

/// Checks how many planted faults of each kind come up early on their contact sheets. By chance it would be a tenth,
/// and a fifth of the boundaries.
void verifyPlantedFaultsAreFound(Bank& bank, const std::array<double, 4>& least) {
    constexpr std::array names{"wrong labels", "wrong labels of the same class", "boundaries", "stable parts"};
    for (std::size_t fault = 0; fault < names.size(); ++fault) {
        const double found = shareFoundInFirstTenth(bank, static_cast<PlantedFault>(fault));
        qInfo("%s in the first tenth: %.0f%%", names[fault], 100 * found);
        VERIFY_ABOVE(found, least[fault]);
    }
}

}  // namespace

/// Runs the built program on real recordings, through the outside scorer.
class RealSingingTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        if (!std::filesystem::exists(shared / "measure/measure")) {
            QSKIP("the corpora and the scorer are not beside the project");
        }
    }

    void holds_data() {
        QTest::addColumn<QString>("bounds");
        QTest::newRow("pitch vocadito") << "overall_accuracy>=97";
        QTest::newRow("source")
            << "f0_median_cents<=0.4 f0_gross<=0.1 vuf_mean_hz<=250 rd_mean<=0.15 rd_mean_high<=0.4 "
               "gci_identified>=99.5 gci_median_ms<=0.1";
        QTest::newRow("french french") << "words_right>=98 prompts_right>=93 prompts_judged>=60 prompts<=900";
        QTest::newRow("effort vocalset") << "rd_ordered>=80 vuf_ordered>=80";
        QTest::newRow("songs pjs") << "within_20ms>=94.3 mean_ms<=12 over_100ms<=1 mismatched<=2";
        QTest::newRow("songs floarea --language en") << "within_20ms>=77 over_100ms<=2.1 breath_f1>=82 mismatched<=2";
        QTest::newRow("songs floarea --language en --taught 120") << "within_20ms>=84";
        QTest::newRow("align kumi") << "within_20ms>=97";
        QTest::newRow("align kumi-high") << "within_20ms>=96";
        QTest::newRow("review floarea --language en")
            << "mismatches_found>=4 false_mismatches<=1 caught_in_first_tenth>=45";
        QTest::newRow("sing pjs --engine pan") << "notes_in_tune>=99 vowels>=92 consonants>=78 peak<=0.99";
        QTest::newRow("sing pjs --engine svp") << "notes_in_tune>=99 vowels>=92 consonants>=78 peak<=0.99";
        QTest::newRow("sing pjs --engine wbhsm") << "notes_in_tune>=99 vowels>=92 consonants>=78 peak<=0.99";
        QTest::newRow("round-trip pjs --engine wbhsm") << "voiced_db<=3 unvoiced_db<=4 in_tune>=97";
        QTest::newRow("round-trip pjs --engine pan") << "voiced_db<=3 unvoiced_db<=4 in_tune>=97";
        QTest::newRow("round-trip pjs --engine svp") << "voiced_db<=2.5 unvoiced_db<=4 in_tune>=97";
    }

    void holds() {
        QFETCH(QString, bounds);
        QProcess scorer;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("VOCALISE", VOCALISE_PROGRAM);
        scorer.setProcessEnvironment(environment);
        scorer.setProcessChannelMode(QProcess::MergedChannels);
        scorer.start(QString::fromStdString(toText(shared / "measure/measure")),
                     QString("%1 --need %2").arg(QTest::currentDataTag(), bounds).split(' '));
        QVERIFY(scorer.waitForFinished(-1));
        qInfo("%s", scorer.readAll().trimmed().constData());
        QCOMPARE(scorer.exitCode(), 0);
    }

    void theModelsFitRealVowels() {
        const ModelSurvey found = surveyModels(shared / "corpora/pjs", 3, 40);
        VERIFY_BELOW(found.eprWorstDb, 0.5);
        VERIFY_BELOW(found.pulseError, 0.08);
        VERIFY_ABOVE(found.onsetPrecision, 0.8);
        VERIFY_ABOVE(found.onsetRecall, 0.65);
        VERIFY_NEAR(found.jitterOverPraats, 1, 0.1);
        VERIFY_NEAR(found.shimmerOverPraats, 1, 0.25);
    }

    void aStyleComesCloserToSongsThatItHasNotHeard() {
        const Scratch scratch;
        const Path pjs = shared / "corpora/pjs";
        Bank bank = makeBank(scratch / "pjs", "ja");
        importRecordings(bank, {pjs / "audio", pjs / "prompts.tsv", pjs / "labels"});
        buildBank(bank);
        verifyPlantedFaultsAreFound(bank, {0.7, 0.4, 0.7, 0.5});
        for (const Path& scores : {pjs / "scores", Path()}) {
            const StyleReport report = learnStyle(bank, {scratch / "style.json", scores, 14});
            QCOMPARE(report.scored, scores.empty() ? 0 : 45);
            const Trial& rules = report.trials.at(0).second;
            const Trial& templates = report.trials.at(1).second;
            for (const auto error : {&Trial::cents, &Trial::baselineCents, &Trial::extentCents, &Trial::milliseconds}) {
                VERIFY_BELOW((templates.*error).mean, (rules.*error).mean);
                VERIFY_BELOW((templates.*error).rms, (rules.*error).rms);
            }
            VERIFY_BELOW(report.trials.at(2).second.cents.mean, 75);
        }
    }

    void aBankWithNoLabelsSingsInTuneWithJoinsThatDoNotStandOut() {
        const Scratch scratch;
        Bank bank = makeBank(scratch / "kumi", "ja");
        importRecordings(bank, {shared / "corpora/kumi/audio", shared / "corpora/kumi/prompts.tsv"});
        QVERIFY(buildBank(bank).warnings.empty());
        verifyPlantedFaultsAreFound(bank, {0.8, 0.5, 0.75, 0.7});
        const Song song = singScore(bank, ":/scores/sakura.cfg", "pan");
        const PitchTrack pitch = trackPitch(song.audio);
        for (const TimedNote& note : song.timeline.notes) {
            VERIFY_BELOW(centsBetween(medianOver(pitch.f0, note.start + 0.12, note.start + 0.6 * note.seconds()),
                                      midiToHz(note.pitch)),
                         15);
        }
        for (const std::string& engine : engineNames()) {
            const JoinSurvey::Figures figures = surveyJoins(bank, shared / "corpora/pjs/scores", engine, 9, 12);
            VERIFY_ABOVE(figures.joins, 300);
            VERIFY_BELOW(figures.joinedDb, figures.unjoinedDb);
            VERIFY_BELOW(figures.sharpestClickDb, 10);
        }
    }
};

QTEST_GUILESS_MAIN(RealSingingTest)
#include "RealSingingTest.moc"
