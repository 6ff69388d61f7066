#include "analysis/dsp/Spectrum.h"
#include "analysis/dsp/Tracks.h"
#include "analysis/voice/Analyser.h"
#include "analysis/voice/VibratoSplit.h"
#include "storage/formats/EffectText.h"
#include "synthesis/Transform.h"
#include "synthesis/effects/Presets.h"
#include "synthesis/effects/SourceEffects.h"
#include "tests/support/Test.h"

namespace {

using Settings = std::vector<std::pair<std::string, std::string>>;

Effects effectsOf(const Settings& settings) {
    Effects effects;
    for (const auto& [name, text] : settings) {
        applySetting(effects, name, text);
    }
    return effects;
}

class Source {
public:
    explicit Source(const Audio& audio) {
        VoiceAnalysis analysis = analyseVoice(audio);
        analysis.audio = audio;
        _analysis = std::make_shared<const VoiceAnalysis>(std::move(analysis));
    }

    [[nodiscard]] Audio with(const Effects& effects, const std::string& engine = "pan") const {
        return transform(_analysis, {}, *makeEngine(engine), effects);
    }
    [[nodiscard]] Audio operator()(const Settings& settings, const std::string& engine = "pan") const {
        return with(effectsOf(settings), engine);
    }

private:
    std::shared_ptr<const VoiceAnalysis> _analysis;
};

/// The strongest within `reach` of a frequency, over the half second around a time.
float peakDb(const Audio& audio, double hz, double time = 0.5, double reach = 6) {
    PowerSpectrum spectrum(audio.rate / 2, 32768);
    const std::span<const float> powers = spectrum.at(audio, std::llround(time * audio.rate));
    const auto binOf = [&](double own) { return powers.begin() + std::lround(own * 32768 / audio.rate); };
    return powerToDb(*std::max_element(binOf(hz - reach), binOf(hz + reach) + 1));
}

float rdOf(const Audio& audio, double start = 0.2, double end = 0.8) {
    return medianOver(analyseVoice(audio).rd, start, end);
}

Formant formantOf(const Audio& audio, std::size_t number) {
    return analyseVoice(audio, {.formants = true}).formants[100][number - 1];
}

/// The strongest harmonic in a band. A mapped spectrum may have a pole more or less, so its formants have no numbers.
double strongestHz(const Audio& audio, double f0, double lowest, double highest) {
    std::pair best{-200.0F, 0.0};
    for (auto number = static_cast<int>(std::ceil(lowest / f0)); number * f0 <= highest; ++number) {
        best = std::max(best, {peakDb(audio, number * f0), number * f0});
    }
    return best.second;
}

std::vector<float> pitchesOf(const Audio& audio) {
    return asPitches(trackPitch(audio).f0);
}

double differenceDb(const Audio& a, const Audio& b) {
    return levelDb(mixed(a, shaped(b, [](double sample, double) { return -sample; })), 0, a.seconds()) -
           levelDb(a, 0, a.seconds());
}

}  // namespace

/// Each effect is measured on its output, by the analyses that a bank's takes get.
class EffectsTest : public QObject {
    Q_OBJECT

    static constexpr int rate = 22050;

    Source _low{Vowel{.rate = rate, .f0 = 110, .rd = 1.4}.render()};
    Source _high{Vowel{.rate = rate, .f0 = 240}.render()};
    Source _wavering{Vowel{.rate = rate, .seconds = 1.5, .f0 = 226, .vibratoCents = 50, .rd = 1.6}.render()};
    /// With a hiss, a silence and a high note.
    Source _varied{
        joined({whiteNoise(0.08, 0.02, rate), Vowel{.rate = rate, .seconds = 0.3, .f0 = 90, .vuf = 3000}.render(),
                silence(0.1, rate), Vowel{.rate = rate, .seconds = 0.2, .f0 = 900, .formants = vowelI}.render()})};

    static void addEngines() {
        QTest::addColumn<QString>("engine");
        for (const std::string& name : engineNames()) {
            QTest::newRow(name.c_str()) << QString::fromStdString(name);
        }
    }

private slots:
    void intensityFollowsFantsRule_data() { addEngines(); }
    void intensityFollowsFantsRule() {
        const std::string engine = QTest::currentDataTag();
        const Audio plain = _low({}, engine);
        for (const int db : {-6, 6, 12}) {
            const Audio changed = _low({{"intensity", std::to_string(db)}}, engine);
            if (engine == "wbhsm") {  // its phases are minimal, so Rd shows in the spectrum alone
                VERIFY_NEAR(brightnessDb(changed),
                            brightnessDb(_low({{"intensity", std::to_string(db)}})) - brightnessDb(_low({})) +
                                brightnessDb(plain),
                            1.5);
            } else {
                VERIFY_NEAR(40 * std::log10(rdOf(plain) / rdOf(changed)), db, 2);
            }
            VERIFY_NEAR(levelDb(changed, 0.2, 0.8) - levelDb(plain, 0.2, 0.8), db, 0.5 * std::abs(db));
        }
    }

    void anAmountMayBeACurve() {
        const Audio swell = _low({{"intensity", "0.3:0, 0.6:12"}});
        VERIFY_BELOW(differenceDb(_low({}).excerpt(0, rate / 4), swell.excerpt(0, rate / 4)), -80);
        VERIFY_NEAR(rdOf(swell, 0.7, 0.9) / rdOf(swell, 0.1, 0.25), 0.5, 0.08);
    }

    void rdFallsWithAVibratoAndOnlyThen() {
        VERIFY_NEAR(rdOf(_wavering({}), 0.4, 1.1) - rdOf(_wavering({{"vibrato-effort", "0.6"}}), 0.4, 1.1), 0.6, 0.15);
        QVERIFY(_low({{"vibrato-effort", "1"}}).samples == _low({}).samples);
    }

    void theMouthMovesTheFirstFormantAlone() {
        const Audio plain = _low({});
        for (const int opening : {-1, 1}) {
            const Audio changed = _low({{"mouth", std::to_string(opening)}});
            VERIFY_NEAR(formantOf(changed, 1).frequency / formantOf(plain, 1).frequency, 1 + 0.25 * opening, 0.05);
            VERIFY_NEAR(formantOf(changed, 2).frequency / formantOf(plain, 2).frequency, 1, 0.03);
            VERIFY_NEAR(levelDb(changed, 0.2, 0.8), levelDb(plain, 0.2, 0.8), 1);
        }
    }

    void formantsShiftAndThePitchStays_data() { addEngines(); }
    void formantsShiftAndThePitchStays() {
        for (const int semitones : {-3, 3}) {
            const Audio shifted = _low({{"formants", std::to_string(semitones)}}, QTest::currentDataTag());
            for (const std::size_t number : {1, 2, 3}) {
                VERIFY_NEAR(12 * std::log2(formantOf(shifted, number).frequency / vowelA[number - 1].frequency),
                            semitones, 0.6);
            }
            VERIFY_BELOW(centsBetween(medianOver(trackPitch(shifted).f0, 0.2, 0.8), 110), 2);
        }
    }

    void aTimbreMapMovesWhatItNames() {
        const std::pair<std::string, std::string> map{"timbre-map", "700:700, 1200:1600, 2600:2600"};
        VERIFY_NEAR(strongestHz(_low({map}), 110, 400, 1000), 700, 80);
        VERIFY_NEAR(strongestHz(_low({map}), 110, 1000, 2200), 1600, 80);
        QVERIFY(_low({map, {"mapping", "0"}}).samples == _low({}).samples);
    }

    void aSopranoLiftsHerFirstFormantToTheNote() {
        const Source close(Vowel{.rate = rate, .f0 = 130, .formants = vowelI}.render());
        const auto lead = [](const Audio& audio) { return peakDb(audio, 520) - peakDb(audio, 1560); };
        VERIFY_ABOVE(lead(close({{"bend", "24"}, {"formant-tuning", "1"}})), lead(close({{"bend", "24"}})) + 6);
        VERIFY_BELOW(differenceDb(close({}), close({{"formant-tuning", "1"}})), -60);
    }

    void genderAndAgeMoveBothPitchAndFormants() {
        const Audio female = _low.with(withPreset({}, "to-female"));
        VERIFY_BELOW(centsBetween(medianOver(trackPitch(female).f0, 0.2, 0.8), 220), 5);
        VERIFY_NEAR(strongestHz(female, 220, 2300, 3600), 1.17 * 2600, 150);
        VERIFY_NEAR(strongestHz(_high.with(withPreset({}, "to-male")), 120, 1900, 2800), 2600 / 1.17, 150);
        VERIFY_NEAR(strongestHz(_low.with(withPreset({}, "child")), 220, 2300, 4000), 1.335 * 2600, 150);
        VERIFY_NEAR(medianOver(splitVibrato(bridged(pitchesOf(_low.with(withPreset({}, "aged"))))).rate, 0.3, 0.7), 7.5,
                    0.5);
        VERIFY_REFUSED("no preset", withPreset({}, "robot"));
    }

    void roughnessPutsSubharmonicsBetweenTheUpperHarmonics() {
        for (const int count : {1, 2, 5}) {
            const Audio rough = _high({{"roughness", "1"}, {"subharmonics", std::to_string(count)}});
            for (int number = 1; number <= count; ++number) {
                VERIFY_ABOVE(peakDb(rough, 240 * (10 + number / (count + 1.0))) - peakDb(rough, 2400), -20);
            }
            VERIFY_BELOW(peakDb(rough, 240.0 / (count + 1)) - peakDb(rough, 240), -35);
        }
        VERIFY_BELOW(peakDb(_high({}), 2520) - peakDb(_high({}), 2400), -40);
    }

    void aGrowlIsDeepAndStrongestAtTheAttack() {
        const Source note(joined({silence(0.2, rate), Vowel{.rate = rate, .seconds = 1.6, .f0 = 210}.render()}));
        const Audio growl = note({{"growl", "1"}});
        const auto depthAt = [&](double time) { return peakDb(growl, 280, time) - peakDb(growl, 210, time); };
        VERIFY_ABOVE(depthAt(1.4), -20);
        VERIFY_ABOVE(depthAt(0.4), depthAt(1.4) + 2);
    }

    void jitterAndShimmerAreAsLargeAsAskedFor() {
        const auto measured = [](const Audio& audio) { return roughPulsesOf(audio, trackPitch(audio)); };
        VERIFY_BELOW(measured(_low({})).jitter + measured(_low({})).shimmer, 0.15);
        VERIFY_NEAR(measured(_low({{"jitter", "2"}})).jitter, 2, 0.4);
        VERIFY_NEAR(measured(_low({{"shimmer", "2"}})).shimmer, 2, 0.4);
        // Its frames overlap, so the phase vocoder evens some of it out.
        VERIFY_NEAR(measured(_low({{"jitter", "2"}}, "svp")).jitter, 1.6, 0.7);
        VERIFY_NEAR(measured(_low({{"shimmer", "2"}}, "svp")).shimmer, 1.6, 0.7);
    }

    void aPatternOfPulsesPassesFromOneVoiceToAnother() {
        Effects thirds = effectsOf({{"jitter", "2"}, {"shimmer", "2"}});
        thirds.pulses = {{0.5F, -0.25F, -0.25F}, {1, -0.5F, -0.5F}};
        const Audio model = _low.with(thirds);
        thirds.pulses = roughPulsesOf(model, {std::vector(200, 110.0F), std::vector(200, 1.0F)}).pattern;
        const Audio copy = _high.with(thirds);
        VERIFY_ABOVE(peakDb(copy, 240 * (3 + 1 / 3.0), 0.2, 15), peakDb(copy, 240 * 3.5, 0.2, 15) + 12);
        VERIFY_REFUSED("40 cycles", roughPulsesOf(silence(1), trackPitch(silence(1))));
    }

    void breathinessSinksTheUpperHarmonicsAndKeepsTheNote() {
        float vuf = medianOver(analyseVoice(_high({})).vuf, 0.2, 0.8);
        for (const char* amount : {"0.4", "1"}) {
            const VoiceAnalysis breathy = analyseVoice(_high({{"breathiness", amount}}));
            VERIFY_BELOW(medianOver(breathy.vuf, 0.2, 0.8), vuf);
            VERIFY_BELOW(centsBetween(medianOver(breathy.pitch.f0, 0.2, 0.8), 240), 3);
            vuf = medianOver(breathy.vuf, 0.2, 0.8);
        }
        VERIFY_BELOW(vuf, 1600);
    }

    void aWhisperHasTheFormantsAndNoPitch_data() { addEngines(); }
    void aWhisperHasTheFormantsAndNoPitch() {
        const Audio whisper = _low({{"whisper", "1"}}, QTest::currentDataTag());
        VERIFY_ABOVE(std::ranges::count(trackPitch(whisper).f0, 0.0F), 190);
        VERIFY_NEAR(levelDb(whisper, 0.2, 0.8) - levelDb(_low({}), 0.2, 0.8), -8, 1.5);
        VERIFY_ABOVE(peakDb(whisper, 1200, 0.5, 100), peakDb(whisper, 1900, 0.5, 100) + 10);
    }

    void vibratoAndTremoloShareTheirRate() {
        const Audio sung = _high({{"vibrato", "80"}, {"tremolo", "6"}, {"vibrato-rate", "5"}});
        const VibratoSplit split = splitVibrato(bridged(pitchesOf(sung)));
        VERIFY_NEAR(medianOver(split.extent, 0.3, 0.7), 0.8, 0.05);
        VERIFY_NEAR(medianOver(split.rate, 0.3, 0.7), 5, 0.2);
        const Audio trembling = _high({{"tremolo", "6"}, {"vibrato-rate", "5"}});
        VERIFY_NEAR(levelDb(trembling, 0.4375, 0.4625) - levelDb(trembling, 0.5375, 0.5625), 6, 0.8);
    }

    void intonationScalesTheQuickMovements() {
        for (const double amount : {0.0, 2.0}) {
            const std::vector<float> pitch =
                slice(pitchesOf(_wavering({{"intonation", std::to_string(amount)}})), {60, 240});
            VERIFY_NEAR(std::ranges::max(pitch) - std::ranges::min(pitch), amount, 0.12);
        }
    }

    void tuningPullsToTheScaleAndKeepsTheVibrato() {
        const auto tuned = [this](const char* scale, const char* amount) {
            return splitVibrato(bridged(pitchesOf(_wavering({{"tuning", amount}, {"scale", scale}}))));
        };
        VERIFY_NEAR(medianOver(tuned("A minor", "1").baseline, 0.3, 1.2), 57, 0.04);
        VERIFY_NEAR(medianOver(tuned("F# major", "1").baseline, 0.3, 1.2), 58, 0.04);
        VERIFY_NEAR(medianOver(tuned("F# major", "0.5").baseline, 0.3, 1.2), (58 + hzToMidi(226)) / 2, 0.04);
        VERIFY_NEAR(medianOver(tuned("A minor", "1").extent, 0.3, 1.2), 0.5, 0.06);
    }

    void aHarmonyKeepsToTheScale() {
        const Source a(Vowel{.rate = rate, .f0 = 220}.render());
        const auto third = [&a](const char* scale) {
            const Audio duet = a({{"harmony", "4"}, {"scale", scale}});
            return peakDb(duet, midiToHz(61), 0.5, 3) - peakDb(duet, midiToHz(60), 0.5, 3);
        };
        VERIFY_ABOVE(third("chromatic"), 25);
        VERIFY_BELOW(third("A minor"), -25);
        VERIFY_NEAR(levelDb(a({{"harmony", "4, 7"}}), 0.2, 0.8), levelDb(a({}), 0.2, 0.8), 2.5);  // they beat
    }

    void aChoirSpreadsTheHarmonicsAroundOnePitch() {
        const Audio choir = _high({{"choir", "8"}});
        const auto spread = [](const Audio& audio) {
            return peakDb(audio, 2400 + 14, 0.5, 4) - peakDb(audio, 2400, 0.5, 18);
        };
        VERIFY_ABOVE(spread(choir), spread(_high({})) + 15);
        VERIFY_BELOW(centsBetween(medianOver(trackPitch(choir).f0, 0.2, 0.8), 240), 12);
        VERIFY_NEAR(levelDb(choir, 0.2, 0.8), levelDb(_high({}), 0.2, 0.8), 4);
    }

    /// An amount that is not quite neutral runs the effect's own code, which must then do next to nothing.
    void aNeutralEffectChangesNothing_data() { addEngines(); }
    void aNeutralEffectChangesNothing() {
        const Audio plain = _varied({}, QTest::currentDataTag());
        for (const EffectInfo& info : allEffects()) {
            Effects effects{{{info.effect, {{{0, info.neutral}, {1, info.neutral}}}}}};
            QVERIFY2(_varied.with(effects, QTest::currentDataTag()).samples == plain.samples, info.name);
            effects.set(info.effect, info.neutral + (info.neutral < info.highest ? 1e-5 : -1e-5));
            QVERIFY2(differenceDb(plain, _varied.with(effects, QTest::currentDataTag())) < -35, info.name);
        }
    }

    void extremesStayFiniteAndInProportion_data() { addEngines(); }
    void extremesStayFiniteAndInProportion() {
        const double plainDb = levelDb(_varied({}), 0, 0.68);
        for (const auto extreme : {&EffectInfo::lowest, &EffectInfo::highest}) {
            Effects all =
                effectsOf({{"harmony", "-24, 24"}, {"timbre-map", "20:5000, 20000:20000"}, {"subharmonics", "5"}});
            for (const EffectInfo& info : allEffects()) {
                Effects one;
                one.set(info.effect, info.*extreme);
                all.set(info.effect, info.*extreme);
                const Audio audio = _varied.with(one, QTest::currentDataTag());
                QVERIFY2(allFinite(audio.samples) && std::abs(levelDb(audio, 0, 0.68) - plainDb) < 18, info.name);
            }
            QVERIFY(allFinite(_varied.with(all, QTest::currentDataTag()).samples));
            QVERIFY(allFinite(Source(silence(0.1, 8000)).with(all, QTest::currentDataTag()).samples));
            QVERIFY(allFinite(Source(buzz(0.004, 200, 0.5, 8000)).with(all, QTest::currentDataTag()).samples));
        }
    }

    void aValueOutOfRangeIsRefusedWithTheRange() {
        Effects effects;
        VERIFY_REFUSED("whisper must be from 0 to 1, not 2", applySetting(effects, "whisper", "0:0,1:2"));
        VERIFY_REFUSED("from -12 to 12", applySetting(effects, "intensity", "nan"));
        VERIFY_REFUSED("order of time", applySetting(effects, "growl", "2:0,1:1"));
        VERIFY_REFUSED("from -24 to 24", applySetting(effects, "harmony", "4,25"));
        VERIFY_REFUSED("must rise", applySetting(effects, "timbre-map", "500:900,600:800"));
        VERIFY_REFUSED("keynote", applySetting(effects, "scale", "H major"));
        QVERIFY(effects == Effects{});
        effects.set(Effect::Jitter, std::nan(""));
        VERIFY_REFUSED("jitter must be from 0 to 10", _low.with(effects));
    }
};

QTEST_GUILESS_MAIN(EffectsTest)
#include "EffectsTest.moc"
