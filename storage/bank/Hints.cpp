#include "storage/bank/Hints.h"

#include "storage/bank/StoredNumbers.h"
#include "storage/bank/Streams.h"

namespace vocalise {

namespace {

const StreamType hintType{"XHNT", {"Sound"}};

Provenance hintProvenance(std::span<const std::string> phonemes, const PhoneSet& phones) {
    return {"import", "", joinSymbols(phones.sounded(phonemes))};
}

}  // namespace

void writeHints(Bank& bank, TakeId take, std::span<const std::string> phonemes, std::span<const Hint> hints) {
    StreamFrames frames;
    for (const Hint& hint : hints) {
        frames.add(hint.time, 1).front() = static_cast<float>(hint.sound);
    }
    writeStream(bank, take, hintType, hintProvenance(phonemes, bank.phones()), frames);
}

std::vector<Hint> readHints(const Bank& bank, TakeId take, const Annotation& draft) {
    std::vector<Hint> hints;
    if (const std::optional<Provenance> stored = provenanceOf(bank, take, hintType.signature);
        stored && stored == hintProvenance(draft.phonemes(), bank.phones())) {
        const StreamFrames frames = readStream(bank, take, hintType.signature);
        for (int frame = 0; frame < frames.size(); ++frame) {
            for (const float sound : frames.matrices[frame]) {
                hints.push_back({wholeNumberOf(sound), frames.times[frame]});
            }
        }
    }
    return hints;
}

}  // namespace vocalise
