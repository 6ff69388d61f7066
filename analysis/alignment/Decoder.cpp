#include "analysis/alignment/Decoder.h"

#include "analysis/alignment/FrameScorer.h"
#include "analysis/dsp/Numbers.h"

namespace vocalise {

namespace {

constexpr int longestPiece = 40 * framesPerSecond;
constexpr int lookAhead = 15 * framesPerSecond;  // the end of a piece is decoded again with what follows it
constexpr int mostStatesInPiece = 3000;

/// A state of the whole take's chain.
struct Link {
    int segment = Visit::unprompted;
    int state = 0;
    bool opensPhoneme = false;
    bool followsNote = false;  ///< A held sound after another, where a step in pitch marks the boundary.
    const DurationScores* durations = nullptr;
    FrameRange mayStart;
};

/// Short gaps are the closures of consonants, so an unprompted pause must be longer, and has to earn its place.
const DurationScores& pauseDurations() {
    static const DurationScores scores = [] {
        const int shortest = 24;
        DurationScores made{std::vector<float>(shortest + 1, -1e6F)};
        made.table.front() = 0;
        made.table.back() = -12.0F;
        return made;
    }();
    return scores;
}

/// Before and after the singing, silence is expected whether or not the prompt says so.
const DurationScores& marginDurations() {
    static const DurationScores scores{{0, -3, -2, -1, 0}};
    return scores;
}

/// The edge between frames that lies nearest to a time.
int edgeAt(double seconds, int frames) {
    return std::clamp(nearestFrame(seconds + frameTime(0.5)), 0, frames);
}

std::vector<Link> chainOf(const AcousticModel& model, const Utterance& utterance) {
    const int frames = utterance.observations.size();
    const FrameRange anywhere{0, frames + 1};
    const std::vector<Segment>& segments = utterance.draft.segments;
    std::vector<Link> chain;
    const auto addPause = [&](const DurationScores& durations, int earliest) {
        chain.push_back({Visit::unprompted, AcousticModel::roomState, true, false, &durations, {earliest, frames + 1}});
    };
    PhoneClass before = PhoneClass::Vowel;
    int earliest = 0;  // the previous phoneme holds a person's marks up to here
    for (int index = 0; index < std::ssize(segments); ++index) {
        const Segment& segment = segments[index];
        const int phone = model.phones().indexOf(segment.phoneme);
        const PhoneClass own = model.phones()[phone].phoneClass;
        if (own != PhoneClass::Silence && before != PhoneClass::Silence && !segment.start.byPerson()) {
            addPause(index == 0 ? marginDurations() : pauseDurations(), earliest);
        }
        FrameRange mayStart{earliest, frames + 1};
        for (const Mark& mark : {segment.start, segment.stableStart, segment.cut, segment.stableEnd}) {
            if (mark.byPerson()) {
                earliest = mark.time > 0 ? edgeAt(mark.time, frames) : 0;
                mayStart.end = std::min(mayStart.end, earliest + 1);
            }
        }
        mayStart.first = segment.start.byPerson() ? mayStart.end - 1 : mayStart.first;
        for (int position = 0; position < std::ssize(statesOf(own)); ++position) {
            const int state = AcousticModel::stateOf(phone, position);
            chain.push_back({index, state, position == 0, isSustained(own) && isSustained(before),
                             &model.durationScores(state), position == 0 ? mayStart : anywhere});
        }
        before = own;
    }
    if (before != PhoneClass::Silence && (segments.empty() || !segments.back().start.byPerson())) {
        addPause(marginDurations(), earliest);
    }
    for (std::size_t link = 1; link < chain.size(); ++link) {
        chain[link].mayStart.first = std::max(chain[link].mayStart.first, chain[link - 1].mayStart.first);
    }
    for (std::size_t link = chain.size() - 1; link-- > 0;) {
        chain[link].mayStart.end = std::min(chain[link].mayStart.end, chain[link + 1].mayStart.end);
    }
    return chain;
}

/// Treats the scores of the best paths through each possible start as log probabilities. Their median has the least
/// expected error, and falls between frames.
void weighStart(const Trellis& trellis, int state, int best, int offset, Visit& visit) {
    const float temperature = 1.5F;
    const FrameRange window = trellis.mayStart(state).around(best, framesPerSecond);
    const float top = trellis.scoreThrough(state, best);
    std::vector<float> massUpTo{0};
    for (int time = window.first; time < window.end; ++time) {
        massUpTo.push_back(massUpTo.back() +
                           std::exp(std::min(0.0F, trellis.scoreThrough(state, time) - top) / temperature));
    }
    const auto massBefore = [&](double time) { return valueAt(massUpTo, time - window.first + 0.5); };
    const double reach = 6.0F;
    const float half = 0.5F * (massBefore(best - reach) + massBefore(best + reach));
    const auto above = std::ranges::upper_bound(massUpTo, half);
    const double middle = window.first - 0.5 + static_cast<double>(above - massUpTo.begin()) -
                          (*above - half) / (*above - *std::prev(above));
    const double tolerance = 5.0F;
    visit.start = offset + middle;
    visit.confidence = (massBefore(middle + tolerance) - massBefore(middle - tolerance)) / massUpTo.back();
}

/// Decodes `frames` with a chain that starts at their start. Unless `toTheEnd`, it may stop at any link.
std::vector<Visit> decodePiece(const AcousticModel& model, const Observations& observations,
                               std::span<const Link> chain, FrameRange frames, bool toTheEnd, Boundaries boundaries) {
    const int length = frames.size();
    std::vector<float> bonus(length + 1);
    std::vector<float> noteBonus(length + 1);
    for (int time = 0; time < length; ++time) {
        bonus[time] = 4.0F * observations.change()[frames.first + time];
        noteBonus[time] = bonus[time] + 2.0F * observations.noteChange()[frames.first + time];
    }
    FrameScorer scorer(model, observations, frames);
    std::vector<ChainState> states;
    for (std::size_t index = 0; index < chain.size(); ++index) {
        const Link& link = chain[index];
        const FrameRange next =
            index + 1 < chain.size() ? chain[index + 1].mayStart : FrameRange{frames.end, frames.end + 1};
        const std::span<const float> startBonus = link.followsNote ? noteBonus : bonus;
        states.push_back(
            {scorer.scoreUpTo(link.state),
             link.opensPhoneme ? startBonus : startBonus.first(0),
             link.durations,
             {std::clamp(next.first - frames.first, 0, length), std::clamp(next.end - frames.first, 1, length + 1)}});
    }
    Trellis trellis(states);
    int last = static_cast<int>(states.size()) - 1;
    for (int state = last - 1; state >= 0 && !toTheEnd; --state) {
        last = trellis.score(state, length) >= trellis.score(last, length) ? state : last;
    }
    const std::vector<int> times = trellis.bestPath(last, length);
    if (boundaries == Boundaries::Weighed) {
        trellis.sweepBack(last, length);
    }
    std::vector<Visit> visits;
    for (int state = 0; state <= last; ++state) {
        const FrameRange stay{frames.first + times[state], frames.first + times[state + 1]};
        visits.push_back({chain[state].segment, chain[state].state, stay, static_cast<double>(stay.first)});
        if (boundaries == Boundaries::Weighed && chain[state].opensPhoneme) {
            weighStart(trellis, state, times[state], frames.first, visits.back());
        }
    }
    return visits;
}

}  // namespace

std::vector<Visit> decode(const AcousticModel& model, const Utterance& utterance, Boundaries boundaries) {
    const std::vector<Link> chain = chainOf(model, utterance);
    const int frames = utterance.observations.size();
    std::vector<Visit> path;  // one for each link; the last may be unfinished
    for (int start = 0; start < frames || path.empty();) {
        const std::span<const Link> rest = std::span(chain).subspan(path.empty() ? 0 : path.size() - 1);
        const bool isLast = frames - start <= longestPiece;
        const FrameRange piece{start, isLast ? frames : start + longestPiece};
        const std::size_t links = isLast ? rest.size() : std::min<std::size_t>(rest.size(), mostStatesInPiece);
        std::vector<Visit> visits =
            decodePiece(model, utterance.observations, rest.first(links), piece, isLast, boundaries);
        start = isLast ? frames : piece.end - lookAhead;
        if (!path.empty()) {
            path.back().frames.end = visits.front().frames.end;
            visits.erase(visits.begin());
        }
        std::ranges::copy_if(visits, std::back_inserter(path),
                             [&](const Visit& visit) { return isLast || visit.frames.first < start; });
    }
    std::erase_if(path,
                  [](const Visit& visit) { return visit.segment == Visit::unprompted && visit.frames.size() == 0; });
    return path;
}

}  // namespace vocalise
