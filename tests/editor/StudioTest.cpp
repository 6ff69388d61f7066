#include "tests/support/Studio.h"
#include "app/gui/common/Strings.h"
#include "app/gui/overview/CoverageMatrix.h"
#include "app/workflow/analyse/Build.h"
#include "app/workflow/exchange/Import.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/Backups.h"
#include "storage/bank/Mirror.h"
#include "tests/support/Test.h"

#include "app/gui/annotate/TakeModel.h"
#include <QAbstractButton>
#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>
#include <QSplitter>
#include <QTreeWidget>

using namespace vocalise::gui;

/// The window around the editor: its pages, lists, dialogs and commands.
class StudioTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    Path _bank = _scratch / "work";

    static QStringList listed(const Studio& studio) {
        const QAbstractItemModel& model = *studio.find<QTreeView>("takes").model();
        QStringList names;
        for (int row = 0; row < model.rowCount(); ++row) {
            names << model.index(row, 1).data().toString();
        }
        return names;
    }

    static void drop(Studio& studio, const Path& path) {
        QMimeData files;
        files.setUrls({QUrl::fromLocalFile(asText(path))});
        QDragEnterEvent enter(QPoint(9, 9), Qt::CopyAction, &files, Qt::LeftButton, {});
        QDropEvent release(QPointF(9, 9), Qt::CopyAction, &files, Qt::LeftButton, {});
        QApplication::sendEvent(&studio.window(), &enter);
        QApplication::sendEvent(&studio.window(), &release);
        studio.settle();
    }

    /// Gives the boundaries at which these segments of these takes start that confidence, and all others 1.
    void plantDoubts(const std::map<std::pair<TakeId, std::size_t>, float>& doubts) {
        Bank bank = Bank::open(_bank);
        for (const Take& take : bank.takes()) {
            Annotation marks = readAnnotation(bank, take).annotation;
            for (std::size_t index = 0; index < marks.segments.size(); ++index) {
                marks.segments[index].confidence = doubts.contains({take.id, index}) ? doubts.at({take.id, index}) : 1;
            }
            writeAnnotation(bank, take.id, marks);
        }
    }

private slots:
    void initTestCase() {
        isolate(_scratch);
        builtBank(_scratch, 6);
    }

    void init() {
        QSettings().clear();
        copyBank(_scratch / "bank", _bank);
    }

    void findsTakesByWordPhonemeAndDiphone() {
        Studio studio(_bank);
        studio.press("Down");
        QCOMPARE(studio.textOf("takePrompt"), "Mon ami Pierrot");
        for (const auto& [query, names] :
             {std::pair{"PLUME", "t2"}, {"l-y", "t0 t2 t5"}, {"[a m i]", "t1"}, {"l-y lune", "t0"}, {"[y l]", ""}}) {
            studio.press("Ctrl+F");
            studio.type(query);
            QCOMPARE(listed(studio).join(' '), names);
            QCOMPARE(studio.textOf("takeTitle"), "t1");
        }
        VERIFY_MENTIONS(studio.textOf("takeCount"), "No take matches");
    }

    void filtersAndSorts() {
        plantDoubts({{{3, 2}, 0.6F}, {{5, 2}, 0.2F}});
        Studio studio(_bank);
        studio.press("Ctrl+T PgDown Ctrl+D");
        const auto under = [&](const char* box, const QString& choice) {
            studio.find<QComboBox>(box).setCurrentIndex(
                studio.find<QComboBox>(box).findText(choice, Qt::MatchEndsWith));
            return listed(studio).join(' ');
        };
        QCOMPARE(under("stateFilter", "Starred"), "t0");
        QCOMPARE(under("stateFilter", "Done"), "t1");
        QCOMPARE(under("stateFilter", "Boundary"), "t2 t4");
        QCOMPARE(under("confidenceFilter", "50%"), "t4");
        studio.find<QComboBox>("confidenceFilter").showPopup();
        for (const Qt::Key key : {Qt::Key_Home, Qt::Key_Return}) {
            QTest::keyClick(studio.find<QComboBox>("confidenceFilter").view(), key);
        }
        studio.settle();
        QCOMPARE(studio.textOf("takeTitle"), "t1");  // Return has not started the review
        under("stateFilter", "All takes");
        studio.find<QTreeView>("takes").sortByColumn(5, Qt::AscendingOrder);
        QCOMPARE(listed(studio).mid(0, 2).join(' '), "t4 t2");
        QCOMPARE(studio.find<QTreeView>("takes").currentIndex().data().toString(), "t1");
    }

    void choosesAmongTheTakesOfAPrompt() {
        Bank bank = Bank::open(_bank);
        speakInto(_scratch / "again", {"Frère Jacques"});
        importRecordings(bank, {_scratch / "again"});
        Studio studio(_bank);
        QVERIFY(!bank.take(1).chosen);
        studio.press("C");
        QVERIFY(bank.take(1).chosen);
        studio.press("T");
        QCOMPARE(studio.textOf("takePrompt"), "Frère Jacques");
        VERIFY_MENTIONS(studio.textOf("takeAdvice"), "Build the bank");
        studio.press("Ctrl+Z");
        QVERIFY(bank.take(7).chosen);
    }

    void theReviewIsWorkedByKeysWorstFirst() {
        Bank bank = Bank::open(_bank);
        const Audio loud = shaped(speakTake("Frère Jacques", "fr").audio,
                                  [](double sample, double) { return std::clamp(9 * sample, -0.4, 0.4); });
        makeFolder(_scratch / "loud");
        writeAudio(_scratch / "loud/loud.wav", loud);
        importRecordings(bank, {.audioFolder = _scratch / "loud", .layer = {"other"}});
        buildBank(bank);
        for (TakeId take = 1; take <= 6; ++take) {
            changeRemarks(bank, take, {}, {.accepted = {FindingKind::Timbre, FindingKind::Pitch, FindingKind::Level}});
        }
        plantDoubts({{{2, 3}, 0.6F}, {{4, 2}, 0.1F}, {{1, 4}, 0.4F}});
        Studio studio(_bank);
        QCOMPARE(studio.textOf("reviewLeft"), "4 of 4 left");
        studio.press("Return");
        QCOMPARE(studio.textOf("takeTitle"), "loud");
        VERIFY_MENTIONS(studio.textOf("findingMessage"), "clips");
        studio.press("Return");
        QCOMPARE(studio.textOf("takeTitle"), "t3");
        QCOMPARE(studio.view().selectedMark(), MarkId{2});
        VERIFY_BELOW(studio.view().times().seconds(), 1.3);
        const double nudged = studio.marks().segments[2].start.time + 0.005;
        studio.press("Right Return");
        QCOMPARE(studio.textOf("takeTitle"), "t0");
        studio.press("N Return");
        QCOMPARE(studio.textOf("reviewLeft"), "1 of 4 left");
        QCOMPARE(studio.textOf("takeTitle"), "t0");
        studio.press("Return");
        QCOMPARE(studio.textOf("reviewLeft"), "Nothing left");
        studio.press("Ctrl+Z Ctrl+Z");
        QCOMPARE(studio.textOf("reviewLeft"), "2 of 4 left");
        QCOMPARE(studio.textOf("takeTitle"), "t1");
        QCOMPARE(studio.view().selectedMark(), MarkId{3});
        QVERIFY(studio.find<QLabel>("realignOffer").isVisible());

        studio.press("Ctrl+Shift+B");
        VERIFY_MENTIONS(studio.banner(), "Realigned.");
        QCOMPARE(readAnnotation(bank, bank.take(4)).annotation.segments[2].start, (Mark{nudged, Origin::Person}));
        QVERIFY(checkBank(bank).findings.empty());
    }

    void aCellOfTheMatrixOpensItsTakes() {
        Studio studio(_bank);
        studio.press("Alt+4");
        VERIFY_MENTIONS(studio.textOf("coverage"), "Chosen takes: 6");
        const PhoneSet phones = Bank::open(_bank).phones();
        auto& matrix = studio.find<CoverageMatrix>();
        QTest::mouseClick(&matrix, Qt::LeftButton, {},
                          matrix.cellOf({phones.indexOf("y"), phones.indexOf("l")}).center());
        VERIFY_MENTIONS(studio.textOf("diphoneCaption"), "y-l is missing");
        QTest::mouseClick(&matrix, Qt::LeftButton, {},
                          matrix.cellOf({phones.indexOf("m"), phones.indexOf("i")}).center());
        studio.settle();
        QVERIFY(studio.view().isVisible());
        QCOMPARE(listed(studio), QStringList{"t1"});
        const TimeSpan shown = studio.view().selection().value();
        QCOMPARE(studio.marks().segments[studio.marks().indexAt(shown.end)].phoneme, "i");
    }

    void drawsEveryLaneInLightAndDark() {
        Studio studio(_bank);
        studio.press("Ctrl+4 Ctrl+5 Ctrl+6");
        studio.trigger("jitterLane");
        for (const char* command : {"dark", "envelope", "light"}) {
            studio.trigger(command);
            studio.settle();
            const QImage picture = studio.view().grab().toImage();
            QCOMPARE(picture.pixelColor(1, 1).lightness() > 128, command == std::string("light"));
            for (int lane = 0; lane < laneCount; ++lane) {
                const QRect area = studio.view().viewport(static_cast<Lane>(lane)).area;
                int coloured = 0;
                for (int pixel = 0; pixel < area.width() * area.height(); ++pixel) {
                    const QColor own =
                        picture.pixelColor(area.left() + pixel % area.width(), area.top() + pixel / area.width());
                    coloured +=
                        std::abs(own.blue() - own.red()) > 25 || std::abs(own.blue() - own.green()) > 25 ? 1 : 0;
                }
                QCOMPARE(area.isEmpty(), lane > static_cast<int>(Lane::Jitter) && lane < laneCount - 1);
                VERIFY_ABOVE(coloured, area.isEmpty() ? -1 : 200);  // the frame and the text are grey
            }
        }
        studio.trigger("jitterLane");
    }

    void saysThatThereIsNoSoundDevice() {
        const Studio studio(_bank);
        QVERIFY(studio.find<QLabel>("deviceNote").isVisible());
    }

    void everyDialogCanBeCancelled() {
        {
            Bank bank = Bank::open(_bank);
            updateMirror(bank);  // The studio would, and that writes to the bank.
        }
        const std::string before = bytesOf(_bank / "bank.sqlite");
        {
            Studio studio(_bank);
            const QString path = asText(_scratch / "cancelled");
            for (const char* command :
                 {"new", "open", "import", "export", "analyse", "transform", "score", "changePrompt", "renameTakes",
                  "moveTakes", "replaceAudio", "layers", "bin", "mergeBank", "author", "commands", "about"}) {
                studio.fillDialog([&] { studio.trigger(command); },
                                  {{"Folder", path},
                                   {"Recordings", asText(_scratch / "audio")},
                                   {"Recording", asText(_scratch / "audio/t0.wav")},
                                   {"Tracks", path},
                                   {"Result", path},
                                   {"Text", "la"},
                                   {"New name", "other"},
                                   {"New layer", "other"},
                                   {"Name", "other"}},
                                  false);
                QCOMPARE(studio.banner(), "");
            }
            studio.press("Alt+3");
            for (const char* command : {"renamePhrase", "phraseSettings"}) {
                studio.fillDialog([&] { studio.trigger(command); }, {{"Name", "other"}}, false);
            }
        }
        QVERIFY(!std::filesystem::exists(_scratch / "cancelled"));
        QVERIFY(bytesOf(_bank / "bank.sqlite") == before);
    }

    void aBuildCanBeCancelled() {
        Studio studio(_bank);
        const std::int64_t revision = annotationRevision(Bank::open(_bank), 6);
        Bank other = Bank::open(_bank);
        {
            const Transaction hold(other.database());  // so that it cannot finish first
            studio.find<QAction>("retrain").trigger();
            QTest::mouseClick(&studio.find<QAbstractButton>("cancelTask"), Qt::LeftButton);
        }
        studio.settle();
        VERIFY_MENTIONS(studio.banner(), "Cancelled");
        QCOMPARE(annotationRevision(other, 6), revision);
    }

    void keysCanBeChangedAndTheLayoutIsKept() {
        {
            Studio studio(_bank);
            studio.inDialog([&] { studio.press("F1"); },
                            [](QWidget& dialog) {
                                QTest::keyClicks(dialog.findChild<QLineEdit*>("commandSearch"), "take: star");
                                QTest::keyClick(dialog.findChild<QLineEdit*>("key"), Qt::Key_X);
                                VERIFY_MENTIONS(dialog.findChild<QLabel*>("commandNote")->text().toStdString(),
                                                "Split");
                            });
            studio.press("PgDown Ctrl+5");
            QSplitterHandle* const handle = studio.find<QSplitter>("annotate").handle(1);
            QTest::mousePress(handle, Qt::LeftButton, {}, {1, 9});
            QTest::mouseMove(handle, {131, 9});
            QTest::mouseRelease(handle, Qt::LeftButton);
        }
        Studio studio;
        auto& recent = studio.find<QListWidget>("recent");
        QTest::mouseClick(recent.viewport(), Qt::LeftButton, {}, recent.visualItemRect(recent.item(0)).center());
        studio.settle();
        studio.press("X");
        QVERIFY(readRemarks(Bank::open(_bank), 2).starred);
        QVERIFY(!studio.view().viewport(Lane::Rd).area.isEmpty());
        VERIFY_NEAR(studio.find<QSplitter>("annotate").sizes().front(), 500, 10);
    }

    void everyCommandHasItsOwnKeyAndEveryControlAName() {
        Studio studio(_bank);
        const QList<QAction*>& all = studio.find<Commands>().all();
        for (const QAction* action : all) {
            const auto clashes = [&](const QAction* other) {
                return other != action && !action->shortcut().isEmpty() &&
                       other->shortcuts().contains(action->shortcut()) && !Commands::mayShareKey(*action, *other);
            };
            QVERIFY2(!action->statusTip().isEmpty() && std::ranges::none_of(all, clashes),
                     qPrintable(action->objectName()));
        }
        for (const QWidget* widget : studio.window().findChildren<QWidget*>()) {
            const bool isField =
                widget->inherits("QLineEdit") || widget->inherits("QComboBox") || widget->inherits("QTreeView");
            if (isField && !widget->parentWidget()->inherits("QAbstractSpinBox")) {
                QVERIFY2(!widget->accessibleName().isEmpty(), qPrintable(widget->objectName()));
            }
        }
    }

    void takesDroppedFiles() {
        Studio studio;
        drop(studio, _bank / "bank.sqlite");
        QCOMPARE(listed(studio).size(), 6);
        drop(studio, _scratch.write("picture.png", "?"));
        VERIFY_MENTIONS(studio.banner(), "not a bank");
        speakInto(_scratch / "more", {"la lune", "le vent"});
        studio.fillDialog([&] { drop(studio, _scratch / "more/t1.wav"); }, {});
        VERIFY_MENTIONS(studio.banner(), "Takes added: 1,");
        studio.window().openBank(_scratch / "audio");
        studio.settle();
        VERIFY_MENTIONS(studio.banner(), "audio: is not a bank");
        QCOMPARE(listed(studio).size(), 7);
    }

    void previewsAnImportAndExportsInAnyFormat() {
        Studio studio(_bank);
        speakInto(_scratch / "offered/deep", {"la lune"});
        _scratch.write("offered/t1.lab", "0.1 0.2 l\nnonsense\n0.2 0.5 a\n");
        _scratch.write("offered/cover.png", "?");
        QStringList shown;
        studio.inDialog([&] { drop(studio, _scratch / "offered"); },
                        [&](QWidget& dialog) {
                            const auto* takes = dialog.findChild<QTreeWidget*>("importTakes");
                            const auto* notes = dialog.findChild<QListWidget*>("importNotes");
                            QTRY_COMPARE_WITH_TIMEOUT(takes->topLevelItemCount(), 2, 60000);
                            shown << takes->topLevelItem(0)->text(5) << takes->topLevelItem(1)->text(3)
                                  << notes->item(0)->text().left(9) << notes->item(notes->count() - 1)->text().left(18);
                        });
        QCOMPARE(shown.join('|'), "_ l a l y n _|Labels|t1.lab:2:|cover.png: skipped");
        QCOMPARE(Bank::open(_bank).takes().size(), 6U);
        studio.inDialog([&] { studio.trigger("export"); },
                        [&](QWidget& dialog) {
                            QTest::keyClicks(dialog.findChild<QComboBox*>(), "UTAU");
                            QTest::keyClicks(dialog.findChild<QLineEdit*>(), asText(_scratch / "utau"));
                            QTest::keyClick(&dialog, Qt::Key_Return);
                        });
        VERIFY_MENTIONS(bytesOf(_scratch / "utau/main/oto.ini"), "t0.wav=- ");
    }

    void doesEverythingThatTheCommandLineDoes() {
        Studio studio;
        const auto run = [&](const char* command, const std::map<QString, QString>& fields) {
            studio.fillDialog([&] { studio.trigger(command); }, fields);
        };
        const auto path = [&](const char* name) { return asText(_scratch / name); };
        speakInto(_scratch / "english", {"six ducks swam past", "she sings at night"}, "en");
        run("new", {{"Folder", path("new")}});
        studio.press("Alt+2");
        VERIFY_MENTIONS(studio.textOf("annotateHint"), "no takes yet");
        run("import", {{"Recordings", path("english")}});
        studio.press("Ctrl+B Ctrl+K");
        VERIFY_MENTIONS(studio.banner(), "Takes checked: 2");
        QVERIFY(!studio.marks().segments.empty());
        run("export", {{"Folder", path("labels")}});
        run("analyse", {{"Recording", path("english/t0.wav")}, {"Tracks", path("t0.csv")}});
        run("transform", {{"Recording", path("english/t0.wav")}, {"Result", path("t0.wav")}});
        for (const char* made : {"labels/t1.lab", "t0.csv", "t0.wav"}) {
            QVERIFY2(std::filesystem::exists(_scratch / made), made);
        }
    }

    void backsUpByItselfAndRestores() {
        Annotation original;
        {
            Studio studio(_bank);
            original = studio.marks();
            QCOMPARE(listBackups(_bank).size(), 1U);
            studio.view().setFocus();
            studio.press("Ctrl+Right Right");
            QVERIFY(studio.marks().hasPersonsMarks());
        }
        QCOMPARE(listBackups(_bank).size(), 2U);
        Studio studio(_bank);
        QCOMPARE(listBackups(_bank).size(), 2U);
        studio.inDialog([&] { studio.trigger("restore"); },
                        [](QWidget& dialog) {
                            const QLabel* const change = dialog.findChild<QLabel*>("hint");
                            QTRY_COMPARE(change->text(), "Nothing has changed since then.");
                            QTest::keyClick(dialog.findChild<QComboBox*>(), Qt::Key_Down);
                            QTRY_COMPARE(change->text(), "It changes t0.");
                            QTest::mouseClick(dialog.findChild<QPushButton*>("accept"), Qt::LeftButton);
                        });
        VERIFY_MENTIONS(studio.banner(), "Takes restored: 1.");
        QVERIFY(studio.marks() == original);
    }

    void verifiesAndRescuesABankThatDoesNotOpen() {
        const Annotation marks = Studio(_bank).marks();
        std::filesystem::resize_file(_bank / "bank.sqlite", 10000);
        std::filesystem::remove_all(_bank / "audio");
        Studio studio(_bank);
        VERIFY_MENTIONS(studio.banner(), "verify the bank");
        studio.inDialog([&] { studio.trigger("verify"); },
                        [&](QWidget& dialog) {
                            dialog.findChild<QCheckBox*>()->click();  // The rescue is offered, and here declined.
                            QTest::mouseClick(dialog.findChild<QPushButton*>("accept"), Qt::LeftButton);
                        });
        VERIFY_MENTIONS(studio.banner(), "Defects found: 1. Repaired: 0.");
        studio.inDialog([&] { studio.trigger("verify"); },
                        [&](QWidget& dialog) {
                            dialog.findChildren<QLineEdit*>().at(1)->setText(asText(_scratch / "audio"));
                            QTest::mouseClick(dialog.findChild<QPushButton*>("accept"), Qt::LeftButton);
                        });
        QVERIFY2(studio.banner().find("Not repaired") == std::string::npos, studio.banner().c_str());
        QCOMPARE(phonemesOf(studio.marks()), phonemesOf(marks));
        QVERIFY(studio.window().workbench().sound().audio().length() > 0);
    }

    void theVoiceModelsShowOnRequest() {
        Studio studio(_bank);
        QVERIFY(studio.view().models() == VoiceModels{});
        studio.trigger("formantTracks");
        studio.trigger("breathinessLane");
        const int frames = studio.view().sound().tracks->size();
        QCOMPARE(std::ssize(studio.view().models().epr.value()), frames);
        QVERIFY(!studio.view().viewport(Lane::Breathiness).area.isEmpty());
        QVERIFY(studio.view().viewport(Lane::Jitter).area.isEmpty());
        studio.press("PgDown");
        QVERIFY(studio.view().sound().tracks->size() != frames);
        QCOMPARE(std::ssize(studio.view().models().descriptors.value()[Descriptor::Jitter]),
                 studio.view().sound().tracks->size());

        studio.trigger("pulse");
        VERIFY_MENTIONS(studio.textOf("pulseShape"), "Click in a voiced sound");
        const std::vector<float>& loudness = studio.view().sound().tracks->loudness;
        studio.click(studio.at(frameTime(static_cast<double>(std::ranges::max_element(loudness) - loudness.begin()))));
        VERIFY_MENTIONS(studio.textOf("pulseShape"), "Open 0.");

        studio.trigger("descriptorColumns");
        auto& list = studio.find<QTreeView>("takes");
        const int column = TakeModel::FirstDescriptor + static_cast<int>(Descriptor::Nasality);
        QVERIFY(!list.isColumnHidden(column));
        list.sortByColumn(column, Qt::DescendingOrder);
        std::vector<double> values;
        for (int row = 0; row < list.model()->rowCount(); ++row) {
            values.push_back(list.model()->index(row, column).data().toDouble());
        }
        QVERIFY(std::ranges::is_sorted(values, std::greater<>()) && values.back() > 0 &&
                values.front() > values.back());
        for (const char* name : {"formantTracks", "breathinessLane", "pulse", "descriptorColumns"}) {
            studio.trigger(name);
        }
        QVERIFY(list.isColumnHidden(column) && studio.view().models() == VoiceModels{});
    }
};

QTEST_MAIN(StudioTest)
#include "StudioTest.moc"
