#pragma once

#include "app/gui/common/TaskRunner.h"
#include "app/gui/common/Theme.h"
#include "app/gui/sound/Viewport.h"
#include "app/workflow/review/Sound.h"

#include <QImage>

class QPainter;

namespace vocalise::gui {

/// Returns a picture of spectra, a pixel for each level. It is darkest at `peakDb`. Any thread may call this.
[[nodiscard]] QImage coloured(const Spectrogram& spectra, float peakDb, const Theme& theme);

/// Draws the spectrogram or the true envelope, which it renders in the background. Until the picture for a view is
/// ready, earlier pictures are stretched to fit.
class SpectrumLane final : public QObject {
    Q_OBJECT

public:
    /// Discards the pictures.
    void clear();
    /// Marks the pictures as stale. They are still shown until new ones are ready.
    void outdate();
    void setShowsEnvelope(bool envelope);
    [[nodiscard]] bool showsEnvelope() const { return _showsEnvelope; }
    [[nodiscard]] bool isBusy() const { return _painter.isBusy(); }

    /// Draws the lane, and starts a new picture if one is needed. The viewport's values are in kHz.
    void draw(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme);

signals:
    void ready();

private:
    struct Picture {
        QImage image;
        Viewport view;
        int edition = -1;
    };

    Picture _whole;
    Picture _latest;
    int _edition = 0;
    int _firstEditionOfSound = 0;
    bool _showsEnvelope = false;
    TaskRunner _painter;
};

}  // namespace vocalise::gui
