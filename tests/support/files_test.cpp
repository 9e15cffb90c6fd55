#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "helpers.h"
#include "support/program.h"

namespace tetrazoom {
namespace {

TEST(Files, AnAbandonedWriteLeavesTheOldFileAndNothingElse) {
  const TemporaryFolder folder;
  writeFile(folder / "a", "old");
  { const PendingFile abandoned(folder / "a"); }
  EXPECT_EQ(readFile(folder / "a", 10), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path), {}), 1);
}

TEST(Files, ALinkStaysALink) {
  const TemporaryFolder folder;
  writeFile(folder / "real", "old");
  fs::create_symlink("real", folder / "link");
  writeFile(folder / "link", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(readFile(folder / "real", 10), "new");
}

TEST(Files, APipeIsWrittenToAndNeverReplaced) {
  const TemporaryFolder folder;
  const fs::path pipe = folder / "pipe";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const int reader = open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
  writeFile(pipe, "data");
  std::string got(4, 0);
  EXPECT_EQ(read(reader, got.data(), got.size()), 4);
  close(reader);
  EXPECT_EQ(got, "data");
  EXPECT_THROW(PendingFile{pipe}, std::runtime_error);
  EXPECT_TRUE(fs::is_fifo(pipe));
}

TEST(Programs, AnyTextIsOneShellWord) {
  for (const std::string text : {"a b", "it's", "$(echo x) `echo y` $HOME", "line\nbreak", "\"%j\\", ""}) {
    EXPECT_EQ(runProgram({"sh", "-c", "printf %s " + shellWord(text)}).output, text);
  }
}

}  // namespace
}  // namespace tetrazoom
