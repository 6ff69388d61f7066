#pragma once

#include "app/workflow/upkeep/Housekeeping.h"

#include <QCoreApplication>

class QWidget;

namespace vocalise::gui {

/// Holds the dialogs of housekeeping. Each returns nothing if it is cancelled.
class HousekeepingDialogs {
    Q_DECLARE_TR_FUNCTIONS(HousekeepingDialogs)

public:
    /// These four edit the layout as the user asks, and return sentences about what was done.
    [[nodiscard]] static std::optional<QStringList> rename(QWidget* parent, BankLayout& layout,
                                                           const std::vector<TakeId>& takes);
    [[nodiscard]] static std::optional<QStringList> move(QWidget* parent, BankLayout& layout,
                                                         const std::vector<TakeId>& takes);
    [[nodiscard]] static std::optional<QStringList> editLayer(QWidget* parent, BankLayout& layout,
                                                              const std::string& first);
    /// The microphones that are offered are those of the take `example`.
    [[nodiscard]] static std::optional<QStringList> microphone(QWidget* parent, BankLayout& layout,
                                                               const std::vector<TakeId>& takes, TakeId example);

    /// Asks for a recording for one take, or for a folder of recordings for several.
    [[nodiscard]] static std::optional<Path> replaceAudio(QWidget* parent, const std::vector<Take>& takes);

    struct BinRequest {
        std::vector<TakeId> takes;
        bool deletes = false;  ///< The takes are to be deleted for good, and otherwise restored.
    };

    [[nodiscard]] static std::optional<BinRequest> bin(QWidget* parent, const std::vector<Take>& takes);

private:
    [[nodiscard]] static bool confirmsEmptying(QWidget* parent, std::size_t takes);
};

}  // namespace vocalise::gui
