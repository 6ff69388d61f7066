#include "app/gui/sing/SingPanel.h"

#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace vocalise::gui {

SingPanel::SingPanel(QWidget* parent)
    : QWidget(parent), _lyrics(new QLineEdit), _notes(new QLineEdit), _tempo(new QDoubleSpinBox),
      _save(new QPushButton(tr("Save Audio…"))) {
    _lyrics->setObjectName("lyrics");
    _lyrics->setPlaceholderText(tr("Words, or phonemes in [brackets]"));
    _notes->setObjectName("notes");
    _notes->setPlaceholderText(tr("One for each vowel, such as C4 D4:2 _ E4; or none, for the voice's own pitch"));
    _notes->setToolTip(tr("A length in beats may follow a colon, and _ is a rest."));
    _tempo->setRange(20, 400);
    _tempo->setDecimals(0);
    _tempo->setValue(Phrase{}.beatsPerMinute);
    _tempo->setSuffix(tr(" bpm"));
    _tempo->setAccessibleName(tr("Tempo"));
    auto* sing = new QPushButton(tr("Sing"));
    sing->setObjectName("sing");
    sing->setDefault(true);
    sing->setToolTip(tr("Sing the phrase with this bank (Enter)"));
    _save->setObjectName("saveAudio");

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(10, 8, 8, 8);
    for (const auto& [title, field] : {std::pair{tr("&Lyrics"), _lyrics}, std::pair{tr("&Notes"), _notes}}) {
        auto* label = new QLabel(title);
        label->setBuddy(field);
        field->setAccessibleName(QString(title).remove('&'));
        layout->addWidget(label, field == _lyrics ? 0 : 1, 0);
        connect(field, &QLineEdit::returnPressed, sing, &QPushButton::click);
    }
    layout->addWidget(_lyrics, 0, 1, 1, 2);
    layout->addWidget(_notes, 1, 1);
    layout->addWidget(_tempo, 1, 2);
    layout->addWidget(sing, 0, 3);
    layout->addWidget(_save, 1, 3);
    layout->setColumnStretch(1, 1);
    setFocusProxy(_lyrics);

    connect(sing, &QPushButton::clicked, this, [this] {
        emit singRequested({_lyrics->text().toStdString(), _notes->text().toStdString(), _tempo->value()});
    });
    connect(_save, &QPushButton::clicked, this, &SingPanel::saveRequested);
}

void SingPanel::setLanguage(const std::string& language) {
    static const std::map<std::string, QString> examples{
        {"en", "hello my friend"}, {"fr", "mon ami Pierrot"}, {"ja", "sakura"}};
    const auto example = examples.find(language);
    _lyrics->setText(example != examples.end() ? example->second : QString());
    _notes->clear();
}

void SingPanel::setCanSave(bool canSave) {
    _save->setEnabled(canSave);
}

}  // namespace vocalise::gui
