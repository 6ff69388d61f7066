#include "app/gui/record/ScriptPreview.h"

#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/TaskBar.h"
#include "app/gui/common/Widgets.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace vocalise::gui {

namespace {

constexpr int previewedPhonemes = 1;  // the column

}  // namespace

ScriptPreview::ScriptPreview(Path bank, std::function<ScriptRequest()> request)
    : _bank(std::move(bank)), _request(std::move(request)), _list(new QTreeWidget), _report(plainLabel("scriptReport")),
      _gaps(new ElidedLabel("scriptGaps")), _problem(plainLabel("scriptProblem")), _word(new QLineEdit),
      _strike(new QPushButton(tr("&Strike"))), _correct(new QPushButton(tr("Correct the &Phonemes"))) {
    setTitle(tr("The prompts"));
    layOut();
    connect(_list, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
        _word->setText(item != nullptr ? item->text(0).section(' ', 0, 0) : QString());
        emit completeChanged();
    });
    connect(_list, &QTreeWidget::itemDoubleClicked, this, &ScriptPreview::editPhonemes);
    connect(_list, &QTreeWidget::itemChanged, this, &ScriptPreview::correct);
    connect(_correct, &QPushButton::clicked, this, &ScriptPreview::editPhonemes);
    connect(_strike, &QPushButton::clicked, this, &ScriptPreview::strikeWord);
    connect(_word, &QLineEdit::textChanged, this, &QWizardPage::completeChanged);
    connect(&_runner, &TaskRunner::busyChanged, this, &QWizardPage::completeChanged);
    connect(&_runner, &TaskRunner::failed, this, [this](const QString& message) {
        _struck.clear();
        (_draft.lines.empty() ? _report : _problem)->setText(tr("Error: %1").arg(message));
        showLines();
    });
    connect(&_runner, &TaskRunner::cancelled, _report, [this] { _report->setText(tr("Cancelled.")); });
    connect(this, &QWizardPage::completeChanged, this, [this] {
        _strike->setEnabled(isComplete() && !textIn(_word).empty());
        _correct->setEnabled(isComplete() && _list->currentItem() != nullptr);
    });
}

void ScriptPreview::layOut() {
    _report->setWordWrap(true);
    _problem->setWordWrap(true);
    _gaps->setForegroundRole(QPalette::PlaceholderText);
    _list->setHeaderLabels({tr("Prompt"), tr("Phonemes"), tr("Layer")});
    _list->setAccessibleName(title());
    _list->setRootIsDecorated(false);
    _list->setUniformRowHeights(true);
    _list->setEditTriggers(QAbstractItemView::NoEditTriggers);
    _list->header()->setStretchLastSection(false);
    _list->header()->setSectionResizeMode(QHeaderView::Stretch);
    _list->header()->setSectionResizeMode(2, QHeaderView::ResizeToContents);
    _word->setAccessibleName(tr("Word to strike"));
    _word->setPlaceholderText(tr("A word that you would rather not sing"));
    _strike->setObjectName("strike");
    _strike->setToolTip(tr("Take the word out, and cover its diphones with others"));
    _correct->setObjectName("correctPhonemes");
    _correct->setToolTip(tr("Type the phonemes that the singer will sing for this prompt, or their IPA (F2)"));
    auto* row = new QHBoxLayout;
    row->addWidget(_word);
    row->addWidget(_strike);
    row->addStretch();
    row->addWidget(_correct);
    auto* layout = new QVBoxLayout(this);
    for (QWidget* widget : std::initializer_list<QWidget*>{_report, _gaps, new TaskBar(_runner), _list, _problem}) {
        layout->addWidget(widget);
    }
    layout->addLayout(row);
    row->setStretchFactor(_word, 3);
}

void ScriptPreview::initializePage() {
    _draft = {};
    _list->clear();
    _gaps->clear();
    _report->setText(tr("Choosing the prompts…"));
    change([request = _request()](const Bank& bank, ScriptDraft& draft, const Progress& progress) {
        draft = draftScript(bank, request, progress);
    });
}

void ScriptPreview::keyPressEvent(QKeyEvent* event) {
    const bool isReturn = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_F2) {
        editPhonemes();
    } else if (isReturn && focusWidget() == _word) {
        _strike->click();
    } else if (!isReturn || !_list->isAncestorOf(focusWidget()) || focusWidget() == _list) {
        event->ignore();  // A Return that ends a correction must not finish the wizard too.
    }
}

void ScriptPreview::strikeWord() {
    _struck = _word->text().trimmed();
    change([word = textIn(_word)](const Bank& bank, ScriptDraft& draft, const Progress& progress) {
        strike(bank, draft, word, {}, progress);
    });
}

void ScriptPreview::editPhonemes() {
    if (isComplete() && _list->currentItem() != nullptr) {
        _list->editItem(_list->currentItem(), previewedPhonemes);
    }
}

void ScriptPreview::correct(QTreeWidgetItem* item) {
    change([line = _list->indexOfTopLevelItem(item), typed = item->text(previewedPhonemes).toStdString()](
               const Bank& bank, ScriptDraft& draft, const Progress&) { correctPhonemes(bank, draft, line, typed); });
}

void ScriptPreview::change(const std::function<void(const Bank&, ScriptDraft&, const Progress&)>& work) {
    _problem->clear();
    const auto run = [work, folder = _bank, before = _draft](const Progress& progress) {
        const Bank bank = Bank::open(folder);
        ScriptDraft draft = before;
        work(bank, draft, progress);
        const ScriptReport report = reportOn(named(draft.lines, bank), bank, draft.addOn, draft.vocabulary.get());
        return std::pair(std::move(draft), report);
    };
    _runner.run(run, [this](std::pair<ScriptDraft, ScriptReport> made) {
        if (!_struck.isEmpty()) {
            showReplacements(made.first);
        }
        _draft = std::move(made.first);
        if (made.second.prompts == 0) {
            _draft.lines.clear();
        }
        showLines();
        showReport(made.second);
    });
}

void ScriptPreview::showReplacements(const ScriptDraft& after) {
    QStringList added;
    for (const ScriptLine& line : after.lines) {
        if (std::ranges::count(_draft.lines, line) == 0) {
            added << asText(line.prompt.text);
        }
    }
    _problem->setText(added.isEmpty()
                          ? tr("“%1” is struck.").arg(_struck)
                          : tr("“%1” is struck. In its place, at the end: %2.").arg(_struck, added.join(", ")));
    _struck.clear();
}

void ScriptPreview::showLines() {
    const int row = _list->currentIndex().row();
    _list->clear();
    for (const ScriptLine& line : _draft.lines) {
        const QString text = asText(line.prompt.text);
        auto* item = new QTreeWidgetItem({line.comment.empty() ? text : tr("%1  (%2)").arg(text, asText(line.comment)),
                                          asText(joinSymbols(line.prompt.phonemes)), asText(line.layer.name)});
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        _list->addTopLevelItem(item);
    }
    _list->setCurrentItem(_list->topLevelItem(row));
    _word->clear();
    _word->setVisible(_draft.vocabulary != nullptr);
    _strike->setVisible(_draft.vocabulary != nullptr);
    emit completeChanged();
}

void ScriptPreview::showReport(const ScriptReport& report) {
    QStringList lines{report.prompts == 0
                          ? tr("The layer has all of these already.")
                          : tr("Prompts: %1, about %2 min to record. With them the bank holds %3 diphones.")
                                .arg(report.prompts)
                                .arg(std::ceil(report.seconds / 60))
                                .arg(report.diphones)};
    if (!_draft.addOn.phones.empty()) {
        lines << asText(describe(_draft.addOn));
    }
    _report->setText((lines + asText(_draft.warnings).mid(0, 2)).join('\n'));
    const QStringList gaps = asText(report.gaps());
    _gaps->setText(gaps.isEmpty() ? tr("There are no gaps.")
                                  : tr("Gaps (%1): %2").arg(gaps.size()).arg(gaps.join(' ')));
}

}  // namespace vocalise::gui
