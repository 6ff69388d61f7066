#include "analysis/voice/Analyser.h"
#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/Filing.h"
#include "app/workflow/review/Check.h"
#include "app/workflow/script/ScriptDraft.h"
#include "storage/bank/Annotations.h"
#include "tests/support/ScriptedSession.h"
#include "tests/support/Test.h"

#include <QScopeGuard>

#include <random>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#endif

using Phase = RecordingSession::Phase;

/// The logic of a session, on a scripted microphone.
class SessionTest : public QObject {
    Q_OBJECT

    static constexpr int rate = ScriptedSession::rate;
    static constexpr int warmUp = 10;  ///< Lines that the bank has takes of.

    Scratch _scratch;
    Path _bank = _scratch / "work";
    std::vector<SpokenTake> _spoken;
    const SessionOptions _plain{.guide = {Guide::None}};

    [[nodiscard]] Audio sung(std::size_t line) const { return inRoom(_spoken[line].audio); }
    static Audio inRoom(const Audio& audio, double noise = 1e-4) {
        return mixed(audio, whiteNoise(audio.seconds(), noise, audio.rate));
    }
    static Audio louder(const Audio& audio, double gain) {
        return shaped(audio, [gain](double sample, double) { return gain * sample; });
    }

    /// A held note of 2 s, whose pitch in cents from A3 is a function of time.
    static Audio held(const std::function<double(double)>& cents) {
        double phase = 0;
        return inRoom(joined({silence(0.2, rate),
                              shaped(silence(2, rate),
                                     [&](double, double time) {
                                         phase += twoPi * 220 * std::exp2(cents(time) / 1200) / rate;
                                         return 0.1 * (std::sin(phase) + std::sin(2 * phase) + std::sin(3 * phase) +
                                                       0.5 * std::sin(5 * phase));
                                     }),
                              silence(0.2, rate)}));
    }

    /// Returns a microphone that hears the voice at a gain, in a noise of its own.
    static std::function<float(float)> roomAt(float gain, float noise = 3e-4F, float ceiling = 1) {
        return [=, random = std::minstd_rand(1)](float sample) mutable {
            return std::clamp(gain * sample + std::normal_distribution<float>(0, noise)(random), -ceiling, ceiling);
        };
    }

    /// Adds the script again as the layer "soft", and returns the index of its first line.
    [[nodiscard]] std::size_t addSoftLayer() const {
        Bank bank = Bank::open(_bank);
        addToScript(bank, draftScript(bank, {.kind = ScriptRequest::Kind::List,
                                             .source = _scratch / "spoken/prompts.tsv",
                                             .layer = {"soft", 48, "pp"}}));
        return _spoken.size();
    }

private slots:
    void initTestCase() {
        _spoken = speakInto(_scratch / "spoken", frenchLines(14));
        Bank bank = makeBank(_scratch / "bank", "fr");
        addToScript(bank, draftScript(bank, {.kind = ScriptRequest::Kind::List,
                                             .source = _scratch / "spoken/prompts.tsv",
                                             .layer = {.pitch = 48}}));
        ScriptedSession scripted(bank.folder(), _plain);
        for (int line = 0; line < warmUp; ++line) {
            QCOMPARE(scripted.record(sung(line)), "Good");
        }
        QVERIFY(!readAnnotation(bank, bank.take(warmUp)).alignedFrom.empty());  // built on the way
    }

    void init() { copyBank(_scratch / "bank", _bank); }

    void aTakeHoldsEverySampleFromHalfASecondBeforeToAfterTheKey() {
        ScriptedSession scripted(_bank, {.guide = {Guide::None}, .bits = 32});
        QCOMPARE(scripted.session.current(), warmUp);
        const Audio all = whiteNoise(3, 0.1, rate);
        scripted.hear(all.excerpt(0, rate));
        scripted.session.press();
        scripted.hear(all.excerpt(rate, rate));
        scripted.session.press();
        QCOMPARE(scripted.session.current(), warmUp + 1);
        scripted.hear(all.excerpt(2 * rate, rate));
        scripted.settle();
        QVERIFY(Bank::open(_bank).audioOf(scripted.verdicts.at(0).take).readAll().samples ==
                all.excerpt(rate / 2, rate * 18 / 10).samples);
        QVERIFY(std::filesystem::is_empty(_bank / "incoming"));
    }

    void plantedFaultsGetTheirVerdicts() {
        const Audio right = _spoken[warmUp].audio;
        const std::vector<std::pair<Audio, std::string>> takes{
            {inRoom(Audio{static_cast<int>(rate * 0.94), right.samples}), "Flat"},
            {inRoom(Audio{static_cast<int>(rate * 1.07), right.samples}), "Sharp"},
            {inRoom(louder(right, 2.6)), "Too loud"},
            {inRoom(louder(right, 0.3)), "Too soft"},
            {shaped(sung(warmUp), [](double sample, double) { return std::clamp(sample, -0.15, 0.15); }), "Clipped"},
            {inRoom(right, 0.004), "Noisy"},
            {inRoom(silence(2, rate)), "Silent"},
            {sung(3), "Not the prompt"}};
        ScriptedSession scripted(_bank, _plain);
        for (const auto& [audio, headline] : takes) {
            scripted.roomNoise = headline == "Noisy" ? 0.004 : 1e-4;
            scripted.wait(1);
            QVERIFY2(scripted.record(audio).find(headline) != std::string::npos, headline.c_str());
            QCOMPARE(scripted.session.current(), warmUp);
            QCOMPARE(std::ranges::count(checkBank(Bank::open(_bank)).findings, headline,
                                        [](const TakeFinding& own) { return own.finding.headline; }),
                     1);
        }
        scripted.session.press();
        scripted.hear(sung(warmUp).excerpt(0, rate / 2));
        scripted.session.press();
        scripted.hear(sung(warmUp).excerpt(rate / 2, rate * 3));
        scripted.settle();
        QCOMPARE(std::ranges::count(scripted.verdicts.back().faults, "Cut off", &Finding::headline), 1);
        QCOMPARE(scripted.record(sung(warmUp)), "Good");
        QCOMPARE(scripted.session.statusOf(warmUp).takes, 10);
    }

    void aHeldVowelMustBeLevelAndStraight() {
        Bank bank = makeBank(_scratch / "vowels", "fr");
        addToScript(bank, draftScript(bank, {.kind = ScriptRequest::Kind::Vowels, .pitches = {57}}));
        ScriptedSession scripted(bank.folder(), _plain);
        QCOMPARE(scripted.record(held([](double time) { return 70 * std::sin(twoPi * 5.5 * time); })),
                 "Too much vibrato");
        QCOMPARE(scripted.record(held([](double time) { return 70 * std::sin(twoPi * time); })), "Unsteady");
        QCOMPARE(scripted.record(held([](double time) { return 10 * std::sin(twoPi * time); })), "Good");
    }

    void aDroppedBlockMarksTheTake() {
        ScriptedSession scripted(_bank, _plain);
        scripted.session.press();
        scripted.wait(0.2);
        scripted.lose(rate / 100);
        scripted.hear(sung(warmUp));
        scripted.session.press();
        scripted.wait(0.5);
        scripted.settle();
        const Finding found = checkBank(Bank::open(_bank)).findings.at(0).finding;
        QCOMPARE(scripted.verdicts.at(0).faults, std::vector{found});
        QCOMPARE(found.kind, FindingKind::Dropout);
        VERIFY_NEAR(found.time, 0.7, 0.001);
    }

    void aBadRetakeDoesNotDisplaceAGoodOneAndSkipsAreKept() {
        {
            ScriptedSession scripted(_bank, _plain);
            QCOMPARE(scripted.record(sung(warmUp)), "Good");
            scripted.session.redo();
            scripted.wait(1);
            scripted.session.press();
            scripted.wait(0.5);
            scripted.settle();
            QVERIFY(scripted.verdicts.at(1).take.name == "t10" && !scripted.verdicts[1].take.chosen);
            QCOMPARE(scripted.session.takeToHear(), scripted.verdicts[1].take.id);
            scripted.session.skip();
        }
        QCOMPARE(ScriptedSession(_bank, _plain).session.current(), warmUp + 2);
    }

    void handsFreeByBeatRunsToTheEnd() {
        const Pace pace{120, 2};
        ScriptedSession scripted(_bank, {Flow::Beat, {Guide::Metronome, pace}});
        scripted.session.press();
        VERIFY_BELOW(centsBetween(medianOver(trackPitch(scripted.played).f0, 0.4, 0.7), midiToHz(48)), 2);
        for (std::size_t line = warmUp; line < _spoken.size(); ++line) {
            while (scripted.session.phase() != Phase::Recording || scripted.session.current() != line) {
                scripted.wait(0.05);
            }
            scripted.hear(sung(line));
        }
        scripted.wait(3);
        scripted.settle();
        QCOMPARE(scripted.session.phase(), Phase::Ready);
        QCOMPARE(std::ranges::count(scripted.verdicts, std::vector<Finding>{}, &Verdict::faults), 4);
        VERIFY_NEAR(scripted.verdicts[0].take.seconds(), 0.5 * scripted.session.lines()[warmUp].beats + 2, 0.01);
    }

    void handsFreeByBeatStopsWhenNobodySingsAndResumesThere() {
        {
            ScriptedSession scripted(_bank, {Flow::Beat, {Guide::None, {120, 2}}});
            for (scripted.session.press(); scripted.session.phase() != Phase::Ready;) {
                scripted.wait(0.2);
                if (scripted.session.phase() == Phase::CountingIn) {
                    scripted.settle();
                }
            }
            QCOMPARE(scripted.verdicts.size(), 2);
            QCOMPARE(scripted.session.current(), warmUp);
        }
        ScriptedSession next(_bank, _plain);
        next.settle();
        QCOMPARE(next.session.current(), warmUp);
    }

    void handsFreeBySilenceFollowsTheVoice() {
        ScriptedSession scripted(_bank, {Flow::Silence, {Guide::None}});
        scripted.session.press();
        for (std::size_t line = warmUp; line < _spoken.size(); ++line) {
            scripted.hear(joined({whiteNoise(0.2, 0.05, rate),
                                  whiteNoise(static_cast<double>(line - warmUp + 1), 1e-4, rate), sung(line)}));
            scripted.wait(0.8);
        }
        scripted.settle();
        QCOMPARE(scripted.verdicts.size(), 4);
        for (std::size_t index = 0; index < 4; ++index) {
            QVERIFY(scripted.verdicts[index].faults.empty());
            VERIFY_NEAR(scripted.verdicts[index].take.seconds(), _spoken[warmUp + index].audio.seconds() + 0.7, 0.2);
        }
    }

    void handsFreeBySilenceCutsABacklogAsIfItHadComeOnTime() {
        ScriptedSession scripted(_bank, {Flow::Silence, {Guide::None}});
        scripted.session.press();
        scripted.hear(sung(warmUp));
        QCOMPARE(scripted.session.phase(), Phase::Recording);
        const Audio pause = whiteNoise(1, 1e-4, rate);
        scripted.hearWhileStalled(joined({pause, sung(warmUp + 1), pause, sung(warmUp + 2)}));
        scripted.wait(1);
        scripted.settle();
        QCOMPARE(scripted.verdicts.size(), 3);
        for (std::size_t index = 0; index < 3; ++index) {
            QCOMPARE(scripted.verdicts[index].take.name, scripted.session.lines()[warmUp + index].name);
            VERIFY_NEAR(scripted.verdicts[index].take.seconds(), _spoken[warmUp + index].audio.seconds() + 0.7, 0.2);
        }
    }

    void aTakeThatWasInterruptedOrNeverCheckedIsNotGood() {
        Bank bank = Bank::open(_bank);
        const std::vector<ScriptLine> lines = readScript(bank);
        writeAudio(IncomingFile(_bank, lines[warmUp].id).path(), sung(warmUp));
        QCOMPARE(recoverTakes(bank).size(), 1);
        writeAudio(_scratch / "whole.wav", sung(warmUp + 1));
        fileTake(bank, _scratch / "whole.wav", lines[warmUp + 1], {});
        QCOMPARE(checkBank(bank).findings.at(0).finding.kind, FindingKind::CutOff);

        const ScriptedSession scripted(_bank, _plain);
        const RecordingSession& session = scripted.session;
        QCOMPARE(session.current(), warmUp);
        QCOMPARE(session.statusOf(warmUp).faults.at(0).headline, "Cut off");
        QVERIFY(session.statusOf(0).isGood() && !session.statusOf(warmUp + 1).isGood() && !session.isLeft(warmUp + 1));
    }

    void anOffsetAsksForNoOtherTake() {
        ScriptedSession scripted(_bank, _plain);
        const auto shifted = [](const Audio& audio) {
            return shaped(audio, [](double sample, double) { return sample + 0.02; });
        };
        const Audio room = shifted(whiteNoise(1, 1e-4, rate));
        scripted.hear(room);
        scripted.session.press();
        scripted.hear(shifted(sung(warmUp)));
        scripted.session.press();
        scripted.hear(room);
        scripted.settle();
        QVERIFY(scripted.verdicts.at(0).faults.empty());
        QCOMPARE(checkBank(Bank::open(_bank)).findings.at(0).finding.kind, FindingKind::Offset);
    }

    void aBankThatMovesIsNotMadeAnewAndItsTakeIsFound() {
        const Scratch elsewhere;
        ScriptedSession scripted(_bank, _plain);
        scripted.session.press();
        scripted.hear(sung(warmUp));
        std::filesystem::rename(_bank, elsewhere / "moved");
        scripted.session.press();
        scripted.wait(0.5);
        scripted.settle();
        VERIFY_MENTIONS(scripted.failures.at(0), "open it at its new place. The ");
        scripted.session.press();
        QCOMPARE(scripted.session.phase(), Phase::Ready);
        VERIFY_MENTIONS(scripted.failures.at(1), "is no longer at");
        QVERIFY(!std::filesystem::exists(_bank));
        Bank moved = Bank::open(elsewhere / "moved");
        recoverTakes(moved);
        VERIFY_NEAR(moved.take(warmUp + 1).seconds(), sung(warmUp).seconds() + 0.8, 0.01);
    }

    void aTakeThatIsDeletedWithItsBankIsToldAsLost() {
        ScriptedSession scripted(_bank, _plain);
        scripted.session.press();
        scripted.wait(0.5);
        std::filesystem::remove_all(_bank);
        scripted.session.press();
        scripted.wait(0.5);
        scripted.settle();
        VERIFY_MENTIONS(scripted.failures.at(0), "The take is lost");
    }

    void anExampleIsSungFirstAndItsLeakIsNoTake() {
        ScriptedSession scripted(_bank, {.guide = {Guide::Imitation}});
        scripted.session.press();
        scripted.wait(0.01);
        std::vector<float> f0 = trackPitch(scripted.played).f0;
        std::erase(f0, 0.0F);
        VERIFY_BELOW(centsBetween(median(f0), midiToHz(48)), 15);
        QCOMPARE(scripted.session.phase(), Phase::CountingIn);
        scripted.session.halt();

        scripted.session.setOptions({Flow::Key, {Guide::Metronome, {120, 2}}});
        scripted.session.press();
        scripted.hear(inRoom(louder(scripted.played, 0.2)));
        scripted.session.press();
        scripted.wait(0.5);
        scripted.settle();
        QCOMPARE(scripted.verdicts.size(), 1);
        QCOMPARE(scripted.verdicts[0].faults.at(0).headline, "Only the guide");
    }

    void anotherDayIsHeldAgainstTheEarlierTakes() {
        ScriptedSession scripted(_bank, _plain);
        for (const auto& [gain, noise] : {std::pair{1.0, 1e-4}, {0.6, 1e-4}, {1.0, 4e-4}}) {
            scripted.session.checkSound();
            scripted.hear(
                inRoom(joined({silence(3, rate), louder(_spoken[4].audio, gain), silence(1.5, rate)}), noise));
            scripted.settle();
        }
        QCOMPARE(joinSymbols(scripted.checks.at(0).problems), "");
        VERIFY_MENTIONS(describe(scripted.checks.at(1)), "softer than in the earlier takes");
        VERIFY_MENTIONS(describe(scripted.checks.at(2)), "12 dB noisier");
        scripted.wait(1);
        scripted.record(inRoom(louder(_spoken[warmUp].audio, 0.55)));
        VERIFY_MENTIONS(scripted.verdicts.at(0).remark, "softer");
    }

    void eachMicrophoneIsKeptCheckedAndNamed() {
        ScriptedSession scripted(_bank, _plain, roomAt(0.06F));
        for (int line = 0; line < 4; ++line) {  // Alone, a room microphone as faint as this would be soft and noisy.
            scripted.session.goTo(line);
            QCOMPARE(scripted.record(sung(line)), "Good");
        }
        Bank bank = Bank::open(_bank);
        const Take take = scripted.verdicts.back().take;
        QCOMPARE(joinSymbols(take.microphones), "close room");
        const auto levelOf = [&](int channel) {
            return levelDb(AudioFile(bank.audioPathOf(take), channel).readAll(), 0, take.seconds());
        };
        VERIFY_NEAR(levelOf(1) - levelOf(0), -24.4, 0.5);
        VERIFY_NEAR(scripted.session.zoneOf(1).value().lowDb - scripted.session.zoneOf(0).value().lowDb, -24.4, 0.5);
        QVERIFY(std::filesystem::is_empty(_bank / "incoming"));

        for (const auto& [room, headline] : {std::pair{roomAt(0), "Silent (room)"},
                                             {roomAt(0.02F), "Too soft (room)"},
                                             {roomAt(0.06F, 1.3e-3F), "Noisy (room)"},
                                             {roomAt(0.5F, 3e-4F, 0.08F), "Clipped (room)"}}) {
            scripted.room = room;
            scripted.wait(1);
            scripted.session.goTo(warmUp);
            VERIFY_MENTIONS(scripted.record(sung(warmUp), false), headline);
        }
        scripted.room = roomAt(0.06F);
        QCOMPARE(scripted.record(
                     shaped(sung(warmUp), [](double sample, double) { return std::clamp(sample, -0.15, 0.15); })),
                 "Clipped (close)");
        VERIFY_MENTIONS(checkBank(bank).findings.at(0).finding.message, "Microphone \"close\": The recording clips");

        scripted.room = roomAt(0);
        scripted.session.checkSound();
        scripted.hear(inRoom(joined({silence(3, rate), _spoken[4].audio, silence(1.5, rate)})));
        scripted.settle();
        QVERIFY(describe(scripted.checks.at(0)).starts_with("Microphone \"room\": No voice was heard."));
    }

    void aRecoveredTakeHasItsMicrophonesAndUsesTheBanksOwn() {
        Bank bank = Bank::open(_bank);
        const auto recover = [&](std::size_t line, const std::vector<std::string>& names) {
            writeChannels(IncomingFile(_bank, readScript(bank)[line].id, names).path(), {sung(line), sung(line)});
            recoverTakes(bank);
            return bank.takes().back();
        };
        const Take first = recover(warmUp, {"près", "salle 1"});
        QVERIFY(joinSymbols(first.microphones, ",") == "près,salle 1" && first.channel == 0);
        QCOMPARE(recover(warmUp + 1, {"salle 1", "près"}).channel, 1);
        QCOMPARE(recover(warmUp + 2, {}).microphones, std::vector<std::string>(2));
        QVERIFY(std::filesystem::is_empty(_bank / "incoming"));
    }

    void aSoftLayerIsHeldAgainstTheMainOne() {
        const std::size_t soft = addSoftLayer();
        ScriptedSession scripted(_bank, _plain);
        const LevelRange medium = scripted.session.zoneOf(0).value();
        scripted.session.goTo(soft);
        const LevelRange aim = scripted.session.zoneOf(0).value();
        VERIFY_NEAR(aim.highDb - medium.highDb, -9.3, 0.5);
        QCOMPARE(scripted.record(inRoom(louder(_spoken[0].audio, 1.6))), "Too loud for pp");
        VERIFY_MENTIONS(checkBank(Bank::open(_bank)).findings.at(0).finding.message,
                        "4 dB louder than the layer \"main\"");
        QCOMPARE(scripted.record(inRoom(louder(_spoken[0].audio, 0.35))), "Good");
        QCOMPARE(scripted.session.current(), soft + 1);
    }

    void aLostMicrophoneKeepsWhatItCaptured() {
        ScriptedSession scripted(_bank, _plain);
        scripted.session.press();
        scripted.hear(sung(warmUp));
        scripted.unplug();
        scripted.settle();
        VERIFY_MENTIONS(scripted.failures.at(0), "unplugged; the take is cut off there");
        QCOMPARE(scripted.session.phase(), Phase::Closed);
        QCOMPARE(scripted.verdicts.at(0).faults.at(0).headline, "Cut off");
        VERIFY_NEAR(scripted.verdicts[0].take.seconds(), 0.5 + sung(warmUp).seconds(), 1e-3);
    }

    void aFullDiskIsToldAndItsTakeIsThereNextTime() {
#ifdef Q_OS_UNIX
        {
            ScriptedSession scripted(_bank, _plain);
            rlimit limit{};
            getrlimit(RLIMIT_FSIZE, &limit);
            const auto restore = qScopeGuard([limit] { setrlimit(RLIMIT_FSIZE, &limit); });
            limit.rlim_cur = 3 * rate + 100;  // a second, at 24 bits
            std::signal(SIGXFSZ, SIG_IGN);
            setrlimit(RLIMIT_FSIZE, &limit);
            scripted.session.press();
            scripted.hear(sung(warmUp));
            scripted.settle();
            VERIFY_MENTIONS(scripted.failures.at(0), "cannot write");
            VERIFY_MENTIONS(scripted.failures.at(0), "the rest of it is lost");
            QCOMPARE(scripted.session.phase(), Phase::Ready);
        }
        Bank bank = Bank::open(_bank);
        buildBank(bank);
        QCOMPARE(bank.takes().size(), warmUp + 1);
        VERIFY_NEAR(bank.takes().back().seconds(), 1, 0.01);
#else
        QSKIP("this system cannot limit the size of a file");
#endif
    }
};

QTEST_GUILESS_MAIN(SessionTest)
#include "SessionTest.moc"
