#include "storage/formats/ExportedMarks.h"

#include "storage/formats/Text.h"

#include <QString>

namespace vocalise {

namespace {

constexpr std::string_view recordOpening = "vocalise-marks";

std::string asOneWord(const std::string& text) {
    return QByteArray::fromStdString(text).toPercentEncoding().toStdString();
}

std::string fromOneWord(std::string_view word) {
    return QByteArray::fromPercentEncoding(QByteArray(word.data(), std::ssize(word))).toStdString();
}

/// Reads a time, which is followed by `@` and the author's name if a person placed it.
Mark recordedMark(std::string_view word, MarkKind kind, ExportedMarks& marks) {
    const std::size_t at = word.find('@');
    const std::optional<double> time = parseNumber(word.substr(0, at));
    if (!time || *time < 0) {
        throw InputError(inQuotes(word) + " is not a time");
    }
    if (at == std::string_view::npos) {
        return {*time};
    }
    marks.authors[{kind, *time}] = QString::fromStdString(fromOneWord(word.substr(at + 1))).simplified().toStdString();
    return {*time, Origin::Person};
}

}  // namespace

std::string exportedMarksText(const ExportedMarks& marks) {
    constexpr int decimals = 5;  // Marks are compared within half a millisecond.
    const Annotation& annotation = marks.annotation;
    std::string text = std::string(recordOpening) + (annotation.phonemesEdited ? " edited " : " prompted ") +
                       std::to_string(annotation.segments.size());
    for (const Segment& segment : annotation.segments) {
        text += ' ' + segment.phoneme;
        int kind = 0;
        for (const Mark& mark : segment.marks()) {
            const auto author = marks.authors.find({static_cast<MarkKind>(kind++), mark.time});
            text += ' ' + formatNumber(mark.time, decimals) + (mark.byPerson() ? "@" : "") +
                    (mark.byPerson() && author != marks.authors.end() ? asOneWord(author->second) : "");
        }
    }
    return text;
}

bool isExportedMarksText(std::string_view text) {
    return text.starts_with(recordOpening);
}

ExportedMarks parseExportedMarks(std::string_view text) {
    constexpr std::size_t openingWords = 3;
    constexpr std::size_t wordsOfSegment = 5;
    const std::vector<std::string> words = splitSymbols(text);
    if (words.size() < openingWords || words[0] != recordOpening ||
        (words.size() - openingWords) % wordsOfSegment != 0 ||
        words[2] != std::to_string((words.size() - openingWords) / wordsOfSegment)) {
        throw InputError("some of it is missing");
    }
    ExportedMarks marks;
    marks.annotation.phonemesEdited = words[1] == "edited";
    for (std::size_t at = openingWords; at < words.size(); at += wordsOfSegment) {
        marks.annotation.segments.push_back({words[at], recordedMark(words[at + 1], MarkKind::Start, marks),
                                             recordedMark(words[at + 2], MarkKind::StableStart, marks),
                                             recordedMark(words[at + 3], MarkKind::Cut, marks),
                                             recordedMark(words[at + 4], MarkKind::StableEnd, marks)});
    }
    if (!std::ranges::is_sorted(marks.annotation.segments, {}, [](const Segment& own) { return own.start.time; })) {
        throw InputError("its times are out of order");
    }
    return marks;
}

std::string exportedMarksListName(std::string_view extension) {
    return "vocalise" + replaced(lowerCase(extension), ".", "-") + ".marks";
}

std::string exportedMarksLine(const std::string& name, const ExportedMarks& marks) {
    return asOneWord(name) + ' ' + exportedMarksText(marks) + '\n';
}

std::map<std::string, std::string> exportedMarksListIn(const Path& path, const FileReading& reading) {
    std::map<std::string, std::string> records;
    reading.forEachLine(path, [&](std::string_view whole, int) {
        const std::string_view line = trimmed(whole);
        const std::size_t gap = std::min(line.find_first_of(" \t"), line.size());
        records[composed(fromOneWord(line.substr(0, gap)))] = line.substr(gap);
    });
    return records;
}

}  // namespace vocalise
