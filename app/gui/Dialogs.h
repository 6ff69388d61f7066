#pragma once

#include "app/workflow/analyse/SingleFile.h"

#include <QCoreApplication>

class QCheckBox;
class QComboBox;
class QLineEdit;
class QWidget;

namespace vocalise::gui {

class FormDialog;

struct NewBankRequest {
    Path folder;
    std::string language;  ///< The language code is empty if `phoneSet` is given.
    Path phoneSet;
};

/// Each dialog asks for the options of one command, and returns nothing if the user cancels.
class Dialogs {
    Q_DECLARE_TR_FUNCTIONS(Dialogs)

public:
    [[nodiscard]] static std::optional<NewBankRequest> newBank(QWidget* parent);
    [[nodiscard]] static std::optional<AnalyseRequest> analyse(QWidget* parent);
    [[nodiscard]] static std::optional<TransformRequest> transform(QWidget* parent);

    // These helpers are shared with other dialogs.
    [[nodiscard]] static QString audioFilter();
    static QComboBox* addChannel(FormDialog& dialog);
    /// Adds a field for the names of a recording's channels, and microphonesIn() reads it.
    static QLineEdit* addMicrophones(FormDialog& dialog);
    [[nodiscard]] static std::vector<std::string> microphonesIn(const QLineEdit* field);
    /// Adds a check box for each voice model, in the order of VoiceModel.
    [[nodiscard]] static QList<QCheckBox*> addModels(FormDialog& dialog);
    [[nodiscard]] static VoiceModelSet modelsIn(const QList<QCheckBox*>& switches);
    /// Returns the channel that is chosen in the field, or nothing if the voice's channel is to be detected.
    [[nodiscard]] static std::optional<int> channelIn(const QComboBox* field);
};

}  // namespace vocalise::gui
