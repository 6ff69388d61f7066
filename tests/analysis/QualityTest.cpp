#include "analysis/dsp/Filters.h"
#include "analysis/dsp/Offset.h"
#include "analysis/quality/Checks.h"
#include "analysis/quality/Coverage.h"
#include "analysis/voice/Analyser.h"
#include "app/workflow/common/BankLanguage.h"
#include "tests/support/Test.h"

namespace {

constexpr int rate = 22050;

Audio sung(const std::function<void(Vowel&)>& change = [](Vowel&) {}) {
    Vowel vowel{.rate = rate, .f0 = 220, .vibratoCents = 5, .peak = 0.4};
    change(vowel);
    return mixed(joined({silence(0.4, rate), vowel.render(), silence(0.4, rate)}), whiteNoise(1.8, 0.0002, rate));
}

TakeProfile profileOf(const Audio& audio) {
    MemorySource source(audio);
    Annotation annotation = Annotation::fromLabels({{0.4, 1.4, "a"}}, audio.seconds(), "pau");
    annotation.segments[1].stableEnd.time = std::min(1.35, audio.seconds());
    return profileTake(measureTimbre(source), trackPitch(audio), findClipping(source), annotation, phoneSetOf("ja"));
}

/// The kinds found in a take among nine good ones.
std::string kindsIn(const Audio& audio, std::optional<double> askedPitch = std::nullopt) {
    static const TakeProfile good = profileOf(sung());
    std::vector<TakeProfile> layer(9, good);
    layer.push_back(profileOf(audio));
    std::vector<std::string> kinds;
    for (const Finding& finding : checkTake(layer.back(), LayerNorms::of(layer, askedPitch))) {
        kinds.emplace_back(nameOf(finding.kind));
    }
    return joinSymbols(kinds);
}

}  // namespace

class QualityTest : public QObject {
    Q_OBJECT

private slots:
    void aTakeIsHeldToItsLayersDynamic() {
        const std::vector<TakeProfile> medium(4, profileOf(sung()));
        const auto verdictOn = [&](const char* dynamic, double db, double pitch = 57, double othersDb = 99) {
            const auto movedBy = [&](double change) {
                TakeProfile take = medium.front();
                take.levelDb += static_cast<float>(change);
                take.vowels.at(0).timbre.levelDb += static_cast<float>(change);
                return take;
            };
            LayerNorms norms = LayerNorms::of(std::vector(othersDb < 99 ? 5 : 0, movedBy(othersDb)), std::nullopt);
            norms.dynamic.emplace(dynamic, pitch, medium, "main", 1);
            const std::vector<Finding> findings = checkTake(movedBy(db), norms);
            return findings.empty() ? "Good" : findings.front().headline;
        };
        QCOMPARE(verdictOn("pp", 4), "Too loud for pp");
        QCOMPARE(verdictOn("pp", 0), "Too loud for pp");
        QCOMPARE(verdictOn("pp", -6), "Good");
        QCOMPARE(verdictOn("pp", -28), "Too soft for pp");
        QCOMPARE(verdictOn("FF", 0), "Too soft for FF");
        QCOMPARE(verdictOn("ff", 8), "Good");
        QCOMPARE(verdictOn("mf", 8), "Too loud for mf");
        QCOMPARE(verdictOn("pp", 4, 69), "Good");      // An octave up, the same effort is louder.
        QCOMPARE(verdictOn("pp", -8, 57, 2), "Good");  // Takes that miss the dynamic are no model.
        QCOMPARE(verdictOn("pp", -14, 57, -6), "Too soft");
        QVERIFY(loudnessOfDynamic("Soft") == loudnessOfDynamic("p") && !loudnessOfDynamic("sfz") &&
                !loudnessOfDynamic(""));
    }

    void anOffsetIsFollowedAndCleanSoundIsLeftAlone() {
        const Audio clean = joined({silence(0.3), buzz(4, 110, 0.3), silence(0.3)});
        Audio same = clean;
        removeDriftingOffset(same);
        QVERIFY(same.samples == clean.samples);
        // The offset drifts from 4% to 6%, between digital silences.
        Audio shifted = shaped(clean, [](double sample, double time) {
            return time < 0.3 || time >= 4.3 ? 0 : sample + 0.0385 + 0.005 * time;
        });
        MemorySource source(shifted);
        VERIFY_NEAR(measureOffset(source), 0.05, 0.01);
        const Audio clipped =
            joined({whiteNoise(0.5, 1e-3),
                    shaped(buzz(2, 110, 0.3), [](double sample, double) { return std::min(sample, 0.1); })});
        MemorySource lopsided(clipped);
        VERIFY_NEAR(measureOffset(lopsided), 0, 1e-4);
        removeDriftingOffset(shifted);
        for (SampleIndex index = 0; index < clean.length(); index += 100) {
            VERIFY_NEAR(shifted.samples[index], clean.samples[index],
                        0.003);  // It is held level for 0.5 s at the ends.
        }
    }

    void eachPlantedFaultIsFoundAlone() {
        QCOMPARE(kindsIn(sung()), "");
        QCOMPARE(kindsIn(whiteNoise(1.8, 0.0002, rate)), "silent");
        QCOMPARE(kindsIn(sung().excerpt(0, rate * 13 / 10)), "cut-off");
        QCOMPARE(kindsIn(sung([](Vowel& vowel) { vowel.f0 = 211; })), "pitch");
        QCOMPARE(kindsIn(sung(), 58), "pitch");
        QCOMPARE(kindsIn(sung([](Vowel& vowel) { vowel.peak = 0.12; })), "level");
        QCOMPARE(kindsIn(sung([](Vowel& vowel) { vowel.vibratoCents = 60; })), "vibrato");
        VERIFY_MENTIONS(kindsIn(shaped(sung(), [](double sample, double) { return std::clamp(sample, -0.2, 0.2); })),
                        "clipping");
        VERIFY_MENTIONS(kindsIn(mixed(sung(), whiteNoise(1.8, 0.01, rate))), "noise");
        Audio dull = sung();
        lowPass(dull, 1500);
        QCOMPARE(kindsIn(dull), "timbre");
    }

    void aLoudCleanToneDoesNotClip() {
        for (const int toneRate : {44100, 192000}) {
            const Audio tone = shaped(silence(1, toneRate), [](double, double time) {
                return std::round(32767 * std::sin(twoPi * 82.4 * time)) / 32768;
            });
            MemorySource source(tone);
            QCOMPARE(findClipping(source).flatTops, 0);
        }
    }

    void aScoopIsNoVibrato() {
        std::vector<float> scoop(100);
        std::vector<float> vibrato(100);
        for (int frame = 0; frame < 100; ++frame) {
            scoop[frame] = 220 * std::exp2(-ramp(float(frame), 25.0F, 0.0F) / 6);
            vibrato[frame] = static_cast<float>(Vowel{.vibratoCents = 50}.f0At(frameTime(frame)));
        }
        VERIFY_BELOW(vibratoDepth(scoop), 5);
        VERIFY_NEAR(vibratoDepth(vibrato), 50, 6);
    }

    void aSongHasNoPitchToKeep() {
        std::vector<TakeProfile> layer(1);
        for (const double note : {57, 59, 60, 62, 64, 62, 60, 59, 57, 52}) {
            layer[0].vowels.push_back({"a", 0, note, 80});
        }
        QVERIFY(!LayerNorms::of(layer, std::nullopt).pitch);
    }

    void onlyTheMachinesBoundariesAreDoubted() {
        Annotation annotation = Annotation::fromLabels({{0, 1, "k"}, {1, 2, "a"}, {2, 3, "a"}, {3, 4, "i"}}, 4, "pau");
        annotation.segments[2].start.origin = annotation.segments[3].start.origin = Origin::Machine;
        const std::vector<Finding> doubts = doubtBoundaries(annotation);
        QCOMPARE(doubts.size(), 1U);
        QCOMPARE(doubts[0].time, 3.0);
    }

    void coverageCountsWhatTheLanguageAllows() {
        const PhoneSet phones({{"a", PhoneClass::Vowel}, {"i", PhoneClass::Vowel}, {"k", PhoneClass::Plosive}});
        const std::vector<std::vector<std::string>> syllables{{"k", "a"}, {"i"}};
        const Coverage coverage =
            measureCoverage({{0, 3}, {3, 1}, {1, 0}}, possibleDiphones(syllables, phones), phones);
        std::string missing;
        for (const CoverageGroup& group : coverage.groups) {
            missing += '[' + joinSymbols(group.missing) + ']';
        }
        QCOMPARE(missing, "[][a-k i-k][a-i][pau-i i-pau]");
        QCOMPARE(joinSymbols(coverage.missingPhonemes), "i");
    }
};

QTEST_GUILESS_MAIN(QualityTest)
#include "QualityTest.moc"
