// init and studio.
#include <iostream>

#include "cli/commands.h"
#include "plan/starter.h"
#include "studio/server.h"
#include "support/program.h"

namespace tetrazoom {

int initCommand(const Arguments& arguments, Run& run) {
  const std::string file = arguments.output.empty() ? "scene.yaml" : arguments.output;
  if (fs::exists(file) && !arguments.force)
    throw UsageError(file + " already exists; name another file, or replace it with --force");
  writeScene(file, std::string(kStarterStill) + std::string(kStarterDive), run);
  say(arguments, "wrote " + file + "; render it with: tetrazoom render " + shellWord(file));
  return 0;
}

int studioCommand(const Arguments& arguments, Run& run) {
  serveStudio(arguments.scene.empty() ? "scene.yaml" : arguments.scene, arguments.port, run,
              [&](const std::string& url, int port) {
                if (arguments.port != 0 && port != arguments.port)
                  say(arguments,
                      formatted("port %d is in use, so the studio took port %d", arguments.port, port));
                say(arguments, "Open this address in a browser. Ctrl-C stops the studio.");
                std::cout << url << std::endl;
              });
  return 0;
}

}  // namespace tetrazoom
