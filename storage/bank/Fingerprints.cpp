#include "storage/bank/Fingerprints.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QFileInfo>

namespace vocalise {

namespace {

constexpr int digestDigits = 20;

/// Before version 4 a bank noted nothing, and only the name can speak for a file. That of a lossy recording is the
/// digest of its original, so a WAV of floats may differ from its name.
AudioState stateByName(const Path& path, const std::string& digest) {
    if (const std::string stem = toText(path.stem()); stem == digest || stem.size() != digestDigits) {
        return AudioState::Intact;
    }
    try {
        const AudioFile audio(path);
        return audio.isTruncated() ? AudioState::Truncated
                                   : (audio.holdsFloats() ? AudioState::Intact : AudioState::Changed);
    } catch (const InputError&) {
        return AudioState::Changed;
    }
}

}  // namespace

std::string digestOfFile(const Path& path) {
    QCryptographicHash hash(QCryptographicHash::Sha256);
    readInPieces(path, [&](std::string_view bytes) { hash.addData(QByteArrayView(bytes)); });
    return hash.result().toHex().left(digestDigits).toStdString();
}

std::int64_t modificationTime(const Path& path) {
    const QDateTime time = QFileInfo(QString::fromStdString(toText(path))).lastModified();
    return time.isValid() ? time.toMSecsSinceEpoch() : 0;
}

Fingerprint fingerprintOf(const Path& path, std::string digest) {
    std::error_code error;
    return {std::move(digest), static_cast<std::int64_t>(std::filesystem::file_size(path, error)),
            modificationTime(path)};
}

std::string describe(AudioState state) {
    return std::array{"is intact", "is missing", "has been cut short", "has changed since it was imported",
                      "cannot be read"}[static_cast<std::size_t>(state)];
}

AudioInspection inspectAudio(const Bank& bank, const std::string& file, Scrutiny scrutiny) {
    const Path path = bank.audioFolder() / toPath(file).filename();
    if (std::error_code error; !std::filesystem::is_regular_file(path, error)) {
        return {AudioState::Missing};
    }
    const std::optional<Fingerprint> noted = notedFingerprint(bank, file);
    Fingerprint found = fingerprintOf(path, noted ? noted->digest : "");
    if (noted && found.bytes != noted->bytes) {
        return {found.bytes < noted->bytes ? AudioState::Truncated : AudioState::Changed};
    }
    if (found == noted && scrutiny == Scrutiny::Quick) {
        return {};
    }
    try {
        found.digest = digestOfFile(path);
    } catch (const InputError&) {
        return {AudioState::Unreadable};
    }
    const AudioState state = !noted ? stateByName(path, found.digest)
                                    : (found.digest == noted->digest ? AudioState::Intact : AudioState::Changed);
    return {state, state == AudioState::Intact && found != noted ? std::optional(found) : std::nullopt};
}

void noteFingerprint(Bank& bank, const std::string& file, const Fingerprint& fingerprint) {
    bank.database().execute("INSERT OR REPLACE INTO audio VALUES (?, ?, ?, ?)", file, fingerprint.digest,
                            fingerprint.bytes, fingerprint.modified);
}

std::optional<Fingerprint> notedFingerprint(const Bank& bank, const std::string& file) {
    Statement row = bank.database().query("SELECT digest, bytes, modified FROM audio WHERE file = ?", file);
    return row.next() ? std::optional<Fingerprint>({row.text(0), row.integer(1), row.integer(2)}) : std::nullopt;
}

}  // namespace vocalise
