#pragma once

#include "synthesis/control/Timing.h"
#include "synthesis/units/Inventory.h"

#include <array>
#include <memory>

namespace vocalise {

enum class UnitCost {
    Spectral,  ///< How units sound, against each other and their phoneme's usual (Ardaillon 2017, 3.3).
    Context    ///< Pitch, length and neighbours, and a high price on each join (Bonada, Umbert and Blaauw 2016, 2.3).
};

/// As the command line and saved phrases spell them.
inline constexpr std::array unitCostNames{"spectral", "context"};

/// A vowel that is shorter, in seconds, is covered by its two diphones.
inline constexpr double shortestSustain = 0.3;

struct SelectionOptions {
    UnitCost cost = UnitCost::Spectral;
    bool avoidsRoughness = false;  ///< For an engine that would keep up a moment's roughness through a long note.
};

/// What the search for units minimises. A `target` is the index of a phoneme that is to be sung.
class UnitCosts {
public:
    virtual ~UnitCosts() = default;

    /// Of the half of a segment that lies on one side of it: -1 for the first, 1 for the second.
    [[nodiscard]] virtual float half(SegmentRef ref, std::size_t target, int side) const = 0;
    [[nodiscard]] virtual float held(SegmentRef ref, std::size_t target) const = 0;
    /// Of the boundary at which a segment starts.
    [[nodiscard]] virtual float boundary(SegmentRef ref) const = 0;
    /// Of going from one segment on to another inside a phoneme that is not silence.
    [[nodiscard]] virtual float join(SegmentRef from, SegmentRef to, int phone) const = 0;
};

/// The inventory and the phonemes must outlive it.
[[nodiscard]] std::unique_ptr<UnitCosts> makeUnitCosts(UnitCost kind, const Inventory& inventory,
                                                       std::span<const TimedPhoneme> phonemes);

}  // namespace vocalise
