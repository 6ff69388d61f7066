#include "analysis/voice/Analyser.h"
#include "app/gui/common/Strings.h"
#include "app/gui/effects/CurveLane.h"
#include "app/gui/sing/SingPage.h"
#include "app/gui/sing/UnitStrip.h"
#include "app/workflow/sing/Lyrics.h"
#include "tests/support/ScoreFiles.h"
#include "tests/support/Studio.h"
#include "tests/support/Test.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>
#include <QToolButton>

using namespace vocalise::gui;

/// The Sing page, on "mon ami" typed as C3 D3 E3:2.
class SingTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    Path _bank = _scratch / "copy";
    std::unique_ptr<Studio> _studio;

    PianoRoll& roll() { return _studio->find<PianoRoll>(); }
    const Song& song() { return roll().rendition().song; }
    const std::vector<float>& samples() { return roll().rendition().sound.audio().samples; }

    QPoint at(double beat, double pitch) {
        return QPointF(roll().viewport().xOf(roll().timeOf(beat)), roll().viewport().yOf(pitch)).toPoint();
    }

    /// What the bank holds, which must be what the page shows.
    std::string stored(const std::string& name = "Phrase") {
        const Sheet sheet = readPhrase(Bank::open(_bank), name).sheet;
        return sheet == roll().sheet() ? notesAsText(sheet) + " | " + lyricsOf(sheet) : "differs";
    }

    void choose(const QString& name, const QString& text) {
        auto& box = _studio->find<QComboBox>(name);
        box.setCurrentText(text);
        emit box.activated(box.currentIndex());
        _studio->settle();
    }

    SungUnit unitNamed(const std::string& name) { return *std::ranges::find(song().units, name, &SungUnit::wanted); }

    void clickUnit(const std::string& name, int rowsDown = 0) {
        auto& strip = _studio->find<UnitStrip>();
        QTest::mouseClick(&strip, Qt::LeftButton, {},
                          strip.boxOf(unitNamed(name)).center() + QPoint(0, rowsDown * strip.height() / 2));
        _studio->settle();
    }

private slots:
    void initTestCase() {
        isolate(_scratch);
        builtBank(_scratch, 8);
    }

    void init() {
        QSettings().clear();
        copyBank(_scratch / "bank", _bank);
        _studio = std::make_unique<Studio>(_bank);
        _studio->press("Alt+3 Ctrl+A");
        _studio->type("mon a-mi\tC3 D3 E3:2");
        _studio->press("Return");
    }

    void cleanup() { _studio.reset(); }

    void aNoteAndAPhraseAreGivenADynamicAndALayer() {
        const auto set = [&](const char* command, const QStringList& texts) {
            _studio->inDialog([&] { _studio->trigger(command); },
                              [&](QWidget& dialog) {
                                  for (QComboBox* box : dialog.findChildren<QComboBox*>()) {
                                      for (const QString& text : texts) {
                                          box->setCurrentText(text);
                                      }
                                  }
                                  QTest::keyClick(&dialog, Qt::Key_Return);
                              });
        };
        QTest::mouseClick(&roll(), Qt::LeftButton, {}, at(1.5, 50));
        set("noteSettings", {"pp", "The layer main"});
        set("phraseSettings", {"The layer main"});
        const Arrangement phrase = readPhrase(Bank::open(_bank), "Phrase");
        QCOMPARE(phrase.sheet.notes[1].loudness, 0.55);
        QCOMPARE(phrase.sheet.notes[0].layer + ',' + phrase.sheet.notes[1].layer + ',' + phrase.layer, ",main,main");
        QCOMPARE(song().timeline.notes[0].layer, "main");
        _studio->press("Ctrl+Z Ctrl+Z");
        QCOMPARE(roll().sheet().notes[1].layer, "");
    }

    void aTypedPhraseIsSungAndIsThereNextTime() {
        QCOMPARE(stored(), "C3 D3 E3:2 | mon a-mi");
        VERIFY_BELOW(centsBetween(medianOver(song().f0, roll().timeOf(2.5), roll().timeOf(3.5)), midiToHz(52)), 10);
        _studio->type(" F3");
        _studio->press("Return");
        VERIFY_MENTIONS(_studio->banner(), "3 vowels for 4 notes");
        const std::vector<float> sung = samples();
        _studio = std::make_unique<Studio>(_bank);
        _studio->press("Alt+3");
        QVERIFY(!sung.empty() && samples() == sung);
    }

    void aPresetASliderAndACurveColourThePhrase() {
        const auto effects = [this] { return readPhrase(Bank::open(_bank), "Phrase").effects; };
        const auto isVoicedAt = [this](double beat) {
            return trackPitch(roll().rendition().sound.audio()).voiced(nearestFrame(roll().timeOf(beat)));
        };
        _studio->trigger("expression");
        choose("preset", "Whisper");
        QVERIFY(!isVoicedAt(0.5) && !isVoicedAt(3));
        _studio->find<QDoubleSpinBox>("whisper").setValue(0.2);
        _studio->settle();
        QVERIFY(effects().amountOf(Effect::Whisper) == Polyline::constant(0.2) && isVoicedAt(3));
        QCOMPARE(_studio->find<QComboBox>("preset").currentIndex(), -1);

        _studio->find<QToolButton>("whisperCurve").click();
        _studio->settle();
        auto& lane = _studio->find<CurveLane>();
        const auto place = [&](double beat, double value) {
            return QPointF(lane.viewport().xOf(roll().timeOf(beat)), lane.viewport().yOf(value)).toPoint();
        };
        _studio->drag(lane, place(1, 0.5), place(1, 0));
        _studio->drag(lane, place(2, 0.5), place(2, 1.1));
        QCOMPARE(effects().amountOf(Effect::Whisper).points.size(), 3);
        QVERIFY(isVoicedAt(0.5) && !isVoicedAt(3));
        QTest::mouseClick(&lane, Qt::RightButton, {}, place(2, 1));
        _studio->settle();
        QVERIFY(isVoicedAt(3));
        for (int step = 0; step < 5; ++step) {
            _studio->trigger("undo");
        }
        QVERIFY(effects() == Effects{});
        QCOMPARE(_studio->find<QComboBox>("preset").currentText(), "Plain");
    }

    void aStyleIsLearntAndARecordingFollowedOrSung() {
        const std::vector<float> byRule = samples();
        writeAudio(_scratch / "me.wav", roll().rendition().sound.audio());
        _studio->trigger("expression");
        _studio->fillDialog([&] { _studio->trigger("learnStyle"); }, {{"Name", "Mine"}});
        QCOMPARE(_studio->find<QComboBox>("style").currentText(), "Mine");
        QCOMPARE(readPhrase(Bank::open(_bank), "Phrase").style.file, "styles/Mine.json");
        QVERIFY(!samples().empty() && samples() != byRule);
        choose("style", "By rule");
        QVERIFY(samples() == byRule);

        writeAudio(_scratch / "said.wav", speakTake("mon ami", "fr").audio);
        _studio->fillDialog([&] { _studio->trigger("useSpeech"); }, {{"Recording", asText(_scratch / "said.wav")}});
        QCOMPARE(_studio->find<QComboBox>("voice").currentText(), "Speech: said");
        QVERIFY(song().units.size() == 6 && song().units.front().id.take == 0);

        _studio->fillDialog([&] { _studio->trigger("follow"); }, {{"Recording", asText(_scratch / "me.wav")}});
        QCOMPARE(_studio->find<QComboBox>("style").currentText(), "Following me");
        VERIFY_MENTIONS(stored("me"), "mon a-mi");
        VERIFY_BELOW(centsBetween(medianOver(song().f0, 1.6, 2.2), midiToHz(52)), 15);
    }

    void notesAreDrawnMovedResizedAndGivenWords() {
        _studio->drag(roll(), at(5, 50), at(6.5, 50));
        _studio->drag(roll(), at(1.5, 50), at(1.5, 53));
        _studio->drag(roll(), at(4, 52) - QPoint(2, 0), at(4.5, 52));
        QCOMPARE(stored(), "C3 F3 E3:2.5 _:0.5 D3:1.5 | mon a-mi la");
        _studio->press("Return");
        _studio->type("mour\tfou");
        _studio->press("Return Up Ctrl+Left Left Left Left Delete");
        QCOMPARE(stored(), "_ F3 E3:2.5 _:0.25 D#3:1.5 | a-mour fou");
        QCOMPARE(_studio->find<QLineEdit>("lyrics").text(), "a-mour fou");
        QCOMPARE(song().timeline.notes.size(), 3U);
        _studio->press("Alt+2 Ctrl+Z Ctrl+Z");
        QVERIFY(roll().isVisible());
        QCOMPARE(stored(), "C3 F3 E3:2.5 _:0.5 D3:1.5 | mon a-mour fou");
    }

    void aHandleShapesTheCurve() {
        _studio->drag(roll(), at(3, 52), at(3, 52));
        const auto handle = [this] { return roll().handles().at(1).second.toPoint(); };
        QVERIFY(roll().handles().at(1).first == Handle::Overshoot);
        _studio->drag(roll(), handle(), at(2.5, 53.5));
        const auto highest = [this] {
            return hzToMidi(std::ranges::max(slice(song().f0, framesBetween(roll().timeOf(2), roll().timeOf(2.5)))));
        };
        VERIFY_NEAR(highest(), 53.5, 0.2);
        VERIFY_BELOW((handle() - at(2.5, 53.5)).manhattanLength(), 3);
        QCOMPARE(stored(), "C3 D3 E3:2 | mon a-mi");
        QTest::mouseDClick(&roll(), Qt::LeftButton, {}, handle());
        _studio->settle();
        VERIFY_BELOW(highest(), 52.5);
    }

    void aUnitLeadsToItsMarkAndAnEditThereIsSungAtOnce() {
        const SungUnit unit = unitNamed("m-i");
        const std::vector<float> before = samples();
        clickUnit("m-i");
        QVERIFY(_studio->view().isVisible() && _studio->find<QLabel>("followed").isVisible());
        QCOMPARE(_studio->window().workbench().take(), unit.id.take);
        QCOMPARE(_studio->marks().segments[_studio->view().selectedMark().value().segment].phoneme, "i");
        _studio->press("Left");
        QVERIFY(samples() != before);
        QVERIFY(unitNamed("m-i").id == unit.id);
        _studio->press("B");
        QVERIFY(samples() == before);
        _studio->press("B");
        QVERIFY(samples() != before);
        _studio->press("Ctrl+Z");
        QVERIFY(_studio->view().isVisible() && samples() == before);
    }

    void aUnitIsBannedOrPinned() {
        const UnitId first = unitNamed("a-m").id;
        clickUnit("a-m", 1);
        _studio->trigger("ban");
        const UnitId second = unitNamed("a-m").id;
        QVERIFY(second != first && bannedUnits(Bank::open(_bank)) == std::vector{first});
        clickUnit("a-m", 1);
        _studio->trigger("pin");
        _studio->fillDialog([&] { _studio->trigger("bans"); }, {});
        QVERIFY(bannedUnits(Bank::open(_bank)).empty() && unitNamed("a-m").id == second);
        clickUnit("a-m", 1);
        _studio->trigger("pin");
        QVERIFY(unitNamed("a-m").id == first);
    }

    void theEngineIsSwitchedAndTheSongSaved() {
        const std::vector<float> pan = samples();
        _studio->find<QComboBox>("engine").setFocus();
        _studio->press("Down");
        QCOMPARE(readPhrase(Bank::open(_bank), "Phrase").engine, "svp");
        QVERIFY(samples() != pan);
        _studio->inDialog([&] { _studio->trigger("saveAudio"); },
                          [&](QWidget& dialog) {
                              auto* const name = dialog.findChild<QLineEdit*>("fileNameEdit");
                              name->setText(asText(_scratch / "sung"));
                              QTest::keyClick(name, Qt::Key_Return);
                          });
        const Audio saved = AudioFile(_scratch / "sung.wav").readAll();
        QCOMPARE(saved.samples.size(), samples().size());
        VERIFY_NEAR(saved.samples[20000], samples()[20000], 1e-6);
    }

    void aScoreBecomesAPhraseEvenIfAWordMustBeMended() {
        _studio->window().singScore(_scratch.write(
            "air.xml", musicXml({{"", {xmlNote("C3", 12, xmlLyric("la")), xmlNote("D3", 12, xmlLyric("chocolat"))}}})));
        _studio->settle();
        VERIFY_MENTIONS(_studio->banner(), "bar 2, syllable \"chocolat\"");
        QTest::mouseDClick(&roll(), Qt::LeftButton, {}, at(1.5, 50));
        _studio->type("mer\r");
        QCOMPARE(stored("air") + _studio->banner(), "C3 D3 | la mer");
        _studio->fillDialog([&] { _studio->trigger("renamePhrase"); }, {{"Name", "l'air"}});
        QCOMPARE(joinSymbols(phraseNames(Bank::open(_bank))), "l'air Phrase");
        _studio->trigger("deletePhrase");
        QCOMPARE(stored(), "C3 D3 E3:2 | mon a-mi");
        _studio->press("Ctrl+Z");
        QCOMPARE(stored("l'air"), "C3 D3 | la mer");
    }
};

QTEST_MAIN(SingTest)
#include "SingTest.moc"
