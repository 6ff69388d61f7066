#pragma once

#include "synthesis/live/Instrument.h"

#include <QTimer>
#include <QWidget>

namespace vocalise::gui {

/// Plays an instrument with a mouse, a pen or the keys. Across is pitch and up is effort; with a pen, pressure is
/// effort and up is tenseness. It shows the instrument's state, whoever sets it.
class Pad final : public QWidget {
    Q_OBJECT

public:
    Pad();

    /// It must stay until another is set. With null, the pad shows `reason`.
    void setInstrument(Instrument* instrument, const QString& reason = {});
    void setSnaps(bool snaps) { _snaps = snaps; }

    [[nodiscard]] QPointF pointOf(double pitch, double height) const;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void tabletEvent(QTabletEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    /// Sets the pitch, and returns the height from 0 to 1.
    float pointAt(QPointF point);
    void touch(Qt::KeyboardModifiers modifiers);

    Instrument* _instrument = nullptr;
    QString _reason;
    int _lowest = 48;  ///< The MIDI number at the left.
    bool _snaps = false;
    bool _usesPen = false;
    QTimer _spaceLifted;  ///< X11 repeats a key as a release and a press, which Qt cannot always tell from real ones.
};

}  // namespace vocalise::gui
