#include "tests/support/JoinSurvey.h"

#include "synthesis/units/Joins.h"

#include <numeric>

namespace vocalise::testing {

void JoinSurvey::add(const Song& song) {
    const std::vector<TimedPhoneme>& phonemes = song.timeline.phonemes;
    std::vector<bool> startsJoined(phonemes.size());
    for (std::size_t index = 1; index < song.units.size(); ++index) {
        const SungUnit& unit = song.units[index];
        const auto phoneme = std::ranges::upper_bound(phonemes, unit.start + 1e-5, {}, &TimedPhoneme::end);
        const Place place{phoneme->phone, unit.start < phoneme->start + 1e-4};
        if (unit.roughness) {
            _joined[place].push_back(*unit.roughness);
            _sharpestClickDb = std::max<double>(_sharpestClickDb, clickAt(song.audio, unit.start));
            startsJoined[phoneme - phonemes.begin()] = startsJoined[phoneme - phonemes.begin()] || place.second;
        } else if (!place.second && unit.start < song.units[index - 1].end + 1e-3) {
            _unjoined[place].push_back(spectralChangeAt(song.audio, unit.start));
        }
    }
    for (std::size_t index = 1; index < phonemes.size(); ++index) {
        if (!startsJoined[index]) {
            _unjoined[{phonemes[index].phone, true}].push_back(spectralChangeAt(song.audio, phonemes[index].start));
        }
    }
}

JoinSurvey::Figures JoinSurvey::figures() const {
    Figures sum{.sharpestClickDb = _sharpestClickDb};
    for (const auto& [place, changes] : _joined) {
        if (const auto others = _unjoined.find(place); others != _unjoined.end()) {
            sum.joins += static_cast<int>(changes.size());
            sum.joinedDb += std::reduce(changes.begin(), changes.end());
            sum.unjoinedDb += std::reduce(others->second.begin(), others->second.end()) *
                              static_cast<double>(changes.size()) / static_cast<double>(others->second.size());
        }
    }
    return {sum.joins, sum.joinedDb / sum.joins, sum.unjoinedDb / sum.joins, sum.sharpestClickDb};
}

JoinSurvey::Figures surveyJoins(const Bank& bank, const Path& scores, const std::string& engine, double semitones,
                                std::size_t count, const FittingOptions& fitting) {
    std::vector<Path> paths(std::filesystem::directory_iterator(scores), {});
    std::ranges::sort(paths);
    paths.resize(std::min(count, paths.size()));
    Audition audition(bank);
    JoinSurvey survey;
    for (const Path& path : paths) {
        Arrangement phrase{readScore(path, bank.phones()).sheet, engine, fitting};
        phrase.sheet.transpose(semitones);
        survey.add(audition.sing(phrase, true));
    }
    return survey.figures();
}

}  // namespace vocalise::testing
