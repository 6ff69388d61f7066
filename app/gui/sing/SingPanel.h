#pragma once

#include "app/workflow/Audition.h"

#include <QWidget>

class QDoubleSpinBox;
class QLineEdit;
class QPushButton;

namespace vocalise::gui {

/// Where a phrase is typed.
class SingPanel final : public QWidget {
    Q_OBJECT

public:
    explicit SingPanel(QWidget* parent = nullptr);

    /// Offers an example in the bank's language.
    void setLanguage(const std::string& language);
    void setCanSave(bool canSave);

signals:
    void singRequested(const vocalise::Phrase& phrase);
    void saveRequested();

private:
    QLineEdit* _lyrics;
    QLineEdit* _notes;
    QDoubleSpinBox* _tempo;
    QPushButton* _save;
};

}  // namespace vocalise::gui
