// All that is not POSIX or standard C++ on every system. With TETRAZOOM_PORTABLE, Linux takes the ways of
// other systems too.
#pragma once

#include <sys/stat.h>

#include <optional>

#include "support/files.h"

namespace tetrazoom::platform {

/// The descriptor of an empty file that has no name, or −1.
int anonymousFile();
/// `firstWord` is the first of the program's command line.
fs::path programPath(const std::string& firstWord);
/// That of the library, which has the image module beside it.
fs::path libraryFolder();
char** environment();
timespec timeOfChange(const struct stat& status);
/// A decimal number that fills all of `text`, whatever the locale. Nothing if a double cannot hold it.
std::optional<double> parseDouble(std::string_view text);

// These two only save time and memory, and do nothing without glibc.
/// Freed memory serves the next frame. Threads share so many heaps.
void tuneAllocator(int heaps);
void returnFreedMemory();

}  // namespace tetrazoom::platform
