#pragma once

#include "app/gui/common/TaskRunner.h"
#include "app/workflow/script/ScriptDraft.h"
#include "app/workflow/script/ScriptLines.h"

#include <QWizardPage>

class QLabel;
class QLineEdit;
class QPushButton;
class QTreeWidget;
class QTreeWidgetItem;

namespace vocalise::gui {

/// This last page of Add Prompts shows the drafted prompts, with the missing diphones and the time to record
/// them, and lets the user strike words and correct phonemes.
class ScriptPreview final : public QWizardPage {
    Q_OBJECT

public:
    /// `request` says what to draft, each time that the page is reached.
    ScriptPreview(Path bank, std::function<ScriptRequest()> request);

    void initializePage() override;
    void cleanupPage() override { _runner.cancel(); }
    [[nodiscard]] bool isComplete() const override { return !_runner.isBusy() && !_draft.lines.empty(); }
    [[nodiscard]] const ScriptDraft& draft() const { return _draft; }

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void layOut();
    void strikeWord();
    void editPhonemes();
    void correct(QTreeWidgetItem* item);
    /// Makes or changes the draft in the background, and shows it.
    void change(const std::function<void(const Bank&, ScriptDraft&, const Progress&)>& work);
    void showReplacements(const ScriptDraft& after);
    void showLines();
    void showReport(const ScriptReport& report);

    Path _bank;
    std::function<ScriptRequest()> _request;
    ScriptDraft _draft;
    QString _struck;  ///< This word is being struck.
    QTreeWidget* _list;
    QLabel* _report;
    QLabel* _gaps;
    QLabel* _problem;
    QLineEdit* _word;
    QPushButton* _strike;
    QPushButton* _correct;
    TaskRunner _runner;
};

}  // namespace vocalise::gui
