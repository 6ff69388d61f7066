#include "analysis/dsp/Polynomials.h"
#include "analysis/dsp/Resample.h"
#include "analysis/dsp/Tracks.h"
#include "storage/formats/AudioFile.h"
#include "tests/support/ModelSurvey.h"
#include "tests/support/Test.h"

#include <QStandardPaths>
#include <random>

namespace {

VoiceModels modelsOf(const Audio& audio, VoiceModel model) {
    MemorySource source(audio);
    return vocalise::modelsOf(source, {model}, {});
}

DescriptorTracks described(const Audio& audio) {
    return modelsOf(audio, VoiceModel::Descriptors).descriptors.value();
}

float usual(const Audio& audio, Descriptor which) {
    return medianOfKnown(described(audio)[which]);
}

/// Pulses that ring at two formants, whose periods and levels are drawn evenly from so far each way.
Audio unevenPulses(double periodShare, double levelDb) {
    std::mt19937 random(5);
    std::uniform_real_distribution<double> draw(-1, 1);
    Audio audio = silence(1.5);
    double time = 0.01;
    while (time < 1.45) {
        const double level = 0.3 * std::exp(levelDb * draw(random) / decibelsPerNeper);
        for (auto n = static_cast<int>(std::ceil(time * audio.rate)); n < (time + 0.02) * audio.rate; ++n) {
            const double age = static_cast<double>(n) / audio.rate - time;
            audio.samples[n] += static_cast<float>(level * std::exp(-age * 500) *
                                                   (std::sin(twoPi * 600 * age) + 0.4 * std::sin(twoPi * 1300 * age)));
        }
        time += (1 + periodShare * draw(random)) / 150;
    }
    return audio;
}

}  // namespace

class ModelsTest : public QObject {
    Q_OBJECT

private slots:
    void polynomialsKeepTheirLaws() {
        std::mt19937 random(3);
        std::normal_distribution<double> normal;
        for (int trial = 0; trial < 60; ++trial) {
            std::vector<double> polynomial(2 + (trial < 50 ? trial : 8 * trial));
            std::ranges::generate(polynomial, [&] { return normal(random); });
            const Roots roots = rootsOf(polynomial);
            QCOMPARE(roots.size(), polynomial.size() - 1);
            const double omega = normal(random);
            double logProduct = std::log(std::abs(polynomial.front()));
            for (const std::complex<double> root : roots) {
                logProduct += std::log(std::abs(std::polar(1.0, omega) - root));
            }
            VERIFY_NEAR(logProduct, std::log(std::abs(polynomialAt(polynomial, omega))), 1e-6);
            if (trial < 50) {
                const std::vector<double> inside = withRootsInside(polynomial);
                VERIFY_NEAR(std::abs(polynomialAt(inside, omega) / polynomialAt(polynomial, omega)), 1, 1e-6);
                QVERIFY(std::ranges::all_of(rootsOf(inside), [](auto root) { return std::abs(root) < 1 + 1e-9; }));
                VERIFY_NEAR(polynomialOf(reflectionsOf(inside)).at(1), inside[1] / inside[0], 1e-4);
            }
        }
        VERIFY_NEAR(predictFrom(std::array{1.0, 0.8, 0.64}).at(0), -0.8, 1e-6);
        VERIFY_NEAR(predictFrom(std::array{1.0, 0.8, 0.64}).at(1), 0, 1e-6);
    }

    void theZerosPartThePulseFromTheTract() {
        const Vowel vowel{.seconds = 0.3, .f0 = 100, .rd = 0.8};
        const double closure = vowel.closures()[15];
        const MixedPhaseParts parts = separateByZeros(resample(vowel.render(), zztRate), closure + 1e-4, 100);
        VERIFY_NEAR(parts.closure, closure, 4e-4);
        VERIFY_ABOVE(parts.criterion, 0.95);
        const OpenPhaseFit fit = fitOpenPhase(parts, 100);
        VERIFY_BELOW(fit.error, 0.1);
        VERIFY_NEAR(fit.shape.openQuotient, LfPulse(0.8).shapeAt(100).openQuotient, 0.12);
        const auto ringing = [&parts](double hz) {
            return std::abs(
                polynomialAt(std::vector<double>(parts.causal.begin(), parts.causal.end()), twoPi * hz / zztRate));
        };
        VERIFY_ABOVE(ringing(vowelA[0].frequency), 2 * ringing(300));
        VERIFY_ABOVE(ringing(vowelA[1].frequency), 2 * ringing(1900));
    }

    void findsTheOpenQuotientOfLfVowels() {
        std::mt19937 random(7);
        std::uniform_real_distribution<double> draw;
        std::vector<double> errors;
        for (int trial = 0; trial < 12; ++trial) {
            const Vowel vowel{.rate = trial % 3 == 0 ? 48000 : 44100,
                              .seconds = 0.25,
                              .f0 = 80 * std::pow(250.0 / 80, trial / 11.0),
                              .vibratoCents = 40 * draw(random),
                              .rd = 0.4 + 2.1 * draw(random),
                              .vuf = 3000 + 5000 * draw(random),
                              .formants = trial % 2 == 0 ? vowelA : vowelI,
                              .peak = trial % 4 < 2 ? 0.5 : -0.5};
            const LfShape truth = LfPulse(vowel.rd).shapeAt(vowel.f0);
            const std::vector<double> closures = vowel.closures();
            std::vector<float> tilts;
            std::vector<double> own;
            for (const VoiceModels models = modelsOf(vowel.render(), VoiceModel::Glottis);
                 const GlottalPulse& pulse : models.pulses.value()) {
                if (pulse.closure > 0.04 && pulse.closure < 0.21) {
                    own.push_back(std::abs(pulse.shape.openQuotient - truth.openQuotient));
                    tilts.push_back(pulse.shape.tiltDb);
                    VERIFY_NEAR(*std::ranges::lower_bound(closures, pulse.closure - 1e-3), pulse.closure, 5e-4);
                    VERIFY_BELOW(pulse.error, 0.1);
                    QVERIFY(std::ranges::all_of(pulse.reflections, [](float k) { return std::abs(k) < 1; }));
                }
            }
            VERIFY_NEAR(static_cast<double>(own.size()), 0.17 * vowel.f0, 2);
            VERIFY_BELOW(median(own), 0.03);
            VERIFY_NEAR(median(tilts), truth.tiltDb, truth.tiltDb > 12 ? 2 : 7);  // a slight one hides among the poles
            errors.insert(errors.end(), own.begin(), own.end());
        }
        qInfo("open quotient: mean error %.3f, %.1f%% of %zu pulses within 0.05",
              std::reduce(errors.begin(), errors.end()) / static_cast<double>(errors.size()),
              100 * shareWithin(errors, 0.05), errors.size());
        VERIFY_ABOVE(shareWithin(errors, 0.05), 0.95);
    }

    void eprRebuildsTheEnvelopeAndNamesTheFormants() {
        for (const double f0 : {60.0, 110.0, 240.0, 700.0}) {
            for (const std::vector<Formant>& formants : {vowelA, vowelI}) {
                const VoiceAnalysis voice =
                    analyseVoice(Vowel{.seconds = 0.4, .f0 = f0, .vuf = 7000, .formants = formants}.render());
                VERIFY_BELOW(eprErrorDb(voice.envelope[40], voice.rate(), voice.pitch.f0[40]), 0.5);
                const EprModel model = fitEpr(voice.envelope[40], voice.rate(), voice.pitch.f0[40]);
                VERIFY_BELOW(model.ideal.sourceDbAt(5000), model.ideal.sourceDbAt(200) - 10);
                for (std::size_t index = 0; index < 3 && f0 < 250; ++index) {
                    const Resonance& own = model.ideal.formants()[index];
                    VERIFY_NEAR(own.frequency, formants[index].frequency, 60);
                    // At a formant it is the resonance, and not the difference, that holds the level.
                    const float excessDb = model.ideal.dbAt(own.frequency) - model.dbAt(own.frequency);
                    VERIFY_NEAR(own.amplitudeDb > 0 ? excessDb : std::min(0.0F, excessDb), 0, 1);
                }
            }
        }
    }

    void jitterAndShimmerAreAsMadeAndAsPraatHasThem() {
        const Scratch scratch;
        const Label middle{0.2, 1.3};
        for (const auto& [share, db] : {std::pair{0.003, 0.3}, {0.015, 0.5}, {0.03, 1.5}}) {
            const Audio audio = unevenPulses(share, db);
            const DescriptorTracks tracks = described(audio);
            const double jitter = meanOver(tracks[Descriptor::Jitter], middle);
            const double shimmer = meanOver(tracks[Descriptor::Shimmer], middle);
            // Two even draws lie two thirds of their reach apart, on average.
            VERIFY_NEAR(jitter / (100 * share * 2 / 3), 1, 0.15);
            VERIFY_NEAR(shimmer / (db * 2 / 3), 1, 0.2);
            if (!QStandardPaths::findExecutable("praat").isEmpty()) {
                writeAudio(scratch / "pulses.wav", audio);
                const PraatsPerturbation praats = askPraat(scratch / "pulses.wav", {&middle, 1}).at(0);
                VERIFY_NEAR(jitter / praats.jitter, 1, 0.1);
                VERIFY_NEAR(shimmer / praats.shimmer, 1, 0.15);
            }
        }
    }

    void measuresVibratoAndTremolo() {
        const Audio swung = shaped(Vowel{.seconds = 1.5, .vibratoCents = 60}.render(), [](double sample, double time) {
            return sample * std::exp(4 * std::sin(twoPi * 7 * time) / decibelsPerNeper) / 2;
        });
        VERIFY_NEAR(usual(swung, Descriptor::VibratoRate), 5.5, 0.2);
        VERIFY_NEAR(usual(swung, Descriptor::VibratoDepth), 60, 4);
        VERIFY_BELOW(usual(Vowel{.vibratoCents = 60}.render(), Descriptor::Roughness), 1);
        const Audio shaken = shaped(Vowel{.seconds = 1.5}.render(), [](double sample, double time) {
            return sample * std::exp(2 * std::sin(twoPi * 7 * time) / decibelsPerNeper);
        });
        VERIFY_NEAR(usual(shaken, Descriptor::TremoloRate), 7, 0.3);
        VERIFY_NEAR(usual(shaken, Descriptor::TremoloDepth), 2, 0.3);
        QCOMPARE(usual(shaken, Descriptor::VibratoDepth), 0);
    }

    void tellsRoughBreathyAndNasalFromPlain() {
        const Audio plain = Vowel{.f0 = 130}.render();
        const Audio growl = shaped(
            plain, [](double sample, double time) { return sample * (1 + 0.2 * std::cos(twoPi * 130 / 3 * time)); });
        VERIFY_BELOW(usual(plain, Descriptor::Roughness), 0.5);
        VERIFY_ABOVE(usual(growl, Descriptor::Roughness), 8);
        for (const double f0 : {100.0, 400.0}) {  // half of the band is noise, at any pitch
            VERIFY_BELOW(usual(Vowel{.f0 = f0}.render(), Descriptor::Breathiness), 2);
            VERIFY_NEAR(usual(Vowel{.f0 = f0, .vuf = 3000}.render(), Descriptor::Breathiness), 50, 10);
        }
        std::vector<Formant> nasal = vowelA;
        nasal.insert(nasal.begin(), {{270, 60}, {950, 90}});
        nasal[2].bandwidth = 500;
        VERIFY_ABOVE(usual(Vowel{.f0 = 130, .formants = nasal}.render(), Descriptor::Nasality),
                     usual(plain, Descriptor::Nasality) + 20);
    }

    void findsOnsetsAndChangesOfTimbre() {
        const auto note = [](double f0, const std::vector<Formant>& formants, double peak) {
            return Vowel{.seconds = 0.4, .f0 = f0, .formants = formants, .peak = peak}.render();
        };
        // From silence, out of a hiss, by pitch alone, and by the vowel alone.
        const DescriptorTracks tracks =
            described(joined({silence(0.2), note(200, vowelA, 0.4), whiteNoise(0.1, 0.01), note(200, vowelI, 0.2),
                              note(250, vowelI, 0.2), note(250, vowelA, 0.4), silence(0.2)}));
        std::vector<double> onsets;
        for (int frame = 0; frame < std::ssize(tracks[Descriptor::Onset]); ++frame) {
            onsets.insert(onsets.end(), tracks[Descriptor::Onset][frame] > 0 ? 1 : 0, frameTime(frame));
        }
        QCOMPARE(onsets.size(), 4U);
        for (std::size_t index = 0; const double expected : {0.2, 0.7, 1.1, 1.5}) {
            VERIFY_NEAR(onsets[index], expected, 0.03);
            ++index;
        }
        VERIFY_BELOW(tracks[Descriptor::TimbreVariation][nearestFrame(1.3)], 1);
        VERIFY_ABOVE(tracks[Descriptor::TimbreVariation][nearestFrame(1.5)], 5);
    }

    void anySoundGivesNumbers() {
        for (const Audio& audio :
             {silence(0), silence(1.0 / 44100), silence(0.1), whiteNoise(0.1, 0.1), buzz(0.1, 60, 0.2, 8000),
              Vowel{.rate = 8000, .seconds = 0.1, .f0 = 1400}.render(), Vowel{.rate = 192000, .seconds = 0.08}.render(),
              shaped(silence(0.1), [](double, double time) { return std::sin(twoPi * 440 * time); })}) {
            MemorySource source(audio);
            const VoiceModels models =
                vocalise::modelsOf(source, {VoiceModel::Descriptors, VoiceModel::Epr, VoiceModel::Glottis}, {});
            QVERIFY(std::ranges::all_of(models.descriptors.value().values, [&](const std::vector<float>& track) {
                return allFinite(track) && std::ssize(track) == frameCount(audio.length(), audio.rate);
            }));
            for (const EprShape& shape : models.epr.value()) {
                QVERIFY(shape.resonances.empty() || std::isfinite(shape.dbAt(1000)));
            }
            for (const GlottalPulse& own : models.pulses.value()) {
                QVERIFY(allFinite(own.reflections) &&
                        std::isfinite(own.closure + own.error + own.gain + own.shape.tiltDb));
            }
        }
    }
};

QTEST_GUILESS_MAIN(ModelsTest)
#include "ModelsTest.moc"
