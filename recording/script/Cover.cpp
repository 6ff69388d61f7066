#include "recording/script/Cover.h"

#include <algorithm>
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

std::vector<const Wording*> mostUseful(const std::vector<const Wording*>& words, const Weights& wanted) {
    constexpr std::size_t tried = 8;
    std::vector<std::pair<float, const Wording*>> ranked;
    for (const Wording* word : words) {
        ranked.emplace_back((worthOf(*word, wanted) + 1 / word->cost) / word->cost, word);
    }
    std::ranges::stable_sort(ranked, std::greater<>(), [](const auto& own) { return own.first; });
    std::vector<const Wording*> best;
    for (std::size_t index = 0; index < std::min(tried, ranked.size()); ++index) {
        best.push_back(ranked[index].second);
    }
    return best;
}

/// The best that is plain; failing that the best, which the singer must take from its phonemes.
Wording pairOf(const std::vector<const Wording*>& firsts, const std::vector<const Wording*>& seconds,
               const PairTest& isPlain) {
    const auto joined = [](const Wording& first, const Wording& second) {
        Wording pair{first.text + ' ' + second.text, first.phones, first.cost + second.cost};
        pair.phones.insert(pair.phones.end(), second.phones.begin(), second.phones.end());
        return pair;
    };
    for (const Wording* first : firsts) {
        for (const Wording* second : seconds) {
            if (Wording pair = joined(*first, *second); isPlain(pair)) {
                return pair;
            }
        }
    }
    return joined(*firsts.front(), *seconds.front());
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
                                    const PairTest& isPlain) {
    std::map<Diphone, float> cheapest;
    for (const Wording& word : words) {
        forEachDiphone(word.phones, [&](Diphone diphone) {
            float& cost = cheapest.try_emplace(diphone, word.cost).first->second;
            cost = std::min(cost, word.cost);
        });
    }
    Weights all;
    for (const Diphone& diphone : wanted) {
        all[diphone] = 1;
    }
    // The pairs come first, since their words bring other diphones too. Two easy words also beat one very odd one.
    Weights open = all;
    std::vector<Wording> candidates;
    const auto endings = byEnd(words, true);
    const auto openings = byEnd(words, false);
    for (const Diphone& diphone : wanted) {
        if (!open.contains(diphone) || !endings.contains(diphone.first) || !openings.contains(diphone.second)) {
            continue;
        }
        const std::vector<const Wording*>& firsts = endings.at(diphone.first);
        const std::vector<const Wording*>& seconds = openings.at(diphone.second);
        if (!cheapest.contains(diphone) || cheapest[diphone] > 1.3F * (firsts.front()->cost + seconds.front()->cost)) {
            candidates.push_back(pairOf(mostUseful(firsts, open), mostUseful(seconds, open), isPlain));
            cross(candidates.back(), open);
        }
    }
    for (const std::size_t index : chooseCover(words, open)) {
        candidates.push_back(words[index]);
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
