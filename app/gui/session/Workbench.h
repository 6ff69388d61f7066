#pragma once

#include "app/gui/common/TaskRunner.h"
#include "app/gui/session/BankThread.h"
#include "app/gui/session/Catalogue.h"
#include "app/gui/session/History.h"
#include "app/workflow/review/Settling.h"
#include "app/workflow/review/Sound.h"

#include <QTimer>

#include <deque>

namespace vocalise {
struct BankLayout;
class TakeChecks;
}  // namespace vocalise

namespace vocalise::gui {

/// Holds the open bank, the take that is being worked on, and the history of edits. An edit shows at once, and is
/// queued for storing when the call returns. If it cannot be stored, it is taken back, and the bank is read again.
class Workbench final : public QObject {
    Q_OBJECT

public:
    using Then = std::function<void()>;

    /// Describes an edit of the marks of a built take. It is left undone unless the take still has these phonemes.
    struct MarkEdit {
        std::vector<std::string> phonemes;
        std::function<Annotation(const Annotation&)> apply;  ///< This is called off the interface thread.
    };

    Workbench();

    /// Reads a bank, or the open one again. If that fails, the open one stays.
    void openBank(const Path& folder, const Then& then = {});
    /// Reads the open bank again if it has been written to from elsewhere.
    void catchUp();
    /// Returns the folder that was last asked for, even if it could not be opened.
    [[nodiscard]] const Path& wantedFolder() const { return _wantedFolder; }
    [[nodiscard]] Catalogue& catalogue() { return _catalogue; }
    /// Checks the takes in the background, for the catalogue.
    void check();
    /// Sets whether each check goes on to measure the descriptors of the takes that lack them.
    void setWantsDescriptors(bool wants);
    /// Returns a future that is ready once every edit so far is in the bank.
    [[nodiscard]] std::shared_future<void> stored() { return _store.finished(); }
    [[nodiscard]] bool isBusy() const;
    [[nodiscard]] bool isStoring() const { return !_unstored.empty(); }
    [[nodiscard]] bool isComputing() const { return _compute.isBusy(); }

    /// Opens a take in the background. `then` is called once its audio is loaded too, unless another take has been
    /// asked for meanwhile.
    void openTake(TakeId take, const Then& then = {});
    /// Returns the open take, or 0 if there is none.
    [[nodiscard]] TakeId take() const { return _take; }
    /// Returns the take that was last asked for, which may still be loading.
    [[nodiscard]] TakeId wantedTake() const { return _wanted; }
    [[nodiscard]] const Sound& sound() const { return _sound; }
    [[nodiscard]] const TakeWork& work() const { return *_work; }

    /// Returns the earlier prompts of the open take whose marks are kept, with the latest first.
    [[nodiscard]] const std::vector<Prompt>& earlierPrompts() const { return _earlierPrompts; }

    [[nodiscard]] QUndoStack& history() { return _history; }
    /// Returns `marks` with the automatic stable parts placed again wherever the marks differ from the open take's.
    [[nodiscard]] Annotation settled(Annotation marks) const;
    // Replaces the open take's marks, as an undoable edit. An undo shows the take at `time`. See ReplaceValue for
    // `series`.
    void editMarks(const QString& title, Annotation marks, double time, const QString& series = {});
    void editPitch(const QString& title, PitchCorrection pitch, double time);
    void editNotes(const QString& title, NoteTier notes, double time);
    /// Settles one of the open take's conflicts, as an undoable edit.
    void settle(std::size_t conflict, Version version);
    /// Edits the marks of any takes, open or not, as one undoable edit. It shows once they have been read.
    void editTakes(const QString& title, const std::map<TakeId, MarkEdit>& edits, const QString& series = {});
    /// Computes a slow edit in the background, and then applies it. It is dropped if the take is edited meanwhile. If
    /// it would displace a person's marks, `mayDisplace` is first given their number, and can decline it.
    void editSlowly(const QString& title, double time,
                    const std::function<TakeWork(Bank&, TakeId, TakeWork, const Progress&)>& edit,
                    const std::function<bool(int marks)>& mayDisplace = {});
    void remark(const QString& title, TakeId take, const Remarks& remarks, const QString& series = {});
    void choose(TakeId take);
    /// Removes, restores, moves or renames takes or layers, as an undoable edit. If a job has already stored
    /// `after`, it only joins the history.
    void rearrange(const QString& title, BankLayout before, BankLayout after, bool isStored = false);

signals:
    /// Signals that another bank is about to be read.
    void opening(const vocalise::Path& folder);
    void takeOpened();
    /// Signals that the open take's audio has arrived, or that the take has been edited or read again.
    void soundChanged();
    /// Signals that an edit, an undo or a redo has given any take these marks.
    void marksChanged(vocalise::TakeId take, const vocalise::Annotation& marks);
    /// Signals that an undo or a redo has changed a take at `time`. `hadToOpen` is true if the take was not open.
    void revisited(double time, bool hadToOpen);
    void recovered(const std::vector<std::string>& notes);
    /// Signals that the bank's takes, marks or analyses may have changed.
    void bankChanged();
    void busyChanged();
    void notice(const QString& message);
    void failed(const QString& message);

private:
    using SharedWork = std::shared_ptr<const TakeWork>;

    static void call(const Then& then) {
        if (then) {
            then();
        }
    }

    void load(TakeId take, const Then& then);
    void describe();
    void loadAudio(const Then& then);
    void push(const QString& title, TakeId take, SharedWork before, TakeWork after, double time,
              const QString& series = {});
    void apply(TakeId take, const SharedWork& from, const SharedWork& to);
    void present(TakeId take, const SharedWork& work);
    /// Queues an edit for storing. If that fails, `takeBack` shows what was there before.
    void store(const std::function<void(Bank&)>& write, const Then& takeBack, const Then& then = {});
    void refresh(TakeId take);
    [[nodiscard]] BankThread::Failed reporter();

    Catalogue _catalogue;
    Path _wantedFolder;
    std::int64_t _othersChanges = 0;      ///< The database's stamp when the catalogue was read.
    std::shared_ptr<TakeChecks> _checks;  ///< Only the thread of `_checker` reads or changes these checks.
    QUndoStack _history;
    TakeId _take = 0;
    TakeId _wanted = 0;
    int _channel = 0;  ///< The open take's audio is of this channel.
    Sound _sound;
    SharedWork _work = std::make_shared<TakeWork>();
    std::vector<Prompt> _earlierPrompts;
    Then _whenAudible;
    int _changes = 0;  ///< Counts every edit, so that what was read before one is not shown after it.
    std::map<TakeId, int> _workChanges;
    std::deque<Then> _unstored;  ///< Holds the function that takes back each edit that is not stored yet, oldest first.
    int _loads = 0;
    bool _wantsDescriptors = false;
    std::atomic<int> _latestLoad = 0;
    QTimer _checkSoon;
    BankThread _store;  ///< This thread does the writes and the quick reads, so that a read sees every edit before it.
    BankThread _compute;  ///< This thread does analysis and alignment, so that no write waits behind them.
    TaskRunner _audioReader;
    TaskRunner _checker;
};

}  // namespace vocalise::gui
