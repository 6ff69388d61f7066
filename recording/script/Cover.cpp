#include "recording/script/Cover.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>

namespace vocalise {

namespace {

using Weights = std::map<Diphone, float>;

template <typename Visit>
void forEachDiphone(std::span<const int> phones, Visit visit) {
    for (std::size_t index = 0; index <= phones.size(); ++index) {
        const Diphone own{index > 0 ? phones[index - 1] : PhoneSet::silence,
                          index < phones.size() ? phones[index] : PhoneSet::silence};
        if (own.first != own.second) {
            visit(own);
        }
    }
}

float worthOf(const Wording& wording, const Weights& wanted) {
    std::vector<const Weights::value_type*> found;
    float gain = 0;
    forEachDiphone(wording.phones, [&](Diphone diphone) {
        if (const auto own = wanted.find(diphone); own != wanted.end() && std::ranges::count(found, &*own) == 0) {
            found.push_back(&*own);
            gain += own->second;
        }
    });
    return gain / wording.cost;
}

void cross(const Wording& wording, Weights& wanted) {
    forEachDiphone(wording.phones, [&](Diphone diphone) { wanted.erase(diphone); });
}

/// Whatever later choices have made needless goes, the dearest first.
void prune(std::vector<std::size_t>& chosen, std::span<const Wording> candidates, const Weights& wanted) {
    std::map<Diphone, int> holders;
    for (const std::size_t index : chosen) {
        for (const Diphone& diphone : candidates[index].diphones()) {
            ++holders[diphone];
        }
    }
    std::vector<std::size_t> dearestFirst = chosen;
    std::ranges::stable_sort(dearestFirst, std::greater<>(), [&](std::size_t index) { return candidates[index].cost; });
    for (const std::size_t index : dearestFirst) {
        const std::set<Diphone> own = candidates[index].diphones();
        if (std::ranges::all_of(own,
                                [&](Diphone diphone) { return holders[diphone] > 1 || !wanted.contains(diphone); })) {
            std::erase(chosen, index);
            for (const Diphone& diphone : own) {
                --holders[diphone];
            }
        }
    }
}

/// The words that start, or that end, with each phone: the cheapest few hundred, which is choice enough.
std::map<int, std::vector<const Wording*>> byEnd(std::span<const Wording> words, bool last) {
    constexpr std::size_t kept = 400;
    std::map<int, std::vector<const Wording*>> groups;
    for (const Wording& word : words) {
        groups[last ? word.phones.back() : word.phones.front()].push_back(&word);
    }
    for (auto& [phone, group] : groups) {
        std::ranges::stable_sort(group, {}, &Wording::cost);
        group.resize(std::min(kept, group.size()));
    }
    return groups;
}

int usesOf(const Wording& word, const WordUses& uses) {
    const auto found = uses.find(word.text);
    return found != uses.end() ? found->second : 0;
}

/// Returns the few words that are worth trying in a pair, best first. Each earlier use halves a word's appeal.
std::vector<const Wording*> mostUseful(const std::vector<const Wording*>& words, const Weights& wanted,
                                       const WordUses& uses) {
    constexpr std::size_t tried = 8;
    std::vector<std::pair<float, const Wording*>> ranked;
    for (const Wording* word : words) {
        if (const int used = usesOf(*word, uses); used < mostUsesOfWord) {
            ranked.emplace_back(std::ldexp((worthOf(*word, wanted) + 1 / word->cost) / word->cost, -used), word);
        }
    }
    std::ranges::stable_sort(ranked, std::greater<>(), [](const auto& own) { return own.first; });
    std::vector<const Wording*> best;
    for (std::size_t index = 0; index < std::min(tried, ranked.size()); ++index) {
        best.push_back(ranked[index].second);
    }
    return best;
}

Wording pairOf(const Wording& first, const Wording& second) {
    Wording pair{first.text + ' ' + second.text, first.phones, first.cost + second.cost};
    pair.phones.insert(pair.phones.end(), second.phones.begin(), second.phones.end());
    return pair;
}

/// Returns the best two words that are plain together; failing that the best, which the singer must take from their
/// phonemes.
std::pair<const Wording*, const Wording*> bestPair(const std::vector<const Wording*>& firsts,
                                                   const std::vector<const Wording*>& seconds,
                                                   const PairTest& isPlain) {
    for (const Wording* first : firsts) {
        for (const Wording* second : seconds) {
            if (first != second && isPlain(pairOf(*first, *second))) {
                return {first, second};
            }
        }
    }
    return {firsts.front(), seconds.front()};
}

/// Returns pairs for the diphones that no word has inside it, or only a very odd one, and crosses off all that they
/// hold.
std::vector<Wording> choosePairs(std::span<const Wording> words, Weights& open, const PairTest& isPlain,
                                 WordUses& uses) {
    constexpr float dearerWord = 1.3F;  // Two easy words beat one that costs this much more. The ratio is an estimate.
    std::map<Diphone, float> cheapest;
    for (const Wording& word : words) {
        forEachDiphone(word.phones, [&](Diphone diphone) {
            float& cost = cheapest.try_emplace(diphone, word.cost).first->second;
            cost = std::min(cost, word.cost);
        });
    }
    auto endings = byEnd(words, true);
    auto openings = byEnd(words, false);
    // The diphones that only a pair can give have the first pick of the words that are scarce.
    std::vector<Diphone> order;
    std::ranges::transform(open, std::back_inserter(order), &Weights::value_type::first);
    std::stable_partition(order.begin(), order.end(), [&](Diphone own) { return !cheapest.contains(own); });
    std::vector<Wording> pairs;
    for (const Diphone& diphone : order) {
        const std::vector<const Wording*>& ends = endings[diphone.first];
        const std::vector<const Wording*>& starts = openings[diphone.second];
        if (!open.contains(diphone) || ends.empty() || starts.empty() ||
            (cheapest.contains(diphone) &&
             cheapest[diphone] <= dearerWord * (ends.front()->cost + starts.front()->cost))) {
            continue;
        }
        const std::vector<const Wording*> firsts = mostUseful(ends, open, uses);
        const std::vector<const Wording*> seconds = mostUseful(starts, open, uses);
        if (!firsts.empty() && !seconds.empty()) {
            const auto [first, second] = bestPair(firsts, seconds, isPlain);
            ++uses[first->text];
            uses[second->text] += first != second ? 1 : 0;
            pairs.push_back(pairOf(*first, *second));
            cross(pairs.back(), open);
        }
    }
    return pairs;
}

}  // namespace

std::set<Diphone> Wording::diphones() const {
    std::set<Diphone> found;
    forEachDiphone(phones, [&](Diphone diphone) { found.insert(diphone); });
    return found;
}

std::vector<std::size_t> chooseCover(std::span<const Wording> candidates, Weights wanted, int most) {
    const Weights all = wanted;
    // A candidate's worth only falls, so one that is still on top when it is valued again is the best.
    std::priority_queue<std::pair<float, std::ptrdiff_t>> queue;
    for (std::ptrdiff_t index = 0; index < std::ssize(candidates); ++index) {
        queue.emplace(worthOf(candidates[index], wanted), -index);
    }
    std::vector<std::size_t> chosen;
    while (!wanted.empty() && !queue.empty() && queue.top().first > 0 && (most == 0 || std::ssize(chosen) < most)) {
        const auto [before, place] = queue.top();
        queue.pop();
        if (const float worth = worthOf(candidates[-place], wanted); worth < before) {
            queue.emplace(worth, place);
        } else {
            chosen.push_back(-place);
            cross(candidates[-place], wanted);
            if (std::ssize(chosen) == most) {
                prune(chosen, candidates, all);  // which may make room for more
            }
        }
    }
    prune(chosen, candidates, all);
    return chosen;
}

std::set<Diphone> diphonesAllowedBy(std::span<const Wording> words) {
    std::set<Diphone> allowed;
    std::set<int> endings;
    std::set<int> openings;
    for (const Wording& word : words) {
        forEachDiphone(word.phones, [&](Diphone diphone) { allowed.insert(diphone); });
        openings.insert(word.phones.front());
        endings.insert(word.phones.back());
    }
    for (const int ending : endings) {
        for (const int opening : openings) {
            if (ending != opening) {
                allowed.emplace(ending, opening);
            }
        }
    }
    return allowed;
}

std::vector<Wording> coverWithWords(std::span<const Wording> words, const std::set<Diphone>& wanted,
                                    const PairTest& isPlain, WordUses uses) {
    Weights all;
    for (const Diphone& diphone : wanted) {
        all[diphone] = 1;
    }
    // The pairs come first, since their words bring other diphones too.
    Weights open = all;
    const auto isUsedUp = [&](const Wording& word) { return usesOf(word, uses) >= mostUsesOfWord; };
    std::vector<Wording> singles(words.begin(), words.end());
    std::erase_if(singles, isUsedUp);
    std::vector<Wording> candidates = choosePairs(singles, open, isPlain, uses);
    std::erase_if(singles, isUsedUp);
    for (const std::size_t index : chooseCover(singles, open)) {
        candidates.push_back(singles[index]);
    }
    std::ranges::stable_sort(candidates, {}, &Wording::cost);  // the singer starts on the easy ones
    std::vector<std::size_t> kept(candidates.size());
    std::iota(kept.begin(), kept.end(), 0);
    prune(kept, candidates, all);
    std::vector<Wording> script;
    for (const std::size_t index : kept) {
        script.push_back(std::move(candidates[index]));
    }
    return script;
}

}  // namespace vocalise
