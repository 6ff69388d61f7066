#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/script/ScriptDraft.h"
#include "app/workflow/sing/Audition.h"
#include "app/workflow/sing/Lyrics.h"
#include "storage/formats/SdifMarkers.h"
#include "tests/support/ImportingFolder.h"
#include "tests/support/Test.h"

/// These tests bring typed text into a bank: as prompts, as labels, as scripts and as lyrics.
class TypedImportTest : public QObject, ImportingFolder {
    Q_OBJECT

    void writeGrid(const std::string& name, const std::vector<IntervalTier>& tiers) const {
        write(name + ".TextGrid", textGridText(tiers, 1));
    }
    void recordAll(std::initializer_list<std::string> names) {
        for (const std::string& name : names) {
            record(name + ".wav");
        }
    }
    void speak(const std::string& language) { _bank = makeBank(*_scratch / language, language); }
    [[nodiscard]] std::string sung(const Phrase& phrase) const {
        const Pronouncer pronouncer = pronouncerOf(*_bank);
        const Sheet sheet = sheetOf(phrase, pronouncer, 60);
        return joinSymbols(scoreOf(sheet, pronouncer).phonemes) + '|' +
               joinSymbols(doubtsAboutLyrics(sheet, pronouncer));
    }

private slots:
    void init() {
        _bank.reset();
        _scratch.emplace();
        speak("ja");
    }

    void everyKindOfFileMayBeInMacRoman() {
        speak("fr");
        recordAll({"table/a1", "a2", "a3", "a4"});
        write("table/prompts.tsv", "name\ttext\na1\t\x8Et\x8E");
        write("a2.txt", "f\x90te");
        write("a3.TextGrid", "\"ooTextFile\" \"TextGrid\" 0 1 1 \"IntervalTier\" \"Anne\" 0 1 1 0 1 \"m\x8Fre\"");
        write("a4.lab", "Zo\x8E");
        const std::string warnings = run({.dictionary = _scratch->write("words.dict", "Zo\x8E z o j e")});
        QCOMPARE(promptOf("a1") + ", " + promptOf("a2") + ", " + promptOf("a3") + ", " + promptOf("a4"),
                 "e t e, f E t, m E R, z o j e");
        for (const std::string name : {"prompts.tsv", "a2.txt", "a3.TextGrid", "a4.lab", "words.dict"}) {
            VERIFY_MENTIONS(warnings, name + ": is read as Mac Roman");
        }
        const ScriptDraft draft = draftScript(*_bank, {ScriptRequest::Kind::List, at("a2.txt")});
        QCOMPARE(draft.lines.at(0).prompt.text, "fête");
        VERIFY_MENTIONS(joinSymbols(draft.warnings), "is read as Mac Roman");
        const LoadedScore score = loadScore(
            _scratch->write("song.ust",
                            "[#SETTING]\nTempo=120\n[#0000]\nLength=480\nNoteNum=60\nLyric=th\x8E\n[#TRACKEND]"),
            pronouncerOf(*_bank));
        QCOMPARE(score.sheet.notes.at(0).lyric, "thé");
        VERIFY_MENTIONS(joinSymbols(score.warnings), "song.ust: is read as Mac Roman");
    }

    void labelsAndPromptsMayBeInIpaOrXSampa() {
        speak("fr");
        recordAll({"a1", "a2", "a3", "a4", "table/a5", "table/a6"});
        write("a1.lab", "0 0.2 sil\n0.2 0.4 ʁ\n0.4 0.6 ˈɛ̃ː\n0.6 0.8 ɲ\n0.8 1 ɡ\n");
        writeGrid("a2", {{"words", {{0, 1, "cœur"}}}, {"phones", {{0, 0.3, "k"}, {0.3, 0.6, "œ"}, {0.6, 1, "ʁ"}}}});
        write("a3.txt", "/bɔ̃.ʒuʁ a/");
        write("a4.lab", "0 0.4 J\n0.4 0.7 A~\n0.7 1 R\n");
        write("table/prompts.tsv", "name\ttext\tphonemes\na5\tpain\tp ɛ̃\na6\tfils\tfilə\n");
        QCOMPARE(run(), "");
        QCOMPARE(joinSymbols(marksOf("a1").phonemes()), "sil R e~ n j g");
        VERIFY_NEAR(marksOf("a1").segments[4].start.time, 0.7, 1e-6);
        QCOMPARE(promptOf("a2") + ", " + promptOf("a3") + ", " + promptOf("a4") + ", " + promptOf("a5") + ", " +
                     promptOf("a6"),
                 "k 9 R, b o~ Z u R a, n j a~ R, p e~, f i l @");
    }

    void aNumberNamesItsRecordingWithoutItsZeros() {
        recordAll({"001", "002", "2", "03", "003"});
        write("prompts.csv", "1,か\n2,き\n3,く\n");
        const std::string warnings = run();
        QVERIFY(promptOf("001") == "k a" && promptOf("2") == "k i" && _report.added == 2);
        VERIFY_MENTIONS(warnings, "\"1\" is taken for \"001\"");
        VERIFY_MENTIONS(warnings, "prompts.csv:3: there is no recording named \"3\"");
    }

    void aTableOfAnyNameServesOnlyRecordingsWithNoPrompt() {
        recordAll({"a1", "a2", "a3"});
        write("a1.txt", "あ");
        write("ratings.csv", "a1,ii");
        write("metadata.csv", "a1|き\na2|く");
        VERIFY_MENTIONS(run(), "metadata.csv: it has no header");
        QVERIFY(promptOf("a1") == "a" && promptOf("a2") == "k u" && promptOf("a3").empty());
        VERIFY_MENTIONS(joinSymbols(_report.passedOver), "ratings.csv: skipped");
    }

    void thePlainNameWins() {
        recordAll({"set/wavs/a1", "set/wavs/a2", "set/wavs/a3", "b1"});
        write("set/transcriptions.csv", "name,ph_seq,ph_dur\na1,k a,0.5 0.5");
        write("set/transcriptions-pre.csv", "name,ph_seq,ph_dur\na1,k i,0.5 0.5\na2,k u,0.5 0.5");
        write("set/transcriptions.txt", "a1|x|k e|rest|0|0.5 0.5|0\na3|x|k o|rest|0|0.5 0.5|0");
        write("prompts.tsv", "name\ttext\nb1\tさ");
        write("prompts_old.tsv", "name\ttext\nb1\tし");
        VERIFY_MENTIONS(run(),
                        "transcriptions-pre.csv: is not used in 1 row, for which transcriptions.csv comes first");
        QCOMPARE(promptOf("a1") + promptOf("a2") + promptOf("a3") + promptOf("b1"), "k ak uk os a");
    }

    void labelledWordsAreThePrompt() {
        recordAll({"a1", "a2", "a3", "a4", "a5"});
        writeGrid("a1", {{"Yuki", {{0.1, 0.9, "さくら"}}}});
        writeGrid("a2", {{"words", {{0.1, 0.5, "あき"}, {0.5, 0.6, "sil"}, {0.6, 0.9, "うた"}}}, {"phones"}});
        writeGrid("a3", {{"phones", {{0.1, 0.5, "ш"}, {0.5, 0.9, "у"}}}, {"text", {{0.1, 0.9, "しゅ"}}}});
        write("a4.txt", "0.1\t0.9\tsora no");
        writeGrid("a5", {{"Yuki", {{0.1, 0.9, "さくら"}}}});
        write("a5.txt", "うみ");
        const std::string warnings = run();
        QCOMPARE(take("a1").prompt.text, "さくら");
        QCOMPARE(promptOf("a2") + ", " + promptOf("a3") + ", " + promptOf("a4") + ", " + promptOf("a5"),
                 "a k i u t a, sh u, s o r a n o, u m i");
        QVERIFY(marksOf("a1").segments.empty() && warnings.find("a1.") == std::string::npos);
        VERIFY_MENTIONS(warnings, "; its tier \"words\" is the prompt");
        VERIFY_MENTIONS(warnings, "a3.TextGrid at 0.100 s: unknown phoneme");
    }

    void tagsAreNamedWhereverTheyAre() {
        recordAll({"a1", "a2", "a3", "a4"});
        write("prompts.tsv", "name\ttext\tphonemes\na1\t[laugh] か\t\na2\t\tk i <noise>");
        write("a3.txt", "k u {breath} k u");
        write("a4.lab", "0 0.2 [cough]\n0.2 1 a");
        const std::string warnings = run();
        QCOMPARE(promptOf("a1") + ", " + promptOf("a2") + ", " + promptOf("a3") + ", " + promptOf("a4"),
                 "k a, k i, k u k u, pau a");
        for (const char* part :
             {"tsv:2: \"[laugh]\"", "tsv:3: \"<noise>\"", "a3.txt: \"{breath}\"", "s: \"[cough]\""}) {
            VERIFY_MENTIONS(warnings, part + std::string(" is taken for a tag"));
        }
    }

    void namesAndAliasesKeepTheirMorae() {
        recordAll({"ヴゅ", "tōkyō", "bank/01"});
        write("bank/oto.ini", "01.wav=- でぃぇ,100,60,-90,40,0\n01.wav=e う゛ぁ,400,60,-90,40,0");
        QCOMPARE(run(), "");
        QCOMPARE(promptOf("ヴゅ") + ", " + promptOf("tōkyō") + ", " + promptOf("01"),
                 "v y u, t o o ky o o, pau dy e v a");
    }

    void lyricsKeepTheirMoraeAndLoseTheirTags() {
        QCOMPARE(sung({"づぇてぇ", "C4 D4"}), "z e ty e|");
        QCOMPARE(sung({"ねぇきみ", "C4 D4 E4 F4"}), "n e e k i m i|");
        speak("fr");
        const std::string tagged = sung({"[Pre-Chorus] vas-y (rires aux éclats) lu-ne - <noise>", "C4 D4 E4 F4 G4"});
        VERIFY_MENTIONS(tagged, "v a z i l y n @|in the lyrics, \"[Pre-Chorus]\" is taken for a tag");
        VERIFY_MENTIONS(tagged, "\"<noise>\"");
    }

    void aStrictImportListsEveryFault() {
        recordAll({"a1", "a2", "a3"});
        write("prompts.tsv", "name\tphonemes\na1\tq\na2\ta\na9\ta");
        write("a2.lab", "0 0.5 a\nx\n0.5 1 a");
        const std::string error = errorOf([&] { importRecordings(*_bank, {at("")}); });
        for (const char* part : {"prompts.tsv:2: unknown", "prompts.tsv:4: there is no", "a2.lab:2: expected"}) {
            VERIFY_MENTIONS(error, part);
        }
        const Path list = _scratch->write("list.csv", "Fichier;Paroles\na1;桜\na2;あ\na3;歌");
        VERIFY_REFUSED("list.csv:4: cannot pronounce", draftScript(*_bank, {ScriptRequest::Kind::List, list}));
    }

    void f0WithNoConfidenceAtAllIsNotUsed() {
        recordAll({"か"});
        SdifWriter writer(at("か.sdif"), {}, "");
        writer.interleave({{"1FQ0", 0.5, 0, {{"1FQ0", 2, {220, 0}}}}, {"1FQ0", 0.51, 0, {{"1FQ0", 2, {220, 0}}}}});
        writer.commit();
        VERIFY_MENTIONS(run(), "no frame of it has any confidence");
        QVERIFY(!_report.takes.at(0).gotPitch);
    }

    void aDryRunNeedsNoWritableBank() {
        recordAll({"か"});
        run();
        recordAll({"き"});
        const Path folder = _bank->folder();
        _bank.reset();
        const std::string before = bytesOf(Bank::databasePathIn(folder));
        _bank = Bank::openWith(folder, {Bank::databasePathIn(folder), Database::Mode::Read});
        run({.dryRun = true});
        QVERIFY(_report.added == 1 && _report.unchanged == 1 && bytesOf(Bank::databasePathIn(folder)) == before);
        VERIFY_REFUSED("cannot write", run());
    }

    void aChangedPromptDoesNotPassOverAPersonsMarks() {
        recordAll({"a1"});
        write("prompts.tsv", "name\ttext\na1\tか");
        _scratch->write("labels/a1.lab", "0 0.3 k\n0.3 1 a");
        run({.labelFolder = *_scratch / "labels"});
        write("prompts.tsv", "name\ttext\na1\tカ");
        QVERIFY(run().empty() && take("a1").prompt.text == "カ");

        write("prompts.tsv", "name\ttext\na1\tき");
        VERIFY_MENTIONS(run(), "keeps its prompt, since it is marked as \"k a\" and the new one is \"k i\"");
        QVERIFY(_report.conflicts == 1 && promptOf("a1") == "k a" && marksOf("a1").isFullyMarked());

        _scratch->write("labels/a1.lab", "0 0.4 k\n0.4 1 i");
        VERIFY_MENTIONS(run({.labelFolder = *_scratch / "labels", .replaceMarks = true}),
                        "displaces 1 mark by a person");
        QVERIFY(promptOf("a1") == "k i" && marksOf("a1").segments.at(1).start.time == 0.4);

        write("prompts.tsv", "name\ttext\na1\tす");
        VERIFY_MENTIONS(run({.replaceMarks = true}), "prompts.tsv: displaces 2 marks by a person in take \"a1\"");
        QVERIFY(_report.takes.at(0).displaced == 2 && promptOf("a1") == "s u" && marksOf("a1").segments.empty());
    }
};

QTEST_GUILESS_MAIN(TypedImportTest)
#include "TypedImportTest.moc"
