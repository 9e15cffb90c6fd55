#pragma once

#include <functional>
#include <ostream>
#include <string_view>

namespace tetrazoom {

/// Passes a stream's text through a function for as long as it lives.
class StreamTap final : public std::streambuf {
 public:
  using Write = std::function<std::streamsize(std::streambuf& own, std::string_view text)>;
  StreamTap(std::ostream& stream, Write write)
      : stream_(stream), own_(*stream.rdbuf(this)), write_(std::move(write)) {}
  StreamTap(const StreamTap&) = delete;
  StreamTap& operator=(const StreamTap&) = delete;
  ~StreamTap() override {
    const std::ios::iostate state = stream_.rdstate();
    stream_.rdbuf(&own_);
    stream_.setstate(state);
  }

  [[nodiscard]] std::streambuf& own() const { return own_; }

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    return size > 0 ? write_(own_, {text, static_cast<size_t>(size)}) : 0;
  }
  int overflow(int character) override {
    const auto byte = static_cast<char>(character);
    return character == EOF || xsputn(&byte, 1) == 1 ? traits_type::not_eof(character) : EOF;
  }
  int sync() override { return own_.pubsync(); }

  std::ostream& stream_;
  std::streambuf& own_;
  Write write_;
};

}  // namespace tetrazoom
