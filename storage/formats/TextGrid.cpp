#include "storage/formats/TextGrid.h"

#include "storage/formats/Text.h"

#include <algorithm>

namespace vocalise {

namespace {

/// As in Praat, only numbers and quoted strings carry data; the words between them are comment. That is why one
/// reader serves the long form and the short.
class Tokens {
public:
    explicit Tokens(const Path& path) : _path(path), _text(readText(path)) {}

    [[nodiscard]] double number() {
        skipToData();
        const std::optional<double> value = parseNumber(word());
        if (!value) {
            throw error("expected a number, not " + inQuotes(word()));
        }
        _at += word().size();
        return *value;
    }

    [[nodiscard]] int count() {
        const double value = number();
        if (value < 0 || value > static_cast<double>(_text.size())) {
            throw error("the number of items is impossible");
        }
        return static_cast<int>(value);
    }

    [[nodiscard]] std::string text() {
        skipToData();
        if (_text[_at] != '"') {
            throw error("expected text in quotes, not " + inQuotes(word()));
        }
        std::string value;
        while (++_at < _text.size()) {
            if (_text[_at] == '"' && _text[++_at] != '"') {
                return value;
            }
            value += _text[_at];
        }
        throw error("the file ends inside a quoted text");
    }

    [[nodiscard]] InputError error(const std::string& cause) const {
        return lineError(_path, 1 + static_cast<int>(std::ranges::count(std::string_view(_text).substr(0, _at), '\n')),
                         cause);
    }

private:
    [[nodiscard]] std::string_view word() const {
        return std::string_view(_text).substr(_at, _text.find_first_of(" \t\n=", _at) - _at);
    }

    void skipToData() {
        while ((_at = _text.find_first_not_of(" \t\n=", _at)) != std::string::npos) {
            if (std::string_view("\"0123456789-+.").find(_text[_at]) != std::string_view::npos) {
                return;
            }
            _at = _text.find_first_of(_text[_at] == '!' ? "\n" : " \t\n=", _at);
        }
        throw error("the file ends too soon");
    }

    Path _path;
    std::string _text;
    std::size_t _at = 0;
};

}  // namespace

std::vector<IntervalTier> readTextGrid(const Path& path) {
    Tokens tokens(path);
    if (!tokens.text().starts_with("ooTextFile") || tokens.text() != "TextGrid") {
        throw fileError(path, "is not a TextGrid text file");
    }
    const auto skipSpan = [&] { static_cast<void>(std::pair{tokens.number(), tokens.number()}); };
    skipSpan();
    std::vector<IntervalTier> tiers;
    for (int tiersLeft = tokens.count(); tiersLeft > 0; --tiersLeft) {
        const bool hasIntervals = tokens.text() == "IntervalTier";
        IntervalTier tier{tokens.text()};
        skipSpan();
        for (int itemsLeft = tokens.count(); itemsLeft > 0; --itemsLeft) {
            const double start = tokens.number();
            const double end = hasIntervals ? tokens.number() : start;
            if (end < start) {
                throw tokens.error("the interval ends before it starts");
            }
            tier.labels.push_back({start, end, std::string(trimmed(tokens.text()))});
        }
        if (hasIntervals) {
            tiers.push_back(std::move(tier));
        }
    }
    return tiers;
}

}  // namespace vocalise
