#include "analysis/dsp/Resample.h"
#include "app/gui/common/Strings.h"
#include "app/gui/record/Meters.h"
#include "app/gui/record/RecordingSettings.h"
#include "app/gui/record/SingerView.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/script/ScriptDraft.h"
#include "recording/capture/Devices.h"
#include "recording/capture/Speaker.h"
#include "tests/support/SoundServer.h"
#include "tests/support/Studio.h"
#include "tests/support/Test.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QRadioButton>
#include <QScopeGuard>
#include <QSettings>
#include <QTableWidget>
#include <QTreeWidget>
#include <QWizard>

using namespace vocalise::gui;

/// The real programs on the real capture path, with a virtual microphone.
class MicrophoneTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    Path _bank = _scratch / "work";
    std::optional<SoundServer> _server;
    std::vector<SpokenTake> _spoken;

    /// Starts `vocalise record`, and its first take.
    void startRecording(QProcess& program) const {
        program.start(VOCALISE_PROGRAM, {"record", asText(_bank), "--guide", "none", "--bits", "32", "--rate",
                                         QString::number(SoundServer::rate)});
        QByteArray said;
        QTRY_VERIFY2((said += program.readAllStandardError()).contains("Next: t0"), said);
        program.write("\n");
        QTRY_VERIFY((said += program.readAllStandardError()).contains("Recording"));
    }

    [[nodiscard]] bool holdsWhole(const Audio& signal) const {
        const Bank bank = Bank::open(_bank);
        const Audio take = bank.audioOf(bank.takes().at(0)).readAll();
        return std::search(take.samples.begin(), take.samples.end(), signal.samples.begin(), signal.samples.end()) !=
               take.samples.end();
    }

    /// Until a take in progress has so much on the disk.
    [[nodiscard]] bool awaitOnDisk(const Audio& signal) const {
        return QTest::qWaitFor([&] {
            const std::string_view end(reinterpret_cast<const char*>(&signal.samples.end()[-8]), 8 * sizeof(float));
            return std::ranges::any_of(std::filesystem::directory_iterator(_bank / "incoming"), [&](const auto& file) {
                return bytesOf(file.path()).find(end) != std::string::npos;
            });
        });
    }

    [[nodiscard]] static std::ptrdiff_t fieldsShownIn(const QWidget& page) {
        return std::ranges::count_if(page.findChildren<QLineEdit*>(), [](const QLineEdit* field) {
            return field->visibleRegion().boundingRect().width() > field->sizeHint().width();
        });
    }

private slots:
    void initTestCase() {
        REQUIRE_SOUND_SERVER();
        isolate(_scratch);
        _server.emplace(_scratch);
        _spoken = speakInto(_scratch / "spoken", frenchLines(3));
        Bank bank = makeBank(_scratch / "bank", "fr");
        addToScript(bank, draftScript(bank, {.kind = ScriptRequest::Kind::List,
                                             .source = _scratch / "spoken/prompts.tsv",
                                             .layer = {.pitch = 48}}));
    }

    void init() {
        QSettings().clear();
        copyBank(_scratch / "bank", _bank);
    }

    void aPlayedSignalArrivesWithNoSampleMissing() {
        const Audio signal = whiteNoise(4, 0.1, SoundServer::rate);
        QProcess program;
        startRecording(program);
        _server->singIntoMicrophone(signal);
        program.write("\nq\n");
        QVERIFY(program.waitForFinished() && program.exitCode() == 0);
        QVERIFY(holdsWhole(signal));
        QVERIFY(readCaptureFaults(Bank::open(_bank), 1) == CaptureFaults{});
    }

    void soundThatTheSystemLosesInSilenceIsADropout() {
        const Audio signal = whiteNoise(1.5, 0.1, SoundServer::rate);
        QProcess program;
        startRecording(program);
        _server->singIntoMicrophone(signal);
        _server->loseSound(500);
        _server->singIntoMicrophone(signal);
        program.write("\nq\n");
        QVERIFY(program.waitForFinished() && program.exitCode() == 0);
        const CaptureFaults faults = readCaptureFaults(Bank::open(_bank), 1);
        VERIFY_ABOVE(faults.lostSeconds, 0.4);
        VERIFY_ABOVE(faults.lostAt, signal.seconds());
        VERIFY_MENTIONS(program.readAll().toStdString() + program.readAllStandardError().toStdString(),
                        "Sound was lost");
    }

    void whatAKilledProgramCapturedIsThereAtTheNextStart() {
        const Audio signal = whiteNoise(1, 0.1, SoundServer::rate);
        QProcess program;
        startRecording(program);
        _server->singIntoMicrophone(signal);
        QVERIFY(awaitOnDisk(signal));
        QCOMPARE(Studio(_bank).banner(), "");  // a take that is still being recorded is left alone
        program.kill();
        program.waitForFinished();
        VERIFY_MENTIONS(Studio(_bank).banner(), "of take \"t0\", whose recording was interrupted");
        QVERIFY(holdsWhole(signal));
    }

    void theWindowLeadsASessionWithOneKey() {
        Studio studio(_bank);
        studio.find<QComboBox>("guide").setCurrentIndex(0);
        emit studio.find<QComboBox>("guide").activated(0);
        QCOMPARE(studio.textOf("prompt"), "Au clair de la lune");
        QCOMPARE(studio.textOf("nextPrompt"), "Next: Mon ami Pierrot");
        studio.press("Space");
        QTRY_COMPARE(studio.textOf("prompt"), "Hold a note");
        std::optional<double> cents;
        QTimer::singleShot(1200, this, [&] { cents = studio.find<PitchTrace>().cents(); });
        _server->singIntoMicrophone(buzz(2.5, midiToHz(48.2), 0.1));
        QTRY_COMPARE(studio.textOf("verdict"), "The sound is good");
        VERIFY_NEAR(cents.value_or(0), 20, 5);

        const auto record = [&](const Audio& audio) {
            QTest::qWait(600);  // or the take would begin with the end of the last sound
            studio.press("Space");
            _server->singIntoMicrophone(audio);
            studio.press("Space");
        };
        record(_spoken[0].audio);
        QTRY_COMPARE(studio.textOf("verdict"), "Good");
        studio.press("F11");
        QVERIFY(studio.find<SingerView>("singerWindow").isVisible());
        record(shaped(resample(_spoken[1].audio, SoundServer::rate),
                      [](double sample, double) { return std::clamp(9 * sample, -1.0, 1.0); }));
        QTRY_VERIFY2(studio.textOf("verdict").find("Clipped") != std::string::npos, studio.textOf("verdict").c_str());
        QVERIFY(studio.find<LevelMeter>().hasClipped());
        QCOMPARE(studio.textOf("prompt"), "Mon ami Pierrot");
        VERIFY_ABOVE(levelDb(_server->listen([&] {
                         studio.press("P");
                         QTest::qWait(2500);
                     }),
                             0, 2.5),
                     -20);

        studio.trigger("annotatePage");
        QVERIFY(!studio.find<SingerView>("singerWindow").isVisible());
        QTRY_COMPARE(studio.textOf("takeTitle"), "t0");
        QVERIFY(!studio.marks().segments.empty());
    }

    void twoChannelsAreSetUpMeteredAndRecorded() {
        const auto replug = [this](int channels) {
            _server->unplugMicrophone();
            _server->plugMicrophone(channels);
            QTRY_VERIFY(!inputDevices().empty() && inputDevices().front().channels == channels);
        };
        replug(3);
        const auto restore = qScopeGuard([&] { replug(1); });
        Studio studio(_bank);
        studio.inDialog([&] { studio.trigger("setUp"); },
                        [](QWidget& dialog) {
                            dialog.findChildren<QCheckBox*>().at(2)->click();
                            dialog.findChildren<QRadioButton*>().at(2)->click();
                            for (QLineEdit* field : dialog.findChildren<QLineEdit*>()) {
                                if (field->accessibleName() == "Name of channel 3") {
                                    field->setText("close");
                                }
                            }
                            QTest::keyClick(&dialog, Qt::Key_Return);
                        });
        const std::vector<LevelMeter::Bar>& bars = studio.find<LevelMeter>().bars();
        QTRY_COMPARE(bars.size(), 2);
        QVERIFY(bars[0].name == "close" && bars[1].name == "channel 1" && bars[0].zone && !bars[1].zone);
        QVERIFY(RecordingSettings::load().input.channels == (std::vector<InputChannel>{{2, "close"}, {0, ""}}));
        studio.press("Space Escape Space");  // The first starts a sound check.
        QTRY_COMPARE(studio.textOf("state"), "● Recording");
        _server->singIntoMicrophone(whiteNoise(0.5, 1, SoundServer::rate));
        QTRY_VERIFY(bars[0].hasClipped && bars[1].hasClipped);
        studio.press("Space");
        QTRY_COMPARE(Bank::open(_bank).takes().size(), 1);
        const Bank bank = Bank::open(_bank);
        QCOMPARE(joinSymbols(bank.take(1).microphones, ","), "close,channel 1");
        QCOMPARE(bank.audioOf(bank.take(1)).channels(), 2);
    }

    void theWizardWritesAScriptAndEveryDialogCancels() {
        static_cast<void>(makeBank(_scratch / "new", "en"));
        Studio studio(_scratch / "new");
        QCOMPARE(studio.textOf("recordHint"), "Start with a script");
        for (const char* command : {"addPrompts", "strikeWord", "importGuide", "splitRecording", "setUp"}) {
            studio.fillDialog([&] { studio.trigger(command); }, {{"Word", "cat"}}, false);
        }
        QString struck;
        studio.inDialog([&] { studio.trigger("addPrompts"); },
                        [&struck](QWidget& dialog) {
                            auto& wizard = dynamic_cast<QWizard&>(dialog);
                            for (const auto& [kind, fields] : {std::pair{2, 4}, {3, 3}, {6, 4}, {0, 5}}) {
                                wizard.restart();
                                wizard.findChildren<QRadioButton*>().at(kind)->click();
                                wizard.next();
                                QTRY_COMPARE(fieldsShownIn(*wizard.currentPage()), fields);
                            }
                            wizard.next();
                            QTRY_VERIFY_WITH_TIMEOUT(wizard.button(QWizard::FinishButton)->isEnabled(), 60000);
                            auto* const word = wizard.currentPage()->findChild<QLineEdit*>();
                            word->setFocus();
                            auto& list = *wizard.currentPage()->findChild<QTreeWidget*>();
                            struck = list.topLevelItem(5)->text(0).section(' ', 0, 0);
                            QTest::keyClicks(word, struck);
                            QTest::keyClick(word, Qt::Key_Return);
                            QTRY_VERIFY_WITH_TIMEOUT(wizard.button(QWizard::FinishButton)->isEnabled(), 60000);
                            list.setCurrentItem(list.topLevelItem(0));
                            wizard.findChild<QPushButton*>("correctPhonemes")->click();
                            auto* const editor = list.findChild<QLineEdit*>();
                            editor->setText("θ ɪ ŋ");
                            QTest::keyClick(editor, Qt::Key_Return);
                            QTRY_COMPARE(list.topLevelItem(0)->text(1), "pau th ih ng pau");
                            QTRY_VERIFY(wizard.button(QWizard::FinishButton)->isEnabled());
                            QTest::mouseClick(wizard.button(QWizard::FinishButton), Qt::LeftButton);
                        });
        const Bank bank = Bank::open(_scratch / "new");
        QCOMPARE(readStruckWords(bank), std::set{struck.toStdString()});
        QCOMPARE(studio.textOf("prompt"), readScript(bank).at(0).prompt.text);
        QCOMPARE(joinSymbols(readScript(bank).at(0).prompt.phonemes), "pau th ih ng pau");
    }

    void aWordIsCorrectedForTheWholeBank() {
        static_cast<void>(makeBank(_scratch / "words", "fr"));
        Studio studio(_scratch / "words");
        studio.inDialog([&] { studio.trigger("pronounce"); },
                        [](QWidget& dialog) {
                            dialog.findChild<QLineEdit*>()->setText("tu joues Fils");
                            const QTableWidget& table = *dialog.findChild<QTableWidget*>();
                            QCOMPARE(table.item(1, 2)->text(), "dictionary, as a form of jouer");
                            table.item(2, 1)->setText("f i zz");
                            QCOMPARE(table.item(2, 1)->text(), "f i s");
                            table.item(2, 1)->setText("f i l");
                            dynamic_cast<QDialog&>(dialog).accept();
                        });
        studio.settle();
        QCOMPARE(joinSymbols(pronouncerOf(Bank::open(_scratch / "words")).pronounce("mes fils")), "m e f i l");
    }

    void soundComesBackWhenTheServerRestarts() {
        Studio studio(_bank);
        const QAction& record = studio.find<QAction>("record");
        QTRY_VERIFY(record.isEnabled());
        _server->stop();
        QTRY_VERIFY(!record.isEnabled());
        VERIFY_MENTIONS(studio.textOf("verdictDetails"), "sound server has stopped");
        _server->start();
        QTRY_VERIFY_WITH_TIMEOUT(Speaker::rate() > 0, 30000);
        QVERIFY(inputDevices().empty());
        _server->plugMicrophone();
        QTRY_VERIFY_WITH_TIMEOUT(record.isEnabled(), 30000);
        _server->singIntoMicrophone(whiteNoise(0.3, 1, SoundServer::rate));
        QTRY_VERIFY(studio.find<LevelMeter>().hasClipped());
        const Audio heard = _server->listen([] {
            const Speaker speaker(buzz(0.3, 220, 0.3));
            QTRY_VERIFY(speaker.secondsTaken() > 0.6);
        });
        VERIFY_ABOVE(levelDb(heard, 0, heard.seconds()), -35);
    }

    void anUnpluggedMicrophoneIsToldAndItsTakeKept() {
        const Audio signal = whiteNoise(1, 0.1, SoundServer::rate);
        QProcess program;
        startRecording(program);
        _server->singIntoMicrophone(signal);
        QVERIFY(awaitOnDisk(signal));
        _server->unplugMicrophone();
        QVERIFY(program.waitForFinished() && program.exitCode() == 1);
        VERIFY_MENTIONS(program.readAllStandardError().toStdString(), "\"Microphone\" has been unplugged");
        QVERIFY(holdsWhole(signal));

        Studio studio(_bank);
        studio.press("Alt+1");
        VERIFY_MENTIONS(studio.textOf("verdictDetails"), "no microphone");
        QVERIFY(!studio.find<QAction>("record").isEnabled());
        _server->plugMicrophone();
        QTRY_VERIFY_WITH_TIMEOUT(studio.find<QAction>("record").isEnabled(), 30000);
    }
};

QTEST_MAIN(MicrophoneTest)
#include "MicrophoneTest.moc"
