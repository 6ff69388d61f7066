#include "storage/bank/Changes.h"

#include "storage/bank/Authors.h"
#include "storage/bank/Streams.h"

namespace vocalise {

namespace {

struct StoredAspect {
    std::string_view name;
    std::string_view query;  ///< The query gives the value for the take ?1 as rows of text, or none for the default.
};

const StoredAspect& storedAspect(Aspect aspect) {
    static constexpr std::array<StoredAspect, allAspects.size()> aspects{
        {{"wording", "SELECT text || char(10) || phonemes, -1 FROM take JOIN prompt ON prompt.id = prompt_id"
                     " WHERE take.id = ?1 UNION ALL SELECT phoneme, position FROM annotation JOIN segment"
                     " USING (take_id) WHERE take_id = ?1 AND phonemes_edited AND phoneme_by != 'machine' ORDER BY 2"},
         {"f0", "SELECT correction_digest FROM take WHERE id = ?1"},
         {"notes", "SELECT first_time || ' ' || last_time || hex(times) || hex(data) FROM stream JOIN chunk"
                   " ON stream_id = id WHERE take_id = ?1 AND signature = 'XNOT' AND complete ORDER BY first_time"},
         {"done", "SELECT 'yes' FROM remark WHERE take_id = ?1 AND done"},
         {"star", "SELECT 'yes' FROM remark WHERE take_id = ?1 AND starred"},
         {"note", "SELECT note FROM remark WHERE take_id = ?1 AND note != ''"},
         {"accepted", "SELECT accepted FROM remark WHERE take_id = ?1 AND accepted != ''"}}};
    return aspects[static_cast<std::size_t>(aspect)];
}

std::string valueOfAspect(const Bank& bank, TakeId take, Aspect aspect) {
    std::string value;
    for (Statement rows = bank.database().query(storedAspect(aspect).query, take); rows.next();) {
        value.append(rows.view(0)).append("\n");
    }
    return value;
}

std::vector<Change> notedChanges(const Bank& bank, TakeId take, Aspect aspect) {
    std::vector<Change> changes;
    Statement rows =
        bank.database().query("SELECT token, author FROM change WHERE take_id = ? AND aspect = ? ORDER BY position",
                              take, storedAspect(aspect).name);
    while (rows.next()) {
        changes.push_back({rows.text(0), rows.text(1)});
    }
    return changes;
}

void appendChange(Bank& bank, TakeId take, Aspect aspect, const Change& change) {
    bank.database().execute("INSERT INTO change SELECT ?1, ?2, coalesce(max(position) + 1, 0), ?3, ?4 FROM change"
                            " WHERE take_id = ?1 AND aspect = ?2",
                            take, storedAspect(aspect).name, change.token, change.author);
}

}  // namespace

std::vector<Change> readChanges(const Bank& bank, TakeId take, Aspect aspect) {
    std::vector<Change> changes = notedChanges(bank, take, aspect);
    if (changes.empty()) {
        changes.push_back({digestOf(valueOfAspect(bank, take, aspect))});
    }
    return changes;
}

void writeChanges(Bank& bank, TakeId take, Aspect aspect, std::span<const Change> changes) {
    if (std::ranges::equal(changes, readChanges(bank, take, aspect))) {
        return;
    }
    Transaction transaction(bank.database());
    bank.database().execute("DELETE FROM change WHERE take_id = ? AND aspect = ?", take, storedAspect(aspect).name);
    for (const Change& change : changes) {
        appendChange(bank, take, aspect, change);
    }
    transaction.commit();
}

ChangeWatch::ChangeWatch(Bank& bank, TakeId take, std::initializer_list<Aspect> aspects) : _bank(bank), _take(take) {
    for (const Aspect aspect : aspects) {
        _before[aspect] = valueOfAspect(bank, take, aspect);
    }
}

void ChangeWatch::note() {
    for (const auto& [aspect, before] : _before) {
        std::string value = valueOfAspect(_bank, _take, aspect);
        if (value == before) {
            continue;
        }
        std::vector<Change> earlier = notedChanges(_bank, _take, aspect);
        if (earlier.empty()) {
            appendChange(_bank, _take, aspect, earlier.emplace_back(Change{digestOf(before)}));
        }
        for (const Change& change : earlier) {
            value += change.token;
        }
        appendChange(_bank, _take, aspect, {digestOf(value), currentAuthor()});
    }
}

}  // namespace vocalise
