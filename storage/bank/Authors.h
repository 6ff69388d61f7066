#pragma once

#include "analysis/phonetics/Edits.h"
#include "storage/bank/Bank.h"

/// These functions record who placed each of a person's marks. A mark is known by its kind and its time, and its author
/// is remembered after it has gone, so that it comes back with the same one. Failures throw InputError.
namespace vocalise {

/// Maps a mark's kind and time to its author's name, which is empty if nobody knows it.
using MarkAuthors = std::map<std::pair<MarkKind, double>, std::string>;

/// Returns the name under which new marks are stored: $VOCALISE_AUTHOR if that is set, or else the name given to
/// chooseAuthor(), or else the login name. Any thread may call these two.
[[nodiscard]] std::string currentAuthor();
/// Sets the author's name for the rest of this program's run. An empty name goes back to the login name.
void chooseAuthor(const std::string& name);

/// Returns the author of each of a person's marks that a take has or has had.
[[nodiscard]] MarkAuthors readAuthors(const Bank& bank, TakeId take);

/// Gives a name to each of a person's marks in the stored annotation that has not been given one, even an empty one.
void nameNewMarks(Bank& bank, TakeId take, const std::string& author);

/// Notes the authors of marks that come from elsewhere, so that they do not count as new. Call it in the transaction
/// in which the marks are written.
void addAuthors(Bank& bank, TakeId take, const MarkAuthors& authors);
/// Notes authors as addAuthors() does, and forgets all others that the take has had.
void replaceAuthors(Bank& bank, TakeId take, const MarkAuthors& authors);

}  // namespace vocalise
