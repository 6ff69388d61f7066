#include "tests/support/ScoreFiles.h"

#include "analysis/Words.h"
#include "tests/support/Banks.h"

#include <zip.h>

#include <map>
#include <sstream>
#include <utility>

namespace vocalise::testing {

namespace {

long ticksOf(double beats) {
    return std::lround(480 * beats);
}

double tempoAt(const Sheet& sheet, double beat) {
    return std::prev(std::ranges::upper_bound(sheet.tempos, beat + 1e-9, {}, &Tempo::start))->beatsPerMinute;
}

std::string bigEndian(long value, int size) {
    std::string bytes;
    for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
        bytes += static_cast<char>(value >> shift);
    }
    return bytes;
}

std::string midiTrack(const Sheet& sheet) {
    std::multimap<long, std::string> events;
    for (const Tempo& tempo : sheet.tempos) {
        events.emplace(ticksOf(tempo.start), "\xFF\x51\x03" + bigEndian(std::lround(60e6 / tempo.beatsPerMinute), 3));
    }
    for (const SheetNote& note : sheet.notes) {
        if (!note.lyric.empty()) {
            events.emplace(ticksOf(note.start), "\xFF\x05" + bigEndian(std::ssize(note.lyric), 1) + note.lyric);
        }
        if (const std::string key = bigEndian(std::lround(note.pitch), 1); note.beats > 0) {
            events.emplace(ticksOf(note.start), "\x90" + key + 'd');
            events.emplace(ticksOf(note.end()), key + '\0');  // under the running status
        }
    }
    std::string bytes;
    long last = 0;
    for (const auto& [tick, event] : events) {
        const long delta = tick - std::exchange(last, tick);
        bytes.append(bigEndian((0x80 | delta >> 7) << 8 | (delta & 0x7F), 2)).append(event);
    }
    return "MTrk" + bigEndian(std::ssize(bytes), 4) + bytes;
}

}  // namespace

std::string xmlNote(const std::string& pitch, long divisions, const std::string& more) {
    const std::string sound = pitch.empty() ? "<rest/>"
                                            : "<pitch><step>" + pitch.substr(0, 1) + "</step><alter>" +
                                                  (pitch[1] == '#' ? "1" : "0") + "</alter><octave>" + pitch.back() +
                                                  "</octave></pitch>";
    return "<note>" + sound + "<duration>" + std::to_string(divisions) + "</duration>" + more + "</note>";
}

std::string xmlLyric(const std::string& text, const std::string& syllabic, int verse) {
    return "<lyric number='" + std::to_string(verse) + "'><syllabic>" + syllabic + "</syllabic><text>" + text +
           "</text></lyric>";
}

std::string musicXml(const std::vector<XmlPart>& parts) {
    std::ostringstream list;
    std::ostringstream music;
    for (std::size_t part = 0; part < parts.size(); ++part) {
        list << "<score-part id='P" << part << "'><part-name>" << parts[part].name << "</part-name></score-part>";
        music << "<part id='P" << part << "'>";
        for (std::size_t index = 0; index < parts[part].measures.size(); ++index) {
            music << "\n<measure number='" << index + 1 << "'>"
                  << (index == 0 ? "<attributes><divisions>12</divisions></attributes>" : "")
                  << parts[part].measures[index] << "</measure>";
        }
        music << "</part>";
    }
    return "<?xml version='1.0' encoding='UTF-8'?>\n<score-partwise><part-list>" + list.str() + "</part-list>" +
           music.str() + "</score-partwise>\n";
}

std::string musicXml(const Sheet& sheet) {
    std::vector<std::string> measures;
    double end = 0;
    for (const SheetNote& note : sheet.notes) {
        measures.push_back(
            xmlNote("", std::lround(12 * (note.start - std::exchange(end, note.end())))) + "<sound tempo='" +
            std::to_string(tempoAt(sheet, note.start)) + "'/>" +
            xmlNote(noteName(note.pitch), std::lround(12 * note.beats), note.holds() ? "" : xmlLyric(note.lyric)));
    }
    measures.front().insert(0, "<sound tempo='" + std::to_string(tempoAt(sheet, 0)) + "'/>");
    return musicXml({{"", measures}});
}

std::string ustFile(const Sheet& sheet) {
    std::ostringstream text;
    text << "[#SETTING]\nTempo=" << tempoAt(sheet, 0) << '\n';
    double end = 0;
    for (const SheetNote& note : sheet.notes) {
        text << "[#0000]\nLyric=R\nLength=" << ticksOf(note.start - std::exchange(end, note.end()))
             << "\n[#0001]\nLyric=" << note.lyric << "\nLength=" << ticksOf(note.beats) << "\nNoteNum=" << note.pitch
             << "\nTempo=" << tempoAt(sheet, note.start) << '\n';
    }
    return text.str() + "[#TRACKEND]\n";
}

std::string ustxFile(const Sheet& sheet) {
    std::ostringstream text;
    text << "resolution: 480\ntempos:\n";
    for (const Tempo& tempo : sheet.tempos) {
        text << "- {position: " << ticksOf(tempo.start) << ", bpm: " << tempo.beatsPerMinute << "}\n";
    }
    text << "voice_parts:\n";
    for (const SheetNote& note : sheet.notes) {
        text << "- position: " << ticksOf(note.start) - 10
             << "\n  notes:\n  - {position: 10, duration: " << ticksOf(note.beats) << ", tone: " << note.pitch
             << ", lyric: \"" << (note.holds() ? "+~" : note.lyric) << "\"}\n";
    }
    return text.str();
}

std::string midiFile(const std::vector<Sheet>& tracks) {
    std::string bytes =
        "MThd" + bigEndian(6, 4) + bigEndian(1, 2) + bigEndian(std::ssize(tracks), 2) + bigEndian(480, 2);
    for (const Sheet& track : tracks) {
        bytes += midiTrack(track);
    }
    return bytes;
}

std::string zipped(const std::string& musicXml) {
    const Scratch scratch;
    const std::map<std::string, std::string> entries{
        {"META-INF/container.xml",
         "<container><rootfiles><rootfile full-path='music/song.xml'/></rootfiles></container>"},
        {"cover.xml", "<cover/>"},
        {"music/song.xml", musicXml}};
    zip_t* const archive = zip_open(toText(scratch / "a.zip").c_str(), ZIP_CREATE, nullptr);
    for (const auto& [name, bytes] : entries) {
        zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
    }
    zip_close(archive);
    return bytesOf(scratch / "a.zip");
}

}  // namespace vocalise::testing
