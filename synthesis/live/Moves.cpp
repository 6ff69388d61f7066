#include "synthesis/live/Moves.h"

#include <cmath>

namespace vocalise {

void Move::makeOn(Instrument& instrument) const {
    const VoiceQuality before = instrument.quality();
    instrument.setPitch(pitch.value_or(instrument.pitch()));
    instrument.setEffort(effort.value_or(before.effort));
    instrument.setTenseness(tenseness.value_or(before.tenseness));
    instrument.setRegister(mechanism.value_or(before.mechanism));
    if (note == Note::Start) {
        instrument.startSyllable();
    } else if (note == Note::Stop) {
        instrument.release();
    }
}

MovePlayer::MovePlayer(Instrument& instrument, std::span<const Move> moves)
    : _instrument(instrument), _left(moves),
      _length(std::llround(((moves.empty() ? 0 : moves.back().time) + 1) * instrument.rate())) {}

void MovePlayer::render(std::span<float> block) {
    while (!block.empty()) {
        const auto due = [this] { return std::llround(_left.front().time * _instrument.rate()); };
        for (; !_left.empty() && due() <= _done; _left = _left.subspan(1)) {
            _left.front().makeOn(_instrument);
        }
        const auto count = _left.empty() ? std::ssize(block) : std::min<SampleIndex>(std::ssize(block), due() - _done);
        _instrument.render(block.first(count));
        block = block.subspan(count);
        _done += count;
    }
}

Audio renderMoves(Instrument& instrument, std::span<const Move> moves) {
    MovePlayer player(instrument, moves);
    Audio audio{instrument.rate(), std::vector<float>(player.length())};
    player.render(audio.samples);
    return audio;
}

}  // namespace vocalise
