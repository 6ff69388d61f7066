#include "analysis/phonetics/WordMatch.h"
#include "app/workflow/analyse/MovedMarks.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/TextWords.h"
#include "app/workflow/exchange/Export.h"
#include "app/workflow/exchange/Import.h"
#include "app/workflow/review/Corrections.h"
#include "app/workflow/script/ScriptDraft.h"
#include "app/workflow/script/ScriptLines.h"
#include "app/workflow/upkeep/ReplaceAudio.h"
#include "app/workflow/upkeep/Restore.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/Authors.h"
#include "storage/bank/DisplacedMarks.h"
#include "storage/bank/Mirror.h"
#include "storage/bank/Rescue.h"
#include "storage/formats/Text.h"
#include "tests/support/Test.h"
#include "tests/support/ToneBank.h"

namespace {

/// Writes words as "0 the=dh ah|dh iy; 1 end=eh n d", with their lines in front.
std::string written(const std::vector<PromptWord>& words) {
    std::vector<std::string> parts;
    for (const PromptWord& word : words) {
        std::vector<std::string> ways;
        for (const std::vector<std::string>& phonemes : word.pronunciations) {
            ways.push_back(joinSymbols(phonemes));
        }
        parts.push_back(std::to_string(word.line) + ' ' + word.spelling + '=' + joinSymbols(ways, "|"));
    }
    return joinSymbols(parts, "; ");
}

Pronouncer pronouncerFor(const std::string& language, const Lexicon& usersWords = {}) {
    return {phoneSetOf(language), languageOf(language).spelling, usersWords};
}

std::vector<int> wordsOfSegments(const Annotation& marks) {
    std::vector<int> words;
    std::ranges::transform(marks.segments, std::back_inserter(words), &Segment::word);
    return words;
}

}  // namespace

/// The bank's one take has the lines "The sea" and "see me".
class WordsTest : public QObject {
    Q_OBJECT

    const std::string _words = "0 The=dh ah|dh iy; 0 sea=s iy; 1 see=s iy; 1 me=m iy";
    std::optional<Scratch> _scratch;
    std::optional<Bank> _bank;

    [[nodiscard]] Path at(std::string_view name) const { return *_scratch / name; }
    [[nodiscard]] TakeWork work(TakeId take = 1) const { return readWork(*_bank, _bank->take(take)); }
    [[nodiscard]] Annotation marksOf(const std::string& text) const {
        return withWords(marksFrom(text, 2), work().prompt.words, _bank->phones());
    }
    /// Returns marks with the other pronunciation of "the", and without the second line.
    [[nodiscard]] Annotation firstLine() const { return marksOf("pau 0 dh 0.2 iy 0.3 s 0.6 iy 0.8 pau 1.5"); }
    [[nodiscard]] std::string authorAt(double time, TakeId take = 1) const {
        return readAuthors(*_bank, take).at({MarkKind::Start, time});
    }
    void writeAs(const char* author, const Annotation& marks) {
        qputenv("VOCALISE_AUTHOR", author);
        writeAnnotation(*_bank, 1, marks);
    }

private slots:
    void init() {
        _bank.reset();
        _scratch.emplace().write("in/t.txt", "[Verse 1]\nThe  sea,\r\n\nsee me!\n");
        writeAudio(at("in/t.wav"), buzz(2, 220, 0.2, 16000));
        _bank = makeBank(at("bank"), "en");
        importRecordings(*_bank, {at("in")});
    }

    void aTextHasWordsOnLines() {
        QCOMPARE(written(pronouncerFor("en").words("{chorus}\nread lit-tle\n[pau]\nsnoobish [aa pau m]")),
                 "0 read=r eh d|r iy d; 0 little=l ih t ah l; 1 snoobish=s n uw b ih sh; 1 [aa pau m]=aa m");
        QCOMPARE(written(pronouncerFor("en", {{"the", {"d", "ah"}}}).words("the")), "0 the=d ah");
        QCOMPARE(written(pronouncerFor("ja").words("さくら、はー\nya yo")),
                 "0 さくら=s a k u r a; 0 はー=h a a; 1 ya=y a; 1 yo=y o");
        QCOMPARE(written(pronouncerFor("fr").words("Les oiseaux, la nuit !\n« l’agneau » [@]\n21 ans")),
                 "0 Les=l e z|l e|l E; 0 oiseaux=w a z o; 0 la=l a; 0 nuit=n H i; 1 l'agneau=l a n j o; 1 [@]=@; "
                 "2 21=v e~ t e 9~; 2 ans=a~");
    }

    void theFirstPronunciationsAreThePhonemes() {
        const Pronouncer french = pronouncerFor("fr");
        for (const std::string& line : frenchLines()) {
            const std::vector<PromptWord> words = french.words(line);
            std::vector<std::string> joined;
            for (const PromptWord& word : words) {
                std::ranges::copy(word.pronunciations.at(0), std::back_inserter(joined));
            }
            QCOMPARE(joinSymbols(joined), joinSymbols(french.pronounce(line)));
            QVERIFY2(words.size() == splitSymbols(line).size(), written(words).c_str());
        }
    }

    void anImportStoresThemAndKeepsThem() {
        QCOMPARE(work().prompt.text, "[Verse 1] The sea, see me!");
        QCOMPARE(written(work().prompt.words), _words);
        writeAnnotation(*_bank, 1, firstLine());
        refreshAnalysis(*_bank, 1);
        exportBank(*_bank, {"csv", at("out")});
        QCOMPARE(importRecordings(*_bank, {at("out")}).unchanged, 1);
        QCOMPARE(importRecordings(*_bank, {at("in")}).unchanged, 1);
        QCOMPARE(written(work().prompt.words), _words);
        _scratch->write("in/t.txt", "[Verse 1] The\nsea, see me!");
        QCOMPARE(importRecordings(*_bank, {at("in")}).updated, 1);
        QCOMPARE(work().prompt.words.at(1).line, 1);
    }

    void givenPhonemesAreKeptIfTheyDivideUp() {
        _scratch->write("in/prompts.tsv", "name\ttext\tphonemes\nt\tthe sea\tpau DH IY1 pau s iy\n");
        importRecordings(*_bank, {at("in")});
        QCOMPARE(written(work().prompt.words), "0 the=DH IY1; 0 sea=s iy");
        QVERIFY(wordsOf(*_bank, {"t", "the sea", splitSymbols("d ah s iy")}).empty());
        QVERIFY(wordsOf(*_bank, {"t", "海", {"iy"}}).empty() && wordsOf(*_bank, {"t", "", {"iy"}}).empty());
    }

    void anOldBanksWordsAreWorkedOut() {
        _bank->database().script("DELETE FROM prompt_word");
        QVERIFY(work().prompt.words.empty());
        QCOMPARE(written(wordsOf(*_bank, work().prompt)), "0 The=dh ah; 0 sea=s iy; 0 see=s iy; 0 me=m iy");
    }

    void aScriptsLinesHaveThem() {
        const Prompt prompt{"line", "the end", splitSymbols("pau dh ah eh n d pau")};
        addToScript(*_bank, {.lines = {lineOf(prompt, {}, _bank->phones())}});
        QCOMPARE(written(readScript(*_bank).at(0).prompt.words), "0 the=dh ah; 0 end=eh n d");
    }

    void aChangedPromptKeepsItsLinesAndGetsItsWordsBack() {
        writeAnnotation(*_bank, 1, handOver(firstLine(), {2}, Origin::Person));
        const TakeWork before = work();
        storeWork(*_bank, 1, before, withPrompt(*_bank, 1, before, "The deep sea see me", ""));
        QCOMPARE(written(work().prompt.words), "0 The=dh ah|dh iy; 0 deep=d iy p; 0 sea=s iy; 1 see=s iy; 1 me=m iy");
        const DisplacedMarks kept = readDisplacedMarks(*_bank, _bank->take(1)).at(0);
        QVERIFY(kept.annotation == before.annotation && written(kept.prompt.words) == _words);
    }

    void segmentsMaySkipAndRepeatLines() {
        QCOMPARE(wordsOfSegments(firstLine()), (std::vector{-1, 0, 0, 1, 1, -1}));
        const Annotation again = marksOf("s 0 iy 0.1 m 0.2 iy 0.3 br* 0.4 s 0.5 iy 0.6 m 0.7 iy 0.8");
        QCOMPARE(wordsOfSegments(again), (std::vector{2, 2, 3, 3, -1, 2, 2, 3, 3}));
        QVERIFY(!followsWords(splitSymbols("dh ah s iy s iy"), work().prompt.words, _bank->phones()));
        QVERIFY(!followsWords(splitSymbols("pau"), work().prompt.words, _bank->phones()));
    }

    void editsKeepTheWords() {
        const PhoneSet& phones = _bank->phones();
        QCOMPARE(wordsOfSegments(splitSegment(firstLine(), 1)), (std::vector{-1, 0, 0, 1, 1, 1, -1}));
        QCOMPARE(wordsOfSegments(insertSegment(firstLine(), 0.6, 0.7, "t", phones)),
                 (std::vector{-1, 0, 0, 1, 1, 1, -1}));
        QCOMPARE(wordsOfSegments(insertSegment(firstLine(), 0.5, 0.6, "br", phones)),
                 (std::vector{-1, 0, 0, -1, 1, 1, -1}));
        QCOMPARE(wordsOfSegments(relabel(firstLine(), 5, "t", phones)), (std::vector{-1, 0, 0, 1, 1, 1}));
        QCOMPARE(wordsOfSegments(relabel(firstLine(), 1, "pau")), (std::vector{-1, -1, 0, 1, 1, -1}));
        QCOMPARE(wordsOfSegments(mergeWithNext(firstLine(), 2, phones)), (std::vector{-1, 0, 0, 1, -1}));
    }

    void anotherWayToSingThePromptIsNoConflict() {
        writeAnnotation(*_bank, 1, firstLine());
        exportBank(*_bank, {"htk", at("out")});
        writeAnnotation(*_bank, 1, marksOf("pau 0 dh 0.2 ah 0.3 s 0.6 iy 0.8 pau 1.5"));  // as a later build might
        writeFile(at("out/t.lab"), replaced(bytesOf(at("out/t.lab")), "6000000", "6500000"));
        QVERIFY(importRecordings(*_bank, {at("out")}).warnings.empty());
        QCOMPARE(spelledOut(work().annotation), "pau 0 dh 0.2 iy 0.3 s 0.65 iy 0.8 pau 1.5");
        QCOMPARE(wordsOfSegments(work().annotation), wordsOfSegments(firstLine()));

        _scratch->write("in/t.txt", "Oh\nthe sea");
        QCOMPARE(importRecordings(*_bank, {at("in")}).conflicts, 0);
        QCOMPARE(wordsOfSegments(work().annotation), (std::vector{-1, 1, 1, 2, 2, -1}));
        _scratch->write("in/t.txt", "the sky");
        QCOMPARE(importRecordings(*_bank, {at("in")}).conflicts, 1);
    }

    void aMarkKeepsItsAuthorThroughAnUndo() {
        const Annotation old = moveMark(firstLine(), {1}, 0.21);
        writeAs("", old);
        _bank->database().script("DELETE FROM author");  // as a release stored it
        const Annotation anns = moveMark(old, {3}, 0.61);
        writeAs("Ann", anns);
        QVERIFY(authorAt(0.21).empty() && authorAt(0.61) == "Ann");
        writeAs("Bo", moveMark(moveMark(anns, {1}, 0.22), {3}, 0.62));
        QVERIFY(authorAt(0.22) == "Bo" && authorAt(0.62) == "Bo");
        writeAs("Bo", anns);
        QVERIFY(authorAt(0.21).empty() && authorAt(0.61) == "Ann");
        QVERIFY(!readAuthors(*_bank, 1).contains({MarkKind::Start, 0.3}));
    }

    void everythingSurvivesACopyARestoreAndARescue() {
        const Mismatch mismatch{
            Mismatch::Cause::Unwritten,
            1.6,
            0.5F,
            {{Mismatch::Cause::SkippedLine, 1.5, 1.5, 0.25F}, {Mismatch::Cause::Unwritten, 1.6, 1.9, 0.5F}}};
        updateMirror(*_bank);
        qputenv("VOCALISE_AUTHOR", "Ann");
        writeAnnotation(*_bank, 1, moveMark(firstLine(), {3}, 0.61), {}, mismatch);
        const TakeWork whole = work();
        QVERIFY(whole.mismatch == mismatch && whole.annotation.segments[3].word == 1);
        const Backup backup = backUp(*_bank);
        writeAs("Bo", marksFrom("pau 0", 2));
        _bank->database().script("DELETE FROM author");
        restoreBackup(*_bank, backup);
        QVERIFY(work() == whole && authorAt(0.61) == "Ann");

        writeAudio(at("other.wav"), buzz(2, 230, 0.2, 16000));
        const TakeId fresh = replaceAudio(*_bank, std::array{_bank->take(1)}, at("other.wav")).newTakes.at(0);
        QVERIFY(work(fresh).annotation == whole.annotation && authorAt(0.61, fresh) == "Ann");

        updateMirror(*_bank);
        _bank.reset();
        removeDatabase(Bank::databasePathIn(at("bank")));
        static_cast<void>(rescueDatabase(at("bank")));
        _bank = Bank::open(at("bank"));
        QVERIFY(work() == whole && authorAt(0.61) == "Ann" && authorAt(0.61, fresh) == "Ann");
        QCOMPARE(written(work(fresh).prompt.words), _words);
    }

    void aBuildSaysHowManyMarksMoved() {
        QCOMPARE(describeMovedMarks({.movedMarks = 96, .movedTakes = 31, .learntMarks = 412}),
                 "Learnt from 412 of your marks, and moved 96 others in 31 takes.");
        QCOMPARE(describeMovedMarks({.movedMarks = 1, .movedTakes = 1}), "Moved 1 automatic mark in 1 take.");
        QCOMPARE(describeMovedMarks({.learntMarks = 412}), "");
    }
};

QTEST_GUILESS_MAIN(WordsTest)
#include "WordsTest.moc"
