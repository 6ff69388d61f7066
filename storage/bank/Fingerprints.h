#pragma once

#include "storage/bank/Bank.h"

/// How a bank knows that its audio files are as it stored them.
namespace vocalise {

struct Fingerprint {
    std::string digest;
    std::int64_t bytes = 0;
    std::int64_t modified = 0;

    friend bool operator==(const Fingerprint&, const Fingerprint&) = default;
};

/// Of a file's bytes: the first 20 hexadecimal digits of their SHA-256. Throws InputError.
[[nodiscard]] std::string digestOfFile(const Path& path);
/// Milliseconds since 1970; 0 if there is no such file.
[[nodiscard]] std::int64_t modificationTime(const Path& path);
/// For a file whose digest is known.
[[nodiscard]] Fingerprint fingerprintOf(const Path& path, std::string digest);

enum class AudioState { Intact, Missing, Truncated, Changed, Unreadable };

/// "is missing", and so on.
[[nodiscard]] std::string describe(AudioState state);

enum class Scrutiny {
    Quick,    ///< A file of the noted size and time is taken to be intact.
    Thorough  ///< Every byte is read.
};

struct AudioInspection {
    AudioState state = AudioState::Intact;
    /// Of an intact file that the bank has another note of, or none, as after it was copied or upgraded.
    std::optional<Fingerprint> unnoted;
};

/// `file` is a name in the audio folder.
[[nodiscard]] AudioInspection inspectAudio(const Bank& bank, const std::string& file, Scrutiny scrutiny);
void noteFingerprint(Bank& bank, const std::string& file, const Fingerprint& fingerprint);
[[nodiscard]] std::optional<Fingerprint> notedFingerprint(const Bank& bank, const std::string& file);

}  // namespace vocalise
