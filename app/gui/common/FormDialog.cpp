#include "app/gui/common/FormDialog.h"

#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScreen>

namespace vocalise::gui {

namespace {

QString browse(QWidget* parent, FormDialog::Choose choose, const QString& title, const QString& start,
               const QString& filter) {
    switch (choose) {
    case FormDialog::Choose::Folder:
        return QFileDialog::getExistingDirectory(parent, title, start);
    case FormDialog::Choose::FileToOpen:
        return QFileDialog::getOpenFileName(parent, title, start, filter);
    case FormDialog::Choose::FileToSave:
        break;
    }
    return QFileDialog::getSaveFileName(parent, title, start, filter);
}

}  // namespace

FormDialog::FormDialog(const QString& title, const QString& introduction, const QString& action, QWidget* parent)
    : QDialog(parent), _form(new QFormLayout), _columns(new QHBoxLayout), _objection(hintLabel("objection")),
      _accept(new QPushButton(action)) {
    setWindowTitle(title);
    setMinimumWidth(36 * fontMetrics().height());
    auto* text = new QLabel(introduction);
    text->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(_accept, QDialogButtonBox::AcceptRole);
    _accept->setObjectName("accept");
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(14);
    layout->addWidget(text);
    layout->addLayout(_columns);
    layout->addWidget(_objection);
    layout->addStretch();
    layout->addWidget(buttons);
    _columns->addLayout(_form, 2);
    _form->setVerticalSpacing(6);
    _objection->setForegroundRole(QPalette::BrightText);
    _objection->hide();
    _accept->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void FormDialog::addRow(const QString& label, QWidget* field, QLayout* around) {
    field->setAccessibleName(label);
    _first = _first != nullptr ? _first : field;
    around != nullptr ? _form->addRow(label, around) : _form->addRow(label, field);
}

QLineEdit* FormDialog::addPath(const QString& label, Choose choose, const QString& filter, const QString& hintIfEmpty) {
    auto* field = new QLineEdit;
    field->setPlaceholderText(hintIfEmpty);
    addRow(label, field, pathRow(field, choose, label, filter));
    if (hintIfEmpty.isEmpty()) {
        require([field] { return !pathIn(field).empty(); });
    }
    connect(field, &QLineEdit::textChanged, this, &FormDialog::updateButton);
    return field;
}

QLineEdit* FormDialog::addText(const QString& label, const QString& hintIfEmpty) {
    auto* field = new QLineEdit;
    field->setPlaceholderText(hintIfEmpty);
    addRow(label, field);
    connect(field, &QLineEdit::textChanged, this, &FormDialog::updateButton);
    return field;
}

QComboBox* FormDialog::addChoice(const QString& label, const QStringList& choices) {
    auto* field = new QComboBox;
    field->addItems(choices);
    addRow(label, field);
    connect(field, &QComboBox::currentIndexChanged, this, &FormDialog::updateButton);
    return field;
}

QDoubleSpinBox* FormDialog::addNumber(const QString& label, double lowest, double highest, double value) {
    auto* field = new QDoubleSpinBox;
    field->setRange(lowest, highest);
    field->setValue(value);
    addRow(label, field);
    return field;
}

QCheckBox* FormDialog::addSwitch(const QString& label) {
    auto* field = new QCheckBox(label);
    _form->addRow(QString(), field);
    connect(field, &QCheckBox::toggled, this, &FormDialog::updateButton);
    return field;
}

QLabel* FormDialog::addHint() {
    QLabel* const hint = hintLabel("hint");
    hint->setAlignment(Qt::AlignTop);
    hint->setMinimumHeight(2 * fontMetrics().lineSpacing());
    _form->addRow(QString(), hint);
    return hint;
}

void FormDialog::addBeside(QWidget* widget, int weight) {
    _columns->addSpacing(8);
    _columns->addWidget(widget, weight);
    qobject_cast<QBoxLayout*>(layout())->setStretchFactor(_columns, 1);
    setMinimumWidth(0);  // the layout's own minimum applies instead
    resize(
        (QSize(47 + 9 * weight, 23 + 5 * weight) * fontMetrics().height()).boundedTo(screen()->availableSize() * 0.95));
}

void FormDialog::addBelow(QWidget* widget) {
    auto* column = qobject_cast<QBoxLayout*>(layout());
    column->insertWidget(column->indexOf(_objection), widget, 1);
    resize((QSize(44, 36) * fontMetrics().height()).boundedTo(screen()->availableSize() * 0.95));
}

void FormDialog::follow(std::function<void()> update) {
    _follower = std::move(update);
}

void FormDialog::require(std::function<bool()> condition) {
    _conditions.push_back(std::move(condition));
}

void FormDialog::explain(std::function<QString()> objection) {
    _conditions.insert(_conditions.begin(), [this, objection = std::move(objection)] {
        _objection->setText(objection());
        _objection->setHidden(_objection->text().isEmpty());
        resize(width(), std::max(height(), heightForWidth(width())));
        return _objection->text().isEmpty();
    });
}

void FormDialog::updateButton() {
    if (_follower) {
        _follower();
    }
    _accept->setEnabled(std::ranges::all_of(_conditions, [](const auto& holds) { return holds(); }));
}

bool FormDialog::ask() {
    updateButton();
    _first->setFocus();
    return exec() == QDialog::Accepted;
}

QLayout* pathRow(QLineEdit* field, FormDialog::Choose choose, const QString& label, const QString& filter) {
    auto* button = new QPushButton(FormDialog::tr("Browse…"));
    button->setAutoDefault(false);
    field->setAccessibleName(label);
    auto* row = new QHBoxLayout;
    row->setSpacing(6);
    row->addWidget(field);
    row->addWidget(button);
    QObject::connect(button, &QPushButton::clicked, field, [field, choose, label, filter] {
        if (const QString chosen = browse(field, choose, label, field->text(), filter); !chosen.isEmpty()) {
            field->setText(QDir::toNativeSeparators(chosen));
        }
    });
    return row;
}

std::string textIn(const QLineEdit* field) {
    return field->text().trimmed().normalized(QString::NormalizationForm_C).toStdString();
}

Path pathIn(const QLineEdit* field) {
    QString text = field->text().trimmed();
    if (text.size() > 1 && text.startsWith('"') && text.endsWith('"')) {
        text = text.mid(1, text.size() - 2);
    }
    return asPath(text.startsWith("~/") ? QDir::homePath() + text.mid(1) : text);
}

}  // namespace vocalise::gui
