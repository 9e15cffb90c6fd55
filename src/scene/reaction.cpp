#include "scene/reaction.h"

#include "scene/table.h"

namespace tetrazoom {

Value Reaction::moved(const Value& value, double height) const {
  if (const auto* point = std::get_if<CValue>(&value))
    return CValue{point->point + BigComplex(amount * height)};
  const double number = std::get<double>(value), change = amount.real() * height;
  const ValueSpec& spec = keyOfTrack(track);
  // The radius and the bailout are held as their logarithms.
  if (spec.blend == Blend::Camera) return number + change * kLn2;
  if (spec.spoils == Spoils::Sweep) return std::clamp(number * std::exp2(change), 1e-3, spec.most * kLn10);
  return std::clamp(spec.blend == Blend::Logarithmic ? number * std::exp2(change) : number + change,
                    spec.least, spec.most);
}

}  // namespace tetrazoom
