#include "app/gui/sing/SingPanel.h"

#include "app/gui/common/Commands.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/workflow/sing/Lyrics.h"
#include "app/workflow/sing/SheetEdits.h"
#include "recording/language/Language.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>

namespace vocalise::gui {

namespace {

/// Returns whether the notes are those that lyrics get by default: one beat each, on one pitch.
bool isChant(const Sheet& sheet) {
    for (std::size_t index = 0; index < sheet.notes.size(); ++index) {
        const SheetNote& note = sheet.notes[index];
        if (note.start != static_cast<double>(index) || note.beats != 1 || note.pitch != sheet.notes.front().pitch) {
            return false;
        }
    }
    return true;
}

}  // namespace

SingPanel::SingPanel(Workbench& workbench, PhraseBook& book, const PhraseRenderer& renderer, const Commands& commands)
    : _workbench(workbench), _book(book), _renderer(renderer), _names(new QComboBox), _lyrics(new QLineEdit),
      _notes(new QLineEdit), _tempo(new QDoubleSpinBox) {
    _names->setObjectName("phrases");
    _names->setAccessibleName(tr("Phrase"));
    _names->setToolTip(tr("The phrases that are saved in this bank"));
    _names->setMinimumContentsLength(12);
    _names->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    _lyrics->setObjectName("lyrics");
    _lyrics->setPlaceholderText(tr("Words, or phonemes in [brackets]"));
    _lyrics->setToolTip(tr("Hyphens part syllables; - alone holds a vowel over the next note."));
    _notes->setObjectName("notes");
    _notes->setPlaceholderText(tr("C4 D4:2 _ E4, or none for the voice's own pitch"));
    _notes->setToolTip(tr("One for each vowel. A length in beats may follow a colon, and _ is a rest."));
    _tempo->setObjectName("tempo");
    _tempo->setRange(Tempo::slowest, Tempo::fastest);
    _tempo->setDecimals(0);
    _tempo->setKeyboardTracking(false);
    _tempo->setSuffix(tr(" bpm"));
    _tempo->setAccessibleName(tr("Tempo"));
    auto* button = new QPushButton(tr("Sing"));
    button->setObjectName("sing");
    button->setDefault(true);
    button->setToolTip(tr("Sing the phrase with this bank (Enter)"));

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(8, 6, 8, 6);
    layout->addWidget(_names);
    for (const char* name : {"newPhrase", "score"}) {
        QToolButton* const tool = buttonFor(commands[name]);
        tool->setToolButtonStyle(Qt::ToolButtonIconOnly);
        layout->addWidget(tool);
    }
    for (const auto& [title, field] : {std::pair{tr("&Lyrics"), _lyrics}, std::pair{tr("&Notes"), _notes}}) {
        auto* label = new QLabel(title);
        label->setBuddy(field);
        field->setAccessibleName(QString(title).remove('&'));
        field->setMaxLength(std::numeric_limits<int>::max());
        layout->addSpacing(6);
        layout->addWidget(label);
        layout->addWidget(field, 1);
        connect(field, &QLineEdit::returnPressed, this, &SingPanel::sing);
    }
    layout->addWidget(_tempo);
    layout->addWidget(button);
    setFocusProxy(_lyrics);

    connect(button, &QPushButton::clicked, this, &SingPanel::sing);
    connect(_names, &QComboBox::textActivated, this, [this](const QString& name) { _book.open(name.toStdString()); });
    connect(_tempo, &QDoubleSpinBox::valueChanged, this, [this](double tempo) {
        Arrangement phrase = *_book.phrase();
        phrase.sheet.scaleTempos(tempo);
        _book.edit(tr("Change Tempo"), std::move(phrase), {}, "tempo");
    });
    connect(&book, &PhraseBook::edited, this, &SingPanel::showPhrase);
    connect(&book, &PhraseBook::opened, this, [this] {
        _shownSheet.end = -1;  // marks the fields as stale, so that the last phrase's text is replaced
        showPhrase();
    });
}

void SingPanel::showPhrase() {
    const Sheet& sheet = _book.phrase()->sheet;
    const QSignalBlocker quiet(_tempo);
    _tempo->setValue(sheet.tempos.front().beatsPerMinute);
    _names->clear();
    _names->addItems(_book.names());
    _names->setCurrentIndex(static_cast<int>(_book.names().indexOf(asText(_book.name()))));
    const auto show = [](QLineEdit* field, const std::string& text) {
        field->setText(asText(text));
        field->setCursorPosition(0);
    };
    const bool isOther = _shownSheet.end < 0;
    if (isOther || lyricsOf(sheet) != lyricsOf(_shownSheet)) {
        show(_lyrics, _shownLyrics = lyricsOf(sheet));
    }
    if (isOther || notesAsText(sheet) != notesAsText(_shownSheet)) {
        show(_notes, _shownNotes = notesAsText(sheet));
    }
    if (isOther && sheet.notes.empty()) {
        _lyrics->setText(asText(languageOf(_workbench.catalogue().language()).exampleLyrics));
    }
    _shownSheet = sheet;
}

Sheet SingPanel::typedSheet() const {
    const Pronouncer& pronouncer = _workbench.catalogue().pronouncer();
    Sheet sheet = _book.phrase()->sheet;
    Phrase typed{_lyrics->text().toStdString(), _notes->text().trimmed().toStdString()};
    if (typed.notes == _shownNotes && !sheet.notes.empty()) {
        if (typed.lyrics == _shownLyrics) {
            return sheet;
        }
        if (!isChant(sheet)) {
            replaceLyrics(sheet, typed.lyrics, pronouncer);
            return sheet;
        }
        typed.notes.clear();
    }
    Sheet fresh = wordlessSheetOf(typed);
    if (typed.lyrics == _shownLyrics && fresh.notes.size() == sheet.notes.size() && !sheet.notes.empty()) {
        // The lyrics are copied note by note, since a line of text cannot express every way of setting them.
        for (std::size_t index = 0; index < sheet.notes.size(); ++index) {
            fresh.notes[index].lyric = sheet.notes[index].lyric;
        }
    } else {
        fresh = sheetOf(typed, pronouncer, _renderer.usualPitch());
    }
    // A note that still has its place and its lyric keeps all else.
    for (std::size_t index = 0; index < std::min(fresh.notes.size(), sheet.notes.size()); ++index) {
        SheetNote& note = fresh.notes[index];
        if (const SheetNote& old = sheet.notes[index]; old.lyric == note.lyric) {
            note = {note.start, note.beats, note.pitch, note.lyric, old.loudness, old.shape, old.pins, old.layer};
        }
    }
    return {std::move(fresh.notes), sheet.tempos, sheet.bars, fresh.end};
}

void SingPanel::sing() {
    Arrangement phrase = *_book.phrase();
    try {
        phrase.sheet = typedSheet();
    } catch (const InputError& error) {
        emit _workbench.failed(QString::fromUtf8(error.what()));
        return;
    }
    // The fields keep the user's own spelling.
    _shownSheet = phrase.sheet;
    _shownLyrics = _lyrics->text().toStdString();
    _shownNotes = _notes->text().trimmed().toStdString();
    if (isChant(phrase.sheet) && !_shownNotes.empty()) {
        _notes->setText(asText(_shownNotes = notesAsText(phrase.sheet)));
    }
    _book.edit(tr("Type Phrase"), std::move(phrase));
    emit singRequested();
}

}  // namespace vocalise::gui
