#include "analysis/voice/Analyser.h"
#include "analysis/voice/LfModel.h"
#include "tests/support/Test.h"

class SourceTest : public QObject {
    Q_OBJECT

private slots:
    /// The closed form is checked against the definition: summed back, the pulse is -1 at closure.
    void lfPulseHasItsDefiningShape() {
        for (const double rd : {0.5, 1.0, 2.5}) {
            const LfPulse pulse(rd);
            double atClosure = 0;
            for (int k = 1; k < 20000; ++k) {
                atClosure += 2 * pulse.spectrum(k).real();
            }
            VERIFY_NEAR(atClosure, -1, 0.01);
            VERIFY_BELOW(std::abs(pulse.spectrum(1e-4)), 1e-3);  // no net flow
        }
    }

    void recoversRdAndClosures_data() {
        QTest::addColumn<double>("f0");
        QTest::addColumn<double>("rd");
        QTest::addColumn<double>("peak");
        QTest::newRow("pressed bass") << 82.0 << 0.5 << 0.5;
        QTest::newRow("modal, upside down") << 147.0 << 1.1 << -0.5;
        QTest::newRow("breathy") << 196.0 << 2.2 << 0.5;
        QTest::newRow("breathy, upside down") << 110.0 << 2.2 << -0.5;
    }

    void recoversRdAndClosures() {
        QFETCH(double, f0);
        QFETCH(double, rd);
        QFETCH(double, peak);
        const Vowel vowel{.f0 = f0, .vibratoCents = 30, .rd = rd, .vuf = 6000, .peak = peak};
        const VoiceAnalysis found = analyseVoice(vowel.render());
        for (int frame = 20; frame < 180; ++frame) {  // every frame: a glitch would show
            VERIFY_NEAR(found.rd[frame], rd, 0.25);
        }
        const auto inner = [](std::vector<double> times) {
            std::erase_if(times, [](double time) { return time < 0.1013 || time > 0.9013; });
            return times;
        };
        const std::vector<double> truth = inner(vowel.closures());
        const std::vector<double> closures = inner(found.closures);
        QCOMPARE(closures.size(), truth.size());
        for (std::size_t index = 0; index < truth.size(); ++index) {
            VERIFY_NEAR(closures[index], truth[index], 1e-4);
        }
    }

    void doubtsRdOnHighNotes() {
        const auto confidence = [](double f0) {
            return medianOver(analyseVoice(Vowel{.f0 = f0, .vuf = 6000}.render()).rdConfidence, 0.1, 0.9);
        };
        VERIFY_ABOVE(confidence(110), 0.8);
        VERIFY_BELOW(confidence(1000), 0.6);
    }

    void findsTheVufUnderVibrato() {
        for (const double vuf : {2000.0, 4500.0, 9000.0}) {
            const VoiceAnalysis found = analyseVoice(Vowel{.f0 = 220, .vibratoCents = 80, .vuf = vuf}.render());
            VERIFY_NEAR(medianOver(found.vuf, 0.1, 0.9), vuf, 330);  // it moves with the last harmonic
            for (int frame = 20; frame < 180; ++frame) {
                VERIFY_BELOW(std::abs(found.vuf[frame] - found.vuf[frame - 1]), 500);
            }
        }
    }

    void separatesNoiseFromASwellingVibrato() {
        const Audio voice = shaped(Vowel{.f0 = 180, .vibratoCents = 60}.render(), [](double sample, double time) {
            return sample * (0.6 + 0.4 * std::sin(20 * time));
        });
        VERIFY_BELOW(levelDb(analyseVoice(voice).noise, 0.1, 0.9) - levelDb(voice, 0.1, 0.9), -30);

        const Audio breath = whiteNoise(1, 0.01);
        const Audio noise = analyseVoice(mixed(voice, breath)).noise;
        const Audio error = mixed(noise, shaped(breath, [](double sample, double) { return -sample; }));
        VERIFY_BELOW(levelDb(error, 0.1, 0.9) - levelDb(breath, 0.1, 0.9), -6);
    }

    void leavesUnvoicedSoundAsNoise() {
        const Audio hiss = whiteNoise(0.5, 0.1);
        VERIFY_NEAR(levelDb(analyseVoice(hiss).noise, 0, 0.5), levelDb(hiss, 0, 0.5), 0.01);
    }

    void loudnessFollowsTheSoneScale() {
        const auto sones = [](double hz, double db) {
            const Audio tone = shaped(silence(0.5), [=](double, double time) {
                return std::pow(10, (db - 90) / 20) * std::sin(twoPi * hz * time);
            });
            return medianOver(analyseVoice(tone).loudness, 0.1, 0.4);
        };
        VERIFY_NEAR(sones(1000, 70), 8, 0.3);  // 40 dB is one sone, and each 10 dB doubles it
        VERIFY_NEAR(sones(1000, 80), 16, 0.6);
        VERIFY_NEAR(sones(125, 82.9), 8, 0.4);  // on the 70 phon contour
    }
};

QTEST_GUILESS_MAIN(SourceTest)
#include "SourceTest.moc"
