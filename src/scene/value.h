// The values of a scene, and their course through time.
#pragma once

#include <map>
#include <variant>

#include "scene/keys.h"
#include "support/assert.h"

namespace tetrazoom {

class Artwork;
struct Formula;
struct Layer;

/// A value of c or of a parameter. That of c may have been given by its place in a bulb of the parameter
/// plane.
struct CValue {
  BigComplex point;
  int bulb = 0;  ///< 0 for none.
  double turns = 0, radius = 1;
  friend bool operator==(const CValue&, const CValue&) = default;
};

/// Where an overlay goes in the frame.
struct Spot {
  /// From 0 (left, top) to 1 (right, bottom).
  Complex at;
  /// 0 for one of the nine named places, in which it keeps inside a margin. 1 where `at` is its own middle.
  double freedom = 0;
  friend bool operator==(const Spot&, const Spot&) = default;
};

/// The first kind stands for `auto`, or for no value. A choice is held as its name.
using Value =
    std::variant<std::monostate, bool, double, std::string, Fraction, Size, Rgb, PaletteMix, MaterialMix,
                 BigComplex, CValue, std::vector<Complex>, std::vector<BigComplex>, std::vector<std::string>,
                 std::vector<Fraction>, std::vector<Pin>, Spot, std::shared_ptr<const Artwork>>;

/// The values of one section, or of one moment. Code names them by their handles in keys.h; only what walks
/// the table goes by a row's name.
class Values {
 public:
  void set(const std::string& name, Value value) { values_[name] = std::move(value); }
  [[nodiscard]] const Value& at(const std::string& name) const {
    static const Value none;
    const auto found = values_.find(name);
    return found == values_.end() ? none : found->second;
  }
  /// Even if to `auto`.
  [[nodiscard]] bool isSet(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] bool has(const std::string& name) const { return at(name).index() != 0; }
  void set(const char* name, Value value) = delete;
  void at(const char* name) const = delete;
  void isSet(const char* name) const = delete;
  void has(const char* name) const = delete;

  template <class Type>
  [[nodiscard]] const Type& get(ValueKey<Type> key) const {
    const Type* value = std::get_if<Type>(&at(key));
    TETRAZOOM_ASSERT(value != nullptr);
    return *value;
  }
  template <class Type>
  [[nodiscard]] Type getOr(ValueKey<Type> key, std::type_identity_t<Type> otherwise) const {
    return has(key) ? get(key) : std::move(otherwise);
  }
  [[nodiscard]] int integer(ValueKey<double> key) const { return static_cast<int>(std::lround(get(key))); }
  /// Whether a choice is there, and is that one.
  [[nodiscard]] bool is(ValueKey<std::string> key, std::string_view choice) const {
    return has(key) && get(key) == choice;
  }

  // What the reader makes of a scene's keys:
  /// Of `type`, `formula` and `z0`.
  std::shared_ptr<const Formula> formula;
  /// A material at any moment is not `flat`.
  bool hasMaterial = false;
  /// At some moment it has a tilt, shadows or an aperture, so its samples need heights.
  bool isLandscape = false;
  /// At some moment its background is transparent, or that of one of its shots is.
  bool isTransparent = false;
  /// Null if there are none.
  std::shared_ptr<const std::vector<Layer>> layers;

 private:
  std::map<std::string, Value> values_;
};

enum class Ease : uint8_t { Smooth, Linear, In, Out, Hold };

template <class Type>
struct Key {
  double time = 0;
  Type value{};
  Ease ease = Ease::Smooth;  ///< Of the way into this key.
};
template <class Type>
using Track = std::vector<Key<Type>>;

/// By the name of their key. Each has at least one key, and the values of one are all of one kind.
using Tracks = std::map<std::string, Track<Value>>;

template <class Type>
Track<Type> trackOf(const Track<Value>& track) {
  Track<Type> typed;
  for (const Key<Value>& key : track) typed.push_back({key.time, std::get<Type>(key.value), key.ease});
  return typed;
}

}  // namespace tetrazoom
