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

/// A dialog of labelled fields, whose main button waits until they are filled in. Fields take their label as their
/// accessible name.
class FormDialog final : public QDialog {
    Q_OBJECT

public:
    enum class Choose { Folder, FileToOpen, FileToSave };

    FormDialog(const QString& title, const QString& introduction, const QString& action, QWidget* parent);

    /// A path with a button to browse. With no `hintIfEmpty` it is required.
    QLineEdit* addPath(const QString& label, Choose choose, const QString& filter = {},
                       const QString& hintIfEmpty = {});
    QLineEdit* addText(const QString& label, const QString& hintIfEmpty);
    QComboBox* addChoice(const QString& label, const QStringList& choices);
    QDoubleSpinBox* addNumber(const QString& label, double lowest, double highest, double value);
    QCheckBox* addSwitch(const QString& label);
    /// A line of quiet text under the field before it.
    QLabel* addHint();
    /// Puts a widget to the right of the fields, where it takes the spare room. They have a weight of 2.
    void addBeside(QWidget* widget, int weight = 3);

    /// Calls `update` when the dialog opens, and whenever text, a choice or a switch changes.
    void follow(std::function<void()> update);

    /// Another condition for the main button.
    void require(std::function<bool()> condition);
    /// The same, for a condition that needs words: the button waits while `objection` gives any.
    void explain(std::function<QString()> objection);
    /// Shows the dialog, and returns whether it was accepted.
    [[nodiscard]] bool ask();

private:
    void addRow(const QString& label, QWidget* field, QLayout* around = nullptr);
    void updateButton();

    QFormLayout* _form;
    QHBoxLayout* _columns;
    QWidget* _first = nullptr;
    QLabel* _objection;
    QPushButton* _accept;
    std::vector<std::function<bool()>> _conditions;
    std::function<void()> _follower;
};

/// The field beside a button that browses for it.
[[nodiscard]] QLayout* pathRow(QLineEdit* field, FormDialog::Choose choose, const QString& label,
                               const QString& filter);

/// What was typed, less stray spaces.
[[nodiscard]] std::string textIn(const QLineEdit* field);
/// What was typed as a path, with `~` expanded and stray spaces and quotes dropped.
[[nodiscard]] Path pathIn(const QLineEdit* field);

}  // namespace vocalise::gui
