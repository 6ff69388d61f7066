#include "app/gui/SoundPanel.h"

#include "analysis/Words.h"
#include "app/gui/Strings.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLocale>
#include <QMenu>
#include <QSettings>
#include <QToolButton>

namespace vocalise::gui {

namespace {

QLabel* plainLabel(const char* name, QSizePolicy::Policy width = QSizePolicy::Preferred) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setSizePolicy(width, QSizePolicy::Preferred);
    return label;
}

QString valuesAt(const Sound& sound, double time) {
    const auto number = [](double value, int decimals) { return QLocale().toString(value, 'f', decimals); };
    QStringList parts{SoundPanel::tr("%1 s").arg(number(time, 3))};
    const auto after = std::ranges::upper_bound(sound.annotation.segments, time, {},
                                                [](const Segment& own) { return own.start.time; });
    if (after != sound.annotation.segments.begin()) {
        parts.append(asText(std::prev(after)->phoneme));
    }
    const VoiceAnalysis& tracks = sound.tracks;
    const int frame = std::min(nearestFrame(time), tracks.size() - 1);
    if (frame >= 0 && tracks.pitch.voiced(frame)) {
        const double pitch = hzToMidi(tracks.pitch.f0[frame]);
        const QString cents = QString::asprintf("%+ld", std::lround(100 * (pitch - std::round(pitch))));
        parts << SoundPanel::tr("%1 Hz (%2 %3 cents)")
                     .arg(number(tracks.pitch.f0[frame], 1), asText(noteName(pitch)), cents)
              << SoundPanel::tr("VUF %1 kHz").arg(number(tracks.vuf[frame] / 1000, 1))
              << SoundPanel::tr("Rd %1 (%2% sure)")
                     .arg(number(tracks.rd[frame], 2), number(100 * tracks.rdConfidence[frame], 0));
    } else if (frame >= 0) {
        parts << SoundPanel::tr("unvoiced");
    }
    if (frame >= 0) {
        parts << SoundPanel::tr("%1 sones").arg(number(tracks.loudness[frame], 1));
    }
    return parts.join("   ·   ");
}

}  // namespace

SoundPanel::SoundPanel(QWidget* parent)
    : QWidget(parent), _playAction(new QAction(this)), _title(plainLabel("soundTitle")),
      _subtitle(plainLabel("soundSubtitle", QSizePolicy::Ignored)), _deviceNote(plainLabel("deviceNote")),
      _hint(plainLabel("soundHint")), _readout(plainLabel("readout", QSizePolicy::Ignored)), _view(new SoundView) {
    QFont titleFont = font();
    titleFont.setBold(true);
    _title->setFont(titleFont);
    _hint->setAlignment(Qt::AlignCenter);
    _hint->setWordWrap(true);
    _deviceNote->setText(tr("No sound device"));
    _deviceNote->setToolTip(tr("Nothing can be played. Everything else works, and a phrase can be saved as a file."));
    _readout->setContentsMargins(10, 3, 10, 3);
    _playAction->setObjectName("play");
    _playAction->setShortcut(Qt::Key_Space);
    auto* playButton = new QToolButton;
    playButton->setDefaultAction(_playAction);
    playButton->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);

    auto* header = new QHBoxLayout;
    header->setContentsMargins(10, 4, 8, 4);
    header->setSpacing(12);
    header->addWidget(_title);
    header->addWidget(_subtitle, 1);
    header->addWidget(_deviceNote);
    header->addWidget(playButton);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addLayout(header);
    layout->addWidget(_hint, 1);
    layout->addWidget(_view, 1);
    layout->addWidget(_readout);

    connect(_playAction, &QAction::triggered, this, [this] { _player.isPlaying() ? _player.stop() : play(); });
    connect(&_player, &Player::playingChanged, this, &SoundPanel::updateTransport);
    connect(&_player, &Player::devicesChanged, this, &SoundPanel::updateTransport);
    connect(&_player, &Player::failed, this, &SoundPanel::playbackFailed);
    connect(&_player, &Player::moved, _view, [this](double seconds) { _view->setPlayhead(seconds); });
    connect(_view, &SoundView::cursorMoved, this, &SoundPanel::updateReadout);
    showHint({});
}

void SoundPanel::addActionsTo(QMenu& menu) {
    constexpr double zoomStep = 2;
    menu.addAction(_playAction);
    menu.addSeparator();
    menu.addAction(tr("Zoom &In"), this, [this] { _view->zoom(zoomStep); })
        ->setShortcuts({QKeySequence::ZoomIn, QKeySequence(Qt::CTRL | Qt::Key_Equal)});
    menu.addAction(tr("Zoom &Out"), QKeySequence::ZoomOut, this, [this] { _view->zoom(1 / zoomStep); });
    menu.addAction(tr("Show &All"), Qt::CTRL | Qt::Key_0, this,
                   [this] { _view->showTimes(0, std::numeric_limits<float>::max()); });
    menu.addSeparator();
    for (int index = 0; index < SoundView::Tiers; ++index) {
        const auto lane = static_cast<SoundView::Lane>(index);
        const QString key = QString("lanes/%1").arg(index);
        QAction* const action = menu.addAction(SoundView::titleOf(lane));
        action->setObjectName(key);
        action->setCheckable(true);
        action->setShortcut(QKeySequence(QString("Ctrl+%1").arg(index + 1)));
        action->setChecked(QSettings().value(key, lane <= SoundView::Pitch).toBool());
        _view->setLaneVisible(lane, action->isChecked());
        connect(action, &QAction::toggled, this, [this, lane, key](bool visible) {
            _view->setLaneVisible(lane, visible);
            QSettings().setValue(key, visible);
        });
    }
}

void SoundPanel::showSound(const QString& title, const QString& subtitle, std::shared_ptr<const Sound> sound) {
    _player.stop();
    _title->setText(title);
    _subtitle->setText(subtitle);
    _subtitle->setToolTip(subtitle.isEmpty() ? QString() : asToolTip(subtitle));
    _hint->setVisible(sound == nullptr);
    _view->setVisible(sound != nullptr);
    _view->setSound(std::move(sound));
    updateTransport();
}

void SoundPanel::showHint(const QString& hint) {
    _hint->setText(hint);
    showSound({}, {}, nullptr);
}

void SoundPanel::play() {
    if (_view->sound() && Player::hasDevice()) {
        const Audio& audio = _view->sound()->audio;
        _player.play(audio, _view->cursorTime() < audio.seconds() ? _view->cursorTime() : 0);
    }
}

void SoundPanel::updateTransport() {
    const bool playing = _player.isPlaying();
    _playAction->setText(playing ? tr("&Stop") : tr("&Play"));
    _playAction->setToolTip(tr("Play from the cursor, or stop (Space)"));
    _playAction->setIcon(iconOf(playing ? Symbol::Stop : Symbol::Play, palette().color(QPalette::ButtonText)));
    _playAction->setEnabled(playing || (_view->sound() && Player::hasDevice()));
    _deviceNote->setVisible(!Player::hasDevice());
    if (!playing) {
        _view->setPlayhead(std::nullopt);
    }
}

void SoundPanel::updateReadout() {
    if (!_view->sound()) {
        _readout->clear();
    } else if (_view->cursorTime() > 0) {
        _readout->setText(valuesAt(*_view->sound(), _view->cursorTime()));
    } else {
        _readout->setText(tr("Click to place the cursor. Scroll to zoom, and drag to move."));
    }
}

}  // namespace vocalise::gui
