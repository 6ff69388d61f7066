#pragma once

#include "analysis/phonetics/NoteTier.h"
#include "storage/bank/Bank.h"
#include "synthesis/effects/Effects.h"
#include "synthesis/score/Sheet.h"
#include "synthesis/units/TimeCorrection.h"

/// This file defines the phrases that a bank saves, and the units that it bans.
namespace vocalise {

enum class StyleMethod { Templates, Units };
/// These are the methods' names as the command line and saved phrases spell them.
inline constexpr std::array styleMethodNames{"templates", "units"};

struct StyleChoice {
    static constexpr int lastVariation = 999;

    std::string file;  ///< The style's file; if it is empty, the phrase is sung by rule.
    StyleMethod method = StyleMethod::Templates;
    int variation = 0;

    friend bool operator==(const StyleChoice&, const StyleChoice&) = default;
};

/// Describes a recording that takes part in a phrase.
struct PhraseRecording {
    enum class Role {
        Performance,  ///< The bank sings with the recording's timing, pitch and dynamics, in place of any style.
        Speech        ///< The recording is the voice, in place of the bank.
    };

    Role role = Role::Performance;
    std::string file;
    /// `phonemes` and `notes` are what was found in a performance, with a note for each of the sheet's.
    std::vector<Label> phonemes;
    NoteTier notes;

    friend bool operator==(const PhraseRecording&, const PhraseRecording&) = default;
};

/// An arrangement holds music, and how the bank is to sing it. Its files are named from the bank's folder. Until it is
/// saved, they may be whole paths instead.
struct Arrangement {
    Sheet sheet;
    std::string engine = engineNames().front();
    FittingOptions fitting;
    StyleChoice style;
    Effects effects;
    std::optional<PhraseRecording> recording;
    std::string layer;  ///< Notes that name no layer or colour are sung from this one, or from any if it is empty.

    [[nodiscard]] bool follows() const { return recording && recording->role == PhraseRecording::Role::Performance; }
    [[nodiscard]] bool singsSpeech() const { return recording && recording->role == PhraseRecording::Role::Speech; }
    friend bool operator==(const Arrangement&, const Arrangement&) = default;
};

/// Returns the names of the saved phrases, with the one saved last first.
[[nodiscard]] std::vector<std::string> phraseNames(const Bank& bank);
/// Reads a saved phrase. Throws InputError if there is none of that name, or it is damaged.
[[nodiscard]] Arrangement readPhrase(const Bank& bank, const std::string& name);
/// Saves a phrase, replacing any of that name. Files from outside are attached to the bank.
void writePhrase(Bank& bank, const std::string& name, const Arrangement& phrase);
void removePhrase(Bank& bank, const std::string& name);

/// Returns the units that no phrase is to use.
[[nodiscard]] std::vector<UnitId> bannedUnits(const Bank& bank);
void setBanned(Bank& bank, const UnitId& unit, bool banned);

}  // namespace vocalise
