#pragma once

#include "analysis/phonetics/Edits.h"
#include "app/gui/common/Theme.h"
#include "app/gui/sound/Viewport.h"

class QPainter;

/// The annotation as in Ardaillon (2017, figure 3.4): phoneme lines, shaded stable parts and dotted diphone cuts.
namespace vocalise::gui {

/// The rows, from the top.
enum class Tier { Phoneme, Stable, Diphone };
inline constexpr int tierCount = 3;

/// Each has a line and a badge of its own, so that none needs its colour to be told apart.
enum class MarkLook { Automatic, Doubtful, Corrected };

void drawBoundary(QPainter& painter, int x, int top, int bottom, MarkLook look, const Theme& theme);

/// The tiers of an annotation on the screen: where its marks are, and how they are drawn.
class Tiers {
public:
    /// `view` covers the rows. With no `hasUnits`, there is only that of the phonemes.
    Tiers(const Viewport& view, const Annotation& annotation, bool hasUnits);

    /// Whether the phonemes in view are too many to draw or to pick.
    [[nodiscard]] bool isCrowded() const;
    [[nodiscard]] int rowCount() const { return _hasUnits ? tierCount : 1; }
    [[nodiscard]] Viewport row(Tier tier) const;
    /// Anything above the rows counts as the first.
    [[nodiscard]] Tier tierAt(int y) const;
    /// The mark within reach of a point.
    [[nodiscard]] std::optional<MarkId> markAt(QPointF point) const;
    /// The phoneme, the stable part or the diphone at a time.
    [[nodiscard]] TimeSpan spanAt(Tier tier, double time) const;

    void drawRows(QPainter& painter, const Theme& theme) const;
    /// Carries the boundaries across the lanes above, the cuts across the spectrum, and the stable parts across the
    /// waveform: over the spectrum their edges would pass for changes in the sound.
    void drawAcross(QPainter& painter, const QRect& waveform, const QRect& spectrum, const Theme& theme) const;

private:
    [[nodiscard]] int spacing() const;
    [[nodiscard]] MarkLook lookOf(std::size_t index) const;
    void drawUnits(QPainter& painter, std::size_t index, const Theme& theme) const;

    Viewport _view;
    const Annotation& _annotation;
    bool _hasUnits;
    std::size_t _first = 0;  ///< Of the segments in view.
    std::size_t _end = 0;
};

}  // namespace vocalise::gui
