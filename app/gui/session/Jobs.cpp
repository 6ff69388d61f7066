#include "app/gui/session/Jobs.h"

#include <QAction>

namespace vocalise::gui {

Jobs::Jobs(Workbench& workbench) : _workbench(workbench) {
    const auto showWhatWasFinished = [this] {
        if (const Path& folder = _workbench.catalogue().folder(); !folder.empty()) {
            _workbench.openBank(folder);
        }
    };
    connect(&_runner, &TaskRunner::busyChanged, this, &Jobs::updateActions);
    connect(&workbench.catalogue(), &Catalogue::reset, this, &Jobs::updateActions);
    connect(&_runner, &TaskRunner::failed, &workbench, &Workbench::failed);
    connect(&_runner, &TaskRunner::failed, &workbench, &Workbench::catchUp);
    connect(&_runner, &TaskRunner::cancelled, this, showWhatWasFinished);
    connect(&_runner, &TaskRunner::cancelled, this,
            [this] { emit finished({tr("Cancelled. Whatever was finished is kept.")}); });
}

void Jobs::guard(QAction* action, Needs needs) {
    _guarded.append({action, needs});
    updateActions();
}

void Jobs::updateActions() {
    for (const auto& [action, needs] : std::as_const(_guarded)) {
        action->setEnabled(!_runner.isBusy() && (needs == Needs::Nothing || !_workbench.catalogue().folder().empty()));
    }
}

void Jobs::report(const Work& work) {
    run(work, [this](const Outcome& outcome) { emit finished(outcome); });
}

void Jobs::change(const Path& folder, const Work& work, const Workbench::Then& then) {
    std::error_code error;
    const Path whole = (std::filesystem::absolute(folder, error) / "").lexically_normal().parent_path();
    run(work, [this, whole, then](const Outcome& outcome) {
        _workbench.openBank(whole, [this, outcome, then] {
            emit finished(outcome);
            if (then) {
                QTimer::singleShot(0, this, then);
            }
        });
    });
}

}  // namespace vocalise::gui
