#pragma once

#include "app/gui/sing/ExpressionControls.h"
#include "app/gui/sing/PhraseCommands.h"

class QComboBox;
class QLabel;
class QStackedWidget;
class QToolBar;

namespace vocalise::gui {

class EmptyState;
class SoundCommands;
class SoundPanel;
class UnitStrip;

/// The Sing page has the bank sing a phrase, and leads from any of its units back to the recording.
class SingPage final : public QWidget {
    Q_OBJECT

public:
    SingPage(Workbench& workbench, Jobs& jobs, Commands& commands, SoundCommands& sound);

    void singScore(const Path& score) { _phraseCommands.openScore(score); }
    /// Plays the diphone that leads into a segment of the open take at three pitches, on whichever page is shown.
    void tryDiphone(TakeId take, int segment, TimeSpan span);
    /// Returns the bar for the Annotate page, which is visible while edits made there are played in the phrase.
    [[nodiscard]] QWidget* followBar() const { return _followBar; }
    [[nodiscard]] const PhraseRenderer& renderer() const { return _renderer; }
    [[nodiscard]] bool isBusy() { return _book.thread().isBusy(); }

signals:
    /// Asks the Annotate page to show the stretch of a take that a unit comes from.
    void unitRequested(const vocalise::SungUnit& unit);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addCommands();
    void addTools(QToolBar& bar);
    void layOut();
    void showBank();
    void showRendition();
    void onSung(bool isNew);
    void setFollowed(const std::optional<SungUnit>& unit);
    void pin(bool pinned);
    void listen(std::optional<double> time);
    [[nodiscard]] const PhraseRenderer::Shared& shown() const;
    [[nodiscard]] std::optional<double> beatOf(const SungUnit& unit) const;
    void updateActions();

    /// Describes what to play once the phrase has been rendered.
    struct PendingPlayback {
        std::optional<double> beat;  ///< The beat to play around; with none, the whole phrase is played.
    };

    Workbench& _workbench;
    Commands& _commands;
    SoundCommands& _sound;
    PhraseBook _book;
    PhraseRenderer _renderer;
    SoundPanel* _panel;
    PianoRoll* _roll;
    UnitStrip* _units;
    RollEditor _editor;
    PhraseCommands _phraseCommands;
    ExpressionControls _expression;
    QComboBox* _engines;
    QLabel* _remarks;
    QWidget* _followBar;
    EmptyState* _empty;
    QStackedWidget* _states;
    std::optional<PendingPlayback> _pendingPlayback;
    std::optional<SungUnit> _followed;
    /// The time that was last played around, or nothing if the whole phrase was played.
    std::optional<double> _lastHeard;
    bool _showsAllNext = true;
};

}  // namespace vocalise::gui
