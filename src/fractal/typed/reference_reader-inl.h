// What careful steps do for one lane at a time: looking into its reference, and changing to another.
#if defined(TETRAZOOM_TYPED_REFERENCE_READER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TYPED_REFERENCE_READER_INL_H
#undef TETRAZOOM_TYPED_REFERENCE_READER_INL_H
#else
#define TETRAZOOM_TYPED_REFERENCE_READER_INL_H
#endif

#include "fractal/typed/state-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// A pack as single numbers.
struct Unpacked {
  Unpacked() = default;
  HWY_INLINE explicit Unpacked(const Pack& pack) { store(pack, at); }
  HWY_INLINE explicit Unpacked(const Mask& mask) : Unpacked(select(mask, 1, 0)) {}
  [[nodiscard]] HWY_INLINE Pack pack() const { return load(at); }
  [[nodiscard]] HWY_INLINE Mask mask() const { return pack() > 0; }
  [[nodiscard]] int whole(size_t k) const { return static_cast<int>(at[k]); }

  Real at[kPackLanes] = {};
};

struct UnpackedWide {
  UnpackedWide() = default;
  HWY_INLINE UnpackedWide(const ComplexPack& value, const Pack& exponent)
      : re(value.re), im(value.im), twos(exponent) {}
  [[nodiscard]] Wide get(size_t k) const { return {{re.at[k], im.at[k]}, static_cast<int64_t>(twos.at[k])}; }
  HWY_INLINE void set(size_t k, const Wide& number) {
    re.at[k] = number.mantissa().real();
    im.at[k] = number.mantissa().imag();
    twos.at[k] = static_cast<double>(number.exponent());
  }
  /// With the error of `roundings` roundings.
  [[nodiscard]] HWY_INLINE WidePack pack(double roundings) const {
    const ComplexPack value{re.pack(), im.pack()};
    const Pack size = squaredSize(value);
    return {value, select(size > 0, twos.pack(), WidePack::kTwosOfZero), size * roundings};
  }

  Unpacked re, im, twos;
};

/// A LinearMap for each lane.
struct MapPack {
  [[nodiscard]] HWY_INLINE WidePack operator()(const WidePack& v) const {
    return isHolomorphic ? plain * v : sumOf(plain * v, mirrored * conj(v));
  }
  WidePack plain, mirrored;
  bool isHolomorphic;
};

struct BlaPack {
  Mask skips;
  MapPack slope, push;
  Pack noise, length;
};

class ReferenceReader {
 public:
  explicit ReferenceReader(const TypedLaunch& launch)
      : launch_(launch),
        handovers_(launch.programs.beside.program.handovers(Stage::Row)),
        row_(handovers_.size()) {}

  /// Puts each lane's row into the slots, and returns ln of its noise.
  HWY_NOINLINE Pack loadRows(const TypedState& lane, const Mask& on, WidePack* slots) {
    Unpacked noise;
    forEach(lane, on, [&](size_t k, const TypedReference& reference, int place) {
      const Wide* values = &reference.rows[place * row_.size()];
      for (UnpackedWide& column : row_) column.set(k, *values++);
      noise.at[k] = reference.places[place].noise;
    });
    for (size_t k = 0; k < row_.size(); ++k)
      slots[handovers_[k].slot] = row_[k].pack(handovers_[k].isExact ? 0 : 1);
    return noise.pack();
  }

  /// The longest BLA of each lane that has one, for the given logarithms. A step always follows it.
  HWY_NOINLINE bool findBlas(const TypedState& lane, const Mask& on, const Pack& offset, const Pack& deltaC,
                             const Pack& tolerance, const Pack& stepsSoFar, BlaPack& found) {
    const Unpacked offsets(offset), deltaCs(deltaC), tolerances(tolerance), steps(stepsSoFar);
    Unpacked noise, length;
    bool isAny = false;
    forEach(lane, on, [&](size_t k, const TypedReference& reference, int place) {
      const int64_t most = std::min<int64_t>(launch_.patch.iterations - static_cast<int64_t>(steps.at[k]),
                                             std::ssize(reference.places) - 1 - place) -
                           1;
      const Bla* bla = reference.blas.longest(place, most, offsets.at[k], deltaCs.at[k], tolerances.at[k]);
      if (bla == nullptr) return;
      isAny = true;
      maps_[0].set(k, bla->slope.plain);
      maps_[1].set(k, bla->slope.mirrored);
      maps_[2].set(k, bla->push.plain);
      maps_[3].set(k, bla->push.mirrored);
      noise.at[k] = bla->noise;
      length.at[k] = static_cast<double>(bla->length);
    });
    if (!isAny) return false;
    constexpr double kRoundings = 16;
    const bool isHolomorphic = launch_.programs.isHolomorphic;
    found = {length.mask(),
             {maps_[0].pack(kRoundings), maps_[1].pack(kRoundings), isHolomorphic},
             {maps_[2].pack(kRoundings), maps_[3].pack(kRoundings), isHolomorphic},
             noise.pack(),
             length.pack()};
    return true;
  }

  /// What the lanes find at the places that they have just reached.
  struct Findings {
    /// 1 or −1 where the reference settles whether the lane is beyond the bailout, and else 0.
    Pack side;
    /// The reference has no further step; and that is because its digits are used up.
    Mask ends, isSpent;
  };

  /// Moves each lane in `mayRebase` that is nearer to a source than to its reference.
  HWY_NOINLINE Findings arrive(TypedState& lane, const Mask& on, const Mask& mayRebase) {
    UnpackedWide offsets(lane.value, lane.twos);
    const Unpacked rebases(mayRebase);
    Unpacked side, ends, isSpent, sources(lane.source), places(lane.place);
    forEach(lane, on, [&](size_t k, const TypedReference& reference, int place) {
      const TypedReference::Place& here = reference.places[place];
      if (here.margin && offsets.twos.at[k] < static_cast<double>(here.z.exponent() - 30))
        side.at[k] = (*here.margin + (offsets.get(k) / here.z).real()).mantissa().real() > 0 ? 1 : -1;
      // An orbit that is to go further round the cycle has no other chance.
      const bool isLastPass = reference.settles && reference.isLast(place + 1);
      if (rebases.at[k] > 0 && here.source != TypedReferences::kNoSource &&
          (isLastPass || offsets.twos.at[k] > static_cast<double>(here.gap.exponent() - 7))) {
        const Wide gap = here.gap + offsets.get(k);
        if ((isLastPass || isSmaller(gap, offsets.get(k))) && !referenceOf(here.source).isLast(0)) {
          offsets.set(k, gap);
          sources.at[k] = here.source;
          places.at[k] = 0;
          return;
        }
        // A pole would fling the reference so much further that the offset held no digit of the orbit.
        if (offsets.twos.at[k] > static_cast<double>(here.gap.exponent() + 2) &&
            referenceOf(here.source).isLast(0)) {
          ends.at[k] = 1;
          return;
        }
      }
      ends.at[k] = reference.isLast(place) ? 1 : 0;
      isSpent.at[k] = reference.isSpent ? ends.at[k] : 0;
    });
    takeOffsets(lane, !equal(places.pack(), lane.place), offsets, sources);
    return {side.pack(), ends.mask(), isSpent.mask()};
  }

  /// Puts the lanes in `on` beside a source that suits their z. Returns those that found one.
  HWY_NOINLINE Mask seekSources(TypedState& lane, const Mask& on, const WidePack& z, const Pack& fall) {
    UnpackedWide values(z.value, z.twos);
    const Unpacked wanted(on), falls(fall);
    Unpacked sources(lane.source), found;
    for (size_t k = 0; k < kPackLanes; ++k) {
      // Beside a reference, a lane has changed to a near source already.
      if (wanted.at[k] == 0 || (sources.at[k] >= 0 && falls.at[k] < 0)) continue;
      const Wide value = values.get(k);
      const int source = launch_.references->sourceFor(value.narrow(), falls.whole(k));
      if (source == TypedReferences::kNoSource || referenceOf(source).isLast(0)) continue;
      values.set(k, value - referenceOf(source).places.front().z);
      sources.at[k] = source;
      found.at[k] = 1;
    }
    takeOffsets(lane, found.mask(), values, sources);
    return found.mask();
  }

 private:
  const TypedReference& referenceOf(int source) {
    if (source >= std::ssize(references_)) references_.resize(source + 1);
    if (references_[source] == nullptr) references_[source] = &launch_.references->reference(source);
    return *references_[source];
  }

  template <class Visit>
  HWY_INLINE void forEach(const TypedState& lane, const Mask& on, Visit visit) {
    const Unpacked sources(select(on, lane.source, TypedState::kAlone)), places(lane.place);
    for (size_t k = 0; k < kPackLanes; ++k) {
      if (sources.at[k] >= 0) visit(k, referenceOf(sources.whole(k)), places.whole(k));
    }
  }

  static HWY_INLINE void takeOffsets(TypedState& lane, const Mask& on, const UnpackedWide& offsets,
                                     const Unpacked& sources) {
    if (!any(on)) return;
    const WidePack offset = offsets.pack(0);
    lane.value = select(on, offset.value, lane.value);
    lane.twos = select(on, offset.twos, lane.twos);
    lane.source = select(on, sources.pack(), lane.source);
    lane.place = select(on, 0, lane.place);
  }

  const TypedLaunch& launch_;
  std::span<const Handover> handovers_;
  std::vector<UnpackedWide> row_;
  std::array<UnpackedWide, 4> maps_;
  std::vector<const TypedReference*> references_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
