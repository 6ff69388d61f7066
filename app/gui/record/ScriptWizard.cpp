#include "app/gui/record/ScriptWizard.h"

#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/gui/record/ScriptPreview.h"
#include "recording/language/Language.h"
#include "storage/formats/NoteList.h"

#include <QButtonGroup>
#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QRadioButton>
#include <QSpinBox>
#include <QTimer>
#include <QWizard>

#include <utility>

namespace vocalise::gui {

namespace {

using Kind = ScriptRequest::Kind;

std::vector<std::string> itemsIn(const QLineEdit* field) {
    return splitSymbols(field->text().replace(',', ' ').toStdString());
}

bool isNote(const std::string& text) {
    return Score::canSing(parsePitch(text).value_or(0));
}

class KindPage final : public QWizardPage {
public:
    KindPage(const std::string& language, bool hasLayers) : _kinds(new QButtonGroup(this)) {
        setTitle(ScriptWizard::tr("What is to be sung?"));
        const QList<std::pair<QString, QString>> kinds{
            {ScriptWizard::tr("&Words"),
             ScriptWizard::tr(
                 "Few, short, real words that hold every diphone. The usual start for French and English.")},
            {ScriptWizard::tr("Sen&tences"),
             ScriptWizard::tr("Chosen from a text of yours, its commonest diphones first.")},
            {ScriptWizard::tr("&Syllables"), ScriptWizard::tr("A systematic list. The usual start for Japanese.")},
            {ScriptWizard::tr("Held &vowels"), ScriptWizard::tr("Every vowel on a grid of notes and dynamics.")},
            {ScriptWizard::tr("A recording &list"),
             ScriptWizard::tr("One made for OREMO or RecStar, with its comments, or a prompt table.")},
            {ScriptWizard::tr("&Another layer"),
             ScriptWizard::tr("The prompts of a layer again, on another note or in another colour.")},
            {ScriptWizard::tr("New &phonemes"),
             ScriptWizard::tr("An add-on: the phonemes of another language, with prompts for just their diphones.")}};
        auto* layout = new QVBoxLayout(this);
        layout->setSpacing(0);
        for (const auto& [title, purpose] : kinds) {
            auto* button = new QRadioButton(title);
            button->setAccessibleDescription(purpose);
            QLabel* const hint = hintLabel("purpose", purpose);
            hint->setContentsMargins(22, 0, 0, 12);
            _kinds->addButton(button, static_cast<int>(_kinds->buttons().size()));
            layout->addWidget(button);
            layout->addWidget(hint);
        }
        _kinds->button(static_cast<int>(Kind::Copy))->setEnabled(hasLayers);
        _kinds->button(static_cast<int>(languageOf(language).hasWordList() ? Kind::Words : Kind::Syllables))
            ->setChecked(true);
    }

    [[nodiscard]] Kind kind() const { return static_cast<Kind>(_kinds->checkedId()); }

private:
    QButtonGroup* _kinds;
};

class DetailsPage final : public QWizardPage {
public:
    DetailsPage(const KindPage& kinds, const std::string& language, const std::vector<Layer>& layers)
        : _kinds(kinds), _hasOwnWords(languageOf(language).hasWordList()), _form(new QGridLayout),
          _copyFrom(new QComboBox), _count(new QSpinBox), _source(new QLineEdit) {
        setTitle(ScriptWizard::tr("From what, and how?"));
        auto* layout = new QVBoxLayout(this);
        layout->addWidget(hintLabel(
            "noteAdvice", ScriptWizard::tr("Choose a comfortable note, in the lower part of the singer's range.")));
        layout->addSpacing(8);
        layout->addLayout(_form);
        _form->setColumnStretch(1, 1);
        for (const std::string& code : languageCodes()) {
            if (code != language) {
                _language->addItem(asText(languageOf(code).title), asText(code));
            }
        }
        _language->addItem(ScriptWizard::tr("A file of my own"));
        add(ScriptWizard::tr("Phonemes of"), _language);
        connect(_language, &QComboBox::currentIndexChanged, this, [this] { showRows(); });
        _sourceRow->setLayout(pathRow(_source, FormDialog::Choose::FileToOpen, ScriptWizard::tr("File"), {}));
        _sourceRow->layout()->setContentsMargins({});
        add(ScriptWizard::tr("File"), _sourceRow);
        _count->setRange(0, 9999);
        _count->setSpecialValueText(ScriptWizard::tr("As many as bring a new diphone"));
        add(ScriptWizard::tr("Sentences"), _count);
        for (const Layer& layer : layers) {
            _copyFrom->addItem(asText(layer.name));
        }
        add(ScriptWizard::tr("Prompts of"), _copyFrom);
        _notes = addText(ScriptWizard::tr("Notes"), ScriptWizard::tr("Such as B3 F4 D5"));
        _dynamics = addText(ScriptWizard::tr("Dynamics"), ScriptWizard::tr("Such as pp mf ff"));
        _layer = addText(ScriptWizard::tr("Layer"), asText(Layer{}.name));
        _note = addText(ScriptWizard::tr("Note"), ScriptWizard::tr("Such as D4, unless the layer has its note"));
        _dynamic = addText(ScriptWizard::tr("Dynamic"), ScriptWizard::tr("Optional, such as mf"));
        _colour = addText(ScriptWizard::tr("Colour"), ScriptWizard::tr("Optional, such as breathy"));
        QLabel* const problem = plainLabel("noteProblem");
        layout->addWidget(problem);
        layout->addStretch();
        connect(this, &QWizardPage::completeChanged, problem, [this, problem] {
            const std::vector<std::string> notes = itemsIn(_kinds.kind() == Kind::Vowels ? _notes : _note);
            const auto wrong = std::ranges::find_if_not(notes, isNote);
            problem->setText(wrong == notes.end()
                                 ? QString()
                                 : ScriptWizard::tr("“%1” is not a note that can be sung. Write it as D4 or F#3.")
                                       .arg(asText(*wrong)));
        });
        connect(_source, &QLineEdit::textChanged, this, &QWizardPage::completeChanged);
    }

    void initializePage() override {
        showRows();
        const Kind kind = _kinds.kind();
        QWidget* const first = kind == Kind::Vowels ? _notes : (_sourceRow->isHidden() ? _layer : _source);
        // The focus is set after the wizard's own choice, which may be hidden.
        QTimer::singleShot(0, this, [own = kind == Kind::AddOn ? _language : first] { own->setFocus(); });
    }

    [[nodiscard]] bool isComplete() const override {
        const Kind kind = _kinds.kind();
        if (kind == Kind::Vowels) {
            return !itemsIn(_notes).empty() && std::ranges::all_of(itemsIn(_notes), isNote);
        }
        return (!needsFile() || !pathIn(_source).empty()) && (kind != Kind::Copy || !textIn(_layer).empty()) &&
               (textIn(_note).empty() || isNote(textIn(_note)));
    }

    [[nodiscard]] ScriptRequest request() const {
        const bool isGrid = _kinds.kind() == Kind::Vowels;
        ScriptRequest request{_kinds.kind(),
                              pathIn(_source),
                              {},
                              {textIn(_layer).empty() || isGrid ? Layer{}.name : textIn(_layer),
                               parsePitch(textIn(_note)), textIn(_dynamic), textIn(_colour)},
                              _count->value(),
                              {},
                              itemsIn(_dynamics),
                              _copyFrom->currentText().toStdString()};
        for (const std::string& note : isGrid ? itemsIn(_notes) : std::vector<std::string>{}) {
            request.pitches.push_back(parsePitch(note).value());
        }
        if (request.kind == Kind::AddOn) {
            request.language = _language->currentData().toString().toStdString();
            request.phonemes = std::exchange(request.source, {});
        }
        return request;
    }

private:
    [[nodiscard]] bool needsFile() const {
        const Kind kind = _kinds.kind();
        return kind == Kind::Sentences || kind == Kind::List || (kind == Kind::Words && !_hasOwnWords) ||
               (kind == Kind::AddOn && _language->currentData().isNull());
    }

    void showRows() {
        const Kind kind = _kinds.kind();
        showRow(_language, kind == Kind::AddOn);
        showRow(_sourceRow, kind == Kind::Words || needsFile());
        showRow(_count, kind == Kind::Sentences);
        showRow(_copyFrom, kind == Kind::Copy);
        for (QLineEdit* field : {_notes, _dynamics, _layer, _note, _dynamic}) {
            showRow(field, (kind == Kind::Vowels) == (field == _notes || field == _dynamics));
        }
        const std::map<Kind, QString> fileHints{
            {Kind::Words, _hasOwnWords ? ScriptWizard::tr("The language's own word list")
                                       : ScriptWizard::tr("A word a line, with its phonemes if need be")},
            {Kind::AddOn, ScriptWizard::tr("A symbol and its class a line, such as: T fricative")}};
        _source->setPlaceholderText(fileHints.contains(kind) ? fileHints.at(kind) : QString());
        _layer->setPlaceholderText(kind == Kind::Copy ? ScriptWizard::tr("A name for the new layer, such as high")
                                                      : asText(Layer{}.name));
        emit completeChanged();
    }

    void add(const QString& label, QWidget* field) {
        field->setAccessibleName(label);
        const int row = static_cast<int>(_labels.size());
        _form->addWidget(_labels[field] = new QLabel(label), row, 0);
        _form->addWidget(field, row, 1);
    }

    void showRow(QWidget* field, bool shown) {
        field->setVisible(shown);
        _labels[field]->setVisible(shown);
    }

    QLineEdit* addText(const QString& label, const QString& hint) {
        auto* field = new QLineEdit;
        field->setPlaceholderText(hint);
        add(label, field);
        connect(field, &QLineEdit::textChanged, this, &QWizardPage::completeChanged);
        return field;
    }

    const KindPage& _kinds;
    bool _hasOwnWords;
    QGridLayout* _form;  ///< In a QFormLayout of Qt 6.4, a row that starts hidden never shows.
    std::map<const QWidget*, QLabel*> _labels;
    QWidget* _sourceRow = new QWidget;
    QComboBox* _language = new QComboBox;
    QComboBox* _copyFrom;
    QSpinBox* _count;
    QLineEdit* _source;
    QLineEdit* _notes = nullptr;
    QLineEdit* _dynamics = nullptr;
    QLineEdit* _layer = nullptr;
    QLineEdit* _note = nullptr;
    QLineEdit* _dynamic = nullptr;
    QLineEdit* _colour = nullptr;
};

}  // namespace

std::optional<ScriptDraft> ScriptWizard::ask(QWidget* parent, const Catalogue& catalogue) {
    const std::vector<Layer>& layers = catalogue.layers();
    QWizard wizard(parent);
    auto* kinds = new KindPage(catalogue.language(), !layers.empty());
    auto* details = new DetailsPage(*kinds, catalogue.language(), layers);
    auto* preview = new ScriptPreview(catalogue.folder(), [details] { return details->request(); });
    for (QWizardPage* page : std::initializer_list<QWizardPage*>{kinds, details, preview}) {
        wizard.addPage(page);
    }
    wizard.setWindowTitle(tr("Add Prompts"));
    wizard.setWizardStyle(QWizard::ClassicStyle);
    wizard.setButtonText(QWizard::FinishButton, tr("&Add to the Script"));
    wizard.resize(50 * wizard.fontMetrics().height(), 36 * wizard.fontMetrics().height());
    return wizard.exec() == QDialog::Accepted ? std::optional(preview->draft()) : std::nullopt;
}

}  // namespace vocalise::gui
