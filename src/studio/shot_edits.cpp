#include "studio/shot_edits.h"

#include "studio/keyframe_edits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string shotPath(size_t index) { return formatted("shots.%zu", index); }

}  // namespace

Json shotsOf(const YamlEditor& editor, const Scene& film) {
  Json shots = Json::array();
  for (const Shot& shot : film.shots) {
    const std::string path = shotPath(shots.size());
    Json panes = Json::array();
    for (const auto& pane : shot.panes) {
      const std::string own = editor.find(path + ".panes") != nullptr
                                  ? path + formatted(".panes.%zu", panes.size())
                                  : (editor.find(path + ".scene") != nullptr ? path + ".scene" : path);
      const std::string file = editor.find(own) == nullptr ? "" : editor.find(own)->text;
      panes.push_back(
          {{"path", own},
           {"file", file},
           {"label", file.empty() ? (pane->isFilm() ? "film" : std::string(pane->rule.formula->name))
                                  : fs::path(file).stem().string()}});
    }
    shots.push_back({{"panes", panes},
                     {"digest", digestOf(editor.find(path) == nullptr ? "" : flowText(*editor.find(path)))},
                     {"start", film.video.timeOf(shot.first)},
                     {"from", film.video.timeOf(shot.skipped)},
                     {"to", film.video.timeOf(shot.skipped + shot.frames)}});
  }
  return shots;
}

void spellOutShot(YamlEditor& editor, const std::string& path) {
  const Node* shot = editor.find(path);
  if (shot == nullptr) throw UsageError("there is no such shot");
  if (shot->kind == Node::Kind::Text) editor.set(path, "{scene: " + flowText(*shot) + "}");
}

void trimShot(YamlEditor& editor, const SceneFile& file, size_t index, double from, double to) {
  const std::string path = shotPath(index);
  spellOutShot(editor, path);
  const Scene film = file.parse(editor.text());
  const Shot& shot = film.shots.at(index);
  const int64_t skipped = film.video.framesIn(from), end = film.video.framesIn(to);
  if (skipped != shot.skipped) editor.set(path + ".from", timeText(film.video.timeOf(skipped)));
  // Where only its start moves, it keeps its way of ending if it can.
  if (end == shot.skipped + shot.frames && file.parse(editor.text()).shots.at(index).frames == end - skipped)
    return;
  editor.set(path + ".to", timeText(film.video.timeOf(end)));
  for (const char* other : {".duration", ".end"}) editor.remove(path + other);
}

void fitDissolves(YamlEditor& editor, const Scene& film, const std::vector<size_t>& order) {
  int64_t room = 0;
  for (size_t k = 0; k < order.size(); ++k) {
    const Shot& shot = film.shots.at(order[k]);
    const int64_t wanted = film.video.framesIn(shot.keys.get(keys::kDissolve)),
                  dissolve = k == 0 ? 0 : std::min({wanted, room, shot.frames});
    if (k > 0 && dissolve < wanted)
      editor.set(shotPath(k) + ".dissolve", timeText(film.video.timeOf(dissolve)));
    room = shot.frames - dissolve;
  }
}

std::string saveInlineScene(const SceneFile& file, const std::string& text, const std::string& path) {
  const YamlEditor editor = file.edit(text);
  const Node* scene = path.starts_with("shots.") ? editor.find(path) : nullptr;
  if (scene == nullptr || scene->kind != Node::Kind::Map)
    throw UsageError("there is no such scene in the film");
  const auto linesOf = [](const Node& section) {
    std::string lines = section.key + ":";
    if (section.kind != Node::Kind::List) return lines + " " + flowText(section) + "\n";
    for (const Node& item : section.children) lines += "\n  - " + flowText(item);
    return lines + "\n";
  };
  std::string own;
  for (const Node& section : scene->children) own += linesOf(section);
  const std::string name =
      file.freeName(file.nameWith(formatted("-shot-%d.yaml", std::stoi(words(path, ".").at(1)) + 1)));
  return file.sibling(name).save(own, "", false).name;
}

}  // namespace tetrazoom
