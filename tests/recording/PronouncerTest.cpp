#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/Pronunciations.h"
#include "recording/language/FreeDict.h"
#include "recording/language/Ipa.h"
#include "tests/support/Test.h"

#include <random>

namespace {

std::string said(const std::string& language, const std::string& text, const Lexicon& usersWords = {}) {
    return joinSymbols(Pronouncer(phoneSetOf(language), languageOf(language).spelling, usersWords).pronounce(text));
}

std::string doubtsIn(const std::string& language, const std::string& text) {
    return joinSymbols(Pronouncer(phoneSetOf(language), languageOf(language).spelling).doubtsAbout(text), "\n");
}

}  // namespace

class PronouncerTest : public QObject {
    Q_OBJECT

private slots:
    void readsFrenchWithItsLiaisons() {
        QCOMPARE(said("fr", "Les oiseaux, la nuit !"), "l e z w a z o l a n H i");
        QCOMPARE(said("fr", "l’agneau brun"), "l a n j o b R 9~");
    }

    void frenchComesFromItsDictionary() {
        for (const auto& [text, phonemes] : std::map<std::string, std::string>{{"tu joues", "t y Z u"},
                                                                               {"huitième", "H i t j E m"},
                                                                               {"rien", "R j e~"},
                                                                               {"absent", "a p s a~"},
                                                                               {"J'avoue, dis-le", "Z a v u d i l @"},
                                                                               {"il est là", "i l E l a"},
                                                                               {"mon fils", "m o~ f i s"},
                                                                               {"tes yeux", "t e z j 2"},
                                                                               {"grands-parents", "g R a~ p a R a~"},
                                                                               {"respecte", "R E s p E k t"},
                                                                               {"nos roues", "n o R u"},
                                                                               {"un couvent", "9~ k u v a~"},
                                                                               {"elles les couvent", "E l l e k u v"},
                                                                               {"aux huîtres", "o z H i t R"}}) {
            QCOMPARE(said("fr", text), phonemes);
        }
    }

    void frenchFormsAreDerivedFromTheirHeadwords() {
        for (const auto& [text, phonemes] : std::map<std::string, std::string>{
                 {"avoues", "a v u"},
                 {"tuent", "t y"},
                 {"oublierai", "u b l i R e"},
                 {"essuient", "e s H i"},
                 {"appelles", "a p E l"},
                 {"achètent", "a S E t"},
                 {"cèdent", "s E d"},
                 {"plaçons", "p l a s o~"},
                 {"montrions", "m o~ t R i j o~"},
                 {"finissent", "f i n i s"},
                 {"viennent", "v j E n"},
                 {"prennent", "p R E n"},
                 {"chevaux", "S @ v o"},
                 {"légères", "l e Z E R"},
                 // No dictionary has the last two, and espeak-ng would read English or a verb.
                 {"euthanasiait", "2 t a n a z j E"},
                 {"monovalent", "m o n o v a l a~"}}) {
            QCOMPARE(said("fr", text), phonemes);
        }
    }

    void eachWordSaysWhereItComesFrom() {
        const Pronouncer french(phoneSetOf("fr"), languageOf("fr").spelling, {{"zoé", {"z", "o", "e"}}});
        std::vector<std::string> origins;
        for (const ReadWord& word : french.explain("Zoé, tu avoues [a] blurgue ?")) {
            origins.push_back(word.spelling + ": " + describeOrigin(word));
        }
        QCOMPARE(joinSymbols(origins, "; "),
                 "Zoé: the bank's dictionary; tu: dictionary; avoues: dictionary, as a form "
                 "of avouer; [a]: as written; blurgue: guess by espeak-ng");
        const std::vector<PromptWord> words = french.words("petits amis");
        QCOMPARE(words.at(0).pronunciations, (std::vector{splitSymbols("p @ t i z"), splitSymbols("p @ t i")}));
        QCOMPARE(joinSymbols(french.words("l'ombre").at(0).pronunciations.back()), "l o~ b R @");
        QCOMPARE(joinSymbols(french.words("belles amies").at(0).pronunciations.back()), "b E l @ z");
    }

    void aFreeDictGivesOnlyWhatPeopleWrote() {
        const FreeDict dictionary("Size: 3 headwords\njoue /ʒu/ <n, fem>\nguancia / gota\ntuba /tybˈa/ <n>\n"
                                  "aimer bien /ɛ.me bjɛ̃/ <v>\npetit /p(ə).ti/ /pti/\nx /\ny / <");
        std::string read;
        for (const FreeDict::Entry& entry : dictionary.entries()) {
            read += std::string(entry.headword) + ' ' + std::string(entry.partOfSpeech) + '=' +
                    joinSymbols(transcriptionsOf(entry)) + ';';
        }
        QCOMPARE(read, "joue n=ʒu;tuba n=;petit =pə.ti p.ti pti;x =;y =;");
        QCOMPARE(FreeDict::installedText("freedict-xxx-yyy"), "");
    }

    void bracketsMayHoldIpaOrXSampa() {
        QCOMPARE(said("fr", "[/bɔ̃.ˈʒuːʁ/] [a ɲ o] [A~ J E~]"), "b o~ Z u R a n j o a~ n j e~");
        QCOMPARE(said("en", "[t͡ʃʰ ɝ j uː] [T I N k]"), "ch er y uw th ih ng k");
        QCOMPARE(said("en", "[/kˈa\u200Dʊt\u200Dʃ/] [/bid/]"), "k aw ch b iy d");  // Some tie with a zero-width joiner.
        QCOMPARE(said("ja", "[kʲ o ɕ i̥ t ɯ ɴ]"), "ky o sh I t u N");
        QCOMPARE(said("ja", "[j a ɕ i] [j a sh ɯ]"), "y a sh i j a sh u");  // Only IPA throughout makes j a glide.
        VERIFY_REFUSED("unknown phoneme \"θ\"", said("fr", "[θ a]"));
    }

    void anyIpaIsReadAsPhonemesOrNotAtAll() {
        const QString signs = "aeiɛɔʁʃtdjɲˈː.̃ʰ͡/ θ?";
        int read = 0;
        for (unsigned seed = 0; seed < 2000; ++seed) {
            std::mt19937 random(seed);
            QString ipa;
            for (unsigned count = 0; count <= seed % 6; ++count) {
                ipa += signs[static_cast<qsizetype>(random() % signs.size())];
            }
            const auto phonemes = phonemesOfIpa(ipa.toStdString(), languageOf("fr").spelling.ipa);
            QVERIFY(!phonemes || (!phonemes->empty() && phoneSetOf("fr").sounded(*phonemes) == *phonemes));
            QVERIFY(!phonemes || !(ipa.contains(u'θ') || ipa.contains(u'?')));
            read += phonemes ? 1 : 0;
        }
        VERIFY_ABOVE(read, 600);
    }

    void readsEnglishFromTheDictionaryAndThenByRule() {
        QCOMPARE(said("en", "Boy's thumb"), "b oy z th ah m");
        QCOMPARE(said("en", "the snoobish judge"), "dh ah s n uw b ih sh jh ah jh");
    }

    void hyphensJoinSyllablesButNotWords() {
        QCOMPARE(said("en", "lit-tle blue-green"), said("en", "little blue green"));
        QCOMPARE(said("fr", "chan-ter une ta-ble"), said("fr", "chanter une table"));
        QCOMPARE(said("fr", "dormez-vous"), "d O R m e v u");
        VERIFY_REFUSED("\"桜\"", said("fr", "un 桜"));
    }

    void readsArpabetAsPeopleWriteIt() {
        QCOMPARE(phoneSetOf("en").indexOf("AA1"), phoneSetOf("en").indexOf("aa"));
        QVERIFY(!phoneSetOf("fr").find("A") && !phoneSetOf("en").find("1"));
    }

    void readsKanaAndRomaji() {
        QCOMPARE(said("ja", "きょうは、ちょっと"), "ky o u h a ch o cl t o");
        QCOMPARE(said("ja", "コンピューター"), "k o N py u u t a a");
        QCOMPARE(said("ja", "ｶﾞ か\u3099"), "g a g a");
        QCOMPARE(said("ja", "Sakura hon konnichiwa kitte"), "s a k u r a h o N k o N n i ch i w a k i cl t e");
        VERIFY_REFUSED("\"桜\"", said("ja", "桜"));
        VERIFY_REFUSED("\"桜\" and \"歌\"", said("ja", "桜 の 歌"));
    }

    void theUsersWordsComeFirst() {
        QCOMPARE(said("en", "Read it", {{"read", {"r", "iy", "d"}}}), "r iy d ih t");
        QCOMPARE(said("fr", "la lune dort", {{"lune", {"l", "y", "n", "@"}}}), "l a l y n @ d O R");
        QCOMPARE(said("ja", "その桜が", {{"桜", {"s", "a", "k", "u", "r", "a"}}}), "s o n o s a k u r a g a");
    }

    void bracketsHoldPhonemes() {
        QCOMPARE(said("fr", "lune [@ _] la"), "l y n @ _ l a");
        VERIFY_REFUSED("\"zz\"", said("fr", "[zz]"));
    }

    void noFrenchLetterIsSpeltOut() {
        for (const auto& [text, phonemes] : std::map<std::string, std::string>{{"vas-y", "v a z i"},
                                                                               {"VAS-Y !", "v a z i"},
                                                                               {"Allons‑y, va", "a l o~ z i v a"},
                                                                               {"il y [a]", "i l i a"},
                                                                               {"il y a", "i l i a"},
                                                                               {"nous y… voilà", "n u z i v w a l a"},
                                                                               {"à, ô, é, è", "a o e E"},
                                                                               {"l' ami", "l a m i"},
                                                                               {"l'[a]", "l a"},
                                                                               {"y a t il", "i a t i l"},
                                                                               {"p'tit", "p t i"},
                                                                               {"mmm", "m"},
                                                                               {"♪ ami * ami ~ 🎵", "a m i a m i"}}) {
            QCOMPARE(said("fr", text), phonemes);
        }
        QCOMPARE(said("fr", "vas-y Zoé", {{"zoé", {"z", "o", "e"}}}), "v a z i z o e");
    }

    void tagsAreLeftOutWithAWarning() {
        for (const std::string tag :
             {"[laugh]", "<noise>", "(laughs)", "{breath}", "[Chorus]", "*cough*", "[Couplet 2]", "(clears throat)",
              "[a cappella]", "[BLANK_AUDIO]", "[00:12.50]", "(x2)", "（笑）", "[間奏]"}) {
            QCOMPARE(said("fr", "les " + tag + " amis"), "l e z a m i");
            QCOMPARE(said("en", tag + "go"), "g ow");
            QCOMPARE(said("ja", "か" + tag), "k a");
            VERIFY_MENTIONS(doubtsIn("fr", "la " + tag), '"' + tag + "\" is taken for a tag");
        }
    }

    void whatOnlyLooksLikeATagIsKept() {
        QCOMPARE(said("en", "go (go on)"), "g ow g ow aa n");
        VERIFY_MENTIONS(doubtsIn("en", "go (go on)"), "is read as words");
        QCOMPARE(said("fr", "**ami**&nbsp;"), "a m i");
        QCOMPARE(said("fr", "<< ami >> [sil]"), "a m i sil");
        QCOMPARE(doubtsIn("fr", "« Où ça ? » [l a]"), "");
        for (const char* mistyped : {"[l aaa]", "[la]", "[bo~ZuR]", "[ʘa]", "[b o~ Z ouu R]", "[laugh"}) {
            VERIFY_REFUSED("unknown phoneme", said("fr", mistyped));
        }
    }

    void aSignThatTheLanguageLacksIsDoubted() {
        VERIFY_MENTIONS(doubtsIn("fr", "pour Žcrire"), "\"Žcrire\" has a sign");
        VERIFY_MENTIONS(doubtsIn("fr", "la fen?tre"), "\"fen?tre\" has a sign");
    }

    void aSmallKanaJoinsItsMora() {
        for (const auto& [text, phonemes] : std::map<std::string, std::string>{{"ヴゅ", "v y u"},
                                                                               {"う゛ぁ", "v a"},
                                                                               {"づぇ", "z e"},
                                                                               {"でぃぇ", "dy e"},
                                                                               {"てぇ", "ty e"},
                                                                               {"ふゃ", "hy a"},
                                                                               {"すぁ", "s w a"},
                                                                               {"くゎ", "k w a"},
                                                                               {"ほぅ", "h u"},
                                                                               {"ねぇ", "n e"},
                                                                               {"きぃ", "k i"},
                                                                               {"トォー", "t o o"},
                                                                               {"ぁ", "a"},
                                                                               {"んぁ", "N a"}}) {
            QCOMPARE(said("ja", text), phonemes);
        }
        VERIFY_MENTIONS(doubtsIn("ja", "なぃ"), "write it large");
    }

    void everyKanaWithEverySmallOneHasOneVowel() {
        const Language japanese = languageOf("ja");
        const auto isOwnVowel = [&](const std::string& own) { return isVowel(japanese.phones.classOf(own)); };
        const Pronouncer pronouncer(japanese.phones, japanese.spelling);
        for (const auto& [kana, own] : japanese.spelling.sounds) {
            QCOMPARE(pronouncer.pronounce(kana), own);
            for (const QChar small : QString(isOwnVowel(own.back()) ? "ぁぃぅぇぉゃゅょゎァュ" : "")) {
                const std::string smallKana = QString(small).toStdString();
                const std::vector<std::string> mora = pronouncer.pronounce(kana + smallKana);
                QVERIFY2(std::ranges::count_if(mora, isOwnVowel) == 1 &&
                             mora.back() == pronouncer.pronounce(smallKana).back(),
                         (kana + smallKana).c_str());
            }
        }
    }

    void romajiMayMarkItsLongVowels() {
        QCOMPARE(said("ja", "Tōkyō Ôsaka"), "t o o ky o o o o s a k a");
        QCOMPARE(said("ja", "ra\u0304men"), said("ja", "ラーメン"));
        QCOMPARE(said("ja", "Namida kon'ya desU"), "n a m i d a k o N y a d e s U");
    }

    void anotherLanguageIsSpelledInItsOwnSymbols() {
        const PhoneSet phones({{"a", PhoneClass::Vowel},
                               {"t", PhoneClass::Plosive},
                               {"ts", PhoneClass::Affricate},
                               {"sh", PhoneClass::Fricative}});
        QCOMPARE(joinSymbols(Pronouncer(phones, {}).pronounce("tsa atsha")), "ts a a t sh a");
    }
};

QTEST_GUILESS_MAIN(PronouncerTest)
#include "PronouncerTest.moc"
