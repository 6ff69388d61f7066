#include "analysis/dsp/Cepstrum.h"
#include "analysis/voice/Analyser.h"
#include "analysis/voice/SpectrumSlice.h"
#include "tests/support/Test.h"

#include <numeric>

namespace {

constexpr int middle = 100;

/// RMS distance in dB from the known envelope between the fundamental and 4.5 kHz, level aside.
double errorDb(const Vowel& vowel, EnvelopeMethod method) {
    const VoiceAnalysis found = analyseVoice(vowel.render(), {.envelope = method});
    std::vector<double> errors;
    for (int hz = static_cast<int>(vowel.f0); hz < 4500; hz += 10) {
        errors.push_back(decibelsPerNeper *
                         (logAmplitudeAt(found.envelope[middle], double(hz) / vowel.rate) - vowel.logEnvelopeAt(hz)));
    }
    const auto count = static_cast<double>(errors.size());
    const double mean = std::reduce(errors.begin(), errors.end()) / count;
    return std::sqrt(std::inner_product(errors.begin(), errors.end(), errors.begin(), 0.0) / count - square(mean));
}

}  // namespace

class EnvelopeTest : public QObject {
    Q_OBJECT

private slots:
    void trueEnvelopeHasTheRightOrderAndLevel() {
        const VoiceAnalysis found = analyseVoice(buzz(1, 210, 0.2));
        QCOMPARE(found.envelope[middle].size(), 44100U / (2 * 210) + 1);
        for (const int k : {1, 2, 3}) {
            VERIFY_NEAR(decibelsPerNeper *
                            (logAmplitudeAt(found.envelope[middle], k * 210.0 / 44100) - std::log(0.2 / k)),
                        0, 2);
        }
    }

    void eachMethodFindsAKnownFilter_data() {
        QTest::addColumn<double>("f0");
        QTest::addColumn<int>("method");
        QTest::addColumn<double>("limitDb");
        // Limits widen with the pitch, since fewer harmonics sample the filter.
        QTest::newRow("true, 110 Hz") << 110.0 << int(EnvelopeMethod::True) << 1.0;
        QTest::newRow("true, 250 Hz") << 250.0 << int(EnvelopeMethod::True) << 2.2;
        QTest::newRow("all-pole, 110 Hz") << 110.0 << int(EnvelopeMethod::AllPole) << 1.2;
        QTest::newRow("all-pole, 250 Hz") << 250.0 << int(EnvelopeMethod::AllPole) << 1.2;
        QTest::newRow("multi-frame, 250 Hz") << 250.0 << int(EnvelopeMethod::MultiFrame) << 1.2;
    }

    void eachMethodFindsAKnownFilter() {
        QFETCH(double, f0);
        QFETCH(int, method);
        QFETCH(double, limitDb);
        for (const auto& formants : {vowelA, vowelI}) {
            const double error =
                errorDb({.f0 = f0, .vibratoCents = 60, .formants = formants}, static_cast<EnvelopeMethod>(method));
            qInfo("%.2f dB", error);
            VERIFY_BELOW(error, limitDb);
        }
    }

    void vibratoHelpsAHighVoice() {
        double single = 0;
        double multiple = 0;
        for (const double f0 : {392.0, 494.0, 587.0}) {
            for (const auto& formants : {vowelA, vowelI}) {
                const Vowel vowel{.f0 = f0, .vibratoCents = 80, .formants = formants};
                single += errorDb(vowel, EnvelopeMethod::True) / 6;
                multiple += errorDb(vowel, EnvelopeMethod::MultiFrame) / 6;
            }
        }
        qInfo("true %.2f dB, multi-frame %.2f dB", single, multiple);
        VERIFY_BELOW(multiple, 0.8 * single);
    }

    void allPoleFindsTheFormants() {
        for (const double f0 : {100.0, 165.0, 220.0}) {
            for (const auto& formants : {vowelA, vowelI}) {
                const VoiceAnalysis found =
                    analyseVoice(Vowel{.f0 = f0, .formants = formants}.render(), {.formants = true});
                VERIFY_ABOVE(found.formants[middle].size(), 3U);
                for (int index = 0; index < 4; ++index) {
                    VERIFY_NEAR(found.formants[middle][index].frequency, formants[index].frequency, 45);
                }
            }
        }
    }

    void aSliceOffersOnlyWhatTheSoundSupports() {
        const Audio audio =
            joined({Vowel{.f0 = 400}.render(), whiteNoise(0.5, 0.02), Vowel{.f0 = 400, .vibratoCents = 60}.render()});
        const PitchTrack pitch = trackPitch(audio);
        QVERIFY(!sliceAt(audio, pitch, 0.5).allPole.empty());
        QVERIFY(sliceAt(audio, pitch, 0.5).multiFrame.empty());
        QVERIFY(sliceAt(audio, pitch, 1.25).allPole.empty());
        QVERIFY(!sliceAt(audio, pitch, 2).multiFrame.empty());
    }
};

QTEST_GUILESS_MAIN(EnvelopeTest)
#include "EnvelopeTest.moc"
