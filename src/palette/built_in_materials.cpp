// Each material is a function of the unit normal, with x to the right, y up and z towards the viewer.
#include <algorithm>

#include "palette/material.h"
#include "support/memo.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

using Reflection = Material::Reflection;

struct Normal {
  /// The cosine of its angle to a direction, or 0 if it faces away.
  [[nodiscard]] float facing(float toX, float toY, float toZ) const {
    return std::max((x * toX + y * toY + z * toZ) / std::hypot(toX, toY, toZ), 0.0F);
  }
  [[nodiscard]] float key() const { return facing(-0.55F, 0.55F, 0.63F); }
  /// The weak light from the other side.
  [[nodiscard]] float fill() const { return facing(0.7F, -0.6F, 0.15F); }
  /// The key light's highlight, and the fill's.
  [[nodiscard]] float gleam(float sharpness) const {
    return std::pow(facing(-0.38F, 0.38F, 0.84F), sharpness);
  }
  [[nodiscard]] float backGleam(float sharpness) const {
    return std::pow(facing(0.6F, -0.52F, 0.6F), sharpness);
  }
  [[nodiscard]] float tilt() const { return std::hypot(x, y); }

  float x, y, z;
};

float smoothStep(float from, float to, float x) {
  const float t = std::clamp((x - from) / (to - from), 0.0F, 1.0F);
  return t * t * (3 - 2 * t);
}

/// The warm light reddens as it weakens, or the shaded side of a yellow would be olive.
Rgb warmAndCool(float warm, float cool) {
  const float strength = std::min(warm, 1.0F);
  return {warm + 0.8F * cool, (0.76F + 0.22F * strength) * warm + 0.8F * cool,
          (0.86F + 0.08F * strength) * warm + 1.3F * cool};
}

Reflection flat(const Normal& /*n*/) { return {{1, 1, 1}}; }

Reflection matte(const Normal& n) {
  return {warmAndCool(1.08F * n.key(), 0.07F + 0.14F * n.fill()), 0.012F * n.gleam(6)};
}

Reflection gloss(const Normal& n) {
  return {warmAndCool(1.3F * std::pow(n.key(), 1.4F), 0.035F + 0.3F * n.fill() * n.fill()),
          0.9F * n.gleam(110) + 0.09F * n.gleam(14) + 0.1F * n.backGleam(50)};
}

/// It mirrors a studio: a broad lamp, a strip opposite, and a dark horizon between them.
Reflection metal(const Normal& n) {
  const float along = (n.y - n.x) * 0.7071F;
  const float sky = smoothStep(-0.12F, 0.25F, along) * (1 - 0.75F * smoothStep(0.62F, 0.95F, along));
  return {warmAndCool(0.55F * sky + 0.3F * n.key() * n.key(), 0.03F + 0.45F * std::pow(n.fill(), 3.0F)),
          2.0F * n.gleam(50) + 0.3F * n.gleam(8) + 0.7F * n.backGleam(30)};
}

/// Light goes some way into it, so its shadow side is soft.
Reflection porcelain(const Normal& n) {
  const float wrapped = std::max((0.63F * n.z + 0.55F * (n.y - n.x) + 0.5F) / 1.5F, 0.0F);
  return {warmAndCool(1.0F * wrapped * wrapped, 0.13F + 0.1F * n.fill()),
          0.55F * n.gleam(160) + 0.05F * n.gleam(12) + 0.05F * std::pow(1 - n.z, 2.0F)};
}

/// Light comes through it, so its shadow side glows warmly.
Reflection alabaster(const Normal& n) {
  const float key = 1.05F * n.key() * n.key(), glow = 0.2F + 0.3F * n.fill() + 0.12F * n.z;
  return {{key + 1.25F * glow, key + 0.82F * glow, key + 0.85F * glow},
          0.7F * n.gleam(120) + 0.06F * n.gleam(14) + 0.08F * n.backGleam(50)};
}

/// A thin film, whose hue turns with the angle.
Reflection pearl(const Normal& n) {
  const Rgb film = toLinear(
      fromHsv(0.45 + 1.1 * (1 - n.z) + 0.2 * (n.x + n.y), 0.42 * smoothStep(0.1F, 0.6F, n.tilt()) + 0.05, 1));
  const float light = 0.2F + 1.0F * n.key() + 0.45F * n.fill();
  return {{film.r * light, film.g * light, film.b * light}, 0.5F * n.gleam(70) + 0.1F * n.gleam(8)};
}

/// Dark glass that shines where it is seen edge-on.
Reflection neon(const Normal& n) {
  const float rim = std::pow(smoothStep(0.35F, 0.92F, n.tilt()), 3.0F) * (1.1F + 0.5F * n.key());
  const float light = 0.012F + 0.03F * n.key() + rim;
  return {{light, light, light}, 0.06F * rim * rim * rim + 0.08F * n.gleam(120)};
}

/// Two flat washes and an outline, as in a print.
Reflection ink(const Normal& n) {
  const float wash = 0.55F + 0.45F * smoothStep(0.28F, 0.4F, n.key());
  const float light = wash * (1 - 0.93F * smoothStep(0.9F, 0.97F, n.tilt()));
  return {{light, light, light}, 0.3F * smoothStep(0.45F, 0.6F, n.gleam(40))};
}

/// No light falls on it. Its pigment gathers at the edge, as when a wash dries.
Reflection wash(const Normal& n) {
  const float light = 1 - 0.45F * smoothStep(0.7F, 1, n.tilt());
  return {{light, light, light}};
}

/// The light comes through it from behind, and it is set in lead.
Reflection glass(const Normal& n) {
  const float light = (0.45F + 0.85F * n.z * n.z) * (1 - 0.96F * smoothStep(0.86F, 0.97F, n.tilt()));
  return {{light, light, light}, 0.1F * std::pow(n.z, 8.0F) + 0.15F * n.gleam(40)};
}

struct MaterialRecipe {
  std::string_view name;
  Reflection (*reflect)(const Normal&);
  /// The part of the gleam that takes the surface's own colour.
  float metal;
  float shadows;
  double dustiness = 1;
};

constexpr MaterialRecipe kRecipes[] = {
    {"flat", flat, 0, 1},       {"matte", matte, 0, 0.9F},          {"gloss", gloss, 0, 1},
    {"metal", metal, 0.8F, 1},  {"porcelain", porcelain, 0, 0.75F}, {"alabaster", alabaster, 0, 0.65F},
    {"pearl", pearl, 0, 0.85F}, {"neon", neon, 0.4F, 0.25F, 1.7},   {"ink", ink, 0, 0.3F, 1.5},
    {"wash", wash, 0, 0.1F},    {"glass", glass, 0, 0.8F}};

std::shared_ptr<const Material> made(const MaterialRecipe& recipe) {
  auto material =
      std::make_shared<Material>(Material{.shadows = recipe.shadows, .dustiness = recipe.dustiness});
  const auto coordinate = [](int index) { return 2 * static_cast<float>(index) / (Material::kSide - 1) - 1; };
  for (int row = 0; row < Material::kSide; ++row) {
    for (int column = 0; column < Material::kSide; ++column) {
      const float scale = 1 / std::max(std::hypot(coordinate(column), coordinate(row)), 1.0F);
      const float x = coordinate(column) * scale;
      const float y = coordinate(row) * scale;
      const auto [tint, gleam] = recipe.reflect({x, y, std::sqrt(std::max(1 - x * x - y * y, 0.0F))});
      const float colored = gleam * recipe.metal;
      material->reflections.push_back(
          Material::packed({{tint.r + colored, tint.g + colored, tint.b + colored}, gleam - colored}));
    }
  }
  return material;
}

}  // namespace

std::shared_ptr<const Material> builtInMaterial(std::string_view name) {
  static Memo<std::string_view, std::shared_ptr<const Material>> materials;
  for (const MaterialRecipe& recipe : kRecipes) {
    if (recipe.name == lowercase(name)) return materials.get(recipe.name, [&] { return made(recipe); });
  }
  return nullptr;
}

std::vector<std::string> builtInMaterialNames() {
  std::vector<std::string> names;
  for (const MaterialRecipe& recipe : kRecipes) names.emplace_back(recipe.name);
  return names;
}

}  // namespace tetrazoom
