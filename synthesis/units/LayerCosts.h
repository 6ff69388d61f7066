#pragma once

#include "synthesis/units/UnitCosts.h"

namespace vocalise {

/// Prices a unit by how well its layer suits a note: by the distance between their dynamics, and by whether it is the
/// layer or colour that the note names. Every cost is 0 for a voice of one dynamic and notes that name nothing.
class LayerCosts {
public:
    /// The voice and the timeline must outlive this object.
    LayerCosts(const Voice& voice, const Timeline& timeline, UnitCost kind);

    /// These two return the cost of a segment as half of the phoneme at `target`, or as its held middle.
    [[nodiscard]] float half(SegmentRef ref, std::size_t target) const;
    [[nodiscard]] float held(SegmentRef ref, std::size_t target) const { return _heldWeight * half(ref, target); }

    /// Returns a warning for each name that is no layer or colour of the voice.
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    struct Wish {
        float levelDb = 0;
        const std::vector<bool>* takes = nullptr;  ///< Says for each take whether it has the name that is asked for.
    };

    const Timeline& _timeline;
    float _heldWeight;
    std::vector<float> _takeLevelsDb;
    std::map<std::string, std::vector<bool>> _takesByName;
    std::vector<Wish> _wishes;  ///< Each phoneme has a wish.
};

}  // namespace vocalise
