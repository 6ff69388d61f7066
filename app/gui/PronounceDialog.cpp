#include "app/gui/PronounceDialog.h"

#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/workflow/common/Pronunciations.h"
#include "recording/language/Language.h"
#include "storage/formats/Text.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>
#include <QTableWidget>
#include <QVBoxLayout>

namespace vocalise::gui {

namespace {

class PronunciationTable final : public QDialog {
public:
    PronunciationTable(QWidget* parent, const Catalogue& catalogue)
        : QDialog(parent), _pronouncer(catalogue.pronouncer()), _language(catalogue.language()) {
        setWindowTitle(PronounceDialog::tr("Pronounce"));
        _text->setAccessibleName(PronounceDialog::tr("Words"));
        _text->setPlaceholderText(PronounceDialog::tr("Type some words"));
        _table->setAccessibleName(PronounceDialog::tr("Readings"));
        _table->setHorizontalHeaderLabels({PronounceDialog::tr("Word"), PronounceDialog::tr("Phonemes"),
                                           PronounceDialog::tr("From"), PronounceDialog::tr("Also sung as")});
        _table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
        _table->horizontalHeader()->setSectionResizeMode(originColumn, QHeaderView::ResizeToContents);
        _table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
        _table->verticalHeader()->hide();
        _table->setTabKeyNavigation(false);
        _problem->setWordWrap(true);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
        _keep = buttons->addButton(PronounceDialog::tr("&Keep the Corrections"), QDialogButtonBox::AcceptRole);
        _keep->setEnabled(false);
        auto* layout = new QVBoxLayout(this);
        layout->addWidget(_text);
        layout->addWidget(_table);
        layout->addWidget(hintLabel(
            "pronounceAdvice", PronounceDialog::tr("Double-click a word's phonemes to correct them for this bank's "
                                                   "new lyrics and prompts. Empty them to take a correction back.")));
        layout->addWidget(_problem);
        layout->addWidget(buttons);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(_text, &QLineEdit::textChanged, this, [this] { showReadings(); });
        connect(_table, &QTableWidget::itemChanged, this, [this](QTableWidgetItem* cell) { correct(*cell); });
        _text->setText(asText(languageOf(_language).exampleLyrics));
        _text->selectAll();
        resize(46 * fontMetrics().height(), 24 * fontMetrics().height());
    }

    [[nodiscard]] const std::map<std::string, std::string>& corrections() const { return _corrections; }

private:
    static constexpr int phonemesColumn = 1;
    static constexpr int originColumn = 2;

    void showReadings() {
        try {
            _words = _pronouncer.explain(textIn(_text));
            _problem->setText(
                asSentence(asText(joinSymbols(warningsAbout(textIn(_text), _pronouncer, _language), "; "))));
        } catch (const InputError& error) {
            // Each word gets an empty row, so that one that cannot be read can be given its phonemes.
            _words.clear();
            for (const std::string& word : splitSymbols(textIn(_text))) {
                _words.push_back({word});
            }
            _problem->setText(asSentence(asText(messageOf(error))));
        }
        _table->setRowCount(static_cast<int>(_words.size()));
        for (int row = 0; row < _table->rowCount(); ++row) {
            showRow(row);
        }
    }

    void showRow(int row) {
        const QSignalBlocker blocker(_table);
        const ReadWord& word = _words[row];
        QStringList variants;
        for (const std::vector<std::string>& variant : word.variants) {
            variants << asText(joinSymbols(variant));
        }
        QStringList cells{asText(word.spelling), asText(joinSymbols(word.phonemes)),
                          word.phonemes.empty() ? QString() : asText(describeOrigin(word)), variants.join(", ")};
        if (const auto own = _corrections.find(lowerCase(word.spelling)); own != _corrections.end()) {
            cells[phonemesColumn] = asText(own->second);
            cells[originColumn] = own->second.empty() ? PronounceDialog::tr("your correction is taken back")
                                                      : PronounceDialog::tr("your correction");
        }
        for (int column = 0; column < cells.size(); ++column) {
            if (_table->item(row, column) == nullptr) {
                _table->setItem(row, column, new QTableWidgetItem);
            }
            QTableWidgetItem& cell = *_table->item(row, column);
            cell.setText(cells[column]);
            cell.setFlags(cell.flags().setFlag(Qt::ItemIsEditable, column == phonemesColumn));
        }
    }

    void correct(const QTableWidgetItem& cell) {
        try {
            const std::string word = correctableSpelling(_words[cell.row()].spelling);
            const std::string phonemes = joinSymbols(_pronouncer.phonemesOf(splitSymbols(cell.text().toStdString())));
            _corrections[word] = phonemes;
            _problem->clear();
        } catch (const InputError& error) {
            _problem->setText(asSentence(asText(messageOf(error))));
        }
        _keep->setEnabled(!_corrections.empty());
        showRow(cell.row());
    }

    Pronouncer _pronouncer;
    std::string _language;
    std::vector<ReadWord> _words;
    std::map<std::string, std::string> _corrections;
    QLineEdit* _text = new QLineEdit;
    QTableWidget* _table = new QTableWidget(0, 4);
    QLabel* _problem = plainLabel("pronounceProblem");
    QPushButton* _keep = nullptr;
};

}  // namespace

std::map<std::string, std::string> PronounceDialog::ask(QWidget* parent, const Catalogue& catalogue) {
    PronunciationTable dialog(parent, catalogue);
    return dialog.exec() == QDialog::Accepted ? dialog.corrections() : std::map<std::string, std::string>{};
}

}  // namespace vocalise::gui
