#pragma once

#include "app/gui/common/Commands.h"
#include "app/gui/session/Jobs.h"

namespace vocalise::gui {

/// Provides the commands that remove, move, rename and replace takes, choose their microphone, edit layers, and show
/// the bin.
class HousekeepingCommands final : public QObject {
    Q_OBJECT

public:
    using Selection = std::function<std::vector<TakeId>()>;

    HousekeepingCommands(QWidget& parent, Workbench& workbench, Jobs& jobs, Commands& commands, Selection selection);

    /// Enables or disables the commands that act on the selected takes.
    void setActive(bool active);
    [[nodiscard]] bool isBusy() const { return _reader.isBusy(); }

private:
    /// An edit changes a layout and returns what to tell the user, or returns nothing if the user has cancelled it.
    using Edit = std::function<std::optional<QStringList>(BankLayout&)>;

    /// Reads the bank's layout in the background, and then makes the edit as one that can be undone.
    /// `prepare` may first bring the bank up to date.
    void rearrange(const QString& title, const Edit& edit, void (*prepare)(Bank&) = nullptr);
    void remove();
    void rename();
    void move();
    void chooseMicrophone();
    void replaceAudio();
    void editLayers();
    void showBin();

    QWidget& _parent;
    Workbench& _workbench;
    Jobs& _jobs;
    Commands& _commands;
    Selection _selection;
    BankThread _reader;
};

}  // namespace vocalise::gui
