// From scene files to jobs: every scene is checked, and every video gets a name of its own.
#pragma once

#include "pipeline/run.h"
#include "render_farm/work_folder.h"

namespace tetrazoom {

struct PlanRequest {
  /// Scene files, and folders of them.
  std::vector<fs::path> inputs;
  LoadOptions load;
  /// 0 for the default.
  int64_t segmentFrames = 0;
  bool direct = false;
  /// If it is there, each job is an image of the moment that it gives, from the one that the scene's file
  /// shows.
  std::function<double(const Scene&, double shown)> stillTime;
};

/// Of the video with those pictures, and with the scene's sound as it is on disk now.
std::string identityOf(const std::string& pictures, const Scene& scene);
/// A job for `scene`, without its name and source.
Job jobFor(const Scene& scene, int64_t segmentFrames, bool direct);

/// Every choice of one value from each variation.
std::vector<std::vector<size_t>> variantsOf(const std::vector<Variation>& variations);

/// A word for each of its values. One that makes no good name gives its place in the list.
std::vector<std::string> wordsOfVariant(const std::vector<Variation>& variations,
                                        const std::vector<size_t>& variant);

/// With `save`, the scenes and the plan go into the work folder. A bad scene becomes a job with a fault.
/// The files that they read become inputs of `run`.
std::vector<Job> planBatch(const PlanRequest& request, const WorkFolder& folder, bool save, Run& run);

}  // namespace tetrazoom
