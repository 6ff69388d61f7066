#include "analysis/Words.h"
#include "analysis/dsp/Numbers.h"
#include "analysis/phonetics/HeardSilences.h"
#include "app/workflow/exchange/OtoEntries.h"
#include "app/workflow/exchange/PitchLayers.h"
#include "app/workflow/exchange/SafeNames.h"
#include "app/workflow/exchange/SourceFiles.h"
#include "app/workflow/exchange/VoiceExports.h"
#include "recording/language/Language.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/formats/Encodings.h"
#include "storage/formats/Frq.h"
#include "storage/formats/Text.h"
#include "storage/formats/UtauCharacter.h"

namespace vocalise {

namespace {

constexpr int utauRate = 44100;

/// A layer, as a folder with its own oto.ini.
struct UtauLayer {
    Layer layer;
    std::string folder;
    std::vector<double> pitches;
    std::vector<OtoCandidate> candidates;
    int note = 0;
    Subbank subbank;
};

/// Layers of one colour share the keyboard, each from halfway to the one below. The first layer's colour is the
/// default.
void assignSubbanks(std::span<UtauLayer> layers) {
    const auto colourOf = [](const Layer& layer) { return std::string(trimmed(layer.colour + ' ' + layer.dynamic)); };
    std::map<std::string, std::map<int, UtauLayer*>> byColour;
    std::set<std::string> suffixes;
    for (UtauLayer& own : layers) {
        const double pitch = own.layer.pitch.value_or(own.pitches.empty() ? 60 : median(own.pitches));
        own.note = std::clamp(static_cast<int>(std::lround(pitch)), Subbank::lowestNote, Subbank::highestNote);
        std::string& colour = own.subbank.colour =
            colourOf(own.layer) == colourOf(layers[0].layer) ? "" : colourOf(own.layer);
        while (!byColour[colour].emplace(own.note, &own).second) {
            colour += (colour.empty() ? "" : " ") + own.layer.name + (own.layer.name.empty() ? "+" : "");
        }
        own.subbank.suffix = layers.size() > 1 ? '_' + aliasText(colour) + noteName(own.note) : "";
        while (!suffixes.insert(own.subbank.suffix).second) {
            own.subbank.suffix += '_';
        }
    }
    for (const auto& [colour, byNote] : byColour) {
        UtauLayer* below = nullptr;
        for (const auto& [note, own] : byNote) {
            if (below != nullptr) {
                below->subbank.highest = (below->note + note) / 2;
                own->subbank.lowest = below->subbank.highest + 1;
            }
            below = own;
        }
    }
}

/// The best entry of an alias has its plain name, and the others are numbered from 2, as OpenUtau's alternates are.
std::vector<OtoEntry> numberedEntries(std::vector<OtoCandidate> candidates, const std::string& suffix,
                                      std::set<std::string>& aliases) {
    std::vector<OtoCandidate*> ranked;
    std::ranges::transform(candidates, std::back_inserter(ranked), [](OtoCandidate& own) { return &own; });
    std::ranges::stable_sort(ranked, std::greater{}, &OtoCandidate::merit);
    std::vector<OtoCandidate*> alternates;
    for (OtoCandidate* own : ranked) {
        if (aliases.insert(own->entry.alias + suffix).second) {
            own->isSpare = false;
        } else if (!own->isSpare) {
            alternates.push_back(own);
        }
    }
    std::map<std::string, int> alternatesSoFar;
    for (OtoCandidate* own : alternates) {
        const std::string plain = own->entry.alias;
        do {
            own->entry.alias = plain + std::to_string(++alternatesSoFar[plain] + 1);
        } while (!aliases.insert(own->entry.alias + suffix).second);
    }
    std::vector<OtoEntry> entries;
    for (OtoCandidate& own : candidates) {
        if (!own.isSpare) {
            entries.emplace_back(std::move(own.entry)).alias += suffix;
        }
    }
    return entries;
}

void addUtauTexts(const Exporting& exporting, std::vector<UtauLayer> layers) {
    UtauCharacter character{exporting.options.name.empty() ? toText(normalPath(exporting.bank.folder()).filename())
                                                           : exporting.options.name,
                            "shift_jis", languageOf(exporting.bank.language()).utauPhonemizer};
    character.name = composed(character.name);
    assignSubbanks(layers);
    std::map<std::string, std::string> texts;
    std::set<std::string> aliases;
    for (UtauLayer& own : layers) {
        texts[own.folder + "/oto.ini"] =
            otoText(numberedEntries(std::move(own.candidates), own.subbank.suffix, aliases));
        character.subbanks.push_back(own.subbank);
    }
    texts["character.txt"] = characterText(character);
    texts["prefix.map"] = prefixMapText(character);
    const bool fitsCp932 =
        std::ranges::all_of(texts, [](const auto& file) { return asCp932(file.second).has_value(); });
    if (!fitsCp932) {
        character.encoding = "utf-8";
        exporting.warnings.emplace_back("some names cannot be written in Shift-JIS, so the bank is in UTF-8, which "
                                        "OpenUtau reads and older versions of UTAU do not");
    }
    for (const auto& [name, text] : texts) {
        exporting.folder.add(name,
                             fitsCp932 ? *asCp932(text) : (name.ends_with(".ini") ? "#Charset:UTF-8\r\n" : "") + text);
    }
    exporting.folder.add("character.yaml", characterYaml(character));
}

/// Returns the candidates of a take that lie outside its left-out spans, and warns of the others.
std::vector<OtoCandidate> usableCandidates(const Exporting& exporting, const OtoMaker& maker, const ExportedTake& own,
                                           double seconds) {
    // A glottal stop between two vowels must not cost the alias that links them.
    std::vector<OtoCandidate> candidates =
        maker.candidates(withoutShortGaps(own.annotation, exporting.bank.phones()), own.fileName + ".wav", seconds);
    const auto countAliases = [&] { return std::ranges::count(candidates, false, &OtoCandidate::isSpare); };
    const auto all = countAliases();
    std::erase_if(candidates, [&](const OtoCandidate& candidate) {
        return own.leftOut.overlaps(candidate.entry.offset / 1000, candidate.entry.endIn(1000 * seconds) / 1000);
    });
    const auto lost = all - countAliases();
    warnOfLeftOut(exporting, own, std::to_string(lost) + (lost == 1 ? " alias" : " aliases"));
    return candidates;
}

}  // namespace

void exportUtau(const Exporting& exporting) {
    const OtoMaker maker(exporting.bank.phones(), exporting.bank.language());
    FileNames folders(NameRules::Portable, false);
    for (const char* taken : {"character.txt", "character.yaml", "prefix.map", "prompts.tsv"}) {
        static_cast<void>(folders.claim(taken));
    }
    std::vector<UtauLayer> layers;
    std::vector<Prompt> prompts;
    exporting.forEachTake([&](const ExportedTake& own) {
        const Audio audio = voiceAudio(exporting, own.heard(), utauRate);
        std::vector<OtoCandidate> candidates = usableCandidates(exporting, maker, own, audio.seconds());
        if (std::ranges::all_of(candidates, &OtoCandidate::isSpare)) {
            exporting.warnings.push_back("take " + inQuotes(own.take.name) +
                                         " has nothing to make an alias of, and is left out");
            return;
        }
        auto layer = std::ranges::find(layers, own.take.layer, &UtauLayer::layer);
        if (layer == layers.end()) {
            layer = layers.insert(layer, {own.take.layer, folders.claim(own.take.layer.name)});
        }
        std::ranges::move(candidates, std::back_inserter(layer->candidates));
        const PitchTrack pitch = readPitch(exporting.bank, own.take);
        if (const std::optional<double> sung = sungPitch(pitch)) {
            layer->pitches.push_back(*sung);
        }
        const std::string name = layer->folder + '/' + own.fileName;
        addWave(exporting, own.take, name + ".wav", audio);
        exporting.folder.add(name + "_wav.frq", frqBytes(audio, pitch));
        prompts.push_back({name, own.take.prompt.text, own.annotation.phonemes()});
    });
    if (layers.empty()) {
        throw fileError(exporting.bank.folder(), "has no take to make an alias of");
    }
    addUtauTexts(exporting, std::move(layers));
    // Aliases leave out closures and devoiced vowels, which an import of this bank would otherwise lose.
    exporting.folder.add("prompts.tsv", [&](const Path& path) { writePromptTable(path, prompts); });
}

}  // namespace vocalise
