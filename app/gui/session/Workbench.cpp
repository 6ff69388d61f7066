#include "app/gui/session/Workbench.h"

#include "analysis/alignment/StableParts.h"
#include "app/gui/common/Strings.h"
#include "app/workflow/analyse/BankHabits.h"
#include "app/workflow/analyse/Build.h"
#include "app/workflow/analyse/Models.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/Filing.h"
#include "app/workflow/review/DisplacedWork.h"
#include "app/workflow/review/TakeChecks.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/BankLayout.h"
#include "storage/bank/Bin.h"

namespace vocalise::gui {

Workbench::Workbench() {
    constexpr int undoSteps = 500;
    _history.setUndoLimit(undoSteps);
    _checkSoon.setSingleShot(true);
    _checkSoon.setInterval(300);
    connect(&_checkSoon, &QTimer::timeout, this, &Workbench::check);
    connect(&_store, &BankThread::busyChanged, this, &Workbench::busyChanged);
    connect(&_compute, &BankThread::busyChanged, this, &Workbench::busyChanged);
    connect(&_checker, &TaskRunner::failed, this, &Workbench::failed);
    connect(&_audioReader, &TaskRunner::failed, this, [this](const QString& message) {
        emit failed(message);
        call(std::exchange(_whenAudible, {}));
    });
}

BankThread::Failed Workbench::reporter() {
    return [this](const QString& message) { emit failed(message); };
}

bool Workbench::isBusy() const {
    return _store.isBusy() || _compute.isBusy() || _audioReader.isBusy() || _checker.isBusy() || _checkSoon.isActive();
}

void Workbench::openBank(const Path& folder, const Then& then) {
    if (std::exchange(_wantedFolder, folder) != folder) {
        // opening() is emitted only after the bank has been opened, and so upgraded. The read below reports any
        // failure.
        _store.run(
            folder, [](const Bank& bank, const Progress&) { return bank.folder(); },
            [this](const Path& opened) { emit opening(opened); }, [](const QString&) {});
    }
    const auto read = [](Bank& bank, const Progress&) {
        std::vector<std::string> recovered = recoverTakes(bank);
        const std::int64_t stamp = bank.database().othersChangeStamp();
        return std::pair(stamp,
                         Catalogue::Contents{bank.folder(), bank.language(), bank.phones(), summariseTakes(bank),
                                             bank.layers(), std::make_shared<const Pronouncer>(pronouncerOf(bank)),
                                             std::move(recovered), bank.database().isReadOnly(), takesInBin(bank)});
    };
    const auto show = [this, then, changes = _changes](std::pair<std::int64_t, Catalogue::Contents> stamped) {
        Catalogue::Contents& contents = stamped.second;
        if (!contents.recovered.empty()) {
            emit recovered(contents.recovered);
        }
        if (changes != _changes) {
            openBank(contents.folder, then);
            return;
        }
        const bool isAnotherBank = _catalogue.isAnotherBank(contents);
        if (isAnotherBank) {
            _checks = std::make_shared<TakeChecks>();
            _history.clear();
        }
        const TakeId successor = isAnotherBank ? 0 : Catalogue::successorOf(_wanted, contents);
        const bool closesTake =
            isAnotherBank || successor != _wanted || Catalogue::successorOf(_take, contents) != _take;
        if (closesTake) {
            _take = 0;
            _wanted = successor;
            _latestLoad = ++_loads;
            _sound = {};
            _work = std::make_shared<TakeWork>();
        }
        _othersChanges = stamped.first;
        _catalogue.setContents(std::move(contents));
        if (closesTake ? successor != 0 : _take != 0 && _take == _wanted) {
            load(_wanted, {});
        }
        check();
        emit bankChanged();
        call(then);
    };
    _store.run(folder, read, show, reporter());
}

void Workbench::catchUp() {
    const Path& folder = _catalogue.folder();
    if (folder.empty() || folder != _wantedFolder || _catalogue.isReadOnly()) {
        return;
    }
    const auto read = [](const Bank& bank, const Progress&) { return bank.database().othersChangeStamp(); };
    const auto compare = [this, folder](std::int64_t stamp) {
        if (folder == _wantedFolder && stamp != _othersChanges) {
            openBank(folder);
        }
    };
    _store.run(folder, read, compare, reporter());
}

void Workbench::check() {
    const auto work = [folder = _catalogue.folder(), checks = _checks, ready = stored()](const Progress& progress) {
        ready.wait();
        return checkBank(Bank::open(folder), *checks, 0, progress);
    };
    _checker.run(work, [this](const CheckReport& report) {
        _catalogue.setChecked(report);
        describe();
    });
}

void Workbench::setWantsDescriptors(bool wants) {
    _wantsDescriptors = wants;
    if (_catalogue.isChecked() && !_checker.isBusy()) {
        describe();
    }
}

void Workbench::describe() {
    if (!_wantsDescriptors || !_catalogue.lacksDescriptors()) {
        return;
    }
    emit notice(tr("Measuring the descriptors of the takes…"));
    const auto work = [folder = _catalogue.folder(), checks = _checks](const Progress& progress) {
        Bank bank = Bank::open(folder);
        std::vector<std::string> warnings = describeTakes(bank, 0, progress);
        CheckReport report = checkBank(bank, *checks, 0, progress);
        report.warnings = std::move(warnings);
        return report;
    };
    _checker.run(work, [this](const CheckReport& report) {
        _catalogue.setChecked(report);
        emit notice(report.warnings.empty() ? QString() : asSentence(asText(report.warnings.front())));
    });
}

Annotation Workbench::settled(Annotation marks) const {
    return _sound.hasUnits() ? placeChangedStableParts(std::move(marks), _work->annotation, *_sound.timbre,
                                                       _catalogue.phones(), *_sound.habits)
                             : std::move(marks);
}

void Workbench::editMarks(const QString& title, Annotation marks, double time, const QString& series) {
    TakeWork after = *_work;
    after.annotation = settled(std::move(marks));
    push(title, _take, _work, std::move(after), time, series);
}

void Workbench::editPitch(const QString& title, PitchCorrection pitch, double time) {
    TakeWork after = *_work;
    after.pitch = std::move(pitch);
    push(title, _take, _work, std::move(after), time);
}

void Workbench::editNotes(const QString& title, NoteTier notes, double time) {
    TakeWork after = *_work;
    after.notes = std::move(notes);
    push(title, _take, _work, std::move(after), time);
}

void Workbench::settle(std::size_t conflict, Version version) {
    const double time = findingOf(_work->conflicts[conflict], *_work).time;
    try {
        TakeWork after = withConflictSettled(*_work, conflict, version, *_sound.authors, _catalogue.phones());
        after.annotation = settled(std::move(after.annotation));
        push(tr("Settle Conflict"), _take, _work, std::move(after), time);
    } catch (const InputError& error) {
        emit failed(QString::fromUtf8(error.what()));
    }
}

void Workbench::editTakes(const QString& title, const std::map<TakeId, MarkEdit>& edits, const QString& series) {
    using Works = std::map<TakeId, SharedWork>;
    const auto work = [edits](const Bank& bank, const Progress&) {
        std::pair<Works, Works> states;
        for (const auto& [id, edit] : edits) {
            const Take take = bank.take(id);
            TakeWork own = readWork(bank, take);
            const Annotation marks =
                own.annotation.phonemes() == edit.phonemes ? edit.apply(own.annotation) : own.annotation;
            if (marks != own.annotation) {
                states.first[id] = std::make_shared<const TakeWork>(own);
                own.annotation = placeChangedStableParts(marks, own.annotation, readTimbre(bank, take), bank.phones(),
                                                         storedHabitsOf(bank));
                states.second[id] = std::make_shared<const TakeWork>(std::move(own));
            }
        }
        return states;
    };
    const auto exchange = [this](const Works& from, const Works& to, Occasion occasion) {
        for (const auto& [take, own] : to) {
            apply(take, from.at(take), own);
        }
        if (occasion == Occasion::Again) {
            openTake(to.begin()->first);
        }
    };
    const auto done = [=, this, changes = _changes, folder = _catalogue.folder()](std::pair<Works, Works> states) {
        if (folder == _catalogue.folder() && changes != _changes) {
            editTakes(title, edits, series);  // What was read lacks a later edit.
        } else if (folder == _catalogue.folder() && !states.first.empty()) {
            _history.push(
                new ReplaceValue<Works>(title, std::move(states.first), std::move(states.second), exchange, series));
        }
    };
    _store.run(_catalogue.folder(), work, done, reporter());
}

void Workbench::editSlowly(const QString& title, double time,
                           const std::function<TakeWork(Bank&, TakeId, TakeWork, const Progress&)>& edit,
                           const std::function<bool(int marks)>& mayDisplace) {
    const auto work = [edit, take = _take, before = _work, ready = stored()](Bank& bank, const Progress& progress) {
        ready.wait();
        return edit(bank, take, *before, progress);
    };
    const auto done = [this, title, time, mayDisplace, folder = _catalogue.folder(), take = _take, before = _work,
                       changes = _workChanges[_take]](TakeWork after) {
        const auto isOutdated = [&] {
            return folder != _catalogue.folder() || changes != _workChanges[take] || !_catalogue.rowOf(take);
        };
        if (mayDisplace && !isOutdated()) {
            const int displaced =
                countDisplacedMarks(before->annotation, after.annotation, _catalogue[take].remarks.done);
            if (displaced > 0 && !mayDisplace(displaced)) {
                return;
            }
        }
        if (isOutdated()) {
            emit notice(tr("“%1” was left undone, because the take was edited meanwhile.").arg(title));
        } else if (after == *before) {
            emit notice(tr("“%1” changed nothing.").arg(title));
        } else {
            push(title, take, before, std::move(after), time);
            _checkSoon.start();
            if (take == _wanted && !_sound.hasUnits()) {
                load(take, {});  // the edit has analysed the take
            }
        }
    };
    _compute.run(_catalogue.folder(), work, done, reporter());
}

void Workbench::push(const QString& title, TakeId take, SharedWork before, TakeWork after, double time,
                     const QString& series) {
    if (after == *before) {
        return;
    }
    const auto exchange = [this, take, time](const SharedWork& from, const SharedWork& to, Occasion occasion) {
        apply(take, from, to);
        if (occasion == Occasion::Again) {
            openTake(take, [this, time, isOpen = take == _take] { emit revisited(time, !isOpen); });
        }
    };
    _history.push(new ReplaceValue<SharedWork>(title, std::move(before),
                                               std::make_shared<const TakeWork>(std::move(after)), exchange,
                                               series.isEmpty() ? series : QString::number(take) + ' ' + series));
}

void Workbench::apply(TakeId take, const SharedWork& from, const SharedWork& to) {
    ++_workChanges[take];
    store([take, from, to](Bank& bank) { storeWork(bank, take, *from, *to); },
          [this, take, from] { present(take, from); },
          [this, take, from, to] {
              if (from->pitch != to->pitch) {
                  refresh(take);
              }
              if (from->prompt !=
                  to->prompt) {  // Storing it may have kept marks, and changed whether the take is done.
                  openBank(_catalogue.folder());
              }
          });
    if (from->mismatch != to->mismatch) {
        _checkSoon.start();
    }
    present(take, to);
}

void Workbench::present(TakeId take, const SharedWork& work) {
    if (take == _take) {
        if (_sound.correction != work->pitch) {
            VoiceAnalysis tracks = *_sound.tracks;
            exchangeCorrection(_sound.correction, work->pitch, tracks.pitch);
            _sound.tracks = std::make_shared<const VoiceAnalysis>(std::move(tracks));
            _sound.correction = work->pitch;
        }
        _work = work;
        _sound.annotation = work->annotation;
        emit soundChanged();
    }
    _catalogue.setWork(take, *work);
    emit marksChanged(take, work->annotation);
}

void Workbench::refresh(TakeId take) {
    const auto work = [take](Bank& bank, const Progress& progress) { return refreshAnalysis(bank, take, progress); };
    const auto done = [this, take, folder = _catalogue.folder()](bool refreshed) {
        if (refreshed && folder == _catalogue.folder()) {
            if (take == _take && take == _wanted) {
                load(take, _whenAudible);
            }
            _checkSoon.start();
            emit bankChanged();
        }
    };
    _compute.run(_catalogue.folder(), work, done, reporter());
}

void Workbench::remark(const QString& title, TakeId take, const Remarks& remarks, const QString& series) {
    const auto exchange = [this, take](const Remarks& from, const Remarks& to, Occasion occasion) {
        store([take, from, to](Bank& bank) { changeRemarks(bank, take, from, to); },
              [this, take, from] { _catalogue.setRemarks(take, from); });
        _catalogue.setRemarks(take, to);
        if (to.accepted.size() < from.accepted.size() || to.done != from.done) {
            _checkSoon.start();
        }
        if (occasion == Occasion::Again) {
            openTake(take);
        }
    };
    if (remarks != _catalogue[take].remarks) {
        _history.push(new ReplaceValue<Remarks>(title, _catalogue[take].remarks, remarks, exchange,
                                                series.isEmpty() ? series : QString::number(take) + ' ' + series));
    }
}

void Workbench::choose(TakeId take) {
    const auto exchange = [this](TakeId from, TakeId to, Occasion) {
        store([to](Bank& bank) { bank.choose(to); }, [this, from] { _catalogue.setChosen(from); });
        _catalogue.setChosen(to);
        _checkSoon.start();
        openTake(to);
    };
    for (const TakeId other : _catalogue.alternativesOf(take)) {
        if (other != take && _catalogue[other].take.chosen) {
            _history.push(new ReplaceValue<TakeId>(tr("Choose Take"), other, take, exchange));
        }
    }
}

void Workbench::rearrange(const QString& title, BankLayout before, BankLayout after, bool isStored) {
    if (before == after) {
        return;
    }
    using SharedLayout = std::shared_ptr<const BankLayout>;
    const auto exchange = [this, isStored](const SharedLayout& from, const SharedLayout& to, Occasion occasion) {
        if (isStored && occasion == Occasion::First) {
            return;
        }
        store([from, to](Bank& bank) { storeLayout(bank, *from, *to); }, {}, [this] { openBank(_catalogue.folder()); });
    };
    _history.push(new ReplaceValue<SharedLayout>(title, std::make_shared<const BankLayout>(std::move(before)),
                                                 std::make_shared<const BankLayout>(std::move(after)), exchange));
}

void Workbench::store(const std::function<void(Bank&)>& write, const Then& takeBack, const Then& then) {
    ++_changes;
    _unstored.push_back(takeBack);
    const auto work = [write](Bank& bank, const Progress&) {
        write(bank);
        return true;
    };
    const auto done = [this, then, folder = _catalogue.folder()](bool) {
        _unstored.pop_front();
        if (folder == _catalogue.folder()) {
            emit bankChanged();
            call(then);
        }
    };
    _store.run(_catalogue.folder(), work, done, [this, folder = _catalogue.folder()](const QString& message) {
        // The bank may be out of reach, so the edits are taken back here, with the later ones that build on them.
        std::for_each(_unstored.rbegin(), _unstored.rend(),
                      [&](Then& own) { call(folder == _catalogue.folder() ? std::exchange(own, {}) : Then()); });
        _unstored.pop_front();
        _history.clear();
        const bool isThere = Bank::existsAt(folder);
        if (isThere) {
            openBank(_catalogue.folder());
        }
        emit failed(tr("the last edit could not be stored, and has been taken back: %1")
                        .arg(isThere ? message : QString::fromUtf8(movedBankError(folder).what())));
    });
}

}  // namespace vocalise::gui
