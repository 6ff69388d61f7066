#pragma once

#include "app/workflow/exchange/Export.h"
#include "app/workflow/exchange/Import.h"

#include <QCoreApplication>

class QWidget;

namespace vocalise::gui {

/// Each dialog asks for the options of one command, and returns nothing if the user cancels.
class ExchangeDialogs {
    Q_DECLARE_TR_FUNCTIONS(ExchangeDialogs)

public:
    /// Asks for import options, starting from the paths in `known`. Beside the fields, the dialog previews the import
    /// into `bank`.
    [[nodiscard]] static std::optional<ImportOptions> importFolder(QWidget* parent, const Path& bank,
                                                                   const ImportOptions& known);
    [[nodiscard]] static std::optional<ExportOptions> exportBank(QWidget* parent, const Path& bank,
                                                                 const QStringList& microphones);
};

}  // namespace vocalise::gui
