#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/Filing.h"
#include "app/workflow/exchange/Export.h"
#include "app/workflow/exchange/Import.h"
#include "app/workflow/review/EditTake.h"
#include "app/workflow/script/ScriptDraft.h"
#include "app/workflow/upkeep/Verify.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/AudioStore.h"
#include "storage/bank/Backups.h"
#include "storage/formats/Text.h"
#include "tests/support/Program.h"
#include "tests/support/SmallDisk.h"
#include "tests/support/SoundServer.h"
#include "tests/support/Studio.h"
#include "tests/support/Test.h"

#include <QApplication>

#include <csignal>
#include <iostream>
#include <random>

namespace fs = std::filesystem;

namespace {

constexpr int takeCount = 4;
constexpr std::size_t nudgedSegment = 3;
const std::string annotatorFlag = "--be-the-annotator";
bool hasSmallDisks = false;

enum class Fault { Kill, Interrupt, FullDisk };

/// Moves a mark of take 2 by a key, and returns where the window says that it is stored; nothing if it says otherwise.
std::optional<double> nudge(Studio& studio, int step) {
    studio.window().workbench().openTake(2);
    studio.settle();
    studio.view().setFocus();
    studio.view().selectMark({nudgedSegment, MarkKind::Start});
    studio.press(step / 12 % 2 == 0 ? "Shift+Right" : "Shift+Left");
    return studio.textOf("storeState") == "All edits stored"
               ? std::optional(studio.marks().segments.at(nudgedSegment).start.time)
               : std::nullopt;
}

/// The studio in a process of its own, which tells each edit that the window has acknowledged.
int annotate(const Path& bank, const Scratch& scratch) {
    isolate(scratch);
    Studio studio(bank);
    for (int step = 0; step < 10; ++step) {
        const std::optional<double> time = studio.banner().empty() ? nudge(studio, step) : std::nullopt;
        if (!time) {
            std::cerr << studio.banner() << '\n';
            return 1;
        }
        std::cout << formatNumber(*time, 9) << std::endl;
    }
    return 0;
}

std::vector<Annotation> allMarks(const Bank& bank) {
    std::vector<Annotation> marks;
    for (const Take& take : bank.takes()) {
        marks.push_back(readWork(bank, take).annotation);
    }
    return marks;
}

std::map<Path, std::string> filesIn(const Path& folder) {
    std::map<Path, std::string> files;
    for (const Path& path : fs::recursive_directory_iterator(folder)) {
        files[path.lexically_relative(folder)] = fs::is_directory(path) ? "" : bytesOf(path);
    }
    return files;
}

}  // namespace

/// The real programs, cut short at random moments and kept short of room. After each fault the bank must be sound, hold
/// all that it had and all that was acknowledged, and let the work be finished.
class FaultTest : public QObject {
    Q_OBJECT

    struct Activity {
        std::vector<std::string> arguments;
        std::function<void(Program&, bool succeeded)> check;
        std::string origin = "built";
        std::function<void()> prepare = [] {};
        /// Called every few milliseconds while it runs.
        std::function<void(Program&)> attend = [](Program&) {};
    };

    Scratch _scratch;
    std::optional<SmallDisk> _disk;
    Path _bank = _scratch / "disk/bank";
    Path _exported = _scratch / "disk/exported";
    std::string _name = toText(_bank);
    TakeWork _corrected;
    std::mt19937 _random{static_cast<unsigned>(qEnvironmentVariableIntValue("VOCALISE_FAULT_SEED"))};

    [[nodiscard]] static std::unique_ptr<Program> start(const Activity& activity) {
        return std::make_unique<Program>(
            activity.arguments, Program::Rights::Usual,
            activity.arguments.front() == annotatorFlag ? QCoreApplication::arguments().front() : VOCALISE_PROGRAM);
    }

    /// Returns whether it has ended.
    static bool attend(const Activity& activity, Program& program, QDeadlineTimer deadline) {
        while (!program.endsWithin(1) && !deadline.hasExpired()) {
            activity.attend(program);
        }
        return program.endsWithin(0);
    }

    void reset(const Activity& activity) const {
        copyBank(_scratch / activity.origin, _bank);
        activity.prepare();
    }

    void requireSoundBank() const {
        for (const Defect& defect : verifyBank(_bank, {.repairs = false}).defects) {
            QVERIFY2(defect.kind == Defect::Kind::Recording, defect.text().c_str());
        }
        const Bank bank = Bank::open(_bank);
        const TakeWork work = readWork(bank, bank.take(1));
        QVERIFY(work.pitch == _corrected.pitch && work.annotation == _corrected.annotation);
        QCOMPARE(readRemarks(bank, 1).note, "kept");
    }

    /// Returns whether the fault struck.
    static bool stop(const Activity& activity, Program& program, Fault fault, qint64 moment) {
        if (!attend(activity, program, QDeadlineTimer(moment, Qt::PreciseTimer))) {
#ifdef Q_OS_UNIX
            kill(static_cast<pid_t>(program.process().processId()), fault == Fault::Kill ? SIGKILL : SIGINT);
#else
            program.process().kill();
#endif
        }
        return program.finish() == -1;
    }

    void suffer(const Activity& activity) {
        QFETCH(const Fault, fault);
        QFETCH(const int, times);
        if (fault == Fault::FullDisk && !_disk) {
            QSKIP("this system does not let a test mount a disk");
        }
        QElapsedTimer clock;
        clock.start();
        Program({"--version"}).finish();
        const qint64 loading = clock.elapsed();
        reset(activity);
        clock.restart();
        const std::unique_ptr<Program> unharmed = start(activity);
        attend(activity, *unharmed, QDeadlineTimer::Forever);
        qint64 length = clock.elapsed();
        QVERIFY2(unharmed->finish() == 0, unharmed->err().c_str());
        activity.check(*unharmed, true);
        double mostRoom = 2e6;
        for (int struck = 0, tries = 0; struck < times && !QTest::currentTestFailed(); ++tries) {
            QVERIFY(tries < 20 * times);
            reset(activity);
            const double share = std::uniform_real_distribution()(_random);
            if (fault == Fault::FullDisk) {
                _disk->leaveRoomFor(tries == 0 ? 0 : static_cast<std::uintmax_t>(share * mostRoom));
            }
            const std::unique_ptr<Program> program = start(activity);
            if (fault == Fault::FullDisk) {
                attend(activity, *program, QDeadlineTimer::Forever);
                _disk->makeRoom();
                QVERIFY2(program->finish() == 0 || (program->finish() == 1 && blamesFullDisk(program->err())),
                         program->err().c_str());
                program->finish() == 1 ? ++struck : mostRoom *= share;
            } else {
                const double earliest = 0.7 * static_cast<double>(std::min(loading, length));
                const auto moment = std::llround(std::lerp(earliest, static_cast<double>(length), share));
                stop(activity, *program, fault, moment) ? ++struck : length = std::max(moment, length * 9 / 10);
            }
            requireSoundBank();
            activity.check(*program, program->finish() == 0);
            requireSoundBank();
        }
    }

    static bool blamesFullDisk(const std::string& message) {
        return message.find("disk is full") != std::string::npos || message.find("No space") != std::string::npos;
    }

    static void addFaults(int kills) {
        QTest::addColumn<Fault>("fault");
        QTest::addColumn<int>("times");
        QTest::newRow("killed") << Fault::Kill << kills;
        QTest::newRow("Ctrl-C") << Fault::Interrupt << 3;
        QTest::newRow("full disk") << Fault::FullDisk << 5;
    }

    /// Every command either works or says why it cannot, and none changes a byte.
    void useReadOnlyBank(Program::Rights rights) const {
        const auto before = filesIn(_bank);
        const std::string out = toText(_scratch / "out");
        for (const std::vector<std::string>& arguments :
             std::vector<std::vector<std::string>>{{"takes", _name},
                                                   {"check", _name},
                                                   {"verify", _name},
                                                   {"build", _name},
                                                   {"export", _name, out, "--format", "htk", "--overwrite"},
                                                   {"sing", _name, "--lyrics", "la lune", "-o", out + ".wav"}}) {
            Program program(arguments, rights);
            QVERIFY2(program.finish() == 0, program.err().c_str());
        }
        for (const std::vector<std::string>& arguments :
             std::vector<std::vector<std::string>>{{"edit", _name, "t1", "--star"},
                                                   {"takes", _name, "--choose", "1"},
                                                   {"build", _name, "--retrain"},
                                                   {"backups", _name, "--make"},
                                                   {"import", _name, toText(_scratch / "more")}}) {
            Program program(arguments, rights);
            QCOMPARE(program.finish(), 1);
            VERIFY_MENTIONS(program.err(), "bank.sqlite: cannot write: the bank is read-only");
        }
        QVERIFY(filesIn(_bank) == before);
    }

private slots:
    void initTestCase() {
        isolate(_scratch);
        makeFolder(_scratch / "disk");
        if (hasSmallDisks) {
            _disk.emplace(_scratch / "disk");
        }
        const std::vector<std::string> lines = frenchLines(2 * takeCount);
        speakInto(_scratch / "audio", {lines.begin(), lines.begin() + takeCount});
        speakInto(_scratch / "more", {lines.begin() + takeCount, lines.end()});
        {
            Bank bank = makeBank(_scratch / "built", "fr");
            importRecordings(bank, {_scratch / "audio"});
            addToScript(bank, draftScript(bank, {.kind = ScriptRequest::Kind::List,
                                                 .source = _scratch / "more/prompts.tsv",
                                                 .layer = {"live"}}));
            buildBank(bank);
            editTake(bank, bank.take(1), {.done = true, .note = "kept", .octaves = 1, .from = 0.3, .to = 0.5});
            buildBank(bank);
            _corrected = readWork(bank, bank.take(1));
            QVERIFY(!_corrected.pitch.empty());
        }
        copyBank(_scratch / "built", _scratch / "unbuilt");
        Bank unbuilt = Bank::open(_scratch / "unbuilt");
        importRecordings(unbuilt, {.audioFolder = _scratch / "more", .layer = {"more"}});
    }

    void import_data() {
        addFaults(20);
    }
    void import() {
        suffer({{"import", _name, toText(_scratch / "more"), "--layer", "more"}, [this](Program& program, bool) {
                    Bank bank = Bank::open(_bank);
                    const std::size_t takes = bank.takes().size();
                    QVERIFY(takes == 2 * takeCount || (takes == takeCount && program.out().empty()));
                    importRecordings(bank, {.audioFolder = _scratch / "more", .layer = {"more"}});
                    QCOMPARE(bank.takes().size(), 2U * takeCount);
                    QCOMPARE(filesIn(bank.audioFolder()).size(), 2U * takeCount);
                }});
    }

    void build_data() {
        addFaults(20);
    }
    void build() {
        std::vector<Annotation> unharmed;
        const auto check = [&](Program&, bool succeeded) {
            Bank bank = Bank::open(_bank);
            const auto left =
                std::ranges::count_if(bank.takes(), [&](const Take& take) { return !isAnalysisFresh(bank, take); });
            const std::optional<Provenance> model = readModel(bank, "aligner").value().provenance;
            const BuildReport resumed = buildBank(bank);
            QCOMPARE(resumed.analysed, left);
            QVERIFY(!succeeded || resumed.analysed + resumed.aligned == 0);
            QCOMPARE(resumed.trained, model != readModel(bank, "aligner").value().provenance);
            unharmed = unharmed.empty() ? allMarks(bank) : unharmed;
            QVERIFY(allMarks(bank) == unharmed);
        };
        suffer({{"build", _name}, check, "unbuilt"});
    }

    void edit_data() {
        addFaults(10);
    }
    void edit() {
        std::optional<PitchCorrection> unharmed;
        suffer({{"edit", _name, "t1", "--octave", "1", "--text", "mon ami Pierre", "--note", "new"},
                [&](Program& program, bool) {
                    Bank bank = Bank::open(_bank);
                    const TakeWork work = readWork(bank, bank.take(2));
                    unharmed = unharmed.value_or(work.pitch);
                    QVERIFY(work.pitch == unharmed || work.pitch.empty());
                    QCOMPARE(bank.phones().sounded(work.annotation.phonemes()),
                             bank.phones().sounded(work.prompt.phonemes));
                    QVERIFY(program.out().empty() || (!work.pitch.empty() && work.prompt.text == "mon ami Pierre" &&
                                                      readRemarks(bank, 2).note == "new"));
                    refreshAnalysis(bank, 2);
                }});
    }

    void editInTheStudio_data() {
        addFaults(10);
    }
    void editInTheStudio() {
        std::vector<std::string> unharmed;
        suffer({{annotatorFlag, _name}, [&](Program& program, bool) {
                    const std::vector<std::string> told = splitSymbols(program.out());
                    unharmed = unharmed.empty() ? told : unharmed;
                    const Bank bank = Bank::open(_bank);
                    const Mark mark = readWork(bank, bank.take(2)).annotation.segments.at(nudgedSegment).start;
                    const auto stored =
                        mark.byPerson() ? std::ranges::find(unharmed, formatNumber(mark.time, 9)) - unharmed.begin() + 1
                                        : 0;
                    QVERIFY(stored == std::ssize(told) || stored == std::ssize(told) + 1);
                    for (const Backup& backup : listBackups(_bank)) {
                        QCOMPARE(summarise(backup).takes, takeCount);
                    }
                }});
    }

    void record_data() {
        addFaults(20);
    }
    void record() {
        REQUIRE_SOUND_SERVER();
        fs::remove(_scratch / "sound");
        const SoundServer server(_scratch);
        const std::unique_ptr<QProcess> singer = server.startSinging(whiteNoise(200, 0.1, SoundServer::rate));
        const auto hush = qScopeGuard([&] {
            singer->kill();
            singer->waitForFinished();
        });
        QElapsedTimer sinceKey;
        std::size_t keys = 0;
        const auto lead = [&](Program& program) {
            // It starts a take, stops it, and quits during another.
            const std::array<std::pair<const char*, int>, 4> plan{{{"\n", 0}, {"\n", 150}, {"\n", 500}, {"q\n", 200}}};
            if (keys < plan.size() && program.err().find("Next:") != std::string::npos &&
                (keys == 0 || sinceKey.hasExpired(plan.at(keys).second))) {
                program.process().write(plan.at(keys++).first);
                sinceKey.start();
            }
        };
        const auto check = [&](Program& program, bool) {
            Bank bank = Bank::open(_bank);
            for (const std::string_view verdict : split(program.out(), '\n')) {
                QVERIFY(verdict.empty() ||
                        bank.chosenTakeNamed(std::string(verdict.substr(0, verdict.find_first_of(":,")))));
            }
            std::vector<std::string> captured;
            std::ranges::transform(abandonedTakes(_bank), std::back_inserter(captured), storedAudioName);
            recoverTakes(bank);
            for (const std::string& file : captured) {
                QCOMPARE(std::ranges::count(bank.takes(), file, &Take::audioFile), 1);
            }
        };
        suffer({{"record", _name, "--guide", "none"}, check, "built", [&] { keys = 0; }, lead});
    }

    void exportOverOlderFiles_data() {
        addFaults(20);
    }
    void exportOverOlderFiles() {
        std::map<Path, std::string> unharmed;
        const auto putOlderFiles = [this] {
            fs::remove_all(_exported);
            for (const char* name : {"t0.sdif", "t2.sdif", "t3.wav"}) {
                _scratch.write(std::string("disk/exported/") + name, "older");
            }
        };
        const auto check = [&](Program&, bool succeeded) {
            auto files = filesIn(_exported);
            unharmed = unharmed.empty() ? files : unharmed;
            QVERIFY(!succeeded || files == unharmed);
            QVERIFY(files.contains("t0.sdif") && files.contains("t2.sdif") && files.contains("t3.wav"));
            for (const auto& [name, bytes] : files) {
                QVERIFY(toText(name).starts_with(".exporting") || bytes == "older" || bytes == unharmed.at(name));
            }
            _scratch.write("disk/exported/.exporting-early/lock", "");  // as if killed while it made its lock
            exportBank(Bank::open(_bank),
                       {.format = "sdif", .folder = _exported, .overwrite = true, .withAudio = true});
            QVERIFY(filesIn(_exported) == unharmed);
        };
        suffer({{"export", _name, toText(_exported), "--format", "sdif", "--audio", "--overwrite"},
                check,
                "built",
                putOlderFiles});
    }

    void aBankOnAReadOnlyDiskCanBeHeardAndExported() {
        if (!_disk) {
            QSKIP("this system does not let a test mount a disk");
        }
        copyBank(_scratch / "built", _bank);
        _disk->setReadOnly(true);
        const auto unlock = qScopeGuard([this] { _disk->setReadOnly(false); });
        useReadOnlyBank(Program::Rights::Usual);
        Studio studio(_bank);
        VERIFY_MENTIONS(studio.banner(), "read-only");
        QVERIFY(!nudge(studio, 0));
        VERIFY_MENTIONS(studio.banner(), "could not be stored");
        QVERIFY(!studio.marks().hasPersonsMarks());
    }

    void anEditToABankThatHasMovedIsTakenBack() {
        copyBank(_scratch / "built", _bank);
        const Path moved = Path(_bank) += "-moved";
        const auto putBack = qScopeGuard([&] { fs::remove_all(moved); });
        {
            Studio studio(_bank);
            fs::rename(_bank, moved);
            QVERIFY(!nudge(studio, 0));
            VERIFY_MENTIONS(studio.banner(), "could not be stored, and has been taken back: the bank is no longer at");
            QVERIFY(!studio.marks().hasPersonsMarks());
        }
        QVERIFY(!fs::exists(_bank));
    }

    void soCanOneInAReadOnlyFolder() {
        copyBank(_scratch / "built", _bank);
        fs::permissions(_bank, fs::perms::owner_write, fs::perm_options::remove);
        const auto unlock =
            qScopeGuard([this] { fs::permissions(_bank, fs::perms::owner_write, fs::perm_options::add); });
        useReadOnlyBank(Program::Rights::Ordinary);
    }

    void theStudioAndTheCommandLineShareABank() {
        copyBank(_scratch / "built", _bank);
        Studio studio(_bank);
        std::optional<double> stored;
        int step = 0;
        for (const std::vector<std::string>& arguments :
             std::vector<std::vector<std::string>>{{"import", _name, toText(_scratch / "more"), "--layer", "more"},
                                                   {"build", _name, "--retrain"},
                                                   {"edit", _name, "t2", "--text", "la plume", "--star"},
                                                   {"export", _name, toText(_scratch / "shared"), "--format", "htk"},
                                                   {"backups", _name, "--make"},
                                                   {"verify", _name}}) {
            Program program(arguments);
            Program rival({"build", _name});
            do {
                stored = nudge(studio, step++);
                QVERIFY2(stored && studio.banner().empty(), studio.banner().c_str());
            } while (!program.endsWithin(0) || !rival.endsWithin(0));
            QVERIFY2(program.finish() == 0, program.err().c_str());
            QVERIFY2(rival.finish() == 0, rival.err().c_str());
        }
        requireSoundBank();
        Bank bank = Bank::open(_bank);
        QVERIFY(readWork(bank, bank.take(2)).annotation.segments.at(nudgedSegment).start.time == stored);
        QVERIFY(bank.take(3).prompt.text == "la plume" && readRemarks(bank, 3).starred);

        QEvent activation(QEvent::ActivationChange);
        QApplication::sendEvent(&studio.window(), &activation);
        studio.settle();
        QCOMPARE(studio.window().workbench().catalogue().takes().size(), 2U * takeCount);

        Bank other = Bank::open(_bank);
        const Transaction endless(other.database());
        bank.database().script("PRAGMA busy_timeout = 1");
        VERIFY_REFUSED("another program has been writing", bank.choose(1));
    }
};

int main(int argc, char** argv) {
    const bool isAnnotator = argc == 3 && argv[1] == annotatorFlag;
    hasSmallDisks = !isAnnotator && SmallDisk::prepare();
    const QApplication application(argc, argv);
    if (isAnnotator) {
        return annotate(argv[2], Scratch());
    }
    FaultTest test;
    const Scratch temporary;  // for what killed programs leave
    qputenv("TMPDIR", toText(temporary / "").c_str());
    return QTest::qExec(&test, argc, argv);
}

#include "FaultTest.moc"
