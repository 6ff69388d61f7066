#include "recording/language/Inflections.h"
#include "recording/language/LanguageFiles.h"
#include "recording/language/SungWord.h"
#include "tests/support/Test.h"

class LanguageTest : public QObject {
    Q_OBJECT

    Scratch _scratch;

    /// Reads a language of a few sounds, with the given description.
    [[nodiscard]] Language read(const std::string& description) const {
        static_cast<void>(_scratch.write("xx.phones", "a vowel\no vowel\nm nasal\nd voiced-plosive\ns fricative\n"));
        static_cast<void>(_scratch.write("xx.sounds", "a a\nɑ a\no o\nm m\nd d\ns s\n"));
        return readLanguage(_scratch.write("xx.language", description));
    }

private slots:
    /// This guards the files of any language that is added, too.
    void everyBuiltInLanguageCanSayItsExample() {
        QVERIFY(languageCodes().size() >= 3);
        for (const std::string& code : languageCodes()) {
            const Language& language = languageOf(code);
            QCOMPARE(language.code, code);
            QVERIFY2(!Pronouncer(language.phones, language.spelling).pronounce(language.exampleLyrics).empty(),
                     code.c_str());
            QCOMPARE(std::ssize(language.ipaOfPhonemes), language.phones.size() - 1);
            for (const auto& [vowel, word] : language.vowelExamples) {
                const std::vector<std::string> said = Pronouncer(language.phones, language.spelling).pronounce(word);
                QVERIFY2(std::ranges::count(said, vowel) > 0 || vowel == "ax", word.c_str());  // CMU has no ax.
            }
            QCOMPARE(language.hasWordList(), !language.wordPackage.empty());
        }
    }

    void anyOtherCodeHasNoRules() {
        for (const char* code : {"", "xx", "../languages/fr"}) {
            QVERIFY(languageOf(code).spelling.sounds.empty() && !languageOf(code).hasWordList());
            VERIFY_REFUSED("unknown language", phoneSetOf(code));
        }
    }

    void aLanguageThatEspeakSpeaksNeedsOnlyData() {
        const Language spanish = read("title Spanish of Spain\nespeak-voice es\ntempo 72\n");
        QCOMPARE(spanish.title, "Spanish of Spain");
        QCOMPARE(spanish.beatsPerMinute, 72);
        const Pronouncer pronouncer(spanish.phones, spanish.spelling);
        QCOMPARE(joinSymbols(pronouncer.pronounce("Dos amos")), "d o s a m o s");
        QCOMPARE(singWord({{"a", "mos"}, 2, 2}, pronouncer).nuclei, (std::vector<std::size_t>{0, 2}));
    }

    void inflectionsAreData() {
        const Path rules =
            _scratch.write("xx.inflections", "endings mute e= s=s\nstem v o*a=o.*.a a*=a.* mute\nstem v a=a = mute");
        const Inflections inflections(rules, read("title A").phones);
        const auto lookUp = [](const std::string& word) {
            return word == "domsa" ? std::vector<DictionaryReading>{{splitSymbols("d o m s a"), "v"}}
                                   : std::vector<DictionaryReading>{};
        };
        QCOMPARE(joinSymbols(inflections.readingsOf("damse", lookUp).at(0).phonemes), "d a m s");
        QCOMPARE(inflections.readingsOf("domss", lookUp).at(0).headword, "domsa");
        QVERIFY(inflections.readingsOf("domso", lookUp).empty() && inflections.readingsOf("e", lookUp).empty());
        VERIFY_REFUSED("bad:1: no endings above are named",
                       Inflections(_scratch.write("bad", "stem v a=a = x"), phoneSetOf("fr")));
        VERIFY_REFUSED("bad:1: unknown phoneme",
                       Inflections(_scratch.write("bad", "endings x a=zz"), phoneSetOf("fr")));
    }

    void itsAlphabetNeedNotBeLatin() {
        const Language russian = read("title Russian\nespeak-voice ru\nalphabet Cyrillic\n");
        const Pronouncer pronouncer(russian.phones, russian.spelling);
        QCOMPARE(joinSymbols(pronouncer.pronounce("дом")), "d o m");
        VERIFY_REFUSED("write it in Cyrillic letters", pronouncer.pronounce("dom"));
    }

    void aFileReadsTheSameHoweverItWasSaved() {
        const Language language = read("\xEF\xBB\xBF# A note\r\n\r\nTitle\t Español \r\nSpecial-Rules French");
        QVERIFY(language.title == "Español" && language.spelling.special == SpecialRules::French);
    }

    void aFaultIsNamedWithItsLine() {
        VERIFY_REFUSED("xx.language:2: unknown key \"voice\"", read("title A\nvoice es\n"));
        VERIFY_REFUSED("xx.language:1: expected a key and its value", read("title\n"));
        VERIFY_REFUSED("xx.language:1: the tempo must be", read("tempo fast\n"));
        VERIFY_REFUSED("xx.language:1: Unicode has no script", read("alphabet Elvish\n"));
        VERIFY_REFUSED("xx.language:1: there is no lexicon", read("lexicon webster\n"));
        VERIFY_REFUSED("xx.language:1: there are no special rules", read("special-rules latin\n"));
        VERIFY_REFUSED("xx.language: gives the language no title", read("tempo 60\n"));
    }
};

QTEST_GUILESS_MAIN(LanguageTest)
#include "LanguageTest.moc"
