#include "app/gui/sing/SingPage.h"

#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/gui/sing/SingPanel.h"
#include "app/gui/sing/UnitStrip.h"
#include "app/gui/sound/SoundCommands.h"

#include <QComboBox>
#include <QMenu>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolBar>
#include <QToolButton>

namespace vocalise::gui {

namespace {

/// Returns the phrase that holds a time, or else the next one, cut down to a few seconds around it. The lengths are
/// estimates of what is enough to hear an edit.
TimeSpan phraseAround(const Song& song, double time) {
    constexpr double before = 1.5;
    constexpr double after = 2.5;
    const std::vector<SungUnit>& units = song.units;
    auto first = std::min(std::ranges::upper_bound(units, time, {}, &SungUnit::end), std::prev(units.end()));
    time = std::clamp(time, first->start, first->end);
    auto last = first;
    const auto touchesNext = [](auto unit) { return std::next(unit)->start < unit->end + 1e-3; };
    while (first != units.begin() && touchesNext(std::prev(first)) && first->start > time - before) {
        --first;
    }
    while (std::next(last) != units.end() && touchesNext(last) && last->end < time + after) {
        ++last;
    }
    return {first->start, last->end};
}

void offerOnRightClick(QWidget* widget, const Commands& commands, const std::vector<const char*>& names) {
    for (const char* name : names) {
        widget->addAction(commands[name]);
    }
    widget->setContextMenuPolicy(Qt::ActionsContextMenu);
}

}  // namespace

SingPage::SingPage(Workbench& workbench, Jobs& jobs, Commands& commands, SoundCommands& sound)
    : _workbench(workbench), _commands(commands), _sound(sound), _book(workbench), _renderer(workbench, _book),
      _panel(new SoundPanel("songView")), _roll(new PianoRoll(_panel->view())), _units(new UnitStrip(_panel->view())),
      _editor(*_roll, _book, workbench.catalogue()), _phraseCommands(workbench, jobs, commands, _book, *_roll, _editor),
      _expression(workbench, jobs, commands, _book, _panel->view()), _engines(new QComboBox),
      _remarks(new ElidedLabel("singRemarks")), _followBar(new QWidget), _empty(new EmptyState("singHint")),
      _states(new QStackedWidget) {
    addCommands();
    layOut();
    connect(&workbench.catalogue(), &Catalogue::reset, this, &SingPage::showBank);
    connect(&_book, &PhraseBook::opened, this, [this] {
        _pendingPlayback.reset();
        _sound.stop();
        setFollowed({});
        _roll->select({});
        _roll->setSheet(_book.phrase()->sheet);
        _showsAllNext = true;
        showRendition();
    });
    connect(&_book, &PhraseBook::edited, this, [this](std::optional<double> beat) {
        _roll->setSheet(_book.phrase()->sheet);
        if (beat && _commands["playEdits"]->isChecked()) {
            _pendingPlayback = {beat};
        }
        updateActions();
    });
    connect(&_phraseCommands, &PhraseCommands::scoreOpened, this, [this] { _pendingPlayback.emplace(); });
    connect(&_expression, &ExpressionControls::hearingWanted, this, [this] { _pendingPlayback.emplace(); });
    connect(&_renderer, &PhraseRenderer::sung, this, &SingPage::onSung);
    connect(&_renderer, &PhraseRenderer::singingChanged, this, &SingPage::updateActions);
    connect(&_renderer, &PhraseRenderer::failed, this, [this](const QString& message) {
        if (_states->currentWidget() != _empty) {
            emit _workbench.failed(message);
        }
    });
    connect(&_sound, &SoundCommands::devicesChanged, this, &SingPage::updateActions);
    connect(_roll, &PianoRoll::selectionChanged, this, &SingPage::updateActions);
    connect(_units, &UnitStrip::selectionChanged, this, &SingPage::updateActions);
    connect(_units, &UnitStrip::activated, commands["openUnit"], &QAction::trigger);
    updateActions();
}

void SingPage::addCommands() {
    _commands.add(Menu::Sing,
                  {"roughest", tr("Next Roughest &Join"), Qt::Key_U,
                   tr("Select the joins in turn, roughest first, and play them")},
                  [this] {
                      _units->selectNextRoughest();
                      _units->setFocus();
                      listen(_panel->view().focusTime());
                  });
    _commands.add(Menu::Sing,
                  {"openUnit",
                   tr("Open the Unit in the &Annotator"),
                   {},
                   tr("Correct the marks of the selected unit, and hear the phrase after each edit")},
                  [this] {
                      const SungUnit unit = *_units->selected();
                      setFollowed(unit);
                      emit unitRequested(unit);
                  });
    _commands.addToggle(Menu::Sing, {"pin", tr("&Pin"), {}, tr("Keep the selected unit in this place"), "pin"},
                        [this](bool on) { pin(on); });
    _commands.add(Menu::Sing, {"ban", tr("&Ban"), {}, tr("Stop using the selected unit, in any phrase"), "ban"},
                  [this] { _book.setBanned({_units->selected()->id}, true, beatOf(*_units->selected())); });
    _commands.separate(Menu::Sing);
    const auto here = [this] { return _followed ? std::optional(_followed->start) : _lastHeard; };
    _commands.addToggle(Menu::Sing,
                        {"before", tr("Be&fore"), Qt::Key_B,
                         tr("Switch between the phrase as it is and as it was before the last edit"), "before"},
                        [this, here](bool) {
                            showRendition();
                            listen(here());
                        });
    _commands.add(Menu::Sing,
                  {"playPhrase", tr("Play the P&hrase"), Qt::Key_J,
                   tr("Hear the phrase around the unit that is being corrected"), "sing"},
                  [this, here] { listen(here()); });
    _commands.addSetting(
        Menu::Sing,
        {"playEdits", tr("Play After Each Ed&it"), {}, tr("Hear the place of each edit as soon as it is made")}, true,
        [](bool) {});
}

void SingPage::addTools(QToolBar& bar) {
    _engines->setObjectName("engine");
    _engines->setAccessibleName(tr("Engine"));
    _engines->setToolTip(
        tr("pan makes the voice again from glottal pulses and noise; svp moves the recording's own harmonics; "
           "wbhsm remakes each period, and keeps a growl through a long note."));
    for (const std::string& name : engineNames()) {
        _engines->addItem(tr("Engine: %1").arg(asText(name)), asText(name));
    }
    connect(_engines, &QComboBox::activated, this, [this] {
        Arrangement phrase = *_book.phrase();
        phrase.engine = _engines->currentData().toString().toStdString();
        const double beat = _roll->beatAt(_roll->viewport().xOf(_lastHeard.value_or(_panel->view().times().start)));
        _book.edit(tr("Change Engine"), std::move(phrase), beat);
    });
    bar.addSeparator();
    bar.addActions({_commands["undo"], _commands["redo"]});
    bar.addWidget(buttonFor(_commands["before"]));
    bar.addSeparator();
    bar.addWidget(buttonFor(_commands["pin"]));
    bar.addWidget(buttonFor(_commands["ban"]));
    bar.addSeparator();
    bar.addWidget(_engines);
    bar.addAction(_commands["phraseSettings"]);
    bar.addWidget(buttonFor(_commands["expression"]));
    bar.addSeparator();
    bar.addWidget(buttonFor(_commands["saveAudio"]));
}

void SingPage::layOut() {
    auto* typing = new SingPanel(_workbench, _book, _renderer, _commands);
    connect(typing, &SingPanel::singRequested, this, [this] {
        _showsAllNext = _renderer.isSinging();
        _renderer.isSinging() ? void(_pendingPlayback.emplace()) : listen({});
    });
    auto* music = new QWidget;
    stack(music, {_roll, _expression.lane()}, _roll);
    _panel->placeAbove(music, "sing");
    _panel->placeBesideReadout(_remarks);
    _sound.serve(
        *_panel, [this](QToolBar& bar) { addTools(bar); }, SoundCommands::Lanes::SignalOnly);
    offerOnRightClick(_roll, _commands, {"lyric", "noteSettings", "resetShape", "deleteNotes"});
    offerOnRightClick(_units, _commands, {"openUnit", "pin", "ban"});
    auto* main = new QWidget;
    QWidget* const halves =
        rememberedSplitter("expression", Qt::Horizontal, _panel, _expression.panel(), {950, 330}, 0);
    _expression.panel()->setVisible(_commands["expression"]->isChecked());
    stack(main, {typing, rule(), halves}, halves);
    _states->addWidget(main);
    _states->addWidget(_empty);
    stack(this, {_states}, _states);
    // Once there are notes, the keys play and edit them.
    const auto chooseFocus = [this, typing] {
        setFocusProxy(_book.phrase()->sheet.notes.empty() ? static_cast<QWidget*>(typing) : _roll);
    };
    connect(&_book, &PhraseBook::opened, this, chooseFocus);
    connect(&_book, &PhraseBook::edited, this, chooseFocus);

    auto* row = new QHBoxLayout(_followBar);
    row->setContentsMargins(10, 3, 6, 3);
    row->addWidget(new ElidedLabel("followed"), 1);
    row->addWidget(buttonFor(_commands["playPhrase"]));
    row->addWidget(buttonFor(_commands["before"]));
    const auto addButton = [this, row](const QString& text, const std::function<void()>& run) {
        auto* button = new QToolButton;
        button->setText(text);
        row->addWidget(button);
        connect(button, &QToolButton::clicked, this, run);
    };
    addButton(tr("Back to the Phrase"), [this] { _commands["singPage"]->trigger(); });
    addButton(tr("Stop Listening"), [this] { setFollowed({}); });
    _followBar->hide();
}

void SingPage::showBank() {
    const std::vector<TakeSummary>& takes = _workbench.catalogue().takes();
    const bool canSing =
        std::ranges::any_of(takes, [](const TakeSummary& own) { return own.state > TakeState::NotBuilt; });
    _states->setCurrentIndex(canSing ? 0 : 1);
    if (takes.empty()) {
        _empty->present(tr("This bank cannot sing yet"), tr("Record or import some takes, and build it."),
                        {_commands["recordPage"], _commands["import"]});
    } else {
        _empty->present(tr("This bank cannot sing yet"), tr("Build it first."), {_commands["build"]});
    }
    updateActions();
}

const PhraseRenderer::Shared& SingPage::shown() const {
    return _commands["before"]->isChecked() && _renderer.before() ? _renderer.before() : _renderer.now();
}

void SingPage::showRendition() {
    constexpr double longestFirstView = 20;  // seconds
    SoundView& view = _panel->view();
    const TimeSpan times = view.times();
    const bool showedAll = times.seconds() >= view.sound().seconds() - 1e-6;
    _roll->setRendition(shown(), _renderer.usualPitch());
    _units->setRendition(shown());
    if (_showsAllNext) {
        _lastHeard.reset();
        view.setSound(shown()->sound);
        view.showTimes(0, std::min(longestFirstView, view.sound().seconds()));
    } else {
        view.updateSound(shown()->sound);
        view.showTimes(times.start, showedAll ? view.sound().seconds() : times.end);
    }
    updateActions();
}

void SingPage::onSung(bool isNew) {
    if (isNew) {
        _commands["before"]->setChecked(false);
    }
    showRendition();
    _showsAllNext = false;
    if (const std::optional<PendingPlayback> pending = std::exchange(_pendingPlayback, std::nullopt)) {
        listen(pending->beat ? std::optional(shown()->timeOf(*pending->beat)) : std::nullopt);
    } else if (_followed && isNew && _followBar->isVisible()) {
        listen(_followed->start);
    }
}

void SingPage::listen(std::optional<double> time) {
    const Rendition& rendition = *shown();
    _lastHeard = time;
    if (rendition.song.units.empty()) {
        return;
    }
    const TimeSpan span = time ? phraseAround(rendition.song, *time)
                               : TimeSpan{rendition.song.units.front().start, rendition.song.units.back().end};
    if (isVisible()) {
        _sound.play(span);
    } else if (_followBar->isVisible()) {
        _sound.playInstead(
            [waveform = rendition.sound.waveform, span] { return clipOf(waveform->audio(), span.start, span.end); },
            {});
    }
}

void SingPage::tryDiphone(TakeId take, int segment, TimeSpan span) {
    _renderer.tryDiphone(take, segment, [this, span](Audio audio) {
        _sound.playInstead([audio = std::move(audio)] { return audio; }, span);
    });
}

void SingPage::setFollowed(const std::optional<SungUnit>& unit) {
    _followed = unit;
    _renderer.setHeld(unit);
    _renderer.setWanted(unit || isVisible());
    _followBar->setVisible(unit.has_value());
    if (unit) {
        _followBar->findChild<QLabel*>()->setText(
            tr("Each edit is heard in “%1”, which has the unit “%2” from %3.")
                .arg(asText(_book.name()), asText(unit->id.name), asText(unit->takeName)));
    }
    updateActions();
}

std::optional<double> SingPage::beatOf(const SungUnit& unit) const {
    return shown()->phrase->sheet.notes[unit.note].start;
}

void SingPage::pin(bool pinned) {
    const SungUnit unit = *_units->selected();
    Arrangement phrase = *_book.phrase();
    std::vector<UnitId>& pins = phrase.sheet.notes.at(unit.note).pins;
    std::erase_if(pins, [&unit](const UnitId& other) { return other.name == unit.id.name; });
    if (pinned) {
        pins.push_back(unit.id);
    }
    _book.edit(pinned ? tr("Pin Unit") : tr("Unpin Unit"), std::move(phrase), beatOf(unit));
}

void SingPage::updateActions() {
    const bool isActive = isVisible() && _states->currentWidget() != _empty;
    const bool isHeard = isActive || _followed;
    const SungUnit* const unit = _units->selected();
    // The units on the screen may belong to an earlier version of the notes, or come from speech and not from a take.
    const bool hasUnit = isActive && unit != nullptr && unit->id.take != 0 &&
                         shown()->phrase->sheet.notes.size() == _roll->sheet().notes.size();
    _expression.updateActions(isActive);
    _phraseCommands.updateActions(isActive, _renderer.isSinging());
    for (const char* name : {"openUnit", "pin", "ban"}) {
        _commands[name]->setEnabled(hasUnit);
    }
    _commands["pin"]->setChecked(hasUnit && _units->isPinned(*unit));
    _commands["roughest"]->setEnabled(isActive && !shown()->song.units.empty());
    _commands["before"]->setEnabled(isHeard && _renderer.before());
    _commands["before"]->setChecked(_commands["before"]->isChecked() && _renderer.before());
    _commands["playPhrase"]->setEnabled(isHeard && Player::hasDevice());
    _engines->setCurrentIndex(_engines->findData(asText(_book.phrase()->engine)));
    const QString warnings = asText(shown()->song.warnings).join("; ");
    _remarks->setText(_renderer.isSinging() ? tr("Singing…")
                                            : (warnings.isEmpty() ? warnings : tr("Warning: %1").arg(warnings)));
}

void SingPage::showEvent(QShowEvent* /*event*/) {
    setFollowed({});
}

void SingPage::hideEvent(QHideEvent* /*event*/) {
    _renderer.setWanted(_followed.has_value());
    updateActions();
}

}  // namespace vocalise::gui
