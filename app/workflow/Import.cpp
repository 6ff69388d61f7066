#include "app/workflow/Import.h"

#include "analysis/Blocks.h"
#include "app/workflow/Channels.h"
#include "app/workflow/ImportPlan.h"
#include "app/workflow/Threads.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/AudioStore.h"
#include "storage/bank/Remarks.h"
#include "storage/formats/Text.h"

#include <mutex>

namespace vocalise {

namespace {

/// A recording that has been read through without fault.
struct CheckedAudio {
    Take take;
    bool truncated = false;
};

CheckedAudio checkAudio(const PlannedTake& planned, std::optional<int> channel) {
    constexpr double labelSlack = 1;  // seconds; labels that overrun by more belong to other audio
    AudioFile file = openVoice(planned.audio, channel);
    if (file.length() == 0) {
        throw fileError(planned.audio, "holds no sound");
    }
    for (const Block& block : cutIntoBlocks(file)) {
        static_cast<void>(block.read(file));
    }
    const Take take{.name = planned.prompt.name,
                    .prompt = planned.prompt,
                    .audioFile = storedAudioName(planned.audio),
                    .channel = file.channel(),
                    .rate = file.rate(),
                    .length = file.length()};
    for (const Label& label : planned.labels) {
        if (label.start > take.seconds() + labelSlack) {
            throw fileError(planned.labelFile, "has a label at " + formatNumber(label.start, 3) +
                                                   " s, but its recording lasts " + formatNumber(take.seconds(), 3) +
                                                   " s");
        }
    }
    return {take, file.isTruncated()};
}

/// Whether each boundary of `labelled` is already there as a person's, so that importing it would add nothing.
bool holdsBoundaries(const Annotation& current, const Annotation& labelled) {
    return std::ranges::equal(current.segments, labelled.segments, [](const Segment& a, const Segment& b) {
        return a.phoneme == b.phoneme && a.start.byPerson() && std::abs(a.start.time - b.start.time) < 1e-6;
    });
}

class Importer {
public:
    Importer(Bank& bank, const ImportOptions& options, ImportReport& report)
        : _bank(bank), _options(options), _report(report), _layer(completed(options.layer, bank)) {
        for (Take& take : bank.takes()) {
            _known.emplace(take.name, std::move(take));
        }
        bank.setLayer(_layer);
    }

    void add(Take take, const PlannedTake& planned) {
        take.layer = _layer;
        for (auto other = _known.find(take.name); other != _known.end() && other->second.layer.name != _layer.name;) {
            take.name += '-' + _layer.name;
            other = _known.find(take.name);
        }
        const Annotation labelled =
            Annotation::fromLabels(planned.labels, take.seconds(), _bank.phones()[PhoneSet::silence].symbol);
        const Take* same = nullptr;
        for (auto [known, end] = _known.equal_range(take.name); known != end; ++known) {
            take.prompt = take.prompt.phonemes.empty() && known->second.chosen ? known->second.prompt : take.prompt;
            same = known->second.audioFile == take.audioFile ? &known->second : same;
        }
        settlePrompt(take.prompt, labelled, planned);
        warnOfLostLabels(planned, take.seconds());

        take.id = same != nullptr ? same->id : _bank.addTake(take);
        const bool channelChanged = same != nullptr && _options.channel && same->channel != take.channel;
        const bool promptChanged = same != nullptr && same->prompt != take.prompt && mayReplacePrompt(*same, planned);
        if (channelChanged) {
            _bank.setChannel(take.id, take.channel);
        }
        if (promptChanged) {
            _bank.setPrompt(take.id, take.prompt);
        }
        const bool marked = !labelled.segments.empty() && addMarks(take, labelled, planned.labelFile);
        _report.labelled += marked ? 1 : 0;
        ++(same == nullptr ? _report.added
                           : (channelChanged || promptChanged || marked ? _report.updated : _report.unchanged));
    }

private:
    [[nodiscard]] std::vector<std::string> sounded(std::vector<std::string> phonemes) const {
        std::erase_if(phonemes,
                      [this](const std::string& symbol) { return _bank.phones().find(symbol) == PhoneSet::silence; });
        return phonemes;
    }

    void settlePrompt(Prompt& prompt, const Annotation& labelled, const PlannedTake& planned) {
        std::vector<std::string> marked;
        std::ranges::transform(labelled.segments, std::back_inserter(marked), &Segment::phoneme);
        if (prompt.phonemes.empty()) {
            prompt.phonemes = marked;
        }
        if (prompt.phonemes.empty()) {
            _report.warnings.push_back(toText(planned.audio) +
                                       ": has no prompt, so it can be analysed but not aligned");
        } else if (!marked.empty() && sounded(marked) != sounded(prompt.phonemes)) {
            _report.warnings.push_back(toText(planned.labelFile) +
                                       ": its phonemes differ from the prompt's; the labels are used");
        }
    }

    bool mayReplacePrompt(const Take& known, const PlannedTake& planned) {
        const bool isKept = !_options.replaceMarks && readAnnotation(_bank, known).annotation.phonemesEdited;
        if (isKept) {
            _report.warnings.push_back(toText(planned.audio) +
                                       ": keeps its prompt, because a person has edited its phonemes");
        }
        return !isKept;
    }

    void warnOfLostLabels(const PlannedTake& planned, double seconds) {
        for (const Label& label : planned.labels) {
            if ((label.end <= label.start || label.start >= seconds) &&
                _bank.phones().find(label.text) != PhoneSet::silence) {
                _report.warnings.push_back(toText(planned.labelFile) + ": " + inQuotes(label.text) + " at " +
                                           formatNumber(label.start, 3) +
                                           " s has no length inside the recording, and is left out");
            }
        }
    }

    bool addMarks(const Take& take, const Annotation& labelled, const Path& file) {
        const Annotation current = readAnnotation(_bank, take).annotation;
        if (holdsBoundaries(current, labelled)) {
            return false;
        }
        if ((current.hasPersonsMarks() || readRemarks(_bank, take.id).done) && !_options.replaceMarks) {
            _report.warnings.push_back(toText(file) + ": skipped, because a person has marked this take differently; "
                                                      "import again with marks replaced to use it");
            return false;
        }
        writeAnnotation(_bank, take.id, labelled);
        return true;
    }

    Bank& _bank;
    const ImportOptions& _options;
    ImportReport& _report;
    Layer _layer;
    std::multimap<std::string, Take> _known;
};

}  // namespace

ImportReport importRecordings(Bank& bank, const ImportOptions& options, const Progress& progress) {
    constexpr double checkingShare = 0.7;
    const ImportPlan plan = planImport(bank, options);
    const auto count = static_cast<double>(plan.takes.size());
    ImportReport report{.warnings = plan.warnings};

    std::vector<CheckedAudio> checked(plan.takes.size());
    std::mutex mutex;
    int done = 0;
    onThreads(options.jobs)(plan.takes.size(), [&](std::size_t index) {
        checked[index] = checkAudio(plan.takes[index], options.channel);
        const std::scoped_lock lock(mutex);
        progress.report(Stage::Checking, checkingShare * ++done / count);
    });

    AudioIntake intake(bank);
    for (std::size_t index = 0; index < checked.size(); ++index) {
        intake.add(plan.takes[index].audio, checked[index].take.audioFile);
        progress.part(checkingShare, 1).report(Stage::Importing, static_cast<double>(index + 1) / count);
    }
    Transaction transaction(bank.database());
    for (const auto& [spelling, phonemes] : plan.newWords) {
        bank.setPronunciation(spelling, phonemes);
    }
    Importer importer(bank, options, report);
    for (std::size_t index = 0; index < checked.size(); ++index) {
        importer.add(checked[index].take, plan.takes[index]);
        if (checked[index].truncated) {
            report.warnings.push_back(toText(plan.takes[index].audio) +
                                      ": is shorter than its header says; what it holds is imported");
        }
    }
    transaction.commit();
    intake.keep();
    return report;
}

}  // namespace vocalise
