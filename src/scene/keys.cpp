#include "scene/keys.h"

#include "fractal/formula.h"
#include "output/codecs.h"

namespace tetrazoom {
namespace {

std::vector<std::string> codecNames() {
  std::vector<std::string> names;
  for (const Codec& codec : codecs()) names.push_back(codec.name);
  return names;
}

}  // namespace

// The choices of a key are in the order of the enum that it sets.
const std::vector<KeySpec>& sceneKeys() {
  static const std::vector<KeySpec> keys = {
      {"scene", "version", "number", "The format version: 1."},
      {"scene", "fractal", "fractal", "The formula."},
      {"scene", "color", "color", "The colouring."},
      {"scene", "video", "video", "Size, rate and encoding."},
      {"scene", "keyframes", "keyframe[]", "Values that change with time, in order."},
      {"scene", "overlays", "overlay[]", "Drawings over the picture."},
      {"scene", "audio", "sound", "A sound file, trimmed and faded to the video."},
      {"scene", "variations", "matrix", "Keys with lists of values; batch renders every combination."},

      {"fractal", "type", "choice", "The formula.", formulaNames()},
      {"fractal", "plane", "choice", "Whether a pixel is c or the starting point.", {"parameter", "dynamic"}},
      {"fractal", "c", "parameter", "The parameter, on the dynamic plane."},
      {"fractal", "iterations", "number", "The most steps of an orbit, or auto."},
      {"fractal", "bailout", "number", "An orbit escapes beyond this size."},
      {"fractal", "test", "choice", "What ends an orbit.", {"escape", "cycle"}},
      {"fractal", "tolerance", "number", "Cycle test: how near counts as equal."},
      {"fractal", "history", "number", "Cycle test: how many earlier iterates are compared."},
      {"fractal", "roots", "complexes", "Newton: the roots, with repeats."},
      {"fractal", "polynomial", "complexes", "Newton: the coefficients, highest power first."},
      {"fractal",
       "method",
       "choice",
       "Quadratic Julia sets: escape time, or a kind of inverse iteration.",
       {"escape", "random", "tree", "hits", "derivative"}},
      {"fractal", "limit", "number",
       "Inverse iteration: points, depth, hits a pixel or derivative, by method."},
      {"fractal", "seed", "number", "The seed of method random."},

      {"bulb", "bulb", "number", "1 for the main cardioid, 2 for the period-2 disc."},
      {"bulb", "angle", "number", "The internal angle in turns, such as 1/3."},
      {"bulb", "radius", "number", "The internal radius: 0 at the centre, 1 at the edge."},

      {"color",
       "mode",
       "choice",
       "What a colour shows.",
       {"relief", "smooth", "steps", "period", "root", "binary", "argument"}},
      {"color", "palette", "colors", "A name, a file, or a list of colours."},
      {"color", "basins", "colors", "The second palette, for orbits that settle or fall."},
      {"color", "background", "rgb", "The colour of dust, shadow and undecided points."},
      {"color", "span", "number", "Steps in one turn of the palette."},
      {"color", "settle", "number",
       "Relief: draws a basin after a contraction by e to this power, even if the orbit spreads again."},
      {"color",
       "inside",
       "choice",
       "Points that settle: background, or coloured by attraction time.",
       {"background", "time"}},
      {"color", "curves", "boolean", "Draw level curves between steps."},
      {"color", "shading", "boolean", "Mode root: darken slow starts."},

      {"palette", "name", "text", "A built-in palette, or a file."},
      {"palette", "file", "text", "A palette file, relative to the scene."},
      {"palette", "gradient", "text", "Which gradient of a .ugr file."},
      {"palette", "colors", "rgbs", "A list of colours."},
      {"palette", "repeat", "number", "How many times the colours repeat."},
      {"palette", "reverse", "boolean", "Last colour first."},
      {"palette", "channels", "text", "Where red, green and blue come from, such as bgr."},
      {"palette", "cyclic", "boolean", "The last colour leads into the first."},
      {"palette", "stepped", "boolean", "Colours are not blended."},

      {"video", "size", "size", "Such as 1920x1080, 720p, 1080p or 4k."},
      {"video", "fps", "number", "Such as 30, 29.97 or 30000/1001."},
      {"video", "codec", "choice", "The video codec.", codecNames()},
      {"video", "crf", "number", "Quality: lower is better and larger."},
      {"video", "preset", "choice", "Slower presets give smaller files.", presets()},
      {"video", "bits", "number", "Bits a channel: 8 or 10."},
      {"video", "samples", "number", "Orbits a pixel, or auto."},
      {"video", "shutter", "number", "Motion blur: the part of a frame's time that it shows."},
      {"video", "duration", "number", "The length; by default the last keyframe's time."},

      {"keyframe", "time", "number", "Such as 12.5, 90s or 1:30."},
      {"keyframe",
       "ease",
       "choice",
       "The way into this keyframe.",
       {"smooth", "linear", "in", "out", "hold"}},
      {"keyframe", "center", "complex", "The middle of the frame, with any number of digits."},
      {"keyframe", "radius", "number", "Half the frame's shorter side."},
      {"keyframe", "rotation", "number", "In degrees."},
      {"keyframe", "bailout", "number", "As fractal.bailout."},
      {"keyframe", "iterations", "number", "As fractal.iterations."},
      {"keyframe", "c", "parameter", "As fractal.c."},
      {"keyframe", "roots", "complexes", "As fractal.roots."},
      {"keyframe", "palette_offset", "number", "In turns of the palette."},
      {"keyframe", "palette", "colors", "Cross-fades to this palette."},

      {"overlay",
       "type",
       "choice",
       "What to draw.",
       {"axes", "caption", "legend", "points", "orbit", "rays"}},
      {"overlay", "start", "number", "When it starts to appear."},
      {"overlay", "end", "number", "When it is gone."},
      {"overlay", "fade", "number", "Seconds to fade in and out."},
      {"overlay", "color", "rgb", "The colour of its lines and text."},
      {"overlay", "size", "number", "Scales its lines and text."},
      {"overlay",
       "position",
       "choice",
       "Where a caption, legend or inset goes.",
       {"top_left", "top", "top_right", "left", "center", "right", "bottom_left", "bottom", "bottom_right"}},
      {"overlay", "text", "text", "A caption, with live values such as {bailout}."},
      {"overlay", "at", "complexes", "Points to mark."},
      {"overlay", "labels", "texts", "A label for each point."},
      {"overlay", "fixed_points", "number", "Marks this many fixed points of the map."},
      {"overlay", "from", "complex", "Where an orbit starts; on a parameter plane, its c."},
      {"overlay", "steps", "number", "The length of an orbit."},
      {"overlay", "direction", "choice", "Images or preimages.", {"forward", "backward"}},
      {"overlay", "branch", "choice", "Which preimage a backward orbit takes.", {"principal", "adjusted"}},
      {"overlay", "smooth", "boolean", "Joins an orbit by its continuous iterates."},
      {"overlay", "angles", "texts", "External angles in turns, such as 1/7."},

      {"audio", "file", "text", "The sound file, relative to the scene."},
      {"audio", "start", "number", "Seconds of it to skip."},
      {"audio", "fade_in", "number", "Seconds."},
      {"audio", "fade_out", "number", "Seconds."},
  };
  return keys;
}

const KeySpec* findKey(std::string_view section, std::string_view name) {
  for (const KeySpec& key : sceneKeys()) {
    if (key.section == section && key.name == name) return &key;
  }
  return nullptr;
}

}  // namespace tetrazoom
