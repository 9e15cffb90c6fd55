#include "tetrazoom/scene.h"

#include <utility>

#include "library/progress.h"
#include "pipeline/outputs.h"
#include "pipeline/raw_data.h"
#include "pipeline/scene_source.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

double checkedTime(double time) { return optionValue("the time", formatted("%.17g", time), readTime); }

api::Image imageAt(Renderer& renderer, double time) {
  const auto [width, height] = renderer.scene().video.size;
  const PictureFormat format{.hasAlpha = renderer.scene().values.isTransparent};
  return {width, height, format.planes(), renderer.shoot(time)->interleaved(format, 0, height)};
}

template <class Point>
std::vector<api::OrbitEnd> endsOf(const Scene& scene, std::span<const Point> points, double time,
                                  const Cancel& cancel) {
  std::vector<api::OrbitEnd> ends;
  for (const PointsEnd& end : endsOfPoints(leadingStateAt(scene, checkedTime(time)), points, cancel))
    ends.push_back(
        {static_cast<api::OrbitEnd::Outcome>(end.outcome), end.steps, end.period, end.multiplier, end.root});
  return ends;
}

}  // namespace

struct api::Scene::State {
  /// All that lasts from call to call, until one is cancelled.
  struct Session {
    Run run;
    /// The scene at the size that was last asked for, and what draws it.
    std::optional<tetrazoom::Scene> sized;
    std::unique_ptr<Renderer> renderer;
  };

  State(const SceneSource& given, Options chosen)
      : options(std::move(chosen)), shownTime(given.time), notes(given.notes) {
    if (options.threads < 0 || options.threads > 1024)
      throw UsageError("threads must be from 1 to 1024, or 0 for every core");
    Run run;
    listenTo(run);
    scene = given.load({.settings = options.settings, .purpose = Purpose::Images}, run);
    inputs = run.inputs;
  }

  void listenTo(Run& run) {
    run.onNote = run.onWarning = [this](const std::string& note) {
      const std::scoped_lock lock(briefly);
      if (std::ranges::count(notes, note) == 0) notes.push_back(note);
    };
  }

  /// From the scene's own text, so that later changes to its files, or to the current folder, do not show.
  [[nodiscard]] tetrazoom::Scene reread(const LoadOptions& how) const {
    return SceneSource(scene.file, scene.text).load(how);
  }

  const tetrazoom::Scene& sizedFor(const Moment& moment) {
    const Size size =
        moment.width == 0 && moment.height == 0
            ? scene.video.size
            : optionValue("the size", formatted("%dx%d", moment.width, moment.height), readSize);
    if (session->sized && session->sized->video.size == size) return *session->sized;
    session->renderer.reset();
    return session->sized.emplace(
        size == scene.video.size
            ? scene
            : reread({.settings = {formatted("video.size=%dx%d", size.width, size.height)},
                      .purpose = Purpose::Images}));
  }

  Renderer& rendererFor(const Moment& moment) {
    const tetrazoom::Scene& sized = sizedFor(moment);
    if (!session->renderer) session->renderer = Renderer::of(sized, session->run, {});
    return *session->renderer;
  }

  [[nodiscard]] double timeOf(const Moment& moment) const {
    return checkedTime(moment.time.value_or(shownTime));
  }

  /// Runs `work` when it is its turn, on the threads that were asked for.
  void inTurn(const std::function<void(Run&)>& work) {
    const std::scoped_lock turn(turns);
    {
      const std::scoped_lock lock(briefly);
      if (!session || session->run.cancel.requested()) {
        session = std::make_unique<Session>();
        session->run.options.threads = options.threads;
        session->run.inputs = inputs;
        listenTo(session->run);
      }
    }
    withThreads(options.threads, [&] { work(session->run); });
  }

  Options options;
  double shownTime;
  tetrazoom::Scene scene;
  FileSet inputs;
  /// `briefly` guards the notes, and the pointer to the session.
  std::mutex turns, briefly;
  std::vector<std::string> notes;
  std::unique_ptr<Session> session;
};

api::Scene api::Scene::fromFile(const fs::path& file, const Options& options) {
  return Scene(std::make_unique<State>(SceneSource(file), options));
}

api::Scene api::Scene::fromText(const std::string& yaml, const Options& options) {
  return Scene(std::make_unique<State>(SceneSource("<scene>", yaml), options));
}

api::Scene::Scene(std::unique_ptr<State> state) : state_(std::move(state)) {}
api::Scene::Scene(Scene&& other) noexcept = default;
api::Scene& api::Scene::operator=(Scene&& other) noexcept = default;
api::Scene::~Scene() = default;

std::string api::Scene::text() const { return state_->scene.text; }
int api::Scene::width() const { return state_->scene.video.size.width; }
int api::Scene::height() const { return state_->scene.video.size.height; }
int64_t api::Scene::frameCount() const { return state_->scene.video.frames; }
double api::Scene::timeOfFrame(int64_t index) const { return state_->scene.video.timeOf(index); }

double api::Scene::timeOf(const std::string& spelling) const {
  return optionValue("the time", spelling,
                     [&](const Node& node) { return Hearing(state_->scene.hearing).readMoment(node); });
}

api::Image api::Scene::frame(const Moment& moment) {
  Image image;
  state_->inTurn([&](Run& /*run*/) { image = imageAt(state_->rendererFor(moment), state_->timeOf(moment)); });
  return image;
}

std::vector<api::Image> api::Scene::frames(int64_t first, int64_t end, const Moment& size) {
  if (first < 0 || end < first || end > frameCount())
    throw UsageError("the frames must be a range within 0:" + std::to_string(frameCount()));
  std::vector<Image> images(end - first);
  state_->inTurn([&](Run& /*run*/) {
    Renderer& renderer = state_->rendererFor(size);
    const auto make = [&](int64_t frame) {
      images[frame - first] = imageAt(renderer, timeOfFrame(frame));
      return SharedPicture();
    };
    runFrameGraph({first, end}, renderer.framesInFlight(), make, [](const SharedPicture& /*none*/) {});
  });
  return images;
}

api::RawData api::Scene::channels(const std::vector<std::string>& names, const Moment& moment) {
  RawData data;
  state_->inTurn([&](Run& run) {
    const tetrazoom::Scene& scene = state_->sizedFor(moment);
    requireRawData(scene);
    const RawFrame raw = rawFrameAt(scene, state_->timeOf(moment), rawChannelsNamed(joined(names, ",")), run);
    const auto [width, height] = scene.video.size;
    data = {width, height, raw.planes(), std::vector<float>(raw.planes().size() * width * height)};
    raw.fillRows(0, height, data.values.data(), data.names.size(), run.stats, run.cancel);
  });
  return data;
}

std::vector<api::OrbitEnd> api::Scene::probe(std::span<const std::complex<double>> points, double time) {
  for (const Complex point : points) {
    if (!std::isfinite(std::abs(point)))
      throw UsageError(formatted("a point must be finite, not %g%+gi", point.real(), point.imag()));
  }
  std::vector<OrbitEnd> ends;
  state_->inTurn([&](Run& run) { ends = endsOf(state_->scene, points, time, run.cancel); });
  return ends;
}

std::vector<api::OrbitEnd> api::Scene::probe(std::span<const std::string> points, double time) {
  std::vector<OrbitEnd> ends;
  state_->inTurn([&](Run& run) {
    std::vector<BigComplex> exact;
    for (const std::string& point : points) {
      run.cancel.check();
      exact.push_back(optionValue("a point", point, readComplex));
    }
    ends = endsOf<BigComplex>(state_->scene, exact, time, run.cancel);
  });
  return ends;
}

void api::Scene::render(const fs::path& output) {
  state_->inTurn([&](Run& run) {
    reportProgress(state_->options, frameCount(), run);
    if (namesFrames(output)) return writeFrames(state_->scene, {0, frameCount()}, output, run);
    writeVideo(state_->reread({.purpose = Purpose::Video, .container = containerOf(output)}),
               {0, frameCount()}, output, run);
  });
}

void api::Scene::still(const fs::path& output, const Moment& moment) {
  state_->inTurn(
      [&](Run& run) { writeStill(state_->sizedFor(moment), state_->timeOf(moment), output, run); });
}

void api::Scene::cancel() {
  const std::scoped_lock lock(state_->briefly);
  if (state_->session) state_->session->run.cancel.request();
}

std::vector<std::string> api::Scene::takeNotes() {
  const std::scoped_lock lock(state_->briefly);
  return std::exchange(state_->notes, {});
}

}  // namespace tetrazoom
