#pragma once

#include "app/gui/common/Theme.h"
#include "app/gui/session/BankThread.h"
#include "app/gui/sound/Viewport.h"
#include "app/workflow/review/Instances.h"

#include <QCache>
#include <QImage>

namespace vocalise::gui {

/// Makes the spectrograms of a contact sheet off the interface thread, as they are asked for, and keeps the latest.
class TilePictures final : public QObject {
    Q_OBJECT

public:
    TilePictures();

    /// Discards the pictures, and makes later ones from the bank in `folder`.
    void clear(const Path& folder);
    /// Returns the picture of a stretch of a take, or null if it is not ready. It is then made, unless that many are
    /// being made already: a tile that has scrolled away by the next ready() is so never made.
    [[nodiscard]] const QImage* pictureOf(const SurveyedTake& take, TimeSpan window, QSize pixels, const Theme& theme);
    [[nodiscard]] bool isBusy() const { return _thread.isBusy(); }

signals:
    void ready();

private:
    Path _folder;
    int _edition = 0;
    QCache<QString, QImage> _pictures;  ///< A recording that cannot be read has a null image.
    std::set<QString> _wanted;
    BankThread _thread;
};

}  // namespace vocalise::gui
