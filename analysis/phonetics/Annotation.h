#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

namespace vocalise {

/// Who placed a mark. Nothing automatic ever moves or drops a person's.
enum class Origin { Machine, Person };

struct Mark {
    double time = 0;  ///< Seconds.
    Origin origin = Origin::Machine;

    [[nodiscard]] bool byPerson() const { return origin == Origin::Person; }
    friend bool operator==(const Mark&, const Mark&) = default;
};

/// One phoneme with its marks on all three tiers (Ardaillon 2017, 3.2.3). It ends where the next one starts.
/// start <= stableStart <= cut <= stableEnd <= its end.
struct Segment {
    std::string phoneme;
    Mark start;
    Mark stableStart;
    Mark cut;  ///< Where one diphone ends and the next begins.
    Mark stableEnd;
    float confidence = 1;  ///< 0 to 1: that `start` is close to the truth.
    /// Machine for a pause that the aligner heard and no prompt or label asked for.
    Origin labelOrigin = Origin::Person;

    /// In order of time.
    [[nodiscard]] std::array<Mark, 4> marks() const { return {start, stableStart, cut, stableEnd}; }
    [[nodiscard]] bool hasPersonsMark() const {
        return start.byPerson() || stableStart.byPerson() || cut.byPerson() || stableEnd.byPerson();
    }
    friend bool operator==(const Segment&, const Segment&) = default;
};

/// A labelled span of time, as label files have them.
struct Label {
    double start = 0;
    double end = 0;
    std::string text;

    friend bool operator==(const Label&, const Label&) = default;
};

/// Segments that cover a take from 0 to its end, or none if it has not been aligned.
struct Annotation {
    std::vector<Segment> segments;
    double duration = 0;
    /// Whether a person has changed which phonemes it has, so that the prompt no longer decides them.
    bool phonemesEdited = false;

    /// The segment that holds a time, or the nearest one. There must be one.
    [[nodiscard]] std::size_t indexAt(double time) const;
    [[nodiscard]] double endOf(std::size_t index) const {
        return index + 1 < segments.size() ? segments[index + 1].start.time : duration;
    }
    /// Edited phonemes count as marks.
    [[nodiscard]] bool hasPersonsMarks() const;
    /// Whether a person has placed every boundary, which leaves the aligner nothing to do.
    [[nodiscard]] bool isFullyMarked() const;
    /// Whether every segment has some length and every mark is in order.
    [[nodiscard]] bool isConsistent() const;
    [[nodiscard]] std::vector<std::string> phonemes() const;
    [[nodiscard]] std::vector<Label> phonemeLabels() const;

    /// The phonemes of a prompt, with no times yet: what the aligner starts from.
    [[nodiscard]] static Annotation draft(std::span<const std::string> phonemes, double duration);
    /// Labels as a person's boundaries. Gaps become `silence`, an overlap ends where the later label starts, and
    /// whatever has no length inside the take is left out.
    [[nodiscard]] static Annotation fromLabels(std::vector<Label> labels, double duration, const std::string& silence);

    friend bool operator==(const Annotation&, const Annotation&) = default;
};

}  // namespace vocalise
