#include "app/workflow/review/TakeSummary.h"

#include "analysis/quality/Checks.h"
#include "app/workflow/review/Settling.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/formats/Text.h"

#include <functional>

namespace vocalise {

namespace {

constexpr int unknownPhone = -1;

template <typename Symbols, typename Projection = std::identity>
std::vector<int> indicesOf(const Symbols& symbols, const PhoneSet& phones, Projection symbolOf = {}) {
    std::vector<int> indices;
    for (const auto& symbol : symbols) {
        indices.push_back(phones.find(std::invoke(symbolOf, symbol)).value_or(unknownPhone));
    }
    return indices;
}

std::optional<std::size_t> placeOf(const std::vector<int>& run, const std::vector<int>& phones) {
    const auto hit = std::search(phones.begin(), phones.end(), run.begin(), run.end());
    return run.empty() || hit == phones.end() ? std::nullopt : std::optional<std::size_t>(hit - phones.begin());
}

}  // namespace

std::string TakeSummary::words(const PhoneSet& phoneSet) const {
    std::vector<std::string> symbols;
    for (const int phone : take.prompt.text.empty() ? std::span(phones) : std::span<const int>()) {
        const std::string symbol = phone != unknownPhone ? phoneSet[phone].symbol : "?";
        // A breath and the pauses beside it are one pause here.
        if (phone != PhoneSet::silence || symbols.empty() || symbols.back() != symbol) {
            symbols.push_back(symbol);
        }
    }
    return take.prompt.text + joinSymbols(symbols);
}

void TakeSummary::describe(const Annotation& annotation, const std::optional<Mismatch>& found,
                           const PhoneSet& phoneSet) {
    mismatch = found;
    confidence.reset();
    doubts.clear();
    if (annotation.segments.empty()) {
        phones = indicesOf(take.prompt.phonemes, phoneSet);
        state = phones.empty() ? TakeState::NoPrompt : TakeState::NotBuilt;
        return;
    }
    phones = indicesOf(annotation.segments, phoneSet, &Segment::phoneme);
    state = mismatch ? TakeState::Mismatched : (annotation.hasPersonsMarks() ? TakeState::Marked : TakeState::Aligned);
    confidence = 1;
    for (std::size_t index = 1; index < annotation.segments.size(); ++index) {
        confidence = std::min(*confidence, certaintyOf(annotation, index));
    }
    doubts = doubtBoundaries(annotation, doubtfulConfidence);
}

bool TakeSummary::isMismatchedAt(double time) const {
    return state == TakeState::Mismatched && mismatch && !remarks.accepted.contains(FindingKind::PromptMismatch) &&
           (mismatch->coversWholeTake() ||
            std::ranges::any_of(mismatch->stretches, [time](const Mismatch::Stretch& own) { return own.holds(time); }));
}

std::vector<TakeSummary> summariseTakes(const Bank& bank) {
    const Snapshot oneMoment(bank.database());
    std::map<TakeId, Remarks> remarks = readAllRemarks(bank);
    const std::set<TakeId> contested = takesWithOpenConflicts(bank);
    std::vector<TakeSummary> summaries;
    for (Take& take : bank.takes()) {
        const StoredAnnotation stored = readAnnotation(bank, take);
        TakeSummary summary{.remarks = std::move(remarks[take.id])};
        if (contested.contains(take.id)) {
            summary.conflicts = conflictFindings(readWork(bank, take));
        }
        summary.take = std::move(take);
        summary.describe(stored.annotation, stored.mismatch, bank.phones());
        if (summary.state != TakeState::NoPrompt &&
            (!isAnalysed(bank, summary.take) || analysedChannel(bank, summary.take) != summary.take.channel)) {
            summary.state = TakeState::NotBuilt;
        }
        summaries.push_back(std::move(summary));
    }
    return summaries;
}

TakeSearch::TakeSearch(std::string_view query, const PhoneSet& phones) {
    const std::string text = composed(query);
    for (const std::string_view part : split(text, '[')) {
        const std::size_t close = part.data() == text.data() ? 0 : std::min(part.find(']'), part.size());
        if (const std::vector<std::string> symbols = splitSymbols(part.substr(0, close)); !symbols.empty()) {
            _terms.push_back({"", indicesOf(symbols, phones)});
        }
        const std::size_t rest = part.data() == text.data() ? 0 : std::min(close + 1, part.size());
        for (const std::string& word : splitSymbols(part.substr(rest))) {
            _terms.push_back({lowerCase(word), indicesOf(split(word, '-'), phones)});
        }
    }
}

bool TakeSearch::matches(const TakeSummary& summary) const {
    const Take& take = summary.take;
    std::optional<std::string> words;
    return std::ranges::all_of(_terms, [&](const Term& term) {
        if (placeOf(term.phones, summary.phones)) {
            return true;
        }
        if (!words) {
            words =
                lowerCase(take.name + '\n' + take.prompt.text + '\n' + take.layer.name + '\n' + summary.remarks.note);
        }
        return !term.text.empty() && words->find(term.text) != std::string::npos;
    });
}

std::optional<Label> TakeSearch::firstHit(const Annotation& annotation, const PhoneSet& phones) const {
    const std::vector<int> own = indicesOf(annotation.segments, phones, &Segment::phoneme);
    for (const Term& term : _terms) {
        if (const std::optional<std::size_t> hit = placeOf(term.phones, own)) {
            const std::size_t first = *hit;
            const std::size_t last = first + term.phones.size() - 1;
            return term.phones.size() == 2
                       ? Label{annotation.segments[first].cut.time, annotation.segments[last].cut.time}
                       : Label{annotation.segments[first].start.time, annotation.endOf(last)};
        }
    }
    return std::nullopt;
}

}  // namespace vocalise
