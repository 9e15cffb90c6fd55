// One function for each command. Each returns the exit status, or throws.
#pragma once

#include "cli/arguments.h"
#include "pipeline/scene_source.h"

namespace tetrazoom {

inline constexpr int kFailed = 1, kBadInput = 2, kInterrupted = 130;

int renderCommand(const Arguments& arguments, Run& run);
int stillCommand(const Arguments& arguments, Run& run);
int sheetCommand(const Arguments& arguments, Run& run);

int checkCommand(const Arguments& arguments, Run& run);
int pathCommand(const Arguments& arguments, Run& run);
int probeCommand(const Arguments& arguments, Run& run);
int listenCommand(const Arguments& arguments, Run& run);
int lookCommand(const Arguments& arguments, Run& run);
int paletteCommand(const Arguments& arguments, Run& run);

int findCommand(const Arguments& arguments, Run& run);
int tourCommand(const Arguments& arguments, Run& run);
int importCommand(const Arguments& arguments, Run& run);
int initCommand(const Arguments& arguments, Run& run);
int studioCommand(const Arguments& arguments, Run& run);

int batchCommand(const Arguments& arguments, Run& run);
int batchStatusCommand(const Arguments& arguments, Run& run);
int batchCancelCommand(const Arguments& arguments, Run& run);
int batchTaskCommand(const Arguments& arguments, Run& run);
int batchJoinCommand(const Arguments& arguments, Run& run);

/// Opens a scene, and says what a location leaves out.
SceneSource sourceOf(const Arguments& arguments, const std::string& file);
/// An option's text, which may name a beat of the scene's music; or else `usual`.
double momentOf(const std::string& option, const std::string& text, const Scene& scene, double usual);
/// That of --time.
double timeOf(const Arguments& arguments, const Scene& scene, double usual);
/// --output, or else NAME + suffix in the current folder, numbered if that is one of the run's inputs.
std::string outputOf(const Arguments& arguments, const Run& run, const std::string& suffix);
/// Writes a scene, and keeps a backup of any other that the file held.
void writeScene(const fs::path& file, const std::string& text, const Run& run);
/// Makes the files that the arguments name inputs of the run, and refuses outputs that collide.
void takeFiles(const Arguments& arguments, Run& run);
void writeStats(const Run& run, double seconds);
/// A line on standard error, unless --quiet.
void say(const Arguments& arguments, const std::string& message);

}  // namespace tetrazoom
