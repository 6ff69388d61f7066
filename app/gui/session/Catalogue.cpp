#include "app/gui/session/Catalogue.h"

#include "app/gui/common/Strings.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "app/workflow/review/Settling.h"

namespace vocalise::gui {

QString titleOf(FindingKind kind) {
    return QStringList{Catalogue::tr("Mismatch"),    Catalogue::tr("Silent"),   Catalogue::tr("Clipping"),
                       Catalogue::tr("Cut off"),     Catalogue::tr("Noise"),    Catalogue::tr("Pitch"),
                       Catalogue::tr("Level"),       Catalogue::tr("Vibrato"),  Catalogue::tr("Timbre"),
                       Catalogue::tr("Dropout"),     Catalogue::tr("Boundary"), Catalogue::tr("DC offset"),
                       Catalogue::tr("Short label"), Catalogue::tr("Conflict")}[static_cast<int>(kind)];
}

std::optional<int> Catalogue::rowOf(TakeId take) const {
    const auto found = _rows.find(take);
    return found != _rows.end() ? std::optional(found->second) : std::nullopt;
}

std::vector<TakeId> Catalogue::alternativesOf(TakeId take) const {
    const std::string& name = (*this)[take].take.name;
    std::vector<TakeId> found;
    for (const TakeSummary& summary : takes()) {
        if (summary.take.name == name) {
            found.push_back(summary.take.id);
        }
    }
    return found;
}

QStringList Catalogue::microphoneLabels() const {
    QStringList labels;
    for (const TakeSummary& summary : takes()) {
        for (int channel = 0; channel < std::ssize(summary.take.microphones); ++channel) {
            labels.append(QString::fromStdString(microphoneLabel(summary.take.microphones, channel)));
        }
    }
    labels.removeDuplicates();
    return labels;
}

QStringList Catalogue::layerNames() const {
    QStringList names;
    for (const TakeSummary& summary : takes()) {
        if (const QString name = asText(summary.take.layer.name); !names.contains(name)) {
            names.append(name);
        }
    }
    return names;
}

std::vector<Finding> Catalogue::findingsOf(const TakeSummary& summary) const {
    std::vector<Finding> findings = summary.conflicts;
    if (!summary.take.chosen || summary.remarks.done) {
        return findings;
    }
    for (auto [fault, end] = _faults.equal_range(summary.take.id); fault != end; ++fault) {
        const bool isMismatch = fault->second.kind == FindingKind::PromptMismatch;
        if (!summary.remarks.accepted.contains(fault->second.kind) &&
            (!isMismatch || summary.state == TakeState::Mismatched)) {
            findings.push_back(fault->second);
        }
    }
    // The boundaries of a stretch that may hold other words mean nothing until that is settled.
    std::ranges::copy_if(summary.doubts, std::back_inserter(findings),
                         [&](const Finding& own) { return !summary.isMismatchedAt(own.time); });
    std::ranges::stable_sort(findings, std::greater<>(), &Finding::severity);
    return findings;
}

bool Catalogue::isAnotherBank(const Contents& contents) const {
    std::set<TakeId> known;
    std::ranges::transform(contents.takes, std::inserter(known, known.end()),
                           [](const TakeSummary& own) { return own.take.id; });
    std::ranges::transform(contents.bin, std::inserter(known, known.end()), &Take::id);
    return contents.folder != folder() ||
           std::ranges::any_of(takes(), [&](const TakeSummary& own) { return !known.contains(own.take.id); });
}

TakeId Catalogue::successorOf(TakeId take, const Contents& contents) {
    if (take == 0 || contents.takes.empty()) {
        return 0;
    }
    const auto next =
        std::ranges::find_if(contents.takes, [take](const TakeSummary& own) { return own.take.id >= take; });
    return (next != contents.takes.end() ? *next : contents.takes.back()).take.id;
}

void Catalogue::setContents(Contents contents) {
    emit aboutToReset();
    const bool isAnother = isAnotherBank(contents);
    _contents = std::move(contents);
    _rows.clear();
    for (const TakeSummary& summary : takes()) {
        _rows.emplace(summary.take.id, static_cast<int>(_rows.size()));
    }
    if (isAnother) {
        _faults.clear();
        _descriptors.clear();
        _isChecked = false;
    }
    emit reset(isAnother);
}

std::optional<float> Catalogue::descriptorOf(TakeId take, Descriptor which) const {
    const auto found = _descriptors.find(take);
    return found != _descriptors.end() ? std::optional(found->second[which]) : std::nullopt;
}

bool Catalogue::lacksDescriptors() const {
    return std::ranges::any_of(takes(), [this](const TakeSummary& own) {
        return own.take.chosen && own.state != TakeState::NotBuilt && !_descriptors.contains(own.take.id);
    });
}

void Catalogue::setChecked(const CheckReport& report) {
    _descriptors = report.descriptors;
    _faults.clear();
    for (const TakeFinding& own : report.findings) {
        if (own.finding.kind != FindingKind::Conflict) {  // The summaries have those, and keep up with each edit.
            _faults.emplace(own.take, own.finding);
        }
    }
    _isChecked = true;
    emit faultsChanged();
}

void Catalogue::setWork(TakeId take, const TakeWork& work) {
    if (!rowOf(take)) {
        return;
    }
    TakeSummary& summary = _contents.takes[_rows.at(take)];
    summary.take.prompt = work.prompt;
    summary.describe(work.annotation, work.mismatch, phones());
    summary.conflicts = conflictFindings(work);
    emit takeChanged(take);
}

void Catalogue::setRemarks(TakeId take, const Remarks& remarks) {
    if (!rowOf(take)) {
        return;
    }
    _contents.takes[_rows.at(take)].remarks = remarks;
    emit takeChanged(take);
}

void Catalogue::setChosen(TakeId take) {
    const std::vector<TakeId> alternatives = rowOf(take) ? alternativesOf(take) : std::vector<TakeId>();
    for (const TakeId other : alternatives) {
        _contents.takes[_rows.at(other)].take.chosen = other == take;
    }
    for (const TakeId other : alternatives) {
        emit takeChanged(other);
    }
}

}  // namespace vocalise::gui
