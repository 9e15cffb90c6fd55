#include <iconv.h>

#include <cerrno>

#include <bit>

#include "support/text.h"

namespace tetrazoom {
namespace {

/// The longest prefix of `bytes` that is valid in `encoding`, appended to `utf8`. Returns its length.
size_t convert(std::string_view bytes, iconv_t converter, std::string& utf8) {
  char* in = const_cast<char*>(bytes.data());
  size_t inLeft = bytes.size();
  for (bool more = true; more;) {
    char buffer[4096];
    char* out = buffer;
    size_t outLeft = sizeof buffer;
    more = iconv(converter, &in, &inLeft, &out, &outLeft) == static_cast<size_t>(-1) && errno == E2BIG;
    utf8.append(buffer, out);
  }
  return bytes.size() - inLeft;
}

const char* encodingOf(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[0] != 0 && bytes[1] == 0))
    return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff") || (bytes.size() > 1 && bytes[0] == 0 && bytes[1] != 0))
    return "UTF-16BE";
  return "UTF-8";
}

}  // namespace

char32_t takeCharacter(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<size_t>(std::countl_one(lead));
  text.remove_prefix(1);
  if (length == 0) return lead;
  char32_t character = lead & (0x7fU >> length);
  size_t taken = 1;
  for (; taken < length && !text.empty() && (text.front() & 0xc0) == 0x80; ++taken, text.remove_prefix(1))
    character = character << 6 | (text.front() & 0x3f);
  return taken == length && length > 1 && character >= 0x80 && character <= 0x10ffff ? character : 0xfffd;
}

std::string utf8Of(char32_t character) {
  std::string bytes("\xff\xfe\0\0", 4);
  for (const int shift : {0, 8, 16, 24}) bytes += static_cast<char>(character >> shift);
  return decodeText(bytes);
}

std::string decodeText(std::string_view bytes) {
  iconv_t declared = iconv_open("UTF-8", encodingOf(bytes));
  iconv_t legacy = iconv_open("UTF-8", "WINDOWS-1252");
  std::string text;
  while (true) {
    bytes.remove_prefix(convert(bytes, declared, text));
    if (bytes.empty()) break;
    // A stray byte is most likely Latin-1 or its Windows superset.
    if (convert(bytes.substr(0, 1), legacy, text) == 0) text += '?';
    bytes.remove_prefix(1);
  }
  iconv_close(declared);
  iconv_close(legacy);
  while (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
  while (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark of DOS programs such as Fractint.
  return replaced(replaced(text, "\r\n", "\n"), "\r", "\n");
}

}  // namespace tetrazoom
