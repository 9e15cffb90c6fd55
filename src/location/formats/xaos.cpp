// XaoS's .xpf: commands in brackets, as (view re im width height), with ; before a comment.

#include "location/formats/xaos.h"

#include "support/text.h"

namespace tetrazoom {
namespace {

/// Two commands undo some of those before them.
void addCommand(const std::vector<std::string>& parts, int line, Settings& settings) {
  const std::string name = lowercase(parts.front());
  if (name == "initstate") settings.clear();
  if (name == "formula") {
    for (const char* undone : {"view", "angle", "julia", "juliaseed"}) settings.remove(undone);
  }
  settings.add(parts.front(), joined({parts.begin() + 1, parts.end()}, " "), line);
}

void addCommands(const std::string& text, Settings& settings) {
  std::string command;
  int line = 1, firstLine = 0;
  bool isQuoted = false, isComment = false;
  for (const char c : text) {
    line += c == '\n' ? 1 : 0;
    isComment = c != '\n' && (isComment || (c == ';' && !isQuoted));
    if (isComment) continue;
    if (c == '"') isQuoted = !isQuoted;
    if (c == '(' && !isQuoted) {
      command.clear();
      firstLine = line;
    } else if (c == ')' && !isQuoted && firstLine > 0) {
      const std::vector<std::string> parts = words(command, " \t\n");
      if (!parts.empty()) addCommand(parts, firstLine, settings);
      firstLine = 0;
    } else {
      command += c;
    }
  }
  if (firstLine > 0) throw SceneError({settings.file(), firstLine, 0}, "this command has no closing bracket");
}

}  // namespace

Location readXaosFile(const std::string& text, const std::string& /*entry*/, Settings& settings) {
  addCommands(text, settings);
  if (!settings.hasAny({"view", "formula", "initstate"}))
    settings.failWithoutPlace({"view", "formula", "initstate"});
  Location location{.program = "XaoS"};
  if (!settings.has("view")) settings.add("view", usualXaosView(settings), 0);
  const std::vector<std::string> view = settings.parts("view", " ", 4, 4);
  location.center = settings.pointIn("view", view[0], view[1]);
  // The frame holds both the width and the height.
  location.logRadius = std::max(settings.logarithmIn("view", view[2]) + std::log(9.0 / 16),
                                settings.logarithmIn("view", view[3])) -
                       kLn2;
  location.rotation = -settings.number("angle", 0);
  constexpr double kUsualIterations = 170;
  location.iterations = settings.number("maxiter", kUsualIterations);
  readXaosFormula(settings, location);
  settings.ignore({"periodicity", "fastjulia", "range", "usrform", "usrformInit"});
  for (const char* name : {"outcoloring", "incoloring", "defaultpalette"}) settings.ignoreIf(name, 0);
  return location;
}

}  // namespace tetrazoom
