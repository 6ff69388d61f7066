#include "app/workflow/Build.h"
#include "app/workflow/Import.h"
#include "app/workflow/Languages.h"
#include "storage/bank/Annotations.h"
#include "storage/formats/HtkLabels.h"
#include "tests/support/Banks.h"

#include <benchmark/benchmark.h>

#include <numeric>

namespace {

using namespace vocalise;
using namespace vocalise::testing;

const Path pjs = Path(VOCALISE_SHARED_DIR) / "corpora/pjs";

/// The songs of the PJS corpus, imported but not built.
class Songs {
public:
    [[nodiscard]] static bool arePresent(benchmark::State& state) {
        if (!std::filesystem::exists(pjs)) {
            state.SkipWithError("the corpora are not beside the project");
        }
        return !state.error_occurred();
    }

    Songs() { importRecordings(bank, {pjs / "audio", pjs / "prompts.tsv"}); }

    [[nodiscard]] Annotation truthOf(const Take& take) const {
        return Annotation::fromLabels(readHtkLabels(pjs / "labels" / (take.name + ".lab")), take.seconds(),
                                      bank.phones()[PhoneSet::silence].symbol);
    }

    Scratch scratch;
    Bank bank = makeBank(scratch / "bank", "ja");
};

/// Builds with a person's labels on the first so many songs, and scores the boundaries of the last 49.
void buildWithLabelledSongs(benchmark::State& state) {
    constexpr std::size_t heldOut = 49;
    if (!Songs::arePresent(state)) {
        return;
    }
    Songs songs;
    const std::vector<Take> takes = songs.bank.takes();
    for (const Take& take : std::span(takes).first(state.range())) {
        writeAnnotation(songs.bank, take.id, songs.truthOf(take));
    }
    while (state.KeepRunning()) {
        buildBank(songs.bank);
    }
    std::vector<double> errors;
    for (const Take& take : std::span(takes).last(heldOut)) {
        std::ranges::copy(
            boundaryErrors(readAnnotation(songs.bank, take).annotation, songs.truthOf(take), songs.bank.phones()),
            std::back_inserter(errors));
    }
    state.counters["mean_ms"] = 1000 * std::reduce(errors.begin(), errors.end()) / static_cast<double>(errors.size());
    state.counters["within_20ms"] = 100 * shareWithin(errors, 0.02);
}
BENCHMARK(buildWithLabelledSongs)->Arg(0)->Arg(10)->Iterations(1)->UseRealTime()->Unit(benchmark::kSecond);

/// Imports and builds so many new takes into a built bank.
void addTakes(benchmark::State& state) {
    if (!Songs::arePresent(state)) {
        return;
    }
    Songs songs;
    buildBank(songs.bank);
    const Prompt prompt = songs.bank.takes().front().prompt;
    writePromptTable(songs.scratch / "one.tsv", {&prompt, 1});
    int layer = 0;
    while (state.KeepRunning()) {
        for (int take = 0; take < state.range(); ++take) {
            importRecordings(songs.bank, {.audioFolder = pjs / "audio",
                                          .prompts = songs.scratch / "one.tsv",
                                          .layer = {std::to_string(++layer)}});
        }
        buildBank(songs.bank);
    }
}
BENCHMARK(addTakes)->Arg(0)->Arg(1)->Iterations(3)->UseRealTime()->Unit(benchmark::kMillisecond);

}  // namespace
