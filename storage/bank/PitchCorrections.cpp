#include "storage/bank/PitchCorrections.h"

#include "storage/bank/Changes.h"
#include "storage/bank/Streams.h"

#include <bit>

namespace vocalise {

namespace {

const StreamType correctionType{pitchCorrectionSignature, {"Frequency", "Measured"}};

}  // namespace

std::string digestOf(const PitchCorrection& correction) {
    std::string text;
    for (const auto& [frame, own] : correction) {
        text += std::to_string(frame) + ' ' + std::to_string(std::bit_cast<std::uint32_t>(own.f0)) + '\n';
    }
    return text.empty() ? text : digestOf(text);
}

PitchCorrection readPitchCorrection(const Bank& bank, const Take& take) {
    const StreamFrames frames = readStream(bank, take.id, correctionType.signature, {0, take.seconds()});
    PitchCorrection correction;
    for (int index = 0; index < frames.size(); ++index) {
        const std::span<const float> row = frames.matrices[index];
        if (row.size() != correctionType.columns.size() ||
            !(row[0] == 0 || (row[0] >= lowestF0 && row[0] <= highestF0))) {
            throw fileError(bank.database().path(), "the f0 correction of take " + take.name + " is damaged");
        }
        correction[nearestFrame(frames.times[index])] = {row[0], row[1]};
    }
    return correction;
}

void writePitchCorrection(Bank& bank, TakeId take, const PitchCorrection& correction) {
    StreamFrames frames;
    for (const auto& [frame, own] : correction) {
        std::ranges::copy(std::array{own.f0, own.measured}, frames.add(frameTime(frame), 2).begin());
    }
    Transaction transaction(bank.database());
    ChangeWatch watch(bank, take, {Aspect::Pitch});
    writeStream(bank, take, correctionType, {"person"}, frames);
    bank.database().execute("UPDATE take SET correction_digest = ? WHERE id = ?", digestOf(correction), take);
    watch.note();
    transaction.commit();
}

}  // namespace vocalise
