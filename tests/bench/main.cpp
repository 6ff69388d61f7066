#include "app/workflow/Threads.h"

#include <benchmark/benchmark.h>

int main(int argc, char** argv) {
    vocalise::reuseFreedMemory();  // as the programs do
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
        return 2;
    }
    benchmark::RunSpecifiedBenchmarks();
    return 0;
}
