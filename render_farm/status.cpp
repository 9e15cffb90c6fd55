#include "render_farm/status.h"

#include "support/json.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

const char* nameOf(JobStatus::State state) {
  return std::array{"done", "unfinished", "failed", "invalid"}[static_cast<size_t>(state)];
}

}  // namespace

int64_t framesIn(const Job& job, const std::map<int64_t, Segment>& segments) {
  int64_t frames = 0;
  for (const auto& [first, segment] : segments) frames += job.segmentFrom(first).size();
  return frames;
}

std::vector<JobStatus> statusOf(const WorkFolder& folder, const std::vector<Job>& jobs) {
  using enum JobStatus::State;
  std::vector<JobStatus> statuses;
  for (const Job& job : jobs) {
    if (!job.fault.empty()) {
      statuses.push_back({.job = job, .state = Invalid, .error = job.fault});
    } else if (folder.isFinished(job)) {
      statuses.push_back({job, Done, job.frames, folder.record(job.name).value_or(Record{}).seconds,
                          fs::file_size(folder.videoOf(job))});
    } else {
      const std::map<int64_t, Segment> segments = folder.segments(job);
      JobStatus status{.job = job, .framesDone = framesIn(job, segments), .error = folder.failure(job)};
      for (const auto& [first, segment] : segments) status.seconds += segment.seconds;
      if (!status.error.empty()) status.state = Failed;
      statuses.push_back(status);
    }
  }
  return statuses;
}

std::string statusTable(const std::vector<JobStatus>& statuses) {
  int width = 5;
  for (const JobStatus& status : statuses)
    width = std::max(width, static_cast<int>(printable(status.job.name).size()));
  std::string table =
      formatted("%-*s  %-10s  %13s  %8s  %10s\n", width, "video", "state", "frames", "time", "size");
  for (const auto& [job, state, framesDone, seconds, bytes, error] : statuses) {
    table += formatted("%-*s  %-10s  %13s  %8s  %10s\n", width, printable(job.name).c_str(), nameOf(state),
                       formatted("%" PRId64 "/%" PRId64, framesDone, job.frames).c_str(),
                       seconds < 60 ? formatted("%.1f s", seconds).c_str() : clockTime(seconds).c_str(),
                       bytes > 0 ? byteSize(static_cast<double>(bytes)).c_str() : "-");
    if (!error.empty()) table += "  " + replaced(error, "\n", "\n  ") + "\n";
  }
  return table;
}

std::string statusJson(const std::vector<JobStatus>& statuses, bool running) {
  Json videos = Json::array();
  bool done = true;
  for (const auto& [job, state, framesDone, seconds, bytes, error] : statuses) {
    done = done && state == JobStatus::State::Done;
    videos.push_back({{"name", job.name},
                      {"scene", job.source},
                      {"state", nameOf(state)},
                      {"frames", job.frames},
                      {"frames_done", framesDone},
                      {"seconds", seconds},
                      {"bytes", bytes},
                      {"error", error}});
  }
  return jsonText({{"running", running}, {"done", done}, {"videos", videos}});
}

}  // namespace tetrazoom
