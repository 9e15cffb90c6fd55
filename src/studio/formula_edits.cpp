#include "studio/formula_edits.h"

#include "language/parser.h"
#include "language/tokens.h"
#include "studio/keyframe_edits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

void removeLane(YamlEditor& editor, const std::string& lane) {
  const std::vector<size_t> indices = keyframesOfLane(editor, lane);
  for (auto index = indices.rbegin(); index != indices.rend(); ++index) removeKey(editor, lane, *index);
}

void removeValue(YamlEditor& editor, const std::string& name) {
  removeLane(editor, name);
  editor.remove("fractal." + name);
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

void setFormulaKeys(YamlEditor& editor, const std::string& keys) {
  const YamlEditor wanted(keys);
  for (const Node& key : wanted.find("")->children) editor.set("fractal." + key.key, flowText(key));
  for (const char* name :
       {"type", "formula", "z0", "parameters", "plane", "c", "polynomial", "roots", "test", "method"}) {
    removeLane(editor, name);
    if (wanted.find(name) == nullptr) editor.remove(std::string("fractal.") + name);
  }
}

void setStep(YamlEditor& editor, const Scene& scene, const std::string& step) {
  std::vector<Token> tokens;
  try {
    tokens = tokensOf(step);
  } catch (const FormulaError& error) {
    throw UsageError(std::string("the formula ") + error.what());
  }
  editor.set("fractal.formula", flowText(textNode(step)));
  editor.remove("fractal.type");
  // A tower that is typed on from the built-in one goes on from 1.
  if (scene.values.is("type", "tetration") && scene.rule.plane == Plane::Parameter &&
      editor.find("fractal.z0") == nullptr && step.starts_with("c^z"))
    editor.set("fractal.z0", "1");
  if (!mentions(step, "c")) editor.remove("fractal.plane");

  for (const Token& token : tokens) {
    // The parser has advice for x, y and j, and for longer names, which are mostly slips.
    const bool isNew = token.kind == Token::Kind::Name && token.text.size() == 1 &&
                       objectionToName(token.text).empty() &&
                       token.text.find_first_of("xyj") == std::string::npos &&
                       !scene.tracks.contains(kParameterPrefix + token.text);
    if (isNew) editor.set(std::string("fractal.") + kParameterPrefix + token.text, "0.1");
  }
  const Node* given = editor.find("fractal.z0");
  const std::string start = given == nullptr || given->text.find(',') != std::string::npos ? "" : given->text;
  for (const auto& entry : scene.tracks) {
    if (!entry.first.starts_with(kParameterPrefix)) continue;
    const std::string name = entry.first.substr(entry.first.find('.') + 1);
    if (!mentions(step, name) && !mentions(start, name)) removeValue(editor, entry.first);
  }
}

void setPlane(YamlEditor& editor, const std::string& c) {
  editor.set("fractal.plane", c.empty() ? "parameter" : "dynamic");
  removeValue(editor, "c");
  if (!c.empty()) editor.set("fractal.c", c);
}

void resetCamera(YamlEditor& editor, const Scene& scene) {
  removeLane(editor, kCamera);
  const std::vector<double> times = keyframeTimes(editor);
  // Without other things to time, a length would only make the still a long one.
  const bool isTimed = scene.audio || !scene.overlays.empty() || scene.values.number("cycle") != 0;
  if (isTimed && (times.empty() ? 0 : times.back()) < scene.video.duration &&
      editor.find("video.duration") == nullptr)
    editor.set("video.duration", formatted("%.10g", scene.video.duration));
}

}  // namespace tetrazoom
