#include "scene/table.h"

#include "scene/conditions.h"
#include "scene/film.h"
#include "scene/kinds.h"
#include "scene/limits.h"
#include "scene/looks.h"
#include "scene/overlay_types.h"

namespace tetrazoom {
namespace {

using namespace conditions;
using namespace kinds;

template <class Rows>
std::vector<std::string> namesOf(const Rows& rows) {
  std::vector<std::string> names(rows.size());
  std::ranges::transform(rows, names.begin(), [](const auto& row) { return std::string(row.name); });
  return names;
}

Value noValue(const Context& /*context*/) { return {}; }

std::vector<ValueSpec> rows() {
  const Condition hasInsetIfAnOrbit{
      "an orbit only in an inset", [](const Context& context) {
        return !context.own.is(keys::kType, "orbit") ||
               (context.scene.rule.plane == Plane::Parameter && context.own.get(keys::kInset));
      }};
  // clang-format off
  return {
    {.section = "scene", .name = "version", .kind = {"number"}, .help = "The format version.", .usual = "1"},
    {.section = "scene", .name = "fractal", .kind = {"formula"}, .help = "The formula, or just its `type`."},
    {.section = "scene", .name = "color", .kind = {"color"}, .help = "The colouring."},
    {.section = "scene", .name = "video", .kind = {"video"}, .help = "Size, rate and encoding."},
    {.section = "scene", .name = "keyframes", .kind = {"keyframe[]"},
     .help = "Values that change with time, in order."},
    {.section = "scene", .name = "shots", .kind = {"takes"},
     .help = "In place of `fractal` and `color`: the scenes of a [film](films.md), in order."},
    {.section = "scene", .name = "overlays", .kind = {"overlay[]"}, .help = "Drawings over the picture."},
    {.section = "scene", .name = "audio", .kind = {"sound"},
     .help = "A sound file, trimmed and faded to the video."},
    {.section = "scene", .name = "react", .kind = {"reaction[]"}, .help = "Values that [follow the music](music.md)."},
    {.section = "scene", .name = "heard", .kind = {"record"},
     .help = "What the picture takes from the music. tetrazoom adds it to the scene that a video or image carries."},
    {.section = "scene", .name = "variations", .kind = {"matrix"},
     .help = "Keys with lists of values; batch renders every combination."},

    {.section = "fractal", .name = keys::kType, .kind = kChoice, .help = "The formula. `mandelbrot` is `quadratic`, and `julia` is that on the dynamic plane.",
     .choices = formulaNames()},
    {.section = "fractal", .name = "formula", .kind = {"text"},
     .help = "In place of `type`: the next z, as a [formula](formulas.md) of z, c and the parameters."},
    {.section = "fractal", .name = "setup", .kind = {"text"},
     .help = "With `formula`: [statements that run once](formulas.md#setup-and-memory) for each orbit, before its first step."},
    {.section = "fractal", .name = "escape", .kind = {"text"},
     .help = "With `formula`: a [condition that ends an orbit](formulas.md#a-test-of-your-own), such as `abs(im(z)) > 50`."},
    {.section = "fractal", .name = "parameters", .kind = {"numbers"},
     .help = "Complex numbers by name, for the formula. A keyframe may name any of them.", .blend = Blend::Flight},
    {.section = "fractal", .name = keys::kPlane, .kind = kChoice,
     .help = "Whether a pixel is c or the starting point. The dynamic plane needs `c`.",
     .usual = {"parameter, if there is one", usualPlane}, .choices = {"parameter", "dynamic"},
     .check = checkPlane},
    {.section = "fractal", .name = "z0", .kind = {"complex"},
     .help = "Where orbits start: a number, or a formula of c and the parameters.", .usual = {"by formula", nullptr},
     .applies = forFormulas(&Formula::takesC, Plane::Parameter)},
    {.section = "fractal", .name = keys::kTest, .kind = kChoice,
     .help = "What ends an orbit. `cycle`, Moler's test, is only for tetration and exp. It compares each value from z₁ on with earlier "
             "ones, and the period is the fewest steps back to a match. An orbit escapes when it overflows a double.",
     .usual = "escape", .choices = {"escape", "cycle"},
     .applies = forFormulas(std::not_fn(&Formula::takesRoots)), .check = checkTest},
    {.section = "fractal", .name = keys::kMethod, .kind = kChoice,
     .help = "How a Julia set is drawn. `escape` follows each pixel's orbit. The others plot preimages of −β, where β is a repelling "
             "fixed point (inverse iteration).", .usual = "escape",
     .choices = {"escape", "random", "tree", "hits", "derivative"},
     .applies = forFormulas(&Formula::hasInverseIteration, Plane::Dynamic)},
    {.section = "fractal", .name = keys::kC, .kind = kParameter,
     .help = "The parameter: a complex number, or a place in a bulb. Between two keys in one bulb, it "
             "moves by angle and radius.",
     .blend = Blend::Flight, .applies = forFormulas(&Formula::takesC, Plane::Dynamic)},
    {.section = "fractal", .name = keys::kIterations, .kind = kCount,
     .help = "The most steps of an orbit. One that is undecided by then gets the background.",
     .usual = "auto", .least = 1, .most = limits::kIterations, .handy = {10, 1e5}, .blend = Blend::Linear,
     .applies = iterates()},
    {.section = "fractal", .name = keys::kGrowth, .kind = kChoice,
     .help = "How keyframes move `iterations`: by equal steps, or by equal factors, in which a fractal develops evenly.",
     .usual = "linear", .choices = {"linear", "geometric"}, .applies = iterates()},
    {.section = "fractal", .name = keys::kBailout, .kind = kMagnitude,
     .help = "An orbit escapes at the least n with |zₙ| above it. Between keyframes its exponent moves by equal factors: halfway from 1e10 to 1e1000 is 1e100.",
     .usual = {"1e10, but for [some typed formulas](formulas.md#what-is-chosen-for-you)", usualBailout},
     .least = -kInfinity, .most = limits::kBailoutDigits, .handy = {1, 1e4}, .blend = Blend::Logarithmic,
     .spoils = Spoils::Sweep, .applies = escapes(), .check = checkBailout},
    {.section = "fractal", .name = keys::kTolerance, .kind = kNumber, .help = "How near counts as a match.",
     .usual = "1e-4", .least = 1e-15, .most = 1, .blend = Blend::Logarithmic,
     .applies = when(keys::kTest, "cycle")},
    {.section = "fractal", .name = keys::kHistory, .kind = kInteger,
     .help = "How many earlier iterates are compared.", .usual = "40", .least = 1, .most = limits::kHistory,
     .blend = Blend::Linear, .applies = when(keys::kTest, "cycle")},
    {.section = "fractal", .name = keys::kPolynomial, .kind = kPolynomial,
     .help = "In place of `roots`: the coefficients, highest power first. Its roots are numbered by "
             "argument in turns, then by modulus.",
     .least = 2, .most = limits::kDegree + 1, .applies = forFormulas(&Formula::takesRoots)},
    {.section = "fractal", .name = keys::kRoots, .kind = kRoots, .help = "The roots, with repeats.",
     .usual = {"those of z³ − 1", usualRoots}, .least = 1, .most = limits::kDegree, .blend = Blend::Linear,
     .applies = forFormulas(&Formula::takesRoots)},
    {.section = "fractal", .name = keys::kLimit, .kind = kNumber,
     .help = "For `random` the points (2e6), for `tree` the depth (20), for `hits` the hits in a cell "
             "(4), and for `derivative` the cut-off (2e4).",
     .usual = {"by method", usualLimit}, .least = 1, .most = 1e9, .blend = Blend::Logarithmic,
     .applies = unless(keys::kMethod, "escape"), .check = checkLimit},
    {.section = "fractal", .name = keys::kSeed, .kind = kInteger, .help = "The seed of the random walk.",
     .usual = "1", .least = 0, .most = 0x1p52, .handy = {0, 100}, .applies = when(keys::kMethod, "random")},

    {.section = "bulb", .name = keys::kBulb, .kind = kChoice,
     .help = "1 or cardioid for the main basin. For z² + c, 2 is the period-2 disc.", .usual = "1",
     .choices = {"1", "2", "cardioid"}},
    {.section = "bulb", .name = keys::kAngle, .kind = kNumber,
     .help = "The internal angle in turns, such as 1/3.", .usual = "0", .least = -1e6, .most = 1e6},
    {.section = "bulb", .name = keys::kRadius, .kind = kNumber,
     .help = "The internal radius: 0 at the centre, 1 at the edge.", .usual = "1", .least = 0, .most = 100},

    {.section = "color", .name = keys::kLook, .kind = kChoice,
     .help = "Defaults for the other keys of `color`; any key overrides it.", .choices = namesOf(looks()),
     .blend = Blend::Look, .spoils = Spoils::Colors, .startsAsGiven = true},
    {.section = "color", .name = keys::kMode, .kind = kChoice, .help = "What a colour shows.",
     .usual = {"the first that applies", usualMode}, .choices = namesOf(colorModes()),
     .applies = iterates(), .check = checkMode},
    {.section = "color", .name = keys::kPalette, .kind = kPalette,
     .help = "A name, a file, a list of colours, or a mapping.", .usual = {"by mode", usualPalette},
     .blend = Blend::CrossFade, .spoils = Spoils::Colors},
    {.section = "color", .name = keys::kBasins, .kind = kPalette,
     .help = "The palette for orbits that settle into a cycle. On `exp` it is for orbits that [fall close to 0](looks.md#light-and-material).",
     .usual = "lagoon", .blend = Blend::CrossFade, .spoils = Spoils::Colors,
     .applies = forModesWith("basins")},
    {.section = "color", .name = keys::kBackground, .kind = kinds::kBackground,
     .help = "The colour of dust, shadow and undecided points, or [`transparent`](data.md#alpha).", .usual = {"by mode", usualBackground},
     .blend = Blend::CrossFade, .spoils = Spoils::Colors},
    {.section = "color", .name = keys::kSpan, .kind = kNumberOrAuto,
     .help = "Steps in one turn of the palette; `auto` fits it to the steps in view. "
             "With mode `steps` and at most 64 iterations, the default"
             " spreads them over the palette once.",
     .usual = {"by formula", usualSpan}, .least = 1, .most = 1e7, .handy = {2, 1000}, .blend = Blend::Logarithmic,
     .spoils = Spoils::Texels, .applies = forModesWith("span")},
    {.section = "color", .name = keys::kPins, .kind = kPins,
     .help = "With `span: auto`: [steps whose colours stay](looks.md#span-and-cycle) however the film changes, each as `[step, turns]`.",
     .most = 10000, .applies = forModesWith("span")},
    {.section = "color", .name = keys::kCycle, .kind = kNumber,
     .help = "Turns of the palette a second, added to `palette_offset`.", .usual = "0", .least = -100, .most = 100, .handy = {-1, 1},
     .blend = Blend::Linear, .spoils = Spoils::Colors, .startsAsGiven = true},
    {.section = "color", .name = keys::kMaterial, .kind = kMaterial,
     .help = "How surfaces take the light: " + joined(builtInMaterialNames(), ", ") + ", or the file of a matcap.",
     .usual = {"`flat`; with `light` or `basin_material`, `gloss`", usualMaterial}, .blend = Blend::CrossFade,
     .spoils = Spoils::Colors, .applies = forModesWith("material")},
    {.section = "color", .name = keys::kBasinMaterial, .kind = kMaterial,
     .help = "The same for `basins`; by default `material`.", .blend = Blend::CrossFade,
     .spoils = Spoils::Colors, .applies = both(forModesWith("material"), forModesWith("basins"))},
    {.section = "color", .name = keys::kLight, .kind = kAngle,
     .help = "Where the light comes from: degrees, anticlockwise from the frame's right.", .usual = "135",
     .blend = Blend::Linear, .spoils = Spoils::Colors, .applies = forModesWith("material")},
    {.section = "color", .name = keys::kInside, .kind = kChoice,
     .help = "With `time`, points that settle are coloured by how long they take.", .usual = "background",
     .choices = {"background", "time"}, .applies = forModesWith("inside")},
    {.section = "color", .name = keys::kDust, .kind = kChoice,
     .help = "Detail finer than a pixel fades to the background, or glows in its mean colour with a halo round "
             "basins. `calm` is a glow with less speckle. By default relief fades it, and other modes leave it as it is.",
     .choices = {"background", "glow", "calm"}, .applies = both(forModesWith("dust"), unless(keys::kInside, "time"))},
    {.section = "color", .name = keys::kGlow, .kind = kNumber,
     .help = "How far glowing dust is from the background towards its full colour.", .usual = "0.06", .least = 0,
     .most = 1, .blend = Blend::Linear, .spoils = Spoils::Colors, .applies = glows()},
    {.section = "color", .name = keys::kSettle, .kind = kNumber,
     .help = "Counts an orbit as settled once it has drawn its neighbours closer by e to this power, even if they would part again. "
             "For tetration that counts from where they were furthest apart. Basins are then equally large at every depth, but hide "
             "the detail in them.",
     .least = 4, .most = 500, .blend = Blend::Linear,
     .applies = both(forModesWith("settle"), forFormulas(&Formula::takesC))},
    {.section = "color", .name = keys::kAttractors, .kind = kSwitch,
     .help = "An orbit that [converges to a fixed point](formulas.md#formulas-that-converge) has that point's colour from `palette`.",
     .usual = {"for a formula that finds roots, unless `basins`, `settle` or `layers` is given", usualAttractors},
     .applies = both(forModesWith("attractors"), forTypedFormulas())},
    {.section = "color", .name = keys::kCurves, .kind = kSwitch, .help = "Level curves between the steps.",
     .usual = "false", .applies = forModesWith("curves")},
    {.section = "color", .name = keys::kShading, .kind = kSwitch,
     .help = "Darkens points that take many steps to reach their root. `false` is quicker, since areas that provably share a root are "
             "not computed point by point.",
     .usual = "true", .applies = forModesWith("shading")},
    {.section = "color", .name = "layers", .kind = {"layer[]"},
     .help = "[Layers](layers.md), painted in order over what `mode` draws. They replace the look's own.",
     .most = limits::kLayers, .applies = takesLayers()},
    {.section = "color", .name = keys::kDrift, .kind = kNumber,
     .help = "Turns of the layers' palettes for each tenfold zoom.", .usual = "0", .least = -100, .most = 100,
     .handy = {-0.5, 0.5}, .applies = takesLayers()},
    {.section = "color", .name = keys::kExposure, .kind = kNumber,
     .help = "In stops: each doubles the light. At −12 the picture is black.", .usual = "0", .least = -30, .most = 30, .handy = {-6, 6},
     .blend = Blend::Linear, .spoils = Spoils::Colors, .startsAsGiven = true},
    {.section = "color", .name = keys::kBloom, .kind = kShare, .help = "How much bright parts gleam.", .usual = "0",
     .least = 0, .most = 1, .blend = Blend::Linear, .spoils = Spoils::Colors, .startsAsGiven = true},
    {.section = "color", .name = keys::kHeight, .kind = kNumber, .help = "Scales the relief of a [landscape](landscapes.md); 1 is natural.",
     .usual = "1", .least = 0, .most = 8, .handy = {0, 3}, .blend = Blend::Linear, .spoils = Spoils::Colors, .startsAsGiven = true,
     .applies = takesLayers()},
    {.section = "color", .name = keys::kShadows, .kind = kNumberOrAuto, .help = "How dark cast shadows and hollows are.",
     .usual = {"0 from straight above, and 0.8 from a tilt of 30°", noValue}, .least = 0, .most = 1, .blend = Blend::Linear,
     .spoils = Spoils::Colors, .startsAsGiven = true, .applies = takesLayers()},
    {.section = "color", .name = keys::kSun, .kind = kAngle, .help = "The light's elevation in degrees. A low one casts long shadows.",
     .usual = "25", .least = 1, .most = 90, .blend = Blend::Linear, .spoils = Spoils::Colors, .startsAsGiven = true, .applies = takesLayers()},
    {.section = "color", .name = keys::kHaze, .kind = kShare, .help = "How soon distant ground fades to the background.",
     .usual = "0.2", .least = 0, .most = 1, .blend = Blend::Linear, .spoils = Spoils::Colors, .startsAsGiven = true, .applies = takesLayers()},

    {.section = "layer", .name = keys::kValue, .kind = kLayerValue,
     .help = "What it shows: a sum, a channel, or a formula of the channels."},
    {.section = "layer", .name = keys::kName, .kind = kName, .help = "What keyframes call it.",
     .usual = {"its `value`, or else its place in the list, from 1", noValue}},
    {.section = "layer", .name = keys::kOf, .kind = kLabel, .help = "A formula of z, w and c. Its real part counts.",
     .applies = forSumsWith("of")},
    {.section = "layer", .name = keys::kDensity, .kind = kInteger, .help = "How many stripes or lines go round 0.",
     .usual = {"by value", usualDensity}, .least = 1, .most = 32, .applies = forSumsWith("density")},
    {.section = "layer", .name = keys::kShape, .kind = kChoice, .help = "The circle has the radius 1.", .usual = "point",
     .choices = {"point", "line", "cross", "circle"}, .applies = forSumsWith("shape")},
    {.section = "layer", .name = keys::kTrapAt, .kind = kinds::kPoint, .help = "The middle of the trap.", .usual = "0",
     .applies = forSumsWith("at")},
    {.section = "layer", .name = keys::kWidth, .kind = kNumber, .help = "Scales its lines, or its trap.", .usual = "1",
     .least = 0.01, .most = 100, .handy = {0.1, 5}, .applies = forSumsWith("width")},
    {.section = "layer", .name = keys::kPalette, .kind = kPalette, .help = "As under `color`.",
     .usual = {"the scene's; on basins alone, `basins`", noValue}, .blend = Blend::CrossFade, .spoils = Spoils::Colors, .startsAsGiven = true},
    {.section = "layer", .name = keys::kSpan, .kind = kNumberOrAuto,
     .help = "The values in one turn of the palette; `auto` fits it to those in view.", .usual = "auto",
     .least = 1e-9, .most = 1e12, .handy = {0.1, 100}},
    {.section = "layer", .name = keys::kOffset, .kind = kNumber, .help = "In turns of the palette.",
     .usual = "0", .least = -1e9, .most = 1e9, .handy = {-1, 1}, .blend = Blend::Linear, .spoils = Spoils::Colors,
     .startsAsGiven = true},
    {.section = "layer", .name = keys::kCycles, .kind = kSwitch,
     .help = "Whether `palette_offset`, `cycle` and `drift` turn its palette too.", .usual = "true"},
    {.section = "layer", .name = keys::kWhere, .kind = kSomeChoices,
     .help = "One or a list. Petals are all points that escape, and dust is detail finer than a pixel.",
     .usual = {"by value", usualWhere}, .choices = {"petals", "basins", "dust"}},
    {.section = "layer", .name = keys::kBlend, .kind = kChoice,
     .help = "How it joins what lies below. `add` and `screen` give light of their own.", .usual = "normal",
     .choices = {"normal", "add", "multiply", "screen", "overlay"}},
    {.section = "layer", .name = keys::kOpacity, .kind = kShare, .help = "How much of it shows.", .usual = "1", .least = 0,
     .most = 1, .blend = Blend::Linear, .spoils = Spoils::Colors, .startsAsGiven = true},
    {.section = "layer", .name = keys::kEmboss, .kind = kShare,
     .help = "How far its value raises the surface, or below 0 sinks it.", .usual = "0", .least = -4, .most = 4,
     .handy = {-1, 1}, .blend = Blend::Linear, .spoils = Spoils::Colors, .startsAsGiven = true},

    {.section = "palette", .name = "name", .kind = {"text"}, .help = "A built-in palette, or a file."},
    {.section = "palette", .name = "file", .kind = {"text"},
     .help = "A palette file, relative to the scene."},
    {.section = "palette", .name = "gradient", .kind = {"text"}, .help = "Which gradient of a .ugr file."},
    {.section = "palette", .name = "colors", .kind = {"rgbs"}, .help = "A list of colours."},
    {.section = "palette", .name = "repeat", .kind = {"number"},
     .help = "How many times the colours repeat."},
    {.section = "palette", .name = "reverse", .kind = {"boolean"}, .help = "Last colour first."},
    {.section = "palette", .name = "channels", .kind = {"text"},
     .help = "Where red, green and blue come from, such as bgr."},
    {.section = "palette", .name = "cyclic", .kind = {"boolean"},
     .help = "The last colour leads into the first."},
    {.section = "palette", .name = "stepped", .kind = {"boolean"}, .help = "Colours are not blended."},

    {.section = "video", .name = keys::kSize, .kind = kSize, .help = "Such as 1920x1080, 720p or 4k.",
     .usual = "1920x1080"},
    {.section = "video", .name = keys::kFps, .kind = kRate, .help = "Frames a second. 29.97 means 30000/1001.",
     .usual = "30"},
    {.section = "video", .name = keys::kDuration, .kind = kMoment,
     .help = "The length; by default the last keyframe's time.", .check = checkDuration},
    {.section = "video", .name = keys::kCodec, .kind = kCodec,
     .help = "By default the first that fits the container, and that holds alpha if the scene has it.", .choices = namesOf(codecs())},
    {.section = "video", .name = keys::kCrf, .kind = kNumber,
     .help = "Lower is better and larger. The default and the greatest are the codec's.", .least = 0,
     .most = 63},
    {.section = "video", .name = keys::kPreset, .kind = kChoice,
     .help = "Slower presets give smaller files. x264's names serve h265, vp9 and av1 too.",
     .usual = "veryfast", .choices = presets()},
    {.section = "video", .name = keys::kBits, .kind = kChoice,
     .help = "Bits a channel; by default the codec's. Above 8, an image gets the most that its format holds, up to 16.",
     .choices = {"8", "10", "16"}},
    {.section = "video", .name = keys::kTransfer, .kind = kTransfer,
     .help = "The [transfer tag](scenes.md#the-transfer-tag): `bt709` for an upload, `srgb` for Apple's players. It changes no pixel.",
     .usual = "bt709", .choices = {"bt709", "srgb"}},
    {.section = "video", .name = keys::kSamples, .kind = kCount,
     .help = "Orbits a pixel. `auto` takes about 4 and interpolates smooth areas. With 1, each pixel shows just "
             "the orbit at its centre, unsmoothed, if the camera never moves or with `--direct`. Above 16, every frame "
             "is computed afresh.",
     .usual = "auto", .least = 1, .most = limits::kSamples},
    {.section = "video", .name = keys::kShutter, .kind = kShare,
     .help = "Motion blur: the part of a frame's time that it shows.", .usual = "0", .least = 0, .most = 1},

    {.section = "keyframe", .name = "time", .kind = kMoment, .help = "Such as 12.5, 90s, 1:30, [`beat 32` or `bar 9`](music.md)."},
    {.section = "keyframe", .name = "ease", .kind = kChoice,
     .help = "The way into this keyframe; `hold` is a cut.", .usual = "smooth",
     .choices = {"smooth", "linear", "in", "out", "hold"}},
    {.section = "keyframe", .name = keys::kCenter, .kind = kinds::kPoint,
     .help = "The middle of the frame, with any number of digits.",
     .usual = {"the overview's", usualCenter}, .blend = Blend::Camera, .spoils = Spoils::View},
    {.section = "keyframe", .name = keys::kRadius, .kind = kMagnitude,
     .help = "Half the frame's shorter side. Between keyframes it moves by equal factors.", .usual = {"the overview's", usualRadius},
     .least = -limits::kDepth, .most = 30, .blend = Blend::Camera, .spoils = Spoils::View,
     .check = checkRadius},
    {.section = "keyframe", .name = "zoom", .kind = {"number"},
     .help = "In place of `radius`: the magnification of the deep-zoom programs, 2 / radius."},
    {.section = "keyframe", .name = keys::kRotation, .kind = kAngle, .help = "In degrees.", .usual = "0",
     .blend = Blend::Linear, .spoils = Spoils::View},
    {.section = "keyframe", .name = keys::kStretch, .kind = kNumber,
     .help = "The frame [shows so many times more](scenes.md#stretch) of the plane along `stretch_angle`, and so many times less across it.",
     .usual = "1", .least = 1 / Skew::kMostFactor, .most = Skew::kMostFactor, .handy = {0.1, 10}, .blend = Blend::Logarithmic,
     .spoils = Spoils::View, .applies = escapes()},
    {.section = "keyframe", .name = keys::kStretchAngle, .kind = kAngle, .help = "In degrees from the real axis.", .usual = "0",
     .blend = Blend::Linear, .spoils = Spoils::View, .applies = escapes()},
    {.section = "keyframe", .name = keys::kTilt, .kind = kAngle,
     .help = "Degrees from straight down, for a [landscape](landscapes.md). The top of the frame recedes.", .usual = "0",
     .least = 0, .most = limits::kTilt, .blend = Blend::Linear, .spoils = Spoils::View, .applies = takesLayers()},
    {.section = "keyframe", .name = keys::kAperture, .kind = kShare,
     .help = "How fast the picture blurs before and behind the centre.", .usual = "0", .least = 0, .most = 1,
     .blend = Blend::Linear, .spoils = Spoils::Colors, .applies = takesLayers()},
    {.section = "keyframe", .name = keys::kPaletteOffset, .kind = kNumber,
     .help = "In turns of the palette; a change of 1 with `ease: linear` loops without a seam.",
     .usual = "0", .least = -1e9, .most = 1e9, .handy = {-2, 2}, .blend = Blend::Linear, .spoils = Spoils::Colors},
    {.section = "keyframe", .name = "layers", .kind = {"changes"},
     .help = "By a layer's name, those of its keys that move, as `{veins: {opacity: 1}}`."},
    {.section = "keyframe", .name = "overlays", .kind = {"moves"},
     .help = "The same by an overlay's name, as `{path: {steps: 60}}`."},

    {.section = "shot", .name = "scene", .kind = {"pane"}, .help = "A scene's file, relative to the film, or the scene itself."},
    {.section = "shot", .name = "panes", .kind = {"pane[]"}, .help = "In place of `scene`: several, side by side.",
     .least = 1, .most = limits::kPanes},
    {.section = "shot", .name = keys::kLink, .kind = kSwitch,
     .help = "The pane with a parameter plane gives its c to those with a dynamic plane.", .usual = "false"},
    {.section = "shot", .name = keys::kShotFrom, .kind = kTime, .help = "Where it starts, on its scene's clock.", .usual = "0"},
    {.section = "shot", .name = keys::kShotTo, .kind = kTime, .help = "Where it ends, on that clock.",
     .usual = {"the scene's end; a still lasts 5 s", noValue}},
    {.section = "shot", .name = keys::kDuration, .kind = kLength, .help = "In place of `to`: its length."},
    {.section = "shot", .name = keys::kEnd, .kind = kMoment, .help = "In place of `to`: where it ends on the film's clock, such as `bar 9`."},
    {.section = "shot", .name = keys::kDissolve, .kind = kLength, .help = "How long it overlaps the shot before.", .usual = "0"},
    {.section = "shot", .name = keys::kFadeIn, .kind = kLength, .help = "How long it takes to come from black.", .usual = "0"},
    {.section = "shot", .name = keys::kFadeOut, .kind = kLength, .help = "How long it takes to go to black.", .usual = "0"},

    {.section = "overlay", .name = keys::kType, .kind = kChoice, .help = "What to draw.",
     .choices = namesOf(overlayTypes())},
    {.section = "overlay", .name = keys::kName, .kind = kName, .help = "What keyframes call it.",
     .usual = {"its `type`, or else its place in the list, from 1", noValue}},
    {.section = "overlay", .name = keys::kStart, .kind = kMoment, .help = "When it starts to appear.", .usual = "0"},
    {.section = "overlay", .name = keys::kEnd, .kind = kMoment, .help = "When it is gone.", .check = checkEnd},
    {.section = "overlay", .name = keys::kFade, .kind = kLength, .help = "How long it takes to fade in and out.",
     .usual = {"0; in a video, 0.8 for a title and 0.4 for math", noValue}},
    {.section = "overlay", .name = keys::kColor, .kind = kColor, .help = "The colour of its lines and text.",
     .usual = "white", .blend = Blend::CrossFade, .applies = forOverlaysWith("color")},
    {.section = "overlay", .name = keys::kOpacity, .kind = kShare, .help = "How much of it shows.", .usual = "1", .least = 0,
     .most = 1, .blend = Blend::Linear},
    {.section = "overlay", .name = keys::kOverlaySize, .kind = kNumber, .help = "Scales it, or its lines and text.",
     .usual = "1", .least = 0.1, .most = 10, .blend = Blend::Logarithmic},
    {.section = "overlay", .name = keys::kInset, .kind = kSwitch,
     .help = "Whether the orbit goes in an inset, or lies over the plane itself.", .usual = "true", .blend = Blend::Step,
     .applies = both(forOverlaysWith("inset"), onPlane(Plane::Parameter))},
    {.section = "overlay", .name = keys::kPosition, .kind = kSpot,
     .help = "One of nine places, or its middle as `[x, y]`, from `[0, 0]` at the top left to `[1, 1]`.", .usual = {"by type", usualPosition},
     .choices = placeNames(), .blend = Blend::Linear, .applies = both(forOverlaysWith("position"), hasInsetIfAnOrbit)},
    {.section = "overlay", .name = keys::kAlign, .kind = kChoice,
     .help = "How its lines line up. At `[x, y]`, that side of the text lies on x.", .usual = {"by position", noValue},
     .choices = {"left", "center", "right"}, .blend = Blend::Step, .applies = forOverlaysWith("align")},
    {.section = "overlay", .name = keys::kText, .kind = kLabel, .help = "With [live values](overlays.md#live-values), such as {bailout}.",
     .blend = Blend::Step, .applies = forOverlaysWith("text"), .check = checkText},
    {.section = "overlay", .name = keys::kSubtitle, .kind = kLabel, .help = "A smaller line under the title.",
     .blend = Blend::Step, .applies = forOverlaysWith("subtitle")},
    {.section = "overlay", .name = keys::kFont, .kind = kFont,
     .help = "An installed font, such as `DejaVu Serif Bold`, or a font's file.", .usual = {"[by type](overlays.md#fonts)", noValue},
     .applies = forOverlaysWith("font")},
    {.section = "overlay", .name = keys::kBox, .kind = kSwitch, .help = "A panel behind the text, in place of a soft shadow.",
     .usual = {"only for a caption", usualBox}, .blend = Blend::Step, .applies = forOverlaysWith("box")},
    {.section = "overlay", .name = keys::kFile, .kind = kArtwork, .help = "A PNG or SVG file, relative to the scene.",
     .applies = forOverlaysWith("file")},
    {.section = "overlay", .name = keys::kWidth, .kind = kNumber, .help = "As a share of the frame's width.",
     .usual = {"that of a logo", noValue}, .least = 0.001, .most = 4, .handy = {0.02, 1}, .blend = Blend::Logarithmic, .applies = forOverlaysWith("width")},
    {.section = "overlay", .name = keys::kAt, .kind = kPointsOrFormula,
     .help = "The points to mark, or for a curve to join. A curve can instead be `main_basin`, or a formula of t (from 0 to 1), c and bailout.", .least = 1,
     .most = 10000, .blend = Blend::Flight, .applies = forOverlaysWith("at"), .check = checkAt},
    {.section = "overlay", .name = keys::kDrawn, .kind = kShare, .help = "How much of its length is drawn.", .usual = "1",
     .least = 0, .most = 1, .blend = Blend::Linear, .applies = forOverlaysWith("drawn")},
    {.section = "overlay", .name = keys::kFixedPoints, .kind = kInteger,
     .help = "Marks this many fixed points of the map, least repelling first.", .least = 0, .most = 1000, .blend = Blend::Linear,
     .applies = both(forOverlaysWith("fixed_points"), onPlane(Plane::Dynamic))},
    {.section = "overlay", .name = keys::kLabels, .kind = kLabels, .help = "A label for each point: first those of `at`, then the fixed points.", .least = 0,
     .most = 10000, .blend = Blend::Step, .applies = forOverlaysWith("labels"), .check = checkLabels},
    {.section = "overlay", .name = keys::kFrom, .kind = kParameter,
     .help = "Where an orbit or an arrow starts. For an orbit on a parameter plane it is c, by default the view's centre.",
     .blend = Blend::Flight, .applies = forOverlaysWith("from")},
    {.section = "overlay", .name = keys::kTip, .kind = kParameter, .help = "What the arrow points at.", .blend = Blend::Flight,
     .applies = forOverlaysWith("to")},
    {.section = "overlay", .name = keys::kSteps, .kind = kInteger, .help = "The length of the orbit.",
     .usual = "20", .least = 0, .most = 100000, .handy = {1, 500}, .blend = Blend::Linear, .applies = forOverlaysWith("steps")},
    {.section = "overlay", .name = keys::kDirection, .kind = kChoice, .help = "Images or preimages.",
     .usual = "forward", .choices = {"forward", "backward"}, .blend = Blend::Step,
     .applies = both(forOverlaysWith("direction"), forFormulas(std::not_fn(&Formula::takesRoots))), .check = checkDirection},
    {.section = "overlay", .name = keys::kBranch, .kind = kChoice,
     .help = "Which preimage is taken; the adjusted one is Jung's.", .usual = "principal",
     .choices = {"principal", "adjusted"}, .blend = Blend::Step,
     .applies = both(when(keys::kDirection, "backward"), forFormulas(&Formula::hasAdjustedBranch))},
    {.section = "overlay", .name = keys::kSmooth, .kind = kSwitch,
     .help = "Joins the orbit by its continuous iterates, where they are defined.", .usual = "false", .blend = Blend::Step,
     .applies = both(both(forOverlaysWith("smooth"), when(keys::kDirection, "forward")), forFormulas(std::not_fn(&Formula::takesRoots)))},
    {.section = "overlay", .name = keys::kAngles, .kind = kTurns,
     .help = "External angles in turns, such as 1/7.", .least = 1, .most = 256, .blend = Blend::Step,
     .applies = both(forOverlaysWith("angles"), forFormulas(&Formula::rays))},

    {.section = "audio", .name = "file", .kind = {"text"}, .help = "The sound file, relative to the scene."},
    {.section = "audio", .name = keys::kStart, .kind = kTime, .help = "How much of it to skip.", .usual = "0"},
    {.section = "audio", .name = keys::kFadeIn, .kind = kTime, .help = "How long it takes to fade in.",
     .usual = "0"},
    {.section = "audio", .name = keys::kFadeOut, .kind = kTime, .help = "How long it takes to fade out.",
     .usual = "1"},
    {.section = "audio", .name = keys::kTempo, .kind = kinds::kTempo, .help = "Beats a minute, as an even grid in place of those that are heard.",
     .least = 20, .most = 600, .handy = {60, 200}},
    {.section = "audio", .name = keys::kFirstBeat, .kind = kTime, .help = "The time in the file at which the first beat and the first bar start."},
    {.section = "audio", .name = keys::kBeatsPerBar, .kind = kCount, .help = "In place of the three or four that are heard.",
     .least = 1, .most = 32, .handy = {2, 8}},

    {.section = "reaction", .name = keys::kKey, .kind = kLabel,
     .help = "Any number that can be keyframed, such as `exposure` or `layers.veins.opacity`; or `speed` or `zoom`."},
    {.section = "reaction", .name = keys::kTo, .kind = kChoice, .help = "What it follows.", .usual = "beat",
     .choices = {"beat", "bar", "loudness", "bass", "mid", "treble"}},
    {.section = "reaction", .name = keys::kAmount, .kind = kinds::kPoint, .help = "What is [added at a peak](music.md#react).", .usual = "0.5",
     .handy = {-2, 2}},
    {.section = "reaction", .name = keys::kDecay, .kind = kLength, .help = "How long it takes to fall to about a third.",
     .usual = "0.25", .least = 0, .most = 60, .handy = {0, 2}},
    {.section = "reaction", .name = keys::kAttack, .kind = kLength, .help = "How long it takes to rise. It starts early, and peaks with the sound.",
     .usual = {"0.04; for the camera, 0.15", noValue}, .least = 0, .most = limits::kAttack, .handy = {0, 1}},
    {.section = "reaction", .name = keys::kStart, .kind = kMoment, .help = "When it starts to follow.", .usual = "0"},
    {.section = "reaction", .name = keys::kEnd, .kind = kMoment, .help = "When it stops.", .check = checkEnd},
  };
  // clang-format on
}

}  // namespace

bool ValueSpec::appliesTo(const Context& context) const {
  if (!applies.holds) return true;
  if (section != "overlay") return applies.holds(context);
  return std::ranges::any_of(scenesOf(context.scene), [&](const Scene* scene) {
    return applies.holds({*scene, context.own});
  });
}

const std::vector<ValueSpec>& valueTable() {
  static const std::vector<ValueSpec> table = rows();
  return table;
}

std::vector<const ValueSpec*> keysOf(std::string_view section) {
  std::vector<const ValueSpec*> keys;
  for (const ValueSpec& spec : valueTable()) {
    if (spec.section == section ||
        (section == "keyframe" && spec.moves() && spec.section != "layer" && spec.section != "overlay"))
      keys.push_back(&spec);
  }
  return keys;
}

const ValueSpec& keyOfTrack(std::string_view name) {
  if (name.starts_with(kLayerPrefix)) return *findKey("layer", name.substr(name.rfind('.') + 1));
  if (name.starts_with(kOverlayPrefix)) return *findKey("overlay", name.substr(name.rfind('.') + 1));
  return *findKey("keyframe", name.substr(0, name.find('.')));
}

const ValueSpec* findKey(std::string_view section, std::string_view name) {
  for (const ValueSpec* spec : keysOf(section)) {
    if (spec->name == name) return spec;
  }
  return nullptr;
}

}  // namespace tetrazoom
