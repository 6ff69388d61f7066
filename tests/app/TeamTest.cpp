#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/Export.h"
#include "app/workflow/exchange/Import.h"
#include "app/workflow/merge/Merge.h"
#include "app/workflow/review/Check.h"
#include "app/workflow/review/EditTake.h"
#include "app/workflow/review/MarkSlots.h"
#include "app/workflow/upkeep/Housekeeping.h"
#include "app/workflow/upkeep/Restore.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/formats/HtkLabels.h"
#include "storage/formats/Text.h"
#include "storage/formats/TextGrid.h"
#include "tests/support/Program.h"
#include "tests/support/Test.h"

#include <QStandardPaths>

#include <random>

namespace {

namespace fs = std::filesystem;

/// Works on a bank under an author's name.
struct Annotator {
    std::string name;
    Path folder;

    [[nodiscard]] Bank bank() const {
        qputenv("VOCALISE_AUTHOR", name.c_str());
        return Bank::open(folder);
    }
    [[nodiscard]] TakeWork work(TakeId take = 1) const {
        const Bank own = bank();
        return readWork(own, own.take(take));
    }
    [[nodiscard]] Mark mark(MarkId id, TakeId take = 1) const { return markOf(work(take).annotation, id); }
    [[nodiscard]] std::string authorOf(MarkId id, TakeId take = 1) const {
        return readAuthors(bank(), take).at({id.kind, mark(id, take).time});
    }
    void change(TakeId take, const std::function<void(TakeWork&)>& edit) const {
        Bank own = bank();
        const TakeWork before = readWork(own, own.take(take));
        TakeWork after = before;
        edit(after);
        storeWork(own, take, before, after);
    }
    void nudge(MarkId id, double seconds, TakeId take = 1) const {
        change(take, [&](TakeWork& own) {
            own.annotation = moveMark(own.annotation, id, markOf(own.annotation, id).time + seconds);
        });
    }
    void edit(TakeId take, const TakeEdit& edit) const {
        Bank own = bank();
        editTake(own, own.take(take), edit);
    }
    void rearrange(const std::function<void(BankLayout&)>& edit) const {
        Bank own = bank();
        BankLayout layout = readLayout(own);
        edit(layout);
        storeLayout(own, readLayout(own), layout);
    }
    MergeReport merge(const Annotator& other) const {  // NOLINT(modernize-use-nodiscard)
        qputenv("VOCALISE_AUTHOR", name.c_str());
        return mergeBanks(folder, other.folder);
    }
    [[nodiscard]] std::vector<std::string> conflicts() const {
        std::vector<std::string> messages;
        for (const TakeFinding& own : checkBank(bank()).findings) {
            messages.insert(messages.end(), own.finding.kind == FindingKind::Conflict ? 1 : 0, own.finding.message);
        }
        return messages;
    }
    [[nodiscard]] std::size_t personsMarks() const {
        std::size_t count = 0;
        for (const Take& take : bank().takes()) {
            count += personsMarksOf(work(take.id).annotation).size();
        }
        return count;
    }
};

std::map<Path, std::string> filesOf(const Path& folder) {
    std::map<Path, std::string> files;
    for (const auto& entry : fs::recursive_directory_iterator(folder)) {
        files[entry.path()] = entry.is_regular_file() ? bytesOf(entry.path()) : "";
    }
    return files;
}

}  // namespace

/// Ann and Bo work on copies of one bank. Its first take is _ o k l E R d @ l a l y n _.
class TeamTest : public QObject {
    Q_OBJECT

    Scratch _shared;
    std::optional<Scratch> _scratch;
    Annotator _ann{"Ann"};
    Annotator _bo{"Bo"};
    PhoneSet _phones = phoneSetOf("fr");

    [[nodiscard]] Path at(std::string_view name) const { return *_scratch / name; }

    ImportReport annImports(const ImportOptions& options) {
        Bank bank = _ann.bank();
        return importRecordings(bank, options);
    }

    void changeAtRandom(const Annotator& who, std::mt19937& random) const {
        const auto any = [&random](std::size_t count) { return random() % count; };
        const std::size_t kind = any(14);
        who.change(1, [&](TakeWork& work) {
            Annotation& marks = work.annotation;
            const MarkId id{1 + any(std::min<std::size_t>(5, marks.segments.size() - 1)),
                            static_cast<MarkKind>(any(4))};
            const auto frame = static_cast<int>(100 + 10 * any(4));
            if (kind < 6) {
                marks = moveMark(marks, id, markOf(marks, id).time + 0.02 * (static_cast<double>(any(9)) - 4));
            } else if (kind == 6) {
                marks = handOver(marks, id, Origin::Machine);
            } else if (kind == 7) {
                marks =
                    any(2) == 0 ? relabel(marks, id.segment, "a", _phones) : removeSegment(marks, id.segment, _phones);
            } else if (kind < 10) {
                work.pitch[frame] = {static_cast<float>(200 + 50 * any(3)), 130};
                work.pitch.erase(frame + 10 * static_cast<int>(1 + any(3)));
            } else if (kind == 10) {
                work.notes = {{frameTime(frame), frameTime(frame + 15), static_cast<int>(50 + any(3)), Origin::Person}};
            }
        });
        if (kind == 11) {
            who.edit(1, {.done = any(2) == 0});
        } else if (kind == 12) {
            who.edit(1, {.starred = any(2) == 0, .note = "note " + std::to_string(any(4))});
        }
    }

private slots:
    void initTestCase() { builtBank(_shared, 4); }

    void init() {
        _scratch.emplace();
        copyBank(_shared / "bank", _ann.folder = at("ann"));
        copyBank(_shared / "bank", _bo.folder = at("bo"));
    }

    void anUntouchedExportOfACopyChangesNothing() {
        // The copy's automatic marks differ, as after another build, so only the export can say whose they are.
        _bo.change(1, [](TakeWork& work) {
            for (Segment& segment : std::span(work.annotation.segments).subspan(1)) {
                segment.start.time += 0.002;
                segment.stableStart.time = std::max(segment.stableStart.time, segment.start.time);
            }
        });
        const TakeWork before = _ann.work();
        for (const char* format : {"htk", "audacity", "textgrid", "sdif", "csv"}) {
            for (const bool breaths : {false, true}) {
                exportBank(_bo.bank(), {.format = format, .folder = at(format), .overwrite = true, .breaths = breaths});
                const ImportReport report = annImports({at(format)});
                QVERIFY2(report.unchanged == 4 && report.automatic > 30 && report.warnings.empty(), format);
                QVERIFY2(_ann.personsMarks() == 0 && _ann.work() == before, format);
            }
        }
        annImports({.audioFolder = at("textgrid"), .labelFolder = at("textgrid")});
        QVERIFY(_ann.work().annotation.isFullyMarked());
    }

    void aCopysCorrectionsComeWithTheirAuthorInEveryFormat() {
        _bo.nudge({3}, 0.012);
        _bo.change(2, [&](TakeWork& work) { work.annotation = relabel(work.annotation, 2, "u", _phones); });
        for (const char* format : {"htk", "audacity", "textgrid", "sdif", "csv"}) {
            copyBank(_shared / "bank", _ann.folder);
            exportBank(_bo.bank(), {format, at(format)});
            QCOMPARE(annImports({at(format)}).updated, 2);
            QVERIFY2(_ann.personsMarks() == 1 && _ann.authorOf({3}) == "Bo", format);
            VERIFY_NEAR(_ann.mark({3}).time, _bo.mark({3}).time, 1e-5);
            QVERIFY(_ann.work(2).annotation.phonemesEdited && _ann.work(2).annotation.segments[2].phoneme == "u");
            QCOMPARE(annImports({at(format)}).updated, 0);
        }
    }

    void onlyWhatIsChangedInAFileBecomesAPersons() {
        _ann.change(1, [](TakeWork& work) {
            work.annotation.segments[9].confidence = 0.1F;
            work.mismatch.emplace();
        });
        exportBank(_bo.bank(), {"htk", at("out")});
        std::vector<Label> labels = readHtkLabels(at("out/t0.lab"));
        labels[2].end = labels[3].start += 0.01;
        labels[6].text = "t";
        // The file comes back alone, without the list that says whose its marks were.
        _scratch->write("back/t0.lab", htkText(labels));
        annImports({at("back")});
        std::vector<std::size_t> fixed;
        std::ranges::transform(personsMarksOf(_ann.work().annotation), std::back_inserter(fixed), &SlotMark::segment);
        QCOMPARE(fixed, (std::vector<std::size_t>{3, 6, 7}));
        QCOMPARE(_ann.work().annotation.segments[9].confidence, 0.1F);

        _ann.change(2, [](TakeWork& work) { work.mismatch.emplace(); });
        labels = readHtkLabels(at("out/t1.lab"));
        labels[2].end = labels[3].start += 0.01;
        writeFile(at("out/t1.lab"), htkText(labels));
        QCOMPARE(annImports({at("out")}).updated, 1);
        QVERIFY(_ann.work(2).mismatch && personsMarksOf(_ann.work(2).annotation).size() == 1);
        Bank bank = _ann.bank();
        buildBank(bank);
        QCOMPARE(_ann.work().annotation.segments[6].phoneme, "t");
    }

    void aNewBankTakesNoAutomaticMarkForAPersons() {
        _bo.nudge({3, MarkKind::Cut}, 0.004);
        exportBank(_bo.bank(), {.format = "textgrid", .folder = at("out"), .withAudio = true});
        static_cast<void>(makeBank(_ann.folder = at("new"), "fr"));
        QCOMPARE(annImports({at("out")}).labelled, 4);
        QVERIFY(_ann.personsMarks() == 1 && _ann.authorOf({3, MarkKind::Cut}) == "Bo");
    }

    void aTextGridKeepsItsRecordThroughPraat() {
        const QString praat = QStandardPaths::findExecutable("praat");
        if (praat.isEmpty() && qEnvironmentVariableIsEmpty("CI")) {
            QSKIP("Praat is not installed.");
        }
        exportBank(_bo.bank(), {"textgrid", at("out")});
        std::vector<std::string> tiers;
        std::ranges::transform(readTextGrid(at("out/t0.TextGrid")), std::back_inserter(tiers), &IntervalTier::name);
        QCOMPARE(joinSymbols(tiers), "phonemes stable diphones text as-exported");
        // Ann's automatic marks are now others than Bo's, so hers cannot stand in for the record.
        for (const TakeId take : {1, 2, 3}) {
            _ann.change(take, [](TakeWork& work) { work.annotation = {{}, work.annotation.duration}; });
        }
        makeFolder(at("back"));
        const Path script = _scratch->write("edit.praat", R"(
Read from file: "out/t0.TextGrid"
time = Get start time of interval: 1, 4
left$ = Get label of interval: 1, 3
right$ = Get label of interval: 1, 4
Remove left boundary: 1, 4
Insert boundary: 1, time - 0.01
Set interval text: 1, 3, left$
Set interval text: 1, 4, right$
Insert boundary: 5, 0.5
Save as text file: "back/t0.TextGrid"
Read from file: "out/t1.TextGrid"
Save as binary file: "back/t1.TextGrid"
Read from file: "out/t2.TextGrid"
Save as chronological text file: "back/t2.TextGrid"
)");
        Program program({"--no-pref-files", "--run", toText(script)}, Program::Rights::Usual, praat);
        QVERIFY2(program.finish() == 0, program.err().c_str());
        QCOMPARE(joinSymbols(annImports({at("back")}).warnings), "");
        QVERIFY(_ann.personsMarks() == 1 && _ann.authorOf({3}) == "Ann");
        VERIFY_NEAR(_ann.mark({3}).time, _bo.mark({3}).time - 0.01, 1e-9);

        _scratch->write("cut/t3.TextGrid", replaced(readText(at("out/t3.TextGrid")), "prompted ", "prompted 7 "));
        VERIFY_MENTIONS(annImports({at("cut")}).warnings.at(0), "t3.TextGrid: the record of which marks");
        QCOMPARE(_ann.personsMarks(), 1);
    }

    void aMarkThatOnlyOneSideChangedIsNoConflict() {
        for (const std::size_t boundary : {2, 4, 6}) {
            _ann.nudge({boundary}, 0.005);
        }
        copyBank(_ann.folder, _bo.folder);
        _ann.nudge({2}, 0.005);
        _bo.nudge({4}, 0.005);
        _bo.change(1, [](TakeWork& work) { work.annotation = handOver(work.annotation, {6}, Origin::Machine); });
        _bo.nudge({9, MarkKind::StableEnd}, -0.01);
        const Mark annsOwn = _ann.mark({2});
        const auto untouched = filesOf(_bo.folder);
        const MergeReport report = _ann.merge(_bo);
        QCOMPARE(report.takes.at(0).summary(), "2 marks, 1 mark released");
        QVERIFY(report.unchanged == 3 && filesOf(_bo.folder) == untouched);
        QVERIFY(_ann.mark({2}) == annsOwn && _ann.mark({4}) == _bo.mark({4}) && !_ann.mark({6}).byPerson());
        QCOMPARE(_ann.authorOf({2}) + _ann.authorOf({4}) + _ann.authorOf({9, MarkKind::StableEnd}), "AnnBoBo");
        const auto merged = filesOf(_ann.folder);
        QVERIFY(!_ann.merge(_bo).changesAnything() && filesOf(_ann.folder) == merged);

        // The backup undoes the merge, which can then be made again.
        Bank bank = _ann.bank();
        restoreBackup(bank, backupNamed(_ann.folder, report.backup));
        QVERIFY(_ann.mark({4}) != _bo.mark({4}));
        QCOMPARE(_ann.merge(_bo).takes.at(0).summary(), report.takes[0].summary());
    }

    void aConflictHasBothVersionsAndStaysSettled() {
        const double start = _ann.mark({4}).time;
        for (const std::size_t boundary : {4, 9}) {
            _ann.nudge({boundary}, 0.005);
            _bo.nudge({boundary}, boundary == 4 ? -0.025 : 0.015);
        }
        _ann.nudge({11}, 0);
        _bo.nudge({11}, 0);
        _ann.edit(1, {.done = true});
        QCOMPARE(mergeBanks(_ann.folder, _bo.folder, true).takes.at(0).conflicts, 2);
        QVERIFY(_ann.conflicts().empty() && listBackups(_ann.folder).empty());
        const Agreement all = _ann.merge(_bo).agreement.at(0);
        QVERIFY(all.first == "Ann" && all.second == "Bo" && !all.kind && all.marks == 3);
        VERIFY_NEAR(all.within20Ms, 2.0 / 3, 1e-9);
        VERIFY_NEAR(all.meanSeconds, 0.04 / 3, 1e-9);
        VERIFY_NEAR(all.medianSeconds, 0.01, 1e-9);
        QCOMPARE(_ann.conflicts().at(0), "The start of \"E\" is at " + formatNumber(start + 0.005, 3) +
                                             " s by Ann here, and at " + formatNumber(start - 0.025, 3) +
                                             " s by Bo in the other bank.");
        QCOMPARE(_bo.merge(_ann).takes.at(0).conflicts, 2);

        const Mark annsOwn = _ann.mark({9});
        _ann.edit(1, {.to = start + 0.1, .settle = Version::Theirs});
        _ann.edit(1, {.settle = Version::Ours});
        QVERIFY(_ann.mark({4}) == _bo.mark({4}) && _ann.authorOf({4}) == "Bo" && _ann.mark({9}) == annsOwn);
        QVERIFY(!_ann.merge(_bo).changesAnything() && _ann.conflicts().empty());
        QCOMPARE(_bo.merge(_ann).takes.at(0).summary(), "1 mark, 2 conflicts settled");
        QVERIFY(_bo.mark({9}) == annsOwn && _bo.authorOf({9}) == "Ann" && _bo.conflicts().empty());
    }

    void marksThatCrossAreAConflict() {
        const double between = _ann.mark({4, MarkKind::Cut}).time;
        _ann.nudge({4}, between + 0.01 - _ann.mark({4}).time);
        _bo.nudge({5}, between - _bo.mark({5}).time);
        QCOMPARE(_ann.merge(_bo).takes.at(0).summary(), "1 conflict");
        _ann.edit(1, {.settle = Version::Theirs});
        QVERIFY(_ann.mark({5}) == _bo.mark({5}) && !_ann.mark({4}).byPerson());
        QVERIFY(!_ann.merge(_bo).changesAnything() && !_bo.merge(_ann).changesAnything());
    }

    void promptsAndPhonemesFollowWhoeverChangedThem() {
        const auto relabelAs = [&](const char* phoneme) {
            return [this, phoneme](TakeWork& work) { work.annotation = relabel(work.annotation, 1, phoneme, _phones); };
        };
        _ann.nudge({6}, 0.005);
        _bo.change(1, relabelAs("u"));
        _bo.edit(2, {.text = "Mon ami Pierre"});
        _ann.change(3, relabelAs("a"));
        _ann.nudge({6}, 0.005, 3);
        _bo.change(3, relabelAs("i"));
        _bo.nudge({4}, 0.005, 3);
        _bo.edit(3, {.done = true});
        VERIFY_MENTIONS(joinSymbols(_ann.merge(_bo).warnings),
                        "\"t2\" was approved in the other bank with other phonemes");
        QVERIFY(_ann.work().annotation.segments[1].phoneme == "u" && _ann.mark({6}).byPerson());
        QCOMPARE(_ann.work(2).prompt.text, "Mon ami Pierre");
        QVERIFY(_ann.conflicts().size() == 1 && _ann.mark({4}, 3) == _bo.mark({4}, 3) &&
                !readRemarks(_ann.bank(), 3).done);
        VERIFY_MENTIONS(_ann.conflicts()[0], "by Ann here, and [_ i ");
        _ann.edit(3, {.settle = Version::Theirs});
        QVERIFY(_ann.work(3).annotation.segments[1].phoneme == "i" && _ann.mark({6}, 3).byPerson());
        _bo.merge(_ann);
        _ann.merge(_bo);
        for (const TakeId take : {1, 2, 3}) {
            QCOMPARE(personsPart(_ann.work(take).annotation), personsPart(_bo.work(take).annotation));
        }
        QVERIFY(_ann.conflicts().empty() && _bo.conflicts().empty() && readRemarks(_ann.bank(), 3).done);
    }

    void f0NotesAndRemarksAreMerged() {
        _ann.edit(2, {.done = true, .starred = true, .note = "old", .octaves = 1});
        copyBank(_ann.folder, _bo.folder);
        _bo.edit(2, {.done = false, .starred = false, .note = "new", .restorePitch = true});
        _ann.edit(1, {.note = "a click", .accept = {FindingKind::Noise}});
        _bo.edit(1, {.starred = true, .note = "flat", .accept = {FindingKind::Pitch}});
        _ann.change(1, [](TakeWork& work) {
            work.pitch = {{50, {200, 130}}, {100, {260, 130}}};
            work.notes = {{0.5, 0.75, 50, Origin::Person}};
        });
        _bo.change(1, [](TakeWork& work) {
            work.pitch = {{100, {65, 130}}, {150, {0, 130}}};
            work.notes = {{0.5, 0.75, 52, Origin::Person}, {1, 1.25, 55, Origin::Person}};
        });
        _ann.merge(_bo);
        QVERIFY(readRemarks(_ann.bank(), 2) == Remarks{.note = "new"} && _ann.work(2).pitch.empty());
        QCOMPARE(readRemarks(_ann.bank(), 1),
                 (Remarks{false, true, "a click | flat", {FindingKind::Noise, FindingKind::Pitch}}));
        QVERIFY(_ann.work().pitch.size() == 3 && _ann.work().pitch.at(100).f0 == 260 && _ann.work().notes.size() == 2);
        VERIFY_MENTIONS(joinSymbols(_ann.conflicts()), "f0 is about 260.0 Hz by Ann here, and about 65.0 Hz by Bo");
        VERIFY_MENTIONS(joinSymbols(_ann.conflicts()), "the notes are D3 by Ann here, and E3 by Bo");
        _ann.edit(1, {.settle = Version::Theirs});
        QVERIFY(_ann.work().pitch.at(100).f0 == 65 && _ann.work().notes[0].pitch == 52);
        _bo.merge(_ann);
        QVERIFY(_bo.work().pitch == _ann.work().pitch && _bo.work().notes == _ann.work().notes &&
                _bo.conflicts().empty());
    }

    void newTakesComeWholeAndNoNameClashes() {
        speakInto(at("bos"), {"Bonjour madame"});  // It is called t0, as a take of another prompt is.
        speakInto(at("anns"), {"Un deux trois"});
        fs::rename(at("anns/t0.wav"), at("anns/extra.wav"));
        writeFile(at("anns/prompts.tsv"), "name\ttext\nextra\tUn deux trois\n");
        annImports({at("anns")});  // This take gets the id that Bo's new one has.
        {
            Bank bank = _bo.bank();
            importRecordings(bank, {.audioFolder = at("bos"), .layer = {"high", 62}});
            bank.addPhones(std::array{Phone{"TH", PhoneClass::Fricative}});
            bank.setPronunciation("thé", splitSymbols("TH e"));
            bank.setPronunciation("ami", splitSymbols("a m i"));
            _ann.bank().setPronunciation("ami", splitSymbols("a m y"));
            bank.database().execute("INSERT INTO microphone VALUES (5, 0, 'headset')");
            buildBank(bank);
        }
        _bo.nudge({2}, 0.005, 5);
        _bo.rearrange([](BankLayout& layout) {
            renameTakes(layout, std::array<TakeId, 1>{5}, "extra");
            removeTakes(layout, std::array<TakeId, 1>{2});
        });
        _ann.rearrange([](BankLayout& layout) { removeTakes(layout, std::array<TakeId, 1>{3}); });
        const std::string said = joinSymbols(_ann.merge(_bo).warnings, "\n");
        for (const char* part : {"gains the other bank's TH", "keeps [a m y] for \"ami\"",
                                 "is called \"extra-high\" here", "\"t1\" stays in use", "\"t2\" stays in the bin"}) {
            VERIFY_MENTIONS(said, part);
        }
        Bank bank = _ann.bank();
        const Take take = takeNamed(bank, "extra-high");
        QVERIFY(take.id == 6 && take.layer.pitch == 62 && take.prompt.text == "Bonjour madame" &&
                isAnalysisFresh(bank, take));
        QVERIFY(_ann.work(6).annotation == _bo.work(5).annotation && _ann.authorOf({2}, 6) == "Bo");
        QVERIFY(bank.audioOf(take).readAll().length() == take.length && bank.dictionary().contains("thé"));
        QCOMPARE(bank.database().integer("SELECT take_id FROM microphone WHERE name = 'headset'"), 6);
        QVERIFY(!_ann.merge(_bo).changesAnything());
    }

    void aRetakeIsChosenIfTheOtherBankChoseIt() {
        const Audio again =
            shaped(speakTake(frenchLines(1)[0], "fr").audio, [](double sample, double) { return sample / 2; });
        writeAudio(_scratch->write("again/t0.wav", ""), again);
        Bank bank = _bo.bank();
        importRecordings(bank, {at("again")});
        VERIFY_MENTIONS(_ann.merge(_bo).warnings.at(0), "chosen in place of take 1");
        QCOMPARE(_ann.bank().chosenTakeNamed("t0"), 5);
    }

    void aFailureLeavesTheBankAsItWas() {
        speakInto(at("more"), {"Bonjour madame"});
        Bank bos = _bo.bank();
        importRecordings(bos, {.audioFolder = at("more"), .layer = {"high"}});
        _bo.nudge({3}, 0.005);
        const auto audio = filesOf(_ann.folder / "audio");
        const Progress cancelling([](Stage, double done) {
            if (done == 1) {
                throw Cancelled();
            }
        });
        QVERIFY_THROWS_EXCEPTION(Cancelled, mergeBanks(_ann.folder, _bo.folder, false, cancelling));
        QVERIFY(_ann.bank().takes().size() == 4 && _ann.personsMarks() == 0 && filesOf(_ann.folder / "audio") == audio);
        VERIFY_REFUSED("is the bank itself", mergeBanks(_ann.folder, _ann.folder / "."));
        VERIFY_REFUSED("more: is not a bank", mergeBanks(_ann.folder, at("more")));
        fs::remove(bos.audioPathOf(bos.take(5)));
        VERIFY_MENTIONS(_ann.merge(_bo).warnings.at(0), "\"t0-high\" is not copied");
        QCOMPARE(_ann.personsMarks(), 1);
    }

    void banksOfEarlierVersionsAreOnlyRead() {
        const Path stored = Path(VOCALISE_SOURCE_DIR) / "tests/storage/banks";
        for (const std::string version : {"v3", "v4", "v5"}) {
            makeFolder(at(version));
            fs::copy(stored / "audio", at(version) / "audio");
            fs::copy(stored / (version + ".sqlite"), at(version) / "bank.sqlite");
            copyBank(at(version), _bo.folder);
            const auto untouched = filesOf(at(version));
            static_cast<void>(makeBank(_ann.folder = at("from-" + version), "fr"));
            QCOMPARE(mergeBanks(_ann.folder, at(version)).takes.size(), _bo.bank().takes().size());
            QVERIFY(filesOf(at(version)) == untouched && !mergeBanks(_ann.folder, at(version)).changesAnything());
            QVERIFY(_ann.personsMarks() == _bo.personsMarks() && _ann.personsMarks() > 0);
            QVERIFY(_ann.work().pitch == _bo.work().pitch && readRemarks(_ann.bank(), 1) == readRemarks(_bo.bank(), 1));
        }
    }

    /// Whatever the two do between merges, a second merge changes nothing, no mark is lost that the other has not given
    /// up, and once one has settled the conflicts, both banks agree and stay so.
    void anyMergeIsIdempotentAndConverges() {
        int conflicts = 0;
        const unsigned seeds = std::max(12, qEnvironmentVariableIntValue("VOCALISE_TEST_SEEDS"));
        for (unsigned seed = 0; seed < seeds; ++seed) {
            std::mt19937 random(seed);
            copyBank(_shared / "bank", _ann.folder);
            copyBank(_shared / "bank", _bo.folder);
            for (int round = 0; round < 3; ++round) {
                const std::string where = "seed " + std::to_string(seed) + ", round " + std::to_string(round);
                for (int step = 0; step < 8; ++step) {
                    changeAtRandom(random() % 2 == 0 ? _ann : _bo, random);
                }
                const auto& [one, other] = random() % 2 == 0 ? std::tie(_ann, _bo) : std::tie(_bo, _ann);
                const std::vector<SlotMark> before = personsMarksOf(one.work().annotation);
                one.merge(other);
                const MarkTimes kept(personsMarksOf(one.work().annotation));
                const MarkAuthors seen = readAuthors(other.bank(), 1);
                QVERIFY2(std::ranges::all_of(
                             before, [&](const SlotMark& own) { return kept.has(own) || seen.contains(own.key()); }),
                         where.c_str());
                QVERIFY2(!one.merge(other).changesAnything(), where.c_str());
                conflicts += static_cast<int>(conflictFindings(one.work()).size());
                one.edit(1, {.settle = random() % 2 == 0 ? Version::Ours : Version::Theirs});
                one.merge(other);
                QVERIFY2(conflictFindings(one.work()).empty(), where.c_str());
                other.merge(one);
                one.merge(other);  // An approval counts only once both have the same phonemes.
                QVERIFY2(conflictFindings(other.work()).empty() && !other.merge(one).changesAnything(), where.c_str());
                QVERIFY2(personsPart(one.work().annotation) == personsPart(other.work().annotation), where.c_str());
                QVERIFY2(one.work().pitch == other.work().pitch && one.work().notes == other.work().notes &&
                             readRemarks(one.bank(), 1) == readRemarks(other.bank(), 1),
                         where.c_str());
            }
        }
        VERIFY_ABOVE(conflicts, 10);
    }

    void theCommandLineMergesChecksAndSettles() {
        _ann.nudge({4}, 0.005);
        _bo.nudge({4}, -0.005);
        const auto outputOf = [&](const std::string& command, std::vector<std::string> arguments) {
            arguments.insert(arguments.begin(), {command, toText(_ann.folder)});
            Program program(arguments);
            return program.finish() == 0 ? program.out() : "failed: " + program.err();
        };
        VERIFY_MENTIONS(outputOf("merge", {toText(_bo.folder), "--dry-run"}),
                        "Ann\tBo\tboundary\t1\t100.0%\t10.0\t10.0\n");
        VERIFY_MENTIONS(outputOf("merge", {toText(_bo.folder)}), "t0: 1 conflict\n");
        VERIFY_MENTIONS(outputOf("check", {"--json", "--quick"}), "\"kind\": \"conflict\"");
        VERIFY_MENTIONS(outputOf("edit", {"t0", "--settle", "theirs"}), "Edited take 1");
        VERIFY_MENTIONS(outputOf("merge", {toText(_bo.folder)}), "nothing that is new");
        QCOMPARE(_ann.mark({4}), _bo.mark({4}));
        VERIFY_MENTIONS(outputOf("overview", {"--unit", "l-E"}), "\nl-E\tt0\t");
        VERIFY_MENTIONS(outputOf("overview", {"--unit", "l-zz"}), "failed: ");
    }
};

QTEST_GUILESS_MAIN(TeamTest)
#include "TeamTest.moc"
