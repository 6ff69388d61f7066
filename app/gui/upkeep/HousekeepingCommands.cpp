#include "app/gui/upkeep/HousekeepingCommands.h"

#include "app/gui/common/Strings.h"
#include "app/gui/upkeep/HousekeepingDialogs.h"
#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "app/workflow/upkeep/MicrophoneChoice.h"
#include "app/workflow/upkeep/ReplaceAudio.h"
#include "storage/bank/Bin.h"

namespace vocalise::gui {

HousekeepingCommands::HousekeepingCommands(QWidget& parent, Workbench& workbench, Jobs& jobs, Commands& commands,
                                           Selection selection)
    : _parent(parent), _workbench(workbench), _jobs(jobs), _commands(commands), _selection(std::move(selection)) {
    commands.separate(Menu::Take);
    commands.add(Menu::Take, {"renameTakes", tr("Rena&me…"), Qt::SHIFT | Qt::Key_F2, tr("Rename the selected takes")},
                 [this] { rename(); });
    commands.add(Menu::Take, {"moveTakes", tr("Move to &Layer…"), {}, tr("Move the selected takes to another layer")},
                 [this] { move(); });
    commands.add(Menu::Take,
                 {"microphone",
                  tr("Microp&hone…"),
                  {},
                  tr("Name the microphones, and choose the one that is analysed, sung from and exported")},
                 [this] { chooseMicrophone(); });
    commands.add(Menu::Take,
                 {"replaceAudio",
                  tr("Replace A&udio…"),
                  {},
                  tr("Give the selected takes other recordings, and keep their marks")},
                 [this] { replaceAudio(); });
    commands
        .add(Menu::Take,
             {"removeTakes", tr("Remo&ve"), Qt::CTRL | Qt::Key_Delete,
              tr("Put the selected takes in the bin, from which they can be restored")},
             [this] { remove(); })
        ->setAutoRepeat(false);
    jobs.guard(commands.add(Menu::Bank, {"layers", tr("&Layers…"), {}, tr("Rename, describe or merge layers")},
                            [this] { editLayers(); }),
               Jobs::Needs::Bank);
    jobs.guard(commands.add(Menu::Bank,
                            {"bin", tr("Bi&n…"), {}, tr("Restore takes that were removed, or delete them for good")},
                            [this] { showBin(); }),
               Jobs::Needs::Bank);
}

void HousekeepingCommands::setActive(bool active) {
    for (const char* name : {"renameTakes", "moveTakes", "microphone", "replaceAudio", "removeTakes"}) {
        _commands[name]->setEnabled(active);
    }
}

void HousekeepingCommands::rearrange(const QString& title, const Edit& edit, void (*prepare)(Bank&)) {
    const Path folder = _workbench.catalogue().folder();
    const auto read = [prepare, ready = _workbench.stored()](Bank& bank, const Progress&) {
        ready.wait();
        if (prepare != nullptr) {
            prepare(bank);
        }
        return readLayout(bank);
    };
    const auto apply = [this, folder, title, edit](const BankLayout& before) {
        BankLayout after = before;
        const std::optional<QStringList> said = folder == _workbench.catalogue().folder() ? edit(after) : std::nullopt;
        if (said && after != before) {
            _workbench.rearrange(title, before, std::move(after));
            constexpr int mostSentences = 3;
            emit _workbench.notice(said->mid(0, mostSentences).join(' ') + (said->size() > mostSentences ? " …" : ""));
        }
    };
    _reader.run(folder, read, apply, [this](const QString& message) { emit _workbench.failed(message); });
}

void HousekeepingCommands::remove() {
    rearrange(tr("Remove Takes"), [takes = _selection()](BankLayout& layout) {
        const QString removed = takes.size() == 1
                                    ? tr("“%1” is in the bin.").arg(asText(layout.takes.at(takes.front()).name))
                                    : tr("%1 takes are in the bin.").arg(takes.size());
        return QStringList{removed + ' ' + tr("Undo, or Bank ▸ Bin, brings takes back.")} +
               asText(removeTakes(layout, takes));
    });
}

void HousekeepingCommands::rename() {
    rearrange(tr("Rename Takes"), [this, takes = _selection()](BankLayout& layout) {
        return HousekeepingDialogs::rename(&_parent, layout, takes);
    });
}

void HousekeepingCommands::move() {
    rearrange(tr("Move to Layer"), [this, takes = _selection()](BankLayout& layout) {
        return HousekeepingDialogs::move(&_parent, layout, takes);
    });
}

void HousekeepingCommands::chooseMicrophone() {
    const auto ask = [this, takes = _selection()](BankLayout& layout) {
        std::vector<TakeId> candidates = takes;
        std::ranges::copy(takesOfLayer(layout, std::nullopt), std::back_inserter(candidates));
        const auto example =
            std::ranges::find_if(candidates, [&](TakeId id) { return layout.takes.at(id).microphones.size() > 1; });
        if (example == candidates.end()) {
            emit _workbench.notice(tr("Every take has one microphone. Record ▸ Set Up records several."));
            return std::optional<QStringList>();
        }
        return HousekeepingDialogs::microphone(&_parent, layout, takes, *example);
    };
    rearrange(tr("Change Microphone"), ask, noteMicrophones);
}

void HousekeepingCommands::editLayers() {
    const Catalogue& catalogue = _workbench.catalogue();
    if (catalogue.layers().empty()) {
        emit _workbench.notice(tr("This bank has no layer yet. A script or an import makes the first."));
        return;
    }
    const std::string first = _workbench.take() != 0 ? catalogue[_workbench.take()].take.layer.name : "";
    rearrange(tr("Change Layers"),
              [this, first](BankLayout& layout) { return HousekeepingDialogs::editLayer(&_parent, layout, first); });
}

void HousekeepingCommands::replaceAudio() {
    std::vector<Take> takes;
    for (const TakeId id : _selection()) {
        takes.push_back(_workbench.catalogue()[id].take);
    }
    const std::optional<Path> source = HousekeepingDialogs::replaceAudio(&_parent, takes);
    if (!source) {
        return;
    }
    const Path folder = _workbench.catalogue().folder();
    // The job fills these in: the layout that an undo is to go back to, and the one that it has stored.
    const auto layouts = std::make_shared<std::pair<BankLayout, BankLayout>>();
    const auto work = [folder, takes, layouts, source = *source](const Progress& progress) {
        Bank bank = Bank::open(folder);
        ReplaceReport report = vocalise::replaceAudio(bank, takes, source, progress.part(0, 0.2));
        auto& [undone, stored] = *layouts;
        undone = stored = readLayout(bank);
        removeTakes(undone, report.newTakes);
        restoreTakes(undone, report.oldTakes);
        try {
            buildBank(bank, {}, progress.part(0.2, 1));
        } catch (const InputError& error) {
            report.warnings.emplace_back(error.what());
        }
        return Outcome{report.newTakes.empty()
                           ? tr("Lost recordings put back: %1.").arg(report.putBack)
                           : tr("Recordings replaced: %1. The old takes are in the bin.").arg(report.newTakes.size()),
                       report.warnings};
    };
    _jobs.change(folder, work, [this, layouts, name = takes.front().name] {
        _workbench.rearrange(tr("Replace Audio"), layouts->first, layouts->second, true);
        for (const TakeSummary& summary : _workbench.catalogue().takes()) {
            if (summary.take.name == name && summary.take.chosen) {
                _workbench.openTake(summary.take.id);
            }
        }
    });
}

void HousekeepingCommands::showBin() {
    const std::optional<HousekeepingDialogs::BinRequest> request =
        HousekeepingDialogs::bin(&_parent, _workbench.catalogue().bin());
    if (request && !request->deletes) {
        rearrange(tr("Restore Takes"), [takes = request->takes](BankLayout& layout) mutable {
            std::erase_if(takes, [&](TakeId id) {
                return !layout.takes.contains(id);
            });  // Another program may have deleted them.
            return QStringList{tr("Takes restored: %1.").arg(takes.size())} + asText(restoreTakes(layout, takes));
        });
    } else if (request) {
        _workbench.history().clear();  // Its edits may be of those takes.
        const Path folder = _workbench.catalogue().folder();
        _jobs.change(folder, [folder, takes = request->takes](const Progress&) {
            Bank bank = Bank::open(folder);
            return Outcome{tr("The bin is empty. Takes deleted: %1.").arg(deleteFromBin(bank, takes))};
        });
    }
}

}  // namespace vocalise::gui
