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

/// A row of colour differences, filtered by ¼, ½, ¼ around each even pixel. differences[−1] is 0.
template <class Sample>
HWY_INLINE void storeChroma(const float* differences, float scale, const Picture& picture, int plane,
                            int left, int y) {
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

template <class Sample>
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
      const auto encoded = [&](int c)
                               HWY_ATTR { return curveAt(hn::Load(Floats(), roots[c] + x), kVideoCurve); };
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
      for (int k = 0; k < 3; ++k) {
        uint8_t* row = picture.row(k, top + y);
        if constexpr (std::is_same_v<Sample, float>) {
          hn::StoreU(hn::Max(channels[k], all(0)), Floats(), reinterpret_cast<float*>(row) + left + x);
        } else {
          const Float most = all(static_cast<float>((1 << picture.format.bits) - 1));
          put<Sample>(hn::Min(curveAt(fourthRoot(channels[k]), kExactCurve) * most, most),
                      ditherRow(top + y) + x, row, left + x);
        }
      }
    }
  }
}

void storeLight(const Light* pixels, const Picture& picture, int left, int top, int rows) {
  const PictureFormat format = picture.format;
  if (format.layout == PictureFormat::Layout::Linear)
    return storeRgb<float>(pixels, picture, left, top, rows);
  const auto narrow = format.isYuv() ? storeYuv<uint8_t> : storeRgb<uint8_t>;
  const auto wide = format.isYuv() ? storeYuv<uint16_t> : storeRgb<uint16_t>;
  (format.bits == 8 ? narrow : wide)(pixels, picture, left, top, rows);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(storeLight);

template <class Sample, size_t kChannels>
std::vector<uint8_t> interleave(const Picture& picture) {
  std::vector<uint8_t> bytes(kChannels * sizeof(Sample) * picture.width * picture.height, 255);
  auto* out = reinterpret_cast<Sample*>(bytes.data());
  for (int y = 0; y < picture.height; ++y) {
    const auto plane = [&](int k) { return reinterpret_cast<const Sample*>(picture.row(k, y)); };
    const Sample *r = plane(0), *g = plane(1), *b = plane(2);
    for (int x = 0, width = picture.width; x < width; ++x, out += kChannels)
      out[0] = r[x], out[1] = g[x], out[2] = b[x];
  }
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
  if (format.isYuv()) seams_ = std::make_unique_for_overwrite<Seam[]>(size_t{2} * runs() * chromaRows());
  // Encoders read a little past the last row.
  storage_ = std::make_unique_for_overwrite<uint8_t[]>(stride_ * rows + 2 * chromaBytes + 3 * kAlignment);
  planes_[0] = storage_.get() + kAlignment - reinterpret_cast<uintptr_t>(storage_.get()) % kAlignment;
  planes_[1] = planes_[0] + stride_ * rows;
  planes_[2] = planes_[1] + chromaBytes;
}

void Picture::store(const Light* pixels, int x, int y,
                    int rows) {  // NOLINT(readability-make-member-function-const)
  HWY_DYNAMIC_DISPATCH(storeLight)(pixels, *this, x, y, rows);
}

void Picture::joinRuns() {
  if (!format.isYuv()) return;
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

std::vector<uint8_t> Picture::interleaved() const {
  if (format.bits == 32) return interleave<float, 3>(*this);
  return format.bits > 8 ? interleave<uint16_t, 3>(*this) : interleave<uint8_t, 3>(*this);
}

std::vector<uint8_t> Picture::rgba() const { return interleave<uint8_t, 4>(*this); }

}  // namespace tetrazoom
#endif
