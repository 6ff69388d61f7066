#pragma once

#include <string>
#include <vector>

namespace CLI {
class App;
}

/// What the parser's definitions say of each command, for the manual page and for completion.
namespace vocalise::cli {

enum class ValueKind { None, Text, Number, File, Folder };

/// An option or a positional argument.
struct Parameter {
    std::vector<std::string> names;  ///< With their dashes, the short ones first.
    std::string help;
    std::string group;  ///< The heading of the alternatives that it is one of, if any.
    bool required = false;
    ValueKind value = ValueKind::None;
    std::vector<std::string> choices;
    std::string limits;  ///< Such as "1 to 256".
};

struct Synopsis {
    std::vector<std::string> names;  ///< Its own, then its aliases.
    std::string purpose;
    std::string footer;
    std::vector<Parameter> positionals;
    std::vector<Parameter> options;
    std::vector<Synopsis> commands;
};

/// Leaves out whatever --help does.
[[nodiscard]] Synopsis synopsisOf(const CLI::App& command);

}  // namespace vocalise::cli
