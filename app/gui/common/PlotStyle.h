#pragma once

#include "app/gui/common/Theme.h"
#include <QPen>

class QCPAxisRect;
class QCustomPlot;

namespace vocalise::gui {

/// Gives a plot's frame, ticks and labels the theme's colours and a small font.
void applyTheme(QCPAxisRect& rect, const Theme& theme, QFont font);

/// A plot for a side panel: a graph for each name, and their legend in one row.
[[nodiscard]] QCustomPlot* smallPlot(const QStringList& names, const QString& across, const QString& up);
/// With a pen for each graph.
void restyleSmallPlot(QCustomPlot& plot, const Theme& theme, const QFont& font, const QList<QPen>& pens);

}  // namespace vocalise::gui
