#include "storage/bank/TakeTransfer.h"

#include "storage/bank/WorkCopy.h"

namespace vocalise {

namespace {

/// Copies the rows of a table that belong to one owner, and gives them to another. They get new ids.
void transferRows(const Bank& from, std::int64_t theirs, Bank& to, std::int64_t ours, const std::string& table,
                  const std::string& owner) {
    std::string columns = "?2 AS " + owner;
    for (const std::string& name : to.database().query("SELECT * FROM " + table).columnNames()) {
        columns += name != owner && name != "id" ? ", " + name : "";
    }
    Statement rows =
        from.database().query("SELECT " + columns + " FROM " + table + " WHERE " + owner + " = ?1", theirs, ours);
    if (!copyRows(rows, to.database(), table)) {
        throw fileError(from.folder(), "has a damaged row in its table " + table + "; verify that bank");
    }
}

}  // namespace

void transferRecords(const Bank& from, TakeId theirs, Bank& to, TakeId ours) {
    for (const char* table : {"capture", "ban", "displaced"}) {
        transferRows(from, theirs, to, ours, table, "take_id");
    }
}

void transferStreams(const Bank& from, TakeId theirs, Bank& to, TakeId ours) {
    // XSEG goes by a revision of the marks, and XOUT and XLIN by the order of a phone set. Neither holds elsewhere.
    Statement streams =
        from.database().query("SELECT id, signature, columns, encoding, algorithm, parameters, inputs FROM stream"
                              " WHERE take_id = ? AND complete AND signature NOT IN ('XSEG', 'XOUT', 'XLIN')",
                              theirs);
    while (streams.next()) {
        to.database().execute("INSERT INTO stream VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, 1)", ours, streams.view(1),
                              streams.view(2), streams.view(3), streams.view(4), streams.view(5), streams.view(6));
        transferRows(from, streams.integer(0), to, to.database().lastInsertedId(), "chunk", "stream_id");
    }
    to.database().execute("UPDATE take SET correction_digest = ? WHERE id = ?", from.take(theirs).correctionDigest,
                          ours);
}

}  // namespace vocalise
