#include "app/gui/session/BankThread.h"

namespace vocalise::gui {

namespace {

/// Returns whether a bank can be written to. If not, it is worth opening again: the disk may have room again, or a
/// rescue may have replaced its file.
bool isWritable(const Bank& bank) {
    try {
        bank.database().requireWritable();
        return true;
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

BankThread::BankThread() {
    _pool.setMaxThreadCount(1);
}

BankThread::~BankThread() {
    _isClosing = true;
    _pool.waitForDone();
}

std::shared_future<void> BankThread::finished() {
    const auto promise = std::make_shared<std::promise<void>>();
    std::shared_future<void> future = promise->get_future();
    _pool.start([promise] { promise->set_value(); });
    return future;
}

void BankThread::start(const Path& folder, const Failed& failed,
                       std::function<Completion(Bank&, const Progress&)> task) {
    _pool.start([this, folder, failed, task = std::move(task)] {
        const Progress progress([this](Stage, double) {
            if (_isClosing) {
                throw Cancelled();
            }
        });
        Completion completion;
        try {
            if (!_bank || _bank->folder() != folder || !isWritable(*_bank) || _bank->lacksAddedPhones()) {
                _bank = Bank::open(folder);
            }
            completion = task(*_bank, progress);
        } catch (const std::exception& error) {
            completion = [failed, message = QString::fromStdString(messageOf(error))] { failed(message); };
        }
        const auto complete = [this, completion] {
            completion();
            --_pending;
            emit busyChanged();
        };
        QMetaObject::invokeMethod(this, complete, Qt::QueuedConnection);
    });
    ++_pending;
    emit busyChanged();
}

}  // namespace vocalise::gui
