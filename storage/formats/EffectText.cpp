#include "storage/formats/EffectText.h"

#include "analysis/phonetics/PhoneSet.h"
#include "storage/formats/NoteList.h"
#include "storage/formats/Text.h"

#include <set>

namespace vocalise {

namespace {

const std::vector<std::pair<std::string, std::vector<int>>> scaleTable{{"major", {0, 2, 4, 5, 7, 9, 11}},
                                                                       {"minor", {0, 2, 3, 5, 7, 8, 10}},
                                                                       {"harmonic-minor", {0, 2, 3, 5, 7, 8, 11}},
                                                                       {"pentatonic", {0, 2, 4, 7, 9}},
                                                                       {"minor-pentatonic", {0, 3, 5, 7, 10}}};

std::vector<std::string> itemsOf(const std::string& text) {
    return splitSymbols(replaced(replaced(text, ",", " "), ";", " "));
}

std::optional<Polyline> pairsOf(const std::string& text) {
    Polyline line;
    for (const std::string& item : itemsOf(text)) {
        const std::vector<std::string_view> parts = split(item, ':');
        const std::optional<double> time = parseNumber(parts.front());
        const std::optional<double> value = parseNumber(parts.back());
        if (parts.size() != 2 || !time || !value) {
            return std::nullopt;
        }
        limits::curvePoints.require(line.points.size() + 1);
        line.points.push_back({*time, *value});
    }
    return line;
}

std::string textOfPairs(const Polyline& line) {
    std::vector<std::string> items;
    for (const Polyline::Point& point : line.points) {
        items.push_back(formatExactly(point.time) + ':' + formatExactly(point.value));
    }
    return joinSymbols(items, ", ");
}

Polyline parseAmount(const EffectInfo& info, const std::string& text) {
    if (const std::optional<double> constant = parseNumber(text)) {
        return Polyline::constant(*constant);
    }
    const std::optional<Polyline> curve = pairsOf(text);
    if (!curve || curve->points.empty()) {
        throw InputError(std::string(info.name) + " must be a number from " + formatExactly(info.lowest) + " to " +
                         formatExactly(info.highest) +
                         ", or seconds and such numbers as in 0:" + formatExactly(info.lowest) +
                         ",2.5:" + formatExactly(info.highest) + ", not " + inQuotes(text));
    }
    return *curve;
}

MusicalScale parseScale(const std::string& text) {
    std::vector<std::string> words = itemsOf(replaced(replaced(text, "♯", "#"), "♭", "b"));
    if (words.empty() || (words.size() == 1 && lowerCase(words.front()) == MusicalScale{}.name)) {
        return {};
    }
    const std::string name = joinSymbols(words);
    const auto kind = std::ranges::find(scaleTable, lowerCase(words.back()), [](const auto& own) { return own.first; });
    const bool hasKeynote = words.size() == 2 && kind != scaleTable.end();
    words.resize(hasKeynote ? 1 : words.size());
    std::set<int> tones;
    for (const std::string& word : words) {
        const bool isName = word.size() <= 2 && std::isalpha(static_cast<unsigned char>(word.front())) != 0;
        const std::optional<double> pitch = isName ? parsePitch(word + '4') : std::nullopt;
        if (!pitch || *pitch < 59 || *pitch > 72) {
            throw InputError("a scale is chromatic, notes such as \"C D E G A\", or a keynote followed by one of " +
                             joinSymbols(scaleKinds(), ", ") + "; not " + inQuotes(text));
        }
        for (const int step : hasKeynote ? kind->second : std::vector{0}) {
            tones.insert((static_cast<int>(*pitch) + step) % 12);
        }
    }
    return {name, {tones.begin(), tones.end()}};
}

std::vector<int> parseWholeNumbers(const std::string& name, const std::string& text, const std::string& expected) {
    std::vector<int> numbers;
    for (const std::string& item : itemsOf(text)) {
        const std::optional<double> number = parseNumber(item);
        if (!number || *number != std::round(*number) || std::abs(*number) > 1e6) {
            throw InputError(
                std::string(name).append(" must be ").append(expected).append(", not ").append(inQuotes(text)));
        }
        numbers.push_back(static_cast<int>(*number));
    }
    return numbers;
}

const EffectInfo& effectNamed(const std::string& name) {
    const auto found = std::ranges::find(allEffects(), name, &EffectInfo::name);
    return found != allEffects().end() ? *found : throw InputError("there is no effect named " + inQuotes(name));
}

}  // namespace

std::vector<std::string> effectSettingNames() {
    std::vector<std::string> names{"scale", "timbre-map", "subharmonics", "harmony"};
    std::ranges::transform(allEffects(), std::back_inserter(names), &EffectInfo::name);
    return names;
}

void applySetting(Effects& effects, const std::string& name, const std::string& text) {
    Effects changed = effects;
    if (name == "scale") {
        changed.scale = parseScale(text);
    } else if (name == "timbre-map") {
        const std::optional<Polyline> map = pairsOf(text);
        changed.timbreMap =
            map ? *map
                : throw InputError("a timbre map is pairs of frequencies as in 500:600,2000:2200, not " +
                                   inQuotes(text));
    } else if (name == "subharmonics") {
        const std::vector<int> numbers = parseWholeNumbers(name, text, "a whole number from 1 to 5");
        changed.subharmonics =
            numbers.size() == 1 ? numbers.front() : throw InputError("subharmonics must be one number from 1 to 5");
    } else if (name == "harmony") {
        changed.harmony = parseWholeNumbers(name, text, "whole semitones from -24 to 24, as in 4,7");
    } else {
        const EffectInfo& info = effectNamed(name);
        changed.set(info.effect, parseAmount(info, text));
    }
    changed.check();
    effects = std::move(changed);
}

std::string settingOf(const Effects& effects, const std::string& name) {
    if (name == "scale") {
        return effects.scale.name;
    }
    if (name == "timbre-map") {
        return textOfPairs(effects.timbreMap);
    }
    if (name == "subharmonics") {
        return std::to_string(effects.subharmonics);
    }
    if (name == "harmony") {
        std::vector<std::string> items;
        std::ranges::transform(effects.harmony, std::back_inserter(items), [](int own) { return std::to_string(own); });
        return joinSymbols(items, ", ");
    }
    const Polyline amount = effects.amountOf(effectNamed(name).effect);
    return amount == Polyline::constant(amount.at(0)) ? formatExactly(amount.at(0)) : textOfPairs(amount);
}

std::vector<std::string> scaleKinds() {
    std::vector<std::string> kinds;
    std::ranges::transform(scaleTable, std::back_inserter(kinds), [](const auto& own) { return own.first; });
    return kinds;
}

}  // namespace vocalise
