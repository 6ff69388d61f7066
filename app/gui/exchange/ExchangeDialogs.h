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
    /// Asks for the bank to merge into `bank`, and previews the merge.
    [[nodiscard]] static std::optional<Path> mergeBank(QWidget* parent, const Path& bank);
    /// Asks for the name under which the user's marks are stored. An empty one stands for the login name.
    [[nodiscard]] static std::optional<std::string> authorName(QWidget* parent, const QString& chosen);
};

}  // namespace vocalise::gui
