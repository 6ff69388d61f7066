#include "app/workflow/review/Corrections.h"
#include "analysis/alignment/StableParts.h"
#include "analysis/phonetics/Edits.h"
#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/Export.h"
#include "app/workflow/exchange/Import.h"
#include "app/workflow/exchange/LabelMerge.h"
#include "app/workflow/review/Check.h"
#include "app/workflow/review/EditTake.h"
#include "app/workflow/review/Instances.h"
#include "app/workflow/review/Overview.h"
#include "app/workflow/sing/Audition.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/PitchCorrections.h"
#include "storage/bank/Schema.h"
#include "storage/formats/HtkLabels.h"
#include "storage/formats/Text.h"
#include "tests/support/Test.h"

#include <random>

class CorrectionsTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    PhoneSet _phones = phoneSetOf("fr");

    Bank freshBank() {
        copyBank(_scratch / "bank", _scratch / "work");
        return Bank::open(_scratch / "work");
    }

    /// Times are often those of other marks, or nearly, since that is where edits go wrong.
    [[nodiscard]] Annotation randomEdit(Annotation marks, std::mt19937& random) const {
        const auto anyMark = [&] {
            return MarkId{random() % marks.segments.size(), static_cast<MarkKind>(random() % 4)};
        };
        const auto anyTime = [&] {
            const std::array offsets{0.0, 0.0, 1e-7, -0.001, shortestPhoneme, -shortestPhoneme};
            return random() % 2 == 0 ? std::uniform_real_distribution(-0.1, marks.duration + 0.1)(random)
                                     : markOf(marks, anyMark()).time + offsets[random() % offsets.size()];
        };
        const std::string& phoneme =
            _phones[random() % 3 == 0 ? 0 : static_cast<int>(random() % _phones.size())].symbol;
        const MarkId mark = anyMark();
        const double time = anyTime();
        const double later = time + std::abs(anyTime() - time) / 4;
        switch (random() % 10) {
        case 0:
            return splitSegment(marks, time);
        case 1:
            return insertSegment(marks, time, later, phoneme);
        case 2:
            return removeSegment(marks, mark.segment, _phones);
        case 3:
            return mergeWithNext(marks, mark.segment, _phones);
        case 4:
            return relabel(marks, mark.segment, phoneme);
        case 5:
            return handOver(marks, time, later, random() % 2 == 0 ? Origin::Person : Origin::Machine);
        default:
            return moveMark(marks, mark, time);
        }
    }

private slots:
    void initTestCase() { builtBank(_scratch, 8); }

    void tiersStayConsistentThroughAnyEdit() {
        const Bank bank = freshBank();
        const TimbreTrack timbre = readTimbre(bank, bank.take(1));
        for (unsigned seed = 0; seed < 300; ++seed) {
            std::mt19937 random(seed);
            Annotation marks = readAnnotation(bank, bank.take(1)).annotation;
            for (int step = 0; step < 100; ++step) {
                const Annotation edited = randomEdit(marks, random);
                QVERIFY2(edited.isConsistent() && edited.duration == marks.duration, qPrintable(QString::number(seed)));
                marks = placeChangedStableParts(edited, marks, timbre, _phones);
                QVERIFY(marks.isConsistent() && personsPart(marks) == personsPart(edited));
            }
        }
    }

    void aligningAfterAnyEditKeepsAPersonsWork() {
        Bank bank = freshBank();
        for (unsigned seed = 0; seed < 300; ++seed) {
            std::mt19937 random(seed);
            const auto take = static_cast<TakeId>(1 + seed % 8);
            TakeWork work = readWork(bank, bank.take(take));
            for (unsigned step = 0; step <= seed % 30; ++step) {
                work.annotation = randomEdit(work.annotation, random);
            }
            const Annotation& edited = work.annotation;
            const std::size_t first = random() % edited.segments.size();
            const SegmentRange range{first, first + 1 + random() % (edited.segments.size() - first)};
            for (const std::optional<SegmentRange> part : {std::optional(range), std::optional<SegmentRange>()}) {
                const Annotation aligned = realigned(bank, take, work, part).annotation;
                QVERIFY2(aligned.isConsistent() && personsPart(aligned) == personsPart(edited),
                         qPrintable(QString::number(seed)));
                QVERIFY(!part || std::ranges::equal(std::span(aligned.segments).first(first),
                                                    std::span(edited.segments).first(first)));
            }
            const Annotation other = withPrompt(bank, take, work, frenchLines()[random() % 8], "").annotation;
            QVERIFY2(other.isConsistent(), qPrintable(QString::number(seed)));
        }
    }

    void aBoundaryPushesTheMachinesAndStopsAtAPersons() {
        Annotation marks = Annotation::fromLabels({{0, 1, "_"}, {1, 2, "a"}, {2, 3, "l"}, {3, 4, "a"}}, 4, "_");
        marks = moveMark(handOver(marks, 0, 2.5, Origin::Machine), {1}, 3.7);
        VERIFY_NEAR(marks.segments[1].start.time, 3 - 2 * shortestPhoneme, 1e-9);
        QVERIFY(!marks.segments[2].start.byPerson());
        QCOMPARE(marks.segments[3].start.time, 3);
    }

    void editedPhonemesOutliveBuildsAndImports() {
        Bank bank = freshBank();
        const TakeWork before = readWork(bank, bank.take(1));
        TakeWork after = before;
        after.annotation = removeSegment(relabel(before.annotation, 1, "u"), 0, _phones);
        storeWork(bank, 1, before, after);
        editTake(bank, bank.take(2), {.text = "Mon ami Pierre"});
        VERIFY_MENTIONS(importRecordings(bank, {_scratch / "audio"}).warnings.at(0), "keeps its prompt");
        buildBank(bank, {.retrain = true});
        QCOMPARE(phonemesOf(readWork(bank, bank.take(1)).annotation), phonemesOf(after.annotation));
        QCOMPARE(bank.take(2).prompt.text, "Mon ami Pierre");
    }

    void aColleaguesCorrectionsComeBackBesideLocalOnes() {
        Bank bank = freshBank();
        const auto marksOf = [&](TakeId take) { return readAnnotation(bank, bank.take(take)).annotation; };
        const auto bringBack = [&](const char* folder, bool replace = false) {
            return importRecordings(bank, {.audioFolder = _scratch / folder, .replaceMarks = replace});
        };
        const auto moveInFile = [&](const char* name, std::size_t boundary, double seconds) {
            std::vector<Label> labels = readHtkLabels(_scratch / name);
            labels[boundary - 1].end = labels[boundary].start += seconds;
            writeFile(_scratch / name, htkText(labels));
        };
        exportBank(bank, {.folder = _scratch / "out", .withAudio = true});
        const Annotation sent = marksOf(1);
        const auto sentAt = [&](std::size_t index) { return sent.segments[index].start.time; };
        writeAnnotation(bank, 1, moveMark(moveMark(sent, {2}, sentAt(2) + 0.01), {4}, sentAt(4) + 0.01));
        exportBank(bank, {.folder = _scratch / "later"});
        changeRemarks(bank, 2, {}, {.done = true});
        const Annotation done = marksOf(2);
        moveInFile("out/t0.lab", 4, -0.01);
        moveInFile("out/t0.lab", 6, -0.01);
        moveInFile("out/t0.lab", 7, 0.01);
        moveInFile("out/t1.lab", 3, 0.01);

        const ImportReport report = bringBack("out");
        QVERIFY(report.added == 0 && report.labelled == 1 && report.conflicts == 2 && report.warnings.size() == 2);
        VERIFY_MENTIONS(report.warnings[0], "is at " + formatNumber(sentAt(4) - 0.01, 3) + " s in the file, and at " +
                                                formatNumber(sentAt(4) + 0.01, 3));
        buildBank(bank);
        for (const auto& [index, shift] : std::map<std::size_t, double>{{2, 0.01}, {4, 0.01}, {6, -0.01}}) {
            VERIFY_NEAR(marksOf(1).segments[index].start.time, sentAt(index) + shift, 1e-6);
        }
        QVERIFY(!marksOf(1).segments[3].start.byPerson() && marksOf(2) == done && !marksOf(3).hasPersonsMarks());
        const ImportReport again = bringBack("out");
        QVERIFY(again.added + again.updated == 0 && again.conflicts == 2);

        // In a second round the colleague may move their own marks, but still not the local ones.
        exportBank(bank, {.folder = _scratch / "round2"});
        moveInFile("round2/t0.lab", 6, 0.005);
        moveInFile("round2/t0.lab", 2, -0.005);
        QCOMPARE(bringBack("round2").conflicts, 1);
        VERIFY_NEAR(marksOf(1).segments[6].start.time, sentAt(6) - 0.005, 1e-6);
        QCOMPARE(bringBack("round2", true).conflicts, 0);
        VERIFY_NEAR(marksOf(1).segments[2].start.time, sentAt(2) + 0.005, 1e-6);
    }

    void aSecondColleagueLeavesTheFirstOnesPhonemes() {
        Bank bank = freshBank();
        exportBank(bank, {.folder = _scratch / "shared"});
        std::vector<Label> labels = readHtkLabels(_scratch / "shared/t0.lab");
        const auto sendBack = [&] {
            writeFile(_scratch / "shared/t0.lab", htkText(labels));
            return importRecordings(bank, {_scratch / "shared"}).conflicts;
        };
        const std::string sent = std::exchange(labels[2].text, "z");
        QCOMPARE(sendBack(), 0);
        labels[2].text = sent;
        labels[5].end = labels[6].start += 0.01;
        sendBack();
        QCOMPARE(readAnnotation(bank, bank.take(1)).annotation.segments[2].phoneme, "z");
    }

    void anExportThatComesBackUntouchedUndoesNothing() {
        Bank bank = freshBank();
        writePitchCorrection(bank, 1, {{100, {300, readPitch(bank, bank.take(1)).f0[100]}}});
        buildBank(bank);
        for (const char* format : {"sdif", "csv", "nnsvs", "utau"}) {
            exportBank(bank, {.format = format, .folder = _scratch / "stale" / format});
        }
        writePitchCorrection(bank, 1, {});
        Prompt prompt = bank.take(2).prompt;
        prompt.text += '!';
        bank.setPrompt(2, prompt);
        buildBank(bank);
        for (const char* format : {"sdif", "csv"}) {
            QCOMPARE(importRecordings(bank, {_scratch / "stale" / format}).updated, 0);
        }
        for (const char* format : {"nnsvs", "utau"}) {
            VERIFY_REFUSED("this bank exported it from take \"t0\"",
                           importRecordings(bank, {_scratch / "stale" / format}));
        }
    }

    void noMergeMovesALocalCorrection() {
        const Bank bank = freshBank();
        const Annotation sent = readAnnotation(bank, bank.take(1)).annotation;
        std::mt19937 random(4);
        const auto edited = [&] { return randomEdit(randomEdit(randomEdit(sent, random), random), random); };
        int conflicts = 0;
        for (int trial = 0; trial < 1000; ++trial) {
            const Annotation ours = edited();
            const Annotation theirs = Annotation::fromLabels(edited().phonemeLabels(), sent.duration, "_");
            const LabelMerge merge = mergeLabels(ours, theirs, {{sent}}, MergeRule::KeepCorrections, _phones);
            QVERIFY2(merge.annotation.isConsistent(), qPrintable(QString::number(trial)));
            QVERIFY(!ours.phonemesEdited || merge.annotation.phonemes() == ours.phonemes());
            const std::vector<Label> kept = personsPart(merge.annotation);
            for (const Label& mark : personsPart(ours)) {
                QVERIFY2(std::ranges::count(kept, mark.start, &Label::start) > 0, qPrintable(QString::number(trial)));
            }
            // What the file has moved is either taken or listed.
            for (const Segment& own : merge.conflicts.empty() ? theirs.segments : std::vector<Segment>{}) {
                const auto isThere = [&](const Segment& other) {
                    return std::abs(other.start.time - own.start.time) < 1e-3;
                };
                QVERIFY(std::ranges::any_of(merge.annotation.segments, isThere) ||
                        std::ranges::any_of(sent.segments, isThere));
            }
            conflicts += merge.conflicts.empty() ? 0 : 1;
        }
        QVERIFY2(conflicts > 100 && conflicts < 950, qPrintable(QString::number(conflicts)));
    }

    void aCorrectionThatWasNotAnalysedIsStale() {
        Bank bank = freshBank();
        const TakeWork before = readWork(bank, bank.take(1));
        TakeWork after = before;
        // Across silence too, where there is nothing to measure, and beyond both ends.
        after.pitch = drawPitch({}, readPitch(bank, bank.take(1)), -5, std::vector<float>(9999, 5000));
        storeWork(bank, 1, before, after);
        QCOMPARE(buildBank(bank).analysed, 1);
        const VoiceAnalysis analysis = readAnalysis(bank, bank.take(1), {0, 9999});
        QCOMPARE(std::ranges::count(analysis.pitch.f0, highestF0), analysis.size());
        QVERIFY(allFinite(analysis.rd) && allFinite(analysis.loudness) && allFinite(analysis.noise.samples));
        QVERIFY(allFinite(holdStablePart(bank, bank.take(1), before.annotation.segments.front()).samples));
    }

    void aCorrectedF0IsHeardOnceItIsAnalysed() {
        Bank bank = freshBank();
        Audition audition(bank, Audition::Use::Editing);
        const Arrangement phrase{audition.tryDiphone(1, 4)};
        const std::vector<float> before = audition.sing(phrase).audio.samples;
        const std::vector<float> f0 = readPitch(bank, bank.take(1)).f0;
        PitchCorrection unvoiced;
        for (int frame = 0; frame < std::ssize(f0); frame += 2) {
            unvoiced[frame] = {0, f0[frame]};
        }
        writePitchCorrection(bank, 1, unvoiced);
        static_cast<void>(audition.sing(phrase));  // as the studio does, while the analysis is on its way
        refreshAnalysis(bank, 1);
        const std::vector<float> after = audition.sing(phrase).audio.samples;
        QVERIFY(after != before && after == Audition(bank).sing(phrase).audio.samples);
    }

    void aTriedDiphoneIsSungAndHeldFromItsOwnTake() {
        const Bank bank = freshBank();
        Audition audition(bank, Audition::Use::Editing);
        const std::vector<Segment> segments = readAnnotation(bank, bank.take(1)).annotation.segments;
        for (int second = 1; second < std::ssize(segments); ++second) {
            const std::string& before = segments[second - 1].phoneme;
            const std::string& own = segments[second].phoneme;
            const std::string diphone = joinSymbols(std::array{before, own}, "-");
            int heard = 0;
            for (const SungUnit& unit : audition.sing({audition.tryDiphone(1, second)}).units) {
                if (unit.id.name == diphone || unit.id.name == before || unit.id.name == own) {
                    QVERIFY2(unit.id.take == 1 && (unit.segment == second || unit.segment == second - 1),
                             unit.id.text().c_str());
                    ++heard;
                }
            }
            VERIFY_ABOVE(heard, 2);
        }
    }

    void aWrongLabelAndASlippedBoundaryAreTheLeastTypical() {
        Bank bank = freshBank();
        const Annotation marks = readAnnotation(bank, bank.take(1)).annotation;  // _ o k l E R d @ l a l y n _
        const Annotation spoilt = moveMark(relabel(marks, 9, "i"), {11}, marks.segments[11].start.time + 0.08);
        writeAnnotation(bank, 1, placeStableParts(spoilt, readTimbre(bank, bank.take(1)), _phones));
        const InstanceSurvey survey = surveyInstances(bank);
        for (const auto& [unit, segment] : std::map<std::string, std::size_t>{{"i", 9}, {"l", 10}, {"l-y", 11}}) {
            const std::vector<Instance>& ranked = survey.units.at(UnitName::fromText(unit, _phones));
            QVERIFY2(ranked.size() > 2 && ranked[0].take == 0 && ranked[0].segment == segment, unit.c_str());
        }
        QCOMPARE(survey.units.at({_phones.indexOf("i")})[0].soundsLike, _phones.indexOf("a"));
        QVERIFY(surveyInstances(bank, "no such layer").units.empty());
    }

    void anAcceptedMismatchIsSungFrom() {
        Bank bank = freshBank();
        writeAnnotation(bank, 1, readAnnotation(bank, bank.take(1)).annotation, {}, Mismatch{});
        QCOMPARE(BankVoice(bank).takes().size(), 7);
        editTake(bank, takeNamed(bank, "t0"), {.accept = {FindingKind::PromptMismatch}});
        QCOMPARE(BankVoice(bank).takes().size(), 8);
        editTake(bank, takeNamed(bank, "1"), {.reopen = {FindingKind::PromptMismatch}});
        QCOMPARE(checkBank(bank).findings.at(0).finding.kind, FindingKind::PromptMismatch);
    }

    void theOverviewShowsATiringVoice() {
        makeFolder(_scratch / "tiring");
        for (int take = 0; take < 4; ++take) {
            const Vowel vowel{
                .seconds = 0.6, .f0 = midiToHz(50 - 0.2 * take), .rd = 0.8 + 0.3 * take, .peak = 0.5 / (1 + take)};
            writeAudio(_scratch / ("tiring/" + std::to_string(take) + ".wav"),
                       joined({silence(0.2), vowel.render(), silence(0.2)}));
        }
        Bank bank = freshBank();
        importRecordings(bank, {.audioFolder = _scratch / "tiring", .layer = {"late"}});
        buildBank(bank);
        const std::vector<TakeTrend> trends = overviewOf(bank, "late").trends;
        QCOMPARE(trends.size(), 4);
        VERIFY_NEAR(trends[3].cents - trends[0].cents, -60, 2);
        VERIFY_NEAR(trends[3].rd - trends[0].rd, 0.9, 0.3);
        VERIFY_BELOW(trends[3].levelDb, trends[0].levelDb - 6);
        const BankOverview whole = overviewOf(bank);
        QCOMPARE(whole.recorded.at({_phones.indexOf("l"), _phones.indexOf("y")}), 3);
        QCOMPARE(whole.vowelLoudness.front().median(), 1);
        const Spread& l = *std::ranges::find(whole.consonantSeconds, "l", &Spread::phoneme);
        QVERIFY(l.count > 4 && l.median() > 0.03 && l.median() < 0.2);
    }

    void aBankOfTheFirstVersionOpensWhole() {
        Bank original = freshBank();
        original.database().script("DELETE FROM prompt_word");  // Version 1 had no words.
        buildBank(original, {.retrain = true});
        original.database().script("DELETE FROM segment_word");
        makeFolder(_scratch / "old");
        {
            Database old(_scratch / "old/bank.sqlite", Database::Mode::Create);
            createSchema(old, 1);
            old.execute("ATTACH ? AS today", toText(original.database().path()));
            for (const std::string table :
                 {"setting", "phone", "layer", "prompt", "take", "stream", "chunk", "annotation", "segment", "model"}) {
                Statement names = old.query("SELECT group_concat(name) FROM pragma_table_info(?, 'main')", table);
                names.next();
                old.script("INSERT INTO " + table + " SELECT " + names.text(0) +
                           std::string(" FROM today.").append(table));
            }
        }
        std::filesystem::copy(original.audioFolder(), _scratch / "old/audio");
        Bank upgraded = Bank::open(_scratch / "old");
        QVERIFY(readWork(upgraded, upgraded.take(8)) == readWork(original, original.take(8)));
        QCOMPARE(buildBank(upgraded).aligned, 0);
        const Database copy(_scratch / "old/bank-v1.sqlite", Database::Mode::Open);
        QCOMPARE(copy.integer("PRAGMA user_version"), 1);
        QCOMPARE(copy.integer("SELECT count(*) FROM take"), 8);
    }
};

QTEST_GUILESS_MAIN(CorrectionsTest)
#include "CorrectionsTest.moc"
