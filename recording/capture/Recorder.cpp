#include "recording/capture/Recorder.h"

#include "analysis/Error.h"

#include <algorithm>
#include <cmath>

namespace vocalise {

Recorder::Recorder(SampleRing& ring, int rate, int channels)
    : _ring(ring), _rate(rate), _channels(channels), _thread([this] { run(); }) {}

Recorder::~Recorder() {
    {
        const std::scoped_lock lock(_mutex);
        _isClosing = true;
    }
    _wake.notify_one();
    _thread.join();
}

void Recorder::begin(SampleIndex first, std::unique_ptr<TakeSink> sink, bool waits) {
    const std::scoped_lock lock(_mutex);
    OpenTake& take = _takes.emplace_back();
    take.sink = std::move(sink);
    take.waits = waits;
    take.next = first;
    _hasNews = true;
}

void Recorder::end(SampleIndex position) {
    const std::scoped_lock lock(_mutex);
    if (!_takes.empty()) {
        _takes.back().end = std::min<SampleIndex>(_takes.back().end, position);
        _hasNews = true;
    }
}

bool Recorder::isBusy() const {
    const std::scoped_lock lock(_mutex);
    return _hasNews || _isDraining || !_ring.isEmpty();
}

void Recorder::run() {
    // It looks for samples by the clock, since the device's thread must not touch a lock to say that there are some.
    constexpr std::chrono::milliseconds interval(10);
    for (bool isLast = false; !isLast;) {
        {
            std::unique_lock lock(_mutex);
            _isDraining = false;
            isLast = _wake.wait_for(lock, interval, [this] { return _isClosing; });
            _isDraining = true;
            _hasNews = false;
        }
        drain(isLast);
    }
}

void Recorder::drain(bool isLast) {
    // The history is longer than the 20 s by which the monitor can fall behind.
    const std::ptrdiff_t kept = std::ptrdiff_t{30} * _rate;
    if (std::ssize(_history) > 2 * kept * _channels) {
        _history.erase(_history.begin(), _history.end() - kept * _channels);
    }
    std::vector<float> arrived;
    _ring.read(arrived);
    _history.insert(_history.end(), arrived.begin(), arrived.end());
    _historyEnd += std::ssize(arrived) / _channels;

    // A take never waits for so long that its samples would leave the history.
    const SampleIndex released =
        isLast ? _historyEnd : std::clamp<SampleIndex>(_released, _historyEnd - kept, _historyEnd);
    std::unique_lock lock(_mutex);
    for (auto take = _takes.begin(); take != _takes.end();) {
        lock.unlock();
        feed(*take, released);
        const bool isWhole = take->next >= take->end;
        const bool isOver = isWhole || isLast || !take->error.empty();
        if (isOver && (take->written > 0 || !take->error.empty())) {
            take->faults.interrupted = !take->error.empty() || take->end == std::numeric_limits<SampleIndex>::max();
            take->sink->finish(take->faults, take->error);
        }
        lock.lock();
        take = isOver ? _takes.erase(take) : std::next(take);
    }
}

void Recorder::feed(OpenTake& take, SampleIndex released) {
    const SampleIndex historyStart = _historyEnd - std::ssize(_history) / _channels;
    take.next = std::max(take.next, historyStart);
    const SampleIndex wanted = take.end;
    const bool isOpen = wanted == std::numeric_limits<SampleIndex>::max();
    const SampleIndex end = take.waits && isOpen ? released : std::min(wanted, _historyEnd);
    if (end <= take.next) {
        return;
    }
    std::vector<float> block(_history.begin() + (take.next - historyStart) * _channels,
                             _history.begin() + (end - historyStart) * _channels);
    for (SampleIndex index = 0; index < std::ssize(block); ++index) {
        if (std::isnan(block[index])) {
            const SampleIndex position = take.written + index / _channels;
            block[index] = 0;
            take.faults.lostAt =
                take.faults.lostSeconds > 0 ? take.faults.lostAt : static_cast<double>(position) / _rate;
            take.faults.lostSeconds += 1.0 / _rate / _channels;
        }
    }
    try {
        take.sink->write(block);
        take.written += end - take.next;
        take.next = end;
    } catch (const InputError& error) {
        take.error = error.what();
    }
}

}  // namespace vocalise
