#include "app/gui/record/Meters.h"

#include "analysis/Words.h"
#include "analysis/dsp/Numbers.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Theme.h"
#include "app/gui/sound/Viewport.h"
#include "recording/capture/Speaker.h"

#include <QPainter>

namespace vocalise::gui {

namespace {

const std::deque<Reading>& readingsOf(const RecordingSession* session, std::size_t channel = 0) {
    static const std::deque<Reading> none;
    return session != nullptr && session->input() != nullptr ? session->input()->readings(channel) : none;
}

/// Returns the median MIDI pitch of the last `seconds`, or nothing unless most of that time has a pitch.
std::optional<double> recentPitch(const std::deque<Reading>& readings, double seconds) {
    std::vector<float> f0;
    std::size_t count = 0;
    for (auto own = readings.rbegin(); own != readings.rend() && own->time > readings.back().time - seconds;
         ++own, ++count) {
        if (own->f0 > 0) {
            f0.push_back(own->f0);
        }
    }
    return 2 * f0.size() > count ? std::optional(hzToMidi(median(f0))) : std::nullopt;
}

QFont fontOfHeight(QFont font, double pixels, bool bold = false) {
    font.setPixelSize(std::max(9, static_cast<int>(pixels)));
    font.setBold(bold);
    return font;
}

}  // namespace

PitchTrace::PitchTrace() {
    setAccessibleName(tr("Live pitch"));
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void PitchTrace::follow(const RecordingSession* session) {
    _session = session;
    const std::deque<Reading>& readings = readingsOf(session);
    const std::optional<double> asked = session != nullptr && !session->lines().empty()
                                            ? session->lines()[session->current()].layer.pitch
                                            : std::nullopt;
    if (const std::optional<double> held = recentPitch(readings, 0.4);
        !asked && held && std::abs(*held - _target) > 0.7) {
        _target = std::round(*held);
    }
    _target = asked.value_or(_target);
    // 0.18 s is about one cycle of a vibrato, so the figure stays still enough to be read.
    const std::optional<double> pitch = recentPitch(readings, 0.18);
    _cents = pitch ? std::optional(100 * (*pitch - _target)) : std::nullopt;
    update();
}

void PitchTrace::paintEvent(QPaintEvent* /*event*/) {
    constexpr double seconds = 5;
    constexpr double reach = 160;  // cents
    const Theme theme(palette());
    const std::deque<Reading>& readings = readingsOf(_session);
    const double now = readings.empty() ? 0 : readings.back().time;
    const int unit = std::max(12, std::min(height() / 13, width() / 40));
    const Viewport view{rect().adjusted(7 * unit / 2, 0, -7 * unit, 0), now - seconds, now, -reach, reach};
    QPainter painter(this);
    painter.fillRect(rect(), theme.background);
    const auto across = [&](double top, double bottom) {
        return QRectF(view.area.left(), top, view.area.width(), bottom - top);
    };
    painter.fillRect(across(view.yOf(pitchToleranceCents), view.yOf(-pitchToleranceCents)),
                     mix(theme.background, theme.person, 0.2F));
    for (int cents = -100; cents <= 100; cents += 50) {
        painter.fillRect(across(view.yOf(cents) - (cents == 0 ? 1 : 0), view.yOf(cents) + 1),
                         cents == 0 ? theme.text : theme.grid);
        painter.setFont(fontOfHeight(font(), cents == 0 ? 1.25 * unit : 0.9 * unit, cents == 0));
        painter.setPen(cents == 0 ? theme.text : theme.quietText);
        painter.drawText(QRectF(0, view.yOf(cents) - unit, view.area.left() - 8, 2 * unit),
                         Qt::AlignRight | Qt::AlignVCenter,
                         cents == 0 ? asText(noteName(_target)) : QString::asprintf("%+d", cents));
    }
    paintReadings(painter, view, unit);
    if (_cents) {
        const bool isInTune = std::abs(*_cents) < pitchToleranceCents;
        const QRect side(view.area.right(), 0, width() - view.area.right(), height());
        painter.setPen(isInTune ? theme.person : theme.doubt);
        painter.setFont(fontOfHeight(font(), 2 * unit, true));
        painter.drawText(side, Qt::AlignCenter,
                         std::abs(*_cents) < reach ? QString::asprintf("%+ld", std::lround(*_cents))
                                                   : asText(noteName(_target + *_cents / 100)));
        painter.setFont(fontOfHeight(font(), unit));
        painter.drawText(side.translated(0, 2 * unit), Qt::AlignCenter,
                         isInTune ? tr("cents") : (*_cents < 0 ? tr("flat") : tr("sharp")));
    }
}

void PitchTrace::paintReadings(QPainter& painter, const Viewport& view, int unit) const {
    const Theme theme(palette());
    const double thickness = unit / 3.5;
    std::optional<QPointF> previous;
    for (const Reading& own : readingsOf(_session)) {
        const double cents = own.f0 > 0 ? 100 * (hzToMidi(own.f0) - _target) : 0;
        const QPointF point(view.xOf(own.time), std::clamp(view.yOf(cents), thickness, height() - thickness));
        if (own.f0 > 0 && previous && own.time > view.start && std::abs(point.y() - previous->y()) < 2 * unit) {
            painter.fillRect(QRectF(*previous, point)
                                 .normalized()
                                 .adjusted(-thickness / 2, -thickness / 2, thickness / 2, thickness / 2),
                             std::abs(cents) < pitchToleranceCents ? theme.pitch : theme.doubt);
        }
        previous = own.f0 > 0 ? std::optional(point) : std::nullopt;
    }
}

LevelMeter::LevelMeter() {
    setAccessibleName(tr("Live level"));
    setToolTip(tr("The level, with the peaks above it, in dB of full scale. Keep the solid bar in the marked zone, "
                  "which follows the layer's dynamic. A click puts the clip light out."));
}

void LevelMeter::follow(const RecordingSession* session) {
    constexpr double holdSeconds = 2;
    constexpr double fallDbASecond = 30;
    constexpr float crestOfSinusoidDb = 3;  // The checks count a full-scale sinusoid as 0 dB, and so do the zones.
    const LiveInput* const input = session != nullptr ? session->input() : nullptr;
    _bars.resize(input != nullptr ? input->names().size() : _bars.size());
    const double now = readingsOf(session).empty() ? 0 : readingsOf(session).back().time;
    for (std::size_t channel = 0; channel < _bars.size(); ++channel) {
        Bar& bar = _bars[channel];
        bar = {input != nullptr ? asText(input->names()[channel]) : bar.name,
               input != nullptr ? session->zoneOf(channel) : std::nullopt,
               -100,
               -100,
               -100,
               bar.hasClipped};
        const std::deque<Reading>& readings = readingsOf(session, channel);
        for (auto own = readings.rbegin(); own != readings.rend() && own->time > now - holdSeconds; ++own) {
            const float peakDb = powerToDb(square(own->peak));
            const auto fallDb = static_cast<float>(fallDbASecond * (now - own->time));
            bar.heldDb = std::max(bar.heldDb, peakDb);
            bar.peakDb = std::max(bar.peakDb, peakDb - fallDb);
            bar.levelDb = std::max(bar.levelDb, own->levelDb + crestOfSinusoidDb - fallDb);
            bar.hasClipped = bar.hasClipped || (own->time > _readUpTo && own->peak > 0.995F);
        }
    }
    _readUpTo = now;
    update();
}

void LevelMeter::resetClipLight() {
    for (Bar& bar : _bars) {
        bar.hasClipped = false;
    }
}

void LevelMeter::mousePressEvent(QMouseEvent* /*event*/) {
    resetClipLight();
}

void LevelMeter::paintEvent(QPaintEvent* /*event*/) {
    constexpr double lowestDb = -60;
    const Theme theme(palette());
    const int count = static_cast<int>(_bars.size());
    const int unit = std::max(10, std::min(height() / 16, width() / (2 + 3 * count)));
    const int nameHeight = _bars.front().name.isEmpty() ? unit / 2 : 3 * unit / 2;
    const Viewport all{rect().adjusted(2 * unit, 2 * unit + 4, 0, -nameHeight), 0, 1, lowestDb, 0};
    QPainter painter(this);
    painter.fillRect(rect(), theme.background);
    painter.setFont(fontOfHeight(font(), 0.9 * unit));
    painter.setPen(theme.quietText);
    for (const double db : {-6.0, -20.0, -35.0, -50.0}) {
        painter.drawText(QRectF(0, all.yOf(db) - unit, all.area.left() - 2, 2 * unit),
                         Qt::AlignRight | Qt::AlignVCenter, asText(db, 0));
    }
    const int step = all.area.width() / count;
    for (int index = 0; index < count; ++index) {
        Viewport view = all;
        view.area = {all.area.left() + index * step, all.area.top(), step, all.area.height()};
        paintBar(painter, _bars[index], view, unit);
    }
}

void LevelMeter::paintBar(QPainter& painter, const Bar& bar, const Viewport& view, int unit) const {
    const Theme theme(palette());
    const double margin = view.area.width() / 5.0;
    const auto between = [&](double lowDb, double highDb) {
        const double top = view.yOf(std::clamp(highDb, view.low, view.high));
        return QRectF(view.area.left() + margin, top, view.area.width() - 2 * margin,
                      view.yOf(std::clamp(lowDb, view.low, view.high)) - top);
    };
    QColor colour = theme.wave;
    painter.fillRect(between(view.low, view.high), theme.faintGrid);
    if (bar.zone) {
        // The zone is wider than the bar, so that it is seen behind any level.
        painter.fillRect(between(bar.zone->lowDb, bar.zone->highDb).adjusted(2 - margin, 0, margin - 2, 0),
                         mix(theme.background, theme.person, 0.3F));
        colour = bar.levelDb > bar.zone->highDb ? theme.doubt : (bar.zone->holds(bar.levelDb) ? theme.person : colour);
    }
    painter.fillRect(between(view.low, bar.peakDb), mix(theme.background, colour, 0.45F));
    painter.fillRect(between(view.low, bar.levelDb), colour);
    painter.fillRect(between(bar.heldDb - 0.7, bar.heldDb), theme.text);
    const QRect light(view.area.left() + 2, unit / 3, view.area.width() - 4, 3 * unit / 2);
    painter.fillRect(light, bar.hasClipped ? QColor(0xd61f1f) : theme.faintGrid);
    painter.setPen(bar.hasClipped ? QColor(Qt::white) : theme.grid);
    painter.setFont(fontOfHeight(font(), 0.9 * unit, true));
    painter.drawText(light, Qt::AlignCenter, tr("CLIP"));
    painter.setPen(theme.text);
    painter.setFont(fontOfHeight(font(), 0.9 * unit));
    painter.drawText(QRect(view.area.left(), view.area.bottom(), view.area.width(), height() - view.area.bottom()),
                     Qt::AlignCenter, painter.fontMetrics().elidedText(bar.name, Qt::ElideMiddle, view.area.width()));
}

BeatRow::BeatRow() {
    setAccessibleName(tr("Beat"));
}

void BeatRow::follow(const RecordingSession* session) {
    const auto before = std::tuple(_countIn, _beats, _now, _message);
    const Cue* const cue =
        session != nullptr && session->phase() != RecordingSession::Phase::Resting ? session->cue() : nullptr;
    const bool hasBeat = cue != nullptr && cue->beatSeconds > 0 && session->keepsTime();
    const double time = cue != nullptr ? session->input()->now() - session->cueStart() - Speaker::bufferSeconds / 2 : 0;
    _countIn = hasBeat ? cue->countIn : 0;
    _beats = hasBeat ? cue->beats : 0;
    _now = hasBeat ? std::optional(static_cast<int>(std::floor((time - cue->firstBeat) / cue->beatSeconds)))
                   : std::nullopt;
    _message.clear();
    for (const Label& message : cue != nullptr ? std::span(cue->messages) : std::span<const Label>()) {
        _message = message.start <= time ? asText(message.text) : _message;
    }
    if (before != std::tuple(_countIn, _beats, _now, _message)) {
        update();
    }
}

void BeatRow::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(fontOfHeight(font(), 0.7 * height(), true));
    painter.drawText(rect(), Qt::AlignCenter, _message);
    const double step = std::min(1.3 * height(), width() / (_countIn + _beats + 1.0));
    for (int beat = -_countIn; beat < _beats && _now; ++beat) {
        const QColor colour = beat > *_now ? theme.grid : (beat < 0 ? theme.text : theme.pitch);
        const double radius = step * (beat == *_now ? 0.36 : 0.26) - 1;
        painter.setPen(QPen(colour, step / 14));
        painter.setBrush(beat < 0 ? QBrush() : colour);
        painter.drawEllipse(QPointF(width() / 2.0 + step * (beat + 0.5 + (_countIn - _beats) / 2.0), height() / 2.0),
                            radius, radius);
    }
}

}  // namespace vocalise::gui
