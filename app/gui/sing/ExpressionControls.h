#pragma once

#include "app/gui/sing/PhraseBook.h"

class QComboBox;

namespace vocalise::gui {

class Commands;
class CurveLane;
class EffectsPanel;
class Jobs;
class SoundView;

/// The style, the recording and the effects of the phrase: their panel, their curve, and their commands.
class ExpressionControls final : public QObject {
    Q_OBJECT

public:
    ExpressionControls(Workbench& workbench, Jobs& jobs, Commands& commands, PhraseBook& book, SoundView& view);

    /// For the page to lay out, and to own.
    [[nodiscard]] QWidget* panel() const;
    [[nodiscard]] QWidget* lane() const;
    void updateActions(bool isActive);

signals:
    /// The phrase is to be heard whole.
    void hearingWanted();

private:
    void addCommands();
    void showPhrase();
    void showStyles();
    /// It is heard from `time`, or else from the cursor or the start of the view.
    void edit(const QString& title, const std::function<void(Arrangement&)>& change, const QString& series = {},
              std::optional<double> time = {});
    /// Opens the phrase that a job was started for, and returns whether it is still there.
    [[nodiscard]] bool returnTo(const std::string& phrase);
    void useStyle(const std::string& file, StyleMethod method);
    void learnStyle();
    void openStyle();
    void followRecording();
    void useSpeech();

    Workbench& _workbench;
    Jobs& _jobs;
    Commands& _commands;
    PhraseBook& _book;
    SoundView& _view;
    EffectsPanel* _panel;
    CurveLane* _lane;
    QComboBox* _styles;
    QComboBox* _voices;
    std::vector<std::function<void()>> _styleChoices;  ///< What each item of `_styles` does.
};

}  // namespace vocalise::gui
