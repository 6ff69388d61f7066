#pragma once

#include "app/gui/session/Workbench.h"

class QAction;

namespace vocalise::gui {

/// What a job leaves to be shown.
struct Outcome {
    QString message;
    std::vector<std::string> warnings;
};

/// The long commands, one at a time, with progress and a way to cancel. Each sees every edit made before it.
class Jobs final : public QObject {
    Q_OBJECT

public:
    using Work = std::function<Outcome(const Progress&)>;
    enum class Needs { Nothing, Bank };

    explicit Jobs(Workbench& workbench);

    /// The action is enabled only while a job could start.
    void guard(QAction* action, Needs needs);
    [[nodiscard]] TaskRunner& runner() { return _runner; }
    [[nodiscard]] bool isBusy() const { return _runner.isBusy(); }

    /// Like TaskRunner::run, but it is refused while another job runs.
    template <typename AnyWork, typename Done>
    void run(AnyWork work, Done done) {
        if (_runner.isBusy()) {
            emit _workbench.notice(tr("Wait for the work in hand to finish, or cancel it."));
            return;
        }
        emit started();
        _runner.run(
            [work = std::move(work), ready = _workbench.stored()](const Progress& progress) {
                ready.wait();
                return work(progress);
            },
            std::move(done));
    }

    void report(const Work& work);
    /// For work that changes or makes a bank, which is then opened afresh.
    void change(const Path& folder, const Work& work, const Workbench::Then& then = {});

signals:
    void started();
    void finished(const vocalise::gui::Outcome& outcome);

private:
    void updateActions();

    Workbench& _workbench;
    QList<std::pair<QAction*, Needs>> _guarded;
    TaskRunner _runner;
};

}  // namespace vocalise::gui
