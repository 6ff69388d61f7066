#pragma once

#include "app/gui/sound/SoundView.h"

class QLabel;
class QToolBar;

namespace vocalise::gui {

/// A sound's view between a tool bar and the values at the cursor.
class SoundPanel final : public QWidget {
    Q_OBJECT

public:
    /// The view takes `name` as its own.
    explicit SoundPanel(const char* name);

    [[nodiscard]] SoundView& view() const { return *_view; }
    [[nodiscard]] QToolBar& toolBar() const { return *_toolBar; }
    /// Shares the view's height with a widget, under a splitter that is remembered by `name`.
    void placeAbove(QWidget* widget, const char* name);
    void placeBesideReadout(QWidget* widget);

private:
    void updateReadout();

    QToolBar* _toolBar;
    SoundView* _view;
    QLabel* _readout;
};

}  // namespace vocalise::gui
