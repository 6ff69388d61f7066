#pragma once

#include "storage/bank/Bank.h"

namespace vocalise {

using LayerId = std::int64_t;

/// A layout says where everything in a bank belongs: the name and the layer of each take and script line, and which
/// takes are chosen or in the bin, with their microphones. Housekeeping edits a layout as a value, so that it can be
/// previewed and undone.
struct BankLayout {
    struct TakePlace {
        std::string name;
        LayerId layer = 0;
        bool chosen = false;
        std::int64_t binPosition = 0;  ///< A take that was removed later has a higher position. Others have 0.
        bool wasChosen = false;        ///< A take in the bin remembers whether it was chosen.
        int channel = 0;
        std::vector<std::string> microphones;  ///< The microphones are as in Take.

        [[nodiscard]] bool isInBin() const { return binPosition > 0; }
        friend bool operator==(const TakePlace&, const TakePlace&) = default;
    };

    struct LinePlace {
        std::string name;
        LayerId layer = 0;

        friend bool operator==(const LinePlace&, const LinePlace&) = default;
    };

    struct Guide {
        std::string name;
        std::string audioFile;
        std::string timing;

        friend bool operator==(const Guide&, const Guide&) = default;
    };

    std::map<LayerId, Layer> layers;
    std::map<TakeId, TakePlace> takes;
    std::map<std::int64_t, LinePlace> lines;
    std::map<LayerId, Guide> guides;

    friend bool operator==(const BankLayout&, const BankLayout&) = default;
};

[[nodiscard]] BankLayout readLayout(const Bank& bank);

/// Stores what differs between two layouts of the same takes and lines, in one transaction. Throws InputError if
/// someone else has changed any of that since `before` was read.
void storeLayout(Bank& bank, const BankLayout& before, const BankLayout& after);

}  // namespace vocalise
