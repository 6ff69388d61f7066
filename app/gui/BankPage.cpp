#include "app/gui/BankPage.h"

#include "app/gui/FindingList.h"
#include "app/gui/SingPanel.h"
#include "app/gui/SliceView.h"
#include "app/gui/SoundPanel.h"
#include "app/gui/Strings.h"
#include "app/gui/TakeList.h"

#include <QSplitter>
#include <QTabWidget>
#include <QVBoxLayout>

namespace vocalise::gui {

namespace {

QString subtitleOf(const Take& take, const Sound& sound) {
    const QString prompt = asText(take.prompt.text.empty() ? joinSymbols(take.prompt.phonemes) : take.prompt.text);
    return sound.tracks.size() > 0 ? prompt : BankPage::tr("Build the bank to see this take's pitch and phonemes");
}

}  // namespace

BankPage::BankPage(QWidget* parent)
    : QWidget(parent), _tabs(new QTabWidget), _takes(new TakeList), _findings(new FindingList), _slice(new SliceView),
      _soundPanel(new SoundPanel), _singPanel(new SingPanel) {
    _tabs->setDocumentMode(true);
    _tabs->addTab(_takes, tr("Takes"));
    _tabs->addTab(_findings, tr("Findings"));
    auto* side = new QSplitter(Qt::Vertical);
    side->addWidget(_tabs);
    side->addWidget(_slice);
    side->setStretchFactor(0, 1);

    auto* rule = new QFrame;
    rule->setFrameStyle(QFrame::HLine);
    rule->setFrameShadow(QFrame::Sunken);
    auto* main = new QWidget;
    auto* column = new QVBoxLayout(main);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(_soundPanel, 1);
    column->addWidget(rule);
    column->addWidget(_singPanel);

    auto* splitter = new QSplitter;
    splitter->addWidget(side);
    splitter->addWidget(main);
    splitter->setStretchFactor(1, 1);
    splitter->setCollapsible(1, false);
    splitter->setSizes({330, 900});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(splitter);
    setFocusProxy(_takes);

    connect(_takes, &TakeList::takeSelected, this, [this](TakeId take) {
        if (take != _shownTake) {
            showTake(take);
        }
    });
    connect(_findings, &FindingList::findingSelected, this, [this](const TakeFinding& own) {
        _takes->highlight(own.take);
        showTake(own.take, own.finding.time);
    });
    connect(&_soundPanel->view(), &SoundView::cursorMoved, this, &BankPage::showSlice);
    connect(&_loader, &TaskRunner::failed, _soundPanel, &SoundPanel::showHint);
}

void BankPage::showBank(const Path& folder, const std::string& language, std::vector<TakeSummary> takes) {
    if (folder != _folder) {
        _folder = folder;
        _song = nullptr;
        _singPanel->setLanguage(language);
        _singPanel->setCanSave(false);
        _takes->setTakes({});
    }
    _shownTake = 0;
    _soundPanel->showHint(
        takes.empty() ? tr("This bank has no takes yet.\nImport a folder of recordings, and then build the bank.")
                      : QString());
    _tabs->setTabText(_tabs->indexOf(_takes), tr("Takes (%1)").arg(takes.size()));
    _tabs->setTabText(_tabs->indexOf(_findings), tr("Findings"));
    _tabs->setCurrentWidget(_takes);
    _findings->setReport(std::nullopt);
    _takes->setTakes(std::move(takes));
}

void BankPage::showReport(CheckReport report) {
    _tabs->setTabText(_tabs->indexOf(_findings), tr("Findings (%1)").arg(report.findings.size()));
    _tabs->setCurrentWidget(_findings);
    _findings->setReport(std::move(report));
    _findings->setFocus();
}

void BankPage::showSong(const QString& title, std::shared_ptr<const Sound> sound) {
    _shownTake = 0;
    _song = std::move(sound);
    _singPanel->setCanSave(true);
    _soundPanel->showSound(tr("Sung"), title, _song);
    _soundPanel->play();
}

void BankPage::showTake(TakeId take, std::optional<double> time) {
    constexpr double closeUpSeconds = 1.6;
    _shownTake = take;
    const auto load = [folder = _folder, take](const Progress&) {
        const Bank bank = Bank::open(folder);
        const Take own = bank.take(take);
        return std::pair(own, std::make_shared<const Sound>(soundOfTake(bank, own)));
    };
    _loader.run(load, [this, time](const std::pair<Take, std::shared_ptr<const Sound>>& loaded) {
        const auto& [own, sound] = loaded;
        if (own.id != _shownTake) {
            return;
        }
        _soundPanel->showSound(asText(own.name), subtitleOf(own, *sound), sound);
        if (time) {
            _soundPanel->view().showTimes(*time - closeUpSeconds / 2, *time + closeUpSeconds / 2);
            _soundPanel->view().setCursorTime(*time);
        }
    });
}

void BankPage::showSlice(double time) {
    const auto measure = [sound = _soundPanel->view().sound(), time](const Progress&) {
        return sound && sound->tracks.size() > 0 && time > 0 ? sliceAt(sound->audio, sound->tracks.pitch, time)
                                                             : SpectrumSlice{};
    };
    _slicer.run(measure, [this](const SpectrumSlice& slice) { _slice->setSlice(slice); });
}

}  // namespace vocalise::gui
