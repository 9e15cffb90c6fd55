#include "media/libav.h"

#include <mutex>
#include <utility>

#include "support/text.h"

namespace tetrazoom::libav {
namespace {

thread_local std::string lastMessage;
thread_local bool triedAnotherFile = false;

void remember(void* /*source*/, int level, const char* format, va_list arguments) {
  if (level > AV_LOG_ERROR) return;
  char text[400];
  std::vsnprintf(text, sizeof text, format, arguments);
  lastMessage = trimmed(text);
  if (lastMessage.find("not on whitelist") != std::string::npos) triedAnotherFile = true;
}

}  // namespace

void captureMessages() {
  static std::once_flag once;
  std::call_once(once, [] {
    av_log_set_callback(remember);
    setenv("SVT_LOG", "1", 0);  // SVT-AV1 prints for itself.
  });
  lastMessage.clear();
  triedAnotherFile = false;
}

int check(int status, const std::string& what) {
  if (status >= 0) return status;
  char cause[AV_ERROR_MAX_STRING_SIZE];
  av_strerror(status, cause, sizeof cause);
  const std::string detail = std::exchange(lastMessage, {});
  throw std::runtime_error(what + ": " + cause + (detail.empty() ? "" : " (" + detail + ")"));
}

Coder newEncoder(const std::string& name) {
  captureMessages();
  const AVCodec* codec = avcodec_find_encoder_by_name(name.c_str());
  if (codec == nullptr) throw std::runtime_error("this FFmpeg has no " + name + " encoder");
  Coder coder(avcodec_alloc_context3(codec));
  coder->flags |= AV_CODEC_FLAG_GLOBAL_HEADER | AV_CODEC_FLAG_BITEXACT;
  return coder;
}

Input::Input(const fs::path& file, AVMediaType type) : failure_("cannot read " + file.string()) {
  captureMessages();
  const std::string url = "file:" + file.string();
  AVIOContext* bytes = nullptr;
  check(avio_open(&bytes, url.c_str(), AVIO_FLAG_READ), failure_);
  bytes_.reset(bytes);
  AVFormatContext* opened = avformat_alloc_context();
  opened->pb = bytes;
  // A playlist could reach other files or the network, so the format may open nothing more.
  AVDictionary* options = nullptr;
  av_dict_set(&options, "protocol_whitelist", "none", 0);
  const int status = avformat_open_input(&opened, url.c_str(), nullptr, &options);
  av_dict_free(&options);
  if (status < 0 && triedAnotherFile)
    throw std::runtime_error(failure_ + ": it is a playlist; name a file that holds the data itself");
  check(status, failure_);
  format_.reset(opened);
  if (type == AVMEDIA_TYPE_AUDIO) check(avformat_find_stream_info(opened, nullptr), failure_);
  stream_ = opened->streams[check(av_find_best_stream(opened, type, -1, -1, nullptr, 0), failure_)];
}

AVPacket* Input::read() {
  do {
    av_packet_unref(packet_.get());
    const int status = av_read_frame(format_.get(), packet_.get());
    if (status == AVERROR_EOF) return nullptr;
    check(status, failure_);
  } while (packet_->stream_index != stream_->index);
  return packet_.get();
}

const AVFrame* Input::decode() {
  if (!decoder_) {
    decoder_.reset(avcodec_alloc_context3(avcodec_find_decoder(stream_->codecpar->codec_id)));
    check(avcodec_parameters_to_context(decoder_.get(), stream_->codecpar), failure_);
    decoder_->pkt_timebase = stream_->time_base;
    check(avcodec_open2(decoder_.get(), nullptr, nullptr), failure_);
  }
  for (;;) {
    const int status = avcodec_receive_frame(decoder_.get(), frame_.get());
    if (status == AVERROR_EOF) return nullptr;
    if (status != AVERROR(EAGAIN)) return check(status, failure_), frame_.get();
    // Real MP3 files often end in a tag that is no packet.
    if (const int sent = avcodec_send_packet(decoder_.get(), read()); sent != AVERROR_INVALIDDATA)
      check(sent, failure_);
  }
}

}  // namespace tetrazoom::libav
