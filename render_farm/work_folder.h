// Where a batch keeps what it has finished. docs/batches.md describes the format.
//
// Every file is written under a temporary name, synced and renamed, and a segment's name holds the
// digest of its bytes. So a crash leaves nothing to repair, and damage shows when it is read.
#pragma once

#include <map>
#include <optional>

#include "pipeline/frame_graph.h"
#include "scene/scene.h"
#include "support/digest_cache.h"

namespace tetrazoom {

/// One video to make, or one image.
struct Job {
  /// Frames whose segments share a folder.
  struct Part {
    int64_t first = 0, end = 0;
    /// A digest of all that decides them.
    std::string pictures;
  };

  [[nodiscard]] bool isStill() const { return stillTime >= 0; }
  /// Those of a film, or else the whole video as one.
  [[nodiscard]] std::vector<Part> allParts() const;
  [[nodiscard]] Part partAt(int64_t frame) const;
  [[nodiscard]] std::vector<FrameRange> segments() const;
  /// The one that starts at that frame.
  [[nodiscard]] FrameRange segmentFrom(int64_t first) const {
    return {first, std::min(first + segmentFrames, partAt(first).end)};
  }

  /// The file name of the video.
  std::string name;
  /// The scene file, and the variation of it.
  std::string source, variation;
  /// Digests of all that decides the pictures, and of all that decides the video.
  std::string pictures, identity;
  int64_t frames = 0, segmentFrames = 1;
  bool direct = false;
  /// Why the scene cannot be rendered at all.
  std::string fault;
  /// Only a film has them, or a stretch of a video.
  std::vector<Part> parts;
  /// The moment that an image shows.
  double stillTime = -1;
};

struct Segment {
  fs::path file;
  double seconds = 0;
};

/// What is known of the video that has a name.
struct Record {
  std::string source, variation;
  std::string pictures, identity, digest;
  double seconds = 0;
  /// The `pictures` of a film's parts.
  std::vector<std::string> parts;
};

/// The jobs that Slurm was given.
struct Submission {
  std::vector<std::string> sbatchOptions;
  std::string program;
  int threads = 0;
  size_t memory = 0;
  bool keepSegments = true;
  int retries = 2, round = 0;
  /// As `sbatch --parsable` printed them: an id, and after a semicolon any cluster.
  std::vector<std::string> ids;
  /// Of the program that submitted.
  std::string version;
  /// The round's missing segments, and its tasks. If fewer tasks fitted the queue, each takes several.
  size_t segments = 0, tasks = 0;
  /// Until then, more tasks may follow.
  bool isComplete = true;
  /// If the queue had no room for the join, the task that ends last does it.
  bool hasJoin = true;
};

class WorkFolder {
 public:
  static constexpr int kFormat = 1;

  /// The work folder of the batch whose videos go into `videos`.
  static WorkFolder ofBatch(const fs::path& videos) { return {videos, videos / ".tetrazoom"}; }
  /// Touches nothing. Throws if `path` is a work folder of a later format.
  WorkFolder(const fs::path& videos, const fs::path& path);

  /// Creates the folder and takes its lock, which lasts as long as the result. Throws if it is taken.
  [[nodiscard]] std::unique_ptr<FileLock> claim() const;
  [[nodiscard]] bool isClaimed() const;
  [[nodiscard]] const fs::path& path() const { return path_; }
  [[nodiscard]] fs::path videoOf(const Job& job) const { return videos_ / job.name; }

  void savePlan(const std::vector<Job>& jobs) const;
  [[nodiscard]] std::vector<Job> plan() const;
  /// One job of the plan by itself, so that a task reads no more than its own.
  void saveJob(size_t index, const Job& job) const;
  [[nodiscard]] Job job(size_t index) const;
  void saveScene(const Job& job, const Scene& scene) const;
  [[nodiscard]] Scene scene(const Job& job) const;

  [[nodiscard]] std::optional<Record> record(const std::string& name) const;
  void saveRecord(const std::string& name, const Record& record) const;
  /// Whether the job's video is there, current and undamaged.
  [[nodiscard]] bool isFinished(const Job& job) const;

  [[nodiscard]] fs::path segmentFolder(const Job::Part& part) const {
    return path_ / "segments" / part.pictures;
  }
  /// The job's undamaged segments, by first frame. With `only`, no other is read.
  [[nodiscard]] std::map<int64_t, Segment> segments(const Job& job,
                                                    std::optional<FrameRange> only = {}) const;
  /// Removes the segments of a finished job, unless another of `jobs` has yet to be joined from them.
  void discardSegments(const Job& job, const std::vector<Job>& jobs) const;
  /// Takes in the digest of a file just written, so that this process need not read it again.
  void remember(const fs::path& file, const std::string& digest) const { digests_->remember(file, digest); }
  /// The frames that the job's files claim to hold. It reads none of them, so it suits a progress bar.
  [[nodiscard]] int64_t framesListed(const Job& job) const;
  /// Its frames are counted from the start of the part.
  [[nodiscard]] static std::string segmentName(const Job::Part& part, FrameRange range, double seconds,
                                               const std::string& digest, const std::string& container);

  /// The last failure of a job, or nothing for an empty `message`.
  void saveFailure(const Job& job, const std::string& message) const;
  [[nodiscard]] std::string failure(const Job& job) const;

  [[nodiscard]] std::optional<Submission> submission() const;
  void saveSubmission(const Submission& submission) const;
  [[nodiscard]] bool isCancelled() const { return fs::exists(path_ / "cancelled"); }
  void setCancelled(bool cancelled) const;

  /// Removes what killed runs left, and segments that neither a video nor the plan is made of.
  void tidy() const;

 private:
  [[nodiscard]] fs::path recordFile(const std::string& name) const {
    return path_ / "videos" / (digestOf(name) + ".json");
  }
  fs::path videos_, path_;
  std::shared_ptr<DigestCache> digests_ = std::make_shared<DigestCache>();
};

}  // namespace tetrazoom
