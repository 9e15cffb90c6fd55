#include "studio/value_text.h"

#include "field/field.h"
#include "media/artwork.h"
#include "scene/looks.h"
#include "scene/overlay_types.h"
#include "scene/section.h"
#include "studio/keyframe_edits.h"
#include "studio/layer_edits.h"
#include "studio/overlay_edits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

struct Speller {
  std::string operator()(std::monostate /*none*/) const { return ""; }
  std::string operator()(const std::shared_ptr<const Formula>& /*formula*/) const { return ""; }
  std::string operator()(bool on) const { return on ? "true" : "false"; }
  std::string operator()(double number) const {
    if (spec.kind.control == "magnitude") return decimalFromLog(number, 4);
    return formatted(spec.kind.control == "integer" ? "%.0f" : "%.6g", number);
  }
  std::string operator()(const std::string& text) const { return text; }
  std::string operator()(Fraction part) const {
    return spec.kind.control == "rate" ? formatted("%.5g", part.value())
                                       : formatted("%" PRId64 "/%" PRId64, part.numerator, part.denominator);
  }
  std::string operator()(Size size) const { return formatted("%dx%d", size.width, size.height); }
  std::string operator()(Rgb color) const { return hexOf(color); }
  std::string operator()(Complex z) const { return BigComplex(z).text(10); }
  std::string operator()(const BigComplex& z) const { return z.text(std::max(z.bits() * 3 / 10 - 48, 10)); }
  std::string operator()(const CValue& c) const { return (*this)(c.point); }
  std::string operator()(const std::shared_ptr<const Artwork>& artwork) const { return artwork->name(); }
  std::string operator()(const Spot& place) const {
    if (place.freedom > 0) return formatted("%.4g, %.4g", place.at.real(), place.at.imag());
    return placeNames().at(3 * std::lround(2 * place.at.imag()) + std::lround(2 * place.at.real()));
  }
  std::string operator()(const PaletteMix& mix) const {
    static const auto builtIns = [] {
      std::vector<std::pair<std::string, Palette>> all;
      for (const std::string& name : builtInPaletteNames())
        all.emplace_back(name, builtInPalette(name).value());
      return all;
    }();
    const auto found = std::ranges::find(builtIns, *mix.from, &std::pair<std::string, Palette>::second);
    return found == builtIns.end() ? "" : found->first;
  }
  std::string operator()(const MaterialMix& mix) const {
    for (const std::string& name : builtInMaterialNames()) {
      if (builtInMaterial(name) == mix.from) return name;
    }
    return "";
  }
  std::string operator()(const std::vector<Pin>& pins) const {
    std::vector<std::string> parts(pins.size());
    std::ranges::transform(pins, parts.begin(),
                           [](Pin pin) { return formatted("[%.12g, %.10g]", pin.step, pin.turns); });
    return "[" + joined(parts, ", ") + "]";
  }
  template <class Item>
  std::string operator()(const std::vector<Item>& items) const {
    std::vector<std::string> parts(items.size());
    std::ranges::transform(items, parts.begin(),
                           [&](const Item& item) { return flowText(textNode((*this)(item))); });
    return "[" + joined(parts, ", ") + "]";
  }

  const ValueSpec& spec;
};

/// A key needs a number where the scene has `auto` or nothing.
Value numberInPlaceOfNone(const ValueSpec& spec, const FrameState& state) {
  if (spec.name == "span") return state.rule.formula->usualSpan;
  if (spec.name == "look") return looks().front().name;
  if (spec.name == "settle") return kUsualSettle;
  if (spec.name == "basin_material") return state.values.at(keys::kMaterial);
  if (spec.name != "iterations") return std::clamp(1.0, spec.least, spec.most);
  const Cancel patience(std::chrono::seconds(30));
  return static_cast<double>(iterationsOf(state, *samplerFor(state, 2, patience), 2));
}

}  // namespace

std::string spellingOf(const ValueSpec& spec, const Value& value) { return std::visit(Speller{spec}, value); }

std::string shownTrackOf(const Scene& scene, const std::string& track) {
  if (scene.tracks.contains(track) || !track.starts_with(kLayerPrefix)) return track;
  pathOfLayer(scene, ownerOfTrack(track));  // It refuses a layer that is not there.
  return paletteInPlaceOf(track, *scene.values.layers, *scene.values.formula);
}

std::string fixedPathOf(const Scene& scene, const std::string& track) {
  const std::string& section = keyOfTrack(track).section;
  if (section == "layer") return pathOfLayer(scene, ownerOfTrack(track)) + "." + keyOfTrack(track).name;
  if (section == "overlay") return pathOfOverlay(scene, ownerOfTrack(track)) + "." + keyOfTrack(track).name;
  return section == "keyframe" ? "" : section + "." + track;
}

void setFixedValue(YamlEditor& editor, const Scene& scene, const std::string& track,
                   const std::string& value) {
  const ValueSpec& spec = keyOfTrack(track);
  if (spec.section == "layer") return LayerEdit(editor, scene).set(ownerOfTrack(track), spec.name, value);
  editor.set(fixedPathOf(scene, track), value);
}

std::string yamlOfTrack(const YamlEditor& editor, const Timeline& timeline, const std::string& track,
                        double time) {
  const ValueSpec& spec = keyOfTrack(track);
  Tracks tracks = spec.section == "overlay" ? timeline.scene().overlayTracks : timeline.scene().tracks;
  if (spec.section == "overlay") {
    pathOfOverlay(timeline.scene(), ownerOfTrack(track));  // It refuses an overlay that is not there.
    if (tracks.try_emplace(track, 1, firstKeyOfOverlay(timeline.scene(), track))
            .first->second.front()
            .value.index() == 0)
      throw UsageError("give " + spec.name + " a value first");
  }
  const auto found = tracks.find(track);
  if (found == tracks.end() && spec.section == "layer")
    return yamlOfTrack(editor, timeline, shownTrackOf(timeline.scene(), track), time);
  if (found == tracks.end()) return spellingOf(spec, numberInPlaceOfNone(spec, timeline.at(time)));

  // What the scene itself says keeps its digits, and the name of its file.
  const Track<Value>& keys = found->second;
  const size_t before = keyBefore(keys, time + 1e-6);
  const std::vector<size_t> keyframes = keyframesOfLane(editor, track);
  const bool fades = spec.blend == Blend::Look || spec.blend == Blend::Step ||
                     (spec.blend == Blend::CrossFade && !std::holds_alternative<Rgb>(keys.front().value));
  Value value = keys[before].value;
  if (fades || restsAt(keys, before, time - 1e-6)) {
    // The first key may be the value outside the keyframes.
    const size_t unwritten = keys.size() - keyframes.size();
    const std::string path = before < unwritten
                                 ? fixedPathOf(timeline.scene(), track)
                                 : keyframePath(keyframes.at(before - unwritten)) + "." + track;
    const Node* node = path.empty() ? nullptr : editor.find(path);
    // In braces, `c: 1, 2` reaches the editor as half of itself.
    const bool isWhole = node != nullptr && !(spec.blend == Blend::Flight && toNumber(node->text));
    if (isWhole) return flowText(*node);
  } else {
    value = courseOf(keys, track, timeline.scene())(time, 128);
  }
  const std::string text = spellingOf(spec, value);
  if (const auto* mix = std::get_if<PaletteMix>(&value); mix != nullptr && text.empty()) {
    std::vector<std::string> colors;
    for (const Rgb color : mix->from->colors) colors.push_back(flowText(textNode(hexOf(color))));
    return formatted("{colors: [%s], cyclic: %s, stepped: %s}", joined(colors, ", ").c_str(),
                     mix->from->cyclic ? "true" : "false", mix->from->stepped ? "true" : "false");
  }
  return text.starts_with('[') ? text : flowText(textNode(text));
}

std::string fileOfTrack(const YamlEditor& editor, const Timeline& timeline, const std::string& track,
                        double time) {
  if (!timeline.scene().tracks.contains(track)) return "";
  const YamlEditor value(yamlOfTrack(editor, timeline, track, time));
  const auto textAt = [&](const char* key) {
    return value.find(key) == nullptr ? "" : value.find(key)->text;
  };
  std::string name = textAt("") + textAt("name") + textAt("file");
  if (name.find_first_of("./") == std::string::npos) return "";
  return textAt("gradient").empty() ? name : name + "#" + textAt("gradient");
}

std::string paletteWithToggled(const YamlEditor& editor, const Timeline& timeline, const std::string& track,
                               double time, const std::string& option) {
  const YamlEditor source(yamlOfTrack(editor, timeline, track, time));
  Node palette = *source.find("");
  if (palette.kind != Node::Kind::Map) {
    palette = Node();
    palette.child(source.find("")->kind == Node::Kind::List ? "colors" : "name").assign(*source.find(""));
  }
  if (option != "reverse") {
    const Palette now =
        *std::get<PaletteMix>(timeline.at(time).values.at(shownTrackOf(timeline.scene(), track))).from;
    palette.child(option).assign(
        textNode((option == "cyclic" ? now.cyclic : now.stepped) ? "false" : "true"));
  } else if (palette.find(option) != nullptr && readBool(*palette.find(option))) {
    palette.erase(option);
  } else {
    palette.child(option).assign(textNode("true"));
  }
  return flowText(palette.children.size() == 1 ? palette.children.front() : palette);
}

}  // namespace tetrazoom
