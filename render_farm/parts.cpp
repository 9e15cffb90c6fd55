#include "render_farm/parts.h"

#include "overlay/overlays.h"
#include "scene/film.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Says what a film shows in a range of frames, with times counted from the range's start.
class FilmDescriber {
 public:
  explicit FilmDescriber(const Scene& film)
      : film_(film), timeline_(film), overlays_(timeline_, Cancel::process()) {
    std::vector<Diagnostic> none;
    root_ = parseYaml(film.silentText, film.file, none);
    root_.child("video").erase("duration");
  }

  /// The same shots show all through the range.
  std::string describe(FrameRange range) {
    std::vector<std::string> lines = {flowText(root_.child("video"))};
    for (size_t k = 0; k < film_.shots.size(); ++k) {
      const Shot& shot = film_.shots[k];
      if (shot.first <= range.first && (range.first < shot.end() || k + 1 == film_.shots.size()))
        addShot(shot, range, lines);
    }
    for (size_t k = 0; k < film_.overlays.size(); ++k) addOverlay(k, range, lines);
    return joined(lines, "\n");
  }

 private:
  void addShot(const Shot& shot, FrameRange range, std::vector<std::string>& lines) {
    const int64_t done = range.first - shot.first, left = shot.end() - range.first;
    lines.push_back(formatted("shot from %" PRId64 ", linked %d", shot.skipped + done,
                              static_cast<int>(shot.keys.get(keys::kLink))));
    if (done < std::max(shot.dissolve, shot.fadeIn))
      lines.push_back(formatted("in %" PRId64 " %" PRId64 " %" PRId64, done, shot.dissolve, shot.fadeIn));
    if (shot.fadeOut > 0) lines.push_back(formatted("out %" PRId64 " %" PRId64, left, shot.fadeOut));
    for (const auto& pane : shot.panes) {
      lines.push_back(pane->silentText);
      // A scene that is held beyond its end is measured, and reacts, over all of that length.
      lines.push_back(std::to_string(pane->video.frames));
    }
  }

  void addOverlay(size_t index, FrameRange range, std::vector<std::string>& lines) {
    const Values& overlay = film_.overlays[index];
    const double from = film_.video.timeOf(range.first), to = film_.video.timeOf(range.end - 1);
    const double start = overlay.get(keys::kStart), end = overlay.getOr(keys::kEnd, kInfinity),
                 fade = fadeOf(overlay, film_);
    if (start > to || end <= from) return;
    Node written = root_.child("overlays").children.at(index);
    for (const char* key : {"start", "end", "fade"}) written.erase(key);
    const std::string text = flowText(written), changes = changesOf(overlay.get(keys::kName));
    lines.push_back(text + formatted(" shifted %.3f", overlays_.shiftOf(index)));
    if (start + fade > from) lines.push_back(formatted("starts %.6f %.6f", start - from, fade));
    if (end - fade <= to) lines.push_back(formatted("ends %.6f %.6f", end - from, fade));
    if (!changes.empty() || text.find("{time}") != std::string::npos)
      lines.push_back(formatted("at %.6f from %.6f ", from, start) + changes);
  }

  /// Its keyframes and reactions.
  std::string changesOf(const std::string& overlay) {
    std::string text;
    for (const Node& keyframe : root_.child("keyframes").children) {
      if (const Node* all = keyframe.find("overlays"); all != nullptr && all->find(overlay) != nullptr)
        text += flowText(keyframe);
    }
    const auto movesIt = [&](const Reaction& reaction) { return ownerOfTrack(reaction.track) == overlay; };
    if (std::ranges::any_of(film_.reactions, movesIt)) text += flowText(root_.child("react"));
    return text.empty() ? text : text + flowText(root_.child("heard"));
  }

  const Scene& film_;
  Timeline timeline_;
  Overlays overlays_;
  Node root_;
};

}  // namespace

std::vector<Job::Part> partsOf(const Scene& film, const std::string& salt) {
  std::set<int64_t> starts;
  for (const Shot& shot : film.shots) starts.insert({shot.first, shot.first + shot.dissolve});
  starts.erase(starts.lower_bound(film.video.frames), starts.end());
  FilmDescriber describer(film);
  std::vector<Job::Part> parts;
  for (auto start = starts.begin(); start != starts.end(); ++start) {
    const int64_t end = std::next(start) == starts.end() ? film.video.frames : *std::next(start);
    parts.push_back({*start, end, digestOf(salt + describer.describe({*start, end}))});
  }
  return parts;
}

}  // namespace tetrazoom
