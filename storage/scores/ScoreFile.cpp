#include "storage/scores/ScoreFile.h"

#include "analysis/Words.h"
#include "storage/formats/Text.h"
#include "storage/scores/Readers.h"

#include <algorithm>

namespace vocalise {

namespace {

LoadedScore readAnyScore(const Path& path, const PhoneSet& phones, const ScoreChoice& choice) {
    if (std::error_code error; std::filesystem::is_fifo(path, error)) {  // it can be read only once
        return readIsisSheet(path, phones, choice);
    }
    const std::string start = readBytes(path, 4);
    if (start == "MThd" || start == "RIFF") {
        return readMidi(path, choice);
    }
    if (start == "PK\3\4") {
        return readMusicXml(path, unzipMusicXml(path), choice);
    }
    const std::string text = readTextUpTo(path, limits::scoreBytes, choice.encoding);
    const std::string extension = lowerCase(toText(path.extension()));
    const std::string_view body = trimmed(text);
    if (body.empty()) {
        throw fileError(path, "is empty");
    }
    if (body.starts_with('<')) {
        return readMusicXml(path, text, choice);
    }
    if (body.starts_with("[#") || extension == ".ust") {
        return readUst(path, text, choice);
    }
    if (text.find("voice_parts:") != std::string::npos || extension == ".ustx") {
        return readUstx(path, text, choice);
    }
    if (extension != ".cfg" && lowerCase(text).find("[score]") == std::string::npos) {
        throw fileError(path, "is not a score in MusicXML, MIDI, UST, USTX or ISiS format");
    }
    return readIsisSheet(path, phones, choice);
}

}  // namespace

std::vector<std::string> scoreExtensions() {
    return {".musicxml", ".mxl", ".xml", ".mid", ".midi", ".kar", ".ust", ".ustx", ".cfg"};
}

LoadedScore choosePart(const Path& path, std::span<const PartSummary> parts, const ScoreChoice& choice) {
    if (parts.empty()) {
        throw fileError(path, "has no note to sing");
    }
    requireWithin(path, limits::parts, parts.size());
    LoadedScore score;
    std::vector<std::string> listed;
    for (const PartSummary& part : parts) {
        score.parts.push_back(part.name.empty() ? "Part " + std::to_string(listed.size() + 1) : part.name);
        listed.push_back(std::to_string(listed.size() + 1) + ' ' + inQuotes(score.parts.back()));
    }
    if (choice.part.empty()) {
        score.part = std::ranges::max_element(parts, {}, &PartSummary::fitness) - parts.begin();
        if (parts.size() > 1) {
            score.warnings.push_back(toText(path) + ": part " + listed[score.part] + " is sung, of " +
                                     joinSymbols(listed, ", "));
        }
        return score;
    }
    for (const bool byNumber : {true, false}) {
        for (score.part = 0; score.part < parts.size(); ++score.part) {
            if (lowerCase(composed(choice.part)) ==
                (byNumber ? std::to_string(score.part + 1) : lowerCase(score.parts[score.part]))) {
                return score;
            }
        }
    }
    throw fileError(path, "has no part " + inQuotes(choice.part) + "; choose from " + joinSymbols(listed, ", "));
}

LoadedScore readScore(const Path& path, const PhoneSet& phones, const ScoreChoice& choice) {
    LoadedScore score = readAnyScore(path, phones, choice);
    if (choice.verse < 1 || choice.verse > score.verses) {
        throw fileError(path,
                        "has no verse " + std::to_string(choice.verse) + ", only " + std::to_string(score.verses));
    }
    naming(toText(path), [&] { requirePlausible(score.sheet); });
    if (const std::size_t dropped = score.sheet.makeMonophonic(); dropped > 0) {
        score.warnings.push_back(toText(path) + ": the highest note of each chord is sung, which leaves out " +
                                 counted(dropped, "note"));
    }
    if (score.sheet.notes.empty()) {
        throw fileError(path, "has no note to sing");
    }
    if (!(score.sheet.secondsAt(std::max(score.sheet.end, score.sheet.notes.back().end())) <= Score::longestSeconds)) {
        throw fileError(path, "is longer than one hour, the limit for a score");
    }
    return score;
}

}  // namespace vocalise
