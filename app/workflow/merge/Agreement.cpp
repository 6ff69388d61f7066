#include "app/workflow/merge/Agreement.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace vocalise {

std::vector<Agreement> agreementOf(std::span<const MarkPair> pairs) {
    constexpr double close = 0.020 + 1e-9;  // Four nudges of 5 ms count as within 20 ms, however they round.
    std::map<std::tuple<std::string, std::string, std::optional<MarkKind>>, std::vector<double>> groups;
    for (const MarkPair& pair : pairs) {
        const auto [first, second] = std::minmax(pair.ourAuthor, pair.theirAuthor);
        groups[{first, second, std::nullopt}].push_back(pair.seconds);
        groups[{first, second, pair.kind}].push_back(pair.seconds);
    }
    std::vector<Agreement> rows;
    for (auto& [key, distances] : groups) {
        std::ranges::sort(distances);
        const std::size_t count = distances.size();
        const auto within = std::ranges::upper_bound(distances, close) - distances.begin();
        rows.push_back({std::get<0>(key), std::get<1>(key), std::get<2>(key), static_cast<int>(count),
                        static_cast<double>(within) / static_cast<double>(count),
                        std::accumulate(distances.begin(), distances.end(), 0.0) / static_cast<double>(count),
                        std::midpoint(distances[(count - 1) / 2], distances[count / 2])});
    }
    return rows;
}

}  // namespace vocalise
