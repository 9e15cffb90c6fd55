// Keeping a file that is about to be replaced.
#pragma once

#include "support/files.h"

namespace tetrazoom {

/// Keeps `file` beside itself as the first free one of NAME.1.bak, NAME.2.bak, …, and returns that path. An
/// older backup is never replaced, and serves again if it has the same bytes. The caller must then replace
/// `file` by renaming, since the two may share their bytes.
fs::path keepBackup(const fs::path& file);

}  // namespace tetrazoom
