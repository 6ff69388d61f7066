#include "analysis/voice/Analyser.h"
#include "synthesis/Transform.h"
#include "tests/support/Test.h"

namespace {

std::shared_ptr<const VoiceAnalysis> analysed(const Audio& audio) {
    return std::make_shared<const VoiceAnalysis>(analyseVoice(audio));
}

Audio transformed(const Audio& audio, const TransformOptions& options) {
    return transform(analysed(audio), options, *makeEngine("pan"));
}

}  // namespace

class EngineTest : public QObject {
    Q_OBJECT

private slots:
    void transposesAndKeepsLevelAndFormants() {
        const Audio vowel = Vowel{.f0 = 140, .vuf = 7000}.render();
        for (const double semitones : {-7.0, 0.0, 6.5}) {
            const Audio result = transformed(vowel, {semitones});
            const VoiceAnalysis found = analyseVoice(result, {.formants = true});
            QCOMPARE(result.length(), vowel.length());
            VERIFY_BELOW(centsBetween(medianOver(found.pitch.f0, 0.1, 0.9), 140 * std::exp2(semitones / 12)), 1);
            VERIFY_NEAR(levelDb(result, 0.1, 0.9), levelDb(vowel, 0.1, 0.9), 1.5);
            for (int index = 0; index < 3; ++index) {
                VERIFY_NEAR(found.formants[100][index].frequency, vowelA[index].frequency, 50);
            }
        }
    }

    void keepsTheGlottalShapeAndTheVuf() {
        for (const double rd : {0.6, 2.0}) {
            const VoiceAnalysis found =
                analyseVoice(transformed(Vowel{.f0 = 120, .rd = rd, .vuf = 4000}.render(), {2}));
            VERIFY_NEAR(medianOver(found.rd, 0.1, 0.9), rd, 0.25);
            VERIFY_NEAR(medianOver(found.vuf, 0.1, 0.9), 4000, 500);
        }
    }

    void stretchesTimeAndNotPitch() {
        const Audio audio = joined({silence(0.2), Vowel{.seconds = 0.4}.render(), silence(0.2)});
        const PitchTrack pitch = trackPitch(transformed(audio, {.stretch = 2.5}));
        QCOMPARE(pitch.size(), 400);
        VERIFY_NEAR(medianOver(pitch.f0, 0.6, 1.4), 200, 0.5);
        VERIFY_NEAR(frameTime(pitch.voicedRuns().front().first), 0.5, 0.04);
        VERIFY_NEAR(frameTime(pitch.voicedRuns().back().end), 1.5, 0.04);
    }

    void stretchedNoiseKeepsItsLevelAndDoesNotBuzz() {
        const Audio hiss = whiteNoise(0.4, 0.05);
        for (const double stretch : {0.5, 1.0, 2.0, 5.0}) {
            const Audio result = transformed(hiss, {5, stretch});
            VERIFY_NEAR(levelDb(result, 0.02, result.seconds() - 0.02), levelDb(hiss, 0, 0.4), 1);
            const PitchTrack pitch = trackPitch(result);
            VERIFY_BELOW(median(pitch.confidence), 0.45);
        }
    }

    void aJoinBetweenUnlikeVowelsIsSpread() {
        const auto loud = analysed(Vowel{}.render());
        const auto soft = analysed(Vowel{.f0 = 170, .rd = 2, .formants = vowelI, .peak = 0.04}.render());
        const auto stepAtJoin = [&](double blend) {
            const Performance performance{
                44100, 44100, {{loud, 0.2, 0.7, 0, 0.5}, {soft, 0.2, 0.7, 0.5, 1, 1, 1, blend, blend}}, {200}};
            const Audio result = makeEngine("pan")->render(performance);
            return std::abs(levelDb(result, 0.485, 0.495) - levelDb(result, 0.505, 0.515));
        };
        VERIFY_ABOVE(stepAtJoin(0), 12);
        VERIFY_BELOW(stepAtJoin(0.08), 4);
    }

    void anAnalysisSoundsTheSameAtAnotherRate() {
        const Audio vowel = Vowel{.rate = 16000, .f0 = 150, .vuf = 5000}.render();
        const Audio result =
            transform(std::make_shared<const VoiceAnalysis>(analyseVoice(vowel).atRate(48000)), {}, *makeEngine("pan"));
        QCOMPARE(result.length(), 48000);
        VERIFY_NEAR(levelDb(result, 0.1, 0.9), levelDb(vowel, 0.1, 0.9), 1.5);
        VERIFY_NEAR(analyseVoice(result, {.formants = true}).formants[100][1].frequency, vowelA[1].frequency, 50);
    }

    void extremesAreFiniteAndRepeatable() {
        for (const Audio& audio :
             {silence(0), silence(1.0 / 44100), silence(0.1), Vowel{.rate = 8000, .seconds = 0.2, .f0 = 1000}.render(),
              Vowel{.rate = 96000, .seconds = 0.2, .f0 = 60}.render()}) {
            for (const TransformOptions options : {TransformOptions{36, 0.1}, TransformOptions{-36, 10}}) {
                const Audio result = transformed(audio, options);
                QVERIFY(allFinite(result.samples));
                QVERIFY(result.samples == transformed(audio, options).samples);
            }
        }
        VERIFY_REFUSED("-36 to 36", transformed(silence(0.1), {40}));
        VERIFY_REFUSED("0.1 to 10", transformed(silence(0.1), {0, 0}));
    }
};

QTEST_GUILESS_MAIN(EngineTest)
#include "EngineTest.moc"
