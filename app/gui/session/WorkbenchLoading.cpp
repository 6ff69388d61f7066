#include "app/gui/session/Workbench.h"

#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/DisplacedMarks.h"

// This file holds the members of Workbench that open a take.

namespace vocalise::gui {

namespace {

/// A take of more seconds than this has its marks and tracks shown first, and its audio later. The limit is an
/// estimate.
constexpr double longestReadAtOnce = 30;

struct LoadedTake {
    Sound sound;
    TakeWork work;
    std::vector<Prompt> earlierPrompts;
    bool needsRefresh = false;
    int channel = 0;
};

/// Returns the other prompts under which a take has kept marks, each once.
std::vector<Prompt> earlierPromptsOf(const Bank& bank, const Take& take) {
    std::vector<Prompt> prompts;
    for (const DisplacedMarks& kept : readDisplacedMarks(bank, take)) {
        if (kept.prompt != take.prompt && std::ranges::count(prompts, kept.prompt) == 0) {
            prompts.push_back(kept.prompt);
        }
    }
    return prompts;
}

LoadedTake readForEditing(const Bank& bank, TakeId take, bool needsAudio) {
    const Take own = bank.take(take);
    LoadedTake loaded{.work = readWork(bank, own)};
    loaded.earlierPrompts = earlierPromptsOf(bank, own);
    loaded.sound = soundOfTake(bank, own, loaded.work.annotation, loaded.work.pitch);
    loaded.channel = own.channel;
    loaded.needsRefresh = (!loaded.work.pitch.empty() || analysedChannel(bank, own) != own.channel) &&
                          loaded.sound.hasUnits() && !isAnalysisFresh(bank, own);
    try {
        loaded.sound.waveform =
            needsAudio && own.seconds() <= longestReadAtOnce ? waveformOf(bank, own) : loaded.sound.waveform;
    } catch (const InputError&) {
        // The marks can still be shown. loadAudio() tries again, and reports the error.
    }
    return loaded;
}

}  // namespace

void Workbench::openTake(TakeId take, const Then& then) {
    if (!_catalogue.rowOf(take)) {  // Another program has added it, or it has been in the bin.
        openBank(_catalogue.folder(), [this, take, then] {
            if (_catalogue.rowOf(take)) {
                load(take, then);
            }
        });
    } else if (take == _take && take == _wanted && _sound.audio().length() > 0) {
        call(then);
    } else {
        load(take, then);
    }
}

void Workbench::load(TakeId take, const Then& then) {
    _wanted = take;
    _latestLoad = ++_loads;
    _whenAudible = {};
    const bool needsAudio = take != _take || _sound.audio().length() == 0 ||
                            (_catalogue.rowOf(take) && _catalogue[take].take.channel != _channel);
    const auto read = [this, take, needsAudio, number = _loads](const Bank& bank,
                                                                const Progress&) -> std::optional<LoadedTake> {
        if (number != _latestLoad) {
            return std::nullopt;
        }
        return readForEditing(bank, take, needsAudio);
    };
    const auto show = [this, take, then, needsAudio, number = _loads,
                       changes = _workChanges[take]](std::optional<LoadedTake> loaded) {
        if (number != _loads) {
            return;
        }
        if (changes != _workChanges[take]) {
            load(take, then);
            return;
        }
        loaded->sound.waveform = needsAudio ? loaded->sound.waveform : _sound.waveform;
        _sound = std::move(loaded->sound);
        _channel = needsAudio ? loaded->channel : _channel;
        _earlierPrompts = std::move(loaded->earlierPrompts);
        _work = std::make_shared<const TakeWork>(std::move(loaded->work));
        std::exchange(_take, take) == take ? emit soundChanged() : emit takeOpened();
        if (loaded->needsRefresh) {
            refresh(take);
        }
        _sound.audio().length() > 0 ? call(then) : loadAudio(then);
    };
    _store.run(_catalogue.folder(), read, show, reporter());
}

void Workbench::loadAudio(const Then& then) {
    _whenAudible = then;
    const auto read = [folder = _catalogue.folder(), take = _take](const Progress&) {
        const Bank bank = Bank::open(folder);
        return waveformOf(bank, bank.take(take));
    };
    _audioReader.run(read, [this, number = _loads](std::shared_ptr<const Waveform> waveform) {
        if (number == _loads) {
            _sound.waveform = std::move(waveform);
            emit soundChanged();
            call(std::exchange(_whenAudible, {}));
        }
    });
}

}  // namespace vocalise::gui
