#include "media/muxer.h"

namespace tetrazoom {

namespace {

/// Room for a QuickTime index before the frames, so that a player can start at once. To make room afterwards
/// would move every byte of the file.
int64_t indexBytes(const VideoTarget& target) {
  // At the most, a packet has an entry in each table: size, offset, chunk, duration, delay, key frame and
  // dependence.
  constexpr int64_t kBytesAPacket = 4 + 8 + 12 + 8 + 8 + 4 + 1, kSoundPacketsASecond = 50, kHeaders = 8192;
  const auto seconds = static_cast<int64_t>(target.format.timeOf(target.wholeFrames)) + 1;
  const int64_t packets = target.wholeFrames + (target.sound ? kSoundPacketsASecond * seconds : 0);
  return std::min<int64_t>(kHeaders + std::ssize(target.comment) + kBytesAPacket * packets, INT32_MAX);
}

}  // namespace

void Muxer::Closer::operator()(AVFormatContext* format) const {
  avio_closep(&format->pb);
  avformat_free_context(format);
}

Muxer::Muxer(const VideoTarget& target, const AVCodecParameters& video)
    : video_(target.format), failure_("cannot write " + target.name.string()) {
  const std::string& container = video_.container;
  const std::string url = "file:" + target.path.string();
  AVFormatContext* format = nullptr;
  libav::check(avformat_alloc_output_context2(
                   &format, nullptr, container == "mkv" ? "matroska" : container.c_str(), url.c_str()),
               failure_);
  format_.reset(format);
  format->flags |= AVFMT_FLAG_BITEXACT;

  AVStream* stream = avformat_new_stream(format, nullptr);
  libav::check(avcodec_parameters_copy(stream->codecpar, &video), failure_);
  const bool quickTime = container == "mp4" || container == "mov";
  // Apple's players want this tag for H.265.
  if (video.codec_id != AV_CODEC_ID_PRORES)
    stream->codecpar->codec_tag =
        video.codec_id == AV_CODEC_ID_HEVC && quickTime ? MKTAG('h', 'v', 'c', '1') : 0;
  // Joined segments do not say so themselves.
  if (video_.hasAlpha && video.codec_id == AV_CODEC_ID_VP9)
    av_dict_set(&stream->metadata, "alpha_mode", "1", 0);
  stream->time_base = frameTime(video_);
  stream->avg_frame_rate = av_inv_q(stream->time_base);
  if (!target.comment.empty()) av_dict_set(&format->metadata, "comment", target.comment.c_str(), 0);
  if (target.sound) {
    const AVCodecContext& encoder = sound_.emplace(target).encoder();
    AVStream* sound = avformat_new_stream(format, nullptr);
    libav::check(avcodec_parameters_from_context(sound->codecpar, &encoder), failure_);
    sound->time_base = encoder.time_base;
  }

  libav::check(avio_open(&format->pb, url.c_str(), AVIO_FLAG_WRITE), failure_);
  AVDictionary* options = nullptr;
  if (quickTime) {
    std::string flags = "+write_colr";
    if (!target.isSegment && target.wholeFrames > 0)
      av_dict_set_int(&options, "moov_size", indexBytes(target), 0);
    // QuickTime's older kind of comment ends at 65,535 bytes.
    if (container == "mov") flags += "+use_metadata_tags";
    av_dict_set(&options, "movflags", flags.c_str(), 0);
    // The default of milliseconds would round the length of a 29.97 video.
    av_dict_set_int(&options, "movie_timescale", video_.fps.numerator * (1 + 10000 / video_.fps.numerator),
                    0);
  }
  const int status = avformat_write_header(format, &options);
  av_dict_free(&options);
  libav::check(status, failure_);
}

void Muxer::send(AVPacket& packet, int stream, AVRational unit) {
  packet.stream_index = stream;
  av_packet_rescale_ts(&packet, unit, format_->streams[stream]->time_base);
  libav::check(av_interleaved_write_frame(format_.get(), &packet), failure_);
}

void Muxer::writeSound(bool last) {
  if (!sound_) return;
  const AVRational unit = sound_->encoder().time_base;
  sound_->encodeUntil(video_.timeOf(frames_), last, [&](AVPacket& packet) { send(packet, 1, unit); });
}

void Muxer::write(AVPacket& packet) {
  // Set here, and not by the encoder, so that they run on evenly across segments of any length.
  const AVCodecID codec = format_->streams[0]->codecpar->codec_id;
  packet.dts = frames_++ - (codec == AV_CODEC_ID_H264 || codec == AV_CODEC_ID_HEVC ? 2 : 0);
  packet.duration = 1;
  packet.pos = -1;
  send(packet, 0, frameTime(video_));
  writeSound(false);
}

void Muxer::finish() {
  writeSound(true);
  libav::check(av_write_trailer(format_.get()), failure_);
  libav::check(avio_closep(&format_->pb), failure_);
}

}  // namespace tetrazoom
