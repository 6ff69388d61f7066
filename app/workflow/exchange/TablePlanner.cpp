#include "app/workflow/exchange/TablePlanner.h"

#include "analysis/Words.h"
#include "app/workflow/common/WrittenPrompts.h"
#include "storage/formats/DiffSingerTable.h"
#include "storage/formats/Text.h"

#include <algorithm>

namespace vocalise {

TablePlanner::TablePlanner(Planning& planning, Path path, Path folder, Role role)
    : _planning(planning), _reading(planning.reading), _path(std::move(path)), _folder(std::move(folder)), _role(role) {
}

bool TablePlanner::run() {
    if (const auto transcripts = transcriptsIn(_path, _reading)) {
        for (const Transcript& transcript : *transcripts) {
            LabelTiers tiers;
            for (const Label& label : transcript.phonemes) {
                tiers.phonemes.push_back({label, transcript.line});
            }
            addLabels(restoredName(transcript.name), std::move(tiers));
        }
        markUnnamed(_folder / "wavs", "the transcriptions have no usable row for it");
    } else if (const auto marks = markTableIn(_path, _reading)) {
        for (const auto& [name, tiers] : *marks) {
            addLabels(restoredName(name), tiers);
        }
    } else if (auto rows = promptRowsIn(_path, _reading, clues())) {
        addPrompts(std::move(*rows));
    } else {
        return false;
    }
    warnOfRows();
    return true;
}

bool TablePlanner::needsAllRows() const {
    return (_role == Role::Expected || _role == Role::Found) && _planning.options.only.empty();
}

InputError TablePlanner::noRecording(const std::string& name) const {
    return InputError{"there is no recording named " + inQuotes(name) + " in " + toText(_planning.options.audioFolder)};
}

PromptClues TablePlanner::clues() const {
    const auto isName = [this](const std::string& cell) {
        constexpr std::size_t longestPath = 1024;  // bytes; the limit of macOS
        const TakeFinder& finder = _planning.finder;
        const auto isWanted = [this](const PlannedTake* take) { return _role != Role::LastResort || isBare(*take); };
        return cell.size() <= longestPath &&
               std::ranges::any_of(
                   finder.find(finder.withItsZeros(cell), _folder, [](const PlannedTake&) { return true; }), isWanted);
    };
    return {isName, [this](const std::string& word) { return _planning.pronouncer.isPhonetic(word); },
            _role != Role::Found};
}

std::string TablePlanner::restoredName(const std::string& name) {
    std::string whole = _planning.finder.withItsZeros(name);
    if (whole != name) {
        _restorations.push_back(inQuotes(name) + " is taken for " + inQuotes(whole));
    }
    return whole;
}

bool TablePlanner::yieldsTo(const Path& earlier) {
    const bool yields = !earlier.empty() && earlier != _path && earlier.parent_path() == _path.parent_path();
    if (yields) {
        ++_rowsLostTo[earlier];
    }
    return yields;
}

void TablePlanner::addLabels(const std::string& name, LabelTiers tiers) {
    const int line = tiers.phonemes.empty() ? 0 : tiers.phonemes.front().line;
    PlannedTake* take = nullptr;
    _reading.attempt(_path, line, [&] {
        PlannedTake* const named = _planning.finder.findOne(
            name, _folder / "wavs", [](const PlannedTake& own) { return own.labelFile.empty(); });
        if (named == nullptr && needsAllRows()) {
            throw noRecording(name);
        }
        if (named == nullptr || named->labelFile.empty()) {
            take = named;
        } else if (!yieldsTo(named->labelFile)) {
            throw InputError(inQuotes(name) + " has labels already");
        }
    });
    if (take != nullptr) {
        _reading.attempt([&] { giveLabels(_planning, _path, std::move(tiers), *take); });
    }
}

void TablePlanner::addPrompts(std::vector<PromptRow> rows) {
    std::set<std::string> names;
    for (const PromptRow& row : rows) {
        names.insert(row.prompt.name);
    }
    for (PromptRow& row : rows) {
        if (!names.contains(_planning.finder.withItsZeros(row.prompt.name))) {
            row.prompt.name = restoredName(row.prompt.name);
            names.insert(row.prompt.name);
        }
    }
    std::stable_partition(rows.begin(), rows.end(),
                          [&](const PromptRow& row) { return _planning.finder.hasExactly(row.prompt.name); });
    markUnnamed(_folder, "the prompt table does not name it");
    for (const PromptRow& row : rows) {
        _reading.attempt(_path, row.line, [&] { addPrompt(row); });
    }
}

void TablePlanner::addPrompt(const PromptRow& row) {
    std::vector<PlannedTake*> takes = _planning.finder.find(row.prompt.name, _folder, hasNoPrompt);
    if (takes.empty() && needsAllRows()) {
        throw noRecording(row.prompt.name);
    }
    std::erase_if(takes, [&](const PlannedTake* take) {
        return (_role == Role::Above && take->audio.empty()) || (_role == Role::LastResort && !isBare(*take)) ||
               yieldsTo(take->promptFile);
    });
    if (takes.empty()) {
        return;
    }
    for (PlannedTake* take : takes) {
        take->skipReason = _role == Role::LastResort ? "" : "its row in the prompt table is faulty";
    }
    const Prompt prompt =
        pronouncedPrompt(row.prompt, _planning.pronouncer, toText(_path) + ':' + std::to_string(row.line), _reading);
    for (PlannedTake* take : takes) {
        // The take gets the table's letter case.
        const std::string spelt = prompt.name.substr(0, take->stem.size());
        const bool isRenamed = !take->audio.empty() && lowerCase(spelt) == lowerCase(take->prompt.name);
        take->prompt = {isRenamed ? spelt : take->prompt.name, prompt.text, prompt.phonemes, prompt.words};
        take->source = PromptSource::Table;
        take->promptFile = _path;
        take->row = row.line;
        take->isFromExportedTable = _path.filename() == "takes.csv";
    }
}

void TablePlanner::markUnnamed(const Path& folder, const std::string& reason) {
    if (_role == Role::Above || _role == Role::LastResort) {
        return;
    }
    const Path scope = normalPath(folder);
    for (PlannedTake& take : _planning.takes) {
        const Path own = take.audio.empty() ? Path() : normalPath(take.audio);
        if (take.skipReason.empty() &&
            std::mismatch(scope.begin(), scope.end(), own.begin(), own.end()).first == scope.end()) {
            take.skipReason = reason;
        }
    }
}

void TablePlanner::warnOfRows() const {
    if (!_restorations.empty()) {
        _reading.warn(toText(_path) + ": numbers are matched whatever their leading zeros, in " +
                      counted(_restorations.size(), "row") + "; " + _restorations.front());
    }
    for (const auto& [earlier, rows] : _rowsLostTo) {
        _reading.warn(toText(_path) + ": is not used in " + counted(rows, "row") + ", for which " +
                      toText(earlier.filename()) + " comes first");
    }
}

}  // namespace vocalise
