#include "analysis/alignment/Trellis.h"
#include "tests/support/Test.h"

#include <random>

namespace {

/// A small random chain, and its best score found by trying every segmentation.
struct Problem {
    explicit Problem(std::mt19937& random)
        : frames(int(random() % 12)), sums(1 + random() % 4), bonuses(sums.size()), durations(sums.size()) {
        std::uniform_real_distribution<float> score(-3, 1);
        FrameRange window{0, 1};
        for (std::size_t state = 0; state < sums.size(); ++state) {
            for (int time = 0; time <= frames; ++time) {
                sums[state].push_back(time > 0 ? sums[state].back() + score(random) : 0);
                bonuses[state].push_back(score(random));
            }
            durations[state] = {std::vector<float>(2 + random() % 4), -0.3F};
            std::ranges::generate(durations[state].table, [&] { return score(random); });
            window.first = std::min(frames, window.first + int(random() % 3));
            window.end = std::clamp(window.end + int(random() % 8), window.first + 1, frames + 1);
            states.push_back({sums[state], bonuses[state], &durations[state],
                              state + 1 < sums.size() ? window : FrameRange{frames, frames + 1}});
        }
    }

    [[nodiscard]] float stay(std::size_t state, int start, int end) const {
        return durations[state](end - start) +
               (end > start ? bonuses[state][start] + sums[state][end] - sums[state][start] : 0);
    }

    [[nodiscard]] float bestFrom(std::size_t state, int start) const {
        if (state >= sums.size()) {
            return 0;
        }
        float best = -1e20F;
        for (int end = start; end < states[state].mayEnd.end; ++end) {
            best = end >= states[state].mayEnd.first
                       ? std::max(best, stay(state, start, end) + bestFrom(state + 1, end))
                       : best;
        }
        return best;
    }

    int frames;
    std::vector<std::vector<float>> sums;
    std::vector<std::vector<float>> bonuses;
    std::vector<DurationScores> durations;
    std::vector<ChainState> states;
};

}  // namespace

class TrellisTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithExhaustiveSearch() {
        std::mt19937 random(7);
        for (int trial = 0; trial < 500; ++trial) {
            const Problem problem(random);
            const int last = static_cast<int>(problem.states.size()) - 1;
            const float best = problem.bestFrom(0, 0);
            Trellis trellis(problem.states);
            VERIFY_NEAR(trellis.score(last, problem.frames), best, 1e-3);

            const std::vector<int> times = trellis.bestPath(last, problem.frames);
            trellis.sweepBack(last, problem.frames);
            float total = 0;
            for (int state = 0; state <= last; ++state) {
                total += problem.stay(state, times[state], times[state + 1]);
                const FrameRange starts = trellis.mayStart(state);
                for (int time = starts.first; time < starts.end; ++time) {
                    VERIFY_NEAR(trellis.after(state)[time - starts.first], problem.bestFrom(state, time), 1e-3);
                }
            }
            VERIFY_NEAR(total, best, 1e-3);
        }
    }
};

QTEST_GUILESS_MAIN(TrellisTest)
#include "TrellisTest.moc"
