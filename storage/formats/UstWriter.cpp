#include "storage/formats/UstWriter.h"

#include "storage/formats/Encodings.h"

#include <algorithm>
#include <cmath>

namespace vocalise {

std::string ustBytes(std::span<const UstNote> notes) {
    constexpr double ticksPerSecond = 1000;  // 480 to a beat, at a tempo of 125
    constexpr long grid = 20;
    std::string body = "[#SETTING]\r\nTempo=125.00\r\nTracks=1\r\nMode2=True\r\n";
    long ticks = 0;
    int number = 0;
    for (const UstNote& note : notes) {
        const long length = std::max(grid, grid * std::lround(note.end * ticksPerSecond / grid) - ticks);
        ticks += length;
        body += "[#" + QString::number(number++).rightJustified(4, u'0').toStdString() +
                "]\r\nLength=" + std::to_string(length) + "\r\nLyric=" + note.lyric +
                "\r\nNoteNum=" + std::to_string(note.pitch) + "\r\n";
    }
    body += "[#TRACKEND]\r\n";
    const std::string version = "[#VERSION]\r\nUST Version1.2\r\n";
    return asCp932(version + body).value_or(version + "Charset=UTF-8\r\n" + body);
}

}  // namespace vocalise
