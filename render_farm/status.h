// How far a batch is, judged from its work folder alone.
#pragma once

#include "render_farm/work_folder.h"

namespace tetrazoom {

struct JobStatus {
  enum class State : uint8_t { Done, Unfinished, Failed, Invalid };

  Job job;
  State state = State::Unfinished;
  int64_t framesDone = 0;
  double seconds = 0;
  uintmax_t bytes = 0;
  std::string error;
};

int64_t framesIn(const Job& job, const std::map<int64_t, Segment>& segments);
std::vector<JobStatus> statusOf(const WorkFolder& folder, const std::vector<Job>& jobs);

std::string statusTable(const std::vector<JobStatus>& statuses);
std::string statusJson(const std::vector<JobStatus>& statuses, bool running);

}  // namespace tetrazoom
