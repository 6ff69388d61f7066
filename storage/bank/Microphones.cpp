#include "storage/bank/Microphones.h"

#include "analysis/Limits.h"
#include "storage/bank/StoredNumbers.h"
#include "storage/bank/Streams.h"

#include <algorithm>

namespace vocalise {

namespace {

const StreamType microphoneLevelsType{microphoneLevelsSignature, {"Level", "Noise", "FlatTops", "ClippingTime"}};

Provenance microphoneLevelsProvenance(const Take& take) {
    return {"microphones/" + std::to_string(microphoneLevelsVersion) + '.' + std::to_string(clippingVersion), "",
            take.audioFile};
}

bool hasNamedMicrophones(const Take& take) {
    return take.channel >= 0 && take.channel < std::ssize(take.microphones) &&
           !take.microphones[take.channel].empty() &&
           std::ssize(take.microphones) - std::ranges::count(take.microphones, std::string()) > 1;
}

}  // namespace

std::vector<std::string> readMicrophones(const Database& database, TakeId take) {
    std::vector<std::string> names;
    Statement rows = database.query(
        "SELECT channel, name FROM microphone WHERE take_id = ? AND channel >= 0 AND channel < ? ORDER BY channel",
        take, static_cast<int>(limits::channels.most));
    while (rows.next()) {
        names.resize(rows.integer(0));  // A rescue may have lost a row.
        names.push_back(rows.text(1));
    }
    return names;
}

void writeMicrophones(Database& database, TakeId take, std::span<const std::string> names) {
    Transaction transaction(database);
    database.execute("DELETE FROM microphone WHERE take_id = ?", take);
    for (int channel = 0; channel < std::ssize(names); ++channel) {
        database.execute("INSERT INTO microphone VALUES (?, ?, ?)", take, channel, names[channel]);
    }
    transaction.commit();
}

std::vector<std::string> microphonesInUse(const Bank& bank, const std::string& layer) {
    std::vector<std::string> names;
    Statement rows = bank.database().query(
        "SELECT microphone.name FROM take JOIN microphone ON take_id = take.id AND microphone.channel = take.channel"
        " JOIN layer ON layer.id = layer_id WHERE chosen AND microphone.name != ''"
        " GROUP BY microphone.name ORDER BY sum(layer.name = ?) DESC, count(*) DESC, min(take.id)",
        layer);
    while (rows.next()) {
        names.push_back(rows.text(0));
    }
    return names;
}

bool lacksMicrophoneLevels(const Bank& bank, const Take& take) {
    return hasNamedMicrophones(take) &&
           provenanceOf(bank, take.id, microphoneLevelsSignature) != microphoneLevelsProvenance(take);
}

void writeMicrophoneLevels(Bank& bank, const Take& take, std::span<const MicrophoneLevels> levels) {
    StreamFrames frames;
    auto next = frames.add(0, levels.size() * microphoneLevelsType.columns.size()).begin();
    for (const MicrophoneLevels& own : levels) {
        next = std::ranges::copy(std::array{own.levelDb, own.noiseDb, static_cast<float>(own.clipping.flatTops),
                                            static_cast<float>(own.clipping.time)},
                                 next)
                   .out;
    }
    writeStream(bank, take.id, microphoneLevelsType, microphoneLevelsProvenance(take), frames);
}

std::vector<MicrophoneLevels> readMicrophoneLevels(const Bank& bank, const Take& take) {
    if (!hasNamedMicrophones(take)) {
        return {};
    }
    const std::size_t columns = microphoneLevelsType.columns.size();
    const StreamFrames frames = readStream(bank, take.id, microphoneLevelsSignature);
    if (frames.size() != 1 || frames.matrices[0].size() < columns * take.microphones.size()) {
        return {};
    }
    std::vector<MicrophoneLevels> levels;
    for (int channel = 0; channel < std::ssize(take.microphones); ++channel) {
        if (const std::span<const float> row = frames.matrices[0].subspan(channel * columns);
            !take.microphones[channel].empty()) {
            levels.insert(channel == take.channel ? levels.begin() : levels.end(),
                          {take.microphones[channel], row[0], row[1], {row[3], wholeNumberOf(row[2])}});
        }
    }
    return levels;
}

}  // namespace vocalise
