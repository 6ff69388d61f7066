#include "app/gui/sound/SoundCommands.h"

#include "app/gui/common/Icons.h"
#include "app/gui/common/Widgets.h"

#include <QEvent>
#include <QToolBar>
#include <QToolButton>

namespace vocalise::gui {

SoundCommands::SoundCommands(Commands& commands) : _commands(commands) {
    addPlayCommands();
    addViewCommands();
    connect(&_player, &Player::playingChanged, this, &SoundCommands::updateActions);
    connect(&_player, &Player::devicesChanged, this, &SoundCommands::updateActions);
    connect(&_player, &Player::devicesChanged, this, &SoundCommands::devicesChanged);
    connect(&_player, &Player::failed, this, &SoundCommands::failed);
    connect(&_player, &Player::moved, this, &SoundCommands::follow);
    updateActions();
}

void SoundCommands::addPlayCommands() {
    const auto add = [this](const Command& command, const std::function<void()>& run) {
        _playing << _commands.add(Menu::Play, command, run);
        _playing.back()->setAutoRepeat(false);
    };
    const auto playTier = [this](Tier tier) { play(_view->tiers().spanAt(tier, _view->focusTime())); };
    const auto replay = [this](bool) {
        if (_player.isPlaying() && _isOwnSound) {
            play(_played);
        }
    };
    add({"play", tr("&Play or Stop"), Qt::Key_Space,
         tr("Play the selection, around the selected mark, or from the cursor"), "play"},
        [this] { playOrStop(); });
    add({"playTake", tr("Play &All"), Qt::SHIFT | Qt::Key_Space, tr("Play from the start to the end")}, [this] {
        play({0, _view->sound().seconds()});
    });
    add({"playView", tr("Play the &View"), Qt::CTRL | Qt::Key_Space, tr("Play what is on the screen")},
        [this] { play(_view->times()); });
    add({"playPhoneme", tr("Play the P&honeme"), Qt::Key_P, tr("Play the phoneme at the cursor")},
        [=] { playTier(Tier::Phoneme); });
    add({"playBefore", tr("Play the Phoneme &Before"), Qt::Key_O, tr("Play the phoneme before the one at the cursor")},
        [this] {
            const Tiers tiers = _view->tiers();
            play(tiers.spanAt(Tier::Phoneme, tiers.spanAt(Tier::Phoneme, _view->focusTime()).start - 1e-9));
        });
    add({"playDiphone", tr("Play the &Diphone"), Qt::Key_D, tr("Play the diphone at the cursor")},
        [=] { playTier(Tier::Diphone); });
    _commands.separate(Menu::Play);
    _playing << _commands.addToggle(Menu::Play, {"loop", tr("&Loop"), Qt::Key_L, tr("Play over and over"), "loop"},
                                    replay)
             << _commands.addToggle(
                    Menu::Play, {"slow", tr("&Slow"), Qt::Key_S, tr("Play at half speed, at the same pitch"), "slow"},
                    replay);
}

void SoundCommands::addViewCommands() {
    const auto add = [this](const Command& command, const std::function<void()>& run) {
        _viewing << _commands.add(Menu::View, command, run);
    };
    const auto scroll = [this](double pages) {
        const TimeSpan times = _view->times();
        _view->showTimes(times.start + pages * times.seconds(), times.end + pages * times.seconds());
    };
    add({"zoomIn", tr("Zoom &In"), Qt::CTRL | Qt::Key_Equal, tr("Zoom in"), "zoom-in"}, [this] { _view->zoom(2); });
    add({"zoomOut", tr("Zoom &Out"), Qt::CTRL | Qt::Key_Minus, tr("Zoom out"), "zoom-out"},
        [this] { _view->zoom(0.5); });
    add({"zoomSelection", tr("&Zoom to the Selection"), Qt::Key_Z,
         tr("Zoom to the selection, or to the phoneme at the cursor")},
        [this] {
            const TimeSpan span =
                _view->selection().value_or(_view->tiers().spanAt(Tier::Phoneme, _view->cursorTime()));
            _view->showTimes(span.start - span.seconds() / 2, span.end + span.seconds() / 2);
        });
    add({"zoomAll", tr("Show A&ll"), Qt::CTRL | Qt::Key_0, tr("Show the whole sound"), "zoom-all"},
        [this] { _view->showTimes(0, _view->sound().seconds()); });
    add({"scrollBack", tr("Scroll Back"), Qt::Key_Comma, tr("Move half a view earlier")}, [=] { scroll(-0.5); });
    add({"scrollOn", tr("Scroll On"), Qt::Key_Period, tr("Move half a view later")}, [=] { scroll(0.5); });
    _commands.separate(Menu::View);
    const QList<Command> lanes{
        {"waveformLane", tr("Waveform"), Qt::CTRL | Qt::Key_1, tr("Show the waveform and the glottal closures")},
        {"spectrumLane", tr("Spectrum"), Qt::CTRL | Qt::Key_2, tr("Show the spectrogram or the envelope")},
        {"pitchLane", tr("Pitch"), Qt::CTRL | Qt::Key_3, tr("Show f0")},
        {"vufLane", tr("VUF"), Qt::CTRL | Qt::Key_4, tr("Show the frequency up to which the sound is harmonic")},
        {"rdLane", tr("Rd"), Qt::CTRL | Qt::Key_5, tr("Show how tense or lax the voice is")},
        {"loudnessLane", tr("Loudness"), Qt::CTRL | Qt::Key_6, tr("Show the loudness")}};
    for (const Command& lane : lanes) {
        _lanes << _commands.addSetting(Menu::View, lane, _lanes.size() <= static_cast<int>(Lane::Pitch),
                                       [this](bool) { applyLanes(); });
    }
    _commands.addSetting(
        Menu::View,
        {"envelope", tr("Envelope"), Qt::CTRL | Qt::Key_7, tr("Show the true envelope in place of the spectrogram")},
        false, [this](bool on) {
            _showsEnvelope = on;
            applyLanes();
        });
    _commands.separate(Menu::View);
}

void SoundCommands::serve(SoundPanel& panel, const std::function<void(QToolBar&)>& more, Lanes lanes) {
    QToolBar& bar = panel.toolBar();
    bar.addActions({_commands["play"], _commands["loop"], _commands["slow"]});
    QLabel* const note = hintLabel("deviceNote", tr("No sound device"));
    note->setWordWrap(false);
    note->setContentsMargins(4, 0, 4, 0);
    note->setToolTip(tr("Nothing can be played. Everything else works, and a phrase can be saved as a file."));
    _deviceNotes << bar.addWidget(note);
    if (more) {
        more(bar);
    }
    bar.addWidget(spring());
    if (lanes == Lanes::All) {
        bar.addAction(_commands["envelope"]);
        bar.addActions(_lanes.mid(static_cast<int>(Lane::Vuf)));
        bar.addSeparator();
    }
    bar.addActions({_commands["zoomOut"], _commands["zoomIn"], _commands["zoomAll"]});
    _views.append({&panel.view(), lanes});
    panel.view().installEventFilter(this);
    applyLanes();
    updateActions();
}

bool SoundCommands::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Show && !event->spontaneous()) {
        stop();
        _view = static_cast<SoundView*>(watched);
        updateActions();
    } else if (event->type() == QEvent::Hide && !event->spontaneous() && watched == _view) {
        stop();
        _view = nullptr;
        updateActions();
    }
    return false;
}

void SoundCommands::playOrStop() {
    constexpr double aroundMark = 0.4;  // seconds
    const double cursor = _view->cursorTime();
    const double end = _view->sound().seconds();
    if (_player.isPlaying()) {
        stop();
    } else if (_view->selectedMark()) {
        play({cursor - aroundMark, cursor + aroundMark});
    } else {
        play(_view->selection().value_or(TimeSpan{cursor < end ? cursor : 0, end}));
    }
}

void SoundCommands::play(TimeSpan span) {
    // Slowed sound must be made in full before any of it plays, so it is cut to this many seconds.
    constexpr double longestSlowed = 30;
    if (_view == nullptr || _view->sound().audio().length() == 0) {
        return;
    }
    const double stretch = _commands["slow"]->isChecked() ? 2 : 1;
    span = {std::max(0.0, span.start), std::min(span.end, _view->sound().seconds())};
    span.end = stretch == 1 ? span.end : std::min(span.end, span.start + longestSlowed);
    playInstead([waveform = _view->sound().waveform, span,
                 stretch] { return clipOf(waveform->audio(), span.start, span.end, stretch); },
                span);
    _isOwnSound = true;
}

void SoundCommands::playInstead(std::function<Audio()> make, TimeSpan span) {
    _played = span;
    _isOwnSound = false;
    _player.play(std::move(make), _view != nullptr && _commands["loop"]->isChecked());
}

void SoundCommands::follow(double share) {
    if (_view == nullptr || _played.seconds() == 0) {
        return;
    }
    const double time = std::lerp(_played.start, _played.end, share);
    const TimeSpan shown = _view->times();
    // The view scrolls by a page when the playhead runs off it, but not once the user has scrolled away.
    if (time > shown.end && shown.contains(_view->playhead().value_or(-1)) && !_view->selectedMark()) {
        _view->showTimes(time, time + shown.seconds());
    }
    _view->setPlayhead(time);
}

void SoundCommands::applyLanes() {
    for (const auto& [view, shown] : std::as_const(_views)) {
        for (int lane = 0; lane < _lanes.size(); ++lane) {
            view->setLaneVisible(static_cast<Lane>(lane),
                                 _lanes[lane]->isChecked() &&
                                     (shown == Lanes::All || static_cast<Lane>(lane) <= Lane::Spectrum));
        }
        view->setShowsEnvelope(_showsEnvelope);
    }
}

void SoundCommands::updateActions() {
    const bool hasDevice = Player::hasDevice();
    for (QAction* action : std::as_const(_playing)) {
        action->setEnabled(_view != nullptr && hasDevice);
    }
    for (QAction* action : std::as_const(_viewing)) {
        action->setEnabled(_view != nullptr);
    }
    for (QAction* note : std::as_const(_deviceNotes)) {
        note->setVisible(!hasDevice);
    }
    _commands["play"]->setIcon(iconNamed(_player.isPlaying() ? "stop" : "play"));
    if (_view != nullptr && !_player.isPlaying()) {
        _view->setPlayhead(std::nullopt);
    }
}

}  // namespace vocalise::gui
