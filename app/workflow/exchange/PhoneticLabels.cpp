#include "app/workflow/exchange/PhoneticLabels.h"

#include "recording/language/Ipa.h"
#include "recording/language/Tags.h"

#include <cmath>

namespace vocalise {

std::vector<LabelLine> inBanksPhonemes(std::vector<LabelLine> lines, const Pronouncer& pronouncer) {
    std::vector<std::string> symbols;
    for (const LabelLine& own : lines) {
        if (!own.label.text.empty() && !isTag(own.label.text, pronouncer.phones())) {
            symbols.push_back(own.label.text);
        }
    }
    const Lexicon meanings = phoneticSymbolsIn(symbols, SymbolSize::Sound, pronouncer.phones(), pronouncer.ipa());
    if (meanings.empty()) {
        return lines;
    }
    std::vector<LabelLine> translated;
    for (const LabelLine& own : lines) {
        const auto meaning = meanings.find(own.label.text);
        const std::vector<std::string> phonemes =
            meaning != meanings.end() ? meaning->second : std::vector{own.label.text};
        const auto timeAt = [&](std::size_t index) {
            const double share = static_cast<double>(index) / static_cast<double>(phonemes.size());
            return index == 0 ? own.label.start
                              : (share == 1 ? own.label.end : std::lerp(own.label.start, own.label.end, share));
        };
        for (std::size_t index = 0; index < phonemes.size(); ++index) {
            translated.push_back({{timeAt(index), timeAt(index + 1), phonemes[index]}, own.line});
        }
    }
    return translated;
}

}  // namespace vocalise
