// Rendering a job's segments and joining them. Every back end, and a long `render`, runs this code.
#pragma once

#include "media/video_file.h"
#include "pipeline/renderer.h"
#include "render_farm/work_folder.h"

namespace tetrazoom {

/// Renders some of a job's segments, with one renderer, so that samples carry over from one to the next.
void renderSegments(const WorkFolder& folder, const Job& job, const Scene& scene,
                    const std::vector<FrameRange>& ranges, Run& run);
std::vector<FrameRange> missingSegments(const WorkFolder& folder, const Job& job);

/// Writes the job's video. Returns false if a segment is missing, and throws if its sound is not the planned
/// one. `fadesSound` is as in an Excerpt.
bool joinJob(const WorkFolder& folder, const Job& job, const Scene& scene, Run& run, bool fadesSound = false);

/// One video, resumed from a hidden folder beside it if an earlier run was cut short.
/// `onResume` is told how many frames were already there.
void renderResumably(const Scene& scene, Excerpt excerpt, const fs::path& output, int64_t segmentFrames,
                     Run& run, const std::function<void(int64_t)>& onResume);

/// The local back end. Returns each job's failure, empty if it has none.
std::vector<std::string> runLocally(const WorkFolder& folder, const std::vector<Job>& jobs, bool keepSegments,
                                    Run& run);

}  // namespace tetrazoom
