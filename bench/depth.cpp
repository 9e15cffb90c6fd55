// The cost of a frame against its depth.
#include <mpc.h>

#include "harness.h"
#include "pipeline/fractal_renderer.h"
#include "support/text.h"

namespace tetrazoom::bench {
namespace {

Scene frameAt(const std::string& place, int decades) {
  return sceneOf("fractal: {type: tetration}\nkeyframes: [{center: " + place +
                 formatted(", radius: 1e-%d}]", decades));
}

/// One pixel's orbit in MPC alone, until it escapes or falls deeply.
void iterateInMpc(const View& view, Complex position) {
  const int bits = bitsToResolve(view.logPixel()) - 64;
  const BigComplex point = view.pointAt(position);
  mpc_t logC, w;
  mpc_init2(logC, bits);
  mpc_init2(w, bits);
  mpfr_set_str(mpc_realref(logC), point.realText(view.places()).c_str(), 10, MPFR_RNDN);
  mpfr_set_str(mpc_imagref(logC), point.imag().realText(view.places()).c_str(), 10, MPFR_RNDN);
  mpc_log(logC, logC, MPC_RNDNN);
  mpc_set(w, logC, MPC_RNDNN);
  for (int n = 0; n < 5 * bits && std::abs(mpfr_get_d(mpc_realref(w), MPFR_RNDN)) < 23; ++n) {
    mpc_exp(w, w, MPC_RNDNN);
    mpc_mul(w, w, logC, MPC_RNDNN);
  }
  mpc_clear(logC);
  mpc_clear(w);
}

}  // namespace

void depth() {
  const std::string place = deepPlace(10000);
  double shallow = 0;
  for (const int decades : {6, 15, 60, 100, 310, 1000, 3000, 10000}) {
    const Scene scene = frameAt(place, decades);
    Run run;
    const double seconds = secondsOf([&] { FractalRenderer(scene, run, {}).picture(0); }, 3);
    if (shallow == 0) shallow = seconds;
    report(formatted("1080p frame at 1e-%d, with its reference", decades),
           formatted("%.2fx the frame at 1e-6  (%.3f s)", seconds / shallow, seconds));
    if (decades != 1000) continue;
    constexpr int kPixels = 8;
    const View view = Timeline(scene).viewAt(0);
    const double each = secondsOf([&] {
                          for (int k = 0; k < kPixels; ++k) iterateInMpc(view, {100.5 + 200 * k, 300.5});
                        }) /
                        kPixels;
    report("  one MPC orbit a pixel, on two cores",
           formatted("%.2gx as long  (%.2f s a pixel)", each * 1920 * 1080 / 2 / seconds, each));
  }
}

}  // namespace tetrazoom::bench
