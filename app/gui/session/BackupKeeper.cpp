#include "app/gui/session/BackupKeeper.h"

#include "app/workflow/upkeep/Restore.h"

namespace vocalise::gui {

BackupKeeper::BackupKeeper(Workbench& workbench) : _workbench(workbench) {
    _timer.start(std::chrono::minutes(5));
    connect(&_timer, &QTimer::timeout, this, &BackupKeeper::backUpIfChanged);
    connect(&workbench.history(), &QUndoStack::indexChanged, this, [this] { _hasChanged = true; });
    connect(&workbench.catalogue(), &Catalogue::reset, this, [this](bool isAnotherBank) {
        if (isAnotherBank) {
            backUpIfChanged();
            _folder = _workbench.catalogue().folder();
        }
        _hasChanged = true;
        if (isAnotherBank) {
            backUpIfChanged();
        }
    });
}

BackupKeeper::~BackupKeeper() {
    backUpIfChanged();
}

void BackupKeeper::backUpIfChanged() {
    if (!std::exchange(_hasChanged, false) || _folder.empty()) {
        return;
    }
    const auto work = [ready = _workbench.stored()](const Bank& bank, const Progress&) {
        ready.wait();
        if (!bank.database().isReadOnly() && !bank.takes().empty()) {
            backUp(bank);
        }
        return true;
    };
    _thread.run(
        _folder, work, [](bool) {},
        [this](const QString& error) {
            _hasChanged = true;
            emit _workbench.notice(tr("No backup could be made: %1").arg(error));
        });
}

}  // namespace vocalise::gui
