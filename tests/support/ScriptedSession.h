#pragma once

#include "app/workflow/record/RecordingSession.h"

namespace vocalise::testing {

/// Runs a recording session on a fake microphone, which delivers given audio as fast as it can, in uneven pieces that
/// split its frames.
class ScriptedSession {
public:
    static constexpr int rate = 22050;

    /// Makes a session on one microphone; or, given a `second` to set `room` to, on the two named "close" and "room".
    ScriptedSession(const Path& bank, const SessionOptions& options, std::function<float(float)> second = {});

    /// Feeds audio to the microphone, and polls the session as it arrives.
    void hear(const Audio& audio);
    /// Feeds room noise alone for a time.
    void wait(double seconds);
    /// Feeds audio to the microphone while the session is held up. The recorder goes on, and no poll is made.
    void hearWhileStalled(const Audio& audio);
    void lose(SampleIndex frames) { _input->lose(frames); }
    void unplug() { _failure = "the microphone has been unplugged"; }
    /// Waits until every verdict is in and, if `fully`, until the build is over too.
    void settle(bool fully = true);
    /// Presses the key, feeds the audio and presses the key again. Returns the verdict's headlines, or "Good".
    std::string record(const Audio& audio, bool settlesFully = true);

    double roomNoise = 1e-4;           ///< The RMS level of the noise that wait() feeds.
    std::function<float(float)> room;  ///< Gives the room microphone's sample for each of the close one.
    std::vector<Verdict> verdicts;
    std::vector<Verdict> lateVerdicts;
    std::vector<SoundCheck> checks;
    std::vector<std::string> failures;
    Audio played;  ///< The last guide that the session played.
    RecordingSession session;

private:
    class Source;

    [[nodiscard]] std::vector<float> framesOf(const Audio& audio) const;

    CaptureInput* _input = nullptr;
    std::string _failure;
    unsigned _seed = 0;
};

}  // namespace vocalise::testing
