#pragma once

#include "app/workflow/exchange/Demo.h"

#include <QTemporaryDir>

namespace vocalise::testing {

/// Makes a temporary folder, which is removed with this object.
class Scratch {
public:
    [[nodiscard]] Path operator/(std::string_view name) const {
        return toPath(_folder.path().toStdString()) / toPath(name);
    }
    /// Writes a file, and the folders above it.
    Path write(std::string_view name, std::string_view bytes) const;  // NOLINT(modernize-use-nodiscard)

private:
    QTemporaryDir _folder;
};

[[nodiscard]] std::string bytesOf(const Path& path);

/// Returns the message of the InputError that `work` throws, or an empty string if it throws none.
[[nodiscard]] std::string errorOf(const std::function<void()>& work);

/// Returns the first `count` lines of the demo's script; by default, all of them.
[[nodiscard]] std::vector<std::string> frenchLines(std::size_t count = 1000);
[[nodiscard]] std::vector<std::string> englishLines();

[[nodiscard]] std::vector<std::string> phonemesOf(const Annotation& annotation);

/// Writes t0.wav, t1.wav and so on with a prompts.tsv, and returns what was spoken.
std::vector<SpokenTake> speakInto(const Path& folder, const std::vector<std::string>& lines,
                                  const std::string& language = "fr");

/// Builds a French bank of the demo's first lines at scratch/"bank", from recordings at scratch/"audio".
Bank builtBank(const Scratch& scratch, std::size_t lines);

/// Writes a file with a channel for each audio, all of one rate and length.
void writeChannels(const Path& path, const std::vector<Audio>& channels);

/// Copies a bank, replacing whatever is at `to`. No program may be writing to the bank.
void copyBank(const Path& from, const Path& to);

/// Returns the error in seconds of each boundary that has a sound on at least one side. The two annotations must have
/// the same phonemes, silences aside.
[[nodiscard]] std::vector<double> boundaryErrors(const Annotation& found, const Annotation& truth,
                                                 const PhoneSet& phones);

[[nodiscard]] double shareWithin(const std::vector<double>& errors, double seconds);

}  // namespace vocalise::testing
