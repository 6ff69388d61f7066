#pragma once

#include <functional>
#include <span>
#include <vector>

namespace vocalise {

/// The parameters of one gesture as it was sung. They stay together.
using Template = std::vector<float>;

struct Example {
    std::vector<float> context;  ///< A value for each factor.
    Template parameters;
};

/// A multi-target regression tree whose leaves keep their examples (Ardaillon 2017, 5.4.2 and appendix B).
struct RegressionTree {
    static constexpr std::size_t largestLeaf = 200;

    struct Node {
        std::vector<Template> templates;  ///< The most typical first. Only a leaf has any.
        std::size_t factor = 0;
        float threshold = 0;
        std::size_t above = 0;  ///< The node for a factor over the threshold. The other one follows this.

        friend bool operator==(const Node&, const Node&) = default;
    };

    std::vector<Node> nodes;  ///< From the root.

    [[nodiscard]] const std::vector<Template>& leafFor(std::span<const float> context) const;
    friend bool operator==(const RegressionTree&, const RegressionTree&) = default;
};

/// How far the template of one example is from what was sung in another. The most typical of a leaf misses the others
/// least. With no such measure, it is the nearest to the medians of the parameters.
using TemplateMiss = std::function<double(std::size_t candidate, std::size_t other)>;

/// CART: each split takes the most from the squared error of the parameters, each of which is scaled to a variance of
/// its weight. A split that chance could explain is not made. A leaf has at least five examples for each parameter.
/// There must be an example.
[[nodiscard]] RegressionTree growTree(std::span<const Example> examples, std::span<const float> weights,
                                      const TemplateMiss& miss = {});

}  // namespace vocalise
