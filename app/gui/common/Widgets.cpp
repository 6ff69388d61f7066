#include "app/gui/common/Widgets.h"

#include "app/gui/common/Strings.h"

#include <QHelpEvent>
#include <QPainter>
#include <QSettings>
#include <QSplitter>
#include <QToolBar>
#include <QToolButton>
#include <QToolTip>
#include <QTreeView>

namespace vocalise::gui {

QLabel* plainLabel(const char* name, const QString& text) {
    auto* label = new QLabel(text);
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    return label;
}

QLabel* hintLabel(const char* name, const QString& text) {
    QLabel* const label = plainLabel(name, text);
    label->setWordWrap(true);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QLabel* headingLabel(const char* name, const QString& text, double scale) {
    QLabel* const label = plainLabel(name, text);
    QFont font = label->font();
    font.setBold(true);
    font.setPointSizeF(scale * QFontInfo(font).pointSizeF());
    label->setFont(font);
    return label;
}

ElidedLabel::ElidedLabel(const char* name) {
    setObjectName(name);
    setTextFormat(Qt::PlainText);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

bool ElidedLabel::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip && fontMetrics().horizontalAdvance(text()) > contentsRect().width()) {
        QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), asToolTip(text()), this);
        return true;
    }
    return QLabel::event(event);
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).drawText(contentsRect(), static_cast<int>(alignment()),
                            fontMetrics().elidedText(text().simplified(), Qt::ElideRight, contentsRect().width()));
}

QWidget* rule() {
    auto* line = new QWidget;
    line->setFixedHeight(1);
    line->setAutoFillBackground(true);
    line->setBackgroundRole(QPalette::Mid);
    return line;
}

QWidget* spring() {
    auto* space = new QWidget;
    space->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    return space;
}

QToolBar* iconBar() {
    auto* bar = new QToolBar;
    bar->setIconSize({16, 16});
    bar->setContentsMargins(4, 0, 4, 0);
    bar->layout()->setSpacing(2);
    return bar;
}

QToolButton* buttonFor(QAction* action, bool framed) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(action->icon().isNull() ? Qt::ToolButtonTextOnly : Qt::ToolButtonTextBesideIcon);
    button->setAutoRaise(!framed);
    return button;
}

QTreeView* listView(const char* name, const QString& accessibleName) {
    auto* view = new QTreeView;
    view->setObjectName(name);
    view->setAccessibleName(accessibleName);
    view->setRootIsDecorated(false);
    view->setUniformRowHeights(true);
    view->setAlternatingRowColors(true);
    view->setAllColumnsShowFocus(true);
    view->setFrameShape(QFrame::NoFrame);
    view->setEditTriggers(QAbstractItemView::NoEditTriggers);
    view->setIconSize({14, 14});
    return view;
}

QVBoxLayout* stack(QWidget* parent, std::initializer_list<QWidget*> widgets, QWidget* stretched) {
    auto* layout = new QVBoxLayout(parent);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    for (QWidget* widget : widgets) {
        layout->addWidget(widget, widget == stretched ? 1 : 0);
    }
    return layout;
}

QSplitter* rememberedSplitter(const char* name, Qt::Orientation orientation, QWidget* first, QWidget* second,
                              const QList<int>& sizes, int stretched) {
    const QString key = QString("layout/") + name;
    auto* splitter = new QSplitter(orientation);
    splitter->setObjectName(name);
    splitter->addWidget(first);
    splitter->addWidget(second);
    splitter->setStretchFactor(stretched, 1);
    splitter->setSizes(sizes);
    splitter->restoreState(QSettings().value(key).toByteArray());
    splitter->setChildrenCollapsible(false);
    QObject::connect(splitter, &QSplitter::splitterMoved,
                     [splitter, key] { QSettings().setValue(key, splitter->saveState()); });
    return splitter;
}

EmptyState::EmptyState(const char* name)
    : _title(headingLabel(name, {}, 1.3)), _advice(hintLabel("advice")), _buttons(new QHBoxLayout) {
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(10);
    layout->addStretch(2);
    for (QLabel* label : {_title, _advice}) {
        label->setAlignment(Qt::AlignCenter);
        label->setWordWrap(true);
        layout->addWidget(label);
    }
    _buttons->setAlignment(Qt::AlignCenter);
    layout->addSpacing(6);
    layout->addLayout(_buttons);
    layout->addStretch(3);
}

void EmptyState::present(const QString& title, const QString& advice, const QList<QAction*>& actions) {
    _title->setText(title);
    _advice->setText(advice);
    while (const std::unique_ptr<QLayoutItem> item{_buttons->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();  // it may be the one that was just pressed
    }
    for (QAction* action : actions) {
        _buttons->addWidget(buttonFor(action, true));
    }
}

}  // namespace vocalise::gui
