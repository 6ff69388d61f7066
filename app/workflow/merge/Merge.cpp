#include "app/workflow/merge/Merge.h"

#include "analysis/Words.h"
#include "analysis/alignment/StableParts.h"
#include "app/workflow/analyse/BankHabits.h"
#include "app/workflow/merge/TakeMatching.h"
#include "app/workflow/merge/TakeMerge.h"
#include "app/workflow/upkeep/Restore.h"
#include "storage/bank/AddOns.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/AudioStore.h"
#include "storage/bank/DisplacedMarks.h"
#include "storage/bank/Fingerprints.h"
#include "storage/bank/Phrases.h"
#include "storage/bank/Script.h"
#include "storage/bank/TakeTransfer.h"
#include "storage/bank/UntouchedBank.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

TakeVersion versionOfTake(const Bank& bank, const Take& take) {
    TakeVersion version{readWork(bank, take), readRemarks(bank, take.id), readAuthors(bank, take.id)};
    if (!version.work.annotation.isConsistent()) {
        throw fileError(bank.folder(),
                        "the marks of take " + inQuotes(take.name) + " are out of order; verify that bank");
    }
    naming(toText(bank.folder()) + ": take " + inQuotes(take.name), [&] {
        bank.phones().requireAll(version.work.annotation.phonemes());
        bank.phones().requireAll(take.prompt.phonemes);
    });
    for (const Aspect aspect : allAspects) {
        version.changes[aspect] = readChanges(bank, take.id, aspect);
    }
    return version;
}

/// Stores a version's remarks and changes. It comes last, since storing anything else notes a change of its own.
void storeRemarksAndChanges(Bank& bank, TakeId take, const TakeVersion& version) {
    if (const Remarks stored = readRemarks(bank, take); stored != version.remarks) {
        changeRemarks(bank, take, stored, version.remarks);
    }
    for (const auto& [aspect, changes] : version.changes) {
        writeChanges(bank, take, aspect, changes);
    }
}

/// Merges one bank into another, inside the caller's transaction.
class BankMerger {
public:
    /// A trial copies no analyses, which are large and change nothing in the report.
    BankMerger(Bank& bank, const Bank& other, bool isTrial) : _bank(bank), _other(other), _isTrial(isTrial) {}

    /// Returns the other bank's takes that have been added.
    [[nodiscard]] const std::vector<Take>& added() const { return _added; }

    MergeReport run(const Progress& progress) {
        mergePhones();
        mergeDictionary();
        compareLayers();
        const std::vector<TakeMatch> matches = matchTakes(_bank, _other);
        NewTakePlaces places(_bank, _other, matches);
        double done = 0;
        for (const TakeMatch& match : matches) {
            if (match.ours) {
                comparePlaces(match);
                update(*match.ours, match.theirs);
            } else if (match.isInTheirBin) {
                warn(match.theirs, "is in the other bank's bin, and is not copied");
            } else if (isReadable(match.theirs)) {
                add(match.theirs, places.placed(match.theirs, _report.warnings));
            }
            progress.report(Stage::Importing, ++done / static_cast<double>(matches.size()));
        }
        warnOfWhatStays();
        _report.agreement = agreementOf(_pairs);
        return std::move(_report);
    }

private:
    void warn(const Take& take, const std::string& text) {
        _report.warnings.push_back("take " + inQuotes(take.name) + ' ' + text);
    }

    void mergePhones() {
        if (!_bank.language().empty() && !_other.language().empty() && _bank.language() != _other.language()) {
            _report.warnings.push_back("the other bank's language is " + _other.language() + " and not " +
                                       _bank.language() + "; a symbol that both have is taken for the same sound");
        }
        std::vector<Phone> missing;
        std::vector<std::string> symbols;
        for (const Phone& phone : _other.phones().declared()) {
            if (!_bank.phones().find(phone.symbol)) {
                missing.push_back(phone);
                symbols.push_back(phone.symbol);
            } else if (const PhoneClass own = _bank.phones().classOf(phone.symbol); own != phone.phoneClass) {
                _report.warnings.push_back("the phoneme " + inQuotes(phone.symbol) + " keeps the class " +
                                           std::string(nameOf(own)) + ", though the other bank has " +
                                           std::string(nameOf(phone.phoneClass)));
            }
        }
        if (!missing.empty()) {
            _bank.addPhones(missing);
            _report.phones = static_cast<int>(missing.size());
            _report.warnings.push_back("the phone set gains the other bank's " + joinSymbols(symbols));
        }
        const std::map<std::string, AddOnSymbols> addOns = readAddOnLanguages(_bank);
        for (const auto& [code, own] : readAddOnLanguages(_other)) {
            if (!addOns.contains(code) && code != _bank.language()) {
                writeAddOnLanguage(_bank, code, own);
            }
        }
    }

    void mergeDictionary() {
        const std::map<std::string, std::vector<std::string>> ours = _bank.dictionary();
        for (const auto& [spelling, phonemes] : _other.dictionary()) {
            if (const auto own = ours.find(spelling); own == ours.end()) {
                _bank.setPronunciation(spelling, phonemes);
                ++_report.words;
            } else if (own->second != phonemes) {
                _report.warnings.push_back("the dictionary keeps [" + joinSymbols(own->second) + "] for " +
                                           inQuotes(spelling) + ", though the other bank has [" +
                                           joinSymbols(phonemes) + ']');
            }
        }
    }

    void compareLayers() {
        const std::vector<Layer> ours = _bank.layers();
        for (const Layer& layer : _other.layers()) {
            if (const auto own = std::ranges::find(ours, layer.name, &Layer::name);
                own != ours.end() && *own != completed(layer, _bank)) {
                _report.warnings.push_back("the layer " + inQuotes(layer.name) +
                                           " keeps its note, dynamic and colour, though the other bank has others");
            }
        }
    }

    /// Where a take belongs is each bank's own affair, so a difference is only reported.
    void comparePlaces(const TakeMatch& match) {
        const Take& ours = *match.ours;
        const Take& theirs = match.theirs;
        if (match.isInOurBin != match.isInTheirBin) {
            warn(ours, match.isInOurBin ? "stays in the bin, though the other bank uses it"
                                        : "stays in use, though it is in the other bank's bin");
        } else if (theirs.chosen && !ours.chosen) {
            warn(ours, "is the chosen one only in the other bank; here it is take " + std::to_string(ours.id));
        }
        if (ours.name != theirs.name || ours.layer.name != theirs.layer.name) {
            warn(ours, "keeps its name and layer, though the other bank has it as " + inQuotes(theirs.name) + " in " +
                           inQuotes(theirs.layer.name));
        }
        if (ours.channel != theirs.channel) {
            warn(ours, "keeps channel " + std::to_string(ours.channel + 1) + ", though the other bank uses channel " +
                           std::to_string(theirs.channel + 1));
        }
    }

    bool isReadable(const Take& theirs) {
        const AudioState state = inspectAudio(_other, theirs.audioFile, Scrutiny::Thorough).state;
        if (state != AudioState::Intact) {
            warn(theirs, "is not copied: " + toText(_other.audioPathOf(theirs)) + ' ' + describe(state) +
                             "; verify the other bank");
        }
        return state == AudioState::Intact;
    }

    void add(const Take& theirs, Take take) {
        const TakeVersion version = versionOfTake(_other, theirs);
        const std::optional<TakeId> rival = _bank.chosenTakeNamed(take.name);
        take.audioFile = toText(_other.audioPathOf(theirs).filename());
        take.id = _bank.addTake(take);
        if (!take.chosen) {
            _bank.choose(rival.value());
        }
        transferRecords(_other, theirs.id, _bank, take.id);
        if (!_isTrial) {
            transferStreams(_other, theirs.id, _bank, take.id);
        }
        addAuthors(_bank, take.id, version.authors);
        writeAnnotation(_bank, take.id, version.work.annotation, {}, version.work.mismatch);
        writeConflicts(_bank, take.id, version.work.conflicts);
        storeRemarksAndChanges(_bank, take.id, version);
        _report.takes.push_back(
            {.name = take.name,
             .isNew = true,
             .conflicts = static_cast<int>(std::ranges::count(version.work.conflicts, false, &Conflict::isSettled))});
        _added.push_back(std::move(take));
    }

    void update(const Take& take, const Take& theirs) {
        const TakeVersion ours = versionOfTake(_bank, take);
        TakeMerge merge = mergeTake(ours, versionOfTake(_other, theirs), _bank.phones());
        TakeWork& work = merge.version.work;
        if (work.annotation != ours.work.annotation && !merge.version.remarks.done && isAnalysed(_bank, take)) {
            work.annotation = placeChangedStableParts(std::move(work.annotation), ours.work.annotation,
                                                      readTimbre(_bank, take), _bank.phones(), storedHabitsOf(_bank));
        }
        addAuthors(_bank, take.id, merge.version.authors);
        storeWork(_bank, take.id, ours.work, work);
        keepDisplacedMarksOf(theirs, take);
        storeRemarksAndChanges(_bank, take.id, merge.version);
        std::ranges::move(merge.pairs, std::back_inserter(_pairs));
        for (const std::string& warning : merge.warnings) {
            warn(take, warning);
        }
        merge.report.name = take.name;
        if (merge.report.summary().empty()) {
            ++_report.unchanged;
        } else {
            _report.takes.push_back(std::move(merge.report));
        }
    }

    void keepDisplacedMarksOf(const Take& theirs, const Take& take) {
        const std::vector<DisplacedMarks> known = readDisplacedMarks(_bank, take);
        for (const DisplacedMarks& marks : readDisplacedMarks(_other, theirs)) {
            if (std::ranges::count(known, marks.annotation, &DisplacedMarks::annotation) == 0) {
                keepDisplacedMarks(_bank, take.id, marks);
            }
        }
    }

    void warnOfWhatStays() {
        const auto countLacking = [](const auto& theirs, const auto& ours, auto name) {
            std::set<std::string> names;
            std::ranges::transform(ours, std::inserter(names, names.end()), name);
            return std::ranges::count_if(
                theirs, [&](const std::string& own) { return !names.contains(own); }, name);
        };
        const auto lines = countLacking(readScript(_other), readScript(_bank), &ScriptLine::name);
        const auto phrases = countLacking(phraseNames(_other), phraseNames(_bank), std::identity());
        for (const auto& [count, noun] : {std::pair{lines, "script line"}, {phrases, "phrase"}}) {
            if (count > 0) {
                _report.warnings.push_back("a merge copies no " + std::string(noun) + "s, and the other bank has " +
                                           std::to_string(count) + " that this one lacks");
            }
        }
    }

    Bank& _bank;
    const Bank& _other;
    bool _isTrial;
    MergeReport _report;
    std::vector<MarkPair> _pairs;
    std::vector<Take> _added;
};

/// Tries the merge and takes it back. Returns its report, and the takes whose audio it needs.
std::pair<MergeReport, std::vector<Take>> tryMerge(Bank& bank, const Bank& other, const Progress& progress) {
    const Transaction takenBack(bank.database());
    BankMerger merger(bank, other, true);
    MergeReport report = merger.run(progress);
    return {std::move(report), merger.added()};
}

}  // namespace

std::string MergedTake::summary() const {
    std::vector<std::string> parts;
    const auto add = [&parts](bool holds, std::string text) {
        if (holds) {
            parts.push_back(std::move(text));
        }
    };
    add(isNew, "new take");
    add(gotWording, "prompt or phonemes");
    add(marks > 0, counted(marks, "mark"));
    add(released > 0, counted(released, "mark") + " released");
    add(gotPitch, "f0");
    add(gotNotes, "notes");
    add(gotRemarks, "remarks");
    add(conflicts > 0, counted(conflicts, "conflict"));
    add(settled > 0, counted(settled, "conflict") + " settled");
    return joinSymbols(parts, ", ");
}

std::string MergeReport::summary() const {
    if (!changesAnything()) {
        return "The other bank has nothing that is new to this one.";
    }
    const auto added = std::ranges::count_if(takes, &MergedTake::isNew);
    int marks = 0;
    int conflicts = 0;
    for (const MergedTake& take : takes) {
        marks += take.marks;
        conflicts += take.conflicts;
    }
    return "Takes added: " + std::to_string(added) + ", updated: " + std::to_string(std::ssize(takes) - added) +
           ", unchanged: " + std::to_string(unchanged) + ". Marks gained: " + std::to_string(marks) + ". " +
           (words > 0 ? "Words for the dictionary: " + std::to_string(words) + ". " : "") +
           "Conflicts for review: " + std::to_string(conflicts) + '.';
}

MergeReport mergeBanks(const Path& folder, const Path& other, bool dryRun, const Progress& progress) {
    UntouchedBank source(other, UntouchedBank::Use::Reading);
    if (std::error_code error; std::filesystem::equivalent(folder, other, error)) {
        throw fileError(other, "is the bank itself; name another bank to merge into it");
    }
    const Bank& theirs = source.bank();
    const Snapshot oneMoment(theirs.database());
    // A trial may leave its connection with phonemes that the bank lacks, so it has one of its own.
    Bank tried = Bank::open(folder);
    if (dryRun && tried.database().isReadOnly()) {
        return tryMerge(UntouchedBank(folder, UntouchedBank::Use::Trying).bank(), theirs, progress).first;
    }
    tried.database().requireWritable();
    const double tryingShare = dryRun ? 1 : 0.3;
    auto [report, added] = tryMerge(tried, theirs, progress.part(0, tryingShare));
    if (dryRun || !report.changesAnything()) {
        return std::move(report);
    }

    Bank bank = Bank::open(folder);
    const Backup backup = backUp(bank);
    AudioIntake intake(bank);
    std::map<std::string, std::string> digests;
    for (const Take& take : added) {
        intake.add(theirs.audioPathOf(take), take.audioFile);
        digests[take.audioFile] = digestOfFile(bank.audioPathOf(take));
        progress.part(tryingShare, 0.6)
            .report(Stage::Importing, static_cast<double>(digests.size()) / static_cast<double>(added.size()));
    }
    Transaction transaction(bank.database());
    BankMerger merger(bank, theirs, false);
    report = merger.run(progress.part(0.6, 1));
    if (!std::ranges::all_of(merger.added(), [&](const Take& take) { return digests.contains(take.audioFile); })) {
        throw fileError(folder, "another program has changed its takes meanwhile; try again");
    }
    intake.seal(bank);
    for (const auto& [file, digest] : digests) {  // A decoded recording is not named after its own bytes.
        noteFingerprint(bank, file, fingerprintOf(bank.audioFolder() / toPath(file), digest));
    }
    transaction.commit();
    intake.keep();
    report.backup = backup.name();
    return std::move(report);
}

}  // namespace vocalise
