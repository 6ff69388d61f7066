#pragma once

#include "app/gui/Player.h"
#include "app/gui/SoundView.h"

class QLabel;
class QMenu;

namespace vocalise::gui {

/// A sound's title, view and transport, with the values at the cursor.
class SoundPanel final : public QWidget {
    Q_OBJECT

public:
    explicit SoundPanel(QWidget* parent = nullptr);

    void showSound(const QString& title, const QString& subtitle, std::shared_ptr<const Sound> sound);
    /// Words in place of a sound.
    void showHint(const QString& hint);
    /// From the cursor. Does nothing without a sound device.
    void play();

    [[nodiscard]] SoundView& view() const { return *_view; }
    /// Playing, zooming and the choice of lanes.
    void addActionsTo(QMenu& menu);

signals:
    void playbackFailed();

private:
    void updateTransport();
    void updateReadout();

    Player _player;
    QAction* _playAction;
    QLabel* _title;
    QLabel* _subtitle;
    QLabel* _deviceNote;
    QLabel* _hint;
    QLabel* _readout;
    SoundView* _view;
};

}  // namespace vocalise::gui
