// Other ways to type a scene, rewritten as the usual one before it is read.
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// In braces, YAML takes the second number of `center: -0.74, 0.13` for a key without a value.
void rejoinPairs(Node& node) {
  for (size_t k = 0; k < node.children.size(); ++k) {
    rejoinPairs(node.children[k]);
    if (k == 0 || node.kind != Node::Kind::Map || !node.flow) continue;
    const Node& tail = node.children[k];
    Node& head = node.children[k - 1];
    const bool isNumber = !tail.typedKey.empty() && tail.typedKey.find_first_of("0123456789") < 5 &&
                          tail.typedKey.find_first_not_of("0123456789.+-−eEij) ") == std::string::npos;
    if (tail.kind != Node::Kind::Empty || head.kind != Node::Kind::Text || !isNumber) continue;
    if (head.key != "center" && head.key != "c" && head.key != "from" && head.key != "to" &&
        head.key != "z0" && head.key != "position" && node.key != "parameters")
      continue;
    const bool touches = tail.keyOffset == head.offset + head.text.size() + 1;
    head.text += (touches ? "," : ", ") + tail.typedKey;
    node.children.erase(node.children.begin() + static_cast<ptrdiff_t>(k--));
  }
}

void expandFractal(Reading& reading, Node& fractal) {
  if (fractal.kind == Node::Kind::Text) {
    const Node type = fractal;
    fractal.text.clear();
    Node& child = fractal.child(looksLikeFormula(type.text) ? "formula" : "type");
    child.assign(type);
    child.offset = type.offset;
  }
  Node* type = fractal.find("type");
  if (type == nullptr) return;
  const bool isJulia = isWord(*type, "julia");
  if (!isJulia && !isWord(*type, "mandelbrot")) return;
  type->text = "quadratic";
  if (!isJulia) return;
  Node dynamic = textNode("dynamic");
  dynamic.position = type->position;
  if (const Node* plane = fractal.find("plane"); plane != nullptr && !isWord(*plane, "dynamic"))
    reading.fail(plane->position, "a Julia set lies on the dynamic plane; remove 'plane'");
  fractal.child("plane").assign(dynamic);
}

void expandZoom(Reading& reading, Node& keyframe, bool replacesRadius) {
  const Node* found = keyframe.find("zoom");
  if (found == nullptr) return;
  Node zoom = *found;
  keyframe.erase("zoom");
  if (!replacesRadius && keyframe.find("radius") != nullptr)
    return reading.fail(zoom.keyPosition, "'zoom' and 'radius' say the same; keep one");
  try {
    zoom.text = decimalFromLog(kLn2 - readLogarithm(zoom), 10);
    keyframe.child("radius").assign(zoom);
  } catch (const BadValue& error) {
    reading.fail(zoom.position, std::string("zoom ") + error.what());
  }
}

}  // namespace

void expandShorthand(Reading& reading, Node& root, bool isOverride) {
  rejoinPairs(root);
  if (Node* fractal = root.find("fractal")) expandFractal(reading, *fractal);
  if (Node* keyframes = root.find("keyframes")) {
    for (Node& keyframe : keyframes->children) expandZoom(reading, keyframe, isOverride);
  }
}

}  // namespace tetrazoom
