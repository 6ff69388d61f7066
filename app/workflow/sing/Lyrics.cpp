#include "app/workflow/sing/Lyrics.h"

#include "analysis/Words.h"
#include "recording/language/SungWord.h"
#include "recording/language/Tags.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

namespace vocalise {

namespace {

constexpr double touchingBeats = 1e-6;

/// Notes from `first` up to `end` that sing one word.
struct WordOnNotes {
    std::size_t first = 0;
    std::size_t end = 0;
    SungWord word{{}, 0, 0};
};

bool isHeldOver(const SheetNote& note) {
    static const QRegularExpression onlyMarks("^[-_~ー―–—…]*$");
    return QString::fromStdString(note.lyric).contains(onlyMarks);
}

bool restsBefore(const Sheet& sheet, std::size_t note) {
    return note > 0 && sheet.notes[note].start > sheet.notes[note - 1].end() + touchingBeats;
}

/// Returns the sheet with no tags in its lyrics. A note that had nothing else holds the vowel before it.
Sheet untaggedSheet(Sheet sheet, const PhoneSet& phones) {
    for (SheetNote& note : sheet.notes) {
        if (const std::string sung = withoutTags(note.lyric, phones); sung != note.lyric) {
            note.lyric = trimmed(sung);
        }
    }
    return sheet;
}

std::vector<WordOnNotes> wordsOf(const Sheet& sheet, const Pronouncer& pronouncer) {
    std::vector<WordOnNotes> words;
    bool goesOn = false;
    for (std::size_t index = 0; index < sheet.notes.size(); ++index) {
        const SheetNote& note = sheet.notes[index];
        const bool hasText = !isHeldOver(note) && note.lyric != SheetNote::nextMark;
        if (words.empty() || (hasText && !goesOn)) {
            words.push_back({index});
        }
        SungWord& word = words.back().word;
        if (hasText) {
            goesOn = note.lyric.ends_with('-');
            word.syllables.push_back(replaced(note.lyric.substr(0, note.lyric.size() - (goesOn ? 1 : 0)), "‿", " "));
        } else if (index == 0) {
            word.syllables.push_back(plainSyllable(pronouncer));
        }
        word.fewestVowels += index == 0 || !isHeldOver(note) ? 1 : 0;
        ++word.mostVowels;
        words.back().end = index + 1;
    }
    for (std::size_t index = 1; index < words.size(); ++index) {
        words[index - 1].word.next = restsBefore(sheet, words[index].first) ? "" : words[index].word.spelling();
    }
    return words;
}

/// Notes that ask for a vowel get one, and held notes take any that are left over, from the first on.
void addWord(const WordOnNotes& own, const Sheet& sheet, const Pronouncer& pronouncer, Score& score) {
    const SungPhonemes sung = singWord(own.word, pronouncer);
    if (sung.nuclei.size() > own.word.mostVowels) {
        throw InputError(inQuotes(own.word.spelling()) + " has " + counted(sung.nuclei.size(), "vowel") + " [" +
                         joinSymbols(sung.phonemes) + "] for " + counted(own.word.mostVowels, "note") +
                         "; give it more notes, or write its phonemes in [brackets]");
    }
    if (sung.nuclei.empty() && score.nuclei.empty()) {
        throw InputError("there is no vowel to sing");
    }
    const PhoneSet& phones = pronouncer.phones();
    // A word with no vowel, such as a lone stop, ends the vowel before it, which is held for it.
    if (!sung.nuclei.empty() && restsBefore(sheet, own.first) && !score.phonemes.empty() &&
        phones.indexOf(score.phonemes.back()) != PhoneSet::silence) {
        score.phonemes.push_back(phones[PhoneSet::silence].symbol);
    }
    std::size_t spare = sung.nuclei.size() - std::min(sung.nuclei.size(), own.word.fewestVowels);
    std::size_t used = 0;
    for (std::size_t note = own.first; note < own.end; ++note) {
        const bool asks = note == own.first || !isHeldOver(sheet.notes[note]);
        const bool takes = used < sung.nuclei.size() && (asks || spare > 0);
        spare -= takes && !asks ? 1 : 0;
        score.nuclei.push_back(takes ? score.phonemes.size() + sung.nuclei[used++] : score.nuclei.back());
    }
    score.phonemes.insert(score.phonemes.end(), sung.phonemes.begin(), sung.phonemes.end());
}

/// A word of typed text, and the notes that it takes.
struct TypedWord {
    std::string text;
    std::vector<std::string> syllables;
    std::size_t notes = 0;
    std::size_t optional = 0;  ///< More that it can take.
};

/// The end of a word whose start was typed apart has just a note for each syllable.
TypedWord readTypedWord(const std::string& text, bool endsWord, const Pronouncer& pronouncer) {
    TypedWord word{text};
    const bool isSpelt = text.find('[') != std::string::npos;
    for (const std::string_view part : isSpelt ? std::vector<std::string_view>{text} : split(text, '-')) {
        word.syllables.emplace_back(part);
    }
    if (endsWord) {
        word.notes = word.syllables.size();
        return word;
    }
    // The t of "va-t-il" is no syllable.
    const auto voiced = static_cast<std::size_t>(std::ssize(word.syllables) - std::ranges::count(word.syllables, "t"));
    const SungWord whole{word.syllables, voiced, text.size()};
    word.notes = singWord(whole, pronouncer).nuclei.size();
    word.optional = std::max(word.notes, mostNotesOf(whole, pronouncer)) - word.notes;
    return word;
}

/// Splits typed text at its spaces, except in brackets. Each tag is a token of its own.
std::vector<std::string> typedTokensOf(const std::string& text, const PhoneSet& phones) {
    static const QRegularExpression token(R"((?:\[[^\]]*\]?|[^\s\[])+)");
    std::vector<std::string> tokens;
    std::string sung;
    const auto splitSung = [&] {
        for (const QRegularExpressionMatch& match :
             token.globalMatch(QString::fromStdString(std::exchange(sung, {})))) {
            tokens.push_back(match.captured().toStdString());
        }
    };
    for (const TextPiece& piece : piecesOfText(composed(text), phones)) {
        if (piece.kind == TextPiece::Kind::Tag) {
            splitSung();
            tokens.push_back(piece.text);
        } else {
            sung += piece.text;
        }
    }
    splitSung();
    return tokens;
}

std::vector<TypedWord> typedWordsOf(const std::string& text, const Pronouncer& pronouncer) {
    std::vector<TypedWord> words;
    std::string waiting;  // tags, and words with no vowel, go with the next word
    for (const std::string& typed : typedTokensOf(text, pronouncer.phones())) {
        if (isTag(typed, pronouncer.phones())) {
            waiting += typed + ' ';
            continue;
        }
        const auto last = std::find_if(words.rbegin(), words.rend(), [](const TypedWord& own) {
            return own.text.size() > 1 || !own.syllables.empty();
        });
        if (typed == SheetNote::nextMark || typed.ends_with('-')) {
            // A mark that is written out places one of the vowels of the word before.
            if (typed == SheetNote::nextMark && last != words.rend() && last->notes > 1) {
                --last->notes;
            }
            for (const std::string_view part : split(std::string_view(typed).substr(0, typed.size() - 1), '-')) {
                words.push_back({std::exchange(waiting, {}).append(part) + typed.back(), {}, 1});
            }
            continue;
        }
        TypedWord word = readTypedWord(typed, last != words.rend() && last->text.ends_with('-'), pronouncer);
        if (word.notes == 0) {
            waiting += typed + ' ';
            continue;
        }
        word.syllables.front().insert(0, waiting);
        word.text.insert(0, std::exchange(waiting, {}));
        words.push_back(std::move(word));
    }
    const auto last =
        std::find_if(words.rbegin(), words.rend(), [](const TypedWord& own) { return !own.syllables.empty(); });
    if (!waiting.empty() && last != words.rend()) {
        waiting.pop_back();
        last->text += ' ' + waiting;
        last->syllables.back() += ' ' + waiting;
    }
    return words;
}

/// A mute e is sung before a consonant and at the end of a line, sooner than before a vowel, where verse drops it.
void takeOptionalNotes(std::vector<TypedWord>& words, std::size_t notes, const Pronouncer& pronouncer) {
    static const QRegularExpression opensOnVowel("^[aeiouyhàâéèêîôûœ]", QRegularExpression::CaseInsensitiveOption);
    std::size_t taken = 0;
    for (const TypedWord& word : words) {
        taken += word.notes;
    }
    for (const bool evenBeforeVowel : {false, true}) {
        for (std::size_t index = words.size(); index-- > 0;) {
            const bool isElided = pronouncer.hasFrenchRules() && index + 1 < words.size() &&
                                  QString::fromStdString(words[index + 1].text).contains(opensOnVowel);
            for (TypedWord& word = words[index]; taken < notes && word.optional > 0 && (evenBeforeVowel || !isElided);
                 --word.optional) {
                ++word.notes;
                ++taken;
            }
        }
    }
}

std::vector<std::string> lyricsOnNotes(const std::string& text, const Pronouncer& pronouncer,
                                       std::optional<std::size_t> notes) {
    std::vector<TypedWord> words = typedWordsOf(text, pronouncer);
    // With no notes to go by, a syllabic nasal gets one and a mute e does not.
    takeOptionalNotes(words, notes.value_or(pronouncer.hasFrenchRules() ? 0 : text.size()), pronouncer);
    std::vector<std::string> lyrics;
    for (const TypedWord& word : words) {
        const bool isSplit = word.syllables.size() == word.notes;
        for (std::size_t note = 0; note < word.notes; ++note) {
            const std::string whole = note == 0 ? word.text : std::string(SheetNote::nextMark);
            lyrics.push_back(isSplit ? word.syllables[note] + (note + 1 < word.notes ? "-" : "") : whole);
        }
    }
    return lyrics;
}

/// Returns the text with a large vowel for each small one that repeats the vowel before it, as in ねぇ.
std::string withDrawnOutVowels(const std::string& text, const Pronouncer& pronouncer) {
    static const QRegularExpression small(R"((?<=[\p{Hiragana}\p{Katakana}])[ぁぃぅぇぉァィゥェォ])");
    const QString typed = QString::fromStdString(composed(text));
    const auto vowelOf = [&](QChar kana) {
        const std::vector<std::string> phonemes = pronouncer.pronounce(QString(kana).toStdString());
        return phonemes.empty() ? "" : phonemes.back();
    };
    QString drawn = typed;
    for (const QRegularExpressionMatch& match : small.globalMatch(typed)) {
        const qsizetype at = match.capturedStart();
        if (typed[at - 1] != u'ー' && vowelOf(typed[at - 1]) == vowelOf(typed[at])) {
            drawn[at] = QChar(typed[at].unicode() + 1);  // Unicode has each large vowel after its small one
        }
    }
    return drawn.toStdString();
}

}  // namespace

std::string plainSyllable(const Pronouncer& pronouncer) {
    for (const char* syllable : {"la", "ra"}) {
        try {
            static_cast<void>(pronouncer.pronounce(syllable));
            return syllable;
        } catch (const InputError&) {
            continue;  // the language lacks the consonant
        }
    }
    const std::vector<Phone>& phones = pronouncer.phones().declared();
    const auto vowel = std::ranges::find_if(phones, isVowel, &Phone::phoneClass);
    return vowel != phones.end() ? '[' + vowel->symbol + ']' : throw InputError("the language has no vowel");
}

Score scoreOf(const Sheet& sheet, const Pronouncer& pronouncer) {
    Score score;
    double time = 0;
    for (std::size_t index = 0; index < sheet.notes.size(); ++index) {
        const SheetNote& note = sheet.notes[index];
        if (index > 0 ? restsBefore(sheet, index) : note.start > touchingBeats) {
            score.notes.push_back({0, sheet.secondsAt(note.start) - time});
            time += score.notes.back().seconds;
        }
        // A note at 0 is out of range, not a rest.
        score.notes.push_back({note.pitch == 0 ? -1 : note.pitch, sheet.secondsAt(note.end()) - time, note.loudness,
                               note.shape, note.pins, note.layer});
        time += score.notes.back().seconds;
        if (const std::optional<std::string> fault = faultOf(score.notes.back())) {
            throw InputError(sheet.placeOf(index) + ": the note " + *fault);
        }
    }
    if (const double end = sheet.secondsAt(sheet.end); end > time + 1e-6) {
        score.notes.push_back({0, end - time});
    }
    const Sheet sung = untaggedSheet(sheet, pronouncer.phones());
    const Pronouncer suited = pronouncer.suitedTo(lyricsOf(sung));
    for (const WordOnNotes& word : wordsOf(sung, suited)) {
        naming(sheet.placeOf(word.first), [&] { addWord(word, sung, suited, score); });
    }
    return score;
}

std::vector<std::string> spreadLyrics(const std::string& text, const Pronouncer& pronouncer,
                                      std::optional<std::size_t> notes) {
    std::vector<std::string> lyrics = lyricsOnNotes(text, pronouncer.suitedTo(text), notes);
    if (notes && lyrics.size() < *notes && pronouncer.isWrittenInKana()) {
        std::vector<std::string> longer = lyricsOnNotes(withDrawnOutVowels(text, pronouncer), pronouncer, notes);
        return longer.size() == *notes ? longer : lyrics;
    }
    return lyrics;
}

std::vector<std::string> doubtsAboutLyrics(const Sheet& sheet, const Pronouncer& pronouncer) {
    std::string lines;
    for (const SheetNote& note : sheet.notes) {
        lines += note.lyric + '\n';
    }
    std::vector<std::string> doubts = pronouncer.doubtsAbout(lines);
    for (std::string& doubt : doubts) {
        doubt.insert(0, "in the lyrics, ");
    }
    return doubts;
}

std::string lyricsOf(const Sheet& sheet) {
    std::string text;
    bool goesOn = true;
    for (const SheetNote& note : sheet.notes) {
        const bool isSyllable =
            !isHeldOver(note) && note.lyric != SheetNote::nextMark && note.lyric.find('[') == std::string::npos;
        text.append(text.empty() || (goesOn && isSyllable) ? "" : " ")
            .append(note.holds() ? SheetNote::holdMark : note.lyric);
        goesOn = isSyllable && note.lyric.ends_with('-');
    }
    return text;
}

}  // namespace vocalise
