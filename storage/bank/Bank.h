#pragma once

#include "analysis/phonetics/PhoneSet.h"
#include "storage/bank/Database.h"
#include "storage/formats/AudioFile.h"
#include "storage/formats/PromptTable.h"

#include <map>
#include <set>

namespace vocalise {

using TakeId = std::int64_t;

/// A layer is a way of singing that takes share.
struct Layer {
    std::string name = "main";
    std::optional<double> pitch;  ///< The pitch is the MIDI note asked for, if there was one.
    std::string dynamic;
    std::string colour;

    friend bool operator==(const Layer&, const Layer&) = default;
};

struct Take {
    TakeId id = 0;
    /// Takes of one prompt in one layer share a name, and one of them is chosen. Exports use it.
    std::string name;
    Prompt prompt;
    Layer layer;
    bool chosen = true;
    std::string audioFile;  ///< The file lies in the bank's audio folder.
    int channel = 0;
    int rate = 0;
    SampleIndex length = 0;
    std::string correctionDigest;  ///< The digest stands for a person's f0 corrections, and is empty without any.
    /// Each channel of the file is a microphone, and `channel` is the one in use. A name is empty until one is given.
    /// The list is empty for a file of one unnamed channel, and for the takes of earlier versions.
    std::vector<std::string> microphones;

    [[nodiscard]] double seconds() const { return static_cast<double>(length) / rate; }
};

/// A bank is a folder with a database and audio. Every change is stored when it is made. One thread at a time may use
/// it; any number of Bank objects and programs may have the same folder open. Failures throw InputError.
class Bank {
public:
    /// Makes a bank in a folder, which must be empty or missing. `language` is empty for a phone set of the user's.
    [[nodiscard]] static Bank create(const Path& folder, const std::string& language, const PhoneSet& phones);
    [[nodiscard]] static Bank open(const Path& folder);
    [[nodiscard]] static bool existsAt(const Path& folder);
    [[nodiscard]] static Path databasePathIn(const Path& folder);
    /// Opens a folder's bank as another database has it, such as a backup.
    [[nodiscard]] static Bank openWith(const Path& folder, Database database);

    [[nodiscard]] const Path& folder() const { return _folder; }
    [[nodiscard]] Path audioFolder() const { return _folder / "audio"; }
    [[nodiscard]] const std::string& language() const { return _language; }
    [[nodiscard]] const PhoneSet& phones() const { return _phones; }
    [[nodiscard]] Database& database() { return _database; }
    [[nodiscard]] const Database& database() const { return _database; }

    /// Returns every take, in the order in which they were added.
    [[nodiscard]] std::vector<Take> takes() const;
    [[nodiscard]] std::vector<Take> chosenTakes() const;
    [[nodiscard]] Take take(TakeId id) const;
    [[nodiscard]] std::optional<TakeId> chosenTakeNamed(const std::string& name) const;
    /// Returns the path of a take's audio. It is inside the audio folder, whatever name the database holds.
    [[nodiscard]] Path audioPathOf(const Take& take) const;
    /// Opens a take's audio, and refuses a file that is missing or is no longer what was stored.
    [[nodiscard]] AudioFile audioOf(const Take& take) const;

    /// Adds a take whose audio is already in the audio folder, and makes it the chosen one of its name.
    TakeId addTake(const Take& take);
    void choose(TakeId id);
    void setChannel(TakeId id, int channel);
    void setPrompt(TakeId id, const Prompt& prompt);
    /// Returns a prompt's id, and adds the prompt if it is new. Any words that it has replace the stored ones.
    std::int64_t promptId(const Prompt& prompt);
    /// Returns every layer, in the order in which they were added.
    [[nodiscard]] std::vector<Layer> layers() const;
    /// Adds the layer, or describes anew the one of that name.
    std::int64_t setLayer(const Layer& layer);

    /// Adds phonemes after those that the bank has. Other Bank objects see them once they are opened again.
    void addPhones(std::span<const Phone> phones);
    /// Returns whether phonemes have been added since this object was opened.
    [[nodiscard]] bool lacksAddedPhones() const;

    /// Returns the user's own pronunciations, by lower-case spelling.
    [[nodiscard]] std::map<std::string, std::vector<std::string>> dictionary() const;
    void setPronunciation(const std::string& spelling, std::span<const std::string> phonemes);
    void removePronunciation(const std::string& spelling);

private:
    Bank(Path folder, Database database);

    Path _folder;
    Database _database;
    std::string _language;
    PhoneSet _phones;
    mutable std::set<std::string> _intactAudio;  ///< These files, with their times, were read and found intact.
};

/// Guards an output: throws InputError if writing to the path would damage the database or the recordings of any bank.
void requireOutsideBanks(const Path& output);

/// Returns the layer, with whatever it leaves empty as the bank has it.
[[nodiscard]] Layer completed(Layer layer, const Bank& bank);

/// Returns the sample rate at which the most time was recorded. There must be a take.
[[nodiscard]] int commonestRate(std::span<const Take> takes);

/// Reads a prompt from the columns name, text and phonemes, which start at `first`. It has no words.
[[nodiscard]] Prompt promptAt(const Statement& row, int first);
/// Reads a layer from the columns name, pitch, dynamic and colour, which start at `first`.
[[nodiscard]] Layer layerAt(const Statement& row, int first);

}  // namespace vocalise
