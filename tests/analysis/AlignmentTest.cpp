#include "analysis/alignment/Aligner.h"
#include "analysis/alignment/PromptMatch.h"
#include "analysis/alignment/StableHabits.h"
#include "analysis/alignment/StableParts.h"
#include "analysis/alignment/Training.h"
#include "analysis/dsp/Filters.h"
#include "analysis/phonetics/Edits.h"
#include "analysis/voice/Analyser.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/Threads.h"
#include "tests/support/Test.h"

#include <random>

namespace {

TimbreTrack timbreOf(const Audio& audio) {
    MemorySource source(audio);
    return measureTimbre(source);
}

Utterance utteranceOf(const Audio& audio, const std::vector<std::string>& phonemes) {
    return {{timbreOf(audio), trackPitch(audio)}, Annotation::draft(phonemes, audio.seconds())};
}

Audio cut(const Audio& audio, double start, double end) {
    return audio.excerpt(std::llround(start * audio.rate), std::llround((end - start) * audio.rate));
}

struct Corpus {
    Corpus(const std::vector<std::string>& lines, const std::string& language) : model(phoneSetOf(language)) {
        for (const std::string& line : lines) {
            takes.push_back(speakTake(line, language));
            utterances.push_back(utteranceOf(takes.back().audio, phonemesOf(takes.back().annotation)));
        }
        model = trainModel(model.phones(), utterances, {.parallelFor = onThreads(2)});
    }

    [[nodiscard]] std::vector<double> errors() const {
        std::vector<double> all;
        for (std::size_t index = 0; index < takes.size(); ++index) {
            std::ranges::copy(
                boundaryErrors(align(model, utterances[index]).annotation, takes[index].annotation, model.phones()),
                std::back_inserter(all));
        }
        return all;
    }

    std::vector<SpokenTake> takes;
    std::vector<Utterance> utterances;
    AcousticModel model;
};

const Corpus& french() {
    static const Corpus corpus(frenchLines(), "fr");
    return corpus;
}

Audio breathAt(int rate) {
    Audio breath = shaped(whiteNoise(0.4, 0.02, rate),
                          [](double sample, double time) { return sample * std::sin(time * std::numbers::pi / 0.4); });
    lowPass(breath, 2500);
    return breath;
}

/// Joins some of the French takes into a song, whose lyrics have a line of one word for each of some takes.
struct Song {
    Song(const std::vector<int>& sung, const std::vector<int>& written) {
        const PhoneSet& phones = french().model.phones();
        Audio audio{french().takes[0].audio.rate};
        for (const int take : sung) {
            starts.push_back(audio.seconds());
            audio = joined({audio, french().takes[take].audio});
            std::ranges::copy(phones.sounded(phonemesOf(french().takes[take].annotation)), std::back_inserter(sounds));
        }
        std::vector<std::string> prompt;
        std::vector<PromptWord> words;
        for (const int take : written) {
            words.push_back({"", int(words.size()), {phones.sounded(phonemesOf(french().takes[take].annotation))}});
            std::ranges::copy(words.back().pronunciations[0], std::back_inserter(prompt));
        }
        utterance = utteranceOf(audio, prompt);
        utterance.words = words;
    }

    Utterance utterance;
    std::vector<double> starts;
    std::vector<std::string> sounds;
};

std::vector<std::string> soundsOf(const Alignment& alignment) {
    return french().model.phones().sounded(phonemesOf(alignment.annotation));
}

/// Some of a person's marks, anywhere, over a machine's alignment.
Annotation withRandomMarks(Annotation annotation, std::mt19937& random) {
    std::vector<double> times(4 * annotation.segments.size());
    const double reach = random() % 3 == 0 ? 0.01 : annotation.duration;  // sometimes closer than frames
    std::ranges::generate(times, [&] { return std::uniform_real_distribution(0.0, reach)(random); });
    std::ranges::sort(times);
    times.front() = 0;
    auto time = times.begin();
    for (Segment& segment : annotation.segments) {
        for (Mark* mark : {&segment.start, &segment.stableStart, &segment.cut, &segment.stableEnd}) {
            *mark = {*time++, random() % 5 == 0 ? Origin::Person : Origin::Machine};
        }
    }
    return annotation;
}

std::vector<std::pair<std::string, double>> personsMarks(const Annotation& annotation) {
    std::vector<std::pair<std::string, double>> marks;
    for (const Segment& segment : annotation.segments) {
        for (const Mark& mark : segment.marks()) {
            if (mark.byPerson()) {
                marks.emplace_back(segment.phoneme, mark.time);
            }
        }
    }
    return marks;
}

}  // namespace

class AlignmentTest : public QObject {
    Q_OBJECT

private slots:
    /// espeak-ng reports a vowel after a nasal or a liquid some 30 ms late, so the bounds are looser than on singing.
    void alignsFrenchAndEnglishFromPromptsAlone() {
        for (const std::vector<double>& errors : {french().errors(), Corpus(englishLines(), "en").errors()}) {
            qInfo("%.1f%% within 20 ms, %.1f%% within 50 ms", 100 * shareWithin(errors, 0.02),
                  100 * shareWithin(errors, 0.05));
            VERIFY_ABOVE(shareWithin(errors, 0.02), 0.72);
            VERIFY_ABOVE(shareWithin(errors, 0.05), 0.9);
        }
    }

    void trainsOnOneTakeOfOneLongVowel() {
        const Audio audio =
            joined({silence(0.5, 16000), Vowel{.rate = 16000, .seconds = 10, .vibratoCents = 30}.render(),
                    silence(0.5, 16000)});
        const std::vector utterances{utteranceOf(mixed(audio, whiteNoise(11, 0.001, 16000)), {"a"})};
        const Alignment found = align(trainModel(phoneSetOf("ja"), utterances), utterances[0]);
        QCOMPARE(joinSymbols(phonemesOf(found.annotation)), "pau a pau");
        VERIFY_NEAR(found.annotation.segments[1].start.time, 0.5, 0.02);
        VERIFY_NEAR(found.annotation.segments[2].start.time, 10.5, 0.02);
        QVERIFY(!found.mismatch);
    }

    /// The take lasts two minutes. Its prompt mentions none of the pauses, nor the breaths in them.
    void marksPausesAndBreathsInALongTake() {
        const PhoneSet& phones = french().model.phones();
        Audio audio{french().takes[0].audio.rate};
        const Audio breath = breathAt(audio.rate);
        std::vector<Label> labels;
        std::vector<std::string> prompt;
        for (const SpokenTake& take : french().takes) {
            for (const Label& label : take.annotation.phonemeLabels()) {
                if (label.text != "_") {
                    labels.push_back({audio.seconds() + label.start, audio.seconds() + label.end, label.text});
                    prompt.push_back(label.text);
                }
            }
            audio = joined({audio, take.audio, breath});
        }
        VERIFY_ABOVE(audio.seconds(), 100);
        const std::vector utterances{utteranceOf(audio, prompt)};
        const Annotation found = align(trainModel(phones, utterances), utterances[0]).annotation;
        QVERIFY(found.isConsistent());
        VERIFY_ABOVE(
            shareWithin(boundaryErrors(found, Annotation::fromLabels(labels, audio.seconds(), "_"), phones), 0.05),
            0.9);
        // The share differs between versions of espeak-ng. RealSingingTest holds the bound on real breaths.
        const auto breaths = static_cast<double>(std::ranges::count(phonemesOf(found), "br"));
        VERIFY_NEAR(breaths / static_cast<double>(french().takes.size()), 1, 0.25);
    }

    void aBreathOutlastsEditsUntilAPersonRemovesIt() {
        const PhoneSet& phones = french().model.phones();
        const Audio& first = french().takes[0].audio;
        Song song({0, 1}, {0, 1});
        const Audio audio = joined({first, breathAt(first.rate), french().takes[1].audio});
        std::vector utterances(french().utterances.begin(), french().utterances.begin() + 12);
        utterances.push_back(utteranceOf(audio, song.sounds));
        const AcousticModel model = trainModel(phones, utterances);
        const auto rebuilt = [&](const Annotation& marks) {
            return withKeptBreaths(
                align(model, {utterances.back().observations, draftFor(marks, song.sounds)}).annotation, marks, phones);
        };
        const Annotation heard = align(model, utterances.back()).annotation;
        const std::size_t breath = heard.indexAt(first.seconds() + 0.2);
        QCOMPARE(heard.segments[breath].phoneme, "br");
        QVERIFY(heard.segments[breath].labelOrigin == Origin::Machine);
        Annotation bounded = heard;
        for (std::size_t index = 1; index < heard.segments.size(); ++index) {
            if (!phones.isSilence(heard.segments[index - 1].phoneme) ||
                !phones.isSilence(heard.segments[index].phoneme)) {
                bounded = handOver(bounded, {index, MarkKind::Start}, Origin::Person);
            }
        }
        QCOMPARE(phonemesOf(rebuilt(bounded)), phonemesOf(heard));
        const Annotation edited = relabel(heard, 1, "m", phones);
        QCOMPARE(std::ranges::count(phonemesOf(rebuilt(edited)), "br"), std::ranges::count(phonemesOf(heard), "br"));
        const Annotation removed = rebuilt(removeSegment(heard, breath, phones));
        QCOMPARE(removed.segments[removed.indexAt(first.seconds() + 0.2)].phoneme, "_");
    }

    void choosesThePronunciationThatIsSung() {
        Song song({0, 1, 2}, {0, 3, 2});
        song.utterance.words[1].pronunciations.push_back(Song({1}, {1}).sounds);
        song.utterance.words[2].pronunciations.push_back(Song({4}, {4}).sounds);
        const Alignment found = align(french().model, song.utterance);
        QCOMPARE(soundsOf(found), song.sounds);
        QVERIFY(!found.mismatch);
        QCOMPARE(found.annotation.segments[found.annotation.indexAt(song.starts[2] - 0.9)].word, 1);
    }

    void followsLinesThatAreSkippedOrSungAgain() {
        const Song song({0, 1, 1, 3, 4}, {0, 1, 2, 3, 4});
        const Alignment found = align(french().model, song.utterance);
        QCOMPARE(soundsOf(found), song.sounds);
        const std::vector<Mismatch::Stretch>& stretches = found.mismatch.value().stretches;
        QCOMPARE(stretches.size(), 2U);
        QVERIFY(stretches[0].cause == Mismatch::Cause::Repeated && stretches[0].start == stretches[0].end);
        VERIFY_NEAR(stretches[0].start, song.starts[2], 0.7);
        QVERIFY(stretches[1].cause == Mismatch::Cause::SkippedLine && stretches[1].start == stretches[1].end);
        VERIFY_NEAR(stretches[1].start, song.starts[3], 0.7);
        const Song chorus({0, 1, 1, 0}, {0, 1, 1, 0});
        QVERIFY(!align(french().model, chorus.utterance).mismatch);
    }

    void findsSingingThatIsNotWrittenAndAlignsTheRest() {
        const Song song({0, 1, 5, 2, 3}, {0, 1, 2, 3});
        const Alignment found = align(french().model, song.utterance);
        QCOMPARE(found.mismatch.value().stretches.size(), 1U);
        const Mismatch::Stretch stretch = found.mismatch->stretches.front();
        QVERIFY(stretch.cause == Mismatch::Cause::Unwritten);
        const std::vector<Segment>& unwritten = french().takes[5].annotation.segments;
        VERIFY_NEAR(stretch.start, song.starts[2] + unwritten[1].start.time, 0.15);
        VERIFY_ABOVE(stretch.end, song.starts[2] + unwritten.back().start.time - 0.15);
        VERIFY_BELOW(stretch.end, song.starts[3] + french().takes[2].annotation.segments[3].start.time + 0.05);
        const Segment& after = french().takes[2].annotation.segments[3];
        const Annotation& marks = found.annotation;
        QCOMPARE(marks.segments[marks.indexAt(song.starts[3] + after.start.time + 0.04)].phoneme, after.phoneme);
    }

    /// Nothing in the sound parts these vowels.
    void putsARepeatedVowelOnTheBeat() {
        const auto sung = [](double seconds, const auto& formants) {
            return Vowel{.seconds = seconds, .formants = formants}.render();
        };
        const Audio audio = joined({silence(0.5), sung(1, Vowel{}.formants), sung(0.5, vowelI),
                                    sung(0.5, Vowel{}.formants), sung(1.4, vowelI), silence(0.5)});
        const std::vector utterances{
            utteranceOf(mixed(audio, whiteNoise(audio.seconds(), 0.0003)), {"a", "a", "i", "a", "i", "i"})};
        const Annotation found = align(trainModel(phoneSetOf("ja"), utterances), utterances[0]).annotation;
        QCOMPARE(joinSymbols(phonemesOf(found)), "pau a a i a i i pau");
        VERIFY_NEAR(found.segments[2].start.time, 1, 0.04);
        VERIFY_NEAR(found.segments[6].start.time, 3, 0.04);
    }

    /// The annotator starts each vowel after a fricative 40 ms later than espeak-ng does.
    void followsTheConventionsOfAnAnnotator() {
        const PhoneSet& phones = french().model.phones();
        const auto lateStarts = [&](const Annotation& marks) {
            std::vector<std::size_t> found;
            for (std::size_t index = 1; index < marks.segments.size(); ++index) {
                if (phones.classOf(marks.segments[index - 1].phoneme) == PhoneClass::Fricative &&
                    isVowel(phones.classOf(marks.segments[index].phoneme))) {
                    found.push_back(index);
                }
            }
            return found;
        };
        std::vector<Utterance> utterances = french().utterances;
        for (std::size_t take = 0; take < utterances.size(); take += 2) {
            Annotation& marks = utterances[take].draft = french().takes[take].annotation;
            for (const std::size_t index : lateStarts(marks)) {
                marks.segments[index].start.time += 0.04;
            }
            marks = Annotation::fromLabels(marks.phonemeLabels(), marks.duration, "_");
        }
        const AcousticModel taught = trainModel(phones, utterances, {.parallelFor = onThreads(2)});
        const AcousticModel stored = AcousticModel::fromValues(phones, taught.toValues()).value();
        const auto medianLag = [&](const AcousticModel& model) {
            std::vector<double> lags;
            for (std::size_t take = 1; take < utterances.size(); take += 2) {
                const Annotation& truth = french().takes[take].annotation;
                const Annotation found = align(model, utterances[take]).annotation;
                for (const std::size_t index : lateStarts(truth)) {
                    const double time = truth.segments[index].start.time;
                    lags.push_back(markOf(found, nearestBoundary(found, time + 0.02).value()).time - time);
                }
            }
            return median(lags);
        };
        VERIFY_BELOW(medianLag(french().model), 0.015);
        VERIFY_NEAR(medianLag(stored), 0.04, 0.01);
    }

    void alignsWithAModelThatAReleaseStored() {
        std::vector<float> values = french().model.toValues();
        values.resize(french().model.stateCount() * sizeof(AcousticModel::State) / sizeof(float) + misfitCount);
        const AcousticModel earlier = AcousticModel::fromValues(french().model.phones(), values).value();
        const Annotation found = align(earlier, french().utterances[0]).annotation;
        QCOMPARE(phonemesOf(found), phonemesOf(align(french().model, french().utterances[0]).annotation));
        values.pop_back();
        QVERIFY(!AcousticModel::fromValues(french().model.phones(), values));
    }

    void neverMovesAPersonsMarks() {
        std::mt19937 random(3);
        for (int trial = 0; trial < 60; ++trial) {
            const std::size_t index = trial % french().takes.size();
            Utterance utterance = french().utterances[index];
            const Annotation marked = withRandomMarks(french().takes[index].annotation, random);
            utterance.draft = draftFor(marked, phonemesOf(marked));
            const Annotation found = placeStableParts(align(french().model, utterance).annotation,
                                                      timbreOf(french().takes[index].audio), french().model.phones());
            QVERIFY(found.isConsistent());
            QVERIFY(personsMarks(found) == personsMarks(marked));
        }
    }

    void realignsAroundACorrection() {
        Utterance utterance = french().utterances[0];
        const Annotation before = align(french().model, utterance).annotation;
        utterance.draft.segments[5].start = {before.segments[7].start.time, Origin::Person};
        const Annotation after = align(french().model, utterance).annotation;
        VERIFY_ABOVE(after.segments[7].start.time, before.segments[7].start.time + 0.02);
        VERIFY_NEAR(after.segments[2].start.time, before.segments[2].start.time, 0.01);
    }

    void givesAnyPromptAPathThroughAnyAudio() {
        const Audio& audio = french().takes[0].audio;
        for (const double seconds : {1.0 / audio.rate, 0.004, 0.05, 1.0}) {
            for (const std::size_t count : {1, 7, 2000}) {
                const Audio part = cut(audio, 0.4, 0.4 + seconds);
                const Annotation found =
                    align(french().model, utteranceOf(part, std::vector<std::string>(count, "a"))).annotation;
                QVERIFY(placeStableParts(found, timbreOf(part), french().model.phones()).isConsistent());
                QCOMPARE(std::size_t(std::ranges::count(phonemesOf(found), "a")), count);
            }
        }
    }

    void findsATakeThatIsNotItsPrompt() {
        using enum Mismatch::Cause;
        const SpokenTake take = speakTake("papa va chez nous", "fr");
        const std::vector<std::string> prompt = phonemesOf(take.annotation);
        const auto syllable = std::ranges::find(take.annotation.segments, "S", &Segment::phoneme);
        const double from = syllable->start.time;
        const double to = (syllable + 2)->start.time;
        const auto verdict = [&](const Audio& audio) {
            return align(french().model, utteranceOf(audio, prompt)).mismatch;
        };
        const auto isFound = [&](const Audio& audio, Mismatch::Cause cause) {
            return verdict(audio) && verdict(audio)->cause == cause;
        };
        const double end = take.audio.seconds();
        QVERIFY(!verdict(take.audio));
        const Audio dropped = joined({cut(take.audio, 0, from), cut(take.audio, to, end)});
        QVERIFY(verdict(dropped));
        VERIFY_NEAR(verdict(dropped)->time, from, 0.5);
        const Audio repeated = joined({cut(take.audio, 0, to), cut(take.audio, from, end)});
        QVERIFY(verdict(repeated));
        VERIFY_NEAR(verdict(repeated)->time, from, 0.5);
        QVERIFY(isFound(speakTake("les fleurs du soir", "fr").audio, OtherSounds));
        QVERIFY(isFound(whiteNoise(end, 0.002), Silence));
    }

    void namesAnEditOnlyWhereItExplainsTheTake() {
        using enum Mismatch::Cause;
        const Misfit limits = misfitLimits(std::vector<PromptFit>(5, {{0.1F, 0, 0, 0}}));
        QVERIFY(!judgeFit({{0.2F, 3, 5, 10}}, limits));
        QVERIFY(judgeFit({{0.2F, 30, 0, 2}}, limits).value().cause == Dropped);
        QVERIFY(judgeFit({{0.2F, 0, 80, 5}}, limits).value().cause == Repeated);
        QVERIFY(judgeFit({{0.2F, 30, 80, 90}}, limits).value().cause == OtherSounds);
    }

    void findsAKnownSteadySpan() {
        // A swell from i into a, a held a, and a fall back: only 0.4 to 0.9 s stands still.
        const Audio open = shaped(Vowel{.seconds = 1.3}.render(), [](double sample, double time) {
            return sample * std::pow(0.01, 1 - std::min(ramp(time, 0.25, 0.4), ramp(time, 1.05, 0.9)));
        });
        const Audio shut = shaped(Vowel{.seconds = 1.3, .formants = vowelI}.render(), [](double sample, double time) {
            return sample * std::pow(0.01, std::min(ramp(time, 0.25, 0.4), ramp(time, 1.05, 0.9)));
        });
        const Annotation labelled = Annotation::fromLabels({{0, 0.3, "i"}, {0.3, 1, "a"}, {1, 1.3, "i"}}, 1.3, "pau");
        const Segment found = placeStableParts(labelled, timbreOf(mixed(open, shut)), phoneSetOf("ja")).segments[1];
        VERIFY_NEAR(found.stableStart.time, 0.4, 0.03);
        VERIFY_NEAR(found.stableEnd.time, 0.9, 0.03);
        VERIFY_NEAR(found.cut.time, 0.65, 0.12);
    }

    void aPlosivesStablePartIsItsClosure() {
        const Audio vowel = Vowel{.seconds = 0.3}.render();
        const Audio audio = mixed(joined({vowel, silence(0.08), whiteNoise(0.05, 0.05), vowel}), whiteNoise(1, 0.0003));
        const Annotation labelled =
            Annotation::fromLabels({{0, 0.3, "a"}, {0.3, 0.43, "k"}, {0.43, 0.73, "a"}}, 0.73, "pau");
        const Segment found = placeStableParts(labelled, timbreOf(audio), phoneSetOf("ja")).segments[1];
        VERIFY_NEAR(found.stableStart.time, 0.305, 0.012);
        VERIFY_NEAR(found.stableEnd.time, 0.375, 0.012);
    }

    void aClosureRunsToItsBurstInALiveRoom_data() {
        QTest::addColumn<double>("burst");
        QTest::newRow("with aspiration") << 0.38;
        QTest::newRow("in the last tenth") << 0.41;
    }

    void aClosureRunsToItsBurstInALiveRoom() {
        QFETCH(const double, burst);
        // The vowel drops by 15 dB, and its echo then fades by 0.3 dB in each ms.
        const Audio echoing = shaped(Vowel{.seconds = burst}.render(), [](double sample, double time) {
            return sample * std::pow(10, -(15 * ramp(time, 0.295, 0.305) + 300 * std::max(0.0, time - 0.305)) / 20);
        });
        const Audio audio = joined({echoing, whiteNoise(0.42 - burst, 0.03), Vowel{.seconds = 0.3}.render()});
        const Annotation labelled =
            Annotation::fromLabels({{0, 0.3, "a"}, {0.3, 0.42, "t"}, {0.42, 0.72, "a"}}, 0.72, "pau");
        const Segment found = placeStableParts(labelled, timbreOf(audio), phoneSetOf("ja")).segments[1];
        VERIFY_NEAR(found.stableStart.time, 0.33, 0.015);
        VERIFY_NEAR(found.stableEnd.time, burst - 0.005, 0.0051);
    }

    void stablePartsLearnAHabitAndNotAFewOddCorrections() {
        std::mt19937 random(1);
        std::uniform_real_distribution<double> length(0.3, 1.2);
        const auto vowel = [&] {
            const double end = length(random);
            const StableTimes usual{0.03, end / 2, end - 0.04};
            return StableCues{0, end, usual, usual, usual, 1, PhoneClass::Vowel};
        };
        // One person starts a stable part 60 ms later and ends it at four fifths, with one slip.
        std::vector<StableLesson> habitual{{vowel(), 0, 0.25}};
        std::vector<StableLesson> odd;
        for (int count = 0; count < 12; ++count) {
            const StableCues cues = vowel();
            habitual.insert(habitual.end(), {{cues, 0, 0.09}, {cues, 2, 0.8 * cues.end}});
            odd.push_back({cues, 2, cues.usual[2] + (count % 2 == 0 ? 0.03 : -0.03 - 0.01 * count)});
        }
        const PhoneSet phones(phoneSetOf("ja").declared());
        const StableHabits habits = StableHabits::fromValues(StableHabits::learn(habitual, phones).toValues(), phones);
        for (int count = 0; count < 20; ++count) {
            const StableCues cues = vowel();
            VERIFY_NEAR(habits.timesFor(cues)[0], 0.09, 0.012);
            QCOMPARE(habits.timesFor(cues)[1], cues.usual[1]);
            VERIFY_NEAR(habits.timesFor(cues)[2], 0.8 * cues.end, 0.015);
        }
        const StableTimes brief = habits.timesFor({0, 0.05, {0.01, 0.025, 0.04}, {}, {}, 1, PhoneClass::Vowel});
        QVERIFY(std::ranges::is_sorted(brief) && brief[2] - brief[0] > 0.007 && brief[0] >= 0 && brief[2] <= 0.05);
        QVERIFY(StableHabits::learn(odd, phones).toValues().empty());
        QVERIFY(StableHabits::learn(std::span(habitual).first(8), phones).toValues().empty());
    }
};

QTEST_GUILESS_MAIN(AlignmentTest)
#include "AlignmentTest.moc"
