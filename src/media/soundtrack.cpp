#include "media/soundtrack.h"

#include <algorithm>
#include <cmath>

namespace tetrazoom {

Soundtrack::Soundtrack(const VideoTarget& target)
    : sound_(target.sound.value()),
      offset_(target.format.timeOf(target.excerpt.first)),
      length_(target.format.timeOf(target.excerpt.size())),
      duration_(target.format.timeOf(target.wholeFrames)),
      source_(sound_.file) {
  const bool opus = target.format.container == "webm" || target.format.container == "mkv";
  encoder_ = libav::newEncoder(opus ? "libopus" : "aac");
  encoder_->sample_fmt = opus ? AV_SAMPLE_FMT_FLT : AV_SAMPLE_FMT_FLTP;
  encoder_->sample_rate = kRate;
  encoder_->time_base = {1, kRate};
  encoder_->bit_rate = 256000;
  av_channel_layout_default(&encoder_->ch_layout, 2);
  libav::check(avcodec_open2(encoder_.get(), nullptr, nullptr), "cannot start the sound encoder");
  constexpr double kLeastFadeAtCut = 0.25;
  if (target.excerpt.fadesSound && target.excerpt.first > 0)
    fadeFromCut_ = std::max(sound_.fadeIn, kLeastFadeAtCut);
  if (target.excerpt.fadesSound && target.excerpt.end < target.wholeFrames)
    fadeToCut_ = std::max(sound_.fadeOut, kLeastFadeAtCut);
  source_.skip(std::llround((sound_.start + offset_) * kRate));
}

float Soundtrack::gainAt(int64_t sample) const {
  const auto fade = [](double time, double length, double in, double out) {
    const auto ramp = [&](double seconds, double whole) {
      return whole > 0 ? std::clamp(seconds / std::min(whole, length / 2), 0.0, 1.0) : 1;
    };
    return ramp(time, in) * ramp(length - time, out);
  };
  const double time = static_cast<double>(sample) / kRate;
  return static_cast<float>(std::min(fade(offset_ + time, duration_, sound_.fadeIn, sound_.fadeOut),
                                     fade(time, length_, fadeFromCut_, fadeToCut_)));
}

void Soundtrack::encodeUntil(double seconds, bool last, const std::function<void(AVPacket&)>& take) {
  const int64_t end = std::llround(seconds * kRate);
  const bool planar = encoder_->sample_fmt == AV_SAMPLE_FMT_FLTP;
  while (written_ + (last ? 1 : encoder_->frame_size) <= end) {
    const libav::Frame frame(av_frame_alloc());
    frame->format = encoder_->sample_fmt;
    frame->nb_samples = static_cast<int>(std::min<int64_t>(encoder_->frame_size, end - written_));
    frame->pts = written_;
    av_channel_layout_default(&frame->ch_layout, 2);
    libav::check(av_frame_get_buffer(frame.get(), 0), "cannot hold the sound");
    for (int i = 0; i < frame->nb_samples; ++i, ++written_) {
      const SoundReader::Sample sample = source_.next();
      for (const int side : {0, 1})
        reinterpret_cast<float*>(frame->data[planar ? side : 0])[planar ? i : 2 * i + side] =
            sample[side] * gainAt(written_);
    }
    libav::encode(*encoder_, frame.get(), take);
  }
  if (last) libav::encode(*encoder_, nullptr, take);
}

}  // namespace tetrazoom
