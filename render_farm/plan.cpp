#include "render_farm/plan.h"

#include <set>

#include "pipeline/scene_source.h"
#include "render_farm/parts.h"
#include "support/cancel.h"
#include "support/text.h"
#include "tetrazoom/render.h"

namespace tetrazoom {
namespace {

/// Each segment computes the samples of its first frame afresh, which costs about a second of video.
constexpr int64_t kDefaultSegmentFrames = 600;

std::vector<fs::path> sceneFiles(const std::vector<fs::path>& inputs) {
  std::vector<fs::path> files;
  std::set<fs::path> seen;
  for (const fs::path& input : inputs) {
    if (input == "-")
      throw UsageError("a batch names its videos after their scenes, so it cannot read standard input");
    std::vector<fs::path> found = {input};
    if (fs::is_directory(input)) {
      found.assign(fs::directory_iterator(input), {});
      std::erase_if(found, [](const fs::path& file) {
        return (extensionOf(file) != "yaml" && extensionOf(file) != "yml") ||
               file.filename().string().starts_with('.');
      });
      if (found.empty()) throw UsageError("there are no .yaml scenes in " + input.string());
      std::sort(found.begin(), found.end());
    }
    for (const fs::path& file : found) {
      if (seen.insert(fs::absolute(file).lexically_normal()).second) files.push_back(file);
    }
  }
  return files;
}

/// As `-ember-720p`.
std::string labelOf(const std::vector<Variation>& variations, const std::vector<size_t>& variant) {
  return variant.empty() ? "" : "-" + joined(wordsOfVariant(variations, variant), "-");
}

Job stillJobFor(const Scene& scene, double time, bool direct) {
  Job job{.frames = 1, .direct = direct, .stillTime = time};
  job.pictures = job.identity = digestOf(
      joined({version(), formatted("png at %.17g", time), direct ? "direct" : "", scene.text}, "\n"));
  return job;
}

/// Gives out video names. A name stays with the scene file that first had it, for as long as that file
/// exists.
class Names {
 public:
  Names(const WorkFolder& folder, const FileSet& inputs) : folder_(folder), inputs_(inputs) {}

  std::string claim(const Job& job, const std::string& extension) {
    const fs::path source = job.source;
    const std::string stem = source.stem().string() + job.variation;
    for (int attempt = 0;; ++attempt) {
      std::string name = stem;
      if (attempt > 0) name += "-" + source.parent_path().filename().string();
      if (attempt > 1) name += "-" + std::to_string(attempt);
      name += "." + extension;
      const std::optional<Record> owner = folder_.record(name);
      const bool owned = owner && (owner->source != job.source || owner->variation != job.variation) &&
                         fs::exists(owner->source);
      // A scene or a sound may be a video itself, and is never written over.
      if (!owned && !inputs_.contains(folder_.videoOf({.name = name})) &&
          taken_.insert(lowercase(name)).second)
        return name;
    }
  }

 private:
  const WorkFolder& folder_;
  const FileSet& inputs_;
  std::set<std::string> taken_;
};

}  // namespace

std::string identityOf(const std::string& pictures, const Scene& scene) {
  return digestOf(joined({pictures, scene.audio ? digestOfFile(scene.audio->file) : "", scene.text}, "\n"));
}

Job jobFor(const Scene& scene, int64_t segmentFrames, bool direct) {
  Job job{.frames = scene.video.frames,
          .segmentFrames = segmentFrames > 0 ? segmentFrames : kDefaultSegmentFrames,
          .direct = direct};
  if (!scene.video.codec->joins()) job.segmentFrames = job.frames;
  const std::string salt = joined({version(), scene.video.container, direct ? "direct" : "", ""}, "\n");
  job.pictures = digestOf(salt + scene.silentText);
  if (scene.isFilm() && scene.video.codec->joins()) job.parts = partsOf(scene, salt);
  job.identity = identityOf(job.pictures, scene);
  return job;
}

std::vector<std::vector<size_t>> variantsOf(const std::vector<Variation>& variations) {
  std::vector<std::vector<size_t>> variants(1);
  for (const Variation& variation : variations) {
    std::vector<std::vector<size_t>> longer;
    for (const std::vector<size_t>& variant : variants) {
      for (size_t k = 0; k < variation.values.size(); ++k) longer.emplace_back(variant).push_back(k);
    }
    variants = std::move(longer);
  }
  return variants;
}

std::vector<std::string> wordsOfVariant(const std::vector<Variation>& variations,
                                        const std::vector<size_t>& variant) {
  std::vector<std::string> all;
  for (size_t k = 0; k < variant.size(); ++k) {
    std::string word = variations[k].values[variant[k]].text;
    if (variations[k].path.ends_with("palette")) word = fs::path(word).stem().string();
    std::replace_if(
        word.begin(), word.end(),
        [](unsigned char c) {
          return c < 0x80 && std::isalnum(c) == 0 &&
                 std::string_view("._+-").find(static_cast<char>(c)) == std::string_view::npos;
        },
        '_');
    all.push_back(word.empty() || word.size() > 32 ? std::to_string(variant[k] + 1) : word);
  }
  return all;
}

std::vector<Job> planBatch(const PlanRequest& request, const WorkFolder& folder, bool save, Run& run) {
  std::vector<Job> jobs;
  std::vector<fs::path> inputs = sceneFiles(request.inputs);
  for (const fs::path& file : std::vector(inputs)) {
    const auto attempt = [&](const std::string& variation, const std::function<void()>& work) {
      Cancel::process().check();
      try {
        work();
      } catch (const UsageError& error) {
        jobs.push_back({.name = file.stem().string() + variation,
                        .source = file.string(),
                        .variation = variation,
                        .fault = error.what()});
      }
    };
    attempt("", [&] {
      const SceneSource source(file);
      const std::vector<Variation> matrix = readVariations(source.text, file, request.load.settings);
      for (const std::vector<size_t>& variant : variantsOf(matrix)) {
        attempt(labelOf(matrix, variant), [&] {
          LoadOptions options = request.load;
          options.purpose = request.stillTime ? Purpose::Images : Purpose::Video;
          options.variant = variant;
          const Scene scene = source.load(options);
          Job job = request.stillTime
                        ? stillJobFor(scene, request.stillTime(scene, source.time), request.direct)
                        : jobFor(scene, request.segmentFrames, request.direct);
          job.source = fs::absolute(file).lexically_normal().string();
          job.variation = labelOf(matrix, variant);
          job.name = job.isStill() ? "png" : scene.video.container;  // Until every input is known.
          inputs.insert(inputs.end(), scene.namedFiles.begin(), scene.namedFiles.end());
          if (save) folder.saveScene(job, scene);
          jobs.push_back(std::move(job));
        });
      }
    });
  }
  for (const fs::path& input : inputs) run.addInput(input);
  Names names(folder, run.inputs);
  for (Job& job : jobs) {
    if (job.fault.empty()) job.name = names.claim(job, job.name);
  }
  if (save) folder.savePlan(jobs);
  return jobs;
}

}  // namespace tetrazoom
