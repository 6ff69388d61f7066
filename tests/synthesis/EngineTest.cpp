#include "analysis/dsp/Resample.h"
#include "analysis/dsp/Spectrum.h"
#include "analysis/voice/Analyser.h"
#include "synthesis/Transform.h"
#include "synthesis/engines/Transients.h"
#include "synthesis/units/Joins.h"
#include "tests/support/Test.h"

namespace {

std::shared_ptr<const VoiceAnalysis> analysed(const Audio& audio) {
    const auto analysis = std::make_shared<VoiceAnalysis>(analyseVoice(audio));
    analysis->audio = audio;
    return analysis;
}

std::unique_ptr<Engine> engine() {
    QFETCH_GLOBAL(QString, name);
    return makeEngine(name.toStdString());
}

Audio transformed(const Audio& audio, const TransformOptions& options) {
    return transform(analysed(audio), options, *engine());
}

}  // namespace

class EngineTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<QString>("name");
        for (const std::string& name : engineNames()) {
            QTest::newRow(name.c_str()) << QString::fromStdString(name);
        }
    }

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
            if (!engine()->keepsRoughness()) {  // Rd lies in the phases, and those of wbhsm are minimal
                VERIFY_NEAR(medianOver(found.rd, 0.1, 0.9), rd, 0.25);
            }
            VERIFY_NEAR(medianOver(found.vuf, 0.1, 0.9), 4000, 500);
        }
    }

    void aPureToneKeepsItsLevel() {
        const Audio tone = shaped(silence(1), [](double, double time) { return 0.3 * std::sin(twoPi * 440 * time); });
        const Audio result = transformed(tone, {7});
        VERIFY_NEAR(levelDb(result, 0.1, 0.9), levelDb(tone, 0.1, 0.9), 1.5);
        VERIFY_BELOW(std::ranges::max(result.samples), 0.5);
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
            const Audio result = engine()->render(performance);
            return std::abs(levelDb(result, 0.485, 0.495) - levelDb(result, 0.505, 0.515));
        };
        VERIFY_ABOVE(stepAtJoin(0), 12);
        VERIFY_BELOW(stepAtJoin(0.08), 4);
    }

    void noHarmonicDropsOutAtAJoinOfUnlikePhases() {
        const Audio vowel = Vowel{.f0 = 150}.render();
        Audio reversed = vowel;  // the same amplitudes, with every phase turned round
        std::ranges::reverse(reversed.samples);
        const Audio result = engine()->render(
            {44100,
             44100,
             {{analysed(vowel), 0.2, 0.7, 0, 0.5}, {analysed(reversed), 0.2, 0.7, 0.5, 1, 1, 1, 0.1, 0.1}},
             {180}});
        VERIFY_BELOW(clickAt(result, 0.5), 6);
        PowerSpectrum spectrum(1764, 4096);
        const auto levelOf = [&](int harmonic, SampleIndex centre) {
            return powerToDb(spectrum.at(result, centre)[harmonic * 180 * 4096 / 44100]);
        };
        // pan makes its own phases, which for a reversed recording are a guess.
        for (int harmonic = 1; harmonic <= 10 && engine()->needsAudio(); ++harmonic) {
            VERIFY_NEAR(levelOf(harmonic, 22050), levelOf(harmonic, 11025), 0.7);
        }
    }

    void aBurstIsHeardOnceAndAsSharpAtAnySpeed() {
        const Audio burst =
            shaped(whiteNoise(0.2, 0.2), [](double sample, double time) { return sample * std::exp(-time / 0.004); });
        const Audio stop = mixed(joined({silence(0.2), burst}), whiteNoise(0.4, 0.001, 44100, 2));
        for (const double stretch : {0.4, 4.0}) {
            const Audio result = transformed(stop, {3, stretch});
            const std::vector<double> found = findTransients(result, 0, result.seconds());
            QCOMPARE(found.size(), 1U);
            VERIFY_NEAR(found.front(), 0.2 * stretch, 0.003);
            VERIFY_NEAR(levelDb(result, 0.2 * stretch - 0.002, 0.2 * stretch + 0.01), levelDb(stop, 0.198, 0.21), 1);
            VERIFY_BELOW(levelDb(result, 0.2 * stretch + 0.025, 0.2 * stretch + 0.06), -55);
        }
    }

    void theMeasuresOfAJoinFindASplice() {
        const Audio vowel = Vowel{.vuf = 3000}.render();
        const Audio spliced = joined({vowel, shaped(Vowel{.formants = vowelI, .peak = 0.1}.render(),
                                                    [](double sample, double) { return sample + 0.3; })});
        VERIFY_ABOVE(clickAt(spliced, 1), 10);
        VERIFY_ABOVE(spectralChangeAt(spliced, 1), 8);
        VERIFY_BELOW(std::max(clickAt(spliced, 0.5), spectralChangeAt(spliced, 0.5)), 3);
    }

    void aGrowlKeepsItsPatternWhenStretchedByWbhsm() {
        constexpr double f0 = 150;
        const Audio plain = Vowel{.f0 = f0, .vuf = 8000}.render();
        // The level of the subharmonics next to the strongest harmonics, against those.
        const auto growlDb = [](const Audio& audio, double hz, int cycles) {
            PowerSpectrum spectrum(16384, 32768);
            const std::span<const float> powers = spectrum.at(audio, audio.length() / 2);
            const auto near = [&](double harmonic) {
                return std::ranges::max(powers.subspan(std::lround(harmonic * hz * 32768 / audio.rate) - 2, 5));
            };
            return powerToDb((near(4 + 1.0 / cycles) + near(5 - 1.0 / cycles)) / (near(4) + near(5)));
        };
        for (const int cycles : {3, 4, 5}) {
            const Audio growl = shaped(plain, [cycles](double sample, double time) {
                return sample * (1 + 0.5 * std::cos(twoPi * f0 / cycles * time));
            });
            const auto source = std::make_shared<VoiceAnalysis>(
                analyseWithPitch(growl, {std::vector<float>(200, f0), std::vector<float>(200, 1)}));
            source->audio = growl;
            for (const TransformOptions options :
                 {TransformOptions{0, 4}, TransformOptions{3, 8}, TransformOptions{-2, 0.6}}) {
                const double hz = f0 * std::exp2(options.semitones / 12);
                const float kept =
                    growlDb(transform(source, options, *engine()), hz, cycles) - growlDb(growl, f0, cycles);
                if (engine()->keepsRoughness()) {
                    VERIFY_NEAR(kept, 0, 3);
                } else if (options.stretch > 1) {
                    VERIFY_BELOW(kept, -6);
                }
            }
        }
    }

    void formantsSlideAcrossAJoinIfAsked() {
        std::vector<Formant> higher = vowelA;
        higher[1].frequency = 1520;
        const auto first = analysed(Vowel{.f0 = 100}.render());
        const auto second = analysed(Vowel{.f0 = 100, .formants = higher}.render());
        // How far the harmonic halfway between the two second formants stands above those at either.
        const auto peakBetween = [&](bool slides) {
            const Audio result = engine()->render(
                {44100, 44100, {{first, 0.2, 0.7, 0, 0.5}, {second, 0.2, 0.7, 0.5, 1, 1, 1, 0.3, 0.3, slides}}, {104}});
            PowerSpectrum spectrum(2205, 8192);
            const std::span<const float> powers = spectrum.at(result, 22050);
            const auto at = [&](int harmonic) {
                return powerToDb(powers[std::lround(harmonic * 104.0 * 8192 / 44100)]);
            };
            return at(13) - (at(11) + at(15)) / 2;
        };
        VERIFY_BELOW(peakBetween(false), 3);
        VERIFY_ABOVE(peakBetween(true), 8);
    }

    void svpLeavesARecordingAloneUnlessAsked() {
        const Audio audio = joined({whiteNoise(0.1, 0.02), Vowel{.vibratoCents = 50, .vuf = 5000}.render()});
        const Audio result = transform(analysed(audio), {}, *makeEngine("svp"));
        const Audio difference = mixed(shaped(result, [](double sample, double) { return -sample; }), audio);
        VERIFY_BELOW(levelDb(difference, 0, 1.1) - levelDb(audio, 0, 1.1), -25);
    }

    void anAnalysisSoundsTheSameAtAnotherRate() {
        const Audio vowel = Vowel{.rate = 16000, .f0 = 150, .vuf = 5000}.render();
        const auto converted = std::make_shared<VoiceAnalysis>(analyseVoice(vowel).atRate(48000));
        converted->audio = resample(vowel, 48000);
        const Audio result = transform(converted, {}, *engine());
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
