#include "analysis/dsp/Filters.h"
#include "analysis/dsp/Resample.h"
#include "recording/capture/Microphone.h"
#include "recording/capture/Recorder.h"
#include "recording/guide/Cue.h"
#include "recording/monitor/VoiceGate.h"
#include "tests/support/Test.h"

#include <numeric>
#include <random>

class CaptureTest : public QObject {
    Q_OBJECT

    struct Kept {
        std::vector<float> samples;
        CaptureFaults faults;
    };

    class Keeper final : public TakeSink {
    public:
        explicit Keeper(Kept& kept) : _kept(kept) {}
        void write(std::span<const float> samples) override {
            _kept.samples.insert(_kept.samples.end(), samples.begin(), samples.end());
        }
        void finish(const CaptureFaults& faults, const std::string& /*error*/) override { _kept.faults = faults; }

    private:
        Kept& _kept;
    };

    static std::vector<float> counting(int first, int end) {
        std::vector<float> samples(end - first);
        std::iota(samples.begin(), samples.end(), static_cast<float>(first));
        return samples;
    }

    static std::vector<Reading> readingsOf(const Audio& audio) {
        std::vector<Reading> readings;
        Monitor(audio.rate).feed(audio.samples, readings);
        return readings;
    }

private slots:
    void aRingKeepsEverySampleInItsPlaceBetweenTwoThreads() {
        constexpr int total = 2000000;
        SampleRing ring(1000);
        std::atomic<bool> isRead = false;
        std::thread writer([&] {
            std::mt19937 random(1);
            for (int first = 0; first < total;) {
                const int end = std::min(total, first + static_cast<int>(random() % 1500));
                ring.write(counting(std::exchange(first, end), end));
                std::this_thread::yield();
            }
            while (!isRead) {
                ring.write({});
            }
        });
        std::vector<float> all;
        for (std::vector<float> some; std::ssize(all) < total; all.insert(all.end(), some.begin(), some.end())) {
            ring.read(some);
        }
        isRead = true;
        writer.join();
        int lost = 0;
        for (int index = 0; index < total; ++index) {
            QVERIFY(std::isnan(all[index]) || all[index] == static_cast<float>(index));
            lost += std::isnan(all[index]) ? 1 : 0;
        }
        QVERIFY(lost > 0 && lost < total);
    }

    void shortReadsOfAnyTypeGiveTheChosenChannel() {
        const auto check = [](auto left, auto right, SampleType type) {
            CaptureInput input({8000, 3, type, {1}});
            const std::array frames{left, right, left, left, left, left, left, right, left};
            for (const char byte : std::span(reinterpret_cast<const char*>(frames.data()), sizeof frames - 1)) {
                input.deliver({&byte, 1});
            }
            std::vector<float> samples;
            input.forDisk().read(samples);
            QCOMPARE(samples, (std::vector{-0.5F, 0.25F}));
        };
        check(std::int16_t{8192}, std::int16_t{-16384}, SampleType::Int16);
        check(1 << 29, -(1 << 30), SampleType::Int32);
        check(0.25F, -0.5F, SampleType::Float);
    }

    void severalChannelsStayTogetherThroughALoss() {
        CaptureInput input({1000, 3, SampleType::Float, {2, 0}});
        Kept kept;
        {
            Recorder recorder(input.forDisk(), 1000, 2);
            recorder.begin(1, std::make_unique<Keeper>(kept));
            recorder.end(5);
            const std::array frames{0.1F, 9.0F, 0.2F, 0.3F, 9.0F, 0.4F};
            const std::span bytes(reinterpret_cast<const char*>(frames.data()), sizeof frames);
            input.deliver(bytes);
            input.lose(2);
            input.deliver(bytes);
        }
        QCOMPARE(input.position(), 6);
        QCOMPARE(kept.samples, (std::vector<float>{0.4F, 0.3F, 0, 0, 0, 0, 0.2F, 0.1F}));
        VERIFY_NEAR(kept.faults.lostSeconds, 0.002, 1e-9);
        VERIFY_NEAR(kept.faults.lostAt, 0.001, 1e-9);
    }

    void takesReachIntoThePastOverlapAndOwnUpToAnOverflow() {
        SampleRing ring(1000);
        std::array<Kept, 3> kept;
        {
            Recorder recorder(ring, 1000);
            const auto send = [&](int first, int end) {
                ring.write(counting(first, end));
                QTRY_VERIFY(!recorder.isBusy());
            };
            send(0, 900);
            recorder.begin(400, std::make_unique<Keeper>(kept[0]));
            recorder.end(1200);
            recorder.begin(1100, std::make_unique<Keeper>(kept[1]));
            recorder.end(2500);
            send(900, 2100);  // 200 more than the ring holds
            recorder.begin(2600, std::make_unique<Keeper>(kept[2]));
            ring.write(counting(2100, 2700));
        }
        QVERIFY(kept[0].samples == counting(400, 1200) && kept[0].faults == CaptureFaults{});
        QCOMPARE(kept[1].samples.size(), 1400);
        QCOMPARE(kept[1].samples.back(), 2499);
        VERIFY_NEAR(kept[1].faults.lostSeconds, 0.2, 1e-6);
        VERIFY_NEAR(kept[1].faults.lostAt, 0.8, 1e-6);
        QVERIFY(kept[2].samples == counting(2600, 2700) && kept[2].faults.interrupted);
    }

    void theMonitorReadsSteadyNotesWithinFiveCents() {
        for (const int rate : {16000, 44100, 96000}) {
            for (const double hz : {65.0, 82.4, 131.0, 233.1, 349.2, 587.3, 830.6, 1100.0}) {
                const Audio vowel = Vowel{.rate = 44100,
                                          .seconds = 0.2,
                                          .f0 = hz,
                                          .vuf = 5000,
                                          .formants = hz > 200 && hz < 400 ? vowelA : vowelI}
                                        .render();
                for (const Reading& reading : readingsOf(mixed(resample(vowel, rate), whiteNoise(0.2, 0.002, rate)))) {
                    QVERIFY2(reading.time < 0.06 || reading.time > 0.19 || centsBetween(reading.f0 + 1e-9, hz) < 5,
                             qPrintable(QString("%1 Hz for %2 at %3").arg(reading.f0).arg(hz).arg(rate)));
                }
            }
        }
    }

    void theMonitorHearsNoPitchInNoiseOrHumAndReadsTheLevel() {
        for (const Audio& audio : {whiteNoise(0.5, 0.1), silence(0.5), buzz(0.5, 100, 3e-4)}) {
            QVERIFY(std::ranges::all_of(readingsOf(audio), [](const Reading& own) { return own.f0 == 0; }));
        }
        const Audio tone = shaped(silence(0.1), [](double, double time) { return 0.5 * std::sin(twoPi * 600 * time); });
        VERIFY_NEAR(readingsOf(tone).back().levelDb, -9.03, 0.1);
        VERIFY_NEAR(readingsOf(tone).back().peak, 0.5, 0.001);
    }

    void theGateOpensForSingingAndNotForACough() {
        const Audio note = buzz(0.5, 220, 0.1);
        const Audio all = joined({silence(1), whiteNoise(0.3, 0.2), silence(1), whiteNoise(0.15, 0.03), note,
                                  silence(0.4), note, silence(1)});
        VoiceGate gate(0.8);
        int openings = 0;
        for (const Reading& reading : readingsOf(mixed(all, buzz(all.seconds(), 100, 0.003)))) {
            const bool wasOpen = gate.isOpen();
            gate.hear(reading);
            openings += gate.isOpen() && !wasOpen ? 1 : 0;
        }
        QVERIFY(openings == 1 && !gate.isOpen());
        VERIFY_NEAR(gate.start(), 2.3, 0.03);
        VERIFY_NEAR(gate.end(), 3.85, 0.03);
    }

    void aLeakIsToldFromASingerOnTheSameNote() {
        const Audio guide = makeCue(4, {60, 4}, {57, true}).sound;
        Audio leak =
            shaped(joined({silence(0.13, guide.rate), guide}), [](double sample, double) { return 0.02 * sample; });
        leak = mixed(mixed(leak, shaped(joined({silence(0.031, guide.rate), leak}),
                                        [](double sample, double) { return -0.6 * sample; })),
                     whiteNoise(leak.seconds(), 1e-4, guide.rate));
        lowPass(leak, 2000);
        VERIFY_ABOVE(shareOfGuide(leak, guide, 0), 0.8);
        const Audio sung = shaped(silence(4, guide.rate), [](double, double time) {
            return 0.1 * std::sin(twoPi * 220 * time + 3 * std::sin(2.3 * time) + 2 * std::sin(5.1 * time));
        });
        VERIFY_BELOW(shareOfGuide(mixed(leak, sung), guide, 0), 0.3);
    }
};

QTEST_GUILESS_MAIN(CaptureTest)
#include "CaptureTest.moc"
