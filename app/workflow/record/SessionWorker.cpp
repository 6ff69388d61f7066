#include "app/workflow/record/SessionWorker.h"

#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/Filing.h"
#include "storage/formats/LiveWav.h"
#include "storage/formats/Text.h"

namespace vocalise {

class SessionWorker::Sink final : public TakeSink {
public:
    Sink(SessionWorker& worker, ScriptLine line, TakeFormat format, HeardGuide guide)
        : _worker(worker), _line(std::move(line)), _format(std::move(format)), _guide(std::move(guide)) {}

    void write(std::span<const float> samples) override {
        if (!_wav) {
            _file = std::make_shared<IncomingFile>(_worker._folder, _line.id, _format.microphones);
            _wav = std::make_shared<LiveWav>(_file->path(), _format.rate, _format.bits,
                                             static_cast<int>(_format.microphones.size()));
        }
        _wav->write(samples);
    }

    void finish(const CaptureFaults& faults, const std::string& error) override {
        const SampleIndex written = _wav ? _wav->length() : 0;
        const std::string seconds = formatNumber(static_cast<double>(written) / _format.rate, 1) + " s";
        const std::string loss =
            error.empty() ? ""
                          : (written > 0 ? " The take is cut off after " + seconds + ", and the rest of it is lost."
                                         : " The take is not recorded.");
        if (!error.empty()) {
            _worker.post(Failure{withFullStop(error) + loss});
        }
        if (!_wav) {
            return;
        }
        // Closing waits for the disk, which the recorder's thread should not.
        _worker.enqueue([&worker = _worker, wav = std::move(_wav), file = std::move(_file), line = _line, faults,
                         guide = _guide, loss, seconds, hasSound = written > 0]() mutable {
            wav.reset();
            std::optional<TakeId> take;
            try {
                take = fileTake(worker.ownBank(), file->path(), line, faults);
            } catch (const std::exception& failure) {
                const std::string fate = file->exists()
                                             ? " The " + seconds +
                                                   " that were written lie in the bank's folder \"incoming\", and are "
                                                   "added when the bank is next opened or built."
                                             : " The take is lost with its file.";
                file.reset();
                worker.post(Failure{withFullStop(failure.what()) + loss + (hasSound ? fate : "")});
            }
            if (take) {
                naming("take " + inQuotes(line.name) + " is stored, but cannot be checked",
                       [&] { worker.judge(*take, faults, guide); });
            }
        });
    }

private:
    /// Returns an error's message with one full stop, so that a sentence can follow.
    static std::string withFullStop(const std::string& message) {
        return message.ends_with('.') ? message : message + '.';
    }

    SessionWorker& _worker;
    ScriptLine _line;
    TakeFormat _format;
    HeardGuide _guide;
    std::shared_ptr<IncomingFile> _file;
    std::shared_ptr<LiveWav> _wav;
};

Standings standingsOf(const Bank& bank, const TakeChecks& checks) {
    std::map<TakeId, std::vector<Finding>> faults = checks.faults();
    Standings standings;
    for (const Take& take : bank.takes()) {
        LineStatus& status = standings[take.name];
        ++status.takes;
        if (take.chosen) {
            status.chosen = take.id;
            status.isChecked = checks.find(take.name) != nullptr;
            status.faults =
                forTheSinger(status.isChecked ? std::move(faults[take.id]) : faultsBeforeBuilding(bank, take));
        }
    }
    return standings;
}

SessionWorker::SessionWorker(Path folder) : _folder(std::move(folder)) {
    _verdictThread.setMaxThreadCount(1);
    _buildThread.setMaxThreadCount(1);
    _buildThread.setThreadPriority(QThread::LowPriority);
}

SessionWorker::~SessionWorker() {
    _isClosing = true;
    while (_jobs > 0) {  // each thread may still give the other a last job
        _verdictThread.waitForDone();
        _buildThread.waitForDone();
    }
}

std::unique_ptr<TakeSink> SessionWorker::sinkFor(const ScriptLine& line, TakeFormat format, HeardGuide guide) {
    return std::make_unique<Sink>(*this, line, std::move(format), std::move(guide));
}

void SessionWorker::enqueue(std::function<void()> work) {
    ++_jobs;
    _verdictThread.start([this, work = std::move(work)] {
        try {
            work();
        } catch (const std::exception& error) {
            post(Failure{messageOf(error)});
        }
        --_jobs;
    });
}

void SessionWorker::later(std::function<void(Bank&)> work) {
    enqueue([this, work = std::move(work)] { work(ownBank()); });
}

Bank& SessionWorker::ownBank() {
    if (!Bank::existsAt(_folder)) {
        _bank.reset();
        throw movedBankError(_folder);
    }
    try {
        if (_bank) {
            _bank->database().requireWritable();
            return *_bank;
        }
    } catch (const InputError&) {
        // The disk may have room again, or the bank's file may have been replaced.
    }
    return *(_bank = Bank::open(_folder));
}

void SessionWorker::judge(TakeId take, CaptureFaults faults, const HeardGuide& guide) {
    // A take is rejected if most of it is the guide. The share was not fitted to data.
    constexpr double largestShareOfGuide = 0.5;
    Bank& bank = ownBank();
    const Take stored = bank.take(take);
    if (guide.sound && shareOfGuide(bank.audioOf(stored).readAll(), *guide.sound, guide.offset) > largestShareOfGuide) {
        faults.onlyGuide = true;
        writeCapture(bank, take, faults);
    }
    post(judgeTake(bank, take, _known, _comparedLayers.insert(stored.layer.name).second));
    surveySoon(true);
}

void SessionWorker::checkSound(std::vector<SoundSample> samples, const Layer& layer) {
    later([this, samples = std::move(samples), layer](const Bank& bank) {
        _known.update(bank);
        post(vocalise::checkSound(samples, layer, _known));
    });
}

void SessionWorker::surveySoon(bool builds) {
    if (builds) {
        _needsBuild = true;
    }
    if (_isClosing || _isSurveyQueued.exchange(true)) {
        return;
    }
    ++_jobs;
    _buildThread.start([this] {
        _isSurveyQueued = false;
        const Progress progress([this](Stage, double) {
            if (_isClosing) {
                throw Cancelled();
            }
        });
        try {
            Bank bank = Bank::open(_folder);
            if (_needsBuild.exchange(false)) {
                buildBank(bank, {.jobs = 1}, progress);
            }
            _surveyed.update(bank, progress);
            LevelAims aims;
            for (const Layer& layer : bank.layers()) {
                aims.try_emplace(layer.name, layer, _surveyed);
            }
            post(std::move(aims));
            // The thread of the verdicts adds the takes recorded since, so that the standings are never older than a
            // verdict.
            later([this, surveyed = _surveyed](const Bank& own) {
                _known = surveyed;
                _known.update(own);
                post(standingsOf(own, _known));
            });
        } catch (const Cancelled&) {
            // The next build goes on from here.
        } catch (const std::exception& error) {
            post(Warning{std::string("the takes cannot be built: ") + error.what()});
        }
        --_jobs;
    });
}

void SessionWorker::post(News news) {
    const std::scoped_lock lock(_mutex);
    _news.push_back(std::move(news));
}

std::vector<SessionWorker::News> SessionWorker::collect() {
    const std::scoped_lock lock(_mutex);
    return std::exchange(_news, {});
}

bool SessionWorker::isBusy() const {
    const bool isWorking = _jobs > 0;
    const std::scoped_lock lock(_mutex);
    return isWorking || !_news.empty();
}

}  // namespace vocalise
