#include "shading/raw_channels.h"

#include "support/text.h"
#include "tetrazoom/errors.h"

namespace tetrazoom {
namespace {

template <Channel... kChannels>
void copy(const RawSample& sample, float* planes) {
  ((*planes++ = sample[kChannels]), ...);
}

template <Channel kLength>
void writeInPixels(const RawSample& sample, float* planes) {
  planes[0] = sample[kLength] / sample.density;
}

void writeDome(const RawSample& sample, float* planes) {
  constexpr float kHalfwayLinger = 6;
  const Channels& channels = sample.rule.channels;
  planes[0] = 0;
  if (sample.samples.outcome(sample.index) != Outcome::Settled) return;
  if (channels.has(Channel::Linger)) planes[0] = kHalfwayLinger / (sample[Channel::Linger] + kHalfwayLinger);
  if (channels.has(Channel::Dome)) planes[0] = std::clamp(sample[Channel::Dome], 0.0F, 1.0F);
}

/// Waves along the level curves of the dome, which die away in basins that are too small for them.
void writeContours(const RawSample& sample, float* planes) {
  constexpr float kWaves = 14, kHalfwayRate = 0.04F;
  writeDome(sample, planes);
  if (planes[0] == 0) return;
  const float phase = planes[0] * kWaves, x = 2 * (phase - static_cast<float>(static_cast<int>(phase))) - 1;
  const float crowding =
      sample[Channel::Dust] * (sample.density * sample.density / (kHalfwayRate * kHalfwayRate));
  planes[0] = 4 * x * (1 - std::abs(x)) / (1 + crowding * crowding);
}

void writeRoot(const RawSample& sample, float* planes) {
  planes[0] = sample.rule.formula->takesRoots()
                  ? sample[Channel::Root]
                  : static_cast<float>(sample.attractors.numberOf(sample.samples, sample.index));
}

/// Less the part of the last step that the orbit did not need.
void writeSmooth(const RawSample& sample, float* planes) {
  const OrbitRule& rule = sample.rule;
  double unneeded = 0;
  if (rule.formula->takesRoots()) {
    unneeded = 1 - sample[Channel::LastStepPart];
  } else if (rule.test == OrbitTest::Escape && sample.samples.outcome(sample.index) == Outcome::Escaped) {
    const double excess = sample[Channel::Level] / rule.logBailout;
    unneeded = rule.formula->terrain == Terrain::Slopes ? std::log(excess) / std::log(rule.formula->degree)
                                                        : 1 - 1 / excess;
  }
  const auto steps = static_cast<double>(sample.samples.steps(sample.index));
  planes[0] = static_cast<float>(std::max(steps - std::clamp(unneeded, 0.0, 1.0), 0.0));
}

void writeNormal(const RawSample& sample, float* planes) {
  Complex lean(facet::leanX(sample.facet), facet::leanY(sample.facet));
  lean /= std::max(std::abs(lean), 1.0);
  planes[0] = static_cast<float>(lean.real());
  planes[1] = static_cast<float>(lean.imag());
  planes[2] = static_cast<float>(std::sqrt(std::max(1 - squaredSize(lean), 0.0)));
}

void writeDust(const RawSample& sample, float* planes) {
  const double rate = std::sqrt(std::max(sample[Channel::Dust], 1e-30F)) * sample.density;
  const double part = std::log(rate / kDustFadeStart) / std::log(kDustFadeEnd / kDustFadeStart);
  planes[0] = static_cast<float>(std::clamp(part, 0.0, 1.0));
}

const RawChannel& restOfSteps() {
  static const RawChannel channel{
      .name = "steps.rest", .planes = {"steps.rest"}, .write = copy<Channel::StepsRest>};
  return channel;
}

}  // namespace

const std::vector<RawChannel>& rawChannelTable() {
  using enum Channel;
  constexpr auto kSurface = RawChannel::Orbit::Surface;
  using RawChannel::Counts::Kinds, RawChannel::Counts::Turns;
  // clang-format off
  static const std::vector<RawChannel> table = {
    {.name = "outcome", .planes = {"outcome"}, .write = copy<Outcome>, .counts = Kinds},
    {.name = "steps", .planes = {"steps"}, .write = copy<Steps>, .counts = RawChannel::Counts::Steps},
    {.name = "period", .planes = {"period"}, .needs = {Period}, .write = copy<Period>, .counts = Kinds, .isOfBasins = true},
    {.name = "root", .planes = {"root"}, .needs = {Root}, .write = writeRoot, .counts = Kinds, .isOfBasins = true},
    {.name = "multiplier", .planes = {"multiplier.re", "multiplier.im"}, .needs = {Period, MultiplierRe},
     .write = copy<MultiplierRe, MultiplierIm>, .shown = "abs(multiplier)", .isOfBasins = true},
    {.name = "smooth", .planes = {"smooth"}, .needs = {Level}, .write = writeSmooth, .counts = RawChannel::Counts::Steps,
     .dependsOnBailout = true},
    {.name = "level", .planes = {"level"}, .needs = {Level}, .write = copy<Level>},
    {.name = "angle", .planes = {"angle"}, .needs = {Angle}, .write = copy<Angle>, .counts = Turns},
    {.name = "distance", .planes = {"distance"}, .orbit = kSurface, .needs = {Distance}, .write = writeInPixels<Distance>,
     .shown = "log(distance + 0.1)", .dependsOnPixel = true, .dependsOnBailout = true},
    {.name = "height", .planes = {"height"}, .orbit = kSurface, .needs = {Distance}, .write = writeInPixels<Height>,
     .shown = "log(abs(height) + 0.1)", .dependsOnPixel = true, .dependsOnBailout = true},
    {.name = "normal", .planes = {"normal.x", "normal.y", "normal.z"}, .orbit = kSurface, .needsFacet = true,
     .write = writeNormal, .shown = "arg(normal) / (2*pi)", .counts = Turns, .dependsOnBailout = true},
    {.name = "dust", .planes = {"dust"}, .orbit = kSurface, .needs = {Dust}, .write = writeDust, .dependsOnPixel = true},
  };
  // clang-format on
  return table;
}

const RawChannels& layerChannels() {
  static const RawChannel dome{.name = "dome", .planes = {"dome"}, .write = writeDome, .isOfBasins = true};
  static const RawChannel contours{.name = "contours",
                                   .planes = {"contours"},
                                   .needs = {Channel::Dust},
                                   .write = writeContours,
                                   .isOfBasins = true,
                                   .dependsOnPixel = true};
  static const RawChannels channels = [] {
    RawChannels all;
    for (const RawChannel& channel : rawChannelTable()) all.push_back(&channel);
    all.insert(all.end(), {&dome, &contours});
    return all;
  }();
  return channels;
}

const RawChannel* findLayerChannel(std::string_view name) {
  const auto found = std::ranges::find(layerChannels(), name, &RawChannel::name);
  return found == layerChannels().end() ? nullptr : *found;
}

RawChannels rawChannelsNamed(const std::string& names) {
  const std::vector<RawChannel>& table = rawChannelTable();
  std::vector<std::string> known(table.size());
  std::ranges::transform(table, known.begin(),
                         [](const RawChannel& channel) { return std::string(channel.name); });
  std::vector<std::string> wanted = words(lowercase(names), ", ");
  if (wanted.empty()) wanted = {"outcome", "steps", "period", "root"};
  if (const auto all = std::ranges::find(wanted, "all"); all != wanted.end())
    wanted.insert(wanted.erase(all), known.begin(), known.end());

  RawChannels channels;
  for (const std::string& name : wanted) {
    const auto found = std::ranges::find_if(table, [&](const RawChannel& channel) {
      return channel.name == name || std::ranges::count(channel.planes, name) > 0;
    });
    if (found == table.end())
      throw UsageError("there is no channel " + inQuotes(name) + "; there are " + joined(known, ", ") +
                       ", and all");
    if (std::ranges::count(channels, &*found) == 0) channels.push_back(&*found);
  }
  return channels;
}

RawChannels withExactSteps(RawChannels channels, int64_t iterations) {
  const auto steps = std::ranges::find(channels, "steps", &RawChannel::name);
  if (steps != channels.end() && iterations > 1 << 24) channels.insert(steps + 1, &restOfSteps());
  return channels;
}

}  // namespace tetrazoom
