// Ownership and errors for FFmpeg's libraries.
#pragma once

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
}

#include <memory>

#include "support/files.h"
#include "support/owned.h"

namespace tetrazoom::libav {

using Packet = Owned<AVPacket, av_packet_free>;
using Frame = Owned<AVFrame, av_frame_free>;
using Coder = Owned<AVCodecContext, avcodec_free_context>;

/// Keeps libav's messages off the terminal; check() quotes the last error among them.
void captureMessages();
/// Returns `status`, or throws "what: cause" if it is negative.
int check(int status, const std::string& what);

/// A context for the named encoder, not yet opened.
Coder newEncoder(const std::string& name);

/// Sends a frame, or null to finish, and passes on the packets that come out.
template <class Take>
void encode(AVCodecContext& coder, const AVFrame* frame, Take take) {
  check(avcodec_send_frame(&coder, frame), "cannot encode");
  for (const Packet packet(av_packet_alloc());; av_packet_unref(packet.get())) {
    const int status = avcodec_receive_packet(&coder, packet.get());
    if (status == AVERROR(EAGAIN) || status == AVERROR_EOF) return;
    check(status, "cannot encode");
    take(*packet);
  }
}

/// One stream of a local file.
class Input {
 public:
  Input(const fs::path& file, AVMediaType type);

  [[nodiscard]] AVFormatContext& format() const { return *format_; }
  [[nodiscard]] AVStream& stream() const { return *stream_; }
  /// The stream's next packet, or null at the end.
  AVPacket* read();
  /// The stream's next decoded frame, or null at the end.
  const AVFrame* decode();

 private:
  std::string failure_;
  Owned<AVIOContext, avio_closep> bytes_;
  Owned<AVFormatContext, avformat_close_input> format_;
  AVStream* stream_;
  Packet packet_{av_packet_alloc()};
  Frame frame_{av_frame_alloc()};
  Coder decoder_;
};

}  // namespace tetrazoom::libav
