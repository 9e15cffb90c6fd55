// The values of a scene, and their course through time.
#pragma once

#include <map>
#include <variant>

#include "numeric/big.h"
#include "palette/material.h"
#include "shading/step_scale.h"
#include "support/assert.h"
#include "support/quantities.h"

namespace tetrazoom {

struct Formula;

/// A value of c or of a parameter. That of c may have been given by its place in a bulb of the parameter
/// plane.
struct CValue {
  BigComplex point;
  int bulb = 0;  ///< 0 for none.
  double turns = 0, radius = 1;
  friend bool operator==(const CValue&, const CValue&) = default;
};

/// The first kind stands for `auto`, or for no value. A choice is held as its name.
using Value =
    std::variant<std::monostate, bool, double, std::string, Fraction, Size, Rgb, PaletteMix, MaterialMix,
                 BigComplex, CValue, std::vector<Complex>, std::vector<BigComplex>, std::vector<std::string>,
                 std::vector<Fraction>, std::vector<Pin>, std::shared_ptr<const Formula>>;

/// Values by the name of their key.
class Values {
 public:
  void set(const std::string& name, Value value) { values_[name] = std::move(value); }
  [[nodiscard]] const Value& at(std::string_view name) const {
    static const Value none;
    const auto found = values_.find(name);
    return found == values_.end() ? none : found->second;
  }
  /// Even if to `auto`.
  [[nodiscard]] bool isSet(std::string_view name) const { return values_.contains(name); }
  [[nodiscard]] bool has(std::string_view name) const { return at(name).index() != 0; }

  template <class Type>
  [[nodiscard]] const Type& get(std::string_view name) const {
    TETRAZOOM_ASSERT(std::holds_alternative<Type>(at(name)));
    return std::get<Type>(at(name));
  }
  template <class Type>
  [[nodiscard]] Type getOr(std::string_view name, Type otherwise) const {
    return has(name) ? get<Type>(name) : std::move(otherwise);
  }
  [[nodiscard]] double number(std::string_view name) const { return get<double>(name); }
  [[nodiscard]] int integer(std::string_view name) const {
    return static_cast<int>(std::lround(number(name)));
  }
  [[nodiscard]] const std::string& text(std::string_view name) const { return get<std::string>(name); }
  /// Whether a choice is there, and is that one.
  [[nodiscard]] bool is(std::string_view name, std::string_view choice) const {
    return has(name) && text(name) == choice;
  }

 private:
  std::map<std::string, Value, std::less<>> values_;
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
using Tracks = std::map<std::string, Track<Value>, std::less<>>;

template <class Type>
Track<Type> trackOf(const Track<Value>& track) {
  Track<Type> typed;
  for (const Key<Value>& key : track) typed.push_back({key.time, std::get<Type>(key.value), key.ease});
  return typed;
}

}  // namespace tetrazoom
