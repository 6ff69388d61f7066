#pragma once

#include "app/gui/session/Catalogue.h"
#include "app/workflow/script/ScriptDraft.h"

#include <QCoreApplication>

class QWidget;

namespace vocalise::gui {

/// Asks what kind of prompts to add, and from what source. It then shows them, with the missing diphones and the time
/// to record them, and lets the user strike words and correct phonemes.
class ScriptWizard {
    Q_DECLARE_TR_FUNCTIONS(ScriptWizard)

public:
    /// Runs the wizard and returns its draft, or nothing if the user cancels. It stores nothing.
    [[nodiscard]] static std::optional<ScriptDraft> ask(QWidget* parent, const Catalogue& catalogue);
};

}  // namespace vocalise::gui
