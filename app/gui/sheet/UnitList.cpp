#include "app/gui/sheet/UnitList.h"

#include "analysis/Error.h"
#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Icons.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"

#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QTreeWidget>

namespace vocalise::gui {

UnitList::UnitList(const InstanceModel& model)
    : _model(model), _search(new QLineEdit), _layer(new QComboBox), _tree(new QTreeWidget) {
    _search->setObjectName("unitSearch");
    _search->setPlaceholderText(tr("Go to: a, or k-a"));
    _search->setAccessibleName(tr("Go to a phoneme or a diphone"));
    _layer->setObjectName("sheetLayer");
    _layer->setAccessibleName(tr("Which layer to compare"));
    _tree->setObjectName("units");
    _tree->setAccessibleName(tr("Phonemes and diphones"));
    _tree->setHeaderLabels({tr("Phoneme"), tr("Instances"), tr("Accepted")});
    _tree->setUniformRowHeights(true);
    _tree->setAlternatingRowColors(true);
    _tree->setFrameShape(QFrame::NoFrame);
    _tree->setIconSize({14, 14});
    _tree->header()->setSectionResizeMode(QHeaderView::Stretch);
    for (const int column : {1, 2}) {
        _tree->headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }
    auto* top = new QWidget;
    auto* row = new QHBoxLayout(top);
    row->setContentsMargins(6, 6, 6, 6);
    row->addWidget(_search, 1);
    row->addWidget(_layer);
    stack(this, {top, _tree}, _tree);

    const auto choose = [this](const QTreeWidgetItem* item, bool isFinal) {
        const auto own = std::ranges::find(_items, item, [](const auto& listed) { return listed.second; });
        if (own != _items.end()) {
            emit unitChosen(own->first, isFinal);
        }
    };
    connect(_tree, &QTreeWidget::currentItemChanged, this, [choose](QTreeWidgetItem* item) { choose(item, false); });
    connect(_tree, &QTreeWidget::itemClicked, this, [choose](QTreeWidgetItem* item) { choose(item, true); });
    connect(_tree, &QTreeWidget::itemActivated, this, [choose](QTreeWidgetItem* item) { choose(item, true); });
    connect(_search, &QLineEdit::returnPressed, this, &UnitList::chooseTyped);
    connect(_layer, &QComboBox::activated, this, &UnitList::layerChosen);
}

void UnitList::setLayers(const QStringList& layers, const QString& chosen) {
    _layer->clear();
    _layer->addItems(QStringList{tr("All layers")} + layers);
    _layer->setCurrentIndex(static_cast<int>(layers.indexOf(chosen)) + 1);
    _layer->setVisible(layers.size() > 1);
}

QString UnitList::layer() const {
    return _layer->currentIndex() > 0 ? _layer->currentText() : QString();
}

void UnitList::fill() {
    const QSignalBlocker unchosen(_tree);
    const PhoneSet& phones = _model.phones();
    _items.clear();
    _tree->clear();
    std::vector<UnitName> units;
    for (const auto& [unit, instances] : _model.survey().units) {
        units.push_back(unit);
    }
    // A phoneme comes before the diphones that it starts, and silence last, since it has no sheet of its own.
    const auto headOf = [](UnitName unit) { return unit.before.value_or(unit.phone); };
    std::ranges::sort(units, {}, [&](UnitName unit) {
        return std::tuple{headOf(unit) == PhoneSet::silence, headOf(unit), unit.before.has_value(), unit.phone};
    });
    std::map<int, QTreeWidgetItem*> heads;
    for (const UnitName unit : units) {
        QTreeWidgetItem*& head = heads[headOf(unit)];
        head = head != nullptr ? head : new QTreeWidgetItem(_tree, {asText(phones[headOf(unit)].symbol)});
        QTreeWidgetItem* const item = unit.before ? new QTreeWidgetItem(head, {asText(unit.text(phones))}) : head;
        for (const int column : {1, 2}) {
            item->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
        }
        _items.emplace_back(unit, item);
    }
    refresh();
}

void UnitList::refresh() {
    const QSignalBlocker unchosen(_tree);
    const QIcon done = iconNamed("done", QPalette::Link);
    for (const auto& [unit, item] : _items) {
        const auto [accepted, all] = _model.countsOf(unit);
        item->setText(1, QString::number(all));
        item->setText(2, accepted == all ? tr("All") : (accepted > 0 ? QString::number(accepted) : QString()));
        if (item->icon(0).isNull() == (accepted == all)) {
            item->setIcon(0, accepted == all ? done : QIcon());
        }
        if (unit == _model.unit() && item != _tree->currentItem()) {
            _tree->setCurrentItem(item);
        }
    }
}

std::optional<UnitName> UnitList::neighbourOf(std::optional<UnitName> unit, int direction) const {
    const auto count = std::ssize(_items);
    const auto from = std::ranges::find_if(_items, [&](const auto& own) { return own.first == unit; }) - _items.begin();
    if (from == count) {
        return _items.empty() ? std::nullopt : std::optional(_items.front().first);
    }
    for (auto index = from + direction; index >= 0 && index < count; index += direction) {
        if (_items[index].first.before.has_value() == unit->before.has_value()) {
            return _items[index].first;
        }
    }
    return std::nullopt;
}

void UnitList::chooseTyped() {
    try {
        emit unitChosen(UnitName::fromText(textIn(_search), _model.phones()), true);
        _search->clear();
    } catch (const InputError& error) {
        emit failed(asSentence(QString::fromUtf8(error.what())));
    }
}

}  // namespace vocalise::gui
