// The studio: one page, served on loopback to whoever holds the token in its address.
#pragma once

#include "pipeline/renderer.h"

namespace tetrazoom {

/// Serves until the run is cancelled. A port that is 0 or in use gives way to a free one.
/// `onReady` is told the address and its port.
void serveStudio(const fs::path& scene, int port, Run& run,
                 const std::function<void(const std::string&, int)>& onReady);

}  // namespace tetrazoom
