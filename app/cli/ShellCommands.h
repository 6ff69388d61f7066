#pragma once

namespace CLI {
class App;
}

namespace vocalise::cli {

/// manual-page and complete, which the build and the shells call, and --help does not list.
void addShellCommands(CLI::App& app);

}  // namespace vocalise::cli
