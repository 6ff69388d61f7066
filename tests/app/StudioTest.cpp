#include "app/gui/MainWindow.h"
#include "app/gui/common/Banner.h"
#include "app/gui/common/Strings.h"
#include "app/gui/sound/Player.h"
#include "app/gui/sound/SoundView.h"
#include "tests/support/Test.h"

#include <QAction>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QTreeView>

using namespace vocalise::gui;

class StudioTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    std::unique_ptr<MainWindow> _window;

    template <typename Widget>
    [[nodiscard]] Widget* find(const QString& name = {}) const {
        return _window->findChild<Widget*>(name);
    }
    [[nodiscard]] QString textOf(const QString& label) const { return find<QLabel>(label)->text(); }
    [[nodiscard]] bool settle() const {
        return QTest::qWaitFor([this] { return !_window->isBusy(); }, 120000);
    }
    [[nodiscard]] bool open() const {
        _window->openBank(_scratch / "bank");
        return settle() && QTest::qWaitFor([this] { return textOf("soundTitle") == "t0"; });
    }

    /// Triggers a command, types into its dialog's fields by their labels, and presses the main button, or Escape.
    [[nodiscard]] bool command(const QString& name, const std::map<QString, Path>& fields, bool accept = true) {
        QTimer::singleShot(0, this, [&] {
            QWidget* const dialog = QApplication::activeModalWidget();
            for (QLineEdit* field : dialog->findChildren<QLineEdit*>()) {
                if (const auto value = fields.find(field->accessibleName()); value != fields.end()) {
                    field->setText(asText(value->second));
                }
            }
            if (accept) {
                QTest::mouseClick(dialog->findChild<QPushButton*>("accept"), Qt::LeftButton);
            }
            if (dialog->isVisible()) {
                QTest::keyClick(dialog, Qt::Key_Escape);
            }
        });
        find<QAction>(name)->trigger();
        return settle();
    }

private slots:
    void initTestCase() {
        QSettings::setDefaultFormat(QSettings::IniFormat);
        QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, asText(_scratch / "settings"));
        builtBank(_scratch, 6);
    }

    void init() {
        _window = std::make_unique<MainWindow>();
        _window->show();
        QVERIFY(QTest::qWaitForWindowExposed(_window.get()));
    }

    void cleanup() { _window.reset(); }

    void listsTakesAndShowsTheChosenOne() {
        QVERIFY(!find<QAction>("build")->isEnabled());
        QVERIFY(open());
        auto* const takes = find<QTreeView>("takes");
        QCOMPARE(takes->model()->rowCount(), 6);
        QTest::keyClick(takes, Qt::Key_Down);
        QTRY_COMPARE(textOf("soundTitle"), "t1");
        QCOMPARE(textOf("soundSubtitle"), "Mon ami Pierrot");
        QTest::keyClicks(find<QLineEdit>("search"), "plume");
        QCOMPARE(takes->model()->rowCount(), 1);
    }

    void drawsEveryLane() {
        QVERIFY(open());
        auto* const view = find<SoundView>();
        for (int lane = 0; lane < SoundView::LaneCount; ++lane) {
            view->setLaneVisible(static_cast<SoundView::Lane>(lane), true);
        }
        QTest::qWait(50);
        const QImage picture = view->grab().toImage();
        for (int lane = 0; lane < SoundView::LaneCount; ++lane) {
            const QRect area = view->viewport(static_cast<SoundView::Lane>(lane)).area;
            int coloured = 0;
            for (int pixel = 0; pixel < area.width() * area.height(); ++pixel) {
                coloured += picture.pixelColor(area.left() + pixel % area.width(), area.top() + pixel / area.width())
                                        .saturation() > 30
                                ? 1
                                : 0;
            }
            VERIFY_ABOVE(coloured, 200);  // the frame and the text are grey
        }
    }

    void aClickReadsTheSoundThere() {
        QVERIFY(open());
        auto* const view = find<SoundView>();
        const Segment& vowel = *std::ranges::find(view->sound()->annotation.segments, "E", &Segment::phoneme);
        const Viewport lane = view->viewport(SoundView::Waveform);
        const QPoint point(static_cast<int>(lane.xOf(vowel.cut.time)), lane.area.center().y());
        QTest::mouseClick(view->childAt(point), Qt::LeftButton, {}, point);
        VERIFY_NEAR(view->cursorTime(), vowel.cut.time, 0.01);
        VERIFY_MENTIONS(textOf("readout").toStdString(), "(C3 ");
        QTRY_VERIFY(textOf("formants").startsWith("Formants:"));
        view->zoom(4);
        VERIFY_NEAR(view->viewport(SoundView::Tiers).end - view->viewport(SoundView::Tiers).start, lane.end / 4, 1e-6);
    }

    void saysWhenThereIsNoSoundDevice() {
        QVERIFY(open());
        QCOMPARE(find<QLabel>("deviceNote")->isVisible(), !Player::hasDevice());
        QCOMPARE(find<QAction>("play")->isEnabled(), Player::hasDevice());
    }

    void singsATypedPhrase() {
        QVERIFY(open());
        QVERIFY(!find<QPushButton>("saveAudio")->isEnabled());
        QTest::keyClicks(find<QLineEdit>("notes"), "C3 D3");
        QTest::keyClick(find<QLineEdit>("notes"), Qt::Key_Return);
        QVERIFY(settle());
        VERIFY_MENTIONS(find<Banner>()->text().toStdString(), "5 vowels for 2 notes");
        QTest::keyClicks(find<QLineEdit>("notes"), " E3 F3 G3");
        QTest::mouseClick(find<QPushButton>("sing"), Qt::LeftButton);
        QVERIFY(settle());
        const Sound& song = *find<SoundView>()->sound();
        const double last = song.annotation.segments.end()[-2].start.time;
        VERIFY_BELOW(centsBetween(medianOver(song.tracks.pitch.f0, last + 0.1, last + 0.3), midiToHz(55)), 10);
        QVERIFY(find<QPushButton>("saveAudio")->isEnabled());
    }

    void aFindingLeadsToItsPlace() {
        QVERIFY(open());
        find<QAction>("check")->trigger();
        QVERIFY(settle());
        auto* const findings = find<QTreeView>("findings");
        findings->setCurrentIndex(findings->model()->index(0, 0));
        QTRY_VERIFY(find<SoundView>()->cursorTime() > 0);
        QCOMPARE(textOf("soundTitle"), findings->currentIndex().data().toString());
        VERIFY_MENTIONS(textOf("findingMessage").toStdString(), "boundary");
    }

    void aFolderThatIsNoBankChangesNothing() {
        QVERIFY(open());
        _window->openBank(_scratch / "audio");
        QVERIFY(settle());
        VERIFY_MENTIONS(find<Banner>()->text().toStdString(), "audio: is not a bank");
        QCOMPARE(find<QTreeView>("takes")->model()->rowCount(), 6);
    }

    void doesEverythingThatTheCommandLineDoes() {
        QVERIFY(command("new", {{"Folder", _scratch / "cancelled"}}, false));
        QVERIFY(!std::filesystem::exists(_scratch / "cancelled"));
        speakInto(_scratch / "english", {"six ducks swam past", "she sings at night"}, "en");
        QVERIFY(command("new", {{"Folder", _scratch / "new"}}));
        VERIFY_MENTIONS(textOf("soundHint").toStdString(), "no takes yet");
        QVERIFY(command("import", {{"Recordings", _scratch / "english"}}));
        find<QAction>("build")->trigger();
        QVERIFY(settle());
        QVERIFY(command("export", {{"Folder", _scratch / "labels"}}));
        QVERIFY(command("analyse", {{"Recording", _scratch / "english/t0.wav"}, {"Tracks", _scratch / "t0.csv"}}));
        QVERIFY(command("transform", {{"Recording", _scratch / "english/t0.wav"}, {"Result", _scratch / "t0.wav"}}));
        for (const char* made : {"labels/t1.lab", "t0.csv", "t0.wav"}) {
            QVERIFY2(std::filesystem::exists(_scratch / made), made);
        }
    }
};

QTEST_MAIN(StudioTest)
#include "StudioTest.moc"
