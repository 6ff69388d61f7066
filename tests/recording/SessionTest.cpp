#include "analysis/voice/Analyser.h"
#include "app/workflow/Build.h"
#include "app/workflow/Check.h"
#include "app/workflow/Languages.h"
#include "app/workflow/script/ScriptDraft.h"
#include "storage/bank/Annotations.h"
#include "tests/support/ScriptedBooth.h"
#include "tests/support/Test.h"

#include <QScopeGuard>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#endif

using Phase = Session::Phase;

/// The logic of a session, on a scripted microphone.
class SessionTest : public QObject {
    Q_OBJECT

    static constexpr int rate = ScriptedBooth::rate;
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

private slots:
    void initTestCase() {
        _spoken = speakInto(_scratch / "spoken", frenchLines(14));
        Bank bank = makeBank(_scratch / "bank", "fr");
        addToScript(bank, draftScript(bank, {.kind = ScriptRequest::Kind::List,
                                             .source = _scratch / "spoken/prompts.tsv",
                                             .layer = {.pitch = 48}}));
        ScriptedBooth booth(bank.folder(), _plain);
        for (int line = 0; line < warmUp; ++line) {
            QCOMPARE(booth.record(sung(line)), "Good");
        }
        QVERIFY(!readAnnotation(bank, bank.take(warmUp)).alignedFrom.empty());  // built on the way
    }

    void init() { copyBank(_scratch / "bank", _bank); }

    void aTakeHoldsEverySampleFromHalfASecondBeforeToAfterTheKey() {
        ScriptedBooth booth(_bank, {.guide = {Guide::None}, .bits = 32});
        QCOMPARE(booth.session.current(), warmUp);
        const Audio all = whiteNoise(3, 0.1, rate);
        booth.hear(all.excerpt(0, rate));
        booth.session.press();
        booth.hear(all.excerpt(rate, rate));
        booth.session.press();
        QCOMPARE(booth.session.current(), warmUp + 1);
        booth.hear(all.excerpt(2 * rate, rate));
        booth.settle();
        QVERIFY(Bank::open(_bank).audioOf(booth.verdicts.at(0).take).readAll().samples ==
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
        ScriptedBooth booth(_bank, _plain);
        for (const auto& [audio, headline] : takes) {
            booth.roomNoise = headline == "Noisy" ? 0.004 : 1e-4;
            booth.wait(1);
            QVERIFY2(booth.record(audio).find(headline) != std::string::npos, headline.c_str());
            QCOMPARE(booth.session.current(), warmUp);
            QCOMPARE(std::ranges::count(checkBank(Bank::open(_bank)).findings, headline,
                                        [](const TakeFinding& own) { return own.finding.headline; }),
                     1);
        }
        booth.session.press();
        booth.hear(sung(warmUp).excerpt(0, rate / 2));
        booth.session.press();
        booth.hear(sung(warmUp).excerpt(rate / 2, rate * 3));
        booth.settle();
        QCOMPARE(std::ranges::count(booth.verdicts.back().faults, "Cut off", &Finding::headline), 1);
        QCOMPARE(booth.record(sung(warmUp)), "Good");
        QCOMPARE(booth.session.statusOf(warmUp).takes, 10);
    }

    void aHeldVowelMustBeLevelAndStraight() {
        Bank bank = makeBank(_scratch / "vowels", "fr");
        addToScript(bank, draftScript(bank, {.kind = ScriptRequest::Kind::Vowels, .pitches = {57}}));
        ScriptedBooth booth(bank.folder(), _plain);
        QCOMPARE(booth.record(held([](double time) { return 70 * std::sin(twoPi * 5.5 * time); })), "Too much vibrato");
        QCOMPARE(booth.record(held([](double time) { return 70 * std::sin(twoPi * time); })), "Unsteady");
        QCOMPARE(booth.record(held([](double time) { return 10 * std::sin(twoPi * time); })), "Good");
    }

    void aDroppedBlockMarksTheTake() {
        ScriptedBooth booth(_bank, _plain);
        booth.session.press();
        booth.wait(0.2);
        booth.lose(rate / 100);
        booth.hear(sung(warmUp));
        booth.session.press();
        booth.wait(0.5);
        booth.settle();
        const Finding found = checkBank(Bank::open(_bank)).findings.at(0).finding;
        QCOMPARE(booth.verdicts.at(0).faults, std::vector{found});
        QCOMPARE(found.kind, FindingKind::Dropout);
        VERIFY_NEAR(found.time, 0.7, 0.001);
    }

    void aBadRetakeDoesNotDisplaceAGoodOneAndSkipsAreKept() {
        {
            ScriptedBooth booth(_bank, _plain);
            QCOMPARE(booth.record(sung(warmUp)), "Good");
            booth.session.redo();
            booth.wait(1);
            booth.session.press();
            booth.wait(0.5);
            booth.settle();
            QVERIFY(booth.verdicts.at(1).take.name == "t10" && !booth.verdicts[1].take.chosen);
            QCOMPARE(booth.session.takeToHear(), booth.verdicts[1].take.id);
            booth.session.skip();
        }
        QCOMPARE(ScriptedBooth(_bank, _plain).session.current(), warmUp + 2);
    }

    void handsFreeByBeatRunsToTheEnd() {
        const Pace pace{120, 2};
        ScriptedBooth booth(_bank, {Flow::Beat, {Guide::Metronome, pace}});
        booth.session.press();
        VERIFY_BELOW(centsBetween(medianOver(trackPitch(booth.played).f0, 0.4, 0.7), midiToHz(48)), 2);
        for (std::size_t line = warmUp; line < _spoken.size(); ++line) {
            while (booth.session.phase() != Phase::Recording || booth.session.current() != line) {
                booth.wait(0.05);
            }
            booth.hear(sung(line));
        }
        booth.wait(3);
        booth.settle();
        QCOMPARE(booth.session.phase(), Phase::Ready);
        QCOMPARE(std::ranges::count(booth.verdicts, std::vector<Finding>{}, &Verdict::faults), 4);
        VERIFY_NEAR(booth.verdicts[0].take.seconds(), 0.5 * booth.session.lines()[warmUp].beats + 2, 0.01);
    }

    void handsFreeByBeatStopsWhenNobodySingsAndResumesThere() {
        {
            ScriptedBooth booth(_bank, {Flow::Beat, {Guide::None, {120, 2}}});
            for (booth.session.press(); booth.session.phase() != Phase::Ready;) {
                booth.wait(0.2);
                if (booth.session.phase() == Phase::CountingIn) {
                    booth.settle();
                }
            }
            QCOMPARE(booth.verdicts.size(), 2);
            QCOMPARE(booth.session.current(), warmUp);
        }
        ScriptedBooth next(_bank, _plain);
        next.settle();
        QCOMPARE(next.session.current(), warmUp);
    }

    void handsFreeBySilenceFollowsTheVoice() {
        ScriptedBooth booth(_bank, {Flow::Silence, {Guide::None}});
        booth.session.press();
        for (std::size_t line = warmUp; line < _spoken.size(); ++line) {
            booth.hear(joined({whiteNoise(0.2, 0.05, rate),
                               whiteNoise(static_cast<double>(line - warmUp + 1), 1e-4, rate), sung(line)}));
            booth.wait(0.8);
        }
        booth.settle();
        QCOMPARE(booth.verdicts.size(), 4);
        for (std::size_t index = 0; index < 4; ++index) {
            QVERIFY(booth.verdicts[index].faults.empty());
            VERIFY_NEAR(booth.verdicts[index].take.seconds(), _spoken[warmUp + index].audio.seconds() + 0.7, 0.2);
        }
    }

    void anExampleIsSungFirstAndItsLeakIsNoTake() {
        ScriptedBooth booth(_bank, {.guide = {Guide::Imitation}});
        booth.session.press();
        booth.wait(0.01);
        std::vector<float> f0 = trackPitch(booth.played).f0;
        std::erase(f0, 0.0F);
        VERIFY_BELOW(centsBetween(median(f0), midiToHz(48)), 15);
        QCOMPARE(booth.session.phase(), Phase::CountingIn);
        booth.session.halt();

        booth.session.setOptions({Flow::Key, {Guide::Metronome, {120, 2}}});
        booth.session.press();
        booth.hear(inRoom(louder(booth.played, 0.2)));
        booth.session.press();
        booth.wait(0.5);
        booth.settle();
        QCOMPARE(booth.verdicts.size(), 1);
        QCOMPARE(booth.verdicts[0].faults.at(0).headline, "Only the guide");
    }

    void anotherDayIsHeldAgainstTheEarlierTakes() {
        ScriptedBooth booth(_bank, _plain);
        for (const auto& [gain, noise] : {std::pair{1.0, 1e-4}, {0.6, 1e-4}, {1.0, 4e-4}}) {
            booth.session.checkSound();
            booth.hear(inRoom(joined({silence(3, rate), louder(_spoken[4].audio, gain), silence(1.5, rate)}), noise));
            booth.settle();
        }
        QCOMPARE(joinSymbols(booth.checks.at(0).problems), "");
        VERIFY_MENTIONS(describe(booth.checks.at(1)), "softer than in the earlier takes");
        VERIFY_MENTIONS(describe(booth.checks.at(2)), "12 dB noisier");
        booth.wait(1);
        booth.record(inRoom(louder(_spoken[warmUp].audio, 0.55)));
        VERIFY_MENTIONS(booth.verdicts.at(0).remark, "softer");
    }

    void aLostMicrophoneKeepsWhatItCaptured() {
        ScriptedBooth booth(_bank, _plain);
        booth.session.press();
        booth.hear(sung(warmUp));
        booth.unplug();
        booth.settle();
        VERIFY_MENTIONS(booth.failures.at(0), "unplugged; what was captured until then is kept");
        QCOMPARE(booth.session.phase(), Phase::Closed);
        QCOMPARE(booth.verdicts.at(0).faults.at(0).headline, "Cut off");
        VERIFY_NEAR(booth.verdicts[0].take.seconds(), 0.5 + sung(warmUp).seconds(), 1e-3);
    }

    void aFullDiskIsToldAndItsTakeIsThereNextTime() {
#ifdef Q_OS_UNIX
        {
            ScriptedBooth booth(_bank, _plain);
            rlimit limit{};
            getrlimit(RLIMIT_FSIZE, &limit);
            const auto restore = qScopeGuard([limit] { setrlimit(RLIMIT_FSIZE, &limit); });
            limit.rlim_cur = 3 * rate + 100;  // a second, at 24 bits
            std::signal(SIGXFSZ, SIG_IGN);
            setrlimit(RLIMIT_FSIZE, &limit);
            booth.session.press();
            booth.hear(sung(warmUp));
            booth.settle();
            VERIFY_MENTIONS(booth.failures.at(0), "cannot write");
            QCOMPARE(booth.session.phase(), Phase::Ready);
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
