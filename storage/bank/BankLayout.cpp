#include "storage/bank/BankLayout.h"

#include "storage/bank/Microphones.h"

namespace vocalise {

namespace {

template <typename Value>
std::optional<Value> entryAt(const std::map<std::int64_t, Value>& values, std::int64_t id) {
    const auto found = values.find(id);
    return found != values.end() ? std::optional(found->second) : std::nullopt;
}

/// Returns the ids whose entries differ between `before` and `after`. Throws InputError if one of them is no longer
/// stored as it was before.
template <typename Entries>
std::set<std::int64_t> changedEntries(const Bank& bank, const Entries& before, const Entries& after,
                                      const Entries& stored) {
    std::set<std::int64_t> changed;
    for (const Entries* entries : {&before, &after}) {
        for (const auto& [id, value] : *entries) {
            if (entryAt(before, id) == entryAt(after, id)) {
                continue;
            }
            if (entryAt(stored, id) != entryAt(before, id)) {
                throw fileError(bank.folder(), "its takes or layers have been changed elsewhere meanwhile");
            }
            changed.insert(id);
        }
    }
    return changed;
}

}  // namespace

BankLayout readLayout(const Bank& bank) {
    const Database& database = bank.database();
    const Snapshot oneMoment(database);
    BankLayout layout;
    for (Statement rows = database.query("SELECT id, name, pitch, dynamic, colour FROM layer"); rows.next();) {
        layout.layers[rows.integer(0)] = layerAt(rows, 1);
    }
    for (Statement rows = database.query("SELECT id, name, layer_id, chosen, position, was_chosen, channel FROM take "
                                         "LEFT JOIN bin ON take_id = id");
         rows.next();) {
        layout.takes[rows.integer(0)] = {rows.text(1),
                                         rows.integer(2),
                                         rows.integer(3) != 0,
                                         rows.integer(4),
                                         rows.integer(5) != 0,
                                         static_cast<int>(rows.integer(6)),
                                         readMicrophones(database, rows.integer(0))};
    }
    for (Statement rows = database.query("SELECT id, name, layer_id FROM script"); rows.next();) {
        layout.lines[rows.integer(0)] = {rows.text(1), rows.integer(2)};
    }
    for (Statement rows = database.query("SELECT layer_id, name, audio_file, timing FROM guide"); rows.next();) {
        layout.guides[rows.integer(0)] = {rows.text(1), rows.text(2), rows.text(3)};
    }
    return layout;
}

void storeLayout(Bank& bank, const BankLayout& before, const BankLayout& after) {
    Database& database = bank.database();
    Transaction transaction(database);
    const BankLayout stored = readLayout(bank);
    const auto changedIn = [&](auto BankLayout::*part) {
        return changedEntries(bank, before.*part, after.*part, stored.*part);
    };
    const std::set<LayerId> layers = changedIn(&BankLayout::layers);
    const std::set<TakeId> takes = changedIn(&BankLayout::takes);
    const std::set<std::int64_t> lines = changedIn(&BankLayout::lines);

    // Names and choices are unique, so all the old ones are given up before any new one is taken.
    for (const LayerId id : layers) {
        database.execute("UPDATE layer SET name = char(10) || id WHERE id = ?", id);
    }
    for (const TakeId id : takes) {
        database.execute("UPDATE take SET chosen = 0 WHERE id = ?", id);
        database.execute("DELETE FROM bin WHERE take_id = ?", id);
    }
    for (const std::int64_t id : lines) {
        database.execute("UPDATE script SET name = char(10) || id WHERE id = ?", id);
    }

    for (const LayerId id : layers) {
        if (const std::optional<Layer> layer = entryAt(after.layers, id)) {
            database.execute("INSERT INTO layer VALUES (?1, ?2, ?3, ?4, ?5)"
                             " ON CONFLICT (id) DO UPDATE SET name = ?2, pitch = ?3, dynamic = ?4, colour = ?5",
                             id, layer->name, layer->pitch, layer->dynamic, layer->colour);
        }
    }
    for (const TakeId id : takes) {
        const BankLayout::TakePlace& take = after.takes.at(id);
        // A mismatch may have been the old microphone's fault, so such a take is aligned again.
        database.execute("UPDATE annotation SET aligned_from = ?1 WHERE take_id = ?2 AND coalesce(mismatch, '') = ''"
                         " AND ?3 != (SELECT channel FROM take WHERE id = ?2)",
                         alignedOnOtherMicrophone, id, take.channel);
        database.execute("UPDATE take SET name = ?, layer_id = ?, chosen = ?, channel = ? WHERE id = ?", take.name,
                         take.layer, take.chosen ? 1 : 0, take.channel, id);
        writeMicrophones(database, id, take.microphones);
        if (take.isInBin()) {
            database.execute("INSERT INTO bin VALUES (?, ?, ?)", id, take.binPosition, take.wasChosen ? 1 : 0);
        }
    }
    for (const std::int64_t id : lines) {
        database.execute("UPDATE script SET name = ?, layer_id = ? WHERE id = ?", after.lines.at(id).name,
                         after.lines.at(id).layer, id);
    }
    for (const LayerId id : changedIn(&BankLayout::guides)) {
        database.execute("DELETE FROM guide WHERE layer_id = ?", id);
        if (const std::optional<BankLayout::Guide> guide = entryAt(after.guides, id)) {
            database.execute("INSERT INTO guide VALUES (?, ?, ?, ?)", id, guide->name, guide->audioFile, guide->timing);
        }
    }
    for (const LayerId id : layers) {
        if (!after.layers.contains(id)) {
            database.execute("DELETE FROM layer WHERE id = ?", id);
        }
    }
    transaction.commit();
}

}  // namespace vocalise
