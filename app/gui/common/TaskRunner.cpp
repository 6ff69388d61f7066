#include "app/gui/common/TaskRunner.h"

#include <QDeadlineTimer>

namespace vocalise::gui {

TaskRunner::TaskRunner(QObject* parent) : QObject(parent) {
    _pool.setMaxThreadCount(1);
}

TaskRunner::~TaskRunner() {
    cancel();
    _pool.clear();
    _pool.waitForDone();
}

void TaskRunner::cancel() {
    _cancelledUpTo = _current;
}

void TaskRunner::post(int task, Completion action) {
    const auto unlessSuperseded = [this, task, action = std::move(action)] {
        if (task == _current) {
            action();
        }
    };
    QMetaObject::invokeMethod(this, unlessSuperseded, Qt::QueuedConnection);
}

void TaskRunner::start(std::function<Completion(const Progress&)> task) {
    constexpr int reportIntervalMs = 50;
    cancel();
    _pool.clear();
    _busy = true;
    _pool.start([this, number = ++_current, task = std::move(task)] {
        const TimeEstimate estimate;
        QDeadlineTimer nextReport(0);
        const Progress progress([&](Stage stage, double done) {
            if (_cancelledUpTo >= number) {
                throw Cancelled();
            }
            if (nextReport.hasExpired()) {
                nextReport.setRemainingTime(reportIntervalMs);
                const auto left = static_cast<int>(estimate.remaining(done).value_or(std::chrono::seconds(-1)).count());
                post(number, [this, stage, done, left] { emit progressed(stage, done, left); });
            }
        });
        Completion completion;
        try {
            completion = task(progress);
        } catch (const Cancelled&) {
            completion = [this] { emit cancelled(); };
        } catch (const std::exception& error) {
            completion = [this, message = QString::fromStdString(messageOf(error))] { emit failed(message); };
        }
        post(number, [this, completion] {
            _busy = false;
            emit busyChanged();
            completion();
        });
    });
    emit busyChanged();
}

}  // namespace vocalise::gui
