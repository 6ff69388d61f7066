#pragma once

#include "storage/Files.h"

#include <QDialog>

#include <functional>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QHBoxLayout;
class QLabel;
class QLineEdit;

namespace vocalise::gui {

/// Builds a dialog of labelled fields, whose main button is disabled until they are filled in. Each field takes its
/// label as its accessible name.
class FormDialog final : public QDialog {
    Q_OBJECT

public:
    enum class Choose { Folder, FileToOpen, FileToSave };

    FormDialog(const QString& title, const QString& introduction, const QString& action, QWidget* parent);

    /// Adds a path field with a Browse button. The field is required unless `hintIfEmpty` is given.
    QLineEdit* addPath(const QString& label, Choose choose, const QString& filter = {},
                       const QString& hintIfEmpty = {});
    QLineEdit* addText(const QString& label, const QString& hintIfEmpty);
    QComboBox* addChoice(const QString& label, const QStringList& choices);
    QDoubleSpinBox* addNumber(const QString& label, double lowest, double highest, double value);
    QCheckBox* addSwitch(const QString& label);
    /// Adds a field of the caller's own, which must call updateButton() when it changes.
    void addRow(const QString& label, QWidget* field, QLayout* around = nullptr);
    /// Adds a line of muted text under the previous field.
    QLabel* addHint();
    /// Puts a widget to the right of the fields. It shares the spare width with them in the ratio of `weight` to 2.
    void addBeside(QWidget* widget, int weight = 3);
    /// Puts a widget under the fields, with all the spare height.
    void addBelow(QWidget* widget);

    /// Calls `update` when the dialog opens, and whenever text, a choice or a switch changes.
    void follow(std::function<void()> update);

    /// Adds a condition that must hold for the main button to be enabled.
    void require(std::function<bool()> condition);
    /// Adds a condition with a message. While `objection` returns text, that is shown and the main button is disabled.
    void explain(std::function<QString()> objection);
    /// Shows the dialog, and returns whether it was accepted.
    [[nodiscard]] bool ask();

    /// Looks at the fields again, as after any change.
    void updateButton();

private:
    QFormLayout* _form;
    QHBoxLayout* _columns;
    QWidget* _first = nullptr;
    QLabel* _objection;
    QPushButton* _accept;
    std::vector<std::function<bool()>> _conditions;
    std::function<void()> _follower;
};

/// Returns a layout of the field and a Browse button that fills it in.
[[nodiscard]] QLayout* pathRow(QLineEdit* field, FormDialog::Choose choose, const QString& label,
                               const QString& filter);

/// Returns a field's text in composed Unicode, without leading or trailing spaces.
[[nodiscard]] std::string textIn(const QLineEdit* field);
/// Returns a field's text as a path, with `~` expanded and surrounding spaces and quotes removed.
[[nodiscard]] Path pathIn(const QLineEdit* field);

}  // namespace vocalise::gui
