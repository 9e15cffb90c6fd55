// The shots of a film. Each scene is read as any other, and its text takes its place in the film's.
#include <utility>

#include "media/image_formats.h"
#include "scene/film.h"
#include "scene/limits.h"
#include "scene/section.h"
#include "support/cancel.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr double kStillSeconds = 5;

/// A pane's tree, and where it comes from.
struct PaneSource {
  /// In the film's tree.
  Node* place;
  Node root;
  /// Empty for one that is written inline.
  fs::path file;
  std::string text;
};

bool hasDynamicPlane(const Node& root) {
  const Node* fractal = root.find("fractal");
  return fractal != nullptr && fractal->find("plane") != nullptr &&
         isWord(*fractal->find("plane"), "dynamic");
}

/// The leader's c should show, and its orbit needs no inset beside the plane that it would show.
void markLeader(Node& root) {
  Node& overlays = root.child("overlays");
  if (overlays.kind == Node::Kind::Empty) overlays.kind = Node::Kind::List;
  for (Node& overlay : overlays.children) {
    if (overlay.find("type") == nullptr || !isWord(*overlay.find("type"), "orbit")) continue;
    if (overlay.find("inset") != nullptr || overlay.find("position") != nullptr) return;
    overlay.child("inset").assign(textNode("false"));
    if (overlay.find("steps") == nullptr) overlay.child("steps").assign(textNode("0"));
    return;
  }
  if (overlays.kind == Node::Kind::List)
    applySetting(overlays, formatted("%zu={type: orbit, inset: false, steps: 0}", overlays.children.size()));
}

/// The keys of the c that a leader marks.
std::pair<std::string, Track<Value>> markedTrackOf(const Scene& leader) {
  const Values& orbit = leader.overlays.at(leadingOrbitOf(leader));
  const std::string name = trackOfOverlay(orbit.get(keys::kName), keys::kFrom);
  if (const Track<Value>* track = leader.findTrack(name)) return {name, *track};
  if (orbit.has(keys::kFrom)) return {name, {{0, orbit.at(keys::kFrom)}}};
  Track<Value> centers = leader.tracks.at(keys::kCenter);
  for (Key<Value>& key : centers) key.value = CValue{std::get<BigComplex>(key.value)};
  return {name, centers};
}

/// The timeline takes c from the leader. Its keys are copied so that the scene knows whether and when c
/// moves.
void follow(Scene& scene, const std::shared_ptr<const Scene>& leader) {
  const auto [name, track] = markedTrackOf(*leader);
  scene.hold(keys::kC, track.front().value);
  scene.tracks[keys::kC] = track;
  scene.values.set(keys::kC, track.front().value);
  for (Reaction reaction : leader->reactions) {
    if (std::exchange(reaction.track, keys::kC) == name) scene.reactions.push_back(reaction);
  }
  scene.leader = leader;
}

class ShotReader {
 public:
  ShotReader(Reading& film, const Node* video) : film_(film), video_(video == nullptr ? Node() : *video) {
    // Faults in `video` are reported when the film's own is read.
    Reading quiet{.options = film.options, .scene = film.scene};
    Node copy = video_;
    const Values values = Section(quiet, &copy, "video").values();
    format_.size = values.get(keys::kSize);
    format_.fps = values.get(keys::kFps);
    if (!quiet.errors.empty()) video_ = Node();
  }

  /// Nothing after a fault. `before` is the last shot so far, if any.
  std::optional<Shot> read(Node& item, const Shot* before) {
    const size_t faults = film_.errors.size();
    if (item.kind == Node::Kind::Text) {
      Node whole{.position = item.position};
      whole.child("scene").assign(item);
      item.assign(whole);
    }
    const Section section(film_, &item, "shot");
    Shot shot{.keys = section.values()};
    const auto frames = [&](ValueKey<double> key) { return format_.framesIn(shot.keys.get(key)); };
    // The first shot dissolves from black.
    shot.dissolve = before == nullptr ? 0 : frames(keys::kDissolve);
    shot.fadeIn = std::max(frames(keys::kFadeIn), frames(keys::kDissolve) - shot.dissolve);
    shot.fadeOut = frames(keys::kFadeOut);
    shot.first = before == nullptr ? 0 : before->end() - shot.dissolve;
    shot.skipped = frames(keys::kShotFrom);
    const std::vector<PaneSource> sources = sourcesOf(section);
    const char* ending = readLength(section, shot);
    if (film_.errors.size() > faults || !readPanes(section, sources, shot)) return std::nullopt;

    if (shot.frames <= 0) {
      film_.fail(section.positionOf(ending),
                 formatted("this shot is empty: it would end at %g s of its scene, and starts at %g s",
                           format_.timeOf(shot.skipped + shot.frames), format_.timeOf(shot.skipped)));
    } else if (const int64_t room =
                   before == nullptr ? 0 : std::min(shot.frames, before->frames - before->dissolve);
               shot.dissolve > room) {
      film_.fail(section.positionOf("dissolve"),
                 formatted("dissolve is longer than its two shots have room for: at most %g s",
                           format_.timeOf(room)));
    }
    if (film_.errors.size() > faults) return std::nullopt;
    return shot;
  }

  [[nodiscard]] double secondsOf(int64_t frames) const { return format_.timeOf(frames); }

 private:
  /// Sets the shot's frames if a key gives them, and returns that key.
  const char* readLength(const Section& section, Shot& shot) const {
    const char* given = "from";
    for (const auto& [key, origin] :
         {std::pair{keys::kShotTo, shot.skipped}, {keys::kDuration, int64_t{0}}, {keys::kEnd, shot.first}}) {
      if (!shot.keys.has(key)) continue;
      if (given != std::string_view("from"))
        film_.fail(section.positionOf(key.name),
                   formatted("'%s' and '%s' say the same; keep one", given, key.name));
      shot.frames = format_.framesIn(shot.keys.get(key)) - origin;
      given = key.name;
    }
    return given;
  }

  std::vector<PaneSource> sourcesOf(const Section& section) {
    std::vector<PaneSource> sources;
    if (section.has("scene") == section.has("panes")) {
      film_.fail(section.positionOf("panes"), "a shot needs either a 'scene' or a list of 'panes'");
      return sources;
    }
    section.read("scene", [&](Node& node) { sources.push_back(sourceOf(node)); });
    section.read("panes", [&](Node& list) {
      for (Node& node : itemsOf(list, 1, limits::kPanes)) sources.push_back(sourceOf(node));
    });
    return sources;
  }

  PaneSource sourceOf(Node& node) {
    Cancel::process().check();
    if (++*film_.surroundings.panes > limits::kShots)
      throw BadValue(formatted("is past the limit of %zu scenes in a film, with those of the films in it",
                               limits::kShots));
    if (node.find("name") != nullptr)
      throw BadValue(
          "is a file, which a setting cannot reach into; change that file, or write the scene inline");
    Reading own = readingFor({});
    PaneSource source{&node, node};
    if (node.kind == Node::Kind::Map) {
      prepareTree(own, source.root);
    } else {
      source.file = locateScene(readText(node));
      source.root = readTree(own, readFile(source.file, limits::kFileBytes), source.file);
      source.text = std::move(own.source);
    }
    takeFindings(own);
    if (source.root.find("shots") != nullptr && film_.surroundings.films.size() == limits::kFilmNesting)
      throw BadValue(
          formatted("is a film past the limit of %zu films within each other", limits::kFilmNesting));
    return source;
  }

  fs::path locateScene(const std::string& name) {
    fs::path file = film_.locate(name);
    if (defaultCodec(extensionOf(file)) != nullptr || findImageFormat(file) != nullptr)
      throw BadValue("names " + inQuotes(name) +
                     ", and a shot is a scene's YAML file; an `image` overlay places a picture");
    std::vector<std::string> circle;
    for (const fs::path& film : film_.surroundings.films) {
      if (!film.empty() && (!circle.empty() || isSameFile(film, file)))
        circle.push_back(printable(film.filename().string()));
    }
    if (!circle.empty())
      throw BadValue("makes the film include itself: " + joined(circle, " has ") + " has " + circle.front());
    return file;
  }

  [[nodiscard]] Reading readingFor(const fs::path& file) const {
    Reading own{.options = options_,
                .folder = file.empty() ? film_.folder : file.parent_path(),
                .surroundings = film_.surroundings};
    own.scene.file = file.empty() ? film_.scene.file : file.string();
    own.surroundings.films.push_back(file);
    return own;
  }

  void takeFindings(Reading& own) {
    for (Diagnostic& error : own.errors) film_.fail(error.position, std::move(error.message));
    std::ranges::copy(own.scene.namedFiles, std::back_inserter(film_.scene.namedFiles));
  }

  /// The film decides the size, the rate and the encoding.
  void imposeVideo(Node& root, Size size) const {
    Node& video = root.child("video");
    if (video.kind != Node::Kind::Map && video.kind != Node::Kind::Empty) return;
    std::erase_if(video.children, [](const Node& child) {
      return findKey("video", child.key) != nullptr && child.key != "duration" && child.key != "samples" &&
             child.key != "shutter";
    });
    for (const char* key : {"samples", "shutter"}) {
      if (const Node* given = video_.find(key)) video.child(key).assign(*given);
    }
    video.child("size").assign(textNode(formatted("%dx%d", size.width, size.height)));
    video.child("fps").assign(
        textNode(formatted("%" PRId64 "/%" PRId64, format_.fps.numerator, format_.fps.denominator)));
  }

  /// Null after a fault. `root` is the source's, and becomes the scene's own.
  std::shared_ptr<Scene> readPane(const PaneSource& source, Node& root, Size size, const Shot& shot) {
    Reading own = readingFor(source.file);
    own.source = source.file.empty() ? film_.source : source.text;
    own.surroundings.hearing = film_.scene.hearing.laterBy(format_.timeOf(shot.first - shot.skipped));
    own.surroundings.leastDuration = shot.frames > 0 ? format_.timeOf(shot.skipped + shot.frames) : 0;
    imposeVideo(root, size);
    readScene(own, root);
    const bool isRead = own.errors.empty();
    takeFindings(own);
    return isRead ? std::make_shared<Scene>(std::move(own.scene)) : nullptr;
  }

  /// Reads each pane's scene for the shot's length, if that is known yet. Returns the trees, or none after a
  /// fault.
  std::vector<Node> readOnce(const Section& section, const std::vector<PaneSource>& sources, Shot& shot) {
    const bool isLinked = shot.keys.get(keys::kLink);
    std::vector<Node> roots(sources.size());
    std::ranges::transform(sources, roots.begin(), &PaneSource::root);
    const auto leads = [](const Node& root) { return !hasDynamicPlane(root); };
    const auto lead = static_cast<size_t>(isLinked ? std::ranges::find_if(roots, leads) - roots.begin() : 0);
    const auto refuseLink = [&] {
      film_.fail(section.positionOf("link"),
                 "link needs two panes: one with a parameter plane, and one with 'plane: dynamic'");
      return std::vector<Node>();
    };
    if (isLinked &&
        (lead == roots.size() || std::ranges::all_of(roots, leads) || roots[lead].find("shots") != nullptr))
      return refuseLink();
    if (isLinked) markLeader(roots[lead]);

    const std::vector<Rectangle> places = panesIn(format_.size, sources.size());
    shot.panes.assign(sources.size(), nullptr);
    for (size_t turn = 0; turn < sources.size(); ++turn) {
      const size_t k = (lead + turn) % sources.size();
      const bool follows = isLinked && !leads(roots[k]);
      if (follows) {
        const BigComplex c = std::get<CValue>(markedTrackOf(*shot.panes[lead]).second.front().value).point;
        roots[k].child("fractal").child("c").assign(textNode(c.text(15)));
      }
      const std::shared_ptr<Scene> scene = readPane(sources[k], roots[k], places[k].size, shot);
      if (!scene) return {};
      if (isLinked && k == lead && scene->rule.plane != Plane::Parameter) return refuseLink();
      if (follows) follow(*scene, shot.panes[lead]);
      shot.panes[k] = scene;
    }
    return roots;
  }

  /// Without a length of its own, the shot gets that of its longest scene.
  bool readPanes(const Section& section, const std::vector<PaneSource>& sources, Shot& shot) {
    const size_t counted = *film_.surroundings.panes;
    std::vector<Node> roots = readOnce(section, sources, shot);
    if (roots.empty()) return false;
    if (!section.has("to") && !section.has("duration") && !section.has("end")) {
      double seconds = 0;
      for (const auto& pane : shot.panes) seconds = std::max(seconds, pane->video.duration);
      shot.frames = seconds > 0 ? std::max<int64_t>(format_.framesIn(seconds), 1) - shot.skipped
                                : std::max<int64_t>(format_.framesIn(kStillSeconds), 1);
      const auto isShort = [&](const auto& pane) { return pane->video.frames < shot.skipped + shot.frames; };
      if (std::ranges::any_of(shot.panes, isShort)) {
        *film_.surroundings.panes = counted;
        roots = readOnce(section, sources, shot);
      }
    }
    for (size_t k = 0; k < roots.size(); ++k) sources[k].place->assign(std::move(roots[k]));
    return !roots.empty();
  }

  Reading& film_;
  Node video_;
  VideoSettings format_;
  const LoadOptions options_{
      .purpose = Purpose::Images, .look = film_.options.look, .confinedTo = film_.options.confinedTo};
};

}  // namespace

void readShots(Reading& reading, Node& list, const Node* video) {
  ShotReader reader(reading, video);
  std::vector<Shot> shots;
  size_t bytes = 0;
  bool isWhole = true;
  for (Node& item : itemsOf(list, 1, limits::kShots)) {
    std::optional<Shot> shot = reader.read(item, shots.empty() ? nullptr : &shots.back());
    isWhole &= shot.has_value();
    if (*reading.surroundings.panes > limits::kShots || reading.errors.size() >= limits::kReportedErrors)
      return;
    if (!shot) continue;
    for (const auto& pane : shot->panes) bytes += pane->silentText.size();
    if (bytes > limits::kFileBytes)
      throw BadValue("are larger, with their scenes, than the limit of " + byteSize(limits::kFileBytes));
    shots.push_back(std::move(*shot));
  }
  if (!isWhole) return;
  reading.scene.video.duration = reader.secondsOf(shots.back().end());
  reading.scene.shots = std::move(shots);
}

}  // namespace tetrazoom
