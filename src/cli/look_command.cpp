// look: the list of looks, or a scene in each.
#include <iostream>

#include "cli/commands.h"
#include "pipeline/outputs.h"
#include "scene/looks.h"

namespace tetrazoom {

int lookCommand(const Arguments& arguments, Run& run) {
  if (arguments.scene.empty()) {
    if (!arguments.output.empty())
      throw UsageError("name a scene, as in `tetrazoom look scene.yaml -o looks.png`");
    for (const Look& look : looks())
      std::cout << formatted("%-10s %s\n", look.name.c_str(), look.description.c_str());
    return 0;
  }
  const SceneSource source = sourceOf(arguments, arguments.scene);
  LoadOptions options = arguments.loading(Purpose::Images);
  // Without a time, a dive is shown where it ends, and a still at its own moment.
  const Scene written = source.load(options, run);
  const double usualTime = source.time > 0 ? source.time : written.video.timeOf(written.video.frames - 1);
  const double time = timeOf(arguments, written, usualTime);
  std::vector<SheetCell> cells;
  for (const Look& look : looks()) {
    options.look = look.name;
    cells.push_back({std::make_shared<Scene>(source.load(options)), time, look.name});
  }
  const std::string output = outputOf(arguments, run, "-looks.png");
  writeSheet(cells, 640, output, run);
  say(arguments, "wrote " + output);
  return 0;
}

}  // namespace tetrazoom
