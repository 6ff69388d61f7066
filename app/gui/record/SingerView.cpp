#include "app/gui/record/SingerView.h"

#include "analysis/Words.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Theme.h"
#include "app/gui/record/Meters.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>

namespace vocalise::gui {

/// Shows plain text as large as fits, up to a share of the label's height. Text wraps once two lines fit.
class FittedText final : public QLabel {
public:
    FittedText(const char* name, double share, bool bold, QPalette::ColorRole role = QPalette::Text)
        : _share(share), _bold(bold) {
        setObjectName(name);
        setTextFormat(Qt::PlainText);
        setAlignment(Qt::AlignCenter);
        setForegroundRole(role);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    }

    /// Sets the colour behind the text. An invalid colour removes it.
    void setBand(const QColor& colour) {
        _band = colour;
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        constexpr int smallest = 10;  // pixels
        const QRect box = rect().adjusted(10, 1, -10, -3);
        const auto largest = std::max(smallest, static_cast<int>(_share * height()));
        QFont fitted = font();
        fitted.setBold(_bold);
        int flags = 0;
        for (int size = largest; size >= smallest; size -= 1 + size / 16) {
            fitted.setPixelSize(size);
            flags = static_cast<int>(alignment()) | (2 * size <= height() ? Qt::TextWordWrap : 0);
            if (const QRect needed = QFontMetrics(fitted).boundingRect(box, flags, text());
                needed.width() <= box.width() && needed.height() <= box.height()) {
                break;
            }
        }
        QPainter painter(this);
        if (_band.isValid()) {
            painter.fillRect(rect(), _band);
            painter.setPen(Qt::white);
        }
        painter.setFont(fitted);
        painter.drawText(box, flags, text());
    }

private:
    double _share;
    bool _bold;
    QColor _band;
};

namespace {

using Phase = RecordingSession::Phase;

// These colours are dark enough for white text in either theme.
const QColor red(0xc21f1f);
const QColor green(0x1b7f3b);
const QColor orange(0xb8470b);
const QColor blue(0x1f6f8b);

QString soundedPhonemes(const Prompt& prompt) {
    const std::span<const std::string> all = prompt.phonemes;
    const bool hasMargins = all.size() > 2 && PhoneSet().find(all.front()) && PhoneSet().find(all.back());
    return asText(joinSymbols(hasMargins ? all.subspan(1, all.size() - 2) : all));
}

QString titleOf(const ScriptLine& line) {
    return line.prompt.text.empty() ? soundedPhonemes(line.prompt) : asText(line.prompt.text);
}

}  // namespace

SingerView::SingerView()
    : _place(new FittedText("place", 0.5, false, QPalette::PlaceholderText)),
      _state(new FittedText("state", 0.6, true)), _prompt(new FittedText("prompt", 0.74, true)),
      _phonemes(new FittedText("phonemes", 0.72, false)),
      _next(new FittedText("nextPrompt", 0.7, false, QPalette::PlaceholderText)), _beats(new BeatRow),
      _trace(new PitchTrace), _meter(new LevelMeter), _live(new QHBoxLayout),
      _headline(new FittedText("verdict", 0.72, true)), _details(new FittedText("verdictDetails", 0.37, false)) {
    setWindowTitle(tr("Singer – Vocalise"));
    setAccessibleName(tr("The singer's view"));
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Base);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(420, 340);
    _place->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    auto* top = new QHBoxLayout;
    top->addWidget(_place, 1);
    top->addWidget(_state, 1);
    _live->addWidget(_trace, 40);
    _live->addWidget(_meter);
    _live->addSpacing(10);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addLayout(top, 7);
    layout->addWidget(_prompt, 20);
    layout->addWidget(_phonemes, 8);
    layout->addWidget(_beats, 6);
    layout->addLayout(_live, 35);
    layout->addWidget(_next, 7);
    layout->addWidget(_headline, 9);
    layout->addWidget(_details, 8);
}

void SingerView::showSession(const RecordingSession& session, const QString& advice) {
    if (std::exchange(_phase, session.phase()) != _phase &&
        (_phase == Phase::Recording || _phase == Phase::HearingVoice)) {
        _meter->resetClipLight();
    }
    const std::map<Phase, std::pair<QString, QColor>> states{
        {Phase::Closed, {tr("No microphone"), orange}},       {Phase::Ready, {advice, {}}},
        {Phase::Listening, {tr("Sing when you like"), blue}}, {Phase::Recording, {tr("● Recording"), red}},
        {Phase::HearingRoom, {tr("Sound check"), blue}},      {Phase::HearingVoice, {tr("Sound check"), blue}}};
    const auto [state, colour] = states.contains(_phase) ? states.at(_phase) : std::pair{tr("Get ready"), blue};
    _state->setText(state);
    _state->setBand(colour);
    if (session.lines().empty()) {
        return;
    }
    const ScriptLine& line = session.lines()[session.current()];
    QStringList place{tr("%1 of %2").arg(session.current() + 1).arg(session.lines().size()),
                      line.layer.pitch ? asText(noteName(*line.layer.pitch)) : QString(), asText(line.layer.dynamic),
                      asText(line.layer.colour), line.skipped ? tr("skipped") : QString()};
    place.removeAll(QString());
    _place->setText(place.join(" · "));
    if (_phase == Phase::HearingRoom || _phase == Phase::HearingVoice) {
        _prompt->setText(_phase == Phase::HearingRoom ? tr("Stay silent") : tr("Hold a note"));
        _phonemes->setText(_phase == Phase::HearingRoom ? tr("The room is being measured")
                                                        : tr("as loud as you will sing"));
    } else {
        const QString phonemes =
            titleOf(line).contains(soundedPhonemes(line.prompt)) ? QString() : soundedPhonemes(line.prompt);
        _prompt->setText(titleOf(line));
        _phonemes->setText(QStringList{phonemes, asText(line.comment)}.join("     ").trimmed());
    }
    const std::optional<std::size_t> next = session.upcoming();
    _next->setText(next ? tr("Next: %1").arg(titleOf(session.lines()[*next]))
                        : (session.isLeft(session.current()) ? tr("This is the last one") : QString()));
}

void SingerView::follow(const RecordingSession* session) {
    _beats->follow(session);
    _trace->follow(session);
    _meter->follow(session);
    constexpr std::size_t mostAtFullWidth = 8;
    _live->setStretchFactor(_meter, 2 + 3 * static_cast<int>(std::min(mostAtFullWidth, _meter->bars().size())));
}

void SingerView::tell(const QString& headline, const QString& details, Tone tone) {
    _headline->setText(headline);
    _details->setText(details);
    for (FittedText* text : {_headline, _details}) {
        text->setBand(tone == Tone::Plain ? QColor() : (tone == Tone::Good ? green : orange));
    }
}

void SingerView::closeEvent(QCloseEvent* /*event*/) {
    emit closed();
}

}  // namespace vocalise::gui
