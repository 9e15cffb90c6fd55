#include "media/sound_reader.h"

#include <cmath>

#include "media/sound.h"

extern "C" {
#include <libavutil/opt.h>
}

namespace tetrazoom {

SoundReader::SoundReader(const fs::path& file) : name_(file.string()), source_(file, AVMEDIA_TYPE_AUDIO) {
  // As in players, the file starts with its earliest stream.
  clock_ = static_cast<double>(std::max<int64_t>(source_.format().start_time, 0)) / AV_TIME_BASE;
  refill();
  if (exhausted_) throw std::runtime_error(name_ + " holds no sound");
}

int64_t SoundReader::gapBefore(const AVFrame& frame) {
  // Later time stamps are often rounded, and a broadcast's jump where recordings were joined.
  const double least = resampler_ ? 0.1 : 0.002;
  const bool mayJump = resampler_ && (source_.format().iformat->flags & AVFMT_TS_DISCONT) != 0;
  const double most = mayJump ? 10 : 1e7;
  double gap = 0;
  if (frame.best_effort_timestamp != AV_NOPTS_VALUE)
    gap = static_cast<double>(frame.best_effort_timestamp) * av_q2d(source_.stream().time_base) - clock_;
  if (std::abs(gap) > least) clock_ += gap;
  clock_ += static_cast<double>(frame.nb_samples) / frame.sample_rate;
  return gap > least && gap < most ? std::llround(gap * kRate) : 0;
}

void SoundReader::convert(const AVFrame* frame) {
  if (!resampler_) return;
  const libav::Frame input(frame == nullptr ? nullptr : av_frame_clone(frame));
  if (input && input->ch_layout.order == AV_CHANNEL_ORDER_UNSPEC)
    av_channel_layout_default(&input->ch_layout, frame->ch_layout.nb_channels);
  const libav::Frame output(av_frame_alloc());
  output->format = AV_SAMPLE_FMT_FLT;
  output->sample_rate = kRate;
  // The resampler would spread one channel over two at 3 dB less.
  const ptrdiff_t channels = std::min(shape_[2], 2);
  av_channel_layout_default(&output->ch_layout, static_cast<int>(channels));
  int status = swr_convert_frame(resampler_.get(), output.get(), input.get());
  if (status == AVERROR_INPUT_CHANGED) {
    swr_close(resampler_.get());
    status = swr_convert_frame(resampler_.get(), output.get(), input.get());
  }
  libav::check(status, "cannot convert the sound of " + name_);
  const auto* values = reinterpret_cast<const float*>(output->data[0]);
  for (int k = 0; k < output->nb_samples; ++k, values += channels)
    pending_.push_back({values[0], values[channels - 1]});
}

void SoundReader::refill() {
  const AVFrame* frame = source_.decode();
  exhausted_ = frame == nullptr;
  if (exhausted_) return convert(nullptr);
  silence_ = gapBefore(*frame);
  if (const std::array shape{frame->sample_rate, frame->format, frame->ch_layout.nb_channels};
      shape != shape_) {
    convert(nullptr);
    shape_ = shape;
    resampler_.reset(swr_alloc());
    // For floats it would otherwise mix many channels down beyond full scale.
    av_opt_set_double(resampler_.get(), "rematrix_maxval", 1, 0);
  }
  convert(frame);
}

SoundReader::Sample SoundReader::next() {
  while (silence_ == 0 && pending_.empty() && !exhausted_) refill();
  if (silence_ > 0 || pending_.empty()) {
    silence_ = std::max<int64_t>(silence_ - 1, 0);
    return {};
  }
  const Sample sample = pending_.front();
  pending_.pop_front();
  return sample;
}

int64_t SoundReader::skip(int64_t samples) {
  int64_t skipped = 0;
  for (; skipped < samples && !hasEnded(); ++skipped) next();
  return skipped;
}

double SoundReader::statedSeconds() const {
  const AVFormatContext& format = source_.format();
  if (format.duration_estimation_method == AVFMT_DURATION_FROM_BITRATE) return 0;
  return static_cast<double>(std::max<int64_t>(format.duration, 0)) / AV_TIME_BASE;
}

MonoSound::MonoSound(const fs::path& file) : reader_(std::make_shared<SoundReader>(file)) {}

bool MonoSound::read(std::span<float> samples) {
  const bool hadAny = !reader_->hasEnded();
  for (float& sample : samples) {
    const SoundReader::Sample first = reader_->next(), second = reader_->next();
    const float mean = (first[0] + first[1] + second[0] + second[1]) / 4;
    sample = std::abs(mean) < 1e6F ? mean : 0;
  }
  samples_ += std::ssize(samples);
  return hadAny;
}

double MonoSound::leastSeconds() const {
  return std::max(reader_->statedSeconds(), static_cast<double>(samples_) / kListeningRate - 1);
}

double lengthOfSound(const fs::path& file, double most) {
  return static_cast<double>(SoundReader(file).skip(std::llround((most + 1) * SoundReader::kRate))) /
         SoundReader::kRate;
}

std::vector<int16_t> samplesOfSound(const fs::path& file, double start, double seconds) {
  static_assert(SoundReader::kRate == 2 * kListeningRate);
  const double length = std::clamp(lengthOfSound(file, start + seconds) - start, 0.0, seconds);
  SoundReader reader(file);
  reader.skip(std::llround(start * SoundReader::kRate));
  std::vector<int16_t> samples;
  for (auto left = std::llround(length * kListeningRate); left > 0; --left) {
    const SoundReader::Sample first = reader.next(), second = reader.next();
    for (const size_t side : {0, 1})
      samples.push_back(static_cast<int16_t>(std::clamp(first[side] + second[side], -2.0F, 2.0F) * 16383));
  }
  return samples;
}

void checkSound(const fs::path& file) { const SoundReader trial(file); }

}  // namespace tetrazoom
