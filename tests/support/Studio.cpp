#include "tests/support/Studio.h"

#include "app/gui/common/Banner.h"
#include "app/gui/common/Strings.h"

#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QStandardPaths>
#include <QTest>

namespace vocalise::testing {

namespace {

void require(bool holds, const std::string& what) {
    if (!holds) {
        throw std::runtime_error(what);
    }
}

QWidget& focused() {
    require(QApplication::focusWidget() != nullptr, "nothing has the focus");
    return *QApplication::focusWidget();
}

}  // namespace

void isolate(const Scratch& scratch) {
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, gui::asText(scratch / "settings"));
    QCoreApplication::setOrganizationName("Vocalise");
    qputenv("XDG_DATA_HOME", toText(scratch / "data").c_str());
    qputenv("PULSE_SERVER", ("unix:" + toText(scratch / "sound")).c_str());
}

Studio::Studio(const Path& bank) {
    _window.resize(1280, 720);
    _window.show();
    activate();
    if (!bank.empty()) {
        _window.openBank(bank);
        settle();
    }
}

void Studio::activate() {
    _window.activateWindow();
    require(QTest::qWaitForWindowActive(&_window), "the window is not active");
}

std::string Studio::textOf(const QString& label) const {
    return find<QLabel>(label).text().toStdString();
}

std::string Studio::banner() const {
    return find<gui::Banner>().isVisible() ? find<gui::Banner>().text().toStdString() : "";
}

void Studio::settle() {
    const QDeadlineTimer deadline(120000);
    do {
        require(!deadline.hasExpired(), "the window stays busy");
        QTest::qWait(1);
    } while (_window.isBusy() || view().isBusy());
}

void Studio::press(const QString& keys) {
    for (const QString& name : keys.split(' ')) {
        const QKeyCombination key = QKeySequence(name)[0];
        QTest::keyClick(&focused(), key.key(), key.keyboardModifiers());
        settle();
    }
}

void Studio::type(const QString& text) {
    for (const QChar character : text) {  // a tab moves the focus
        QTest::keyClicks(&focused(), character);
    }
    settle();
}

void Studio::trigger(const QString& command) {
    require(find<QAction>(command).isEnabled(), command.toStdString() + " is disabled");
    find<QAction>(command).trigger();
    settle();
}

QPoint Studio::at(double time, gui::Lane lane) const {
    return {view().viewport(lane).pixelOf(time), view().viewport(lane).area.center().y()};
}

QPoint Studio::at(double time, gui::Tier tier) const {
    return {at(time).x(), view().tiers().row(tier).area.center().y()};
}

void Studio::click(QPoint point) {
    QTest::mouseClick(&view(), Qt::LeftButton, {}, point);
    settle();
}

void Studio::drag(QWidget& widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers) {
    QTest::mousePress(&widget, Qt::LeftButton, {}, from);
    for (const QPoint point : {(from + to) / 2, to}) {
        QMouseEvent move(QEvent::MouseMove, point, widget.mapToGlobal(point), Qt::NoButton, Qt::LeftButton, modifiers);
        QApplication::sendEvent(&widget, &move);
    }
    QTest::mouseRelease(&widget, Qt::LeftButton, modifiers, to);
    settle();
}

void Studio::inDialog(const std::function<void()>& cause, const std::function<void(QWidget& dialog)>& fill) {
    bool hasOpened = false;
    QTimer watch;
    QObject::connect(&watch, &QTimer::timeout, [&] {
        if (QWidget* const dialog = QApplication::activeModalWidget()) {
            if (!std::exchange(hasOpened, true)) {
                fill(*dialog);
            }
            if (dialog->isVisible()) {
                QTest::keyClick(dialog, Qt::Key_Escape);
            }
        }
    });
    watch.start(5);
    cause();
    settle();
    require(hasOpened, "no dialog opened");
    activate();
}

void Studio::fillDialog(const std::function<void()>& cause, const std::map<QString, QString>& fields, bool accept) {
    inDialog(cause, [&](QWidget& dialog) {
        for (QLineEdit* field : dialog.findChildren<QLineEdit*>()) {
            if (const auto value = fields.find(field->accessibleName()); value != fields.end()) {
                field->selectAll();
                QTest::keyClicks(field, value->second);
            }
        }
        if (accept) {
            QTest::mouseClick(dialog.findChild<QPushButton*>("accept"), Qt::LeftButton);
        }
    });
}

}  // namespace vocalise::testing
