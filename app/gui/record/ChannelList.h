#pragma once

#include "recording/capture/Devices.h"

#include <QScrollArea>

class QCheckBox;
class QLineEdit;
class QRadioButton;

namespace vocalise::gui {

/// Lists the channels of a device, so that the user can tick those to record, name them, and mark the main one.
class ChannelList final : public QScrollArea {
    Q_OBJECT

public:
    /// The Tab key reaches the rows after the widget `previous`.
    explicit ChannelList(QWidget& previous);

    /// Shows so many channels, with those of `chosen` that are among them ticked, or else the first.
    void present(int count, const std::vector<InputChannel>& chosen);
    /// Returns the ticked channels, the main one first.
    [[nodiscard]] std::vector<InputChannel> chosen() const;

signals:
    void changed();

private:
    struct Row {
        QCheckBox* tick;
        QLineEdit* name;
        QRadioButton* main;
    };

    void updateRows();

    QWidget& _previous;
    std::vector<Row> _rows;
};

}  // namespace vocalise::gui
