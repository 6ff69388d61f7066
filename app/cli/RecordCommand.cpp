#include "analysis/Words.h"
#include "app/cli/ProgressBar.h"
#include "app/cli/RecordingCommands.h"
#include "app/cli/Tables.h"
#include "app/workflow/common/Filing.h"
#include "app/workflow/script/ScriptLines.h"
#include "recording/capture/Speaker.h"
#include "storage/formats/Text.h"

#include <QEventLoop>
#include <QFile>
#include <QTimer>

#include <iostream>

namespace vocalise::cli {

namespace {

using Phase = RecordingSession::Phase;

/// Reads lines of standard input on a thread that may outlive this object. The end of the input is reported as "q".
class TypedLines {
public:
    TypedLines() {
        std::thread([shared = _shared] {
            // Waiting in std::cin would hold a lock that a recent glibc needs in order to exit.
            QFile input;
            const bool isReadable = input.open(0, QIODevice::ReadOnly | QIODevice::Unbuffered);
            for (bool isOpen = true; isOpen;) {
                const std::string line = isReadable ? input.readLine().toStdString() : std::string();
                isOpen = !line.empty();
                const std::scoped_lock lock(shared->mutex);
                shared->lines.push_back(isOpen ? lowerCase(trimmed(line)) : "q");
                isOpen = isOpen && shared->lines.back() != "q";
            }
        }).detach();
    }

    [[nodiscard]] std::vector<std::string> take() const {
        const std::scoped_lock lock(_shared->mutex);
        return std::exchange(_shared->lines, {});
    }

private:
    struct Shared {
        std::mutex mutex;
        std::vector<std::string> lines;
    };

    std::shared_ptr<Shared> _shared = std::make_shared<Shared>();
};

class Terminal {
public:
    Terminal(const Bank& bank, const RecordCommand& command)
        : _bank(bank), _session(SessionScript::read(bank), listener()) {
        if (_session.lines().empty()) {
            throw fileError(bank.folder(), "has no script; write one with the script command");
        }
        SessionOptions options = command.session;
        options.guide.pace.beatsPerMinute = paceOf(bank).beatsPerMinute;
        _session.setOptions(options);
        std::unique_ptr<Microphone> microphone = openMicrophone(command.input);
        std::cerr << "Enter records, and stops. Or type a letter first: c checks the sound, r redoes, s skips, l "
                     "listens back, q quits.\n";
        _session.setMicrophone(std::move(microphone));
    }

    void run() {
        const TypedLines typed;
        QEventLoop loop;
        QTimer timer;
        QObject::connect(&timer, &QTimer::timeout, [&] {
            _session.poll();
            for (const std::string& line : typed.take()) {
                obey(line);
            }
            if ((_quits || _session.phase() == Phase::Closed) && !_session.awaitsVerdict()) {
                loop.quit();
            }
        });
        timer.start(RecordingSession::pollMilliseconds);
        loop.exec();
        if (!_failure.empty()) {
            throw InputError(_failure);
        }
    }

private:
    RecordingSession::Listener listener() {
        return {[this](const Audio& audio) { _speaker.emplace(audio); },
                printVerdict,
                printCheck,
                [this](const std::string& message) {
                    _failure = message;
                    _quits = true;
                },
                [this] { announce(); },
                [](const std::string& message) { warn({message}); }};
    }

    static void printVerdict(const ScriptLine& line, const Verdict& verdict, bool isLate) {
        const std::string lead = line.name + (isLate ? ", on a second look: " : ": ");
        for (const Finding& fault : verdict.faults) {
            std::cout << lead << fault.headline << ". " << fault.message << std::endl;
        }
        if (verdict.faults.empty()) {
            std::cout << lead << "Good." << std::endl;
        }
        if (!verdict.remark.empty()) {
            warn({verdict.remark});
        }
    }

    static void printCheck(const SoundCheck& check) { std::cout << "Sound check: " << describe(check) << std::endl; }

    void announce() {
        if (_session.phase() == Phase::Closed) {
            return;
        }
        const ScriptLine& line = _session.lines()[_session.current()];
        const bool isFinished = !_session.isLeft(_session.current()) && !_session.upcoming();
        const std::string prompt = line.name + "  " + line.prompt.text + "  [" + joinSymbols(line.prompt.phonemes) +
                                   ']' + (line.layer.pitch ? " on " + noteName(*line.layer.pitch) : "") +
                                   (line.layer.dynamic.empty() ? "" : ", " + line.layer.dynamic) +
                                   (line.comment.empty() ? "" : "  " + line.comment);
        static const std::map<Phase, std::string> words{{Phase::Listening, "Listening"},
                                                        {Phase::Recording, "Recording"},
                                                        {Phase::HearingRoom, "Stay silent"},
                                                        {Phase::HearingVoice, "Hold a note, as loud as you will sing"}};
        const auto word = words.find(_session.phase());
        const std::string said =
            word != words.end()
                ? word->second
                : (isFinished && _session.phase() == Phase::Ready ? "Nothing is left to record." : "Next: " + prompt);
        if (said != std::exchange(_said, said)) {
            std::cerr << said << std::endl;
        }
    }

    void obey(const std::string& key) {
        if (key.empty()) {
            _session.press();
        } else if (key == "c") {
            _session.checkSound();
        } else if (key == "r") {
            _session.redo();
        } else if (key == "s") {
            _session.skip();
        } else if (key == "l" && _session.takeToHear() != 0) {
            _session.halt();
            listenBack();
        } else if (key == "q") {
            _session.halt();
            _quits = true;
        } else {
            warn({key == "l" ? "there is no take to listen to" : inQuotes(key) + " is none of c, r, s, l and q"});
        }
    }

    void listenBack() {
        try {
            _speaker.emplace(_bank.audioOf(_bank.take(_session.takeToHear())).readAll());
        } catch (const InputError& error) {
            warn({error.what()});
        }
    }

    const Bank& _bank;
    std::optional<Speaker> _speaker;
    std::string _said;
    std::string _failure;
    bool _quits = false;
    RecordingSession _session;
};

}  // namespace

void runRecord(const RecordCommand& command) {
    Bank bank = Bank::open(command.bank);
    warn(recoverTakes(bank));
    Terminal(bank, command).run();
}

void listMicrophones() {
    std::cout << tableRow({"name", "channels", "rate", "id"});
    for (const InputDevice& device : inputDevices()) {
        std::cout << tableRow({device.name, std::to_string(device.channels), std::to_string(device.rate), device.id});
    }
}

}  // namespace vocalise::cli
