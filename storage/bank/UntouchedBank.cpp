#include "storage/bank/UntouchedBank.h"

#include "storage/bank/Schema.h"

#include <QTemporaryDir>

namespace vocalise {

UntouchedBank::UntouchedBank(const Path& folder, Use use) {
    requireFolder(folder);
    if (!Bank::existsAt(folder)) {
        throw fileError(folder, "is not a bank: it has no bank.sqlite");
    }
    Database original(Bank::databasePathIn(folder), Database::Mode::Read);
    checkSchema(original);
    // A bank of the first version lacks columns, and so cannot be read without an upgrade.
    if (use == Use::Reading && original.integer("PRAGMA user_version") > 1) {
        _bank = std::make_unique<Bank>(Bank::openWith(folder, std::move(original)));
        return;
    }
    _scratch = std::make_unique<QTemporaryDir>();
    if (!_scratch->isValid()) {
        throw fileError(folder, "is not to be changed, and there is no temporary folder for a copy of it");
    }
    Database copy(Bank::databasePathIn(toPath(_scratch->path().toStdString())), Database::Mode::Create);
    copy.replaceWith(original);
    _bank = std::make_unique<Bank>(Bank::openWith(folder, std::move(copy)));
}

UntouchedBank::~UntouchedBank() = default;

}  // namespace vocalise
