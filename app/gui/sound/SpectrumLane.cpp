#include "app/gui/sound/SpectrumLane.h"

#include "analysis/Error.h"

#include <QPainter>

namespace vocalise::gui {

namespace {

QImage render(const Sound& sound, const Viewport& view, bool envelope, double pixelRatio, const Theme& theme) {
    // Close up, a short window shows formants and bursts; further out, a long one shows harmonics.
    const double window = view.end - view.start < 2 ? 0.008 : 0.025;
    const int columns = view.area.width();
    try {
        const Spectrogram spectra =
            envelope ? envelopePicture(sound, view.start, view.end, columns, view.high * 1000)
                     : spectrogram(sound.audio(), view.start, view.end, columns, {window, view.high * 1000});
        return coloured(spectra, powerToDb(square(std::max(1e-3F, sound.waveform->peak()))) - 6, theme)
            .scaled(view.area.size() * pixelRatio, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    } catch (const InputError&) {
        return {};  // the bank has gone; whatever reads it next will say so
    }
}

}  // namespace

QImage coloured(const Spectrogram& spectra, float peakDb, const Theme& theme) {
    constexpr float rangeDb = 70;
    const int bins = static_cast<int>(spectra.levelsDb[0].size());
    QImage image(spectra.levelsDb.size(), bins, QImage::Format_RGB32);
    for (int bin = 0; bin < bins; ++bin) {
        // A voice's spectrum falls with frequency, so the picture is tilted up by 3 dB an octave.
        const float topDb = peakDb - powerToDb(1 + bin * spectra.hzPerBin / 700);
        auto* const line = reinterpret_cast<QRgb*>(image.scanLine(bins - 1 - bin));
        for (int column = 0; column < image.width(); ++column) {
            line[column] =
                theme.heat[static_cast<int>(255 * ramp(spectra.levelsDb[column][bin], topDb - rangeDb, topDb))];
        }
    }
    return image;
}

void SpectrumLane::clear() {
    _whole = _latest = {};
    _firstEditionOfSound = ++_edition;
}

void SpectrumLane::outdate() {
    ++_edition;
}

void SpectrumLane::setShowsEnvelope(bool envelope) {
    _showsEnvelope = envelope;
    clear();
}

void SpectrumLane::draw(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme) {
    const bool isCovered = !_latest.image.isNull() && _latest.view.start <= view.start && _latest.view.end >= view.end;
    for (const Picture* picture : {isCovered ? nullptr : &_whole, &_latest}) {
        if (picture == nullptr || picture->image.isNull()) {
            continue;
        }
        const Viewport source{picture->image.rect(), picture->view.start, picture->view.end};
        const TimeSpan shared{std::max(view.start, source.start), std::min(view.end, source.end)};
        if (shared.seconds() > 0) {
            const auto part = [&](const Viewport& of) {
                return QRectF(of.xOf(shared.start), of.area.top(), of.xOf(shared.end) - of.xOf(shared.start),
                              of.area.height());
            };
            painter.drawImage(part(view), picture->image, part(source));
        }
    }
    if ((_latest.view == view && _latest.edition == _edition) || _painter.isBusy() || sound.audio().length() == 0) {
        return;
    }
    const Sound needed{
        .rate = sound.rate, .waveform = sound.waveform, .tracks = sound.tracks, .envelope = sound.envelope};
    const auto work = [needed, view, theme, envelope = _showsEnvelope && sound.envelope, edition = _edition,
                       ratio = painter.device()->devicePixelRatio()](const Progress&) {
        return Picture{render(needed, view, envelope, ratio, theme), view, edition};
    };
    _painter.run(work, [this](Picture picture) {
        if (picture.edition >= _firstEditionOfSound) {
            const auto span = [](const Picture& own) { return own.image.isNull() ? 0 : own.view.end - own.view.start; };
            _whole = span(picture) >= span(_whole) ? picture : _whole;
            _latest = std::move(picture);
        }
        emit ready();
    });
}

}  // namespace vocalise::gui
