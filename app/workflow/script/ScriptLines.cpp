#include "app/workflow/script/ScriptLines.h"

#include "app/workflow/common/BankLanguage.h"
#include "recording/script/Vocabulary.h"

namespace vocalise {

namespace {

std::string numbered(const std::string& kind, int number) {
    const std::string digits = std::to_string(number);
    return kind + '-' + std::string(std::max<std::size_t>(3, digits.size()) - digits.size(), '0') + digits;
}

}  // namespace

ScriptLine lineOf(const Wording& wording, const std::string& kind, const Layer& layer, const PhoneSet& phones) {
    Prompt prompt{"", wording.text, {phones[PhoneSet::silence].symbol}};
    for (const int phone : wording.phones) {
        prompt.phonemes.push_back(phones[phone].symbol);
    }
    prompt.phonemes.push_back(phones[PhoneSet::silence].symbol);
    return {0, kind, prompt, layer, beatsOf(wording.phones, phones)};
}

ScriptLine lineOf(const Prompt& prompt, const Layer& layer, const PhoneSet& phones) {
    constexpr int usualBeats = 8;
    const std::optional<Wording> wording = wordingOf(prompt.text, prompt.phonemes, phones);
    return {0, prompt.name, prompt, layer, wording ? beatsOf(wording->phones, phones) : usualBeats};
}

std::vector<ScriptLine> named(std::vector<ScriptLine> lines, const Bank& bank) {
    std::map<std::string, std::string> layerOfName;
    std::set<std::string> inScript;
    std::set<std::tuple<std::string, std::string, std::vector<std::string>>> known;
    for (const Take& take : bank.takes()) {
        layerOfName[take.name] = take.layer.name;
    }
    for (const ScriptLine& line : readScript(bank)) {
        layerOfName[line.name] = line.layer.name;
        inScript.insert(line.name);
        known.emplace(line.layer.name, line.prompt.text, line.prompt.phonemes);
    }
    std::map<std::string, int> numbers;
    std::vector<ScriptLine> result;
    for (ScriptLine& line : lines) {
        if (!known.emplace(line.layer.name, line.prompt.text, line.prompt.phonemes).second) {
            continue;
        }
        const std::string kind = line.name;
        while (line.prompt.name.empty()) {
            line.name = numbered(kind, ++numbers[kind]);
            line.prompt.name = layerOfName.contains(line.name) ? "" : line.name;
        }
        while (inScript.contains(line.name) ||
               (layerOfName.contains(line.name) && layerOfName[line.name] != line.layer.name)) {
            line.name += '-' + line.layer.name;
        }
        layerOfName[line.name] = line.layer.name;
        inScript.insert(line.name);
        result.push_back(std::move(line));
    }
    return result;
}

std::vector<ScriptLine> linesAndTakes(const Bank& bank) {
    std::vector<ScriptLine> lines = readScript(bank);
    std::set<std::string> names;
    for (const ScriptLine& line : lines) {
        names.insert(line.name);
    }
    for (const Take& take : bank.chosenTakes()) {
        if (!names.contains(take.name) && !take.prompt.phonemes.empty()) {
            lines.push_back(lineOf(take.prompt, take.layer, bank.phones()));
            lines.back().name = take.name;
        }
    }
    return lines;
}

std::set<Diphone> diphonesOf(const Prompt& prompt, const PhoneSet& phones) {
    return wordingOf({}, prompt.phonemes, phones).value_or(Wording{}).diphones();
}

std::set<Diphone> diphonesOfLayer(std::span<const ScriptLine> lines, const std::string& layer, const PhoneSet& phones) {
    std::set<Diphone> diphones;
    for (const ScriptLine& line : lines) {
        if (line.layer.name == layer) {
            diphones.merge(diphonesOf(line.prompt, phones));
        }
    }
    return diphones;
}

std::set<Diphone> diphonesOfLayer(const Bank& bank, const std::string& layer) {
    return diphonesOfLayer(linesAndTakes(bank), layer, bank.phones());
}

std::set<Diphone> without(std::set<Diphone> diphones, const std::set<Diphone>& others) {
    std::erase_if(diphones, [&](Diphone own) { return others.contains(own); });
    return diphones;
}

Pace paceOf(const Bank& bank) {
    return {std::clamp(readTempo(bank).value_or(languageOf(bank.language()).beatsPerMinute), 20.0, 300.0)};
}

std::vector<std::string> ScriptReport::gaps() const {
    std::vector<std::string> all;
    for (const CoverageGroup& group : coverage.groups) {
        all.insert(all.end(), group.missing.begin(), group.missing.end());
    }
    return all;
}

ScriptReport reportOn(std::span<const ScriptLine> lines, const Bank& bank, const AddOn& addOn,
                      const std::vector<Wording>* vocabulary) {
    const Pace pace = paceOf(bank);
    const PhoneSet phones = phonesWith(addOn, bank);
    ScriptReport report{static_cast<int>(lines.size())};
    std::set<Diphone> held;
    for (const ScriptLine& line : lines) {
        report.seconds += pace.secondsFor(line.beats);
        held.merge(diphonesOf(line.prompt, phones));
    }
    for (const ScriptLine& line : linesAndTakes(bank)) {
        held.merge(diphonesOf(line.prompt, phones));
    }
    std::map<std::string, AddOnSymbols> addOns = readAddOnLanguages(bank);
    if (!addOn.language.empty()) {
        addOns[addOn.language] = addOn.symbols;
    }
    report.diphones = static_cast<int>(held.size());
    std::set<Diphone> possible =
        vocabulary != nullptr ? diphonesAllowedBy(*vocabulary) : diphonesOfLanguages(bank.language(), addOns, phones);
    if (!addOn.scripted.empty()) {
        possible = diphonesOfAddOn(std::move(possible), addOn, phones);
    }
    report.coverage = measureCoverage(held, possible, phones);
    return report;
}

}  // namespace vocalise
