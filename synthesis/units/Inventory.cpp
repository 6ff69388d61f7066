#include "synthesis/units/Inventory.h"

namespace vocalise {

namespace {

/// Sonority, voicing and stopping, each from 0 to 1.
std::array<float, 3> traitsOf(PhoneClass phoneClass) {
    switch (phoneClass) {
    case PhoneClass::Vowel:
    case PhoneClass::Diphthong:
        return {1, 1, 0};
    case PhoneClass::Glide:
        return {0.85F, 1, 0};
    case PhoneClass::Liquid:
        return {0.7F, 1, 0};
    case PhoneClass::Tap:
        return {0.65F, 1, 0.2F};
    case PhoneClass::Nasal:
    case PhoneClass::SyllabicNasal:
        return {0.6F, 1, 0.3F};
    case PhoneClass::VoicedFricative:
        return {0.3F, 1, 0};
    case PhoneClass::VoicedAffricate:
        return {0.25F, 1, 0.5F};
    case PhoneClass::VoicedPlosive:
        return {0.2F, 1, 1};
    case PhoneClass::DevoicedVowel:
    case PhoneClass::Aspirate:
        return {0.4F, 0, 0};
    case PhoneClass::Fricative:
        return {0.2F, 0, 0};
    case PhoneClass::Affricate:
        return {0.15F, 0, 0.5F};
    case PhoneClass::Plosive:
        return {0.1F, 0, 1};
    case PhoneClass::Closure:
    case PhoneClass::Silence:
        break;
    }
    return {-0.3F, 0, 1};
}

}  // namespace

float classDistance(PhoneClass a, PhoneClass b) {
    const auto [sonorityA, voicingA, stoppingA] = traitsOf(a);
    const auto [sonorityB, voicingB, stoppingB] = traitsOf(b);
    return a == b ? 0.0F
                  : 0.1F + 1.5F * std::abs(sonorityA - sonorityB) + 0.7F * std::abs(voicingA - voicingB) +
                        0.8F * std::abs(stoppingA - stoppingB);
}

Inventory::Inventory(const Voice& voice) : _voice(voice), _entries(voice.phones().size()) {
    std::vector<float> vowelF0s;
    for (int take = 0; take < std::ssize(voice.takes()); ++take) {
        std::vector<int>& sequence = _phones.emplace_back();
        for (const Segment& own : voice.takes()[take].annotation.segments) {
            const SegmentRef ref{take, static_cast<int>(sequence.size())};
            sequence.push_back(phones().indexOf(own.phoneme));
            _entries[sequence.back()].segments.push_back(ref);
            if (isVowel(phones()[sequence.back()].phoneClass) && sound(ref).f0 > 0) {
                vowelF0s.push_back(sound(ref).f0);
            }
        }
    }
    _typicalPitch = vowelF0s.empty() ? 0 : hzToMidi(median(vowelF0s));
    for (Entry& entry : _entries) {
        std::vector<double> lengths;
        std::vector<float> loudnesses;
        for (const SegmentRef ref : entry.segments) {
            lengths.push_back(endOf(ref) - segment(ref).start.time);
            loudnesses.push_back(sound(ref).loudness);
            for (int n = 0; n < melCepstrumSize; ++n) {
                entry.timbre[n] += sound(ref).timbre[n] / static_cast<float>(entry.segments.size());
            }
        }
        entry.seconds = median(lengths);
        entry.loudness = median(loudnesses);
    }
}

std::optional<int> Inventory::phoneAt(SegmentRef ref, int offset) const {
    const std::vector<int>& sequence = _phones[ref.take];
    const int index = ref.segment + offset;
    return index >= 0 && index < std::ssize(sequence) ? std::optional(sequence[index]) : std::nullopt;
}

std::string Inventory::nameOf(Unit unit) const {
    const auto symbolAt = [&](int offset) {
        return phones()[phoneAt(unit.segment, offset).value_or(PhoneSet::silence)].symbol;
    };
    return unit.isHeld ? symbolAt(0) : symbolAt(-1) + '-' + symbolAt(0);
}

UnitId Inventory::idOf(Unit unit) const {
    UnitId id{_voice.takes()[unit.segment.take].id, nameOf(unit)};
    for (Unit other{{unit.segment.take, 0}, unit.isHeld}; other != unit; other.segment = other.segment.next()) {
        id.occurrence += phoneAt(other.segment) == phoneAt(unit.segment) && nameOf(other) == id.name ? 1 : 0;
    }
    return id;
}

std::optional<Unit> Inventory::find(const UnitId& id) const {
    const auto take = std::ranges::find(_voice.takes(), id.take, &VoiceTake::id);
    if (take == _voice.takes().end()) {
        return std::nullopt;
    }
    int seen = 0;
    for (int segment = 0; segment <= std::ssize(take->sounds); ++segment) {
        for (const bool isHeld : {false, true}) {
            const Unit unit{{static_cast<int>(take - _voice.takes().begin()), segment}, isHeld};
            if (nameOf(unit) == id.name && ++seen == id.occurrence) {
                return unit;
            }
        }
    }
    return std::nullopt;
}

std::optional<int> Inventory::nearestRecorded(int phone) const {
    if (!_entries[phone].segments.empty()) {
        return phone;
    }
    const Phone& wanted = phones()[phone];
    std::optional<int> best;
    float bestCost = 0;
    for (int other = 0; other < phones().size(); ++other) {
        const Phone& offered = phones()[other];
        if (_entries[other].segments.empty() || (isVowel(wanted.phoneClass) && !isVowel(offered.phoneClass))) {
            continue;
        }
        // Symbols that start alike tend to sound alike: ky and k, a~ and a, O and o.
        const bool spelledAlike = (offered.symbol.front() | ' ') == (wanted.symbol.front() | ' ');
        const float cost = classDistance(wanted.phoneClass, offered.phoneClass) - (spelledAlike ? 0.2F : 0.0F);
        if (!best || cost < bestCost) {
            best = other;
            bestCost = cost;
        }
    }
    return best;
}

}  // namespace vocalise
