#pragma once

#include "analysis/quality/CaptureFaults.h"
#include "storage/bank/Bank.h"

#include <set>

/// What is to be recorded, and what a recording session notes.
namespace vocalise {

struct ScriptLine {
    std::int64_t id = 0;
    std::string name;  ///< Of its takes.
    Prompt prompt;
    Layer layer;
    int beats = 1;
    std::string comment;
    bool skipped = false;

    friend bool operator==(const ScriptLine&, const ScriptLine&) = default;
};

/// In the order of recording.
[[nodiscard]] std::vector<ScriptLine> readScript(const Bank& bank);
/// At the end. Its name must be new to the script.
std::int64_t addScriptLine(Bank& bank, const ScriptLine& line);
/// Its takes stay.
void removeScriptLine(Bank& bank, std::int64_t id);
void setSkipped(Bank& bank, std::int64_t id, bool skipped);

/// In lower case: words that no script is to use.
[[nodiscard]] std::set<std::string> readStruckWords(const Bank& bank);
void addStruckWord(Bank& bank, const std::string& word);

/// Beats a minute; nothing if none has been set.
[[nodiscard]] std::optional<double> readTempo(const Bank& bank);
void writeTempo(Bank& bank, double beatsPerMinute);

struct StoredGuide {
    std::string name;
    std::string audioFile;  ///< In the bank's audio folder.
    std::string timing;     ///< For parseGuideTiming; empty if it has none.
};

[[nodiscard]] std::optional<StoredGuide> readGuide(const Bank& bank, const std::string& layer);
void writeGuide(Bank& bank, const Layer& layer, const StoredGuide& guide);

/// None for a take that was imported.
[[nodiscard]] CaptureFaults readCaptureFaults(const Bank& bank, TakeId take);
/// It also notes the time of day.
void writeCapture(Bank& bank, TakeId take, const CaptureFaults& faults);

}  // namespace vocalise
