#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace vocalise {

/// How a sound is made, which is all that the aligner and the synthesizer know of a language.
enum class PhoneClass {
    Silence,
    Closure,  ///< A held stop with no release of its own, such as the Japanese small tsu.
    Vowel,
    Diphthong,
    DevoicedVowel,
    SyllabicNasal,
    Nasal,
    Glide,
    Liquid,
    Tap,
    Aspirate,
    Fricative,
    VoicedFricative,
    Affricate,
    VoicedAffricate,
    Plosive,
    VoicedPlosive,
};

inline constexpr int phoneClassCount = static_cast<int>(PhoneClass::VoicedPlosive) + 1;

/// The name that phone-set files and banks use.
[[nodiscard]] std::string_view nameOf(PhoneClass phoneClass);
[[nodiscard]] std::optional<PhoneClass> phoneClassNamed(std::string_view name);

[[nodiscard]] constexpr bool isVowel(PhoneClass c) {
    return c == PhoneClass::Vowel || c == PhoneClass::Diphthong;
}

/// Whether a note can be held on it.
[[nodiscard]] constexpr bool isSustained(PhoneClass c) {
    return isVowel(c) || c == PhoneClass::SyllabicNasal;
}

/// Whether a syllable is built around it.
[[nodiscard]] constexpr bool isNucleus(PhoneClass c) {
    return isSustained(c) || c == PhoneClass::DevoicedVowel;
}

[[nodiscard]] constexpr bool isVoiced(PhoneClass c) {
    return isSustained(c) || c == PhoneClass::Nasal || c == PhoneClass::Glide || c == PhoneClass::Liquid ||
           c == PhoneClass::Tap || c == PhoneClass::VoicedFricative || c == PhoneClass::VoicedAffricate ||
           c == PhoneClass::VoicedPlosive;
}

/// Whether it opens with the vocal tract shut.
[[nodiscard]] constexpr bool isStop(PhoneClass c) {
    return c == PhoneClass::Plosive || c == PhoneClass::VoicedPlosive || c == PhoneClass::Affricate ||
           c == PhoneClass::VoicedAffricate;
}

/// Whether a held closure can lead into it, as into the doubled consonants of Japanese.
[[nodiscard]] constexpr bool canFollowClosure(PhoneClass c) {
    return isStop(c) || c == PhoneClass::Fricative || c == PhoneClass::VoicedFricative || c == PhoneClass::Silence;
}

struct Phone {
    std::string symbol;
    PhoneClass phoneClass = PhoneClass::Silence;

    friend bool operator==(const Phone&, const Phone&) = default;
};

/// The sounds of a language. Case and a final stress digit tell symbols apart only in a set that uses either, so that
/// ARPAbet reads as people write it.
class PhoneSet {
public:
    /// The index that every spelling of silence shares.
    static constexpr int silence = 0;

    /// `pau`, `sil`, `SP`, `sp`, `_`, and the breaths `AP` and `br`, are silence unless `phones` says otherwise.
    /// The first silence in `phones` is the one that the program writes; `pau` if there is none.
    explicit PhoneSet(std::vector<Phone> phones = {});

    /// As given to the constructor.
    [[nodiscard]] const std::vector<Phone>& declared() const { return _declared; }

    /// The number of distinct sounds, silence included.
    [[nodiscard]] int size() const { return static_cast<int>(_sounds.size()); }
    [[nodiscard]] const Phone& operator[](int index) const { return _sounds[index]; }
    [[nodiscard]] std::optional<int> find(std::string_view symbol) const;
    /// Throws InputError, naming the symbol, if it is unknown.
    [[nodiscard]] int indexOf(std::string_view symbol) const;
    /// The same check for many symbols.
    void requireAll(std::span<const std::string> symbols) const;
    [[nodiscard]] PhoneClass classOf(std::string_view symbol) const { return _sounds[indexOf(symbol)].phoneClass; }
    [[nodiscard]] bool isSilence(std::string_view symbol) const { return find(symbol) == silence; }
    /// The symbols that are no silence, as the set spells them. Throws InputError.
    [[nodiscard]] std::vector<std::string> sounded(std::span<const std::string> symbols) const;

    /// Reads symbols that were typed without spaces, longest first: "sakura" is s a k u r a.
    [[nodiscard]] std::optional<std::vector<std::string>> spell(std::string_view word) const;

private:
    std::vector<Phone> _declared;
    std::vector<Phone> _sounds;
};

/// Splits at spaces, tabs and line ends.
[[nodiscard]] std::vector<std::string> splitSymbols(std::string_view text);
[[nodiscard]] std::string joinSymbols(std::span<const std::string> symbols, std::string_view separator = " ");

}  // namespace vocalise
