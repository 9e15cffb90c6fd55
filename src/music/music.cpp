#include "music/music.h"

#include <algorithm>
#include <cmath>

#include "media/sound.h"
#include "music/bars.h"
#include "music/beats.h"
#include "music/sections.h"
#include "support/cancel.h"
#include "support/memo.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

Features featuresIn(const fs::path& file) {
  static_assert(Features::kSampleRate == kListeningRate);
  try {
    MonoSound sound(file);
    return featuresOf([&](std::span<float> samples) {
      Cancel::process().check();
      if (sound.leastSeconds() > kLongestMusic)
        throw UsageError(file.string() + " is too long to listen to: the limit is " +
                         clockTime(kLongestMusic));
      return sound.read(samples);
    });
  } catch (const Interrupted&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw UsageError(error.what());
  }
}

/// A range that is all but missing stays near 0, and a steady one does not have its ripples magnified.
Music::Level levelOf(const TimeSeries& power, double faintest) {
  constexpr double kLeastRange = 15, kMostRange = 30;
  const TimeSeries even = power.averaged(1);
  const TimeSeries decibels(power.size() * Music::kLevelRate / Features::kRate, [&](int k) {
    return 10 * std::log10(even[k * (Features::kRate / Music::kLevelRate)] + 1e-12);
  });
  const double top = std::max(decibels.quantile(0.99), 10 * std::log10(faintest));
  const double range = std::clamp(top - decibels.quantile(0.05), kLeastRange, kMostRange);
  Music::Level level;
  for (int k = 0; k < decibels.size(); ++k)
    level += static_cast<char>(
        std::lround(255 * std::pow(std::clamp(1 + (decibels[k] - top) / range, 0.0, 1.0), 1.5)));
  return level;
}

Music heardIn(const Features& features) {
  const Cues cues(features);
  Music music{.seconds = features.seconds()};
  music.grid.beats = beatsOf(cues);
  music.grid.bars = barsOf(music.grid.beats, features, cues);
  if (music.grid.bars.size() < 2) music.grid = {};
  music.grid = music.grid.from(0);
  music.sections = sectionsOf(features, music.grid.bars);

  const auto powerIn = [&](int first, int end) {
    return features.sumOf(&Features::Frame::power, first, end);
  };
  const TimeSeries powers[] = {features.loudness(), powerIn(0, 2), powerIn(2, 4), powerIn(4, 6)};
  const double faintest = std::max(3e-4 * powers[0].quantile(0.99), 1e-7);
  for (size_t k = 0; k < kLevelNames.size(); ++k) music.levels[kLevelNames[k]] = levelOf(powers[k], faintest);
  return music;
}

}  // namespace

std::vector<MusicSection> Music::sectionsFrom(double start) const {
  std::vector<MusicSection> later;
  for (const MusicSection& section : sections) {
    if (section.start <= start) later.clear();
    later.push_back({std::max(section.start - start, 0.0), section.energy});
  }
  return later;
}

std::shared_ptr<const Music> listenTo(const fs::path& file) {
  if (const std::string fault = whyNot(fs::file_type::regular, file); !fault.empty())
    throw UsageError("the sound " + file.string() + " " + fault);
  static Memo<std::pair<fs::path, FileStamp>, std::shared_ptr<const Music>> heard;
  return heard.get({file, stampOf(file)},
                   [&] { return std::make_shared<const Music>(heardIn(featuresIn(file))); });
}

}  // namespace tetrazoom
