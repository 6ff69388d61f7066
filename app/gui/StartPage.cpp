#include "app/gui/StartPage.h"

#include <QAction>
#include <QCommandLinkButton>
#include <QLabel>
#include <QVBoxLayout>

namespace vocalise::gui {

StartPage::StartPage(const QList<QAction*>& choices, QWidget* parent) : QWidget(parent) {
    auto* logo = new QLabel;
    logo->setPixmap(QIcon(":/icons/vocalise.svg").pixmap(72));
    auto* title = new QLabel(tr("Vocalise"));
    QFont large = font();
    large.setPointSizeF(2.4 * QFontInfo(large).pointSizeF());
    title->setFont(large);

    auto* layout = new QVBoxLayout(this);
    layout->addStretch(2);
    for (QLabel* label : {logo, title, new QLabel(tr("From recordings to a voice that sings"))}) {
        layout->addWidget(label, 0, Qt::AlignHCenter);
    }
    layout->addSpacing(24);
    for (QAction* action : choices) {
        auto* button = new QCommandLinkButton(action->iconText(), action->statusTip());
        button->setFixedWidth(26 * fontMetrics().height());
        layout->addWidget(button, 0, Qt::AlignHCenter);
        connect(button, &QCommandLinkButton::clicked, action, &QAction::trigger);
        connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    }
    layout->addStretch(3);
}

}  // namespace vocalise::gui
