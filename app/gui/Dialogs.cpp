#include "app/gui/Dialogs.h"

#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "storage/formats/NoteList.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>

namespace vocalise::gui {

using Choose = FormDialog::Choose;

QString Dialogs::audioFilter() {
    return tr("Audio (*.wav *.flac *.aif *.aiff *.ogg *.mp3);;All files (*)");
}

QComboBox* Dialogs::addChannel(FormDialog& dialog) {
    constexpr int offered = 8;
    QStringList choices{tr("Find the voice"), tr("1 (left)"), tr("2 (right)")};
    while (choices.size() <= offered) {
        choices << QString::number(choices.size());
    }
    return dialog.addChoice(tr("Channel"), choices);
}

std::optional<int> Dialogs::channelIn(const QComboBox* field) {
    return field->currentIndex() > 0 ? std::optional(field->currentIndex() - 1) : std::nullopt;
}

std::optional<NewBankRequest> Dialogs::newBank(QWidget* parent) {
    const std::vector<std::string> codes{"en", "fr", "ja", ""};
    FormDialog dialog(tr("New Bank"),
                      tr("A bank is a folder that holds one voice. Choose an empty folder, or name a new one."),
                      tr("Create"), parent);
    const QLineEdit* folder = dialog.addPath(tr("Folder"), Choose::Folder);
    const QComboBox* language = dialog.addChoice(
        tr("Language"), {tr("English"), tr("French"), tr("Japanese"), tr("Another, from a phone set")});
    const QLineEdit* phones = dialog.addPath(tr("Phone set"), Choose::FileToOpen, {}, tr("Only for another language"));
    dialog.require([&] { return codes[language->currentIndex()].empty() != pathIn(phones).empty(); });
    if (!dialog.ask()) {
        return std::nullopt;
    }
    return NewBankRequest{pathIn(folder), codes[language->currentIndex()], pathIn(phones)};
}

std::optional<ImportOptions> Dialogs::importFolder(QWidget* parent, const ImportOptions& known) {
    FormDialog dialog(tr("Import Recordings"),
                      tr("The recordings are copied into the bank. A prompt table says what is sung in each: its "
                         "columns are name, text and phonemes."),
                      tr("Import"), parent);
    QLineEdit* const audio = dialog.addPath(tr("Recordings"), Choose::Folder);
    QCheckBox* const only =
        known.only.empty() ? nullptr : dialog.addSwitch(tr("Only the dropped recordings: %1").arg(known.only.size()));
    QLineEdit* const prompts =
        dialog.addPath(tr("Prompt table"), Choose::FileToOpen, tr("Tables (*.tsv *.csv *.txt);;All files (*)"),
                       tr("prompts.tsv among the recordings"));
    const QLineEdit* dictionary =
        dialog.addPath(tr("Dictionary"), Choose::FileToOpen, {}, tr("Optional: your own pronunciations"));
    QLineEdit* const labels =
        dialog.addPath(tr("Labels"), Choose::Folder, {}, tr("Optional: a folder of .lab or .TextGrid files"));
    const QCheckBox* replace = dialog.addSwitch(tr("Let the labels replace a person's earlier marks"));
    const QLineEdit* layer = dialog.addText(tr("Layer"), asText(Layer{}.name));
    const QLineEdit* pitch = dialog.addText(tr("Note sung"), tr("Optional, such as D4"));
    const QLineEdit* dynamic = dialog.addText(tr("Dynamic"), tr("Optional, such as mf"));
    const QLineEdit* colour = dialog.addText(tr("Colour"), tr("Optional, such as breathy"));
    const QComboBox* channel = addChannel(dialog);
    audio->setText(asText(known.audioFolder));
    prompts->setText(asText(known.prompts));
    labels->setText(asText(known.labelFolder));
    if (only != nullptr) {
        only->setChecked(true);
    }
    dialog.require([&] { return textIn(pitch).empty() || Score::canSing(parsePitch(textIn(pitch)).value_or(0)); });
    if (!dialog.ask()) {
        return std::nullopt;
    }
    return ImportOptions{pathIn(audio),
                         pathIn(prompts),
                         pathIn(labels),
                         pathIn(dictionary),
                         {textIn(layer).empty() ? Layer{}.name : textIn(layer), parsePitch(textIn(pitch)),
                          textIn(dynamic), textIn(colour)},
                         channelIn(channel),
                         replace->isChecked(),
                         0,
                         only != nullptr && only->isChecked() ? known.only : std::vector<Path>{}};
}

std::optional<ExportOptions> Dialogs::exportLabels(QWidget* parent) {
    FormDialog dialog(tr("Export Labels"), tr("Writes an HTK label file for every chosen take."), tr("Export"), parent);
    const QLineEdit* folder = dialog.addPath(tr("Folder"), Choose::Folder);
    const QCheckBox* overwrite = dialog.addSwitch(tr("Overwrite files that are already there"));
    if (!dialog.ask()) {
        return std::nullopt;
    }
    return ExportOptions{.folder = pathIn(folder), .overwrite = overwrite->isChecked()};
}

std::optional<AnalyseRequest> Dialogs::analyse(QWidget* parent) {
    FormDialog dialog(tr("Analyse a Recording"),
                      tr("Analyses one file, outside any bank, and writes the results that you name."), tr("Analyse"),
                      parent);
    const QLineEdit* audio = dialog.addPath(tr("Recording"), Choose::FileToOpen, audioFilter());
    const QComboBox* channel = addChannel(dialog);
    const QLineEdit* csv =
        dialog.addPath(tr("Tracks"), Choose::FileToSave, tr("CSV (*.csv)"), tr("f0, VUF, Rd and loudness, as CSV"));
    const QLineEdit* formants =
        dialog.addPath(tr("Formants"), Choose::FileToSave, tr("CSV (*.csv)"), tr("Five, with bandwidths, as CSV"));
    const QLineEdit* closures =
        dialog.addPath(tr("Glottal closures"), Choose::FileToSave, tr("Text (*.txt)"), tr("One time a line"));
    const QLineEdit* noise =
        dialog.addPath(tr("Noise"), Choose::FileToSave, tr("WAV (*.wav)"), tr("The voice less its harmonics"));
    const QLineEdit* sdif =
        dialog.addPath(tr("Everything"), Choose::FileToSave, tr("SDIF (*.sdif)"), tr("With envelopes, as SDIF"));
    const QComboBox* envelope = dialog.addChoice(
        tr("Envelope"), {tr("True envelope"), tr("Discrete all-pole"), tr("Multi-frame, for held vowels")});
    if (!dialog.ask()) {
        return std::nullopt;
    }
    return AnalyseRequest{.audio = pathIn(audio),
                          .channel = channelIn(channel),
                          .envelope = static_cast<EnvelopeMethod>(envelope->currentIndex()),
                          .csv = pathIn(csv),
                          .closures = pathIn(closures),
                          .sdif = pathIn(sdif),
                          .formants = pathIn(formants),
                          .noise = pathIn(noise)};
}

std::optional<TransformRequest> Dialogs::transform(QWidget* parent) {
    FormDialog dialog(tr("Transform a Recording"),
                      tr("Changes the pitch or the length of one file, and keeps its timbre."), tr("Transform"),
                      parent);
    const QLineEdit* input = dialog.addPath(tr("Recording"), Choose::FileToOpen, audioFilter());
    const QComboBox* channel = addChannel(dialog);
    const QDoubleSpinBox* semitones =
        dialog.addNumber(tr("Semitones"), -TransformOptions::widestInterval, TransformOptions::widestInterval, 0);
    QDoubleSpinBox* stretch =
        dialog.addNumber(tr("Stretch"), 1 / TransformOptions::largestStretch, TransformOptions::largestStretch, 1);
    stretch->setSingleStep(0.1);
    const QLineEdit* output = dialog.addPath(tr("Result"), Choose::FileToSave, tr("Audio (*.wav *.flac *.aiff)"));
    if (!dialog.ask()) {
        return std::nullopt;
    }
    return TransformRequest{.input = pathIn(input),
                            .output = pathIn(output),
                            .options = {semitones->value(), stretch->value()},
                            .channel = channelIn(channel)};
}

}  // namespace vocalise::gui
