#include "synthesis/live/Keyboard.h"

namespace vocalise {
namespace {

enum MidiStatus { NoteOff = 0x80, NoteOn = 0x90, Control = 0xB0, Program = 0xC0, Pressure = 0xD0, PitchBend = 0xE0 };
enum MidiControl {
    Wheel = 1,
    BreathControl = 2,
    ExpressionPedal = 11,
    SustainPedal = 64,
    SoftPedal = 67,
    AllSoundOff = 120,
    AllNotesOff = 123
};

float shareOf(int value) {
    return static_cast<float>(value) / 127;
}

}  // namespace

void Keyboard::receive(std::span<const std::uint8_t> message) {
    constexpr double bendSemitones = 2;
    constexpr int bendCentre = 8192;
    if (message.size() < 2) {
        return;
    }
    const int status = message[0] & 0xF0;
    const int first = message[1] & 0x7F;
    const int second = message.size() > 2 ? message[2] & 0x7F : 0;
    if (status == NoteOn && second > 0) {
        press(first, second);
    } else if (status == NoteOn || status == NoteOff) {
        lift(first);
    } else if (status == Control) {
        control(first, second);
    } else if (status == Program) {
        _instrument.setNextSyllable(first);
    } else if (status == Pressure) {  // it rests at 0, so it only ever adds
        _instrument.setTenseness(0.5F + shareOf(first) / 2);
    } else if (status == PitchBend) {
        _bend = bendSemitones * (128 * second + first - bendCentre) / bendCentre;
        _instrument.setPitch(_sounding > 0 ? _sounding + _bend : _instrument.pitch());
    }
}

void Keyboard::press(int key, int velocity) {
    std::erase(_keys, key);
    _keys.push_back(key);
    _sounding = key;
    _instrument.setPitch(key + _bend);
    if (!_hasBreathControl) {
        _instrument.setEffort(shareOf(velocity));
    }
    if (!_isPedalDown || _instrument.heldSyllable() < 0) {
        _instrument.startSyllable();
    }
}

void Keyboard::lift(int key) {
    std::erase(_keys, key);
    if (!_keys.empty()) {
        _sounding = _keys.back();
        _instrument.setPitch(_sounding + _bend);
    } else if (!_isPedalDown) {
        _instrument.release();
    }
}

void Keyboard::control(int number, int value) {
    const bool isOn = value >= 64;
    if (number == Wheel) {
        _instrument.setTenseness(shareOf(value));
    } else if (number == BreathControl || number == ExpressionPedal) {
        _hasBreathControl = true;
        _instrument.setEffort(shareOf(value));
    } else if (number == SoftPedal) {
        _instrument.setRegister(isOn ? Register::Head : Register::Chest);
    } else if (number == SustainPedal) {
        _isPedalDown = isOn;
        lift(-1);
    } else if (number == AllSoundOff || number == AllNotesOff) {
        _keys.clear();
        _isPedalDown = false;
        _instrument.release();
    }
}

}  // namespace vocalise
