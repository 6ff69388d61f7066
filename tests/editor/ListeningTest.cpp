#include "analysis/voice/Analyser.h"
#include "tests/support/SoundServer.h"
#include "tests/support/Studio.h"
#include "tests/support/Test.h"

#include "app/gui/live/Pad.h"
#include "tests/support/Program.h"
#include <QListWidget>

using namespace vocalise::gui;

/// What the keys send to a loudspeaker, as heard on a private sound server.
class ListeningTest : public QObject {
    Q_OBJECT

    static constexpr double tolerance = 0.04;  // seconds: voicing is judged in windows

    Scratch _scratch;
    std::optional<SoundServer> _server;
    std::optional<Studio> _studio;
    TimeSpan _vowel;
    bool _sawPlayhead = false;

    /// f0 in the voiced frames of what a key plays; until it ends, or else until it has gone round so many times.
    std::vector<float> heard(const QString& key, int rounds = 0) {
        const Audio audio = _server->listen([&] {
            _studio->press(key);
            const std::optional<double>& playhead = _studio->view().playhead();
            _sawPlayhead = QTest::qWaitFor([&] { return playhead.has_value(); });
            int round = 0;
            const auto isOver = [&, last = 0.0]() mutable {
                round += playhead && *playhead < std::exchange(last, *playhead) ? 1 : 0;
                return !playhead || (rounds > 0 && round >= rounds);
            };
            _sawPlayhead = QTest::qWaitFor(isOver, 20000) && _sawPlayhead;
            if (playhead) {
                _studio->press("Space");
            }
        });
        std::vector<float> f0 = trackPitch(audio).f0;
        std::erase(f0, 0.0F);
        return f0;
    }

    static double secondsOf(const std::vector<float>& f0) { return frameTime(static_cast<double>(f0.size())); }

private slots:
    void initTestCase() {
        REQUIRE_SOUND_SERVER();
        isolate(_scratch);
        _server.emplace(_scratch);
        builtBank(_scratch, 3);
        _studio.emplace(_scratch / "bank");
        _vowel = {_studio->marks().segments[4].start.time, _studio->marks().endOf(4)};
        _studio->click(_studio->at(_vowel.middle()));
    }

    void cleanupTestCase() { _studio.reset(); }

    void playsAPhonemeADiphoneAndTheTake() {
        VERIFY_NEAR(secondsOf(heard("P")), _vowel.seconds(), tolerance);
        QVERIFY(_sawPlayhead);
        const double diphone = _studio->view().tiers().spanAt(Tier::Diphone, _studio->view().cursorTime()).seconds();
        VERIFY_NEAR(secondsOf(heard("D")), diphone, tolerance);
        const std::vector<float>& f0 = _studio->view().sound().tracks->pitch.f0;
        VERIFY_NEAR(secondsOf(heard("Shift+Space")),
                    frameTime(static_cast<double>(std::ssize(f0) - std::ranges::count(f0, 0.0F))), 2 * tolerance);
    }

    void slowsWithoutChangingThePitch() {
        _studio->press("S");
        const std::vector<float> f0 = heard("P");
        _studio->press("S");
        VERIFY_NEAR(secondsOf(f0), 2 * _vowel.seconds(), tolerance);
        VERIFY_BELOW(
            centsBetween(median(f0), medianOver(_studio->view().sound().tracks->pitch.f0, _vowel.start, _vowel.end)),
            20);
    }

    void holdsTheStablePartOnOneNote() {
        const std::vector<float> f0 = heard("H");
        VERIFY_NEAR(secondsOf(f0), 2.5, 2 * tolerance);
        VERIFY_BELOW(centsBetween(quantile(f0, 0.05), quantile(f0, 0.95)), 5);
    }

    void singsTheDiphoneLowMiddleAndHigh() {
        const std::vector<float> f0 = heard("K");
        const double recorded =
            std::round(hzToMidi(medianOver(_studio->view().sound().tracks->pitch.f0, _vowel.start, _vowel.end)));
        for (const int third : {0, 1, 2}) {
            VERIFY_NEAR(hzToMidi(f0[f0.size() * (2 * third + 1) / 6]), recorded + 5 * (third - 1), 1.2);
        }
    }

    void loopsASelectionUntilStopped() {
        _studio->press("Shift+P L");
        VERIFY_ABOVE(secondsOf(heard("Space", 5)), 3 * _vowel.seconds());
        QVERIFY(_sawPlayhead && !_studio->view().playhead());
    }

    void playsThePhraseAgainWhenAMarkOfItsUnitMoves() {
        _studio->press("L Alt+3 Return");
        _studio->find<QWidget>("unitStrip").setFocus();
        _studio->press("Right Right Return");
        const Audio audio = _server->listen([&] {
            _studio->press("Right");
            QTest::qWait(1200);
        });
        VERIFY_ABOVE(static_cast<double>(std::ranges::count_if(trackPitch(audio).f0, [](float hz) { return hz > 0; })),
                     100);
    }

    void thePadAndThePenPlayLive() {
        _studio->trigger("livePage");
        Pad& pad = _studio->find<Pad>();
        const QListWidget& syllables = _studio->find<QListWidget>();
        QCOMPARE(syllables.count(), 5);
        const auto pen = [&pad](QEvent::Type type, double pitch, double pressure) {
            QTabletEvent event(type, QPointingDevice::primaryPointingDevice(), pad.pointOf(pitch, 0.5), {}, pressure, 0,
                               0, 0, 0, 0, {}, Qt::LeftButton, pressure > 0 ? Qt::LeftButton : Qt::NoButton);
            QCoreApplication::sendEvent(&pad, &event);
        };
        const Audio audio = _server->listen([&] {
            QTest::mousePress(&pad, Qt::LeftButton, {}, pad.pointOf(45, 0.5).toPoint());
            QTest::qWait(600);
            QTest::mouseRelease(&pad, Qt::LeftButton);
            QTest::qWait(200);
            pen(QEvent::TabletPress, 50, 0.1);
            QTest::qWait(600);
            pen(QEvent::TabletMove, 53, 0.9);
            QTest::qWait(600);
            pen(QEvent::TabletRelease, 53, 0);
            QTest::qWait(200);
        });
        const PitchTrack pitch = trackPitch(audio);
        std::map<long, std::vector<double>> levels;
        for (int frame = 0; frame < pitch.size(); ++frame) {
            levels[pitch.voiced(frame) ? std::lround(4 * hzToMidi(pitch.f0[frame])) : 0].push_back(
                levelDb(audio, frameTime(frame), frameTime(frame + 4)));
        }
        for (const int note : {45, 50, 53}) {  // each to within an eighth of a semitone
            VERIFY_ABOVE(frameTime(static_cast<double>(levels[4 * note].size())), 0.35);
        }
        VERIFY_ABOVE(median(levels[4 * 53]), median(levels[4 * 50]) + 8);
        QCOMPARE(syllables.currentRow(), 2);
        _studio->press("Backspace");
        QTRY_COMPARE(syllables.currentRow(), 1);
        QTest::keyPress(&pad, Qt::Key_Space);
        QTest::keyRelease(&pad, Qt::Key_Space);  // as X11 repeats a key that is held
        QTest::keyPress(&pad, Qt::Key_Space);
        QTest::qWait(100);
        QCOMPARE(syllables.currentRow(), 1);
        QTest::keyRelease(&pad, Qt::Key_Space);
        QTRY_COMPARE(syllables.currentRow(), 2);
        _studio->trigger("annotatePage");
    }

    void theCommandLinePlaysGestures() {
        const std::vector<std::string> arguments{
            "play",       toText(_scratch / "bank"),
            "--lyrics",   "[m a]",
            "--gestures", toText(_scratch.write("moves.csv", "time,note,pitch\n0.3,on,A2\n1.3,off\n"))};
        int status = -1;
        const Audio audio = _server->listen([&] {
            Program program(arguments);
            status = QTest::qWaitFor([&] { return program.endsWithin(1); }, 20000) ? program.finish() : -1;
        });
        QCOMPARE(status, 0);
        std::vector<float> f0 = trackPitch(audio).f0;
        std::erase(f0, 0.0F);
        VERIFY_NEAR(secondsOf(f0), 1.03, 0.08);
        VERIFY_BELOW(centsBetween(median(f0), 110), 3);
    }
};

QTEST_MAIN(ListeningTest)
#include "ListeningTest.moc"
