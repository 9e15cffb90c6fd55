#include "scene/hearing.h"

#include "scene/spellings.h"
#include "support/memo.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// All in `audio` that changes what is heard. The folder is left out, since a video and its sound may be
/// moved.
std::string sourceOf(const Audio& audio) {
  const auto& [tempo, firstBeat, beatsABar] = audio.overrides;
  return audio.file.filename().string() + formatted(" %.9g %.9g %.9g %d", audio.start, tempo.value_or(0),
                                                    firstBeat.value_or(-1), beatsABar.value_or(0));
}

std::string digestOfSound(const fs::path& file) {
  static Memo<std::pair<fs::path, FileStamp>, std::string> digests;
  return digests.get({file, stampOf(file)}, [&] { return digestOfFile(file); });
}

[[noreturn]] void refuseDamage() { throw BadValue("is damaged; remove it, and the sound is heard again"); }

std::vector<double> timesIn(const Node* node) {
  if (node == nullptr) refuseDamage();
  std::vector<double> times;
  for (const std::string& word : words(readText(*node))) {
    const double time = toNumber(word).value_or(-1);
    if (time < 0 || time > 1e8 || (!times.empty() && time <= times.back())) refuseDamage();
    times.push_back(time);
  }
  if (times.size() < 2) refuseDamage();
  return times;
}

Node nodeOf(const std::vector<double>& times) {
  std::vector<std::string> texts(times.size());
  std::ranges::transform(times, texts.begin(), [](double time) { return formatted("%.10g", time); });
  return textNode(joined(texts, " "));
}

}  // namespace

Hearing::Hearing(std::optional<Audio> audio, const Node* told) : audio_(std::move(audio)) {
  if (told == nullptr || (told->children.empty() && told->text.empty())) return;
  if (told->find("audio") == nullptr || told->find("digest") == nullptr) refuseDamage();
  if (!audio_ || readText(*told->find("audio")) == sourceOf(*audio_)) take(*told);
}

Hearing Hearing::laterBy(double seconds) const {
  Hearing later(audio_, nullptr);
  if (later.audio_) later.audio_->start += seconds;
  return later;
}

void Hearing::take(const Node& told) {
  source_ = readText(*told.find("audio"));
  digest_ = readText(*told.find("digest"));
  if (told.find("beats") != nullptr) toldGrid_ = {timesIn(told.find("beats")), timesIn(told.find("bars"))};
  for (const std::string& name : kLevelNames) {
    if (told.find(name) == nullptr) continue;
    const std::optional<std::string> level = fromBase64(readText(*told.find(name)));
    if (!level) refuseDamage();
    toldLevels_[name] = *level;
  }
}

std::shared_ptr<const Music> Hearing::music() const {
  if (!audio_) throw BadValue("needs music, such as 'audio: track.flac'");
  if (!audio_->fault.empty()) throw BadValue("needs the music, but audio " + audio_->fault);
  try {
    return listenTo(audio_->file);
  } catch (const UsageError& error) {
    throw BadValue(std::string("needs the music: ") + error.what());
  }
}

const BeatGrid& Hearing::grid() {
  if (!grid_) grid_ = toldGrid_;
  if (grid_) return *grid_;
  const std::shared_ptr<const Music> heard = music();
  const Audio& audio = audio_.value();
  return grid_.emplace(heard->grid.with(audio.overrides, heard->seconds).from(audio.start));
}

const BeatGrid& Hearing::beats() {
  if (grid().empty())
    throw BadValue("needs a beat, and none is heard in the music; give audio a 'tempo' and a 'first_beat'");
  return grid();
}

Music::Level Hearing::level(const std::string& name, double seconds) {
  const auto count = static_cast<size_t>(std::min(seconds, kLongestMusic) * Music::kLevelRate);
  Music::Level level = toldLevels_[name];
  if (level.size() < count) {
    const Music::Level& whole = music()->levels.at(name);
    // A shot's clock may start before the sound.
    const int64_t skipped = std::llround(audio_.value().start * Music::kLevelRate);
    level = whole.substr(std::clamp<int64_t>(skipped, 0, std::ssize(whole)));
    level.insert(0, std::clamp<int64_t>(-skipped, 0, static_cast<int64_t>(count)), 0);
  }
  level.resize(count);
  return levels_[name] = level;
}

std::vector<MusicSection> Hearing::sections() const {
  const std::shared_ptr<const Music> heard = music();
  return heard->sectionsFrom(audio_.value().start);
}

double Hearing::seconds() const {
  const double whole = music()->seconds;
  return whole - audio_.value().start;
}

double Hearing::readMoment(const Node& node) {
  const std::optional<MusicalTime> time = readMusicalTime(node);
  if (!time) return readTime(node);
  const BeatGrid& all = beats();
  if (!time->bars) return all.timeOfBeat(1 + time->beats);
  const double bar = all.timeOfBar(1 + *time->bars), next = all.timeOfBar(2 + *time->bars);
  return bar + (next - bar) * time->beats / std::max(all.beatsABar(), 1);
}

double Hearing::readLength(const Node& node) {
  const std::optional<MusicalTime> time = readMusicalTime(node);
  if (!time) return readTime(node);
  if (!time->isLength)
    throw BadValue("must be a length such as 0.5 or '2 beats', not " + inQuotes(node.text));
  return (time->bars.value_or(0) * beats().beatsABar() + time->beats) * 60 / beats().tempo();
}

std::optional<Node> Hearing::record() const {
  if (!grid_ && levels_.empty()) return std::nullopt;
  Node node;
  node.child("audio").assign(textNode(source_.empty() ? sourceOf(audio_.value()) : source_));
  node.child("digest").assign(textNode(source_.empty() ? digestOfSound(audio_.value().file) : digest_));
  if (grid_) {
    node.child("beats").assign(nodeOf(grid_->beats));
    node.child("bars").assign(nodeOf(grid_->bars));
  }
  for (const auto& [name, level] : levels_) node.child(name).assign(textNode(toBase64(level)));
  return node;
}

bool Hearing::isOfAnotherSound() const {
  return !source_.empty() && audio_ && audio_->fault.empty() && digestOfSound(audio_->file) != digest_;
}

}  // namespace tetrazoom
