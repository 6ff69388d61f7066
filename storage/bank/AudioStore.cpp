#include "storage/bank/AudioStore.h"

#include <QCryptographicHash>

#include <fstream>

namespace vocalise {

namespace {

template <typename Consume>
void readInPieces(const Path& path, Consume consume) {
    std::ifstream file(path, std::ios::binary);  // QFile cannot open a name that is not Unicode
    for (std::string piece(1 << 20, '\0'); file;) {
        consume(std::string_view(piece.data(), file.read(piece.data(), std::ssize(piece)).gcount()));
    }
    if (!file.eof()) {
        throw fileError(path, "cannot read: " + std::generic_category().message(errno));
    }
}

}  // namespace

std::string storedAudioName(const Path& source) {
    constexpr int digits = 20;
    QCryptographicHash hash(QCryptographicHash::Sha256);
    readInPieces(source, [&](std::string_view bytes) { hash.addData(QByteArrayView(bytes)); });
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
        readInPieces(source, [&](std::string_view bytes) { copy.write(bytes); });
        copy.commit();
    }
    _added.push_back(target);
}

}  // namespace vocalise
