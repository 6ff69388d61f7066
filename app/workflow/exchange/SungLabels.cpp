#include "app/workflow/exchange/SungLabels.h"

#include "analysis/voice/Transcription.h"

namespace vocalise {

namespace {

void lendPitchToWhispers(std::span<NoteGroup> groups, std::span<const Label> labels, const PhoneSet& phones) {
    std::vector<TranscribedNote> sung;
    for (const NoteGroup& group : groups) {
        std::ranges::copy_if(group.notes, std::back_inserter(sung),
                             [](const TranscribedNote& note) { return note.pitch > 0; });
    }
    for (NoteGroup& group : groups) {
        TranscribedNote& own = group.notes.front();
        if (own.pitch == 0 && !sung.empty() && isNucleus(phones.classOf(labels[group.first].text))) {
            own.pitch = std::ranges::min(sung, {}, [&](const TranscribedNote& note) {
                            return std::max(note.start - own.end, own.start - note.end);
                        }).pitch;
        }
    }
}

}  // namespace

std::vector<Label> tidyLabels(const Annotation& annotation, const PhoneSet& phones) {
    std::vector<Label> labels;
    for (const Label& label : annotation.phonemeLabels()) {
        if (!labels.empty() && phones.isSilence(label.text) && phones.isSilence(labels.back().text)) {
            labels.back().end = label.end;
        } else {
            labels.push_back({label.start, label.end, phones[phones.indexOf(label.text)].symbol});
        }
    }
    return labels;
}

bool isNucleus(PhoneClass phoneClass) {
    return isSustained(phoneClass) || phoneClass == PhoneClass::DevoicedVowel;
}

std::vector<NoteGroup> groupByNotes(std::span<const Label> labels, const PitchTrack& pitch, const PhoneSet& phones) {
    std::vector<NoteGroup> groups;
    for (std::size_t index = 0; index < labels.size(); ++index) {
        const Label& label = labels[index];
        const PhoneClass own = phones.classOf(label.text);
        if (groups.empty() || isNucleus(own) || own == PhoneClass::Silence) {
            std::vector<TranscribedNote> notes;
            for (const SungNote& note : isSustained(own) ? transcribeNotes(pitch, framesBetween(label.start, label.end))
                                                         : std::vector<SungNote>{}) {
                notes.push_back(
                    {notes.empty() ? label.start : notes.back().end, frameTime(note.frames.end), note.pitch});
            }
            groups.push_back({index, 0, notes.empty() ? std::vector<TranscribedNote>{{label.start}} : notes});
        }
        ++groups.back().size;
        groups.back().notes.back().end = label.end;
    }
    lendPitchToWhispers(groups, labels, phones);
    return groups;
}

}  // namespace vocalise
