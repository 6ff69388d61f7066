#include "storage/bank/Remarks.h"

#include "storage/bank/Changes.h"

namespace vocalise {

namespace {

constexpr std::string_view remarkQuery = "SELECT take_id, done, starred, note, accepted FROM remark";

Remarks remarksAt(const Statement& row) {
    Remarks remarks{row.integer(1) != 0, row.integer(2) != 0, row.text(3)};
    for (const std::string& name : splitSymbols(row.text(4))) {
        if (const std::optional<FindingKind> kind = findingKindNamed(name)) {
            remarks.accepted.insert(*kind);
        }
    }
    return remarks;
}

}  // namespace

Remarks readRemarks(const Bank& bank, TakeId take) {
    Statement row = bank.database().query(std::string(remarkQuery) + " WHERE take_id = ?", take);
    return row.next() ? remarksAt(row) : Remarks{};
}

std::map<TakeId, Remarks> readAllRemarks(const Bank& bank) {
    std::map<TakeId, Remarks> all;
    for (Statement rows = bank.database().query(remarkQuery); rows.next();) {
        all[rows.integer(0)] = remarksAt(rows);
    }
    return all;
}

void changeRemarks(Bank& bank, TakeId take, const Remarks& from, const Remarks& to) {
    Transaction transaction(bank.database());
    ChangeWatch watch(bank, take, {Aspect::Done, Aspect::Star, Aspect::Note, Aspect::Accepted});
    Remarks remarks = readRemarks(bank, take);
    const auto change = [&](auto... member) {
        ((remarks.*member = from.*member != to.*member ? to.*member : remarks.*member), ...);
    };
    change(&Remarks::done, &Remarks::starred, &Remarks::note, &Remarks::accepted);
    std::vector<std::string> accepted;
    for (const FindingKind kind : remarks.accepted) {
        accepted.emplace_back(nameOf(kind));
    }
    bank.database().execute("INSERT OR REPLACE INTO remark VALUES (?, ?, ?, ?, ?)", take, remarks.done ? 1 : 0,
                            remarks.starred ? 1 : 0, remarks.note, joinSymbols(accepted));
    watch.note();
    transaction.commit();
}

}  // namespace vocalise
