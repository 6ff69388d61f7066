#include "app/gui/record/ChannelList.h"

#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QRadioButton>

namespace vocalise::gui {

ChannelList::ChannelList(QWidget& previous) : _previous(previous) {
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void ChannelList::present(int count, const std::vector<InputChannel>& chosen) {
    constexpr int mostShown = 4;
    auto* content = new QWidget;
    auto* grid = new QGridLayout(content);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(4);
    _rows.clear();
    for (int index = 0; index < count; ++index) {
        const Row row{new QCheckBox(QString::number(index + 1)), new QLineEdit, new QRadioButton(tr("Main"))};
        row.tick->setAccessibleName(tr("Record channel %1").arg(index + 1));
        row.name->setAccessibleName(tr("Name of channel %1").arg(index + 1));
        row.name->setPlaceholderText(index == 0 ? tr("Its name, such as close") : tr("Its name, such as room"));
        row.main->setAccessibleName(tr("Channel %1 is the main one").arg(index + 1));
        row.main->setToolTip(tr("The pitch trace follows the main microphone, and a new bank's takes use it."));
        grid->addWidget(row.tick, index, 0);
        grid->addWidget(row.name, index, 1);
        grid->addWidget(row.main, index, 2);
        if (const auto own = std::ranges::find(chosen, index, &InputChannel::index); own != chosen.end()) {
            row.tick->setChecked(true);
            row.name->setText(asText(own->name));
            row.main->setChecked(own == chosen.begin());
        }
        connect(row.tick, &QCheckBox::toggled, this, &ChannelList::updateRows);
        connect(row.name, &QLineEdit::textChanged, this, &ChannelList::changed);
        connect(row.name, &QLineEdit::textEdited, row.tick, [tick = row.tick] { tick->setChecked(true); });
        _rows.push_back(row);
    }
    setWidget(content);
    QWidget* last = &_previous;
    for (const Row& row : _rows) {
        for (QWidget* field : std::initializer_list<QWidget*>{row.tick, row.name, row.main}) {
            setTabOrder(std::exchange(last, field), field);
        }
    }
    // Half a row more shows that the list goes on.
    const int height = content->sizeHint().height();
    setFixedHeight(count > mostShown ? height * (2 * mostShown + 1) / (2 * count) : height);
    if (this->chosen().empty()) {
        _rows.front().tick->setChecked(true);
    }
    updateRows();
}

void ChannelList::updateRows() {
    const auto isTicked = [](const Row& row) { return row.tick->isChecked(); };
    const bool hasMain =
        std::ranges::any_of(_rows, [&](const Row& row) { return isTicked(row) && row.main->isChecked(); });
    if (const auto first = std::ranges::find_if(_rows, isTicked); !hasMain && first != _rows.end()) {
        first->main->setChecked(true);
    }
    const bool hasSeveral = std::ranges::count_if(_rows, isTicked) > 1;
    for (const Row& row : _rows) {
        row.main->setEnabled(isTicked(row) && hasSeveral);
        row.main->setVisible(_rows.size() > 1);
    }
    emit changed();
}

std::vector<InputChannel> ChannelList::chosen() const {
    std::vector<InputChannel> channels;
    for (int index = 0; index < std::ssize(_rows); ++index) {
        if (const Row& row = _rows[index]; row.tick->isChecked()) {
            channels.insert(row.main->isChecked() ? channels.begin() : channels.end(), {index, textIn(row.name)});
        }
    }
    return channels;
}

}  // namespace vocalise::gui
