#include "synthesis/engines/PieceReader.h"

#include "synthesis/engines/Transients.h"

namespace vocalise {

namespace {

constexpr double seamSeconds = 1e-5;  // rounding may part pieces that are meant to touch

}  // namespace

PieceReader::PieceReader(const Performance& performance) : _performance(performance) {
    for (const Piece& piece : performance.pieces) {
        _reach = std::max(_reach, piece.blendBefore);
    }
}

const Piece* PieceReader::at(double time) {
    while (_performance.trace != nullptr && frameTime(_performance.trace->size()) <= time) {
        addToTrace(*_performance.trace);
    }
    return moveTo(time);
}

void PieceReader::addToTrace(VoiceTrace& trace) {
    const double time = frameTime(trace.size());
    _traced.voicing = _traced.f0 = _traced.rd = 0;
    _traced.cepstrum.clear();
    if (const Piece* const piece = moveTo(time)) {
        const VoiceAnalysis& source = *piece->source;
        _traced.read(source, piece->sourceTime(time));
        if (_traced.voicing > 0) {
            _joins.apply(time, _traced);
        } else {
            const std::span<const float> own =
                source.envelope[std::clamp(nearestFrame(piece->sourceTime(time)), 0, source.size() - 1)];
            _traced.cepstrum.assign(own.begin(), own.end());
        }
    }
    trace.voicing.push_back(_traced.voicing);
    trace.f0.push_back(_traced.f0);
    trace.rd.push_back(_traced.rd);
    trace.envelope.append(_traced.cepstrum);
}

const Piece* PieceReader::moveTo(double time) {
    const std::vector<Piece>& pieces = _performance.pieces;
    while (_next < pieces.size() && pieces[_next].start <= time + _reach + seamSeconds) {
        openNext();
    }
    // The last piece goes on past the end of the output, so that the output does not fade.
    const double now = std::min(time, static_cast<double>(_performance.length) / _performance.rate - seamSeconds);
    while (!_open.empty() && _open.front().piece.end <= now) {
        _open.pop_front();
    }
    _joins.forget(time);
    return !_open.empty() && _open.front().piece.start <= time + seamSeconds ? &_open.front().piece : nullptr;
}

void PieceReader::openNext() {
    Piece piece = _performance.pieces[_next];
    if (!piece.source) {
        piece.source = _performance.load(_next);
    }
    ++_next;
    const Piece& before = _latest.piece;
    const bool continues =
        piece.source == before.source && std::abs(piece.sourceStart - before.sourceEnd) < seamSeconds;
    if (before.source && !continues) {
        _joins.add(before, piece);
    }
    _latest = {std::move(piece), _latest.run + (continues ? 0 : 1)};
    for (Piece& part : keepingTransients(_latest.piece)) {
        _open.push_back({std::move(part), _latest.run});
    }
}

}  // namespace vocalise
