#include "app/workflow/exchange/ExportedTakes.h"

#include "analysis/Words.h"
#include "analysis/phonetics/HeardSilences.h"
#include "analysis/phonetics/ShortLabels.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/Fingerprints.h"
#include "storage/bank/ModelStreams.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

class TakeSelection {
public:
    using Content = ExportFormat::Content;

    TakeSelection(const Bank& bank, Content content, const ExportOptions& options, std::vector<std::string>& warnings)
        : _bank(bank), _content(content), _options(options), _warnings(warnings) {}

    void consider(const Take& take, std::string fileName) {
        const StoredAnnotation stored = readAnnotation(_bank, take);
        const std::string which = "take " + inQuotes(take.name);
        const bool hasLabels = !stored.annotation.segments.empty();
        const bool lacksAlignment = !hasLabels && !take.prompt.phonemes.empty();
        if (!hasLabels && !lacksAlignment) {
            _warnings.push_back(which + " has no prompt, and so no labels");
            if (_content != Content::Analyses) {
                return;
            }
        } else if (_content == Content::Voice && stored.isWhollyMismatched()) {
            _warnings.push_back(which + " does not match its prompt, and is left out");
            return;
        }
        // A take that is not built needs its recording too, since no build can do without it.
        const bool isBuilt = !lacksAlignment && (_content == Content::Labels || isAnalysed(_bank, take));
        const bool needsRecording = !isBuilt || _content == Content::Voice || lacksModels(take);
        const std::string fault = needsRecording || _options.withAudio ? faultOfRecording(take) : "";
        if (!fault.empty() && needsRecording) {
            _unreadable.push_back(_warnings.emplace_back(which + " is left out: " + fault));
            return;
        }
        if (!isBuilt) {
            throw fileError(_bank.folder(), which + " has not been " + (lacksAlignment ? "aligned" : "analysed") +
                                                "; build the bank first");
        }
        if (!fault.empty()) {
            _warnings.push_back(which + " is exported without its recording: " + fault);
        }
        if (_content != Content::Voice && stored.isMismatched()) {
            _warnings.push_back(which + " departs from its prompt, so check its labels before you use them");
        }
        _stale += _content != Content::Labels && !isAnalysisFresh(_bank, take) ? 1 : 0;
        _takes.push_back(exported(take, stored, which));
        _takes.back().fileName = std::move(fileName);
        _takes.back().hasRecording = fault.empty();
    }

    [[nodiscard]] std::vector<ExportedTake> finish() {
        if (_takes.empty()) {
            throw fileError(_bank.folder(), _unreadable.empty() ? "has no labelled takes to export"
                                                                : "has no take that can be exported\n  " +
                                                                      joinSymbols(_unreadable, "\n  "));
        }
        if (_stale > 0) {
            _warnings.push_back("the analyses of " + counted(_stale, "take") +
                                " are out of date; build the bank and export again");
        }
        if (!_options.microphone.empty()) {
            findChannels();
        }
        return std::move(_takes);
    }

private:
    void findChannels() {
        const std::string wanted = "the microphone " + inQuotes(_options.microphone);
        std::size_t lacking = 0;
        bool isAnotherInUse = false;
        for (ExportedTake& own : _takes) {
            own.channel = findMicrophone(microphonesOf(_bank, own.take), _options.microphone);
            lacking += own.channel ? 0 : 1;
            isAnotherInUse = isAnotherInUse || own.heard().channel != own.take.channel;
        }
        if (lacking == _takes.size()) {
            throw fileError(_bank.folder(), "has no take with " + wanted);
        }
        if (lacking > 0) {
            _warnings.push_back("takes that lack " + wanted +
                                ", and are exported as they are: " + std::to_string(lacking));
        }
        if (_content != Content::Voice && !_options.withAudio) {
            _warnings.push_back(wanted + " changes nothing, since no recordings are exported");
        } else if (_content == Content::Analyses && isAnotherInUse) {
            _warnings.push_back("only the recordings are from " + wanted + "; the analyses are of the one in use");
        }
    }

    [[nodiscard]] ExportedTake exported(const Take& take, const StoredAnnotation& stored,
                                        const std::string& which) const {
        ExportedTake own{take,
                         _options.breaths ? stored.annotation : withoutHeardBreaths(stored.annotation, _bank.phones())};
        if (_content == Content::Voice) {
            own.annotation = forAVoice(own.annotation, which);
            own.leftOut = {own.annotation, stored.mismatchedStretches(), _bank.phones()};
        }
        return own;
    }

    [[nodiscard]] bool lacksModels(const Take& take) const {
        return std::ranges::any_of(_options.models,
                                   [&](VoiceModel model) { return !hasVoiceModel(_bank, take, model); });
    }

    /// Returns what is wrong with a take's recording, or an empty text. Every byte is read, since damage that leaves
    /// the file's size and time alone would otherwise reach the export.
    [[nodiscard]] std::string faultOfRecording(const Take& take) const {
        if (const AudioState state = inspectAudio(_bank, take.audioFile, Scrutiny::Thorough).state;
            state != AudioState::Intact) {
            return toText(_bank.audioPathOf(take)) + ": " + describe(state) + "; verify the bank to put it back";
        }
        try {
            static_cast<void>(_bank.audioOf(take));
            return "";
        } catch (const InputError& error) {
            return error.what();
        }
    }

    [[nodiscard]] Annotation forAVoice(const Annotation& annotation, const std::string& which) const {
        for (const Label& label : shortLabelsOf(annotation, _bank.phones())) {
            if (isSoundless(label)) {
                _warnings.push_back(which + ": the label " + inQuotes(label.text) + " at " +
                                    formatNumber(label.start, 3) + " s lasts only " +
                                    formatNumber(1000 * (label.end - label.start), 1) + " ms, and is left out");
            }
        }
        return withoutShortLabels(annotation);
    }

    const Bank& _bank;
    Content _content;
    const ExportOptions& _options;
    std::vector<std::string>& _warnings;
    std::vector<ExportedTake> _takes;
    std::vector<std::string> _unreadable;  ///< These warnings name the takes that are left out for their recordings.
    int _stale = 0;
};

}  // namespace

std::vector<ExportedTake> takesToExport(const Bank& bank, ExportFormat::Content content, const ExportOptions& options,
                                        FileNames names, std::vector<std::string>& warnings, const Progress& progress) {
    TakeSelection selection(bank, content, options, warnings);
    const std::vector<Take> takes = bank.chosenTakes();
    double done = 0;
    for (const Take& take : takes) {
        selection.consider(take, names.claim(take.name));
        progress.report(Stage::Exporting, ++done / static_cast<double>(takes.size()));
    }
    return selection.finish();
}

}  // namespace vocalise
