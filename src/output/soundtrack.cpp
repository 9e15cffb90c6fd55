#include "output/soundtrack.h"

namespace tetrazoom {

Soundtrack::Soundtrack(const Scene& scene, int64_t firstFrame)
    : audio_(scene.audio.value()),
      offset_(scene.video.timeOf(firstFrame)),
      duration_(scene.video.timeOf(scene.video.frames)),
      source_(audio_.file, AVMEDIA_TYPE_AUDIO) {
  const bool opus = scene.video.container == "webm" || scene.video.container == "mkv";
  encoder_ = libav::newEncoder(opus ? "libopus" : "aac");
  encoder_->sample_fmt = opus ? AV_SAMPLE_FMT_FLT : AV_SAMPLE_FMT_FLTP;
  encoder_->sample_rate = kRate;
  encoder_->time_base = {1, kRate};
  encoder_->bit_rate = 256000;
  av_channel_layout_default(&encoder_->ch_layout, 2);
  libav::check(avcodec_open2(encoder_.get(), nullptr, nullptr), "cannot start the sound encoder");
  for (int64_t skipped = 2 * std::llround((audio_.start + offset_) * kRate); skipped > 0 && !exhausted_;
       --skipped)
    next();
}

void Soundtrack::refill() {
  const std::string failure = "cannot convert the sound of " + audio_.file.string();
  const AVFrame* frame = source_.decode();
  exhausted_ = frame == nullptr;
  if (!resampler_) {
    if (exhausted_) throw std::runtime_error(audio_.file.string() + " holds no sound");
    resampler_.reset(swr_alloc());
  }
  const libav::Frame converted(av_frame_alloc()), input(exhausted_ ? nullptr : av_frame_clone(frame));
  converted->format = AV_SAMPLE_FMT_FLT;
  converted->sample_rate = kRate;
  av_channel_layout_default(&converted->ch_layout, 2);
  if (input && input->ch_layout.order == AV_CHANNEL_ORDER_UNSPEC)
    av_channel_layout_default(&input->ch_layout, frame->ch_layout.nb_channels);
  int status = swr_convert_frame(resampler_.get(), converted.get(), input.get());
  if (status == AVERROR_INPUT_CHANGED) {
    swr_close(resampler_.get());
    status = swr_convert_frame(resampler_.get(), converted.get(), input.get());
  }
  libav::check(status, failure);
  const auto* values = reinterpret_cast<const float*>(converted->data[0]);
  pending_.insert(pending_.end(), values, values + ptrdiff_t{2} * converted->nb_samples);
}

float Soundtrack::next() {
  while (pending_.empty() && !exhausted_) refill();
  if (pending_.empty()) return 0;
  const float value = pending_.front();
  pending_.pop_front();
  return value;
}

float Soundtrack::gainAt(int64_t sample) const {
  const double time = offset_ + static_cast<double>(sample) / kRate;
  const auto ramp = [&](double seconds, double fade) {
    return fade > 0 ? std::clamp(seconds / std::min(fade, duration_ / 2), 0.0, 1.0) : 1;
  };
  return static_cast<float>(ramp(time, audio_.fadeIn) * ramp(duration_ - time, audio_.fadeOut));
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
      for (const int side : {0, 1})
        reinterpret_cast<float*>(frame->data[planar ? side : 0])[planar ? i : 2 * i + side] =
            next() * gainAt(written_);
    }
    libav::encode(*encoder_, frame.get(), take);
  }
  if (last) libav::encode(*encoder_, nullptr, take);
}

}  // namespace tetrazoom
