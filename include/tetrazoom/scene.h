// A scene that stays open, and gives its frames and its data in memory.
#pragma once

#include <complex>
#include <memory>
#include <optional>
#include <span>

#include "tetrazoom/render.h"

namespace tetrazoom::api {

/// Which frame is wanted.
struct Moment {
  /// In seconds. By default the start, or the moment that an image shows if the scene came from one.
  std::optional<double> time;
  /// 0 for the scene's own size.
  int width = 0, height = 0;
};

/// sRGB bytes, pixel by pixel from the top left, as in the PNG that `tetrazoom still` writes.
struct Image {
  int width = 0, height = 0;
  /// 3, or 4 with a transparent background.
  int channels = 3;
  std::vector<uint8_t> pixels;
};

/// What `--raw` writes.
struct RawData {
  int width = 0, height = 0;
  /// Of each pixel's floats, such as `period` and `multiplier.re`.
  std::vector<std::string> names;
  /// Pixel by pixel from the top left.
  std::vector<float> values;
};

/// What `tetrazoom probe` says of a point.
struct OrbitEnd {
  enum class Outcome : uint8_t { Undecided, Escaped, Settled };
  Outcome outcome = Outcome::Undecided;
  int64_t steps = 0;
  /// Of the attracting cycle, or 0.
  int64_t period = 0;
  std::complex<double> multiplier;
  int root = 0;
};

/// Frames of one size share their samples, so a run of them costs far less than each alone. Any thread may
/// call it, and calls take turns. A bad scene throws SceneError, and any other bad request UsageError.
class Scene {
 public:
  /// YAML, an image or video that tetrazoom made, or another program's location.
  static Scene fromFile(const std::filesystem::path& file, const Options& options = {});
  /// The files that it names are found from the current folder.
  static Scene fromText(const std::string& yaml, const Options& options = {});
  Scene(Scene&& other) noexcept;
  Scene& operator=(Scene&& other) noexcept;
  ~Scene();

  /// With its settings applied and its palette files copied in.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] int width() const;
  [[nodiscard]] int height() const;
  [[nodiscard]] int64_t frameCount() const;
  /// In seconds. That of frameCount() is the video's length.
  [[nodiscard]] double timeOfFrame(int64_t index) const;
  /// The seconds of a time as a scene spells it, such as `1:30` or `bar 9`.
  [[nodiscard]] double timeOf(const std::string& spelling) const;

  [[nodiscard]] Image frame(const Moment& moment = {});
  /// Those of the video from `first` to before `end`. They are made side by side, which is quicker. `size`
  /// gives no time.
  [[nodiscard]] std::vector<Image> frames(int64_t first, int64_t end, const Moment& size = {});
  /// `names` are those of `--channels`; with none, its usual four.
  [[nodiscard]] RawData channels(const std::vector<std::string>& names, const Moment& moment = {});
  /// A point is c on a parameter plane, and the start on a dynamic one.
  [[nodiscard]] std::vector<OrbitEnd> probe(std::span<const std::complex<double>> points, double time = 0);
  /// The same for points with any number of digits, such as `-0.75+0.1i`.
  [[nodiscard]] std::vector<OrbitEnd> probe(std::span<const std::string> points, double time = 0);

  /// As renderVideo() and renderStill().
  void render(const std::filesystem::path& output);
  void still(const std::filesystem::path& output, const Moment& moment = {});

  /// The call that is at work, if any, soon throws Interrupted. Later calls work as usual.
  void cancel();
  /// What the command would have printed as notes and warnings, since this was last called.
  [[nodiscard]] std::vector<std::string> takeNotes();

 private:
  struct State;
  explicit Scene(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

}  // namespace tetrazoom::api
