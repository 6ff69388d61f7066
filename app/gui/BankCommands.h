#pragma once

#include "app/gui/common/Commands.h"
#include "app/gui/session/Jobs.h"
#include "app/workflow/exchange/Import.h"

namespace vocalise::gui {

/// Provides the menu commands on whole banks and on files. Each asks for its options, and runs a workflow as a job.
class BankCommands final : public QObject {
    Q_OBJECT

public:
    BankCommands(QWidget& window, Workbench& workbench, Jobs& jobs, Commands& commands);

    /// Opens a bank in the background. If that fails, the window says why and keeps the bank that it had.
    void openBank(const Path& folder);
    /// Asks for the import options, starting from `known`, and imports. If no bank is open, it first asks for a new
    /// one.
    void importFolder(const ImportOptions& known);

signals:
    /// Signals that a check or a merge has left findings to review.
    void checked();

private:
    [[nodiscard]] const Path& folder() const { return _workbench.catalogue().folder(); }
    void newBank(const Workbench::Then& then = {});
    void chooseBank();
    void openDemo();
    void build(bool retrain);
    void check();
    void exportTakes();
    void pronounce();
    void merge();
    void askForName();
    void analyse();
    void transform();

    QWidget& _window;
    Workbench& _workbench;
    Jobs& _jobs;
};

}  // namespace vocalise::gui
