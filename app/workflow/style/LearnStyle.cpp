#include "app/workflow/style/LearnStyle.h"

#include "analysis/Words.h"
#include "app/workflow/Threads.h"
#include "app/workflow/style/TakeNotes.h"
#include "storage/Leftovers.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/formats/StyleFile.h"
#include "storage/formats/Text.h"
#include "storage/scores/ScoreFile.h"
#include "synthesis/style/Learning.h"
#include "synthesis/style/UnitExpression.h"

#include <mutex>

namespace vocalise {

namespace {

/// By their names in lower case.
std::map<std::string, Path> scoresIn(const Path& folder) {
    std::map<std::string, Path> scores;
    if (folder.empty()) {
        return scores;
    }
    requireFolder(folder);
    std::vector<Path> files = entriesOf(folder);
    std::sort(files.begin(), files.end());
    for (const Path& file : files) {
        if (std::ranges::count(scoreExtensions(), lowerCase(toText(file.extension()))) > 0) {
            scores.emplace(lowerCase(composed(toText(file.stem()))), file);
        }
    }
    return scores;
}

struct Repertoire {
    std::vector<Interpretation> songs;
    std::vector<bool> isScored;
    std::vector<std::string> warnings;

    void add(const Bank& bank, const Take& take, Path score) {
        const TakeWork work = readWork(bank, take);
        const VoiceAnalysis tracks = readTracks(bank, take);
        Interpretation song;
        try {
            song = interpretationOf(work, tracks, bank.phones(), score);
        } catch (const InputError& error) {
            song = interpretationOf(work, tracks, bank.phones(), score = Path());
            warnings.push_back(std::string(error.what()) + "; its notes are transcribed instead");
        }
        if (!song.timeline.notes.empty()) {
            song.name = take.name;
            songs.push_back(std::move(song));
            isScored.push_back(!score.empty());
        }
    }
};

Repertoire repertoireOf(const Bank& bank, const Path& scoreFolder, const Progress& progress) {
    std::map<std::string, Path> scores = scoresIn(scoreFolder);
    const Snapshot oneMoment(bank.database());
    std::vector<Take> takes = bank.chosenTakes();
    std::ranges::sort(takes, {}, &Take::name);
    Repertoire found;
    int leftOut = 0;
    double done = 0;
    for (const Take& take : takes) {
        const StoredAnnotation stored = readAnnotation(bank, take);
        if (stored.annotation.segments.empty() || stored.isMismatched() || !isAnalysed(bank, take)) {
            ++leftOut;
        } else {
            found.add(bank, take, scores[lowerCase(take.name)]);
        }
        progress.report(Stage::Learning, ++done / static_cast<double>(takes.size()));
    }
    if (found.songs.empty()) {
        throw fileError(bank.folder(), "has no songs to learn from; import some with their lyrics, and build it");
    }
    if (leftOut > 0) {
        found.warnings.push_back("takes left out, as they are not built or do not match their prompts: " +
                                 std::to_string(leftOut));
    }
    if (!scoreFolder.empty() && std::ranges::all_of(scores, [](const auto& own) { return own.second.empty(); })) {
        throw fileError(scoreFolder, "has no scores");
    }
    makeLoudnessRelative(found.songs);
    return found;
}

void addTrials(const Style& style, std::span<const Interpretation> songs, const PhoneSet& phones, StyleReport& report) {
    const auto add = [&](const char* name, const Expression& expression) {
        try {
            report.trials.emplace_back(name, tryExpression(expression, songs, style.consonantSeconds, phones));
        } catch (const InputError& error) {
            report.warnings.emplace_back(error.what());
        }
    };
    add("rules", RuleExpression());
    add("templates", TemplateExpression(style));
    add("units", UnitExpression(style));
}

}  // namespace

StyleReport learnStyle(const Bank& bank, const StyleRequest& request, const Progress& progress) {
    constexpr double readingShare = 0.1;
    constexpr double fittedShare = 0.8;
    requireOutsideBanks(request.output);
    const Repertoire repertoire = repertoireOf(bank, request.scores, progress.part(0, readingShare));
    const std::span<const Interpretation> songs = repertoire.songs;
    StyleReport report{static_cast<int>(songs.size()) - request.heldOut, 0, 0, {}, repertoire.warnings};
    if (report.songs < 1 || request.heldOut < 0) {
        throw fileError(bank.folder(), "has " + counted(songs.size(), "song") + ", too few to hold out " +
                                           std::to_string(request.heldOut));
    }
    for (int song = 0; song < report.songs; ++song) {
        report.scored += repertoire.isScored[song] ? 1 : 0;
        report.notes += static_cast<int>(songs[song].timeline.notes.size());
    }
    std::mutex mutex;
    int calls = 0;
    const auto reporting = [&](std::size_t count, const std::function<void(std::size_t)>& job) {
        const Progress part = calls++ == 0 ? progress.part(readingShare, fittedShare) : progress.part(fittedShare, 1);
        double done = 0;
        onThreads(request.jobs)(count, [&](std::size_t index) {
            job(index);
            const std::scoped_lock lock(mutex);
            part.report(Stage::Learning, ++done / static_cast<double>(count));
        });
    };
    writeStyle(request.output, learnStyle(songs.first(report.songs), bank.phones(), reporting));
    if (request.heldOut > 0) {
        addTrials(readStyle(request.output), songs.last(request.heldOut), bank.phones(), report);
    }
    return report;
}

}  // namespace vocalise
