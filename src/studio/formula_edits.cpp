#include "studio/formula_edits.h"

#include "fractal/typed/typed_formula.h"
#include "language/parser.h"
#include "language/tokens.h"
#include "studio/keyframe_edits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

void removeValue(YamlEditor& editor, const std::string& name) {
  removeLane(editor, name);
  editor.remove("fractal." + name);
}

void renameParameter(YamlEditor& editor, const std::string& track, const std::string& name) {
  for (const size_t index : keyframesOfLane(editor, track))
    editor.rename(keyframePath(index) + "." + track, name);
  editor.rename("fractal." + track, name);
}

/// A tower goes on from 1, as the built-in one does, and no other formula should inherit that.
void fitStart(YamlEditor& editor, const Scene& scene, const std::string& step) {
  const auto isTower = [](std::string_view text) {
    return replaced(lowercase(text), " ", "").starts_with("c^z");
  };
  const Formula& old = *scene.rule.formula;
  const bool wasTower = isTower(old.typed ? old.typed->step : old.spelling);
  const Node* start = editor.find("fractal.z0");
  if (start == nullptr) {
    const bool wasBuiltIn = scene.values.is(keys::kType, "tetration");
    if (isTower(step) && (wasBuiltIn || !wasTower) && scene.rule.plane == Plane::Parameter)
      editor.set("fractal.z0", "1");
  } else if (wasTower && !isTower(step) && start->text == "1") {
    editor.remove("fractal.z0");
  }
}

}  // namespace

void spellOutFractal(YamlEditor& editor) {
  const Node* fractal = editor.find("fractal");
  if (fractal != nullptr && fractal->kind == Node::Kind::Text)
    editor.set(looksLikeFormula(fractal->text) ? "fractal.formula" : "fractal.type", flowText(*fractal));
  if (const Node* type = editor.find("fractal.type"); type != nullptr && isWord(*type, "julia")) {
    editor.set("fractal.type", "quadratic");
    editor.set("fractal.plane", "dynamic");
  }
}

void spellOutAudio(YamlEditor& editor) {
  if (const Node* audio = editor.find("audio"); audio != nullptr && audio->kind == Node::Kind::Text)
    editor.set("audio.file", flowText(*audio));
}

void setFormulaKeys(YamlEditor& editor, const std::string& keys) {
  const YamlEditor wanted(keys);
  for (const Node& key : wanted.find("")->children) editor.set("fractal." + key.key, flowText(key));
  for (const char* name : {"type", "formula", "setup", "escape", "z0", "parameters", "plane", "c",
                           "polynomial", "roots", "test", "method"}) {
    // A c that moves goes on moving in another Julia set.
    if (wanted.find(name) == nullptr || name != std::string_view("c")) removeLane(editor, name);
    if (wanted.find(name) == nullptr) editor.remove(std::string("fractal.") + name);
  }
}

Renamings setStep(YamlEditor& editor, const Scene& scene, const std::string& step) {
  std::vector<Token> tokens;
  try {
    tokens = tokensOf(step);
  } catch (const FormulaError& error) {
    throw UsageError(std::string("the formula ") + error.what());
  }
  editor.set("fractal.formula", flowText(textNode(step)));
  editor.remove("fractal.type");
  fitStart(editor, scene, step);
  // The other texts of the formula.
  std::string rest;
  for (const char* key : {"fractal.z0", "fractal.setup", "fractal.escape"})
    rest += editor.find(key) == nullptr ? "" : " " + editor.find(key)->text;
  const auto isUsed = [&](const std::string& name) { return mentions(step, name) || mentions(rest, name); };
  if (!isUsed("c") && !isUsed("pixel")) editor.remove("fractal.plane");

  std::vector<std::string> spare;
  for (const auto& entry : scene.tracks) {
    const std::string name = entry.first.substr(entry.first.find('.') + 1);
    if (entry.first.starts_with(kParameterPrefix) && !isUsed(name)) spare.push_back(entry.first);
  }
  // A name that a statement gives a value is no parameter.
  std::set<std::string> added;
  for (const std::vector<Token>& some : {tokens, tokensOf(rest)}) {
    for (size_t k = 1; k < some.size(); ++k) {
      if (some[k].is("=")) added.insert(some[k - 1].text);
    }
  }
  Renamings renamings;
  for (const Token& token : tokens) {
    // The parser has advice for x, y and j, and for longer names, which are mostly slips.
    const bool isNew = token.kind == Token::Kind::Name && token.text.size() == 1 &&
                       objectionToName(token.text).empty() &&
                       token.text.find_first_of("xyj") == std::string::npos &&
                       !scene.tracks.contains(kParameterPrefix + token.text);
    if (!isNew || !added.insert(token.text).second) continue;
    if (spare.empty()) {
      editor.set(std::string("fractal.") + kParameterPrefix + token.text, "0.1");
      continue;
    }
    renameParameter(editor, spare.front(), token.text);
    renamings.emplace_back(spare.front(), kParameterPrefix + token.text);
    spare.erase(spare.begin());
  }
  for (const std::string& track : spare) removeValue(editor, track);
  return renamings;
}

void setPlane(YamlEditor& editor, const std::string& c) {
  editor.set("fractal.plane", c.empty() ? "parameter" : "dynamic");
  removeValue(editor, "c");
  if (!c.empty()) editor.set("fractal.c", c);
}

void resetCamera(YamlEditor& editor, const Scene& scene) {
  removeLane(editor, kCamera);
  editor.remove("color.pins");
  const std::vector<double> times = keyframeTimes(editor);
  // Without other things to time, a length would only make the still a long one.
  const bool isTimed = scene.audio || !scene.overlays.empty() || scene.values.get(keys::kCycle) != 0;
  if (isTimed && (times.empty() ? 0 : times.back()) < scene.video.duration &&
      editor.find("video.duration") == nullptr)
    editor.set("video.duration", formatted("%.10g", scene.video.duration));
}

}  // namespace tetrazoom
