#pragma once

#include "app/workflow/review/Check.h"
#include "app/workflow/review/Corrections.h"
#include "app/workflow/review/TakeSummary.h"
#include "recording/language/Pronouncer.h"

#include <QObject>

#include <unordered_map>

namespace vocalise::gui {

[[nodiscard]] QString titleOf(FindingKind kind);

/// Keeps a summary of the open bank in memory, for the lists to show. It reads and stores nothing itself.
class Catalogue final : public QObject {
    Q_OBJECT

public:
    struct Contents {
        Path folder;  ///< The folder is empty while no bank is open.
        std::string language;
        PhoneSet phones;
        std::vector<TakeSummary> takes;
        std::vector<Layer> layers;
        std::shared_ptr<const Pronouncer> pronouncer;
        std::vector<std::string> recovered;  ///< Messages about takes that were recovered from an interrupted session.
        bool isReadOnly = false;
        std::vector<Take> bin;
    };

    [[nodiscard]] const Path& folder() const { return _contents.folder; }
    [[nodiscard]] bool isReadOnly() const { return _contents.isReadOnly; }
    [[nodiscard]] const std::string& language() const { return _contents.language; }
    [[nodiscard]] const PhoneSet& phones() const { return _contents.phones; }
    [[nodiscard]] const std::vector<TakeSummary>& takes() const { return _contents.takes; }
    [[nodiscard]] const std::vector<Layer>& layers() const { return _contents.layers; }
    [[nodiscard]] const Pronouncer& pronouncer() const { return *_contents.pronouncer; }
    [[nodiscard]] std::optional<int> rowOf(TakeId take) const;
    /// Returns the summary of a take, which must be in the catalogue.
    [[nodiscard]] const TakeSummary& operator[](TakeId take) const { return takes()[_rows.at(take)]; }
    /// Returns the takes of the same prompt and layer, including `take` itself.
    [[nodiscard]] std::vector<TakeId> alternativesOf(TakeId take) const;
    [[nodiscard]] QStringList layerNames() const;
    /// Returns the label of every microphone that any take has.
    [[nodiscard]] QStringList microphoneLabels() const;

    /// Returns a take's open findings, worst first, including its doubtful boundaries and its conflicts.
    [[nodiscard]] std::vector<Finding> findingsOf(const TakeSummary& summary) const;
    [[nodiscard]] bool isChecked() const { return _isChecked; }
    /// Returns the value of a take's descriptor, or nothing unless the take is chosen and its descriptors are measured.
    [[nodiscard]] std::optional<float> descriptorOf(TakeId take, Descriptor which) const;
    [[nodiscard]] bool lacksDescriptors() const;

    [[nodiscard]] const std::vector<Take>& bin() const { return _contents.bin; }
    /// Returns whether the contents are those of another folder, or lack takes that did not go to the bin, as after a
    /// rescue.
    [[nodiscard]] bool isAnotherBank(const Contents& contents) const;
    /// Returns the take to show under the new contents: the same one, or if that has been removed, the next that is
    /// left, or the last. Returns 0 if there is none.
    [[nodiscard]] static TakeId successorOf(TakeId take, const Contents& contents);

    void setContents(Contents contents);
    void setChecked(const CheckReport& report);
    /// These three pass over a take that is in the bin, which an undo can reach.
    void setWork(TakeId take, const TakeWork& work);
    void setRemarks(TakeId take, const Remarks& remarks);
    void setChosen(TakeId take);

signals:
    void aboutToReset();
    void reset(bool isAnotherBank);
    void takeChanged(vocalise::TakeId take);
    void faultsChanged();

private:
    Contents _contents;
    std::unordered_map<TakeId, int> _rows;
    std::multimap<TakeId, Finding> _faults;
    std::map<TakeId, DescriptorValues> _descriptors;
    bool _isChecked = false;
};

}  // namespace vocalise::gui
