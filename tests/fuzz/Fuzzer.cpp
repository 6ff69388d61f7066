#include "analysis/Error.h"
#include "tests/fuzz/Targets.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>

/// What libFuzzer calls. The environment's VOCALISE_FUZZ_TARGET names the target.

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t largestSize);

namespace {

const vocalise::testing::FuzzTarget& chosenTarget() {
    const char* const name = std::getenv("VOCALISE_FUZZ_TARGET");
    for (const auto& target : vocalise::testing::fuzzTargets()) {
        if (name != nullptr && target.name == name) {
            return target;
        }
    }
    std::fputs("Set VOCALISE_FUZZ_TARGET to the name of a folder in tests/fuzz/inputs.\n", stderr);
    std::_Exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto& target = chosenTarget();
    try {
        target.run({data, data + size});
    } catch (const vocalise::InputError&) {
        return 0;  // a refusal is a right answer
    }
    return 0;
}

/// Changing bytes seldom turns a number in a text into an extreme one and leaves the text around it whole.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t largestSize,
                                               unsigned int seed) {
    constexpr std::array extremes{"0",      "-1",         "2",           "0.5",        "1e-7",
                                  "1e-320", "19999",      "1e15",        "1e308",      "-1e308",
                                  "1/0",    "2147483647", "-2147483648", "4294967296", "65536",
                                  "nan",    "inf",        "1e-308",      "1e308/1e-9", "9223372036854775807"};
    constexpr std::string_view digits = "0123456789";
    std::minstd_rand random(seed);
    std::string text(data, data + size);
    const std::size_t first = text.find_first_of(digits, random() % (size + 1));
    if (random() % 4 != 0 || first == std::string::npos) {
        return LLVMFuzzerMutate(data, size, largestSize);
    }
    text.replace(first, text.find_first_not_of("0123456789.", first) - first, extremes[random() % extremes.size()]);
    text.resize(std::min(text.size(), largestSize));
    std::ranges::copy(text, data);
    return text.size();
}
