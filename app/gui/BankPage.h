#pragma once

#include "app/gui/TaskRunner.h"
#include "app/workflow/Check.h"
#include "app/workflow/Sound.h"

#include <QWidget>

class QTabWidget;

namespace vocalise::gui {

class FindingList;
class SingPanel;
class SliceView;
class SoundPanel;
class TakeList;

/// An open bank: its takes and findings beside one sound, and a phrase to sing.
class BankPage final : public QWidget {
    Q_OBJECT

public:
    explicit BankPage(QWidget* parent = nullptr);

    /// Call it again whenever the bank has changed.
    void showBank(const Path& folder, const std::string& language, std::vector<TakeSummary> takes);
    void showReport(CheckReport report);
    void showSong(const QString& title, std::shared_ptr<const Sound> sound);

    [[nodiscard]] TakeList& takeList() const { return *_takes; }
    [[nodiscard]] SingPanel& singPanel() const { return *_singPanel; }
    [[nodiscard]] SoundPanel& soundPanel() const { return *_soundPanel; }
    /// Null until something has been sung.
    [[nodiscard]] const std::shared_ptr<const Sound>& lastSong() const { return _song; }

private:
    /// Close up around `time`, if one is given.
    void showTake(TakeId take, std::optional<double> time = std::nullopt);
    void showSlice(double time);

    Path _folder;
    TakeId _shownTake = 0;
    std::shared_ptr<const Sound> _song;
    QTabWidget* _tabs;
    TakeList* _takes;
    FindingList* _findings;
    SliceView* _slice;
    SoundPanel* _soundPanel;
    SingPanel* _singPanel;
    TaskRunner _loader;
    TaskRunner _slicer;
};

}  // namespace vocalise::gui
