#include "media/picture.h"

#include <array>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "media/picture.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"
#include "support/dither.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

constexpr size_t kRun = Picture::kRun;
static_assert(kRun == kDitherWidth);

HWY_INLINE Float fourthRoot(Float light) { return hn::Sqrt(hn::Sqrt(unit(light))); }

/// The sRGB curve, as a polynomial in the light's fourth root.
template <size_t kTerms>
HWY_INLINE Float curveAt(Float root, const std::array<float, kTerms>& terms) {
  Float sum = all(terms[0]);
#pragma GCC unroll 8
  for (size_t k = 1; k < kTerms; ++k) sum = hn::MulAdd(sum, root, all(terms[k]));
  const Float square = root * root;
  return hn::IfThenElse(root < all(0.2365448F), square * square * all(12.92F), sum);
}
/// Good for 16 bits, and for 12.
constexpr std::array kExactCurve = {0.0617343075F, -0.294247637F, 0.621002284F,  -0.825280017F,
                                    1.35457265F,   0.141958263F,  -0.0597390114F};
constexpr std::array kVideoCurve = {0.0764924975F, -0.323431682F, 1.11208961F, 0.199953621F, -0.0650813091F};

template <class Sample>
HWY_INLINE void put(Float level, const float* dither, uint8_t* row, size_t x) {
  const hn::Rebind<Sample, Floats> samples;
  hn::StoreU(hn::DemoteTo(samples, hn::BitCast(hn::RebindToSigned<Words>(),
                                               wordOf(level + hn::LoadU(Floats(), dither)))),
             samples, reinterpret_cast<Sample*>(row) + x);
}

/// Light without opacity, such as bloom, gets as much as it needs to show.
HWY_INLINE Float opacityOf(const Float (&channels)[4]) {
  // The filter's weights add up to a little less than 1.
  constexpr float kRounding = 1.0002F;
  return unit(hn::Max(hn::Max(channels[0], channels[1]), hn::Max(channels[2], channels[3] * all(kRounding))));
}

/// Writes the alpha of a vector of pixels, and returns what takes it out of their encoded colours.
template <class Sample>
HWY_INLINE Float storeAlpha(const Light* pixels, const Picture& picture, size_t x, int y) {
  Float channels[4];
  hn::LoadInterleaved4(Floats(), &pixels->r, channels[0], channels[1], channels[2], channels[3]);
  const Float alpha = unit(curveAt(fourthRoot(opacityOf(channels)), kExactCurve));
  put<Sample>(alpha * all(static_cast<float>((1 << picture.format.bits) - 1)), ditherRow(y) + x % kRun,
              picture.row(3, y), x);
  return all(1) / hn::Max(alpha, all(1e-6F));
}

template <class Sample>
HWY_INLINE void storeFullChroma(const float* differences, float scale, const Picture& picture, int plane,
                                int left, int y) {
  const Float neutral = all(static_cast<float>(128 << (picture.format.bits - 8)));
  for (size_t x = 0; x < kRun; x += kLanes)
    put<Sample>(hn::MulAdd(hn::Load(Floats(), differences + x), all(scale), neutral),
                ditherRow(y + plane) + x, picture.row(plane, y), left + x);
}

/// A row of colour differences, filtered by ¼, ½, ¼ around each even pixel. differences[−1] is 0.
template <class Sample>
HWY_INLINE void storeChroma(const float* differences, float scale, const Picture& picture, int plane,
                            int left, int y) {
  if (!picture.format.halvesChroma())
    return storeFullChroma<Sample>(differences, scale, picture, plane, left, y);
  const auto neutral = static_cast<float>(128 << (picture.format.bits - 8));
  const float quarter = scale / 4;
  const float* const dither = ditherRow(y) + (plane - 1) * kRun / 2;
  uint8_t* const row = picture.row(plane, y);
  for (size_t x = 0; x < kRun / 2; x += kLanes) {
    Float before, even, odd;
    hn::LoadInterleaved2(Floats(), differences + 2 * x - 1, before, even);
    hn::LoadInterleaved2(Floats(), differences + 2 * x, even, odd);
    const Float level = hn::MulAdd(before + even + even + odd, all(quarter), all(neutral));
    put<Sample>(level, dither + x, row, left / 2 + x);
  }
  const float first = neutral + quarter * (2 * differences[0] + differences[1]) + dither[0];
  picture.seam(plane, y, left / static_cast<int>(kRun)) = {first, quarter * differences[kRun - 1]};
  // The picture's first column stands in for the one before it.
  if (left == 0)
    reinterpret_cast<Sample*>(row)[0] = static_cast<Sample>(std::lrintf(first + quarter * differences[0]));
}

template <class Sample, bool kHasAlpha>
void storeYuv(const Light* pixels, const Picture& picture, int left, int top, int rows) {
  const auto scale = static_cast<float>(1 << (picture.format.bits - 8));
  const int together = picture.format.layout == PictureFormat::Layout::Yuv420 ? 2 : 1;
  const float chromaScale = 224 * scale / static_cast<float>(together);
  // Roots are slow, so each row's are taken while the row before it is finished.
  HWY_ALIGN float roots[3][kRun];
  const auto takeRoots = [&](int y, size_t x) HWY_ATTR {
    Float channels[4];
    hn::LoadInterleaved4(Floats(), &pixels[y * kRun + x].r, channels[0], channels[1], channels[2],
                         channels[3]);
#pragma GCC unroll 3
    for (int c = 0; c < 3; ++c) hn::Store(fourthRoot(channels[c]), Floats(), roots[c] + x);
  };
  for (size_t x = 0; x < kRun; x += kLanes) takeRoots(0, x);

  HWY_ALIGN float padded[2][kLanes + kRun] = {};
  float* const differences[] = {padded[0] + kLanes, padded[1] + kLanes};
  for (int y = 0; y < rows; ++y) {
    const float* dither = ditherRow(top + y);
    uint8_t* lumaRow = picture.row(0, top + y);
    const Float kept = all(y % together == 0 ? 0 : 1);
    for (size_t x = 0; x < kRun; x += kLanes) {
      const Float gain =
          kHasAlpha ? storeAlpha<Sample>(&pixels[y * kRun + x], picture, left + x, top + y) : all(1);
      const auto encoded = [&](int c) HWY_ATTR {
        const Float root = hn::Load(Floats(), roots[c] + x);
        return kHasAlpha ? unit(curveAt(root, kExactCurve) * gain) : curveAt(root, kVideoCurve);
      };
      const Float r = encoded(0), g = encoded(1), b = encoded(2);
      if (y + 1 < rows) takeRoots(y + 1, x);
      const Float luma = hn::MulAdd(r, all(0.2126F), hn::MulAdd(g, all(0.7152F), b * all(0.0722F)));
      put<Sample>(hn::MulAdd(luma, all(219 * scale), all(16 * scale)), dither + x, lumaRow, left + x);
      hn::Store(hn::MulAdd(hn::Load(Floats(), differences[0] + x), kept, b - luma), Floats(),
                differences[0] + x);
      hn::Store(hn::MulAdd(hn::Load(Floats(), differences[1] + x), kept, r - luma), Floats(),
                differences[1] + x);
    }
    if (y % together != together - 1) continue;
    const int chromaY = (top + y) / together;
    storeChroma<Sample>(differences[0], chromaScale / 1.8556F, picture, 1, left, chromaY);
    storeChroma<Sample>(differences[1], chromaScale / 1.5748F, picture, 2, left, chromaY);
  }
}

template <class Sample>
void storeRgb(const Light* pixels, const Picture& picture, int left, int top, int rows) {
  for (int y = 0; y < rows; ++y) {
    for (size_t x = 0; x < kRun; x += kLanes) {
      Float channels[4];
      hn::LoadInterleaved4(Floats(), &pixels[y * kRun + x].r, channels[0], channels[1], channels[2],
                           channels[3]);
      if constexpr (std::is_same_v<Sample, float>) {
        channels[3] = opacityOf(channels);
        for (int k = 0; k < picture.format.planes(); ++k)
          hn::StoreU(hn::Max(channels[k], all(0)), Floats(),
                     reinterpret_cast<float*>(picture.row(k, top + y)) + left + x);
      } else {
        const Float most = all(static_cast<float>((1 << picture.format.bits) - 1));
        const Float gain = picture.format.hasAlpha
                               ? most * storeAlpha<Sample>(&pixels[y * kRun + x], picture, left + x, top + y)
                               : most;
        for (int k = 0; k < 3; ++k)
          put<Sample>(hn::Min(curveAt(fourthRoot(channels[k]), kExactCurve) * gain, most),
                      ditherRow(top + y) + x, picture.row(k, top + y), left + x);
      }
    }
  }
}

template <class Sample>
void storeEncoded(const Light* pixels, const Picture& picture, int left, int top, int rows) {
  const auto yuv = picture.format.hasAlpha ? storeYuv<Sample, true> : storeYuv<Sample, false>;
  (picture.format.isYuv() ? yuv : storeRgb<Sample>)(pixels, picture, left, top, rows);
}

void storeLight(const Light* pixels, const Picture& picture, int left, int top, int rows) {
  const PictureFormat format = picture.format;
  if (format.layout == PictureFormat::Layout::Linear)
    return storeRgb<float>(pixels, picture, left, top, rows);
  (format.bits == 8 ? storeEncoded<uint8_t> : storeEncoded<uint16_t>)(pixels, picture, left, top, rows);
}

template <class Sample>
void interleaveSamples(const Picture& picture, size_t channels, uint8_t* bytes) {
  const hn::CappedTag<Sample, kRun> d;
  auto* out = reinterpret_cast<Sample*>(bytes);
  for (int y = 0; y < picture.height; ++y, out += channels * picture.width) {
    for (size_t x = 0; x < static_cast<size_t>(picture.width); x += hn::Lanes(d)) {
      const auto at = [&](int plane) HWY_ATTR {
        return hn::LoadU(d, reinterpret_cast<const Sample*>(picture.row(plane, y)) + x);
      };
      if (channels == 3) hn::StoreInterleaved3(at(0), at(1), at(2), d, out + 3 * x);
      if (channels == 4)
        hn::StoreInterleaved4(at(0), at(1), at(2),
                              picture.format.hasAlpha ? at(3) : hn::Set(d, static_cast<Sample>(~0U)), d,
                              out + 4 * x);
    }
  }
}

void interleave(const Picture& picture, size_t channels, uint8_t* bytes) {
  if (picture.format.bits == 32) return interleaveSamples<uint32_t>(picture, channels, bytes);
  (picture.format.bits > 8 ? interleaveSamples<uint16_t> : interleaveSamples<uint8_t>)(picture, channels,
                                                                                       bytes);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(storeLight);

HWY_EXPORT(interleave);

std::vector<uint8_t> interleavedAs(const Picture& picture, size_t channels) {
  const size_t pixelBytes = channels * picture.format.sampleBytes(),
               size = pixelBytes * picture.width * picture.height;
  // The last row is written to the end of its run.
  std::vector<uint8_t> bytes(size + pixelBytes * Picture::kRun);
  HWY_DYNAMIC_DISPATCH(interleave)(picture, channels, bytes.data());
  bytes.resize(size);
  return bytes;
}

}  // namespace

Picture::Picture(PictureFormat pictureFormat, int pictureWidth, int pictureHeight)
    : format(pictureFormat),
      width(pictureWidth),
      height(pictureHeight),
      stride_((width + kRun - 1) / kRun * format.sampleBytes() * kRun) {
  constexpr size_t kAlignment = 64;
  const size_t rows = height + height % 2;
  const size_t chromaBytes = stride(1) * chromaRows();
  if (format.halvesChroma())
    seams_ = std::make_unique_for_overwrite<Seam[]>(size_t{2} * runs() * chromaRows());
  // Encoders read a little past the last row.
  storage_ = std::make_unique_for_overwrite<uint8_t[]>(stride_ * rows * (format.planes() - 2) +
                                                       2 * chromaBytes + 3 * kAlignment);
  planes_[0] = storage_.get() + kAlignment - reinterpret_cast<uintptr_t>(storage_.get()) % kAlignment;
  planes_[1] = planes_[0] + stride_ * rows;
  planes_[2] = planes_[1] + chromaBytes;
  planes_[3] = planes_[2] + chromaBytes;
}

void Picture::store(const Light* pixels, int x, int y,
                    int rows) {  // NOLINT(readability-make-member-function-const)
  HWY_DYNAMIC_DISPATCH(storeLight)(pixels, *this, x, y, rows);
}

void Picture::joinRuns() {
  if (!format.halvesChroma()) return;
  for (int y = 0; y < chromaRows(); ++y) {
    for (int run = 1; run < runs(); ++run) {
      for (const int plane : {1, 2}) {
        const int64_t level = std::lrintf(seam(plane, y, run).first + seam(plane, y, run - 1).carry);
        const int x = run * kRun / 2;
        if (format.bits == 8) row(plane, y)[x] = static_cast<uint8_t>(level);
        if (format.bits > 8) reinterpret_cast<uint16_t*>(row(plane, y))[x] = static_cast<uint16_t>(level);
      }
    }
  }
}

std::vector<uint8_t> Picture::interleaved() const { return interleavedAs(*this, format.planes()); }

std::vector<uint8_t> Picture::rgba() const { return interleavedAs(*this, 4); }

}  // namespace tetrazoom
#endif
