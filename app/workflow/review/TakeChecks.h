#pragma once

#include "analysis/quality/Checks.h"
#include "analysis/quality/Coverage.h"
#include "app/workflow/common/Progress.h"
#include "storage/bank/Annotations.h"

namespace vocalise {

/// Holds what the checks have read of one take.
struct Examination {
    Take take;
    TakeProfile profile;
    std::vector<Finding> mismatches;
    std::set<FindingKind> accepted;
    std::set<Diphone> diphones;  ///< The take's diphones, as far as it matches its prompt.
    std::vector<Finding> labelFaults;

    /// Returns the take's faults, worst first, without those that a person has accepted.
    [[nodiscard]] std::vector<Finding> faults(const LayerNorms& norms) const;
};

/// Reads what the checks need of a take, which must have been analysed.
[[nodiscard]] Examination examine(const Bank& bank, const Take& take, const StoredAnnotation& stored);

/// Returns the faults that a take is known to have before it is analysed, without those that a person has accepted.
[[nodiscard]] std::vector<Finding> faultsBeforeBuilding(const Bank& bank, const Take& take);

/// Returns whether a kind of fault is one that singing the take again would mend.
[[nodiscard]] bool callsForAnotherTake(FindingKind kind);

/// Caches the examinations of a bank's chosen takes that have been built, keyed by take name.
class TakeChecks {
public:
    /// Reads again only the takes that have changed since the last call.
    void update(const Bank& bank, const Progress& progress = {});
    /// Adds an examination, replacing any other of the same take name.
    void put(Examination examination);

    /// Returns the examination of the take of that name, or null if there is none.
    [[nodiscard]] const Examination* find(const std::string& name) const;
    /// Returns all the examinations, in the order of recording.
    [[nodiscard]] std::vector<const Examination*> all() const;
    [[nodiscard]] std::vector<TakeProfile> profilesOf(const std::string& layer) const;
    /// Returns what is usual in a layer, and what its dynamic asks for. The layer need not have a take yet.
    [[nodiscard]] LayerNorms normsOf(const Layer& layer) const;
    /// Returns the layer by which dynamics are measured: the one nearest to mf, and of those the largest.
    [[nodiscard]] std::optional<Layer> referenceLayer() const;
    /// Returns the named microphone that most of a layer's takes use, or an empty text if none has a name.
    [[nodiscard]] std::string microphoneOf(const std::string& layer) const;
    /// Returns the findings of each take that has any.
    [[nodiscard]] std::map<TakeId, std::vector<Finding>> faults() const;

private:
    struct Entry {
        /// The examination is shared, so that TakeChecks is quick to copy.
        std::shared_ptr<const Examination> examination;
        std::string stamp;
    };

    std::map<std::string, Entry> _entries;
};

}  // namespace vocalise
