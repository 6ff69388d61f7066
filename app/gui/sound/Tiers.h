#pragma once

#include "analysis/phonetics/Edits.h"
#include "app/gui/common/Theme.h"
#include "app/gui/sound/Viewport.h"

class QPainter;

/// The annotation is drawn as in Ardaillon (2017, figure 3.4), with lines for phoneme boundaries, shaded stable parts
/// and dotted diphone cuts.
namespace vocalise::gui {

/// Names the rows of the annotation, from the top.
enum class Tier { Phoneme, Stable, Diphone };
inline constexpr int tierCount = 3;

/// Names the looks of a mark. They differ in line and badge, so that they can be told apart without colour.
enum class MarkLook { Automatic, Doubtful, Corrected };

void drawBoundary(QPainter& painter, int x, int top, int bottom, MarkLook look, const Theme& theme,
                  bool hasBadge = true);
[[nodiscard]] MarkLook lookOfBoundary(const Annotation& annotation, std::size_t index);
/// Draws a breath's rounded box, by which it can be told from a pause without colour, and where its label has no room.
void drawBreath(QPainter& painter, const QRect& box, const Theme& theme);
/// Draws a segment's stable part as a bracket over a spectrum, with its cut. A shade would look like a change in the
/// sound.
void drawStablePartOver(QPainter& painter, const Viewport& spectrum, const Segment& segment, const Theme& theme);

/// Locates and draws the tiers of an annotation on the screen.
class Tiers {
public:
    /// Lays the tiers out in `view`. Unless `hasUnits`, there is only the row of phonemes.
    Tiers(const Viewport& view, const Annotation& annotation, bool hasUnits);

    /// Returns whether the phonemes in view are too many to draw or to pick.
    [[nodiscard]] bool isCrowded() const;
    [[nodiscard]] int rowCount() const { return _hasUnits ? tierCount : 1; }
    [[nodiscard]] Viewport row(Tier tier) const;
    /// Returns the tier at a height. Anything above the rows counts as the first tier.
    [[nodiscard]] Tier tierAt(int y) const;
    /// Returns the nearest mark within a few pixels of a point, if there is one.
    [[nodiscard]] std::optional<MarkId> markAt(QPointF point) const;
    /// Returns the span of the phoneme, the stable part or the diphone at a time.
    [[nodiscard]] TimeSpan spanAt(Tier tier, double time) const;

    void drawRows(QPainter& painter, const PhoneSet& phones, const Theme& theme) const;
    /// Draws the boundaries across the lanes above the tiers, and the stable parts across the waveform and the
    /// spectrum.
    void drawAcross(QPainter& painter, const QRect& waveform, const QRect& spectrum, const Theme& theme) const;

private:
    [[nodiscard]] int spacing() const;
    [[nodiscard]] MarkLook lookOf(std::size_t index) const { return lookOfBoundary(_annotation, index); }
    void drawUnits(QPainter& painter, std::size_t index, const Theme& theme) const;

    Viewport _view;
    const Annotation& _annotation;
    bool _hasUnits;
    std::size_t _first = 0;  ///< The segments in view run from `_first` up to, but not including, `_end`.
    std::size_t _end = 0;
};

}  // namespace vocalise::gui
