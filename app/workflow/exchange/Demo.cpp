#include "app/workflow/exchange/Demo.h"

#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/Import.h"
#include "recording/language/Espeak.h"
#include "recording/language/SpokenWords.h"
#include "storage/formats/WordList.h"

#include <QTemporaryDir>

namespace vocalise {

namespace {

const std::string demoLanguage = "fr";

/// espeak-ng starts a stop at its burst. Here, as in every label file, the silence before that is the stop's too.
void takeInClosure(const Audio& audio, Label& before, Label& sound) {
    constexpr double longestClosure = 0.12;  // seconds
    if (before.text.empty() || sound.text.empty()) {
        return;
    }
    const double earliest = std::max(sound.start - longestClosure, (before.start + before.end) / 2 - 0.03);
    auto sample = std::min(audio.length(), static_cast<SampleIndex>((sound.start - 0.002) * audio.rate));
    while (static_cast<double>(sample) > std::max(earliest, before.start + 0.01) * audio.rate &&
           std::abs(audio.samples[sample - 1]) < 1e-3F) {
        --sample;
    }
    before.end = sound.start = std::max(before.start, static_cast<double>(sample) / audio.rate + 0.002);
}

void speakScript(const Path& folder, const Progress& progress) {
    const std::vector<WordLine> script = readWordLines(":/demo/script.txt");
    std::vector<Prompt> prompts;
    for (const WordLine& line : script) {
        const std::string number = std::to_string(prompts.size() + 1);
        Prompt& prompt =
            prompts.emplace_back(Prompt{(number.size() < 2 ? "demo-0" : "demo-") + number, joinSymbols(line.words)});
        const SpokenTake take = speakTake(prompt.text, demoLanguage);
        std::ranges::transform(take.annotation.segments, std::back_inserter(prompt.phonemes), &Segment::phoneme);
        writeAudio(folder / (prompt.name + ".flac"), take.audio);
        progress.report(Stage::Speaking, static_cast<double>(prompts.size()) / static_cast<double>(script.size()));
    }
    writePromptTable(folder / "prompts.tsv", prompts);
}

}  // namespace

SpokenTake speakTake(const std::string& text, const std::string& language) {
    const PhoneSet& phones = phoneSetOf(language);
    const SpellingRules& rules = languageOf(language).spelling;
    espeak::Speech speech = espeak::speak(text, rules.espeakVoice);
    std::vector<Label> labels;
    for (std::size_t index = 1; index < speech.sounds.size(); ++index) {
        takeInClosure(speech.audio, speech.sounds[index - 1], speech.sounds[index]);
    }
    std::vector<std::string> ipa;
    std::ranges::transform(speech.sounds, std::back_inserter(ipa), &Label::text);
    auto next = speech.sounds.begin();
    for (const std::vector<std::string>& phonemes : phonemesOfSpokenSounds(ipa, rules)) {
        const Label& sound = *next++;
        const auto timeOf = [&](std::size_t index) {
            return std::lerp(sound.start, sound.end, static_cast<double>(index) / static_cast<double>(phonemes.size()));
        };
        for (std::size_t index = 0; index < phonemes.size(); ++index) {
            labels.push_back({timeOf(index), timeOf(index + 1), phonemes[index]});
        }
    }
    const double seconds = speech.audio.seconds();
    return {std::move(speech.audio), Annotation::fromLabels(labels, seconds, phones[PhoneSet::silence].symbol)};
}

Bank makeDemoBank(const Path& folder, const Progress& progress) {
    const QTemporaryDir scratch;
    if (!scratch.isValid()) {
        throw InputError("cannot make a temporary folder: " + scratch.errorString().toStdString());
    }
    const Path recordings = toPath(scratch.path().toStdString());
    std::optional<Bank> bank = makeBank(folder, demoLanguage);
    try {
        speakScript(recordings, progress.part(0, 0.2));
        importRecordings(*bank, {.audioFolder = recordings, .layer = {.colour = "synthetic"}}, progress.part(0.2, 0.3));
        buildBank(*bank, {}, progress.part(0.3, 1));
    } catch (...) {
        bank.reset();
        std::error_code ignored;
        std::filesystem::remove_all(folder, ignored);  // Bank::create saw to it that all in there is ours
        throw;
    }
    return std::move(*bank);
}

}  // namespace vocalise
