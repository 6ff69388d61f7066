#include "recording/script/Syllables.h"

#include <algorithm>
#include <utility>

namespace vocalise {

namespace {

constexpr std::size_t longestLine = 9;  // beats

using Syllables = std::vector<const Wording*>;

template <typename Wanted>
std::vector<int> phonesOf(const PhoneSet& phones, Wanted wanted) {
    std::vector<int> found;
    for (int phone = 1; phone < phones.size(); ++phone) {
        if (wanted(phones[phone].phoneClass)) {
            found.push_back(phone);
        }
    }
    return found;
}

Wording spelt(std::vector<int> own, const PhoneSet& phones) {
    std::vector<std::string> symbols;
    std::ranges::transform(own, std::back_inserter(symbols), [&](int phone) { return phones[phone].symbol; });
    return {'[' + joinSymbols(symbols) + ']', std::move(own)};
}

Wording joined(const Syllables& syllables) {
    Wording line;
    for (const Wording* syllable : syllables) {
        line.text += syllable->text;
        line.phones.insert(line.phones.end(), syllable->phones.begin(), syllable->phones.end());
    }
    return line;
}

/// One spelling for each syllable, in the order of the phone set.
class Syllabary {
public:
    Syllabary(const Lexicon& spellings, const PhoneSet& phones) {
        for (const auto& [spelling, phonemes] : spellings) {
            Wording syllable{spelling};
            std::ranges::transform(phonemes, std::back_inserter(syllable.phones),
                                   [&](const std::string& own) { return phones.indexOf(own); });
            const auto [known, isNew] = _syllables.try_emplace(syllable.phones, syllable);
            if (!isNew && rarityOf(spelling) < rarityOf(known->second.text)) {
                known->second = syllable;
            }
        }
    }

    /// Null if it has none.
    [[nodiscard]] const Wording* find(int phone) const {
        const auto found = _syllables.find({phone});
        return found != _syllables.end() ? &found->second : nullptr;
    }

    /// By the consonants that they open with.
    [[nodiscard]] std::map<std::vector<int>, Syllables> rows() const {
        std::map<std::vector<int>, Syllables> rows;
        for (const auto& [phones, syllable] : _syllables) {
            if (phones.size() > 1) {
                rows[{phones.begin(), phones.end() - 1}].push_back(&syllable);
            }
        }
        return rows;
    }

private:
    /// A small kana does not stand alone.
    static std::pair<bool, std::size_t> rarityOf(const std::string& spelling) {
        return {std::string_view("ぁぃぅぇぉゃゅょゎ").find(spelling) != std::string_view::npos, spelling.size()};
    }

    std::map<std::vector<int>, Wording> _syllables;
};

/// A row's syllables in turn, with a bare vowel put in wherever the next one needs to follow a vowel that none ends on.
void addRow(const Syllables& row, Syllables leads, std::vector<Wording>& list) {
    Syllables line;
    const auto endsOn = [&](const Wording* lead) { return line.back()->phones.back() == lead->phones.back(); };
    for (std::size_t next = 0; next < row.size() || !leads.empty(); ++next) {
        const bool needsLead = !line.empty() && std::erase_if(leads, endsOn) == 0 && next >= row.size();
        if (line.size() + (needsLead ? 2 : 1) > longestLine) {
            list.push_back(joined(std::exchange(line, {})));
        }
        if (needsLead) {
            line.push_back(leads.front());
            leads.erase(leads.begin());
        }
        line.push_back(row[next < row.size() ? next : 0]);
    }
    list.push_back(joined(line));
}

/// Every vowel in turn after each, so that all pairs occur, and each vowel opens and closes a line.
void addVowelRows(const Syllables& vowels, std::vector<Wording>& list) {
    for (std::size_t first = 0; first < vowels.size(); ++first) {
        Syllables line{vowels[first]};
        for (std::size_t step = 1; step <= vowels.size() / 2; ++step) {
            line.insert(line.end(), {vowels[(first + step) % vowels.size()], vowels[first]});
        }
        list.push_back(joined(line));
    }
}

void addClosureRows(const Wording& closure, const Syllables& vowels, const Syllabary& syllabary, const PhoneSet& phones,
                    std::vector<Wording>& list) {
    Syllables line;
    for (const auto& [onset, row] : syllabary.rows()) {
        if (onset.size() > 1 || !canFollowClosure(phones[onset.front()].phoneClass)) {
            continue;
        }
        if (line.size() + 2 > longestLine) {
            list.push_back(joined(std::exchange(line, {})));
        }
        if (line.empty()) {
            line.push_back(vowels[list.size() % vowels.size()]);
        }
        line.insert(line.end(), {&closure, row[(list.size() + line.size() / 2) % row.size()]});
    }
    line.push_back(&closure);
    list.push_back(joined(line));
}

}  // namespace

std::vector<Wording> syllableList(const PhoneSet& phones) {
    const std::vector<int> vowels = phonesOf(phones, isSustained);
    const std::vector<int> consonants = phonesOf(phones, [](PhoneClass own) {
        return !isSustained(own) && own != PhoneClass::DevoicedVowel && own != PhoneClass::Closure;
    });
    std::vector<Wording> list;
    for (const int consonant : consonants) {
        for (const int vowel : vowels) {
            list.push_back(spelt({consonant, vowel, consonant, vowel, consonant}, phones));
        }
    }
    for (std::size_t first = 0; first < vowels.size(); ++first) {
        for (std::size_t second = first + 1; second < vowels.size(); ++second) {
            list.push_back(spelt({vowels[first], vowels[second], vowels[first]}, phones));
        }
    }
    if (vowels.empty()) {
        return list;
    }
    list.push_back(spelt({vowels.back()}, phones));  // the only one that has not yet met silence
    const int open = phones.find("a").value_or(phones.find("aa").value_or(vowels.front()));
    for (std::size_t first = 0; first < consonants.size(); ++first) {
        for (std::size_t second = first + 1; second < consonants.size(); ++second) {
            list.push_back(
                spelt({open, consonants[first], consonants[second], open, consonants[second], consonants[first], open},
                      phones));
        }
    }
    return list;
}

std::vector<Wording> syllabaryList(const Lexicon& spellings, const PhoneSet& phones) {
    const Syllabary syllabary(spellings, phones);
    const auto spellingsOf = [&](auto wanted) {
        Syllables found;
        std::ranges::transform(phonesOf(phones, wanted), std::back_inserter(found),
                               [&](int phone) { return syllabary.find(phone); });
        std::erase(found, nullptr);
        return found;
    };
    const Syllables vowels = spellingsOf(isSustained);
    std::vector<Wording> list;
    addVowelRows(vowels, list);
    for (const auto& [onset, row] : syllabary.rows()) {
        addRow(row, onset.size() == 1 ? vowels : Syllables{}, list);
    }
    for (const Wording* closure : spellingsOf([](PhoneClass own) { return own == PhoneClass::Closure; })) {
        addClosureRows(*closure, spellingsOf(isVowel), syllabary, phones, list);
    }
    return list;
}

std::vector<Wording> heldVowels(const Lexicon& spellings, const PhoneSet& phones) {
    const Syllabary syllabary(spellings, phones);
    std::vector<Wording> list;
    for (const int vowel : phonesOf(phones, isSustained)) {
        list.push_back(syllabary.find(vowel) != nullptr ? *syllabary.find(vowel) : spelt({vowel}, phones));
    }
    return list;
}

}  // namespace vocalise
