#include "app/gui/annotate/PhonemeEditor.h"

#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "recording/language/Ipa.h"
#include "storage/formats/Text.h"

#include <QComboBox>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>

namespace vocalise::gui {

namespace {

QString symbolsOf(const PhoneSet& phones) {
    QStringList symbols;
    for (int phone = 0; phone < phones.size(); ++phone) {
        symbols << asText(phones[phone].symbol);
    }
    symbols << asText(phones.breathSymbol());
    symbols.removeDuplicates();
    return symbols.join(' ');
}

}  // namespace

PhonemeEditor::PhonemeEditor(Workbench& workbench, SoundView& view, Commands& commands)
    : _workbench(workbench), _view(view), _commands(commands), _field(new QLineEdit(&view)) {
    const auto add = [this](const Command& command, void (PhonemeEditor::*run)()) {
        _actions << _commands.add(Menu::Phoneme, command, [this, run] { (this->*run)(); });
    };
    add({"relabel", tr("&Relabel"), Qt::Key_F2, tr("Type another phoneme for the one at the cursor")},
        &PhonemeEditor::rename);
    add({"insert", tr("&Insert"), Qt::Key_I, tr("Put a new phoneme over the selection, or at the cursor")},
        &PhonemeEditor::insert);
    add({"breath", tr("&Breath or Pause"), Qt::SHIFT | Qt::Key_B,
         tr("Put a breath over the selection, or make the pause at the cursor a breath, or the breath a pause")},
        &PhonemeEditor::toggleBreath);
    add({"split", tr("&Split"), Qt::Key_X, tr("Make two of the phoneme, at the cursor"), "split"},
        &PhonemeEditor::split);
    add({"merge", tr("&Merge"), Qt::Key_M,
         tr("Join the phoneme with the next, or the two around the selected boundary")},
        &PhonemeEditor::merge);
    add({"delete", tr("&Delete"), Qt::Key_Delete, tr("Remove the phoneme at the cursor, or the selected boundary")},
        &PhonemeEditor::remove);
    commands.separate(Menu::Phoneme);
    commands.add(Menu::Phoneme,
                 {"changePrompt", tr("Change the &Prompt…"), Qt::CTRL | Qt::Key_P,
                  tr("Say what is really sung in this take, and align that")},
                 [this] { changePrompt(); });
    commands.add(
        Menu::Phoneme,
        {"realignTake", tr("Realign the &Take"), Qt::SHIFT | Qt::Key_A, tr("Place every mark again that is not yours")},
        [this] {
            _workbench.editSlowly(tr("Realign Take"), _view.cursorTime(),
                                  [](Bank& bank, TakeId take, TakeWork work, const Progress& progress) {
                                      return realigned(bank, take, std::move(work), {}, progress);
                                  });
        });
    _field->setObjectName("phonemeField");
    _field->setAccessibleName(tr("Phoneme"));
    _field->setAlignment(Qt::AlignCenter);
    _field->hide();
    _field->installEventFilter(this);
    view.installEventFilter(this);
    connect(_field, &QLineEdit::returnPressed, this, &PhonemeEditor::answer);
    connect(&workbench, &Workbench::takeOpened, this, &PhonemeEditor::closeField);
    connect(&view, &SoundView::timesChanged, this, &PhonemeEditor::closeField);
}

void PhonemeEditor::setActive(bool active) {
    for (QAction* action : std::as_const(_actions)) {
        action->setEnabled(active && !marks().segments.empty());
    }
    _commands["changePrompt"]->setEnabled(active);
    _commands["realignTake"]->setEnabled(active &&
                                         !(marks().segments.empty() && _workbench.work().prompt.phonemes.empty()));
}

bool PhonemeEditor::eventFilter(QObject* watched, QEvent* event) {
    if (watched == _field) {
        const bool isEscape =
            event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape;
        if (isEscape || event->type() == QEvent::FocusOut) {
            closeField();
        }
        return isEscape;
    }
    if (event->type() != QEvent::MouseButtonDblClick || marks().segments.empty()) {
        return false;
    }
    const QPoint point = static_cast<QMouseEvent*>(event)->pos();
    const Viewport row = _view.tiers().row(Tier::Phoneme);
    if (row.area.contains(point)) {
        _view.select(_view.tiers().spanAt(Tier::Phoneme, row.timeAt(point.x())));
        rename();
    }
    return row.area.contains(point);
}

bool PhonemeEditor::isOnBoundary() const {
    return _view.selectedMark() && _view.selectedMark()->kind == MarkKind::Start;
}

void PhonemeEditor::edit(const QString& title, Annotation edited) {
    if (edited == marks()) {
        emit _workbench.notice(tr("“%1” changes nothing here.").arg(title));
    }
    _workbench.editMarks(title, std::move(edited), _view.focusTime());
}

void PhonemeEditor::ask(double time, const std::string& offered, Typed typed) {
    _view.reveal(time);
    const Viewport row = _view.tiers().row(Tier::Phoneme);
    const int width = 4 * row.area.height();
    _typed = std::move(typed);
    _field->setGeometry(std::clamp(row.pixelOf(time) - width / 2, row.area.left(), row.area.right() - width),
                        row.area.top(), width, row.area.height());
    _field->setText(asText(offered));
    _field->selectAll();
    _field->show();
    _field->setFocus();
    emit _workbench.notice(tr("Type a phoneme and press Enter: %1").arg(symbolsOf(phones())));
}

void PhonemeEditor::answer() {
    const std::string phoneme = composed(_field->text().trimmed().toStdString());
    if (!phones().find(phoneme)) {
        emit _workbench.notice(tr("“%1” is not a phoneme of this bank: %2").arg(asText(phoneme), symbolsOf(phones())));
        _field->selectAll();
        return;
    }
    const Typed typed = _typed;
    closeField();
    typed(phoneme);
}

void PhonemeEditor::closeField() {
    if (std::exchange(_typed, {})) {
        if (_field->hasFocus()) {
            _view.setFocus();
        }
        _field->hide();
        emit _workbench.notice({});
    }
}

void PhonemeEditor::rename() {
    const std::size_t index = current();
    const TimeSpan span = _view.tiers().spanAt(Tier::Phoneme, _view.focusTime());
    const TimeSpan shown{std::max(span.start, _view.times().start), std::min(span.end, _view.times().end)};
    ask(shown.seconds() > 0 ? shown.middle() : span.middle(), marks().segments[index].phoneme,
        [this, span](const std::string& phoneme) {
            edit(tr("Relabel"), relabel(marks(), marks().indexAt(span.middle()), phoneme, phones()));
        });
}

void PhonemeEditor::insert() {
    // A new phoneme gets this length, an estimate of a short consonant's, for the user to adjust.
    constexpr double usualSeconds = 0.06;
    // At a boundary, the new phoneme takes time from both sides. Elsewhere it starts at the cursor, and leaves the next
    // phoneme whole.
    const double cursor = _view.cursorTime();
    const TimeSpan own = _view.tiers().spanAt(Tier::Phoneme, cursor);
    TimeSpan span{cursor, std::min(cursor + usualSeconds, own.end)};
    if (isOnBoundary()) {
        span = {std::max(cursor - usualSeconds / 2, std::midpoint(marks().segments[current() - 1].start.time, cursor)),
                std::min(cursor + usualSeconds / 2, own.middle())};
    }
    span = _view.selection().value_or(span);
    _view.select(span);
    ask(span.middle(), {}, [this, span](const std::string& phoneme) {
        edit(tr("Insert Phoneme"), insertSegment(marks(), span.start, span.end, phoneme, phones()));
    });
}

void PhonemeEditor::toggleBreath() {
    const std::string own = marks().segments[current()].phoneme;
    const TimeSpan whole = _view.tiers().spanAt(Tier::Phoneme, _view.focusTime());
    if (const TimeSpan span = _view.selection().value_or(whole); span != whole) {
        edit(tr("Insert Breath"), insertSegment(marks(), span.start, span.end, phones().breathSymbol(), phones()));
    } else if (phones().isBreath(own)) {
        edit(tr("Make a Pause"), relabel(marks(), current(), phones()[PhoneSet::silence].symbol, phones()));
    } else if (phones().isSilence(own)) {
        edit(tr("Make a Breath"), relabel(marks(), current(), phones().breathSymbol(), phones()));
    } else {
        emit _workbench.notice(tr("Select the breath first, or put the cursor in a pause."));
    }
}

void PhonemeEditor::split() {
    const double time = _view.cursorTime();
    edit(tr("Split Phoneme"), splitSegment(marks(), time));
    if (const std::optional<MarkId> made = nearestBoundary(marks(), time);
        made && markOf(marks(), *made).time == time) {
        _view.selectMark(*made);
    }
}

SegmentRange PhonemeEditor::selected() const {
    SegmentRange range{current(), current() + 1};
    const auto isSelected = [this](std::size_t index) {
        return index < marks().segments.size() && _view.selection() &&
               _view.selection()->contains(std::midpoint(marks().segments[index].start.time, marks().endOf(index)));
    };
    while (isSelected(range.first - 1)) {
        --range.first;
    }
    while (isSelected(range.end)) {
        ++range.end;
    }
    return range;
}

void PhonemeEditor::merge() {
    const SegmentRange range = isOnBoundary() ? SegmentRange{_view.selectedMark()->segment - 1} : selected();
    Annotation merged = mergeWithNext(marks(), range.first, phones());
    for (std::size_t next = range.first + 2; next < range.end; ++next) {
        merged = mergeWithNext(std::move(merged), range.first, phones());
    }
    edit(tr("Merge Phonemes"), std::move(merged));
}

void PhonemeEditor::remove() {
    if (isOnBoundary()) {
        merge();
        return;
    }
    const SegmentRange range = selected();
    Annotation rest = marks();
    for (std::size_t next = range.first + 1; next < range.end; ++next) {
        rest = mergeWithNext(std::move(rest), range.first, phones());
    }
    edit(tr("Delete Phonemes"), removeSegment(std::move(rest), range.first, phones()));
}

void PhonemeEditor::changePrompt() {
    const Prompt prompt = _workbench.work().prompt;
    std::vector<std::string> now;
    std::ranges::transform(draftFor(marks(), prompt.phonemes).segments, std::back_inserter(now), &Segment::phoneme);
    FormDialog dialog(
        tr("Change the Prompt"),
        tr("Say what is sung in this take, and it is aligned again. Your marks stay on the phonemes that remain."),
        tr("Realign"), &_view);
    QLineEdit* const text = dialog.addText(tr("Text"), tr("Words, or phonemes in [brackets]"));
    QLineEdit* const phonemes = dialog.addText(tr("Phonemes"), tr("Worked out from the text"));
    text->setText(asText(prompt.text));
    phonemes->setText(asText(joinSymbols(now)));
    phonemes->setCursorPosition(0);
    dialog.setMinimumWidth(56 * dialog.fontMetrics().height());
    std::string workedOut;
    if (const std::vector<Prompt> earlier = _workbench.earlierPrompts(); !earlier.empty()) {
        QStringList titles{tr("An earlier prompt, with its marks…")};
        for (const Prompt& own : earlier) {
            titles.append(asText(own.text.empty() ? joinSymbols(own.phonemes) : own.text));
        }
        QComboBox* const choice = dialog.addChoice(tr("Go back to"), titles);
        choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        connect(choice, &QComboBox::currentIndexChanged, &dialog, [earlier, text, phonemes, &workedOut](int index) {
            if (index > 0) {
                workedOut.clear();
                text->setText(asText(earlier[index - 1].text));
                phonemes->setText(asText(joinSymbols(earlier[index - 1].phonemes)));
            }
        });
    }
    QLabel* const doubts = dialog.addHint();
    QString unpronounced;
    connect(text, &QLineEdit::textEdited, phonemes, [&] {
        try {
            workedOut = joinSymbols(_workbench.catalogue().pronouncer().pronounce(textIn(text)));
            unpronounced.clear();
            phonemes->setText(asText(workedOut));
            doubts->setText(
                asSentence(asText(joinSymbols(_workbench.catalogue().pronouncer().doubtsAbout(textIn(text)), "; "))));
        } catch (const InputError& error) {
            doubts->clear();
            unpronounced = QString::fromUtf8(error.what());
            phonemes->setText({});
        }
    });
    dialog.require([&] { return !textIn(phonemes).empty(); });
    dialog.explain([&] {
        const std::vector<std::string> typed = splitSymbols(textIn(phonemes));
        if (typed.empty()) {
            return unpronounced;
        }
        const Lexicon phonetic =
            phoneticSymbolsIn(typed, SymbolSize::Word, phones(), _workbench.catalogue().pronouncer().ipa());
        const auto unknown = std::ranges::find_if(
            typed, [&](const std::string& own) { return !phones().find(own) && !phonetic.contains(own); });
        return unknown == typed.end()
                   ? QString()
                   : tr("“%1” is not a phoneme of this bank: %2").arg(asText(*unknown), symbolsOf(phones()));
    });
    if (dialog.ask()) {
        // Phonemes that only follow from the text are not passed on, so that its words keep their other pronunciations.
        _workbench.editSlowly(
            tr("Change Prompt"), _view.cursorTime(),
            [words = textIn(text), symbols = textIn(phonemes) == workedOut ? "" : textIn(phonemes)](
                Bank& bank, TakeId take, TakeWork work, const Progress& progress) {
                return withPrompt(bank, take, std::move(work), words, symbols, progress);
            },
            [this](int marks) { return mayDisplace(marks); });
    }
}

bool PhonemeEditor::mayDisplace(int marks) {
    QMessageBox box(
        QMessageBox::NoIcon, tr("Change Prompt"),
        marks == 1 ? tr("The new prompt has no place for a mark that was placed or approved by hand.")
                   : tr("The new prompt has no place for %1 marks that were placed or approved by hand.").arg(marks),
        QMessageBox::Cancel, &_view);
    box.setInformativeText(tr("Nothing is lost: the marks come back if you undo, or choose the old prompt under “Go "
                              "back to” in Change the Prompt."));
    QPushButton* const change = box.addButton(tr("Change Prompt"), QMessageBox::AcceptRole);
    box.setDefaultButton(change);
    box.exec();
    return box.clickedButton() == change;
}

}  // namespace vocalise::gui
