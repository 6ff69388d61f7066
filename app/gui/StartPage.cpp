#include "app/gui/StartPage.h"

#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"

#include <QCommandLinkButton>
#include <QDir>
#include <QListWidget>
#include <QMenu>
#include <QSettings>

namespace vocalise::gui {

namespace {

constexpr const char* recentSetting = "recentBanks";

}  // namespace

StartPage::StartPage(const QList<QAction*>& choices, QMenu& recentMenu)
    : _menu(recentMenu), _list(new QListWidget),
      _none(hintLabel("noRecent",
                      tr("The banks that you open will be listed here. New to Vocalise? Start with the demo."))) {
    auto* logo = new QLabel;
    logo->setPixmap(QIcon(":/icons/vocalise.svg").pixmap(QSize(56, 56), devicePixelRatio()));
    auto* words = new QVBoxLayout;
    words->setSpacing(0);
    words->addWidget(headingLabel("product", tr("Vocalise"), 2));
    words->addWidget(hintLabel("motto", tr("From recordings to a voice that sings")));
    auto* brand = new QHBoxLayout;
    brand->setSpacing(14);
    brand->addWidget(logo);
    brand->addLayout(words, 1);

    auto* buttons = new QVBoxLayout;
    for (QAction* action : choices) {
        auto* button = new QCommandLinkButton(action->iconText(), action->statusTip());
        button->setIcon(action->icon());
        buttons->addWidget(button);
        connect(button, &QCommandLinkButton::clicked, action, &QAction::trigger);
        connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    }
    _list->setObjectName("recent");
    _list->setAccessibleName(tr("Recent banks"));
    _list->setTextElideMode(Qt::ElideMiddle);
    _list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    _list->setCursor(Qt::PointingHandCursor);
    _none->setAlignment(Qt::AlignTop);
    auto* recent = new QVBoxLayout;
    recent->setContentsMargins(0, 10, 0, 0);
    recent->setSpacing(6);
    recent->addWidget(headingLabel("recentTitle", tr("Recent")));
    recent->addWidget(_list, 1);
    recent->addWidget(_none, 1);

    auto* grid = new QGridLayout(this);
    grid->setHorizontalSpacing(32);
    grid->setVerticalSpacing(24);
    grid->addLayout(brand, 1, 1, 1, 2);
    grid->addLayout(buttons, 2, 1);
    grid->addLayout(recent, 2, 2);
    grid->addWidget(hintLabel("dropHint", tr("You can also drop a bank, or a folder of recordings, on this window.")),
                    3, 1, 1, 2);
    for (const int column : {1, 2}) {
        grid->setColumnMinimumWidth(column, 24 * fontMetrics().height());
    }
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(3, 1);
    grid->setRowStretch(0, 2);
    grid->setRowStretch(4, 3);
    const auto choose = [this](const QListWidgetItem* item) { emit bankChosen(item->data(Qt::UserRole).toString()); };
    connect(_list, &QListWidget::itemClicked, this, choose);
    connect(_list, &QListWidget::itemActivated, this, choose);
    showRecent();
}

void StartPage::remember(const QString& folder) {
    constexpr int kept = 8;
    QStringList folders = QSettings().value(recentSetting).toStringList();
    folders.removeAll(folder);
    folders.prepend(folder);
    QSettings().setValue(recentSetting, folders.mid(0, kept));
    showRecent();
}

void StartPage::showRecent() {
    _list->clear();
    _menu.clear();
    for (const QString& folder : QSettings().value(recentSetting).toStringList()) {
        QString shown = QDir::toNativeSeparators(folder);
        auto* item = new QListWidgetItem(QDir(folder).dirName() + '\n' + shown, _list);
        item->setData(Qt::UserRole, folder);
        item->setToolTip(asToolTip(shown));
        _menu.addAction(shown.replace('&', "&&"), this, [this, folder] { emit bankChosen(folder); });
    }
    _list->setVisible(_list->count() > 0);
    _none->setVisible(_list->count() == 0);
    _menu.setEnabled(_list->count() > 0);
}

}  // namespace vocalise::gui
