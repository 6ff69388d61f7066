#pragma once

#include "app/gui/sheet/InstanceModel.h"

#include <QWidget>

class QComboBox;
class QLineEdit;
class QTreeWidget;
class QTreeWidgetItem;

namespace vocalise::gui {

/// Lists the bank's phonemes for the contact sheet, each with the diphones that it starts, and how much of each is
/// accepted.
class UnitList final : public QWidget {
    Q_OBJECT

public:
    explicit UnitList(const InstanceModel& model);

    /// Offers the layers, and chooses one of them, or all if it is not among them.
    void setLayers(const QStringList& layers, const QString& chosen);
    /// Returns the chosen layer, or an empty name for all.
    [[nodiscard]] QString layer() const;
    /// Lists the units of the model's survey.
    void fill();
    /// Shows how much of each unit is accepted now, and which one the model has.
    void refresh();
    /// Returns the next phoneme or the next diphone in a direction of 1 or -1. Without a unit, it returns the first.
    [[nodiscard]] std::optional<UnitName> neighbourOf(std::optional<UnitName> unit, int direction) const;

signals:
    /// Signals that the user has chosen a unit. `isFinal` is false while they step through the list by key.
    void unitChosen(vocalise::UnitName unit, bool isFinal);
    void layerChosen();
    void failed(const QString& message);

private:
    void chooseTyped();

    const InstanceModel& _model;
    QLineEdit* _search;
    QComboBox* _layer;
    QTreeWidget* _tree;
    std::vector<std::pair<UnitName, QTreeWidgetItem*>> _items;  ///< The units in the order in which they are listed.
};

}  // namespace vocalise::gui
