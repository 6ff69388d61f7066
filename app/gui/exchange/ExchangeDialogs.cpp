#include "app/gui/exchange/ExchangeDialogs.h"

#include "app/gui/Dialogs.h"
#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/exchange/ImportPreview.h"
#include "app/gui/exchange/MergePreview.h"
#include "storage/bank/Authors.h"
#include "storage/formats/NoteList.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>

namespace vocalise::gui {

std::optional<ImportOptions> ExchangeDialogs::importFolder(QWidget* parent, const Path& bank,
                                                           const ImportOptions& known) {
    using Choose = FormDialog::Choose;
    const std::vector<std::string> encodings{"",       "cp932",     "gbk",   "big5",        "cp949",  "cp1252",
                                             "cp1251", "macintosh", "cp850", "iso-8859-15", "cp1250", "utf-8"};
    FormDialog dialog(
        tr("Import"),
        tr("Choose a folder of recordings, an UTAU bank, a DiffSinger data set, or labels that were corrected "
           "elsewhere. Prompts and labels in it are found, and recordings are copied into the bank."),
        tr("Import"), parent);
    QLineEdit* const audio = dialog.addPath(tr("Recordings"), Choose::Folder);
    QCheckBox* const only =
        known.only.empty() ? nullptr : dialog.addSwitch(tr("Only the dropped recordings: %1").arg(known.only.size()));
    QLineEdit* const prompts = dialog.addPath(tr("Prompt table"), Choose::FileToOpen,
                                              tr("Tables (*.tsv *.csv *.txt);;All files (*)"), tr("Any in the folder"));
    QLineEdit* const labels = dialog.addPath(tr("Labels"), Choose::Folder, {}, tr("Any in the folder"));
    labels->setToolTip(
        tr("All boundaries of the labels in this folder become yours, even those that a bank exported as "
           "automatic and nobody has moved."));
    const QLineEdit* tier = dialog.addText(tr("TextGrid tier"), tr("The one with the most phonemes"));
    const QLineEdit* dictionary = dialog.addPath(tr("Dictionary"), Choose::FileToOpen, {}, tr("Optional"));
    const QComboBox* encoding = dialog.addChoice(
        tr("Encoding"),
        {tr("Detect"), tr("Japanese (Shift-JIS)"), tr("Simplified Chinese (GBK)"), tr("Traditional Chinese (Big5)"),
         tr("Korean (CP949)"), tr("Western (CP1252)"), tr("Cyrillic (CP1251)"), tr("Western (Mac Roman)"),
         tr("Western (CP850)"), tr("Western (Latin-9)"), tr("Central European (CP1250)"), tr("UTF-8, as it stands")});
    const QComboBox* channel = Dialogs::addChannel(dialog);
    const QLineEdit* microphones = Dialogs::addMicrophones(dialog);
    const QLineEdit* layer = dialog.addText(tr("Layer"), tr("main, or an UTAU bank's notes"));
    const QLineEdit* pitch = dialog.addText(tr("Note sung"), tr("Optional, such as D4"));
    const QLineEdit* dynamic = dialog.addText(tr("Dynamic"), tr("Optional, such as mf"));
    const QLineEdit* colour = dialog.addText(tr("Colour"), tr("Optional, such as breathy"));
    const QCheckBox* replace = dialog.addSwitch(tr("Let labels, prompts and f0 replace my corrections"));
    const QCheckBox* strict = dialog.addSwitch(tr("Import nothing if anything is faulty"));
    auto* preview = new ImportPreview(bank);
    dialog.addBeside(preview);
    audio->setText(asText(known.audioFolder));
    prompts->setText(asText(known.prompts));
    labels->setText(asText(known.labelFolder));
    if (only != nullptr) {
        only->setChecked(true);
    }
    const auto options = [&] {
        return ImportOptions{.audioFolder = pathIn(audio),
                             .prompts = pathIn(prompts),
                             .labelFolder = pathIn(labels),
                             .dictionary = pathIn(dictionary),
                             .layer = {textIn(layer).empty() ? Layer{}.name : textIn(layer), parsePitch(textIn(pitch)),
                                       textIn(dynamic), textIn(colour)},
                             .channel = Dialogs::channelIn(channel),
                             .replaceMarks = replace->isChecked(),
                             .only = only != nullptr && only->isChecked() ? known.only : std::vector<Path>{},
                             .encoding = encodings[encoding->currentIndex()],
                             .tier = textIn(tier),
                             .skipsFaults = !strict->isChecked(),
                             .microphones = Dialogs::microphonesIn(microphones)};
    };
    dialog.require([&] { return textIn(pitch).empty() || Score::canSing(parsePitch(textIn(pitch)).value_or(0)); });
    dialog.follow([&] { preview->preview(options()); });
    return dialog.ask() ? std::optional(options()) : std::nullopt;
}

std::optional<ExportOptions> ExchangeDialogs::exportBank(QWidget* parent, const Path& bank,
                                                         const QStringList& microphones) {
    const std::span<const ExportFormat> formats = exportFormats();
    QStringList titles;
    for (const ExportFormat& format : formats) {
        titles.append(tr(format.title));
    }
    FormDialog dialog(tr("Export"),
                      tr("Writes the chosen takes; a voice leaves out what does not match its prompt. Labels that are "
                         "corrected elsewhere can be imported again."),
                      tr("Export"), parent);
    const QComboBox* choice = dialog.addChoice(tr("Format"), titles);
    QLabel* const content = dialog.addHint();
    const QLineEdit* folder = dialog.addPath(tr("Folder"), FormDialog::Choose::Folder);
    QLineEdit* const name = dialog.addText(tr("Singer's name"), asText(bank.filename()));
    QCheckBox* const audio = dialog.addSwitch(tr("Put the recordings beside the labels"));
    QComboBox* const microphone =
        microphones.size() > 1 ? dialog.addChoice(tr("Microphone"), QStringList{tr("As in the bank")} + microphones)
                               : nullptr;
    QCheckBox* const breaths = dialog.addSwitch(tr("Label the breaths that the aligner heard"));
    breaths->setChecked(true);
    const QList<QCheckBox*> models = Dialogs::addModels(dialog);
    const QCheckBox* overwrite = dialog.addSwitch(tr("Overwrite files that are already there"));
    dialog.follow([&] {
        const ExportFormat& format = formats[choice->currentIndex()];
        content->setText(tr(format.description));
        name->setEnabled(format.namesTheSinger);
        audio->setEnabled(format.content != ExportFormat::Content::Voice);
        if (microphone != nullptr) {
            microphone->setEnabled(format.content == ExportFormat::Content::Voice || audio->isChecked());
        }
        for (QCheckBox* own : models) {
            own->setEnabled(format.content == ExportFormat::Content::Analyses);
        }
    });
    if (!dialog.ask()) {
        return std::nullopt;
    }
    const bool namesMicrophone = microphone != nullptr && microphone->isEnabled() && microphone->currentIndex() > 0;
    return ExportOptions{formats[choice->currentIndex()].name,
                         pathIn(folder),
                         overwrite->isChecked(),
                         audio->isChecked(),
                         textIn(name),
                         Dialogs::modelsIn(models),
                         breaths->isChecked(),
                         namesMicrophone ? microphone->currentText().toStdString() : ""};
}

std::optional<Path> ExchangeDialogs::mergeBank(QWidget* parent, const Path& bank) {
    FormDialog dialog(
        tr("Merge Another Bank"),
        tr("Brings in the new takes and the corrections of a colleague's copy, which is only read. Where "
           "you have both changed the same thing, yours stays, and the review queue shows both. This bank "
           "is backed up first."),
        tr("Merge"), parent);
    const QLineEdit* other = dialog.addPath(tr("Other bank"), FormDialog::Choose::Folder);
    auto* preview = new MergePreview(bank);
    dialog.addBelow(preview);
    dialog.follow([&] { preview->preview(pathIn(other)); });
    return dialog.ask() ? std::optional(pathIn(other)) : std::nullopt;
}

std::optional<std::string> ExchangeDialogs::authorName(QWidget* parent, const QString& chosen) {
    FormDialog dialog(tr("Your Name"),
                      tr("The marks that you place from now on are stored under this name, so that a merge can tell "
                         "them from a colleague's."),
                      tr("Set"), parent);
    QLineEdit* const name =
        dialog.addText(tr("Name"), chosen.isEmpty() ? asText(currentAuthor()) : tr("Your login name"));
    name->setText(chosen);
    if (qEnvironmentVariableIsSet("VOCALISE_AUTHOR")) {
        dialog.addHint()->setText(tr("The environment variable VOCALISE_AUTHOR is set, and comes first."));
    }
    return dialog.ask() ? std::optional(textIn(name)) : std::nullopt;
}

}  // namespace vocalise::gui
