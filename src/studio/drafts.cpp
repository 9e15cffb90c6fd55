#include "studio/drafts.h"

#include <chrono>
#include <mutex>

#include "studio/requests.h"

namespace tetrazoom {
namespace {

constexpr size_t kLargestDraft = 4 << 20, kLongestId = 32;

bool isDraftId(const std::string& id) {
  return id.size() <= kLongestId && id.find_first_not_of("0123456789abcdef") == std::string::npos;
}

fs::path fileOfDraft(const Folder& folder, const Drafts::Name& name) {
  if (!isDraftId(name.id)) throw Refusal(403, "that is no draft's id");
  return folder.inside("." + name.scene + (name.id.empty() ? "" : ".") + name.id + ".draft");
}

std::optional<Drafts::Name> nameOfDraft(const fs::path& file) {
  if (!file.filename().string().starts_with('.') || file.extension() != ".draft") return std::nullopt;
  const fs::path rest = file.stem().string().substr(1);
  if (isSceneName(rest)) return Drafts::Name{rest, ""};
  if (isSceneName(rest.stem()) && isDraftId(extensionOf(rest)))
    return Drafts::Name{rest.stem(), extensionOf(rest)};
  return std::nullopt;
}

double millisecondsOfChange(const fs::path& file) {
  std::error_code gone;
  const auto age = fs::file_time_type::clock::now() - fs::last_write_time(file, gone);
  return std::chrono::duration<double, std::milli>(std::chrono::system_clock::now().time_since_epoch() - age)
      .count();
}

std::mutex changingDrafts;

}  // namespace

std::string Drafts::read(const Name& name) const {
  const fs::path file = fileOfDraft(folder, name);
  const std::scoped_lock lock(changingDrafts);
  return fs::is_regular_file(file) ? readFile(file, kLargestDraft) : "";
}

void Drafts::write(const Name& name, const std::string& record) const {
  const fs::path file = fileOfDraft(folder, name);
  const std::scoped_lock lock(changingDrafts);
  if (record.empty()) {
    fs::remove(file);
  } else {
    writeFile(file, record);
  }
}

void Drafts::removeIfUnchanged(const Name& name, const std::string& digest) const {
  const fs::path file = fileOfDraft(folder, name);
  const std::scoped_lock lock(changingDrafts);
  if (fs::is_regular_file(file) && digestOf(readFile(file, kLargestDraft)) == digest) fs::remove(file);
}

std::vector<Drafts::Name> Drafts::names() const {
  std::vector<Name> all;
  for (const std::string& file :
       folder.names([](const fs::path& path) { return nameOfDraft(path).has_value(); }, SIZE_MAX))
    all.push_back(nameOfDraft(file).value_or(Name()));
  return all;
}

Json Drafts::list() const {
  std::vector<Json> all;
  for (const Name& name : names()) {
    try {
      const std::string text = read(name);
      const Json record = parseShallow(text);
      all.push_back({{"name", name.scene},
                     {"id", name.id},
                     {"digest", digestOf(text)},
                     {"changed", record.value("changed", true)},
                     {"edited", record.value("edited", millisecondsOfChange(fileOfDraft(folder, name)))}});
    } catch (const std::exception&) {
      // It is no draft of ours, or has just gone. Either way it is left alone.
    }
  }
  std::ranges::stable_sort(all, std::greater(),
                           [](const Json& draft) { return draft.at("edited").get<double>(); });
  return all;
}

}  // namespace tetrazoom
