#pragma once

#include "recording/capture/LiveSpeaker.h"
#include "recording/capture/MidiInput.h"
#include "synthesis/live/Keyboard.h"

#include <optional>

namespace vocalise {

/// An instrument that sounds on the default output for as long as this exists. The program's main thread only.
class LiveVoice {
public:
    /// Throws InputError if there is nothing to play on.
    explicit LiveVoice(LivePhrase phrase)
        : _instrument(std::move(phrase)), _speaker(_instrument.rate(), Instrument::blockSeconds,
                                                   [this](std::span<float> block) { _instrument.render(block); }) {}

    [[nodiscard]] Instrument& instrument() { return _instrument; }
    [[nodiscard]] const LiveSpeaker& speaker() const { return _speaker; }

    /// Lets a MIDI input play it, in place of any other. Throws InputError, and then has none.
    void listenTo(const std::string& midiInput) {
        stopListening();
        _midi.emplace(midiInput, [keyboard = Keyboard(_instrument)](std::span<const std::uint8_t> message) mutable {
            keyboard.receive(message);
        });
    }

    void stopListening() {
        _midi.reset();
        _instrument.release();
    }

private:
    Instrument _instrument;
    LiveSpeaker _speaker;
    std::optional<MidiInput> _midi;
};

}  // namespace vocalise
