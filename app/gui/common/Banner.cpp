#include "app/gui/common/Banner.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QMessageBox>
#include <QToolButton>

namespace vocalise::gui {

namespace {

constexpr int warningsShown = 2;

}  // namespace

Banner::Banner(QWidget* parent) : QFrame(parent), _label(new QLabel), _more(new QToolButton) {
    setAutoFillBackground(true);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    _label->setTextFormat(Qt::PlainText);
    _label->setWordWrap(true);
    _label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* close = new QToolButton;
    close->setText(tr("Dismiss"));
    close->setAutoRaise(true);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 5, 6, 5);
    layout->addWidget(_label, 1);
    layout->addWidget(_more);
    layout->addWidget(close);
    hide();

    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    connect(_more, &QToolButton::clicked, this, [this] {
        QMessageBox box(QMessageBox::Warning, tr("Warnings"), _more->text(), QMessageBox::Close, this);
        box.setDetailedText(_warnings.join('\n'));
        box.exec();
    });
}

void Banner::inform(const QString& message, const QStringList& warnings) {
    _warnings = warnings;
    _isError = false;
    QStringList lines{message};
    for (const QString& warning : warnings.mid(0, warningsShown)) {
        lines.append(tr("Warning: %1").arg(warning));
    }
    present(lines.join('\n'), warnings.isEmpty() ? QColor(31, 111, 139) : QColor(230, 160, 0));
}

void Banner::showError(const QString& message) {
    _warnings.clear();
    _isError = true;
    present(tr("Error: %1").arg(message), QColor(220, 40, 40));
}

void Banner::dismissError() {
    if (std::exchange(_isError, false)) {
        hide();
    }
}

QString Banner::text() const {
    return _label->text();
}

void Banner::present(const QString& message, const QColor& tint) {
    QPalette tinted = palette();
    tinted.setColor(QPalette::Window, QColor(tint.red(), tint.green(), tint.blue(), 50));
    setPalette(tinted);
    _label->setText(message);
    _more->setText(tr("All %1 warnings").arg(_warnings.size()));
    _more->setVisible(_warnings.size() > warningsShown);
    show();
}

}  // namespace vocalise::gui
