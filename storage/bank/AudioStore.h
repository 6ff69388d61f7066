#pragma once

#include "storage/bank/Bank.h"

namespace vocalise {

/// The name under which a bank keeps a recording: a digest of its bytes, so that names cannot collide and the same
/// file is kept once. Throws InputError.
[[nodiscard]] std::string storedAudioName(const Path& source);

/// Copies recordings into a bank's audio folder, and takes them out again unless keep() is called.
/// Lossless files are copied as they are. Lossy ones are decoded, since decoders differ in length and delay.
class AudioIntake {
public:
    explicit AudioIntake(const Bank& bank) : _folder(bank.audioFolder()) {}
    AudioIntake(const AudioIntake&) = delete;
    AudioIntake& operator=(const AudioIntake&) = delete;
    ~AudioIntake();

    /// `name` is storedAudioName(source). Throws InputError.
    void add(const Path& source, const std::string& name);
    void keep() { _added.clear(); }

private:
    Path _folder;
    std::vector<Path> _added;
};

}  // namespace vocalise
