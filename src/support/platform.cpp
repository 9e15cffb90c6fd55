#include "support/platform.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

#include <charconv>
#include <cmath>
#include <locale>
#include <sstream>

#include "support/text.h"

#if defined(__linux__) && defined(__GLIBC__) && !defined(TETRAZOOM_PORTABLE)
#define TETRAZOOM_GNU_LINUX
#include <malloc.h>
#include <sys/mman.h>
#endif

#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#define st_ctim st_ctimespec
#endif

namespace tetrazoom::platform {

fs::path libraryFolder() {
  Dl_info library{};
  dladdr(reinterpret_cast<void*>(&libraryFolder), &library);
  return fs::path(library.dli_fname).parent_path();
}

char** environment() { return environ; }
timespec timeOfChange(const struct stat& status) { return status.st_ctim; }

#if defined(__cpp_lib_to_chars) && !defined(TETRAZOOM_PORTABLE)

std::optional<double> parseDouble(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

#else

std::optional<double> parseDouble(std::string_view text) {
  // A stream also takes spaces, a plus and hexadecimal.
  if (text.starts_with('+') || text.find_first_not_of("0123456789.eE+-") != std::string_view::npos)
    return std::nullopt;
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  double value = 0;
  if (!(stream >> value) || !stream.eof()) return std::nullopt;
  const bool isLost = value == 0 && text.find_first_of("123456789") < text.find_first_of("eE");
  return isLost ? std::nullopt : std::optional(value);
}

#endif

#ifdef TETRAZOOM_GNU_LINUX

int anonymousFile() { return memfd_create("tetrazoom", MFD_CLOEXEC); }

fs::path programPath(const std::string& /*firstWord*/) { return fs::read_symlink("/proc/self/exe"); }

void tuneAllocator(int heaps) {
  mallopt(M_ARENA_MAX, heaps);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
}

void returnFreedMemory() { malloc_trim(0); }

#else

int anonymousFile() {
  std::string name = fs::temp_directory_path() / "tetrazoom-XXXXXX";
  const int descriptor = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor >= 0) unlink(name.c_str());
  return descriptor;
}

fs::path programPath(const std::string& firstWord) {
  const char* const folders = firstWord.find('/') == std::string::npos ? getenv("PATH") : nullptr;
  for (const std::string& folder : split(folders == nullptr ? "" : folders, ':')) {
    const fs::path file = fs::path(folder) / firstWord;
    if (access(file.c_str(), X_OK) == 0 && fs::is_regular_file(file)) return fs::canonical(file);
  }
  return fs::canonical(firstWord);
}

void tuneAllocator(int /*heaps*/) {}
void returnFreedMemory() {}

#endif

}  // namespace tetrazoom::platform
