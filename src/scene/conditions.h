// What rows of the table ask of the rest of a scene: conditions, defaults that depend on it, and checks.
#pragma once

#include "scene/scene.h"

namespace tetrazoom::conditions {

/// The formulas that `accepts`, and with `plane` only there.
Condition forFormulas(const std::function<bool(const Formula&)>& accepts, std::optional<Plane> plane = {});
/// A key of the row's own section is, or is not, that choice.
Condition when(ValueKey<std::string> key, const std::string& choice);
Condition unless(ValueKey<std::string> key, const std::string& choice);
/// The colour modes, or the overlays, that list this key.
Condition forModesWith(const std::string& key);
Condition forOverlaysWith(const std::string& key);
Condition forSumsWith(const std::string& key);
Condition takesLayers();
Condition both(const Condition& first, const Condition& second);
Condition onPlane(Plane plane);
Condition glows();
/// Orbits are followed, and not traced backwards; and they may escape, too.
Condition iterates();
Condition escapes();
Condition forTypedFormulas();

Value usualPlane(const Context& context);
Value usualBailout(const Context& context);
Value usualAttractors(const Context& context);
Value usualRoots(const Context& context);
Value usualLimit(const Context& context);
Value usualMode(const Context& context);
Value usualPalette(const Context& context);
Value usualBackground(const Context& context);
Value usualMaterial(const Context& context);
Value usualSpan(const Context& context);
Value usualDensity(const Context& context);
Value usualWhere(const Context& context);
Value usualCenter(const Context& context);
Value usualRadius(const Context& context);
Value usualPosition(const Context& context);
Value usualBox(const Context& context);

void checkPlane(const Context& context, const Value& plane);
void checkTest(const Context& context, const Value& test);
void checkBailout(const Context& context, const Value& logBailout);
void checkLimit(const Context& context, const Value& limit);
void checkMode(const Context& context, const Value& mode);
void checkRadius(const Context& context, const Value& logRadius);
void checkDuration(const Context& context, const Value& seconds);
void checkDirection(const Context& context, const Value& direction);
void checkEnd(const Context& context, const Value& end);
void checkText(const Context& context, const Value& text);
void checkAt(const Context& context, const Value& at);
void checkLabels(const Context& context, const Value& labels);

}  // namespace tetrazoom::conditions
