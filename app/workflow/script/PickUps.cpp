#include "app/workflow/script/PickUps.h"

#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/TextWords.h"
#include "app/workflow/review/TakeChecks.h"
#include "app/workflow/script/ScriptLines.h"
#include "app/workflow/script/ScriptSources.h"
#include "app/workflow/script/ScriptWords.h"
#include "recording/script/Vocabulary.h"

namespace vocalise {

namespace {

struct LayerNeeds {
    Layer layer;
    std::vector<ScriptLine> open;  ///< The lines that have no take, or a faulty one.
    std::set<Diphone> wanted;
    std::set<Diphone> held;
    bool hasScript = false;
};

std::map<std::string, LayerNeeds> needsOf(const Bank& bank, const Progress& progress) {
    TakeChecks checks;
    checks.update(bank, progress);
    std::map<TakeId, std::vector<Finding>> faults = checks.faults();
    std::map<std::string, LayerNeeds> layers;
    for (ScriptLine& line : linesAndTakes(bank)) {
        LayerNeeds& needs = layers[line.layer.name];
        needs.layer = line.layer;
        needs.hasScript = needs.hasScript || line.id != 0;
        needs.wanted.merge(diphonesOf(line.prompt, bank.phones()));
        if (const Examination* const take = checks.find(line.name);
            take != nullptr && std::ranges::none_of(faults[take->take.id], callsForAnotherTake, &Finding::kind)) {
            needs.held.merge(diphonesOf(take->take.prompt, bank.phones()));
        } else {
            needs.open.push_back(std::move(line));
        }
    }
    return layers;
}

/// Adds new prompts for the diphones that an imported layer lacks.
void addFreshLines(const Bank& bank, LayerNeeds& needs, std::shared_ptr<const std::vector<Wording>>& vocabulary,
                   const Progress& progress) {
    std::vector<Wording> fresh;
    if (languageOf(bank.language()).hasWordList()) {
        vocabulary = vocabulary ? vocabulary : readVocabulary(bank, {}, progress);
        fresh = coverFromVocabulary(bank, *vocabulary, without(diphonesAllowedBy(*vocabulary), needs.wanted));
    } else {
        fresh = systematicList(bank);
    }
    for (const Wording& wording : fresh) {
        needs.open.push_back(lineOf(wording, "pick-up", needs.layer, bank.phones()));
        needs.wanted.merge(wording.diphones());
    }
}

std::vector<std::size_t> fewestOf(const LayerNeeds& needs, const PhoneSet& phones) {
    std::vector<Wording> candidates;
    for (const ScriptLine& line : needs.open) {
        candidates.push_back(wordingOf({}, line.prompt.phonemes, phones).value_or(Wording{}));
        candidates.back().cost = 1 + 0.001F * static_cast<float>(line.beats);  // the count matters; length breaks ties
    }
    std::map<Diphone, float> missing;
    for (const Diphone& diphone : without(needs.wanted, needs.held)) {
        missing[diphone] = 1;
    }
    std::vector<std::size_t> chosen = chooseCover(candidates, missing);
    std::ranges::sort(chosen);
    return chosen;
}

}  // namespace

std::vector<ScriptLine> planPickUps(Bank& bank, const Progress& progress) {
    buildBank(bank, {}, progress.part(0, 0.4));  // a take that has not been analysed cannot be judged
    std::map<std::string, LayerNeeds> layers = needsOf(bank, progress.part(0.4, 0.5));
    std::shared_ptr<const std::vector<Wording>> vocabulary;
    std::vector<ScriptLine> chosen;
    std::vector<ScriptLine> fresh;
    for (auto& [name, needs] : layers) {
        if (!needs.hasScript) {
            addFreshLines(bank, needs, vocabulary, progress.part(0.5, 1));
        }
        for (const std::size_t index : fewestOf(needs, bank.phones())) {
            (needs.open[index].id != 0 ? chosen : fresh).push_back(needs.open[index]);
        }
    }
    Transaction transaction(bank.database());
    for (const auto& [name, needs] : layers) {
        for (const ScriptLine& line : needs.open) {
            setSkipped(bank, line.id, std::ranges::count(chosen, line.id, &ScriptLine::id) == 0);
        }
    }
    const Pronouncer pronouncer = pronouncerOf(bank);
    for (ScriptLine& line : named(fresh, bank)) {
        line.prompt.words = wordsOf(pronouncer, line.prompt);
        line.id = addScriptLine(bank, line);
        chosen.push_back(std::move(line));
    }
    transaction.commit();
    return chosen;
}

int reopenSkipped(Bank& bank) {
    Transaction transaction(bank.database());
    int count = 0;
    for (const ScriptLine& line : readScript(bank)) {
        if (line.skipped) {
            setSkipped(bank, line.id, false);
            ++count;
        }
    }
    transaction.commit();
    return count;
}

}  // namespace vocalise
