#pragma once

#include "storage/bank/Bank.h"

class QTemporaryDir;

namespace vocalise {

/// Opens a bank in a way that leaves its folder as it is, whatever its version. Failures throw InputError.
class UntouchedBank {
public:
    enum class Use {
        Reading,
        Trying  ///< The bank can be written to, since its database is a temporary copy. Its audio is not.
    };

    UntouchedBank(const Path& folder, Use use);
    UntouchedBank(const UntouchedBank&) = delete;
    UntouchedBank& operator=(const UntouchedBank&) = delete;
    ~UntouchedBank();

    [[nodiscard]] Bank& bank() { return *_bank; }

private:
    std::unique_ptr<QTemporaryDir> _scratch;
    std::unique_ptr<Bank> _bank;
};

}  // namespace vocalise
