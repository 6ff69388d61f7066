#pragma once

#include "analysis/Limits.h"
#include "storage/Files.h"

#include <optional>
#include <vector>

namespace vocalise {

/// The one place where text is read. Whatever the encoding and line ends, the result is composed UTF-8 with "\n",
/// plain spaces and no invisible marks. Throws InputError for a file that is missing, huge or not text.
/// `encoding` is for a file that is not plainly Unicode. `guess` is set to its code page if that was in doubt.
[[nodiscard]] std::string readText(const Path& path, const std::string& encoding = {}, std::string* guess = nullptr);
/// The same for a format whose reader counts what it makes of the text, so that only the file's size has a limit here.
[[nodiscard]] std::string readTextUpTo(const Path& path, const Limit& size, const std::string& encoding = {},
                                       std::string* guess = nullptr);
/// Throws InputError unless the text can be taken apart into lines and words within the limits.
void requireFewWords(const Path& path, std::string_view text);
/// Throws InputError, naming the file and the limit.
void requireWithin(const Path& path, const Limit& limit, std::size_t count);
/// A whole file or pipe, as it is. Throws InputError.
[[nodiscard]] std::string readAllBytes(const Path& path, const Limit& size);
/// The start of a file, as it is. Throws InputError.
[[nodiscard]] std::string readBytes(const Path& path, std::size_t most);

/// The same text with accents and kana marks composed, as lists have them and macOS file names do not.
[[nodiscard]] std::string composed(std::string_view text);
[[nodiscard]] std::string lowerCase(std::string_view text);
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// Every `part`, which must not be empty.
[[nodiscard]] std::string replaced(std::string text, std::string_view part, std::string_view with);
/// Empty parts are kept.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// A finite number with a decimal point or comma, in any locale.
[[nodiscard]] std::optional<double> parseNumber(std::string_view text);
/// The same, or two with a slash between.
[[nodiscard]] std::optional<double> parseFraction(std::string_view text);
/// With a decimal point, in any locale.
[[nodiscard]] std::string formatNumber(double value, int decimals);
/// The same with as many decimals as it takes to read the same number back.
[[nodiscard]] std::string formatExactly(double value);

/// In double quotes, shortened if it is long, for messages.
[[nodiscard]] std::string inQuotes(std::string_view text);

}  // namespace vocalise
