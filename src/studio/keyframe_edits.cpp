#include "studio/keyframe_edits.h"

#include <set>

#include "plan/find.h"
#include "studio/camera_numbers.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

size_t placeFor(const std::vector<double>& times, double time) {
  return std::lower_bound(times.begin(), times.end(), time - kSameTime) - times.begin();
}

std::string easeOf(const YamlEditor& editor, size_t index) {
  const Node* ease = editor.find(keyframePath(index) + ".ease");
  return ease == nullptr ? "smooth" : lowercase(ease->text);
}

/// Where a keyframe goes among those at `times`: after any at its own time. With the text of that time.
std::pair<size_t, std::string> slotFor(const std::vector<double>& times, double time) {
  const size_t index = std::upper_bound(times.begin(), times.end(), time + kSameTime) - times.begin();
  // A second keyframe at one time must not come before the first by rounding.
  const bool isSecond = index > 0 && times[index - 1] >= time - kSameTime;
  return {index, isSecond ? formatted("%.15g", times[index - 1]) : timeText(time)};
}

/// The first at that time. It is added if there is none.
size_t keyframeFor(YamlEditor& editor, double time) {
  const std::vector<double> times = keyframeTimes(editor);
  const size_t index = placeFor(times, time);
  if (index == times.size() || times[index] > time + kSameTime)
    editor.insert("keyframes", index, "{time: " + timeText(time) + "}");
  return index;
}

/// The paths of the values in a keyframe, without its time and ease.
std::vector<std::string> valuesIn(const Node& keyframe) {
  std::vector<std::string> paths;
  for (const Node& child : keyframe.children) {
    if (child.key == "parameters") {
      for (const Node& parameter : child.children) paths.push_back(kParameterPrefix + parameter.key);
    } else if (child.key == "layers" || child.key == "overlays") {
      for (const Node& owner : child.children) {
        for (const Node& value : owner.children)
          paths.push_back(joined({child.key, owner.key, value.key}, "."));
      }
    } else if (child.key != "time" && child.key != "ease") {
      paths.push_back(child.key);
    }
  }
  return paths;
}

/// `a.b` and a value, as `a: {b: value}`.
std::string entryOf(const std::string& path, const std::string& value) {
  const size_t dot = path.find('.');
  return path.substr(0, dot) + ": " +
         (dot == std::string::npos ? value : "{" + entryOf(path.substr(dot + 1), value) + "}");
}

}  // namespace

std::string timeText(double time) { return formatted("%.10g", std::round(time * 1000) / 1000); }

std::string keyframePath(size_t index) { return "keyframes." + std::to_string(index); }

std::vector<std::string> keysOfLane(const std::string& lane) {
  if (lane != kCamera) return {lane};
  std::vector<std::string> keys = {"center", "radius", "zoom"};
  for (const CameraNumber& number : kCameraNumbers) keys.emplace_back(number.key.name);
  return keys;
}

std::vector<size_t> keyframesOfLane(const YamlEditor& editor, const std::string& lane) {
  const std::vector<std::string> keys = keysOfLane(lane);
  std::vector<size_t> indices;
  for (size_t k = 0; editor.find(keyframePath(k)) != nullptr; ++k) {
    const auto isThere = [&](const std::string& key) {
      return editor.find(keyframePath(k) + "." + key) != nullptr;
    };
    if (std::ranges::any_of(keys, isThere)) indices.push_back(k);
  }
  return indices;
}

std::optional<size_t> keyframeOfLane(const YamlEditor& editor, const std::string& lane, double time) {
  const std::vector<double> times = keyframeTimes(editor);
  for (const size_t index : keyframesOfLane(editor, lane)) {
    if (std::abs(times[index] - time) <= kSameTime) return index;
  }
  return std::nullopt;
}

std::vector<double> keyframeTimes(const YamlEditor& editor) {
  std::vector<double> times;
  while (const Node* keyframe = editor.find(keyframePath(times.size())))
    times.push_back(keyframe->find("time") == nullptr ? 0 : editor.secondsOf(*keyframe->find("time")));
  return times;
}

void putKeyframe(YamlEditor& editor, const Timeline& timeline, double time, const View& view, int places) {
  // A track with one key holds it throughout, so the start is written down before anything moves.
  if (time > kSameTime && keyframesOfLane(editor, kCamera).empty())
    putKeyframe(editor, timeline, 0, timeline.viewAt(0), 6);
  const Tracks& tracks = timeline.scene().tracks;
  const std::optional<size_t> own = keyframeOfLane(editor, kCamera, time);
  const size_t index = own ? *own : keyframeFor(editor, time);
  const std::vector<size_t> others = keyframesOfLane(editor, kCamera);
  const size_t first = others.empty() ? index : std::min(others.front(), index);
  const std::string start = keyframePath(first) + ".";

  const auto put = [&](const std::string& key, bool single,
                       const std::function<std::string(const View&)>& text) {
    if (single && index > first && editor.find(start + key) == nullptr)
      editor.set(start + key, text(timeline.viewAt(0)));
    editor.set(keyframePath(index) + "." + key, text(view));
  };
  // A centre that has not moved keeps all its digits.
  const auto centerText = [&](const View& of) {
    return of.center.text(of.center == timeline.viewAt(time).center
                              ? std::max(places, placesToResolve(timeline.deepest()) + 8)
                              : places);
  };
  const bool keepsCenter =
      editor.find(keyframePath(index) + ".center") != nullptr && view.center == timeline.viewAt(time).center;
  if (!keepsCenter) put("center", tracks.at(keys::kCenter).size() == 1, centerText);
  if (editor.find(keyframePath(index) + ".zoom") != nullptr) {
    put("zoom", false, [](const View& of) { return decimalFromLog(kLn2 - of.logRadius, 4); });
  } else {
    put("radius", tracks.at(keys::kRadius).size() == 1 && editor.find(start + "zoom") == nullptr,
        [](const View& of) { return decimalFromLog(of.logRadius, 4); });
  }
  for (const CameraNumber& number : kCameraNumbers) {
    const bool isSingle = tracks.at(number.key).size() == 1;
    if (isSingle && std::abs(number.of(view) - timeline.scene().values.get(number.key)) <= number.unit / 2)
      continue;
    put(number.key, isSingle, [&](const View& of) {
      return formatted("%.12g", std::round(number.of(of) / number.unit) * number.unit);
    });
  }
}

void holdCamera(YamlEditor& editor, const View& view) {
  removeLane(editor, kCamera);
  putKey(editor, "center", 0, view.center.text(view.places() + 3));
  putKey(editor, "radius", 0, decimalFromLog(view.logRadius, 15));
  for (const CameraNumber& number : kCameraNumbers) {
    if (number.of(view) != number.of({})) putKey(editor, number.key, 0, formatted("%.15g", number.of(view)));
  }
}

void moveKeyframe(YamlEditor& editor, size_t index, double time) {
  std::vector<double> times = keyframeTimes(editor);
  if (index >= times.size()) throw UsageError("there is no such keyframe");
  times.erase(times.begin() + static_cast<ptrdiff_t>(index));
  const auto [place, text] = slotFor(times, time);
  if (editor.find("keyframes.0.time") == nullptr) editor.set("keyframes.0.time", "0");
  editor.set(keyframePath(index) + ".time", text);
  if (place != index) editor.move("keyframes", index, place);
}

void putKey(YamlEditor& editor, const std::string& track, double time, const std::string& value) {
  const std::optional<size_t> own = keyframeOfLane(editor, track, time);
  const size_t index = own ? *own : keyframeFor(editor, time);
  editor.set(keyframePath(index) + "." + track, value);
}

void removeKey(YamlEditor& editor, const std::string& lane, size_t index) {
  const std::string path = keyframePath(index);
  // So that the keyframe outlasts its values, whichever goes last.
  if (editor.find(path + ".time") == nullptr) editor.set(path + ".time", "0");
  for (const std::string& key : keysOfLane(lane)) editor.remove(joined({path, key}, "."));
  if (valuesIn(*editor.find(path)).empty()) editor.remove(path);
}

void moveKey(YamlEditor& editor, const std::string& lane, size_t index, double time, std::string ease) {
  if (keyframeOfLane(editor, lane, time).value_or(index) != index)
    throw UsageError("there is already a keyframe at that time");
  const std::string path = keyframePath(index);
  std::vector<std::string> keys = keysOfLane(lane);
  std::erase_if(keys, [&](const std::string& key) {
    return editor.find(joined({path, key}, ".")) == nullptr;
  });
  if (ease.empty()) ease = easeOf(editor, index);

  // A keyframe that has nothing else moves whole, with its layout.
  if (valuesIn(*editor.find(path)).size() == keys.size()) {
    if (ease != easeOf(editor, index)) editor.set(path + ".ease", ease);
    if (std::abs(keyframeTimes(editor)[index] - time) > kSameTime) moveKeyframe(editor, index, time);
    return;
  }
  const auto [place, text] = slotFor(keyframeTimes(editor), time);
  std::vector<std::string> entries = {"time: " + text};
  if (ease != "smooth") entries.push_back("ease: " + ease);
  for (const std::string& key : keys) {
    const std::string value = flowText(*editor.find(joined({path, key}, ".")));
    entries.push_back(entryOf(key, value) + editor.takeComment(joined({path, key}, ".")));
  }
  const bool isFlow = editor.find(path)->flow;
  removeKey(editor, lane, index);
  editor.insert("keyframes", place, isFlow ? "{" + joined(entries, ", ") + "}" : joined(entries, "\n"));
}

void removeLane(YamlEditor& editor, const std::string& lane) {
  const std::vector<size_t> indices = keyframesOfLane(editor, lane);
  for (auto index = indices.rbegin(); index != indices.rend(); ++index) removeKey(editor, lane, *index);
}

std::vector<std::string> keyedLanes(const YamlEditor& editor) {
  std::set<std::string> lanes;
  const std::vector<std::string> cameraKeys = keysOfLane(kCamera);
  for (size_t k = 0; const Node* keyframe = editor.find(keyframePath(k)); ++k) {
    for (const std::string& path : valuesIn(*keyframe))
      lanes.insert(std::ranges::count(cameraKeys, path) > 0 ? kCamera : path);
  }
  return {lanes.begin(), lanes.end()};
}

std::vector<KeyText> keyTextsOf(const YamlEditor& editor, const std::string& lane) {
  const std::vector<double> times = keyframeTimes(editor);
  std::vector<KeyText> texts;
  for (const size_t index : keyframesOfLane(editor, lane)) {
    KeyText& text = texts.emplace_back(KeyText{times[index], easeOf(editor, index), ""});
    for (const std::string& key : keysOfLane(lane)) {
      if (const Node* value = editor.find(joined({keyframePath(index), key}, ".")))
        text.values += key + flowText(*value);
    }
  }
  return texts;
}

double arrivalTime(const YamlEditor& editor, const Timeline& timeline, const View& view) {
  const std::vector<size_t> keys = keyframesOfLane(editor, kCamera);
  const double last = keys.empty() ? 0 : keyframeTimes(editor)[keys.back()];
  const View from = timeline.viewAt(last);
  const double apex =
      std::max({from.logRadius, view.logRadius, (view.center - from.center).wide().logSize() - std::log(4)});
  return last + 2 + std::ceil((2 * apex - from.logRadius - view.logRadius) / kLn2 / kDiveSpeed);
}

}  // namespace tetrazoom
