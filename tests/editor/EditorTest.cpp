#include "analysis/phonetics/Edits.h"
#include "analysis/phonetics/WordMatch.h"
#include "app/gui/common/Strings.h"
#include "app/gui/overview/CoverageMatrix.h"
#include "app/gui/sheet/TileGrid.h"
#include "app/workflow/review/EditTake.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/BankLayout.h"
#include "storage/bank/Mirror.h"
#include "tests/support/Studio.h"
#include "tests/support/Test.h"

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QTreeView>

#include <random>

using namespace vocalise::gui;

/// Edits by mouse and key on "Au clair de la lune", whose segments are _ o k l E R d @ l a l y n _.
class EditorTest : public QObject {
    Q_OBJECT

    static constexpr std::size_t vowel = 4;
    static constexpr double pixel = 0.004;  // seconds, with the whole take in view

    Scratch _scratch;
    Path _bank = _scratch / "work";

    [[nodiscard]] TakeWork stored(TakeId take = 1) const {
        const Bank bank = Bank::open(_bank);
        return readWork(bank, bank.take(take));
    }

    static double middleOf(const Annotation& marks, std::size_t index) {
        return std::midpoint(marks.segments[index].start.time, marks.endOf(index));
    }

    static std::string spelt(Studio& studio) { return joinSymbols(phonemesOf(studio.marks())); }

private slots:
    void initTestCase() {
        isolate(_scratch);
        builtBank(_scratch, 8);
    }

    void init() {
        QSettings().clear();
        copyBank(_scratch / "bank", _bank);
    }

    void aClickReadsTheSoundAndChangesNothing() {
        Studio studio(_bank);
        studio.click(studio.at(middleOf(studio.marks(), vowel)));
        VERIFY_MENTIONS(studio.textOf("readout"), " E (");
        VERIFY_MENTIONS(studio.textOf("readout"), "(C3 ");
        QTRY_VERIFY(studio.textOf("formants").starts_with("Formants:"));
        studio.click(studio.at(studio.marks().segments[vowel].start.time));
        QCOMPARE(studio.view().selectedMark(), MarkId{vowel});
        QVERIFY(!stored().annotation.hasPersonsMarks());
    }

    void theReadoutNamesTheWordAndTheAuthor() {
        {
            Bank bank = Bank::open(_bank);
            const TakeWork work = stored();
            qputenv("VOCALISE_AUTHOR", "Ann");
            writeAnnotation(
                bank, 1,
                handOver(withWords(work.annotation, work.prompt.words, bank.phones()), {vowel}, Origin::Person));
        }
        qputenv("VOCALISE_AUTHOR", "Bo");
        Studio studio(_bank);
        studio.click(studio.at(middleOf(studio.marks(), vowel)));
        VERIFY_MENTIONS(studio.textOf("readout"), "ms) in “clair”");
        studio.click(studio.at(studio.marks().segments[vowel].start.time));
        VERIFY_MENTIONS(studio.textOf("readout"), "fixed by Ann");
        studio.press("Right");
        VERIFY_MENTIONS(studio.textOf("readout"), "fixed by Bo");
        studio.press("Ctrl+Z");
        VERIFY_MENTIONS(studio.textOf("readout"), "fixed by Ann");
    }

    void breathsAreInsertedRelabelledAndRemoved() {
        Studio studio(_bank);
        const std::string before = spelt(studio);
        const double end = studio.marks().endOf(0);
        studio.view().select({0.3 * end, 0.7 * end});
        studio.press("Shift+B");
        QCOMPARE(spelt(studio), "_ br " + before);
        studio.click(studio.at(end / 2));
        VERIFY_MENTIONS(studio.textOf("readout"), "a breath");
        studio.press("Shift+B");
        QCOMPARE(spelt(studio), "_ _ " + before);
        studio.press("Shift+B");
        QCOMPARE(stored().annotation.segments[1].phoneme, "br");
        studio.press("Del");
        QCOMPARE(spelt(studio), before);
    }

    void aMismatchedStretchIsShadedUntilItIsAccepted() {
        Annotation marks = stored().annotation;
        for (Segment& segment : marks.segments) {
            segment.confidence = 0.5F;
        }
        const auto stretchOf = [&](std::size_t first, std::size_t last) {
            return Mismatch::Stretch{Mismatch::Cause::OtherSounds, marks.segments[first].start.time, marks.endOf(last),
                                     1};
        };
        {
            Bank bank = Bank::open(_bank);
            writeAnnotation(bank, 1, marks, {}, Mismatch{.stretches = {stretchOf(3, 5), stretchOf(9, 9)}});
        }
        Studio studio(_bank);
        const Catalogue& catalogue = studio.window().workbench().catalogue();
        const auto count = [&](FindingKind kind) {
            return std::ranges::count(catalogue.findingsOf(catalogue[1]), kind, &Finding::kind);
        };
        const auto colourInside = [&] {
            return studio.view().grab().toImage().pixel(studio.at(middleOf(marks, vowel)).x(), 3);
        };
        QCOMPARE(count(FindingKind::PromptMismatch), 2);
        const auto doubts = count(FindingKind::Boundary);
        const QRgb shaded = colourInside();
        Remarks remarks;
        remarks.accepted = {FindingKind::PromptMismatch};
        studio.window().workbench().remark("Accept", 1, remarks);
        QVERIFY(count(FindingKind::Boundary) == doubts + 2 && colourInside() != shaded);
        studio.press("Ctrl+Z");
        QCOMPARE(colourInside(), shaded);

        studio.press("Return Return");
        QCOMPARE(count(FindingKind::PromptMismatch), 2);
        studio.press("Shift+Return");
        QCOMPARE(count(FindingKind::PromptMismatch), 0);
    }

    void aMergedConflictIsShownAndOneKeyPicksEitherVersion() {
        const Annotation marks = stored().annotation;
        const auto movedBy = [&](double seconds) {
            return moveMark(moveMark(marks, {vowel}, marks.segments[vowel].start.time + 2 * seconds), {9},
                            marks.segments[9].start.time + seconds);
        };
        copyBank(_bank, _scratch / "copy");
        for (const auto& [folder, author] : {std::pair{_bank, "Ann"}, {_scratch / "copy", "Bo"}}) {
            qputenv("VOCALISE_AUTHOR", author);
            Bank bank = Bank::open(folder);
            writeAnnotation(bank, 1, movedBy(folder == _bank ? 0.01 : -0.01));
        }
        qunsetenv("VOCALISE_AUTHOR");
        Studio studio(_bank);
        studio.inDialog([&] { studio.trigger("mergeBank"); },
                        [&](QWidget& dialog) {
                            dialog.findChild<QLineEdit*>()->setText(asText(_scratch / "copy"));
                            QTRY_VERIFY(studio.textOf("mergeSummary").ends_with("Conflicts for review: 2."));
                            QCOMPARE(studio.find<QTreeView>("mergeAgreement").model()->index(0, 0).data(),
                                     "Ann and Bo");
                            dialog.findChild<QPushButton*>("accept")->click();
                        });
        VERIFY_MENTIONS(studio.banner(), "Conflicts for review: 2.");
        studio.press("Return Return");
        VERIFY_MENTIONS(studio.textOf("findingMessage"), "by Ann here, and at");
        QCOMPARE(studio.view().selectedMark(), MarkId{vowel});
        const auto colourAtBos = [&] {
            const QPoint point = studio.at(movedBy(-0.01).segments[vowel].start.time, Lane::Pitch);
            return studio.view().grab(QRect(point - QPoint(1, 8), QSize(2, 16))).toImage();
        };
        const QImage contested = colourAtBos();
        studio.press("1 2");
        QCOMPARE(stored().annotation.segments[vowel].start, movedBy(0.01).segments[vowel].start);
        QCOMPARE(stored().annotation.segments[9].start, movedBy(-0.01).segments[9].start);
        QVERIFY(readAuthors(Bank::open(_bank), 1).at({MarkKind::Start, stored().annotation.segments[9].start.time}) ==
                "Bo");
        QVERIFY(conflictFindings(stored()).empty());
        studio.press("Ctrl+Z Ctrl+Z");
        QVERIFY(conflictFindings(stored()).size() == 2 && colourAtBos() == contested);
        studio.view().updateSound(studio.window().workbench().sound());  // This sound has no conflicts to show.
        QVERIFY(colourAtBos() != contested);

        studio.fillDialog([&] { studio.trigger("author"); }, {{"Name", "Cy"}});
        studio.view().selectMark({2});
        studio.press("Right");
        QCOMPARE(readAuthors(Bank::open(_bank), 1).at({MarkKind::Start, stored().annotation.segments[2].start.time}),
                 "Cy");
    }

    void aContactSheetCorrectsAndAcceptsAcrossTakes() {
        Studio studio(_bank);
        studio.click(studio.at(middleOf(studio.marks(), 3)));
        studio.press("Shift+C");
        auto& grid = studio.find<TileGrid>("tiles");
        const auto& tiles = *static_cast<InstanceModel*>(grid.model());
        const int count = tiles.rowCount();
        QVERIFY(studio.textOf("sheetTitle") == "l" && grid.hasFocus() && count > 6);
        QVERIFY(tiles[0].instance.oddity >= tiles[1].instance.oddity &&
                tiles[1].instance.oddity >= tiles[2].instance.oddity);
        const auto storedMark = [&](int row, MarkKind kind) {
            return markOf(stored(tiles.takeAt(row).take.id).annotation, {tiles[row].instance.segment, kind});
        };
        const Mark start = storedMark(1, MarkKind::Start);
        studio.press("Right 1 Left Left Escape");
        VERIFY_NEAR(storedMark(1, MarkKind::Start).time, start.time - 0.01, 1e-9);
        studio.press("Ctrl+Z");
        QCOMPARE(storedMark(1, MarkKind::Start), start);
        const Viewport picture = grid.tileAt(2).picture();
        const QPoint cut(picture.pixelOf(storedMark(2, MarkKind::Cut).time), picture.area.center().y());
        studio.drag(*grid.viewport(), cut, cut + QPoint(3, 0));
        QVERIFY(storedMark(2, MarkKind::Cut).byPerson());

        const auto accepted = [&] { return tiles.countsOf(*tiles.unit()).first; };
        studio.press("Home Shift+Right Return");
        QVERIFY(accepted() == 2 && storedMark(1, MarkKind::StableEnd).byPerson() && grid.currentIndex().row() == 2);
        studio.press("V");
        QCOMPARE(tiles.rowCount(), count - 2);
        studio.press("Ctrl+A Return");
        QCOMPARE(studio.textOf("sheetHint"), "All are accepted");
        studio.press("Ctrl+Z");
        QVERIFY(accepted() == 2 && tiles.rowCount() == count - 2);
        studio.press("V N Shift+N");
        QVERIFY(studio.textOf("sheetTitle") == "l" && !tiles.isAccepted(0) && tiles.isAccepted(count - 1));
        const TakeId take = tiles.takeAt(1).take.id;
        studio.press("Right O");
        QVERIFY(studio.view().isVisible() && studio.window().workbench().take() == take);

        studio.press("Alt+4");
        auto& matrix = studio.find<CoverageMatrix>();
        const PhoneSet& phones = tiles.phones();
        QTest::mouseClick(&matrix, Qt::RightButton, {},
                          matrix.cellOf({phones.indexOf("l"), phones.indexOf("y")}).center());
        studio.settle();
        QVERIFY(studio.textOf("sheetTitle") == "l-y" && tiles.rowCount() == 3);
        studio.press("Shift+Return");
        QCOMPARE(studio.textOf("sheetCounts"), "3 of 3 accepted · the least typical first");
    }

    void aPromptThatDisplacesMarksAsksFirstAndCanBeTakenBack() {
        Studio studio(_bank);
        Workbench& workbench = studio.window().workbench();
        workbench.editMarks("Fix", handOver(studio.marks(), 0, studio.marks().duration, Origin::Person), 0);
        const TakeWork marked = studio.work();
        const auto changeTo = [&](const QString& text, bool agrees) {
            QString question;
            QTimer watch;
            connect(&watch, &QTimer::timeout, [&] {
                QWidget* const dialog = QApplication::activeModalWidget();
                if (auto* const box = qobject_cast<QMessageBox*>(dialog)) {
                    question = box->text();
                    (agrees ? box->defaultButton() : box->button(QMessageBox::Cancel))->click();
                } else if (dialog != nullptr) {
                    dialog->findChild<QLineEdit*>()->selectAll();
                    QTest::keyClicks(dialog->findChild<QLineEdit*>(), text);
                    dialog->findChild<QPushButton*>("accept")->click();
                }
            });
            watch.start(5);
            studio.trigger("changePrompt");
            return question.toStdString();
        };
        VERIFY_MENTIONS(changeTo("la", false), "marks that were placed or approved by hand");
        QVERIFY(stored() == marked);
        QVERIFY(!changeTo("la", true).empty() && stored().prompt.text == "la");
        QCOMPARE(changeTo("Au clair de la lune", true), "");
        QVERIFY(stored() == marked);
    }

    void selectedTakesAreMovedRenamedAndRemovedAndEachIsUndone() {
        const auto layout = [this] { return readLayout(Bank::open(_bank)); };
        const BankLayout before = layout();
        Studio studio(_bank);
        const auto selectThree = [&] {
            studio.find<QTreeView>("takes").setFocus();
            studio.press("Home Down Shift+Down Shift+Down");
        };
        selectThree();
        studio.press("Ctrl+D");
        QCOMPARE(readAllRemarks(Bank::open(_bank)).size(), 3U);
        studio.fillDialog([&] { studio.trigger("moveTakes"); }, {{"New layer", "high"}});
        studio.fillDialog([&] { studio.trigger("renameTakes"); }, {{"New name", "A4-{n}"}});
        QCOMPARE(studio.textOf("takeTitle"), "A4-1");
        studio.fillDialog([&] { studio.trigger("layers"); }, {{"Name", "top"}, {"Note sung", "A4"}});
        const Take third = Bank::open(_bank).take(4);
        QVERIFY(third.name == "A4-3" && third.layer == (Layer{"top", 69}));
        studio.press("Ctrl+Del");
        QCOMPARE(Bank::open(_bank).takes().size(), 5U);
        QCOMPARE(studio.textOf("takeTitle"), "t4");
        studio.inDialog([&] { studio.trigger("bin"); },
                        [](QWidget& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
        QCOMPARE(Bank::open(_bank).takes().size(), 6U);
        studio.press("Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z");
        QVERIFY(layout() == before && !readRemarks(Bank::open(_bank), 3).done);
        QCOMPARE(studio.banner(), "");
    }

    void anotherMicrophoneIsShownAndUndone() {
        const Audio close = AudioFile(_scratch / "audio/t0.wav").readAll();
        writeChannels(_scratch / "pair.wav", {close, shaped(close, [](double sample, double) { return sample / 4; })});
        Studio studio(_bank);
        studio.fillDialog([&] { studio.trigger("replaceAudio"); },
                          {{"Recording", QString::fromStdString(toText(_scratch / "pair.wav"))}});
        QCOMPARE(studio.textOf("takeMicrophone"), "Microphone: channel 1");
        studio.press("Ctrl+D");
        const Annotation marks = studio.marks();
        const auto level = [&] { return levelDb(studio.window().workbench().sound().audio(), 0, 1); };
        const double before = level();
        studio.inDialog([&] { studio.trigger("microphone"); },
                        [](QWidget& dialog) {
                            QTest::keyClicks(dialog.findChild<QLineEdit*>(), "close, room");
                            dialog.findChild<QComboBox*>()->setCurrentText("room");
                            QTest::keyClick(&dialog, Qt::Key_Return);
                        });
        QCOMPARE(studio.textOf("takeMicrophone"), "Microphone: room");
        VERIFY_NEAR(level() - before, -12, 0.1);
        QVERIFY(studio.marks() == marks);
        studio.press("Ctrl+Z");
        QCOMPARE(studio.textOf("takeMicrophone"), "Microphone: channel 1");
        QCOMPARE(level(), before);
    }

    void replacedAudioIsUndoneAndAnEarlierPromptIsOffered() {
        Studio studio(_bank);
        writeAudio(_scratch / "clean.flac", AudioFile(_scratch / "audio/t0.wav").readAll());
        studio.press("Ctrl+D");
        const TakeWork approved = studio.work();
        studio.fillDialog([&] { studio.trigger("replaceAudio"); },
                          {{"Recording", QString::fromStdString(toText(_scratch / "clean.flac"))}});
        QTRY_COMPARE(studio.window().workbench().take(), 9);
        studio.press("Ctrl+Z");
        QCOMPARE(Bank::open(_bank).chosenTakeNamed("t0"), 1);
        QCOMPARE(Bank::open(_bank).takes().size(), 8U);

        Bank bank = Bank::open(_bank);
        editTake(bank, bank.take(1), {.text = "la"});
        studio.window().workbench().openBank(_bank, [&] { studio.window().workbench().openTake(1); });
        studio.settle();
        studio.inDialog([&] { studio.trigger("changePrompt"); },
                        [](QWidget& dialog) {
                            dialog.findChild<QComboBox*>()->setCurrentIndex(1);
                            dialog.findChild<QPushButton*>("accept")->click();
                        });
        QVERIFY(stored() == approved && studio.find<QAction>("done").isChecked());
    }

    void removingEveryTakeLeavesAWayBackAndAnEditReachesTheMirror() {
        Studio studio(_bank);
        studio.find<QTreeView>("takes").setFocus();
        studio.press("Ctrl+A Del");
        QCOMPARE(studio.textOf("annotateHint"), "All of this bank's takes are in the bin");
        studio.press("Ctrl+Z Ctrl+T");
        QTRY_VERIFY(std::ranges::any_of(mirrorAndBackups(_bank), [](const Backup& copy) {
            return copy.name() == "latest" && errorOf([&] { static_cast<void>(openBackup(copy)); }).empty() &&
                   readRemarks(openBackup(copy), 1).starred;
        }));
    }

    void marksAreDraggedOnEveryTierAndStoredAtOnce() {
        Studio studio(_bank);
        const std::array tiers{Tier::Phoneme, Tier::Stable, Tier::Diphone, Tier::Stable};
        for (std::size_t kind = 0; kind < tiers.size(); ++kind) {
            const MarkId id{vowel, static_cast<MarkKind>(kind)};
            const double from = markOf(studio.marks(), id).time;
            studio.drag(studio.at(from, tiers[kind]), studio.at(from - 0.015, tiers[kind]));
            QVERIFY(markOf(studio.marks(), id).byPerson());
            VERIFY_NEAR(markOf(studio.marks(), id).time, from - 0.015, pixel);
            QVERIFY(stored() == studio.work());
        }
    }

    void notesAreShownWithTheirFitAndCorrected() {
        Studio studio(_bank);
        studio.press("Ctrl+9");
        QTRY_VERIFY(!studio.view().melody().fitted.empty());
        const TierNote note = studio.view().melody().notes[1];
        const int frame = nearestFrame(note.middle());
        VERIFY_NEAR(studio.view().melody().fitted[frame], hzToMidi(studio.view().sound().tracks->pitch.f0[frame]), 0.2);
        const Viewport lane = studio.view().viewport(Lane::Pitch);
        studio.drag(boxOf(note, lane).center(), QPointF(lane.xOf(note.middle()), lane.yOf(note.pitch + 2)).toPoint());
        studio.press("Alt+Down");
        QCOMPARE(stored().notes.at(0).pitch, note.pitch + 1);
        studio.trigger("splitNote");
        studio.drag(studio.at(note.start), studio.at(note.start - 0.015));
        QVERIFY(stored().notes.size() == 2 && studio.view().melody().notes[2].origin == Origin::Person);
        studio.press("Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z");
        QVERIFY(stored().notes.empty() && studio.view().melody().notes[1] == note);
    }

    void escapeGivesUpADrag() {
        Studio studio(_bank);
        const QPoint from = studio.at(studio.marks().segments[vowel].start.time);
        QTest::mousePress(&studio.view(), Qt::LeftButton, {}, from);
        QTest::mouseMove(&studio.view(), from + QPoint(20, 0));
        QVERIFY(studio.view().sound().annotation != studio.marks());
        studio.press("Escape");
        QTest::mouseRelease(&studio.view(), Qt::LeftButton, {}, from + QPoint(20, 0));
        QVERIFY(studio.view().sound().annotation == studio.marks() && !studio.marks().hasPersonsMarks());
    }

    void keysPickNudgeAndPutMarks() {
        Studio studio(_bank);
        const Annotation before = studio.marks();
        studio.press("Ctrl+Right Ctrl+Right Ctrl+Right Ctrl+Left Right Right Shift+Left");
        VERIFY_NEAR(studio.marks().segments[2].start.time, before.segments[2].start.time + 0.009, 1e-9);
        studio.press("Ctrl+Z");
        QVERIFY(studio.marks() == before);
        double share = 0;
        for (const auto& [key, kind] : {std::pair{"Q", MarkKind::Start},
                                        {"W", MarkKind::StableStart},
                                        {"E", MarkKind::Cut},
                                        {"R", MarkKind::StableEnd}}) {
            studio.click(studio.at(std::lerp(before.segments[vowel].start.time, before.endOf(vowel), share += 0.2)));
            const double cursor = studio.view().cursorTime();
            studio.press(key);
            QCOMPARE(markOf(studio.marks(), {vowel, kind}), (Mark{cursor, Origin::Person}));
        }
        studio.press("Ctrl+A Shift+F");
        QVERIFY(!stored().annotation.hasPersonsMarks());
    }

    void marksSnap() {
        Studio studio(_bank);
        const auto mark = [&] { return studio.marks().segments[vowel].start.time; };
        const std::vector<double> closures = studio.view().sound().tracks->closures;
        studio.trigger("snapClosures");
        studio.drag(studio.at(mark()), studio.at(mark() + 0.03));
        const auto closure = std::ranges::find(closures, mark());
        QVERIFY(closure != closures.end());
        studio.press("Right");
        QCOMPARE(mark(), closure[1]);
        studio.drag(studio.at(mark()), studio.at(mark() - 0.02), Qt::ShiftModifier);
        QCOMPARE(std::ranges::count(closures, mark()), 0);
        studio.trigger("snapCrossings");
        studio.drag(studio.at(mark()), studio.at(mark() + 0.02));
        const Audio& audio = studio.view().sound().audio();
        const auto sample = static_cast<std::size_t>(mark() * audio.rate);
        QVERIFY(audio.samples[sample] <= 0 && audio.samples[sample + 1] >= 0);
    }

    void phonemesAreTypedSplitMergedAndDeleted() {
        Studio studio(_bank);
        QTest::mouseDClick(&studio.view(), Qt::LeftButton, {},
                           studio.at(middleOf(studio.marks(), vowel), Tier::Phoneme));
        studio.type("qq");
        studio.press("Return");
        QVERIFY(!studio.marks().hasPersonsMarks());
        studio.type("e");
        studio.press("Return");
        QCOMPARE(spelt(studio), "_ o k l e R d @ l a l y n _");
        studio.click(studio.at(middleOf(studio.marks(), vowel)));
        studio.press("X");
        QCOMPARE(spelt(studio), "_ o k l e e R d @ l a l y n _");
        studio.press("I");
        studio.type("j");
        studio.press("Return");
        QCOMPARE(spelt(studio), "_ o k l e j e R d @ l a l y n _");
        studio.press("M");
        QCOMPARE(spelt(studio), "_ o k l e j R d @ l a l y n _");
        studio.press("Del F2 Escape");
        QCOMPARE(spelt(studio), "_ o k l e R d @ l a l y n _");
        studio.drag(studio.at(middleOf(studio.marks(), 7) - 0.01), studio.at(middleOf(studio.marks(), 9) + 0.01));
        studio.press("Del");
        QCOMPARE(spelt(studio), "_ o k l e R d l y n _");
        QVERIFY(stored() == studio.work());
    }

    void aNewPromptIsAlignedAroundAPersonsMarks() {
        Studio studio(_bank);
        studio.press("Ctrl+Right Ctrl+Right Right");
        const TakeWork before = studio.work();
        studio.fillDialog([&] { studio.press("Ctrl+P"); }, {{"Phonemes", "o k zz"}});
        QVERIFY(studio.work() == before);
        studio.fillDialog([&] { studio.press("Ctrl+P"); }, {{"Text", "Au clair de la dune"}});
        VERIFY_MENTIONS(spelt(studio), "l a d y n");
        QCOMPARE(studio.marks().segments[2].start, before.annotation.segments[2].start);
        QCOMPARE(stored().prompt.text, "Au clair de la dune");
        studio.press("Ctrl+Z");
        QVERIFY(stored() == before);
    }

    void realignsOnlyBetweenFixedMarks() {
        const Annotation right = stored().annotation;
        Annotation wrong = moveMark(right, {vowel}, middleOf(right, vowel + 1));
        wrong = handOver(moveMark(wrong, {11}, middleOf(right, 11)), 0, right.duration, Origin::Machine);
        Bank bank = Bank::open(_bank);
        writeAnnotation(bank, 1, wrong);
        Studio studio(_bank);
        for (const std::size_t index : {2, 8}) {
            studio.click(studio.at(wrong.segments[index].start.time));
            studio.press("F");
        }
        studio.click(studio.at(middleOf(studio.marks(), 3)));
        studio.press("A");
        VERIFY_NEAR(studio.marks().segments[vowel].start.time, right.segments[vowel].start.time, 0.006);
        QCOMPARE(studio.marks().segments[11], wrong.segments[11]);
        studio.press("Shift+A");
        VERIFY_NEAR(studio.marks().segments[11].start.time, right.segments[11].start.time, 0.006);
    }

    void pitchIsShiftedUnvoicedAndDrawnAndTheAnalysesFollow() {
        Studio studio(_bank);
        const Bank bank = Bank::open(_bank);
        const int frame = nearestFrame(middleOf(studio.marks(), vowel));
        const auto tracks = [&] { return readTracks(bank, bank.take(1)); };
        const VoiceAnalysis before = tracks();
        const Segment own = studio.marks().segments[vowel];
        const auto closures = [&](const VoiceAnalysis& of) {
            return static_cast<double>(std::ranges::count_if(
                of.closures, [&](double time) { return time > own.stableStart.time && time < own.stableEnd.time; }));
        };
        studio.click(studio.at(frameTime(frame)));
        studio.press("Ctrl+Up");
        QCOMPARE(tracks().pitch.f0[frame], 2 * before.pitch.f0[frame]);
        VERIFY_NEAR(closures(*studio.view().sound().tracks) / closures(before), 2, 0.3);
        studio.press("V");
        QCOMPARE(tracks().vuf[frame], 0);
        QCOMPARE(closures(tracks()), 0);

        studio.press("G");
        const auto y =
            static_cast<int>(studio.view().viewport(Lane::Pitch).yOf(hzToMidi(before.pitch.f0[frame]) + 0.5));
        studio.drag({studio.at(own.stableStart.time).x(), y}, {studio.at(own.stableEnd.time).x(), y});
        VERIFY_BELOW(centsBetween(tracks().pitch.f0[frame], before.pitch.f0[frame]), 8);  // drawn 50 cents off
        studio.press("Shift+V");
        QVERIFY(tracks().pitch == before.pitch && tracks().rd == before.rd && stored().pitch.empty());
    }

    void anyEditsUndoRedoReopenAndOutliveABuild() {
        const QStringList keys{"Ctrl+Right", "Alt+Right", "Alt+Left", "Right", "Left",      "Q", "W", "E",      "R",
                               "X",          "M",         "Del",      "F",     "Ctrl+Down", "V", "A", "PgDown", "PgUp"};
        const auto all = [this] {
            std::vector<TakeWork> works;
            for (TakeId take = 1; take <= 8; ++take) {
                works.push_back(stored(take));
            }
            return works;
        };
        const std::vector<TakeWork> original = all();
        std::vector<TakeWork> edited;
        TakeId last = 0;
        {
            Studio studio(_bank);
            std::mt19937 random(5);
            const auto anywhere = [&] {
                return QPoint(studio.at(0).x() + static_cast<int>(random() % 800), static_cast<int>(random() % 500));
            };
            for (int step = 0; step < 70; ++step) {
                const QPoint from = anywhere();
                random() % 2 == 0 ? studio.click(from) : studio.drag(from, anywhere());
                studio.press(keys[static_cast<int>(random() % keys.size())]);
                QVERIFY(studio.view().sound().annotation.isConsistent());
            }
            QCOMPARE(studio.banner(), "");
            edited = all();
            QUndoStack& history = studio.window().workbench().history();
            VERIFY_ABOVE(history.count(), 25);
            for (const int index : {0, history.count()}) {
                while (history.index() != index) {  // without waiting, as when a key is held down
                    studio.find<QAction>(index == 0 ? "undo" : "redo").trigger();
                }
                studio.settle();
                QVERIFY(all() == (index == 0 ? original : edited));
            }
            studio.click(studio.at(0.1));
            QTest::keyClick(&studio.view(), Qt::Key_X);  // and closed at once
            last = studio.window().workbench().take();
            edited[last - 1] = studio.work();
        }
        Studio studio(_bank);
        QVERIFY(all() == edited && studio.work() == edited[last - 1]);

        studio.press("Ctrl+Shift+B");
        for (TakeId take = 1; take <= 8; ++take) {
            const TakeWork rebuilt = stored(take);
            QVERIFY(personsPart(rebuilt.annotation) == personsPart(edited[take - 1].annotation));
            QVERIFY(rebuilt.pitch == edited[take - 1].pitch);
        }
    }

    void remarksAreKeptAndADoneTakeStaysAsItIs() {
        Bank bank = Bank::open(_bank);
        const Annotation odd = handOver(moveMark(stored().annotation, {vowel}, middleOf(stored().annotation, vowel)), 0,
                                        99, Origin::Machine);
        writeAnnotation(bank, 1, odd);
        Studio studio(_bank);
        studio.press("Ctrl+D Ctrl+T Ctrl+M");
        studio.type("Q'x; DROP TABLE take <b>");
        studio.press("Return Ctrl+Shift+B");
        QVERIFY(readRemarks(bank, 1) == (Remarks{true, true, "Q'x; DROP TABLE take <b>"}));
        QVERIFY(stored().annotation == odd);
        studio.press("Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+B");
        QVERIFY(readRemarks(bank, 1) == Remarks{} && stored().annotation != odd);
    }

    void anotherProgramsCorrectionIsNotOverwritten() {
        Studio studio(_bank);
        Bank bank = Bank::open(_bank);
        const Annotation theirs = relabel(studio.marks(), vowel, "e");
        writeAnnotation(bank, 1, theirs);
        studio.press("Ctrl+Right Right");
        VERIFY_MENTIONS(studio.banner(), "corrected elsewhere");
        QVERIFY(stored().annotation == theirs && studio.marks() == theirs);
    }

    void aTakeWithoutItsAudioStillShowsItsMarks() {
        std::filesystem::remove(_bank / "audio" / Bank::open(_bank).take(1).audioFile);
        Studio studio(_bank);
        VERIFY_MENTIONS(studio.banner(), "take \"t0\"");
        studio.press("Ctrl+Right Right");
        QVERIFY(stored().annotation.hasPersonsMarks());
    }
};

QTEST_MAIN(EditorTest)
#include "EditorTest.moc"
