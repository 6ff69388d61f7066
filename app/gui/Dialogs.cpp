#include "app/gui/Dialogs.h"

#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/effects/EffectsPanel.h"
#include "recording/language/Language.h"
#include "storage/formats/AudioFile.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>

namespace vocalise::gui {

using Choose = FormDialog::Choose;

QString Dialogs::audioFilter() {
    return tr("Audio (*%1);;All files (*)").arg(asText(audioExtensions()).join(" *"));
}

QComboBox* Dialogs::addChannel(FormDialog& dialog) {
    constexpr int offered = 8;
    QStringList choices{tr("Find the voice"), tr("1 (left)"), tr("2 (right)")};
    while (choices.size() <= offered) {
        choices << QString::number(choices.size());
    }
    return dialog.addChoice(tr("Channel"), choices);
}

QLineEdit* Dialogs::addMicrophones(FormDialog& dialog) {
    return dialog.addText(tr("Microphones"), tr("Optional names of the channels, such as close, room"));
}

std::vector<std::string> Dialogs::microphonesIn(const QLineEdit* field) {
    std::vector<std::string> names;
    for (const QString& name : textIn(field).empty() ? QStringList() : field->text().split(',')) {
        names.push_back(name.trimmed().toStdString());
    }
    return names;
}

std::optional<int> Dialogs::channelIn(const QComboBox* field) {
    return field->currentIndex() > 0 ? std::optional(field->currentIndex() - 1) : std::nullopt;
}

QList<QCheckBox*> Dialogs::addModels(FormDialog& dialog) {
    return {dialog.addSwitch(tr("Add jitter, vibrato, breathiness and the other descriptors")),
            dialog.addSwitch(tr("Add the EpR source curve and resonances")),
            dialog.addSwitch(tr("Add the glottal pulses, which take about as long as the sound"))};
}

VoiceModelSet Dialogs::modelsIn(const QList<QCheckBox*>& switches) {
    VoiceModelSet models;
    for (int index = 0; index < switches.size(); ++index) {
        if (switches[index]->isEnabled() && switches[index]->isChecked()) {
            models.insert(static_cast<VoiceModel>(index));
        }
    }
    return models;
}

std::optional<NewBankRequest> Dialogs::newBank(QWidget* parent) {
    std::vector<std::string> codes = languageCodes();
    std::ranges::sort(codes, {}, [](const std::string& code) { return languageOf(code).title; });
    QStringList titles;
    for (const std::string& code : codes) {
        titles.append(asText(languageOf(code).title));
    }
    codes.emplace_back();
    titles.append(tr("Another, from a phone set"));
    FormDialog dialog(tr("New Bank"),
                      tr("A bank is a folder that holds one voice. Choose an empty folder, or name a new one."),
                      tr("Create"), parent);
    const QLineEdit* folder = dialog.addPath(tr("Folder"), Choose::Folder);
    const QComboBox* language = dialog.addChoice(tr("Language"), titles);
    const QLineEdit* phones = dialog.addPath(tr("Phone set"), Choose::FileToOpen, {}, tr("Only for another language"));
    dialog.require([&] { return codes[language->currentIndex()].empty() != pathIn(phones).empty(); });
    if (!dialog.ask()) {
        return std::nullopt;
    }
    return NewBankRequest{pathIn(folder), codes[language->currentIndex()], pathIn(phones)};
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
    const QList<QCheckBox*> models = addModels(dialog);
    dialog.follow([&] {
        for (QCheckBox* own : models) {
            own->setEnabled(!pathIn(csv).empty() || !pathIn(sdif).empty());
        }
    });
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
                          .noise = pathIn(noise),
                          .models = modelsIn(models)};
}

std::optional<TransformRequest> Dialogs::transform(QWidget* parent) {
    FormDialog dialog(tr("Transform a Recording"),
                      tr("Changes the pitch or the length of one file. Its timbre stays, unless you choose an effect."),
                      tr("Transform"), parent);
    const QLineEdit* input = dialog.addPath(tr("Recording"), Choose::FileToOpen, audioFilter());
    const QComboBox* channel = addChannel(dialog);
    const QDoubleSpinBox* semitones =
        dialog.addNumber(tr("Semitones"), -TransformOptions::widestInterval, TransformOptions::widestInterval, 0);
    QDoubleSpinBox* stretch =
        dialog.addNumber(tr("Stretch"), 1 / TransformOptions::largestStretch, TransformOptions::largestStretch, 1);
    stretch->setSingleStep(0.1);
    const QLineEdit* output = dialog.addPath(tr("Result"), Choose::FileToSave, tr("Audio (*.wav *.flac *.aiff)"));
    auto* effects = new EffectsPanel(EffectsPanel::Use::Recording);
    dialog.addBeside(effects, 1);
    if (!dialog.ask()) {
        return std::nullopt;
    }
    return TransformRequest{.input = pathIn(input),
                            .output = pathIn(output),
                            .options = {semitones->value(), stretch->value()},
                            .channel = channelIn(channel),
                            .effects = effects->effects()};
}

}  // namespace vocalise::gui
