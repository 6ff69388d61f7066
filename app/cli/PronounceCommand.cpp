#include "app/cli/Options.h"
#include "app/cli/ProgressBar.h"
#include "app/cli/Tables.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/Pronunciations.h"
#include "storage/formats/Text.h"

#include <iostream>

namespace vocalise::cli {

namespace {

struct PronounceCommand {
    std::string bank;  ///< With a language, this is the first word of the text.
    std::vector<std::string> words;
    std::string language;
    std::string phonemes;
    bool forgets = false;
};

void printReadings(const std::string& text, const Pronouncer& pronouncer, const std::string& language) {
    const std::vector<ReadWord> words = pronouncer.explain(text);
    std::cout << tableRow({"word", "phonemes", "source", "variants"});
    for (const ReadWord& word : words) {
        std::vector<std::string> variants;
        for (const std::vector<std::string>& variant : word.variants) {
            variants.push_back(joinSymbols(variant));
        }
        std::cout << tableRow(
            {word.spelling, joinSymbols(word.phonemes), describeOrigin(word), joinSymbols(variants, ", ")}, {1, 3});
    }
    warn(warningsAbout(text, pronouncer, language));
}

void runPronounce(const PronounceCommand& command) {
    const std::string text = composed(joinSymbols(command.words));
    if (!command.language.empty()) {
        const Language& language = languageOf(command.language);
        printReadings(composed(command.bank) + ' ' + text, {language.phones, language.spelling}, language.code);
        return;
    }
    if (command.words.empty()) {
        throw CLI::RequiredError("TEXT");
    }
    Bank bank = Bank::open(toPath(command.bank));
    if (command.forgets || !command.phonemes.empty()) {
        correctPronunciation(bank, text, command.phonemes);
    }
    printReadings(text, pronouncerOf(bank), bank.language());
}

}  // namespace

void addPronounceCommand(CLI::App& app) {
    CLI::App& command = addCommand(app, "pronounce", "Show how words will be read, and where each reading comes from",
                                   {"pronounce alto 'tu joues la huitième'", "pronounce --language en 'read my mind'",
                                    "pronounce alto fils --as 'f i l'"});
    const auto own = std::make_shared<PronounceCommand>();
    command.add_option("BANK", own->bank, "The bank's folder; leave it out with --language")->required();
    command.add_option("TEXT", own->words, "The words");
    CLI::Option* const language =
        command.add_option("--language", own->language, "Read a built-in language, with no bank")
            ->check(CLI::IsMember(languageCodes(), CLI::ignore_case))
            ->transform(lowerCase);
    CLI::Option* const phonemes =
        command
            .add_option("--as", own->phonemes, "Give one word these phonemes, or this IPA, in the bank's dictionary")
            ->excludes(language);
    command.add_flag("--forget", own->forgets, "Take one word out of the bank's dictionary")
        ->excludes(language)
        ->excludes(phonemes);
    command.callback([own] { runPronounce(*own); });
}

}  // namespace vocalise::cli
