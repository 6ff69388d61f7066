#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/Import.h"
#include "app/workflow/record/Guides.h"
#include "app/workflow/record/Split.h"
#include "app/workflow/script/PickUps.h"
#include "app/workflow/script/ScriptDraft.h"
#include "app/workflow/script/ScriptLines.h"
#include "app/workflow/script/ScriptSources.h"
#include "app/workflow/sing/Lyrics.h"
#include "app/workflow/sing/Typing.h"
#include "storage/bank/LabelHistory.h"
#include "storage/formats/GuideTiming.h"
#include "tests/support/Test.h"

#include <random>

using Kind = ScriptRequest::Kind;

class ScriptTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    int _banks = 0;

    Bank newBank(const std::string& language) { return makeBank(_scratch / std::to_string(++_banks), language); }

    static std::vector<std::string> textsOf(std::span<const ScriptLine> lines) {
        std::vector<std::string> texts;
        std::ranges::transform(lines, std::back_inserter(texts),
                               [](const ScriptLine& line) { return line.prompt.text; });
        return texts;
    }

    static int mostUsesIn(const std::vector<std::string>& texts) {
        std::map<std::string, int> uses;
        int most = 0;
        for (const std::string& text : texts) {
            const std::vector<std::string> words = splitSymbols(text);
            for (const std::string& word : std::set(words.begin(), words.end())) {
                most = std::max(most, ++uses[word]);
            }
        }
        return most;
    }

    /// A bank whose script is the demo's first lines, named t0, t1 and so on, and what espeak-ng makes of them.
    std::pair<Bank, std::vector<SpokenTake>> scripted(std::size_t count) {
        std::vector<SpokenTake> takes = speakInto(_scratch / "spoken", frenchLines(count));
        Bank bank = newBank("fr");
        addToScript(bank, draftScript(bank, {Kind::List, _scratch / "spoken/prompts.tsv"}));
        return {std::move(bank), std::move(takes)};
    }

private slots:
    void knownWordsCoverTheDiphonesOfTheLexicon_data() {
        QTest::addColumn<QString>("language");
        QTest::newRow("French") << "fr";
        QTest::newRow("English") << "en";
    }

    void knownWordsCoverTheDiphonesOfTheLexicon() {
        QFETCH(QString, language);
        const Bank bank = newBank(language.toStdString());
        ScriptDraft draft = draftScript(bank, {});
        const std::set<Diphone> allowed = diphonesAllowedBy(*draft.vocabulary);
        VERIFY_ABOVE(allowed.size(), 1100U);
        VERIFY_BELOW(draft.lines.size(), 901U);
        // Only what would need one of a few words over and over is left out.
        const std::set<Diphone> held = diphonesOfLayer(draft.lines, "main", bank.phones());
        VERIFY_BELOW(without(allowed, held).size(), allowed.size() / 25);
        QCOMPARE(mostUsesIn(textsOf(draft.lines)), mostUsesOfWord);
        VERIFY_BELOW(reportOn(draft.lines, bank).seconds / static_cast<double>(draft.lines.size()),
                     7.5);  // three syllables
        const Pronouncer pronouncer = pronouncerOf(bank);
        for (const ScriptLine& line : draft.lines) {
            std::vector<std::string> said;
            for (const std::string& word : splitSymbols(line.prompt.text)) {
                QVERIFY2(pronouncer.knows(word), word.c_str());
                std::ranges::copy(pronouncer.pronounce(word), std::back_inserter(said));
            }
            QCOMPARE(joinSymbols(said), joinSymbols(bank.phones().sounded(line.prompt.phonemes)));
        }

        const std::string word = draft.lines[20].prompt.text;
        strike(bank, draft, word);
        QCOMPARE(std::ranges::count(textsOf(draft.lines), word), 0);
        // It depends on the dictionary's edition whether that word has a diphone to itself.
        const std::set<Diphone> lost = without(held, diphonesOfLayer(draft.lines, "main", bank.phones()));
        VERIFY_BELOW(lost.size(), 2U);
        QCOMPARE(draft.warnings.size(), lost.size());
        QCOMPARE(mostUsesIn(textsOf(draft.lines)), mostUsesOfWord);
    }

    void aGuessedWordIsALastResort() {
        const ScriptDraft draft =
            draftScript(newBank("fr"), {.source = _scratch.write("guessed.txt", "blurgue\nchat\nchats\nchatz")});
        VERIFY_MENTIONS(draft.warnings.at(0), "no dictionary has 2 words of it, such as \"blurgue\"");
        VERIFY_MENTIONS(joinSymbols(textsOf(draft.lines)), "blurgue");
    }

    void thePhonemesOfADraftCanBeCorrected() {
        Bank bank = newBank("fr");
        ScriptDraft draft = draftScript(bank, {.kind = Kind::Vowels, .pitches = {60}});
        QVERIFY(draft.lines.at(8).prompt.text == "[2]" && draft.lines[8].comment == "as in “feu”");
        correctPhonemes(bank, draft, 8, "f ø");
        VERIFY_REFUSED("unknown phoneme \"zz\"", correctPhonemes(bank, draft, 8, "zz a"));
        VERIFY_REFUSED("needs a vowel", correctPhonemes(bank, draft, 8, "f"));
        const ScriptLine stored = addToScript(bank, draft).at(8);
        QVERIFY(joinSymbols(stored.prompt.phonemes) == "_ f 2 _" && stored.beats == 4);
    }

    void aLanguageIsAddedWithAScriptForJustItsNewDiphones() {
        Bank bank = builtBank(_scratch, 2);
        const Annotation breathing = Annotation::fromLabels({{0, 0.2, "br"}, {0.2, 0.5, "a"}}, 0.5, "_");
        noteExportedLabels(bank, 1, breathing);
        const int old = bank.phones().size();
        const ScriptDraft draft = draftScript(bank, {.kind = Kind::AddOn, .language = "en"});
        VERIFY_MENTIONS(describe(draft.addOn), "16 phonemes: ae ah er ih uh aw ay ey ow oy r ch jh th dh hh");
        QCOMPARE(Bank::open(bank.folder()).phones().size(), old);
        const Bank stale = Bank::open(bank.folder());
        for (const ScriptLine& line : addToScript(bank, draft)) {
            QVERIFY(std::ranges::any_of(line.prompt.phonemes,
                                        [&](const std::string& own) { return bank.phones().indexOf(own) >= old; }));
        }
        QVERIFY(stale.lacksAddedPhones() && !bank.lacksAddedPhones());
        QCOMPARE(readLabelHistory(bank, 1).exported.at(0).phonemes(), breathing.phonemes());
        VERIFY_BELOW(draftScript(bank, {.kind = Kind::AddOn, .language = "en"}).lines.size(), 1U);
        VERIFY_ABOVE(draftScript(bank, {.kind = Kind::AddOn, .layer = {"high"}, .language = "en"}).lines.size(), 300U);
        const std::vector<std::string> struck{splitSymbols(readScript(bank).at(30).prompt.text).front()};
        QCOMPARE(strikeFromScript(bank, struck).at(0).comment, "English");
        QVERIFY(buildBank(bank).warnings.empty());

        const Pronouncer pronouncer = pronouncerOf(bank);
        const auto sung = [&](const std::string& lyrics) {
            return joinSymbols(bank.phones().sounded(scoreOf(sheetOf({lyrics}, pronouncer, 60), pronouncer).phonemes));
        };
        QCOMPARE(sung("the main thing"), "dh ah m ey n th ih N");
        QCOMPARE(sung("donne la main"), "d O n l a m e~");
        QCOMPARE(sung("donne ta en:main"), "d O n t a m ey n");
        QCOMPARE(joinSymbols(pronouncer.pronounce("[θ ɪ tʃ ʁ]")), "th ih ch R");
        VERIFY_REFUSED("is in French already", draftScript(bank, {.kind = Kind::AddOn, .language = "fr"}));
    }

    void anAddOnChangesTheMeaningOfNoSymbol() {
        for (const std::string& own : languageCodes()) {
            Bank bank = newBank(own);
            for (const std::string& other : languageCodes()) {
                if (other != own) {
                    storeAddOn(bank, addOnOfLanguage(bank, other));
                    const Language& language = languageOf(other);
                    const std::string word = splitSymbols(language.exampleLyrics).front();
                    QCOMPARE(bank.phones()
                                 .sounded(pronouncerOf(bank).pronounce(joinSymbols(std::array{other, word}, ":")))
                                 .size(),
                             Pronouncer(language.phones, language.spelling).pronounce(word).size());
                }
            }
            for (const char* symbol : {"AA1", "R", "y", "N", "e"}) {
                QVERIFY(!phoneSetOf(own).find(symbol) || bank.phones().find(symbol) == phoneSetOf(own).find(symbol));
            }
        }
    }

    void aBankRefusesAPhonemeThatWouldHideItsOwn() {
        Bank bank = newBank("en");
        bank.setPronunciation("ah", splitSymbols("AA1"));
        VERIFY_REFUSED("\"AA1\" would lose its meaning", bank.addPhones(std::array{Phone{"R", PhoneClass::Liquid}}));
        QVERIFY(!bank.lacksAddedPhones() && bank.phones().find("AA1"));
    }

    void phonemesAreAddedFromAFile() {
        Bank bank = newBank("fr");
        const auto added = [&](const Bank& to, const std::string& lines) {
            return draftScript(to, {.kind = Kind::AddOn, .phonemes = _scratch.write("more.phones", lines)});
        };
        VERIFY_REFUSED("\"S\" is already the bank's fricative", added(bank, "S vowel"));
        VERIFY_REFUSED("lists no phonemes", added(bank, ""));
        VERIFY_REFUSED("write it in lower case", added(newBank("en"), "X fricative"));
        const std::vector<ScriptLine> lines = addToScript(bank, added(bank, "a vowel\nx fricative"));
        for (const std::string& gap : reportOn(lines, bank).gaps()) {
            QVERIFY2(gap.find('x') == std::string::npos, gap.c_str());
        }
        VERIFY_BELOW(lines.size(), 40U);
    }

    void anyWordsAreCoveredWithNoneToSpare() {
        for (unsigned seed = 0; seed < 60; ++seed) {
            std::mt19937 random(seed);
            std::vector<Wording> words(1 + random() % 40);
            for (Wording& word : words) {
                word = {std::to_string(&word - words.data()), std::vector<int>(1 + random() % 5),
                        1 + static_cast<float>(random() % 9)};
                std::ranges::generate(word.phones, [&] { return 1 + static_cast<int>(random() % 7); });
            }
            const std::vector<Wording> script =
                coverWithWords(words, diphonesAllowedBy(words), [&](const Wording&) { return random() % 2 == 0; });
            std::map<Diphone, int> holders;
            for (const Wording& line : script) {
                std::ranges::for_each(line.diphones(), [&](Diphone own) { ++holders[own]; });
            }
            std::vector<std::string> texts;
            std::ranges::transform(script, std::back_inserter(texts), &Wording::text);
            VERIFY_BELOW(mostUsesIn(texts), mostUsesOfWord + 1);
            for (const Wording& word : words) {
                for (std::size_t index = 1; index < word.phones.size(); ++index) {
                    QVERIFY(word.phones[index - 1] == word.phones[index] ||
                            holders.contains({word.phones[index - 1], word.phones[index]}));
                }
            }
            for (const Wording& line : script) {
                QVERIFY(std::ranges::any_of(line.diphones(), [&](Diphone own) { return holders[own] == 1; }));
            }
        }
    }

    void aStruckWordStaysOutOfTheBanksScripts() {
        Bank bank = newBank("en");
        const Path words = _scratch.write("words.txt", "cat\ncats\t512\ntack\nqwx k ae s\n");
        addToScript(bank, draftScript(bank, {.source = words}));
        const std::vector<std::string> struck{"CAT"};
        QVERIFY(!strikeFromScript(bank, struck, words).empty());
        addToScript(bank, draftScript(bank, {.source = words, .layer = {"high"}}));
        const std::string all = ' ' + joinSymbols(textsOf(readScript(bank))) + ' ';
        QVERIFY2(all.find(" cat ") == std::string::npos && all.find(" qwx ") != std::string::npos, all.c_str());
        std::vector<std::string> warnings;
        strikeFromScript(bank, std::array<std::string, 1>{"qwx"}, words, {}, &warnings);
        VERIFY_MENTIONS(joinSymbols(warnings), "without \"qwx\", no word is left for ae-s");
        VERIFY_REFUSED("no prompt of the script has", strikeFromScript(bank, struck, words));
    }

    void syllablesLeaveNoGap() {
        for (const char* language : {"ja", "fr", "en"}) {
            Bank bank = newBank(language);
            const std::vector<ScriptLine> lines = addToScript(bank, draftScript(bank, {Kind::Syllables}));
            QCOMPARE(joinSymbols(reportOn(lines, bank).gaps()), "");
            const Pronouncer pronouncer = pronouncerOf(bank);
            for (const ScriptLine& line : lines) {
                QVERIFY2(
                    std::ranges::equal(pronouncer.pronounce(line.prompt.text),
                                       std::span(line.prompt.phonemes).subspan(1, line.prompt.phonemes.size() - 2)),
                    line.prompt.text.c_str());
            }
            QVERIFY(draftScript(bank, {Kind::Syllables}).lines.empty());
        }
    }

    void sentencesBringTheCommonestDiphonesFirst() {
        const Path text =
            _scratch.write("text.txt", "Oh! The cat sat on the\nmat. Judge? The cat sat. The cat sat!\n日本");
        const ScriptDraft draft = draftScript(newBank("en"), {.kind = Kind::Sentences, .source = text, .count = 1});
        QCOMPARE(textsOf(draft.lines), (std::vector<std::string>{"The cat sat."}));
        VERIFY_MENTIONS(joinSymbols(textsOf(draftScript(newBank("en"), {Kind::Sentences, text}).lines)),
                        "The cat sat on the mat.");
        VERIFY_MENTIONS(draft.warnings.at(0), "1 sentence cannot be pronounced");
    }

    void vowelsMakeAGridAndLayersCanBeAdded() {
        Bank bank = newBank("ja");
        addToScript(bank, draftScript(bank, {.kind = Kind::Vowels, .pitches = {60, 67}, .dynamics = {"p", "f"}}));
        const std::vector<ScriptLine> copies =
            addToScript(bank, draftScript(bank, {.kind = Kind::Copy, .layer = {"soft", 55}, .copyFrom = "G4-p"}));
        QCOMPARE(joinSymbols(textsOf(copies)), "あ い う え お ん");
        QCOMPARE(copies[0].name, "vowel-013-soft");
        QCOMPARE(readScript(bank).size(), 30);
        QVERIFY(readScript(bank)[23].layer == (Layer{"G4-f", 67, "f"}));
    }

    void readsRecordingListsWithTheirComments() {
        Bank bank = newBank("ja");
        // Shift JIS, as OREMO writes it: _かかき and ああい, with a comment on the first.
        const Path list = _scratch.write(
            "oremo/reclist.txt",
            "# list\r\n_\x82\xA9\x82\xA9\x82\xAB \x82\xA0\x82\xA0\x82\xA2_a-a-i\r\n\r\nka-ki\r\n007\r\n\x91\xA7");
        _scratch.write("oremo/oremo-comment.TXT", "_かかき\tslowly: ka ka ki\n007:sa_shi\n");
        const ScriptDraft draft = draftScript(bank, {Kind::List, list});
        std::string read;
        for (const ScriptLine& line : addToScript(bank, draft)) {
            read += line.name + '=' + joinSymbols(line.prompt.phonemes, "") + '(' + line.comment + ')';
        }
        QCOMPARE(read, "_かかき=paukakakipau(slowly: ka ka "
                       "ki)ああい_a-a-i=pauaaipau()ka-ki=paukakipau()007=pausashipau(sa_shi)息=()");
        VERIFY_MENTIONS(draft.warnings.at(0), "reclist.txt:6: \"息\" cannot be pronounced");
        QVERIFY(addToScript(bank, draft).empty());
    }

    void aGuideTrackTimesItsTakes() {
        Bank bank = newBank("ja");
        writeAudio(_scratch / "guide.wav", buzz(8, 220, 0.1));
        _scratch.write("guide.txt", "msec\n# No., time\n1, 0,0,0,0,0, Listen\n2,500,0,0,0,0,\n3,2000,1,0,0,0,Sing, "
                                    "now\n4,6000,0,1,0,0,\n5,7000,0,0,1,2,\n");
        importGuide(bank, _scratch / "guide.wav", {});
        const Cue again = cueFor(bank.folder(), {}, {Guide::Track}, true);
        QCOMPARE((std::array{again.sound.seconds(), again.start, again.stop, again.next}),
                 (std::array{7.5, 1.5, 5.5, 6.5}));
        QCOMPARE(again.messages.at(1).text, "Sing, now");
        VERIFY_REFUSED("t:1: expected the unit", parseGuideTiming("1,0,1,0,0,0", "t"));
        VERIFY_REFUSED("t:2: \"x\" is not 0 or 1", parseGuideTiming("sec\n1,0,x,0,0,0", "t"));
        VERIFY_REFUSED("stops before it has started", parseGuideTiming("sec\n1,2,1\n2,1,0,1", "t"));
    }

    void anyTimingFileIsReadOrRefused() {
        const std::string good = "sec\n1,0,0,0,0,0,a\n2,1.5,1,0,0,0\n3,4,0,1,0,0\n4,5,0,0,1,1\n";
        const std::string_view letters = "01259.,;-e\n\t\"#";
        int read = 0;
        for (unsigned seed = 0; seed < 3000; ++seed) {
            std::mt19937 random(seed);
            std::string text = good;
            for (unsigned change = 0; change <= seed % 3; ++change) {
                text[random() % text.size()] = letters[random() % letters.size()];
            }
            GuideTiming timing;
            read += errorOf([&] { timing = parseGuideTiming(text, "t"); }).empty() ? 1 : 0;
            QVERIFY(timing.again >= 0 && timing.again <= timing.start && timing.start < timing.stop.value_or(1e300));
        }
        VERIFY_ABOVE(read, 300);
    }

    void pickUpsAreTheFewestThatFillWhatIsMissingOrFaulty() {
        auto [bank, takes] = scripted(10);
        writeAudio(_scratch / "spoken/t2.wav",
                   shaped(takes[2].audio, [](double sample, double) { return std::clamp(sample, -0.1, 0.1); }));
        std::filesystem::remove(_scratch / "spoken/t9.wav");
        std::vector<Prompt> prompts;
        std::ranges::transform(readScript(bank), std::back_inserter(prompts), &ScriptLine::prompt);
        writePromptTable(_scratch / "spoken/prompts.tsv", std::span(prompts).first(9));
        importRecordings(bank, {_scratch / "spoken"});
        addToScript(bank, {{lineOf({"spare", "again", prompts[0].phonemes}, {}, bank.phones())}});
        QCOMPARE(textsOf(planPickUps(bank)), (std::vector{prompts[2].text, prompts[9].text}));
        QVERIFY(readScript(bank).back().skipped);
        QCOMPARE(reopenSkipped(bank), 1);
    }

    void aLongRecordingIsSplitDespiteRepeatsGapsAndTalk() {
        auto [bank, takes] = scripted(20);
        takes.push_back(speakTake("could I have some water please", "en"));
        Audio whole = silence(0.2, takes[0].audio.rate);
        std::string sung;
        for (const std::size_t line : {0, 1, 2, 2, 3, 4, 20, 5, 6, 8, 9, 10, 11, 12, 13, 14, 14, 15, 16, 17}) {
            whole = joined({whole, takes[line].audio, silence(0.4, whole.rate)});
            sung += (line < 20 ? 't' + std::to_string(line) : "") + ' ';
        }
        const Audio noise = whiteNoise(whole.seconds(), 2e-4, whole.rate);
        writeChannels(_scratch / "whole.wav", {noise, mixed(whole, noise)});
        const SplitReport report =
            splitRecording(bank, {.audio = _scratch / "whole.wav", .microphones = {"room", "close"}});
        std::string found;
        for (const SplitReport::Stretch& stretch : report.stretches) {
            found += stretch.name + ' ';
        }
        QCOMPARE(found, sung);
        VERIFY_MENTIONS(joinSymbols(report.warnings), "\"t7\" was not found");
        QVERIFY(bank.takes().size() == 19 && !bank.take(3).chosen && bank.take(4).chosen);
        QVERIFY(bank.take(4).microphones.at(bank.take(4).channel) == "close" &&
                bank.audioOf(bank.take(4)).channels() == 2);
        QCOMPARE(splitRecording(bank, {.audio = _scratch / "whole.wav", .from = "t0"}).added, 0);
        Bank again = Bank::open(bank.folder());
        VERIFY_REFUSED("has been split before", splitRecording(again, {_scratch / "whole.wav"}));
    }
};

QTEST_GUILESS_MAIN(ScriptTest)
#include "ScriptTest.moc"
