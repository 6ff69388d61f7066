#pragma once

#include "app/gui/common/Commands.h"
#include "app/gui/common/TaskRunner.h"
#include "app/gui/session/Workbench.h"
#include "app/gui/sound/SoundView.h"

namespace vocalise::gui {

/// The commands that show formants and descriptors, and the work that they set going for the open take.
class ModelLanes final : public QObject {
    Q_OBJECT

public:
    ModelLanes(Workbench& workbench, SoundView& view, Commands& commands);

    [[nodiscard]] bool isBusy() const { return _loader.isBusy(); }

private:
    void load();

    Workbench& _workbench;
    SoundView& _view;
    QAction* _formants = nullptr;
    QList<QAction*> _lanes;
    std::shared_ptr<const VoiceAnalysis> _loadedFor;
    VoiceModelSet _loaded;
    TaskRunner _loader;
};

}  // namespace vocalise::gui
