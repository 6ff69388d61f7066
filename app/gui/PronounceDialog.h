#pragma once

#include "app/gui/session/Catalogue.h"

#include <QCoreApplication>

class QWidget;

namespace vocalise::gui {

/// Shows how typed words will be read and where each reading comes from, and lets the user correct them.
class PronounceDialog {
    Q_DECLARE_TR_FUNCTIONS(PronounceDialog)

public:
    /// Runs the dialog, and returns the phonemes that were typed for each word. Those of a word that is to be taken out
    /// of the bank's dictionary are empty. It stores nothing.
    [[nodiscard]] static std::map<std::string, std::string> ask(QWidget* parent, const Catalogue& catalogue);
};

}  // namespace vocalise::gui
