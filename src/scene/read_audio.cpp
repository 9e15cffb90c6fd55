#include "scene/section.h"

namespace tetrazoom {

void readAudio(Reading& reading, Node& node) {
  Audio& audio = reading.scene.audio.emplace();
  // The scene's own text gets the whole path, so that it means the same from any folder.
  const auto readFile = [&](Node& value) {
    audio.file = absolutePath(reading.folder / readText(value));
    try {
      audio.file = absolutePath(reading.locate(readText(value)));
    } catch (const BadValue& error) {
      audio.fault = error.what();
      if (reading.options.purpose != Purpose::Images) throw;
      reading.scene.namedFiles.push_back(audio.file);
    }
    audio.position = value.position;
    value.text = audio.file.string();
  };
  const bool isMapping = node.kind == Node::Kind::Map;
  const Section section(reading, isMapping ? &node : nullptr, "audio");
  if (isMapping && !section.has("file")) throw BadValue("needs a 'file'");
  section.read("file", readFile);
  if (!isMapping) readFile(node);
  const Values values = section.values();
  audio.start = values.get(keys::kStart);
  audio.fadeIn = values.get(keys::kFadeIn);
  audio.fadeOut = values.get(keys::kFadeOut);
  if (values.has(keys::kTempo)) audio.overrides.tempo = values.get(keys::kTempo);
  if (values.has(keys::kFirstBeat)) audio.overrides.firstBeat = values.get(keys::kFirstBeat);
  if (values.has(keys::kBeatsPerBar)) audio.overrides.beatsABar = values.integer(keys::kBeatsPerBar);
  audio.node = node;
}

}  // namespace tetrazoom
