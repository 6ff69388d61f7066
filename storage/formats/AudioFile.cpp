#include "storage/formats/AudioFile.h"

#include "storage/WriteError.h"
#include "storage/formats/SoundFiles.h"
#include "storage/formats/Text.h"

#include <QFileDevice>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace vocalise {

namespace {

constexpr SampleIndex piece = 16384;
constexpr SampleIndex longestOnTrust = 1 << 22;  // memory is set aside for as many samples as a header claims
constexpr float largestSample = 1e6F;            // some programs save floats on the scale of 16-bit integers

bool isLossyFormat(int format) {
    const int coding = format & SF_FORMAT_SUBMASK;
    return coding == SF_FORMAT_VORBIS || coding == SF_FORMAT_OPUS || (format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG ||
           coding == SF_FORMAT_MPEG_LAYER_III;
}

std::string extensionOf(int format) {
    SF_FORMAT_INFO info{format & SF_FORMAT_TYPEMASK, nullptr, nullptr};
    sf_command(nullptr, SFC_GET_FORMAT_INFO, &info, sizeof info);
    return std::string(".") + (info.extension != nullptr ? info.extension : "wav");
}

/// libsndfile reads what there is of a short file, and only notes the difference in its log.
bool logSaysTruncated(SNDFILE* file) {
    std::array<char, 4096> log{};
    sf_command(file, SFC_GET_LOG_INFO, log.data(), log.size() - 1);
    return std::ranges::any_of(split(log.data(), '\n'), [](std::string_view line) {
        return (trimmed(line).starts_with("data") || trimmed(line).starts_with("SSND")) &&
               line.find("should be") != std::string_view::npos;
    });
}

QFileDevice& deviceOf(void* data) {
    return *static_cast<QFileDevice*>(data);
}

SF_VIRTUAL_IO deviceAccess() {
    return {[](void* data) -> sf_count_t { return deviceOf(data).size(); },
            [](sf_count_t offset, int whence, void* data) -> sf_count_t {
                QFileDevice& device = deviceOf(data);
                device.seek(offset + (whence == SEEK_CUR ? device.pos() : (whence == SEEK_END ? device.size() : 0)));
                return device.pos();
            },
            [](void* /*bytes*/, sf_count_t /*count*/, void* /*data*/) -> sf_count_t { return 0; },
            [](const void* bytes, sf_count_t count, void* data) -> sf_count_t {
                return deviceOf(data).write(static_cast<const char*>(bytes), count);
            },
            [](void* data) -> sf_count_t { return deviceOf(data).pos(); }};
}

}  // namespace

void AudioFile::Close::operator()(sf_private_tag* file) const {
    sf_close(file);
}

AudioFile::AudioFile(Path path, int channel) : _path(std::move(path)), _channel(channel) {
    requireFile(_path);
    open();
    if (_rate < lowestSampleRate || _rate > highestSampleRate) {
        throw fileError(_path, "its sample rate of " + std::to_string(_rate) + " Hz is outside 8 to 192 kHz");
    }
    requireWithin(_path, limits::channels, _channels);
    if (channel < 0 || channel >= _channels) {
        throw fileError(_path, "has no channel " + std::to_string(channel + 1) + ", only " + std::to_string(_channels));
    }
    settleLength();
}

void AudioFile::settleLength() {
    const SampleIndex longest = static_cast<SampleIndex>(limits::audioHours.most) * 3600 * _rate;
    const auto requireShort = [&](SampleIndex length) {
        if (length > longest) {
            throw fileError(_path, limits::audioHours.refusal());
        }
    };
    requireShort(_length == SF_COUNT_MAX ? 0 : _length);
    if (_lossy || _length == SF_COUNT_MAX) {  // the header only estimates the length, or has none
        std::vector<float> scratch;
        for (_length = 0; decode(piece, scratch) > 0; scratch.clear()) {
            requireShort(_position);
        }
        const SampleIndex counted = _position;
        open();
        _length = counted;
    } else if (_extension == ".flac" && _length > longestOnTrust) {  // libsndfile checks the others against their size
        std::vector<float> last;
        if (sf_seek(_file.get(), _length - 1, SEEK_SET) < 0 || decode(1, last) == 0) {
            throw fileError(_path, "is damaged or cut short: it does not hold the " +
                                       formatNumber(static_cast<double>(_length) / _rate, 0) +
                                       " s that its header claims");
        }
        open();
    }
}

void AudioFile::open() {
    SF_INFO info{};
    _file.reset(openSoundFile(_path, SFM_READ, info, "cannot be read as audio"));
    _rate = info.samplerate;
    _channels = info.channels;
    _length = _length > 0 ? _length : info.frames;
    _lossy = isLossyFormat(info.format);
    _truncated = logSaysTruncated(_file.get());
    _extension = extensionOf(info.format);
    _position = 0;
    _recent.clear();
}

SampleIndex AudioFile::decode(SampleIndex count, std::vector<float>& samples) {
    std::vector<float> frames(std::min(count, piece) * _channels);
    const SampleIndex got = sf_readf_float(_file.get(), frames.data(), std::min(count, piece));
    const std::size_t start = samples.size();
    samples.resize(start + got);
    for (SampleIndex index = 0; index < got; ++index) {
        const float sample = samples[start + index] = frames[index * _channels + _channel];
        if (!(std::abs(sample) <= largestSample)) {
            throw fileError(_path, std::string(std::isnan(sample) ? "holds NaN (not a number)"
                                                                  : "holds an infinite or impossibly large sample") +
                                       " at " + formatNumber(static_cast<double>(_position + index) / _rate, 3) + " s");
        }
    }
    _position += got;
    return got;
}

Audio AudioFile::read(SampleIndex first, SampleIndex count) {
    if (first < _position - std::ssize(_recent) || first > _position) {
        _recent.clear();
        if (!_lossy && sf_seek(_file.get(), first, SEEK_SET) == first) {
            _position = first;
        } else if (!_lossy || first < _position) {
            open();
        }
        for (std::vector<float> skipped; _position < first && decode(first - _position, skipped) > 0; skipped.clear()) {
        }
    }
    Audio audio{_rate};
    audio.samples.reserve(count);
    audio.samples.assign(_recent.end() - std::max<SampleIndex>(0, _position - first), _recent.end());
    while (audio.length() < count) {
        if (decode(count - audio.length(), audio.samples) == 0) {
            throw fileError(_path, "is damaged or cut short at " +
                                       formatNumber(static_cast<double>(_position) / _rate, 3) + " s");
        }
    }
    _recent.assign(audio.samples.end() - std::min<SampleIndex>(audio.length(), _rate), audio.samples.end());
    audio.samples.resize(count);
    return audio;
}

bool AudioFile::holdsFloats() const {
    SF_INFO info{};
    sf_command(_file.get(), SFC_GET_CURRENT_SF_INFO, &info, sizeof info);
    return (info.format & SF_FORMAT_SUBMASK) == SF_FORMAT_FLOAT;
}

void AudioFile::saveDecoded(const Path& path) {
    open();
    AudioWriter writer(path, _rate, AudioWriter::Depth::Float, _channels);
    std::vector<float> frames(piece * _channels);
    while (const SampleIndex got = sf_readf_float(_file.get(), frames.data(), std::ssize(frames) / _channels)) {
        writer.write({frames.begin(), frames.begin() + got * _channels});
    }
    writer.commit();
    open();
}

bool hasAudioExtension(const Path& path) {
    constexpr std::array known{".wav",  ".wave", ".w64", ".rf64", ".flac", ".aif", ".aiff",
                               ".aifc", ".caf",  ".ogg", ".oga",  ".opus", ".mp3"};
    return std::ranges::count(known, lowerCase(toText(path.extension()))) > 0;
}

AudioWriter::AudioWriter(const Path& path, int rate, Depth depth, int channels) : _path(path), _output(path) {
    const std::string extension = lowerCase(toText(path.extension()));
    SF_INFO info{.samplerate = rate, .channels = channels};
    if (extension == ".flac") {
        info.format = SF_FORMAT_FLAC | SF_FORMAT_PCM_24;
    } else if (extension == ".mp3" || extension == ".ogg" || extension == ".opus") {
        throw fileError(path, "audio is written as .wav, .flac or .aiff");
    } else {
        const int integers = depth == Depth::Integer16 ? SF_FORMAT_PCM_16 : SF_FORMAT_PCM_24;
        info.format = (extension.starts_with(".aif") ? SF_FORMAT_AIFF : SF_FORMAT_WAV) |
                      (depth == Depth::Float ? SF_FORMAT_FLOAT : integers);
    }
    static SF_VIRTUAL_IO access = deviceAccess();
    const std::scoped_lock lock(soundFileOpening);
    _file = sf_open_virtual(&access, SFM_WRITE, &info, &_output.device());
    if (_file == nullptr) {
        throw fileError(path, std::string("cannot write: ") + sf_strerror(nullptr));
    }
    sf_command(_file, SFC_SET_CLIPPING, nullptr, SF_TRUE);
    sf_command(_file, SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);  // it holds the time of day
}

AudioWriter::~AudioWriter() {
    if (_file != nullptr) {
        sf_close(_file);
    }
}

void AudioWriter::write(const std::vector<float>& samples) {
    if (sf_write_float(_file, samples.data(), std::ssize(samples)) != std::ssize(samples)) {
        throw writeError(_path, _output.device());
    }
}

void AudioWriter::commit() {
    sf_close(std::exchange(_file, nullptr));
    _output.commit();
}

void writeAudio(const Path& path, const Audio& audio) {
    AudioWriter writer(path, audio.rate);
    writer.write(audio.samples);
    writer.commit();
}

}  // namespace vocalise
