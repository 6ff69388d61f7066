#include "app/workflow/common/Filing.h"

#include "app/workflow/common/MicrophoneNames.h"
#include "storage/Leftovers.h"
#include "storage/bank/AudioStore.h"
#include "storage/formats/Text.h"

#include <QDateTime>

#include <atomic>

#ifndef _WIN32
#include <fcntl.h>
#include <unistd.h>
#endif

namespace vocalise {

namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t headerBytes = 128;

Path incomingFolder(const Path& bankFolder) {
    return bankFolder / "incoming";
}

std::vector<Path> incomingTakes(const Path& bankFolder) {
    std::vector<Path> files = entriesOf(incomingFolder(bankFolder));
    std::erase_if(files, [](const Path& file) { return file.extension() != ".wav"; });
    std::ranges::sort(files);
    return files;
}

std::unique_ptr<QLockFile> lockFor(const Path& file) {
    return lifelongLock(Path(file) += ".lock");
}

Path namesFileOf(const Path& file) {
    return Path(file) += ".microphones";
}

/// Returns the microphones of an incoming file. If their names are lost, the take is still worth having.
std::vector<std::string> incomingMicrophones(const Path& file, int channels) {
    std::vector<std::string> warnings;
    try {
        constexpr std::size_t mostBytes = 1 << 16;
        const std::string text = composed(readBytes(namesFileOf(file), mostBytes));
        const std::vector<std::string_view> lines = split(text, '\n');
        return microphonesOfFile(file, channels, std::vector<std::string>(lines.begin(), lines.end()), warnings);
    } catch (const InputError&) {
        return microphonesOfFile(file, channels, {}, warnings);
    }
}

void removeIncoming(const Path& file) {
    std::error_code ignored;
    fs::remove(file, ignored);
    fs::remove(namesFileOf(file), ignored);
}

/// Returns the script line of an incoming file, which is named for its line and its time: 12-20260131T093000123-4.wav.
ScriptLine lineOf(const Path& file, std::span<const ScriptLine> script, const Bank& bank) {
    const std::string stem = toText(file.stem());
    const auto found = std::ranges::find(script, stem.substr(0, stem.find('-')),
                                         [](const ScriptLine& line) { return std::to_string(line.id); });
    return found != script.end() ? *found
                                 : ScriptLine{0, "recovered-" + stem, {"recovered-" + stem}, completed({}, bank)};
}

}  // namespace

InputError movedBankError(const Path& bankFolder) {
    return InputError{"the bank is no longer at " + toText(bankFolder) +
                      "; if it has been moved or renamed, open it at its new place"};
}

IncomingFile::IncomingFile(const Path& bankFolder, std::int64_t line, std::span<const std::string> microphones) {
    static std::atomic<int> count = 0;
    const std::string time = QDateTime::currentDateTimeUtc().toString("yyyyMMddThhmmsszzz").toStdString();
    if (!Bank::existsAt(bankFolder)) {  // A take in a folder that is no bank would never be found.
        throw movedBankError(bankFolder);
    }
    makeFolder(incomingFolder(bankFolder));
    _path = incomingFolder(bankFolder) / (std::to_string(line) + '-' + time + '-' + std::to_string(++count) + ".wav");
    _lock = lockFor(_path);
    if (!_lock->tryLock()) {
        throw fileError(_path, "cannot write: the disk is full, or the folder is read-only");
    }
    if (!std::ranges::all_of(microphones, &std::string::empty)) {
        writeFile(namesFileOf(_path), joinSymbols(microphones, "\n"));
    }
#ifndef _WIN32
    _folder = ::open(incomingFolder(bankFolder).c_str(), O_RDONLY | O_CLOEXEC);
#endif
}

IncomingFile::~IncomingFile() {
    _lock.reset();
#ifndef _WIN32
    // A lock that has moved with the bank would keep the take from being recovered for as long as this program runs.
    if (_folder >= 0) {
        ::unlinkat(_folder, (_path.filename() += ".lock").c_str(), 0);
        ::close(_folder);
    }
#endif
}

bool IncomingFile::exists() const {
#ifndef _WIN32
    if (_folder >= 0) {
        return ::faccessat(_folder, _path.filename().c_str(), F_OK, 0) == 0;
    }
#endif
    std::error_code error;
    return fs::exists(_path, error);
}

std::optional<TakeId> fileTake(Bank& bank, const Path& file, const ScriptLine& line, const CaptureFaults& faults) {
    std::error_code error;
    std::optional<TakeId> id;
    // The header of a file with many channels is longer.
    if (fs::file_size(file, error) > headerBytes && AudioFile(file).length() > 0) {
        const AudioFile audio(file);
        Take take{0, line.name,    line.prompt,   completed(line.layer, bank), true, storedAudioName(file),
                  0, audio.rate(), audio.length()};
        take.microphones = incomingMicrophones(file, audio.channels());
        take.channel = channelForNewTake(bank, take);
        makeFolder(bank.audioFolder());
        // A hard link needs no room for a copy, so it works on a full disk.
        fs::create_hard_link(file, bank.audioFolder() / take.audioFile, error);
        AudioIntake intake(bank);
        intake.add(file, take.audioFile);
        Transaction transaction(bank.database());
        const std::optional<TakeId> chosen = bank.chosenTakeNamed(line.name);
        id = bank.addTake(take);
        bank.choose(chosen.value_or(*id));
        writeCapture(bank, *id, faults);
        intake.seal(bank);
        transaction.commit();
        intake.keep();
    }
    removeIncoming(file);
    return id;
}

std::vector<Path> abandonedTakes(const Path& bankFolder) {
    std::vector<Path> files = incomingTakes(bankFolder);
    std::erase_if(files, [](const Path& file) {
        const std::unique_ptr<QLockFile> lock = lockFor(file);
        std::error_code error;
        return fs::file_size(file, error) <= headerBytes ||
               (!lock->tryLock() && lock->error() == QLockFile::LockFailedError);
    });
    return files;
}

std::vector<std::string> recoverTakes(Bank& bank) {
    std::error_code error;
    std::vector<std::string> notes;
    for (const Path& file : incomingTakes(bank.folder())) {
        // On a full disk no lock can be made, and then no take can be filed either.
        const std::unique_ptr<QLockFile> lock = lockFor(file);
        if (!lock->tryLock() || !fs::exists(file, error)) {
            if (lock->error() != QLockFile::LockFailedError && !lock->isLocked()) {
                notes.push_back(toText(file) + ": is kept, and is added to the bank once the disk can be written to");
            }
            continue;
        }
        try {
            const ScriptLine line = lineOf(file, readScript(bank), bank);
            const bool wasFiled = fs::file_size(file, error) > headerBytes &&
                                  std::ranges::count(bank.takes(), storedAudioName(file), &Take::audioFile) > 0;
            if (wasFiled) {
                removeIncoming(file);
            } else if (const std::optional<TakeId> take = fileTake(bank, file, line, {.interrupted = true})) {
                notes.push_back("recovered " + formatNumber(bank.take(*take).seconds(), 1) + " s of take " +
                                inQuotes(line.name) + ", whose recording was interrupted");
            }
        } catch (const InputError& failure) {
            notes.push_back(std::string("an interrupted take is kept, but cannot be added yet: ") + failure.what());
        }
    }
    return notes;
}

}  // namespace vocalise
