#pragma once

#include "app/cli/CheckOutput.h"
#include "app/cli/Tables.h"
#include "app/workflow/analyse/Build.h"
#include "app/workflow/analyse/SingleFile.h"
#include "app/workflow/review/EditTake.h"

/// These functions carry out the commands once their arguments are parsed. Results go to standard output, and
/// everything else to standard error.
namespace vocalise::cli {

/// Makes an empty bank for a built-in language or for a phone set file. One of `language` and `phoneSet` is empty.
void newBank(const Path& bank, const std::string& language, const Path& phoneSet);
void demo(const Path& bank);
void build(const Path& bank, const BuildOptions& options);
void check(const Path& bank, int boundaries, CheckForm form, bool describes = false);
void listTakes(const Path& bank, const std::string& search = {}, bool describes = false);
void overview(const Path& bank, const std::string& layer, OverviewTable table, const std::string& unit = {});
void choose(const Path& bank, TakeId take);
void analyse(const AnalyseRequest& request);
void transform(const TransformRequest& request);

}  // namespace vocalise::cli
