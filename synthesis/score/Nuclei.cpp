#include "synthesis/score/Nuclei.h"

namespace vocalise {

std::vector<std::size_t> findNuclei(std::span<const std::string> phonemes, const PhoneSet& phones, std::size_t notes) {
    const auto positionsOf = [&](bool withNasals, bool withDevoiced) {
        std::vector<std::size_t> positions;
        for (std::size_t index = 0; index < phonemes.size(); ++index) {
            const PhoneClass own = phones.classOf(phonemes[index]);
            if (isVowel(own) || (withNasals && own == PhoneClass::SyllabicNasal) ||
                (withDevoiced && own == PhoneClass::DevoicedVowel)) {
                positions.push_back(index);
            }
        }
        return positions;
    };
    std::vector<std::size_t> best = positionsOf(false, false);
    for (const auto& positions : {positionsOf(true, false), positionsOf(false, true), positionsOf(true, true)}) {
        if (positions.size() > best.size() && positions.size() <= notes) {
            best = positions;
        }
    }
    return best;
}

}  // namespace vocalise
