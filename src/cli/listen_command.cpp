// listen: a sound's tempo, beats, bars and sections, as JSON.
#include <iostream>

#include "cli/commands.h"
#include "support/json.h"

namespace tetrazoom {

int listenCommand(const Arguments& arguments, Run& /*run*/) {
  const std::shared_ptr<const Music> music = listenTo(arguments.audio);
  const BeatGrid& grid = music->grid;
  const auto rounded = [](double number) { return std::round(1000 * number) / 1000; };
  Json sections = Json::array();
  for (const auto& [start, energy] : music->sections)
    sections.push_back({{"start", rounded(start)}, {"energy", rounded(energy)}});
  std::cout << jsonText({{"duration", rounded(music->seconds)},
                         {"tempo", grid.empty() ? Json() : Json(std::round(100 * grid.tempo()) / 100)},
                         {"beats", grid.beats},
                         {"bars", grid.bars},
                         {"sections", sections}});
  if (grid.empty())
    say(arguments,
        "there is no beat in " + printable(arguments.audio) + "; a scene can still react to its loudness");
  return 0;
}

}  // namespace tetrazoom
