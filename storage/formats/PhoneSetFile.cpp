#include "storage/formats/PhoneSetFile.h"

#include "storage/formats/Text.h"
#include "storage/formats/WordList.h"

#include <algorithm>

namespace vocalise {

namespace {

std::string classList() {
    std::vector<std::string> names;
    names.reserve(phoneClassCount);
    for (int index = 0; index < phoneClassCount; ++index) {
        names.emplace_back(nameOf(static_cast<PhoneClass>(index)));
    }
    return joinSymbols(names, ", ");
}

/// A spreadsheet saves "a,vowel" or "a;vowel". The class holds neither sign, so the last one parts the two.
std::vector<std::string> symbolAndClass(const std::vector<std::string>& words) {
    std::string line = joinSymbols(words);
    if (words.size() > 2 && words[2].starts_with('#')) {
        return {words[0], words[1]};
    }
    if (const std::size_t sign = line.find_last_of(",;"); sign != std::string::npos && words.size() == 1) {
        line[sign] = ' ';
    }
    return splitSymbols(line);
}

void addPhone(const WordLine& line, std::vector<Phone>& phones) {
    const std::vector<std::string> words = symbolAndClass(line.words);
    if (words.size() != 2) {
        throw InputError("expected a symbol and its class, such as \"a vowel\"");
    }
    std::string className = lowerCase(words[1]);
    std::ranges::replace(className, '_', '-');
    if (className == "class" && phones.empty()) {
        return;
    }
    const std::optional<PhoneClass> phoneClass = phoneClassNamed(className);
    if (!phoneClass) {
        throw InputError("unknown class " + inQuotes(words[1]) + "; the classes are " + classList());
    }
    if (std::ranges::count(phones, words[0], &Phone::symbol) > 0) {
        throw InputError(inQuotes(words[0]) + " is listed twice");
    }
    phones.push_back({words[0], *phoneClass});
}

}  // namespace

std::vector<Phone> readPhones(const Path& path) {
    std::vector<Phone> phones;
    FileReading().gatheringFaults([&](const FileReading& reading) {
        for (const WordLine& line : readWordLines(path)) {
            reading.attempt(path, line.line, [&] { addPhone(line, phones); });
            requireWithin(path, limits::phones, phones.size());
        }
    });
    return phones;
}

PhoneSet readPhoneSet(const Path& path) {
    std::vector<Phone> phones = readPhones(path);
    if (std::ranges::none_of(phones, isVowel, &Phone::phoneClass)) {
        throw fileError(path, "the phone set has no vowel");
    }
    return PhoneSet(std::move(phones));
}

}  // namespace vocalise
