#include "scene/limits.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

using Type = Overlay::Type;

void checkKeys(Reading& reading, const Section& section, Type type) {
  const OrbitRule& rule = reading.scene.rule;
  const bool quadratic = rule.formula->name == "quadratic";
  const auto need = [&](bool satisfied, const std::string& message) {
    if (!satisfied && reading.knowsFormula) reading.fail(section.positionOf("type"), message);
  };
  need(type != Type::Caption || section.has("text"), "a caption needs 'text'");
  need(type != Type::Points || section.has("at") || section.has("fixed_points"),
       "points need 'at' or 'fixed_points'");
  need(type != Type::Rays || section.has("angles"), "rays need 'angles'");
  need(type != Type::Rays || quadratic, "external rays apply only to type quadratic");
  section.onlyIf(type == Type::Caption, {"text"}, "captions");
  section.onlyIf(type == Type::Caption || type == Type::Legend ||
                     (type == Type::Orbit && rule.plane == Plane::Parameter),
                 {"position"}, "captions, legends and orbits in an inset");
  section.onlyIf(type == Type::Points, {"at", "labels"}, "points");
  section.onlyIf(type == Type::Points && rule.plane == Plane::Dynamic, {"fixed_points"},
                 "points on a dynamic plane");
  section.onlyIf(type == Type::Orbit, {"from", "steps"}, "orbits");
  section.onlyIf(type == Type::Orbit && !rule.formula->takesRoots, {"direction", "smooth"},
                 "orbits of tetration, exp and quadratic");
  section.onlyIf(type == Type::Rays, {"angles"}, "rays");
}

Overlay readOverlay(Reading& reading, const Section& section) {
  Overlay overlay;
  if (!section.has("type"))
    reading.fail(section.positionOf("type"),
                 "an overlay needs a type: " + joined(findKey("overlay", "type")->choices, ", "));
  if (!section.choose("type", overlay.type)) return overlay;
  checkKeys(reading, section, overlay.type);

  section.read("start", [&](const Node& node) { overlay.start = readTime(node); });
  section.read("end", [&](const Node& node) {
    overlay.end = readTime(node);
    if (overlay.end <= overlay.start) throw BadValue("must be after start");
  });
  section.read("fade", [&](const Node& node) { overlay.fade = readTime(node); });
  section.read("color", [&](const Node& node) { overlay.color = readColor(node); });
  section.read("size", [&](const Node& node) { overlay.size = readReal(node, 0.1, 10); });
  int cell = overlay.type == Type::Caption ? 6 : (overlay.type == Type::Legend ? 8 : 2);
  section.choose("position", cell);
  const std::div_t place = std::div(cell, 3);
  overlay.alignX = place.rem / 2.0;
  overlay.alignY = place.quot / 2.0;

  const auto readLabel = [](const Node& node) {
    if (node.kind == Node::Kind::Map) throw BadValue("starts with '{', so it needs quotes");
    if (readText(node).size() > 2000) throw BadValue("is longer than the limit of 2000 bytes");
    return node.text;
  };
  section.read("text", [&](const Node& node) { overlay.text = readLabel(node); });
  section.read("at", [&](Node& node) {
    if (node.kind != Node::Kind::List) return overlay.points.push_back(readComplex(node));
    for (const Node& item : itemsOf(node, 1, 10000)) overlay.points.push_back(readComplex(item));
  });
  section.read("labels", [&](Node& node) {
    for (const Node& item : itemsOf(node, 0, overlay.points.size()))
      overlay.labels.push_back(readLabel(item));
  });
  section.read("fixed_points",
               [&](const Node& node) { overlay.fixedPoints = static_cast<int>(readInteger(node, 1, 1000)); });
  section.read("from", [&](const Node& node) { overlay.from = readComplex(node); });
  section.read("steps",
               [&](const Node& node) { overlay.steps = static_cast<int>(readInteger(node, 1, 100000)); });
  section.choose("direction", overlay.direction);
  const bool backward = overlay.direction == Overlay::Direction::Backward;
  section.onlyIf(backward && reading.scene.rule.formula->name == "quadratic", {"branch"},
                 "backward orbits of type quadratic");
  section.onlyIf(!backward, {"smooth"}, "forward orbits");
  section.choose("branch", overlay.adjustedBranch);
  section.read("smooth", [&](const Node& node) { overlay.smooth = readBool(node); });
  section.read("angles", [&](Node& node) {
    if (node.kind == Node::Kind::Text) return overlay.angles.push_back(readTurns(node));
    for (const Node& item : itemsOf(node, 1, 256)) overlay.angles.push_back(readTurns(item));
  });
  return overlay;
}

}  // namespace

void readOverlays(Reading& reading, Node& list) {
  for (Node& item : itemsOf(list, 0, limits::kOverlays))
    reading.scene.overlays.push_back(readOverlay(reading, Section(reading, &item, "overlay")));
}

}  // namespace tetrazoom
