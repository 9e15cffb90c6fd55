#include "studio/actions.h"

#include "fractal/typed/expressions.h"

#include "fractal/formula.h"
#include "media/artwork.h"
#include "palette/palette_file.h"
#include "pipeline/estimate.h"
#include "scene/limits.h"
#include "studio/description.h"
#include "studio/drafts.h"
#include "studio/keyframe_edits.h"
#include "studio/overlay_edits.h"
#include "studio/scene_edit.h"
#include "studio/shot_edits.h"
#include "studio/starts.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

constexpr int kLongestPreviewSide = 4096;

bool drawsTheSame(const Scene& scene, const std::string& formula) {
  const OrbitRule own = ruleOf(scene.values),
                  other = ruleOf(parseScene("fractal: " + formula, "the place").values);
  const auto textsOf = [](const OrbitRule& rule) -> std::vector<std::string> {
    const auto& typed = rule.formula->typed;
    if (!typed) return {std::string(rule.formula->name)};
    return {typed->step, typed->start, typed->setup, typed->escape};
  };
  return textsOf(own) == textsOf(other) && own.parameters == other.parameters && own.plane == other.plane &&
         (own.plane == Plane::Parameter || own.c == other.c);
}

/// The request's view, or the one in its `place`, with the keys of its `fractal` if that is another.
Json placeOf(const SceneFile& file, const Json& request) {
  const Scene scene = file.parse(textOf(request));
  const Timeline timeline(scene);
  const View view =
      scene.isFilm() ? backdropAt(timeline, timeOf(request)).state.view : cameraOf(request, timeline);
  if (request.value("whole", false)) {
    const auto [center, logRadius] = overviewOf(timeline.at(timeOf(request)).values);
    return jsonOf({center, logRadius, 0, view.size});
  }
  if (!request.contains("place")) {
    Json place = jsonOf(view);
    // The centre, with no more digits than a pointer can mean.
    place["point"] = view.center.text(placesToResolve(view.logRadius) + 4);
    return place;
  }
  const auto [pasted, formula] = placeInText(request.at("place").get<std::string>(), view);
  Json place = jsonOf(pasted);
  if (!formula.empty() && !drawsTheSame(scene, formula)) {
    place["fractal"] = formula;
  } else if (pasted.logRadius < leastLogRadius(scene, pasted.center)) {
    throw UsageError("that place is too deep for this formula");
  }
  return place;
}

void keepDraft(const SceneFile& file, const Json& request) {
  const Drafts drafts{file.folder()};
  if (request.contains("draft"))
    drafts.write({file.name(), request.value("id", "")}, request.at("draft").get<std::string>());
  // Only now, so that a failure between the two loses nothing.
  for (const Json& old : request.value("supersedes", Json::array())) {
    drafts.removeIfUnchanged(
        {file.sibling(old.at("name").get<std::string>()).name(), old.at("id").get<std::string>()},
        old.at("digest").get<std::string>());
  }
}

Json estimateFor(const SceneFile& file, const Json& request, Run& run) {
  const Scene scene = videoSceneOf(file, textOf(request), {.draft = request.value("draft", false)});
  checkMusic(file, scene);
  const auto [seconds, memory, bytes] = estimateOf(scene, run);
  return {{"seconds", seconds}, {"memory", byteSize(memory)}, {"size", byteSize(bytes)}};
}

}  // namespace

Json Studio::act(const std::string& action, const Json& request) {
  const SceneFile file = fileOf(request);
  if (action == "open") return openingOf(file, request.value("id", ""));
  if (action == "drafts") return {{"drafts", Drafts{file.folder()}.list()}};
  if (action == "target") return targetOf(file, request);
  if (action == "gallery") return galleryScenes();
  if (action == "describe")
    return describeText(file, textOf(request), request.contains("time") ? timeOf(request) : 0);
  if (action == "listen") return heardIn(file, textOf(request));
  if (action == "edit") return SceneEdit(file, request).result();
  if (action == "place") return placeOf(file, request);
  if (action == "handles") {
    const Scene scene = sceneSeenIn(file.parse(textOf(request)), request);
    return handlesAt(Timeline(scene), timeOf(request));
  }
  if (action == "detach")
    return {{"name", saveInlineScene(file, textOf(request), request.at("path").get<std::string>())}};
  if (action == "free") return {{"name", file.freeName(file.name())}};
  if (action == "dive")
    return runErrand(request, [&](Run& run) { return diveOf(file, request, run.cancel); });
  if (action == "tour")
    return runErrand(request, [&](Run& run) { return Json{{"text", tourOf(file, request, run.cancel)}}; });
  if (action == "estimate")
    return runErrand(request, [&](Run& run) { return estimateFor(file, request, run); });
  if (action == "save") {
    const auto [name, text, version, backup] =
        file.save(request.at("text").get<std::string>(), request.at("version").get<std::string>(),
                  request.value("replaces", false));
    return {{"name", name}, {"text", text}, {"version", version}, {"backup", backup}};
  }
  if (action == "draft") {
    keepDraft(file, request);
  } else if (action == "stop") {
    errands_.stop(request.at("errand").get<std::string>());
  } else if (action == "render") {
    render(request);
  } else if (action == "poster") {
    renderPoster(request);
  } else if (action == "cancel") {
    render_.cancel();
  } else if (action != "progress") {
    throw Refusal(404, "there is no such action");
  }
  return progress(file);
}

Json Studio::runErrand(const Json& request, const std::function<Json(Run&)>& work) {
  const std::shared_ptr<Run> run = errands_.begin(request.value("errand", ""));
  // Its tab may have been closed.
  const Cancel patience(std::chrono::minutes(10));
  run->cancel.obey(patience);
  Json result = {{"stopped", true}};
  try {
    withThreads(options_.threads, [&] { result = work(*run); });
  } catch (const Interrupted&) {
    if (patience.requested()) throw UsageError("gave up after ten minutes");
  }
  return result;
}

void Studio::render(const Json& request) {
  const SceneFile file = fileOf(request);
  const std::string text = textOf(request);
  Scene scene = videoSceneOf(file, text, {.draft = request.value("draft", false)});
  checkMusic(file, scene);
  std::optional<Scene> preview;
  if (!playsInBrowsers(scene.video))
    preview =
        videoSceneOf(file, text,
                     {.settings = {"video.codec=h264", "video.bits=8", "video.crf=20", "video.transfer=srgb"},
                      .draft = true});
  const fs::path output = outputFor(file, scene, request);
  render_.startVideo(std::move(scene), std::move(preview), output, options_);
}

void Studio::renderPoster(const Json& request) {
  const SceneFile file = fileOf(request);
  const Size size = sizeOf(request, limits::kSide);
  const LoadOptions options{
      .settings = {formatted("video.size=%dx%d", size.width, size.height), "video.shutter=0"},
      .purpose = Purpose::Images};
  // The view goes into the text, so that the picture carries a scene that shows it.
  YamlEditor editor = file.edit(textOf(request));
  if (hasOwnCamera(request) && editor.find("shots") == nullptr)
    holdCamera(editor, cameraOf(request, Timeline(file.parse(editor.text()))));
  Scene scene = file.parse(editor.text(), options);
  const fs::path output = outputFor(file, scene, request);
  render_.startPoster(std::move(scene), timeOf(request), output, options_);
}

fs::path Studio::outputFor(const SceneFile& file, const Scene& scene, const Json& request) const {
  const bool isPoster = request.contains("width");
  const std::string extension = isPoster ? request.value("format", "png") : scene.video.container;
  const auto isInput = [&](const fs::path& path) {
    return (scene.audio && isSameFile(scene.audio->file, path)) ||
           std::ranges::any_of(scene.namedFiles,
                               [&](const fs::path& input) { return isSameFile(input, path); });
  };
  std::string name = trimmed(request.value("file", ""));
  if (name.empty()) {
    name = file.folder().numbered(file.nameWith("." + extension), [&](const fs::path& path) {
      return !isInput(path) && (!fs::exists(path) || (!isPoster && render_.hasMade(path)));
    });
  }
  if (extensionOf(name) != extension) name += "." + extension;
  fs::path path = file.folder().inside(name);
  if (isInput(path)) throw UsageError("the scene itself uses " + name + "; choose another name");
  return path;
}

Json Studio::targetOf(const SceneFile& file, const Json& request) const {
  const fs::path path = outputFor(file, file.parse(textOf(request)), request);
  return {{"file", path.filename()}, {"exists", fs::exists(path)}, {"isOurs", render_.hasMade(path)}};
}

Json Studio::progress(const SceneFile& file) const {
  const BackgroundRender::Report report = render_.report();
  return {{"state", report.state},     {"error", report.error},
          {"done", report.done},       {"total", report.total},
          {"seconds", report.seconds}, {"file", report.file.empty() ? file.nameWith(".mp4") : report.file},
          {"scene", report.scene},     {"makesPreview", report.makesPreview},
          {"id", report.id},           {"notes", report.notes}};
}

fs::path Studio::video(const std::string& scene) const {
  const SceneFile own = file(scene);
  return render_.playableOf(own.name()).value_or(own.folder().inside(own.nameWith(".mp4")));
}

fs::path Studio::output(const std::string& name) const {
  fs::path path = first_.folder().inside(name);
  if (!render_.hasMade(path)) throw Refusal(404, "the studio has not rendered that file");
  return path;
}

Studio::Pictures Studio::preview(const Json& request) {
  const bool sharpens = request.value("sharpens", false);
  const std::shared_ptr<Run> run = errands_.begin(request.value("errand", sharpens ? "sharpening" : ""));
  const SceneFile file = fileOf(request);
  Scene scene = file.parse(request.contains("changes") ? SceneEdit(file, request).text() : textOf(request));
  const View view = cameraOf(request, Timeline(scene));
  if (hasOwnCamera(request)) scene = seenFrom(scene, view);
  if (request.value("bare", false)) scene.overlays.clear();
  // Near a shore, measuring the iterations would take seconds.
  if (request.value("quick", false)) scene.hold(keys::kIterations, 400.0);
  Json shown = jsonOf(view);
  if (request.contains("mark")) {
    const BigComplex point = readComplex(textNode(request.at("mark").get<std::string>()));
    const Complex place =
        (view.positionOf(point) - view.middle()) / (std::min(view.size.width, view.size.height) / 2.0);
    shown["mark"] = {{"x", place.real()}, {"y", place.imag()}};
  }
  scene.video.size = sizeOf(request, kLongestPreviewSide);
  return {shown.dump(), [scene = std::move(scene), time = timeOf(request), sharpens, run](const Send& send) {
            streamPreview(scene, time, sharpens, *run, send);
          }};
}

Studio::Pictures Studio::frames(const Json& request) {
  const std::shared_ptr<Run> run = errands_.begin(request.value("errand", ""));
  Scene scene = fileOf(request).parse(textOf(request));
  const auto frame = [&](const char* name) {
    return std::llround(numberIn(request.at(name), 0, static_cast<double>(scene.video.frames)));
  };
  const FrameRange range{frame("first"), std::max(frame("first"), frame("end"))};
  const int64_t stride = std::llround(numberIn(request.at("stride"), 1, 1000));
  scene.video.size = sizeOf(request, kLongestPreviewSide);
  return {"{}", [scene = std::move(scene), range, stride, run](const Send& send) {
            streamFrames(scene, range, stride, *run, send);
          }};
}

std::vector<int16_t> Studio::sound(const Json& request) const {
  constexpr double kMostSeconds = 900;
  const SceneFile file = fileOf(request);
  const Scene scene = file.parse(textOf(request));
  checkMusic(file, scene);
  return scene.audio ? samplesOfSound(scene.audio->file, scene.audio->start, kMostSeconds)
                     : std::vector<int16_t>();
}

Json Studio::upload(const Uploads::Piece& piece, const std::string& use) {
  const std::unique_ptr<PendingFile> whole = uploads_.take(first_.folder(), piece);
  if (!whole) return Json::object();
  try {
    if (use == "scene") return sceneInFile(whole->path());
    if (use == "sound") {
      checkSound(whole->path());
    } else if (use == "image") {
      const Artwork decoded(piece.name, readFile(whole->path(), limits::kAttachmentBytes));
    } else if (use == "palette") {
      loadPalette(whole->path());
    } else {
      loadMatcap(whole->path());
    }
  } catch (const std::runtime_error& error) {
    throw UsageError((use == "image" ? piece.name + " " : "") +
                     replaced(error.what(), whole->path().string(), piece.name));
  }
  return {{"file", keepUpload(first_.folder(), *whole)}};
}

}  // namespace tetrazoom
