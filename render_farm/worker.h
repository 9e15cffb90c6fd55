// Rendering a job's segments and joining them. Every back end, and a long `render`, runs this code.
#pragma once

#include "pipeline/renderer.h"
#include "render_farm/work_folder.h"

namespace tetrazoom {

/// Renders those of the job's segments that are missing; with `only`, just that one.
void renderSegments(const WorkFolder& folder, const Job& job, const Scene& scene, Run& run,
                    std::optional<FrameRange> only = {});

/// Writes the job's video. Returns false if a segment is missing.
bool joinJob(const WorkFolder& folder, const Job& job, const Scene& scene, bool keepSegments,
             const Cancel& cancel);

/// One video, resumed from a hidden folder beside it if an earlier run was cut short.
/// `onResume` is told how many frames were already there.
void renderResumably(const Scene& scene, const fs::path& output, int64_t segmentFrames, Run& run,
                     const std::function<void(int64_t)>& onResume);

/// The local back end. Returns each job's failure, empty if it has none. `onStart` is told each job as it
/// starts.
std::vector<std::string> runLocally(const WorkFolder& folder, const std::vector<Job>& jobs, bool keepSegments,
                                    Run& run, const std::function<void(const Job&)>& onStart);

}  // namespace tetrazoom
