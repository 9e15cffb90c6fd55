// One function for each command. Each returns the exit status, or throws.
#pragma once

#include "cli/arguments.h"

namespace tetrazoom {

inline constexpr int kFailed = 1, kBadInput = 2, kInterrupted = 130;

int renderCommand(const Arguments& arguments, Run& run);
int stillCommand(const Arguments& arguments, Run& run);
int sheetCommand(const Arguments& arguments, Run& run);

int checkCommand(const Arguments& arguments, Run& run);
int pathCommand(const Arguments& arguments, Run& run);
int probeCommand(const Arguments& arguments, Run& run);
int lookCommand(const Arguments& arguments, Run& run);
int paletteCommand(const Arguments& arguments, Run& run);

int findCommand(const Arguments& arguments, Run& run);
int initCommand(const Arguments& arguments, Run& run);
int studioCommand(const Arguments& arguments, Run& run);

int batchCommand(const Arguments& arguments, Run& run);
int batchStatusCommand(const Arguments& arguments, Run& run);
int batchCancelCommand(const Arguments& arguments, Run& run);
int batchTaskCommand(const Arguments& arguments, Run& run);
int batchJoinCommand(const Arguments& arguments, Run& run);

/// A line on standard error, unless --quiet.
void say(const Arguments& arguments, const std::string& message);

}  // namespace tetrazoom
