#include <algorithm>

#include "scene/film.h"
#include "scene/limits.h"
#include "scene/looks.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Takes `variations` out of the tree, and applies the chosen variant.
void takeVariations(Reading& reading, Node& root) {
  std::vector<Variation>& variations = reading.scene.variations;
  if (Node* matrix = root.find("variations"); matrix != nullptr && matrix->kind != Node::Kind::Empty) {
    if (matrix->kind != Node::Kind::Map)
      reading.fail(matrix->position, "variations maps keys to lists, as 'color.palette: [ember, aurora]'");
    size_t count = 1;
    for (Node& axis : matrix->children) {
      if (axis.kind != Node::Kind::List || axis.children.empty()) {
        if (matrix->kind == Node::Kind::Map)
          reading.fail(axis.position, inQuotes(axis.typedKey) + " needs a list of values");
      } else if ((count *= axis.children.size()) > limits::kVariations) {
        throw SceneError(axis.position,
                         formatted("more than the limit of %zu variations", limits::kVariations));
      } else {
        variations.push_back({axis.typedKey, axis.children});
      }
    }
  }
  root.erase("variations");
  for (size_t k = 0; k < reading.options.variant.size(); ++k)
    setAt(root, variations.at(k).path, variations.at(k).values.at(reading.options.variant[k]));
}

void makeDraft(Node& root) {
  Size size;
  try {
    if (const Node* video = root.find("video"); video != nullptr && video->find("size") != nullptr)
      size = readSize(*video->find("size"));
  } catch (const BadValue&) {
    return;  // readVideo reports it.
  }
  const double scale = std::min(1.0, 640.0 / std::max(size.width, size.height));
  const auto even = [&](int side) { return std::max<int64_t>(2, 2 * std::lround(side * scale / 2)); };
  applySetting(root, formatted("video.size=%" PRId64 "x%" PRId64, even(size.width), even(size.height)));
  for (const char* setting : {"video.preset=superfast", "video.samples=auto", "video.shutter=0"})
    applySetting(root, setting);
}

void imposeLook(Node& root, const std::string& look) {
  const auto strip = [](Node& section) {
    for (const char* key : kKeysOfALook) section.erase(key);
    section.erase("look");
  };
  strip(root.child("color"));
  if (Node* keyframes = root.find("keyframes")) std::ranges::for_each(keyframes->children, strip);
  applySetting(root, "color.look=" + look);
}

void readFractal(Reading& reading, const Section& section, const Node& root) {
  Scene& scene = reading.scene;
  const bool hasC = section.has("c") || anyKeyframeHas(root, "c");
  const std::shared_ptr<const Formula> formula = readFormula(reading, section, root, hasC);
  reading.knowsFormula = formula != nullptr;
  scene.values.formula = formula ? formula : findFormula(formulaNames().front());
  scene.rule = fixedRuleOf(scene.values);

  section.onlyIf(!section.has("roots"), {"polynomial"}, "a fractal without 'roots'");
  // exp is on its dynamic plane unless the scene asks for the other.
  if (scene.values.is(keys::kType, "exp") && !section.has("plane") && !section.has("z0"))
    scene.values.set(keys::kPlane, std::string("dynamic"));
  section.readInto(scene.values);
  scene.rule = fixedRuleOf(scene.values);
  const ValueSpec& start = *findKey("fractal", "z0");
  section.onlyIf(start.appliesTo({scene, scene.values}), {"z0"}, start.applies.text);
  if (findKey("fractal", "c")->appliesTo({scene, scene.values}) && !hasC)
    reading.fail(section.positionOf("plane"), "the dynamic plane needs a value of c, such as 'c: 1.5+0.3i'");
}

/// Those that `color` and the keyframes name, in order, and each once. Faults are left to their readers.
std::vector<std::string> looksIn(const Section& color, const Node& root) {
  std::vector<const Node*> nodes = {color.find("look")};
  if (const Node* list = root.find("keyframes")) {
    for (const Node& keyframe : list->children) nodes.push_back(keyframe.find("look"));
  }
  std::vector<std::string> names;
  for (const Node* node : nodes) {
    for (const Look& look : looks()) {
      if (node != nullptr && isWord(*node, look.name) && std::ranges::count(names, look.name) == 0)
        names.push_back(look.name);
    }
  }
  return names;
}

void readColor(Reading& reading, const Section& color, const Node& root) {
  const std::vector<std::string> names = looksIn(color, root);
  if (!color.has("look") && !names.empty()) reading.scene.values.set(keys::kLook, names.front());
  // A scene that says how its basins look keeps them.
  const bool stylesBasins =
      std::ranges::any_of(std::array{"basins", "basin_material", "settle", "layers"},
                          [&](const char* key) { return color.has(key) || anyKeyframeHas(root, key); });
  if (stylesBasins && !color.has("attractors")) reading.scene.values.set(keys::kAttractors, false);
  color.readInto(reading.scene.values);
  readLayers(reading, color, names);
}

/// For a film in which nothing moves but by the music.
void lastAsTheMusic(const Scene& scene, Node& root) {
  const Node* video = root.find("video");
  if (video != nullptr && (video->kind != Node::Kind::Map || video->find("duration") != nullptr)) return;
  try {
    if (const double seconds = scene.hearing.seconds(); seconds > 0)
      applySetting(root, formatted("video.duration=%.2f", seconds));
  } catch (const BadValue&) {
    return;  // readReactions reports it.
  }
}

/// A film has no formula, but a place in a bulb needs one.
void standInForFractal(Reading& reading, const Section& top) {
  reading.knowsFormula = true;
  top.onlyIf(false, {"fractal", "color"}, "a shot's scene, and not for a film of shots");
  const std::vector<const Scene*> scenes = scenesOf(reading.scene);
  const auto first = std::ranges::find_if(
      scenes, [](const Scene* scene) { return scene->rule.formula->pointInBulb != nullptr; });
  Node fractal;
  fractal.child("type").assign(
      textNode(first == scenes.end() ? formulaNames().front() : std::string((*first)->rule.formula->name)));
  readFractal(reading, Section(reading, &fractal, "fractal"), {});
  readColor(reading, Section(reading, nullptr, "color"), {});
}

void readHearing(Reading& reading, const Section& top) {
  Scene& scene = reading.scene;
  top.read("audio", [&](Node& node) {
    // As `--set audio=` leaves it.
    if (node.kind == Node::Kind::Map || node.kind == Node::Kind::List || !node.text.empty())
      readAudio(reading, node);
  });
  scene.hearing = scene.audio ? Hearing(scene.audio, nullptr) : reading.surroundings.hearing;
  top.read("heard", [&](const Node& node) { scene.hearing = Hearing(scene.audio, &node); });
}

void writeTexts(Scene& scene, Node& root) {
  root.child("version").assign(textNode("1"));
  root.erase("heard");
  if (const std::optional<Node> heard = scene.hearing.record()) root.child("heard").assign(*heard);
  scene.text = canonicalText(root);
  root.erase("audio");
  scene.silentText = canonicalText(root);
}

}  // namespace

Node readTree(Reading& reading, std::string_view bytes, const fs::path& file) {
  Scene& scene = reading.scene;
  scene.file = file.string();
  if (bytes.size() > limits::kFileBytes)
    throw SceneError({scene.file}, "larger than the limit of " + byteSize(limits::kFileBytes));
  // Text pasted from web pages is often indented with no-break spaces.
  reading.source = replaced(decodeText(bytes), "\u00a0", " ");
  Node root = parseYaml(reading.source, scene.file, reading.errors);
  prepareTree(reading, root);
  return root;
}

void prepareTree(Reading& reading, Node& root) {
  if (root.kind == Node::Kind::Text || root.kind == Node::Kind::List)
    throw SceneError(root.position, "a scene is a mapping that starts like 'fractal: {type: tetration}'");
  // Keys that start with x- hold anchors for later use.
  std::erase_if(root.children, [](const Node& node) { return node.key.starts_with("x_"); });
  expandShorthand(reading, root, false);
  for (const std::string& setting : reading.options.settings) applySetting(root, setting);
  takeVariations(reading, root);
  expandShorthand(reading, root, true);
}

void readScene(Reading& reading, Node& root) {
  Scene& scene = reading.scene;
  const bool isFilm = root.find("shots") != nullptr;
  if (reading.options.draft) makeDraft(root);
  if (!reading.options.look.empty() && !isFilm) imposeLook(root, reading.options.look);

  const Section top(reading, &root, "scene");
  top.read("version", [](const Node& node) {
    if (readReal(node, 1, 1e9) != 1)
      throw BadValue(node.text + " needs a newer tetrazoom; this one reads version 1");
  });
  readHearing(reading, top);
  if (isFilm) {
    top.read("shots", [&](Node& node) { readShots(reading, node, top.find("video")); });
    if (!scene.isFilm()) return;
    standInForFractal(reading, top);
  } else {
    readFractal(reading, Section(reading, top.find("fractal"), "fractal"), root);
    readColor(reading, Section(reading, top.find("color"), "color"), root);
  }
  top.read("overlays", [&](Node& node) { readOverlays(reading, node); });
  readTracks(reading, top);
  if (top.has("react") && std::max(scene.video.duration, reading.surroundings.leastDuration) == 0)
    lastAsTheMusic(scene, root);
  readVideo(reading, Section(reading, top.find("video"), "video"));
  if (scene.video.frames <= limits::kFrames)
    top.read("react", [&](Node& node) { readReactions(reading, node); });
  finishLayers(reading);
  scene.values.isLandscape = scene.needsHeights();
  if (const auto [width, height] = scene.video.size;
      scene.values.isLandscape && int64_t{width} * height > limits::kLandscapePixels)
    reading.fail(
        top.positionOf("video"),
        formatted("a landscape has at most %" PRId64 " pixels, such as 8192x8192", limits::kLandscapePixels));
  if (reading.errors.empty()) writeTexts(scene, root);
}

std::vector<Variation> readVariations(std::string_view bytes, const fs::path& file,
                                      const std::vector<std::string>& settings) {
  const LoadOptions options{.settings = settings};
  Reading reading{.options = options};
  readTree(reading, bytes, file);
  return reading.scene.variations;
}

Scene parseScene(std::string_view bytes, const fs::path& file, const LoadOptions& options) {
  Reading reading{.options = options, .folder = file.parent_path(), .surroundings = {.films = {file}}};
  Node root = readTree(reading, bytes, file);
  readScene(reading, root);
  if (reading.errors.empty()) return std::move(reading.scene);
  std::ranges::stable_sort(reading.errors, {}, [](const Diagnostic& error) {
    return std::pair(error.position.line, error.position.column);
  });
  throw SceneError(reading.errors);
}

}  // namespace tetrazoom
