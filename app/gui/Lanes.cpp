#include "app/gui/Lanes.h"

#include "analysis/dsp/Spectrogram.h"

#include <QPainter>

namespace vocalise::gui {

namespace {

/// Joins the values of the visible frames. `valueOf` gives nothing where the line should break.
template <typename ValueOf>
void drawTrack(QPainter& painter, const Viewport& view, int frames, const QPen& pen, ValueOf valueOf) {
    const int first = std::max(0, nearestFrame(view.start) - 1);
    const int end = std::min(frames, nearestFrame(view.end) + 2);
    const int step = std::max(1, (end - first) / std::max(1, view.area.width()));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(pen);
    std::optional<QPointF> previous;
    QList<QLineF> lines;  // Qt strokes separate lines far faster than one long one
    for (int frame = first - first % step; frame < end; frame += step) {
        const std::optional<double> value = valueOf(frame);
        const auto point = value ? std::optional(QPointF(view.xOf(frameTime(frame)), view.yOf(*value))) : std::nullopt;
        if (previous && point) {
            lines.append({*previous, *point});
        }
        previous = point;
    }
    painter.drawLines(lines);
}

std::optional<double> onlyIf(bool wanted, double value) {
    return wanted ? std::optional(value) : std::nullopt;
}

void drawClosures(QPainter& painter, const Viewport& view, const std::vector<double>& closures, const Theme& theme) {
    constexpr int narrowestSpacing = 6;  // pixels
    const std::span<const double> visible(std::ranges::lower_bound(closures, view.start),
                                          std::ranges::lower_bound(closures, view.end));
    if (view.end - view.start > 1 || std::ssize(visible) * narrowestSpacing > view.area.width()) {
        return;
    }
    painter.setPen(QPen(theme.vuf, 1));
    for (const double time : visible) {
        painter.drawLine(QLineF(view.xOf(time), view.area.bottom() - 8, view.xOf(time), view.area.bottom()));
    }
}

}  // namespace

void drawWaveform(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme) {
    const Audio& audio = sound.audio;
    const auto sampleAt = [&](int x) {
        return std::clamp<SampleIndex>(std::llround(view.timeAt(x) * audio.rate), 0, audio.length());
    };
    const SampleIndex first = sampleAt(view.area.left());
    const SampleIndex end = sampleAt(view.area.right() + 1);
    const bool showsSamples = end - first < SampleIndex{4} * view.area.width();
    QList<QLineF> lines;
    if (showsSamples) {
        const auto point = [&](SampleIndex n) {
            return QPointF(view.xOf(static_cast<double>(n) / audio.rate), view.yOf(audio.samples[n]));
        };
        for (SampleIndex n = std::max<SampleIndex>(first, 1); n <= std::min(end, audio.length() - 1); ++n) {
            lines.append({point(n - 1), point(n)});
        }
    }
    for (int x = view.area.left(); x <= view.area.right() && !showsSamples; ++x) {
        const SampleIndex from = std::max<SampleIndex>(0, sampleAt(x) - 1);  // overlapping, so that columns touch
        if (from < sampleAt(x + 1)) {
            const auto [low, high] =
                std::ranges::minmax(std::span(audio.samples).subspan(from, sampleAt(x + 1) - from));
            lines.append({QPointF(x, view.yOf(low)), QPointF(x, view.yOf(high) - 0.5)});
        }
    }
    painter.setRenderHint(QPainter::Antialiasing, showsSamples);
    painter.setPen(QPen(theme.wave, 1));
    painter.drawLines(lines);
    drawClosures(painter, view, sound.tracks.closures, theme);
}

void drawPitch(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme) {
    if (sound.targetPitch) {
        painter.setPen(QPen(theme.quietText, 1, Qt::DashLine));
        painter.drawLine(
            QLineF(view.area.left(), view.yOf(*sound.targetPitch), view.area.right(), view.yOf(*sound.targetPitch)));
    }
    const PitchTrack& pitch = sound.tracks.pitch;
    drawTrack(painter, view, pitch.size(), QPen(theme.pitch, 2),
              [&](int frame) { return onlyIf(pitch.voiced(frame), hzToMidi(pitch.f0[frame] + 1e-6)); });
}

void drawVuf(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme) {
    const std::vector<float>& vuf = sound.tracks.vuf;
    drawTrack(painter, view, sound.tracks.size(), QPen(theme.vuf, 1.5),
              [&](int frame) { return onlyIf(vuf[frame] > 0, vuf[frame] / 1000); });
}

void drawRd(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme) {
    const VoiceAnalysis& tracks = sound.tracks;
    QColor faint = theme.rd;
    faint.setAlpha(110);
    drawTrack(painter, view, tracks.size(), QPen(faint, 1),
              [&](int frame) { return onlyIf(tracks.rd[frame] > 0, tracks.rd[frame]); });
    drawTrack(painter, view, tracks.size(), QPen(theme.rd, 2),
              [&](int frame) { return onlyIf(tracks.rdConfidence[frame] > 0.5F, tracks.rd[frame]); });
}

void drawLoudness(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme) {
    drawTrack(painter, view, sound.tracks.size(), QPen(theme.wave, 1.5),
              [&](int frame) { return std::optional<double>(sound.tracks.loudness[frame]); });
}

QImage renderSpectrogram(const Viewport& view, const Audio& audio, float peakDb, const Theme& theme) {
    constexpr float rangeDb = 70;
    // Close up, a short window shows formants and bursts; further out, a long one shows harmonics.
    const double window = view.end - view.start < 1 ? 0.008 : 0.025;
    const Spectrogram spectra =
        spectrogram(audio, view.start, view.end, std::max(1, view.area.width()), {window, view.high * 1000});
    const int bins = static_cast<int>(spectra.levelsDb[0].size());
    QImage image(spectra.levelsDb.size(), bins, QImage::Format_RGB32);
    for (int bin = 0; bin < bins; ++bin) {
        // Voices fall with frequency, so the picture is tilted up by 3 dB an octave.
        const float topDb = peakDb - powerToDb(1 + bin * spectra.hzPerBin / 700);
        auto* const line = reinterpret_cast<QRgb*>(image.scanLine(bins - 1 - bin));
        for (int column = 0; column < image.width(); ++column) {
            line[column] =
                theme.heat[static_cast<int>(255 * ramp(spectra.levelsDb[column][bin], topDb - rangeDb, topDb))];
        }
    }
    return image.scaled(view.area.size(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

}  // namespace vocalise::gui
