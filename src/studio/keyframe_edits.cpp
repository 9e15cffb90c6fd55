#include "studio/keyframe_edits.h"

#include "plan/find.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string pathOf(size_t index) { return "keyframes." + std::to_string(index); }
std::string timeText(double time) { return formatted("%.10g", std::round(time * 1000) / 1000); }

size_t placeFor(const std::vector<double>& times, double time) {
  return std::lower_bound(times.begin(), times.end(), time - 6e-4) - times.begin();
}

}  // namespace

std::vector<double> keyframeTimes(const YamlEditor& editor) {
  std::vector<double> times;
  while (const Node* keyframe = editor.find(pathOf(times.size())))
    times.push_back(keyframe->find("time") == nullptr ? 0 : readTime(*keyframe->find("time")));
  return times;
}

void putKeyframe(YamlEditor& editor, const Timeline& timeline, double time, const View& view, int places) {
  // A track with one key holds it throughout, so the start is written down before anything moves.
  if (time > 0 && keyframeTimes(editor).empty()) putKeyframe(editor, timeline, 0, timeline.viewAt(0), 6);
  const Tracks& tracks = timeline.scene().tracks;
  const std::vector<double> times = keyframeTimes(editor);
  const size_t index = placeFor(times, time);
  if (index == times.size() || times[index] > time + 6e-4)
    editor.insert("keyframes", index, "{time: " + timeText(time) + "}");

  const auto put = [&](const std::string& key, bool single,
                       const std::function<std::string(const View&)>& text) {
    if (single && index > 0 && editor.find("keyframes.0." + key) == nullptr)
      editor.set("keyframes.0." + key, text(timeline.viewAt(0)));
    editor.set(pathOf(index) + "." + key, text(view));
  };
  // A centre that has not moved keeps all its digits.
  const auto centerText = [&](const View& of) {
    return of.center.text(of.center == timeline.viewAt(time).center
                              ? std::max(places, placesToResolve(timeline.deepest()) + 8)
                              : places);
  };
  const bool keepsCenter =
      editor.find(pathOf(index) + ".center") != nullptr && view.center == timeline.viewAt(time).center;
  if (!keepsCenter) put("center", tracks.at("center").size() == 1, centerText);
  if (editor.find(pathOf(index) + ".zoom") != nullptr) {
    put("zoom", false, [](const View& of) { return decimalFromLog(kLn2 - of.logRadius, 4); });
  } else {
    put("radius", tracks.at("radius").size() == 1 && editor.find("keyframes.0.zoom") == nullptr,
        [](const View& of) { return decimalFromLog(of.logRadius, 4); });
  }
  if (tracks.at("rotation").size() > 1 ||
      std::abs(view.rotation - timeline.scene().values.number("rotation")) > 0.005) {
    put("rotation", tracks.at("rotation").size() == 1,
        [](const View& of) { return formatted("%.10g", std::round(of.rotation * 100) / 100); });
  }
}

void moveKeyframe(YamlEditor& editor, size_t index, double time) {
  std::vector<double> times = keyframeTimes(editor);
  if (index >= times.size()) throw UsageError("there is no such keyframe");
  times.erase(times.begin() + static_cast<ptrdiff_t>(index));
  const size_t place = placeFor(times, time);
  if (place < times.size() && times[place] < time + 6e-4)
    throw UsageError("there is already a keyframe at that time");
  if (editor.find("keyframes.0.time") == nullptr) editor.set("keyframes.0.time", "0");
  editor.set(pathOf(index) + ".time", timeText(time));
  if (place == index) return;
  const std::string keyframe = flowText(*editor.find(pathOf(index)));
  editor.remove(pathOf(index));
  editor.insert("keyframes", place, keyframe);
}

double arrivalTime(const YamlEditor& editor, const Timeline& timeline, const View& view) {
  const std::vector<double> times = keyframeTimes(editor);
  const double last = times.empty() ? 0 : times.back();
  const View from = timeline.viewAt(last);
  const double apex =
      std::max({from.logRadius, view.logRadius, (view.center - from.center).wide().logSize() - std::log(4)});
  return last + 2 + std::ceil((2 * apex - from.logRadius - view.logRadius) / kLn2 / kDiveSpeed);
}

}  // namespace tetrazoom
