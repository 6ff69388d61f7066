#pragma once

#include "app/gui/session/Catalogue.h"
#include "app/workflow/script/ScriptDraft.h"

#include <QCoreApplication>

class QWidget;

namespace vocalise::gui {

/// Asks what kind of prompts to add, and from what; then shows them, with their gaps and their time, and lets the user
/// strike words.
class ScriptWizard {
    Q_DECLARE_TR_FUNCTIONS(ScriptWizard)

public:
    /// Nothing if the user cancels. It stores nothing.
    [[nodiscard]] static std::optional<ScriptDraft> ask(QWidget* parent, const Catalogue& catalogue);
};

}  // namespace vocalise::gui
