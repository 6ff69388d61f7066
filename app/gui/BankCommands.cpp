#include "app/gui/BankCommands.h"

#include "app/gui/Dialogs.h"
#include "app/gui/PronounceDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/exchange/ExchangeDialogs.h"
#include "app/workflow/analyse/Build.h"
#include "app/workflow/analyse/MovedMarks.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/Pronunciations.h"
#include "app/workflow/exchange/Demo.h"
#include "app/workflow/merge/Merge.h"

#include <QFileDialog>
#include <QSettings>
#include <QStandardPaths>

namespace vocalise::gui {

namespace {

constexpr const char* authorSetting = "settings/author";

}  // namespace

BankCommands::BankCommands(QWidget& window, Workbench& workbench, Jobs& jobs, Commands& commands)
    : _window(window), _workbench(workbench), _jobs(jobs) {
    const auto anyTime = [&](const Command& command, const std::function<void()>& run) {
        jobs.guard(commands.add(Menu::File, command, run), Jobs::Needs::Nothing);
    };
    anyTime({"new", tr("&New Bank…"), QKeySequence::New, tr("Start an empty bank for your own voice"), "new"},
            [this] { newBank(); });
    anyTime({"open", tr("&Open Bank…"), QKeySequence::Open, tr("Go on with a bank that you have"), "open"},
            [this] { chooseBank(); });
    anyTime({"demo", tr("Open the &Demo"), {}, tr("Try everything on a small, synthetic voice"), "sing"},
            [this] { openDemo(); });
    commands.separate(Menu::File);
    anyTime(
        {"import", tr("&Import…"), Qt::CTRL | Qt::Key_I, tr("Bring in recordings, labels or a whole voice"), "import"},
        [this] { importFolder({}); });
    jobs.guard(commands.add(Menu::File,
                            {"export", tr("&Export…"), Qt::CTRL | Qt::Key_E,
                             tr("Write labels, analyses, or a voice for another synthesizer"), "export"},
                            [this] { exportTakes(); }),
               Jobs::Needs::Bank);
    jobs.guard(commands.add(Menu::File,
                            {"mergeBank",
                             tr("&Merge Another Bank…"),
                             {},
                             tr("Bring in the takes and corrections of a colleague's copy")},
                            [this] { merge(); }),
               Jobs::Needs::Bank);
    commands.add(Menu::File, {"author", tr("&Your Name…"), {}, tr("Set the name under which your marks are stored")},
                 [this] { askForName(); });
    chooseAuthor(QSettings().value(authorSetting).toString().toStdString());
    commands.separate(Menu::File);
    anyTime({"analyse", tr("&Analyse a Recording…"), {}, tr("Write the analyses of one audio file")},
            [this] { analyse(); });
    anyTime(
        {"transform", tr("&Transform a Recording…"), {}, tr("Change the pitch, length or colour of one audio file")},
        [this] { transform(); });

    const auto onBank = [&](const Command& command, const std::function<void()>& run) {
        jobs.guard(commands.add(Menu::Bank, command, run), Jobs::Needs::Bank);
    };
    onBank({"build", tr("&Build"), Qt::CTRL | Qt::Key_B,
            tr("Analyse and align whatever is new, and learn from your corrections"), "build"},
           [this] { build(false); });
    onBank({"check", tr("&Check"), Qt::CTRL | Qt::Key_K, tr("List faulty takes and doubtful boundaries for review"),
            "check"},
           [this] { check(); });
    onBank({"retrain", tr("&Realign the Rest"), Qt::CTRL | Qt::SHIFT | Qt::Key_B,
            tr("Learn from your corrections, and place every other mark again"), "realign"},
           [this] { build(true); });
    onBank({"pronounce", tr("&Pronounce…"), {}, tr("See how words will be read, and correct them for this bank")},
           [this] { pronounce(); });
}

void BankCommands::openBank(const Path& folder) {
    _jobs.change(folder, [](const Progress&) { return Outcome{}; });
}

void BankCommands::chooseBank() {
    if (const QString chosen = QFileDialog::getExistingDirectory(&_window, tr("Open a Bank's Folder"));
        !chosen.isEmpty()) {
        openBank(asPath(chosen));
    }
}

void BankCommands::newBank(const Workbench::Then& then) {
    if (const std::optional<NewBankRequest> request = Dialogs::newBank(&_window)) {
        const auto make = [own = *request](const Progress&) {
            static_cast<void>(makeBank(own.folder, own.language, own.phoneSet));
            return Outcome{};
        };
        _jobs.change(request->folder, make, then);
    }
}

void BankCommands::openDemo() {
    const Path demo = asPath(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)) / "demo";
    _jobs.change(demo, [demo](const Progress& progress) {
        if (!Bank::existsAt(demo)) {
            makeDemoBank(demo, progress);
        }
        return Outcome{
            tr("This voice is synthetic: espeak-ng spoke its French takes. Drag a mark, or hear it on the Sing page.")};
    });
}

void BankCommands::importFolder(const ImportOptions& known) {
    if (folder().empty()) {
        newBank([this, known] { importFolder(known); });
    } else if (const std::optional<ImportOptions> options = ExchangeDialogs::importFolder(&_window, folder(), known)) {
        _jobs.change(folder(), [into = folder(), own = *options](const Progress& progress) {
            Bank bank = Bank::open(into);
            const ImportReport done = importRecordings(bank, own, progress);
            QString counts = tr("Takes added: %1, updated: %2, unchanged: %3.")
                                 .arg(done.added)
                                 .arg(done.updated)
                                 .arg(done.unchanged);
            if (done.conflicts > 0) {
                counts = tr("%1 Conflicts, in which your corrections were kept: %2.").arg(counts).arg(done.conflicts);
            }
            if (done.automatic > 0) {
                counts = tr("%1 Boundaries that nobody has changed, and so stay automatic: %2.")
                             .arg(counts)
                             .arg(done.automatic);
            }
            return Outcome{done.added + done.updated > 0 ? tr("%1 Build the bank next.").arg(counts) : counts,
                           done.warnings};
        });
    }
}

void BankCommands::build(bool retrain) {
    _jobs.change(folder(), [own = folder(), retrain](const Progress& progress) {
        Bank bank = Bank::open(own);
        const BuildReport done = buildBank(bank, {.retrain = retrain}, progress);
        const QString counts = retrain ? tr("Realigned. Your marks, and the takes that are done, have not moved.")
                                       : tr("Takes analysed: %1, aligned: %2.").arg(done.analysed).arg(done.aligned);
        const QString message = (counts + u' ' + asText(describeMovedMarks(done))).trimmed();
        return Outcome{done.analysed + done.aligned > 0 ? message : tr("There is nothing new to build."),
                       done.warnings};
    });
}

void BankCommands::check() {
    const auto work = [own = folder()](const Progress& progress) {
        Bank bank = Bank::open(own);
        return describeAndCheck(bank, 0, progress);
    };
    _jobs.run(work, [this](const CheckReport& report) {
        _workbench.catalogue().setChecked(report);
        emit _jobs.finished({tr("Takes checked: %1. Faults found: %2.").arg(report.checked).arg(report.findings.size()),
                             report.warnings});
        emit checked();
    });
}

void BankCommands::exportTakes() {
    if (const std::optional<ExportOptions> options =
            ExchangeDialogs::exportBank(&_window, folder(), _workbench.catalogue().microphoneLabels())) {
        _jobs.report([from = folder(), own = *options](const Progress& progress) {
            const ExportReport done = exportBank(Bank::open(from), own, progress);
            return Outcome{tr("Files written to %1: %2.").arg(asText(own.folder), QString::number(done.files)),
                           done.warnings};
        });
    }
}

void BankCommands::pronounce() {
    if (const auto corrections = PronounceDialog::ask(&_window, _workbench.catalogue()); !corrections.empty()) {
        _jobs.change(folder(), [own = folder(), corrections](const Progress&) {
            Bank bank = Bank::open(own);
            for (const auto& [word, phonemes] : corrections) {
                correctPronunciation(bank, word, phonemes);
            }
            return Outcome{
                tr("Words corrected: %1. The prompts that the bank has keep their phonemes.").arg(corrections.size())};
        });
    }
}

void BankCommands::merge() {
    const std::optional<Path> other = ExchangeDialogs::mergeBank(&_window, folder());
    if (!other) {
        return;
    }
    const auto work = [into = folder(), from = *other](const Progress& progress) {
        const MergeReport done = mergeBanks(into, from, false, progress);
        const QString summary = asText(done.summary());
        return Outcome{done.changesAnything() ? tr("%1 Build the bank next.").arg(summary) : summary, done.warnings};
    };
    _jobs.change(folder(), work, [this] {
        if (!std::ranges::all_of(_workbench.catalogue().takes(),
                                 [](const TakeSummary& own) { return own.conflicts.empty(); })) {
            emit checked();
        }
    });
}

void BankCommands::askForName() {
    if (const std::optional<std::string> name =
            ExchangeDialogs::authorName(&_window, QSettings().value(authorSetting).toString())) {
        QSettings().setValue(authorSetting, asText(*name));
        chooseAuthor(*name);
    }
}

void BankCommands::analyse() {
    if (const std::optional<AnalyseRequest> request = Dialogs::analyse(&_window)) {
        _jobs.report([own = *request](const Progress& progress) {
            const AnalysisSummary found = analyseRecording(own, progress);
            return Outcome{tr("Analysed %1: %2% voiced, with medians of f0 %3 Hz, VUF %4 kHz and Rd %5.")
                               .arg(asText(own.audio.filename()), asText(100 * found.voicedShare, 0),
                                    asText(found.f0, 1), asText(found.vuf / 1000, 1), asText(found.rd, 2)),
                           found.warnings};
        });
    }
}

void BankCommands::transform() {
    if (const std::optional<TransformRequest> request = Dialogs::transform(&_window)) {
        _jobs.report([own = *request](const Progress& progress) {
            return Outcome{tr("Saved %1.").arg(asText(own.output)), transformRecording(own, progress)};
        });
    }
}

}  // namespace vocalise::gui
