#pragma once

#include "analysis/quality/CaptureFaults.h"
#include "recording/capture/SampleRing.h"

#include <condition_variable>
#include <limits>
#include <list>
#include <memory>
#include <mutex>
#include <thread>

namespace vocalise {

/// A sink receives one take's samples. The recorder's thread calls it.
class TakeSink {
public:
    virtual ~TakeSink() = default;

    /// Stores the next samples, with their channels interleaved. It may throw InputError, which ends the take.
    virtual void write(std::span<const float> samples) = 0;
    /// Completes the take. It is called once, unless the take was ended before its first sample. `error` is what
    /// write() threw, if anything.
    virtual void finish(const CaptureFaults& faults, const std::string& error) = 0;
};

/// Empties a ring into takes as the samples arrive, on a thread of its own. Takes are given by the positions of their
/// samples, which may lie in the future or up to 30 s in the past, and may overlap.
class Recorder {
public:
    /// The ring must outlive the recorder. Its channels are interleaved, and positions count the samples of one.
    Recorder(SampleRing& ring, int rate, int channels = 1);
    /// Writes out what is still in the ring. A take that has not been ended counts as interrupted.
    ~Recorder();

    /// Begins a take. If it `waits`, then until it is ended only the samples that have been released are written, so
    /// that it can still end in the past.
    void begin(SampleIndex first, std::unique_ptr<TakeSink> sink, bool waits = false);
    /// Tells a take that waits that it does not end before this sample.
    void release(SampleIndex position) { _released = position; }
    /// Ends the latest take before that sample, or at once if it has passed.
    void end(SampleIndex position);

    /// Returns whether any sample that has arrived is not yet with its sinks.
    [[nodiscard]] bool isBusy() const;

private:
    struct OpenTake {
        std::unique_ptr<TakeSink> sink;
        bool waits = false;
        SampleIndex next = 0;
        std::atomic<SampleIndex> end = std::numeric_limits<SampleIndex>::max();
        SampleIndex written = 0;
        CaptureFaults faults;
        std::string error;
    };

    void run();
    void drain(bool isLast);
    void feed(OpenTake& take, SampleIndex released);

    SampleRing& _ring;
    int _rate;
    int _channels;
    std::vector<float> _history;
    SampleIndex _historyEnd = 0;
    std::atomic<SampleIndex> _released = 0;
    mutable std::mutex _mutex;  ///< The mutex is never held while a sink is called.
    std::condition_variable _wake;
    std::list<OpenTake> _takes;
    bool _isClosing = false;
    bool _hasNews = false;
    bool _isDraining = false;
    std::thread _thread;
};

}  // namespace vocalise
