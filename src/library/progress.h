#pragma once

#include "pipeline/run.h"
#include "tetrazoom/render.h"

namespace tetrazoom {

/// From now on, the run calls Options::progress after each frame.
inline void reportProgress(const Options& options, int64_t total, Run& run) {
  run.onFrame = [&run, progress = options.progress, before = run.stats.frames.load(), total] {
    if (progress && !progress(run.stats.frames - before, total)) run.cancel.request();
  };
}

}  // namespace tetrazoom
