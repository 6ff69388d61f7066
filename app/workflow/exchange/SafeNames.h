#pragma once

#include "storage/bank/Bank.h"

#include <set>

/// Users' names and symbols, as other systems and programs can hold them.
namespace vocalise {

enum class NameRules {
    Local,     ///< Only what this system forbids is changed.
    Portable,  ///< For a folder that goes to other systems, and whose names stand in oto.ini or a table.
};

/// A name that cannot lead out of its folder, with `_` for each character that it may not have.
[[nodiscard]] std::string safeFileName(const std::string& name, NameRules rules);

/// Hands out safe names, adding `~2`, `~3` and so on to those that are taken.
class FileNames {
public:
    FileNames(NameRules rules, bool caseMatters) : _rules(rules), _caseMatters(caseMatters) {}

    [[nodiscard]] std::string claim(const std::string& name);

private:
    NameRules _rules;
    bool _caseMatters;
    std::set<std::string> _taken;
};

/// A phoneme with its punctuation spelt out, since DiffSinger and HTS labels give those signs meanings: `@` is `At`,
/// and `e~` is `eTilde`.
[[nodiscard]] std::string plainSymbol(const std::string& symbol, const PhoneSet& phones);

/// The symbol itself if the set has it, or else the one that it is the plain form of, less any `language/` before it.
/// Throws InputError.
[[nodiscard]] std::string knownSymbol(const std::string& symbol, const PhoneSet& phones);

}  // namespace vocalise
