#include "app/workflow/upkeep/Housekeeping.h"
#include "analysis/dsp/Resample.h"
#include "analysis/phonetics/Edits.h"
#include "app/workflow/review/Corrections.h"
#include "app/workflow/review/DisplacedWork.h"
#include "app/workflow/review/EditTake.h"
#include "storage/bank/Mirror.h"
#include "storage/bank/Rescue.h"
#include "storage/bank/Script.h"
#include "tests/support/Program.h"
#include "tests/support/Test.h"

#include <random>

namespace fs = std::filesystem;

/// Works on a bank of the takes t0 to t3, whose ids are 1 to 4. The first says "Au clair de la lune".
class HousekeepingTest : public QObject {
    Q_OBJECT

    Scratch _scratch;
    Path _bank = _scratch / "work";
    std::string _said;

    int run(const std::string& command, std::vector<std::string> options = {}) {
        options.insert(options.begin(), {command, toText(_bank)});
        Program program(options);
        const int status = program.finish();
        _said = program.out() + program.err();
        return status;
    }

    /// Returns each take as NAME@LAYER, in brackets if it is not chosen.
    [[nodiscard]] std::string listed() const {
        std::vector<std::string> takes;
        for (const Take& take : Bank::open(_bank).takes()) {
            takes.push_back((take.chosen ? "" : "(") + take.name + '@' + take.layer.name + (take.chosen ? "" : ")"));
        }
        return joinSymbols(takes);
    }

    [[nodiscard]] TakeWork workOf(const std::string& name) const {
        const Bank bank = Bank::open(_bank);
        return readWork(bank, takeNamed(bank, name));
    }

    void editMarks(const std::function<Annotation(const Annotation&)>& edit) const {
        Bank bank = Bank::open(_bank);
        const TakeWork before = readWork(bank, bank.take(1));
        TakeWork after = before;
        after.annotation = edit(before.annotation);
        storeWork(bank, 1, before, after);
    }

    void fixEveryMark() const {
        editMarks([](const Annotation& marks) { return handOver(marks, 0, marks.duration, Origin::Person); });
    }

    static void addSecondTakeOf(Bank& bank, TakeId take) { bank.addTake(bank.take(take)); }

    /// Returns the first rule of a layout that is broken, or an empty text.
    static std::string brokenRuleOf(const BankLayout& layout) {
        std::map<std::string, std::set<LayerId>> layers;
        std::map<std::string, int> chosen;
        for (const auto& [id, line] : layout.lines) {
            layers[line.name].insert(line.layer);
        }
        for (const auto& [id, take] : layout.takes) {
            if (take.isInBin() && take.chosen) {
                return "a take in the bin is chosen";
            }
            if (!take.isInBin()) {
                layers[take.name].insert(take.layer);
                chosen[take.name] += take.chosen ? 1 : 0;
            }
        }
        if (std::ranges::any_of(layers, [](const auto& name) { return name.second.size() > 1; })) {
            return "a name is in two layers";
        }
        return std::ranges::all_of(chosen, [](const auto& name) { return name.second == 1; })
                   ? ""
                   : "a name has no chosen take, or several";
    }

    static void editAtRandom(BankLayout& layout, std::mt19937& random) {
        const auto any = [&](const auto& map) {
            return std::next(map.begin(), static_cast<int>(random() % map.size()))->first;
        };
        const auto name = [&] { return std::array{"main", "high", "t0", "t1-high", "'; --"}[random() % 5]; };
        std::vector<TakeId> takes{any(layout.takes), any(layout.takes), any(layout.takes)};
        takes.resize(1 + random() % 3);
        const auto kind = random() % 7;
        if (kind > 1) {
            std::erase_if(takes, [&](TakeId id) { return layout.takes.at(id).isInBin(); });
        }
        const LayerId layer = any(layout.layers);
        switch (kind) {
        case 0:
            removeTakes(layout, takes);
            break;
        case 1:
            restoreTakes(layout, takes);
            break;
        case 2:
            renameTakes(layout, takes, random() % 2 == 0 ? name() : "t{n}");
            break;
        case 3:
            mergeLayer(layout, layer, any(layout.layers));
            break;
        case 4:
            describeLayer(layout, layer, {name(), 60, "mf"});
            break;
        default:
            moveTakes(layout, takes, name());
        }
    }

    /// Imports two takes of "pair" to the layer "far". The second channel is 12 dB softer, and is returned.
    Audio importPair(std::vector<std::string> options) {
        const Audio close = AudioFile(_scratch / "audio/t0.wav").readAll();
        _scratch.write("stereo/pair.txt", frenchLines(1).front());
        options.insert(options.begin(), {toText(_scratch / "stereo"), "--layer", "far"});
        for (const double gain : {0.2, 0.25}) {
            writeChannels(_scratch / "stereo/pair.wav",
                          {close, shaped(close, [gain](double sample, double) { return gain * sample; })});
            run("import", options);
        }
        return AudioFile(_scratch / "stereo/pair.wav", 1).readAll();
    }

    [[nodiscard]] std::string microphonesOfPair() const {
        std::vector<std::string> takes;
        for (const Take& take : Bank::open(_bank).takes()) {
            if (take.name == "pair") {
                takes.push_back(joinSymbols(take.microphones, ",") + ':' + std::to_string(take.channel));
            }
        }
        return joinSymbols(takes);
    }

private slots:
    void initTestCase() { builtBank(_scratch, 4); }
    void init() { copyBank(_scratch / "bank", _bank); }

    void displacedMarksAreCountedAndComeBackWithTheirText() {
        fixEveryMark();
        const TakeWork marked = workOf("t0");
        QCOMPARE(run("edit", {"t0", "--text", "la"}), 0);
        const int displaced = countDisplacedMarks(marked.annotation, workOf("t0").annotation, false);
        VERIFY_ABOVE(displaced, 30);
        VERIFY_MENTIONS(_said, "displaces " + std::to_string(displaced) + " marks");
        QCOMPARE(run("edit", {"t0", "--text", "mon [laugh] ami"}), 0);
        VERIFY_MENTIONS(_said, "laugh");
        QCOMPARE(run("build"), 0);
        QCOMPARE(run("edit", {"t0", "--text", marked.prompt.text}), 0);
        QCOMPARE(_said, "Edited take 1, t0.\n");
        QVERIFY(workOf("t0") == marked);
    }

    void marksThatAnImportDisplacesComeBackToo() {
        QCOMPARE(run("edit", {"t0", "--done"}), 0);
        const TakeWork approved = workOf("t0");
        const std::string table = toText(_scratch.write("new.tsv", "name\ttext\nt0\tla\n"));
        QCOMPARE(run("import", {toText(_scratch / "audio"), "--prompts", table, "--replace-marks"}), 0);
        VERIFY_MENTIONS(_said, "displaces " + std::to_string(approved.annotation.segments.size() - 1) + " marks");
        QCOMPARE(run("edit", {"t0", "--text", approved.prompt.text}), 0);
        QVERIFY(workOf("t0") == approved);
    }

    void theApprovedMarksOfADoneTakeComeBackWithTheirPhonemes() {
        QCOMPARE(run("edit", {"t0", "--done"}), 0);
        const TakeWork approved = workOf("t0");
        QCOMPARE(run("edit", {"t0", "--phonemes", "l a"}), 0);
        VERIFY_MENTIONS(_said, "placed or approved, so it is no longer done");
        QVERIFY(!readRemarks(Bank::open(_bank), 1).done);
        QCOMPARE(run("edit", {"t0", "--phonemes", joinSymbols(approved.prompt.phonemes)}), 0);
        QCOMPARE(run("build"), 0);
        QVERIFY(workOf("t0").annotation == approved.annotation && readRemarks(Bank::open(_bank), 1).done);
        const std::string same = joinSymbols(approved.annotation.phonemes());
        QCOMPARE(run("edit", {"t0", "--text", "Au clair de la lune !", "--phonemes", same}), 0);
        QCOMPARE(_said, "Edited take 1, t0.\n");
        QVERIFY(workOf("t0").annotation == approved.annotation && readRemarks(Bank::open(_bank), 1).done);
    }

    void aMarkThatWasMovedMeanwhileWinsOverTheOneThatComesBack() {
        fixEveryMark();
        const TakeWork marked = workOf("t0");
        QCOMPARE(run("edit", {"t0", "--text", "Au clair"}), 0);
        const double moved = marked.annotation.segments[1].start.time - 0.02;
        editMarks([&](const Annotation& marks) { return moveMark(marks, {1}, moved); });
        QCOMPARE(run("edit", {"t0", "--text", marked.prompt.text}), 0);
        const Annotation back = workOf("t0").annotation;
        QCOMPARE(back.segments[1].start.time, moved);
        QCOMPARE(back.phonemes(), marked.annotation.phonemes());
        VERIFY_BELOW(countDisplacedMarks(marked.annotation, back, false), 6);
    }

    void aRemovedTakeKeepsEverythingUntilTheBinIsEmptied() {
        fixEveryMark();
        const TakeWork marked = workOf("t0");
        const Path audio = Bank::open(_bank).audioPathOf(Bank::open(_bank).take(1));
        QCOMPARE(run("edit", {"t0", "t2", "--remove"}), 0);
        QCOMPARE(listed(), "t1@main t3@main");
        QCOMPARE(run("edit", {"t0", "t9", "--done"}), 1);
        VERIFY_MENTIONS(_said, "has no take \"t0\" (it is in the bin), \"t9\"");
        QCOMPARE(run("takes", {"--choose", "1"}), 1);
        QCOMPARE(run("verify"), 0);
        QCOMPARE(run("export", {"--format", "htk", toText(_scratch / "labels")}), 0);
        QVERIFY(fs::exists(audio) && !fs::exists(_scratch / "labels/t0.lab") && fs::exists(_scratch / "labels/t1.lab"));
        QCOMPARE(run("edit", {"t0", "--restore"}), 0);
        QVERIFY(workOf("t0") == marked);
        QCOMPARE(run("edit", {"1", "--remove"}), 0);
        QCOMPARE(run("takes", {"--bin"}), 0);
        VERIFY_MENTIONS(_said, "seconds\n1\tt0\tmain\t");
        QCOMPARE(run("takes", {"--empty-bin"}), 0);
        QCOMPARE(_said, "Deleted 2 takes for good.\n");
        QVERIFY(!fs::exists(audio));
        QCOMPARE(run("verify"), 0);
        QCOMPARE(_said, "The bank is sound, with 2 takes.\n");
    }

    void anotherTakeStandsInAndKeepsARecordingThatItShares() {
        Bank bank = Bank::open(_bank);
        addSecondTakeOf(bank, 1);
        QCOMPARE(run("edit", {"t0", "--remove"}), 0);
        VERIFY_MENTIONS(_said, "Take 1 is now the chosen one");
        QCOMPARE(run("edit", {"t0", "--restore"}), 0);
        QCOMPARE(bank.chosenTakeNamed("t0"), 5);
        QCOMPARE(run("edit", {"5", "--remove"}) + run("takes", {"--empty-bin"}), 0);
        QCOMPARE(bank.audioOf(bank.take(1)).length(), bank.take(1).length);
    }

    void takesMoveAndAreRenamedManyAtOnce() {
        Bank bank = Bank::open(_bank);
        addScriptLine(bank, {.name = "t1", .prompt = bank.take(2).prompt});
        QCOMPARE(run("edit", {"t0", "t1", "--layer", "haut é"}), 0);
        QCOMPARE(listed(), "t0@haut é t1-haut é@haut é t2@main t3@main");
        QCOMPARE(run("edit", {"t1-*", "--layer", "main"}), 0);
        QCOMPARE(run("edit", {"t*", "--rename", "{n}_{name}"}), 0);
        QCOMPARE(listed(), "1_t0@haut é 2_t1@main 3_t2@main 4_t3@main");
        QCOMPARE(readScript(bank).at(0).name, "2_t1");
        QCOMPARE(run("edit", {"1_t0", "--rename", "2_t1"}), 1);
        QCOMPARE(run("edit", {"*", "--rename", "same"}), 1);
        VERIFY_MENTIONS(_said, "put {name} or {n}");
        QCOMPARE(run("edit", {"*"}), 2);
        QCOMPARE(listed(), "1_t0@haut é 2_t1@main 3_t2@main 4_t3@main");
    }

    void layersAreRenamedDescribedAndMerged() {
        QCOMPARE(run("edit", {"t0", "--layer", "a"}) + run("edit", {"t1", "--layer", "b"}), 0);
        QCOMPARE(run("layers", {"main", "--rename", "low", "--pitch", "C3", "--colour", "dark"}), 0);
        QCOMPARE(run("layers", {"a", "--rename", "b"}), 1);
        QCOMPARE(run("layers", {"a", "c", "--merge-into", "low"}), 1);
        QCOMPARE(listed(), "t0@a t1@b t2@low t3@low");
        QCOMPARE(run("layers", {"a", "b", "--merge-into", "low"}), 0);
        QCOMPARE(_said, "name\tpitch\tdynamic\tcolour\ttakes\tprompts\nlow\tC3\t\tdark\t4\t0\n");
        QCOMPARE(run("layers", {"low", "--pitch", "none"}), 0);
        QVERIFY(!Bank::open(_bank).layers().at(0).pitch);
    }

    void newAudioKeepsTheMarksOnlyIfItIsAsLong() {
        fixEveryMark();
        QCOMPARE(run("edit", {"t0", "t1", "--done", "--note", "hum", "--octave", "1", "--from", "0.4", "--to", "0.5"}),
                 0);
        const TakeWork marked = workOf("t0");
        const TakeWork approved = workOf("t1");
        makeFolder(_scratch / "clean");
        writeAudio(_scratch / "clean/t0.flac", resample(AudioFile(_scratch / "audio/t0.wav").readAll(), 44100));
        writeAudio(_scratch / "clean/t1.wav", AudioFile(_scratch / "audio/t1.wav").read(2000, 20000));
        QCOMPARE(run("edit", {"t0", "t1", "t2", "--replace-audio", toText(_scratch / "clean")}), 0);
        VERIFY_MENTIONS(_said, "take \"t2\" keeps its audio");
        VERIFY_MENTIONS(_said, "will stay with the old recording in the bin");
        QCOMPARE(run("build") + run("verify"), 0);
        QCOMPARE(listed(), "t2@main t3@main t0@main t1@main");
        const Bank bank = Bank::open(_bank);
        QVERIFY(bank.take(5).rate == 44100 && readRemarks(bank, 5).done &&
                readRemarks(bank, 6) == Remarks{.note = "hum"});
        QVERIFY(personsPart(workOf("t0").annotation) == personsPart(marked.annotation) &&
                workOf("t0").pitch == marked.pitch);
        QCOMPARE(run("edit", {"t1", "--restore"}), 0);
        QVERIFY(workOf("t1") == approved);

        fs::remove(bank.audioPathOf(bank.take(3)));
        QCOMPARE(run("edit", {"t2", "--replace-audio", toText(_scratch / "audio/t2.wav")}), 0);
        QCOMPARE(_said, "Put back 1 recording that the bank had lost.\n");
        QCOMPARE(run("verify"), 0);
    }

    /// Each edit keeps the rules, is stored as it is, reaches the mirror, and can be undone.
    void anySequenceOfEditsKeepsTheBankInOrder() {
        Bank bank = Bank::open(_bank);
        for (const TakeId take : {1, 1, 2}) {
            addSecondTakeOf(bank, take);
        }
        addScriptLine(bank, {.name = "t1", .prompt = bank.take(2).prompt});
        writeGuide(bank, {}, {"guide", bank.take(1).audioFile});
        std::mt19937 random(20);
        std::vector<BankLayout> history{readLayout(bank)};
        for (int step = 0; step < 300; ++step) {
            BankLayout layout = history.back();
            if (!errorOf([&] { editAtRandom(layout, random); }).empty()) {
                continue;
            }
            QCOMPARE(brokenRuleOf(layout), "");
            storeLayout(bank, history.back(), layout);
            QVERIFY(readLayout(bank) == history.emplace_back(layout));
            if (step % 10 == 0) {
                updateMirror(bank);
                QVERIFY(readLayout(openBackup(mirrorAndBackups(_bank).at(0))) == layout);
            }
        }
        VERIFY_ABOVE(history.size(), 150U);
        QVERIFY(listBackups(_bank).empty());  // The mirror was never written anew.
        for (; history.size() > 1; history.pop_back()) {
            storeLayout(bank, history.back(), history.end()[-2]);
        }
        QVERIFY(readLayout(bank) == history.front());
    }

    void anEditDoesNotOverwriteAnothersMeanwhile() {
        Bank bank = Bank::open(_bank);
        const BankLayout before = readLayout(bank);
        BankLayout after = before;
        renameTakes(after, std::array<TakeId, 1>{1}, "mine");
        QCOMPARE(run("edit", {"t0", "--rename", "theirs"}), 0);
        VERIFY_REFUSED("changed elsewhere", storeLayout(bank, before, after));
    }

    void anotherMicrophoneKeepsTheMachinesMarksUntilTheyAreRealigned() {
        importPair({"--microphones", "close, room"});
        QCOMPARE(run("build"), 0);
        const Annotation before = workOf("pair").annotation;
        QVERIFY(!before.hasPersonsMarks() && !workOf("pair").mismatch);
        QCOMPARE(run("edit", {"pair", "--microphone", "room"}), 0);
        QCOMPARE(run("build"), 0);
        QVERIFY(workOf("pair").annotation == before);
        QCOMPARE(run("build", {"--retrain"}), 0);
        QVERIFY(workOf("pair").annotation != before);
    }

    void anotherMicrophoneKeepsAPersonsWorkAndIsAnalysedAnew() {
        importPair({"--microphones", "close, room"});
        QCOMPARE(run("build"), 0);
        QCOMPARE(run("edit", {"pair", "--octave", "1", "--from", "0.4", "--to", "0.5", "--done"}), 0);
        const TakeWork before = workOf("pair");
        QCOMPARE(run("edit", {"*", "--microphone", "room"}), 0);
        VERIFY_MENTIONS(_said, "Takes that lack it, and keep their microphone: 4.");
        QCOMPARE(microphonesOfPair(), "close,room:1 close,room:1");
        QCOMPARE(run("takes", {"--search", "pair"}), 0);
        VERIFY_MENTIONS(_said, "\tno\t");
        VERIFY_MENTIONS(_said, "\troom\n");
        const std::vector<std::string> song{
            "--lyrics",  "la", "-o",      toText(_scratch / "la.wav"), "--layer", "1=far",
            "--dynamic", "pp", "--units", toText(_scratch / "la.tsv")};
        QCOMPARE(run("sing", song), 0);
        VERIFY_MENTIONS(_said, "earlier microphone until the next build: 1");
        VERIFY_MENTIONS(bytesOf(_scratch / "la.tsv"), "\tfar\n");
        QCOMPARE(run("build"), 0);
        const TakeWork after = workOf("pair");
        QVERIFY(after.pitch == before.pitch && !after.pitch.empty());
        QCOMPARE(after.annotation.phonemeLabels(), before.annotation.phonemeLabels());
        QCOMPARE(run("sing", song), 0);
        QVERIFY(_said.find("microphone") == std::string::npos);

        QCOMPARE(run("layers", {"far", "--microphones", "l'été; --,b", "--microphone", "1"}), 0);
        QCOMPARE(microphonesOfPair(), "l'été; --,b:0 l'été; --,b:0");
        QCOMPARE(run("edit", {"pair", "--microphone", "hall"}), 1);
        VERIFY_MENTIONS(_said, "they have \"b\", ");
        QCOMPARE(run("edit", {"t0", "--microphones", "a,b"}), 1);
        QCOMPARE(run("edit", {"pair", "--microphones", "a,a"}), 2);
        QCOMPARE(run("record", {"--channel", "1=a,1=b"}), 2);
        QCOMPARE(run("sing", {"--lyrics", "la", "-o", toText(_scratch / "la.wav"), "--dynamic", "2=pp"}), 1);
    }

    void anExportTakesAnyMicrophoneAndLeavesTheBankAlone() {
        const Audio room = importPair({});
        Bank::open(_bank).database().execute("DELETE FROM microphone");  // as in an earlier version
        QCOMPARE(run("build"), 0);
        QCOMPARE(run("export", {"--format", "htk", "--audio", "--microphone", "2", toText(_scratch / "room")}), 0);
        VERIFY_MENTIONS(_said, "are exported as they are: 4");
        AudioFile exported(_scratch / "room/pair.wav");
        QVERIFY(exported.channels() == 1 && exported.readAll().samples == room.samples);
        QCOMPARE(run("export", {"--format", "nnsvs", "--microphone", "2", toText(_scratch / "voice")}), 0);
        VERIFY_NEAR(levelDb(AudioFile(_scratch / "voice/wav/pair.wav").readAll(), 0, 1), levelDb(room, 0, 1), 0.2);
        QCOMPARE(microphonesOfPair(), ":0 :0");
        QCOMPARE(run("export", {"--format", "utau", "--microphone", "hall", toText(_scratch / "hall")}), 1);
        QCOMPARE(run("edit", {"pair", "--microphone", "2"}), 0);
        QCOMPARE(microphonesOfPair(), ",:1 ,:1");
    }

    void microphonesAreRestoredRescuedAndKeptWithNewAudio() {
        importPair({"--microphones", "close,room", "--channel", "2"});
        const std::string named = microphonesOfPair();
        const Backup backup = makeBackup(Bank::open(_bank));
        QCOMPARE(run("edit", {"pair", "--microphones", "a,b", "--microphone", "a"}), 0);
        QCOMPARE(run("backups", {"--restore", toText(backup.file.stem())}), 0);
        QCOMPARE(microphonesOfPair(), named);
        rescueDatabase(_bank);
        QCOMPARE(microphonesOfPair(), named);
        removeDatabase(Bank::databasePathIn(_bank));  // Only the mirror is left.
        rescueDatabase(_bank);
        QCOMPARE(microphonesOfPair(), named);
        const Audio other = AudioFile(_scratch / "audio/t1.wav").readAll();
        writeChannels(_scratch / "clean.wav", {other, other});
        QCOMPARE(run("edit", {"pair", "--replace-audio", toText(_scratch / "clean.wav")}), 0);
        QCOMPARE(microphonesOfPair(), "close,room:1 close,room:1");
    }
};

QTEST_GUILESS_MAIN(HousekeepingTest)
#include "HousekeepingTest.moc"
