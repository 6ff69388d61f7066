#include "synthesis/units/Inventory.h"

#include <unordered_map>

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

/// Returns a class's sonority, voicing and stopping. Each runs from 0 to 1, but silence has a sonority below 0.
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

double distanceFromMedium(const std::pair<const double, Inventory::Typical>& dynamic) {
    return std::abs(std::log(dynamic.first));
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
    // All passes go take by take, as the memory lies: a large voice has hundreds of thousands of segments.
    std::vector<std::vector<double>> lengths(_entries.size());
    std::unordered_map<std::string_view, int> indices;
    for (const VoiceTake& take : voice.takes()) {
        const int takeIndex = static_cast<int>(_phones.size());
        std::vector<int>& sequence = _phones.emplace_back();
        for (const Segment& own : take.annotation.segments) {
            const auto [known, isNew] = indices.try_emplace(own.phoneme);
            const int phone = isNew ? known->second = phones().indexOf(own.phoneme) : known->second;
            if (const SegmentRef ref{takeIndex, static_cast<int>(sequence.size())}; !isLeftOut(ref)) {
                _entries[phone].segments.push_back(ref);
                lengths[phone].push_back(take.annotation.endOf(sequence.size()) - own.start.time);
            }
            sequence.push_back(phone);
        }
    }
    for (std::size_t phone = 0; phone < _entries.size(); ++phone) {
        _entries[phone].seconds = median(std::move(lengths[phone]));
    }
    _typicalByDynamic.resize(_entries.size());
    findTypicalSounds();
}

void Inventory::findTypicalSounds() {
    struct Examples {
        std::size_t count = 0;
        std::vector<float> loudnesses;
        MelCepstrum timbre{};
    };
    std::map<double, std::vector<Examples>> byDynamic;
    const auto forEachSegment = [&](const auto& visit) {
        for (int take = 0; take < std::ssize(_phones); ++take) {
            std::vector<Examples>& ofPhones =
                byDynamic.try_emplace(_voice.takes()[take].dynamic, _entries.size()).first->second;
            for (SegmentRef ref{take, 0}; ref.segment < std::ssize(_phones[take]); ref = ref.next()) {
                if (!isLeftOut(ref)) {
                    visit(ref, ofPhones[_phones[take][ref.segment]]);
                }
            }
        }
    };
    forEachSegment([](SegmentRef, Examples& examples) { ++examples.count; });
    std::vector<float> vowelF0s;
    forEachSegment([&](SegmentRef ref, Examples& examples) {
        const SegmentSound& own = sound(ref);
        examples.loudnesses.push_back(own.loudness);
        for (int n = 0; n < melCepstrumSize; ++n) {
            examples.timbre[n] += own.timbre[n] / static_cast<float>(examples.count);
        }
        if (own.f0 > 0 && isVowel(phones()[_phones[ref.take][ref.segment]].phoneClass)) {
            vowelF0s.push_back(own.f0);
        }
    });
    _typicalPitch = vowelF0s.empty() ? 0 : hzToMidi(median(std::move(vowelF0s)));
    for (std::size_t phone = 0; phone < _entries.size(); ++phone) {
        std::map<double, Typical>& typical = _typicalByDynamic[phone];
        for (auto& [dynamic, ofPhones] : byDynamic) {
            if (Examples& examples = ofPhones[phone]; examples.count > 0) {
                typical[dynamic] = {median(std::move(examples.loudnesses)), examples.timbre};
            }
        }
        if (!typical.empty()) {
            const Typical& medium = std::ranges::min_element(typical, {}, distanceFromMedium)->second;
            _entries[phone].loudness = medium.loudness;
            _entries[phone].timbre = medium.timbre;
        }
    }
}

Inventory::Typical Inventory::typicalBeside(SegmentRef ref, int phone) const {
    const auto found = _typicalByDynamic[phone].find(_voice.takes()[ref.take].dynamic);
    return found != _typicalByDynamic[phone].end() ? found->second
                                                   : Typical{_entries[phone].loudness, _entries[phone].timbre};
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
                return needsLeftOut(unit) ? std::nullopt : std::optional(unit);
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
