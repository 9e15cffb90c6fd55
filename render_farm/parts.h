// A film in parts, each known by all that decides its pictures and by nothing else. So a part keeps its
// segments when another shot is edited, or when it moves in the film.
#pragma once

#include "render_farm/work_folder.h"

namespace tetrazoom {

/// A part for each shot and each dissolve. `salt` is what else decides the pictures.
std::vector<Job::Part> partsOf(const Scene& film, const std::string& salt);

}  // namespace tetrazoom
