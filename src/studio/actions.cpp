#include "studio/actions.h"

#include "palette/palette_file.h"
#include "plan/find.h"
#include "studio/keyframe_edits.h"
#include "studio/preview.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

double numberIn(const Json& value, double low, double high) {
  const auto number = value.get<double>();
  if (!(number >= low && number <= high))
    throw UsageError(formatted("%g is not from %g to %g", number, low, high));
  return number;
}

double timeOf(const Json& request) { return numberIn(request.at("time"), 0, 1e7); }
std::string textOf(const Json& request) { return request.at("text").get<std::string>(); }

/// The request's camera: its `view`, or else the scene's own, moved by its `move`. The page knows only
/// screen positions s, in radii with y down; `move` = [a, b] says that s now shows what a·s + b did.
View cameraOf(const Json& request, const Timeline& timeline) {
  View view = timeline.viewAt(timeOf(request));
  if (const Json given = request.value("view", Json()); !given.is_null()) {
    view.center = readComplex(textNode(given.at("center").get<std::string>()));
    view.logRadius = numberIn(given.at("logRadius"), -1e6, 100);
    view.rotation = numberIn(given.at("rotation"), -1e12, 1e12);
  }
  if (const Json move = request.value("move", Json()); !move.is_null()) {
    const auto part = [&](size_t k) { return numberIn(move.at(k), -1e30, 1e30); };
    const Complex a(part(0), part(1)), b(part(2), part(3));
    const double least = leastLogRadius(timeline.scene(), view.center) + 0.01,
                 logRadius = std::clamp(view.logRadius + std::log(std::abs(a)), least, std::max(least, 20.0));
    if (b != 0.0)
      view.center = view.pointAt(view.middle() + b * (std::min(view.size.width, view.size.height) / 2.0));
    view.logRadius = logRadius;
    view.rotation -= std::arg(a) * 180 / kPi;
  }
  view.logRadius = std::max(view.logRadius, leastLogRadius(timeline.scene(), view.center));
  return view;
}

bool hasOwnCamera(const Json& request) {
  return !request.value("view", Json()).is_null() || !request.value("move", Json()).is_null();
}

Json stripOf(const std::string& name, const Palette& palette) {
  constexpr int kColors = 32;
  Json colors = Json::array();
  for (int k = 0; k < kColors; ++k) colors.push_back(hexOf(palette.at(k / (kColors - 1.0))));
  return {{"name", name}, {"colors", colors}};
}

Json contentOf(const SceneFile::Content& content) {
  return {{"name", content.name}, {"text", content.text}, {"version", content.version}};
}

void setKey(YamlEditor& editor, const std::string& path, const std::string& value) {
  // `fractal: exp` keeps its type when it gains a key.
  const Node* fractal = editor.find("fractal");
  if (path.starts_with("fractal.") && fractal != nullptr && fractal->kind == Node::Kind::Text)
    editor.set("fractal.type", flowText(*fractal));
  editor.set(path, value);
}

}  // namespace

Json Studio::open() const {
  Json result = contentOf(file_.read());
  for (const std::string& name : builtInPaletteNames())
    result["palettes"].push_back(stripOf(name, builtInPalette(name).value()));
  for (const fs::path& file : file_.palettes()) {
    try {
      result["palettes"].push_back(stripOf(file.filename().string(), loadPalette(file)));
    } catch (const UsageError&) {
      // Its fault shows if a scene names it.
    }
  }
  return result;
}

Json Studio::describe(const std::string& text) const {
  Json errors = Json::array();
  try {
    const Scene scene = file_.parse(text);
    const YamlEditor editor(replaced(text, "\u00a0", " "));
    const std::vector<double> times = keyframeTimes(editor);
    const auto valueAt = [&](const std::string& path) {
      return editor.find(path) == nullptr ? "" : editor.find(path)->text;
    };
    Json keyframes = Json::array();
    for (size_t k = 0; k < times.size(); ++k) {
      const std::string path = formatted("keyframes.%zu.", k);
      keyframes.push_back({{"time", times[k]},
                           {"palette", valueAt(path + "palette")},
                           {"bailout", valueAt(path + "bailout")}});
    }
    const OrbitRule& rule = scene.rule;
    return {{"errors", errors},
            {"scene",
             {{"width", scene.video.size.width},
              {"height", scene.video.size.height},
              {"fps", scene.video.fps.value()},
              {"duration", scene.video.duration},
              {"formula", std::string(rule.formula->name) +
                              (rule.formula->takesC() && rule.plane == Plane::Dynamic ? " julia" : "")},
              {"escapes", !scene.isPlain()},
              {"palette", valueAt("color.palette")},
              {"bailout", valueAt("fractal.bailout")},
              {"keyframes", keyframes}}}};
  } catch (const SceneError& error) {
    for (const auto& [position, message] : error.diagnostics())
      errors.push_back(
          {{"line", std::max(position.line, 1)}, {"column", position.column}, {"message", message}});
    return {{"errors", errors}};
  }
}

Json Studio::edit(const Json& request) const {
  YamlEditor editor(replaced(textOf(request), "\u00a0", " "));
  Json result = Json::object();
  for (const Json& change : request.at("changes")) {
    if (change.contains("set"))
      setKey(editor, change.at("set").get<std::string>(), change.at("value").get<std::string>());
    if (change.contains("remove")) editor.remove(change.at("remove").get<std::string>());
    if (change.contains("move")) moveKeyframe(editor, change.at("move").get<size_t>(), timeOf(change));
    if (change.contains("keyframe")) {
      const Scene scene = file_.parse(editor.text());
      const Timeline timeline(scene);
      const View view = cameraOf(request, timeline);
      const double time =
          change.at("keyframe") == "append" ? arrivalTime(editor, timeline, view) : timeOf(request);
      putKeyframe(editor, timeline, time, view, view.places());
      result["time"] = time;
    }
  }
  static_cast<void>(file_.parse(editor.text()));  // A control never leaves the scene broken.
  result["text"] = editor.text();
  return result;
}

Json Studio::dive(const Json& request) const {
  constexpr double kDecades = 4;
  YamlEditor editor(replaced(textOf(request), "\u00a0", " "));
  const Scene scene = file_.parse(editor.text());
  if (scene.isPlain()) throw UsageError("a dive needs the escape test");
  const Timeline timeline(scene);
  View view = cameraOf(request, timeline);
  const FindRequest wanted{view.center, view.logRadius - std::log(8),
                           std::max(view.logRadius - kDecades * kLn10, leastLogRadius(scene, view.center))};
  const Cancel patience(std::chrono::minutes(2));
  withThreads(options_.threads,
              [&] { view.center = findPlace(timeline.at(timeOf(request)), wanted, patience).landing.point; });
  view.logRadius = wanted.logDepth;
  const double time = arrivalTime(editor, timeline, view);
  // Spare digits let the radius be made deeper by hand.
  putKeyframe(editor, timeline, time, view, view.places() + 20);
  return {{"text", editor.text()}, {"time", time}};
}

Json Studio::progress() const {
  const BackgroundRender::Report report = render_.report();
  return {{"state", report.state}, {"error", report.error},     {"done", report.done},
          {"total", report.total}, {"seconds", report.seconds}, {"file", file_.video().filename().string()}};
}

Json Studio::act(const std::string& action, const Json& request) {
  if (action == "open") return open();
  if (action == "describe") return describe(textOf(request));
  if (action == "edit") return edit(request);
  if (action == "dive") return dive(request);
  if (action == "save")
    return contentOf(file_.save(
        {request.at("name").get<std::string>(), textOf(request), request.at("version").get<std::string>()}));
  if (action == "render") {
    render_.start(
        file_.parse(textOf(request),
                    {.purpose = Purpose::Video, .container = "mp4", .draft = request.value("draft", false)}),
        file_.video(), options_);
  } else if (action == "cancel") {
    render_.cancel();
  } else if (action != "progress") {
    throw Refusal(404, "there is no such action");
  }
  return progress();
}

Studio::Preview Studio::preview(const Json& request) {
  const bool sharpens = request.value("sharpens", false);
  auto run = std::make_shared<Run>();
  run->options = options_;
  if (sharpens) {
    const std::scoped_lock lock(mutex_);
    if (sharpening_) sharpening_->cancel.request();
    sharpening_ = run;
  }
  Scene scene = file_.parse(textOf(request));
  const View view = cameraOf(request, Timeline(scene));
  if (hasOwnCamera(request)) scene = seenFrom(scene, view);
  scene.video.size = {static_cast<int>(numberIn(request.at("width"), 1, 4096)),
                      static_cast<int>(numberIn(request.at("height"), 1, 4096))};
  const Json shown = {{"center", view.center.text(view.places() + 3)},
                      {"logRadius", view.logRadius},
                      {"rotation", view.rotation},
                      {"radius", decimalFromLog(view.logRadius, 3)}};
  return {shown.dump(), [scene = std::move(scene), time = timeOf(request), sharpens, run](const auto& send) {
            streamPreview(scene, time, sharpens, *run, send);
          }};
}

}  // namespace tetrazoom
