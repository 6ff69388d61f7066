#include "app/gui/TakeList.h"

#include "app/gui/Strings.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QMenu>
#include <QSortFilterProxyModel>
#include <QStandardItemModel>
#include <QTreeView>
#include <QVBoxLayout>

namespace vocalise::gui {

namespace {

enum Column { Name, PromptText, State, ColumnCount };
constexpr int searchRole = Qt::UserRole;

QString describe(const TakeSummary& summary) {
    const QStringList states{TakeList::tr("No prompt"), TakeList::tr("Not built"), TakeList::tr("Aligned"),
                             TakeList::tr("Labelled"), TakeList::tr("Mismatch")};
    return summary.take.chosen ? states[static_cast<int>(summary.state)] : TakeList::tr("Not chosen");
}

QList<QStandardItem*> rowOf(const TakeSummary& summary) {
    const Take& take = summary.take;
    const QString phonemes = asText(joinSymbols(take.prompt.phonemes));
    const QString text = take.prompt.text.empty() ? phonemes : asText(take.prompt.text);
    QList<QStandardItem*> row{new QStandardItem(asText(take.name)), new QStandardItem(text),
                              new QStandardItem(describe(summary))};
    const QString details = TakeList::tr("%1\n%2\nLayer %3, %4 s, %5 Hz")
                                .arg(text, phonemes, asText(take.layer.name),
                                     QLocale().toString(take.seconds(), 'f', 1), QString::number(take.rate));
    for (QStandardItem* item : row) {
        item->setToolTip(asToolTip(details));
    }
    row[Name]->setData(
        QStringList{row[Name]->text(), text, phonemes, asText(take.layer.name), row[State]->text()}.join('\n'),
        searchRole);
    return row;
}

}  // namespace

TakeList::TakeList(QWidget* parent)
    : QWidget(parent), _model(new QStandardItemModel(0, ColumnCount, this)), _filter(new QSortFilterProxyModel(this)),
      _view(new QTreeView) {
    _model->setHorizontalHeaderLabels({tr("Take"), tr("Prompt"), tr("State")});
    _filter->setSourceModel(_model);
    _filter->setFilterRole(searchRole);
    _filter->setFilterCaseSensitivity(Qt::CaseInsensitive);
    _view->setObjectName("takes");
    _view->setAccessibleName(tr("Takes"));
    _view->setModel(_filter);
    _view->setRootIsDecorated(false);
    _view->setUniformRowHeights(true);
    _view->setAlternatingRowColors(true);
    _view->setFrameShape(QFrame::NoFrame);
    _view->setEditTriggers(QAbstractItemView::NoEditTriggers);
    _view->setContextMenuPolicy(Qt::CustomContextMenu);
    _view->header()->setStretchLastSection(false);
    _view->header()->setSectionResizeMode(PromptText, QHeaderView::Stretch);
    _view->header()->setSortIndicator(-1, Qt::AscendingOrder);
    _view->setSortingEnabled(true);
    auto* search = new QLineEdit;
    search->setObjectName("search");
    search->setPlaceholderText(tr("Search names, words and phonemes"));
    search->setAccessibleName(tr("Search the takes"));
    search->setClearButtonEnabled(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 4);
    layout->setSpacing(4);
    layout->addWidget(search);
    layout->addWidget(_view);
    setFocusProxy(_view);

    connect(search, &QLineEdit::textChanged, _filter, &QSortFilterProxyModel::setFilterFixedString);
    connect(_view->selectionModel(), &QItemSelectionModel::currentRowChanged, this, &TakeList::announce);
    connect(_view, &QTreeView::clicked, this, &TakeList::announce);  // the current take again, after a sung phrase
    connect(_view, &QWidget::customContextMenuRequested, this, [this](const QPoint& point) {
        if (const Take* const take = takeAt(_view->indexAt(point))) {
            QMenu menu;
            menu.addAction(tr("Choose This Take"), this, [this, id = take->id] { emit choiceRequested(id); })
                ->setEnabled(!take->chosen);
            menu.exec(_view->viewport()->mapToGlobal(point));
        }
    });
}

const Take* TakeList::takeAt(const QModelIndex& index) const {
    return index.isValid() ? &_takes[_filter->mapToSource(index).row()].take : nullptr;
}

void TakeList::announce() {
    if (const Take* const take = takeAt(_view->currentIndex())) {
        emit takeSelected(take->id);
    }
}

void TakeList::setTakes(std::vector<TakeSummary> takes) {
    const Take* const current = takeAt(_view->currentIndex());
    const TakeId kept = current != nullptr ? current->id : 0;
    {
        const QSignalBlocker quiet(this);
        _model->setRowCount(0);
        _takes = std::move(takes);
        for (const TakeSummary& summary : _takes) {
            _model->appendRow(rowOf(summary));
        }
        _view->resizeColumnToContents(Name);
        _view->resizeColumnToContents(State);
        _view->setColumnWidth(Name, std::min(_view->columnWidth(Name) + 6, width() / 2));
        _view->setCurrentIndex(_filter->index(0, 0));
    }
    highlight(kept);
    announce();
}

void TakeList::highlight(TakeId take) {
    const QSignalBlocker quiet(this);
    const auto found = std::ranges::find(_takes, take, [](const TakeSummary& summary) { return summary.take.id; });
    if (found != _takes.end()) {
        _view->setCurrentIndex(_filter->mapFromSource(_model->index(static_cast<int>(found - _takes.begin()), 0)));
    }
}

}  // namespace vocalise::gui
