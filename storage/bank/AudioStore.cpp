#include "storage/bank/AudioStore.h"

#include <QCryptographicHash>
#include <QFile>

namespace vocalise {

namespace {

template <typename Consume>
void readInPieces(const Path& path, Consume consume) {
    QFile file(QString::fromStdString(toText(path)));
    file.open(QIODevice::ReadOnly);
    while (file.error() == QFile::NoError && !file.atEnd()) {
        consume(file.read(1 << 20));
    }
    if (file.error() != QFile::NoError) {
        throw fileError(path, "cannot read: " + file.errorString().toStdString());
    }
}

}  // namespace

std::string storedAudioName(const Path& source) {
    constexpr int digits = 20;
    QCryptographicHash hash(QCryptographicHash::Sha256);
    readInPieces(source, [&](const QByteArray& bytes) { hash.addData(bytes); });
    const AudioFile file(source);
    return hash.result().toHex().left(digits).toStdString() + (file.isLossy() ? ".wav" : file.extension());
}

AudioIntake::~AudioIntake() {
    std::error_code ignored;
    for (const Path& path : _added) {
        std::filesystem::remove(path, ignored);
    }
}

void AudioIntake::add(const Path& source, const std::string& name) {
    const Path target = _folder / name;
    if (std::error_code error; std::filesystem::exists(target, error)) {
        return;
    }
    makeFolder(_folder);
    if (AudioFile file(source); file.isLossy()) {
        file.saveDecoded(target);
    } else {
        OutputFile copy(target);
        readInPieces(source, [&](const QByteArray& bytes) {
            copy.write({bytes.data(), static_cast<std::size_t>(bytes.size())});
        });
        copy.commit();
    }
    _added.push_back(target);
}

}  // namespace vocalise
