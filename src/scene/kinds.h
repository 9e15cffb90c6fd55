// The kinds of value that a row of the table can have.
#pragma once

#include "scene/table.h"

namespace tetrazoom::kinds {

/// These keep to the row's range. A count may also be `auto`, and a share `off`.
extern const ValueKind kNumber, kNumberOrAuto, kInteger, kCount, kShare;
/// Held as its ln, and with a range of powers of ten.
extern const ValueKind kMagnitude;
/// Seconds. A moment or a length of the film may also be given in beats or bars.
extern const ValueKind kTime, kMoment, kLength;
extern const ValueKind kAngle, kRate, kTempo, kSize, kSwitch, kChoice, kCodec, kTransfer, kLabel;
/// A name is held as a key would be spelt, and some choices as a list.
extern const ValueKind kName, kSomeChoices, kLayerValue;
extern const ValueKind kPoint, kParameter, kColor, kBackground, kPalette, kMaterial;
/// Lists, whose length keeps to the range. A polynomial is held as its roots.
extern const ValueKind kRoots, kPolynomial, kPins, kPointsOrFormula, kLabels, kTurns;
/// A font is held as its name, or as the whole path of its file.
extern const ValueKind kSpot, kFont, kArtwork;

}  // namespace tetrazoom::kinds
