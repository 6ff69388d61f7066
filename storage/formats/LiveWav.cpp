#include "storage/formats/LiveWav.h"

#include "storage/formats/SoundFiles.h"

namespace vocalise {

LiveWav::LiveWav(Path path, int rate, int bits, int channels) : _path(std::move(path)), _channels(channels) {
    SF_INFO info{.samplerate = rate,
                 .channels = channels,
                 .format = SF_FORMAT_WAV |
                           (bits == 16 ? SF_FORMAT_PCM_16 : (bits == 24 ? SF_FORMAT_PCM_24 : SF_FORMAT_FLOAT))};
    _file = openSoundFile(_path, SFM_WRITE, info, "cannot write");
    sf_command(_file, SFC_SET_CLIPPING, nullptr, SF_TRUE);
    sf_command(_file, SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
    sf_command(_file, SFC_SET_UPDATE_HEADER_AUTO, nullptr, SF_TRUE);
}

LiveWav::~LiveWav() {
    sf_write_sync(_file);
    sf_close(_file);
}

void LiveWav::write(std::span<const float> samples) {
    const sf_count_t written = sf_write_float(_file, samples.data(), std::ssize(samples));
    _length += written;
    if (written != std::ssize(samples)) {
        throw fileError(_path, std::string("cannot write: ") + sf_strerror(_file));
    }
}

}  // namespace vocalise
