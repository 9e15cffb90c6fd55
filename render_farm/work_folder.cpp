#include "render_farm/work_folder.h"

#include <nlohmann/json.hpp>
#include <set>

#include "support/text.h"

namespace tetrazoom {

// NOLINTBEGIN: the library's macros
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Job::Part, first, end, pictures)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Job, name, source, variation, pictures, identity, frames,
                                                segmentFrames, direct, fault, parts, stillTime)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Record, source, variation, pictures, identity, digest,
                                                seconds, parts)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Submission, sbatchOptions, program, threads, memory,
                                                keepSegments, retries, round, ids, version, segments, tasks,
                                                isComplete, hasJoin)
// NOLINTEND

namespace {

constexpr size_t kLargestFile = size_t{1} << 30;

/// File names need not be UTF-8, so each byte of a string is stored as the character with its number.
void recode(nlohmann::json& value, bool storing) {
  if (value.is_structured()) {
    for (nlohmann::json& item : value) recode(item, storing);
  }
  if (!value.is_string()) return;
  std::string text;
  unsigned lead = 0;
  for (const unsigned char byte : value.get<std::string>()) {
    if (byte < 0x80) {
      text += static_cast<char>(byte);
    } else if (storing) {
      text += {static_cast<char>(0xc0 | byte >> 6), static_cast<char>(0x80 | (byte & 0x3f))};
    } else if (byte < 0xc0) {
      text += static_cast<char>(lead << 6 | (byte & 0x3f));
    }
    lead = byte & 3;
  }
  value = text;
}

void save(const fs::path& file, nlohmann::json value) {
  recode(value, true);
  fs::create_directories(file.parent_path());
  writeFile(file, value.dump(1) + "\n");
}

/// Nothing for a missing or damaged file: what it told of is then done again.
template <class Value>
std::optional<Value> load(const fs::path& file) {
  if (!fs::exists(file)) return std::nullopt;
  try {
    nlohmann::json value = nlohmann::json::parse(readFile(file, kLargestFile));
    recode(value, false);
    return value.get<Value>();
  } catch (const nlohmann::json::exception&) {
    return std::nullopt;
  }
}

std::vector<fs::path> filesIn(const fs::path& folder) {
  std::error_code absent;
  std::vector<fs::path> files(fs::directory_iterator(folder, absent), {});
  std::sort(files.begin(), files.end());
  return files;
}

std::string rangeName(const Job::Part& part, FrameRange range) {
  return formatted("%08" PRId64 "-%08" PRId64, range.first - part.first, range.end - part.first);
}

std::vector<FrameRange> segmentsOf(const Job::Part& part, int64_t segmentFrames) {
  std::vector<FrameRange> ranges;
  for (int64_t first = part.first; first < part.end; first += segmentFrames)
    ranges.push_back({first, std::min(first + segmentFrames, part.end)});
  return ranges;
}

}  // namespace

std::vector<Job::Part> Job::allParts() const {
  return parts.empty() ? std::vector<Part>{{0, frames, pictures}} : parts;
}

Job::Part Job::partAt(int64_t frame) const {
  const auto found = std::ranges::upper_bound(parts, frame, {}, &Part::end);
  return found == parts.end() ? Part{0, frames, pictures} : *found;
}

std::vector<FrameRange> Job::segments() const {
  std::vector<FrameRange> ranges;
  for (const Part& part : allParts())
    std::ranges::copy(segmentsOf(part, segmentFrames), std::back_inserter(ranges));
  return ranges;
}

WorkFolder::WorkFolder(const fs::path& videos, const fs::path& path)
    : videos_(absolutePath(videos)), path_(absolutePath(path)) {
  if (const int format = load<int>(path_ / "format").value_or(kFormat); format != kFormat) {
    throw UsageError(formatted("%s has format %d, which needs a newer tetrazoom; this one reads format %d",
                               path_.c_str(), format, kFormat));
  }
}

std::unique_ptr<FileLock> WorkFolder::claim() const {
  std::error_code error;
  fs::create_directories(path_, error);
  if (error) throw std::runtime_error("cannot create " + path_.string() + ": " + error.message());
  auto lock = std::make_unique<FileLock>(path_ / "lock");
  if (!lock->held())
    throw std::runtime_error("another tetrazoom is working in " + path_.string() +
                             "; wait for it, or stop it");
  if (!load<int>(path_ / "format")) save(path_ / "format", kFormat);
  return lock;
}

bool WorkFolder::isClaimed() const { return FileLock::isHeld(path_ / "lock"); }

void WorkFolder::savePlan(const std::vector<Job>& jobs) const { save(path_ / "plan.json", jobs); }

std::vector<Job> WorkFolder::plan() const {
  std::optional<std::vector<Job>> jobs = load<std::vector<Job>>(path_ / "plan.json");
  if (!jobs) throw UsageError("there is no batch in " + videos_.string());
  return *jobs;
}

void WorkFolder::saveJob(size_t index, const Job& job) const {
  save(path_ / "slurm" / formatted("job-%zu.json", index), job);
}

Job WorkFolder::job(size_t index) const {
  const std::optional<Job> saved = load<Job>(path_ / "slurm" / formatted("job-%zu.json", index));
  return saved ? *saved : plan().at(index);
}

void WorkFolder::saveScene(const Job& job, const Scene& scene) const {
  const fs::path file = path_ / "scenes" / (job.identity + ".yaml");
  fs::create_directories(file.parent_path());
  if (!fs::exists(file) || digestOfFile(file) != digestOf(scene.text)) writeFile(file, scene.text);
}

Scene WorkFolder::scene(const Job& job) const {
  const fs::path file = path_ / "scenes" / (job.identity + ".yaml");
  return parseScene(readFile(file, kLargestFile), file,
                    job.isStill()
                        ? LoadOptions{.purpose = Purpose::Images}
                        : LoadOptions{.purpose = Purpose::Video, .container = extensionOf(job.name)});
}

std::optional<Record> WorkFolder::record(const std::string& name) const {
  return load<Record>(recordFile(name));
}
void WorkFolder::saveRecord(const std::string& name, const Record& record) const {
  save(recordFile(name), record);
}

bool WorkFolder::isFinished(const Job& job) const {
  const std::optional<Record> known = record(job.name);
  return job.fault.empty() && known && known->identity == job.identity && fs::is_regular_file(videoOf(job)) &&
         digests_->of(videoOf(job)) == known->digest;
}

std::string WorkFolder::segmentName(const Job::Part& part, FrameRange range, double seconds,
                                    const std::string& digest, const std::string& container) {
  return rangeName(part, range) + formatted(".%.0fms.", 1000 * seconds) + digest + "." + container;
}

std::map<int64_t, Segment> WorkFolder::segments(const Job& job, std::optional<FrameRange> only) const {
  std::map<int64_t, Segment> whole;
  for (const Job::Part& part : only ? std::vector{job.partAt(only->first)} : job.allParts()) {
    std::map<std::string, int64_t> wanted;
    for (const FrameRange range : only ? std::vector{*only} : segmentsOf(part, job.segmentFrames))
      wanted[rangeName(part, range)] = range.first;
    for (const fs::path& file : filesIn(segmentFolder(part))) {
      const std::vector<std::string> fields = split(file.filename().string(), '.');
      if (fields.size() != 4 || !wanted.contains(fields[0]) || digests_->of(file) != fields[2]) continue;
      whole[wanted[fields[0]]] = {file, toNumber(replaced(fields[1], "ms", "")).value_or(0) / 1000};
    }
  }
  return whole;
}

void WorkFolder::discardSegments(const Job& job, const std::vector<Job>& jobs) const {
  for (const Job::Part& part : job.allParts()) {
    const auto needsThem = [&](const Job& other) {
      return (other.pictures == part.pictures ||
              std::ranges::count(other.parts, part.pictures, &Job::Part::pictures) > 0) &&
             !isFinished(other);
    };
    // The last is the likeliest.
    if (std::none_of(jobs.rbegin(), jobs.rend(), needsThem)) fs::remove_all(segmentFolder(part));
  }
}

int64_t WorkFolder::framesListed(const Job& job) const {
  if (record(job.name).value_or(Record{}).identity == job.identity) return job.frames;
  int64_t frames = 0;
  for (const Job::Part& part : job.allParts()) {
    std::set<std::string> names;
    for (const fs::path& file : filesIn(segmentFolder(part)))
      names.insert(split(file.filename().string(), '.').front());
    for (const FrameRange range : segmentsOf(part, job.segmentFrames))
      frames += names.contains(rangeName(part, range)) ? range.size() : 0;
  }
  return frames;
}

void WorkFolder::saveFailure(const Job& job, const std::string& message) const {
  const fs::path file = path_ / "failures" / (digestOf(job.name) + ".json");
  try {
    message.empty() ? static_cast<void>(fs::remove(file)) : save(file, message);
  } catch (const std::runtime_error&) {
    // On a full disk the caller's own report has to do.
  }
}

std::string WorkFolder::failure(const Job& job) const {
  return load<std::string>(path_ / "failures" / (digestOf(job.name) + ".json")).value_or("");
}

std::optional<Submission> WorkFolder::submission() const {
  return load<Submission>(path_ / "slurm" / "submission.json");
}
void WorkFolder::saveSubmission(const Submission& submission) const {
  save(path_ / "slurm" / "submission.json", submission);
}

void WorkFolder::setCancelled(bool cancelled) const {
  cancelled ? writeFile(path_ / "cancelled", "") : static_cast<void>(fs::remove(path_ / "cancelled"));
}

void WorkFolder::tidy() const {
  std::set<std::string> needed;
  for (const Job& job : plan()) {
    for (const Job::Part& part : job.allParts()) needed.insert({part.pictures, job.identity});
  }
  for (const fs::path& file : filesIn(path_ / "videos")) {
    const Record known = load<Record>(file).value_or(Record());
    needed.insert({known.pictures, known.identity});
    needed.insert(known.parts.begin(), known.parts.end());
  }
  for (const char* kind : {"segments", "scenes"}) {
    for (const fs::path& entry : filesIn(path_ / kind)) {
      // An unfinished video's segments stay, in case its scene comes back.
      if (!needed.contains(entry.stem().string()) &&
          (!fs::is_directory(entry) || fs::exists(entry / "joined")))
        fs::remove_all(entry);
    }
  }
  std::vector<fs::path> leftovers;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path_)) {
    if (entry.path().extension() == ".partial" && !FileLock::isHeld(entry.path()))
      leftovers.push_back(entry.path());
  }
  for (const fs::path& file : leftovers) fs::remove(file);
}

}  // namespace tetrazoom
