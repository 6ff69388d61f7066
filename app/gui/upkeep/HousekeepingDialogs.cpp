#include "app/gui/upkeep/HousekeepingDialogs.h"

#include "analysis/Words.h"
#include "app/gui/Dialogs.h"
#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "app/workflow/upkeep/MicrophoneChoice.h"
#include "storage/formats/NoteList.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QStandardItemModel>
#include <QTreeView>
#include <QVBoxLayout>

namespace vocalise::gui {

namespace {

using LayoutEdit = std::function<QStringList(BankLayout&)>;

/// Shows a dialog whose fields `edit` reads. Each change is tried on a copy of the layout, so that the dialog can say
/// what it would do or why it cannot. The edit is then made if the dialog is accepted.
std::optional<QStringList> askWithPreview(FormDialog& dialog, BankLayout& layout, const LayoutEdit& edit) {
    QLabel* const preview = dialog.addHint();
    preview->setMinimumHeight(3 * preview->fontMetrics().lineSpacing());
    bool changesAnything = false;
    dialog.explain([&] {
        BankLayout tried = layout;
        preview->clear();
        try {
            const QStringList said = edit(tried);
            changesAnything = tried != layout;
            preview->setText(changesAnything ? said.mid(0, 2).join(' ') + (said.size() > 2 ? " …" : "") : QString());
            return QString();
        } catch (const InputError& error) {
            return asSentence(QString::fromUtf8(error.what()));
        }
    });
    dialog.require([&] { return changesAnything; });
    return dialog.ask() ? std::optional(edit(layout)) : std::nullopt;
}

QStringList layerNamesIn(const BankLayout& layout) {
    QStringList names;
    for (const auto& [id, layer] : layout.layers) {
        names.append(asText(layer.name));
    }
    return names;
}

}  // namespace

std::optional<QStringList> HousekeepingDialogs::rename(QWidget* parent, BankLayout& layout,
                                                       const std::vector<TakeId>& takes) {
    const bool isOne = takes.size() == 1;
    const QString old = asText(layout.takes.at(takes.front()).name);
    FormDialog dialog(
        tr("Rename"),
        isOne ? tr("Exports use this name. Any other takes of the same prompt are renamed too.")
              : tr("Renames %1 takes. {name} stands for the old name of each, and {n} counts them.").arg(takes.size()),
        tr("Rename"), parent);
    QLineEdit* const name = dialog.addText(tr("New name"), {});
    name->setText(isOne ? old : "{name}");
    name->selectAll();
    return askWithPreview(dialog, layout, [&](BankLayout& edited) {
        renameTakes(edited, takes, textIn(name));
        const QString first = tr("“%1” becomes “%2”").arg(old, asText(edited.takes.at(takes.front()).name));
        return QStringList{isOne ? first + '.' : tr("%1, and so on.").arg(first)};
    });
}

std::optional<QStringList> HousekeepingDialogs::move(QWidget* parent, BankLayout& layout,
                                                     const std::vector<TakeId>& takes) {
    const QString which = takes.size() == 1 ? tr("“%1”").arg(asText(layout.takes.at(takes.front()).name))
                                            : tr("%1 takes").arg(takes.size());
    FormDialog dialog(tr("Move to Layer"),
                      tr("Moves %1, with all marks. A layer holds the takes that are sung on one note, at one dynamic "
                         "and in one colour.")
                          .arg(which),
                      tr("Move"), parent);
    QStringList others = layerNamesIn(layout);
    const LayerId own = layout.takes.at(takes.front()).layer;
    if (std::ranges::all_of(takes, [&](TakeId id) { return layout.takes.at(id).layer == own; })) {
        others.removeOne(asText(layout.layers.at(own).name));
    }
    const QComboBox* const choice =
        others.isEmpty() ? nullptr : dialog.addChoice(tr("Layer"), others + QStringList{tr("A new layer")});
    QLineEdit* const name = dialog.addText(tr("New layer"), tr("Its name, such as high or soft"));
    const auto isNew = [&] { return choice == nullptr || choice->currentIndex() == others.size(); };
    dialog.follow([&] { name->setEnabled(isNew()); });
    return askWithPreview(dialog, layout, [&](BankLayout& edited) {
        const std::string layer = isNew() ? textIn(name) : choice->currentText().toStdString();
        return layer.empty() ? QStringList()
                             : QStringList{tr("Moving %1 to “%2”.").arg(which, asText(layer))} +
                                   asText(moveTakes(edited, takes, layer));
    });
}

std::optional<QStringList> HousekeepingDialogs::editLayer(QWidget* parent, BankLayout& layout,
                                                          const std::string& first) {
    FormDialog dialog(tr("Layers"),
                      tr("Rename or describe a layer, or merge it into another. Takes are checked against their "
                         "layer's note and dynamic."),
                      tr("Apply"), parent);
    const QStringList names = layerNamesIn(layout);
    QComboBox* const choice = dialog.addChoice(tr("Layer"), names);
    choice->setCurrentIndex(static_cast<int>(std::max<qsizetype>(0, names.indexOf(asText(first)))));
    const std::array fields{dialog.addText(tr("Name"), {}), dialog.addText(tr("Note sung"), tr("Optional, such as D4")),
                            dialog.addText(tr("Dynamic"), tr("Optional, such as mf")),
                            dialog.addText(tr("Colour"), tr("Optional, such as breathy"))};
    QComboBox* const into = dialog.addChoice(tr("Merge into"), QStringList{tr("Do not merge")} + names);
    into->setEnabled(names.size() > 1);
    const auto chosen = [&] { return layerNamed(layout, choice->currentText().toStdString()); };
    int shown = -1;
    dialog.follow([&] {
        if (std::exchange(shown, choice->currentIndex()) != choice->currentIndex()) {
            const Layer& layer = layout.layers.at(chosen());
            const std::array texts{layer.name, layer.pitch ? noteName(*layer.pitch) : "", layer.dynamic, layer.colour};
            for (std::size_t index = 0; index < fields.size(); ++index) {
                fields[index]->setText(asText(texts[index]));
            }
        }
        for (QLineEdit* field : fields) {
            field->setEnabled(into->currentIndex() == 0);
        }
    });
    return askWithPreview(dialog, layout, [&](BankLayout& edited) {
        if (into->currentIndex() > 0) {
            return QStringList{tr("The takes and prompts of “%1” go to “%2”.")
                                   .arg(choice->currentText(), into->currentText())} +
                   asText(mergeLayer(edited, chosen(), layerNamed(layout, into->currentText().toStdString())));
        }
        const auto& [name, note, dynamic, colour] = fields;
        // A pitch between two notes is kept unless the note is changed.
        const std::optional<double> old = layout.layers.at(chosen()).pitch;
        const std::optional<double> pitch = old && textIn(note) == noteName(*old) ? old : parsePitch(textIn(note));
        if (!textIn(note).empty() && !Score::canSing(pitch.value_or(0))) {
            throw InputError(tr("Write the note as a letter and an octave from C1 to C7, such as D4.").toStdString());
        }
        describeLayer(edited, chosen(), {textIn(name), pitch, textIn(dynamic), textIn(colour)});
        return QStringList();
    });
}

std::optional<QStringList> HousekeepingDialogs::microphone(QWidget* parent, BankLayout& layout,
                                                           const std::vector<TakeId>& takes, TakeId example) {
    const BankLayout::TakePlace shown = layout.takes.at(example);
    const BankLayout::TakePlace first = layout.takes.at(takes.front());
    FormDialog dialog(
        tr("Microphone"),
        tr("The microphones of a take share its marks. The one in use is analysed, sung from and exported."),
        tr("Apply"), parent);
    QComboBox* const used = dialog.addChoice(tr("Use"), asText(shown.microphones));
    used->setCurrentIndex(shown.channel);
    const std::array scopes{takesOfLayer(layout, std::nullopt), takesOfLayer(layout, first.layer), takes};
    QComboBox* const scope = dialog.addChoice(
        tr("For"), {tr("The whole bank"), tr("The layer “%1”").arg(asText(layout.layers.at(first.layer).name)),
                    takes.size() == 1 ? tr("The take “%1”").arg(asText(first.name))
                                      : tr("The %1 selected takes").arg(takes.size())});
    scope->setCurrentIndex(takes.size() > 1 ? 2 : 0);
    QLineEdit* const field = Dialogs::addMicrophones(dialog);
    const QString oldNames =
        std::ranges::all_of(shown.microphones, &std::string::empty) ? QString() : asText(shown.microphones).join(", ");
    field->setText(oldNames);
    const auto names = [&] {
        std::vector<std::string> typed = Dialogs::microphonesIn(field);
        typed.resize(std::max(typed.size(), shown.microphones.size()));
        return field->text() == oldNames ? shown.microphones : typed;
    };
    dialog.follow([&] {
        for (int channel = 0; channel < used->count(); ++channel) {
            used->setItemText(channel, asText(microphoneLabel(names(), channel)));
        }
    });
    return askWithPreview(dialog, layout, [&](BankLayout& edited) {
        const std::vector<TakeId>& which = scopes.at(scope->currentIndex());
        const QStringList named =
            names() != shown.microphones ? asText(nameMicrophones(edited, which, names())) : QStringList();
        return asText(chooseMicrophone(edited, which, used->currentText().toStdString())) + named;
    });
}

std::optional<Path> HousekeepingDialogs::replaceAudio(QWidget* parent, const std::vector<Take>& takes) {
    const bool isOne = takes.size() == 1;
    FormDialog dialog(tr("Replace Audio"),
                      isOne
                          ? tr("Gives “%1” another recording, such as a copy that you have cleaned in an editor.")
                                .arg(asText(takes.front().name))
                          : tr("Gives each of %1 takes the recording in a folder that has its name.").arg(takes.size()),
                      tr("Replace"), parent);
    const QLineEdit* const source =
        isOne ? dialog.addPath(tr("Recording"), FormDialog::Choose::FileToOpen, Dialogs::audioFilter())
              : dialog.addPath(tr("Recordings"), FormDialog::Choose::Folder);
    dialog.addHint()->setText(
        tr("Marks are kept if the length is the same. The old take goes to the bin, with its marks."));
    return dialog.ask() ? std::optional(pathIn(source)) : std::nullopt;
}

bool HousekeepingDialogs::confirmsEmptying(QWidget* parent, std::size_t takes) {
    QMessageBox box(QMessageBox::NoIcon, tr("Empty the Bin"),
                    takes == 1 ? tr("Delete the take in the bin, with its recording?")
                               : tr("Delete all %1 takes in the bin, with their recordings?").arg(takes),
                    QMessageBox::Cancel, parent);
    box.setInformativeText(tr(
        "This cannot be undone, and no backup holds recordings. Earlier edits can then no longer be undone either."));
    const QPushButton* const confirm = box.addButton(tr("Delete for Good"), QMessageBox::DestructiveRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == confirm;
}

std::optional<HousekeepingDialogs::BinRequest> HousekeepingDialogs::bin(QWidget* parent,
                                                                        const std::vector<Take>& takes) {
    QDialog dialog(parent);
    dialog.setWindowTitle(tr("Bin"));
    auto* model = new QStandardItemModel(&dialog);
    model->setHorizontalHeaderLabels({tr("Take"), tr("Prompt"), tr("Layer"), tr("Length")});
    std::vector<TakeId> all;
    for (const Take& take : takes) {
        all.push_back(take.id);
        const std::string words = take.prompt.text.empty() ? joinSymbols(take.prompt.phonemes) : take.prompt.text;
        model->appendRow({new QStandardItem(asText(take.name)), new QStandardItem(asText(words)),
                          new QStandardItem(asText(take.layer.name)),
                          new QStandardItem(tr("%1 s").arg(asText(take.seconds(), 1)))});
    }
    QTreeView* const list = listView("bin", tr("Removed takes"));
    list->setFrameShape(QFrame::StyledPanel);
    list->setModel(model);
    list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    list->header()->setStretchLastSection(false);
    list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    list->header()->setSectionResizeMode(1, QHeaderView::Stretch);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QPushButton* const restore = buttons->addButton(tr("&Restore"), QDialogButtonBox::AcceptRole);
    QPushButton* const empty = buttons->addButton(tr("&Empty the Bin…"), QDialogButtonBox::ResetRole);
    restore->setEnabled(false);
    empty->setEnabled(!takes.empty());
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(
        hintLabel("binHint", takes.empty() ? tr("The bin is empty. Takes that you remove wait here until you empty it.")
                                           : tr("These takes keep their recordings and marks until you empty the bin. "
                                                "The last one removed is at the top.")));
    column->addWidget(list, 1);
    column->addWidget(buttons);
    restore->setDefault(true);
    dialog.resize(QSize(36, 20) * dialog.fontMetrics().height());

    BinRequest request;
    QObject::connect(list->selectionModel(), &QItemSelectionModel::selectionChanged, &dialog, [&] {
        request.takes.clear();
        for (const QModelIndex& row : list->selectionModel()->selectedRows()) {
            request.takes.push_back(all[row.row()]);
        }
        restore->setEnabled(!request.takes.empty());
    });
    QObject::connect(empty, &QPushButton::clicked, &dialog, [&] {
        if (confirmsEmptying(&dialog, all.size())) {
            request = {all, true};
            dialog.accept();
        }
    });
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    list->setCurrentIndex(model->index(0, 0));
    return dialog.exec() == QDialog::Accepted ? std::optional(request) : std::nullopt;
}

}  // namespace vocalise::gui
